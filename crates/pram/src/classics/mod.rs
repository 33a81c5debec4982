//! The textbook PRAM algorithms, written to be read.
//!
//! Each is one short function on the public [`Machine`] interface, so any of them can
//! be copied out and changed. For speed alone, use [`primitives`](crate::primitives).
//!
//! ```
//! use pram::classics::{hillis_steele_scan, sweep_scan};
//! use pram::machine::{Machine, Model, Simulator};
//! use pram::primitives::Sum;
//!
//! let (mut doubling, mut sweeping) = (Simulator::new(Model::Erew), Simulator::new(Model::Erew));
//! let x = doubling.view("x", &[1; 1024]);
//! hillis_steele_scan(&mut doubling, x, Sum);
//! let x = sweeping.view("x", &[1; 1024]);
//! sweep_scan(&mut sweeping, x, Sum);
//!
//! assert!(doubling.cost().work() > 5 * sweeping.cost().work());
//! assert!(doubling.cost().depth() < sweeping.cost().depth());
//! ```

mod bitonic_sort;
mod breadth_first;
mod broadcast;
mod common_ancestors;
mod compact;
mod convex_hull;
mod crcw_maximum;
mod euler_tour;
mod hillis_steele;
mod list_ranking;
mod loglog_maximum;
mod luby;
mod matrix_product;
mod merge_by_ranking;
mod merge_sort;
mod minimum_spanning_forest;
mod nearest_smaller;
mod optimal_merge;
mod pointer_jumping;
mod quicksort;
mod radix_sort;
mod range_minimum;
mod reduce;
mod segmented_scan;
mod shiloach_vishkin;
mod sweep_scan;
mod three_coloring;
mod tree_contraction;

pub use bitonic_sort::bitonic_sort;
pub use breadth_first::breadth_first;
pub use broadcast::broadcast;
pub use common_ancestors::common_ancestors;
pub use compact::compact;
pub use convex_hull::convex_hull;
pub use crcw_maximum::crcw_maximum;
pub use euler_tour::{TreeMeasures, euler_tour};
pub use hillis_steele::hillis_steele_scan;
pub use list_ranking::list_ranking;
pub use loglog_maximum::loglog_maximum;
pub use luby::{luby, random_draws};
pub use matrix_product::matrix_product;
pub use merge_by_ranking::merge_by_ranking;
pub use merge_sort::merge_sort;
pub use minimum_spanning_forest::minimum_spanning_forest;
pub use nearest_smaller::nearest_smaller;
pub use optimal_merge::optimal_merge;
pub use pointer_jumping::pointer_jumping;
pub use quicksort::quicksort;
pub use radix_sort::radix_sort;
pub use range_minimum::range_minimum;
pub use reduce::reduce;
pub use segmented_scan::segmented_scan;
pub use shiloach_vishkin::shiloach_vishkin;
pub use sweep_scan::sweep_scan;
pub use three_coloring::three_coloring;
pub use tree_contraction::{Term, tree_contraction};

pub use crate::machine::contraction::lists::optimal_list_ranking;
use crate::machine::{Machine, Value, View};

/// 1, 2, 4 and so on below `n`: ⌈log₂ n⌉ values.
fn doublings(n: usize) -> impl DoubleEndedIterator<Item = usize> {
    (0..n.next_power_of_two().ilog2()).map(|round| 1 << round)
}

/// Whether some cell of `x` holds `wanted`, in constant time by a common write.
fn any<M: Machine, T: Value>(m: &mut M, x: View<'_, T>, wanted: T) -> bool {
    let mut found = m.pardo("any", 1, |_, _| false);
    m.scatter(&mut found, x.len(), |p, i| (p.read(x, i) == wanted).then_some((0, true)));
    m.get(&found, 0)
}
