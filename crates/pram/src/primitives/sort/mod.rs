//! Stable sorting: of numbers with their indices, and of any items by comparison.

mod comparison;
mod local;
mod radix;
mod spread;

pub use comparison::sort_by;

use super::blocks::stage;
use super::{Coordinate, Indexed, assert_indexable, blocks, reduce};

/// `key(0..len)` in ascending order, each with its index. Ties keep their order.
///
/// A radix sort that needs no memory beyond its result, unless the keys cluster. Panics if `len` is more than
/// `u32::MAX`. `key` is called more than once for an index, and must give the same key each time.
///
/// ```
/// use pram::primitives::{Indexed, sort};
///
/// let x = [7, 2, 7];
/// assert_eq!(sort(3, |i| x[i]), [Indexed::new(2, 1), Indexed::new(7, 0), Indexed::new(7, 2)]);
/// ```
pub fn sort(len: usize, key: impl Fn(usize) -> u32 + Sync) -> Vec<Indexed> {
    assert_indexable(len);
    let word = inlined(
        #[inline(always)]
        move |i| u64::from(key(i)) << 32 | i as u64,
    );
    let invert_indices = |words: &mut [u64]| words.iter_mut().for_each(|word| *word ^= u64::from(u32::MAX));
    bytemuck::cast_vec(radix::sort(len, 32, &|start, tile| stage(tile, start, &word), &invert_indices))
}

/// The indices `0..len` in the order of their keys. Ties keep their order, and a NaN goes to one end.
///
/// `len` and `key` are as for [`sort`].
///
/// ```
/// let x = [0.5, -2.0, 0.5, 1e300];
/// assert_eq!(pram::primitives::argsort(4, |i| x[i]), [1, 0, 2, 3]);
/// ```
pub fn argsort<C: Coordinate>(len: usize, key: impl Fn(usize) -> C + Sync) -> Vec<u32> {
    assert_indexable(len);
    let key = &inlined(
        #[inline(always)]
        move |i| key(i).key(),
    );
    let bounds = super::monoid((u64::MAX, 0), |x: &(u64, u64), y| (x.0.min(y.0), x.1.max(y.1)));
    let (low, high) = reduce(
        len,
        bounds,
        #[inline(always)]
        |i| (key(i), key(i)),
    );

    // A word holds an index and as many of its key's leading bits as fit. The rest only settle ties.
    let index_bits = bit_length(len as u64);
    let dropped = (bit_length(high.saturating_sub(low)) + index_bits).saturating_sub(u64::BITS);
    let index_of = |word: u64| (word & ((1 << index_bits) - 1)) as usize;
    let word = inlined(
        #[inline(always)]
        move |i| key(i).wrapping_sub(low) >> dropped << index_bits | i as u64,
    );
    let settle_ties = |words: &mut [u64]| {
        if dropped == 0 {
            return;
        }
        let are_tied = move |x: u64, y: u64| (x ^ y) >> index_bits == 0;
        let mut end = 0;
        while let Some(start) = local::next_pair(words, end, are_tied) {
            end = start + words[start..].iter().take_while(|&&word| are_tied(word, words[start])).count();
            let tied = &mut words[start..end];
            let rest = |i: usize| key(i).wrapping_sub(low) & ((1 << dropped) - 1);
            tied.iter_mut()
                .for_each(|word| *word = rest(index_of(*word)) << index_bits | index_of(*word) as u64);
            radix::sort_again(tied, index_bits, &|_| {});
        }
    };
    let words = radix::sort(len, index_bits, &|start, tile| stage(tile, start, &word), &settle_ties);
    blocks::tabulate(len, |at| index_of(words[at]) as u32)
}

/// A closure can have an attribute only as an argument.
fn inlined<F: Fn(usize) -> u64>(closure: F) -> F {
    closure
}

fn bit_length(number: u64) -> u32 {
    u64::BITS - number.leading_zeros()
}
