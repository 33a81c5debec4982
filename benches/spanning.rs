//! CST and the general algorithm on two threads, beside streaming, petgraph and their sequential counterparts.

mod common;

use common::Target::{Faster, Open, Within};
use common::{keep, pool, race, row, section};
use petgraph::graph::UnGraph;
use pram::machine::Native;
use pram::model::{ArcModel, CircleTrapezoidModel};
use pram::spanning;
use pram_verify::generate::{self, CircleShape};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use rayon::prelude::*;

fn main() {
    pool(2).install(|| {
        section("cst", cst_beside_streaming);
        section("petgraph", arcs_beside_petgraph);
        section("general", general);
    });
}

/// Reads every column and writes one new array, in huge pages like an answer's.
fn stream<const K: usize>(columns: [&[u32]; K]) -> Vec<u32> {
    const CHUNK: usize = 1 << 19;
    let mut output = pram::memory::zeroed(columns[0].len());
    output.par_chunks_mut(CHUNK).enumerate().for_each(|(chunk, output)| {
        let columns = columns.map(|column| &column[chunk * CHUNK..][..output.len()]);
        (0..output.len()).for_each(|i| output[i] = columns.iter().fold(0, |all, column| all ^ column[i]));
    });
    output
}

fn cst_beside_streaming() {
    const N: usize = 100_000_000;
    // A sorted restricted model that goes right round the circle. Spans vary, so no branch can be predicted.
    let mut rows = pram::memory::zeroed::<[u32; 4]>(N);
    rows.par_chunks_mut(1 << 20).enumerate().for_each(|(chunk, rows)| {
        let random = &mut Xoshiro256PlusPlus::seed_from_u64(chunk as u64);
        for (row, i) in rows.iter_mut().zip((chunk as u32) << 20..) {
            let offsets =
                [0, random.random_range(0..8), random.random_range(8..24), random.random_range(24..80)];
            *row = offsets.map(|offset| (16 * i + offset) % (16 * N as u32));
        }
    });
    let model = CircleTrapezoidModel::new(&rows).expect("the rows are clockwise");
    let [a, b, c, d] = [0, 1, 2, 3].map(|k| {
        let mut column = pram::memory::zeroed::<u32>(N);
        column.par_iter_mut().zip(&rows).for_each(|(cell, row)| *cell = row[k]);
        column
    });
    let spans = ArcModel::new(&rows.par_iter().map(|row| [row[0], row[3]]).collect::<Vec<_>>())
        .expect("arcs are valid");
    drop(rows);

    let [links, two, checked, four, sweep] = race(
        7,
        [
            &mut || keep(spanning::arc_forest(&mut Native::new(), &spans)),
            &mut || keep(stream([&a, &d])),
            &mut || keep(spanning::cst(&mut Native::new(), &model).expect("the model is restricted")),
            &mut || keep(stream([&a, &b, &c, &d])),
            &mut || keep(spanning::arc_forest_sequential(&spans)),
        ],
    );
    row("CST on a ranked model, n = 10^8", links, "streaming `a` and `d` to one array", two, Within(1.2));
    row("CST on a ranked model, n = 10^8", links, "the sequential sweep", sweep, Open);
    row(
        "CST and its edge check, n = 10^8",
        checked,
        "streaming all four corners to one array",
        four,
        Within(1.5),
    );
}

fn arcs_beside_petgraph() {
    const N: i64 = 100_000;
    let random = &mut Xoshiro256PlusPlus::seed_from_u64(1);
    // Each arc holds 100 starts on average.
    let arc = |_| {
        let start = random.random_range(0..1000 * N);
        [start, (start + random.random_range(0..200_000)) % (1000 * N)]
    };
    let rows: Vec<_> = (0..N).map(arc).collect();
    let model = || ArcModel::new(&rows).expect("arcs are valid");
    let forest = || spanning::arc_forest(&mut Native::new(), &model());
    // petgraph gets its edges from our own O(n + m) listing, not from testing every pair.
    let with_petgraph = || {
        let mut graph = UnGraph::<(), ()>::with_capacity(rows.len(), 10_100_000);
        graph.extend_with_edges(model().edges().map(|(u, v)| (u.0, v.0)));
        petgraph::algo::connected_components(&graph)
    };
    assert_eq!(forest().tree_count(), with_petgraph());
    let [ours, theirs] = race(7, [&mut || keep(forest()), &mut || keep(with_petgraph())]);
    let work = format!(
        "unsorted arcs in memory to forest, n = 10^5, {:.2} × 10^7 edges",
        model().edge_count() as f64 / 1e7
    );
    row(&work, ours, "petgraph, building the graph and its components", theirs, Faster(50.0));
}

fn general() {
    let shapes = [
        ("unrestricted circle trapezoids", CircleShape::Unrestricted, Within(1.0)),
        ("nested chords", CircleShape::Nested, Open),
        ("circle trapezoids in small clusters", CircleShape::Disconnected, Open),
    ];
    for (name, shape, target) in shapes {
        let rows = generate::circle_trapezoids(shape, 5_000_000, 1);
        let model = CircleTrapezoidModel::new(&rows).expect("the rows are clockwise");
        let parallel = || keep(spanning::sector_forest(&model));
        let (one, sweep) = (pool(1), || keep(spanning::general_forest_sequential(&model)));
        let [two_threads, one_thread, swept, swept_alone] = race(
            3,
            [&mut || parallel(), &mut || one.install(parallel), &mut || sweep(), &mut || one.install(sweep)],
        );
        let work = format!("{name}, n = 5 × 10^6, `sectors`");
        row(&work, two_threads, "the sequential sweep", swept, target);
        row(&format!("{work} on 1 thread"), one_thread, "the sweep on 1 thread", swept_alone, target);
    }
}
