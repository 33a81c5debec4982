//! The differential tests of the spanning forests.

use pram::machine::{Model, Native};
use pram::model::graph::Graph;
use pram::model::{ArcModel, CircleTrapezoidModel, Vertex};
use pram::spanning::{self, Forest};
use rand::RngExt;

use super::{check_arc_forest, check_circle_trapezoid_forest};
use crate::generate::{self, CircleShape, GraphShape, LinearShape, Random, any_circle_trapezoids, pick};
use crate::geometry::{arcs_meet, circle_trapezoids_meet};
use crate::runner::{Sizes, ensure, on_both_machines, on_every_pool};
use crate::{Entry, Refutation};

const SIZES: Sizes = Sizes { small: 12, large: 100_000 };

/// Brute force tries every pair, and the simulator sorts by a network.
const FEW: usize = 300;

pub(crate) fn entries() -> Vec<Entry> {
    let restricted =
        |random: &mut Random, n| generate::circle_trapezoids(CircleShape::Restricted, n, random.random());
    let arcs = |random: &mut Random, n| {
        any_circle_trapezoids(random, n).iter().map(|row| [row[0], row[3]]).collect()
    };
    let intervals =
        |random: &mut Random, n| generate::intervals(pick(random, LinearShape::ALL), n, random.random());
    let graph = |random: &mut Random, n| generate::graph(pick(random, GraphShape::ALL), n, random.random());
    let mut entries = vec![
        Entry::new("cst, restricted", SIZES, restricted, |rows| cst(rows, true)),
        Entry::new("cst, any model", SIZES, any_circle_trapezoids, |rows| cst(rows, false)),
        Entry::new("general forest", Sizes { large: 70_000, ..SIZES }, any_circle_trapezoids, general),
        Entry::new("arc forest", SIZES, arcs, |rows| arc_forest(rows, ArcModel::new(rows).map_err(refuse)?)),
        Entry::new("interval forest", SIZES, intervals, |rows| {
            arc_forest(rows, ArcModel::from_intervals(rows).map_err(refuse)?)
        }),
        Entry::new("graph forest", SIZES, graph, graph_forest),
        Entry::new(
            "circle trapezoid edges",
            Sizes { large: FEW, ..SIZES },
            any_circle_trapezoids,
            circle_edges,
        ),
    ];
    entries.extend(super::links::entries());
    entries
}

fn refuse(error: impl std::error::Error) -> Refutation {
    Refutation(format!("a valid input was refused: {error}"))
}

fn edges_of(forest: &Forest) -> Vec<(Vertex, Vertex)> {
    forest.edges().collect()
}

/// Every edge, by trying every pair.
pub(super) fn all_edges<R: Copy>(rows: &[R], meet: fn(R, R) -> bool) -> Vec<(Vertex, Vertex)> {
    let pairs = Vertex::all(rows.len())
        .flat_map(|u| Vertex::all(rows.len()).skip(u.index() + 1).map(move |v| (u, v)));
    pairs.filter(|(u, v)| meet(rows[u.index()], rows[v.index()])).collect()
}

/// Whether the forest has the components that a search over the explicit edges finds.
fn agrees_with_search<R: Copy>(
    forest: &Forest,
    rows: &[R],
    meet: fn(R, R) -> bool,
) -> Result<(), Refutation> {
    if rows.len() <= FEW {
        let edges: Vec<_> = all_edges(rows, meet).into_iter().map(<[Vertex; 2]>::from).collect();
        same_components(
            forest,
            &spanning::graph_forest_sequential(&Graph::from_edges(rows.len(), &edges).map_err(refuse)?),
        )?;
    }
    Ok(())
}

fn same_components(forest: &Forest, counterpart: &Forest) -> Result<(), Refutation> {
    let components = on_every_pool(|| forest.components())?;
    ensure!(components == counterpart.components(), "the components differ from the counterpart's");
    ensure!(forest.tree_count() + forest.edges().count() == forest.len(), "the number of trees is wrong");
    ensure!(forest.tree_count() == components.count(), "the number of components is wrong");

    let (labels, mut next) = (components.labels(), 0);
    ensure!(
        forest.edges().all(|(u, v)| labels[u.index()] == labels[v.index()]),
        "an edge joins two components"
    );
    for &label in labels {
        ensure!(label <= next, "the components are not in the order of their smallest vertices");
        next = next.max(label + 1);
    }
    let (members, offsets) = components.members();
    let mut expected: Vec<_> = Vertex::all(labels.len()).collect();
    expected.sort_by_key(|vertex| labels[vertex.index()]);
    let starts =
        (0..=next).map(|label| expected.partition_point(|vertex| labels[vertex.index()] < label) as u32);
    ensure!(members == expected && offsets.into_iter().eq(starts), "the members do not follow the labels");
    Ok(())
}

