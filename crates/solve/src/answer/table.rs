//! An answer as a table, alone or under its summary.

use std::io;

use pram::memory;
use pram::model::Vertex;
use pram_formats::Names;
use pram_formats::write::{self, Row, Sink, Style};

use super::{Answer, Table};

impl Answer {
    /// Writes the facts, a line each, and then the table.
    pub(super) fn write_text(&self, out: Sink, names: &Names) -> io::Result<()> {
        for (name, fact) in &self.facts {
            let line = format!("{}: {}", name.replace('_', " "), fact.as_str());
            write::header(out, Style::Text, &[&line])?;
        }
        if matches!(self.table, Table::Facts | Table::NoTree(_)) {
            return Ok(());
        }
        out.write_all(b"\n")?;
        self.write_table(out, Style::Text, names)
    }

    pub(super) fn write_table(&self, out: Sink, style: Style, names: &Names) -> io::Result<()> {
        let grouped = if let Table::Spans(spans) = &self.table { spans.columns() } else { Vec::new() };
        let columns = self.columns().into_iter().chain(grouped.iter().map(String::as_str));
        write::header(out, style, &Vec::from_iter(columns))?;
        match &self.table {
            Table::Facts => {
                write::header(out, style, &Vec::from_iter(self.facts.iter().map(|it| it.1.as_str())))
            }
            Table::Forest(forest) => write::forest(out, style, names, forest),
            Table::NoTree(_) => Ok(()),
            Table::Search(search) => write::rows(out, style, search.preorder().len(), |index, row| {
                if let Some(coming) = search.preorder().get(index + memory::LOOKAHEAD) {
                    memory::prefetch(search.forest().parents_i32(), coming.index());
                }
                let vertex = search.preorder()[index];
                optional_name(row.name(names, vertex), names, search.forest().parent(vertex));
            }),
            Table::Components(components) => numbered_from_one(out, style, names, components.labels()),
            Table::Spans(spans) => spans.write(out, style),
            Table::Colors { colors, .. } => numbered_from_one(out, style, names, colors),
            Table::Cuts { vertices, bridges } => {
                write::rows(out, style, vertices.len() + bridges.len(), |at, row| {
                    match at.checked_sub(vertices.len()).map(|at| bridges[at]) {
                        None => row.text("vertex").name(names, vertices[at]).empty(),
                        Some((u, v)) => row.text("bridge").name(names, u).name(names, v),
                    };
                })
            }
            Table::Members(members) => write::members(out, style, names, members),
            Table::Matching { edges, .. } => {
                write::edges(out, style, names, edges.len(), |at| Some(edges[at]))
            }
            Table::Chains(chains) => {
                let rows = one_row_each(chains.iter().map(|chain| &chain.members));
                write::rows(out, style, rows.len(), |index, row| {
                    let (chain, member) = (&chains[rows[index].0], rows[index].1);
                    row.text(&chain.query).text(&chain.target).text(chain.strand.encode_utf8(&mut [0; 4]));
                    optional_name(row.number(chain.anchors as i64).text(&chain.weight), names, member);
                })
            }
            Table::Modules(modules) => {
                let rows = one_row_each(modules.iter().map(|module| &module.vertices));
                write::rows(out, style, rows.len(), |index, row| {
                    let (number, vertex) = rows[index];
                    row.number(number as i64).text(modules[number].kind);
                    match modules[number].parent {
                        Some(parent) => row.number(parent as i64),
                        None => row.empty(),
                    };
                    optional_name(row, names, vertex);
                })
            }
            Table::Polynomial(counts) => write::rows(out, style, counts.len(), |size, row| {
                _ = row.number(size as i64).text(&counts[size])
            }),
        }
    }

    /// The columns whose names do not depend on the input.
    fn columns(&self) -> Vec<&str> {
        match &self.table {
            Table::Facts => self.facts.iter().map(|&(name, _)| name).collect(),
            Table::Forest(_) | Table::NoTree(_) => vec!["parent", "child"],
            Table::Search(_) => vec!["vertex", "parent"],
            Table::Components(_) => vec!["vertex", "component"],
            Table::Spans(_) => Vec::new(),
            Table::Colors { .. } => vec!["vertex", "color"],
            Table::Cuts { .. } => vec!["cut", "u", "v"],
            Table::Members(_) => vec!["vertex"],
            Table::Matching { .. } => vec!["u", "v"],
            Table::Chains(_) => vec!["query", "target", "strand", "anchors", "weight", "member"],
            Table::Modules(_) => vec!["module", "kind", "parent", "vertex"],
            Table::Polynomial(_) => vec!["size", "independent_sets"],
        }
    }
}

fn numbered_from_one(out: Sink, style: Style, names: &Names, labels: &[u32]) -> io::Result<()> {
    write::rows(out, style, labels.len(), |index, row| {
        row.name(names, Vertex(index as u32)).number(i64::from(labels[index]) + 1);
    })
}

/// Each vertex with the number of its list. An empty list still gets a row.
fn one_row_each<'a>(lists: impl Iterator<Item = &'a Vec<Vertex>>) -> Vec<(usize, Option<Vertex>)> {
    let rows = |(number, list): (usize, &'a Vec<Vertex>)| {
        (0..list.len().max(1)).map(move |index| (number, list.get(index).copied()))
    };
    lists.enumerate().flat_map(rows).collect()
}

fn optional_name(row: &mut Row, names: &Names, vertex: Option<Vertex>) {
    match vertex {
        Some(vertex) => row.name(names, vertex),
        None => row.empty(),
    };
}
