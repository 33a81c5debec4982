//! `pram draw`.

use std::fmt::Display;
use std::path::PathBuf;

use pram::model::Vertex;
use pram_formats::{Format, Kind, Shapes};
use pram_report::{Anchor, DotPlot, DrawError, Drawing, Highlight, MAX_DRAWN_ANCHORS, Subject};
use pram_solve::answer::{Answer, Table};
use pram_solve::{Given, Records, Solver, Source};

use super::Run;
use crate::failure::{Failure, Result};
use crate::input::{self, InputOptions};
use crate::options::RunOptions;
use crate::output::{Destination, OutputFormat};
use crate::progress::Progress;

const SVG: OutputFormat = OutputFormat::new("svg", "A picture", &["svg"]);
const ALIGNMENTS: [Format; 5] = [Format::Paf, Format::Mummer, Format::Blast, Format::Delta, Format::Coords];
const ANSWERS: [&str; 10] =
    ["tree", "dfs", "lcst", "independent-set", "cover", "chain", "matching", "color", "cuts", "none"];

/// Draw a model beside its graph as SVG, with an answer highlighted
///
/// Alignment anchors (PAF, MUMmer, nucmer, BLAST) are drawn as a dot plot. A drawing has at most 500 vertices and 20,000
/// edges, and a dot plot at most 1,000,000 anchors.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  pram draw shifts.csv --highlight independent-set -o shifts.svg")]
pub(super) struct Draw {
    /// The input, or - for standard input
    file: PathBuf,
    /// The command whose answer to mark [default: tree; dfs for a digraph; chain for a dot plot]
    #[arg(long, value_name = "ANSWER", value_parser = ANSWERS)]
    highlight: Option<String>,
    /// Draw a table of trapezoids as a dot plot, with a to b upwards and c to d across
    #[arg(long)]
    dot_plot: bool,
    #[command(flatten)]
    input: InputOptions,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    run: RunOptions,
}

impl Run for Draw {
    fn run(self) -> Result {
        self.destination.format(None, &[SVG])?;
        self.destination.spare(&self.file)?;
        let progress = self.run.start()?;
        let are_anchors = self.dot_plot || self.highlight.as_deref() == Some("chain");
        let mut options = self.input.read_options(are_anchors.then_some(Kind::Trapezoid));
        options.weighted = are_anchors;
        if let Some(solver) = self.highlight.as_deref().and_then(solver) {
            solver.prepare(&mut options);
        }
        // What can be drawn is small enough to copy.
        options.map_file = false;
        let (source, records) = input::read(&self.file, options, &progress)?.single()?;
        if self.dot_plot || ALIGNMENTS.contains(&source.format) {
            self.dot_plot(&source, &records, &progress)
        } else {
            self.drawing(&source, &records, &progress)
        }
    }
}

impl Draw {
    fn drawing(&self, source: &Source, records: &Records, progress: &Progress) -> Result {
        let refuse = |error| refusal(error, source, records);
        let values = if let Records::Shapes(shapes) = records { shapes.values() } else { Default::default() };
        let subject = match (records, records.kind()) {
            (Records::Graph(graph), _) => Subject::Graph(graph),
            (Records::Digraph(digraph), _) => Subject::Digraph(digraph),
            (_, Kind::CircleTrapezoid) => Subject::CircleTrapezoids(values.as_chunks().0),
            (_, Kind::Trapezoid) => Subject::Trapezoids(values.as_chunks().0),
            (_, Kind::Arc) => Subject::Arcs(values.as_chunks().0),
            (_, Kind::Interval) => Subject::Intervals(values.as_chunks().0),
            _ => Subject::Permutation(&values),
        };
        let drawing =
            Drawing::new(subject, |vertex| source.names.get(vertex).into_owned()).map_err(refuse)?;
        let drawing = drawing.coordinates(|value| match records {
            // A genome's sequences were laid end to end, so their numbers are no longer the file's.
            Records::Shapes(shapes) if !matches!(source.format, Format::Bed | Format::Gff3) => {
                shapes.original(value)
            }
            _ => String::new(),
        });

        let name =
            self.highlight.as_deref().unwrap_or(if records.kind() == Kind::Digraph { "dfs" } else { "tree" });
        let drawing = match solve(name, source, records, progress)? {
            Some(answer) if answer.remark().is_none() => {
                drawing.highlight(highlight(name, &answer)).map_err(refuse)?
            }
            _ => drawing,
        };
        self.write(&drawing, progress)
    }

