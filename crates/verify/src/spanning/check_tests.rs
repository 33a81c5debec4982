//! The forest checkers on inputs of many tasks, with faults planted where tasks and stretches meet.

use pram::machine::Native;
use pram::model::graph::Graph;
use pram::model::{ArcModel, CircleTrapezoidModel, TrapezoidModel, Vertex};
use pram::spanning::{arc_forest, circle_trapezoid_forest, trapezoid_forest};
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};

use super::edges::Edge;
use super::order::{Placed, visit_in_order};
use super::tasks::TASK;
use super::trees::Trees;
use super::{check_arc_forest, check_circle_trapezoid_forest};
use crate::Refutation;
use crate::generate::{CircleShape, LinearShape, Random, arcs, circle_trapezoids, trapezoids};
use crate::graphs::check_forest;
use crate::runner::on_every_pool;
use crate::trapezoid::check_spanning_forest;

/// More than one pile of the sort, and several tasks and stretches.
const N: usize = 4 * TASK + 77;

/// The message, which must be the same on every pool; empty for a forest that is accepted.
fn verdict(check: impl Fn() -> Result<(), Refutation> + Sync) -> String {
    on_every_pool(|| check().err().map(|refutation| refutation.0).unwrap_or_default()).unwrap()
}

fn edge(u: usize, v: usize) -> Edge {
    (Vertex(u as u32), Vertex(v as u32))
}

fn names_the_pair(verdict: &str, u: usize, v: usize) -> bool {
    [(u, v), (v, u)]
        .iter()
        .any(|(u, v)| verdict == format!("{u} and {v} are in one component but in different trees"))
}

#[test]
fn trees_are_numbered_by_their_smallest_members() {
    let random = &mut Random::seed_from_u64(1);
    let mut order = Vec::from_iter(0..N);
    order.shuffle(random);
    // Each run of the order is a tree: one large, and many small.
    let (large, small) = order.split_at(N / 2);
    let mut groups = Vec::from_iter([large].into_iter().chain(small.chunk_by(|_, next| next % 3 > 0)));
    let mut edges = Vec::new();
    for group in &groups {
        edges.extend((1..group.len()).map(|at| edge(group[at], group[random.random_range(at / 2..at)])));
    }
    edges.shuffle(random);
    groups.sort_by_cached_key(|group| group.iter().min());
    let mut tree_of = vec![0; N];
    (0..).zip(&groups).for_each(|(tree, group)| group.iter().for_each(|&vertex| tree_of[vertex] = tree));
    let smallest = Vec::from_iter(groups.iter().map(|group| *group.iter().min().unwrap() as u32));

    let found =
        on_every_pool(|| Trees::new(N, &edges).map(Trees::numbered).map(|it| (it.tree_of, it.smallest)));
    assert!(found == Ok(Ok((tree_of, smallest))));
}

impl Placed for (i64, u32) {
    fn at(&self) -> i64 {
        self.0
    }

    fn source(&self) -> u32 {
        self.1
    }
}

#[test]
fn items_are_visited_in_order_and_equal_ones_are_spread() {
    let random = &mut Random::seed_from_u64(2);
    for (least, most) in [(i64::MIN, i64::MAX), (-3, 3), (7, 7)] {
        let mut items =
            Vec::from_iter((0..N as u32).map(|source| (random.random_range(least..=most), source)));
        let stretches =
            on_every_pool(|| visit_in_order(N, |range| items[range].to_vec(), <[_]>::to_vec)).unwrap();
        assert!(stretches.iter().all(|stretch| (1..N / 2).contains(&stretch.len())));
        let mut visited = stretches.concat();
        assert!(visited.is_sorted_by_key(|item| item.0));
        visited.sort_unstable();
        items.sort_unstable();
        assert!(visited == items);
    }
}

/// A spanning forest is accepted, and it is refused without any one of its edges.
fn needs_every_edge(mut edges: Vec<Edge>, check: impl Fn(&[Edge]) -> Result<(), Refutation> + Sync) {
    edges.shuffle(&mut Random::seed_from_u64(3));
    assert_eq!(verdict(|| check(&edges)), "");
    assert!(verdict(|| check(&edges[1..])).contains("in different trees"));
    for gone in 1..4 {
        edges.swap(0, gone);
        assert!(check(&edges[1..]).is_err());
    }
}

#[test]
fn large_forests_of_every_shape_need_every_edge() {
    for &shape in CircleShape::ALL {
        let rows = circle_trapezoids(shape, N, 4);
        let (forest, _) = circle_trapezoid_forest(&CircleTrapezoidModel::new(&rows).unwrap());
        needs_every_edge(forest.edges().collect(), |edges| check_circle_trapezoid_forest(&rows, edges));
        let rows = arcs(shape, N, 4);
        let forest = arc_forest(&mut Native::new(), &ArcModel::new(&rows).unwrap());
        needs_every_edge(forest.edges().collect(), |edges| check_arc_forest(&rows, edges));
    }
    for &shape in LinearShape::ALL {
        let rows = trapezoids(shape, N, 4);
        let forest = trapezoid_forest(&mut Native::new(), &TrapezoidModel::new(&rows).unwrap());
        needs_every_edge(forest.edges().collect(), |edges| check_spanning_forest(&rows, edges));
    }
}

