//! From the numbers that label an edge list's vertices to the vertices themselves, in ascending order.

use pram::primitives::{Max, Scan, Sum, pool, reduce};
use rayon::prelude::*;

use crate::error::Parsed;
use crate::memory;

/// An end below this is a label's own number. Any other is this plus the place of a label that is text.
pub(super) const TEXT: u32 = 1 << 31;

/// Fewer ends than this are marked before the pool would wake.
const PARALLEL_FROM: usize = 1 << 17;

/// Turns each end into its vertex, and gives the numbers that occur.
pub(super) fn number_vertices(ends: &mut [u32]) -> Parsed<Vec<u32>> {
    let (largest, has_text) = survey(ends);
    let numbering = Numbering::of(ends, largest)?;
    if has_text || !numbering.is_identity() {
        numbering.renumber(ends);
    }
    Ok(numbering.numbers)
}

/// The largest plain number, and whether any end is not one.
pub(super) fn survey(ends: &[u32]) -> (u32, bool) {
    match reduce(ends.len(), Max, |at| ends[at]) {
        largest @ ..TEXT => (largest, false),
        _ => (reduce(ends.len(), Max, |at| if ends[at] < TEXT { ends[at] } else { 0 }), true),
    }
}

pub(super) struct Numbering {
    /// The plain numbers that occur, ascending.
    pub(super) numbers: Vec<u32>,
    /// For each 32 numbers: which occur, and how many smaller ones do. Empty if the numbers are too far apart for it.
    words: Vec<[u32; 2]>,
}

impl Numbering {
    pub(super) fn of(ends: &[u32], largest: u32) -> Parsed<Self> {
        let words = largest as usize / 32 + 1;
        memory::ensure_room(words.min(2 * ends.len()) * 12 + ends.len().min(32 * words) * 4)?;
        if words > 2 * ends.len() {
            let mut numbers: Vec<u32> = ends.iter().copied().filter(|&end| end < TEXT).collect();
            if ends.len() < PARALLEL_FROM {
                numbers.sort_unstable()
            } else {
                numbers.par_sort_unstable()
            }
            numbers.dedup();
            return Ok(Self { numbers, words: Vec::new() });
        }
        let present = present(ends, words);
        let (words, count) = Scan::exclusive(Sum).map(
            words,
            |word| present[word].count_ones(),
            |word, before| [present[word], before],
        );
        let mut numbers = pram::memory::zeroed(count as usize);
        memory::for_each_stretch(&mut numbers, &|start, numbers| {
            let first = words.partition_point(|word| word[1] as usize <= start).saturating_sub(1);
            let all = (first as u32..).zip(&words[first..]).flat_map(|(word, &[bits, _])| {
                let rest = std::iter::successors(Some(bits), |bits| Some(bits & bits.wrapping_sub(1)));
                rest.take_while(|&bits| bits != 0).map(move |bits| 32 * word + bits.trailing_zeros())
            });
            numbers
                .iter_mut()
                .zip(all.skip(start - words[first][1] as usize))
                .for_each(|(cell, number)| *cell = number);
        });
        Ok(Self { numbers, words })
    }

    /// Whether every number is its own vertex.
    pub(super) fn is_identity(&self) -> bool {
        self.numbers.last().is_none_or(|&last| last as usize + 1 == self.numbers.len())
    }

    pub(super) fn renumber(&self, ends: &mut [u32]) {
        memory::for_each_stretch(ends, &|_, ends| ends.iter_mut().for_each(|end| *end = self.vertex(*end)));
    }

    pub(super) fn vertices(&self, ends: &[u32]) -> Parsed<Vec<u32>> {
        memory::mapped(ends, |end| self.vertex(end))
    }

    #[inline(always)]
    fn vertex(&self, end: u32) -> u32 {
        match self.words.get(end as usize / 32) {
            // Most lists use nearly every number, and the baseline instructions count bits slowly.
            Some(&[u32::MAX, before]) => before + end % 32,
            Some(&[bits, before]) => before + (bits & !(u32::MAX << (end % 32))).count_ones(),
            None if end >= TEXT => end - TEXT + self.numbers.len() as u32,
            None => self.numbers.partition_point(|&number| number < end) as u32,
        }
    }
}

/// A bit for each plain number that occurs. Each thread marks a set of its own, if those are small beside the list.
fn present(ends: &[u32], words: usize) -> Vec<u32> {
    let most = if ends.len() < PARALLEL_FROM { 1 } else { rayon::current_num_threads() };
    let mut sets = vec![Vec::new(); most.min(ends.len() / (4 * words)).max(1)];
    let share = ends.len().div_ceil(sets.len());
    pool::for_each_part(sets.iter_mut().collect(), &|part, set: &mut Vec<u32>| {
        let mut present = vec![0u32; words + 1];
        for &end in &ends[ends.len().min(part * share)..ends.len().min((part + 1) * share)] {
            present[(end as usize / 32).min(words)] |= 1 << (end % 32);
        }
        *set = present;
    });
    let mut present = sets.swap_remove(0);
    memory::for_each_stretch(&mut present, &|start, words| {
        for set in &sets {
            words.iter_mut().zip(&set[start..]).for_each(|(word, more)| *word |= more);
        }
    });
    present
}
