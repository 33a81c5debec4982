//! Merge and sort as checked EREW steps: Batcher's bitonic networks.
//!
//! Cells past an array's end count as larger than any item. They never move, so they need not exist.

use std::cmp::Ordering;

use super::Simulator;
use super::steps::Work;
use super::sweeps::strides;
use crate::machine::tag::Tag;
use crate::machine::{Array, Processor, Value, View};

/// One layer: in each run of `2 * stride` cells, a cell of the first half meets the one that `mask` leads to.
fn exchange<T: Value>(
    m: &mut Simulator,
    operation: &'static str,
    items: &mut Array<T>,
    (stride, mask): (usize, usize),
    less: impl Fn(&T, &T) -> bool,
) {
    let pairs = items.len() / (2 * stride) * stride + (items.len() % (2 * stride)).saturating_sub(stride);
    m.write(operation, items, pairs, |p, i, items| {
        let high = i / stride * 2 * stride + stride + i % stride;
        let (x, y) = (p.read(items, high ^ mask), p.read(items, high));
        if less(&y, &x) { [(high ^ mask, y), (high, x)] } else { [(high ^ mask, x), (high, y)] }
    });
}

pub(super) fn merge<T: Value, K: Ord>(
    m: &mut Simulator,
    name: &str,
    (left, right): (View<'_, T>, View<'_, T>),
    key: impl Fn(&T) -> K,
) -> Array<T> {
    // Descending, then ascending, stays bitonic when the larger cells past the end follow.
    let len = left.len() + right.len();
    let mut items =
        m.fill("merge: input", Tag::scratch(name), len, &|p, i| match left.len().checked_sub(i + 1) {
            Some(cell) => (p.read(left, cell), cell),
            None => (p.read(right, i - left.len()), i),
        });
    for stride in strides(len).rev() {
        exchange(m, "merge", &mut items, (stride, stride), |x, y| (key(&x.0), x.1) < (key(&y.0), y.1));
    }
    m.fill("merge: output", Tag::new(name), len, &|p, i| p.read(&items, i).0)
}

/// `output` of each item, in ascending order. No two items are equal.
pub(super) fn sort<T: Value, U: Value>(
    m: &mut Simulator,
    result: Tag<'_>,
    len: usize,
    item: Work<'_, T>,
    less: impl Fn(&T, &T) -> bool + Copy,
    output: impl Fn(T) -> U,
) -> Array<U> {
    let mut items = m.fill("sort: input", Tag::scratch(result.name), len, item);
    for run in strides(len) {
        // Meeting the mirror image spares the descending runs of the textbook network.
        exchange(m, "sort", &mut items, (run, 2 * run - 1), less);
        for stride in strides(run).rev() {
            exchange(m, "sort", &mut items, (stride, stride), less);
        }
    }
    m.fill("sort: output", result, len, &|p, i| output(p.read(&items, i)))
}

/// Sorts by numeric keys. It takes no closure by its type, so that the network is compiled once for a type of key.
pub(super) fn sort_keys<K: Value + PartialOrd, U: Value>(
    m: &mut Simulator,
    result: Tag<'_>,
    len: usize,
    key: Work<'_, K>,
    output: fn((K, u32)) -> U,
) -> Array<U> {
    sort(m, result, len, &|p, i| (key(p, i), i as u32), PartialOrd::lt, output)
}

/// A stable sort: indices break the ties.
pub(super) fn sort_by<T: Value>(
    m: &mut Simulator,
    result: Tag<'_>,
    len: usize,
    item: impl Fn(&Processor<Simulator>, usize) -> T,
    compare: impl Fn(&T, &T) -> Ordering,
) -> Array<T> {
    let less = |x: &(T, usize), y: &(T, usize)| compare(&x.0, &y.0).then(x.1.cmp(&y.1)).is_lt();
    sort(m, result, len, &|p, i| (item(p, i), i), less, |(item, _)| item)
}