fn cst(rows: &[[i64; 4]], must_succeed: bool) -> Result<(), Refutation> {
    let forest = on_both_machines!(Model::Erew, rows.len() <= FEW, |m| {
        CircleTrapezoidModel::new_on(m, rows).map(|model| spanning::cst(m, &model))
    })?;
    let model = CircleTrapezoidModel::new(rows).map_err(refuse)?;
    match spanning::cst_sequential(&model) {
        Some(swept) => check_circle_trapezoid_forest(rows, &edges_of(&swept))?,
        None => ensure!(!must_succeed, "the sweep gave up on a restricted model with no covering pair"),
    }
    let Some(forest) = forest.map_err(refuse)? else {
        ensure!(!must_succeed, "CST gave up on a restricted model with no covering pair");
        // CST on the spans alone makes the same links, so one of them must be false.
        let spans =
            ArcModel::new(&rows.iter().map(|row| [row[0], row[3]]).collect::<Vec<_>>()).map_err(refuse)?;
        let links = spanning::arc_forest(&mut Native::new(), &spans);
        let all_real = links.edges().all(|(u, v)| circle_trapezoids_meet(rows[u.index()], rows[v.index()]));
        ensure!(!all_real, "the edge check refused a forest of real edges");
        return Ok(());
    };
    check_circle_trapezoid_forest(rows, &edges_of(&forest))?;
    same_components(&forest, &spanning::general_forest_sequential(&model))?;
    agrees_with_search(&forest, rows, circle_trapezoids_meet)
}

fn general(rows: &[[i64; 4]]) -> Result<(), Refutation> {
    let model = CircleTrapezoidModel::new(rows).map_err(refuse)?;
    let parallel =
        on_both_machines!(Model::CrcwPriority, rows.len() <= FEW, |m| spanning::general_forest(m, &model))?;
    let sequential = spanning::general_forest_sequential(&model);
    let sectors = on_every_pool(|| spanning::sector_forest(&model))?;
    same_components(&sectors, &sequential)?;
    for forest in [&parallel, &sectors, &sequential, &spanning::circle_trapezoid_forest(&model).0] {
        check_circle_trapezoid_forest(rows, &edges_of(forest))?;
    }
    same_components(&parallel, &sequential)?;
    agrees_with_search(&parallel, rows, circle_trapezoids_meet)
}

fn arc_forest(rows: &[[i64; 2]], model: ArcModel) -> Result<(), Refutation> {
    let parallel = on_both_machines!(Model::Erew, rows.len() <= FEW, |m| spanning::arc_forest(m, &model))?;
    let sequential = spanning::arc_forest_sequential(&model);
    check_arc_forest(rows, &edges_of(&parallel))?;
    check_arc_forest(rows, &edges_of(&sequential))?;
    same_components(&parallel, &sequential)?;
    let runs = on_every_pool(|| spanning::arc_components(&model))?;
    ensure!(runs == sequential.components(), "the runs are not the counterpart's components");
    if rows.len() <= FEW {
        same_edges(rows, arcs_meet, model.edges().collect(), model.edge_count(), &|u, v| {
            model.adjacent(u, v)
        })?;
    }
    agrees_with_search(&parallel, rows, arcs_meet)
}

fn graph_forest(edges: &[[Vertex; 2]]) -> Result<(), Refutation> {
    let n = edges.as_flattened().iter().max().map_or(0, |last| last.index() + 2);
    let graph = Graph::from_edges(n, edges).map_err(refuse)?;
    let parallel = on_both_machines!(Model::CrcwPriority, n <= FEW, |m| spanning::graph_forest(m, &graph))?;
    let sequential = spanning::graph_forest_sequential(&graph);
    crate::graphs::check_forest(&graph, false, &edges_of(&parallel))?;
    crate::graphs::check_forest(&graph, false, &edges_of(&sequential))?;
    same_components(&parallel, &sequential)
}

fn circle_edges(rows: &[[i64; 4]]) -> Result<(), Refutation> {
    let model = CircleTrapezoidModel::new(rows).map_err(refuse)?;
    same_edges(rows, circle_trapezoids_meet, model.edges().collect(), model.edge_count(), &|u, v| {
        model.adjacent(u, v)
    })?;

    // A corner unrolled is its number of turns and its coordinate. A copy is one turn back.
    let unrolled = |row: &[i64; 4], k: usize| (i32::from(!row[..=k].is_sorted()), row[k]);
    let restricted = rows.iter().all(|s| {
        let (turns, c) = unrolled(s, 2);
        rows.iter().all(|t| (turns - i32::from(s[0] >= t[0]), c) <= unrolled(t, 3))
    });
    ensure!(model.is_restricted() == restricted, "the model is wrongly called restricted, or not");
    Ok(())
}

fn same_edges<R: Copy>(
    rows: &[R],
    meet: fn(R, R) -> bool,
    mut listed: Vec<(Vertex, Vertex)>,
    counted: u64,
    adjacent: &dyn Fn(Vertex, Vertex) -> bool,
) -> Result<(), Refutation> {
    let expected = all_edges(rows, meet);
    listed.sort_unstable();
    ensure!(listed == expected, "the listed edges are not the pairs that meet");
    ensure!(counted == expected.len() as u64, "{counted} edges were counted, not {}", expected.len());
    for (u, v) in Vertex::all(rows.len()).flat_map(|u| Vertex::all(rows.len()).map(move |v| (u, v))) {
        ensure!(
            adjacent(u, v) == (u != v && meet(rows[u.index()], rows[v.index()])),
            "adjacent({u}, {v}) is wrong"
        );
    }
    Ok(())
}
