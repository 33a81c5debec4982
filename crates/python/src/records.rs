//! A problem's input, from arrays, a sparse matrix, text or a file.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

use pram::model::Vertex;
use pram::model::graph::EdgeList;
use pram_formats::{Data, Format, Kind, Names, ReadOptions, Shapes, UnknownName, Weights};
use pram_solve::{Content, Edges, Loaded, Observer, Source};
use pyo3::prelude::*;
use rayon::prelude::*;

use crate::buffers::Bytes;
use crate::errors::{failed, refused};
use crate::pool::{self, Threads};
use crate::solver::Solver;

/// What messages call an input that is no file.
const NAME: &str = "the input";

/// The entries of a sparse matrix that one task lists.
const ENTRIES_PER_TASK: usize = 1 << 15;

/// The columns of each kind.
#[pyfunction]
pub(crate) fn kinds() -> HashMap<&'static str, Vec<&'static str>> {
    Kind::ALL.iter().map(|kind| (kind.name(), kind.columns().into())).collect()
}

/// An input, which one solver or drawing can take.
#[pyclass(frozen, module = "pram._native")]
pub(crate) struct Records {
    loaded: Mutex<Option<Loaded>>,
    /// A share of the array, so that no worker is the one to release it, which takes the GIL.
    _lent: Option<Bytes>,
    pub(crate) vertices: usize,
    #[pyo3(get)]
    warnings: Vec<String>,
}

struct Pairs(Bytes);

impl AsRef<[[Vertex; 2]]> for Pairs {
    fn as_ref(&self) -> &[[Vertex; 2]] {
        self.0.items()
    }
}

/// A file's path, or its content.
#[derive(FromPyObject)]
enum Origin {
    Text(Bytes),
    Path(PathBuf),
}

#[pymethods]
impl Records {
    /// Rows of `dtype`, and their weights as `int64` or `float64`.
    #[staticmethod]
    fn shapes(kind: &str, rows: Bytes, dtype: &str, weights: Option<(Bytes, String)>) -> PyResult<Self> {
        let weights = weights.map(|(weights, dtype)| match &*dtype {
            "int64" => Weights::Exact { units: weights.items().into(), places: 0 },
            _ => Weights::Float(weights.items().into()),
        });
        let lend = match dtype {
            "uint32" => Shapes::lent::<u32>,
            "int32" => Shapes::lent::<i32>,
            _ => Shapes::lent::<i64>,
        };
        let shapes = lend(NAME, parse("kind", kind)?, rows.clone(), weights);
        Ok(Self::unread(shapes.len(), Content::One(pram_solve::Records::Shapes(shapes.into())), Some(rows)))
    }

    /// Pairs of 32-bit numbers.
    #[staticmethod]
    fn edges(py: Python<'_>, kind: &str, vertices: usize, pairs: Bytes, threads: Threads) -> PyResult<Self> {
        let (kind, lent) = (parse("kind", kind)?, pairs.clone());
        let content = pool::run(py, threads, |_| listed(kind, vertices, Pairs(pairs)))??;
        Ok(Self::unread(vertices, content, Some(lent)))
    }

    /// Compressed sparse rows: where each row starts, as `int64`, and the 32-bit column of each entry.
    #[staticmethod]
    fn sparse(py: Python<'_>, kind: &str, starts: Bytes, columns: Bytes, threads: Threads) -> PyResult<Self> {
        let (kind, starts, columns) = (parse("kind", kind)?, starts.items(), columns.items());
        let content = pool::run(py, threads, |_| listed(kind, starts.len() - 1, entries(starts, columns)))??;
        Ok(Self::unread(starts.len() - 1, content, None))
    }

