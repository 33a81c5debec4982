//! The primitives on lists, trees and edges, as checked steps.

use super::Simulator;
use super::sweeps::strides;
use crate::machine::{Array, Machine, Processor, View, contraction};
use crate::primitives::{Indexed, NONE, Scan, Sum, TreeSums};

/// A node's successor, or `NONE`, and its weights.
type Link = (u32, [u32; 2]);

/// Wyllie's pointer jumping, after which each node has the weights from it to the end of its list. EREW.
fn sum_to_ends(m: &mut Simulator, mut links: Array<Link>) -> Array<Link> {
    let len = links.len();
    for _ in strides(len) {
        // A node reads its own link in a copy, since another node is reading the original.
        let own = m.pardo("own link", len, |p, node| p.read(&links, node));
        links = m.pardo("link", len, |p, node| match p.read(&own, node) {
            (NONE, sums) => (NONE, sums),
            (ahead, sums) => {
                let (beyond, more) = p.read(&links, ahead as usize);
                (beyond, [0, 1].map(|k| sums[k].wrapping_add(more[k])))
            }
        });
    }
    links
}

pub(super) fn rank_lists(m: &mut Simulator, name: &str, next: View<'_, u32>) -> Array<u32> {
    contraction::lists::ranks(m, name, next)
}

/// The Euler tour enters node v at 2v and leaves it at 2v + 1. One sum takes the entries, and the other the exits.
pub(super) fn tree_sums(
    m: &mut Simulator,
    name: &str,
    parents: View<'_, u32>,
    weights: &Array<u32>,
) -> Array<TreeSums> {
    let len = parents.len();
    let siblings = m.sort("siblings", len, |p, node| {
        Some(p.read(parents, node)).filter(|&parent| parent as usize != node).unwrap_or(NONE)
    });
    let beside = |m: &mut Simulator, name: &str, shift: isize| {
        m.pardo(name, len, |p, at| {
            at.checked_add_signed(shift).filter(|&at| at < len).map(|at| p.read(&siblings, at))
        })
    };
    let (before, after) = (beside(m, "elder", -1), beside(m, "younger", 1));
    let mut next = m.pardo("tour", 2 * len, |_, place| place as u32 | 1);
    m.scatter(&mut next, len, |p, at| {
        let own = p.read(&siblings, at);
        let (node, parent) = (own.index(), own.value());
        let sibling = |of: &Array<Option<Indexed>>| p.read(of, at).filter(|other| other.value() == parent);
        let onwards = match (parent, sibling(&after)) {
            (NONE, _) => NONE,
            (_, Some(younger)) => 2 * younger.index(),
            (_, None) => 2 * parent + 1,
        };
        let is_eldest = parent != NONE && sibling(&before).is_none();
        [Some((2 * node as usize + 1, onwards)), is_eldest.then(|| (2 * parent as usize, 2 * node))]
            .into_iter()
            .flatten()
    });
    let links = m.pardo_chunks("link", 2 * len, |p, node| {
        let weight = p.read(weights, node);
        [(p.read(&next, 2 * node), [weight, 0]), (p.read(&next, 2 * node + 1), [0, weight])]
    });
    let sums = sum_to_ends(m, links);
    m.pardo(name, len, |p, node| {
        let ([entries, exits], [later_entries, _]) =
            (p.read(&sums, 2 * node).1, p.read(&sums, 2 * node + 1).1);
        TreeSums { above: exits.wrapping_sub(entries), below: entries.wrapping_sub(later_entries) }
    })
}

/// One more vertex has an edge to every other, after all the real edges. The forest then takes the one to the
/// smallest vertex of each component, and is a tree that can be rooted at the new vertex.
pub(super) fn spanning_forest(
    m: &mut Simulator,
    name: &str,
    n: usize,
    edges: View<'_, [u32; 2]>,
) -> Array<u32> {
    if n == 0 {
        return m.pardo(name, 0, |_, _| NONE);
    }
    let all = m.compact("edges", edges.len() + n, |p, at| match at.checked_sub(edges.len()) {
        None => Some(p.read(edges, at)).filter(|[u, v]| u != v),
        Some(vertex) => Some([vertex as u32, n as u32]),
    });
    let parents = contraction::parents(m, n + 1, all, Some(n as u32));
    m.pardo(name, n, |p, vertex| {
        Some(p.read(&parents, vertex)).filter(|&parent| parent as usize != n).unwrap_or(NONE)
    })
}

pub(super) fn component_labels(
    m: &mut Simulator,
    name: &str,
    n: usize,
    edges: View<'_, [u32; 2]>,
) -> (Array<u32>, usize) {
    let parents = spanning_forest(m, "parent", n, edges);
    let roots = m.roots("root", &parents);
    let is_root = |p: &Processor<Simulator>, vertex| u32::from(p.read(&parents, vertex) == NONE);
    let (numbers, count) = m.scan("number", n, Scan::exclusive(Sum), is_root, |_, _, before| before);
    (m.pardo(name, n, |p, vertex| p.read(&numbers, p.read(&roots, vertex) as usize)), count as usize)
}
