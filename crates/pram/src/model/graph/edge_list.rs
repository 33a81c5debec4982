//! Edges as they were given.

use super::{GraphError, build};
use crate::model::Vertex;

/// A borrowed list of undirected edges in any order, which may repeat or be loops.
///
/// Components and spanning forests need no adjacency lists, and building those takes longer than finding either.
#[derive(Clone, Copy, Debug)]
pub struct EdgeList<'a> {
    vertices: usize,
    edges: &'a [[Vertex; 2]],
}

impl<'a> EdgeList<'a> {
    /// Checks that every end is below `vertices`, and copies nothing.
    ///
    /// ```
    /// use pram::model::{Vertex, graph::EdgeList};
    ///
    /// let edges = [[Vertex(0), Vertex(2)]];
    /// assert!(EdgeList::new(3, &edges).is_ok() && EdgeList::new(2, &edges).is_err());
    /// ```
    pub fn new(vertices: usize, edges: &'a [[Vertex; 2]]) -> Result<Self, GraphError> {
        build::validate(vertices, edges)?;
        Ok(Self { vertices, edges })
    }

    /// The number of vertices.
    pub fn vertex_count(self) -> usize {
        self.vertices
    }

    /// The edges, as they were given.
    pub fn edges(self) -> &'a [[Vertex; 2]] {
        self.edges
    }
}
