//! A problem, its options and its input, to a checked answer.
//!
//! This is the layer that the `pram` command and the Python module share. It knows nothing of argument parsers or
//! terminals: a problem describes its options as data, and reports its phases to an observer.
//!
//! ```
//! use pram_formats::ReadOptions;
//! use pram_solve::{Given, Loaded, Silent, Solver};
//!
//! let solver = Solver::new("independent-set", Given::default().flag("check"))?;
//! let rows = "# kind: interval\n1,4\n2,3\n4,6\n";
//! let input = pram_formats::read_from("rows", rows.as_bytes(), &ReadOptions::default())?;
//! let (source, records) = Loaded::new("rows".into(), input)?.single()?;
//! assert_eq!(solver.solve(&source, records, &Silent)?.vertices().len(), 2);
//! # Ok::<(), pram_solve::Failure>(())
//! ```
//!
//! | module | holds |
//! | --- | --- |
//! | `problems` | one file for each problem: its help, its options, and how it ranks, solves and checks |
//! | `settings` | options as data, and the values given for them |
//! | `solver` | a problem with its options, ready for any number of inputs |
//! | `input`, `answer` | what a problem takes and gives, and the answer's formats |
//!
//! It changes with those two fronts, so its items are hidden and are no part of the stable interface. A Rust program
//! should use the crates `pram`, `pram-formats` and `pram-verify`.

#![forbid(unsafe_code)]
#![allow(missing_docs, reason = "no item is part of the public interface")]

#[doc(hidden)]
pub mod answer;
mod failure;
mod input;
mod job;
#[doc(hidden)]
pub mod listing;
mod observer;
#[doc(hidden)]
pub mod problems;
#[doc(hidden)]
pub mod settings;
mod solver;

#[doc(hidden)]
pub use {
    answer::Answer,
    failure::{Failure, Result, alternatives},
    input::{Content, Edges, Loaded, Records, Source},
    job::trapezoid_rows,
    observer::{Observer, Silent},
    settings::Given,
    solver::Solver,
};
