//! Disjoint sets that many threads search and join at once.

use std::hint::select_unpredictable;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use crate::memory;
use crate::primitives::blocks;

/// Set in the cell of a root, whose other bits then hold the lowest bid for it.
const ROOT: u32 = 1 << 31;

const NO_BID: u32 = u32::MAX;

/// How many edges ahead to fetch the cells of the ends. Their parents' cells follow at half this distance.
const AHEAD: usize = 16;

/// Each node's cell holds a node above it, or marks it as a root.
///
/// A link is only ever replaced by one to an ancestor, so a thread that reads an old one still finds the root.
pub(super) struct Sets(Vec<AtomicU32>);

impl Sets {
    pub(super) fn new(len: usize) -> Self {
        super::assert_few_enough(len);
        Self(blocks::tabulate(len, |_| AtomicU32::new(NO_BID)))
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    /// The node's parent, or itself if it is a root.
    #[inline(always)]
    pub(super) fn above(&self, node: u32) -> u32 {
        let cell = self.0[node as usize].load(Relaxed);
        select_unpredictable(cell >= ROOT, node, cell)
    }

    /// The root of the node's set. It halves the path.
    #[inline(always)]
    pub(super) fn find(&self, mut node: u32) -> u32 {
        loop {
            let parent = self.above(node);
            let grandparent = self.above(parent);
            if parent == grandparent {
                return parent;
            }
            self.0[node as usize].store(grandparent, Relaxed);
            node = grandparent;
        }
    }

    /// Calls `visit` with the place of each of `edges` and the roots of its ends.
    #[inline(always)]
    pub(super) fn for_each_pair_of_roots(&self, edges: &[[u32; 2]], mut visit: impl FnMut(usize, [u32; 2])) {
        for (at, &[u, v]) in edges.iter().enumerate() {
            if let Some(&[[u, v], .., [x, y]]) = edges.get(at + AHEAD / 2..=at + AHEAD) {
                for coming in [x, y, self.above(u), self.above(v)] {
                    memory::prefetch(&self.0, coming as usize);
                }
            }
            visit(at, [self.find(u), self.find(v)]);
        }
    }

    /// Calls `visit` with each of `nodes` and its root.
    #[inline(always)]
    pub(super) fn for_each_root(&self, nodes: std::ops::Range<usize>, mut visit: impl FnMut(u32, u32)) {
        for node in nodes {
            if node + AHEAD < self.len() {
                memory::prefetch(&self.0, self.above((node + AHEAD) as u32) as usize);
            }
            visit(node as u32, self.find(node as u32));
        }
    }

    /// Joins two sets under the smaller root, while other threads do the same. No root may have a bid.
    #[inline(always)]
    pub(super) fn unite(&self, [mut x, mut y]: [u32; 2]) {
        while x != y
            && self.0[x.max(y) as usize].compare_exchange(NO_BID, x.min(y), Relaxed, Relaxed).is_err()
        {
            (x, y) = (self.find(x), self.find(y));
        }
    }

    /// Puts a root, which no other thread may link, under another node.
    #[inline(always)]
    pub(super) fn link(&self, root: u32, parent: u32) {
        self.0[root as usize].store(parent, Relaxed);
    }

    /// Bids a number below 2³¹ − 1 for a root, at a time when no thread links any.
    #[inline(always)]
    pub(super) fn bid(&self, root: u32, bid: u32) {
        let cell = &self.0[root as usize];
        if cell.load(Relaxed) > ROOT | bid {
            cell.fetch_min(ROOT | bid, Relaxed);
        }
    }

    /// The lowest bid for the node, if it is a root. With no bid it is 2³¹ − 1.
    #[inline(always)]
    pub(super) fn lowest_bid(&self, node: u32) -> Option<u32> {
        self.0[node as usize].load(Relaxed).checked_sub(ROOT)
    }

    /// Forgets the bids for a root.
    #[inline(always)]
    pub(super) fn release(&self, root: u32) {
        self.0[root as usize].store(NO_BID, Relaxed);
    }
}
