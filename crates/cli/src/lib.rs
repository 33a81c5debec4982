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

use std::ffi::OsString;
use std::io;
use std::process::{Command, ExitCode};
use std::sync::OnceLock;

pub use exhaustion::ALLOCATOR;
#[doc(hidden)]
pub use pram::memory::exhaustion::Allocator;

/// Runs the command on the arguments of the process.
pub fn run() -> ExitCode {
    run_on(std::env::args_os().collect())
}

/// The program and the first arguments that start the command again, if the executable alone does not.
static LAUNCHER: OnceLock<(OsString, Vec<OsString>)> = OnceLock::new();

/// Runs the command inside an interpreter, which `launcher` starts again. It takes over the process, so call it once.
/// The first of the `arguments` is the command's name.
#[doc(hidden)]
pub fn run_hosted(launcher: (OsString, Vec<OsString>), arguments: Vec<OsString>) -> ExitCode {
    _ = LAUNCHER.set(launcher);
    run_on(arguments)
}

/// The command as a child process, with no arguments yet.
#[doc(hidden)]
pub fn itself() -> io::Result<Command> {
    let Some((program, arguments)) = LAUNCHER.get() else { return std::env::current_exe().map(Command::new) };
    let mut command = Command::new(program);
    command.args(arguments);
    Ok(command)
}

fn run_on(arguments: Vec<OsString>) -> ExitCode {
    exhaustion::prepare();
    commands::run(arguments).map_or_else(failure::Failure::report, |()| ExitCode::SUCCESS)
}

/// The Rust in the manual, run as tests.
#[cfg(doctest)]
#[doc = concat!(include_str!("../../../README.md"), include_str!("../../../docs/tutorial.md"), include_str!("../../../docs/machine.md"))]
struct Manual;
