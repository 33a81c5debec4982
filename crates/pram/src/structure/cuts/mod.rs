//! The vertices and the edges whose removal leaves more components.

mod search;
mod tarjan_vishkin;
mod trapezoids;

pub use search::hopcroft_tarjan;
pub(crate) use search::search_for_cuts;
pub use tarjan_vishkin::tarjan_vishkin;
pub use trapezoids::trapezoid_cuts;

use crate::machine::Native;
use crate::model::Vertex;
use crate::model::graph::{EdgeList, Graph};
use crate::primitives::{blocks, sort_by};

/// The threads from which Tarjan and Vishkin's algorithm is the faster (`cargo bench --bench structure -- cuts`).
///
/// Most of its work is for each vertex. So it wins early on a dense graph, if the search's lists outgrow the cache.
fn parallel_from_threads(vertices: usize, edges: usize) -> usize {
    if edges >= 1 << 22 && edges / 6 >= vertices { 2 } else { 4 }
}

/// The cut vertices and the bridges. Every algorithm gives the same lists.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cuts {
    /// The vertices without any one of which there are more components, ascending.
    pub vertices: Vec<Vertex>,
    /// The edges without any one of which there are more components, ascending, each with its smaller end first.
    pub bridges: Vec<(Vertex, Vertex)>,
}

impl Cuts {
    /// From a flag for each vertex, and bridges that may repeat and come in any order.
    fn new(is_cut: &[bool], bridges: &[(Vertex, Vertex)]) -> Self {
        let vertices = crate::primitives::compact(is_cut.len(), |at| is_cut[at].then_some(Vertex(at as u32)));
        let ordered = |(u, v): (Vertex, Vertex)| (u.min(v), u.max(v));
        let mut bridges = sort_by(bridges.len(), |at| ordered(bridges[at]), Ord::cmp);
        bridges.dedup();
        Self { vertices, bridges }
    }
}

/// The cut vertices and bridges, by [`tarjan_vishkin`] or [`hopcroft_tarjan`], whichever should be faster on the
/// current pool. A repeated edge counts once.
///
/// ```
/// use pram::model::{Vertex, graph::EdgeList};
///
/// let path = [[0, 1], [1, 2]].map(|edge| edge.map(Vertex));
/// assert_eq!(pram::structure::edge_list_cuts(EdgeList::new(3, &path)?).vertices, [Vertex(1)]);
/// # Ok::<(), pram::model::graph::GraphError>(())
/// ```
pub fn edge_list_cuts(list: EdgeList<'_>) -> Cuts {
    let (vertices, edges) = (list.vertex_count(), list.edges().len());
    if blocks::is_parallel(edges) && rayon::current_num_threads() >= parallel_from_threads(vertices, edges) {
        return tarjan_vishkin(&mut Native::new(), list);
    }
    hopcroft_tarjan(&Graph::from_edges(vertices, list.edges()).expect("the list has been checked"))
}
