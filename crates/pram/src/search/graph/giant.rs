//! Strong components on many cores: parallel sweeps take a giant component, and a search takes the rest.
//!
//! This is a multicore variant, and no PRAM program.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::low_points::LowPoints;
use crate::memory::prefetch;
use crate::model::Vertex;
use crate::model::graph::Digraph;
use crate::primitives::blocks;
use crate::spanning::Components;

/// A stack that holds one vertex in this many is looked at for a giant component.
const PROBE_SHARE: usize = 128;

/// The smallest stack that is looked at.
const SMALLEST_PROBE: usize = 64;

/// The most sweeps in each direction. A component that needs more has too little parallelism in each.
const MOST_SWEEPS: usize = 48;

/// The strong components of a stored digraph, numbered so that no arc leads to an earlier one.
///
/// A search runs until it has a large *knot*: a strongly connected set that may still grow. Parallel sweeps then find
/// vertices that the knot reaches and vertices that reach it. Those of both kinds join it, and the search goes on
/// with the others. A digraph with no giant component, or with a long and thin one, is left to the search.
///
/// - **Model:** multicore.
/// - **Work:** O(n + m).
/// - **Depth:** that of the search, over the vertices that the sweeps leave.
/// - **Space:** O(n + m).
/// - **Source:** Slota, Rajamanickam and Madduri, "BFS and Coloring-Based Parallel Algorithms for Strongly Connected
///   Components and Related Problems".
/// - **Departures:** the backward sweeps read out-lists, so no transpose is built. A knot stands in for the pivot,
///   so no sweep is wasted on an acyclic digraph.
///
/// ```
/// use pram::model::{Vertex, graph::Digraph};
///
/// let digraph = Digraph::from_arcs(3, &[[0, 1], [1, 0], [2, 0]].map(|arc| arc.map(Vertex)))?;
/// assert_eq!(pram::search::graph::strong_components_parallel(&digraph).labels(), [1, 1, 0]);
/// # Ok::<(), pram::model::graph::GraphError>(())
/// ```
pub fn strong_components_parallel(digraph: &Digraph) -> Components {
    let (n, mut search) = (digraph.vertex_count(), LowPoints::new(digraph));
    let mut limit = (n / PROBE_SHARE).max(SMALLEST_PROBE);
    for root in 0..n as u32 {
        let mut progress = search.search(root, limit);
        while progress.is_break() {
            let knot = search.largest_knot();
            if 2 * knot.len() < limit {
                limit *= 2;
            } else {
                limit = usize::MAX;
                if let Some(giant) = Giant::around(digraph, knot) {
                    giant.finish(&mut search);
                    _ = search.search(root, limit);
                }
            }
            progress = search.resume(limit);
        }
    }
    let (labels, count) = search.into_labels();
    Components::new(labels, count)
}

/// Most of a large strong component. The sets have a bit for each vertex.
struct Giant {
    members: Vec<u64>,
    /// The members, all their successors, and perhaps more that they reach.
    reached: Vec<u64>,
}

impl Giant {
    /// `None` if the knot grows too slowly for sweeps to pay.
    fn around(digraph: &Digraph, knot: &[u32]) -> Option<Self> {
        let mut seeds = vec![0u64; digraph.vertex_count().div_ceil(64)];
        knot.iter().for_each(|&vertex| seeds[vertex as usize / 64] |= 1 << (vertex % 64));
        let (expanded, reached) = sweep_forwards(digraph, &seeds, knot.len())?;
        Some(Self { members: sweep_backwards(digraph, seeds, &expanded), reached })
    }

    /// Has the search label the whole component, and all that it reaches.
    fn finish(self, search: &mut LowPoints) {
        let words = self.reached.iter().zip(&self.members).enumerate();
        let others = words.flat_map(|(word, (reached, members))| ones(word, reached & !members));
        search.restart_from(|vertex| has(&self.members, vertex), others);
    }
}

