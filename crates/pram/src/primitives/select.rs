//! Selection by sampling, after Floyd and Rivest, *Expected Time Bounds for Selection*.

use std::cmp::Ordering;

use super::{Random, Sum, blocks, compact, reduce};

const SAMPLE: usize = 1 << 13;

/// How far to either side of the wanted rank the bounds are taken: four standard deviations, or more.
const MARGIN: usize = 2 * SAMPLE.isqrt();

/// The item that [`sort_by`](super::sort_by) would put at `rank`, counted from 0, in linear work.
///
/// Panics unless `rank` is less than `len`. `compare` must be a total order.
///
/// ```
/// let x = [7, 1, 9, 4, 5];
/// assert_eq!(pram::primitives::select(5, 2, |i| x[i], Ord::cmp), 5);
/// ```
#[track_caller]
pub fn select<T: Send + Sync>(
    len: usize,
    rank: usize,
    item: impl Fn(usize) -> T + Sync,
    compare: impl Fn(&T, &T) -> Ordering + Sync,
) -> T {
    assert_rank(rank, len);
    // With its index, no item ties with another.
    let numbered = |i| (item(i), i);
    let order = |x: &(T, usize), y: &(T, usize)| compare(&x.0, &y.0).then(x.1.cmp(&y.1));
    let pick = |mut items: Vec<(T, usize)>, rank| {
        items.select_nth_unstable_by(rank, order);
        items.swap_remove(rank)
    };

    if len > 8 * SAMPLE {
        let bound =
            |rank| pick(blocks::tabulate(SAMPLE, |at| numbered(Random::new(1).below(at as u64, len))), rank);
        let middle = (rank as u128 * SAMPLE as u128 / len as u128) as usize;
        let low = middle.checked_sub(MARGIN).map(bound);
        let high = (middle + MARGIN < SAMPLE).then(|| bound(middle + MARGIN));
        let is = |item: &_, side, bound: &Option<_>| bound.as_ref().is_some_and(|it| order(item, it) == side);

        let below: usize = reduce(len, Sum, |i| usize::from(is(&numbered(i), Ordering::Less, &low)));
        let near = compact(len, |i| {
            Some(numbered(i)).filter(|it| !(is(it, Ordering::Less, &low) | is(it, Ordering::Greater, &high)))
        });
        if (below..below + near.len()).contains(&rank) {
            return pick(near, rank - below).0;
        }
    }
    pick(blocks::tabulate(len, numbered), rank).0
}

#[track_caller]
pub(crate) fn assert_rank(rank: usize, len: usize) {
    assert!(rank < len, "no item has the rank {rank} among {len}");
}
