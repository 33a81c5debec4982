//! The minimum spanning forest, by Borůvka's contraction.

use crate::machine::{Array, Machine, Structure, Value, View};

/// Each of `n` vertices' parent in the spanning forest of least weight. A root is its own parent, and is the
/// smallest vertex of its tree. Of edges that weigh the same, the earlier is preferred. Edges may repeat or be loops.
///
/// In a round, each group of vertices takes the lightest edge that leaves it, and the groups so joined become one.
/// Once the edges are sorted by weight, a priority write finds all those edges in one step. The rounds are those of
/// [`Machine::spanning_forest`], for which an edge weighs its place in the list.
///
/// Priority CRCW, O((n + m) log n) work, O(log² n) depth, O(n + m) space, after the phase `sort`. From Borůvka, *O
/// jistém problému minimálním*. Panics if an end is not below `n`, or an edge has no weight.
///
/// ```
/// # use pram::{classics::minimum_spanning_forest, machine::{Machine, Native}};
/// let m = &mut Native::new();
/// let (edges, weights) = (m.view("edge", &[[0, 1], [1, 2], [0, 2]]), m.view("weight", &[9, 2, 4]));
/// assert_eq!(minimum_spanning_forest(m, 3, edges, weights).into_vec(), [0, 2, 0]); // 1 → 2 → 0
/// ```
pub fn minimum_spanning_forest<M: Machine, T: Value + Ord>(
    m: &mut M,
    n: usize,
    edges: View<'_, [u32; 2]>,
    weights: View<'_, T>,
) -> Array<u32> {
    m.show(edges, Structure::Edges);
    m.show(weights, Structure::EdgeLabels);
    let lightest_first = m.phase("sort", |m| {
        let order = m.sort_by("by weight", edges.len(), |p, edge| (p.read(weights, edge), edge), Ord::cmp);
        m.pardo("lightest first", edges.len(), |p, i| p.read(edges, p.read(&order, i).1))
    });
    let parent = m.phase("Borůvka", |m| {
        let above = m.spanning_forest("above", n, &lightest_first);
        m.pardo("parent", n, |p, v| Some(p.read(&above, v)).filter(|&u| u != u32::MAX).unwrap_or(v as u32))
    });
    m.show(&parent, Structure::Tree);
    parent
}
