//! One run on the simulator, and what it showed.

use std::num::NonZeroU64;

use pram::machine::{Cost, Simulator};
use pram_report::{CostTable, TRACE_LIMIT, TracePage};
use pyo3::prelude::*;

use super::lending::lend_simulator;
use super::unwinding::caught;
use super::value::Value;
use crate::errors::refused;

/// Work, depth, and the steps of Brent's schedule.
type Costs = (u64, u64, u64);

/// A conflict's message, phase, step, array, cell and processors.
type Conflict = (String, String, u64, String, usize, (usize, usize));

#[pyclass(frozen, get_all, module = "pram._native")]
pub(crate) struct Run {
    answer: Value,
    model: &'static str,
    weakest_model: &'static str,
    cost: Costs,
    phases: Vec<(String, Costs)>,
    conflicts: Vec<Conflict>,
    conflict_count: u64,
    table: String,
    /// The trace, or else why there is none.
    page: Option<String>,
    why_no_page: String,
}

/// Runs `program()`. Then `sources()` gives the name and the text of each file that asked for a step.
#[pyfunction]
pub(crate) fn simulate(
    program: &Bound<'_, PyAny>,
    sources: &Bound<'_, PyAny>,
    title: &str,
    model: &str,
    processors: NonZeroU64,
    is_lockstep: bool,
    is_traced: bool,
) -> PyResult<Run> {
    let m = Simulator::new(model.parse().map_err(refused)?);
    let m = if is_lockstep { m.with_lockstep() } else { m };
    let mut m = if is_traced { m.with_trace(TRACE_LIMIT) } else { m };
    let answer = caught(|| lend_simulator(&mut m, || program.call0()?.extract()))?;

    let costs = |cost: &Cost| (cost.work(), cost.depth(), cost.steps(processors));
    let conflicts = m.conflicts().iter().map(|it| {
        (it.to_string(), it.phase.clone(), it.step, it.array.clone(), it.cell, it.processors.into())
    });
    let sources: Vec<(String, String)> = sources.call0()?.extract()?;
    let page = TracePage::new(title, &m, processors)
        .map(|page| sources.iter().fold(page, |page, (file, text)| page.with_source(file, text)));
    Ok(Run {
        answer,
        model: m.model().name(),
        weakest_model: m.weakest_model().name(),
        cost: costs(&m.cost()),
        phases: m.phases().iter().map(|phase| (phase.name.clone(), costs(&phase.cost))).collect(),
        conflicts: conflicts.collect(),
        conflict_count: m.conflict_count(),
        table: CostTable::new(&m, processors).to_string(),
        why_no_page: page.as_ref().err().map(ToString::to_string).unwrap_or_default(),
        page: page.ok().map(|page| page.to_string()),
    })
}
