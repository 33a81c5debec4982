//! `pram._native`, the compiled part of the Python module.
//!
//! The package in `python/pram` turns whatever a user holds into flat, aligned arrays, and has the types and the
//! documentation. This crate passes those arrays to the other crates, and their answers back.
//!
//! | module | holds |
//! | --- | --- |
//! | `buffers` | arrays in and out, with no copy |
//! | `pool` | the threads, the release of the GIL, and Ctrl-C |
//! | `records`, `solver`, `answer` | a problem's input, its options and its answer |
//! | `drawing`, `primitives` | pictures, and the scan, sort and list ranking |
//! | `machine` | an algorithm in Python, on the simulator |

mod answer;
mod buffers;
mod drawing;
mod errors;
mod machine;
mod pool;
mod primitives;
mod records;
mod solver;

use std::ffi::OsString;
use std::io::{self, Write};
use std::process::ExitCode;

use pyo3::prelude::*;

/// Without it, a lack of memory would end the process with no advice.
#[global_allocator]
static ALLOCATOR: pram_cli::Allocator = pram_cli::ALLOCATOR;

/// Runs the `pram` command, and returns its exit status.
#[pyfunction]
fn command(py: Python<'_>, launcher: (OsString, Vec<OsString>), arguments: Vec<OsString>) -> u8 {
    let code = py.detach(|| pram_cli::run_hosted(launcher, arguments));
    _ = io::stdout().flush();
    (0..=u8::MAX).find(|&status| ExitCode::from(status) == code).unwrap_or(1)
}

#[pymodule(gil_used = true)]
mod _native {
    #[pymodule_export]
    use crate::{
        command,
        drawing::draw,
        errors::CheckError,
        machine::{
            array::{Array, Broadcast},
            audit::{Draws, audit},
            run::{Run, simulate},
            steps::Steps,
        },
        primitives::{argsort, rank_lists, scan},
        records::{Records, kinds},
        solver::{Solver, problems},
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
