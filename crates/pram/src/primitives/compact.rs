//! Compaction in a single pass.

#![allow(unsafe_code)]

use std::mem::MaybeUninit;
use std::sync::Mutex;
use std::sync::atomic::{AtomicPtr, AtomicUsize, Ordering::Relaxed};

use super::blocks::{self, BLOCK};
use super::relay::Relay;
use crate::memory;

/// The values that `keep(0..len)` returns, in order. It is called once for each index.
///
/// ```
/// let x = [5, -1, 3];
/// assert_eq!(pram::primitives::compact(3, |i| (x[i] > 0).then_some(i)), [0, 2]);
/// ```
pub fn compact<T: Send>(len: usize, keep: impl Fn(usize) -> Option<T> + Sync) -> Vec<T> {
    concatenate(len, &|block| {
        let range = blocks::range(block, len);
        let mut kept = Vec::with_capacity(range.len());
        let (cells, mut count) = (kept.spare_capacity_mut(), 0);
        for i in range {
            // Every index writes, and only a kept item moves the count on, so there is no branch to mispredict.
            let item = keep(i);
            let is_kept = item.is_some();
            cells[count] = item.map_or(MaybeUninit::uninit(), MaybeUninit::new);
            count += usize::from(is_kept);
        }
        // SAFETY: each cell below `count` was last written with a kept item.
        unsafe { kept.set_len(count) };
        kept
    })
}

/// Joins what each block of `0..len` keeps, which is at most one item for each index.
fn concatenate<T: Send>(len: usize, kept: &(dyn Fn(usize) -> Vec<T> + Sync)) -> Vec<T> {
    // Pages past the last item are never touched, but a system may refuse even to promise them.
    let Some(mut all) = memory::try_reserved::<T>(len) else {
        return blocks::map(len, &|range| kept(range.start / BLOCK)).into_iter().flatten().collect();
    };
    let (start, total) = (AtomicPtr::new(all.as_mut_ptr()), AtomicUsize::new(0));
    let mut held = Vec::new();
    held.resize_with(len.div_ceil(BLOCK), Mutex::default);
    let relay = Relay {
        carry: 0,
        extend: &|before, count| before + count,
        sum: &|block| {
            let items = kept(block);
            let count = items.len();
            *blocks::lock(&held[block]) = items;
            count
        },
        finish: &|block, before| {
            let mut items: Vec<T> = std::mem::take(&mut blocks::lock(&held[block]));
            assert!(before + items.len() <= len);
            total.fetch_add(items.len(), Relaxed);
            // SAFETY: the range is within the capacity. `before` counts the items of all earlier blocks, so no
            // two blocks' ranges overlap. The items move, and their old vector forgets them.
            unsafe {
                items.as_ptr().copy_to_nonoverlapping(start.load(Relaxed).add(before), items.len());
                items.set_len(0);
            }
        },
    };
    relay.run(len, held.len());
    // SAFETY: every block was finished once, and their ranges tile the first `total` cells.
    unsafe { all.set_len(total.into_inner()) };
    all.shrink_to_fit();
    all
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_few_items_are_kept_of_more_than_could_be_reserved() {
        // Two items of 64 KiB, where room for all would be 256 TiB.
        let len = u32::MAX as usize;
        let kept = |block: usize| if block % 200_000 == 7 { vec![[block; 1 << 13]] } else { Vec::new() };
        assert!(concatenate(len, &kept).iter().map(|item| item[0]).eq([7, 200_007]));
    }
}
