//! A model beside its graph, as SVG.

use pram_formats::{Format, Kind};
use pram_report::{DrawError, Drawing, Highlight, Subject};
use pram_solve::{Failure, Loaded, Observer, Records};
use pyo3::prelude::*;

use crate::errors::failed;
use crate::solver::Solver;
use crate::{pool, records};

/// Marks the answer of `solver`. The vertices have `names`, or else the input's, and coordinates are shown if they
/// `are_plain`.
#[pyfunction]
pub(crate) fn draw(
    py: Python<'_>,
    records: &records::Records,
    solver: Option<&Solver>,
    names: Option<Vec<String>>,
    are_plain: bool,
) -> PyResult<String> {
    let loaded = records.take()?;
    pool::run(py, None, |interrupt| svg(loaded, solver, names, are_plain, interrupt))?.map_err(failed)
}

fn svg(
    loaded: Loaded,
    solver: Option<&Solver>,
    names: Option<Vec<String>>,
    are_plain: bool,
    observer: &dyn Observer,
) -> pram_solve::Result<String> {
    let (source, records) = loaded.single()?;
    let shapes = if let Records::Shapes(shapes) = &records { Some(shapes) } else { None };
    let refuse = |error| match (error, shapes) {
        (DrawError::Model(error), Some(shapes)) => shapes.explain(error).into(),
        _ => Failure::refused(&source.file, error, "draw a part of it"),
    };
    let values = shapes.map(|shapes| shapes.values()).unwrap_or_default();
    let subject = match (&records, records.kind()) {
        (Records::Graph(graph), _) => Subject::Graph(graph),
        (Records::Digraph(digraph), _) => Subject::Digraph(digraph),
        (_, Kind::Interval) => Subject::Intervals(values.as_chunks().0),
        (_, Kind::Arc) => Subject::Arcs(values.as_chunks().0),
        (_, Kind::Trapezoid) => Subject::Trapezoids(values.as_chunks().0),
        (_, Kind::CircleTrapezoid) => Subject::CircleTrapezoids(values.as_chunks().0),
        _ => Subject::Permutation(&values),
    };
    let mut drawing = Drawing::new(subject, |vertex| match &names {
        Some(names) => names[vertex.index()].clone(),
        None => source.names.get(vertex).into_owned(),
    })
    .map_err(refuse)?;
    // A genome's sequences were laid end to end, so their numbers are no longer the file's.
    let numbered = shapes.filter(|_| are_plain && !matches!(source.format, Format::Bed | Format::Gff3));
    drawing =
        drawing.coordinates(move |value| numbered.map(|shapes| shapes.original(value)).unwrap_or_default());
    if let Some(Solver(solver)) = solver {
        let answer = solver.solve(&source, records.clone(), observer)?;
        let marked = match solver.entry.name {
            "independent-set" => Highlight::IndependentSet(answer.vertices()),
            "cover" => Highlight::Cover(answer.vertices()),
            "chain" => Highlight::Chain(answer.vertices()),
            "matching" => Highlight::Matching(answer.edges()),
            _ => Highlight::Forest(answer.edges()),
        };
        if answer.remark().is_none() {
            drawing = drawing.highlight(marked).map_err(refuse)?;
        }
    }
    Ok(drawing.to_string())
}
