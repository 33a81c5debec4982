//! Parallel scan, reduce, compact, flatten, merge, sort, select and group, on the current rayon pool.
//!
//! These are what the [`Native`](crate::machine::Native) machine runs, and they need no machine. Most take a
//! length and a closure in place of a slice, so that a map before them costs no pass over memory; they may
//! call it more than once for an index. Small inputs stay on the calling thread, and no result depends on the
//! number of threads, not even a floating-point one.
//!
//! ```
//! use pram::primitives::{Scan, Sum};
//!
//! let mut lengths = [3u32, 1, 4, 1];
//! let total = Scan::exclusive(Sum).in_place(&mut lengths);
//! assert_eq!((lengths, total), ([0, 3, 4, 8], 9));
//! ```

pub(crate) mod blocks;
mod compact;
mod coordinate;
mod flatten;
mod group;
mod kernels;
mod links;
mod merge;
mod monoid;
#[doc(hidden)]
pub mod pool;
mod random;
mod reduce;
mod relay;
mod running_max;
mod scan;
mod select;
mod sort;
pub(crate) mod trees;
pub(crate) mod writes;

/// What [`relay`] is built from. `tests/loom` builds it from loom's models of the same.
mod sync {
    pub(super) use std::sync::OnceLock;

    pub(super) use crossbeam::queue::ArrayQueue as Queue;
    pub(super) use crossbeam::utils::Backoff;
    pub(super) use rayon::current_num_threads;

    pub(super) use super::pool::together;
}

pub use compact::compact;
pub use coordinate::Coordinate;
pub use flatten::{expand, flatten};
pub use group::{group_by, histogram};
pub(crate) use group::{try_group_by, try_histogram};
pub use links::{TreeSums, component_labels, rank_lists, spanning_forest, tree_sums};
pub use merge::merge;
pub use monoid::{Indexed, Max, MaxWithIndex, Min, Monoid, Segmented, Sum, monoid};
pub use random::Random;
pub use reduce::reduce;
pub(crate) use running_max::running_max;
pub use scan::Scan;
pub(crate) use select::assert_rank;
pub use select::select;
pub use sort::{argsort, sort, sort_by};

/// No item, in arrays of indices.
pub(crate) const NONE: u32 = u32::MAX;

/// `len` copies of `value`, each first touched by the thread that writes it.
///
/// ```
/// assert_eq!(pram::primitives::broadcast('x', 3), ['x', 'x', 'x']);
/// ```
pub fn broadcast<T: Clone + Send + Sync>(value: T, len: usize) -> Vec<T> {
    blocks::tabulate(len, |_| value.clone())
}

/// Indices are stored in 32 bits, and `u32::MAX` means none.
#[track_caller]
pub(crate) fn assert_indexable(len: usize) {
    assert!(u32::try_from(len).is_ok(), "{len} items are too many to number in 32 bits");
}
