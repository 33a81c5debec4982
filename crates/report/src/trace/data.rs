//! A trace as the JSON that the page's script reads. `script/types.d.ts` describes it.

use std::num::NonZeroU64;

use pram::machine::trace::{Access, Array, Call, Source, Step, Trace, TraceError};
use pram::machine::{Simulator, Structure};
use serde_json::{Value, json};

use super::sources::Sources;

pub(super) fn run(
    simulator: &Simulator,
    processors: NonZeroU64,
    sources: &mut Sources,
) -> Result<Value, TraceError> {
    let Trace { arrays, steps, calls, .. } = simulator.trace()?;
    Ok(json!({
        "model": simulator.model().name(),
        "isLockstep": simulator.is_lockstep(),
        "weakest": simulator.weakest_model().name(),
        "processors": processors,
        "arrays": arrays.iter().map(array).collect::<Value>(),
        "calls": calls.iter().map(call).collect::<Value>(),
        "steps": steps.iter().map(|each| step(each, sources)).collect::<Value>(),
    }))
}

fn array(array: &Array) -> Value {
    let (structure, columns) = match array.structure {
        Some(Structure::Matrix { columns }) => (Some("Matrix".to_owned()), Some(columns)),
        other => (other.map(|structure| format!("{structure:?}")), None),
    };
    json!({
        "name": array.name,
        "isScratch": array.is_scratch,
        "born": array.first_step,
        "cells": array.cells,
        "structure": structure,
        "columns": columns,
    })
}

fn call(call: &Call) -> Value {
    json!({ "parent": call.parent, "number": call.number, "from": call.steps.start, "to": call.steps.end })
}

fn step(step: &Step, sources: &mut Sources) -> Value {
    let read = |access: &Access| json!([access.processor, access.array, access.cell]);
    let write =
        |(access, value): &(Access, String)| json!([access.processor, access.array, access.cell, value]);
    let mut line = |at: &Source| json!({ "file": sources.number(at), "line": at.line, "column": at.column });
    json!({
        "phase": step.phase,
        "operation": step.operation,
        "processors": step.processors,
        "start": step.start,
        "call": step.call,
        "reads": step.reads.iter().map(read).collect::<Value>(),
        "writes": step.writes.iter().map(write).collect::<Value>(),
        "conflicts": step.conflicts.iter().map(ToString::to_string).collect::<Value>(),
        "forbidden": step.forbidden.iter().map(read).collect::<Value>(),
        "source": step.source.as_ref().map(&mut line),
        "innerSource": step.inner_source.as_ref().map(&mut line),
    })
}
