//! Checks of spanning forests and depth-first forests, in time near linear in what is stored.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};

use petgraph::unionfind::UnionFind;
use pram::model::Vertex;
use pram::model::graph::{Graph, PartialComplement};

use crate::Refutation;
use crate::runner::ensure;
use crate::spanning::edges::Edge;
use crate::spanning::tasks::{TASK, ranges, share};
use crate::spanning::trees::{Numbered, Trees};

/// Edges `(parent, child)` that are known to make a rooted forest.
pub(crate) struct Rooted {
    pub(crate) parents: Vec<Option<Vertex>>,
}

impl Rooted {
    /// Checks that the edges make a forest on `n` vertices, and that each is `adjacent`.
    pub(crate) fn new(
        n: usize,
        edges: &[(Vertex, Vertex)],
        adjacent: impl Fn(Vertex, Vertex) -> bool,
    ) -> Result<Self, Refutation> {
        let (mut parents, mut trees) = (vec![None; n], UnionFind::new(n));
        for &(parent, child) in edges {
            ensure!(parent.max(child).index() < n, "the edge {parent}-{child} has an end that is no vertex");
            ensure!(adjacent(parent, child), "the tree edge {parent}-{child} is not in the graph");
            ensure!(parents[child.index()].replace(parent).is_none(), "{child} has two parents");
            ensure!(trees.union(parent.0, child.0), "the edge {parent}-{child} closes a cycle");
        }
        Ok(Self { parents })
    }
}

/// Checks that `edges`, as `(parent, child)`, are a spanning forest of the graph or of its complement. It runs on
/// the current rayon pool.
pub fn check_forest(graph: &Graph, complement: bool, edges: &[(Vertex, Vertex)]) -> Result<(), Refutation> {
    let n = graph.vertex_count();
    // Edges tend to come in the order of their children, whose lists are then read in order.
    let adjacent = |parent, child| graph.adjacent(child, parent) != complement;
    let Some(trees) = rooted_trees(n, edges, adjacent) else {
        return Err(Rooted::new(n, edges, adjacent)
            .err()
            .expect("in order, the same tests find the first fault"));
    };
    if edges.len() + 1 >= n {
        return Ok(());
    }
    let trees = trees.numbered();
    let sizes = complement.then(|| sizes(&trees));
    let leaves_its_tree = |&vertex: &usize| {
        let (tree, listed) = (trees.tree_of[vertex], graph.neighbours(Vertex(vertex as u32)));
        let listed_outside = listed.iter().filter(|w| trees.tree_of[w.index()] != tree).count();
        listed_outside != sizes.as_ref().map_or(0, |sizes| n - sizes[tree as usize].load(Relaxed))
    };
    let leaving = share(ranges(n, TASK), |mut task| task.find(leaves_its_tree)).into_iter().flatten().next();
    leaving.map_or(Ok(()), |vertex| Err(Refutation(format!("{vertex} has a neighbour in another tree"))))
}

/// The trees, if the edges pass the tests of [`Rooted::new`], which are made here in parallel.
fn rooted_trees(n: usize, edges: &[Edge], adjacent: impl Fn(Vertex, Vertex) -> bool + Sync) -> Option<Trees> {
    let is_child = Vec::from_iter((0..n).map(|_| AtomicBool::new(false)));
    let is_real = |&(parent, child): &Edge| parent.max(child).index() < n && adjacent(parent, child);
    let is_new = |(_, child): &Edge| !is_child[child.index()].swap(true, Relaxed);
    let is_sound = |task: &[Edge]| task.iter().all(is_real) && task.iter().all(is_new);
    share(edges.chunks(TASK), is_sound).into_iter().all(|sound| sound).then(|| Trees::new(n, edges).ok())?
}

/// The number of vertices in each tree.
fn sizes(trees: &Numbered) -> Vec<AtomicUsize> {
    let sizes = Vec::from_iter(trees.smallest.iter().map(|_| AtomicUsize::new(0)));
    share(trees.tree_of.chunks(TASK), |task| {
        for run in task.chunk_by(u32::eq) {
            sizes[run[0] as usize].fetch_add(run.len(), Relaxed);
        }
    });
    sizes
}

/// Checks that some depth-first search meets the vertices in `preorder` by the tree `edges`, `(parent, child)`.
pub fn check_depth_first(
    digraph: &PartialComplement,
    preorder: &[Vertex],
    edges: &[(Vertex, Vertex)],
) -> Result<(), Refutation> {
    let n = digraph.vertex_count();
    let Rooted { parents } = Rooted::new(n, edges, |u, v| digraph.has_arc(u, v))?;
    ensure!(preorder.len() == n, "the order has {} vertices, not {n}", preorder.len());
    let mut times = vec![u32::MAX; n];
    for (time, &vertex) in (0..).zip(preorder) {
        ensure!(times.get(vertex.index()) == Some(&u32::MAX), "{vertex} is repeated or is no vertex");
        times[vertex.index()] = time;
    }

    let mut path: Vec<Vertex> = Vec::new();
    for now in 0..=n {
        let next = preorder.get(now);
        let parent = next.and_then(|next| parents[next.index()]);
        while let Some(left) = path.pop_if(|last| Some(*last) != parent) {
            let list = digraph.stored().successors(left);
            let listed_unvisited = list.iter().filter(|w| times[w.index()] as usize >= now).count();
            let expected = if digraph.is_complemented(left) { n - now } else { 0 };
            ensure!(listed_unvisited == expected, "the search left {left}, which had an unvisited successor");
        }
        ensure!(path.last().copied() == parent, "the parent of {} is not on the path", preorder[now]);
        path.extend(next);
    }
    Ok(())
}
