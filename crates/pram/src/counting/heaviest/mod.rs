//! The heaviest independent set and the lightest vertex cover: the recurrence in (max, +).

mod thin;

use std::fmt::{Debug, Display};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use super::algebra::Maximum;
use super::transfer::Plan;
use super::{Variant, WeightError, patience, recurrence};
use crate::memory;
use crate::model::{TrapezoidModel, Vertex};
use crate::primitives::{Min, blocks, compact, reduce};

/// A type of weights: `i64` or `f64`.
///
/// Integers are summed exactly. Floats are summed from left to right along a chain, so every variant rounds
/// alike; to have decimals summed exactly, scale them to integers.
pub trait Weight: Copy + Debug + Display + PartialOrd + Send + Sync + sealed::Gain {}

impl Weight for i64 {}
impl Weight for f64 {}

mod sealed {
    /// A gain is a weight that is not negative, as a word that orders as the weight does.
    pub trait Gain: Sized {
        /// Whether the word holds the bits of a float.
        const FLOAT: bool;

        /// 0 for a negative weight, and `None` for one that is not finite.
        fn gain(self) -> Option<u64>;

        fn from_gain(gain: u64) -> Option<Self>;
        fn checked_sum(weights: impl Iterator<Item = Self>) -> Option<Self>;
    }

    impl Gain for i64 {
        const FLOAT: bool = false;

        #[inline]
        fn gain(self) -> Option<u64> {
            Some(self.max(0) as u64)
        }

        fn from_gain(gain: u64) -> Option<Self> {
            gain.try_into().ok()
        }

        fn checked_sum(weights: impl Iterator<Item = Self>) -> Option<Self> {
            weights.map(i128::from).sum::<i128>().try_into().ok()
        }
    }

    impl Gain for f64 {
        const FLOAT: bool = true;

        #[inline]
        fn gain(self) -> Option<u64> {
            self.is_finite().then_some(if self > 0.0 { self.to_bits() } else { 0 })
        }

        fn from_gain(gain: u64) -> Option<Self> {
            Some(f64::from_bits(gain)).filter(|weight| weight.is_finite())
        }

        fn checked_sum(weights: impl Iterator<Item = Self>) -> Option<Self> {
            Some(weights.fold(0.0, |sum, weight| sum + weight)).filter(|sum| sum.is_finite())
        }
    }
}

/// A set of vertices and its weight.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Selection<W> {
    /// An independent set from left to right; a cover in ascending order.
    pub members: Vec<Vertex>,
    /// The sum of the members' weights, in that order.
    pub weight: W,
    /// The algorithm that ran.
    pub variant: Variant,
}

/// The independent set of greatest weight, from left to right: the best chain. `weights[v]` is vertex `v`'s.
///
/// It has no member of zero or negative weight, so it may be empty. Among equally heavy sets it is the one whose
/// last member starts furthest right on the top line (of equal starts, the later row), and so on backwards.
/// Every variant and number of threads gives the same members.
///
/// The model, work and depth are the [`Variant`]'s, followed by one sequential walk back for the members. Where all
/// weights are one integer, the sweep is patience sorting. The space is O(n).
/// A small model never wakes the thread pool, so many can be solved side by side.
///
/// Source: Ilić and Ilić, "On vertex covers and matching number of trapezoid graphs", section 3.1, with weights in place of 1.
///
/// # Errors
///
/// A [`WeightError`] if the weights do not match the shapes, one is not finite, or the total overflows; or if
/// [`Variant::Transfer`] was asked for and the model is too wide.
///
/// ```
/// use pram::counting::{Variant, heaviest_independent_set};
/// use pram::model::{TrapezoidModel, Vertex};
///
/// // The best chain need not end at the last shape.
/// let model = TrapezoidModel::new(&[[0, 49, 0, 49], [45, 54, 45, 54]])?;
/// let best = heaviest_independent_set(&model, &[50, 10], Variant::Auto)?;
/// assert_eq!((best.members, best.weight), (vec![Vertex(0)], 50));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn heaviest_independent_set<W: Weight>(
    model: &TrapezoidModel,
    weights: &[W],
    variant: Variant,
) -> Result<Selection<W>, WeightError> {
    let common = common_gain(model, weights)?;
    let by_position = || {
        blocks::tabulate(model.len(), |shape| weights[model.order.vertex(shape).index()].gain().unwrap_or(0))
    };
    // Matrices would add floats in another order, and so round them differently.
    let variant = if W::FLOAT && variant == Variant::Transfer { Variant::Sweep } else { variant };
    let plan = if W::FLOAT { None } else { Plan::choose(model, variant, rayon::current_num_threads(), 1)? };
    let ((gain, chain), variant) = match (plan, common, variant) {
        (Some(plan), Some(each), _) => {
            let (size, chain) = thin::chain(&plan, model.len(), None);
            ((size.saturating_mul(each), chain), Variant::Transfer)
        }
        (Some(plan), None, _) => (thin::chain(&plan, model.len(), Some(&by_position())), Variant::Transfer),
        (None, Some(each), Variant::Auto | Variant::Parallel | Variant::Sweep) => {
            let chain = patience::longest_chain(model);
            ((each.saturating_mul(chain.len() as u64), chain), Variant::Sweep)
        }
        _ => {
            let variant = variant.resolve(model, 1);
            (heaviest_chain(model, &by_position(), W::FLOAT, variant), variant)
        }
    };
    let members = blocks::tabulate(chain.len(), |k| model.order.vertex(chain[chain.len() - 1 - k] as usize));
    Ok(Selection { members, weight: W::from_gain(gain).ok_or(WeightError::Overflow)?, variant })
}

