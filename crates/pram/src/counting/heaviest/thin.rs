//! The heaviest chain by transfer matrices, for integer weights.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use crate::counting::transfer::{Paths, Plan};
use crate::memory;

const LAST_BITS: u32 = u32::BITS;

/// The (max, +) semiring. A value is a chain's gain above [`LAST_BITS`] bits that hold its last position plus one, so
/// that of equal gains the later end wins. It has room for any sum of gains, and is negative if there is no chain.
struct Heaviest<'a> {
    /// By position. Without them, every gain is 1.
    gains: Option<&'a [u64]>,
    /// Where to note, for each shape, the end of the heaviest chain before it.
    previous: Option<&'a [AtomicU32]>,
}

impl Paths for Heaviest<'_> {
    type Value = i128;

    fn zero(&self) -> i128 {
        i128::MIN
    }

    fn one(&self) -> i128 {
        0
    }

    fn is_zero(&self, value: &i128) -> bool {
        *value < 0
    }

    #[inline(always)]
    fn add(&self, sum: &mut i128, term: &i128) {
        *sum = std::hint::select_unpredictable(*sum < *term, *term, *sum);
    }

    #[inline(always)]
    fn mul(&self, left: &i128, right: &i128) -> i128 {
        if *right == 0 { *left } else { (left >> LAST_BITS << LAST_BITS) + right }
    }

    /// A shape that gains nothing is left out: it weighs one.
    #[inline(always)]
    fn weigh(&self, value: &mut i128, shape: usize) {
        if let Some(previous) = self.previous {
            previous[shape].store(*value as u32, Relaxed);
        }
        let gain = self.gains.map_or(1, |gains| gains[shape]);
        if gain > 0 {
            *value =
                (*value >> LAST_BITS << LAST_BITS) + (i128::from(gain) << LAST_BITS | (shape as i128 + 1));
        }
    }
}

/// The chain's gain, or `u64::MAX` if that overflows, and its positions from the right.
pub(super) fn chain(plan: &Plan, shapes: usize, gains: Option<&[u64]>) -> (u64, Vec<u32>) {
    let previous: Vec<AtomicU32> = memory::zeroed(shapes);
    let best = plan.scan(&Heaviest { gains, previous: None }, &Heaviest { gains, previous: Some(&previous) });
    let (mut members, mut end) = (memory::reserved(shapes), best as u32);
    while let Some(shape) = end.checked_sub(1) {
        members.push(shape);
        memory::prefetch(&previous, (shape as usize).wrapping_sub(16 * memory::LOOKAHEAD));
        end = previous[shape as usize].load(Relaxed);
    }
    ((best >> LAST_BITS).try_into().unwrap_or(u64::MAX), members)
}
