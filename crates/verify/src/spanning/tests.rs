//! The paper's example, its counterexamples, the simulator's costs, and wrong answers for the checker.

use std::num::NonZeroU64;

use pram::machine::{Cost, Model, Native, Simulator};
use pram::model::{ArcModel, CircleTrapezoidModel, ModelError, Vertex};
use pram::spanning::{
    Route, arc_forest, circle_trapezoid_forest, cst, cst_as_printed, cst_sequential, general_forest,
    general_forest_sequential,
};

use super::entries::all_edges;
use super::{check_arc_forest, check_circle_trapezoid_forest};
use crate::generate::{CircleShape, circle_trapezoids};
use crate::geometry::{arcs_meet, circle_trapezoids_meet};
use crate::runner::on_every_pool;

const TABLE_1: [[i64; 4]; 8] = [
    [1, 3, 5, 8],
    [6, 9, 13, 19],
    [7, 10, 14, 15],
    [11, 12, 16, 17],
    [18, 20, 28, 29],
    [21, 22, 27, 30],
    [23, 24, 31, 4],
    [25, 26, 32, 2],
];

fn model(rows: &[[i64; 4]]) -> CircleTrapezoidModel {
    CircleTrapezoidModel::new(rows).unwrap()
}

/// Edges as the paper writes them, from 1.
fn shown(edges: impl IntoIterator<Item = (Vertex, Vertex)>) -> String {
    edges.into_iter().map(|(u, v)| format!("{}-{}", u.0 + 1, v.0 + 1)).collect::<Vec<_>>().join(" ")
}

/// What the first array of that name holds at the end of a traced run.
fn contents(simulator: &Simulator, name: &str) -> Vec<String> {
    let trace = simulator.trace().unwrap();
    let array = trace.arrays.iter().position(|array| array.name == name).unwrap();
    let mut cells = trace.arrays[array].cells.clone();
    for (write, value) in
        trace.steps.iter().flat_map(|step| &step.writes).filter(|(write, _)| write.array == array)
    {
        cells[write.cell].clone_from(value);
    }
    cells
}

#[test]
fn table_1_gives_tables_2_and_3_and_the_tree() {
    let mut simulator = Simulator::new(Model::Erew).with_trace(10_000);
    let model = CircleTrapezoidModel::new_on(&mut simulator, &TABLE_1).unwrap();
    let tree = cst(&mut simulator, &model).unwrap();
    assert_eq!(simulator.conflicts(), []);
    assert!(model.is_restricted());

    // Ranks and indices count from 0 here, and from 1 in the paper.
    let from_one = |text: &str| text.parse::<u32>().unwrap() + 1;
    let column = |name| contents(&simulator, name).iter().map(|cell| from_one(cell)).collect::<Vec<_>>();
    assert_eq!(column("a"), [1, 6, 7, 11, 18, 21, 23, 25]);
    assert_eq!(column("b"), [3, 9, 10, 12, 20, 22, 24, 26]);
    assert_eq!(column("c"), [5, 13, 14, 16, 28, 27, 31, 32]);
    assert_eq!(column("d"), [8, 19, 15, 17, 29, 30, 36, 34]);
    let reaches = contents(&simulator, "largest before");
    let (ld, nv_d): (Vec<_>, Vec<_>) = reaches[1..]
        .iter()
        .map(|cell| cell.split_once('@').unwrap())
        .map(|(d, v)| (from_one(d), from_one(v)))
        .unzip();
    assert_eq!(ld, [8, 19, 19, 19, 29, 30, 36]);
    assert_eq!(nv_d, [1, 2, 2, 2, 5, 6, 7]);

    assert_eq!(shown(tree.edges()), "7-1 1-2 2-3 2-4 2-5 5-6 7-8");
    let mut edges: Vec<_> = model.edges().collect();
    edges.sort();
    assert_eq!(shown(edges), "1-2 1-3 1-7 1-8 2-3 2-4 2-5 3-4 5-6 5-7 5-8 6-7 6-8 7-8");
}

#[test]
fn the_printed_algorithm_builds_table_3_with_concurrent_reads() {
    let mut simulator = Simulator::new(Model::Erew).with_trace(10_000);
    assert_eq!(shown(cst_as_printed(&mut simulator, &model(&TABLE_1))), "7-1 1-2 2-3 2-4 2-5 5-6 7-8");
    assert_eq!(contents(&simulator, "s"), ["6"]);
    let d = contents(&simulator, "extended d");
    let owner = |ld: &String| d.iter().position(|d| d == ld).unwrap() as i64 - 7;
    let v_d: Vec<_> = contents(&simulator, "ld")[..15].iter().map(owner).collect();
    assert_eq!(v_d, [-7, -6, -6, -6, -3, -2, -1, -1, 1, 2, 2, 2, 5, 6, 7]);

    let caught: Vec<_> =
        simulator.conflicts().iter().map(|conflict| (&*conflict.phase, &*conflict.array)).collect();
    assert_eq!(caught, [("Step 2", "v_d"), ("Step 3", "sum")]);
    assert_eq!(simulator.weakest_model(), Model::Crew);
}