/// The gain, and the positions from the right. An overflow leaves a word above every true gain.
fn heaviest_chain(model: &TrapezoidModel, gains: &[u64], floats: bool, variant: Variant) -> (u64, Vec<u32>) {
    let add = |x: u64, y: u64| match floats {
        true => (f64::from_bits(x) + f64::from_bits(y)).to_bits(),
        false => x.saturating_add(y),
    };
    let before: Vec<AtomicU64> = memory::zeroed(model.len());
    let step = |shape: usize, heaviest| {
        before[shape].store(heaviest, Relaxed);
        add(heaviest, gains[shape])
    };
    let heaviest = recurrence::solve(model, &Maximum, step, variant);

    // A shape's predecessors all have earlier positions, so one scan from the right finds the whole chain.
    let (mut members, mut wanted, mut next) = (Vec::new(), heaviest, None);
    for shape in (0..model.len()).rev() {
        let before = before[shape].load(Relaxed);
        if add(before, gains[shape]) == wanted
            && gains[shape] > 0
            && next.is_none_or(|next| model.left_of(shape, next))
        {
            members.push(shape as u32);
            (wanted, next) = (before, Some(shape));
        }
    }
    (heaviest, members)
}

/// The vertex cover of least weight, in ascending order: all but the [`heaviest_independent_set`].
///
/// It holds every vertex of zero or negative weight.
///
/// # Errors
///
/// As for [`heaviest_independent_set`], and also if the cover's own weight overflows.
///
/// ```
/// use pram::counting::{Variant, lightest_vertex_cover};
/// use pram::model::{TrapezoidModel, Vertex};
///
/// let path = TrapezoidModel::from_intervals(&[[0, 2], [2, 4], [4, 6]])?;
/// let cover = lightest_vertex_cover(&path, &[0.5, 2.0, 0.25], Variant::Auto)?;
/// assert_eq!((cover.members, cover.weight), (vec![Vertex(0), Vertex(2)], 0.75));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn lightest_vertex_cover<W: Weight>(
    model: &TrapezoidModel,
    weights: &[W],
    variant: Variant,
) -> Result<Selection<W>, WeightError> {
    let independent = heaviest_independent_set(model, weights, variant)?;
    let is_left_out: Vec<AtomicBool> = memory::zeroed(model.len());
    blocks::for_each(independent.members.len(), &|block| {
        independent.members[block].iter().for_each(|member| is_left_out[member.index()].store(true, Relaxed));
    });
    let members = compact(model.len(), |row| (!is_left_out[row].load(Relaxed)).then_some(Vertex(row as u32)));
    let weight =
        W::checked_sum(members.iter().map(|member| weights[member.index()])).ok_or(WeightError::Overflow)?;
    Ok(Selection { members, weight, variant: independent.variant })
}

/// Checks the weights, and gives their gain if all are the same positive integer.
fn common_gain<W: Weight>(model: &TrapezoidModel, weights: &[W]) -> Result<Option<u64>, WeightError> {
    if weights.len() != model.len() {
        return Err(WeightError::Length { weights: weights.len(), shapes: model.len() });
    }
    if W::FLOAT {
        return match reduce(weights.len(), Min, |row| weights[row].gain().map_or(row, |_| usize::MAX)) {
            usize::MAX => Ok(None),
            row => Err(WeightError::NotFinite { vertex: Vertex(row as u32) }),
        };
    }
    let Some(&first) = weights.first().filter(|&first| weights.last() == Some(first)) else {
        return Ok(None);
    };
    let alike =
        blocks::map(weights.len(), &|rows| weights[rows].iter().fold(true, |all, &w| all & (w == first)));
    Ok(first.gain().filter(|&gain| gain > 0 && !alike.contains(&false)))
}
