//! What a problem returns: a few facts and one table, which can be written in any format.

mod json;
mod table;

use std::fmt::Display;
use std::io;

pub(crate) use json::write_json_error;
use pram::model::Vertex;
use pram::search::DepthFirstForest;
use pram::spanning::{Components, Forest};
use pram_formats::write::{self, Sink, Style};

use crate::input::Source;
use crate::output::{CSV, JSON, OutputFormat, TSV};

pub(crate) const NPY: OutputFormat =
    OutputFormat::new("npy", "A NumPy array of each vertex's parent, from 0, with -1 for a root", &["npy"]);
pub(crate) const BED: OutputFormat = OutputFormat::new(
    "bed",
    "The lines of a BED input, each with its component as one more column",
    &["bed"],
);
pub(crate) const LINES: OutputFormat = OutputFormat::new(
    "lines",
    "The chosen lines of the input, unchanged",
    &["paf", "mums", "mems", "mummer", "blast", "blast6", "blast7", "m8", "b6", "bed", "gff3", "gff", "gtf"],
);

pub(crate) struct Answer {
    facts: Vec<(&'static str, Fact)>,
    pub(crate) table: Table,
}

/// The value of a line of the summary, and of a JSON field.
#[derive(Clone, Debug)]
pub(crate) enum Fact {
    /// A number or a truth value, as JSON writes it.
    Bare(String),
    Text(String),
}

pub(crate) enum Table {
    /// The facts are the whole answer.
    Facts,
    Forest(Forest),
    /// No tree, for the reason given.
    NoTree(String),
    Search(DepthFirstForest),
    Components(Components),
    Members(Vec<Vertex>),
    /// The barrier is absent from an inexact matching.
    Matching {
        edges: Vec<(Vertex, Vertex)>,
        barrier: Option<Vec<Vertex>>,
    },
    Chains(Vec<Chain>),
    Modules(Vec<Module>),
    /// The number of independent sets of each size.
    Polynomial(Vec<String>),
}

/// The best chain of one query, target and strand.
pub(crate) struct Chain {
    pub(crate) query: String,
    pub(crate) target: String,
    pub(crate) strand: char,
    pub(crate) anchors: usize,
    pub(crate) weight: String,
    pub(crate) members: Vec<Vertex>,
}

/// An inner node of a modular decomposition tree.
pub(crate) struct Module {
    pub(crate) kind: &'static str,
    pub(crate) parent: Option<usize>,
    pub(crate) vertices: Vec<Vertex>,
}

impl Fact {
    pub(crate) fn number(number: impl Display) -> Self {
        Self::Bare(number.to_string())
    }

    fn as_str(&self) -> &str {
        let (Self::Bare(text) | Self::Text(text)) = self;
        text
    }
}

impl Answer {
    pub(crate) fn new(table: Table) -> Self {
        Self { facts: Vec::new(), table }
    }

    pub(crate) fn number(mut self, name: &'static str, number: impl Display) -> Self {
        self.facts.push((name, Fact::number(number)));
        self
    }

    pub(crate) fn flag(self, name: &'static str, flag: bool) -> Self {
        self.number(name, flag)
    }

    pub(crate) fn text(mut self, name: &'static str, text: impl Display) -> Self {
        self.facts.push((name, Fact::Text(text.to_string())));
        self
    }

    /// What a reader of the table alone would miss.
    pub(crate) fn remark(&self) -> Option<&str> {
        if let Table::NoTree(reason) = &self.table { Some(reason) } else { None }
    }

    /// The vertices that the answer picks out: a set, a cover, the chains or a barrier.
    pub(crate) fn vertices(&self) -> Vec<Vertex> {
        match &self.table {
            Table::Members(members) | Table::Matching { barrier: Some(members), .. } => members.clone(),
            Table::Chains(chains) => chains.iter().flat_map(|chain| &chain.members).copied().collect(),
            _ => Vec::new(),
        }
    }

    /// The edges that the answer picks out: a forest's, as parent and child, or a matching's.
    pub(crate) fn edges(&self) -> Vec<(Vertex, Vertex)> {
        match &self.table {
            Table::Matching { edges, .. } => edges.clone(),
            _ => self.forest().into_iter().flat_map(Forest::edges).collect(),
        }
    }

    fn forest(&self) -> Option<&Forest> {
        match &self.table {
            Table::Forest(forest) => Some(forest),
            Table::Search(search) => Some(search.forest()),
            _ => None,
        }
    }

    /// Writes the answer in one of the formats that its problem lists.
    pub(crate) fn write(&self, out: Sink, format: OutputFormat, source: &Source) -> io::Result<()> {
        let absent =
            |what| io::Error::new(io::ErrorKind::InvalidInput, format!("there is no {what} to write"));
        let text = || source.text.as_ref().ok_or_else(|| absent("line"));
        match (format, &self.table) {
            (JSON, _) => self.write_json(out, &[], &source.names),
            (CSV, _) => self.write_table(out, Style::Csv, &source.names),
            (TSV, _) => self.write_table(out, Style::Tsv, &source.names),
            (NPY, _) => write::forest_npy(out, self.forest().ok_or_else(|| absent("tree"))?),
            (BED, Table::Components(components)) => write::bed_components(out, text()?, components.labels()),
            (LINES, _) => write::chosen_lines(out, text()?, &self.vertices()),
            _ => self.write_text(out, &source.names),
        }
    }
}
