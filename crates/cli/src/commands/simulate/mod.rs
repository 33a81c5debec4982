//! `pram simulate`.

mod comparison;
pub(super) mod given;
mod list;
mod report;

use std::num::NonZeroU64;
use std::path::PathBuf;

use clap::ArgAction;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use comparison::Comparison;
use pram::machine::{Model, Simulator};
use pram_report::{TRACE_LIMIT, TracePage};
use pram_verify::catalogue::{self, Algorithm, Origin, Refusal};
use pram_verify::generate::CircleShape;
use report::Report;

use super::Run;
use crate::failure::{Failure, Result};
use crate::input::InputOptions;
use crate::options::{self, RunOptions};
use crate::output::{CSV, Destination, JSON, OutputFormat, TEXT};
use crate::progress::Progress;

const HTML: OutputFormat =
    OutputFormat::new("html", "A page that steps through every access", &["html", "htm"]);
const SVG: OutputFormat = OutputFormat::new("svg", "A plot of several runs beside their bounds", &["svg"]);
const FORMATS: &[OutputFormat] = &[TEXT, JSON, HTML, CSV, SVG];

/// A graph may have this many edges for each vertex of an algorithm's limit.
const EDGES_PER_VERTEX: usize = 4;

const EXAMPLE: &str = "\
Example:
  pram simulate --list
  pram simulate sweep-scan -n 1024 -p 8
  pram simulate pointer-jumping --model erew
  pram simulate cst model.csv -o trace.html
  pram simulate hillis-steele,sweep-scan -n 64,1024,16384 -p 8,512 -o growth.svg";

/// Run an algorithm on the checked PRAM, and count its work and depth
///
/// Every memory access is checked against the model, and the answer against a sequential algorithm or a
/// checker. A conflict or a wrong answer gives exit status 1, after the report. `--list` gives each algorithm's
/// model, bounds and size limit. Several algorithms, sizes or numbers of processors, with commas between them, give
/// one table or one plot.
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(super) struct Simulate {
    /// The algorithm, or several with commas between them
    #[arg(value_parser = parser(), required_unless_present = "list", value_delimiter = ',', num_args = 1, action = ArgAction::Set)]
    algorithm: Vec<&'static Algorithm>,
    /// Its input, or - for standard input [default: a generated one]
    #[arg(conflicts_with_all = ["n", "seed"])]
    file: Option<PathBuf>,
    /// List the algorithms
    #[arg(long, conflicts_with_all = ["algorithm", "n", "seed", "model", "lockstep", "processors"])]
    list: bool,
    /// The size of the generated input, or a list of sizes
    #[arg(short, value_name = "N", default_value = "16", value_parser = options::count, value_delimiter = ',')]
    n: Vec<usize>,
    /// The seed of the generated input
    #[arg(long, value_name = "S", default_value_t = 1)]
    seed: u64,
    /// erew, crew, crcw-common, crcw-arbitrary or crcw-priority [default: the algorithm's own, or for cst-as-printed its paper's]
    #[arg(long, value_name = "M")]
    model: Option<Model>,
    /// Take each processor's reads in order, so that two conflict only if they fall in the same unit of time
    #[arg(long)]
    lockstep: bool,
    /// The number of processors for Brent's schedule, or a list of them
    #[arg(short, long, value_name = "P", default_value = "4", value_parser = processors, value_delimiter = ',')]
    processors: Vec<NonZeroU64>,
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
    fn run(mut self) -> Result {
        let progress = self.running.start()?;
        let format = self.destination.format(self.format, FORMATS)?;
        self.file.iter().try_for_each(|file| self.destination.spare(file))?;
        if self.file.is_none() {
            let idle = |flag| format!("{flag} has no effect, since no file is read");
            progress.warn(&Vec::from_iter(self.input.given().map(idle)));
        }
        if self.list {
            let list = match format {
                TEXT => list::text(),
                JSON => list::json(),
                _ => {
                    return Err(Failure::refused(
                        "--list",
                        format_args!("it has no {} form", format.name),
                        "use text or json",
                    ));
                }
            };
            return self.destination.write(&progress, |out| out.write_all(list.as_bytes()));
        }

        // The shape of the output follows what was typed, even if a list repeats itself.
        let is_single = [self.algorithm.len(), self.n.len(), self.processors.len()] == [1; 3];
        let (written, verdict) = if is_single && format != CSV && format != SVG {
            let (algorithm, p) = (self.algorithm[0], self.processors[0]);
            let origin = self.origin(algorithm, self.n[0], &progress)?;
            let report = self.simulate(algorithm, origin, format == HTML, &progress)?;
            let written = match format {
                HTML => page(&report, p)?,
                JSON => format!("{}\n", report.json(p)),
                _ => report.text(p),
            };
            (written, report.verdict())
        } else {
            self.compare(format, &progress)?
        };
        // A reader that stops early must not turn a conflict into a success.
        match self.destination.write(&progress, |out| out.write_all(written.as_bytes())) {
            Ok(()) | Err(Failure::ClosedPipe) => verdict,
            failure => failure,
        }
    }
}

