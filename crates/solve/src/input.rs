//! What a problem is given: the records, and all else that is known of where they came from.

use std::sync::Arc;

use pram::model::Vertex;
use pram::model::graph::{Digraph, EdgeList, Graph};
use pram_formats::{Data, Format, GraphBatch, Input, Kind, Names, Shapes, SourceText, Spans, Watch};

use crate::failure::{Failure, Result};

/// A file that was read.
pub struct Loaded {
    pub source: Source,
    pub content: Content,
}

/// All that is known of a file but its records.
pub struct Source {
    /// Its name in messages.
    pub file: String,
    pub format: Format,
    pub names: Names,
    pub text: Option<SourceText>,
    /// The intervals as they were given, if the problem or its check needs them.
    pub(crate) spans: Option<Arc<Spans>>,
    /// The file, if the records or the text are still in it.
    watch: Option<Watch>,
}

impl Source {
    /// That of records which were read from no file.
    pub fn unread(name: &str, names: Names) -> Self {
        Self { file: name.into(), format: Format::Table, names, text: None, spans: None, watch: None }
    }

    /// An error if the records or the text are still in the file, and it has changed.
    pub fn verify(&self) -> std::result::Result<(), pram_formats::Error> {
        self.watch.as_ref().map_or(Ok(()), Watch::verify)
    }
}

pub enum Content {
    One(Records),
    /// A graph or digraph whose adjacency lists have not been built.
    Edges(Edges),
    /// A graph6 or sparse6 file of several graphs.
    Graphs(GraphBatch),
}

/// One model or graph. A solver drops its share of the rows as early as it can; a clone keeps them.
#[derive(Clone)]
pub enum Records {
    Shapes(Arc<Shapes>),
    Graph(Arc<Graph>),
    Digraph(Arc<Digraph>),
}

/// The edges or arcs of a graph or digraph, as they were listed.
#[derive(Clone)]
pub struct Edges {
    kind: Kind,
    vertices: usize,
    pairs: Arc<dyn AsRef<[[Vertex; 2]]> + Send + Sync>,
}

impl Edges {
    /// `kind` is a graph or a digraph. Solving panics unless [`EdgeList::new`] would accept the others.
    pub fn new(
        kind: Kind,
        vertices: usize,
        pairs: impl AsRef<[[Vertex; 2]]> + Send + Sync + 'static,
    ) -> Self {
        Self { kind, vertices, pairs: Arc::new(pairs) }
    }

    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// The number of vertices and edges together.
    pub fn size(&self) -> usize {
        self.vertices + self.pairs().len()
    }

    fn pairs(&self) -> &[[Vertex; 2]] {
        (*self.pairs).as_ref()
    }

    pub(crate) fn list(&self) -> EdgeList<'_> {
        EdgeList::new(self.vertices, self.pairs()).expect(VALID)
    }

    /// The graph, with any directions forgotten.
    pub(crate) fn graph(&self) -> Graph {
        Graph::from_edges(self.vertices, self.pairs()).expect(VALID)
    }

    /// Builds the adjacency lists.
    pub fn into_records(self) -> Records {
        match self.kind {
            Kind::Digraph => {
                Records::Digraph(Digraph::from_arcs(self.vertices, self.pairs()).expect(VALID).into())
            }
            _ => Records::Graph(self.graph().into()),
        }
    }
}

const VALID: &str = "whoever listed the edges has checked them";

impl Records {
    pub fn kind(&self) -> Kind {
        match self {
            Self::Shapes(shapes) => shapes.kind(),
            Self::Graph(_) => Kind::Graph,
            Self::Digraph(_) => Kind::Digraph,
        }
    }
}

impl Loaded {
    pub fn new(file: String, input: Input) -> Result<Self> {
        let Input { format, data, names, text, watch, spans, .. } = input;
        let content = match data {
            Data::Shapes(shapes) => Content::One(Records::Shapes(shapes.into())),
            Data::Graph(graph) => Content::One(Records::Graph(graph.into())),
            Data::Digraph(digraph) => Content::One(Records::Digraph(digraph.into())),
            Data::Edges(edges) => Content::Edges(Edges::new(edges.kind, edges.vertices, edges)),
            Data::Graphs(graphs) => Content::Graphs(graphs),
            _ => {
                return Err(Failure::refused(
                    file,
                    "no command takes its records",
                    "convert them to a table",
                ));
            }
        };
        Ok(Self { source: Source { file, format, names, text, spans: spans.map(Arc::new), watch }, content })
    }

    /// The one model or graph, for a command that takes no batch.
    pub fn single(self) -> Result<(Source, Records)> {
        match self.content {
            Content::One(records) => Ok((self.source, records)),
            Content::Edges(edges) => Ok((self.source, edges.into_records())),
            Content::Graphs(graphs) => Err(Failure::refused(
                self.source.file,
                format_args!("it holds {} graphs, and this command takes one", graphs.len()),
                "put the line you want in a file of its own",
            )),
        }
    }
}
