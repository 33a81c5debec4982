//! All nearest smaller values.

use super::range_minimum::Minima;
use crate::machine::{Array, Machine, Processor, Value, View};

/// For each item of `x`, the index of the nearest smaller item before it, if there is one. That is its *match*.
///
/// A processor for each block of log n items finds the matches within it. The other items of a block descend, so
/// their matches move leftwards, and one walk finds all those that lie in one other block. That block is the one
/// before, or else the two are the nearest lower blocks on either side of the lowest block between them. So each
/// block names two pairs of blocks to walk, and no match is missed.
///
/// CREW, O(n) work, O(log n) depth, O(n) space. From Berkman, Schieber and Vishkin, *Optimal Doubly Logarithmic
/// Parallel Algorithms Based on Finding All Nearest Smaller Values*.
///
/// ```
/// # use pram::{classics::nearest_smaller, machine::{Machine, Native}};
/// let m = &mut Native::new();
/// let x = m.view("x", &[3, 1, 4, 6, 4]);
/// assert_eq!(nearest_smaller(m, x).into_vec(), [None, None, Some(1), Some(2), Some(1)]);
/// ```
pub fn nearest_smaller<M: Machine, T: Value + Ord>(m: &mut M, x: View<'_, T>) -> Array<Option<usize>> {
    let minima = Minima::new(m, x);
    let (n, size, blocks) = (x.len(), minima.size, x.len().div_ceil(minima.size));
    let mut matches = m.phase("match within blocks", |m| {
        m.pardo("match", n, |p, i| {
            let below = p.read(&minima.stacks, i) ^ 1 << (i % size);
            below.checked_ilog2().map(|top| i - i % size + top as usize)
        })
    });

    // The matches in block `left` of the items of block `right` that have none in their own and are at most `ceiling`.
    let walk = |p: &Processor<M>, left: usize, right: usize, ceiling: Option<T>| {
        let mut candidates = (left * size..(left + 1) * size).rev().peekable();
        let open = (right * size..n.min((right + 1) * size))
            .filter(|&i| p.read(&minima.stacks, i).is_power_of_two());
        let items = open
            .map(|i| (i, p.read(x, i)))
            .filter(|(_, item)| ceiling.as_ref().is_none_or(|top| item <= top));
        Vec::from_iter(items.map_while(|(i, item)| {
            while candidates.next_if(|&j| p.read(x, j) >= item).is_some() {}
            candidates.peek().map(|&j| (i, Some(j)))
        }))
    };

    m.phase("match across blocks", |m| {
        m.scatter(&mut matches, blocks.saturating_sub(1), |p, block| walk(p, block, block + 1, None));
        m.scatter(&mut matches, blocks, |p, block| {
            let least = minima.of_blocks(p, block, block);
            // Of two equal items, the later counts as the lower.
            let left = nearest(block, |reach| minima.of_blocks(p, block - reach, block - 1) < least);
            let right =
                nearest(blocks - 1 - block, |reach| minima.of_blocks(p, block + 1, block + reach) <= least);
            left.zip(right)
                .map_or_else(Vec::new, |(left, right)| walk(p, block - left, block + right, Some(least)))
        });
    });
    matches
}

/// The least reach from 1 to `most` that `is_enough`, by a binary search.
fn nearest(most: usize, is_enough: impl Fn(usize) -> bool) -> Option<usize> {
    let (mut low, mut high) = (1, most + 1);
    while low < high {
        let middle = low.midpoint(high);
        if is_enough(middle) { high = middle } else { low = middle + 1 }
    }
    (low <= most).then_some(low)
}
