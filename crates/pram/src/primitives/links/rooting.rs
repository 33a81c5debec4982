//! Turning the edges of a forest into parents, by its Euler tour.

use std::sync::atomic::Ordering::Relaxed;

use super::chains::stack_by_owner;
use super::lists::{END, Node, Sums};
use crate::memory::{self, LOOKAHEAD};
use crate::primitives::{blocks, broadcast};

/// Each vertex's parent, or `u32::MAX` for one of `roots`. `edges` form a forest with one root in each tree.
pub(super) fn root_at(roots: &[u32], edges: &[[u32; 2]], vertices: usize) -> Vec<u32> {
    // Arc 2e + k leads to end k of edge e. The tour goes on by the reverse of the next arc that leads there.
    let heads = edges.as_flattened();
    let tour = blocks::tabulate(heads.len(), |_| Node::new(END, [1]));
    let tops = stack_by_owner(
        vertices,
        heads.len(),
        |arc| heads[arc],
        |arc, below| tour[arc as usize].link.store(if below == END { END } else { below ^ 1 }, Relaxed),
    );
    // Each stack closes into a ring, except at a root, where the tour starts and ends.
    blocks::for_each(roots.len(), &|block| {
        roots[block].iter().for_each(|&root| tops[root as usize].store(END ^ 1, Relaxed));
    });
    blocks::for_each(heads.len(), &|block| {
        let (mut bottoms, mut len) = (vec![0; block.len()], 0);
        for arc in block {
            bottoms[len] = arc as u32;
            len += usize::from(tour[arc].link.load(Relaxed) == END);
        }
        for (at, &arc) in bottoms[..len].iter().enumerate() {
            memory::prefetch(&tops, heads[bottoms[(at + LOOKAHEAD).min(len - 1)] as usize] as usize);
            tour[arc as usize].link.store(tops[heads[arc as usize] as usize].load(Relaxed) ^ 1, Relaxed);
        }
    });
    drop(tops);

    let to_end = Sums::of(tour);
    let mut parents = broadcast(u32::MAX, vertices);
    let shared = memory::atomic(&mut parents);
    blocks::for_each(edges.len(), &|block| {
        let mut batch = [[0; 2]; 64];
        for start in block.clone().step_by(batch.len()) {
            let batch = &mut batch[..(block.end - start).min(64)];
            for (edge, link) in (start..).zip(batch.iter_mut()) {
                // The tour goes down an edge before it comes up.
                let child = usize::from(to_end.from(2 * edge + 1) > to_end.from(2 * edge));
                *link = [edges[edge][child], edges[edge][1 - child]];
                memory::prefetch(shared, link[0] as usize);
            }
            batch.iter().for_each(|&[child, parent]| shared[child as usize].store(parent, Relaxed));
        }
    });
    parents
}
