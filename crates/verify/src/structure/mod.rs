//! Checks colourings, cuts, and independent sets on a circle against the raw rows.
//!
//! On a line, give an interval as the row `[s, e, s, e]`, and the `i`th value `v` of a permutation as `[i, i, v, v]`.
//! On a circle, give an arc as `[s, e, e, e]`.

mod arc_counts;
mod brute;
mod circles;
mod color;
mod cuts;
mod entries;
#[cfg(test)]
mod tests;

pub use arc_counts::check_arc_counts;
pub use circles::{check_cover_on_circle, check_heaviest_on_circle};
pub use color::check_coloring;
pub use cuts::{check_cuts, check_trapezoid_cuts};
pub(crate) use entries::entries;
