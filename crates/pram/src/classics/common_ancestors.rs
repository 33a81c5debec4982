//! Lowest common ancestors, as minima of the Euler tour.

use super::range_minimum;
use crate::machine::{Array, Machine, Structure, View};

/// For each of `pairs` of nodes, the lowest node that has both in its subtree, or `None` if they are in different
/// trees. A root is its own parent.
///
/// A walk around the forest notes at each moment when it first came to the node that it is at. Between its arrivals
/// at two nodes it climbs to their lowest common ancestor and no higher, so that has the least note.
///
/// CREW, O(n + q) expected work for q pairs, O(log n) expected depth, O(n + q) space, after the phase `sort`, which
/// lists each node's children. From Berkman and Vishkin, *Recursive Star-Tree Parallel Data Structure*. Panics if a
/// node is out of range or there are 2³¹ - 1 nodes. If the parents close a longer cycle, it panics or the result
/// means nothing.
///
/// ```
/// # use pram::{classics::common_ancestors, machine::{Machine, Native}};
/// let m = &mut Native::new();
/// let parent = m.view("parent", &[0, 0, 0, 1, 4]); // 3 → 1 → 0 ← 2    4
/// let pairs = m.view("pair", &[[3, 2], [3, 1], [2, 4]]);
/// assert_eq!(common_ancestors(m, parent, pairs).into_vec(), [Some(0), Some(1), None]);
/// ```
pub fn common_ancestors<M: Machine>(
    m: &mut M,
    parent: View<'_, u32>,
    pairs: View<'_, [u32; 2]>,
) -> Array<Option<u32>> {
    let n = parent.len();
    assert!(n + 1 < 1 << 31, "{n} nodes are too many to number their events in 32 bits");
    m.show(parent, Structure::Tree);
    // One more node, n, stands above the roots.
    let above = m.phase("sort", |m| {
        m.pardo("above", n, |p, v| Some(p.read(parent, v) as usize).filter(|&u| u != v).unwrap_or(n))
    });
    let (children, starts) =
        m.phase("sort", |m| m.group_by("children", n + 1, n, |p, v| (p.read(&above, v), v)));

    let (arrival, notes, nodes) = m.phase("tour", |m| {
        // The tour enters node v at event 2v and leaves it at 2v + 1.
        let mut next = m.pardo("tour", 2 * n + 2, |_, event| event as u32 | 1);
        m.scatter(&mut next, n, |p, i| {
            let (v, u) = (p.read(&children, i), p.read(&above, p.read(&children, i)));
            let onwards =
                if i + 1 < p.read(&starts, u + 1) { 2 * p.read(&children, i + 1) } else { 2 * u + 1 };
            let down = (i == p.read(&starts, u)).then_some((2 * u, 2 * v as u32));
            down.into_iter().chain([(2 * v + 1, onwards as u32)])
        });
        let to_go = m.rank_lists("to go", &next);
        let time = m.pardo("time", 2 * n + 2, |p, event| 2 * n as u32 + 1 - p.read(&to_go, event));
        let (mut notes, mut nodes) = m.columns(["note", "node entered"], 2 * n + 1, |_, _| (0, None));
        m.update((&mut notes, &mut nodes), n, |p, v, _| {
            let [entered, left, back] =
                [2 * v, 2 * v + 1, 2 * p.read(&above, v)].map(|event| p.read(&time, event));
            ([(entered as usize, entered), (left as usize, back)], Some((entered as usize, Some(v as u32))))
        });
        (m.pardo("arrival", n, |p, v| p.read(&time, 2 * v)), notes, nodes)
    });

    let ranges = m.phase("answer", |m| {
        m.pardo("range", pairs.len(), |p, i| {
            let [u, v] = p.read(pairs, i).map(|node| p.read(&arrival, node as usize));
            [u.min(v), u.max(v)]
        })
    });
    let least = range_minimum(m, notes.view(), ranges.view());
    m.phase("answer", |m| m.pardo("ancestor", pairs.len(), |p, i| p.read(&nodes, p.read(&least, i) as usize)))
}