#[test]
fn the_printed_else_branch_fails_the_checker() {
    let path = [[1, 2, 3, 6], [4, 5, 7, 10], [8, 9, 11, 12]];
    assert!(
        check_circle_trapezoid_forest(&path, &cst_as_printed(&mut Native::new(), &model(&path))).is_err()
    );
    assert_eq!(shown(cst(&mut Native::new(), &model(&path)).unwrap().edges()), "1-2 2-3");
}

#[test]
fn every_pair_of_shapes_is_solved_and_by_cst_exactly_when_its_edge_is_real() {
    const POINTS: i64 = 5;
    let offsets =
        (0..POINTS).flat_map(|b| (b..POINTS).flat_map(move |c| (c..POINTS).map(move |d| [0, b, c, d])));
    let shapes =
        Vec::from_iter(offsets.flat_map(|row| (0..POINTS).map(move |a| row.map(|x| (a + x) % POINTS))));
    for rows in shapes.iter().flat_map(|&s| shapes.iter().map(move |&t| [s, t])) {
        let [[a, .., d], [e, .., h]] = rows;
        let (model, meet) = (model(&rows), circle_trapezoids_meet(rows[0], rows[1]));
        let expected = (meet == arcs_meet([a, d], [e, h])).then_some(2 - usize::from(meet));
        for forest in [cst(&mut Native::new(), &model), cst_sequential(&model)] {
            assert_eq!(forest.map(|forest| forest.tree_count()), expected, "{rows:?}");
        }
        for forest in [general_forest(&mut Native::new(), &model), general_forest_sequential(&model)] {
            assert_eq!(forest.tree_count(), 2 - usize::from(meet), "{rows:?}");
        }
    }
}

/// A worker starts its stretch of 2^18 or more arcs without knowing how far the earlier ones reach.
#[test]
fn an_arc_that_reaches_far_into_another_workers_stretch_is_its_parent() {
    let end = |start: i64| if start == 200_000 { 400_000 } else { start };
    let rows = Vec::from_iter((0..600_000).map(|start| [start, end(start)]));
    let expected = (0..600_000).map(|arc| if (200_001..=400_000).contains(&arc) { 200_000 } else { -1 });
    let model = ArcModel::new(&rows).unwrap();
    let forest = on_every_pool(|| arc_forest(&mut Native::new(), &model)).unwrap();
    assert!(forest.parents_i32().iter().copied().eq(expected));
}

#[test]
fn covering_pairs_defeat_cst_and_still_get_the_right_answer() {
    let apart = &[[4, 5, 2, 3], [8, 1, 6, 7]][..];
    let joined = &[[1, 2, 10, 11], [8, 9, 3, 5], [12, 4, 6, 7]][..];
    for (rows, edges) in [(apart, ""), (joined, "1-3 2-3")] {
        let model = model(rows);
        assert!(model.is_restricted());
        assert_eq!(shown(all_edges(rows, circle_trapezoids_meet)), edges);
        assert!(check_circle_trapezoid_forest(rows, &cst_as_printed(&mut Native::new(), &model)).is_err());
        assert_eq!(cst(&mut Native::new(), &model), None);

        let (forest, route) = circle_trapezoid_forest(&model);
        assert_eq!(route, Route::Sectors);
        for forest in [forest, general_forest(&mut Native::new(), &model)] {
            let mut found: Vec<_> = forest.edges().map(|(u, v)| (u.min(v), u.max(v))).collect();
            found.sort();
            assert_eq!(shown(found), edges);
        }
    }
}

#[test]
fn the_checker_accepts_exactly_the_spanning_forests() {
    // Every set of pairs on small models, against the definition.
    for (seed, &shape) in (0..120).zip(CircleShape::ALL.iter().cycle()) {
        let rows = circle_trapezoids(shape, 4, seed);
        let (real, pairs) = (all_edges(&rows, circle_trapezoids_meet), all_edges(&rows, |_, _| true));
        let labels = |edges: &[(Vertex, Vertex)]| {
            let mut labels = [0, 1, 2, 3];
            for (u, v) in edges.repeat(3) {
                let least = labels[u.index()].min(labels[v.index()]);
                (labels[u.index()], labels[v.index()]) = (least, least);
            }
            labels
        };
        let components = (0..4).filter(|&v| labels(&real)[v] == v).count();
        for set in 0..1 << pairs.len() {
            let edges: Vec<_> =
                (0..pairs.len()).filter(|bit| set >> bit & 1 == 1).map(|bit| pairs[bit]).collect();
            let right = edges.iter().all(|edge| real.contains(edge))
                && labels(&edges) == labels(&real)
                && edges.len() == 4 - components;
            assert_eq!(check_circle_trapezoid_forest(&rows, &edges).is_ok(), right, "{rows:?} {edges:?}");
        }
    }
    assert!(check_arc_forest(&[[1, 2]], &[(Vertex(0), Vertex(1))]).is_err());
    assert!(check_arc_forest(&[[1, 2], [3, 4]], &[(Vertex(0), Vertex(0))]).is_err());
}

