//! Checks of spanning forests of circle trapezoids, arcs and intervals, and the parallel steps that every
//! forest checker takes.
//!
//! The steps stand on rayon alone, so that a fault in `pram`'s primitives cannot hide from them. Their tasks have
//! fixed sizes, and a refutation is the same on any number of threads.

mod check;
#[cfg(test)]
mod check_tests;
pub(crate) mod edges;
mod entries;
mod links;
mod meeting;
pub(crate) mod order;
mod spans;
pub(crate) mod tasks;
#[cfg(test)]
mod tests;
pub(crate) mod trees;

pub use check::{check_arc_forest, check_circle_trapezoid_forest};
pub(crate) use entries::entries;
#[doc(hidden)]
pub use spans::{GivenRows, check_layout, check_spans};
