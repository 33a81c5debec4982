//! Batcher's bitonic sorting network.

use super::doublings;
use crate::machine::{Array, Machine, Structure, Value, View};

/// `x` in ascending order. Equal items may change places.
///
/// Sorted runs are merged in pairs. Comparing each item with its mirror image leaves the smaller half on the
/// left, and each half *bitonic*: a rotation of a sequence that rises and then falls. Comparing the two halves
/// of a bitonic run, item by item, splits it in the same way.
///
/// EREW, O(n log² n) work, O(log² n) depth, O(n) space. From Batcher, *Sorting Networks and Their
/// Applications*. With the mirror in place of his descending runs, n need not be a power of two.
///
/// ```
/// # use pram::{classics::bitonic_sort, machine::{Machine, Native}};
/// let m = &mut Native::new();
/// let x = m.view("x", &[3, 1, 4, 1, 5]);
/// assert_eq!(bitonic_sort(m, x).into_vec(), [1, 1, 3, 4, 5]);
/// ```
pub fn bitonic_sort<M: Machine, T: Value + Ord>(m: &mut M, x: View<'_, T>) -> Array<T> {
    let mut items = m.pardo("items", x.len(), |p, i| p.read(x, i));
    m.show(&items, Structure::Network);
    for run in doublings(x.len()) {
        m.phase("mirror", |m| compare_exchange(m, &mut items, |i| i ^ (2 * run - 1)));
        for half in doublings(run).rev() {
            m.phase("split", |m| compare_exchange(m, &mut items, |i| i ^ half));
        }
    }
    items
}

/// One layer of the network: the higher of each cell and its `partner` puts the two in order.
fn compare_exchange<M: Machine, T: Value + Ord>(
    m: &mut M,
    items: &mut Array<T>,
    partner: impl Fn(usize) -> usize + Sync,
) {
    m.rewrite(items, items.len(), |p, high, items| {
        let low = partner(high);
        let pair = (low < high).then(|| (p.read(items, low), p.read(items, high)));
        pair.filter(|(x, y)| x > y).into_iter().flat_map(move |(x, y)| [(low, y), (high, x)])
    });
}
