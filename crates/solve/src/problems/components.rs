//! The problem `components`.

use std::sync::Arc;

use pram::machine::Native;
use pram::model::Vertex;
use pram::spanning::{Forest, arc_components, edge_list_components};
use pram_formats::{Kind, Merged, Shapes, Spans};
use pram_verify::spanning::{GivenRows, check_spans};

use super::entry::{Entry, Problem};
use super::spanning::{self, Spanning};
use crate::answer::{Answer, BED, CSV, JSON, TEXT, TSV, Table};
use crate::failure::Result;
use crate::input::{Edges, Records};
use crate::job::Job;
use crate::settings::Setting;

const MERGE: Setting = Setting::flag(
    "merge",
    "Give one row for each component of intervals: its sequence, start, end and count",
)
.excluding("complement");

pub(super) const ENTRY: Entry = Entry {
    name: "components",
    about: "The connected components, numbered from 1 in order of first appearance",
    details: "Takes every kind. A model's edges are never built. A digraph gives its weak components.",
    example: "pram components exons.bed.gz -o clusters.bed",
    kinds: Kind::ALL,
    formats: &[TEXT, CSV, TSV, JSON, BED],
    settings: &[MERGE, spanning::COMPLEMENT, spanning::ALGORITHM],
    build: |options| match options.has(&MERGE) {
        true => Box::new(Merge { algorithm: options.choice(&spanning::ALGORITHM) }),
        false => Box::new(Components(Spanning::new(options))),
    },
};

#[derive(Debug)]
struct Components(Spanning);

impl Problem for Components {
    fn prefers_edges(&self) -> bool {
        self.0.prefers_edges()
    }

    fn solve(&self, records: Records, job: &Job) -> Result<Answer> {
        let records = match records {
            Records::Shapes(shapes) if self.0.takes_runs_of(&shapes) => {
                let (model, kept) = job.rank(shapes, Shapes::arc_model)?;
                // The labels need no forest, but one is their certificate.
                let forest = Spanning::checked_forest(&model, kept, job)?;
                return answer(job.progress.phase("label", move || arc_components(&model)), forest, job);
            }
            records => records,
        };
        let (forest, _) = self.0.forest(records, job)?;
        let components = job.progress.phase("label", || forest.components());
        answer(components, job.check.then_some(forest), job)
    }

    fn solve_edges(&self, edges: Edges, job: &Job) -> Result<Answer> {
        let forest = job.check.then(|| Spanning::forest_of_edges(&edges, job)).transpose()?;
        let components =
            job.progress.phase("label", || edge_list_components(&mut Native::new(), edges.list()));
        answer(components, forest.map(|(forest, _)| forest), job)
    }
}

/// `components --merge`, which needs no forest.
#[derive(Debug)]
struct Merge {
    algorithm: &'static str,
}

impl Problem for Merge {
    fn uses_spans(&self) -> bool {
        true
    }

    fn warnings(&self) -> Vec<String> {
        let warning =
            || format!("--algorithm {} has no effect, since --merge has one algorithm", self.algorithm);
        Vec::from_iter((!matches!(self.algorithm, "auto" | "parallel")).then(warning))
    }

    fn solve(&self, records: Records, job: &Job) -> Result<Answer> {
        let (shapes, spans) = intervals(records, job)?;
        let merged = job.solve(|| Merged::new(spans.clone(), &shapes));
        job.check(|| {
            let given = GivenRows { len: shapes.len(), row: &|row| spans.row(row), gap: spans.gap() };
            check_spans(given, merged.len(), &|span| merged.exact(span))
        })?;
        let count = merged.len();
        Ok(Answer::new(Table::Spans(merged)).number("vertices", shapes.len()).number("components", count))
    }
}

/// The intervals laid out, and as they were given.
fn intervals(records: Records, job: &Job) -> Result<(Arc<Shapes>, Arc<Spans>)> {
    let values = match (&records, job.spans) {
        (Records::Shapes(shapes), Some(spans)) => return Ok((shapes.clone(), spans.clone())),
        // An array, which has no groups, or an empty file, which is read as a graph.
        (Records::Shapes(shapes), None) if shapes.kind() == Kind::Interval => {
            shapes.arc_model()?;
            shapes.values().into_owned()
        }
        (Records::Graph(graph), _) if graph.vertex_count() == 0 => Vec::new(),
        _ => {
            let cause = format_args!("its kind is {}, and --merge takes intervals", records.kind());
            return Err(job.refuse(cause, "leave --merge out"));
        }
    };
    let (shapes, spans) =
        Spans::arrange(Shapes::new(Kind::Interval, values), &[], &mut |_, _| Vec::new(), None)?;
    Ok((shapes.into(), spans.into()))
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
