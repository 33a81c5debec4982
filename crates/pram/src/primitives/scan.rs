//! Prefix sums in a single pass over memory.

use std::ops::Range;
use std::sync::{Mutex, OnceLock};

use super::blocks::{self, BLOCK, Cells, TILE, lock, stage};
use super::kernels::Manner;
use super::reduce::fold;
use super::relay::Relay;
use super::{Monoid, Segmented};

/// An output of this many bytes would only push the input out of the cache, so it is written past it.
const STREAM_FROM: usize = 32 << 20;

/// Prefix sums under any [`Monoid`]: which kind, and the ways to run them.
///
/// One pass over memory, with vector kernels for [`Sum`](super::Sum), [`Min`](super::Min) and
/// [`Max`](super::Max) of 32-bit and 64-bit integers and for [`MaxWithIndex`](super::MaxWithIndex). The same
/// value describes a scan to [`Machine::scan`](crate::machine::Machine::scan).
///
/// ```
/// use pram::primitives::{Max, Scan, Sum};
///
/// let x = [3, 1, 4, 1];
/// assert_eq!(Scan::inclusive(Sum).to_vec(&x), [3, 4, 8, 9]);
/// assert_eq!(Scan::exclusive(Sum).carry(100).to_vec(&x), [100, 103, 104, 108]);
/// assert_eq!(Scan::inclusive(Max).reverse().to_vec(&x), [4, 4, 4, 1]);
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use = "a scan does nothing until it is run"]
pub struct Scan<O, T> {
    monoid: O,
    pub(crate) carry: T,
    pub(crate) exclusive: bool,
    pub(crate) reverse: bool,
}

impl<T: Clone + Send + Sync, O: Monoid<T>> Scan<O, T> {
    /// Each sum includes its own item.
    pub fn inclusive(monoid: O) -> Self {
        Self { carry: monoid.identity(), monoid, exclusive: false, reverse: false }
    }

    /// Each sum stops short of its own item.
    pub fn exclusive(monoid: O) -> Self {
        Self { exclusive: true, ..Self::inclusive(monoid) }
    }

    /// Suffix sums. Operands keep their left-to-right order, and the carry stands after the last item.
    pub fn reverse(self) -> Self {
        Self { reverse: true, ..self }
    }

    /// Starts from `carry`, such as the total of an earlier batch, in place of the identity.
    pub fn carry(self, carry: T) -> Self {
        Self { carry, ..self }
    }

    /// The sums of `items`.
    pub fn to_vec(&self, items: &[T]) -> Vec<T> {
        self.map(items.len(), |i| items[i].clone(), |_, sum| sum).0
    }

    /// Replaces `items` by their sums, and returns the total, carry included.
    pub fn in_place(&self, items: &mut [T]) -> T {
        let manner = Manner { ahead: blocks::stride(items.len()), ..Manner::default() };
        let (len, parts) = (items.len(), Vec::from_iter(items.chunks_mut(BLOCK).map(Mutex::new)));
        self.run(
            len,
            &|block| {
                let items: &[T] = &lock(&parts[block]);
                fold(0..items.len(), &self.monoid, &|i| items[i].clone())
            },
            &|block, carry| self.sweep(None, &mut lock(&parts[block]), carry, manner),
        )
    }

    /// Writes the sums of `items` to `sums`, and returns the total. Panics if the lengths differ.
    ///
    /// ```
    /// # use pram::primitives::{Scan, Sum};
    /// let mut sums = [0; 3];
    /// assert_eq!(Scan::inclusive(Sum).write_to(&[1, 2, 3], &mut sums), 6);
    /// assert_eq!(sums, [1, 3, 6]);
    /// ```
    pub fn write_to(&self, items: &[T], sums: &mut [T]) -> T {
        assert_eq!(items.len(), sums.len(), "a scan has as many sums as items");
        let manner = Manner {
            streams: size_of_val(sums) >= STREAM_FROM,
            ahead: blocks::stride(items.len()),
            ..Manner::default()
        };
        let part = |block| &items[blocks::range(block, items.len())];
        let sums = Vec::from_iter(sums.chunks_mut(BLOCK).map(Mutex::new));
        self.run(
            items.len(),
            &|block| {
                let items = part(block);
                fold(0..items.len(), &self.monoid, &|i| items[i].clone())
            },
            &|block, carry| self.sweep(Some(part(block)), &mut lock(&sums[block]), carry, manner),
        )
    }

