//! The differential tests.

use pram::classics;
use pram::machine::{Machine, Model, Native, Simulator};
use pram::primitives::{Monoid, monoid};
use rand::RngExt;

use super::sequential::sorted;
use super::{check_component_labels, check_maximal_independent_set, inputs, sequential};
use crate::generate::{Random, pick};
use crate::runner::{Sizes, ensure, on_every_pool};
use crate::{Entry, Refutation};

/// The longest input that also runs on the simulator, and against brute force.
const SIMULATED: usize = 1000;

type Verdict = Result<(), Refutation>;

pub(crate) fn entries() -> Vec<Entry> {
    let entry = |name, large, test: fn(&[u32]) -> Verdict| {
        Entry::new(name, Sizes { small: 20, large }, numbers, test)
    };
    vec![
        entry("classic broadcast", 300_000, broadcast),
        entry("classic reduce", 300_000, reduce),
        entry("classic Hillis-Steele scan", 100_000, hillis_steele),
        entry("classic sweep scan", 300_000, sweep_scan),
        entry("classic segmented scan", 100_000, segmented_scan),
        entry("classic compaction", 100_000, compact),
        entry("classic CRCW maximum", 600, crcw_maximum),
        entry("classic pointer jumping", 100_000, pointer_jumping),
        entry("classic list ranking", 100_000, list_ranking),
        entry("classic Euler tour", 80_000, euler_tour),
        entry("classic merge by ranking", 200_000, merge_by_ranking),
        entry("classic bitonic sort", 70_000, bitonic_sort),
        entry("classic merge sort", 70_000, merge_sort),
        entry("classic quicksort", 70_000, quicksort),
        entry("classic radix sort", 80_000, radix_sort),
        entry("classic Shiloach-Vishkin", 80_000, shiloach_vishkin),
        entry("classic Luby", 100_000, luby),
    ]
}

/// Every input is built from these, so that any subsequence gives a valid one.
fn numbers(random: &mut Random, n: usize) -> Vec<u32> {
    inputs::numbers(n, pick(random, &[2, 4, 30, 1000, u32::MAX]), random.random())
}

/// The answer of `|m| body`, which must be the same on every pool and, with no conflict, on the simulator.
macro_rules! on_both_machines {
    ($model:expr, $len:expr, |$m:ident| $body:expr) => {{
        let answer = on_every_pool(|| {
            let $m = &mut Native::new();
            $body
        })?;
        if $len <= SIMULATED {
            let $m = &mut Simulator::new($model);
            let simulated = $body;
            ensure!(simulated == answer, "the simulator and the native machine differ");
            ensure!($m.conflicts().is_empty(), "{}", $m.conflicts()[0]);
        }
        answer
    }};
}

/// The same, for a classic that reads one array.
macro_rules! on_array {
    ($model:expr, $x:ident, |$m:ident| $body:expr) => {
        on_both_machines!($model, $x.len(), |$m| {
            let $x = $m.view("x", &$x);
            $body
        })
    };
}

fn same<T: PartialEq>(answer: T, twin: T) -> Verdict {
    ensure!(answer == twin, "the sequential twin gives another answer");
    Ok(())
}

/// Maps `t ↦ at + b`, as `[a, b]`.
fn affine(x: &[u32]) -> Vec<[u32; 2]> {
    x.iter().map(|&x| [x | 1, x.wrapping_add(1)]).collect()
}

/// One map after another, which does not commute.
fn compose() -> impl Monoid<[u32; 2]> {
    monoid([1u32, 0], |&[a, b], &[c, d]| [a.wrapping_mul(c), b.wrapping_mul(c).wrapping_add(d)])
}

/// A forest in which node `i` lies `x[i]` nodes after its parent, renumbered at random.
fn forest(x: &[u32]) -> Vec<u32> {
    let name = sequential::depths(&inputs::list(x.len(), 0));
    let mut parent = vec![0; x.len()];
    (0..x.len()).for_each(|i| parent[name[i] as usize] = name[i - x[i] as usize % (i + 1)]);
    parent
}

/// The edges of a forest, and half as many again that may repeat or be loops.
fn graph(x: &[u32]) -> Vec<[u32; 2]> {
    let more = x.chunks_exact(2).map(|pair| [pair[0], pair[1]].map(|end| end % x.len() as u32));
    (0..)
        .zip(forest(x))
        .map(|(u, v)| [u, v])
        .filter(|[u, _]| !x[*u as usize].is_multiple_of(5))
        .chain(more)
        .collect()
}

fn broadcast(x: &[u32]) -> Verdict {
    let n = x.len();
    same(on_both_machines!(Model::Erew, n, |m| classics::broadcast(m, n, n).into_vec()), vec![n; n])
}

fn reduce(x: &[u32]) -> Verdict {
    let (x, twin) = (affine(x), compose());
    let total = x.iter().fold(twin.identity(), |sum, item| twin.combine(&sum, item));
    same(on_array!(Model::Erew, x, |m| classics::reduce(m, x, compose())), total)
}

fn hillis_steele(x: &[u32]) -> Verdict {
    let x = affine(x);
    let sums = on_array!(Model::Erew, x, |m| classics::hillis_steele_scan(m, x, compose()).into_vec());
    same(sums, sequential::prefix_sums(&x, &compose()))
}

fn sweep_scan(x: &[u32]) -> Verdict {
    let x = affine(x);
    let sums = on_array!(Model::Erew, x, |m| classics::sweep_scan(m, x, compose()).into_vec());
    same(sums, sequential::sums_before(&x, &compose()))
}

