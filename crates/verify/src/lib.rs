//! The evidence that `pram`'s answers are right: generators, brute force from the definitions, certificate
//! checkers, and a differential runner.
//!
//! A checker takes the raw rows and an answer, and shares no logic with the algorithm that gave it. So a fault in ranking
//! or solving cannot hide from it. It serves for the answers of your own algorithms too:
//!
//! ```
//! use pram::model::{ArcModel, Vertex};
//! use pram_verify::generate::{LinearShape, intervals};
//! use pram_verify::spanning::check_arc_forest;
//!
//! let rows = intervals(LinearShape::NearDiagonal, 1000, 7);
//! let forest = pram::spanning::arc_forest_sequential(&ArcModel::from_intervals(&rows)?);
//! let edges: Vec<(Vertex, Vertex)> = forest.edges().collect();
//! assert!(check_arc_forest(&rows, &edges).is_ok());
//! assert!(check_arc_forest(&rows, &edges[1..]).is_err());
//! # Ok::<(), pram::model::ModelError>(())
//! ```
//!
//! | item | holds |
//! | --- | --- |
//! | [`generate`] | seeded random models and graphs |
//! | [`spanning`], [`counting`], [`trapezoid`], [`graphs`], [`lcst`], [`structure`] | each problem's checkers and brute force |
//! | [`classics`] | inputs and sequential twins for the textbook algorithms |
//! | [`table`] | every differential test, as `pram verify` runs them |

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
