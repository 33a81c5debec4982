//! Reduction up a balanced tree.

use crate::machine::{Array, Machine, Structure, Value, View};
use crate::primitives::Monoid;

/// All of `x`, combined from left to right. Each round combines neighbours, which halves the array.
///
/// EREW, O(n) work, O(log n) depth, O(n) space. From JáJá, *An Introduction to Parallel Algorithms*.
///
/// ```
/// # use pram::{classics::reduce, machine::{Machine, Native}, primitives::Sum};
/// let m = &mut Native::new();
/// let x = m.view("x", &[3, 1, 4, 1, 5]);
/// assert_eq!(reduce(m, x, Sum), 14);
/// ```
pub fn reduce<M: Machine, T: Value>(m: &mut M, x: View<'_, T>, monoid: impl Monoid<T>) -> T {
    let mut sums = halve(m, x, &monoid);
    m.show(x, Structure::Level);
    m.show(&sums, Structure::Level);
    while sums.len() > 1 {
        sums = halve(m, sums.view(), &monoid);
    }
    if sums.is_empty() { monoid.identity() } else { monoid.combine(&monoid.identity(), &m.get(&sums, 0)) }
}

/// The next level of the tree. An odd item out moves up alone.
pub(super) fn halve<M: Machine, T: Value>(m: &mut M, x: View<'_, T>, monoid: &impl Monoid<T>) -> Array<T> {
    m.pardo("sums", x.len().div_ceil(2), move |p, i| {
        let left = p.read(x, 2 * i);
        if 2 * i + 1 < x.len() { monoid.combine(&left, &p.read(x, 2 * i + 1)) } else { left }
    })
}
