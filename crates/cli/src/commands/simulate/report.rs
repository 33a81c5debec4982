//! A finished run as text, as JSON and as an exit status.

use std::num::NonZeroU64;

use pram::machine::{Conflict, Phase, Simulator};
use pram::model::Vertex;
use pram_report::CostTable;
use pram_verify::catalogue::{Algorithm, Items, Origin, Outcome};
use serde_json::{Map, Value, json};

use super::list::proviso;
use crate::failure::{Failure, Result};

/// The answer is shown if no line of it has more items than this.
const SHOWN: usize = 64;

pub(super) struct Report {
    pub(super) algorithm: &'static Algorithm,
    pub(super) origin: Origin,
    pub(super) simulator: Simulator,
    pub(super) outcome: Outcome,
}

impl Report {
    pub(super) fn text(&self, p: NonZeroU64) -> String {
        let Algorithm { name, work, depth, .. } = self.algorithm;
        let proviso = proviso(self.algorithm).map_or_else(String::new, |proviso| format!(" ({proviso})"));
        let heading = format!("{name}, n = {}: {work} work, {depth} depth{proviso}\n", self.origin.size().0);
        let table = CostTable::new(&self.simulator, p).to_string().trim_end().to_owned() + "\n";
        let answer = self.shown().filter(|lines| !lines.is_empty()).map(|lines| self.aligned(lines));
        Vec::from_iter([Some(heading), answer, Some(table)].into_iter().flatten()).join("\n")
    }

    pub(super) fn json(&self, p: NonZeroU64) -> Value {
        let (simulator, cost) = (&self.simulator, self.simulator.cost());
        let phase = |Phase { name, cost, .. }: &Phase| json!({ "name": name, "work": cost.work(), "depth": cost.depth(), "steps": cost.steps(p) });
        let conflict = |it: &Conflict| {
            json!({
                "phase": it.phase,
                "step": it.step,
                "array": it.array,
                "cell": it.cell,
                "processors": it.processors,
                "calls": it.calls,
                "passes_in_lockstep": it.passes_in_lockstep,
                "needs": it.kind.needs().name(),
                "message": it.to_string(),
            })
        };
        let line = |(label, items): &(&str, Items)| ((*label).to_owned(), self.value(items));
        json!({
            "algorithm": self.algorithm.name,
            "n": self.origin.size().0,
            "model": simulator.model().name(),
            "weakest_model": simulator.weakest_model().name(),
            "work": cost.work(),
            "depth": cost.depth(),
            "processors": p.get(),
            "steps": cost.steps(p),
            "brent_bound": cost.brent_bound(p),
            "phases": Vec::from_iter(simulator.phases().iter().map(phase)),
            "conflicts": Vec::from_iter(simulator.conflicts().iter().map(conflict)),
            "conflict_count": simulator.conflict_count(),
            "result": self.shown().map(|lines| Map::from_iter(lines.iter().map(line))),
            "fault": self.outcome.fault,
        })
    }

    /// Fails on a conflict or a wrong answer.
    pub(super) fn verdict(&self) -> Result {
        let (name, model, weakest) =
            (self.algorithm.name, self.simulator.model(), self.simulator.weakest_model());
        let conflict = (weakest > model)
            .then(|| format!("{name} has a memory conflict under {model}, and needs {weakest}"));
        let faults: Vec<_> = conflict.into_iter().chain(self.outcome.fault.clone()).collect();
        if faults.is_empty() { Ok(()) } else { Err(Failure::Failed(faults.join("; also, "))) }
    }

    /// A vertex as people see it. A generated one goes by its cell, as in a conflict; JSON counts those from 1.
    pub(super) fn label(&self, vertex: Vertex) -> String {
        match self.origin {
            Origin::Generated { .. } => vertex.index().to_string(),
            Origin::Given(_) => self.origin.name(vertex),
        }
    }

    fn shown(&self) -> Option<&[(&'static str, Items)]> {
        let lines = self.outcome.lines.as_slice();
        lines.iter().all(|(_, items)| items.len() <= SHOWN).then_some(lines)
    }

    fn value(&self, items: &Items) -> Value {
        let name = |&vertex| self.origin.name(vertex);
        match items {
            Items::Numbers(numbers) => json!(numbers),
            Items::Words(words) => json!(words),
            Items::Vertices(vertices) => vertices.iter().map(name).collect(),
            Items::Edges(edges) => edges.iter().map(|(u, v)| json!([name(u), name(v)])).collect(),
        }
    }

    fn words(&self, items: &Items) -> Vec<String> {
        // A name may hold anything, and must not break the line or steer a terminal.
        let name = |&vertex| self.label(vertex).replace(char::is_control, "\u{fffd}");
        match items {
            Items::Numbers(numbers) => numbers.iter().map(i64::to_string).collect(),
            Items::Words(words) => words.clone(),
            Items::Vertices(vertices) => vertices.iter().map(name).collect(),
            Items::Edges(edges) => edges.iter().map(|(u, v)| format!("{}-{}", name(u), name(v))).collect(),
        }
    }

    /// The lines, with their items in columns.
    fn aligned(&self, lines: &[(&str, Items)]) -> String {
        let mut rows: Vec<_> = lines.iter().map(|(label, items)| (*label, self.words(items))).collect();
        // A conflict names a cell, so a user's vertices are shown with theirs.
        if let (Origin::Given(_), Some(("vertex", names))) = (&self.origin, rows.first()) {
            rows.insert(0, ("cell", (0..names.len()).map(|cell| cell.to_string()).collect()));
        }
        let margin = rows.iter().map(|(label, _)| label.len() + 1).max().unwrap_or(0);
        let width = |column| {
            rows.iter()
                .filter_map(|(_, words)| words.get(column))
                .map(|word: &String| word.chars().count())
                .max()
        };
        let mut text = String::new();
        for (label, words) in &rows {
            let mut line = format!("{label:<margin$}");
            for (column, word) in words.iter().enumerate() {
                line.extend(std::iter::repeat_n(' ', 1 + width(column).unwrap_or(0) - word.chars().count()));
                line += word;
            }
            text.extend([line.trim_end(), "\n"]);
        }
        text
    }
}
