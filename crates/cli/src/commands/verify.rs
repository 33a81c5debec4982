//! `pram verify`.

use std::io::{self, Write};

use pram_solve::Observer;

use super::Run;
use crate::failure::{Failure, Result};
use crate::options;
use crate::progress::Progress;

/// Diff-test every parallel algorithm against its sequential counterpart
///
/// Each algorithm runs on seeded random inputs: on 1, 2, 3 and 8 threads, on the simulator if it is a PRAM
/// program, and beside brute force when the input is small. One case in 50 is large. A failure is shrunk and
/// printed with its seed, and the exit status is then 1.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  pram verify --seed 7 --cases 500")]
pub(super) struct Verify {
    /// The seed of the first case
    #[arg(long, value_name = "S", default_value_t = 1)]
    seed: u64,
    /// The number of cases for each algorithm
    #[arg(long, value_name = "N", default_value_t = 100, value_parser = options::count)]
    cases: usize,
    /// Test only the algorithms whose names hold this text
    #[arg(long, value_name = "TEXT")]
    only: Option<String>,
}

impl Run for Verify {
    fn run(self) -> Result {
        let mut table = pram_verify::table();
        table.retain(|entry| self.only.as_ref().is_none_or(|text| entry.name().contains(text)));
        if table.is_empty() {
            return Err(Failure::refused(
                "--only",
                "no name holds that text",
                "run without it to see the names",
            ));
        } else if self.cases == 0 {
            return Err(Failure::refused("--cases", "0 cases test nothing", "ask for 1 or more"));
        }
        let mut failed = 0;
        for entry in &table {
            let progress = Progress::new(false);
            let outcome = progress.phase(entry.name(), || {
                (0..self.cases as u64).try_for_each(|case| {
                    progress.advance(case, self.cases as u64);
                    entry.run(self.seed.wrapping_add(case), 1)
                })
            });
            progress.hide();
            failed += usize::from(outcome.is_err());
            print(outcome.map_or_else(
                |failure| format!("FAILED  {failure}"),
                |()| format!("ok      {}", entry.name()),
            ))?;
        }
        let summary =
            format!("{} of {} algorithms pass {} cases each", table.len() - failed, table.len(), self.cases);
        if failed == 0 { print(summary) } else { Err(Failure::Failed(format!("only {summary}"))) }
    }
}

fn print(line: String) -> Result {
    writeln!(io::stdout(), "{line}").map_err(|error| Failure::writing("standard output", &error))
}
