//! The options that read a graph's lists as their complements.

use pram::model::graph::PartialComplement;
use pram_formats::Kind;

use crate::failure::{Failure, Result};
use crate::input::Records;
use crate::job::Job;
use crate::settings::{Options, Setting, Takes, VertexList};

pub(super) const ALL: Setting =
    Setting::flag("complement", "Search the complement of a graph or digraph, without building it");

pub(super) const SOME: Setting = Setting::new(
    "complemented",
    Takes::Vertices,
    "A file that names the vertices of a digraph whose out-lists are to be read as complements",
)
.excluding("complement");

#[derive(Debug)]
pub(super) struct Complement {
    complement: bool,
    complemented: Option<VertexList>,
}

impl Complement {
    pub(super) fn new(options: &Options) -> Self {
        Self { complement: options.has(&ALL), complemented: options.vertices(&SOME) }
    }

    pub(super) fn is_asked(&self) -> bool {
        self.complement || self.complemented.is_some()
    }

    pub(super) fn default_kind(&self) -> Option<Kind> {
        self.complemented.is_some().then_some(Kind::Digraph)
    }

    /// Refuses either option, for an input that is a model.
    pub(super) fn forbid(&self, job: &Job) -> Result {
        if self.is_asked() { Err(needs_graph(job)) } else { Ok(()) }
    }

    /// The digraph to search.
    pub(super) fn view<'a>(&self, records: &'a Records, job: &Job) -> Result<PartialComplement<'a>> {
        let stored = match records {
            Records::Shapes(_) => return Err(needs_graph(job)),
            Records::Graph(_) if self.complemented.is_some() => {
                return Err(
                    job.refuse("it is undirected, and --complemented takes a digraph", "pass --kind digraph")
                );
            }
            Records::Graph(graph) => graph.as_digraph(),
            Records::Digraph(digraph) => digraph,
        };
        match &self.complemented {
            None if self.complement => Ok(PartialComplement::all(stored)),
            None => Ok(PartialComplement::none(stored)),
            Some(VertexList { name, bytes }) => {
                let vertices =
                    pram_formats::read_vertex_list_from(name, bytes, job.names, stored.vertex_count())?;
                PartialComplement::of(stored, &vertices)
                    .map_err(|error| Failure::refused(name, error, "list only the digraph's vertices"))
            }
        }
    }
}

pub(super) fn needs_graph(job: &Job) -> Failure {
    job.refuse(
        "it is a model, and only a graph can be complemented",
        "list its edges first, with `pram convert --edges`",
    )
}
