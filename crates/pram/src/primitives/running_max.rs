//! The exclusive [`MaxWithIndex`] scan of a slice, with the values and the indices in vectors of their own.
//!
//! A maximum soon forgets its carry. So each thread scans a long stretch as if nothing came before it, and only the
//! blocks whose carry that got wrong are scanned again: usually one a stretch, and at worst nearly all.

#![allow(unsafe_code)]

use std::mem::MaybeUninit;

use fearless_simd::prelude::*;

use super::blocks::{self, BLOCK};
use super::kernels::{Scanner, shifted};
use super::{Indexed, MaxWithIndex, Monoid};
use crate::memory;
use crate::simd::vectorized;

/// Few enough items that fetching ahead for a tile overlaps with the work on it. From the `spanning` benchmark.
const TILE: usize = 128;
const AHEAD: usize = 8 * TILE;

/// The fewest blocks in a stretch.
const STRETCH: usize = 16;

type Tile = [u32; TILE];

struct Block<'a, U> {
    start: usize,
    outputs: &'a mut [MaybeUninit<U>],
    before: Indexed,
    after: Indexed,
    flags: u32,
}

/// Maps each index, the largest of `carry` and the `values` before it, and the cells `beside` it, to an output and a flag.
/// Returns the outputs, the largest of all, and the number of flags set.
pub(crate) fn running_max<U: Copy + Send, B: Clone + Sync, const K: usize>(
    values: &[u32],
    beside: [&[B]; K],
    carry: Indexed,
    output: impl Fn(usize, Indexed, [B; K]) -> (U, bool) + Sync,
) -> (Vec<U>, Indexed, usize) {
    let scan =
        |block: &mut Block<'_, U>| vectorized!(simd => scan_block(simd, block, (values, beside), &output));
    let (len, mut outputs) = (values.len(), memory::reserved(values.len()));
    let block = |(start, outputs)| Block { start, outputs, before: carry, after: carry, flags: 0 };
    let mut all: Vec<_> = (0..len)
        .step_by(BLOCK)
        .zip(outputs.spare_capacity_mut()[..len].chunks_mut(BLOCK))
        .map(block)
        .collect();

    let stretches = if blocks::is_parallel(len) { 4 * rayon::current_num_threads() } else { 1 };
    let stretch = all.len().div_ceil(stretches).max(STRETCH);
    blocks::for_each_part(len, all.chunks_mut(stretch).collect(), &|_, stretch: &mut [Block<'_, U>]| {
        stretch.iter_mut().fold(carry, |before, block| {
            block.before = before;
            scan(block);
            block.after
        });
    });

    let (mut total, mut stale) = (carry, Vec::new());
    for block in &mut all {
        let guessed = std::mem::replace(&mut block.before, total);
        total = MaxWithIndex.combine(&total, &block.after);
        stale.extend((guessed != block.before).then_some(block));
    }
    blocks::for_each_part(stale.len() * BLOCK, stale, &|_, block| scan(block));
    let flags = all.iter().map(|block| block.flags as usize).sum();
    // SAFETY: the blocks cover the first `len` cells, each block was scanned, and a scan writes all its outputs.
    unsafe { outputs.set_len(len) };
    (outputs, total, flags)
}

#[inline(always)]
fn scan_block<S: Simd, U, B: Clone, const K: usize>(
    simd: S,
    block: &mut Block<'_, U>,
    (values, beside): (&[u32], [&[B]; K]),
    output: &impl Fn(usize, Indexed, [B; K]) -> (U, bool),
) {
    let (mut carry, mut flags) = (block.before, 0);
    for (start, outputs) in (block.start..).step_by(TILE).zip(block.outputs.chunks_mut(TILE)) {
        // The vector loop looks for values above the carry, and so would miss one that wins a tie with it.
        if outputs.len() < TILE || carry.index() as usize > start || simd.level().is_fallback() {
            for (at, cell) in (start..).zip(outputs) {
                let (value, flag) = output(at, carry, std::array::from_fn(|k| beside[k][at].clone()));
                cell.write(value);
                (carry, flags) = (
                    MaxWithIndex.combine(&carry, &Indexed::new(values[at], at as u32)),
                    flags + u32::from(flag),
                );
            }
            continue;
        }
        let (values, mut owner) = (tile(values, start), carry.index());
        let maxima = maxima_before(simd, values, carry.value());
        let beside: [&[B; TILE]; K] = std::array::from_fn(|k| tile(beside[k], start));
        let owners = owners(simd, [values, &maxima], start as u32, &mut owner);
        carry = Indexed::new(maxima[TILE - 1].max(values[TILE - 1]), owner);
        for at in 0..TILE {
            let largest = Indexed::new(maxima[at], owners[at]);
            let (value, flag) = output(start + at, largest, std::array::from_fn(|k| beside[k][at].clone()));
            outputs[at].write(value);
            flags += u32::from(flag);
        }
    }
    (block.after, block.flags) = (carry, flags);
}

#[inline(always)]
fn tile<T>(column: &[T], start: usize) -> &[T; TILE] {
    memory::prefetch_whole(column[start..].as_chunks::<TILE>().0, AHEAD / TILE);
    column[start..].first_chunk().expect("the arrays are equally long")
}

#[inline(always)]
fn maxima_before<S: Simd>(simd: S, values: &Tile, carry: u32) -> Tile {
    let (lanes, scanner) = (S::u32s::LEN, Scanner::<S, S::u32s>::new(simd, 0));
    let (mut maxima, mut largest) = ([0; TILE], S::u32s::splat(simd, carry));
    for (items, maxima) in values.chunks_exact(lanes).zip(maxima.chunks_exact_mut(lanes)) {
        let sums = scanner.inclusive(
            S::u32s::from_slice(simd, items),
            #[inline(always)]
            |x, y| x.max(y),
        );
        largest.max(shifted!(S::u32s, scanner.identities, sums, 1)).store_slice(maxima);
        largest = largest.max(scanner.last(sums));
    }
    maxima
}

/// The index of the last record before each item, where a record is a value above all before it.
#[inline(always)]
fn owners<S: Simd>(simd: S, [values, maxima]: [&Tile; 2], start: u32, owner: &mut u32) -> Tile {
    let (lanes, mut owners) = (S::u32s::LEN, [0; TILE]);
    let earlier_lanes = S::i32s::from_fn(simd, |lane| (1 << lane) - 1);
    for at in (0..TILE).step_by(lanes) {
        let [items, before] = [
            S::u32s::from_slice(simd, &values[at..][..lanes]),
            S::u32s::from_slice(simd, &maxima[at..][..lanes]),
        ];
        let (records, first) = (items.simd_gt(before).to_bitmask() as i32, start + at as u32);
        // The highest bit of each lane's mask is read off as the exponent of a float.
        let earlier = earlier_lanes & records;
        let last = (earlier.to_float::<S::f32s>().bitcast::<S::u32s>() >> 23) + first.wrapping_sub(127);
        earlier.simd_eq(0).select(S::u32s::splat(simd, *owner), last).store_slice(&mut owners[at..][..lanes]);
        *owner = std::hint::select_unpredictable(records == 0, *owner, first + (records | 1).ilog2());
    }
    owners
}
