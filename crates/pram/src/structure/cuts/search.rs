//! Cut vertices and bridges by one depth-first search.

use super::Cuts;
use crate::memory::prefetch;
use crate::model::graph::Graph;
use crate::model::{NONE, Vertex};
use crate::primitives::blocks;

/// The cut vertices and bridges of a graph, by the low points of a depth-first search.
///
/// - **Model:** sequential.
/// - **Work and space:** O(n + m), and a sort of the bridges.
/// - **Source:** Hopcroft and Tarjan, "Efficient Algorithms for Graph Manipulation".
///
/// ```
/// use pram::model::{Vertex, graph::Graph};
///
/// // A triangle, with 3 hanging from its corner 2.
/// let graph = Graph::from_edges(4, &[[0, 1], [1, 2], [2, 0], [2, 3]].map(|edge| edge.map(Vertex)))?;
/// let cuts = pram::structure::hopcroft_tarjan(&graph);
/// assert_eq!((cuts.vertices, cuts.bridges), (vec![Vertex(2)], vec![(Vertex(2), Vertex(3))]));
/// # Ok::<(), pram::model::graph::GraphError>(())
/// ```
pub fn hopcroft_tarjan(graph: &Graph) -> Cuts {
    let found = search_for_cuts(graph);
    Cuts::new(&found.is_cut, &found.bridges)
}

pub(crate) struct Found {
    pub(crate) components: usize,
    pub(crate) is_cut: Vec<bool>,
    bridges: Vec<(Vertex, Vertex)>,
}

pub(crate) fn search_for_cuts(graph: &Graph) -> Found {
    let (n, offsets) = (graph.vertex_count(), &graph.arcs.offsets);
    let nodes = blocks::tabulate(n + 1, |vertex| Node { depth: NONE, first_arc: offsets[vertex] });
    let mut search = Search { heads: &graph.arcs.heads, nodes, path: Vec::new(), waiting: Vec::new() };
    let mut found = Found { components: 0, is_cut: vec![false; n], bridges: Vec::new() };
    for root in Vertex::all(n) {
        if search.nodes[root.index()].depth == NONE {
            search.explore(root, &mut found);
        }
    }
    found
}

/// All that the search reads of a neighbour, in one cache line.
#[derive(Clone, Copy)]
struct Node {
    /// `NONE` until it is entered.
    depth: u32,
    first_arc: u32,
}

/// A vertex on the path from the root.
struct Frame {
    vertex: Vertex,
    /// The least depth that it or a finished subtree of it has an edge to, but for its edge to its parent.
    low: u32,
    /// Where its entries in [`Search::waiting`] begin.
    first_waiting: u32,
}

struct Search<'a> {
    heads: &'a [Vertex],
    /// One more than there are vertices, to end the last list.
    nodes: Vec<Node>,
    path: Vec<Frame>,
    /// For each vertex on the path, the neighbours that had not been entered when it was.
    waiting: Vec<Vertex>,
}

impl Search<'_> {
    fn explore(&mut self, root: Vertex, found: &mut Found) {
        let mut root_children = 0;
        self.enter(root, root);
        while let Some(&Frame { vertex, low, first_waiting }) = self.path.last() {
            let first = first_waiting as usize;
            let fresh = self.waiting[first..].iter().rposition(|head| self.nodes[head.index()].depth == NONE);
            if let Some(at) = fresh {
                let child = self.waiting[first + at];
                self.waiting.truncate(first + at);
                self.enter(child, vertex);
                continue;
            }
            self.waiting.truncate(first);
            self.path.pop();
            let depth = self.path.len() as u32;
            let Some(parent) = self.path.last_mut() else { break };
            parent.low = parent.low.min(low);
            if low >= depth {
                found.bridges.push((parent.vertex, vertex));
            }
            if low >= depth - 1 {
                found.is_cut[parent.vertex.index()] = true;
            }
            root_children += usize::from(depth == 1);
        }
        found.is_cut[root.index()] = root_children > 1;
        found.components += 1;
    }

    /// The neighbours that have been entered are all ancestors. Reading them at once lets their cache misses overlap.
    #[inline(always)]
    fn enter(&mut self, vertex: Vertex, parent: Vertex) {
        let (at, first, mut low) = (vertex.index(), self.waiting.len(), self.path.len() as u32);
        self.nodes[at].depth = low;
        let list = &self.heads[self.nodes[at].first_arc as usize..self.nodes[at + 1].first_arc as usize];
        self.waiting.resize(first + list.len(), vertex);
        let mut end = first;
        for &head in list {
            let Node { depth, first_arc } = self.nodes[head.index()];
            prefetch(self.heads, if depth == NONE { first_arc as usize } else { 0 });
            low = low.min(if head == parent { NONE } else { depth });
            self.waiting[end] = head;
            end += usize::from(depth == NONE);
        }
        self.waiting.truncate(end);
        self.path.push(Frame { vertex, low, first_waiting: first as u32 });
    }
}
