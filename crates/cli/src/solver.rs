//! Any problem with its options parsed, ready to run on any number of inputs.

use std::fmt::Debug;
use std::io;

use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches, Subcommand};
use pram_formats::write::Sink;
use pram_formats::{Format, GraphBatch, Kind, ReadOptions, Shapes};
use rayon::prelude::*;

use crate::answer::{self, Answer, Fact};
use crate::failure::{Failure, Result};
use crate::input::{Content, InputOptions, Loaded, Records, Source};
use crate::job::Job;
use crate::options::alternatives;
use crate::problems::{self, Entry, List, Problem};
use crate::progress::Progress;

/// The graphs of a graph6 batch whose answers are held at once.
const GRAPHS_AT_ONCE: usize = 4096;

/// Its `Debug` form holds every option that can change an answer.
#[derive(Debug)]
pub(crate) struct Solver {
    pub(crate) entry: &'static Entry,
    problem: Box<dyn Problem>,
    check: bool,
    list: Option<List>,
}

impl Solver {
    /// Adds the help and the options of the problem, but nothing about files.
    pub(crate) fn command(entry: &Entry, command: Command) -> Command {
        let check = Arg::new("check").long("check").action(ArgAction::SetTrue);
        (entry.options)(command.next_help_heading(None)).arg(
            check.help("Run the independent checker on the answer before printing it").help_heading(None),
        )
    }

    pub(crate) fn from_matches(entry: &'static Entry, matches: &ArgMatches) -> clap::error::Result<Self> {
        let list = matches.try_get_one("complemented").ok().flatten().cloned();
        Ok(Self { entry, problem: (entry.parse)(matches)?, check: matches.get_flag("check"), list })
    }

    /// The problem called `name`, with its default options.
    pub(crate) fn named(name: &str) -> Option<Self> {
        let entry = problems::named(name)?;
        let matches = Self::command(entry, Command::new(entry.name)).try_get_matches_from([name]).ok()?;
        Self::from_matches(entry, &matches).ok()
    }

    pub(crate) fn read_options(&self, input: &InputOptions) -> ReadOptions<'static> {
        let mut options = input.read_options(self.problem.default_kind());
        options.weighted = self.uses_weights();
        options
    }

    pub(crate) fn uses_weights(&self) -> bool {
        self.problem.uses_weights()
    }

    /// A sentence for each option that can have no effect.
    pub(crate) fn warnings(&self) -> Vec<String> {
        self.problem.warnings()
    }

    /// The file of `--complemented`.
    pub(crate) fn list(&self) -> Option<&List> {
        self.list.as_ref()
    }

    pub(crate) fn solve(&self, source: &Source, records: Records, progress: &Progress) -> Result<Answer> {
        let job = Job { file: &source.file, names: &source.names, check: self.check, progress };
        let answer = self.run(&job, source.format, records);
        source.verify()?;
        answer
    }

    fn run(&self, job: &Job, format: Format, records: Records) -> Result<Answer> {
        let (Entry { name, kinds, .. }, kind) = (self.entry, records.kind());
        if !kinds.contains(&kind) {
            // An empty file names no kind, and is read as a graph.
            if matches!(&records, Records::Graph(graph) if graph.vertex_count() == 0) {
                return self.problem.solve(Records::Shapes(Shapes::new(kinds[0], Vec::new()).into()), job);
            }
            let fix = advice(kinds, kind, format);
            let takes = alternatives(*kinds);
            return Err(job.refuse(format_args!("its kind is {kind}, and `{name}` takes {takes}"), fix));
        }
        self.problem.solve(records, job)
    }

    /// Writes one JSON line, or one for each graph of a graph6 batch: the `front` fields, and then the answer's
    /// or `error`. Returns the number of lines with an `error`.
    pub(crate) fn json_lines(&self, out: Sink, front: &[(&str, Fact)], input: Loaded) -> io::Result<usize> {
        let Loaded { source, content } = input;
        match content {
            Content::One(records) => {
                let answer = self.solve(&source, records, &Progress::default());
                json_line(out, front, &source, answer)
            }
            Content::Graphs(graphs) => self.graph_lines(out, front, &source, &graphs, &Progress::default()),
        }
    }

    /// Solves the graphs side by side, and writes their lines in order.
    pub(crate) fn graph_lines(
        &self,
        out: Sink,
        front: &[(&str, Fact)],
        source: &Source,
        graphs: &GraphBatch,
        progress: &Progress,
    ) -> io::Result<usize> {
        let solve = |index: usize| {
            let file = format!("{}, line {}", source.file, graphs.line(index));
            let job =
                Job { file: &file, names: &source.names, check: self.check, progress: &Progress::default() };
            self.run(&job, source.format, Records::Graph(graphs.get(index).map_err(Failure::from)?.into()))
        };
        let mut errors = 0;
        for start in (0..graphs.len()).step_by(GRAPHS_AT_ONCE) {
            let lines = (start..graphs.len().min(start + GRAPHS_AT_ONCE)).into_par_iter().map(|index| {
                let front = [front, &[("line", Fact::number(graphs.line(index)))]].concat();
                let mut line = Vec::new();
                json_line(&mut line, &front, source, solve(index)).map(|errors| (line, errors))
            });
            for (line, refused) in lines.collect::<io::Result<Vec<_>>>()? {
                out.write_all(&line)?;
                errors += refused;
            }
            progress.advance(start as u64, graphs.len() as u64);
        }
        Ok(errors)
    }
}

