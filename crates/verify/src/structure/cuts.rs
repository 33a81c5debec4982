//! Checks cut vertices and bridges by a decomposition into chains, which needs no low points.

use std::fmt::Debug;

use pram::model::Vertex;
use pram::model::graph::Graph;

use crate::Refutation;
use crate::geometry::trapezoids_meet;

/// Checks that these are all the cut vertices and all the bridges, ascending, each bridge with its smaller end first.
///
/// O(n + m) and a sort, by Schmidt, "A simple test on 2-vertex- and 2-edge-connectivity".
///
/// ```
/// use pram::model::{Vertex, graph::Graph};
/// use pram_verify::structure::check_cuts;
///
/// let edge = Graph::from_edges(2, &[[Vertex(0), Vertex(1)]])?;
/// assert!(check_cuts(&edge, &[], &[(Vertex(0), Vertex(1))]).is_ok());
/// assert!(check_cuts(&edge, &[], &[]).is_err());
/// # Ok::<(), pram::model::graph::GraphError>(())
/// ```
pub fn check_cuts(
    graph: &Graph,
    vertices: &[Vertex],
    bridges: &[(Vertex, Vertex)],
) -> Result<(), Refutation> {
    let (n, (preorder, parents)) = (graph.vertex_count(), search(graph));
    // A chain goes down a back edge, and up the tree until it meets an earlier chain.
    let [mut is_done, mut is_met, mut is_on_chain, mut is_cut] = [(); 4].map(|()| vec![false; n]);
    for &top in &preorder {
        is_done[top.index()] = true;
        let mut starts_component = !std::mem::replace(&mut is_met[top.index()], true);
        for &bottom in graph.neighbours(top) {
            if is_done[bottom.index()] || parents[bottom.index()] == top {
                continue;
            }
            let mut at = bottom;
            while !std::mem::replace(&mut is_met[at.index()], true) {
                is_on_chain[at.index()] = true;
                at = parents[at.index()];
            }
            is_cut[top.index()] |= at == top && !starts_component;
            starts_component = false;
        }
    }
    let mut unchained = Vec::new();
    for (child, parent) in Vertex::all(n).zip(parents) {
        if child != parent && !is_on_chain[child.index()] {
            unchained.push((child.min(parent), child.max(parent)));
            [child, parent]
                .into_iter()
                .for_each(|end| is_cut[end.index()] |= graph.neighbours(end).len() > 1);
        }
    }
    unchained.sort_unstable();
    same("cut vertices", vertices, &Vec::from_iter(Vertex::all(n).filter(|vertex| is_cut[vertex.index()])))?;
    same("bridges", bridges, &unchained)
}

fn same<T: PartialEq + Debug>(what: &str, claimed: &[T], expected: &[T]) -> Result<(), Refutation> {
    let shown = |item: Option<&T>| item.map_or("nothing".into(), |item| format!("{item:?}"));
    match (0..claimed.len().max(expected.len())).find(|&at| claimed.get(at) != expected.get(at)) {
        None => Ok(()),
        Some(at) => Err(Refutation(format!(
            "the {what} have {} where they should have {}",
            shown(claimed.get(at)),
            shown(expected.get(at))
        ))),
    }
}

/// The preorder of a depth-first search, and its parents. A root is its own.
fn search(graph: &Graph) -> (Vec<Vertex>, Vec<Vertex>) {
    let (mut preorder, mut parents) = (Vec::new(), vec![None; graph.vertex_count()]);
    let mut stack = Vec::from_iter(Vertex::all(graph.vertex_count()).rev().map(|root| (root, root)));
    while let Some((vertex, parent)) = stack.pop() {
        if parents[vertex.index()].is_none() {
            parents[vertex.index()] = Some(parent);
            preorder.push(vertex);
            let fresh = graph.neighbours(vertex).iter().filter(|next| parents[next.index()].is_none());
            stack.extend(fresh.map(|&next| (next, vertex)));
        }
    }
    (preorder, parents.into_iter().flatten().collect())
}

/// [`check_cuts`] for trapezoids, on O(n) of their edges that have the same cuts. O(n log n).
///
/// Take the rows along the top line. Any trapezoids stay connected by these of their edges: from each row to the
/// earlier ones with the largest `b` and the largest `d`, and from the row with the least `c` from there on to that
/// row and to that of the largest `d`. With the two best for each, that holds also without any one row.
pub fn check_trapezoid_cuts(
    rows: &[[i64; 4]],
    vertices: &[Vertex],
    bridges: &[(Vertex, Vertex)],
) -> Result<(), Refutation> {
    let mut order = Vec::from_iter(Vertex::all(rows.len()));
    order.sort_by_cached_key(|vertex| rows[vertex.index()][0]);
    let enter = |best: &mut [Option<Vertex>; 2], vertex: Vertex, merit: fn([i64; 4]) -> i64| {
        let mut three = [best[0], best[1], Some(vertex)];
        three.sort_by_key(|other| std::cmp::Reverse(other.map(|other| merit(rows[other.index()]))));
        *best = [three[0], three[1]];
    };
    let mut least_c = vec![[None; 2]; rows.len() + 1];
    for (at, &vertex) in order.iter().enumerate().rev() {
        least_c[at] = least_c[at + 1];
        enter(&mut least_c[at], vertex, |row| !row[2]);
    }
    let (mut edges, mut largest_b, mut largest_d) = (Vec::new(), [None; 2], [None; 2]);
    for (vertex, later) in order.into_iter().zip(least_c) {
        let own = [largest_b, largest_d, later].into_iter().flatten().map(|other| (Some(vertex), other));
        let across = largest_d.into_iter().flat_map(|earlier| later.map(|later| (earlier, later)));
        for edge in own.chain(across).filter_map(|(u, v)| Some([u?, v?])) {
            let is_recent = edges.iter().rev().take(10).any(|&other| other == edge);
            if !is_recent && trapezoids_meet(rows[edge[0].index()], rows[edge[1].index()]) {
                edges.push(edge);
            }
        }
        enter(&mut largest_b, vertex, |row| row[1]);
        enter(&mut largest_d, vertex, |row| row[3]);
    }
    let graph = Graph::from_edges(rows.len(), &edges).map_err(|error| Refutation(error.to_string()))?;
    check_cuts(&graph, vertices, bridges)
}