impl Simulate {
    fn simulate(
        &self,
        algorithm: &'static Algorithm,
        origin: Origin,
        is_traced: bool,
        progress: &Progress,
    ) -> Result<Report> {
        let job = progress.phase("prepare", || algorithm.prepare(&origin))?;
        let simulator = Simulator::new(self.model.or(algorithm.claimed_model).unwrap_or(algorithm.model));
        let simulator = if self.lockstep { simulator.with_lockstep() } else { simulator };
        let mut simulator = if is_traced { simulator.with_trace(TRACE_LIMIT) } else { simulator };
        let outcome = progress.phase("simulate", || job.simulate(&mut simulator));
        Ok(Report { algorithm, origin, simulator, outcome })
    }

    /// Runs every algorithm at every size, and gives the output and the first failed run's verdict.
    fn compare(&mut self, format: OutputFormat, progress: &Progress) -> Result<(String, Result)> {
        self.n.sort_unstable();
        self.n.dedup();
        self.processors.sort_unstable();
        self.processors.dedup();
        let mut seen = std::collections::BTreeSet::new();
        self.algorithm.retain(|algorithm| seen.insert(algorithm.name));
        if format == HTML {
            return Err(Failure::refused(
                "html",
                "a trace shows one run",
                "drop the lists, or ask for a plot in svg",
            ));
        } else if format == SVG && self.n.len() == 1 && self.processors.len() == 1 {
            return Err(Failure::refused(
                "svg",
                "a plot needs several points",
                "give -n or -p a list, such as 16,64,256",
            ));
        }
        let is_stream = |file: &&PathBuf| file.as_os_str() == "-" || file.exists() && !file.is_file();
        if let Some(file) = self.file.as_ref().filter(is_stream).filter(|_| self.algorithm.len() > 1) {
            return Err(Failure::refused(
                file.display(),
                "each algorithm reads its input afresh",
                "give an ordinary file",
            ));
        }

        // Every size is held to its limit before the first run.
        let runs = self.algorithm.iter().flat_map(|&algorithm| self.n.iter().map(move |&n| (algorithm, n)));
        let runs: Result<Vec<_>> = runs.map(|(it, n)| Ok((it, self.origin(it, n, progress)?))).collect();
        let (mut comparison, mut verdict) = (Comparison::new(&self.processors), Ok(()));
        for (algorithm, origin) in runs? {
            let report = self.simulate(algorithm, origin, false, progress)?;
            comparison.add(&report);
            let place = format!("{}, n = {}", algorithm.name, report.origin.size().0);
            verdict =
                verdict.and(report.verdict().map_err(|fault| Failure::Failed(format!("{place}: {fault}"))));
        }
        let written = match format {
            JSON => comparison.json(),
            CSV => comparison.csv(),
            SVG => comparison.plot().to_string(),
            _ => comparison.text(),
        };
        Ok((written, verdict))
    }

    /// The input, if it is within the algorithm's limit.
    fn origin(&self, algorithm: &Algorithm, n: usize, progress: &Progress) -> Result<Origin> {
        let origin = match &self.file {
            None => Origin::Generated { n, seed: self.seed },
            Some(path) => Origin::Given(Box::new(given::read(path, &self.input, algorithm, progress)?)),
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

fn page(
    report @ Report { algorithm, origin, simulator, .. }: &Report,
    processors: NonZeroU64,
) -> Result<String> {
    let refuse = |cause: String| origin.refuse(cause, "use a smaller input, or ask for text or JSON");
    let mut page =
        TracePage::new(algorithm.name, simulator, processors).map_err(|error| refuse(error.to_string()))?;
    if algorithm.is_drawn {
        page = page
            .with_circle_trapezoids(&origin.circle_trapezoids(CircleShape::Restricted).1, |vertex| {
                report.label(vertex)
            })
            .map_err(|error| refuse(error.to_string()))?;
    }
    Ok(page.to_string())
}