#[test]
fn the_first_faulty_edge_is_named_on_any_number_of_threads() {
    // Each interval meets the two before it and the two after it.
    let intervals = Vec::from_iter((0..N as i64).map(|at| [at, at + 2]));
    let pairs = (2..N).flat_map(|v| [edge(v - 2, v), edge(v - 1, v)]).chain([edge(0, 1)]);
    let graph = Graph::from_edges(N, &Vec::from_iter(pairs.map(|(u, v)| [u, v]))).unwrap();
    let rows = Vec::from_iter(intervals.iter().map(|&[start, end]| [start, end, start, end]));
    let verdicts = |faults: &[(usize, Edge)]| {
        let mut edges = Vec::from_iter((1..N).map(|v| edge(v - 1, v)));
        faults.iter().rev().for_each(|&(place, fault)| edges.insert(place, fault));
        [
            verdict(|| check_arc_forest(&intervals, &edges)),
            verdict(|| check_spanning_forest(&rows, &edges)),
            verdict(|| check_forest(&graph, false, &edges)),
        ]
    };
    assert_eq!(verdicts(&[]), ["", "", ""]);
    assert_eq!(
        verdicts(&[(2 * TASK - 1, edge(2, 0)), (2 * TASK, edge(9, 7))]),
        ["edge 2-0 closes a cycle", "edge 2-0 closes a cycle", "the edge 2-0 closes a cycle"]
    );
    assert_eq!(
        verdicts(&[(TASK - 1, edge(5, 0)), (3 * TASK, edge(0, N))]),
        [
            "5-0 is not an edge",
            "edge 5-0 joins shapes that do not meet",
            "the tree edge 5-0 is not in the graph"
        ]
    );
    assert_eq!(verdicts(&[(N - 1, edge(7, 9))])[2], "9 has two parents");
    assert!(verdicts(&[(N - 1, edge(N, 0))]).iter().all(|verdict| verdict.contains("vertex")));
}

#[test]
fn a_lone_overlap_is_found_wherever_the_stretches_are_cut() {
    // Sorted rows are cut just before a sampled one, so these lie on both sides of a cut.
    let n = 1 << 14;
    for touching in (1..8).flat_map(|eighth| [eighth * n / 8 - 1, eighth * n / 8]).chain([0, n - 2]) {
        let mut intervals = Vec::from_iter((0..n as i64).map(|at| [2 * at, 2 * at + 1]));
        intervals[touching][1] += 1;
        let rows = Vec::from_iter(intervals.iter().map(|&[start, end]| [start, end, start, end]));
        for found in [check_arc_forest(&intervals, &[]), check_spanning_forest(&rows, &[])] {
            assert!(names_the_pair(&found.unwrap_err().0, touching, touching + 1));
        }
    }
}

#[test]
fn a_long_arc_is_held_against_a_stranger_many_stretches_on() {
    let mut rows = Vec::from_iter((0..N as i64).map(|at| [at, at]));
    rows[0][1] = N as i64;
    for stranger in [N / 2 + 1, N - 1] {
        let edges = Vec::from_iter((1..N).filter(|&v| v != stranger).map(|v| edge(0, v)));
        assert!(names_the_pair(&verdict(|| check_arc_forest(&rows, &edges)), 0, stranger));
    }
}

#[test]
fn a_lone_crossing_is_found_among_nested_chords() {
    let nested = Vec::from_iter((0..N as i64).map(|at| [at, at, 2 * N as i64 - at, 2 * N as i64 - at]));
    assert_eq!(verdict(|| check_circle_trapezoid_forest(&nested, &[])), "");
    for outer in [0, TASK - 1, N / 2, N - 2] {
        let mut rows = nested.clone();
        rows[outer][2..].copy_from_slice(&nested[outer + 1][2..]);
        rows[outer + 1][2..].copy_from_slice(&nested[outer][2..]);
        assert!(names_the_pair(&verdict(|| check_circle_trapezoid_forest(&rows, &[])), outer, outer + 1));
        assert_eq!(check_circle_trapezoid_forest(&rows, &[edge(outer, outer + 1)]), Ok(()));
    }
}

#[test]
fn the_first_vertex_with_a_neighbour_in_another_tree_is_named() {
    let path = Vec::from_iter((1..N).map(|v| edge(v - 1, v)));
    let graph = Graph::from_edges(N, &Vec::from_iter(path.iter().map(|&(u, v)| [u, v]))).unwrap();
    let cut =
        Vec::from_iter(path.iter().copied().filter(|(u, _)| ![TASK - 1, 3 * TASK].contains(&u.index())));
    assert_eq!(
        verdict(|| check_forest(&graph, false, &cut)),
        format!("{} has a neighbour in another tree", TASK - 1)
    );

    // The complement of a star is a clique and the star's centre.
    let star = Graph::from_edges(N, &Vec::from_iter((1..N as u32).map(|v| [Vertex(0), Vertex(v)]))).unwrap();
    assert_eq!(verdict(|| check_forest(&star, true, &path[1..])), "");
    assert_eq!(verdict(|| check_forest(&star, true, &path[1..N - 2])), "1 has a neighbour in another tree");
}
