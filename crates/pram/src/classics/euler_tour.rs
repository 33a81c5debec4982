//! Depths and subtree sizes, by the Euler tour technique.

use super::list_ranking;
use crate::machine::{Array, Machine, Structure, View};
use crate::primitives::{Scan, Sum};

/// What [`euler_tour`] finds for each node.
#[derive(Debug)]
#[non_exhaustive]
pub struct TreeMeasures {
    /// The number of edges up to its root.
    pub depths: Array<u32>,
    /// The number of nodes in its subtree, itself included.
    pub sizes: Array<u32>,
}

/// The depth and subtree size of each node of a forest in which a root is its own parent.
///
/// A walk around the forest enters and leaves each node once. Each of these events can name the next from
/// what is near it, and ranking that list turns questions about trees into questions about an array.
///
/// EREW, O(n log n) work, O(log n) depth, O(n) space, after the phase `sort`. From Tarjan and Vishkin, *An
/// Efficient Parallel Biconnectivity Algorithm*, who are given each node's list of children; here a sort by
/// parent makes them. Panics if a parent is out of range or there are 2³¹ nodes. If the parents close a longer
/// cycle, it may panic, and the result means nothing.
///
/// ```
/// # use pram::{classics::euler_tour, machine::{Machine, Native}};
/// let m = &mut Native::new();
/// let parent = m.view("parent", &[0, 0, 0, 1]); // 3 → 1 → 0 ← 2
/// let measures = euler_tour(m, parent);
/// assert_eq!(measures.depths.into_vec(), [0, 1, 1, 2]);
/// assert_eq!(measures.sizes.into_vec(), [4, 2, 1, 1]);
/// ```
pub fn euler_tour<M: Machine>(m: &mut M, parent: View<'_, u32>) -> TreeMeasures {
    let n = parent.len();
    assert!(n < 1 << 31, "{n} nodes are too many to number their events in 32 bits");
    m.show(parent, Structure::Tree);
    let next = link_events(m, parent);
    let to_go = m.phase("rank the tour", |m| list_ranking(m, next.view()));

    m.phase("measure", |m| {
        let visits = m.pardo("visit", n, |p, v| {
            [enter(v as u32), leave(v as u32)]
                .map(|event| 2 * n - 1 - p.read(&to_go, event as usize) as usize)
        });
        let sizes = m.pardo("size", n, |p, v| {
            let [entered, left] = p.read(&visits, v);
            (left - entered).div_ceil(2) as u32
        });

        let mut slope = m.pardo("slope", 2 * n, |_, _| -1);
        m.scatter(&mut slope, n, |p, v| Some((p.read(&visits, v)[0], 1)));
        let (level, _) =
            m.scan("level", 2 * n, Scan::exclusive(Sum), |p, i| p.read(&slope, i), |_, _, sum| sum);
        let depths = m.pardo("depth", n, |p, v| p.read(&level, p.read(&visits, v)[0]) as u32);
        m.show(&visits, Structure::Labels);
        m.show(&sizes, Structure::Labels);
        m.show(&depths, Structure::Labels);
        TreeMeasures { depths, sizes }
    })
}

fn enter(node: u32) -> u32 {
    2 * node
}

fn leave(node: u32) -> u32 {
    2 * node + 1
}

/// The event that follows each event. The roots count as siblings, so that one list holds all the trees.
fn link_events<M: Machine>(m: &mut M, parent: View<'_, u32>) -> Array<u32> {
    let (n, above_roots) = (parent.len(), parent.len() as u32);
    let children = m.phase("sort", |m| {
        m.sort("children", n, |p, v| {
            Some(p.read(parent, v)).filter(|&u| u as usize != v).unwrap_or(above_roots)
        })
    });

    m.phase("link the tour", |m| {
        // Right for a node with no child and no later sibling. Those that it does have then mend it.
        let mut next = m.pardo_chunks("next", 2 * n, |p, v| [leave(v as u32), leave(p.read(parent, v))]);
        let previous = m.pardo("previous", n, |p, i| (i > 0).then(|| p.read(&children, i - 1)));
        m.scatter(&mut next, n, |p, i| {
            let child = p.read(&children, i);
            let comes_after = match p.read(&previous, i) {
                Some(sibling) if sibling.value() == child.value() => leave(sibling.index()),
                _ if child.value() == above_roots => return None,
                _ => enter(child.value()),
            };
            Some((comes_after as usize, enter(child.index())))
        });
        next
    })
}
