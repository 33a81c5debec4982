//! Skipping the edges inside a giant component, as in Sutton, Ben-Nun and Barak's Afforest.
//!
//! One bit a vertex stays in the cache, where a link a vertex does not.

use std::ops::Range;

use super::sets::Sets;
use crate::primitives::blocks::{self, BLOCK};

/// The vertices whose roots show whether one set has most.
const SAMPLE: usize = 255;

/// Some vertices that are known to be in one set, a bit each. It is empty until most are.
#[derive(Default)]
pub(super) struct Giant(Vec<u64>);

/// Cuts `0..edges` into stages that double, between which to look for a giant. A random graph has nearly all its
/// vertices in one component after the first.
pub(super) fn stages(vertices: usize, edges: usize) -> impl Iterator<Item = Range<usize>> {
    let first = (vertices + vertices / 4).max(1);
    // A look costs more than an edge for every vertex, so a short last stage joins the one before.
    let end = move |end: usize| if end + 3 * vertices / 2 >= edges { edges } else { end };
    std::iter::successors(Some(0..end(first)), move |done| {
        (done.end < edges).then(|| done.end..end(2 * done.end))
    })
}

impl Giant {
    /// Looks again, unless nearly every vertex is in it already.
    pub(super) fn update(&mut self, sets: &Sets) {
        let len = sets.len();
        let sample = (0..SAMPLE).map(|at| (at * len / SAMPLE) as u32);
        if len == 0 || !self.0.is_empty() && sample.clone().all(|vertex| self.holds(vertex) == 1) {
            return;
        }
        let mut roots: Vec<_> = sample.map(|vertex| sets.find(vertex)).collect();
        roots.sort_unstable();
        let median = roots[SAMPLE / 2];
        if roots.iter().filter(|&&root| root == median).count() <= SAMPLE / 2 {
            return;
        }
        self.0 = vec![0; len.div_ceil(64)];
        blocks::for_each_part(len, self.0.chunks_mut(BLOCK / 64).collect(), &|block, words: &mut [u64]| {
            sets.for_each_root(blocks::range(block, len), |vertex, root| {
                words[vertex as usize % BLOCK / 64] |= u64::from(root == median) << (vertex % 64);
            });
        });
    }

    #[inline(always)]
    fn holds(&self, vertex: u32) -> u64 {
        self.0[vertex as usize / 64] >> (vertex % 64) & 1
    }

    /// Those of `edges` that may join two sets, in order. They are copied to `room` if any can be left out.
    #[inline]
    pub(super) fn sift<'a>(&self, edges: &'a [[u32; 2]], room: &'a mut Vec<[u32; 2]>) -> &'a [[u32; 2]] {
        if self.0.is_empty() {
            return edges;
        }
        if room.len() < edges.len() {
            room.resize(edges.len(), [0; 2]);
        }
        let mut kept = 0;
        for &[u, v] in edges {
            room[kept] = [u, v];
            kept += 1 - (self.holds(u) & self.holds(v)) as usize;
        }
        &room[..kept]
    }
}
