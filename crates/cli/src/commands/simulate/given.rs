//! A user's file, as the plain input that the table of algorithms takes.

use std::path::Path;

use pram::model::Vertex;
use pram_formats::{Kind, Shapes};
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
