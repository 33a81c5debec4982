//! `pram convert`.

use std::collections::HashSet;
use std::path::PathBuf;

use pram::model::Vertex;
use pram_formats::{Kind, Shapes};
use pram_solve::{Records, Source, listing};

use super::Run;
use super::export::{Export, lists_names};
use crate::failure::{Failure, Result};
use crate::input::{self, InputOptions};
use crate::options::RunOptions;

/// Write a model or graph in another format
///
/// A model stays a model in a table or .npy, and becomes its graph in any other format. Its edges are counted
/// first, and refused if they are past the limit.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  pram convert model.csv --kind trapezoid -o model.dot")]
pub(super) struct Convert {
    /// The input, plain or gzipped; - is standard input
    file: PathBuf,
    /// Write a model's edges, and not its shapes, in a table or .npy too
    #[arg(long)]
    edges: bool,
    #[command(flatten)]
    input: InputOptions,
    #[command(flatten)]
    export: Export,
    #[command(flatten)]
    run: RunOptions,
}

impl Run for Convert {
    fn run(self) -> Result {
        let format = self.export.format()?;
        let progress = self.run.start()?;
        let (source, mut records) =
            input::read(&self.file, self.input.read_options(None), &progress)?.single()?;
        if let Records::Shapes(shapes) = &records
            && lists_names(format, self.edges)
        {
            require_distinct_names(&source, shapes.len())?;
        }
        match &records {
            Records::Shapes(_) if self.edges => {
                records = Records::Graph(progress.phase("list", || listing::graph(records, &source.file))?);
            }
            Records::Shapes(shapes) => progress.phase("rank", || validate(shapes))?,
            _ if self.edges => {
                progress.note(format_args!(
                    "warning: {}: --edges has no effect, since it is a graph already",
                    source.file
                ));
            }
            _ => {}
        }
        self.export.write(format, records, &source, &progress)
    }
}

/// Rows are checked when a model is built, and a bad one must be named by its line in this file.
fn validate(shapes: &Shapes) -> Result {
    match shapes.kind() {
        Kind::CircleTrapezoid => _ = shapes.circle_model()?,
        Kind::Interval | Kind::Trapezoid => _ = shapes.trapezoid_model()?,
        _ => {}
    }
    Ok(())
}

/// In a list of edges, rows with one id would become one vertex.
fn require_distinct_names(Source { file, names, .. }: &Source, rows: usize) -> Result {
    let mut seen = HashSet::new();
    let named = Vertex::all(if names.is_numbered() { 0 } else { rows });
    named.map(|vertex| names.get(vertex)).find(|name| !seen.insert(name.clone())).map_or(Ok(()), |name| {
        let cause = format_args!("several rows have the id {name:?}, and would become one vertex");
        Err(Failure::refused(file, cause, "make the ids distinct, or write DIMACS, which numbers the rows"))
    })
}
