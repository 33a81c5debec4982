//! Independent sets and vertex covers of trapezoid, interval and permutation graphs.
//!
//! Write `j ≪ i` when shape `j` lies wholly left of shape `i`. Independent sets are the chains of `≪`, vertex
//! covers are their complements, and every answer here is one recurrence in some semiring:
//!
//! ```text
//! f(i) = (1 ⊕ ⊕ { f(j) : j ≪ i }) ⊗ w(i)        answer = 1 ⊕ ⊕ f(i)
//! ```
//!
//! | function | answer |
//! | --- | --- |
//! | [`count`] | the independence number; how many independent sets there are in all, of that size, and of each size |
//! | [`heaviest_independent_set`], [`lightest_vertex_cover`] | the set and its weight |
//! | [`evaluate`] | the recurrence in a [`Semiring`] of your own |
//!
//! Each takes a [`Variant`], which chooses the algorithm. Exact answers never depend on it, and floats only in their
//! rounding. Each answer names the variant that ran, which under [`Variant::Auto`] can depend on the number of threads.
//!
//! Two variants are PRAM programs, and run on a machine of your choice: [`transfer_count`] and [`transfer_evaluate`] take
//! a thin model in logarithmic depth, and [`pram_count`] and [`pram_evaluate`] take any model.
//!
//! [`chain_anchors`] stands apart: it chains alignment anchors that may overlap, or must lie close together.

mod algebra;
mod backbone;
mod chaining;
mod count;
mod error;
mod fenwick;
mod heaviest;
mod jobs;
mod patience;
mod prefix_tree;
mod quadratic;
mod recurrence;
mod scans;
mod semiring;
mod sweep;
mod transfer;
mod variant;
mod wavefront;

pub use algebra::Magnitude;
#[doc(hidden)]
pub use chaining::chain_anchors_from;
pub use chaining::{AnchorChain, ChainError, ChainRules, chain_anchors};
pub use count::{
    Count, CountOptions, Counts, EXACT_WORK_LIMIT, MAX_MODULUS, Precision, count, pram_count, transfer_count,
};
pub use error::{CountError, TooWide, WeightError};
pub use heaviest::{Selection, Weight, heaviest_independent_set, lightest_vertex_cover};
pub use num_bigint::BigUint;
pub use semiring::{Evaluation, Semiring, evaluate, pram_evaluate, transfer_evaluate};
pub use variant::Variant;
pub use wavefront::{Parallelism, wavefront_parallelism};
