//! The chance that a maker of inputs may use, which the audit can change one draw at a time.

use crate::primitives::Random;

/// A sequence of random draws, for a maker of inputs.
#[derive(Clone, Debug)]
pub struct Draws {
    random: Random,
    made: u64,
    change: Option<(u64, Change)>,
}

/// What becomes of one draw. The extremes move a maximum or a minimum, and a swap leaves a sum as it is.
#[derive(Clone, Copy, Debug)]
pub(super) enum Change {
    To(u64),
    SwapWithNext,
}

impl Draws {
    /// The sequence with this seed, to try a maker by itself.
    pub fn new(seed: u64) -> Self {
        Self { random: Random::new(seed), made: 0, change: None }
    }

    /// The same sequence from its start, but for one draw.
    pub(super) fn changed(&self, draw: u64, change: Change) -> Self {
        Self { made: 0, change: Some((draw, change)), ..*self }
    }

    pub(super) fn made(&self) -> u64 {
        self.made
    }

    /// 64 random bits.
    pub fn bits(&mut self) -> u64 {
        let draw = self.made;
        self.made += 1;
        match self.change {
            Some((at, Change::To(bits))) if at == draw => bits,
            Some((at, Change::SwapWithNext)) if at == draw => self.random.bits(draw + 1),
            Some((at, Change::SwapWithNext)) if at + 1 == draw => self.random.bits(at),
            _ => self.random.bits(draw),
        }
    }

    /// A number in `0..bound`. Panics if `bound` is 0.
    #[track_caller]
    pub fn below(&mut self, bound: usize) -> usize {
        Random::scale(self.bits(), bound)
    }

    /// A float that is at least 0 and less than 1.
    pub fn unit(&mut self) -> f64 {
        Random::fraction(self.bits())
    }

    /// `len` numbers in `0..bound`.
    pub fn numbers(&mut self, len: usize, bound: usize) -> Vec<usize> {
        (0..len).map(|_| self.below(bound)).collect()
    }

    /// The numbers `0..len` in a random order.
    pub fn permutation(&mut self, len: usize) -> Vec<usize> {
        let mut order = Vec::from_iter(0..len);
        (1..len).for_each(|i| order.swap(i, self.below(i + 1)));
        order
    }
}
