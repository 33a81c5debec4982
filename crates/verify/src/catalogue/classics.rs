//! The textbook algorithms.

use pram::classics;
use pram::machine::{Machine, Model};
use pram::primitives::{Random, Sum};

use super::job::{array_job, job};
use super::outcome::{greatest, listed, merged};
use super::primitives::{copies_of_first, non_zero, total};
use super::{Algorithm, OPTIMAL, Outcome, Test, cases, inputs};
use crate::classics::{check_component_labels, check_maximal_independent_set, sequential};

/// An algorithm that keeps every processor busy for log n rounds.
const DOUBLING: Algorithm = Algorithm { work: "O(n log n)", limit: 1 << 20, ..OPTIMAL };

pub(super) static ALL: &[Algorithm] = &[
    Algorithm {
        name: "doubling-broadcast",
        about: "Copies of the first number, doubled in each round",
        test: Test::OfJob("classic broadcast", 300_000, cases::numbers),
        job: |origin| {
            array_job!(
                origin.numbers()?,
                |m, x| {
                    let first = if x.is_empty() { 0 } else { m.get(x, 0) };
                    classics::broadcast(m, first, x.len()).into_vec()
                },
                |x| copies_of_first(x),
                listed,
            )
        },
        ..OPTIMAL
    },
    Algorithm {
        name: "tree-reduce",
        about: "The sum, up a balanced tree",
        test: Test::Own("classic reduce", 300_000, cases::reduce),
        job: |origin| {
            array_job!(origin.terms()?, |m, x| vec![classics::reduce(m, x, Sum)], |x| total(x), listed)
        },
        ..OPTIMAL
    },
    Algorithm {
        name: "hillis-steele",
        about: "Inclusive prefix sums, by doubling windows",
        test: Test::Own("classic Hillis-Steele scan", 100_000, cases::hillis_steele),
        job: |origin| {
            array_job!(
                origin.terms()?,
                |m, x| classics::hillis_steele_scan(m, x, Sum).into_vec(),
                |x| sequential::prefix_sums(x, &Sum),
                listed,
            )
        },
        ..DOUBLING
    },
    Algorithm {
        name: "sweep-scan",
        about: "Exclusive prefix sums, up a tree and down it",
        test: Test::Own("classic sweep scan", 300_000, cases::sweep_scan),
        job: |origin| {
            array_job!(
                origin.terms()?,
                |m, x| classics::sweep_scan(m, x, Sum).into_vec(),
                |x| sequential::sums_before(x, &Sum),
                listed,
            )
        },
        ..OPTIMAL
    },
    Algorithm {
        name: "segmented-scan",
        about: "Prefix sums that start afresh at each 0",
        test: Test::Own("classic segmented scan", 100_000, cases::segmented_scan),
        job: |origin| {
            array_job!(
                origin.terms()?,
                |m, x| {
                    let starts = m.pardo("starts", x.len(), move |p, i| p.read(x, i) == 0);
                    classics::segmented_scan(m, x, starts.view(), Sum).into_vec()
                },
                |x| sequential::segment_sums(x, |i| x[i] == 0, &Sum),
                listed,
            )
        },
        ..OPTIMAL
    },
    Algorithm {
        name: "scan-compact",
        about: "The numbers that are not 0, placed by a scan",
        test: Test::OfJob("classic compaction", 100_000, cases::numbers),
        job: |origin| {
            array_job!(
                origin.digits()?,
                |m, x| classics::compact(m, x, |&item| item != 0).into_vec(),
                |x| non_zero(x),
                listed
            )
        },
        ..OPTIMAL
    },
    Algorithm {
        name: "crcw-maximum",
        about: "The largest number in constant time, from all pairs",
        model: Model::CrcwCommon,
        work: "O(n²)",
        depth: "O(1)",
        limit: 1 << 11,
        test: Test::OfJob("classic CRCW maximum", 600, cases::numbers),
        job: |origin| {
            array_job!(
                origin.numbers()?,
                |m, x| classics::crcw_maximum(m, x),
                |x| sequential::first_maximum(x),
                |x, at, twin| greatest(x, at, twin),
            )
        },
        ..OPTIMAL
    },
    Algorithm {
        name: "pointer-jumping",
        about: "The root above each node of a forest",
        model: Model::Crew,
        takes: inputs::FOREST,
        baseline: "a climb from each node",
        test: Test::Own("classic pointer jumping", 100_000, cases::pointer_jumping),
        job: |origin| {
            array_job!(
                origin.forest()?,
                |m, parent| classics::pointer_jumping(m, parent).into_vec(),
                |parent| sequential::roots(parent),
                |parent, roots, twin| pointers("parent", parent, &roots, &twin).vertices("root", roots),
            )
        },
        ..DOUBLING
    },
    Algorithm {
        name: "list-ranking",
        about: "Each node's distance from the end of its list",
        takes: inputs::LISTS,
        baseline: "a walk along the list",
        test: Test::Own("classic list ranking", 100_000, cases::list_ranking),
        job: |origin| {
            array_job!(
                origin.lists()?,
                |m, next| classics::list_ranking(m, next).into_vec(),
                |next| sequential::depths(next),
                |next, ranks, twin| pointers("next", next, &ranks, &twin).numbers("rank", &ranks),
            )
        },
        ..DOUBLING
    },
    Algorithm {
        name: "euler-tour",
        about: "The depth and subtree size of each node of a forest",
        uncounted_phase: Some("sort"),
        takes: inputs::FOREST,
        baseline: "a climb, and plucking leaves",
        test: Test::Own("classic Euler tour", 80_000, cases::euler_tour),
        job: |origin| {
            array_job!(
                origin.forest()?,
                |m, parent| {
                    let measures = classics::euler_tour(m, parent);
                    (measures.depths.into_vec(), measures.sizes.into_vec())
                },
                |parent| (sequential::depths(parent), sequential::subtree_sizes(parent)),
                |parent, found, twin| pointers("parent", parent, &found, &twin)
                    .numbers("depth", &found.0)
                    .numbers("size", &found.1),
            )
        },
        ..DOUBLING
    },
    Algorithm {
        name: "merge-by-ranking",
        about: "Two ascending runs as one, by binary searches",
        model: Model::Crew,
        takes: inputs::RUNS,
        test: Test::Own("classic merge by ranking", 200_000, cases::merge_by_ranking),
        job: |origin| {
            job!(
                origin.runs()?,
                |m, [left, right]| {
                    let (left, right) = (m.view("left", left), m.view("right", right));
                    classics::merge_by_ranking(m, left, right).into_vec()
                },
                |[left, right]| sequential::merge(left, right),
                merged,
            )
        },
        ..DOUBLING
    },
    Algorithm {
        name: "bitonic-sort",
        about: "Batcher's sorting network",
        work: "O(n log² n)",
        depth: "O(log² n)",
        limit: 1 << 18,
        baseline: "sort_unstable",
        test: Test::OfJob("classic bitonic sort", 70_000, cases::numbers),
        job: |origin| {
            array_job!(
                origin.numbers()?,
                |m, x| classics::bitonic_sort(m, x).into_vec(),
                |x| sequential::sorted(x),
                listed
            )
        },
        ..OPTIMAL
    },
    Algorithm {
        name: "merge-sort",
        about: "Both halves sorted side by side, and merged",
        work: "O(n log² n)",
        depth: "O(log² n)",
        limit: 1 << 18,
        baseline: "sort_unstable",
        test: Test::OfJob("classic merge sort", 70_000, cases::numbers),
        job: |origin| {
            array_job!(
                origin.numbers()?,
                |m, x| classics::merge_sort(m, x).into_vec(),
                |x| sequential::sorted(x),
                listed
            )
        },
        ..OPTIMAL
    },
    Algorithm {
        name: "quicksort",
        about: "A partition about a random pivot, and both parts sorted side by side",
        depth: "O(log² n)",
        proviso: Some("expected"),
        limit: 1 << 18,
        baseline: "sort_unstable",
        test: Test::OfJob("classic quicksort", 70_000, cases::numbers),
        job: |origin| {
            array_job!(
                origin.numbers()?,
                |m, x| classics::quicksort(m, x, Random::new(0)).into_vec(),
                |x| sequential::sorted(x),
                listed
            )
        },
        ..DOUBLING
    },
    Algorithm {
        name: "radix-sort",
        about: "A sort by one scan for each bit",
        work: "O(b n)",
        depth: "O(b log n)",
        proviso: Some("for keys of b bits"),
        baseline: "sort_unstable",
        test: Test::OfJob("classic radix sort", 80_000, cases::numbers),
        job: |origin| {
            array_job!(
                origin.keys()?,
                |m, x| classics::radix_sort(m, x).into_vec(),
                |x| sequential::sorted(x),
                listed
            )
        },
        ..DOUBLING
    },
    Algorithm {
        name: "shiloach-vishkin",
        about: "The components of a graph, by hooking and shortcutting",
        model: Model::CrcwArbitrary,
        work: "O((n + m) log n)",
        takes: inputs::GRAPH,
        baseline: "union-find",
        test: Test::Own("classic Shiloach-Vishkin", 80_000, cases::shiloach_vishkin),
        job: |origin| {
            job!(
                origin.edges(),
                |m, (n, edges)| {
                    let edges = m.view("edges", edges);
                    classics::shiloach_vishkin(m, *n, edges).into_vec()
                },
                |(n, edges)| sequential::components(*n, edges),
                |(n, edges), labels, _| {
                    Outcome::checked(check_component_labels(*n, edges, &labels))
                        .by_vertex(*n)
                        .vertices("component", labels)
                },
            )
        },
        ..DOUBLING
    },
    Algorithm {
        name: "luby",
        about: "A maximal independent set of a graph, by random draws",
        model: Model::CrcwCommon,
        work: "O((n + m) log n)",
        proviso: Some("expected"),
        takes: inputs::GRAPH,
        baseline: "the greedy choice",
        test: Test::Own("classic Luby", 100_000, cases::luby),
        job: |origin| {
            job!(
                origin.edges(),
                |m, (n, edges)| {
                    let edges = m.view("edges", edges);
                    classics::luby(m, *n, edges, classics::random_draws(0)).into_vec()
                },
                |(n, edges)| sequential::greedy_independent_set(*n, edges),
                |(n, edges), chosen, _| {
                    let members = (0..*n as u32).filter(|&vertex| chosen[vertex as usize]);
                    Outcome::checked(check_maximal_independent_set(*n, edges, &chosen))
                        .vertices("members", members)
                },
            )
        },
        ..DOUBLING
    },
];

/// The start of the outcome of an algorithm that follows one pointer from each node.
pub(super) fn pointers<T: PartialEq>(label: &'static str, targets: &[u32], answer: &T, twin: &T) -> Outcome {
    Outcome::compared(answer, twin).by_vertex(targets.len()).vertices(label, targets.iter().copied())
}
