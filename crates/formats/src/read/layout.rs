//! Turns half-open spans on many sequences into closed intervals on one line, with the same overlaps.
//!
//! Two spans meet when they are on one sequence and `s1 < e2 && s2 < e1`. The sequences are laid end to end,
//! and `[s, e)` becomes `[s, e - 1]`. An empty span `[p, p)` meets just the spans that hold both `p - 1` and
//! `p`, and no other empty one, so each gets a point of its own between those two bases.

use pram::primitives::pool;
use pram::primitives::{Max, reduce};

use crate::error::Parsed;
use crate::memory;
use crate::number::ranks;
use crate::shapes::Storage;

/// Fewer spans than this are not worth waking the pool for.
pub(super) const PARALLEL_SPANS: usize = 1 << 16;

/// The bounds of a sequence with no span.
const NOWHERE: [i64; 2] = [i64::MAX, i64::MIN];

/// Which sequence each span is on, and how many sequences there are.
#[derive(Clone, Copy)]
pub(crate) struct Sequences<'a> {
    pub(crate) of_span: &'a [u32],
    pub(crate) count: usize,
}

/// Lays out `ends`, a start and an end for each span, in 32 bits if they fit.
pub(crate) fn close(sequences: Sequences, mut ends: Vec<i64>) -> Parsed<Storage> {
    close_wide(sequences, ends.as_chunks_mut().0, &|_| [0, 0])?;
    if reduce(ends.len(), Max, |at| ends[at] as u64) > u32::MAX.into() {
        return Ok(Storage::I64(ends));
    }
    let mut narrow = pram::memory::zeroed(ends.len());
    memory::for_each_stretch(&mut narrow, &|first, cells| {
        cells.iter_mut().zip(&ends[first..]).for_each(|(cell, &end)| *cell = end as u32);
    });
    Ok(Storage::U32(narrow))
}

/// Empty spans at one point are put in the order of their `tie_break`, and then of their rows.
pub(super) fn close_wide(
    sequences: Sequences,
    spans: &mut [[i64; 2]],
    tie_break: &dyn Fn(usize) -> [i64; 2],
) -> Parsed<()> {
    let extents = Extents::of(sequences, spans);
    if let Some((shifts, _)) = extents.shifts(0) {
        for_each_span(sequences, spans, |sequence, span| {
            *span = span.map(|end| end.wrapping_add(shifts[sequence]))
        });
    } else {
        // The sequences are too long to add up, but only the order matters.
        let key = |(span, &sequence): (&[i64; 2], &u32)| {
            span.map(|end| (i128::from(sequence) << 64) + i128::from(end))
        };
        let (ranks, _) = ranks(spans.iter().zip(sequences.of_span).flat_map(key).collect())?;
        spans.as_flattened_mut().iter_mut().zip(ranks).for_each(|(end, rank)| *end = rank.into());
    }
    let is_empty = |&row: &usize| spans[row][0] == spans[row][1];
    let rows = if extents.any_empty { 0..spans.len() } else { 0..0 };
    let mut empty: Vec<_> = rows.filter(is_empty).map(|row| (spans[row][0], tie_break(row), row)).collect();
    empty.sort_unstable();
    let points: Vec<i64> = empty.iter().map(|empty| empty.0).collect();
    let moved = |base: i64| base + points.partition_point(|&point| point <= base) as i64;
    for_each_span(sequences, spans, |_, span| *span = [moved(span[0]), moved(span[1] - 1)]);
    for (before, (point, _, row)) in (0..).zip(empty) {
        spans[row] = [point + before; 2];
    }
    Ok(())
}

fn for_each_span<T: Send>(
    sequences: Sequences,
    spans: &mut [[T; 2]],
    change: impl Fn(usize, &mut [T; 2]) + Sync,
) {
    let block = |(spans, of_span): (&mut [[T; 2]], &[u32])| {
        spans.iter_mut().zip(of_span).for_each(|(span, &sequence)| change(sequence as usize, span));
    };
    if spans.len() < PARALLEL_SPANS {
        return block((spans, sequences.of_span));
    }
    let parts = spans.chunks_mut(PARALLEL_SPANS / 2).zip(sequences.of_span.chunks(PARALLEL_SPANS / 2));
    pool::for_each_part(parts.collect(), &|_, part| block(part));
}

#[derive(Default)]
pub(super) struct Extents {
    /// The least start and the greatest end on each sequence.
    bounds: Vec<[i64; 2]>,
    pub(super) any_empty: bool,
}

impl Extents {
    /// On one thread, for spans on `count` sequences.
    pub(super) fn of_block(count: usize, of_span: &[u32], spans: &[[i64; 2]]) -> Self {
        let (mut bounds, mut any_empty) = (vec![NOWHERE; count], false);
        for (&[start, end], &sequence) in spans.iter().zip(of_span) {
            let bounds = &mut bounds[sequence as usize];
            *bounds = [bounds[0].min(start), bounds[1].max(end)];
            any_empty |= start == end;
        }
        Self { bounds, any_empty }
    }

    fn of(sequences: Sequences, spans: &[[i64; 2]]) -> Self {
        let block = |(spans, of_span)| Self::of_block(sequences.count, of_span, spans);
        let len = PARALLEL_SPANS.max(16 * sequences.count);
        if spans.len() <= len {
            return block((spans, sequences.of_span));
        }
        let mut found = Vec::from_iter(spans.chunks(len).map(|_| Self::default()));
        let parts = spans.chunks(len).zip(sequences.of_span.chunks(len)).zip(&mut found);
        pool::for_each_part(parts.collect(), &|_, (part, found): (_, &mut Self)| *found = block(part));
        found.into_iter().reduce(Self::union).expect("there is more than one block")
    }

    /// Takes in the extents of a `part`, whose sequences have the given `numbers` here.
    pub(super) fn absorb(&mut self, part: Self, numbers: &[u32]) -> Parsed<()> {
        memory::grow(&mut self.bounds, numbers.len(), 1.0)?;
        for (&number, theirs) in numbers.iter().zip(part.bounds) {
            self.bounds.resize(self.bounds.len().max(number as usize + 1), NOWHERE);
            let ours = &mut self.bounds[number as usize];
            *ours = [ours[0].min(theirs[0]), ours[1].max(theirs[1])];
        }
        self.any_empty |= part.any_empty;
        Ok(())
    }

    /// The greatest end on any sequence.
    pub(super) fn greatest(&self) -> i64 {
        self.bounds.iter().map(|bounds| bounds[1]).max().unwrap_or(0)
    }

    fn union(mut self, other: Self) -> Self {
        for (ours, theirs) in self.bounds.iter_mut().zip(other.bounds) {
            *ours = [ours[0].min(theirs[0]), ours[1].max(theirs[1])];
        }
        Self { any_empty: self.any_empty | other.any_empty, ..self }
    }

    /// What to add on each sequence, modulo 2^64, and the total length; `None` if that is past 2^62. Each
    /// sequence is followed by a `margin`.
    pub(super) fn shifts(&self, margin: i64) -> Option<(Vec<i64>, i64)> {
        let (mut shifts, mut total) = (Vec::with_capacity(self.bounds.len()), 0i64);
        for &[first, last] in &self.bounds {
            shifts.push(total.wrapping_sub(first));
            if first <= last {
                total = total
                    .checked_add(last.checked_sub(first)?.checked_add(margin)?)
                    .filter(|&total| total < 1 << 62)?
                    + 1;
            }
        }
        Some((shifts, total))
    }
}