    fn dot_plot(&self, source: &Source, records: &Records, progress: &Progress) -> Result {
        let (Records::Shapes(shapes), Kind::Trapezoid) = (records, records.kind()) else {
            let cause =
                format_args!("its kind is {}, and a dot plot takes anchors or trapezoids", records.kind());
            return Err(Failure::refused(&source.file, cause, "leave out --dot-plot"));
        };
        let name = self.highlight.as_deref().unwrap_or("chain");
        if !matches!(name, "chain" | "none") {
            return Err(Failure::refused(
                "--highlight",
                format_args!("a dot plot cannot show `{name}`"),
                "use chain or none",
            ));
        } else if shapes.len() > MAX_DRAWN_ANCHORS {
            let error =
                DrawError::TooLarge { what: "anchors", count: shapes.len() as u64, limit: MAX_DRAWN_ANCHORS };
            return Err(refusal(error, source, records));
        }
        let indices = |members: &[Vertex]| members.iter().map(|member| member.index()).collect();
        let chains: Vec<_> = match solve(name, source, records, progress)?.map(|answer| answer.table) {
            Some(Table::Chains(chains)) => chains.iter().map(|chain| indices(&chain.members)).collect(),
            _ => Vec::new(),
        };
        let groups = shapes.groups();
        let anchors = anchors(shapes, &groups);
        self.write(
            &DotPlot::new(&anchors, &chains).map_err(|error| refusal(error, source, records))?,
            progress,
        )
    }

    fn write(&self, picture: &dyn Display, progress: &Progress) -> Result {
        self.destination.write(progress, |out| write!(out, "{picture}"))
    }
}

/// The problem `name` with its default options, unless that is `none`.
fn solver(name: &str) -> Option<Solver> {
    Solver::new(name, Given::default()).ok()
}

/// The answer of the command `name`, unless that is `none`.
fn solve(name: &str, source: &Source, records: &Records, progress: &Progress) -> Result<Option<Answer>> {
    let answer = solver(name).map(|solver| solver.solve(source, records.clone(), progress)).transpose()?;
    if let Some(remark) = answer.as_ref().and_then(Answer::remark) {
        progress.note(format_args!("nothing is highlighted: {remark}"));
    }
    Ok(answer)
}

fn highlight(name: &str, answer: &Answer) -> Highlight {
    match name {
        "independent-set" => Highlight::IndependentSet(answer.vertices()),
        "cover" => Highlight::Cover(answer.vertices()),
        "chain" => Highlight::Chain(answer.vertices()),
        "matching" => Highlight::Matching(answer.edges()),
        "cuts" => Highlight::Cuts { vertices: answer.vertices(), bridges: answer.edges() },
        _ => match &answer.table {
            Table::Colors { colors, clique } => {
                Highlight::Colors { colors: colors.clone(), clique: clique.clone() }
            }
            _ => Highlight::Forest(answer.edges()),
        },
    }
}

/// The rows at their places in the file's sequences.
fn anchors<'a>(shapes: &Shapes, groups: &'a [pram_formats::Group]) -> Vec<Anchor<'a>> {
    let rows = shapes.rows::<4>();
    let mut anchors = vec![Anchor::new(("", [0.0; 2]), ("", [0.0; 2])); rows.len()];
    for group in groups {
        let named = |name: &'a str, instead| if name == "." { instead } else { name };
        for member in &group.members {
            let [a, b, c, d] = rows[member.index()];
            let target = [a, b].map(|end| shapes.approximate(end) + group.origin[0] as f64);
            let query = [c, d].map(|end| shapes.approximate(end) + group.origin[1] as f64);
            // The minus strand's query was mirrored, so that its chains ascend.
            let query = if group.strand == '-' { query.map(f64::abs) } else { query };
            anchors[member.index()] =
                Anchor::new((named(&group.query, "query"), query), (named(&group.target, "target"), target));
        }
    }
    anchors
}

fn refusal(error: DrawError, source: &Source, records: &Records) -> Failure {
    match (error, records) {
        (DrawError::Model(error), Records::Shapes(shapes)) => shapes.explain(error).into(),
        _ => Failure::refused(&source.file, error, "draw a part of the file"),
    }
}
