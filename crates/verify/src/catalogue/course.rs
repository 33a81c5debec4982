//! The work-optimal algorithms and the techniques of the second half of a course.

use pram::classics::{self, Term};
use pram::machine::{Machine, Model, Structure};
use pram::model::Vertex;
use pram::primitives::Random;

use super::classics::pointers;
use super::job::{array_job, job};
use super::outcome::{greatest, merged};
use super::{Algorithm, Items, MODULUS, OPTIMAL, Outcome, Takes, Test, cases, inputs};
use crate::classics::{course, sequential};

/// Linear work with a larger constant.
const THRIFTY: Algorithm = Algorithm { limit: 1 << 20, ..OPTIMAL };

pub(super) static ALL: &[Algorithm] = &[
    Algorithm {
        name: "loglog-maximum",
        about: "The largest number, by accelerated cascading",
        model: Model::CrcwCommon,
        depth: "O(log log n)",
        test: Test::OfJob("classic doubly logarithmic maximum", 300_000, cases::numbers),
        job: |origin| {
            array_job!(
                origin.numbers()?,
                |m, x| classics::loglog_maximum(m, x),
                |x| sequential::first_maximum(x),
                |x, at, twin| greatest(x, at, twin)
            )
        },
        ..OPTIMAL
    },
    Algorithm {
        name: "three-coloring",
        about: "Three colours for a list, by deterministic coin tossing",
        work: "O(n log* n)",
        depth: "O(log* n)",
        takes: inputs::LISTS,
        baseline: "a walk along the list",
        test: Test::Own("classic three-coloring", 100_000, cases::three_coloring),
        job: |origin| {
            array_job!(
                origin.lists()?,
                |m, next| classics::three_coloring(m, next).into_vec(),
                |next| course::two_coloring(next),
                |next, colors, _| pointers("next", next, &course::is_three_coloring(next, &colors), &true)
                    .numbers("color", &colors),
            )
        },
        ..THRIFTY
    },
    Algorithm {
        name: "optimal-list-ranking",
        about: "List ranking in linear work, by splicing nodes out",
        proviso: Some("expected"),
        takes: inputs::LISTS,
        baseline: "a walk along the list",
        test: Test::OfJob("classic optimal list ranking", 100_000, cases::lists),
        job: |origin| {
            array_job!(
                origin.lists()?,
                |m, next| classics::optimal_list_ranking(m, next, Random::new(0)).into_vec(),
                |next| sequential::depths(next),
                |next, ranks, twin| pointers("next", next, &ranks, &twin).numbers("rank", &ranks),
            )
        },
        ..THRIFTY
    },
    Algorithm {
        name: "tree-contraction",
        about: "The value of an expression of any shape, modulo 1000000007",
        proviso: Some("expected"),
        takes: inputs::EXPRESSION,
        limit: 1 << 19,
        baseline: "evaluation from the leaves up",
        test: Test::Own("classic tree contraction", 70_000, cases::tree_contraction),
        job: |origin| {
            array_job!(
                origin.expression()?,
                |m, term| (!term.is_empty()).then(|| classics::tree_contraction(m, term, MODULUS as u32)),
                |terms| course::evaluate(terms, MODULUS as u32),
                |terms, value, twin| pointers("parent", &course::parents(terms), &value, &twin)
                    .line("term", Items::Words(terms.iter().map(symbol).collect()))
                    .numbers("value", value.as_slice()),
            )
        },
        ..THRIFTY
    },
    Algorithm {
        name: "optimal-merge",
        about: "Two ascending runs as one in linear work, by partitioning",
        model: Model::Crew,
        takes: inputs::RUNS,
        test: Test::Own("classic optimal merge", 600_000, cases::optimal_merge),
        job: |origin| {
            job!(
                origin.runs()?,
                |m, [left, right]| {
                    let (left, right) = (m.view("left", left), m.view("right", right));
                    classics::optimal_merge(m, left, right).into_vec()
                },
                |[left, right]| sequential::merge(left, right),
                merged,
            )
        },
        ..OPTIMAL
    },
    Algorithm {
        name: "nearest-smaller",
        about: "The nearest smaller number before each, or -1 as its index if there is none",
        model: Model::Crew,
        limit: 1 << 22,
        baseline: "a stack",
        test: Test::OfJob("classic nearest smaller values", 200_000, cases::hills),
        job: |origin| {
            array_job!(
                origin.numbers()?,
                |m, x| classics::nearest_smaller(m, x).into_vec(),
                |x| course::nearest_smaller(x),
                |x, matches, twin| Outcome::compared(&matches, &twin)
                    .numbers("index", &Vec::from_iter(0..x.len() as i64))
                    .numbers("input", x)
                    .numbers(
                        "match",
                        &Vec::from_iter(matches.iter().map(|at| at.map_or(-1, |at| at as i64)))
                    ),
            )
        },
        ..OPTIMAL
    },
    Algorithm {
        name: "range-minimum",
        about: "The least number in each of n random ranges",
        model: Model::Crew,
        limit: 1 << 22,
        baseline: "a segment tree",
        test: Test::OfJob("classic range minimum", 100_000, cases::hills),
        job: |origin| {
            let ranges = Vec::from_iter(origin.queries().into_iter().map(|[u, v]| [u.min(v), u.max(v)]));
            job!(
                (origin.numbers()?, ranges),
                |m, (x, ranges)| {
                    let (x, ranges) = (m.view("x", x), m.view("range", ranges));
                    classics::range_minimum(m, x, ranges).into_vec()
                },
                |(x, ranges)| course::range_minima(x, ranges),
                |(x, ranges), minima, twin| Outcome::compared(&minima, &twin)
                    .numbers("index", &Vec::from_iter(0..x.len() as i64))
                    .numbers("input", x)
                    .numbers("first", &column(ranges, 0))
                    .numbers("last", &column(ranges, 1))
                    .numbers("minimum", &minima),
            )
        },
        ..OPTIMAL
    },
    Algorithm {
        name: "common-ancestors",
        about: "The lowest common ancestors of n random pairs, as range minima of the Euler tour",
        model: Model::Crew,
        proviso: Some("expected, without the phase \"sort\""),
        uncounted_phase: Some("sort"),
        takes: inputs::FOREST,
        limit: 1 << 18,
        baseline: "climbs along heavy paths",
        test: Test::OfJob("classic common ancestors", 70_000, cases::forests),
        job: |origin| {
            job!(
                (origin.forest()?, origin.queries()),
                |m, (parent, pairs)| {
                    let (parent, pairs) = (m.view("parent", parent), m.view("pair", pairs));
                    classics::common_ancestors(m, parent, pairs).into_vec()
                },
                |(parent, pairs)| course::common_ancestors(parent, pairs),
                |(parent, pairs), found, twin| {
                    // Pairs from different trees are left out.
                    let (pairs, ancestors): (Vec<_>, Vec<_>) =
                        pairs.iter().zip(&found).filter_map(|(&pair, &above)| Some((pair, above?))).unzip();
                    pointers("parent", parent, &found, &twin)
                        .vertices("one", column(&pairs, 0))
                        .vertices("other", column(&pairs, 1))
                        .vertices("ancestor", ancestors)
                },
            )
        },
        ..THRIFTY
    },
    Algorithm {
        name: "breadth-first",
        about: "Each vertex's distance from the first, or -1 if no path leads to it",
        model: Model::CrcwArbitrary,
        work: "O(n + m)",
        depth: "O(d log n)",
        proviso: Some("for a search of d levels"),
        takes: Takes { generated: "a sparse random graph", ..inputs::GRAPH },
        baseline: "a queue",
        test: Test::OfJob("classic breadth-first search", 70_000, cases::graphs),
        job: |origin| {
            let (n, edges) = origin.scattered_edges();
            job!(
                (course::adjacency(n, &edges), edges),
                |m, ((starts, heads), edges)| {
                    let edges = m.view("edge", edges);
                    m.show(edges, Structure::Edges);
                    let (starts, heads) = (m.view("start", starts), m.view("head", heads));
                    if starts.len() > 1 {
                        classics::breadth_first(m, starts, heads, 0).into_vec()
                    } else {
                        Vec::new()
                    }
                },
                |((starts, heads), _)| course::distances(starts, heads),
                |_, levels, twin| Outcome::compared(&levels, &twin).by_vertex(levels.len()).numbers(
                    "level",
                    &Vec::from_iter(levels.iter().map(|level| level.map_or(-1, i64::from)))
                ),
            )
        },
        ..THRIFTY
    },
    Algorithm {
        name: "minimum-spanning-forest",
        about: "The spanning forest of least weight, by Borůvka's contraction",
        model: Model::CrcwPriority,
        work: "O((n + m) log n)",
        depth: "O(log² n)",
        uncounted_phase: Some("sort"),
        takes: inputs::WEIGHTED,
        limit: 1 << 18,
        baseline: "Kruskal's algorithm",
        test: Test::OfJob("classic minimum spanning forest", 70_000, cases::weighted_graphs),
        job: |origin| {
            job!(
                origin.weighted_edges(),
                |m, (n, edges, weights)| {
                    let (edges, weights) = (m.view("edge", edges), m.view("weight", weights));
                    classics::minimum_spanning_forest(m, *n, edges, weights).into_vec()
                },
                |(n, edges, weights)| course::kruskal(*n, edges, weights),
                |_, parents, twin| {
                    let edges = (0..)
                        .zip(parents)
                        .filter(|(u, v)| u != v)
                        .map(|(u, v): (u32, u32)| [u.min(v), u.max(v)]);
                    let edges = sequential::sorted(&Vec::from_iter(edges));
                    let (expected, weights): (Vec<_>, Vec<_>) = twin.into_iter().unzip();
                    Outcome::compared(&edges, &expected)
                        .line(
                            "edges",
                            Items::Edges(edges.iter().map(|edge| edge.map(Vertex).into()).collect()),
                        )
                        .numbers("weight", &weights)
                },
            )
        },
        ..THRIFTY
    },
    Algorithm {
        name: "matrix-product",
        about: "A square matrix times itself, with a parallel sum for each cell",
        model: Model::Crew,
        work: "O(n√n)",
        proviso: Some("for a matrix of n cells"),
        takes: inputs::MATRIX,
        limit: 1 << 14,
        baseline: "three loops",
        test: Test::Own("classic matrix product", 5_000, cases::matrix_product),
        job: |origin| {
            array_job!(
                origin.matrix()?,
                |m, matrix| classics::matrix_product(m, matrix, matrix, matrix.len().isqrt().max(1))
                    .into_vec(),
                |matrix| course::matrix_product(matrix, matrix, matrix.len().isqrt().max(1)),
                super::outcome::listed,
            )
        },
        ..OPTIMAL
    },
    Algorithm {
        name: "convex-hull",
        about: "The corners of the convex hull of points, by divide and conquer",
        model: Model::Crew,
        work: "O(n log n)",
        depth: "O(log² n)",
        uncounted_phase: Some("sort"),
        takes: inputs::POINTS,
        limit: 1 << 18,
        baseline: "the monotone chain",
        test: Test::OfJob("classic convex hull", 70_000, cases::points),
        job: |origin| {
            array_job!(
                origin.points()?,
                |m, point| classics::convex_hull(m, point).into_vec(),
                |points| course::convex_hull(points),
                |_, hull, twin| Outcome::compared(&hull, &twin)
                    .numbers("x", &column(&hull, 0))
                    .numbers("y", &column(&hull, 1)),
            )
        },
        ..OPTIMAL
    },
];

fn column<T: Copy>(pairs: &[[T; 2]], side: usize) -> Vec<T> {
    pairs.iter().map(|pair| pair[side]).collect()
}

fn symbol(term: &Term) -> String {
    match term {
        Term::Number(number) => number.to_string(),
        Term::Sum(..) => "+".into(),
        Term::Product(..) => "*".into(),
    }
}
