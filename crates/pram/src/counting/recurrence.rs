//! Runs the recurrence with a chosen algorithm that takes any width. Shapes are named by their position in the model.

use super::algebra::{Chains, Monoid};
use super::{Variant, fenwick, quadratic, scans, sweep, wavefront};
use crate::machine::{Machine, Native};
use crate::model::TrapezoidModel;

/// Returns `⊕ f(i)`, where `f(i) = step(i, ⊕ { f(j) : j ≪ i })`. Calls `step` once for each shape.
///
/// `variant` comes from [`Variant::resolve`].
pub(super) fn solve<M: Monoid>(
    model: &TrapezoidModel,
    monoid: &M,
    step: impl Fn(usize, M::Value) -> M::Value + Sync,
    variant: Variant,
) -> M::Value {
    match variant {
        Variant::Auto | Variant::Parallel | Variant::Sweep | Variant::Transfer => {
            sweep::one_way(model, monoid, step)
        }
        Variant::Fenwick | Variant::Quadratic => sequentially(model, monoid, step, variant),
        Variant::Pram => scans::solve(&mut Native::new(), model, monoid, &step),
        Variant::Wavefront => wavefront::solve(model, monoid, step),
    }
}

/// [`solve`] by one of the two baselines.
pub(super) fn sequentially<M: Monoid>(
    model: &TrapezoidModel,
    monoid: &M,
    step: impl Fn(usize, M::Value) -> M::Value,
    variant: Variant,
) -> M::Value {
    match variant {
        Variant::Quadratic => quadratic::solve(model, monoid, step),
        _ => fenwick::solve(model, monoid, step),
    }
}

/// Returns the sum over all chains, the empty one included, and the variant that ran.
pub(super) fn sum_of_chains<C: Chains>(
    model: &TrapezoidModel,
    chains: &C,
    variant: Variant,
) -> (C::Value, Variant) {
    // Rounding depends on the order of the sums, so then the number of threads must not sway the choice.
    let variant = variant.resolve(model, if chains.rounds() { usize::MAX } else { 2 });
    let step = |shape, before| chains.append(before, shape);
    let nonempty = match variant {
        Variant::Auto | Variant::Parallel | Variant::Sweep | Variant::Transfer => {
            return (sweep::two_ended(model, chains, model.len() / 2), Variant::Sweep);
        }
        Variant::Fenwick | Variant::Quadratic => sequentially(model, chains, step, variant),
        Variant::Pram => return (sum_of_chains_on(&mut Native::new(), model, chains), variant),
        Variant::Wavefront => wavefront::solve(model, chains, step),
    };
    (chains.or_empty(nonempty), variant)
}

/// [`sum_of_chains`] by the PRAM algorithm.
pub(super) fn sum_of_chains_on<M: Machine, C: Chains>(
    machine: &mut M,
    model: &TrapezoidModel,
    chains: &C,
) -> C::Value {
    chains.or_empty(scans::solve(machine, model, chains, &|shape, before| chains.append(before, shape)))
}
