//! Scan, sort and the machine's public steps on two threads, beside a copy, oneTBB, rayon and the library's own code.
//!
//! The oneTBB rows need `PRAM_TBB` to name a build of `peers/tbb_scan.cpp`.

mod common;

use std::process::Command;

use common::Target::{Faster, Open, Within};
use common::{keep, pool, race, row, section};
use pram::machine::{Machine, Native, View};
use pram::model::ArcModel;
use pram::primitives::{self, MaxWithIndex, Monoid, Scan, Sum};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use rayon::prelude::*;

fn main() {
    pool(2).install(|| {
        section("scan", scan_beside_copy);
        section("tbb", scan_beside_tbb);
        section("sort", sort);
        section("comparison", comparison_sort);
        section("recursion", recursion);
        section("outside", cst_from_outside);
    });
}

/// The items of `tbb_scan.cpp`, and an array for their sums whose pages are in place.
fn arrays(n: usize) -> (Vec<u32>, Vec<u32>) {
    let mut items = primitives::broadcast(0, n);
    items.iter_mut().zip(0u32..).for_each(|(item, i)| *item = i.wrapping_mul(2_654_435_761) >> 24);
    (items, primitives::broadcast(1, n))
}

fn scan_beside_copy() {
    let (items, mut sums) = arrays(100_000_000);
    let sums = std::cell::RefCell::new(&mut sums[..]);
    let copy = |chunk: usize| {
        sums.borrow_mut()
            .par_chunks_mut(chunk)
            .zip(items.par_chunks(chunk))
            .for_each(|(to, from)| to.copy_from_slice(from));
    };
    let [scan, in_place, small, large] = race(
        11,
        [
            &mut || keep(Scan::inclusive(Sum).write_to(&items, &mut sums.borrow_mut())),
            &mut || keep(Scan::inclusive(Sum).in_place(&mut sums.borrow_mut())),
            &mut || copy(1 << 15),
            &mut || copy(items.len() / 2),
        ],
    );
    row("prefix sum, 10^8 u32", scan, "a parallel copy", small.min(large), Within(1.1));
    row("prefix sum in place, 10^8 u32", in_place, "a parallel copy", small.min(large), Open);
}

fn scan_beside_tbb() {
    let Some(peer) = std::env::var_os("PRAM_TBB") else { return };
    for (power, rounds) in [(6, 501), (8, 5)] {
        let n = 10usize.pow(power);
        let (items, mut sums) = arrays(n);
        let turn = |_| {
            let [ours] = race(rounds, [&mut || keep(Scan::inclusive(Sum).write_to(&items, &mut sums))]);
            let output =
                Command::new(&peer).args([n, rounds].map(|x| x.to_string())).output().expect("the peer runs");
            let output = String::from_utf8_lossy(&output.stdout);
            let (seconds, last) = output.trim().split_once(' ').expect("the peer prints two numbers");
            assert_eq!(last, sums[n - 1].to_string(), "the sums agree");
            (ours, seconds.parse::<f64>().expect("the peer prints a time"))
        };
        let mut turns: Vec<_> = (0..3).map(turn).collect();
        turns.sort_by(|x, y| (x.1 / x.0).total_cmp(&(y.1 / y.0)));
        row(
            &format!("prefix sum, 10^{power} u32"),
            turns[1].0,
            "oneTBB `parallel_scan`",
            turns[1].1,
            Faster(if power == 6 { 3.0 } else { 1.4 }),
        );
    }
}

fn sort() {
    const N: usize = 10_000_000;
    let random = &mut Xoshiro256PlusPlus::seed_from_u64(1);
    let uniform: Vec<u32> = (0..N).map(|_| random.random()).collect();
    let skewed: Vec<u32> = uniform.iter().map(|key| key >> random.random_range(0..24)).collect();
    for (name, keys) in [("uniform", &uniform), ("log-uniform", &skewed)] {
        let [ours, theirs] = race(
            7,
            [&mut || keep(primitives::sort(N, |i| keys[i])), &mut || {
                // One word for the key and its index is the fastest form for a comparison sort.
                let mut words = pram::memory::zeroed::<u64>(N);
                words
                    .par_iter_mut()
                    .zip(keys)
                    .enumerate()
                    .for_each(|(i, (word, &key))| *word = u64::from(key) << 32 | i as u64);
                words.par_sort_unstable();
                keep(words);
            }],
        );
        row(
            &format!("sorting 10^7 {name} 32-bit keys with their indices"),
            ours,
            "rayon's `par_sort_unstable`",
            theirs,
            Faster(3.0),
        );
    }

    let keys: Vec<u64> = (0..N).map(|_| random.random()).collect();
    let [ours, theirs] = race(
        5,
        [&mut || keep(primitives::argsort(N, |i| keys[i])), &mut || {
            let mut pairs = pram::memory::zeroed::<(u64, u32)>(N);
            pairs.par_iter_mut().zip(&keys).enumerate().for_each(|(i, (pair, &key))| *pair = (key, i as u32));
            pairs.par_sort_unstable_by_key(|pair| pair.0);
            keep(pairs);
        }],
    );
    row(
        "sorting 10^7 uniform 64-bit keys with their indices",
        ours,
        "rayon's `par_sort_unstable`",
        theirs,
        Faster(3.0),
    );
}

