//! `pram simulate`.

pub(super) mod given;
mod list;
mod report;

use std::num::NonZeroU64;
use std::path::PathBuf;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use pram::machine::{Model, Simulator};
use pram_report::{TRACE_LIMIT, TracePage};
use pram_verify::catalogue::{self, Algorithm, Origin, Refusal};
use pram_verify::generate::CircleShape;
use report::Report;

use super::Run;
use crate::failure::{Failure, Result};
use crate::input::InputOptions;
use crate::options::{self, RunOptions};
use crate::output::{Destination, JSON, OutputFormat, TEXT};
use crate::progress::Progress;

const HTML: OutputFormat =
    OutputFormat::new("html", "A page that steps through every access", &["html", "htm"]);
const FORMATS: &[OutputFormat] = &[TEXT, JSON, HTML];

/// A graph may have this many edges for each vertex of an algorithm's limit.
const EDGES_PER_VERTEX: usize = 4;

const EXAMPLE: &str = "\
Example:
  pram simulate --list
  pram simulate sweep-scan -n 1024 -p 8
  pram simulate pointer-jumping --model erew
  pram simulate cst model.csv -o trace.html";

/// Run an algorithm on the checked PRAM, and count its work and depth
///
/// Every memory access is checked against the model, and the answer against a sequential algorithm or a
/// checker. A conflict or a wrong answer gives exit status 1, after the report. `--list` gives each algorithm's
/// model, bounds and size limit.
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(super) struct Simulate {
    /// The algorithm
    #[arg(value_parser = parser(), required_unless_present = "list")]
    algorithm: Option<&'static Algorithm>,
    /// Its input, or - for standard input [default: a generated one]
    #[arg(conflicts_with_all = ["n", "seed"])]
    file: Option<PathBuf>,
    /// List the algorithms
    #[arg(long, conflicts_with_all = ["algorithm", "n", "seed", "model", "lockstep", "processors"])]
    list: bool,
    /// The size of the generated input
    #[arg(short, value_name = "N", default_value_t = 16, value_parser = options::count)]
    n: usize,
    /// The seed of the generated input
    #[arg(long, value_name = "S", default_value_t = 1)]
    seed: u64,
    /// erew, crew, crcw-common, crcw-arbitrary or crcw-priority [default: the algorithm's own, or for cst-as-printed its paper's]
    #[arg(long, value_name = "M")]
    model: Option<Model>,
    /// Take each processor's reads in order, so that two conflict only if they fall in the same unit of time
    #[arg(long)]
    lockstep: bool,
    /// The number of processors for Brent's schedule
    #[arg(short, long, value_name = "P", default_value = "4", value_parser = processors)]
    processors: NonZeroU64,
    /// The format, instead of what the extension suggests
    #[arg(long, value_parser = crate::output::format_parser(FORMATS))]
    format: Option<OutputFormat>,
    #[command(flatten)]
    input: InputOptions,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    running: RunOptions,
}

/// An algorithm's name and line of help on the command line.
pub(super) fn value(algorithm: &Algorithm) -> PossibleValue {
    PossibleValue::new(algorithm.name).help(algorithm.about)
}

fn parser() -> impl TypedValueParser<Value = &'static Algorithm> {
    PossibleValuesParser::new(catalogue::all().map(value))
        .map(|name| catalogue::find(&name).expect("clap has checked the name"))
}

impl From<Refusal> for Failure {
    fn from(refusal: Refusal) -> Self {
        Self::Refused(refusal.to_string())
    }
}

fn processors(text: &str) -> std::result::Result<NonZeroU64, String> {
    NonZeroU64::new(options::count(text)? as u64).ok_or_else(|| "a machine has at least 1 processor".into())
}

impl Run for Simulate {
    fn run(self) -> Result {
        let progress = self.running.start()?;
        let format = self.destination.format(self.format, FORMATS)?;
        self.file.iter().try_for_each(|file| self.destination.spare(file))?;
        let Some(algorithm) = self.algorithm else {
            let list = match format {
                HTML => return Err(Failure::refused("--list", "it has no page", "use text or json")),
                JSON => list::json(),
                _ => list::text(),
            };
            return self.destination.write(&progress, |out| out.write_all(list.as_bytes()));
        };

        let origin = self.origin(algorithm, &progress)?;
        let job = progress.phase("prepare", || algorithm.prepare(&origin))?;
        let simulator = Simulator::new(self.model.or(algorithm.claimed_model).unwrap_or(algorithm.model));
        let simulator = if self.lockstep { simulator.with_lockstep() } else { simulator };
        let mut simulator = if format == HTML { simulator.with_trace(TRACE_LIMIT) } else { simulator };
        let outcome = progress.phase("simulate", || job.simulate(&mut simulator));

        let report = Report { algorithm, origin, simulator, processors: self.processors, outcome };
        let written = match format {
            HTML => page(&report)?,
            JSON => report.json(),
            _ => report.text(),
        };
        // A reader that stops early must not turn a conflict into a success.
        match self.destination.write(&progress, |out| out.write_all(written.as_bytes())) {
            Ok(()) | Err(Failure::ClosedPipe) => report.verdict(),
            failure => failure,
        }
    }
}

impl Simulate {
    /// The input, if it is within the algorithm's limit.
    fn origin(&self, algorithm: &Algorithm, progress: &Progress) -> Result<Origin> {
        let origin = match &self.file {
            None => Origin::Generated { n: self.n, seed: self.seed },
            Some(path) => Origin::Given(given::read(path, &self.input, algorithm, progress)?),
        };
        let (n, edges) = origin.size();
        for (size, what, limit) in
            [(n, "n", algorithm.limit), (edges, "m", EDGES_PER_VERTEX * algorithm.limit)]
        {
            if size > limit {
                let cause =
                    format!("{what} is {size}, and the simulator's limit for {} is {limit}", algorithm.name);
                return Err(origin
                    .refuse(cause, "use a smaller input, or time a large one with `pram scale`")
                    .into());
            }
        }
        Ok(origin)
    }
}

fn page(Report { algorithm, origin, simulator, processors, .. }: &Report) -> Result<String> {
    let refuse = |cause: String| origin.refuse(cause, "use a smaller input, or ask for text or JSON");
    let mut page =
        TracePage::new(algorithm.name, simulator, *processors).map_err(|error| refuse(error.to_string()))?;
    if algorithm.is_drawn {
        page = page
            .with_circle_trapezoids(&origin.circle_trapezoids(CircleShape::Restricted).1, |vertex| {
                origin.name(vertex)
            })
            .map_err(|error| refuse(error.to_string()))?;
    }
    Ok(page.to_string())
}
