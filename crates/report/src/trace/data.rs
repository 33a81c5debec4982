//! A trace as the JSON that the page's script reads. `script/types.d.ts` describes it.

use std::num::NonZeroU64;

use pram::machine::trace::{Access, Array, Call, Step, Trace, TraceError};
use pram::machine::{Conflict, ConflictKind, Simulator};
use serde_json::{Value, json};

pub(super) fn run(simulator: &Simulator, processors: NonZeroU64) -> Result<Value, TraceError> {
    let Trace { arrays, steps, calls, .. } = simulator.trace()?;
    let array = |array: &Array| json!({ "name": array.name, "isScratch": array.is_scratch, "born": array.first_step, "cells": array.cells });
    Ok(json!({
        "model": simulator.model().name(),
        "isLockstep": simulator.is_lockstep(),
        "weakest": simulator.weakest_model().name(),
        "processors": processors,
        "arrays": arrays.iter().map(array).collect::<Value>(),
        "steps": steps.iter().map(|each| step(each, &arrays, &calls)).collect::<Value>(),
    }))
}

fn step(step: &Step, arrays: &[Array], calls: &[Call]) -> Value {
    let within = std::iter::successors(step.call, |&call| calls[call].parent);
    let mut path = Vec::from_iter(within.map(|call| calls[call].number));
    path.reverse();
    let read = |access: &Access| json!([access.processor, access.array, access.cell]);
    let write =
        |(access, value): &(Access, String)| json!([access.processor, access.array, access.cell, value]);
    let conflict = |conflict: &Conflict| {
        json!({
            "array": contested(step, conflict, arrays),
            "cell": conflict.cell,
            "processors": in_step(conflict),
            "text": conflict.to_string(),
        })
    };
    json!({
        "phase": step.phase,
        "operation": step.operation,
        "processors": step.processors,
        "start": step.start,
        "call": path,
        "reads": step.reads.iter().map(read).collect::<Value>(),
        "writes": step.writes.iter().map(write).collect::<Value>(),
        "conflicts": step.conflicts.iter().map(conflict).collect::<Value>(),
    })
}

/// The processors of a conflict that belong to its step. Of two calls, the first has had its steps.
fn in_step(conflict: &Conflict) -> [usize; 2] {
    if conflict.calls.is_some() { [conflict.processors[1]; 2] } else { conflict.processors }
}

/// The array of a conflict. Names repeat, so it is the one of that name whose cell both processors touched.
fn contested(step: &Step, conflict: &Conflict, arrays: &[Array]) -> Option<usize> {
    let accesses: Vec<_> = match conflict.kind {
        ConflictKind::Read => step.reads.iter().collect(),
        _ => step.writes.iter().map(|(access, _)| access).collect(),
    };
    let [first, second] = in_step(conflict).map(|processor| {
        let there =
            accesses.iter().filter(|access| (access.processor, access.cell) == (processor, conflict.cell));
        there.map(|access| access.array).collect::<Vec<_>>()
    });
    first.into_iter().find(|array| second.contains(array) && arrays[*array].name == conflict.array)
}
