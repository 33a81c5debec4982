//! A wide tree over the anchors' ends, whose nodes bound what any end under them can offer.
//!
//! An offer is the least of `score`, `score - b + a'` and `score - d + c'`, where the successor starts at `a'` and `c'`.
//! A subtree keeps the greatest of each of the three, and the least of those is its bound. The bound is attained if all
//! its ends are allowed, and the same one of the three is least for all of them.

use super::LIMIT;
use super::anchor::{End, Line, WIDTH, Window};
use crate::memory;

/// Enough for 2^33 ends.
const MAX_HEIGHT: usize = 10;

type Lanes = [i64; WIDTH];

/// One lane for each child. The first three fields cover the ends that have a positive score, and the others all ends.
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
    /// Returns whether that changed anything.
    #[inline(always)]
    fn raise(&mut self, lane: usize, &End { b, d, score, .. }: &End) -> bool {
        let old = [self.score[lane], self.score_less_b[lane], self.score_less_d[lane]];
        self.score[lane] = old[0].max(score);
        self.score_less_b[lane] = old[1].max(score - b);
        self.score_less_d[lane] = old[2].max(score - d);
        (score > old[0]) | (score - b > old[1]) | (score - d > old[2])
    }

    fn enclose(&mut self, lane: usize, least: [i64; 3], greatest: [i64; 2]) {
        self.least_b[lane] = self.least_b[lane].min(least[0]);
        self.least_c[lane] = self.least_c[lane].min(least[1]);
        self.least_d[lane] = self.least_d[lane].min(least[2]);
        self.greatest_b[lane] = self.greatest_b[lane].max(greatest[0]);
        self.greatest_d[lane] = self.greatest_d[lane].max(greatest[1]);
    }

    fn extent(&self, lane: usize) -> ([i64; 3], [i64; 2]) {
        (
            [self.least_b[lane], self.least_c[lane], self.least_d[lane]],
            [self.greatest_b[lane], self.greatest_d[lane]],
        )
    }

    /// The children that may hold an end that offers more than `best`, one bit each.
    #[inline(always)]
    fn candidates(&self, window: &Window, best: i64) -> u32 {
        let mut candidates = 0;
        for lane in 0..WIDTH {
            // One of these is negative if a test fails.
            let margins = (window.c - 1 - self.least_c[lane])
                | (window.b[1] - self.least_b[lane])
                | (window.d[1] - self.least_d[lane])
                | (self.greatest_b[lane] - window.b[0])
                | (self.greatest_d[lane] - window.d[0])
                | (self.score[lane] - (best + 1))
                | (self.score_less_b[lane] - (best + 1 - window.a))
                | (self.score_less_d[lane] - (best + 1 - window.c));
            candidates |= u32::from(margins >= 0) << lane;
        }
        candidates
    }

    /// The greatest bound among `lanes`, and its lane.
    #[inline(always)]
    fn most_promising(&self, mut lanes: u32, window: &Window) -> (i64, usize) {
        let mut greatest = 0;
        while lanes != 0 {
            let lane = lanes.trailing_zeros() as usize % WIDTH;
            let overlapping = (self.score_less_b[lane] + window.a).min(self.score_less_d[lane] + window.c);
            greatest = greatest.max(self.score[lane].min(overlapping) * WIDTH as i64 + lane as i64);
            lanes &= lanes - 1;
        }
        (greatest / WIDTH as i64, greatest as usize % WIDTH)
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
}

impl Bounds {
    /// Holds the scores that `line` already has.
    pub(super) fn new(line: Line) -> Self {
        let (mut starts, mut height, mut len, mut width) = ([0; MAX_HEIGHT], 0, 0, line.ends.len() / WIDTH);
        while height == 0 || width > 1 {
            width = width.div_ceil(WIDTH).max(1);
            (starts[height], height, len) = (len, height + 1, len + width);
        }
        let mut tree = Self { line, nodes: memory::filled(len, EMPTY), starts, height };
        for slot in 0..tree.line.slots.len() {
            let (End { b, c, d, .. }, bucket) = (tree.line.ends[slot], slot / WIDTH);
            tree.nodes[bucket / WIDTH].enclose(bucket % WIDTH, [b, c, d], [b, d]);
            tree.spread(slot);
        }
        for level in starts[..height].windows(2) {
            for lane in 0..(level[1] - level[0]) * WIDTH {
                let (child, (least, greatest)) =
                    (lane / WIDTH, tree.nodes[level[0] + lane / WIDTH].extent(lane % WIDTH));
                tree.nodes[level[1] + child / WIDTH].enclose(child % WIDTH, least, greatest);
            }
        }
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
                if !self.nodes[start + index / WIDTH].raise(index % WIDTH, &end) {
                    break;
                }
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

    /// The best offer to an anchor, or 0. The search starts at the anchor's own end, where good offers are likely, and
    /// climbs to the root.
    #[inline(always)]
    pub(super) fn best_offer(&self, anchor: usize, window: &Window) -> i64 {
        let mut own = self.line.slots[anchor] as usize / WIDTH;
        let mut best = self.best_end(own, window, 0);
        for top in 0..self.height {
            let (mut level, mut index, mut pending) = (top, own / WIDTH, [0u8; MAX_HEIGHT]);
            let mut lanes =
                self.nodes[self.starts[top] + index].candidates(window, best) & !(1 << (own % WIDTH));
            own = index;
            while lanes != 0 || level < top {
                if lanes == 0 {
                    (level, index) = (level + 1, index / WIDTH);
                    lanes = pending[level].into();
                    continue;
                }
                let node = &self.nodes[self.starts[level] + index];
                let (bound, lane) = node.most_promising(lanes, window);
                if bound <= best {
                    lanes = 0;
                    continue;
                }
                lanes &= !(1 << lane);
                if node.is_clear(lane, window) {
                    best = bound;
                } else if level == 0 {
                    best = self.best_end(index * WIDTH + lane, window, best);
                } else {
                    pending[level] = lanes as u8;
                    (level, index) = (level - 1, index * WIDTH + lane);
                    lanes = self.nodes[self.starts[level] + index].candidates(window, best);
                }
            }
        }
        best
    }

    #[inline(always)]
    fn best_end(&self, bucket: usize, window: &Window, best: i64) -> i64 {
        let ends = &self.line.ends.as_chunks::<WIDTH>().0[bucket];
        ends.iter().fold(best, |best, end| window.offer(end).max(best))
    }
}
