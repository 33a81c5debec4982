//! The readers and writers, from outside the crate.

mod adjacency;
mod anchors;
mod blocks;
mod containers;
mod genomes;
mod graphs;
mod invariants;
mod mutations;
mod plausibility;
mod public_data;
mod tables;
mod writers;

use std::collections::BTreeSet;

use pram_formats::{Data, Input, Kind, ReadOptions, Shapes};
use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngSeed, TestRunner};

fn options(kind: impl Into<Option<Kind>>) -> ReadOptions<'static> {
    let mut options = ReadOptions::default();
    options.kind = kind.into();
    options
}

#[track_caller]
fn accepted(name: &str, bytes: impl AsRef<[u8]>, options: &ReadOptions) -> Input {
    let bytes = bytes.as_ref();
    match invariants::read_checked(name, bytes, options) {
        Ok(input) => input,
        Err(error) => panic!("{error}\n{}", bytes.escape_ascii()),
    }
}

/// Requires an error on `line`, or on none if that is 0, whose message holds `words`.
#[track_caller]
fn refused(name: &str, bytes: impl AsRef<[u8]>, options: &ReadOptions, line: u64, words: &str) {
    let bytes = bytes.as_ref();
    let Err(error) = invariants::read_checked(name, bytes, options) else {
        panic!("accepted {}", bytes.escape_ascii());
    };
    assert!(error.line().unwrap_or(0) == line && error.to_string().contains(words), "{error}");
}

fn shapes(input: &Input) -> &Shapes {
    let Data::Shapes(shapes) = &input.data else { panic!("no shapes") };
    shapes
}

fn for_all<S: Strategy>(cases: u32, strategy: S, test: impl Fn(S::Value)) {
    let config =
        Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() };
    let result = TestRunner::new(config).run(&strategy, |value| {
        test(value);
        Ok(())
    });
    result.unwrap_or_else(|error| panic!("{error}"));
}

/// The pairs `i < j < n` that `meet`.
fn pairs(n: usize, meet: impl Fn(usize, usize) -> bool) -> BTreeSet<(usize, usize)> {
    (0..n).flat_map(|j| (0..j).map(move |i| (i, j))).filter(|&(i, j)| meet(i, j)).collect()
}

/// The edges between `shapes`, from the definitions.
fn edges(shapes: &Shapes) -> BTreeSet<(usize, usize)> {
    let values = shapes.values();
    let rows: Vec<_> = values.chunks(shapes.kind().columns().len()).collect();
    let on_arc = |point: i64, arc: &[i64]| match arc[0] <= arc[1] {
        true => arc[0] <= point && point <= arc[1],
        false => arc[0] <= point || point <= arc[1],
    };
    let left_of = |s: &[i64], t: &[i64]| s.chunks(2).zip(t.chunks(2)).all(|(s, t)| s[1] < t[0]);
    let in_a_gap = |s: &[i64], t: &[i64]| {
        let gaps = [[t[1], t[2]], [t[3], t[0]]];
        let strictly_in =
            |gap: &[i64; 2], point: i64| on_arc(point, gap) && !t.chunks(2).any(|arc| on_arc(point, arc));
        let whole_circle = [t[0], t[0] - 1];
        let outer = if t[3] == t[0] { whole_circle } else { gaps[1] };
        [gaps[0], outer].iter().any(|gap| s.iter().all(|&point| strictly_in(gap, point)))
    };
    pairs(rows.len(), |i, j| match shapes.kind() {
        Kind::Arc => on_arc(rows[i][0], rows[j]) || on_arc(rows[j][0], rows[i]),
        Kind::CircleTrapezoid => !(in_a_gap(rows[i], rows[j]) && in_a_gap(rows[j], rows[i])),
        _ => !left_of(rows[i], rows[j]) && !left_of(rows[j], rows[i]),
    })
}
