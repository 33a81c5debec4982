//! Components and spanning forests straight from a list of edges.

use super::{Components, Forest};
use crate::machine::Machine;
use crate::model::graph::EdgeList;

/// The spanning forest that has each edge whose ends are not joined by the edges before it. Each tree is rooted at
/// its smallest vertex.
///
/// This is the machine's [`spanning_forest`](Machine::spanning_forest), which states the costs.
///
/// ```
/// use pram::machine::Native;
/// use pram::model::{Vertex, graph::EdgeList};
///
/// let triangle = [[2, 1], [0, 2], [0, 1]].map(|edge| edge.map(Vertex));
/// let forest = pram::spanning::edge_list_forest(&mut Native::new(), EdgeList::new(4, &triangle)?);
/// assert_eq!(forest.parents_i32(), [-1, 2, 0, -1]);
/// # Ok::<(), pram::model::graph::GraphError>(())
/// ```
pub fn edge_list_forest<M: Machine>(m: &mut M, list: EdgeList<'_>) -> Forest {
    let edges = m.view("edges", bytemuck::cast_slice(list.edges()));
    Forest::new(m.spanning_forest("parent", list.vertex_count(), edges).into_vec())
}

/// The connected components, which take less work than a forest.
///
/// This is the machine's [`component_labels`](Machine::component_labels), which states the costs.
///
/// ```
/// use pram::machine::Native;
/// use pram::model::{Vertex, graph::EdgeList};
///
/// let edges = [[Vertex(2), Vertex(0)]];
/// let components = pram::spanning::edge_list_components(&mut Native::new(), EdgeList::new(3, &edges)?);
/// assert_eq!(components.labels(), [0, 1, 0]);
/// # Ok::<(), pram::model::graph::GraphError>(())
/// ```
pub fn edge_list_components<M: Machine>(m: &mut M, list: EdgeList<'_>) -> Components {
    let edges = m.view("edges", bytemuck::cast_slice(list.edges()));
    let (labels, count) = m.component_labels("label", list.vertex_count(), edges);
    Components::new(labels.into_vec(), count)
}
