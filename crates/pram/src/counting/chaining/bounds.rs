//! A wide tree over the anchors' ends, whose nodes bound what any end under them can offer.
//!
//! An offer is the least of `score`, `score - b + a'` and `score - d + c'`, where the successor starts at `a'` and `c'`.
//! A subtree keeps the greatest of each of the three, and the least of those is its bound. The bound is attained if all
//! its ends are allowed, and the same one of the three is least for all of them.

use std::array::from_fn;

use super::LIMIT;
use super::anchor::{End, Line, WIDTH, Window};
use crate::memory;

/// Enough for 2^33 ends.
const MAX_HEIGHT: usize = 10;

type Lanes = [i64; WIDTH];

/// One lane for each child, over the ends that have a positive score.
#[derive(Clone)]
#[repr(align(64))]
struct Node {
    score: Lanes,
    score_less_b: Lanes,
    score_less_d: Lanes,
    least_b: Lanes,
    least_c: Lanes,
    least_d: Lanes,
    greatest_b: Lanes,
    greatest_d: Lanes,
}

const EMPTY: Node = Node {
    score: [0; WIDTH],
    score_less_b: [-LIMIT; WIDTH],
    score_less_d: [-LIMIT; WIDTH],
    least_b: [LIMIT; WIDTH],
    least_c: [LIMIT; WIDTH],
    least_d: [LIMIT; WIDTH],
    greatest_b: [-LIMIT; WIDTH],
    greatest_d: [-LIMIT; WIDTH],
};

impl Node {
    #[inline(always)]
    fn add(&mut self, lane: usize, &End { b, c, d, score }: &End) {
        self.score[lane] = self.score[lane].max(score);
        self.score_less_b[lane] = self.score_less_b[lane].max(score - b);
        self.score_less_d[lane] = self.score_less_d[lane].max(score - d);
        self.least_b[lane] = self.least_b[lane].min(b);
        self.least_c[lane] = self.least_c[lane].min(c);
        self.least_d[lane] = self.least_d[lane].min(d);
        self.greatest_b[lane] = self.greatest_b[lane].max(b);
        self.greatest_d[lane] = self.greatest_d[lane].max(d);
    }

    /// Each child's bound times [`WIDTH`], plus its lane; so the greatest also says which child it is.
    #[inline(always)]
    fn bounds(&self, window: &Window) -> Lanes {
        let mut bounds = [0; WIDTH];
        for (lane, tagged) in bounds.iter_mut().enumerate() {
            let may_hold_one = (self.least_c[lane] < window.c)
                & (self.least_b[lane] <= window.b[1])
                & (self.least_d[lane] <= window.d[1])
                & (self.greatest_b[lane] >= window.b[0])
                & (self.greatest_d[lane] >= window.d[0]);
            let overlapping = (self.score_less_b[lane] + window.a).min(self.score_less_d[lane] + window.c);
            let bound = self.score[lane].min(overlapping) & -i64::from(may_hold_one);
            *tagged = bound * WIDTH as i64 + lane as i64;
        }
        bounds
    }

    /// Whether all of a child's ends are allowed and cost nothing.
    #[inline(always)]
    fn is_clear(&self, lane: usize, window: &Window) -> bool {
        (self.greatest_b[lane] < window.a)
            & (self.greatest_d[lane] < window.c)
            & (self.least_b[lane] >= window.b[0])
            & (self.least_d[lane] >= window.d[0])
    }
}

pub(super) struct Bounds {
    line: Line,
    nodes: Vec<Node>,
    /// Where each level starts in `nodes`, from the lowest up to the root.
    starts: [usize; MAX_HEIGHT],
    height: usize,
    /// How many nodes the searches have looked into.
    pub(super) visits: usize,
}

impl Bounds {
    /// Holds the scores that `line` already has.
    pub(super) fn new(line: Line) -> Self {
        let (mut starts, mut height, mut len, mut width) = ([0; MAX_HEIGHT], 0, 0, line.ends.len() / WIDTH);
        while height == 0 || width > 1 {
            width = width.div_ceil(WIDTH).max(1);
            (starts[height], height, len) = (len, height + 1, len + width);
        }
        let mut tree = Self { line, nodes: memory::filled(len, EMPTY), starts, height, visits: 0 };
        (0..tree.line.ends.len()).for_each(|slot| tree.spread(slot));
        tree
    }

    /// Makes an anchor a candidate for all later searches.
    #[inline(always)]
    pub(super) fn insert(&mut self, anchor: usize, score: i64) {
        let slot = self.line.slots[anchor] as usize;
        self.line.ends[slot].score = score;
        self.spread(slot);
    }

    #[inline(always)]
    fn spread(&mut self, slot: usize) {
        let (end, mut index) = (self.line.ends[slot], slot / WIDTH);
        if end.score > 0 {
            for start in &self.starts[..self.height] {
                self.nodes[start + index / WIDTH].add(index % WIDTH, &end);
                index /= WIDTH;
            }
        }
    }

    /// Starts loading what lies round an anchor's own end.
    #[inline(always)]
    pub(super) fn prefetch(&self, anchor: usize) {
        if let Some(&slot) = self.line.slots.get(anchor) {
            memory::prefetch_whole(self.line.ends.as_chunks::<WIDTH>().0, slot as usize / WIDTH);
            memory::prefetch_whole(&self.nodes, slot as usize / WIDTH / WIDTH);
        }
    }

    /// The best offer, or 0. The search goes depth first, and into the child with the greatest bound first.
    #[inline(always)]
    pub(super) fn best_offer(&mut self, window: &Window, pending: &mut Pending) -> i64 {
        let (mut best, mut level, mut index) = (0, self.height - 1, 0);
        let mut bounds = self.nodes[self.starts[level]].bounds(window);
        loop {
            let tagged = bounds.iter().fold(0, |greatest, &bound| bound.max(greatest));
            let (bound, lane) = (tagged / WIDTH as i64, tagged as usize % WIDTH);
            if bound <= best {
                (level, index) = (level + 1, index / WIDTH);
                if level == self.height {
                    return best;
                }
                bounds = pending.0[level];
                continue;
            }
            self.visits += 1;
            bounds = from_fn(|lane| if bounds[lane] == tagged { 0 } else { bounds[lane] });
            let child = index * WIDTH + lane;
            if self.nodes[self.starts[level] + index].is_clear(lane, window) {
                best = bound;
            } else if level == 0 {
                let ends = &self.line.ends.as_chunks::<WIDTH>().0[child];
                best = ends.iter().fold(best, |best, end| window.offer(end).max(best));
            } else {
                pending.0[level] = bounds;
                (level, index) = (level - 1, child);
                bounds = self.nodes[self.starts[level] + index].bounds(window);
            }
        }
    }
}

/// For each level above a search, the bounds of the children that it has yet to look into.
#[derive(Default)]
pub(super) struct Pending([Lanes; MAX_HEIGHT]);
