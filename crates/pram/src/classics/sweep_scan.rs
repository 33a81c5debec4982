//! Prefix sums by a sweep up a balanced tree and a sweep down it.

use super::reduce::halve;
use crate::machine::{Array, Machine, Structure, Value, View};
use crate::primitives::Monoid;

/// The exclusive prefix sums of `x`. Going up, each node of the tree learns the sum of its leaves. Going
/// down, it learns the sum of all the leaves to their left.
///
/// EREW, O(n) work, O(log n) depth, O(n) space. From Blelloch, *Prefix Sums and Their Applications*.
/// Each level is an array of its own here, so n need not be a power of two.
///
/// ```
/// # use pram::{classics::sweep_scan, machine::{Machine, Native}, primitives::Sum};
/// let m = &mut Native::new();
/// let x = m.view("x", &[3, 1, 4, 1, 5]);
/// assert_eq!(sweep_scan(m, x, Sum).into_vec(), [0, 3, 4, 8, 9]);
/// ```
pub fn sweep_scan<M: Machine, T: Value>(m: &mut M, x: View<'_, T>, monoid: impl Monoid<T>) -> Array<T> {
    let levels = m.phase("up-sweep", |m| {
        let mut levels = vec![halve(m, x, &monoid)];
        m.show(x, Structure::Level);
        m.show(&levels[0], Structure::Level);
        while let Some(top) = levels.last().filter(|top| top.len() > 2) {
            levels.push(halve(m, top.view(), &monoid));
        }
        levels
    });

    m.phase("down-sweep", |m| {
        let mut before = m.pardo("before", 1, |_, _| monoid.identity());
        m.show(&before, Structure::Level);
        for sums in levels.iter().rev().map(Array::view).chain([x]) {
            // The left child has its parent's prefix. The right child has the left child's sum as well.
            before = m.pardo_chunks("before", sums.len(), |p, parent| {
                let left = p.read(&before, parent);
                let right = monoid.combine(&left, &p.read(sums, 2 * parent));
                [left, right]
            });
        }
        before
    })
}
