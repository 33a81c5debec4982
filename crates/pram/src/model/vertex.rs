//! The name of a shape or of a graph's node.

use std::fmt;

use bytemuck::{Pod, Zeroable};

/// A vertex: the number, from 0, of its row in a model or of its node in a graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Pod, Zeroable)]
#[repr(transparent)]
pub struct Vertex(pub u32);

impl Vertex {
    /// The vertex as an index into a slice.
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }

    /// The first `count` vertices.
    pub fn all(count: usize) -> impl DoubleEndedIterator<Item = Vertex> + ExactSizeIterator + Clone {
        (0..count).map(|index| Vertex(index as u32))
    }
}

impl fmt::Display for Vertex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
