//! Many threads pushing items on to linked stacks, one stack for each owner.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use super::lists::END;
use crate::memory;
use crate::primitives::blocks;

/// The owners whose items a thread holds back.
const HELD: usize = 64;

/// Stacks the items `0..len` by their `owner`, in no fixed order, and returns the top item of each stack.
/// `link(item, below)` is told once what lies below each item. [`END`] stands for no item and for no owner.
///
/// A thread holds back a short chain for each of its latest owners. The top of that stack arrives from memory
/// meanwhile, and threads seldom meet at the centre of a star.
#[inline]
pub(super) fn stack_by_owner(
    owners: usize,
    len: usize,
    owner: impl Fn(usize) -> u32 + Sync,
    link: impl Fn(u32, u32) + Sync,
) -> Vec<AtomicU32> {
    let tops = blocks::tabulate(owners, |_| AtomicU32::new(END));
    let is_shared = blocks::is_parallel(len);
    blocks::for_each(len, &|block| {
        let deliver = |[owner, top, bottom]: [u32; 3]| {
            if owner != END {
                let cell = &tops[owner as usize];
                let below = if is_shared { cell.swap(top, Relaxed) } else { replace(cell, top) };
                link(bottom, below);
            }
        };
        let mut held = [[END; 3]; HELD];
        for item in block {
            let (owner, item) = (owner(item), item as u32);
            let chain = &mut held[(owner.wrapping_mul(0x9E37_79B9) >> (32 - HELD.ilog2())) as usize];
            if owner == END {
                continue;
            }
            if chain[0] == owner {
                link(item, std::mem::replace(&mut chain[1], item));
            } else {
                memory::prefetch(&tops, owner as usize);
                deliver(std::mem::replace(chain, [owner, item, item]));
            }
        }
        held.into_iter().for_each(deliver);
    });
    tops
}

/// A swap that takes no lock, for a cell that no other thread uses.
#[inline]
fn replace(cell: &AtomicU32, value: u32) -> u32 {
    let old = cell.load(Relaxed);
    cell.store(value, Relaxed);
    old
}
