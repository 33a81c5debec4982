//! The problem `lcst`.

use pram::lcst::{Outcome, arc_tree, graph_tree};
use pram_formats::{Kind, Shapes};
use pram_verify::lcst::{check_arcs, check_graph, check_obstruction};

use super::entry::{Entry, FORESTS, OnlySequential, Problem};
use crate::answer::{Answer, Table};
use crate::failure::Result;
use crate::input::Records;
use crate::job::Job;
use crate::listing;

pub(super) const ENTRY: Entry = Entry {
    name: "lcst",
    about: "A locally connected spanning tree, or the reason why there is none",
    details: "In such a tree, each vertex's tree neighbours induce a connected subgraph. Takes a strongly \
        chordal graph, intervals, or proper arcs; any other graph or arcs are refused with a witness. \
        \"None exists\" is an answer.",
    example: "pram lcst coverage.csv --kind arc --check",
    kinds: &[Kind::Graph, Kind::Interval, Kind::Arc],
    formats: FORESTS,
    settings: &[OnlySequential::SETTING],
    build: |options| Box::new(Lcst { algorithm: OnlySequential::new(options) }),
};

#[derive(Debug)]
struct Lcst {
    algorithm: OnlySequential,
}

impl Problem for Lcst {
    fn warnings(&self) -> Vec<String> {
        self.algorithm.warnings()
    }

    fn solve(&self, records: Records, job: &Job) -> Result<Answer> {
        let name = |vertex| job.names.get(vertex).into_owned();
        let outcome = if let Records::Shapes(shapes) = records {
            let (model, kept) = job.rank(shapes, Shapes::arc_model)?;
            let outcome = job.solve(move || arc_tree(&model));
            let outcome = outcome
                .map_err(|nested| job.refuse(nested.describe(name), "give proper arcs, or intervals"))?;
            job.check_rows(kept, |shapes| check_arcs(&shapes.rows(), &outcome))?;
            outcome
        } else {
            let graph = listing::graph(records, job.file)?;
            let outcome = job.solve(|| graph_tree(&graph));
            job.check(|| match &outcome {
                Ok(outcome) => check_graph(&graph, outcome),
                Err(obstruction) => check_obstruction(&graph, obstruction),
            })?;
            outcome.map_err(|witness| {
                job.refuse(witness.describe(name), "give a graph of that class, or its arcs")
            })?
        };
        Ok(match outcome {
            Outcome::Tree(tree) => Answer::new(Table::Forest(tree)).flag("exists", true),
            Outcome::Impossible(reason) => {
                let reason = reason.describe(name);
                Answer::new(Table::NoTree(reason.clone())).flag("exists", false).text("reason", reason)
            }
        })
    }
}
