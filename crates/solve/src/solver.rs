//! Any problem with its options parsed, ready to run on any number of inputs.

use std::io;

use pram_formats::write::Sink;
use pram_formats::{Format, GraphBatch, Kind, ReadOptions, Shapes, Spans, WeightSource};
use pram_verify::spanning::{GivenRows, check_layout};
use rayon::prelude::*;

use crate::answer::{self, Answer, Fact};
use crate::failure::{Failure, Result, alternatives};
use crate::input::{Content, Edges, Loaded, Records, Source};
use crate::job::Job;
use crate::observer::{Observer, Silent};
use crate::problems::grouping::Grouping;
use crate::problems::{self, CHECK, Entry, Problem, weight};
use crate::settings::Given;

/// The graphs of a graph6 batch whose answers are held at once.
const GRAPHS_AT_ONCE: usize = 4096;

/// Its `Debug` form holds every option that can change an answer.
#[derive(Debug)]
pub struct Solver {
    pub entry: &'static Entry,
    problem: Box<dyn Problem>,
    check: bool,
    weight: Option<WeightSource>,
    grouping: Grouping,
}

impl Solver {
    /// The problem called `name`, with the options `given`.
    pub fn new(name: &str, given: Given) -> Result<Self> {
        let entry = problems::named(name).ok_or_else(|| {
            let names = alternatives(problems::ALL.iter().map(|entry| entry.name));
            Failure::refused(
                format_args!("`{name}`"),
                "there is no such problem",
                format_args!("name {names}"),
            )
        })?;
        let options = given.admit(name, &Vec::from_iter(entry.settings()))?;
        Ok(Self {
            entry,
            problem: (entry.build)(&options),
            check: options.has(&CHECK),
            weight: weight::source(&options),
            grouping: Grouping::new(&options),
        })
    }

    /// Adds to `options` what the problem needs of a reader.
    pub fn prepare(&self, options: &mut ReadOptions) {
        options.default_kind = self.problem.default_kind().or(options.default_kind);
        options.weighted |= self.problem.uses_weights();
        options.weight.clone_from(&self.weight);
        options.keep_edges = self.problem.prefers_edges();
        options.by.clone_from(&self.grouping.by);
        options.distance.clone_from(&self.grouping.distance);
        options.keep_spans = self.uses_spans() || self.check && self.grouping.is_given();
    }

    /// Whether the answer is made of the intervals' own coordinates, and so of none of the input's lines.
    pub fn uses_spans(&self) -> bool {
        self.problem.uses_spans()
    }

    /// The columns of `--by`.
    pub fn group_columns(&self) -> &[String] {
        &self.grouping.by
    }

    /// Does for rows from memory what [`prepare`](Self::prepare) has a reader do: applies `--by` and `--distance`.
    /// `value(row, at)` is the row's value in the column `group_columns()[at]`.
    pub fn arrange(
        &self,
        source: &mut Source,
        shapes: Shapes,
        value: &mut dyn FnMut(usize, usize) -> Vec<u8>,
    ) -> Result<Records> {
        if !(self.grouping.is_given() || self.uses_spans() && shapes.kind() == Kind::Interval) {
            return Ok(Records::Shapes(shapes.into()));
        }
        let (shapes, spans) =
            Spans::arrange(shapes, &self.grouping.by, value, self.grouping.distance.as_deref())?;
        source.spans = Some(spans.into());
        Ok(Records::Shapes(shapes.into()))
    }

    /// A sentence for each option that can have no effect.
    pub fn warnings(&self) -> Vec<String> {
        self.problem.warnings()
    }

    pub fn solve(&self, source: &Source, records: Records, progress: &dyn Observer) -> Result<Answer> {
        let answer = self.run(&self.job(source, progress), source.format, records);
        source.verify()?;
        answer
    }

    /// [`solve`](Self::solve), which builds the adjacency lists only if the problem needs them.
    pub fn solve_edges(&self, source: &Source, edges: Edges, progress: &dyn Observer) -> Result<Answer> {
        if !self.problem.prefers_edges()
            || self.grouping.is_given()
            || !self.entry.kinds.contains(&edges.kind())
        {
            return self.solve(source, progress.phase("list", || edges.into_records()), progress);
        }
        let answer = self.problem.solve_edges(edges, &self.job(source, progress));
        source.verify()?;
        answer
    }

    fn job<'a>(&self, source: &'a Source, progress: &'a dyn Observer) -> Job<'a> {
        Job {
            file: &source.file,
            names: &source.names,
            spans: source.spans.as_ref(),
            check: self.check,
            progress,
        }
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
        if self.uses_spans() && format == Format::Gff3 && job.spans.is_none() {
            let cause = "--merge takes intervals, and its rows were read as meeting round a circle";
            return Err(
                job.refuse(cause, "remove Is_circular=true to read it as a line, and leave --kind out")
            );
        }
        if self.grouping.is_given() {
            check_grouping(&records, job)?;
        }
        self.problem.solve(records, job)
    }

    /// Writes one JSON line, or one for each graph of a graph6 batch: the `front` fields, and then the answer's
    /// or `error`. Adds the answer's `warnings`, and returns the number of lines with an `error`.
    pub fn json_lines(
        &self,
        out: Sink,
        front: &[(&str, Fact)],
        input: Loaded,
        warnings: &mut Vec<String>,
    ) -> io::Result<usize> {
        let Loaded { source, content } = input;
        let answer = match content {
            Content::One(records) => self.solve(&source, records, &Silent),
            Content::Edges(edges) => self.solve_edges(&source, edges, &Silent),
            Content::Graphs(graphs) => return self.graph_lines(out, front, &source, &graphs, &Silent),
        };
        warnings.extend(answer.iter().flat_map(|answer| answer.warnings.clone()));
        json_line(out, front, &source, answer)
    }

    /// Solves the graphs side by side, and writes their lines in order.
    pub fn graph_lines(
        &self,
        out: Sink,
        front: &[(&str, Fact)],
        source: &Source,
        graphs: &GraphBatch,
        progress: &dyn Observer,
    ) -> io::Result<usize> {
        let solve = |index: usize| {
            let file = format!("{}, line {}", source.file, graphs.line(index));
            let job =
                Job { file: &file, names: &source.names, spans: None, check: self.check, progress: &Silent };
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

/// Refuses records that `--by` and `--distance` did nothing to. A problem's checker sees only the rows laid out, so
/// `--check` also holds those to the rows as they were given.
fn check_grouping(records: &Records, job: &Job) -> Result {
    match (records, job.spans) {
        (Records::Shapes(shapes), Some(spans)) if shapes.kind() == Kind::Interval => job.check(|| {
            let given = GivenRows { len: shapes.len(), row: &|row| spans.row(row), gap: spans.gap() };
            check_layout(given, &shapes.rows())
        }),
        (Records::Shapes(_), _) => Ok(()),
        (Records::Graph(graph), _) if graph.vertex_count() == 0 => Ok(()),
        _ => {
            let cause =
                format_args!("its kind is {}, and --by and --distance take intervals", records.kind());
            Err(job.refuse(cause, "leave them out"))
        }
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
