//! Merging in linear work, by partitioning.

use crate::machine::{Array, Machine, Value, View};

/// Merges two ascending arrays; of equal items, `left`'s come first.
///
/// The result is cut into pieces of log n cells. One processor for each piece finds by a binary search how many
/// items of `left` come before it, and then merges its piece alone.
///
/// CREW, O(n) work, O(log n) depth, O(n) space. From Odeh, Green, Mwassi, Shmueli and Birk, *Merge Path: Parallel
/// Merging Made Simple*. If an array does not ascend, the result means nothing.
///
/// ```
/// # use pram::{classics::optimal_merge, machine::{Machine, Native}};
/// let m = &mut Native::new();
/// let (left, right) = (m.view("left", &[1, 4, 5]), m.view("right", &[2, 4]));
/// assert_eq!(optimal_merge(m, left, right).into_vec(), [1, 2, 4, 4, 5]);
/// ```
pub fn optimal_merge<M: Machine, T: Value + Ord + Default>(
    m: &mut M,
    left: View<'_, T>,
    right: View<'_, T>,
) -> Array<T> {
    let n = left.len() + right.len();
    let size = n.max(2).ilog2() as usize;
    let cuts = m.phase("partition", |m| {
        m.pardo("cut of left", n.div_ceil(size), |p, piece| {
            let before = piece * size;
            let (mut low, mut high) = (before.saturating_sub(right.len()), before.min(left.len()));
            while low < high {
                let i = low.midpoint(high);
                if p.read(left, i) <= p.read(right, before - 1 - i) { low = i + 1 } else { high = i }
            }
            low
        })
    });

    m.phase("merge the pieces", |m| {
        let mut merged = m.pardo("merged", n, |_, _| T::default());
        m.scatter(&mut merged, cuts.len(), |p, piece| {
            let mut i = p.read(&cuts, piece);
            Vec::from_iter((piece * size..n.min((piece + 1) * size)).map(|cell| {
                let j = cell - i;
                let from_left = j == right.len() || i < left.len() && p.read(left, i) <= p.read(right, j);
                let item = if from_left { p.read(left, i) } else { p.read(right, j) };
                i += usize::from(from_left);
                (cell, item)
            }))
        });
        merged
    })
}
