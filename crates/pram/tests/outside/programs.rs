//! The library's own PRAM programs, audited.

use pram::audit::{Audit, Draws, Report};
use pram::machine::{Machine, Model, Simulator};
use pram::model::graph::Graph;
use pram::model::{ArcModel, CircleTrapezoidModel, TrapezoidModel, Vertex};
use pram::primitives::{Random, Sum};
use pram::{classics, counting, spanning};

/// The differential tests judge these programs' answers. Here it is their honesty and their bounds.
fn audit<I: std::fmt::Debug, A>(
    largest: usize,
    make: impl Fn(usize, &mut Draws) -> I,
    program: impl Fn(&mut Simulator, &I) -> A,
) -> Report {
    let sizes = (3..=largest.ilog2()).map(|log| 1 << log).chain([5, 13]);
    let audit = Audit::with_checker(|_, ()| Ok::<(), String>(()), make).sizes(sizes);
    audit.on_simulator(|m, input| _ = program(m, input))
}

/// `verdict` is the model, and the work and depth where those are expected to fit.
#[track_caller]
fn passes(report: Report, verdict: &str) {
    let [work, depth] =
        [report.work, report.depth].map(|it| it.map_or_else(String::new, |it| it.to_string()));
    let found = format!("{} {work} {depth} ", report.weakest_model);
    assert!(report.passes() && found.starts_with(&format!("{verdict} ")), "{report}{:?}", report.measures);
}

fn numbers(n: usize, draws: &mut Draws) -> Vec<u32> {
    (0..n).map(|_| draws.below(1 << 16) as u32).collect()
}

/// Each node in a random order points to one of the `reach` nodes before it.
fn links(reach: usize) -> impl Fn(usize, &mut Draws) -> Vec<u32> {
    move |n, draws| {
        let (order, mut links) = (draws.permutation(n), vec![0; n]);
        (0..n).for_each(|at| links[order[at]] = order[at.saturating_sub(1 + draws.below(reach))] as u32);
        links
    }
}

fn edges(n: usize, draws: &mut Draws) -> (usize, Vec<[u32; 2]>) {
    (n, (0..2 * n).map(|_| [(); 2].map(|()| draws.below(n) as u32)).collect())
}

/// Shapes that start in order and may wrap, on a circle of any length, with spans of up to `reach` starts.
fn circle(reach: usize) -> impl Fn(usize, &mut Draws) -> Vec<[u64; 4]> {
    move |n, draws| {
        let (first, turn) = (draws.below(100), 16 * n + draws.below(16));
        let mut shape = |i| {
            let mut corners =
                [0, 1, 1, 1].map(|k| 16 * i + draws.below(if k == 0 { 4 } else { (16 * reach).min(15 * n) }));
            corners.sort_unstable();
            corners.map(|corner| (first + corner % turn) as u64)
        };
        (0..n).map(&mut shape).collect()
    }
}

fn trapezoids(n: usize, draws: &mut Draws) -> TrapezoidModel {
    let mut shape = |_| {
        let [a, c] = [(); 2].map(|()| draws.below(8 * n));
        [a, a + draws.below(16), c, c + draws.below(16)]
    };
    TrapezoidModel::new(&Vec::from_iter((0..n).map(&mut shape))).unwrap()
}

macro_rules! on_array {
    ($make:expr, |$m:ident, $x:ident| $run:expr, $verdict:literal) => {
        let report = audit(1024, $make, |$m, $x| {
            let $x = $m.view("x", $x);
            _ = $run;
        });
        passes(report, $verdict);
    };
}

