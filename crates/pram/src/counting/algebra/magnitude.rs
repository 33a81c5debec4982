//! Approximate counts: floats whose exponent cannot overflow.

use std::f64::consts::LOG10_2;
use std::fmt;

use super::{Chains, Monoid, Quad, Tally};

const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;
const EXPONENT_BIAS: i64 = 1023;

/// A count to about the precision of an `f64`, of any size.
///
/// On `n` shapes its relative error is below `n · 2^-45`. It prints as an integer below 10^15, where it is exact,
/// and as six significant digits from there on: `1.30564e26`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Magnitude {
    // The value is `mantissa · 2^exponent`. A sum leaves the mantissa above 2; each step of the recurrence
    // brings it back. No count lies between 0 and 1, so zero can have the least exponent, 0.
    mantissa: f64,
    exponent: i64,
}

impl Magnitude {
    pub(crate) const ZERO: Self = Self { mantissa: 0.0, exponent: 0 };
    pub(crate) const ONE: Self = Self { mantissa: 1.0, exponent: 0 };

    /// The logarithm to base 2.
    pub fn log2(self) -> f64 {
        self.mantissa.log2() + self.exponent as f64
    }

    /// The logarithm to base 10.
    pub fn log10(self) -> f64 {
        self.log2() * LOG10_2
    }

    /// The same value with a mantissa below 2, so that equal values compare equal.
    #[inline(always)]
    pub(crate) fn normalized(self) -> Self {
        let excess = ((self.mantissa.to_bits() >> FRACTION_BITS) as i64 - EXPONENT_BIAS).max(0);
        Self { mantissa: self.mantissa * halved(excess), exponent: self.exponent + excess }
    }

    #[inline(always)]
    pub(crate) fn plus(self, other: Self) -> Self {
        let exponent = self.exponent.max(other.exponent);
        let (x, y) = (halved(exponent - self.exponent), halved(exponent - other.exponent));
        Self { mantissa: self.mantissa * x + other.mantissa * y, exponent }
    }

    #[inline(always)]
    pub(crate) fn times(self, other: Self) -> Self {
        Self { mantissa: self.mantissa * other.mantissa, exponent: self.exponent + other.exponent }
            .normalized()
    }
}

/// `2^-times`, or 0 where that is too small for a normal float.
#[inline(always)]
fn halved(times: i64) -> f64 {
    f64::from_bits(((EXPONENT_BIAS - times).max(0) as u64) << FRACTION_BITS)
}

impl fmt::Display for Magnitude {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let log = self.log10();
        if log < 15.0 {
            return write!(f, "{:.0}", self.mantissa / halved(self.exponent));
        }
        let (leading, power) = (format!("{:.5}", 10f64.powf(log.fract())), log as u64);
        if leading.starts_with("10") {
            write!(f, "1.00000e{}", power + 1)
        } else {
            write!(f, "{leading}e{power}")
        }
    }
}

/// Plain sums.
pub(crate) struct MagnitudeSums;

impl Monoid for MagnitudeSums {
    type Value = Magnitude;
    type Node = Quad<Magnitude>;
    const BRANCHLESS: bool = true;

    #[inline(always)]
    fn zero(&self) -> Magnitude {
        Magnitude::default()
    }

    #[inline(always)]
    fn add(&self, sum: &mut Magnitude, term: &Magnitude) {
        *sum = sum.plus(*term);
    }

    #[inline(always)]
    fn tidy(&self, sum: Magnitude) -> Magnitude {
        sum.normalized()
    }
}

impl Chains for MagnitudeSums {
    #[inline(always)]
    fn or_empty(&self, chains: Magnitude) -> Magnitude {
        chains.plus(Magnitude::ONE)
    }

    #[inline(always)]
    fn join(&self, left: &Magnitude, right: &Magnitude) -> Magnitude {
        left.times(*right)
    }

    #[inline(always)]
    fn append(&self, before: Magnitude, _: usize) -> Magnitude {
        self.or_empty(before).normalized()
    }
}

/// Tallies as two plain sums. In the second, each shape weighs `2^(2^32)`. That is so much more than any count
/// that shorter chains round to nothing, and the high half of the exponent is the size of the longest.
pub(crate) struct MagnitudeTallies;

const SIZE_SHIFT: u32 = 32;

impl MagnitudeTallies {
    pub(crate) fn tally(sums: [Magnitude; 2]) -> Tally<Magnitude, u32> {
        let [all, graded] = sums.map(Magnitude::normalized);
        let longest = Magnitude { exponent: graded.exponent % (1 << SIZE_SHIFT), ..graded };
        Tally { all, size: (graded.exponent >> SIZE_SHIFT) as u32, longest }
    }
}

impl Monoid for MagnitudeTallies {
    type Value = [Magnitude; 2];
    type Node = Quad<Self::Value>;
    const BRANCHLESS: bool = true;

    #[inline(always)]
    fn zero(&self) -> Self::Value {
        Default::default()
    }

    #[inline]
    fn add(&self, sum: &mut Self::Value, term: &Self::Value) {
        *sum = [sum[0].plus(term[0]), sum[1].plus(term[1])];
    }
}

impl Chains for MagnitudeTallies {
    fn rounds(&self) -> bool {
        true
    }

    #[inline(always)]
    fn or_empty(&self, [all, graded]: Self::Value) -> Self::Value {
        [all.plus(Magnitude::ONE), graded.plus(Magnitude::ONE)]
    }

    #[inline(always)]
    fn join(&self, left: &Self::Value, right: &Self::Value) -> Self::Value {
        [left[0].times(right[0]), left[1].times(right[1])]
    }

    #[inline(always)]
    fn append(&self, before: Self::Value, _: usize) -> Self::Value {
        self.join(
            &self.or_empty(before),
            &[Magnitude::ONE, Magnitude { mantissa: 1.0, exponent: 1 << SIZE_SHIFT }],
        )
    }
}
