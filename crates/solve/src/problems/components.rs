//! The problem `components`.

use pram::machine::Native;
use pram::model::Vertex;
use pram::spanning::{Forest, edge_list_components};
use pram_formats::Kind;

use super::entry::{Entry, Problem};
use super::spanning::{self, Spanning};
use crate::answer::{Answer, BED, CSV, JSON, TEXT, TSV, Table};
use crate::failure::Result;
use crate::input::{Edges, Records};
use crate::job::Job;

pub(super) const ENTRY: Entry = Entry {
    name: "components",
    about: "The connected components, numbered from 1 in order of first appearance",
    details: "Takes every kind. A model's edges are never built. A digraph gives its weak components.",
    example: "pram components exons.bed.gz -o clusters.bed",
    kinds: Kind::ALL,
    formats: &[TEXT, CSV, TSV, JSON, BED],
    settings: &[spanning::COMPLEMENT, spanning::ALGORITHM],
    build: |options| Box::new(Components(Spanning::new(options))),
};

#[derive(Debug)]
struct Components(Spanning);

impl Problem for Components {
    fn prefers_edges(&self) -> bool {
        self.0.prefers_edges()
    }

    fn solve(&self, records: Records, job: &Job) -> Result<Answer> {
        let (forest, _) = self.0.forest(records, job)?;
        let components = job.progress.phase("label", || forest.components());
        answer(components, job.check.then_some(forest), job)
    }

    fn solve_edges(&self, edges: Edges, job: &Job) -> Result<Answer> {
        // The labels need no forest, but one is their certificate.
        let forest = job.check.then(|| Spanning::forest_of_edges(&edges, job)).transpose()?;
        let components =
            job.progress.phase("label", || edge_list_components(&mut Native::new(), edges.list()));
        answer(components, forest.map(|(forest, _)| forest), job)
    }
}

/// Holds the components to a forest that has been `checked`, if there is one.
fn answer(components: pram::spanning::Components, checked: Option<Forest>, job: &Job) -> Result<Answer> {
    if checked.is_some_and(|forest| !are_its_trees(components.labels(), &forest)) {
        return Err(job.refuted("the components are not the trees of the spanning forest"));
    }
    let (vertices, count) = (components.labels().len(), components.count());
    Ok(Answer::new(Table::Components(components)).number("vertices", vertices).number("components", count))
}

/// Whether labels are equal along every edge, and different at the roots.
fn are_its_trees(labels: &[u32], forest: &Forest) -> bool {
    let mut unused = vec![true; forest.tree_count()];
    Vertex::all(forest.len()).zip(labels).all(|(vertex, &label)| match forest.parent(vertex) {
        Some(parent) => labels[parent.index()] == label,
        None => unused.get_mut(label as usize).is_some_and(std::mem::take),
    })
}