#[test]
fn the_primitives_pass() {
    let halves = |n, draws: &mut Draws| {
        let mut x = numbers(n, draws);
        x.chunks_mut(n.div_ceil(2)).for_each(<[u32]>::sort_unstable);
        x
    };
    let middle = |n: usize| n.div_ceil(2);
    on_array!(
        halves,
        |m, x| m.merge("y", x.slice(..middle(x.len())), x.slice(middle(x.len())..), |&x| x),
        "EREW O(n log n) O(log n)"
    );
    on_array!(
        halves,
        |m, x| classics::merge_by_ranking(m, x.slice(..middle(x.len())), x.slice(middle(x.len())..)),
        "CREW O(n log n) O(log n)"
    );
    on_array!(numbers, |m, x| m.sort("y", x.len(), |p, i| p.read(x, i)), "EREW O(n log² n) O(log² n)");
    on_array!(
        numbers,
        |m, x| m.compact("y", x.len(), |p, i| p.read(x, i).checked_sub(1 << 15)),
        "EREW O(n) O(log n)"
    );
    on_array!(
        numbers,
        |m, x| m.expand("y", x.len(), |p, i| (p.read(x, i) as usize % 4, i), |_, i, at| i + at),
        "EREW"
    );
    on_array!(numbers, |m, x| m.histogram("y", 5, x.len(), |p, i| p.read(x, i) as usize % 5), "EREW");
    on_array!(numbers, |m, x| m.group_by("y", 5, x.len(), |p, i| (p.read(x, i) as usize % 5, i)), "EREW");
    on_array!(numbers, |m, x| m.select("y", x.len(), x.len() / 2, |p, i| p.read(x, i), Ord::cmp), "EREW");
    on_array!(links(3), |m, x| m.roots("y", x), "CREW O(n log n) O(log n)");
}

#[test]
fn the_classics_pass() {
    on_array!(
        numbers,
        |m, x| {
            let first = m.get(x, 0);
            classics::broadcast(m, first, x.len())
        },
        "EREW O(n) O(log n)"
    );
    on_array!(numbers, |m, x| classics::reduce(m, x, Sum), "EREW O(n) O(log n)");
    on_array!(numbers, |m, x| classics::hillis_steele_scan(m, x, Sum), "EREW O(n log n) O(log n)");
    on_array!(numbers, |m, x| classics::sweep_scan(m, x, Sum), "EREW O(n) O(log n)");
    on_array!(numbers, |m, x| classics::compact(m, x, |x| x % 2 == 0), "EREW O(n) O(log n)");
    on_array!(
        numbers,
        |m, x| {
            let starts = m.pardo("starts", x.len(), |p, i| p.read(x, i) % 4 == 0);
            classics::segmented_scan(m, x, starts.view(), Sum)
        },
        "EREW O(n) O(log n)"
    );
    on_array!(numbers, |m, x| classics::crcw_maximum(m, x), "CRCW-common O(n²) O(1)");
    on_array!(numbers, |m, x| classics::bitonic_sort(m, x), "EREW O(n log² n) O(log² n)");
    on_array!(numbers, |m, x| classics::radix_sort(m, x), "EREW O(n) O(log n)");
    on_array!(numbers, |m, x| classics::merge_sort(m, x), "EREW O(n log² n) O(log² n)");
    on_array!(numbers, |m, x| classics::quicksort(m, x, Random::new(1)), "EREW");
    on_array!(links(3), |m, x| classics::pointer_jumping(m, x), "CREW O(n log n) O(log n)");
    on_array!(links(1), |m, x| classics::list_ranking(m, x), "EREW O(n log n) O(log n)");
    on_array!(links(3), |m, x| classics::euler_tour(m, x), "EREW");

    let components = audit(256, edges, |m, (n, edges)| {
        let edges = m.view("edges", edges);
        classics::shiloach_vishkin(m, *n, edges)
    });
    passes(components, "CRCW-arbitrary");
    let independent = audit(256, edges, |m, (n, edges)| {
        let edges = m.view("edges", edges);
        classics::luby(m, *n, edges, classics::random_draws(1))
    });
    passes(independent, "CRCW-common");
}

