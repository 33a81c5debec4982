//! Walks up a forest: what pointer jumping computes, in linear work.

use std::sync::atomic::Ordering::Relaxed;

use super::writes::{Stray, Strays};
use super::{NONE, blocks};
use crate::memory::{self, LOOKAHEAD};

/// The root above each node. A root's parent is itself or `NONE`.
pub(crate) fn roots(parents: &[u32]) -> Vec<u32> {
    try_roots(parents).expect("the parents form a forest")
}

/// [`roots`], or a node that has no root, because a parent above it is out of range or closes a cycle.
pub(crate) fn try_roots(parents: &[u32]) -> Result<Vec<u32>, Stray> {
    let (mut roots, strays) = (super::broadcast(NONE, parents.len()), Strays::default());
    let known = memory::atomic(&mut roots);
    // Threads that meet on a path repeat a little work, and store the same root.
    blocks::for_each(parents.len(), &|block| {
        for start in block {
            // Most walks end within a few steps. Each is fetched once the one before it has arrived.
            for (ahead, steps) in [(LOOKAHEAD, 1), (LOOKAHEAD / 2, 2), (LOOKAHEAD / 4, 3)] {
                let up = |node: usize, _| parents.get(node).map_or(node, |&parent| parent as usize);
                let coming = (0..steps).fold(start + ahead, up);
                memory::prefetch(parents, coming);
                memory::prefetch(known, coming);
            }
            let (mut top, mut walked) = (start, 0);
            let root = loop {
                match (known[top].load(Relaxed), parents[top]) {
                    (NONE, parent) if parent == NONE || parent as usize == top => break top as u32,
                    (NONE, parent) if (parent as usize).max(walked) >= parents.len() => {
                        return strays.note(start);
                    }
                    (NONE, parent) => (top, walked) = (parent as usize, walked + 1),
                    (root, _) => break root,
                }
            };
            let mut node = start;
            while node != top {
                known[node].store(root, Relaxed);
                node = parents[node] as usize;
            }
            if top == start {
                known[top].store(root, Relaxed);
            }
        }
    });
    strays.verdict().map(|()| roots)
}

/// For each node on the path from one of `starts` to its root, the node before it, or itself if it is the start.
/// Fails with a start that has no root.
pub(crate) fn paths_to_roots(parents: &[u32], starts: &[u32]) -> Result<Vec<u32>, Stray> {
    let (mut before, strays) = (super::broadcast(NONE, parents.len()), Strays::default());
    let shared = memory::atomic(&mut before);
    blocks::for_each(starts.len(), &|block| {
        for &start in &starts[block] {
            let (mut from, mut node) = (start, start);
            for walked in 0.. {
                if (node as usize).max(walked) >= parents.len() {
                    return strays.note(start as usize);
                }
                shared[node as usize].store(from, Relaxed);
                (from, node) = (node, parents[node as usize]);
                if node == from || node == NONE {
                    break;
                }
            }
        }
    });
    strays.verdict().map(|()| before)
}