/// How to make records of `kind`, read as `format`, into one of the `kinds` that a command takes.
fn advice(kinds: &[Kind], kind: Kind, format: Format) -> String {
    let is_genome = matches!(format, Format::Bed | Format::Gff3);
    let is_same_table = |other: &&Kind| other.columns() == kind.columns();
    match kinds.iter().find(is_same_table) {
        _ if format == Format::Gff3 && kind != Kind::Interval && kinds.contains(&Kind::Interval) => {
            "some rows wrap round a circular sequence, so remove those, or remove Is_circular=true to read it as a line".into()
        }
        Some(other) if kind.is_graph() => format!("pass --kind {other} to ignore the directions"),
        _ if kinds.contains(&Kind::Graph) && !kind.is_graph() => "list its edges first, with `pram convert --edges`".into(),
        Some(other) if !is_genome || kind == Kind::Arc => format!("pass --kind {other} if that is what its rows are"),
        _ => "give a file of such a kind".into(),
    }
}

fn json_line(
    out: Sink,
    front: &[(&str, Fact)],
    source: &Source,
    answer: Result<Answer>,
) -> io::Result<usize> {
    match answer {
        Ok(answer) => answer.write_json(out, front, &source.names).map(|()| 0),
        Err(failure) => answer::write_json_error(out, front, &failure).map(|()| 1),
    }
}

/// Every problem as a subcommand of another command, each with the arguments `Extra` as well as its own.
#[derive(Debug)]
pub(crate) struct AnyProblem<Extra> {
    pub(crate) solver: Solver,
    pub(crate) extra: Extra,
}

impl<Extra: Args> FromArgMatches for AnyProblem<Extra> {
    fn from_arg_matches(matches: &ArgMatches) -> clap::error::Result<Self> {
        let found = matches.subcommand().and_then(|(name, matches)| Some((problems::named(name)?, matches)));
        let (entry, matches) = found.ok_or(clap::Error::new(clap::error::ErrorKind::MissingSubcommand))?;
        Ok(Self { solver: Solver::from_matches(entry, matches)?, extra: Extra::from_arg_matches(matches)? })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> clap::error::Result<()> {
        Self::from_arg_matches(matches).map(|parsed| *self = parsed)
    }
}

impl<Extra: Args> Subcommand for AnyProblem<Extra> {
    fn augment_subcommands(command: Command) -> Command {
        let parent = command.get_name().to_owned();
        let subcommand = |entry: &Entry| {
            let example = format!(
                "Example:\n  pram {parent} {} inputs/ --kind {} > results.jsonl",
                entry.name, entry.kinds[0]
            );
            Solver::command(entry, Extra::augment_args(Command::new(entry.name))).after_help(example)
        };
        command.subcommands(problems::ALL.iter().map(subcommand))
    }

    fn augment_subcommands_for_update(command: Command) -> Command {
        Self::augment_subcommands(command)
    }

    fn has_subcommand(name: &str) -> bool {
        problems::named(name).is_some()
    }
}