#[test]
fn both_sorts_have_polylogarithmic_depth_on_any_keys() {
    let inputs: [fn(u64) -> u64; 4] = [|i| i, |i| !i, |_| 7, |i| Random::new(1).bits(i)];
    for (key, log) in inputs.into_iter().flat_map(|key| [(key, 6), (key, 13)]) {
        let items = Vec::from_iter((0..1 << log).map(key));
        let [mut merging, mut quick] = [(); 2].map(|()| Simulator::new(Model::Erew));
        let (x, y) = (merging.view("x", &items), quick.view("x", &items));
        assert!(classics::merge_sort(&mut merging, x).into_vec().is_sorted());
        assert!(classics::quicksort(&mut quick, y, Random::new(1)).into_vec().is_sorted());
        assert_eq!((merging.conflict_count(), quick.conflict_count()), (0, 0));
        // Level k has a join, a copy in and out, and k layers of four accesses.
        assert_eq!(merging.cost().depth(), 2 + 5 * log + 2 * log * (log + 1));
        // A random search tree is under 3 log n high, and a partition takes at most 10 log n + 20 units.
        assert!(quick.cost().depth() <= 3 * log * (10 * log + 20), "{}", quick.cost().depth());
    }
}

#[test]
fn ranking_a_model_passes() {
    for scale in [1, 1 << 40] {
        let rows = |n, draws: &mut Draws| {
            let mut rows = circle(3)(n, draws);
            rows.swap(0, draws.below(2));
            Vec::from_iter(rows.into_iter().map(|row| row.map(|corner| corner * scale)))
        };
        passes(audit(64, rows, |m, rows| CircleTrapezoidModel::new_on(m, rows).unwrap()), "EREW");
    }
}

#[test]
fn the_forests_by_scans_pass() {
    for reach in [1, 3, 16] {
        let model = |n, draws: &mut Draws| CircleTrapezoidModel::new(&circle(reach)(n, draws)).unwrap();
        passes(audit(256, model, spanning::cst), "EREW");
        passes(audit(256, model, spanning::cst_as_printed), "CREW");
    }
    let arcs = |n, draws: &mut Draws| {
        ArcModel::new(&Vec::from_iter(circle(3)(n, draws).into_iter().map(|[a, _, _, d]| [a, d]))).unwrap()
    };
    passes(audit(256, arcs, spanning::arc_forest), "EREW");
    passes(audit(1024, trapezoids, spanning::trapezoid_forest), "EREW O(n) O(log n)");
}

#[test]
fn the_forest_of_a_graph_passes() {
    let graph = |n, draws: &mut Draws| {
        let edges = edges(n, draws).1.into_iter().filter(|[u, v]| u != v);
        Graph::from_edges(n, &Vec::from_iter(edges.map(|edge| edge.map(Vertex)))).unwrap()
    };
    passes(audit(64, graph, spanning::graph_forest), "CRCW-priority");
}

#[test]
fn the_general_forest_passes() {
    let model = |n, draws: &mut Draws| CircleTrapezoidModel::new(&circle(16)(n, draws)).unwrap();
    passes(audit(64, model, spanning::general_forest), "CRCW-priority");
}

#[test]
fn the_counts_pass() {
    passes(audit(32, trapezoids, |m, model| counting::pram_count(m, model, 101)), "EREW");
    let thin = |n: usize, draws: &mut Draws| {
        let rows = Vec::from_iter((0..n).map(|i| [2 * i, 2 * i + draws.below(8)]));
        TrapezoidModel::from_intervals(&rows).unwrap()
    };
    passes(audit(256, thin, |m, model| counting::transfer_count(m, model, 101)), "CREW");
}

/// Blocks of log n items approach their constant so slowly that the audit's fit may be a logarithm high. So this
/// holds the growth from 128 items to 1,024 to 1.2 times that of n and of log n; one more logarithm would be 1.43.
#[track_caller]
fn is_optimal(report: Report, model: &str) {
    let [small, large] = [128, 1024].map(|n| report.measures.iter().find(|it| it.n == n).unwrap());
    let excess = [large.work / small.work / 8.0, large.depth / small.depth * 0.7];
    assert!(excess.iter().all(|&factor| factor < 1.2), "{excess:?}");
    passes(report, model);
}

