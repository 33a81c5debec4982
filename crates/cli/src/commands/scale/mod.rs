//! `pram scale`.

mod algorithm;
mod child;
mod invocation;

use std::ffi::OsString;
use std::fmt::Display;

use pram_report::scaling::command;

use self::invocation::Invocation;
use super::Run;
use crate::failure::{Failure, Result};
use crate::options::{self, MAX_THREADS};
use crate::output::{CSV, Destination, JSON, OutputFormat, TEXT};
use crate::progress::Progress;
use pram_solve::Observer;

const HTML: OutputFormat = OutputFormat::new("html", "A page with plots", &["html", "htm"]);
const FORMATS: &[OutputFormat] = &[TEXT, CSV, JSON, HTML];

const DEFAULT_SEED: u64 = 1;

const USAGE: &str = "pram scale [OPTIONS] <ALGORITHM>
       pram scale [OPTIONS] -- <COMMAND> <FILE> [ITS OPTIONS]";

const EXAMPLES: &str = "Examples:
  pram scale cst -n 1e7 --threads 1,2,4,8 -o report.html
  pram scale --threads 8 -o report.html -- components genes.bed --check";

/// Time a parallel algorithm, or a whole command on your own file, against the number of threads
///
/// For an algorithm, measures strong scaling, weak scaling and growth in n on generated inputs, beside its sequential
/// baseline. For a command, measures each phase and its sequential share, and names the phase that will limit a
/// bigger machine. Both predict the speed-up on up to 1,024 processors, under the ceiling that the measured memory
/// bandwidth sets. Run nothing else meanwhile.
#[derive(clap::Args)]
#[command(override_usage = USAGE, after_help = EXAMPLES)]
pub(super) struct Scale {
    /// The algorithm
    #[arg(value_parser = algorithm::names(), required_unless_present = "command", conflicts_with = "command")]
    algorithm: Option<String>,
    /// A solving command with its file and options. Its answer is thrown away, and its own -o file is left alone
    #[arg(last = true)]
    command: Vec<OsString>,
    /// The size of an algorithm's input, of which weak scaling gives each thread a share [default: one that takes a fraction of a second]
    #[arg(short, value_name = "N", value_parser = options::count)]
    n: Option<usize>,
    /// The numbers of threads to try; a lone N stands for 1, 2, 4 and so on up to N [default: all cores]
    #[arg(long, value_name = "N,...", value_delimiter = ',', value_parser = clap::value_parser!(u16).range(1..=MAX_THREADS))]
    threads: Vec<u16>,
    /// How often each point is measured
    #[arg(long, value_name = "R", default_value_t = 5, value_parser = clap::value_parser!(u16).range(1..))]
    repeats: u16,
    /// The seed of an algorithm's inputs [default: 1]
    #[arg(long, value_name = "S")]
    seed: Option<u64>,
    /// The format, instead of what the extension suggests
    #[arg(long, value_parser = crate::output::format_parser(FORMATS))]
    format: Option<OutputFormat>,
    #[command(flatten)]
    destination: Destination,
}

impl Run for Scale {
    fn run(self) -> Result {
        let format = self.destination.format(self.format, FORMATS)?;
        // A command needs a file, so a lone name after `--` is an algorithm's if it can be.
        let lone = if let [word] = &self.command[..] { word.to_str() } else { None };
        let lone = lone.filter(|word| algorithm::names().iter().any(|name| name.matches(word, false)));
        match self.algorithm.as_deref().or(lone) {
            Some(name) => self.of_algorithm(name, format),
            None => self.of_command(format),
        }
    }
}

impl Scale {
    fn of_algorithm(&self, name: &str, format: OutputFormat) -> Result {
        let seed = self.seed.unwrap_or(DEFAULT_SEED);
        let plan = algorithm::plan(name, self.n, seed)?.repeats(self.repeats.into());
        let plan = match self.threads[..] {
            [] => plan,
            [most] => plan.threads_up_to(most.into()),
            _ => plan.threads(self.threads.iter().map(|&threads| threads.into())),
        };
        let progress = start(&plan.warnings());
        let study = progress.phase("measure", || {
            plan.run(&|n| algorithm::workload(name, n, seed), &|done, all| progress.advance(done, all))
        });
        let study = study.map_err(too_many_threads)?;
        self.write(&progress, format, [&study, &study.csv(), &study.json(), &study.html()])
    }

    fn of_command(&self, format: OutputFormat) -> Result {
        if let Some(option) = self.n.map(|_| "-n").or(self.seed.map(|_| "--seed")) {
            return Err(Failure::refused(
                option,
                "a command runs on its file, not on a generated input",
                "leave it out",
            ));
        }
        let invocation = Invocation::new(&self.command, self.destination.output.as_deref())?;
        let plan = command::Plan::new(invocation.shown.clone(), invocation.input_bytes, self.repeats.into());
        let plan = match self.threads[..] {
            [] => plan,
            [most] => plan.threads_up_to(most.into()),
            _ => plan.threads(self.threads.iter().map(|&threads| threads.into())),
        };
        let progress = start(&plan.warnings());
        if let Some(answer) = &invocation.answer {
            let answer = answer.display();
            progress.note(format_args!(
                "note: {answer} is left alone: each run writes a temporary file beside it"
            ));
        }
        // Every run would repeat the reader's warnings.
        let mut is_first = true;
        let mut run = |threads| {
            let (run, remarks) = child::run(&invocation, threads)?;
            if std::mem::take(&mut is_first) {
                remarks.iter().for_each(|remark| progress.note(remark));
            }
            Ok(run)
        };
        let study = progress.phase("measure", || {
            let runs = plan.measure::<Failure>(&mut run, &|done, all| progress.advance(done, all))?;
            plan.study(&runs).map_err(too_many_threads)
        })?;
        self.write(&progress, format, [&study, &study.csv(), &study.json(), &study.html()])
    }

    /// Writes one of `reports`, which are in the order of [`FORMATS`].
    fn write(&self, progress: &Progress, format: OutputFormat, reports: [&dyn Display; 4]) -> Result {
        let report = reports[FORMATS.iter().position(|&it| it == format).unwrap_or(0)];
        self.destination.write(progress, |out| write!(out, "{report}"))
    }
}

fn start(warnings: &[String]) -> Progress {
    let progress = Progress::new(false);
    progress.warn(warnings);
    progress
}

fn too_many_threads(error: std::io::Error) -> Failure {
    Failure::refused("--threads", error, "ask for fewer")
}
