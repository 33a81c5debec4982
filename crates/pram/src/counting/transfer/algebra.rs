//! The semirings that transfer matrices are made of.
//!
//! A cell of a matrix may stand for no chain at all, and is multiplied like any other. The sweeps' semirings
//! never multiply such a value, and under a modulus cannot tell it from a count that has vanished.

use std::cmp::Ordering;
use std::hint::select_unpredictable;

use super::numbers::Numbers;
use crate::counting::algebra::{Chains, Tally};
use crate::machine::Value;

/// A semiring with a weight for each shape.
pub(crate) trait Paths: Sync {
    type Value: Value;

    /// Whether values grow with the model, so that one product can be worth a task.
    const GROWS: bool = false;

    fn zero(&self) -> Self::Value;

    fn one(&self) -> Self::Value;

    fn is_zero(&self, value: &Self::Value) -> bool;

    fn add(&self, sum: &mut Self::Value, term: &Self::Value);

    /// `left ⊗ right`. Neither is zero.
    fn mul(&self, left: &Self::Value, right: &Self::Value) -> Self::Value;

    /// Multiplies on the right by the weight of the shape at this position.
    fn weigh(&self, value: &mut Self::Value, shape: usize);
}

/// Any [`Chains`], with a zero of its own.
pub(crate) struct Optional<'a, C>(pub(crate) &'a C);

impl<C: Chains> Paths for Optional<'_, C> {
    type Value = Option<C::Value>;

    fn zero(&self) -> Self::Value {
        None
    }

    fn one(&self) -> Self::Value {
        Some(self.0.or_empty(self.0.zero()))
    }

    fn is_zero(&self, value: &Self::Value) -> bool {
        value.is_none()
    }

    #[inline]
    fn add(&self, sum: &mut Self::Value, term: &Self::Value) {
        match (sum, term) {
            (Some(sum), Some(term)) => self.0.add(sum, term),
            (sum, Some(_)) => sum.clone_from(term),
            (_, None) => {}
        }
    }

    fn mul(&self, left: &Self::Value, right: &Self::Value) -> Self::Value {
        Some(self.0.join(left.as_ref()?, right.as_ref()?))
    }

    #[inline]
    fn weigh(&self, value: &mut Self::Value, shape: usize) {
        if let Some(value) = value {
            *value = self.0.join(value, &self.0.append(self.0.zero(), shape));
        }
    }
}

/// Tallies. A negative size stands for no chain, and stays negative however many shapes are added to it.
pub(crate) struct Tallies<N>(pub(crate) N);

impl<N: Numbers> Paths for Tallies<N> {
    type Value = Tally<N::Number, i64>;
    const GROWS: bool = N::GROWS;

    #[inline(always)]
    fn zero(&self) -> Self::Value {
        Tally { all: N::ZERO, size: i64::MIN, longest: N::ZERO }
    }

    fn one(&self) -> Self::Value {
        Tally { all: N::ONE, size: 0, longest: N::ONE }
    }

    fn is_zero(&self, value: &Self::Value) -> bool {
        value.size < 0
    }

    #[inline(always)]
    fn add(&self, sum: &mut Self::Value, term: &Self::Value) {
        self.0.add(&mut sum.all, &term.all);
        if N::GROWS {
            match sum.size.cmp(&term.size) {
                Ordering::Less => sum.longest.clone_from(&term.longest),
                Ordering::Equal => self.0.add(&mut sum.longest, &term.longest),
                Ordering::Greater => {}
            }
        } else {
            let added = select_unpredictable(sum.size <= term.size, term.longest.clone(), N::ZERO);
            sum.longest = select_unpredictable(sum.size >= term.size, sum.longest.clone(), N::ZERO);
            self.0.add(&mut sum.longest, &added);
        }
        sum.size = sum.size.max(term.size);
    }

    fn mul(&self, left: &Self::Value, right: &Self::Value) -> Self::Value {
        let (all, longest) = (self.0.mul(&left.all, &right.all), self.0.mul(&left.longest, &right.longest));
        Tally { all, size: left.size + right.size, longest }
    }

    #[inline(always)]
    fn weigh(&self, value: &mut Self::Value, _: usize) {
        value.size += 1;
        self.0.tidy(&mut value.all);
        self.0.tidy(&mut value.longest);
    }
}

/// Polynomials in which each shape weighs `x`. The last coefficient is that of the longest chains, even if it is 0.
pub(crate) struct Polynomials<N>(pub(crate) N);

impl<N: Numbers> Paths for Polynomials<N> {
    type Value = Vec<N::Number>;
    const GROWS: bool = true;

    fn zero(&self) -> Self::Value {
        Vec::new()
    }

    fn one(&self) -> Self::Value {
        vec![N::ONE]
    }

    fn is_zero(&self, value: &Self::Value) -> bool {
        value.is_empty()
    }

    fn add(&self, sum: &mut Self::Value, term: &Self::Value) {
        sum.iter_mut().zip(term).for_each(|(sum, term)| self.0.add(sum, term));
        sum.extend_from_slice(term.get(sum.len()..).unwrap_or_default());
    }

    fn mul(&self, left: &Self::Value, right: &Self::Value) -> Self::Value {
        self.0.convolve(left, right)
    }

    fn weigh(&self, value: &mut Self::Value, _: usize) {
        if !value.is_empty() {
            value.iter_mut().for_each(|coefficient| self.0.tidy(coefficient));
            value.insert(0, N::ZERO);
        }
    }
}
