//! Intervals as they were given, each in its group, and how far apart two may be and still meet.
//!
//! A group is the rows that agree in their sequence and in the columns of `--by`. Two rows of a group meet when the
//! later start less the earlier end is at most the *gap*: 0 for closed rows, -1 for half-open ones, or `--distance`.

mod distance;
mod merged;

pub(crate) use distance::{difference, whole_gap};
pub use merged::Merged;

use crate::error::{Fault, Parsed};
use crate::interner::{Interner, Strings, decode};
use crate::number::{Scale, ranks};
use crate::read::layout::{self, Sequences};
use crate::shapes::Storage;
use crate::{Error, Kind, Shapes, memory};

/// Between the fields of a key that are UTF-8, in which it never occurs.
const BETWEEN_TEXTS: u8 = 0xFF;

/// The conventions of the rows' source.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Origin {
    /// Half-open. A key is the sequence and the values, with tabs between them.
    Bed,
    /// Held half-open from 0, and shown closed from 1. A key is made by [`key`] of the sequence and the values.
    Gff3,
    /// Closed. A key is made by [`key`] of the values.
    Table,
}

/// The groups of some rows.
#[derive(Debug)]
pub(crate) struct Groups {
    pub(crate) origin: Origin,
    /// The names of the columns of `--by`.
    pub(crate) columns: Vec<String>,
    /// Each group's key, in order of first appearance.
    pub(crate) keys: Strings,
    pub(crate) of_row: Vec<u32>,
}

/// Intervals as they were given, before their groups were laid end to end and their ends moved by a distance.
#[derive(Debug)]
pub struct Spans {
    groups: Groups,
    /// A start and an end for each row.
    ends: Storage,
    scale: Scale,
    /// The number that each rank stands for, in the units of the gap, if there are ranks and a distance.
    units: Option<Vec<i128>>,
    gap: i128,
}

/// Makes `key` of the `fields`.
pub(crate) fn key(key: &mut Vec<u8>, fields: impl IntoIterator<Item = impl AsRef<[u8]>>) {
    key.clear();
    for field in fields {
        key.extend_from_slice(&decode(field.as_ref()));
        key.push(BETWEEN_TEXTS);
    }
    key.pop();
}

impl Groups {
    /// The fields of a group's key: any sequence, and then the values.
    fn fields(&self, group: u32) -> impl Iterator<Item = &[u8]> {
        let separator = if self.origin == Origin::Bed { b'\t' } else { BETWEEN_TEXTS };
        let count = self.columns.len() + usize::from(self.origin != Origin::Table);
        self.keys.get(group as usize).splitn(count, move |&byte| byte == separator)
    }
}

impl Spans {
    /// Groups and widens closed intervals that were read from no file. `value(row, at)` is the row's value in the
    /// column `columns[at]`. Gives intervals that meet just when the rows are to, and the rows as they were.
    pub fn arrange(
        shapes: Shapes,
        columns: &[String],
        value: &mut dyn FnMut(usize, usize) -> Vec<u8>,
        distance: Option<&str>,
    ) -> Result<(Shapes, Self), Error> {
        let (mut keys, mut scratch) = (Interner::default(), Vec::new());
        let group = |row| {
            key(&mut scratch, (0..columns.len()).map(|at| value(row, at)));
            keys.intern(&scratch)
        };
        let of_row = (0..shapes.len()).map(group).collect();
        let groups = Groups { origin: Origin::Table, columns: columns.into(), keys: keys.strings, of_row };
        let file = shapes.file.clone();
        Self::of_table(shapes, groups, distance).map_err(|fault| fault.in_file(&file))
    }

    /// Half-open rows of whole numbers, whose `gap` is from [`whole_gap`].
    pub(crate) fn of_genome(groups: Groups, ends: Storage, gap: i128) -> Self {
        Self { groups, ends, scale: Scale::Places(0), units: None, gap }
    }

    /// Takes the rows out of `shapes`, and puts in their place the rows laid out.
    pub(crate) fn of_table(
        mut shapes: Shapes,
        groups: Groups,
        distance: Option<&str>,
    ) -> Parsed<(Shapes, Self)> {
        if shapes.kind != Kind::Interval {
            let cause = format!("its kind is {}, and --by and --distance take intervals", shapes.kind);
            return Err(Fault::malformed(cause, "leave them out"));
        }
        let end = |row: usize, side: usize| shapes.storage.get(2 * row + side);
        if let Some(row) = (0..shapes.len()).find(|&row| end(row, 0) > end(row, 1)) {
            let [start, end] = [0, 1].map(|side| shapes.original(end(row, side)));
            let line = shapes.lines.line(row);
            let place = line.map_or(format!("in row {}, counting from 1, ", row + 1), |_| String::new());
            let cause = format!("{place}the interval ends before it starts (start = {start}, end = {end})");
            return Err(line.into_iter().fold(Fault::malformed(cause, "swap its ends"), Fault::at));
        }
        let (units, gap) = distance.map_or(Ok((None, 0)), |text| distance::on_scale(text, &shapes.scale))?;
        let ends = std::mem::replace(&mut shapes.storage, Storage::U32(Vec::new()));
        let scale = std::mem::replace(&mut shapes.scale, Scale::Places(0));
        let spans = Self { groups, ends, scale, units, gap };
        shapes.storage = spans.lay_out()?;
        Ok((shapes, spans))
    }

    /// Closed intervals on one line that meet just when the rows do.
    pub(crate) fn lay_out(&self) -> Parsed<Storage> {
        let sequences = Sequences { of_span: &self.groups.of_row, count: self.groups.keys.len() };
        let len = self.ends.len();
        let half_open =
            |at: usize| self.exact(self.ends.get(at)) + if at % 2 == 1 { self.gap + 1 } else { 0 };
        memory::ensure_room(len * size_of::<i64>())?;
        let does_not_fit = |at| u32::from(i64::try_from(half_open(at)).is_err());
        if pram::primitives::reduce(len, pram::primitives::Max, does_not_fit) > 0 {
            let (ranks, _) = ranks((0..len).map(half_open).collect())?;
            return layout::close(sequences, ranks.into_iter().map(i64::from).collect());
        }
        let mut ends = pram::memory::zeroed(len);
        memory::for_each_stretch(&mut ends, &|first, ends: &mut [i64]| {
            (first..).zip(ends).for_each(|(at, end)| *end = half_open(at) as i64);
        });
        layout::close(sequences, ends)
    }

    /// A stored coordinate in the units of the gap.
    #[inline]
    fn exact(&self, stored: i64) -> i128 {
        self.units.as_ref().map_or(stored.into(), |units| units[stored as usize])
    }

    /// A row's group, start and end, in the units of the [`gap`](Self::gap). Panics if it is out of range.
    pub fn row(&self, row: usize) -> (u32, [i128; 2]) {
        (self.groups.of_row[row], [0, 1].map(|side| self.exact(self.ends.get(2 * row + side))))
    }

    /// Two rows of a group meet when neither's start is more than this past the other's end.
    pub fn gap(&self) -> i128 {
        self.gap
    }
}