#[test]
fn the_courses_algorithms_on_arrays_pass() {
    macro_rules! optimal {
        ($make:expr, |$m:ident, $x:ident| $run:expr, $model:literal) => {
            let report = audit(1024, $make, |$m, $x| {
                let $x = $m.view("x", $x);
                _ = $run;
            });
            is_optimal(report, $model);
        };
    }
    optimal!(numbers, |m, x| classics::loglog_maximum(m, x), "CRCW-common");
    optimal!(numbers, |m, x| classics::nearest_smaller(m, x), "CREW");
    optimal!(links(1), |m, x| classics::three_coloring(m, x), "EREW");
    optimal!(links(1), |m, x| classics::optimal_list_ranking(m, x, Random::new(1)), "EREW");
    optimal!(links(1), |m, x| m.rank_lists("rank", x), "EREW");

    let runs =
        |n, draws: &mut Draws| [(); 2].map(|()| Vec::from_iter((0..n).map(|i| 4 * i + draws.below(4))));
    let merge = audit(1024, runs, |m, [left, right]| {
        let (left, right) = (m.view("left", left), m.view("right", right));
        classics::optimal_merge(m, left, right)
    });
    is_optimal(merge, "CREW");

    let ranges = |n, draws: &mut Draws| {
        (numbers(n, draws), Vec::from_iter(edges(n, draws).1.into_iter().map(|[u, v]| [u.min(v), u.max(v)])))
    };
    let minima = audit(1024, ranges, |m, (x, ranges)| {
        let (x, ranges) = (m.view("x", x), m.view("ranges", ranges));
        classics::range_minimum(m, x, ranges)
    });
    is_optimal(minima, "CREW");

    let matrix =
        |k: usize, draws: &mut Draws| Vec::from_iter(numbers(k * k, draws).into_iter().map(i64::from));
    let product = Audit::with_checker(|_, ()| Ok::<(), String>(()), matrix).sizes([2, 4, 8, 16, 32, 64]);
    let product = product.on_simulator(|m, cells| {
        let a = m.view("a", cells);
        classics::matrix_product(m, a, a, cells.len().isqrt());
    });
    passes(product, "CREW O(n³) O(log n)");

    // Every point is a corner.
    let curve = |n: usize, draws: &mut Draws| {
        Vec::from_iter((0..n).map(|i| (4 * i + draws.below(4)) as i32).map(|x| [x, -x * x]))
    };
    on_array!(curve, |m, x| classics::convex_hull(m, x), "CREW");
}

#[test]
fn the_courses_algorithms_on_trees_and_graphs_pass() {
    // A chain of n operations, with a leaf on a random side of each.
    let chain = |n: usize, draws: &mut Draws| {
        let term = |v: u32| match (v % 2 == 1 || v as usize == 2 * n, draws.below(4)) {
            (true, number) => classics::Term::Number(number as u32),
            (false, 0 | 1) => classics::Term::Sum(v + 1, v + 2),
            (false, _) => classics::Term::Product(v + 2, v + 1),
        };
        Vec::from_iter((0..=2 * n as u32).map(term))
    };
    on_array!(chain, |m, x| classics::tree_contraction(m, x, 101), "EREW O(n) O(log n)");

    let forest = |n, draws: &mut Draws| (links(3)(n, draws), edges(n, draws).1);
    let ancestors = audit(128, forest, |m, (parent, pairs)| {
        let (parent, pairs) = (m.view("parent", parent), m.view("pairs", pairs));
        classics::common_ancestors(m, parent, pairs)
    });
    passes(ancestors, "CREW");

    let digraph = |n: usize, draws: &mut Draws| {
        (Vec::from_iter((0..=n).map(|v| 4 * v)), [(); 2].map(|()| edges(n, draws).1).concat())
    };
    let search = audit(1024, digraph, |m, (starts, heads)| {
        let (starts, heads) = (m.view("starts", starts), m.view("heads", heads.as_flattened()));
        classics::breadth_first(m, starts, heads, 0)
    });
    passes(search, "CRCW-arbitrary O(n)");

    let weighted = |n, draws: &mut Draws| (edges(n, draws), numbers(2 * n, draws));
    let lightest = audit(128, weighted, |m, ((n, edges), weights)| {
        let (edges, weights) = (m.view("edges", edges), m.view("weights", weights));
        classics::minimum_spanning_forest(m, *n, edges, weights)
    });
    passes(lightest, "CRCW-priority");
}
