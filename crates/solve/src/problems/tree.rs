//! The problem `tree`.

use pram_formats::Kind;

use super::entry::{Entry, FORESTS, Problem};
use super::spanning::{self, Found, Spanning};
use crate::answer::{Answer, Table};
use crate::failure::Result;
use crate::input::{Edges, Records};
use crate::job::Job;

pub(super) const ENTRY: Entry = Entry {
    name: "tree",
    about: "A spanning tree, or a forest if the graph is disconnected",
    details: "Takes every kind. A model's edges are never built. The directions of a digraph are ignored.",
    example: "pram tree model.csv --kind circle-trapezoid --check -o parents.npy",
    kinds: Kind::ALL,
    formats: FORESTS,
    settings: &[spanning::COMPLEMENT, spanning::ALGORITHM],
    build: |options| Box::new(Tree(Spanning::new(options))),
};

#[derive(Debug)]
struct Tree(Spanning);

impl Problem for Tree {
    fn prefers_edges(&self) -> bool {
        self.0.prefers_edges()
    }

    fn solve(&self, records: Records, job: &Job) -> Result<Answer> {
        self.0.forest(records, job).map(answer)
    }

    fn solve_edges(&self, edges: Edges, job: &Job) -> Result<Answer> {
        Spanning::forest_of_edges(&edges, job).map(answer)
    }
}

fn answer((forest, algorithm): Found) -> Answer {
    let (vertices, components) = (forest.len(), forest.tree_count());
    let answer = Answer::new(Table::Forest(forest));
    answer.number("vertices", vertices).number("components", components).text("algorithm", algorithm)
}
