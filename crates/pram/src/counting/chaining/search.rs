//! Scores for any anchors, by a search of a tree of bounds.
//!
//! The ends are in the order of a k-d tree over `b`, `d`, `c` and `b - d`. Every test that an offer makes compares one of
//! those four with a constant, so it cuts O(n^(3/4)) nodes; and in a node that no test cuts, the bound is attained.

use super::ChainRules;
use super::anchor::{Anchor, Line, WIDTH};
use super::bounds::Bounds;
use crate::primitives::blocks;
use crate::simd::vectorized;

/// How many anchors ahead the loads start.
const AHEAD: usize = 4;

/// Scores the anchors from `first` on. Those before it have their scores, and start earlier.
pub(super) fn score(anchors: &mut [Anchor], mut first: usize, rules: ChainRules) {
    let mut tree = Bounds::new(Line::new(anchors, &spatial_order(anchors)));
    vectorized!(_ => {
        for equal_starts in anchors[first..].chunk_by_mut(|x, y| x.a == y.a) {
            for (at, anchor) in (first..).zip(&mut *equal_starts) {
                tree.prefetch(at + AHEAD);
                anchor.score = anchor.weight + tree.best_offer(at, &anchor.window(rules));
            }
            for (at, anchor) in (first..).zip(&*equal_starts) {
                tree.insert(at, anchor.score);
            }
            first += equal_starts.len();
        }
    });
}

fn spatial_order(anchors: &[Anchor]) -> Vec<u32> {
    let mut points = blocks::tabulate(anchors.len(), |at| {
        let Anchor { b, c, d, .. } = anchors[at];
        ([b, d, c, b - d], at as u32)
    });
    split(&mut points, 0);
    points.iter().map(|point| point.1).collect()
}

/// Cuts at powers of two, so that every node of the tree of bounds is a cell. It recurses at most 32 deep.
fn split(points: &mut [([i64; 4], u32)], axis: usize) {
    let len = points.len();
    if len <= WIDTH {
        return;
    }
    let (middle, next) = (len.next_power_of_two() / 2, (axis + 1) % 4);
    points.select_nth_unstable_by_key(middle, |point| point.0[axis]);
    let (low, high) = points.split_at_mut(middle);
    if blocks::is_parallel(len) {
        rayon::join(|| split(low, next), || split(high, next));
    } else {
        split(low, next);
        split(high, next);
    }
}
