//! The `pram` command: arguments, progress and exit status.
//!
//! `problems` holds the commands that turn one input into one answer, and `commands` the rest. Data moves one
//! way: read (`input`) → validate and rank → solve → check (`job`) → write (`answer`, `output`).

#![forbid(unsafe_code)]

mod answer;
mod catalogue;
mod commands;
mod exhaustion;
mod failure;
mod input;
mod job;
mod listing;
mod options;
mod output;
mod problems;
mod progress;
mod solver;

use std::process::ExitCode;

pub use exhaustion::ALLOCATOR;
#[doc(hidden)]
pub use pram::memory::exhaustion::Allocator;

/// Runs the command on the arguments of the process.
pub fn run() -> ExitCode {
    exhaustion::prepare();
    commands::run(std::env::args_os().collect()).map_or_else(failure::Failure::report, |()| ExitCode::SUCCESS)
}

/// The Rust in the manual, run as tests.
#[cfg(doctest)]
#[doc = concat!(include_str!("../../../README.md"), include_str!("../../../docs/tutorial.md"), include_str!("../../../docs/machine.md"))]
struct Manual;