fn segmented_scan(x: &[u32]) -> Verdict {
    let starts: Vec<_> = x.iter().map(|&x| x % 50_000 == 0).collect();
    let x = affine(x);
    let sums = on_array!(Model::Erew, x, |m| {
        let starts = m.view("starts", &starts);
        classics::segmented_scan(m, x, starts, compose()).into_vec()
    });
    same(sums, sequential::segment_sums(&x, |i| starts[i], &compose()))
}

fn compact(x: &[u32]) -> Verdict {
    let keep = |item: &u32| item % 3 == 1;
    let kept = on_array!(Model::Erew, x, |m| classics::compact(m, x, keep).into_vec());
    same(kept, x.iter().copied().filter(keep).collect())
}

fn crcw_maximum(x: &[u32]) -> Verdict {
    same(on_array!(Model::CrcwCommon, x, |m| classics::crcw_maximum(m, x)), sequential::first_maximum(x))
}

fn pointer_jumping(x: &[u32]) -> Verdict {
    let parent = forest(x);
    let roots = on_array!(Model::Crew, parent, |m| classics::pointer_jumping(m, parent).into_vec());
    same(roots, sequential::roots(&parent))
}

fn list_ranking(x: &[u32]) -> Verdict {
    // One list, cut after every node whose number is 3.
    let cut = |(v, next): (u32, u32)| if x[v as usize] == 3 { v } else { next };
    let next: Vec<_> = (0..).zip(inputs::list(x.len(), 0)).map(cut).collect();
    let ranks = on_array!(Model::Erew, next, |m| classics::list_ranking(m, next).into_vec());
    same(ranks, sequential::depths(&next))
}

fn euler_tour(x: &[u32]) -> Verdict {
    let parent = forest(x);
    let measures = on_array!(Model::Erew, parent, |m| {
        let measures = classics::euler_tour(m, parent);
        (measures.depths.into_vec(), measures.sizes.into_vec())
    });
    if x.len() <= SIMULATED {
        let (mut depths, mut sizes) = (vec![0; x.len()], vec![1; x.len()]);
        for (mut node, depth) in depths.iter_mut().enumerate() {
            while parent[node] as usize != node {
                node = parent[node] as usize;
                (*depth, sizes[node]) = (*depth + 1, sizes[node] + 1);
            }
        }
        ensure!(measures == (depths, sizes), "climbing from every node gives another answer");
    }
    same(measures, (sequential::depths(&parent), sequential::subtree_sizes(&parent)))
}

fn merge_by_ranking(x: &[u32]) -> Verdict {
    let (left, right) =
        x.split_at(x.first().map_or(0, |&first| (first as usize + x.len() / 2) % (x.len() + 1)));
    let (left, right) = (sorted(left), sorted(right));
    let merged = on_both_machines!(Model::Crew, x.len(), |m| {
        let (left, right) = (m.view("left", &left), m.view("right", &right));
        classics::merge_by_ranking(m, left, right).into_vec()
    });
    ensure!(merged == sorted(x), "sorting gives another answer");
    same(merged, sequential::merge(&left, &right))
}

fn bitonic_sort(x: &[u32]) -> Verdict {
    same(on_array!(Model::Erew, x, |m| classics::bitonic_sort(m, x).into_vec()), sorted(x))
}

fn merge_sort(x: &[u32]) -> Verdict {
    same(on_array!(Model::Erew, x, |m| classics::merge_sort(m, x).into_vec()), sorted(x))
}

fn quicksort(x: &[u32]) -> Verdict {
    let random = pram::primitives::Random::new(x.len() as u64);
    same(on_array!(Model::Erew, x, |m| classics::quicksort(m, x, random).into_vec()), sorted(x))
}

fn radix_sort(x: &[u32]) -> Verdict {
    same(on_array!(Model::Erew, x, |m| classics::radix_sort(m, x).into_vec()), sorted(x))
}

fn shiloach_vishkin(x: &[u32]) -> Verdict {
    let (n, edges) = (x.len(), graph(x));
    let labels =
        on_array!(Model::CrcwArbitrary, edges, |m| classics::shiloach_vishkin(m, n, edges).into_vec());
    check_component_labels(n, &edges, &labels)?;
    for seed in (0..3).filter(|_| n <= SIMULATED) {
        let m = &mut Simulator::new(Model::CrcwArbitrary).with_arbitrary_winners(seed);
        let view = m.view("edges", &edges);
        check_component_labels(n, &edges, &classics::shiloach_vishkin(m, n, view).into_vec())?;
    }
    Ok(())
}

fn luby(x: &[u32]) -> Verdict {
    let (n, mut edges) = (x.len(), graph(x));
    let draw = classics::random_draws(n as u64);
    let chosen = on_array!(Model::CrcwCommon, edges, |m| classics::luby(m, n, edges, &draw).into_vec());
    check_maximal_independent_set(n, &edges, &chosen)?;

    // With the same draws in every round, it makes the greedy choice in the order of those draws.
    let fixed = |_, vertex| draw(0, vertex) % 1000;
    let chosen = on_array!(Model::CrcwCommon, edges, |m| classics::luby(m, n, edges, fixed).into_vec());
    let turn = |&vertex: &u32| (fixed(0, vertex), vertex);
    edges.iter_mut().for_each(|edge| edge.sort_by_key(turn));
    edges.sort_by_key(|[earlier, _]| turn(earlier));
    same(chosen, sequential::greedy_independent_set(n, &edges))
}
