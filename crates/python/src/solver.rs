//! A problem with its options.

use std::collections::HashMap;

use pram_formats::ReadOptions;
use pram_solve::settings::{Setting, Takes, VertexList};
use pram_solve::{Content, Given};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::answer;
use crate::buffers::Bytes;
use crate::errors::failed;
use crate::pool::{self, Threads};
use crate::records::Records;

type Choices = HashMap<&'static str, Vec<&'static str>>;

/// For each problem, its options and the choices that each has.
#[pyfunction]
pub(crate) fn problems() -> HashMap<&'static str, Choices> {
    let choices = |setting: &Setting| match setting.takes {
        Takes::OneOf(choices) => (setting.name, choices().iter().map(|choice| choice.name).collect()),
        _ => (setting.name, Vec::new()),
    };
    pram_solve::problems::ALL
        .iter()
        .map(|entry| (entry.name, entry.settings().map(choices).collect()))
        .collect()
}

#[pyclass(frozen, module = "pram._native")]
pub(crate) struct Solver(pub(crate) pram_solve::Solver);

#[derive(FromPyObject)]
enum Value {
    Text(String),
    Vertices(Bytes),
}

#[pymethods]
impl Solver {
    /// An option with no value is a flag.
    #[new]
    fn new(name: &str, options: Vec<(String, Option<Value>)>) -> PyResult<Self> {
        let given = options.into_iter().fold(Given::default(), |given, (name, value)| match value {
            None => given.flag(&name),
            Some(Value::Text(text)) => given.text(&name, text),
            Some(Value::Vertices(list)) => {
                given.vertices(&name, VertexList { name: name.clone(), bytes: list.as_ref().into() })
            }
        });
        pram_solve::Solver::new(name, given).map(Self).map_err(failed)
    }

    #[getter]
    fn default_kind(&self) -> Option<&'static str> {
        self.needs().default_kind.map(|kind| kind.name())
    }

    #[getter]
    fn uses_weights(&self) -> bool {
        self.needs().weighted
    }

    #[getter]
    fn warnings(&self) -> Vec<String> {
        self.0.warnings()
    }

    /// See [`answer::parts`].
    fn solve<'py>(
        &self,
        py: Python<'py>,
        records: &Records,
        threads: Threads,
    ) -> PyResult<Bound<'py, PyDict>> {
        let loaded = records.take()?;
        let solved = pool::run(py, threads, |interrupt| match loaded.content {
            Content::Edges(edges) => {
                Ok((self.0.solve_edges(&loaded.source, edges, interrupt)?, loaded.source))
            }
            _ => {
                let (source, records) = loaded.single()?;
                Ok((self.0.solve(&source, records, interrupt)?, source))
            }
        });
        let (answer, source) = solved?.map_err(failed)?;
        answer::parts(py, answer, source.names, records.vertices, threads)
    }
}

impl Solver {
    fn needs(&self) -> ReadOptions<'static> {
        let mut options = ReadOptions::default();
        self.0.prepare(&mut options);
        options
    }
}
