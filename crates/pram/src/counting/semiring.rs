//! The recurrence in a semiring of the user's own.

use super::algebra::{Chains, Monoid, Quad};
use super::recurrence::{sum_of_chains, sum_of_chains_on};
use super::transfer::{Optional, Plan, program};
use super::{TooWide, Variant};
use crate::machine::{Machine, Value};
use crate::model::{TrapezoidModel, Vertex};

/// With no more threads than this, `auto` keeps a semiring of unknown cost to the sweep.
const FEW_THREADS: usize = 4;

/// A set of values with a sum and a product.
///
/// The sum must be associative and commutative, with identity [`zero`](Self::zero). The product must be
/// associative, with identity [`one`](Self::one), must distribute over the sum, and must give zero when either
/// factor is zero. It need not be commutative. If a law is broken, the variants may disagree.
pub trait Semiring: Sync {
    /// An element: any type that is `Clone`, `Debug`, `PartialEq`, `Send` and `Sync`.
    type Value: Value;

    /// Set this if the laws hold only up to rounding. [`Variant::Auto`] then ignores the number of threads, so
    /// that the rounding does not depend on it.
    const ROUNDS: bool = false;

    /// The empty sum.
    fn zero(&self) -> Self::Value;

    /// The empty product.
    fn one(&self) -> Self::Value;

    /// Adds `term` to `sum`.
    fn add(&self, sum: &mut Self::Value, term: &Self::Value);

    /// The product, in this order.
    fn mul(&self, left: &Self::Value, right: &Self::Value) -> Self::Value;
}

/// The answer of [`evaluate`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Evaluation<V> {
    /// The sum over all independent sets.
    pub value: V,
    /// The algorithm that ran.
    pub variant: Variant,
}

/// Sums, over all independent sets, the product of their members' weights taken from left to right.
///
/// The empty set contributes one. `weight` may be called more than once for a vertex. The model, work and
/// depth are the [`Variant`]'s; the tuned ones do O(n log n) operations and hold O(n) values.
///
/// ```
/// use pram::counting::{Semiring, Variant, evaluate};
/// use pram::model::TrapezoidModel;
///
/// /// Sets of words, under union and concatenation.
/// struct Words;
///
/// impl Semiring for Words {
///     type Value = Vec<String>;
///     fn zero(&self) -> Vec<String> { vec![] }
///     fn one(&self) -> Vec<String> { vec![String::new()] }
///     fn add(&self, sum: &mut Vec<String>, term: &Vec<String>) {
///         sum.extend_from_slice(term);
///         sum.sort();
///     }
///     fn mul(&self, left: &Vec<String>, right: &Vec<String>) -> Vec<String> {
///         left.iter().flat_map(|l| right.iter().map(move |r| format!("{l}{r}"))).collect()
///     }
/// }
///
/// // 0 ---  2 ---
/// //    1 ---
/// let model = TrapezoidModel::from_intervals(&[[0, 2], [2, 4], [4, 6]])?;
/// let sets = evaluate(&model, &Words, |vertex| vec![vertex.to_string()], Variant::Auto);
/// assert_eq!(sets.value, ["", "0", "02", "1", "2"]);
/// # Ok::<(), pram::model::ModelError>(())
/// ```
pub fn evaluate<S: Semiring>(
    model: &TrapezoidModel,
    semiring: &S,
    weight: impl Fn(Vertex) -> S::Value + Sync,
    variant: Variant,
) -> Evaluation<S::Value> {
    let weighted = Weighted { semiring, weight: |shape| weight(model.order.vertex(shape)) };
    // Matrices take several times the products of a sweep, and a product may be dear, so only many threads gain.
    let threads = if S::ROUNDS { 1 } else { rayon::current_num_threads() };
    if (variant == Variant::Transfer || threads > FEW_THREADS)
        && let Ok(Some(plan)) = Plan::choose(model, variant, threads, 2)
    {
        let value = plan.total(&Optional(&weighted), S::ROUNDS).unwrap_or_else(|| semiring.zero());
        return Evaluation { value, variant: Variant::Transfer };
    }
    let (value, variant) = sum_of_chains(model, &weighted, variant);
    Evaluation { value, variant }
}