fn comparison_sort() {
    const N: usize = 10_000_000;
    let random = &mut Xoshiro256PlusPlus::seed_from_u64(1);
    let pairs: Vec<(u64, u64)> = (0..N).map(|_| (random.random(), random.random())).collect();
    let [ours, theirs] = race(
        3,
        [&mut || keep(primitives::sort_by(N, |i| pairs[i], Ord::cmp)), &mut || {
            let mut copy = pram::memory::zeroed::<(u64, u64)>(N);
            copy.par_iter_mut().zip(&pairs).for_each(|(to, from)| *to = *from);
            copy.par_sort();
            keep(copy);
        }],
    );
    row("comparison sort of 10^7 pairs of u64", ours, "rayon's `par_sort`", theirs, Within(1.0));
}

fn recursion() {
    fn joined<M: Machine>(m: &mut M, x: View<'_, u64>) -> u64 {
        if x.len() == 1 {
            return m.get(x, 0);
        }
        let (left, right) = x.split_at(x.len() / 2);
        let (left, right) = m.join(|m| joined(m, left), |m| joined(m, right));
        left + right
    }
    fn in_turn<M: Machine>(m: &mut M, x: View<'_, u64>) -> u64 {
        if x.len() == 1 {
            return m.get(x, 0);
        }
        let (left, right) = x.split_at(x.len() / 2);
        in_turn(m, left) + in_turn(m, right)
    }
    fn on_slice(x: &[u64]) -> u64 {
        if x.len() == 1 {
            return x[0];
        }
        let (left, right) = x.split_at(x.len() / 2);
        on_slice(left) + on_slice(right)
    }
    let items = Vec::from_iter(0..10_000_000);
    let run = |sum: fn(&mut Native, View<'_, u64>) -> u64| {
        let m = &mut Native::new();
        let x = m.view("x", &items);
        assert_eq!(sum(m, x), 49_999_995_000_000);
    };
    let [ours, plain, bare] = race(
        11,
        [&mut || run(joined), &mut || run(in_turn), &mut || keep(on_slice(std::hint::black_box(&items)))],
    );
    let work = "recursive sum down to single items, n = 10^7";
    row(work, ours, "the same recursion with plain calls", plain, Within(1.0));
    row(work, ours, "plain calls on a slice, with no machine", bare, Open);
}

/// CST's scan as a user would write it, on intervals that come sorted.
fn cst_from_outside() {
    fn parents<M: Machine>(m: &mut M, start: &[u32], end: &[u32]) -> (Vec<u32>, usize) {
        let (start, end) = (m.view("start", start), m.view("end", end));
        let (parents, _, roots) =
            m.running_max("parent", (end, [start]), MaxWithIndex.identity(), |_, _, reach, [start]| {
                let parent = if reach.value() >= start { reach.index() } else { u32::MAX };
                (parent, parent == u32::MAX)
            });
        (parents.into_vec(), roots)
    }
    const N: u32 = 10_000_000;
    let random = &mut Xoshiro256PlusPlus::seed_from_u64(1);
    let rows = Vec::from_iter((0..N).map(|i| [16 * i, 16 * i + random.random_range(8..80)]));
    let model = ArcModel::from_intervals(&rows).expect("the intervals ascend");
    let [start, end] =
        [0, 1].map(|k| Native::new().pardo("column", rows.len(), |_, i| rows[i][k]).into_vec());
    let inside = || pram::spanning::arc_forest(&mut Native::new(), &model);
    let outside = || parents(&mut Native::new(), &start, &end);
    assert!(outside().0.into_iter().map(u32::cast_signed).eq(inside().parents_i32().iter().copied()));
    let [ours, theirs] = race(51, [&mut || keep(outside()), &mut || keep(inside())]);
    row("CST's scan, written outside the crate, n = 10^7", ours, "`arc_forest`", theirs, Within(1.15));
}
