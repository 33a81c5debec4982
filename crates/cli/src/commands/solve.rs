//! `pram PROBLEM FILE`: read one file, solve it, and write the answer.

use std::path::PathBuf;

use clap::{Arg, ArgMatches, Args, Command, FromArgMatches};
use pram_formats::Format;
use pram_solve::answer::{BED, LINES};
use pram_solve::problems::Entry;
use pram_solve::{Content, Loaded, Source};

use crate::failure::{Failure, Result};
use crate::input::{self, InputOptions};
use crate::options::RunOptions;
use crate::output::{Destination, JSON, OutputFormat, TEXT};
use crate::solver;

#[derive(Args)]
struct Files {
    /// The input, plain or gzipped; - is standard input
    file: PathBuf,
    #[command(flatten)]
    input: InputOptions,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    run: RunOptions,
}

pub(super) fn command(entry: &Entry) -> Command {
    let format = Arg::new("format")
        .long("format")
        .value_name("FORMAT")
        .value_parser(crate::output::format_parser(entry.formats))
        .help("The format of the answer [default: by the extension of -o, else text]")
        .help_heading("Output");
    solver::command(entry, Files::augment_args(Command::new(entry.name)).arg(format))
}

pub(super) fn run(entry: &'static Entry, matches: &ArgMatches) -> Result {
    let Files { file, input, destination, run } = Files::from_arg_matches(matches)?;
    let (solver, list) = solver::parse(entry, matches)?;
    let asked = matches.get_one("format").copied();
    let format = destination.format(asked, entry.formats)?;
    let is_written_back = (format == BED || format == LINES) && !solver.uses_spans();
    let mut spared =
        (!is_written_back).then_some(&*file).into_iter().chain(list.iter().map(|list| &*list.path));
    spared.try_for_each(|input| destination.spare(input))?;
    let progress = run.start()?;
    progress.warn(&solver.warnings());

    let mut options = input.read_options(None);
    solver.prepare(&mut options);
    options.keep_text = is_written_back;
    let Loaded { source, content } = input::read(&file, options, &progress)?;
    let promised = destination.output.as_ref().filter(|_| asked.is_none()).and_then(Format::from_path);
    if is_written_back {
        check_write_back(&source, format, promised)?;
    } else if format == BED && !matches!(source.format, Format::Bed | Format::Gff3) {
        let cause = format_args!("it is {}, whose coordinates are not those of BED", source.format);
        return Err(Failure::refused(&source.file, cause, "write the answer as text, csv or json"));
    }

    let answer = match content {
        Content::One(records) => solver.solve(&source, records, &progress)?,
        Content::Edges(edges) => solver.solve_edges(&source, edges, &progress)?,
        Content::Graphs(graphs) if format == TEXT || format == JSON => {
            let mut errors = 0;
            destination.write(&progress, |out| {
                solver.graph_lines(out, &[], &source, &graphs, &progress).map(|count| errors = count)
            })?;
            let failed = format!("{}: {errors} of {} graphs have an `error`", source.file, graphs.len());
            return if errors == 0 { Ok(()) } else { Err(Failure::Failed(failed)) };
        }
        Content::Graphs(_) => {
            let cause = format_args!("several graphs give one JSON line each, and no {}", format.name);
            return Err(Failure::refused(source.file, cause, "pass --format json"));
        }
    };
    progress.warn(&answer.warnings);
    if let Some(remark) = answer.remark().filter(|_| format != TEXT && format != JSON) {
        progress.note(format_args!("note: {remark}"));
    }
    destination.write(&progress, |out| answer.write(out, format, &source))
}

/// Lines that are written back keep their format, so it must be the one that the user has `promised`.
fn check_write_back(source: &Source, format: OutputFormat, promised: Option<Format>) -> Result {
    let wanted = match format {
        BED => Format::Bed,
        LINES => promised.unwrap_or(source.format),
        _ => return Ok(()),
    };
    let cause = match source.text {
        _ if wanted != source.format => {
            format!("it is {}, so it cannot be written back as {wanted}", source.format)
        }
        None => "it has no lines to write back".into(),
        Some(_) => return Ok(()),
    };
    Err(Failure::refused(&source.file, cause, "write the answer as text, csv or json"))
}
