//! A user's file, as the plain input that the table of algorithms takes.

use std::path::Path;

use pram::model::Vertex;
use pram_formats::{Kind, Shapes, Weights};
use pram_solve::{Records, listing, trapezoid_rows};
use pram_verify::catalogue::{Algorithm, Contents, Form, Given};

use crate::failure::{Failure, Result};
use crate::input::{self, InputOptions};
use crate::progress::Progress;

/// The kinds of file that give a form. The first serves for a file that names no kind.
pub(in crate::commands) fn kinds(form: Form) -> &'static [Kind] {
    match form {
        Form::Numbers => &[Kind::Permutation],
        Form::Digraph => &[Kind::Digraph],
        Form::Graph => &[Kind::Graph, Kind::Digraph],
        // Both are rows of two numbers in any order, as arcs are.
        Form::WeightedEdges | Form::Points => &[Kind::Arc],
        Form::CircleTrapezoids => &[Kind::CircleTrapezoid],
        Form::Arcs => &[Kind::Arc, Kind::Interval],
        Form::Trapezoids => &[Kind::Trapezoid, Kind::Interval, Kind::Permutation],
    }
}

pub(super) fn read(
    path: &Path,
    options: &InputOptions,
    algorithm: &Algorithm,
    progress: &Progress,
) -> Result<Given> {
    let (form, about) = (algorithm.takes.form, algorithm.takes.about);
    let (source, records) =
        input::read(path, options.read_options(Some(kinds(form)[0])), progress)?.single()?;
    let place = source.file.clone();
    if !kinds(form).contains(&records.kind()) {
        let fix = format_args!("{} takes {about}", algorithm.name);
        return Err(Failure::refused(place, format_args!("its kind is {}", records.kind()), fix));
    }
    let numbered = |pair: [Vertex; 2]| pair.map(|end| end.0);
    let contents = match (form, records) {
        (Form::CircleTrapezoids, Records::Shapes(shapes)) => {
            Contents::CircleTrapezoids(shapes.circle_model()?, shapes.rows().into())
        }
        (Form::Arcs, Records::Shapes(shapes)) => Contents::Arcs(shapes.arc_model()?, shapes.rows().into()),
        (Form::Trapezoids, Records::Shapes(shapes)) => {
            Contents::Trapezoids(shapes.trapezoid_model()?, trapezoid_rows(&shapes).into())
        }
        (Form::WeightedEdges, Records::Shapes(shapes)) => return weighted_edges(&shapes, place, about),
        (Form::Points, Records::Shapes(shapes)) => {
            Contents::Points(whole_numbers(&shapes, &place)?.as_chunks().0.to_vec())
        }
        (_, Records::Shapes(shapes)) => Contents::Numbers(whole_numbers(&shapes, &place)?),
        (Form::Digraph, Records::Digraph(digraph)) => {
            Contents::Edges(digraph.vertex_count(), digraph.arcs().map(numbered).collect())
        }
        (_, records) => {
            let graph = listing::graph(records, &place)?;
            Contents::Edges(graph.vertex_count(), graph.edges().map(numbered).collect())
        }
    };
    Ok(Given { place, name: Box::new(move |vertex| source.names.get(vertex).into_owned()), contents })
}

/// The vertices are the numbers that occur as ends, in ascending order.
fn weighted_edges(shapes: &Shapes, place: String, about: &str) -> Result<Given> {
    let weights = match shapes.weights() {
        Some(Weights::Exact { units, places: 0 }) => units.clone(),
        None if shapes.is_empty() => Vec::new(),
        None => return Err(Failure::refused(place, "it has no weights", format_args!("give {about}"))),
        Some(_) => {
            return Err(Failure::refused(place, "its weights have decimals", "use whole numbers of 64 bits"));
        }
    };
    let ends = whole_numbers(shapes, &place)?;
    let names = Vec::from_iter(std::collections::BTreeSet::from_iter(ends.iter().copied()));
    let edge = |pair: &[i64; 2]| pair.map(|end| names.partition_point(|&name| name < end) as u32);
    let contents =
        Contents::WeightedEdges(names.len(), ends.as_chunks().0.iter().map(edge).collect(), weights);
    Ok(Given { place, name: Box::new(move |vertex| names[vertex.index()].to_string()), contents })
}

/// The numbers as the file has them, row after row.
fn whole_numbers(shapes: &Shapes, place: &str) -> Result<Vec<i64>> {
    let columns = shapes.kind().columns().len();
    let whole = |(at, &value): (usize, &i64)| {
        let text = shapes.original(value);
        let digits = text.split_once('.').filter(|(_, places)| places.bytes().all(|digit| digit == b'0'));
        digits.map_or(text.as_str(), |(digits, _)| digits).parse().map_err(|_| {
            let verb = if columns == 1 { "is" } else { "has" };
            let cause = format_args!("record {} {verb} {text}", at / columns + 1);
            Failure::refused(place, cause, "use whole numbers of 64 bits")
        })
    };
    shapes.values().iter().enumerate().map(whole).collect()
}
