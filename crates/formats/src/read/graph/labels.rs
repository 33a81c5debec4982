//! Numbers the vertices of an edge list: plain numbers first, ascending, and other labels as they appear.

use std::borrow::Cow;

use bytemuck::cast_slice;

use super::build;
use super::numbering::{Numbering, TEXT, number_vertices, survey};
use crate::error::{Fault, Parsed};
use crate::interner::{Interner, LEGACY_WARNING, decode};
use crate::limits::{MAX_EDGES, MAX_VERTICES};
use crate::number::{Decimal, Scale};
use crate::shapes::{Item, Storage};
use crate::{Data, Edges, Format, Input, Kind, Names, memory};

/// The two ends of each edge. A lone vertex is a self-loop.
#[derive(Default)]
pub(super) struct Labels {
    pub(super) ends: Vec<u32>,
    texts: Interner,
    legacy: bool,
}

/// The edges of an n×2 array. One whose numbers are its vertices already is used where it lies.
pub(in crate::read) fn from_array(storage: Storage, scale: &Scale, kind: Kind) -> Parsed<Input> {
    let narrow = match (scale, storage.bytes()) {
        (Scale::Places(0), (Item::U32 | Item::I32, bytes)) => Some(Cow::Borrowed(cast_slice(bytes))),
        (Scale::Places(0), (Item::I64, bytes)) => Some(Cow::Owned(narrowed(cast_slice(bytes))?)),
        _ => None,
    };
    if let Some(ends) = narrow
        && let (largest, false) = survey(&ends)
    {
        let numbering = Numbering::of(&ends, largest)?;
        let vertices = Fault::check_limit(numbering.numbers.len() as u64, "vertices", MAX_VERTICES)?;
        let ends = match ends {
            Cow::Borrowed(_) if numbering.is_identity() => storage,
            Cow::Borrowed(ends) => Storage::U32(numbering.vertices(ends)?),
            Cow::Owned(mut ends) => {
                numbering.renumber(&mut ends);
                Storage::U32(ends)
            }
        };
        let (names, data) =
            (Names::new(numbering.numbers, Default::default()), Data::Edges(Edges { kind, vertices, ends }));
        return Ok(Input { names, ..Input::new(Format::Npy, data) });
    }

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

/// Each value, or [`TEXT`] for one that is no plain number.
fn narrowed(values: &[i64]) -> Parsed<Vec<u32>> {
    memory::mapped(values, |value| (value as u64).min(TEXT.into()) as u32)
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
