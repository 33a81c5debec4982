//! The table's rows.

use pram::counting::{Precision, Variant, Weight};
use pram::machine::Model;
use pram::model::graph::{EdgeList, Graph};
use pram::model::{ArcModel, CircleTrapezoidModel, TrapezoidModel, Vertex};
use pram::structure::{
    Circle, CircleOptions, Coloring, Cuts, color_intervals, color_trapezoids, count_arcs, edge_list_cuts,
    heaviest_on_circle, hopcroft_tarjan, lightest_cover_on_circle, tarjan_vishkin, trapezoid_cuts,
};
use rand::RngExt;

use super::{
    brute, check_arc_counts, check_coloring, check_cover_on_circle, check_cuts, check_heaviest_on_circle,
    check_trapezoid_cuts,
};
use crate::counting::CheckedWeight;
use crate::generate::{LinearShape, Random, any_circle_trapezoids, intervals, pick, trapezoids};
use crate::geometry::{arcs_meet, circle_trapezoids_meet, trapezoids_meet};
use crate::runner::{Sizes, ensure, on_both_machines, on_every_pool};
use crate::{Entry, Refutation};

/// Larger cases run only natively.
const SIMULATED: usize = 300;

type Verdict = Result<(), Refutation>;

/// A row on a circle, and random bits from which a test takes its weight or its options.
type Record = ([i64; 4], u64);

pub(crate) fn entries() -> Vec<Entry> {
    let sizes = |large| Sizes { small: brute::MOST, large };
    let any_intervals =
        |random: &mut Random, n| intervals(pick(random, LinearShape::ALL), n, random.random());
    vec![
        Entry::new("structure/color/intervals", sizes(70_000), any_intervals, interval_colors),
        Entry::new("structure/color/trapezoids", sizes(40_000), any_trapezoids, |rows| {
            let model = TrapezoidModel::new(rows).map_err(refuted)?;
            colors(rows, &on_every_pool(|| color_trapezoids(&model))?)
        }),
        Entry::new("structure/cuts/graphs", sizes(70_000), sparse_edges, graph_cuts),
        Entry::new("structure/cuts/trapezoids", sizes(40_000), any_trapezoids, model_cuts),
        Entry::new("structure/circles/count", sizes(300), on_circle, arc_counts),
        Entry::new("structure/circles/arcs", sizes(2_000), on_circle, |records| {
            let model = ArcModel::new(&spans(records)).map_err(refuted)?;
            let arcs = Vec::from_iter(records.iter().map(|&([a, _, _, d], bits)| ([a, d, d, d], bits)));
            selections((&model).into(), &arcs)
        }),
        Entry::new("structure/circles/trapezoids", sizes(2_000), on_circle, |records| {
            let rows = Vec::from_iter(records.iter().map(|record| record.0));
            selections((&CircleTrapezoidModel::new(&rows).map_err(refuted)?).into(), records)
        }),
    ]
}

fn refuted(error: impl ToString) -> Refutation {
    Refutation(error.to_string())
}

/// The usual shapes, or narrow ones near the diagonal, which have many cuts of every sort.
fn any_trapezoids(random: &mut Random, n: usize) -> Vec<[i64; 4]> {
    if random.random() {
        return trapezoids(pick(random, LinearShape::ALL), n, random.random());
    }
    let (drift, width) = (pick(random, &[6, 12, 20]), pick(random, &[1, 3, 8]));
    let row = |at: i64| {
        let [a, c] = [(); 2].map(|()| 4 * at + random.random_range(0..drift));
        [a, a + random.random_range(0..width), c, c + random.random_range(0..width)]
    };
    (0..n as i64).map(row).collect()
}

/// Edges that may repeat or be loops, among all the vertices or between near ones.
fn sparse_edges(random: &mut Random, m: usize) -> Vec<[Vertex; 2]> {
    let n = (m * pick(random, &[2, 3, 4]) / 4).max(1) as u32;
    let reach = pick(random, &[4, 30, n]);
    let edge = |_| {
        let from = random.random_range(0..n);
        [from, (from + random.random_range(0..reach)) % n].map(Vertex)
    };
    (0..m).map(edge).collect()
}

fn on_circle(random: &mut Random, n: usize) -> Vec<Record> {
    any_circle_trapezoids(random, n).into_iter().map(|row| (row, random.random())).collect()
}

fn spans(records: &[Record]) -> Vec<[i64; 2]> {
    records.iter().map(|&([a, _, _, d], _)| [a, d]).collect()
}

fn interval_colors(rows: &[[i64; 2]]) -> Verdict {
    let model = ArcModel::from_intervals(rows).map_err(refuted)?;
    let found = on_both_machines!(Model::Crew, rows.len() <= SIMULATED, |m| color_intervals(m, &model))?;
    let rows = Vec::from_iter(rows.iter().map(|&[start, end]| [start, end, start, end]));
    colors(&rows, &found.ok_or_else(|| refuted("intervals were taken for arcs that wrap"))?)
}

