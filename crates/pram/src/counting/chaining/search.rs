//! Scores for any anchors, by a search of a tree of bounds.
//!
//! The ends first stay in order of `d`, which is fast on alignments but promises nothing. If the searches grow long, the
//! ends are put in the order of a k-d tree over `b`, `d`, `c` and `b - d`. Every test that an offer makes compares one
//! of those four with a constant, so it cuts O(n^(3/4)) nodes; and in a node that no test cuts, the bound is attained.

use super::anchor::{Anchor, Line, WIDTH};
use super::bounds::{Bounds, Pending};
use super::{ChainRoute, ChainRules};
use crate::primitives::blocks;
use crate::simd::vectorized;

/// With more visits than this for each anchor, the k-d order is faster.
const VISITS_EACH: usize = 48;

/// How many anchors ahead the loads start.
const AHEAD: usize = 4;

/// Scores the anchors from `first` on. `line` is in order of `d`, and has the scores of those before.
pub(super) fn score(anchors: &mut [Anchor], first: usize, line: Line, rules: ChainRules, route: ChainRoute) {
    let len = anchors.len();
    let sorted = match route {
        ChainRoute::Spatial => 0,
        ChainRoute::Switching => len / 2,
        ChainRoute::Shallow | ChainRoute::Sorted => len,
    };
    if first < len {
        let first = sweep(anchors, first, sorted, Bounds::new(line), rules, VISITS_EACH);
        if first < len {
            let line = Line::new(anchors, &spatial_order(anchors));
            sweep(anchors, first, len, Bounds::new(line), rules, usize::MAX);
        }
    }
}

/// Scores from `first` until `last`, or until the visits pass `each` for an anchor, and returns where it stopped. That
/// is never between equal starts.
fn sweep(
    anchors: &mut [Anchor],
    mut first: usize,
    last: usize,
    mut tree: Bounds,
    rules: ChainRules,
    each: usize,
) -> usize {
    let mut pending = Pending::default();
    vectorized!(_ => {
        while let Some(&Anchor { a: start, .. }) = anchors.get(first) {
            let mut next = first;
            while anchors.get(next).is_some_and(|anchor| anchor.a == start) {
                if next == last || tree.visits > each.saturating_mul(next).saturating_add(anchors.len()) {
                    anchors[first..next].iter_mut().for_each(|anchor| anchor.score = 0);
                    return first;
                }
                tree.prefetch(next + AHEAD);
                let anchor = &mut anchors[next];
                anchor.score = anchor.weight + tree.best_offer(&anchor.window(rules), &mut pending);
                next += 1;
            }
            for (at, anchor) in (first..).zip(&anchors[first..next]) {
                tree.insert(at, anchor.score);
            }
            first = next;
        }
        first
    })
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
