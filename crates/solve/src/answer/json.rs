//! An answer as one JSON object on one line.

use std::io;

use pram::model::Vertex;
use pram::primitives::group_by;
use pram_formats::Names;
use pram_formats::write::{self, Sink, Style::Json};

use super::{Answer, Chain, Fact, Module, Table};

/// An object being written.
struct Object<'a> {
    out: Sink<'a>,
    separator: &'static str,
}

impl<'a> Object<'a> {
    fn open(out: Sink<'a>, facts: &[(&str, Fact)]) -> io::Result<Self> {
        out.write_all(b"{")?;
        let mut object = Self { out, separator: "" };
        object.facts(facts)?;
        Ok(object)
    }

    /// Starts the field `name`, which needs no escapes, and gives the place for its value.
    fn field(&mut self, name: &str) -> io::Result<Sink<'_>> {
        write!(self.out, "{}\"{name}\":", std::mem::replace(&mut self.separator, ","))?;
        Ok(self.out)
    }

    fn facts(&mut self, facts: &[(&str, Fact)]) -> io::Result<()> {
        facts.iter().try_for_each(|(name, fact)| match fact {
            Fact::Bare(value) => self.field(name)?.write_all(value.as_bytes()),
            Fact::Text(text) => write::json_string(self.field(name)?, text),
        })
    }

    fn close(self) -> io::Result<()> {
        self.out.write_all(b"}")
    }
}

fn array<T>(out: Sink, items: &[T], write: impl Fn(Sink, &T) -> io::Result<()>) -> io::Result<()> {
    out.write_all(b"[")?;
    for (index, item) in items.iter().enumerate() {
        out.write_all(if index == 0 { b"" } else { b"," })?;
        write(out, item)?;
    }
    out.write_all(b"]")
}

impl Answer {
    /// Writes the `front` fields, the facts and the table.
    pub fn write_json(&self, out: Sink, front: &[(&str, Fact)], names: &Names) -> io::Result<()> {
        let mut object = Object::open(out, front)?;
        object.facts(&self.facts)?;
        table_fields(&mut object, &self.table, names)?;
        object.close()?;
        out.write_all(b"\n")
    }
}

/// Writes the line of a batch item that has no answer.
pub fn write_json_error(
    out: Sink,
    front: &[(&str, Fact)],
    failure: &dyn std::fmt::Display,
) -> io::Result<()> {
    Answer::new(Table::Facts).text("error", failure).write_json(out, front, &Names::default())
}

fn table_fields(object: &mut Object, table: &Table, names: &Names) -> io::Result<()> {
    match table {
        Table::Facts => Ok(()),
        Table::Forest(forest) => write::forest(object.field("edges")?, Json, names, forest),
        Table::NoTree(_) => object.field("edges")?.write_all(b"[]"),
        Table::Search(search) => {
            write::members(object.field("order")?, Json, names, search.preorder())?;
            write::forest(object.field("edges")?, Json, names, search.forest())
        }
        Table::Components(components) => {
            let (members, offsets) = components.members();
            write::groups(object.field("members")?, Json, names, &members, &offsets)
        }
        Table::Spans(spans) => spans.write(object.field("spans")?, Json),
        Table::Members(members) => write::members(object.field("members")?, Json, names, members),
        Table::Matching { edges, barrier } => {
            write::edges(object.field("edges")?, Json, names, edges.len(), |index| Some(edges[index]))?;
            let out = object.field("barrier")?;
            match barrier {
                Some(barrier) => write::members(out, Json, names, barrier),
                None => out.write_all(b"null"),
            }
        }
        Table::Colors { colors, clique } => {
            let (members, starts) =
                group_by(clique.len(), colors.len(), |at| (colors[at] as usize, Vertex(at as u32)));
            let offsets = Vec::from_iter(starts.into_iter().map(|start| start as u32));
            write::groups(object.field("classes")?, Json, names, &members, &offsets)?;
            write::members(object.field("clique")?, Json, names, clique)
        }
        Table::Cuts { vertices, bridges } => {
            write::members(object.field("cut_vertices")?, Json, names, vertices)?;
            write::edges(object.field("bridges")?, Json, names, bridges.len(), |index| Some(bridges[index]))
        }
        Table::Chains(chains) => array(object.field("chains")?, chains, |out, it| chain(out, it, names)),
        Table::Modules(modules) => array(object.field("modules")?, modules, |out, it| module(out, it, names)),
        Table::Polynomial(counts) => {
            array(object.field("polynomial")?, counts, |out, count| write::json_string(out, count))
        }
    }
}

fn chain(out: Sink, chain: &Chain, names: &Names) -> io::Result<()> {
    let mut object = Object::open(out, &[])?;
    write::json_string(object.field("query")?, &chain.query)?;
    write::json_string(object.field("target")?, &chain.target)?;
    write!(object.field("strand")?, "\"{}\"", chain.strand)?;
    write!(object.field("anchors")?, "{}", chain.anchors)?;
    write!(object.field("weight")?, "{}", chain.weight)?;
    write::members(object.field("members")?, Json, names, &chain.members)?;
    object.close()
}

fn module(out: Sink, module: &Module, names: &Names) -> io::Result<()> {
    let mut object = Object::open(out, &[])?;
    write::json_string(object.field("kind")?, module.kind)?;
    match module.parent {
        Some(parent) => write!(object.field("parent")?, "{parent}")?,
        None => write!(object.field("parent")?, "null")?,
    }
    write::members(object.field("vertices")?, Json, names, &module.vertices)?;
    object.close()
}
