//! The answers that a drawing can mark.

use std::collections::HashSet;

use pram::model::Vertex;

use super::sheet::{Key, Sample};
use crate::text::counted;

/// An answer to mark. Its edges are drawn thick; its vertices are filled and ringed, and the others hollow.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Highlight {
    /// The edges `(parent, child)` of a spanning forest.
    Forest(Vec<(Vertex, Vertex)>),
    /// The edges of a matching.
    Matching(Vec<(Vertex, Vertex)>),
    /// The members of an independent set.
    IndependentSet(Vec<Vertex>),
    /// The members of a vertex cover.
    Cover(Vec<Vertex>),
    /// The members of a chain.
    Chain(Vec<Vertex>),
    /// A colouring. Every vertex is filled with its colour and tagged with that colour's number.
    Colors {
        /// Each vertex's colour, from 0. A vertex past the end of the list is hollow.
        colors: Vec<u32>,
        /// The vertices to ring.
        clique: Vec<Vertex>,
    },
    /// What holds the components together.
    Cuts {
        /// The cut vertices.
        vertices: Vec<Vertex>,
        /// The bridges.
        bridges: Vec<(Vertex, Vertex)>,
    },
}

impl Highlight {
    pub(super) fn edges(&self) -> &[(Vertex, Vertex)] {
        match self {
            Self::Forest(edges) | Self::Matching(edges) | Self::Cuts { bridges: edges, .. } => edges,
            _ => &[],
        }
    }

    pub(super) fn members(&self) -> Option<&[Vertex]> {
        match self {
            Self::IndependentSet(members) | Self::Cover(members) | Self::Chain(members) => Some(members),
            Self::Colors { clique: members, .. } | Self::Cuts { vertices: members, .. } => Some(members),
            _ => None,
        }
    }

    pub(super) fn colors(&self) -> &[u32] {
        if let Self::Colors { colors, .. } = self { colors } else { &[] }
    }

    pub(super) fn keys(&self, vertices: usize) -> Vec<Key> {
        let name = match self {
            Self::Forest(edges) if edges.len() + 1 == vertices => "spanning tree",
            Self::Forest(_) => "spanning forest",
            Self::Matching(_) => "matching",
            Self::IndependentSet(_) => "independent set",
            Self::Cover(_) => "vertex cover",
            Self::Chain(_) => "chain",
            Self::Colors { colors, clique } => {
                let used = counted(colors.iter().collect::<HashSet<_>>().len(), "colour", "colours");
                let text = format!("{used}, and a clique of {}", clique.len());
                return vec![Key { sample: Sample::Vertex, text }];
            }
            Self::Cuts { vertices, bridges } => {
                return vec![
                    Key {
                        sample: Sample::Vertex,
                        text: counted(vertices.len(), "cut vertex", "cut vertices"),
                    },
                    Key {
                        sample: Sample::Line("edge chosen"),
                        text: counted(bridges.len(), "bridge", "bridges"),
                    },
                ];
            }
        };
        let (sample, size) = match self.members() {
            Some(members) => (Sample::Vertex, counted(members.len(), "vertex", "vertices")),
            None => (Sample::Line("edge chosen"), counted(self.edges().len(), "edge", "edges")),
        };
        vec![Key { sample, text: format!("{name}: {size}") }]
    }
}
