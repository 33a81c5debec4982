//! The evidence that `pram`'s answers are right: generators, brute force from the definitions, certificate
//! checkers, and a differential runner.
//!
//! Each problem has a module with its generators, brute force and checkers. Checkers read the raw rows, so
//! that a fault in ranking cannot hide from them. [`table`] lists every differential test.

#![forbid(unsafe_code)]

#[doc(hidden)]
pub mod catalogue;
pub mod classics;
pub mod counting;
pub mod generate;
mod geometry;
pub mod graphs;
pub mod lcst;
mod primitives;
mod runner;
pub mod spanning;
pub mod structure;
pub mod trapezoid;

pub use runner::{Entry, Failure, Refutation};

/// Every algorithm's differential test. The test suite and `pram verify` both run from this.
pub fn table() -> Vec<Entry> {
    let problems = [
        primitives::entries,
        spanning::entries,
        counting::entries,
        trapezoid::entries,
        graphs::entries,
        lcst::entries,
        structure::entries,
        catalogue::entries,
    ];
    problems.iter().flat_map(|entries| entries()).collect()
}
