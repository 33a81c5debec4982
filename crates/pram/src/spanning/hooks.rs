//! A rooted spanning forest of a sparse graph whose edges mostly join vertices with nearby numbers.
//!
//! Hooking each vertex on to its smallest neighbour gives most of the forest, rooted already and with few cache
//! misses. Only the edges between those trees need the general [`spanning_forest`].

use std::sync::atomic::Ordering::Relaxed;

use crate::memory::{self, LOOKAHEAD};
use crate::model::NONE;
use crate::primitives::{Scan, Sum, blocks, broadcast, flatten, spanning_forest, trees, writes};

/// Each vertex's parent, or `NONE`. The edges come in runs that are each a task, and loops are ignored.
pub(super) fn hooked_forest(n: usize, runs: Vec<Vec<[u32; 2]>>) -> Vec<u32> {
    let size = runs.iter().map(Vec::len).sum();
    let mut parents = smallest_neighbours(n, &runs, size);
    let (trees, count) = number_trees(&parents);
    let mut links = vec![Vec::new(); runs.len()];
    // Each task frees its run, which one thread would take long over.
    blocks::for_each_part(size, runs.into_iter().zip(&mut links).collect(), &|_, (run, links)| {
        *links = between_trees(&run, &trees)
    });
    drop(trees);
    let links = flatten(&links);

    let above = spanning_forest(count, &blocks::tabulate(links.len(), |link| links[link][0]));
    let exits = writes::claim(count, links.len(), |link| {
        let [x, y] = links[link][0];
        let child = if above[x as usize] == y { x } else { y };
        (above[child as usize] == x ^ y ^ child).then_some(child as usize)
    });

    // A tree hangs from the end of its exit, so the hooks from there to its old root turn round.
    let shared = memory::atomic(&mut parents);
    blocks::for_each(count, &|block| {
        for tree in block {
            let Some(&[[x, _], [u, v]]) = links.get(exits[tree] as usize) else { continue };
            let (mut vertex, mut parent) = if x as usize == tree { (u, v) } else { (v, u) };
            while let Some(cell) = shared.get(vertex as usize) {
                let hook = cell.load(Relaxed);
                cell.store(parent, Relaxed);
                (vertex, parent) = (hook, vertex);
            }
        }
    });
    parents
}

/// Each vertex's smallest neighbour, if that is smaller than itself. The runs have `size` edges.
fn smallest_neighbours(n: usize, runs: &[Vec<[u32; 2]>], size: usize) -> Vec<u32> {
    let mut hooks = broadcast(NONE, n);
    let (shared, is_alone) = (memory::atomic(&mut hooks), !blocks::is_parallel(size));
    blocks::for_each_part(size, runs.iter().collect(), &|_, edges: &Vec<[u32; 2]>| {
        for (at, &[u, v]) in edges.iter().enumerate() {
            if let Some(&[u, v]) = edges.get(at + LOOKAHEAD) {
                memory::prefetch(shared, u.max(v) as usize);
            }
            let (cell, hook) = (&shared[u.max(v) as usize], if u == v { NONE } else { u.min(v) });
            if is_alone {
                cell.store(cell.load(Relaxed).min(hook), Relaxed);
            } else if cell.load(Relaxed) > hook {
                cell.fetch_min(hook, Relaxed);
            }
        }
    });
    hooks
}

/// The edges that join two trees, each as those trees and as its own ends.
fn between_trees(edges: &[[u32; 2]], trees: &[u32]) -> Vec<[[u32; 2]; 2]> {
    let (mut links, mut len) = (vec![[[0; 2]; 2]; edges.len()], 0);
    for (at, &[u, v]) in edges.iter().enumerate() {
        if let Some(coming) = edges.get(at + LOOKAHEAD) {
            coming.iter().for_each(|&end| memory::prefetch(trees, end as usize));
        }
        let [x, y] = [trees[u as usize], trees[v as usize]];
        links[len] = [[x, y], [u, v]];
        len += usize::from(x != y);
    }
    links[..len].to_vec()
}

/// Each vertex's tree, and the number of trees.
fn number_trees(parents: &[u32]) -> (Vec<u32>, usize) {
    let roots = trees::roots(parents);
    let (numbers, count) =
        Scan::exclusive(Sum).map(parents.len(), |v| u32::from(parents[v] == NONE), |_, before| before);
    (blocks::tabulate(roots.len(), |vertex| numbers[roots[vertex] as usize]), count as usize)
}
