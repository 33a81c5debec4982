//! A maximal independent set, by random draws.

use super::any;
use crate::machine::{Array, Machine, Structure, View};
use crate::primitives::Random;

#[derive(Clone, Copy, Debug, PartialEq)]
enum State {
    Open,
    In,
    Out,
}

/// For each of `n` vertices, whether it is in a maximal independent set. Loops are ignored.
///
/// In each round every open vertex draws a number, `draw(round, vertex)`. One that draws lower than all its
/// open neighbours joins the set, and shuts them out; a tie goes to the lower vertex. Any draws give a right
/// answer. [`random_draws`] close half the open edges in a round, on average, and the bounds are for those.
///
/// Common CRCW, O((n + m) log n) expected work, O(log n) expected depth, O(n) space. From Luby, *A Simple
/// Parallel Algorithm for the Maximal Independent Set Problem*. The ends of the edges must be below `n`.
///
/// ```
/// # use pram::{classics::{luby, random_draws}, machine::{Machine, Native}};
/// let m = &mut Native::new();
/// let edges = m.view("edges", &[[0, 1], [1, 2]]); // 0 – 1 – 2
/// let chosen = luby(m, 3, edges, random_draws(7)).into_vec();
/// assert!(chosen == [true, false, true] || chosen == [false, true, false]);
/// ```
pub fn luby<M: Machine>(
    m: &mut M,
    n: usize,
    edges: View<'_, [u32; 2]>,
    draw: impl Fn(u32, u32) -> u32 + Sync,
) -> Array<bool> {
    let mut state = m.pardo("state", n, |_, _| State::Open);
    m.show(edges, Structure::Edges);
    m.show(&state, Structure::Labels);
    for round in 0.. {
        if !m.phase("test for the end", |m| any(m, state.view(), State::Open)) {
            break;
        }

        // All the open vertices join, and then each edge sends back the higher of its ends.
        m.phase("join", |m| {
            let draws =
                m.pardo("draw", n, |p, v| (p.read(&state, v) == State::Open).then(|| draw(round, v as u32)));
            state = m.pardo("state", n, |p, v| match p.read(&state, v) {
                State::Open => State::In,
                settled => settled,
            });
            m.scatter(&mut state, edges.len(), |p, edge| {
                let [u, v] = p.read(edges, edge).map(|end| end as usize);
                let (_, loser) = (p.read(&draws, u)?, u).max((p.read(&draws, v)?, v));
                (u != v).then_some((loser, State::Open))
            });
        });

        m.phase("shut out", |m| {
            m.rewrite(&mut state, edges.len(), |p, edge, state| {
                let [u, v] = p.read(edges, edge).map(|end| end as usize);
                match (p.read(state, u), p.read(state, v)) {
                    (State::In, State::Open) => Some((v, State::Out)),
                    (State::Open, State::In) => Some((u, State::Out)),
                    _ => None,
                }
            });
        });
    }
    m.pardo("chosen", n, |p, v| p.read(&state, v) == State::In)
}

/// Draws for [`luby`] that pass for random, and are the same on every machine: SplitMix64 of the seed, the
/// round and the vertex.
pub fn random_draws(seed: u64) -> impl Fn(u32, u32) -> u32 + Sync {
    move |round, vertex| {
        let count = u64::from(round) << 32 | u64::from(vertex);
        (Random::new(seed).bits(count.wrapping_sub(1)) >> 32) as u32
    }
}