/// A breadth-first search from the `count` `seeds`: the vertices whose lists it read, and all those that it reached.
fn sweep_forwards(digraph: &Digraph, seeds: &[u64], count: usize) -> Option<(Vec<u64>, Vec<u64>)> {
    let reached: Vec<_> = seeds.iter().map(|&word| AtomicU64::new(word)).collect();
    let (mut expanded, mut frontier) = (vec![0; seeds.len()], seeds.to_vec());
    let (mut total, mut last) = (0, count);
    for sweep in 0..MOST_SWEEPS {
        for_each_block(digraph, &mut expanded, &|first, expanded| {
            let frontier = &frontier[first..][..expanded.len()];
            expanded.iter_mut().zip(frontier).for_each(|(word, more)| *word |= more);
            for_each_list(digraph, (first..).zip(frontier.iter().copied()), |_, list| {
                for head in list {
                    let (word, bit) = (&reached[head.index() / 64], 1 << (head.0 % 64));
                    if word.load(Relaxed) & bit == 0 {
                        word.fetch_or(bit, Relaxed);
                    }
                }
            });
        });
        total += last;
        last = for_each_block(digraph, &mut frontier, &|first, frontier| {
            for (word, frontier) in (first..).zip(frontier) {
                *frontier = reached[word].load(Relaxed) & !expanded[word];
            }
        });
        if sweep == 0 && last < count / 8 {
            return None;
        }
        if last <= total / 1024 {
            break;
        }
    }
    // A sweep backwards reads every list that this search has, which a small gain would not repay.
    (total >= digraph.vertex_count() / 16)
        .then(|| (expanded, reached.into_iter().map(AtomicU64::into_inner).collect()))
}

/// Adds to `members` those `candidates` that have an arc to one, until few more come. A sweep sees only the
/// members of the sweeps before it, so that the outcome does not depend on timing.
fn sweep_backwards(digraph: &Digraph, mut members: Vec<u64>, candidates: &[u64]) -> Vec<u64> {
    let count = |words: &[u64]| words.iter().map(|word| word.count_ones() as usize).sum::<usize>();
    let (all, mut known) = (count(candidates), count(&members));
    let mut more = members.clone();
    for _ in 0..MOST_SWEEPS {
        let now = for_each_block(digraph, &mut more, &|first, more| {
            let words = first..first + more.len();
            more.copy_from_slice(&members[words.clone()]);
            for_each_list(
                digraph,
                words.map(|word| (word, candidates[word] & !members[word])),
                |tail, list| {
                    let joins = list.iter().fold(false, |joins, head| joins | has(&members, head.index()));
                    more[tail.index() / 64 - first] |= u64::from(joins) << (tail.0 % 64);
                },
            );
        });
        std::mem::swap(&mut members, &mut more);
        // The search costs far more for a vertex than a sweep does, so even a small gain pays.
        let gain = now - std::mem::replace(&mut known, now);
        if gain <= ((all - now) / 64).min(now / 8) || now == all {
            break;
        }
    }
    members
}

/// Runs `work` on each block of a set of vertices, with the number of its first word. Returns the set's size then.
fn for_each_block(digraph: &Digraph, words: &mut [u64], work: &(dyn Fn(usize, &mut [u64]) + Sync)) -> usize {
    const WORDS: usize = 64;
    let size = AtomicU64::new(0);
    let parts = words.chunks_mut(WORDS).collect();
    blocks::for_each_part(digraph.vertex_count(), parts, &|block, words: &mut [u64]| {
        work(block * WORDS, words);
        size.fetch_add(words.iter().map(|word| u64::from(word.count_ones())).sum(), Relaxed);
    });
    size.into_inner() as usize
}

/// Visits the lists of the vertices in some numbered `words` of a set, fetching them ahead.
#[inline]
fn for_each_list(
    digraph: &Digraph,
    words: impl Iterator<Item = (usize, u64)>,
    mut visit: impl FnMut(Vertex, &[Vertex]),
) {
    let tails: Vec<_> = words.flat_map(|(word, bits)| ones(word, bits)).collect();
    for (at, &tail) in tails.iter().enumerate() {
        if let Some(coming) = tails.get(at + 8) {
            prefetch(&digraph.heads, digraph.offsets[coming.index()] as usize);
        }
        visit(tail, digraph.successors(tail));
    }
}

#[inline(always)]
fn has(set: &[u64], vertex: usize) -> bool {
    set[vertex / 64] >> (vertex % 64) & 1 == 1
}

/// The vertices in one word of a set.
#[inline]
fn ones(word: usize, mut bits: u64) -> impl Iterator<Item = Vertex> {
    std::iter::from_fn(move || {
        let bit = (bits != 0).then(|| bits.trailing_zeros())?;
        bits &= bits - 1;
        Some(Vertex(64 * word as u32 + bit))
    })
}
