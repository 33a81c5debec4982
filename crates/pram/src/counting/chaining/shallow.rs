//! Scores for anchors that each overlap few others: those are tried one by one, and a prefix maximum covers the rest.

use super::ChainRules;
use super::anchor::{Anchor, End, Line};
use crate::counting::algebra::Maximum;
use crate::counting::prefix_tree::PrefixTree;
use crate::memory;
use crate::primitives::argsort;
use crate::simd::vectorized;

/// With more overlaps than this for each anchor, the search of a tree of bounds is faster.
const TRIALS_EACH: usize = 64;

/// How many anchors ahead the loads start.
const AHEAD: usize = 12;

/// How many anchors are sampled to see whether this route is worth starting.
const SAMPLES: usize = 256;

/// Whether few anchors start inside a typical one, on the first sequence.
pub(super) fn is_promising(anchors: &[Anchor]) -> bool {
    let samples = (0..anchors.len()).step_by(anchors.len() / SAMPLES + 1);
    let inside = |at: usize| anchors[at..].partition_point(|later| later.a <= anchors[at].b);
    samples.clone().map(inside).sum::<usize>() <= TRIALS_EACH * samples.len()
}

/// Scores the anchors until the overlaps prove too many, and returns how many it has scored: at most `most`. It never
/// stops between equal starts. `rules` set no limit on gaps.
pub(super) fn score(anchors: &mut [Anchor], rules: ChainRules, most: usize) -> usize {
    let Line { ends, slots } = &mut Line::new(anchors, &argsort(anchors.len(), |at| anchors[at].d));
    // The scores of the anchors that end before the sweep, by slot; and the anchors that it is passing through.
    let mut passed = PrefixTree::new(&Maximum, ends.len());
    let mut open: Vec<(End, u32)> = Vec::new();
    let (mut first, mut trials) = (0, 0);
    vectorized!(simd => {
        while let Some(&Anchor { a: start, .. }) = anchors.get(first) {
            let mut kept = 0;
            for at in 0..open.len() {
                let (end, slot) = open[at];
                if end.b < start {
                    passed.insert(simd, slot as usize, &(end.score as u64));
                } else {
                    (open[kept], kept) = ((end, slot), kept + 1);
                }
            }
            open.truncate(kept);

            let mut next = first;
            while anchors.get(next).is_some_and(|anchor| anchor.a == start) {
                if next == most || trials > TRIALS_EACH * next + anchors.len() {
                    anchors[first..next].iter_mut().for_each(|anchor| anchor.score = 0);
                    return first;
                }
                if let Some(&slot) = slots.get(next + AHEAD) {
                    passed.prefetch(slot as usize);
                    memory::prefetch(ends, slot as usize);
                    memory::prefetch(ends, (slot as usize).saturating_sub(2));
                }
                let (window, own) = (anchors[next].window(rules), slots[next] as usize);
                let mut best = open.iter().fold(0, |best, (end, _)| window.offer(end).max(best));
                let mut slot = own;
                while slot > 0 && ends[slot - 1].d >= window.c {
                    slot -= 1;
                    best = best.max(window.offer(&ends[slot]));
                }
                anchors[next].score = anchors[next].weight + best.max(passed.sum_before(slot) as i64);
                (next, trials) = (next + 1, trials + open.len() + own - slot);
            }

            for (anchor, &slot) in anchors[first..next].iter().zip(&slots[first..]) {
                if anchor.score > 0 {
                    ends[slot as usize].score = anchor.score;
                    open.push((anchor.end(), slot));
                }
            }
            first = next;
        }
        first
    })
}
