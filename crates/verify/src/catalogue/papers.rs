//! The spanning forests and the counts.

use pram::counting::{self, CountOptions, Counts, Precision, Variant};
use pram::machine::{Model, Native, Simulator};
use pram::model::{ArcModel, CircleTrapezoidModel, TrapezoidModel, Vertex};
use pram::spanning::{self, Forest};

use super::job::job;
use super::outcome::spans;
use super::{Algorithm, Job, OPTIMAL, Origin, Outcome, Takes, Test, inputs};
use crate::generate::{CircleShape, LinearShape};
use crate::graphs::check_forest;
use crate::spanning::{check_arc_forest, check_circle_trapezoid_forest};
use crate::trapezoid::check_spanning_forest;

pub const MODULUS: u64 = 1_000_000_007;

const CST: Algorithm = Algorithm {
    name: "cst",
    about: "Honma and Nakajima's spanning tree of restricted circle trapezoids, mended",
    proviso: Some("on a sorted model"),
    takes: inputs::CIRCLE,
    limit: 1 << 22,
    baseline: "a sweep that tests its edges",
    is_drawn: true,
    test: Test::OfProblem("cst, restricted"),
    job: |origin| {
        Ok(Job::new(
            origin.circle_trapezoids(CircleShape::Restricted),
            |m, (_, shapes)| {
                let model = rank_circle_trapezoids(m, shapes);
                spanning::cst(m, &model)
            },
            |m, (model, _)| spanning::cst(m, model),
            |(model, _)| spanning::cst_sequential(model),
            |(_, shapes), forest, _| {
                match forest {
                Some(forest) => spans_circle_trapezoids(shapes, edges(&forest)),
                None => Outcome {
                    fault: Some("the edge check finds that CST joins two shapes that do not meet; general-forest takes any model".into()),
                    ..Outcome::default()
                },
            }
            },
        ))
    },
    ..OPTIMAL
};

pub(super) static ALL: &[Algorithm] = &[
    CST,
    Algorithm {
        name: "cst-as-printed",
        about: "The same as its paper prints it, run under the EREW model that the paper claims",
        model: Model::Crew,
        claimed_model: Some(Model::Erew),
        proviso: None,
        job: |origin| {
            job!(
                origin.circle_trapezoids(CircleShape::Restricted),
                |m, (model, _)| spanning::cst_as_printed(m, model),
                |(model, _)| spanning::cst_sequential(model),
                |(_, shapes), edges, _| spans_circle_trapezoids(shapes, edges),
            )
        },
        ..CST
    },
    Algorithm {
        name: "arc-forest",
        about: "CST on arcs or intervals",
        takes: inputs::ARCS,
        baseline: "a sweep",
        is_drawn: false,
        test: Test::OfProblem("arc forest"),
        job: |origin| {
            Ok(Job::new(
                origin.arcs(),
                |m, (_, shapes)| {
                    let model = rank_arcs(m, shapes);
                    spanning::arc_forest(m, &model)
                },
                |m, (model, _)| spanning::arc_forest(m, model),
                |(model, _)| spanning::arc_forest_sequential(model),
                |(_, shapes), forest, _| spans(edges(&forest), |edges| check_arc_forest(shapes, edges)),
            ))
        },
        ..CST
    },
    Algorithm {
        name: "general-forest",
        about: "A spanning forest of any circle trapezoids",
        model: Model::CrcwPriority,
        work: "O(n log n)",
        depth: "O(log² n)",
        proviso: None,
        uncounted_phase: Some("sort corners"),
        takes: Takes { generated: "unrestricted circle trapezoids", ..inputs::CIRCLE },
        limit: 1 << 18,
        baseline: "a stack sweep with union-find",
        is_drawn: false,
        test: Test::OfProblem("general forest"),
        job: |origin| {
            job!(
                origin.circle_trapezoids(CircleShape::Unrestricted),
                |m, (model, _)| spanning::general_forest(m, model),
                |(model, _)| spanning::general_forest_sequential(model),
                |(_, shapes), forest, _| spans_circle_trapezoids(shapes, edges(&forest)),
            )
        },
        ..CST
    },
    Algorithm {
        name: "graph-forest",
        about: "A spanning forest of a graph, by Borůvka's contraction",
        model: Model::CrcwPriority,
        work: "O((n + m) log n)",
        depth: "O(log² n)",
        takes: inputs::GRAPH,
        limit: 1 << 20,
        baseline: "breadth-first search",
        test: Test::OfProblem("graph forest"),
        job: |origin| {
            job!(
                origin.graph(),
                |m, graph| spanning::graph_forest(m, graph),
                spanning::graph_forest_sequential,
                |graph, forest, _| spans(edges(&forest), |edges| check_forest(graph, false, edges)),
            )
        },
        ..OPTIMAL
    },
    Algorithm {
        name: "trapezoid-forest",
        about: "A spanning forest of trapezoids, by three scans",
        proviso: Some("on a ranked model"),
        takes: inputs::TRAPEZOIDS,
        limit: 1 << 22,
        baseline: "a stack sweep",
        test: Test::OfProblem("trapezoid spanning forest"),
        job: |origin| {
            job!(
                origin.trapezoids(LinearShape::NearDiagonal),
                |m, (model, _)| spanning::trapezoid_forest(m, model),
                |(model, _)| spanning::trapezoid_forest_sequential(model),
                |(_, shapes), forest, _| spans(edges(&forest), |edges| check_spanning_forest(shapes, edges)),
            )
        },
        ..OPTIMAL
    },
    Algorithm {
        name: "count",
        about: "The independent sets of trapezoids, modulo 1000000007",
        work: "O(n log² n)",
        depth: "O(√n log² n)",
        proviso: Some("on scattered input; the depth is O(n log n) at worst"),
        takes: Takes { generated: "scattered trapezoids", ..inputs::TRAPEZOIDS },
        limit: 1 << 16,
        baseline: "the Fenwick sweep",
        test: Test::OfProblem("counting/pram/modular"),
        job: |origin| {
            job!(
                origin.trapezoids(LinearShape::Scattered).0,
                |m, model| figures(counting::pram_count(m, model, MODULUS)),
                |model| modular(model, Variant::Fenwick),
                |_, found, twin| judge_count(found, twin),
            )
        },
        ..OPTIMAL
    },
    Algorithm {
        name: "count-transfer",
        about: "The same count on a thin model, by a product of transfer matrices",
        model: Model::Crew,
        proviso: Some("at a fixed width w; the work is O(n w² log w) and the depth O(log n log w)"),
        takes: Takes { generated: "a path of trapezoids", ..inputs::TRAPEZOIDS },
        limit: 1 << 18,
        baseline: "the Fenwick sweep",
        test: Test::OfProblem("counting/transfer/program"),
        job: |origin| {
            let model = match *origin {
                Origin::Generated { n, .. } => path(n),
                Origin::Given(..) => origin.trapezoids(LinearShape::NearDiagonal).0,
            };
            if let Origin::Given(..) = origin {
                counting::transfer_count(&mut Native::new(), &model, MODULUS).map_err(|error| {
                    origin.refuse(error.to_string(), "simulate count, which takes any width")
                })?;
            }
            Ok(Job::new(
                model,
                |m, model| figures(counting::transfer_count(m, model, MODULUS)),
                // What `--algorithm transfer` runs, in which a thread takes a whole stretch of blocks.
                |_, model| modular(model, Variant::Transfer),
                |model| modular(model, Variant::Fenwick),
                |_, found, twin| judge_count(found, twin),
            ))
        },
        ..OPTIMAL
    },
];

