//! `pram generate`.

use std::fmt::Write;

use pram::memory::exhaustion::has_room;
use pram::model::graph::{Digraph, Graph};
use pram::model::{MAX_SHAPES, Vertex};
use pram_formats::{Kind, Shapes};
use pram_solve::{Records, Source};
use pram_verify::generate::{self, CircleShape, DigraphShape, GraphShape, LinearShape, ProperArcShape};
use pram_verify::trapezoid::{MatchingShape, matching_trapezoids};
use rayon::prelude::*;

use super::Run;
use super::export::Export;
use crate::failure::{Failure, Result};
use crate::options::{self, RunOptions, alternatives, one_of};

/// Write a random model or graph
///
/// The same arguments give the same file on every platform.
#[derive(clap::Args)]
#[command(after_help = help())]
pub(super) struct Generate {
    /// What to generate
    #[arg(value_parser = one_of(Kind::ALL, |kind| kind.name().into()))]
    kind: Kind,
    /// The number of shapes or vertices, such as 1000 or 1e6
    #[arg(short, value_parser = options::count)]
    n: usize,
    /// One of the shapes listed below [default: the kind's first]
    #[arg(long, value_name = "S")]
    shape: Option<String>,
    /// The seed
    #[arg(long, value_name = "S", default_value_t = 1)]
    seed: u64,
    /// Sort the shapes by their first coordinate
    #[arg(long)]
    sorted: bool,
    #[command(flatten)]
    export: Export,
    #[command(flatten)]
    run: RunOptions,
}

enum Generated {
    Four(Vec<[i64; 4]>),
    Two(Vec<[i64; 2]>),
    Values(Vec<i64>),
    Edges(Vec<[Vertex; 2]>),
}

struct Shape {
    name: &'static str,
    about: &'static str,
    generate: Box<dyn Fn(usize, u64) -> Generated>,
}

/// Each value of the enum `$shapes`, as a [`Shape`] that calls `$generate`.
macro_rules! each {
    ($shapes:ty, $generate:path, $wrap:ident) => {
        <$shapes>::ALL.iter().map(|&shape| Shape {
            name: shape.name(),
            about: shape.about(),
            generate: Box::new(move |n, seed| Generated::$wrap($generate(shape, n, seed))),
        })
    };
}

fn shapes(kind: Kind) -> Vec<Shape> {
    match kind {
        Kind::CircleTrapezoid => each!(CircleShape, generate::circle_trapezoids, Four).collect(),
        Kind::Trapezoid => each!(LinearShape, generate::trapezoids, Four)
            .chain(each!(MatchingShape, matching_trapezoids, Four))
            .collect(),
        Kind::Arc => each!(CircleShape, generate::arcs, Two)
            .chain(each!(ProperArcShape, generate::proper_arcs, Two))
            .collect(),
        Kind::Interval => each!(LinearShape, generate::intervals, Two).collect(),
        Kind::Permutation => each!(LinearShape, generate::permutation, Values).collect(),
        Kind::Digraph => each!(DigraphShape, generate::digraph, Edges).collect(),
        _ => each!(GraphShape, generate::graph, Edges).collect(),
    }
}

fn help() -> String {
    let (mut help, mut described) = (String::new(), Vec::new());
    for &kind in Kind::ALL {
        _ = writeln!(help, "Shapes of {kind}:");
        let (old, new): (Vec<_>, Vec<_>) =
            shapes(kind).into_iter().partition(|it| described.contains(&it.about));
        if !old.is_empty() {
            _ = writeln!(
                help,
                "  {}, as above",
                Vec::from_iter(old.iter().map(|shape| shape.name)).join(", ")
            );
        }
        for Shape { name, about, .. } in new {
            _ = writeln!(help, "  {name:<18}{about}");
            described.push(about);
        }
    }
    help + "\nExample:\n  pram generate circle-trapezoid -n 1e6 --shape unrestricted --seed 7 -o model.npy"
}

impl Run for Generate {
    fn run(self) -> Result {
        let (format, shapes) = (self.export.format()?, shapes(self.kind));
        let shape = shapes.iter().find(|shape| self.shape.as_ref().is_none_or(|name| name == shape.name));
        let shape = shape.ok_or_else(|| {
            let names = alternatives(shapes.iter().map(|shape| shape.name));
            Failure::refused(
                "--shape",
                format_args!("{} has no such shape", self.kind),
                format_args!("use {names}"),
            )
        })?;
        self.check_size()?;
        let progress = self.run.start()?;
        let records = progress.phase("generate", || self.records((shape.generate)(self.n, self.seed)))?;
        self.export.write(format, records, &Source::unread("the model", Default::default()), &progress)
    }
}

impl Generate {
    fn check_size(&self) -> Result {
        let (n, fix) = (self.n, "ask for fewer");
        let limit = if self.kind.is_graph() { pram_formats::limits::MAX_VERTICES } else { MAX_SHAPES };
        if n > limit {
            return Err(Failure::refused("-n", format_args!("{n} is more than the limit of {limit}"), fix));
        }
        let words = if self.kind.is_graph() { 16 } else { self.kind.columns().len() + 1 };
        let fits = has_room(n.saturating_mul(words * size_of::<i64>()));
        fits.then_some(())
            .ok_or_else(|| Failure::refused("-n", format_args!("{n} records do not fit in memory"), fix))
    }

    fn records(&self, generated: Generated) -> Result<Records> {
        let too_large = |error| Failure::refused("-n", error, "ask for fewer");
        let values = match generated {
            Generated::Four(rows) => self.flatten(rows),
            Generated::Two(rows) => self.flatten(rows),
            _ if self.sorted => {
                let cause = format_args!("a {} has no first coordinate", self.kind);
                return Err(Failure::refused("--sorted", cause, "leave it out"));
            }
            Generated::Values(values) => values,
            Generated::Edges(arcs) if self.kind == Kind::Digraph => {
                return Ok(Records::Digraph(Digraph::from_arcs(self.n, &arcs).map_err(too_large)?.into()));
            }
            Generated::Edges(edges) => {
                return Ok(Records::Graph(Graph::from_edges(self.n, &edges).map_err(too_large)?.into()));
            }
        };
        Ok(Records::Shapes(Shapes::new(self.kind, values).into()))
    }

    fn flatten<const N: usize>(&self, mut rows: Vec<[i64; N]>) -> Vec<i64> {
        if self.sorted {
            rows.par_sort_unstable();
        }
        rows.into_flattened()
    }
}
