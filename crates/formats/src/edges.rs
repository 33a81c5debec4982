//! The edges of a graph or digraph as they were listed, before any adjacency list is built.

use bytemuck::cast_slice;
use pram::model::Vertex;
use pram::model::graph::{Digraph, Graph};

use crate::error::{Fault, Parsed};
use crate::shapes::Storage;
use crate::{Kind, memory};

/// Pairs of vertices, which may repeat or be loops.
#[derive(Debug)]
#[doc(hidden)]
pub struct Edges {
    pub kind: Kind,
    pub vertices: usize,
    /// Numbers of 32 bits, all below `vertices`.
    pub(crate) ends: Storage,
}

impl AsRef<[[Vertex; 2]]> for Edges {
    fn as_ref(&self) -> &[[Vertex; 2]] {
        cast_slice(self.ends.bytes().1)
    }
}

impl Edges {
    pub(crate) fn graph(&self) -> Parsed<Graph> {
        self.built(Graph::from_edges)
    }

    pub(crate) fn digraph(&self) -> Parsed<Digraph> {
        self.built(Digraph::from_arcs)
    }

    fn built<T, E: ToString>(&self, build: fn(usize, &[[Vertex; 2]]) -> Result<T, E>) -> Parsed<T> {
        memory::ensure_room(self.vertices.saturating_add(self.ends.len()).saturating_mul(12))?;
        build(self.vertices, self.as_ref())
            .map_err(|error| Fault::too_large(error.to_string(), "split the input"))
    }
}
