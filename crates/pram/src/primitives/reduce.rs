//! Reduction.

use std::ops::Range;

use super::{Monoid, blocks};
use crate::simd::wide;

/// Combines `item(0..len)` from left to right.
///
/// ```
/// use pram::primitives::{Sum, reduce};
///
/// let x = [1.5, 2.0, -0.5];
/// assert_eq!(reduce(x.len(), Sum, |i| x[i] * x[i]), 6.5);
/// ```
pub fn reduce<T: Send>(len: usize, monoid: impl Monoid<T>, item: impl Fn(usize) -> T + Sync) -> T {
    let sums = blocks::map(len, &|range| fold(range, &monoid, &item));
    combined(sums, &|left, right| monoid.combine(left, right)).unwrap_or_else(|| monoid.identity())
}

/// The closure is `dyn`, so that this is compiled once for a type.
#[inline(never)]
fn combined<T>(sums: Vec<T>, combine: &dyn Fn(&T, &T) -> T) -> Option<T> {
    sums.into_iter().reduce(|left, right| combine(&left, &right))
}

/// A reduction on one thread. The compiler vectorises it where that keeps the result.
#[inline(always)]
pub(super) fn fold<T>(range: Range<usize>, monoid: &impl Monoid<T>, item: &impl Fn(usize) -> T) -> T {
    if range.is_empty() {
        return monoid.identity();
    }
    wide(
        &mut [(); 0],
        (item, range.start),
        #[inline(always)]
        |_, item, _| {
            let mut sum = monoid.identity();
            for i in range {
                sum = monoid.combine(&sum, &item(i));
            }
            sum
        },
    )
}
