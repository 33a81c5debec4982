//! Colourings, cuts and circles on two threads, from raw rows, beside the usual sequential routes.

mod common;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use common::Target::{Faster, Open, Within};
use common::{keep, pool, race, row, section};
use pram::machine::Native;
use pram::model::graph::{EdgeList, Graph};
use pram::model::{ArcModel, TrapezoidModel, Vertex};
use pram::structure::{
    color_intervals, color_trapezoids, edge_list_cuts, hopcroft_tarjan, tarjan_vishkin, trapezoid_cuts,
};
use rand::rngs::Xoshiro256PlusPlus as Random;
use rand::{RngExt, SeedableRng};

const SIZES: [usize; 2] = [10_000_000, 1_000_000];

fn main() {
    pool(2).install(|| {
        section("color", intervals);
        section("cuts", graphs);
        section("trapezoids", trapezoids);
    });
}

/// `n` intervals in random order, of which about `depth` lie over a point.
fn random_intervals(n: usize, depth: usize, seed: u64) -> Vec<[u32; 2]> {
    let random = &mut Random::seed_from_u64(seed);
    let interval = |_| {
        let start = random.random_range(0..16 * n as u32);
        [start, start + random.random_range(0..32 * depth as u32)]
    };
    (0..n).map(interval).collect()
}

/// In the order of their starts, each interval takes the colour that ends first, if that has ended.
fn sort_and_heap(rows: &[[u32; 2]]) -> (Vec<u32>, usize) {
    let mut sorted = Vec::from_iter(rows.iter().zip(0u32..).map(|(&[start, end], row)| (start, end, row)));
    sorted.sort_unstable_by_key(|interval| interval.0);
    let (mut colors, mut open) = (pram::memory::zeroed(rows.len()), BinaryHeap::<Reverse<u64>>::new());
    for (start, end, row) in sorted {
        let (fresh, end) = (open.len() as u32, u64::from(end) << 32);
        let reused = open.peek_mut().filter(|first| first.0 >> 32 < start.into()).map(|mut first| {
            first.0 = end | u64::from(first.0 as u32);
            first.0 as u32
        });
        if reused.is_none() {
            open.push(Reverse(end | u64::from(fresh)));
        }
        colors[row as usize] = reused.unwrap_or(fresh);
    }
    (colors, open.len())
}

fn intervals() {
    let ours = |rows: &[[u32; 2]]| {
        let model = ArcModel::from_intervals(rows).expect("they ascend");
        color_intervals(&mut Native::new(), &model).expect("none wraps")
    };
    for depth in [10, 1000] {
        let [large, small] = SIZES.map(|n| random_intervals(n, depth, 1));
        assert_eq!(ours(&small).clique.len(), sort_and_heap(&small).1);
        let [time, heap, tenth] = race(
            9,
            [&mut || keep(ours(&large)), &mut || keep(sort_and_heap(&large)), &mut || keep(ours(&small))],
        );
        let work = format!("`color`, 10^7 intervals, {depth} deep");
        row(&work, time, "a sort and a binary heap", heap, Faster(3.0));
        row(&work, time, "itself at 10^6", tenth, Within(15.0));
    }
}

fn graphs() {
    for per_vertex in [10, 2] {
        let random = &mut Random::seed_from_u64(2);
        let edges = SIZES.map(|m| {
            let mut end = || Vertex(random.random_range(0..(m / per_vertex) as u32));
            Vec::from_iter((0..m).map(|_| [end(), end()]))
        });
        let [large, small] =
            edges.each_ref().map(|edges| EdgeList::new(edges.len() / per_vertex, edges).expect("in range"));
        let search = |list: EdgeList| {
            hopcroft_tarjan(&Graph::from_edges(list.vertex_count(), list.edges()).expect("in range"))
        };
        let program = |list| tarjan_vishkin(&mut Native::new(), list);
        assert_eq!(search(small), program(small));
        let [auto, sequential, parallel, tenth] = race(
            9,
            [
                &mut || keep(edge_list_cuts(large)),
                &mut || keep(search(large)),
                &mut || keep(program(large)),
                &mut || keep(edge_list_cuts(small)),
            ],
        );
        let work = format!("`cuts`, 10^7 random edges, {per_vertex} for each vertex");
        let faster = sequential.min(parallel);
        row(&format!("{work}, `auto`"), auto, "the faster of its two algorithms", faster, Within(1.1));
        row(&format!("{work}, `auto`"), auto, "itself at 10^6", tenth, Within(15.0));
        row(&format!("{work}, `parallel`"), parallel, "`sequential`", sequential, Open);
    }
}

fn trapezoids() {
    let [large, small] = SIZES.map(|n| {
        let sides = random_intervals(n, 1, 3).into_iter().zip(random_intervals(n, 1, 4));
        Vec::from_iter(sides.map(|([a, b], [c, d])| [a, b, c, d]))
    });
    let color: fn(&TrapezoidModel) = |model| keep(color_trapezoids(model));
    for (name, solve) in [("color", color), ("cuts", |model| keep(trapezoid_cuts(model)))] {
        let run = |rows: &[[u32; 4]]| solve(&TrapezoidModel::new(rows).expect("they ascend"));
        let [time, tenth] = race(3, [&mut || run(&large), &mut || run(&small)]);
        row(&format!("`{name}`, 10^7 scattered trapezoids"), time, "itself at 10^6", tenth, Within(15.0));
    }
}