fn colors(rows: &[[i64; 4]], found: &Coloring) -> Verdict {
    check_coloring(rows, &found.colors, &found.clique)?;
    if rows.len() <= brute::MOST {
        let cliques = brute::independent_sets(rows.len(), |u, v| !trapezoids_meet(rows[u], rows[v]));
        let largest = cliques.iter().map(|clique| clique.count_ones() as usize).max();
        ensure!(largest == Some(found.clique.len()), "brute force finds a clique of {largest:?}");
    }
    Ok(())
}

fn cuts_by_definition(n: usize, meet: impl Fn(usize, usize) -> bool, found: Cuts) -> Verdict {
    if n <= 3 * brute::MOST {
        let expected = brute::cuts(n, meet);
        ensure!((found.vertices, found.bridges) == expected, "brute force finds {expected:?}");
    }
    Ok(())
}

fn graph_cuts(edges: &[[Vertex; 2]]) -> Verdict {
    let n = edges.as_flattened().iter().max().map_or(0, |last| last.index() + 1);
    let (list, graph) =
        (EdgeList::new(n, edges).map_err(refuted)?, Graph::from_edges(n, edges).map_err(refuted)?);
    let found =
        on_both_machines!(Model::CrcwPriority, edges.len() <= SIMULATED, |m| tarjan_vishkin(m, list))?;
    check_cuts(&graph, &found.vertices, &found.bridges)?;
    ensure!(hopcroft_tarjan(&graph) == found, "the search gives another answer");
    ensure!(edge_list_cuts(list) == found, "the automatic choice gives another answer");
    cuts_by_definition(n, |u, v| graph.adjacent(Vertex(u as u32), Vertex(v as u32)), found)
}

fn model_cuts(rows: &[[i64; 4]]) -> Verdict {
    let model = TrapezoidModel::new(rows).map_err(refuted)?;
    let found = on_every_pool(|| trapezoid_cuts(&model))?;
    check_trapezoid_cuts(rows, &found.vertices, &found.bridges)?;
    cuts_by_definition(rows.len(), |u, v| trapezoids_meet(rows[u], rows[v]), found)
}

fn arc_counts(records: &[Record]) -> Verdict {
    let (arcs, bits) = (spans(records), records.first().map_or(0, |record| record.1 as usize));
    let model = ArcModel::new(&arcs).map_err(refuted)?;
    let modulo = Precision::Modulo([2, 6, 30_013, 1 << 63][bits % 4]);
    let (precision, polynomial) =
        ([Precision::Exact, Precision::Approximate, modulo][bits % 3], bits % 5 > 1);
    let count = || count_arcs(&model, precision, polynomial, Variant::Fenwick, &CircleOptions::new());
    let counts = on_every_pool(count)?.map_err(refuted)?;
    check_arc_counts(&arcs, precision, &counts)?;
    if arcs.len() <= brute::MOST {
        let sets = brute::independent_sets(arcs.len(), |u, v| arcs_meet(arcs[u], arcs[v]));
        let counts = count_arcs(&model, Precision::Exact, true, Variant::Auto, &CircleOptions::new());
        let found =
            Vec::from_iter(counts.map_err(refuted)?.polynomial.iter().flatten().map(ToString::to_string));
        let sizes = (0..).map(|size| sets.iter().filter(|set| set.count_ones() == size).count());
        let expected = Vec::from_iter(sizes.take_while(|&count| count > 0).map(|count| count.to_string()));
        ensure!(found == expected, "brute force finds the polynomial {expected:?}");
    }
    Ok(())
}

fn selections(circle: Circle, records: &[Record]) -> Verdict {
    let (rows, weights): (Vec<_>, Vec<_>) =
        records.iter().map(|&(row, bits)| (row, (bits % 9) as i64 - 1)).unzip();
    checked_weight(circle, &rows, &Vec::from_iter(weights.iter().map(|&weight| weight as f64 / 10.0)))?;
    let found = checked_weight(circle, &rows, &weights)?;
    if rows.len() <= brute::MOST {
        let sets = brute::independent_sets(rows.len(), |u, v| circle_trapezoids_meet(rows[u], rows[v]));
        let weigh = |set: u32| (0..rows.len()).filter(|v| set >> v & 1 == 1).map(|v| weights[v]).sum::<i64>();
        let best = sets.into_iter().map(weigh).max();
        ensure!(best == Some(found), "brute force finds the weight {best:?}");
    }
    Ok(())
}

/// Checks the heaviest set and the lightest cover, and gives the set's weight.
fn checked_weight<W: Weight + CheckedWeight>(
    circle: Circle,
    rows: &[[i64; 4]],
    weights: &[W],
) -> Result<W, Refutation> {
    let options = CircleOptions::new();
    let set = on_every_pool(|| heaviest_on_circle(circle, weights, &options))?.map_err(refuted)?;
    check_heaviest_on_circle(rows, weights, &set.members, set.weight)?;
    let cover = lightest_cover_on_circle(circle, weights, &options).map_err(refuted)?;
    check_cover_on_circle(rows, weights, &cover.members, cover.weight)?;
    Ok(set.weight)
}
