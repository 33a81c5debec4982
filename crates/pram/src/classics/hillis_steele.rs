//! Prefix sums by doubling.

use super::doublings;
use crate::machine::{Array, Machine, Structure, Value, View};
use crate::primitives::Monoid;

/// The inclusive prefix sums of `x`. Each cell holds the sum of a window that ends at it, and each round
/// doubles the window by adding the one before.
///
/// EREW, O(n log n) work, O(log n) depth, O(n) space. From Hillis and Steele, *Data Parallel Algorithms*.
/// A round takes two steps here: in one, a cell's owner and the processor to its right would both read it.
///
/// ```
/// # use pram::{classics::hillis_steele_scan, machine::{Machine, Native}, primitives::Sum};
/// let m = &mut Native::new();
/// let x = m.view("x", &[3, 1, 4, 1, 5]);
/// assert_eq!(hillis_steele_scan(m, x, Sum).into_vec(), [3, 4, 8, 9, 14]);
/// ```
pub fn hillis_steele_scan<M: Machine, T: Value>(
    m: &mut M,
    x: View<'_, T>,
    monoid: impl Monoid<T>,
) -> Array<T> {
    let n = x.len();
    let mut sums = m.pardo("sums", n, |p, i| p.read(x, i));
    m.show(&sums, Structure::Network);
    for window in doublings(n) {
        let before = m.pardo("before", n, |p, i| match i.checked_sub(window) {
            Some(earlier) => p.read(&sums, earlier),
            None => monoid.identity(),
        });
        m.show(&before, Structure::Network);
        sums = m.pardo("sums", n, |p, i| monoid.combine(&p.read(&before, i), &p.read(&sums, i)));
    }
    sums
}
