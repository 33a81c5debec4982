//! Connected components of a list of edges, by a union-find that all threads share.

use super::giant::{self, Giant};
use super::sets::Sets;
use crate::primitives::blocks::{self, BLOCK};

/// The edges that are sifted at once: few enough to stay in the first-level cache.
const RUN: usize = 1 << 11;

/// Each vertex's connected component, and the number of components. They are numbered from 0 in the order of their
/// smallest vertices. Edges come in any order, and may repeat or be loops.
///
/// O((n + m) log n) work at worst, and close to linear. From Dhulipala, Hong and Shun, "ConnectIt".
///
/// Panics if an end is not below `vertices`.
///
/// ```
/// assert_eq!(pram::primitives::component_labels(4, &[[3, 0], [1, 1]]), (vec![0, 1, 2, 0], 3));
/// ```
pub fn component_labels(vertices: usize, edges: &[[u32; 2]]) -> (Vec<u32>, usize) {
    let (sets, mut giant) = (Sets::new(vertices), Giant::default());
    for stage in giant::stages(vertices, edges.len()) {
        if stage.start > 0 {
            giant.update(&sets);
        }
        let edges = &edges[stage];
        blocks::for_each(edges.len(), &|block| {
            let mut room = Vec::new();
            for run in edges[block].chunks(RUN) {
                sets.for_each_pair_of_roots(giant.sift(run, &mut room), |_, roots| sets.unite(roots));
            }
        });
    }
    number(&sets)
}

/// Numbers the sets, whose roots are their smallest members.
fn number(sets: &Sets) -> (Vec<u32>, usize) {
    let len = sets.len();
    // For each 32 vertices: which are roots, and how many roots come before them in their block.
    let mut words = vec![[0u32; 2]; len.div_ceil(32)];
    blocks::for_each_part(len, words.chunks_mut(BLOCK / 32).collect(), &|block, words: &mut [[u32; 2]]| {
        let mut before = 0;
        for (word, first) in words.iter_mut().zip((block * BLOCK..).step_by(32)) {
            let vertices = first as u32..len.min(first + 32) as u32;
            let roots = vertices.fold(0, |roots, v| roots | u32::from(sets.above(v) == v) << (v % 32));
            (*word, before) = ([roots, before], before + roots.count_ones());
        }
    });
    let mut count = 0;
    let in_block =
        |words: &[[u32; 2]]| words.last().map_or(0, |&[roots, before]| before + roots.count_ones());
    let starts: Vec<u32> = (words.chunks(BLOCK / 32).map(in_block))
        .map(|roots| {
            count += roots;
            count - roots
        })
        .collect();

    let mut labels = crate::memory::zeroed(len);
    if count > 1 {
        blocks::for_each_part(len, labels.chunks_mut(BLOCK).collect(), &|block, labels: &mut [u32]| {
            sets.for_each_root(blocks::range(block, len), |vertex, root| {
                let [roots, before] = words[root as usize / 32];
                labels[vertex as usize % BLOCK] = starts[root as usize / BLOCK]
                    + before
                    + (roots & !(u32::MAX << (root % 32))).count_ones();
            });
        });
    }
    (labels, count as usize)
}
