//! The `pram` command: arguments, progress and exit status.
//!
//! The problems themselves are in `pram-solve`. This crate turns their options into flags (`solver`), reads the files
//! (`input`), shows the phases (`progress`) and writes the answers (`output`). `commands` has a file for each command.
//!
//! A program that wants the command as its own `main` needs one line:
//!
//! ```no_run
//! fn main() -> std::process::ExitCode {
//!     pram_cli::run()
//! }
//! ```

#![forbid(unsafe_code)]

mod commands;
mod exhaustion;
mod failure;
mod input;
mod options;
mod output;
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
