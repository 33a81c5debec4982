//! Numbers the vertices of an edge list: plain numbers first, ascending, and other labels as they appear.

use std::borrow::Cow;

use rayon::prelude::*;

use super::build;
use crate::error::{Fault, Parsed};
use crate::interner::{Interner, LEGACY_WARNING, decode};
use crate::limits::{MAX_EDGES, MAX_VERTICES};
use crate::number::{Decimal, Scale};
use crate::shapes::Storage;
use crate::{Format, Input, Kind, Names, memory};

/// An end below this is a label's own number. Any other is this plus the label's place in `texts`.
pub(super) const TEXT: u32 = 1 << 31;

/// The two ends of each edge. A lone vertex is a self-loop.
#[derive(Default)]
pub(super) struct Labels {
    pub(super) ends: Vec<u32>,
    texts: Interner,
    legacy: bool,
}

/// The edges of an n×2 array.
pub(in crate::read) fn from_array(storage: &Storage, scale: &Scale, kind: Kind) -> Parsed<Input> {
    let mut labels = Labels::default();
    memory::grow(&mut labels.ends, storage.len(), 1.0)?;
    for value in (0..storage.len()).map(|at| storage.get(at)) {
        let end = match (scale, u32::try_from(value)) {
            (Scale::Places(0), Ok(number @ ..TEXT)) => number,
            _ => labels.end(scale.original(value).to_string().as_bytes()),
        };
        labels.ends.push(end);
    }
    labels.into_input(Format::Npy, kind)
}

impl Labels {
    #[inline]
    pub(super) fn end(&mut self, label: &[u8]) -> u32 {
        if matches!(label, b"0" | [b'1'..=b'9', ..])
            && let Some(number @ ..TEXT) = str::from_utf8(label).ok().and_then(|digits| digits.parse().ok())
        {
            return number;
        }
        let label = decode(label);
        self.legacy |= matches!(label, Cow::Owned(_));
        TEXT + self.texts.intern(&label)
    }

    /// Moves `part` to the end.
    pub(super) fn append(&mut self, part: &mut Self, growth: f64) -> Parsed<()> {
        let ids = self.texts.absorb(&mut part.texts)?;
        if !ids.is_empty() {
            part.ends
                .iter_mut()
                .filter(|end| **end >= TEXT)
                .for_each(|end| *end = TEXT + ids[(*end - TEXT) as usize]);
        }
        memory::append(&mut self.ends, &part.ends, growth)?;
        part.ends.clear();
        self.legacy |= part.legacy;
        Fault::check_limit(self.texts.strings.len() as u64, "vertices", MAX_VERTICES)?;
        Fault::check_limit(self.ends.len() as u64 / 2, "edges", MAX_EDGES).map(drop)
    }

    pub(super) fn into_input(mut self, format: Format, kind: Kind) -> Parsed<Input> {
        let mut warnings = Vec::from_iter(self.legacy.then(|| LEGACY_WARNING.into()));
        if self.respell_whole_numbers() {
            warnings.push(
                "every label is a whole number, so those written like 12.0 or 1e5 were read as 12 or 100000"
                    .into(),
            );
        }
        let numbers = number_vertices(&mut self.ends)?;
        let vertices =
            Fault::check_limit((numbers.len() + self.texts.strings.len()) as u64, "vertices", MAX_VERTICES)?;
        let data = build(kind, vertices, self.ends, false)?;
        Ok(Input { names: Names::new(numbers, self.texts.strings), warnings, ..Input::new(format, data) })
    }

    /// R writes 100000 as `1e+05`, and pandas writes 12 as `12.0` in a column that has a gap.
    fn respell_whole_numbers(&mut self) -> bool {
        let is_respelled = |label: &[u8]| label.iter().any(|byte| b".eE".contains(byte));
        let mut labels = self.texts.strings.iter();
        if !labels.all(|label| Decimal::integer(label).is_some())
            || !self.texts.strings.iter().any(is_respelled)
        {
            return false;
        }
        drop(labels);
        let old = std::mem::take(&mut self.texts).strings;
        let new = old.iter().map(|label| match Decimal::integer(label).filter(|_| is_respelled(label)) {
            Some(number) => self.end(number.to_string().as_bytes()),
            None => self.end(label),
        });
        let new: Vec<u32> = new.collect();
        self.ends.iter_mut().filter(|end| **end >= TEXT).for_each(|end| *end = new[(*end - TEXT) as usize]);
        true
    }
}

/// Turns each end into its vertex, and gives the numbers that occur.
pub(super) fn number_vertices(ends: &mut [u32]) -> Parsed<Vec<u32>> {
    let plain = ends.iter().copied().filter(|&end| end < TEXT);
    let words = plain.clone().max().map_or(0, |largest| largest as usize / 64 + 1);
    memory::ensure_room(words.min(ends.len()) * 12 + ends.len().min(64 * words) * 4)?;
    if words > ends.len() {
        let mut numbers: Vec<u32> = plain.collect();
        numbers.sort_unstable();
        numbers.dedup();
        renumber(ends, numbers.len() as u32, |end| numbers.partition_point(|&number| number < end) as u32);
        return Ok(numbers);
    }
    let mut present = vec![0u64; words];
    plain.for_each(|end| present[end as usize / 64] |= 1 << (end % 64));
    let (mut numbers, mut before) = (Vec::new(), Vec::with_capacity(words));
    for (word, &bits) in (0u32..).zip(&present) {
        before.push(numbers.len() as u32);
        let rest = std::iter::successors(Some(bits), |bits| Some(bits & bits.wrapping_sub(1)));
        numbers.extend(rest.take_while(|&bits| bits != 0).map(|bits| 64 * word + bits.trailing_zeros()));
    }
    let rank = |end: u32| {
        before[end as usize / 64] + (present[end as usize / 64] & ((1 << (end % 64)) - 1)).count_ones()
    };
    renumber(ends, numbers.len() as u32, rank);
    Ok(numbers)
}

fn renumber(ends: &mut [u32], numbers: u32, rank: impl Fn(u32) -> u32 + Sync) {
    const BLOCK: usize = 1 << 16;
    let block = |ends: &mut [u32]| {
        ends.iter_mut().for_each(|end| *end = if *end < TEXT { rank(*end) } else { *end - TEXT + numbers })
    };
    if ends.len() <= BLOCK { block(ends) } else { ends.par_chunks_mut(BLOCK).for_each(block) }
}
