//! Explicit graphs and digraphs in compact arrays, and their complements as views.

mod build;
mod complement;
mod digraph;
mod edge_list;
mod error;
#[cfg(feature = "petgraph")]
mod petgraph;
mod undirected;

pub use complement::PartialComplement;
pub use digraph::Digraph;
pub use edge_list::EdgeList;
pub use error::{GraphError, MAX_EDGES, MAX_VERTICES};
pub use undirected::Graph;
