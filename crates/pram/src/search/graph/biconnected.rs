//! Whether a graph stays connected without any one vertex.

use crate::model::graph::Graph;
use crate::structure::search_for_cuts;

/// Whether the graph is connected, has two vertices or more, and has no cut vertex.
///
/// Sequential, in O(n + m) time and space, by Hopcroft and Tarjan's low points.
///
/// ```
/// use pram::model::{Vertex, graph::Graph};
/// use pram::search::graph::is_biconnected;
///
/// let triangle = [[0, 1], [1, 2], [2, 0]].map(|edge| edge.map(Vertex));
/// assert!(is_biconnected(&Graph::from_edges(3, &triangle)?));
/// assert!(!is_biconnected(&Graph::from_edges(3, &triangle[..2])?));
/// # Ok::<(), pram::model::graph::GraphError>(())
/// ```
pub fn is_biconnected(graph: &Graph) -> bool {
    let found = search_for_cuts(graph);
    graph.vertex_count() >= 2 && found.components == 1 && !found.is_cut.contains(&true)
}
