//! Quicksort, as a recursion on the parts of one array.

use std::cmp::Ordering;

use crate::machine::{Array, Machine, Value, View, ViewMut};
use crate::primitives::{Random, Scan, monoid};

/// `x` in ascending order. Equal items keep their order. The items are partitioned about a random pivot, and
/// those below it and those above it are sorted side by side, where they lie.
///
/// EREW, O(n log n) expected work, O(log² n) expected depth, O(n) space. The bounds hold for any input that is
/// chosen without knowing the draws. From Hoare, *Quicksort*, with the partition by prefix sums of Blelloch,
/// *Prefix Sums and Their Applications*. Items that equal the pivot form a third part, which is done.
///
/// ```
/// # use pram::{classics::quicksort, machine::{Machine, Native}, primitives::Random};
/// let m = &mut Native::new();
/// let x = m.view("x", &[3, 1, 4, 1, 5]);
/// assert_eq!(quicksort(m, x, Random::new(7)).into_vec(), [1, 1, 3, 4, 5]);
/// ```
pub fn quicksort<M: Machine, T: Value + Ord>(m: &mut M, x: View<'_, T>, random: Random) -> Array<T> {
    let mut items = m.pardo("items", x.len(), |p, i| p.read(x, i));
    sort(m, items.view_mut(), random);
    items
}

fn sort<M: Machine, T: Value + Ord>(m: &mut M, mut items: ViewMut<'_, T>, random: Random) {
    if items.len() <= 1 {
        return;
    }
    let pivot = random.below(0, items.len());
    let [below, equal] = m.phase("partition", |m| partition(m, &mut items, pivot));
    let (low, rest) = items.split_at(below);
    let high = rest.slice(equal..);
    m.join(|m| sort(m, low, random.stream(0)), |m| sort(m, high, random.stream(1)));
}

/// Puts the items below `items[pivot]` first and those above it last. Returns how many are below, and how many equal.
fn partition<M: Machine, T: Value + Ord>(m: &mut M, items: &mut ViewMut<'_, T>, pivot: usize) -> [usize; 2] {
    let n = items.len();
    let pivot = m.get(items.view(), pivot);
    let pivot = m.broadcast("pivot", pivot, n);
    let parts = m.pardo("part", n, |p, i| match p.read(items.view(), i).cmp(&p.receive(&pivot)) {
        Ordering::Less => 0,
        Ordering::Equal => 1,
        Ordering::Greater => 2,
    });

    // One scan counts all three parts.
    let add = monoid([0; 3], |x: &[usize; 3], y| [x[0] + y[0], x[1] + y[1], x[2] + y[2]]);
    let (places, [below, equal, _]) = m.scan(
        "place in part",
        n,
        Scan::exclusive(add),
        |p, i| [[1, 0, 0], [0, 1, 0], [0, 0, 1]][p.read(&parts, i)],
        |p, i, before| before[p.read(&parts, i)],
    );
    let starts = m.broadcast("starts", [0, below, below + equal], n);
    m.update(items, n, |p, i, items| {
        Some((p.receive(&starts)[p.read(&parts, i)] + p.read(&places, i), p.read(items, i)))
    });
    [below, equal]
}
