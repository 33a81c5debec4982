//! A model's edges as an explicit graph. There can be n²/2 of them, so they are counted first.

use std::sync::Arc;

use pram::memory::exhaustion::try_reserve;
use pram::model::Vertex;
use pram::model::graph::Graph;
use pram_formats::limits::MAX_LISTED_EDGES;
use pram_formats::{Kind, Shapes};

use crate::failure::{Failure, Result};
use crate::input::Records;

/// The undirected graph of the records, which `file` names in messages.
pub fn graph(records: Records, file: &str) -> Result<Arc<Graph>> {
    match records {
        Records::Shapes(shapes) => of_model(&shapes, file).map(Arc::new),
        Records::Graph(graph) => Ok(graph),
        Records::Digraph(digraph) => Ok(digraph.underlying().into()),
    }
}

fn of_model(shapes: &Shapes, file: &str) -> Result<Graph> {
    let edges = match shapes.kind() {
        Kind::CircleTrapezoid => {
            let model = shapes.circle_model()?;
            list(room_for(model.edge_count(), file)?, model.edges())
        }
        Kind::Arc => {
            let model = shapes.arc_model()?;
            list(room_for(model.edge_count(), file)?, model.edges())
        }
        _ => {
            let model = shapes.trapezoid_model()?;
            list(room_for(model.edge_count(), file)?, model.edges())
        }
    };
    Graph::from_edges(shapes.len(), &edges).map_err(|error| Failure::refused(file, error, "split the input"))
}

fn room_for(count: u64, file: &str) -> Result<Vec<[Vertex; 2]>> {
    let fix = "use a command that works on the model, or split the input";
    if count > MAX_LISTED_EDGES {
        let cause =
            format_args!("it has {count} edges, and the limit for listing them is {MAX_LISTED_EDGES}");
        return Err(Failure::refused(file, cause, fix));
    }
    // Building the graph takes twice the list again, and a failure there could not name the file.
    let mut edges = Vec::new();
    if !try_reserve(&mut edges, 3 * count as usize) {
        return Err(Failure::refused(file, format_args!("its {count} edges do not fit in memory"), fix));
    }
    edges.shrink_to(count as usize);
    Ok(edges)
}

fn list(mut room: Vec<[Vertex; 2]>, edges: impl Iterator<Item = (Vertex, Vertex)>) -> Vec<[Vertex; 2]> {
    edges.for_each(|(u, v)| room.push([u, v]));
    room
}
