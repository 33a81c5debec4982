//! The numbers that chains are counted in.

use dashu_int::ops::BitTest;
use dashu_int::{UBig, Word};

use crate::counting::Magnitude;
use crate::machine::Value;

/// Polynomials with fewer coefficients are multiplied term by term.
const PACKED_FROM: usize = 16;

pub(crate) trait Numbers: Sync + Sized {
    type Number: Value;
    const ZERO: Self::Number;
    const ONE: Self::Number;

    /// Whether a number may be longer than a few words.
    const GROWS: bool = false;

    fn add(&self, sum: &mut Self::Number, term: &Self::Number);

    fn mul(&self, left: &Self::Number, right: &Self::Number) -> Self::Number;

    /// Brings a sum back to the form in which it can be added to many times more.
    #[inline(always)]
    fn tidy(&self, _: &mut Self::Number) {}

    /// The product of two polynomials, neither of which is empty.
    fn convolve(&self, left: &[Self::Number], right: &[Self::Number]) -> Vec<Self::Number> {
        term_by_term(self, left, right)
    }
}

fn term_by_term<N: Numbers>(numbers: &N, left: &[N::Number], right: &[N::Number]) -> Vec<N::Number> {
    let mut product = vec![N::ZERO; left.len() + right.len() - 1];
    for (power, x) in left.iter().enumerate() {
        for (sum, y) in product[power..].iter_mut().zip(right) {
            numbers.add(sum, &numbers.mul(x, y));
        }
    }
    product
}

/// Remainders modulo the number held, which is from 2 to 2^63.
pub(crate) struct Modulo(pub(crate) u64);

impl Numbers for Modulo {
    type Number = u64;
    const ZERO: u64 = 0;
    const ONE: u64 = 1;

    #[inline(always)]
    fn add(&self, sum: &mut u64, term: &u64) {
        let total = *sum + term;
        *sum = total.min(total.wrapping_sub(self.0));
    }

    fn mul(&self, left: &u64, right: &u64) -> u64 {
        (u128::from(*left) * u128::from(*right) % u128::from(self.0)) as u64
    }

    fn convolve(&self, left: &[u64], right: &[u64]) -> Vec<u64> {
        if left.len().min(right.len()) < PACKED_FROM {
            return term_by_term(self, left, right);
        }
        let [left, right] =
            [left, right].map(|factor| Vec::from_iter(factor.iter().copied().map(UBig::from)));
        Integers.convolve(&left, &right).iter().map(|coefficient| coefficient % self.0).collect()
    }
}

/// Integers for a stretch of up to [`Words::SHAPES`] shapes.
pub(crate) struct Words;

impl Words {
    /// There are no more chains than subsets.
    pub(crate) const SHAPES: usize = u128::BITS as usize - 1;
}

impl Numbers for Words {
    type Number = u128;
    const ZERO: u128 = 0;
    const ONE: u128 = 1;

    #[inline(always)]
    fn add(&self, sum: &mut u128, term: &u128) {
        *sum += term;
    }

    fn mul(&self, left: &u128, right: &u128) -> u128 {
        left * right
    }
}

/// Integers of any size, with Schönhage and Strassen's multiplication for the longest.
pub(crate) struct Integers;

impl Numbers for Integers {
    type Number = UBig;
    const ZERO: UBig = UBig::ZERO;
    const ONE: UBig = UBig::ONE;
    const GROWS: bool = true;

    #[inline]
    fn add(&self, sum: &mut UBig, term: &UBig) {
        *sum += term;
    }

    fn mul(&self, left: &UBig, right: &UBig) -> UBig {
        left * right
    }

    /// Kronecker's substitution: one product of integers in which the coefficients lie too far apart to meet.
    fn convolve(&self, left: &[UBig], right: &[UBig]) -> Vec<UBig> {
        let terms = left.len().min(right.len());
        if terms < PACKED_FROM {
            return term_by_term(self, left, right);
        }
        let bits = |factor: &[UBig]| factor.iter().map(UBig::bit_len).max().unwrap_or(0);
        let spacing = (bits(left) + bits(right) + terms.ilog2() as usize + 1).div_ceil(Word::BITS as usize);
        let pack = |factor: &[UBig]| {
            let mut words = vec![0; factor.len() * spacing];
            for (place, coefficient) in words.chunks_mut(spacing).zip(factor) {
                place[..coefficient.as_words().len()].copy_from_slice(coefficient.as_words());
            }
            UBig::from_words(&words)
        };
        let packed = pack(left) * pack(right);
        let mut product: Vec<_> = packed.as_words().chunks(spacing).map(UBig::from_words).collect();
        product.resize(left.len() + right.len() - 1, UBig::ZERO);
        product
    }
}

/// Floats whose exponent cannot overflow.
pub(crate) struct Magnitudes;

impl Numbers for Magnitudes {
    type Number = Magnitude;
    const ZERO: Magnitude = Magnitude::ZERO;
    const ONE: Magnitude = Magnitude::ONE;

    #[inline(always)]
    fn add(&self, sum: &mut Magnitude, term: &Magnitude) {
        *sum = sum.plus(*term);
    }

    /// A zero must not take on the other factor's exponent, with which it would swamp a later sum.
    #[inline]
    fn mul(&self, left: &Magnitude, right: &Magnitude) -> Magnitude {
        if *left == Self::ZERO || *right == Self::ZERO { Self::ZERO } else { left.times(*right) }
    }

    #[inline(always)]
    fn tidy(&self, number: &mut Magnitude) {
        *number = number.normalized();
    }
}
