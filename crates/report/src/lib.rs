//! Cost tables, step-through traces, drawings and scaling reports for `pram`.
//!
//! Everything here is [`Display`](std::fmt::Display) and stands alone: no page or picture loads anything.
//! An algorithm of your own gets the table and the trace of `pram simulate` like this:
//!
//! ```
//! use std::num::NonZeroU64;
//!
//! use pram::machine::{Machine, Model, Simulator};
//! use pram_report::{CostTable, TRACE_LIMIT, TracePage};
//!
//! let mut m = Simulator::new(Model::Erew).with_trace(TRACE_LIMIT);
//! let x = m.input("x", vec![3, 1, 4, 1]);
//! m.phase("differences", |m| m.pardo("rise", 3, |p, i| p.read(&x, i + 1) - p.read(&x, i)));
//!
//! let p = NonZeroU64::new(2).unwrap();
//! assert!(CostTable::new(&m, p).to_string().contains("The weakest model that works is CREW."));
//! let html = TracePage::new("differences", &m, p)?.to_string();
//! # assert!(html.starts_with("<!doctype html>"));
//! # Ok::<(), pram::machine::trace::TraceError>(())
//! ```
//!
//! | item | shows |
//! | --- | --- |
//! | [`CostTable`] | a simulated run's work, depth and conflicts, by phase, as text |
//! | [`TracePage`] | the same run step by step, with its source and its structure, as one HTML file |
//! | [`Drawing`], [`DotPlot`] | a model beside its graph, or alignment anchors, with an answer, as SVG |
//! | [`scaling`] | times against threads and sizes, as text, CSV, JSON or a page of plots |

#![forbid(unsafe_code)]

mod cost_table;
mod drawing;
#[doc(hidden)]
pub mod growth_plot;
mod markup;
pub mod scaling;
mod text;
mod trace;

pub use cost_table::CostTable;
pub use drawing::{
    Anchor, DotPlot, DrawError, Drawing, Highlight, MAX_DRAWN_ANCHORS, MAX_DRAWN_EDGES, MAX_DRAWN_VERTICES,
    Subject,
};
pub use trace::{TRACE_LIMIT, TracePage};

/// The solutions in the course, run as tests.
#[cfg(doctest)]
#[doc = include_str!("../../../docs/course/balanced-trees.md")]
#[doc = include_str!("../../../docs/course/cascading.md")]
#[doc = include_str!("../../../docs/course/constants-and-homework.md")]
#[doc = include_str!("../../../docs/course/divide-and-conquer.md")]
#[doc = include_str!("../../../docs/course/frontiers.md")]
#[doc = include_str!("../../../docs/course/graph-contraction.md")]
#[doc = include_str!("../../../docs/course/list-ranking.md")]
#[doc = include_str!("../../../docs/course/nested-parallelism.md")]
#[doc = include_str!("../../../docs/course/partitioning.md")]
#[doc = include_str!("../../../docs/course/range-minima.md")]
#[doc = include_str!("../../../docs/course/symmetry-breaking.md")]
#[doc = include_str!("../../../docs/course/tree-contraction.md")]
struct Course;
