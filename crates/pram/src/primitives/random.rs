//! Random draws that do not depend on who makes them, or when.

/// A seeded sequence of random numbers, any of which can be had at once.
///
/// A draw is a function of the seed and an index, so processor `i` of a step takes draw `i`, and the result is
/// the same on both machines, for any number of threads and in every release. It touches no memory, so it costs
/// nothing on the simulator. The generator is SplitMix64, from Steele, Lea and Flood, *Fast Splittable
/// Pseudorandom Number Generators*. It is not fit for secrets.
///
/// ```
/// use pram::machine::{Machine, Native};
/// use pram::primitives::Random;
///
/// let round = Random::new(7).stream(0);
/// let dice = Native::new().pardo("dice", 100, |_, i| 1 + round.below(i as u64, 6)).into_vec();
/// assert!(dice.iter().all(|die| (1..=6).contains(die)));
/// assert_eq!(dice[99], 1 + round.below(99, 6));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Random {
    seed: u64,
}

impl Random {
    /// The sequence with this seed.
    pub const fn new(seed: u64) -> Self {
        Self { seed }
    }

    /// Another sequence, unrelated to this one: for a round of a loop, or a call of a recursion.
    #[must_use]
    pub const fn stream(self, number: u64) -> Self {
        Self::new(Self::new(!self.seed).bits(number))
    }

    /// Draw number `index`, as 64 bits.
    #[inline]
    pub const fn bits(self, index: u64) -> u64 {
        let mut bits = self.seed.wrapping_add(index.wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15));
        bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        bits ^ bits >> 31
    }

    /// Draw number `index`, as a number in `0..bound`. The chance of each is within 2⁻⁶⁴ of `1 / bound`.
    ///
    /// Panics if `bound` is 0.
    #[inline]
    #[track_caller]
    pub const fn below(self, index: u64, bound: usize) -> usize {
        Self::scale(self.bits(index), bound)
    }

    /// Draw number `index`, as a float that is at least 0 and less than 1.
    #[inline]
    pub const fn unit(self, index: u64) -> f64 {
        Self::fraction(self.bits(index))
    }

    #[inline]
    #[track_caller]
    pub(crate) const fn scale(bits: u64, bound: usize) -> usize {
        assert!(bound > 0, "no number can be drawn below 0");
        ((bits as u128 * bound as u128) >> 64) as usize
    }

    #[inline]
    pub(crate) const fn fraction(bits: u64) -> f64 {
        (bits >> 11) as f64 / (1u64 << 53) as f64
    }
}
