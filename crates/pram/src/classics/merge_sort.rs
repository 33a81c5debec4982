//! Merge sort, as a recursion.

use crate::machine::{Array, Machine, Value, View};

/// `x` in ascending order. Equal items keep their order. The two halves are sorted side by side, and then merged.
///
/// EREW, O(n log² n) work, O(log² n) depth, O(n) space. From JáJá, *An Introduction to Parallel Algorithms*.
/// The machine's merge is Batcher's network, of O(n log n) work; a merge of linear work would make it O(n log n).
///
/// ```
/// # use pram::{classics::merge_sort, machine::{Machine, Native}};
/// let m = &mut Native::new();
/// let x = m.view("x", &[3, 1, 4, 1, 5]);
/// assert_eq!(merge_sort(m, x).into_vec(), [1, 1, 3, 4, 5]);
/// ```
pub fn merge_sort<M: Machine, T: Value + Ord>(m: &mut M, x: View<'_, T>) -> Array<T> {
    if x.len() <= 1 {
        return m.phase("single items", |m| m.pardo("sorted", x.len(), |p, i| p.read(x, i)));
    }
    let (left, right) = x.split_at(x.len() / 2);
    let (left, right) = m.join(|m| merge_sort(m, left), |m| merge_sort(m, right));
    m.phase("merge", |m| m.merge("sorted", left.view(), right.view(), T::clone))
}
