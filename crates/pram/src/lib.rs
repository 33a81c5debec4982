//! Parallel algorithms that are written once and run on two machines: a simulator, which checks every memory access and
//! counts work and depth, and rayon.
//!
//! A PRAM is the textbooks' parallel computer, in which any number of processors share one memory and move in step. On
//! that base this crate solves graphs that are given as geometry, such as intervals, arcs and trapezoids, without
//! building their edges. It has no files, printing or clocks.
//!
//! ```
//! use pram::machine::{Model, Native, Simulator};
//! use pram::model::ArcModel;
//! use pram::spanning::arc_forest;
//!
//! // The first two intervals meet, and the third stands alone.
//! let model = ArcModel::from_intervals(&[[1, 4], [3, 6], [8, 9]])?;
//! let forest = arc_forest(&mut Native::new(), &model);
//! assert_eq!(forest.parents_i32(), [-1, 0, -1]);
//!
//! // The same function, on a machine that lets no two processors touch one cell.
//! let mut simulator = Simulator::new(Model::Erew);
//! assert_eq!(arc_forest(&mut simulator, &model), forest);
//! assert!(simulator.conflicts().is_empty());
//! # Ok::<(), pram::model::ModelError>(())
//! ```
//!
//! # Writing and studying algorithms
//!
//! | module | holds |
//! | --- | --- |
//! | [`machine`] | the `Machine` trait, its steps and calls side by side, and the two machines |
//! | [`primitives`] | scans, sorts, list ranking and the other building blocks, alone on slices |
//! | [`classics`] | the algorithms of a course, each on one screen |
//! | [`mod@audit`] | finds the mistakes that one run of the simulator cannot see |
//!
//! # Solving graphs
//!
//! | module | holds |
//! | --- | --- |
//! | [`model`] | the inputs: validated geometric models, and explicit graphs |
//! | [`spanning`] | spanning forests and connected components, with Honma and Nakajima's CST |
//! | [`search`] | depth-first search and strong components, also of complements |
//! | [`counting`] | independent sets, vertex covers and chains: their number, and the heaviest |
//! | [`structure`] | colourings, cut vertices and bridges, and independent sets on a circle |
//! | [`matching`] | maximum matchings of trapezoids |
//! | [`modules`] | modular decomposition |
//! | [`lcst`] | locally connected spanning trees |
//!
//! Parallel work runs on the current rayon pool, and no answer depends on its number of threads. The feature `petgraph`
//! adds conversions to and from that crate's graphs. Files are read by `pram-formats`, answers are checked by
//! `pram-verify`, and traces are drawn by `pram-report`.

pub mod audit;
pub mod classics;
pub mod counting;
pub mod lcst;
pub mod machine;
pub mod matching;
#[doc(hidden)]
pub mod memory;
pub mod model;
pub mod modules;
mod partition;
pub mod primitives;
pub mod search;
mod simd;
pub mod spanning;
pub mod structure;
mod tally;

pub use simd::vector_instructions;
