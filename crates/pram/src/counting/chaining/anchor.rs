//! An anchor in its two roles: it looks for a predecessor, and is then offered as one.

use std::sync::atomic::Ordering::Relaxed;

use super::{ChainRules, LIMIT};
use crate::memory;
use crate::primitives::blocks;

/// The ends under one node of the tree of bounds, and the children of any other.
pub(super) const WIDTH: usize = 8;

/// The spans `a..b` and `c..d`.
#[derive(Clone, Copy)]
pub(super) struct Anchor {
    pub(super) a: i64,
    pub(super) b: i64,
    pub(super) c: i64,
    pub(super) d: i64,
    pub(super) weight: i64,
    pub(super) score: i64,
}

/// What a successor needs to know of an anchor. The score stays 0 until the sweep has passed the anchor's start.
#[derive(Clone, Copy, Default)]
#[repr(align(32))]
pub(super) struct End {
    pub(super) b: i64,
    pub(super) c: i64,
    pub(super) d: i64,
    pub(super) score: i64,
}

/// Where an anchor starts, and the least and greatest `b` and `d` that its predecessor may have.
pub(super) struct Window {
    pub(super) a: i64,
    pub(super) c: i64,
    pub(super) b: [i64; 2],
    pub(super) d: [i64; 2],
}

impl Anchor {
    #[inline(always)]
    pub(super) fn end(&self) -> End {
        End { b: self.b, c: self.c, d: self.d, score: self.score }
    }

    #[inline(always)]
    pub(super) fn window(&self, rules: ChainRules) -> Window {
        let gap = rules.max_gap.unwrap_or(u64::MAX).min(2 * LIMIT as u64) as i64;
        let ends =
            |start: i64, end: i64| [start - gap, if rules.overlaps { end - 1 } else { start.min(end - 1) }];
        Window { a: self.a, c: self.c, b: ends(self.a, self.b), d: ends(self.c, self.d) }
    }
}

impl Window {
    /// The score of `end` less the cost of following it, or 0 if that is not allowed.
    #[inline(always)]
    pub(super) fn offer(&self, end: &End) -> i64 {
        let is_allowed = (end.c < self.c)
            & (self.b[0] <= end.b)
            & (end.b <= self.b[1])
            & (self.d[0] <= end.d)
            & (end.d <= self.d[1]);
        let overlap = (end.b - self.a).max(end.d - self.c).max(0);
        if is_allowed { end.score - overlap } else { 0 }
    }
}

/// The anchors' ends, in an order that keeps the predecessors of any anchor close together.
pub(super) struct Line {
    /// Padded to a multiple of [`WIDTH`].
    pub(super) ends: Vec<End>,
    /// Where each anchor's end is.
    pub(super) slots: Vec<u32>,
}

impl Line {
    pub(super) fn new(anchors: &[Anchor], order: &[u32]) -> Self {
        let mut slots = memory::zeroed(order.len());
        let cells = memory::atomic(&mut slots);
        let ends = blocks::tabulate(order.len().next_multiple_of(WIDTH), |slot| {
            order.get(slot).map_or_else(End::default, |&at| {
                cells[at as usize].store(slot as u32, Relaxed);
                anchors[at as usize].end()
            })
        });
        Self { ends, slots }
    }
}
