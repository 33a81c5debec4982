//! Chains with overlaps on two threads, beside the strict chain of the same anchors.

mod common;

use common::Target::{Open, Within};
use common::{keep, pool, race, row, section};
use pram::counting::{ChainRules, Variant, chain_anchors, heaviest_independent_set};
use pram::model::TrapezoidModel;
use rand::rngs::Xoshiro256PlusPlus as Random;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};

const N: usize = 1_000_000;

type Generator = fn(&mut Random, usize) -> Vec<[i64; 4]>;

fn main() {
    pool(2).install(|| {
        section("overlaps", overlaps);
        section("heap", heap);
    });
}

/// Matches of 20 to 200 bases, placed independently on two sequences of 100 million.
fn scattered(random: &mut Random, n: usize) -> Vec<[i64; 4]> {
    let anchor = |_| {
        let [a, c] = [0; 2].map(|_| random.random_range(0..100_000_000));
        let length = random.random_range(20..=200);
        [a, a + length, c, c + length]
    };
    (0..n).map(anchor).collect()
}

/// Two arrays of a unit of 171 bases. Each copy matches each copy of the other array for one to four units, so an
/// anchor overlaps thousands of others.
fn tandem(random: &mut Random, n: usize) -> Vec<[i64; 4]> {
    const UNIT: i64 = 171;
    let copies = n.isqrt();
    let anchor = |at: usize| {
        let (phase, length) = (random.random_range(0..UNIT), random.random_range(UNIT..=4 * UNIT));
        let [a, c] = [at / copies, at % copies].map(|copy| copy as i64 * UNIT + phase);
        [a, a + length, c, c + length + random.random_range(-2..=2)]
    };
    (0..n).map(anchor).collect()
}

/// The maximal matches of a perfect array with itself: one for each shift, and each overlaps nearly all others.
fn perfect(_: &mut Random, n: usize) -> Vec<[i64; 4]> {
    let length = 5 * (n as i64 / 2 + 1);
    let anchor = |at: i64| match 5 * ((at + 1) / 2) {
        shift if at % 2 == 0 => [0, length - shift, shift, length],
        shift => [shift, length, 0, length - shift],
    };
    (0..n as i64).map(anchor).collect()
}

/// Four independent ends, with every start before every end. No aligner gives this; it is hard for the k-d tree.
fn heaped(random: &mut Random, n: usize) -> Vec<[i64; 4]> {
    (0..n).map(|_| [0, 1, 0, 1].map(|half| half * 1_000_000 + random.random_range(0..1_000_000))).collect()
}

fn shuffled(generate: Generator, n: usize) -> (Vec<[i64; 4]>, Vec<i64>) {
    let random = &mut Random::seed_from_u64(1);
    let mut anchors = generate(random, n);
    anchors.shuffle(random);
    let weights = anchors.iter().map(|[a, b, ..]| b - a).collect();
    (anchors, weights)
}

fn overlaps() {
    let inputs: [(&str, Generator); 3] =
        [("scattered", scattered), ("in tandem repeats", tandem), ("in a perfect tandem array", perfect)];
    for (name, generate) in inputs {
        let (anchors, weights) = shuffled(generate, N);
        let closed = Vec::from_iter(anchors.iter().map(|&[a, b, c, d]| [a, b - 1, c, d - 1]));
        let strict = || {
            let model = TrapezoidModel::new(&closed).expect("the rows are valid");
            heaviest_independent_set(&model, &weights, Variant::Auto).expect("the weights are small").weight
        };
        let by = |rules| chain_anchors(&anchors, &weights, rules).expect("the anchors are valid").weight;
        assert_eq!(by(ChainRules::new()), strict());
        let rules = ChainRules::new().overlaps(true);
        let [ours, limited, theirs] = race(
            3,
            [&mut || keep(by(rules)), &mut || keep(by(rules.max_gap(Some(5_000)))), &mut || keep(strict())],
        );
        let work = |flags| format!("`chain {flags}`, 10^6 anchors {name}, rows to chain");
        row(&work("--overlaps"), ours, "the strict chain", theirs, Within(4.0));
        row(&work("--overlaps --max-gap 5000"), limited, "the strict chain", theirs, Open);
    }
}

fn heap() {
    let [large, small] = [N / 4, N / 40].map(|n| shuffled(heaped, n));
    let run = |(anchors, weights): &(Vec<_>, Vec<_>)| {
        keep(chain_anchors(anchors, weights, ChainRules::new().overlaps(true)));
    };
    let [large, small] = race(1, [&mut || run(&large), &mut || run(&small)]);
    row("`chain --overlaps`, 250,000 anchors that all overlap", large, "itself at 25,000", small, Open);
}
