//! Counting and grouping items by a small integer key.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::writes::{Stray, Strays};
use super::{Scan, Sum, assert_indexable, blocks, sort};
use crate::memory;

/// For each of `buckets` buckets, how many of `bucket(0..len)` name it. Panics if a bucket is out of range.
///
/// ```
/// let digits = [2, 0, 2, 2];
/// assert_eq!(pram::primitives::histogram(3, 4, |i| digits[i]), [1, 0, 3]);
/// ```
#[track_caller]
pub fn histogram(buckets: usize, len: usize, bucket: impl Fn(usize) -> usize + Sync) -> Vec<usize> {
    match try_histogram(buckets, len, bucket) {
        Ok(counts) => counts,
        Err(Stray(bucket)) => panic!("an item is in bucket {bucket}, and there are {buckets} buckets"),
    }
}

pub(crate) fn try_histogram(
    buckets: usize,
    len: usize,
    bucket: impl Fn(usize) -> usize + Sync,
) -> Result<Vec<usize>, Stray> {
    let strays = Strays::default();
    let parts = if blocks::is_parallel(len) { rayon::current_num_threads() } else { 1 };
    // Each thread counts alone, unless the threads' tables would be larger than the input.
    let counts = if parts == 1 || buckets <= len / parts {
        let (mut tables, share) = (vec![Vec::new(); parts], len.div_ceil(parts));
        blocks::for_each_part(len, tables.iter_mut().collect(), &|part, table| {
            let mut counts = memory::zeroed::<usize>(buckets);
            for bucket in (part * share..len.min((part + 1) * share)).map(&bucket) {
                counts.get_mut(bucket).map_or_else(|| strays.note(bucket), |count| *count += 1);
            }
            *table = counts;
        });
        blocks::tabulate(buckets, |bucket| tables.iter().map(|table| table[bucket]).sum())
    } else {
        let counts = memory::zeroed::<AtomicUsize>(buckets);
        blocks::for_each(len, &|block| {
            for bucket in block.map(&bucket) {
                counts
                    .get(bucket)
                    .map_or_else(|| strays.note(bucket), |count| _ = count.fetch_add(1, Relaxed));
            }
        });
        blocks::tabulate(buckets, |bucket| counts[bucket].load(Relaxed))
    };
    strays.verdict().map(|()| counts)
}

/// Sorts items into `groups` groups. `item(0..len)` gives each item's group and the item.
///
/// Returns the items, group after group and in their order within each, and `groups + 1` starts: group `g` is
/// `items[starts[g]..starts[g + 1]]`. Panics if a group is out of range, or if `len` or `groups` is more than
/// `u32::MAX`.
///
/// ```
/// let words = ["to", "a", "be"];
/// let (by_length, starts) = pram::primitives::group_by(3, 3, |i| (words[i].len(), words[i]));
/// assert_eq!((by_length, starts), (vec!["a", "to", "be"], vec![0, 0, 1, 3]));
/// ```
#[track_caller]
pub fn group_by<T: Clone + Send + Sync>(
    groups: usize,
    len: usize,
    item: impl Fn(usize) -> (usize, T) + Sync,
) -> (Vec<T>, Vec<usize>) {
    match try_group_by(groups, len, item) {
        Ok(grouped) => grouped,
        Err(Stray(group)) => panic!("an item is in group {group}, and there are {groups} groups"),
    }
}

#[track_caller]
pub(crate) fn try_group_by<T: Clone + Send + Sync>(
    groups: usize,
    len: usize,
    item: impl Fn(usize) -> (usize, T) + Sync,
) -> Result<(Vec<T>, Vec<usize>), Stray> {
    assert_indexable(groups.max(len));
    let items = blocks::tabulate(len, item);
    let sizes = try_histogram(groups, len, |i| items[i].0)?;
    let size = |group: usize| sizes.get(group).copied().unwrap_or(0);
    let (starts, _) = Scan::exclusive(Sum).map(groups + 1, size, |_, start| start);
    let order = sort(len, |i| items[i].0 as u32);
    Ok((blocks::tabulate(len, |at| items[order[at].index() as usize].1.clone()), starts))
}
