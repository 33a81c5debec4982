//! The options that read a graph's lists as their complements.

use std::path::PathBuf;
use std::sync::Arc;
use std::{fmt, fs, io};

use clap::builder::{PathBufValueParser, TypedValueParser};
use pram::model::graph::PartialComplement;
use pram_formats::Kind;
use twox_hash::XxHash3_128;

use crate::failure::{Failure, Result};
use crate::input::Records;
use crate::job::Job;

#[derive(clap::Args, Debug)]
pub(super) struct Complement {
    /// Search the complement of a graph or digraph, without building it
    #[arg(long)]
    complement: bool,
    /// A file that names the vertices of a digraph whose out-lists are to be read as complements
    #[arg(long, value_name = "FILE", conflicts_with = "complement")]
    #[arg(value_parser = PathBufValueParser::new().try_map(List::read))]
    complemented: Option<List>,
}

/// The file of `--complemented`. It is read once, since it may be a pipe and a batch needs it for every input.
#[derive(Clone)]
pub(crate) struct List {
    pub(crate) path: PathBuf,
    name: String,
    pub(crate) bytes: Arc<[u8]>,
}

impl List {
    fn read(path: PathBuf) -> io::Result<Self> {
        if &path == "-" {
            let mut bytes = Vec::new();
            io::Read::read_to_end(&mut io::stdin(), &mut bytes)?;
            return Ok(Self { name: "standard input".into(), bytes: bytes.into(), path });
        }
        Ok(Self { bytes: fs::read(&path)?.into(), name: path.display().to_string(), path })
    }
}

/// The content's digest, for the fingerprint of a stored result.
impl fmt::Debug for List {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        XxHash3_128::oneshot(&self.bytes).fmt(f)
    }
}

impl Complement {
    pub(super) fn default_kind(&self) -> Option<Kind> {
        self.complemented.is_some().then_some(Kind::Digraph)
    }

    /// Refuses either option, for an input that is a model.
    pub(super) fn forbid(&self, job: &Job) -> Result {
        if self.complement || self.complemented.is_some() { Err(needs_graph(job)) } else { Ok(()) }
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
            Some(List { name, bytes, .. }) => {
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