/// Ranks and sorts on the simulator, so that both show as phases. Natively they are left out of the timing.
fn rank_circle_trapezoids(m: &mut Simulator, shapes: &[[i64; 4]]) -> CircleTrapezoidModel {
    let model = match narrow(shapes.as_flattened()) {
        Some(values) => CircleTrapezoidModel::new_on(m, values.as_chunks().0),
        None => CircleTrapezoidModel::new_on(m, shapes),
    };
    model.expect("a model was built from these rows")
}

fn rank_arcs(m: &mut Simulator, shapes: &[[i64; 2]]) -> ArcModel {
    let model = match narrow(shapes.as_flattened()) {
        Some(values) => ArcModel::new_on(m, values.as_chunks().0),
        None => ArcModel::new_on(m, shapes),
    };
    model.expect("a model was built from these rows")
}

/// Unsigned coordinates are their own sort keys, and so read as themselves in a trace.
fn narrow(values: &[i64]) -> Option<Vec<u32>> {
    values.iter().map(|&value| value.try_into().ok()).collect()
}

fn edges(forest: &Forest) -> Vec<(Vertex, Vertex)> {
    forest.edges().collect()
}

fn spans_circle_trapezoids(shapes: &[[i64; 4]], edges: Vec<(Vertex, Vertex)>) -> Outcome {
    spans(edges, |edges| check_circle_trapezoid_forest(shapes, edges))
}

/// Each shape touches the next and no other.
fn path(n: usize) -> TrapezoidModel {
    let rows = Vec::from_iter((0..n).map(|start| [start, start + 1]));
    TrapezoidModel::from_intervals(&rows).expect("a generated input is within the limit")
}

fn modular(model: &TrapezoidModel, variant: Variant) -> [i64; 3] {
    figures(counting::count(
        model,
        &CountOptions::new().precision(Precision::Modulo(MODULUS)).variant(variant),
    ))
}

fn judge_count(found: [i64; 3], twin: [i64; 3]) -> Outcome {
    Outcome::compared(&found, &twin)
        .numbers("independence_number", &found[..1])
        .numbers("independent_sets", &found[1..2])
        .numbers("maximum_independent_sets", &found[2..])
        .numbers("modulus", &[MODULUS as i64])
}

fn figures(counts: Result<Counts, counting::CountError>) -> [i64; 3] {
    let counts = counts.expect("the modulus is in range, and the width was admitted");
    let residue = |count: counting::Count| count.to_string().parse().expect("a residue is a small number");
    [
        counts.independence_number as i64,
        residue(counts.independent_sets),
        residue(counts.maximum_independent_sets),
    ]
}
