//! What a problem returns: a few facts and one table, which can be written in any format.

mod format;
mod json;
mod table;

use std::fmt::Display;
use std::io;

pub use format::{BED, CSV, JSON, LINES, NPY, OutputFormat, TEXT, TSV};
pub use json::write_json_error;
use pram::model::Vertex;
use pram::search::DepthFirstForest;
use pram::spanning::{Components, Forest};
use pram_formats::Merged;
use pram_formats::write::{self, Sink, Style};

use crate::input::Source;

pub struct Answer {
    pub facts: Vec<(&'static str, Fact)>,
    pub table: Table,
    /// Sentences about what the user may not have meant.
    pub warnings: Vec<String>,
}

/// The value of a line of the summary, and of a JSON field.
#[derive(Clone, Debug)]
pub enum Fact {
    /// A number or a truth value, as JSON writes it.
    Bare(String),
    Text(String),
}

pub enum Table {
    /// The facts are the whole answer.
    Facts,
    Forest(Forest),
    /// No tree, for the reason given.
    NoTree(String),
    Search(DepthFirstForest),
    Components(Components),
    /// The span of each component of intervals.
    Spans(Merged),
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
    /// Each vertex's colour from 0, and as many mutual neighbours as there are colours.
    Colors {
        colors: Vec<u32>,
        clique: Vec<Vertex>,
    },
    Cuts {
        vertices: Vec<Vertex>,
        bridges: Vec<(Vertex, Vertex)>,
    },
}

/// The best chain of one query, target and strand.
pub struct Chain {
    pub query: String,
    pub target: String,
    pub strand: char,
    pub anchors: usize,
    pub weight: String,
    pub members: Vec<Vertex>,
}

/// An inner node of a modular decomposition tree.
pub struct Module {
    pub kind: &'static str,
    pub parent: Option<usize>,
    pub vertices: Vec<Vertex>,
}

impl Fact {
    pub fn number(number: impl Display) -> Self {
        Self::Bare(number.to_string())
    }

    fn as_str(&self) -> &str {
        let (Self::Bare(text) | Self::Text(text)) = self;
        text
    }
}

impl Answer {
    pub fn new(table: Table) -> Self {
        Self { facts: Vec::new(), table, warnings: Vec::new() }
    }

    pub fn number(mut self, name: &'static str, number: impl Display) -> Self {
        self.facts.push((name, Fact::number(number)));
        self
    }

    pub fn flag(self, name: &'static str, flag: bool) -> Self {
        self.number(name, flag)
    }

    pub fn text(mut self, name: &'static str, text: impl Display) -> Self {
        self.facts.push((name, Fact::Text(text.to_string())));
        self
    }

    /// What a reader of the table alone would miss.
    pub fn remark(&self) -> Option<&str> {
        if let Table::NoTree(reason) = &self.table { Some(reason) } else { None }
    }

    /// The vertices that the answer picks out: a set, a cover, the chains, a barrier, a clique or the cut vertices.
    pub fn vertices(&self) -> Vec<Vertex> {
        match &self.table {
            Table::Members(members) | Table::Matching { barrier: Some(members), .. } => members.clone(),
            Table::Colors { clique: members, .. } | Table::Cuts { vertices: members, .. } => members.clone(),
            Table::Chains(chains) => chains.iter().flat_map(|chain| &chain.members).copied().collect(),
            _ => Vec::new(),
        }
    }

    /// The edges that the answer picks out: a forest's, as parent and child, a matching's or the bridges.
    pub fn edges(&self) -> Vec<(Vertex, Vertex)> {
        match &self.table {
            Table::Matching { edges, .. } | Table::Cuts { bridges: edges, .. } => edges.clone(),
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
    pub fn write(&self, out: Sink, format: OutputFormat, source: &Source) -> io::Result<()> {
        let absent =
            |what| io::Error::new(io::ErrorKind::InvalidInput, format!("there is no {what} to write"));
        let text = || source.text.as_ref().ok_or_else(|| absent("line"));
        match (format, &self.table) {
            (JSON, _) => self.write_json(out, &[], &source.names),
            (CSV, _) => self.write_table(out, Style::Csv, &source.names),
            (TSV, _) => self.write_table(out, Style::Tsv, &source.names),
            (NPY, _) => write::forest_npy(out, self.forest().ok_or_else(|| absent("tree"))?),
            (BED, Table::Components(components)) => write::bed_components(out, text()?, components.labels()),
            (BED, Table::Spans(spans)) => spans.write_bed(out),
            (BED, Table::Colors { colors, .. }) => write::bed_components(out, text()?, colors),
            (LINES, _) => write::chosen_lines(out, text()?, &self.vertices()),
            _ => self.write_text(out, &source.names),
        }
    }
}
