//! The machine's own primitives.

use pram::machine::Machine;
use pram::primitives::{Scan, Sum};

use super::job::{array_job, job};
use super::outcome::{listed, merged};
use super::{Algorithm, OPTIMAL, Test, inputs};
use crate::classics::sequential;

pub(super) static ALL: &[Algorithm] = &[
    Algorithm {
        name: "scan",
        about: "Prefix sums: the machine's primitive",
        test: Test::OfProblem("scan, not commutative"),
        job: |origin| {
            array_job!(
                origin.terms()?,
                |m, x| m
                    .scan("sums", x.len(), Scan::inclusive(Sum), move |p, i| p.read(x, i), |_, _, sum| sum)
                    .0
                    .into_vec(),
                |x| sequential::prefix_sums(x, &Sum),
                listed,
            )
        },
        ..OPTIMAL
    },
    Algorithm {
        name: "reduce",
        about: "The sum: the machine's primitive",
        test: Test::OfProblem("scan, not commutative"),
        job: |origin| {
            array_job!(
                origin.terms()?,
                |m, x| vec![m.reduce("sum", x.len(), Sum, move |p, i| p.read(x, i))],
                |x| total(x),
                listed,
            )
        },
        ..OPTIMAL
    },
    Algorithm {
        name: "broadcast",
        about: "The first number, for every processor: the machine's primitive",
        test: Test::OfProblem("broadcast and compact"),
        job: |origin| {
            array_job!(
                origin.numbers()?,
                |m, x| {
                    let first = if x.is_empty() { 0 } else { m.get(x, 0) };
                    let first = m.broadcast("first", first, x.len());
                    m.pardo("received", x.len(), |p, _| p.receive(&first)).into_vec()
                },
                |x| copies_of_first(x),
                listed,
            )
        },
        ..OPTIMAL
    },
    Algorithm {
        name: "compact",
        about: "The numbers that are not 0: the machine's primitive",
        test: Test::OfProblem("broadcast and compact"),
        job: |origin| {
            array_job!(
                origin.digits()?,
                |m, x| m
                    .compact("kept", x.len(), move |p, i| Some(p.read(x, i)).filter(|&item| item != 0))
                    .into_vec(),
                |x| non_zero(x),
                listed,
            )
        },
        ..OPTIMAL
    },
    Algorithm {
        name: "merge",
        about: "Two ascending runs as one: the machine's primitive",
        work: "O(n log n)",
        takes: inputs::RUNS,
        limit: 1 << 22,
        test: Test::OfProblem("merge"),
        job: |origin| {
            job!(
                origin.runs()?,
                |m, [left, right]| {
                    let (left, right) = (m.view("left", left), m.view("right", right));
                    m.merge("merged", left, right, |&item: &i64| item).into_vec()
                },
                |[left, right]| sequential::merge(left, right),
                merged,
            )
        },
        ..OPTIMAL
    },
    Algorithm {
        name: "sort",
        about: "The numbers in ascending order: the machine's primitive",
        work: "O(n log² n)",
        depth: "O(log² n)",
        limit: 1 << 20,
        baseline: "sort_unstable",
        test: Test::OfProblem("sort"),
        job: |origin| {
            array_job!(
                origin.keys()?,
                |m, x| {
                    let sorted = m.sort("sorted", x.len(), move |p, i| p.read(x, i));
                    m.pardo("keys", x.len(), |p, i| p.read(&sorted, i).value()).into_vec()
                },
                |x| sequential::sorted(x),
                listed,
            )
        },
        ..OPTIMAL
    },
];

pub(super) fn total(x: &[i64]) -> Vec<i64> {
    vec![x.iter().sum()]
}

pub(super) fn copies_of_first(x: &[i64]) -> Vec<i64> {
    x.first().map_or_else(Vec::new, |&first| vec![first; x.len()])
}

pub(super) fn non_zero(x: &[i64]) -> Vec<i64> {
    x.iter().copied().filter(|&item| item != 0).collect()
}
