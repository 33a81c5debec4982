//! The problem `info`.

use pram::lcst::{Obstruction, arcs_are_biconnected, is_proper, strong_elimination_order};
use pram::model::graph::Graph;
use pram::search::graph::{is_biconnected, strong_components_parallel};
use pram_formats::{Kind, Shapes};

use super::entry::{Entry, Problem, TABLES};
use super::spanning::Spanning;
use crate::answer::{Answer, Table};
use crate::failure::Result;
use crate::input::Records;
use crate::job::Job;

pub(super) const ENTRY: Entry = Entry {
    name: "info",
    about: "The kind, size and classes of a model or graph",
    details: "A model's edges are counted, not built. --check verifies the number of components.",
    example: "pram info genome.gff3 --type CDS",
    kinds: Kind::ALL,
    formats: TABLES,
    settings: &[],
    build: |_| Box::new(Info),
};

#[derive(Debug)]
struct Info;

/// The number of edges, and whether the graph is in each class that can be tested for its kind.
type Description = (u64, Vec<(&'static str, bool)>);

impl Problem for Info {
    fn solve(&self, records: Records, job: &Job) -> Result<Answer> {
        let (forest, _) = Spanning::AUTO.forest(records.clone(), job)?;
        let (edges, classes) = job.progress.phase("measure", || match &records {
            Records::Shapes(shapes) => of_model(shapes),
            Records::Graph(graph) => Ok(of_graph(graph)),
            Records::Digraph(digraph) => {
                let is_strong = strong_components_parallel(digraph).count() == 1;
                Ok((digraph.arc_count() as u64, vec![("strongly_connected", is_strong)]))
            }
        })?;
        let answer = Answer::new(Table::Facts)
            .text("kind", records.kind())
            .number("vertices", forest.len())
            .number("edges", edges)
            .number("components", forest.tree_count());
        Ok(classes.into_iter().fold(answer, |answer, (class, holds)| answer.flag(class, holds)))
    }
}

fn of_model(shapes: &Shapes) -> Result<Description> {
    Ok(match shapes.kind() {
        Kind::CircleTrapezoid => {
            let model = shapes.circle_model()?;
            (model.edge_count(), vec![("restricted", model.is_restricted())])
        }
        kind @ (Kind::Arc | Kind::Interval) => {
            let model = shapes.arc_model()?;
            let mut classes = vec![("proper", is_proper(&model))];
            if kind == Kind::Interval {
                // Every interval graph is strongly chordal: order it by right ends.
                classes.extend([("chordal", true), ("strongly_chordal", true)]);
            }
            classes.push(("biconnected", arcs_are_biconnected(&model)));
            (model.edge_count(), classes)
        }
        _ => (shapes.trapezoid_model()?.edge_count(), Vec::new()),
    })
}

fn of_graph(graph: &Graph) -> Description {
    let order = strong_elimination_order(graph);
    let classes = vec![
        ("chordal", !matches!(order, Err(Obstruction::ChordlessCycle(_)))),
        ("strongly_chordal", order.is_ok()),
        ("biconnected", is_biconnected(graph)),
    ];
    (graph.edge_count() as u64, classes)
}