    /// Map, scan and map in one pass: `output(i, sum)` for the sums of `input(0..len)`, and the total.
    ///
    /// ```
    /// # use pram::primitives::{Scan, Sum};
    /// let words = ["to", "be", "or"];
    /// let (spans, total) = Scan::exclusive(Sum).map(3, |i| words[i].len(), |i, at| at..at + words[i].len());
    /// assert_eq!((spans, total), (vec![0..2, 2..4, 4..6], 6));
    /// ```
    pub fn map<U: Send>(
        &self,
        len: usize,
        input: impl Fn(usize) -> T + Sync,
        output: impl Fn(usize, T) -> U + Sync,
    ) -> (Vec<U>, T) {
        let sum = |block| fold(blocks::range(block, len), &self.monoid, &input);
        let finish = |block: Range<usize>, cells: &mut Cells<'_, U>, mut carry: T| {
            if blocks::is_parallel(len) && !self.reverse {
                cells.fault_in_ahead(len - block.start);
            }
            // Outputs are written forwards, so a reverse scan sums its whole block first.
            let mut tile =
                vec![self.monoid.identity(); if self.reverse { block.len() } else { block.len().min(TILE) }];
            for start in block.clone().step_by(tile.len()) {
                tile.truncate(block.end - start);
                stage(&mut tile, start, &input);
                carry = self.sweep(None, &mut tile, carry, Manner::default());
                let (sums, output) = (&tile[..], &output);
                cells.extend_wide(
                    sums.len(),
                    #[inline(always)]
                    move |at| output(start + at, sums[at].clone()),
                );
            }
            carry
        };
        let mut total = None;
        let outputs = blocks::build_in_any_order(len, &mut |cells| {
            let finish = |block, carry| finish(blocks::range(block, len), &mut lock(&cells[block]), carry);
            total = Some(self.run(len, &sum, &finish));
        });
        (outputs, total.expect("the scan has run"))
    }

    /// The sums within each segment of `items`. A segment starts at every set flag, and the carry joins the
    /// first segment that the scan meets. Panics if the lengths differ.
    ///
    /// ```
    /// # use pram::primitives::{Scan, Sum};
    /// let starts = [true, false, true, false];
    /// assert_eq!(Scan::inclusive(Sum).segmented(&[1, 2, 3, 4], &starts), [1, 3, 3, 7]);
    /// assert_eq!(Scan::exclusive(Sum).reverse().segmented(&[1, 2, 3, 4], &starts), [2, 0, 4, 0]);
    /// ```
    pub fn segmented(&self, items: &[T], starts: &[bool]) -> Vec<T> {
        assert_eq!(items.len(), starts.len(), "a segmented scan has a flag for each item");
        let len = items.len();
        // The scan runs forwards over the items in its own order, and `extend` restores theirs.
        let turn = |i: usize| if self.reverse { len - 1 - i } else { i };
        let restarts = |place: usize| place > 0 && starts[turn(place) + usize::from(self.reverse)];
        let monoid = Segmented(super::monoid(self.monoid.identity(), |sum, item| self.extend(sum, item)));
        let scan =
            Scan { monoid, carry: (false, self.carry.clone()), exclusive: self.exclusive, reverse: false };
        let (mut sums, _) = scan.map(
            len,
            |place| (restarts(place), items[turn(place)].clone()),
            |place, (_, sum)| if self.exclusive && restarts(place) { self.monoid.identity() } else { sum },
        );
        if self.reverse {
            sums.reverse();
        }
        sums
    }

    /// `sum` with `item` added on the side to which the scan moves.
    #[inline(always)]
    pub(crate) fn extend(&self, sum: &T, item: &T) -> T {
        if self.reverse { self.monoid.combine(item, sum) } else { self.monoid.combine(sum, item) }
    }

    /// Has `finish` scan each block of `0..len` from its carry, and returns what it returns for the last.
    fn run(
        &self,
        len: usize,
        sum: &(dyn Fn(usize) -> T + Sync),
        finish: &(dyn Fn(usize, T) -> T + Sync),
    ) -> T {
        let count = len.div_ceil(BLOCK);
        let turn = |place: usize| if self.reverse { count - 1 - place } else { place };
        // Only an exact operator may skip the blocks' sums: one thread must round as many threads do.
        if count <= 1 || (self.monoid.kernel().is_some() && !blocks::is_parallel(len)) {
            let mut carry = self.carry.clone();
            for place in 0..count {
                carry = finish(turn(place), carry);
            }
            return carry;
        }
        let total = OnceLock::new();
        let relay = Relay {
            carry: self.carry.clone(),
            extend: &|carry, sum| self.extend(carry, sum),
            sum: &|place| sum(turn(place)),
            finish: &|place, carry| {
                let carry = finish(turn(place), carry);
                if place + 1 == count {
                    let _ = total.set(carry);
                }
            },
        };
        relay.run(len, count);
        total.into_inner().expect("the last block was finished")
    }

    /// Scans `source`, or else `target`, into `target` on one thread, and returns the total.
    fn sweep(&self, source: Option<&[T]>, target: &mut [T], carry: T, manner: Manner) -> T {
        let (kernel, exclusive) = (self.monoid.kernel(), self.exclusive);
        if let (Some(kernel), false) = (&kernel, self.reverse) {
            return kernel.0(source, target, carry, Manner { exclusive, ..manner });
        }
        if let Some(source) = source {
            target.clone_from_slice(source);
        }
        let step = |sum: T, item: &mut T| {
            let next = self.extend(&sum, item);
            *item = if self.exclusive { sum } else { next.clone() };
            next
        };
        match kernel {
            Some(kernel) => {
                target.reverse();
                let total = kernel.0(None, target, carry, Manner { exclusive, ..Manner::default() });
                target.reverse();
                total
            }
            None if self.reverse => target.iter_mut().rfold(carry, step),
            None => target.iter_mut().fold(carry, step),
        }
    }
}
