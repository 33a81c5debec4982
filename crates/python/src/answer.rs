//! An answer as Python's values. What can be derived from them, such as a forest's edges, is left to the package.

use std::sync::Arc;

use pram::model::Vertex;
use pram::search::DepthFirstForest;
use pram::spanning::{Components, Forest};
use pram_solve::Answer;
use pram_solve::answer::Table;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict};

use crate::buffers::Exported;
use crate::pool::{self, Threads};

/// The names of a file's vertices, which become strings only if they are asked for.
#[pyclass(frozen, module = "pram._native")]
struct Names(pram_formats::Names, usize);

#[pymethods]
impl Names {
    fn __call__(&self) -> Vec<String> {
        Vertex::all(self.1).map(|vertex| self.0.get(vertex).into_owned()).collect()
    }
}

/// `tables` has the fields that hold vertices, and `json` all the others, as the command writes them. With them come
/// `warnings`, and `names`, which is a function.
pub(crate) fn parts(
    py: Python<'_>,
    mut answer: Answer,
    names: pram_formats::Names,
    vertices: usize,
    threads: Threads,
) -> PyResult<Bound<'_, PyDict>> {
    let (parts, tables) = (PyDict::new(py), PyDict::new(py));
    answer.table = export(std::mem::replace(&mut answer.table, Table::Facts), &tables)?;
    let mut json = Vec::new();
    match answer.table {
        Table::Facts => answer.write_json(&mut json, &[], &names)?,
        _ => pool::run(py, threads, |_| answer.write_json(&mut json, &[], &names))??,
    }
    parts.set_item("tables", tables)?;
    parts.set_item("json", PyBytes::new(py, &json))?;
    parts.set_item("warnings", answer.warnings)?;
    parts.set_item("names", Names(names, vertices))?;
    Ok(parts)
}

/// Moves a table of vertices into `fields`, and returns any other.
fn export(table: Table, fields: &Bound<'_, PyDict>) -> PyResult<Table> {
    let py = fields.py();
    let list = |vertices: Vec<Vertex>| Exported::owned(vertices).into_numpy(py);
    let pairs = |pairs: Vec<(Vertex, Vertex)>| {
        list(pairs.into_iter().flat_map(<[_; 2]>::from).collect())?.call_method1("reshape", (-1, 2))
    };
    let set = |name, array: Exported| fields.set_item(name, array.into_numpy(py)?);
    match table {
        Table::Forest(forest) => set("parents", Exported::part_of(&Arc::new(forest), Forest::parents_i32))?,
        Table::NoTree(_) => fields.set_item("edges", pairs(Vec::new())?)?,
        Table::Search(search) => {
            let search = Arc::new(search);
            set("order", Exported::part_of(&search, DepthFirstForest::preorder))?;
            set("parents", Exported::part_of(&search, |search| search.forest().parents_i32()))?;
        }
        Table::Components(found) => set("labels", Exported::part_of(&Arc::new(found), Components::labels))?,
        Table::Members(members) => fields.set_item("members", list(members)?)?,
        Table::Matching { edges, barrier } => {
            fields.set_item("edges", pairs(edges)?)?;
            fields.set_item("barrier", barrier.map(list).transpose()?)?;
        }
        Table::Colors { colors, clique } => {
            set("labels", Exported::owned(colors))?;
            fields.set_item("clique", list(clique)?)?;
        }
        Table::Cuts { vertices, bridges } => {
            fields.set_item("cut_vertices", list(vertices)?)?;
            fields.set_item("bridges", pairs(bridges)?)?;
        }
        Table::Chains(chains) => {
            let rows = chains
                .into_iter()
                .map(|it| Ok((it.query, it.target, it.strand, it.anchors, it.weight, list(it.members)?)));
            fields.set_item("chains", rows.collect::<PyResult<Vec<_>>>()?)?;
        }
        Table::Modules(modules) => {
            let rows = modules.into_iter().map(|it| Ok((it.kind, it.parent, list(it.vertices)?)));
            fields.set_item("modules", rows.collect::<PyResult<Vec<_>>>()?)?;
        }
        other => return Ok(other),
    }
    Ok(Table::Facts)
}
