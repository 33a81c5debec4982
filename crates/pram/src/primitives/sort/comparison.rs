//! A stable sort of any items: each thread sorts one run, and all threads share every merge.

use std::cmp::Ordering;

use rayon::slice::ParallelSliceMut;

use crate::primitives::blocks::{self, BLOCK, Cells};
use crate::primitives::merge::merge_part;

/// `item(0..len)` in ascending order. Equal items keep their order.
///
/// If `compare` is not a total order, it may panic, and the result has unspecified items. For numeric keys,
/// [`sort`](super::sort()) and [`argsort`](super::argsort) are faster.
///
/// ```
/// let words = ["pear", "fig", "plum"];
/// let sorted = pram::primitives::sort_by(3, |i| words[i], |x, y| x.len().cmp(&y.len()));
/// assert_eq!(sorted, ["fig", "pear", "plum"]);
/// ```
pub fn sort_by<T: Clone + Send + Sync>(
    len: usize,
    item: impl Fn(usize) -> T + Sync,
    compare: impl Fn(&T, &T) -> Ordering + Sync,
) -> Vec<T> {
    let mut items = blocks::tabulate(len, item);
    let threads = if blocks::is_parallel(len) { rayon::current_num_threads() } else { 1 };
    // The merges below clone, which is dear for an item that owns memory. Rayon's move.
    if const { std::mem::needs_drop::<T>() } && threads > 1 {
        items.par_sort_by(&compare);
        return items;
    }

    // Runs are whole blocks, so that each block of a merge's output comes from one pair of runs.
    let mut run = len.div_ceil(threads).max(1).next_multiple_of(BLOCK);
    blocks::for_each_part(len, items.chunks_mut(run).collect(), &|_, run: &mut [T]| {
        run.sort_by(|x, y| compare(x, y));
    });
    while run < len {
        let fill = |block: usize, cells: &mut Cells<'_, T>| {
            let before = block * BLOCK % (2 * run);
            let rest = &items[block * BLOCK - before..];
            let pair = rest[..rest.len().min(2 * run)].split_at(rest.len().min(run));
            merge_part(pair.into(), before, cells, &|x, y| compare(x, y).is_le());
        };
        items = blocks::build(len, &fill);
        run *= 2;
    }
    items
}