/// [`evaluate`] by the PRAM algorithm, [`Variant::Pram`], on either machine.
///
/// - **Model:** EREW, with one operation of the semiring, or one call of `weight`, as a unit of work.
/// - **Work:** O(n log² n) for two sorts, and O(n log n) for the rest.
/// - **Depth:** O(T log n), where T is the number of rounds: the sum, over the anti-diagonals of a grid with about
///   n / 4 tiles, of the shapes in the fullest tile. T is O(√n log n) on scattered input, and at worst n + O(√n).
/// - **Space:** O(n) values, and O(n log n) words at worst.
///
/// The recurrence is that of "On vertex covers and matching number of trapezoid graphs", section 3. The paper has no
/// parallel algorithm; this one divides on the rounds, and passes values from one half to the other by a scan.
///
/// ```
/// use pram::counting::{Semiring, pram_evaluate};
/// use pram::machine::{Model, Simulator};
/// use pram::model::TrapezoidModel;
///
/// struct Longest;
///
/// impl Semiring for Longest {
///     type Value = Option<u32>;
///     fn zero(&self) -> Option<u32> { None }
///     fn one(&self) -> Option<u32> { Some(0) }
///     fn add(&self, sum: &mut Option<u32>, term: &Option<u32>) { *sum = (*sum).max(*term) }
///     fn mul(&self, left: &Option<u32>, right: &Option<u32>) -> Option<u32> { Some((*left)? + (*right)?) }
/// }
///
/// // The longest increasing subsequence is 1, 4, 5, 9.
/// let model = TrapezoidModel::from_permutation(&[3, 1, 4, 1, 5, 9, 2])?;
/// let mut simulator = Simulator::new(Model::Erew);
/// assert_eq!(pram_evaluate(&mut simulator, &model, &Longest, |_| Some(1)), Some(4));
/// assert!(simulator.conflicts().is_empty());
/// # Ok::<(), pram::model::ModelError>(())
/// ```
pub fn pram_evaluate<M: Machine, S: Semiring>(
    machine: &mut M,
    model: &TrapezoidModel,
    semiring: &S,
    weight: impl Fn(Vertex) -> S::Value + Sync,
) -> S::Value {
    sum_of_chains_on(
        machine,
        model,
        &Weighted { semiring, weight: |shape| weight(model.order.vertex(shape)) },
    )
}

/// [`evaluate`] by a product of transfer matrices, [`Variant::Transfer`], as a PRAM program on either machine.
///
/// Put the shapes in order along the top line, and cut between two of them. An earlier shape is *open* if it meets a
/// later one, and the *width* w is the most that are open at any cut. Each block of about w shapes maps the open
/// values at its start to those at its end by a matrix, and the answer is the product of these.
///
/// - **Model:** CREW, with one operation of the semiring, or one call of `weight`, as a unit of work.
/// - **Work:** O(n w² log w).
/// - **Depth:** O(log n log w), on every model that it takes.
/// - **Space:** O(n w²) values.
///
/// [`evaluate`] runs a multicore form of it, which cuts only at narrow places and so takes more models.
///
/// # Errors
///
/// [`TooWide`], after O(n) work, if w is above 16 and n w² is above 2^22, with w rounded up to a power of two. So any
/// model of up to 128 shapes is taken.
///
/// ```
/// use pram::counting::{Semiring, transfer_evaluate};
/// use pram::machine::{Model, Simulator};
/// use pram::model::TrapezoidModel;
///
/// struct Counting;
///
/// impl Semiring for Counting {
///     type Value = u64;
///     fn zero(&self) -> u64 { 0 }
///     fn one(&self) -> u64 { 1 }
///     fn add(&self, sum: &mut u64, term: &u64) { *sum += term }
///     fn mul(&self, left: &u64, right: &u64) -> u64 { left * right }
/// }
///
/// // The independent sets of a path are counted by a Fibonacci number.
/// let path = TrapezoidModel::from_intervals(&Vec::from_iter((0..10).map(|i| [i, i + 1])))?;
/// let mut simulator = Simulator::new(Model::Crew);
/// assert_eq!(transfer_evaluate(&mut simulator, &path, &Counting, |_| 1)?, 144);
/// assert!(simulator.conflicts().is_empty());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn transfer_evaluate<M: Machine, S: Semiring>(
    machine: &mut M,
    model: &TrapezoidModel,
    semiring: &S,
    weight: impl Fn(Vertex) -> S::Value + Sync,
) -> Result<S::Value, TooWide> {
    let weighted = Weighted { semiring, weight: |shape| weight(model.order.vertex(shape)) };
    Ok(program::solve(machine, model, &Optional(&weighted))?.unwrap_or_else(|| semiring.zero()))
}

/// A semiring with a weight for each position.
struct Weighted<'a, S, W> {
    semiring: &'a S,
    weight: W,
}

impl<S: Semiring, W: Sync> Monoid for Weighted<'_, S, W> {
    type Value = S::Value;
    type Node = Quad<S::Value>;

    fn zero(&self) -> S::Value {
        self.semiring.zero()
    }

    #[inline(always)]
    fn add(&self, sum: &mut S::Value, term: &S::Value) {
        self.semiring.add(sum, term);
    }
}

impl<S: Semiring, W: Fn(usize) -> S::Value + Sync> Chains for Weighted<'_, S, W> {
    fn rounds(&self) -> bool {
        S::ROUNDS
    }

    fn or_empty(&self, mut chains: S::Value) -> S::Value {
        self.semiring.add(&mut chains, &self.semiring.one());
        chains
    }

    fn join(&self, left: &S::Value, right: &S::Value) -> S::Value {
        self.semiring.mul(left, right)
    }

    fn append(&self, before: S::Value, shape: usize) -> S::Value {
        self.join(&self.or_empty(before), &(self.weight)(shape))
    }

    fn prepend(&self, shape: usize, after: S::Value) -> S::Value {
        self.join(&(self.weight)(shape), &self.or_empty(after))
    }
}
