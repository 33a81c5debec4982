//! Options and value parsers that several commands share.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
pub(crate) use pram_solve::alternatives;
pub(crate) use pram_solve::settings::count;

use crate::failure::{Failure, Result};
use crate::progress::Progress;

/// Far more than any machine has cores: a larger number is a slip, and would exhaust the system's threads.
pub(crate) const MAX_THREADS: i64 = 4096;

#[derive(clap::Args, Clone, Debug)]
#[command(next_help_heading = "Running")]
pub(crate) struct RunOptions {
    /// The number of threads, on which the answer never depends [default: all cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=MAX_THREADS))]
    pub(crate) threads: Option<u16>,
    /// Print the time of each phase on standard error
    #[arg(long)]
    pub(crate) timings: bool,
}

impl RunOptions {
    /// Sizes the global pool, which is the only one, and starts the clock. Call it once, first.
    pub(crate) fn start(&self) -> Result<Progress> {
        // Without `--threads` the pool starts at its first use, which a small input never makes.
        if let Some(threads) = self.threads {
            rayon::ThreadPoolBuilder::new().num_threads(threads.into()).build_global().map_err(|error| {
                Failure::refused(
                    "--threads",
                    format_args!("{threads} cannot start: {error}"),
                    "ask for fewer",
                )
            })?;
        }
        Ok(Progress::new(self.timings))
    }
}

/// Parses one of `all` by the name that `describe` gives it, and lists them in the help.
pub(crate) fn one_of<T: Copy + Send + Sync>(
    all: &'static [T],
    describe: fn(T) -> PossibleValue,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(all.iter().copied().map(describe)).map(move |name| {
        *all.iter().find(|&&value| describe(value).matches(&name, true)).expect("clap has checked the name")
    })
}
