//! The spanning forest that Kruskal's algorithm gives, found by deterministic reservations.

use super::giant::{self, Giant};
use super::rooting::root_at;
use super::sets::Sets;
use crate::memory;
use crate::primitives::{blocks, flatten};

/// The edges that a worker adds to a round. Their roots are still in its cache when the bids are settled.
const SHARE: usize = 1 << 13;

/// Each vertex's parent in a spanning forest, or `u32::MAX` for a root.
///
/// The forest has each edge whose ends are not joined by the edges before it, and each tree is rooted at its smallest
/// vertex. So edges in ascending order of weight give a minimum spanning forest. They may repeat or be loops.
///
/// O((n + m) log n) work at worst, and close to linear. From Blelloch, Fineman, Gibbons and Shun, "Internally
/// Deterministic Parallel Algorithms Can Be Fast".
///
/// Panics if an end is not below `vertices`, or if there are 2³¹ − 1 edges or more.
///
/// ```
/// let parents = pram::primitives::spanning_forest(4, &[[2, 1], [0, 2], [0, 1]]);
/// assert_eq!(parents, [u32::MAX, 2, 0, u32::MAX]);
/// ```
pub fn spanning_forest(vertices: usize, edges: &[[u32; 2]]) -> Vec<u32> {
    assert!(edges.len() < i32::MAX as usize, "{} edges are too many to number in 31 bits", edges.len());
    let (sets, mut giant) = (Sets::new(vertices), Giant::default());
    let threads = if blocks::is_parallel(edges.len()) { rayon::current_num_threads() } else { 1 };
    let mut workers: Vec<_> = (0..threads)
        .map(|_| Worker {
            chosen: memory::reserved(vertices.min(edges.len()) / threads * 9 / 8),
            ..Worker::default()
        })
        .collect();
    for stage in giant::stages(vertices, edges.len()) {
        if stage.start > 0 {
            giant.update(&sets);
        }
        match &mut workers[..] {
            [alone] => alone.in_order(&sets, &giant, &edges[stage]),
            workers => in_rounds(workers, &sets, &giant, &edges[stage]),
        }
    }
    let mut chosen: Vec<_> = workers.into_iter().map(|worker| worker.chosen).collect();
    let all = if chosen.len() == 1 { chosen.swap_remove(0) } else { flatten(&chosen) };
    drop(chosen);
    root_at(&smallest_members(sets), &all, vertices)
}

/// In each round, every open edge bids its place for the sets of both its ends. The lowest bid for a set is the first
/// edge that leaves it, and so one of Kruskal's. The edges that win neither set stay open.
fn in_rounds(workers: &mut [Worker], sets: &Sets, giant: &Giant, edges: &[[u32; 2]]) {
    let (mut next, mut share) = (0, SHARE);
    while next < edges.len() || workers.iter().any(|worker| !worker.open.is_empty()) {
        blocks::for_each_part(usize::MAX, workers.iter_mut().collect(), &|number, worker: &mut Worker| {
            let [from, to] = [number, number + 1].map(|number| edges.len().min(next + number * share));
            worker.bid(sets, giant, from as u32, &edges[from..to]);
        });
        next += workers.len() * share;
        // When most edges are sifted out, longer shares keep the rounds few.
        let bids = workers.iter().map(|worker| worker.open.len()).max().unwrap_or(0);
        share = if bids < SHARE / 2 { (2 * share).min(16 * SHARE) } else { (share / 2).max(SHARE) };
        blocks::for_each_part(usize::MAX, workers.iter_mut().collect(), &|_, worker: &mut Worker| {
            worker.settle(sets)
        });
    }
}

/// An edge that has bid for two sets.
#[derive(Clone, Copy, Default)]
struct Open {
    ends: [u32; 2],
    roots: [u32; 2],
    place: u32,
}

#[derive(Default)]
#[repr(align(128))]
struct Worker {
    open: Vec<Open>,
    /// Its share of the forest's edges.
    chosen: Vec<[u32; 2]>,
    room: Vec<[u32; 2]>,
}

impl Worker {
    /// Kruskal's algorithm itself, for one thread.
    fn in_order(&mut self, sets: &Sets, giant: &Giant, edges: &[[u32; 2]]) {
        for run in edges.chunks(SHARE) {
            let run = giant.sift(run, &mut self.room);
            sets.for_each_pair_of_roots(run, |at, [x, y]| {
                if x != y {
                    sets.link(x.max(y), x.min(y));
                    self.chosen.push(run[at]);
                }
            });
        }
    }

    /// Bids for the edges that are open, and for `fresh` ones, which start at the place `first`.
    fn bid(&mut self, sets: &Sets, giant: &Giant, first: u32, fresh: &[[u32; 2]]) {
        self.open.retain_mut(|edge| {
            edge.roots = [sets.find(edge.roots[0]), sets.find(edge.roots[1])];
            edge.roots[0] != edge.roots[1]
        });
        let (mut len, fresh) = (self.open.len(), giant.sift(fresh, &mut self.room));
        self.open.resize(len + fresh.len(), Open::default());
        // Sifting moves an edge's place down, but never past another's.
        sets.for_each_pair_of_roots(fresh, |at, roots| {
            self.open[len] = Open { ends: fresh[at], roots, place: first + at as u32 };
            len += usize::from(roots[0] != roots[1]);
        });
        self.open.truncate(len);
        for edge in &self.open {
            edge.roots.into_iter().for_each(|root| sets.bid(root, edge.place));
        }
    }

    fn settle(&mut self, sets: &Sets) {
        self.open.retain(|&Open { ends, roots: [x, y], place }| {
            let (small, large) = (x.min(y), x.max(y));
            match [sets.lowest_bid(small) == Some(place), sets.lowest_bid(large) == Some(place)] {
                [false, false] => return true,
                [true, false] => sets.link(small, large),
                [has_small, true] => {
                    sets.link(large, small);
                    if has_small {
                        sets.release(small);
                    }
                }
            }
            self.chosen.push(ends);
            false
        });
    }
}

/// The smallest member of each set, in no fixed order.
fn smallest_members(sets: Sets) -> Vec<u32> {
    let len = sets.len();
    blocks::for_each(len, &|block| sets.for_each_root(block, |vertex, root| sets.bid(root, vertex)));
    flatten(&blocks::map(len, &|block| {
        block.filter_map(|node| sets.lowest_bid(node as u32)).collect::<Vec<_>>()
    }))
}
