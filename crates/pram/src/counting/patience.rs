//! The longest chain, which needs no sums.
//!
//! This is patience sorting, as Felsner, Müller and Wernisch extend it in "Trapezoid graphs and generalizations,
//! geometry and algorithms". It is sequential: O(n log n) time, and O(n) on scattered input.

use std::hint::select_unpredictable;

use fearless_simd::prelude::*;
use fearless_simd::u32x16;

use super::sweep::{Route, Waiting};
use crate::memory;
use crate::model::TrapezoidModel;
use crate::simd::vectorized;

/// Room is made for the piles that this many shapes may start.
const BATCH: usize = 1 << 10;

/// This many searches go before any of their stores, so that they overlap. Few of them are then out of date.
const RUN: usize = 32;

/// The positions of the longest chain, from the right. Each is the last that could stand there.
pub(super) fn longest_chain(model: &TrapezoidModel) -> Vec<u32> {
    let (levels, height) = levels(model);
    let (mut chain, mut next) = (Vec::with_capacity(height), None);
    for (start, levels) in (0..levels.len()).step_by(RUN).zip(levels.chunks(RUN)).rev() {
        let wanted = (height - chain.len()) as u32;
        if !levels.iter().fold(false, |any, level| any | (level + 1 == wanted)) {
            continue;
        }
        for (shape, &level) in (start..start + levels.len()).zip(levels).rev() {
            if level as usize + 1 + chain.len() == height
                && next.is_none_or(|next| model.left_of(shape, next))
            {
                chain.push(shape as u32);
                next = Some(shape);
            }
        }
    }
    chain
}

/// For each shape, the size of the longest chain before it; and the size of the longest of all.
pub(super) fn levels(model: &TrapezoidModel) -> (Vec<u32>, usize) {
    let mut piles = Piles::new(model.len());
    let mut levels = memory::zeroed(model.len());
    let route = Route::by_rank(model);
    if route.is_of_points() {
        // Each shape closes before the next opens, so the corners need no listing.
        for ((levels, c), d) in levels.chunks_mut(BATCH).zip(model.c.chunks(BATCH)).zip(model.d.chunks(BATCH))
        {
            piles.make_room(BATCH);
            vectorized!(simd => for ((levels, c), d) in levels.chunks_mut(RUN).zip(c.chunks(RUN)).zip(d.chunks(RUN)) {
                for (level, &c) in levels.iter_mut().zip(c) {
                    *level = piles.below(simd, piles.hint(c), c);
                }
                for ((level, &c), &d) in levels.iter_mut().zip(c).zip(d) {
                    *level = piles.confirm(simd, *level, c);
                    piles.lower(*level, d);
                }
            });
        }
        return (levels, piles.height());
    }
    let mut waiting = Waiting::of_zeros(&route);
    route.for_each_batch(&mut |corners| {
        piles.make_room(corners.len());
        // Opening and closing take the same steps, since no branch could predict which comes next.
        vectorized!(simd => for corners in corners.chunks(RUN) {
            let mut guesses = [0; RUN];
            for (guess, corner) in guesses.iter_mut().zip(corners) {
                *guess = piles.below(simd, piles.hint(corner.slot() as u32), corner.slot() as u32);
            }
            for (guess, corner) in guesses.into_iter().zip(corners) {
                let (rank, waiting) = (corner.slot() as u32, waiting.cell(corner.shape()));
                let found = piles.confirm(simd, guess, rank);
                piles.lower(*waiting, select_unpredictable(corner.closes(), rank, u32::MAX));
                *waiting = select_unpredictable(corner.closes(), *waiting, found);
                levels[corner.shape()] = *waiting;
            }
        });
    });
    (levels, piles.height())
}

/// For each level, the least `d` of a shape that has closed there. They ascend, and then are all `u32::MAX`.
struct Piles {
    tops: Vec<u32>,
    /// For each stretch of the bottom line, a number of tops known to lie before it.
    hints: Vec<u32>,
    shift: u32,
}

impl Piles {
    const WINDOW: usize = 16;

    /// Scattered shapes make 2√n piles, so a stretch holds one or two tops.
    fn new(n: usize) -> Self {
        let shift = (2 * n + 1).isqrt().ilog2();
        Self { tops: Vec::new(), hints: vec![0; ((2 * n) >> shift) + 2], shift }
    }

    fn height(&self) -> usize {
        self.tops.partition_point(|&top| top < u32::MAX)
    }

    fn make_room(&mut self, piles: usize) {
        self.tops.resize(self.tops.len().max(self.height() + piles + Self::WINDOW), u32::MAX);
    }

    #[inline(always)]
    fn hint(&self, rank: u32) -> u32 {
        self.hints[(rank >> self.shift) as usize]
    }

    /// How many tops are below `rank`, given that the first `known` are.
    #[inline(always)]
    fn below<S: Simd>(&self, simd: S, known: u32, rank: u32) -> u32 {
        let rest = &self.tops[known as usize..];
        let window = u32x16::from_slice(simd, &rest[..Self::WINDOW]);
        let more = window.simd_lt(u32x16::splat(simd, rank)).to_bitmask().count_ones();
        known + if more < Self::WINDOW as u32 { more } else { rest.partition_point(|&top| top < rank) as u32 }
    }

    /// [`below`](Self::below), given what it was a moment ago. Tops only fall, so it can only have grown.
    #[inline(always)]
    fn confirm<S: Simd>(&mut self, simd: S, guess: u32, rank: u32) -> u32 {
        let mut found = guess;
        if self.tops[guess as usize] < rank {
            std::hint::cold_path();
            found = self.below(simd, guess, rank);
        }
        self.hints[(rank >> self.shift) as usize + 1] = found;
        found
    }

    #[inline(always)]
    fn lower(&mut self, level: u32, rank: u32) {
        let top = &mut self.tops[level as usize];
        *top = rank.min(*top);
    }
}
