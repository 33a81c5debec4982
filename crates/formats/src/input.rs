//! What reading gives.

use pram::model::graph::{Digraph, Graph};

use crate::{Edges, Format, GraphBatch, Kind, Names, Shapes, SourceText, Spans, Watch};

/// A file that was read.
#[derive(Debug)]
#[non_exhaustive]
pub struct Input {
    /// The format it was read as.
    pub format: Format,
    /// Its records.
    pub data: Data,
    /// The names of its vertices.
    pub names: Names,
    /// Its text, if [`ReadOptions::keep_text`](crate::ReadOptions::keep_text) was set and it is a text file of shapes.
    pub text: Option<SourceText>,
    /// Sentences about choices that the user may want to check.
    pub warnings: Vec<String>,
    /// The file, if [`ReadOptions::map_file`](crate::ReadOptions::map_file) let the records or the text stay in it.
    pub watch: Option<Watch>,
    /// The intervals as they were given, unless some meet across the origin of a circle.
    #[doc(hidden)]
    pub spans: Option<Spans>,
}

/// The records of a file.
#[derive(Debug)]
#[non_exhaustive]
pub enum Data {
    /// The rows of a geometric model.
    Shapes(Shapes),
    /// An undirected graph.
    Graph(Graph),
    /// A directed graph.
    Digraph(Digraph),
    /// A graph6 file of two or more graphs.
    Graphs(GraphBatch),
    /// A graph or digraph with no adjacency lists, for a caller that asked for it so.
    #[doc(hidden)]
    Edges(Edges),
}

impl Input {
    pub(crate) fn new(format: Format, data: Data) -> Self {
        Self {
            format,
            data,
            names: Names::default(),
            text: None,
            warnings: Vec::new(),
            watch: None,
            spans: None,
        }
    }

    /// The kind of the records.
    pub fn kind(&self) -> Kind {
        match &self.data {
            Data::Shapes(shapes) => shapes.kind(),
            Data::Graph(_) | Data::Graphs(_) => Kind::Graph,
            Data::Digraph(_) => Kind::Digraph,
            Data::Edges(edges) => edges.kind,
        }
    }
}