    /// Reads as `solver` needs. `how` has the values of the keywords that say how.
    #[staticmethod]
    fn read(
        py: Python<'_>,
        origin: Origin,
        solver: Option<&Solver>,
        how: HashMap<String, String>,
        threads: Threads,
    ) -> PyResult<Self> {
        let mut options = ReadOptions::default();
        for (keyword, value) in how {
            match &*keyword {
                "kind" => options.kind = Some(parse(&keyword, &value)?),
                "input_format" => {
                    let by_extension = Format::from_path(format!("file.{value}"));
                    options.format =
                        Some(parse(&keyword, &value).or_else(|error| by_extension.ok_or(error))?);
                }
                "type" => options.feature_type = Some(value),
                "reverse_coordinates" => options.reverse_coordinates = Some(parse(&keyword, &value)?),
                _ => return Err(refused(format_args!("{keyword}: no reader has such an option"))),
            }
        }
        solver.inspect(|solver| solver.0.prepare(&mut options));
        let (name, input) = pool::run(py, threads, |interrupt| {
            let advance = |_, _| interrupt.advance(0, 0);
            let mut options = options;
            options.progress = Some(&advance);
            match &origin {
                Origin::Text(text) => (NAME.into(), pram_formats::read_from(NAME, text.as_ref(), &options)),
                Origin::Path(path) => (path.display().to_string(), pram_formats::read(path, &options)),
            }
        })?;
        let mut input = input.map_err(refused)?;
        let warnings = std::mem::take(&mut input.warnings);
        let vertices = match &input.data {
            Data::Shapes(shapes) => shapes.len(),
            Data::Graph(graph) => graph.vertex_count(),
            Data::Digraph(digraph) => digraph.vertex_count(),
            Data::Edges(edges) => edges.vertices,
            _ => 0,
        };
        let loaded = Loaded::new(name, input).map_err(failed)?;
        Ok(Self { loaded: Some(loaded).into(), _lent: None, vertices, warnings })
    }

    /// Has messages and lists of vertices call each vertex by its index from 0.
    fn name_by_index(&self) {
        if let Some(loaded) = &mut *self.loaded.lock().unwrap_or_else(PoisonError::into_inner) {
            loaded.source.names = Names::indices(self.vertices as u32);
        }
    }
}

impl Records {
    fn unread(vertices: usize, content: Content, lent: Option<Bytes>) -> Self {
        let loaded = Loaded { source: Source::unread(NAME, Names::default()), content };
        Self { loaded: Some(loaded).into(), _lent: lent, vertices, warnings: Vec::new() }
    }

    /// Gives the input away, so that a solver can free it early.
    pub(crate) fn take(&self) -> PyResult<Loaded> {
        let loaded = self.loaded.lock().unwrap_or_else(PoisonError::into_inner).take();
        loaded.ok_or_else(|| refused("the records have been used"))
    }
}

fn parse<T: std::str::FromStr<Err = UnknownName>>(keyword: &str, value: &str) -> PyResult<T> {
    value.parse().map_err(|error| refused(format_args!("{keyword}: {value:?} is no value for it; {error}")))
}

fn listed(
    kind: Kind,
    vertices: usize,
    pairs: impl AsRef<[[Vertex; 2]]> + Send + Sync + 'static,
) -> PyResult<Content> {
    EdgeList::new(vertices, pairs.as_ref()).map_err(|error| refused(format_args!("{NAME}: {error}")))?;
    Ok(Content::Edges(Edges::new(kind, vertices, pairs)))
}

/// The row and the column of each entry.
fn entries(starts: &[i64], columns: &[Vertex]) -> Vec<[Vertex; 2]> {
    let mut pairs = pram::memory::zeroed::<[Vertex; 2]>(columns.len());
    pairs.par_chunks_mut(ENTRIES_PER_TASK).enumerate().for_each(|(task, pairs)| {
        let first = task * ENTRIES_PER_TASK;
        let before = starts.partition_point(|&start| start as usize <= first);
        // Counting the rows that start at each entry, and summing, spares a mispredicted branch for each row.
        for &start in &starts[before..] {
            let Some([row, _]) = pairs.get_mut(start as usize - first) else { break };
            row.0 += 1;
        }
        let mut row = before as u32 - 1;
        for (pair, &column) in pairs.iter_mut().zip(&columns[first..]) {
            row += pair[0].0;
            *pair = [Vertex(row), column];
        }
    });
    pairs
}