#[test]
fn every_small_model_gets_a_spanning_forest() {
    // All pairs of clockwise rows on a circle of five points, with a third shape that varies too.
    let all = (0..625).map(|k| [k / 125, k / 25 % 5, k / 5 % 5, k % 5]);
    let valid: Vec<_> = all.filter(|row| CircleTrapezoidModel::new(&[*row]).is_ok()).collect();
    // Five starts, three ascending offsets of 0 to 5, less the rows that offsets of all 0 or 5 repeat.
    assert_eq!(valid.len(), 5 * (56 - 3));
    for (i, &s) in valid.iter().enumerate() {
        for (j, &t) in valid.iter().enumerate().take(i + 1) {
            let rows = &[s, t, valid[(7 * i + 13 * j) % valid.len()]][..2 + (i + j) % 2];
            let model = model(rows);
            let edges: Vec<_> = circle_trapezoid_forest(&model).0.edges().collect();
            assert_eq!(check_circle_trapezoid_forest(rows, &edges), Ok(()), "{rows:?}");
            assert_eq!(model.edge_count(), all_edges(rows, circle_trapezoids_meet).len() as u64, "{rows:?}");
        }
    }
}

#[test]
fn bad_rows_are_named() {
    let error = |rows: &[[f64; 4]]| CircleTrapezoidModel::new(rows).unwrap_err();
    let good = [1.0, 2.0, 3.0, 4.0];
    assert_eq!(
        error(&[good, [1.0, 3.0, 2.0, 4.0], [4.0, 3.0, 2.0, 1.0]]),
        ModelError::NotClockwise { row: 1 }
    );
    assert_eq!(error(&[good, good, [1.0, 2.0, 3.0, f64::NAN]]), ModelError::NotANumber { row: 2 });
    assert_eq!(ArcModel::from_intervals(&[[1, 2], [4, 3]]).unwrap_err(), ModelError::Reversed { row: 1 });
}

#[test]
fn extreme_coordinates_keep_their_order() {
    let ends = ArcModel::new(&[[i64::MAX, i64::MIN], [i64::MIN, 0], [1, i64::MAX - 1]]).unwrap();
    assert_eq!(shown(ends.edges()), "1-2");
    let full_width = ArcModel::from_intervals(&[[0, u32::MAX], [u32::MAX, u32::MAX]]).unwrap();
    assert_eq!(
        (full_width.edge_count(), pram::spanning::arc_forest(&mut Native::new(), &full_width).tree_count()),
        (1, 1)
    );
    assert_eq!(ArcModel::from_intervals(&[[-1.5, -0.0], [0.0, 1e300]]).unwrap().edge_count(), 1);
}

fn cost_of_cst(n: usize) -> Cost {
    let mut rows = circle_trapezoids(CircleShape::Restricted, n, 1);
    rows.sort();
    let mut simulator = Simulator::new(Model::Erew);
    let model = CircleTrapezoidModel::new_on(&mut simulator, &rows).unwrap();
    assert_eq!(cst(&mut simulator, &model).unwrap().tree_count(), 1);
    assert_eq!(simulator.conflict_count(), 0);
    let phases: Vec<_> = simulator.phases().iter().map(|phase| &*phase.name).collect();
    assert_eq!(phases, ["rank", "sort", "CEM", "CST: parents", "CST: copies", "CST: cycle", "edge check"]);
    simulator.cost()
}

#[test]
fn cst_is_erew_with_linear_work_and_logarithmic_depth() {
    let [small, large] = [10u64, 20].map(|log| {
        let (n, cost) = (1 << log, cost_of_cst(1 << log));
        let steps = cost.steps(NonZeroU64::new(n / log).unwrap());
        [cost.work() as f64 / n as f64, cost.depth() as f64 / log as f64, steps as f64 / log as f64]
    });
    for (small, large) in small.into_iter().zip(large) {
        assert!(large <= 1.25 * small, "{large} at 2^20 against {small} at 2^10");
    }
}

#[test]
fn the_general_algorithm_has_polylogarithmic_depth() {
    for shape in [CircleShape::Unrestricted, CircleShape::Nested, CircleShape::Restricted] {
        let [small, large] = [7, 13].map(|log| {
            let mut simulator = Simulator::new(Model::CrcwPriority);
            general_forest(&mut simulator, &model(&circle_trapezoids(shape, 1 << log, 1)));
            simulator.cost().depth() as f64 / f64::from(log * log)
        });
        assert!(large <= small, "{shape:?}: depth / log² n is {large} at 2^13 against {small} at 2^7");
    }
}
