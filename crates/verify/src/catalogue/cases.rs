//! The differential tests of the programs in the table.

use pram::classics;
use pram::machine::{Machine, Model, Native, Simulator};
use pram::primitives::{Monoid, Sum, monoid};
use rand::RngExt;

use super::{Algorithm, Contents, Given, Origin};
use crate::classics::sequential::sorted;
use crate::classics::{check_component_labels, check_maximal_independent_set, course, inputs, sequential};
use crate::generate::{Random, pick};
use crate::runner::{Sizes, ensure, on_every_pool};
use crate::{Entry, Refutation};

/// The longest input that also runs on the simulator, and against brute force.
const SIMULATED: usize = 1000;

type Verdict = Result<(), Refutation>;

/// How `pram verify` tests a program. Each way has the name of a row, and two have the size of its large cases.
/// They make their input from random numbers, so that any subsequence of those gives a valid one.
#[derive(Clone, Copy, Debug)]
pub(super) enum Test {
    /// Its job runs on these contents, on every pool and on the simulator under its stated model.
    OfJob(&'static str, usize, fn(&[u32]) -> Contents),
    /// For what its job cannot show, such as the order of the operands of a scan.
    Own(&'static str, usize, fn(&[u32]) -> Verdict),
    /// Its problem's module has the row, in which it meets that problem's other algorithms.
    OfProblem(#[cfg_attr(not(test), expect(dead_code, reason = "a test looks for the row"))] &'static str),
}

pub(super) fn entry(algorithm: &'static Algorithm) -> Option<Entry> {
    let (Test::OfJob(name, large, _) | Test::Own(name, large, _)) = algorithm.test else { return None };
    let generate = |random: &mut Random, n| {
        inputs::numbers(n, pick(random, &[2, 4, 30, 1000, u32::MAX]), random.random())
    };
    Some(Entry::new(name, Sizes { small: 20, large }, generate, |x| match algorithm.test {
        Test::OfJob(.., contents) => {
            let name = Box::new(|vertex: pram::model::Vertex| vertex.index().to_string());
            let origin =
                Origin::Given(Box::new(Given { place: "the case".into(), name, contents: contents(x) }));
            let job = algorithm.prepare(&origin).map_err(|refusal| Refutation(refusal.to_string()))?;
            job.compare((x.len() <= SIMULATED).then_some(algorithm.model))
        }
        Test::Own(.., test) => test(x),
        Test::OfProblem(_) => unreachable!("it has no row here"),
    }))
}

pub(super) fn numbers(x: &[u32]) -> Contents {
    Contents::Numbers(widened(x))
}

/// Random numbers, or a random walk, in which the nearest smaller number may be far away.
pub(super) fn hills(x: &[u32]) -> Contents {
    let steps = Vec::from_iter(x.iter().map(|&x| i64::from(x % 2) * 2 - 1));
    Contents::Numbers(if seed(x).is_multiple_of(2) {
        widened(x)
    } else {
        sequential::prefix_sums(&steps, &Sum)
    })
}

pub(super) fn lists(x: &[u32]) -> Contents {
    Contents::Edges(x.len(), (0..).zip(cut_list(x)).filter(|(u, v)| u != v).map(Into::into).collect())
}

pub(super) fn forests(x: &[u32]) -> Contents {
    Contents::Edges(x.len(), forest(x).into_iter().zip(0..).filter(|(u, v)| u != v).map(Into::into).collect())
}

pub(super) fn graphs(x: &[u32]) -> Contents {
    Contents::Edges(x.len(), graph(x))
}

pub(super) fn weighted_graphs(x: &[u32]) -> Contents {
    let edges = graph(x);
    let weights = x.iter().rev().cycle().take(edges.len()).map(|&x| i64::from(x as i32)).collect();
    Contents::WeightedEdges(x.len(), edges, weights)
}

/// Points anywhere in the range of the type, on a small grid, or on and just under a parabola.
pub(super) fn points(x: &[u32]) -> Contents {
    let is_curved = seed(x).is_multiple_of(3);
    let point = |&[x, y]: &[u32; 2]| match i64::from(x % 40_000) - 15 {
        x if is_curved => [x, -x * x - i64::from(y % 3)],
        _ => [x, y].map(|value| i64::from(value as i32)),
    };
    Contents::Points(x.as_chunks().0.iter().map(point).collect())
}

fn widened(x: &[u32]) -> Vec<i64> {
    x.iter().map(|&x| x.into()).collect()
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

/// One list, cut after every node whose number is 3.
fn cut_list(x: &[u32]) -> Vec<u32> {
    let cut = |(v, next): (u32, u32)| if x[v as usize] == 3 { v } else { next };
    (0..).zip(inputs::list(x.len(), seed(x))).map(cut).collect()
}

fn seed(x: &[u32]) -> u64 {
    x.iter().map(|&x| u64::from(x)).sum()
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

pub(super) fn reduce(x: &[u32]) -> Verdict {
    let (x, twin) = (affine(x), compose());
    let total = x.iter().fold(twin.identity(), |sum, item| twin.combine(&sum, item));
    same(on_array!(Model::Erew, x, |m| classics::reduce(m, x, compose())), total)
}

pub(super) fn hillis_steele(x: &[u32]) -> Verdict {
    let x = affine(x);
    let sums = on_array!(Model::Erew, x, |m| classics::hillis_steele_scan(m, x, compose()).into_vec());
    same(sums, sequential::prefix_sums(&x, &compose()))
}

pub(super) fn sweep_scan(x: &[u32]) -> Verdict {
    let x = affine(x);
    let sums = on_array!(Model::Erew, x, |m| classics::sweep_scan(m, x, compose()).into_vec());
    same(sums, sequential::sums_before(&x, &compose()))
}

pub(super) fn segmented_scan(x: &[u32]) -> Verdict {
    let starts: Vec<_> = x.iter().map(|&x| x % 50_000 == 0).collect();
    let x = affine(x);
    let sums = on_array!(Model::Erew, x, |m| {
        let starts = m.view("starts", &starts);
        classics::segmented_scan(m, x, starts, compose()).into_vec()
    });
    same(sums, sequential::segment_sums(&x, |i| starts[i], &compose()))
}

pub(super) fn pointer_jumping(x: &[u32]) -> Verdict {
    let parent = forest(x);
    let roots = on_array!(Model::Crew, parent, |m| classics::pointer_jumping(m, parent).into_vec());
    same(roots, sequential::roots(&parent))
}

pub(super) fn list_ranking(x: &[u32]) -> Verdict {
    let next = cut_list(x);
    let ranks = on_array!(Model::Erew, next, |m| classics::list_ranking(m, next).into_vec());
    same(ranks, sequential::depths(&next))
}

pub(super) fn euler_tour(x: &[u32]) -> Verdict {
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

/// Two ascending runs, of which either may be empty.
fn runs(x: &[u32]) -> [Vec<i64>; 2] {
    let cut = x.first().map_or(0, |&first| (first as usize + x.len() / 2) % (x.len() + 1));
    [&x[..cut], &x[cut..]].map(|run| sorted(&widened(run)))
}

pub(super) fn merge_by_ranking(x: &[u32]) -> Verdict {
    let [left, right] = runs(x);
    let merged = on_both_machines!(Model::Crew, x.len(), |m| {
        let (left, right) = (m.view("left", &left), m.view("right", &right));
        classics::merge_by_ranking(m, left, right).into_vec()
    });
    ensure!(merged == sorted(&widened(x)), "sorting gives another answer");
    same(merged, sequential::merge(&left, &right))
}

pub(super) fn shiloach_vishkin(x: &[u32]) -> Verdict {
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

pub(super) fn luby(x: &[u32]) -> Verdict {
    let (n, mut edges) = (x.len(), graph(x));
    let draws = || classics::random_draws(n as u64);
    let chosen = on_array!(Model::CrcwCommon, edges, |m| classics::luby(m, n, edges, draws()).into_vec());
    check_maximal_independent_set(n, &edges, &chosen)?;

    // With the same draws in every round, it makes the greedy choice in the order of those draws.
    let fixed = |_, vertex| draws()(0, vertex) % 1000;
    let chosen = on_array!(Model::CrcwCommon, edges, |m| classics::luby(m, n, edges, fixed).into_vec());
    let turn = |&vertex: &u32| (fixed(0, vertex), vertex);
    edges.iter_mut().for_each(|edge| edge.sort_by_key(turn));
    edges.sort_by_key(|[earlier, _]| turn(earlier));
    same(chosen, sequential::greedy_independent_set(n, &edges))
}

pub(super) fn three_coloring(x: &[u32]) -> Verdict {
    let mut next = cut_list(x);
    if seed(x).is_multiple_of(2) {
        // Close each list into a ring.
        let (ends, ranks) = (sequential::roots(&next), sequential::depths(&next));
        let mut nodes = Vec::from_iter(0..x.len());
        nodes.sort_by_key(|&v| ranks[v]);
        nodes.into_iter().for_each(|v| next[ends[v] as usize] = v as u32);
    }
    let colors = on_array!(Model::Erew, next, |m| classics::three_coloring(m, next).into_vec());
    ensure!(course::is_three_coloring(&next, &colors), "it is no colouring with three colours");
    Ok(())
}

pub(super) fn tree_contraction(x: &[u32]) -> Verdict {
    let Some(&first) = x.first() else { return Ok(()) };
    let terms = course::expression(x.len(), [2, 4, 1000][x.len() % 3], first.max(2), seed(x));
    let modulus = [u32::MAX - 4, 1_000_000_007, 1, 6][seed(x) as usize % 4];
    let value = on_array!(Model::Erew, terms, |m| classics::tree_contraction(m, terms, modulus));
    same(Some(value), course::evaluate(&terms, modulus))
}

pub(super) fn optimal_merge(x: &[u32]) -> Verdict {
    let [left, right] = runs(x);
    let merged = on_both_machines!(Model::Crew, x.len(), |m| {
        let (left, right) = (m.view("left", &left), m.view("right", &right));
        classics::optimal_merge(m, left, right).into_vec()
    });
    same(merged, sorted(&widened(x)))
}

/// Two different matrices that are not square.
pub(super) fn matrix_product(x: &[u32]) -> Verdict {
    let (inner, x) = (x.len() / 100 + 1 + seed(x) as usize % (x.len().isqrt() + 1), widened(x));
    let (a, b) = x[..x.len() / inner * inner].split_at(x.len() / inner / 3 * inner);
    let product = on_both_machines!(Model::Crew, a.len() * b.len() / inner / 10, |m| {
        let (a, b) = (m.view("a", a), m.view("b", b));
        classics::matrix_product(m, a, b, inner).into_vec()
    });
    same(product, course::matrix_product(a, b, inner))
}
