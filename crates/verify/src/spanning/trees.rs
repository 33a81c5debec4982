//! The trees that a list of edges makes, or the edge that closes a cycle.

use std::hint::black_box;
use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;

use super::edges::{BATCH, Edge};
use super::tasks::{TASK, ranges, share, table};

/// Disjoint sets that many threads can join at once. A set's root is its smallest member.
///
/// A link only ever names a smaller member of the same set, and only a compare-and-swap changes a root's. So a stale
/// link is still a true one, and no ordering between cells is needed.
pub(crate) struct Trees {
    links: Vec<AtomicU32>,
}

/// Trees numbered from 0, in the order of their smallest members.
pub(crate) struct Numbered {
    /// Each vertex's tree.
    pub(crate) tree_of: Vec<u32>,
    /// Each tree's smallest vertex.
    pub(crate) smallest: Vec<u32>,
}

impl Trees {
    /// Joins the ends of every edge, which must be below `n`. Fails with the first edge that closes a cycle.
    pub(crate) fn new(n: usize, edges: &[Edge]) -> Result<Self, Edge> {
        let trees = Self::apart(n);
        if share(edges.chunks(TASK), |task| trees.join_all(task)).iter().all(Result::is_ok) {
            return Ok(trees);
        }
        // Whether some join fails is the same under any schedule, but which one is not.
        let trees = Self::apart(n);
        trees.join_all(edges).map(|()| trees)
    }

    fn apart(n: usize) -> Self {
        Self { links: table(n, |vertex| vertex as u32).into_iter().map(AtomicU32::new).collect() }
    }

    fn link(&self, vertex: u32) -> u32 {
        self.links[vertex as usize].load(Relaxed)
    }

    fn join_all(&self, edges: &[Edge]) -> Result<(), Edge> {
        let mut ends = [[0; 2]; BATCH];
        for batch in edges.chunks(BATCH) {
            let ends = &mut ends[..batch.len()];
            ends.iter_mut().zip(batch).for_each(|(ends, (u, v))| *ends = [u.0, v.0]);
            self.climb(ends.as_flattened_mut());
            if let Some(closing) = ends.iter().position(|&[u, v]| !self.join(u, v)) {
                return Err(batch[closing]);
            }
        }
        Ok(())
    }

    /// Moves each vertex a few links towards its root, with the cache misses overlapping, and fetches the next.
    fn climb(&self, vertices: &mut [u32]) {
        for _ in 0..2 {
            for vertex in &mut *vertices {
                *vertex = self.link(*vertex);
            }
        }
        black_box(vertices.iter().fold(0, |all, &vertex| all ^ self.link(vertex)));
    }

    /// Halves the path as it goes.
    fn root(&self, mut vertex: u32) -> u32 {
        loop {
            let above = self.link(vertex);
            let higher = self.link(above);
            if higher == above {
                return above;
            }
            self.links[vertex as usize].store(higher, Relaxed);
            vertex = higher;
        }
    }

    /// Returns whether the two were apart.
    fn join(&self, mut u: u32, mut v: u32) -> bool {
        loop {
            (u, v) = (self.root(u), self.root(v));
            let (low, high) = (u.min(v), u.max(v));
            if low == high {
                return false;
            }
            if self.links[high as usize].compare_exchange(high, low, Relaxed, Relaxed).is_ok() {
                return true;
            }
        }
    }

    pub(crate) fn numbered(self) -> Numbered {
        // A root's number is the count of the roots before it, which a bit for each vertex gives.
        let n = self.links.len();
        let is_root = |vertex: usize| self.link(vertex as u32) as usize == vertex;
        let word = |first: usize| {
            (first..n.min(first + 64)).fold(0, |bits, it| bits | u64::from(is_root(it)) << (it % 64))
        };
        let words: Vec<u64> =
            share(ranges(n, TASK), |task| Vec::from_iter(task.step_by(64).map(word))).concat();
        let (mut before, mut count) = (Vec::with_capacity(words.len()), 0);
        for word in &words {
            before.push(count);
            count += word.count_ones();
        }
        let number = |root: u32| {
            let word = root as usize / 64;
            before[word] + (words[word] & ((1 << (root % 64)) - 1)).count_ones()
        };

        let mut tree_of = vec![0; n];
        let mut smallest = vec![0; count as usize];
        let mut rest = &mut smallest[..];
        let own_roots = |words: &[u64]| {
            let roots = words.iter().map(|word| word.count_ones() as usize).sum();
            rest.split_off_mut(..roots).expect("the tasks' roots add up to the count")
        };
        let roots_by_task: Vec<_> = words.chunks(TASK / 64).map(own_roots).collect();
        let tasks = tree_of.chunks_mut(TASK).zip(roots_by_task).zip(ranges(n, TASK));
        share(tasks, |((trees, roots), vertices)| {
            let own = vertices.clone().filter(|&vertex| is_root(vertex));
            roots.iter_mut().zip(own).for_each(|(slot, root)| *slot = root as u32);
            trees.iter_mut().zip(vertices).for_each(|(tree, vertex)| *tree = vertex as u32);
            for batch in trees.chunks_mut(BATCH) {
                self.climb(batch);
                batch.iter_mut().for_each(|tree| *tree = number(self.root(*tree)));
            }
        });
        Numbered { tree_of, smallest }
    }
}
