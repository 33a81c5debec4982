//! `pram PROBLEM FILE`: read one file, solve it, and write the answer.

use std::path::PathBuf;

use clap::{Arg, ArgMatches, Args, Command, FromArgMatches};
use pram_formats::Format;

use crate::answer::{BED, LINES};
use crate::failure::{Failure, Result};
use crate::input::{Content, InputOptions, Loaded, Source};
use crate::options::RunOptions;
use crate::output::{Destination, JSON, OutputFormat, TEXT};
use crate::problems::Entry;
use crate::solver::Solver;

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
        .value_parser(OutputFormat::parser(entry.formats))
        .help("The format of the answer [default: by the extension of -o, else text]")
        .help_heading("Output");
    Solver::command(entry, Files::augment_args(Command::new(entry.name)).arg(format))
}

pub(super) fn run(entry: &'static Entry, matches: &ArgMatches) -> Result {
    let Files { file, input, destination, run } = Files::from_arg_matches(matches)?;
    let solver = Solver::from_matches(entry, matches)?;
    let asked = matches.get_one("format").copied();
    let format = destination.format(asked, entry.formats)?;
    let is_written_back = format == BED || format == LINES;
    let mut spared =
        (!is_written_back).then_some(&*file).into_iter().chain(solver.list().map(|list| &*list.path));
    spared.try_for_each(|input| destination.spare(input))?;
    let progress = run.start()?;
    solver.warnings().iter().for_each(|warning| progress.note(format_args!("warning: {warning}")));

    let mut options = solver.read_options(&input);
    options.keep_text = is_written_back;
    let Loaded { source, content } = Loaded::read(&file, options, &progress)?;
    let promised = destination.output.as_ref().filter(|_| asked.is_none()).and_then(Format::from_path);
    check_write_back(&source, format, promised)?;

    match content {
        Content::One(records) => {
            let answer = solver.solve(&source, records, &progress)?;
            if let Some(remark) = answer.remark().filter(|_| format != TEXT && format != JSON) {
                progress.note(format_args!("note: {remark}"));
            }
            destination.write(&progress, |out| answer.write(out, format, &source))
        }
        Content::Graphs(graphs) if format == TEXT || format == JSON => {
            let mut errors = 0;
            destination.write(&progress, |out| {
                solver.graph_lines(out, &[], &source, &graphs, &progress).map(|count| errors = count)
            })?;
            let failed = format!("{}: {errors} of {} graphs have an `error`", source.file, graphs.len());
            if errors == 0 { Ok(()) } else { Err(Failure::Failed(failed)) }
        }
        Content::Graphs(_) => {
            let cause = format_args!("several graphs give one JSON line each, and no {}", format.name);
            Err(Failure::refused(source.file, cause, "pass --format json"))
        }
    }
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
