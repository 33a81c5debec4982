//! Connected components, by hooking and shortcutting.

use super::any;
use super::pointer_jumping::jump;
use crate::machine::{Array, Machine, Processor, Structure, View};

/// For each of `n` vertices, a vertex that stands for its component. Edges may repeat and may be loops.
///
/// The vertices form trees, at first one each. In every round, trees hook onto their neighbours and pointer
/// jumping flattens them, so that the heights of a component's trees sum to at most 2/3 of what they did.
/// Which vertex stands for a component depends on which concurrent writers win; the components do not.
///
/// Arbitrary CRCW, O((n + m) log n) work, O(log n) depth, O(n) space. From Shiloach and Vishkin, *An O(log n)
/// Parallel Connectivity Algorithm*. Panics if an edge's end is out of range.
///
/// ```
/// # use pram::{classics::shiloach_vishkin, machine::{Machine, Native}};
/// let m = &mut Native::new();
/// let edges = m.view("edges", &[[0, 2], [3, 1], [2, 4]]); // 0 – 2 – 4    1 – 3
/// assert_eq!(shiloach_vishkin(m, 5, edges).into_vec(), [0, 1, 0, 1, 0]);
/// ```
pub fn shiloach_vishkin<M: Machine>(m: &mut M, n: usize, edges: View<'_, [u32; 2]>) -> Array<u32> {
    // One processor for each direction of each edge.
    let arcs = 2 * edges.len();
    let ends = |p: &Processor<M>, arc: usize| {
        let edge = p.read(edges, arc / 2);
        (edge[arc % 2] as usize, edge[1 - arc % 2] as usize)
    };

    let mut parent = m.pardo("parent", n, |_, v| v as u32);
    m.show(edges, Structure::Edges);
    m.show(&parent, Structure::Tree);
    loop {
        // A root that gains no child in this round, and does not hook, heads a *stagnant* star.
        let old = parent;
        let mut grew = m.phase("shortcut", |m| m.pardo("grew", n, |_, _| false));
        let flat = m.phase("shortcut", |m| jump(m, "flat", old.view()));
        m.show(&flat, Structure::Tree);
        m.phase("shortcut", |m| mark_new_parents(m, &mut grew, &old, &flat));

        // Hooking only onto smaller vertices closes no cycle.
        parent = m.phase("hook onto smaller", |m| {
            let mut hooked = m.pardo("parent", n, |p, v| p.read(&flat, v));
            m.scatter(&mut hooked, arcs, |p, arc| {
                let (u, v) = ends(p, arc);
                let (root, target) = (p.read(&flat, u), p.read(&flat, v));
                (target < root && root == p.read(&old, u)).then_some((root as usize, target))
            });
            mark_new_parents(m, &mut grew, &flat, &hooked);
            hooked
        });

        if !m.phase("test for the end", |m| any(m, grew.view(), true)) {
            return parent;
        }

        // No two stagnant stars are neighbours, or one would have hooked. So these close no cycle either.
        m.phase("hook stagnant stars", |m| {
            m.rewrite(&mut parent, arcs, |p, arc, parent| {
                let (u, v) = ends(p, arc);
                let (root, target) = (p.read(parent, u), p.read(parent, v));
                let at = root as usize;
                (root != target && !p.read(&grew, at) && p.read(parent, at) == root).then_some((at, target))
            });
        });
        parent = m.phase("shortcut", |m| jump(m, "parent", parent.view()));
    }
}

/// Only a hook that won its write may count. Otherwise the leaves of a star could join it one a round.
fn mark_new_parents<M: Machine>(m: &mut M, grew: &mut Array<bool>, before: &Array<u32>, after: &Array<u32>) {
    m.scatter(grew, after.len(), |p, v| {
        let above = p.read(after, v);
        (above != p.read(before, v)).then_some((above as usize, true))
    });
}
