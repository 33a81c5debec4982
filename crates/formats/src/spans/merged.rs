//! One span for each component of some intervals: a sort, and a sweep of its blocks side by side.

use std::borrow::Cow;
use std::sync::{Arc, Mutex};

use bytemuck::cast_slice;
use pram::memory::{LOOKAHEAD, prefetch, zeroed};
use pram::primitives::{Max, argsort, compact, reduce, sort_by};

use super::{Origin, Spans};
use crate::interner::Interner;
use crate::number::Scale;
use crate::read::columns::is_sequence;
use crate::shapes::{Item, Storage};
use crate::{Shapes, memory};

/// The rows that one sweep takes: few enough that they stay in the cache.
const BLOCK: usize = 1 << 12;

/// A start, an end, and the group above the number of rows. A slot with no span is all zero.
type Slot = [i64; 3];

fn group(slot: &Slot) -> u32 {
    (slot[2] >> 32) as u32
}

fn count(slot: &Slot) -> u32 {
    slot[2] as u32
}

/// The spans of the components, by sequence in order of first appearance, and then by start.
#[derive(Debug)]
pub struct Merged {
    spans: Arc<Spans>,
    slots: Vec<Slot>,
    /// The slots that hold a span.
    order: Vec<u32>,
    /// Which field of a group's key is its sequence.
    sequence: Option<usize>,
}

impl Merged {
    /// `shapes` are the `spans` laid out, as they were given together.
    pub fn new(spans: Arc<Spans>, shapes: &Shapes) -> Self {
        let sorted = match &shapes.storage {
            Storage::U32(ends) => argsort(shapes.len(), |row| ends[2 * row]),
            _ => {
                let ends = shapes.values();
                let ends = &*ends;
                argsort(shapes.len(), |row| ends[2 * row])
            }
        };
        let mut slots = zeroed(sorted.len());
        let blocks = Mutex::new(Vec::new());
        memory::for_each_stretch(&mut slots, &|first, slots| {
            for (first, slots) in (first..).step_by(BLOCK).zip(slots.chunks_mut(BLOCK)) {
                let rows = &sorted[first..first + slots.len()];
                let len = match spans.ends.bytes() {
                    (Item::U32, bytes) => spans.sweep::<u32>(cast_slice(bytes), rows, slots),
                    (Item::I32, bytes) => spans.sweep::<i32>(cast_slice(bytes), rows, slots),
                    (Item::I64, bytes) => spans.sweep::<i64>(cast_slice(bytes), rows, slots),
                };
                blocks.lock().expect("no sweep panics").push([first, first + len]);
            }
        });
        let mut blocks = blocks.into_inner().expect("no sweep panics");
        blocks.sort_unstable();
        spans.stitch(&blocks, &mut slots);

        let order = compact(slots.len(), |at| (count(&slots[at]) > 0).then_some(at as u32));
        let sequence = match spans.groups.origin {
            Origin::Table => spans.groups.columns.iter().position(|name| is_sequence(name.as_bytes())),
            _ => Some(0),
        };
        let mut merged = Self { spans, slots, order, sequence };
        merged.interleave_groups();
        merged
    }

    /// Sorts the spans of the groups that share a sequence by their starts, as other tools expect of BED.
    fn interleave_groups(&mut self) {
        let (groups, mut names) = (0..self.spans.groups.keys.len() as u32, Interner::default());
        let sequences = Vec::from_iter(groups.map(|group| names.intern(self.sequence_of(group))));
        if names.strings.len() == sequences.len() {
            return;
        }
        let Self { slots, order, .. } = self;
        let key = |slot: u32| (sequences[group(&slots[slot as usize]) as usize], slots[slot as usize][0]);
        let is_wide = |at| u32::from(u32::try_from(key(order[at]).1).is_err());
        if matches!(self.spans.ends, Storage::U32(_)) || reduce(order.len(), Max, is_wide) == 0 {
            let mut keys = zeroed(order.len());
            memory::for_each_stretch(&mut keys, &|first, keys: &mut [u64]| {
                for (packed, (sequence, start)) in
                    keys.iter_mut().zip(order[first..].iter().map(|&at| key(at)))
                {
                    *packed = u64::from(sequence) << 32 | start as u64;
                }
            });
            let mut places = argsort(keys.len(), |at| keys[at]);
            memory::for_each_stretch(&mut places, &|_, places| {
                places.iter_mut().for_each(|place| *place = order[*place as usize]);
            });
            *order = places;
        } else {
            *order = sort_by(order.len(), |at| order[at], |&x, &y| key(x).cmp(&key(y)));
        }
    }

    /// The number of spans.
    pub fn len(&self) -> usize {
        self.order.len()
    }

    /// Whether there is no span.
    pub fn is_empty(&self) -> bool {
        self.order.is_empty()
    }

    #[inline]
    fn slot(&self, span: usize) -> &Slot {
        &self.slots[self.order[span] as usize]
    }

    /// A span's group and ends, as [`Spans::row`] gives a row's, and its number of rows.
    pub fn exact(&self, span: usize) -> ((u32, [i128; 2]), usize) {
        let slot = self.slot(span);
        ((group(slot), [slot[0], slot[1]].map(|end| self.spans.exact(end))), count(slot) as usize)
    }

    /// The names of a span's fields: `sequence`, `start`, `end`, `count`, and the columns of `--by`. One of those
    /// that has the name of another field gets `by_` before it.
    pub fn columns(&self) -> Vec<String> {
        let mut names = Vec::from(["sequence", "start", "end", "count"].map(String::from));
        for mut name in self.spans.groups.columns.iter().cloned() {
            while names.contains(&name) {
                name.insert_str(0, "by_");
            }
            names.push(name);
        }
        names
    }

    fn sequence_of(&self, group: u32) -> &[u8] {
        self.sequence.and_then(|at| self.spans.groups.fields(group).nth(at)).unwrap_or(b".")
    }

    /// A span's sequence, or `.`.
    pub fn sequence(&self, span: usize) -> &[u8] {
        self.sequence_of(group(self.slot(span)))
    }

    /// A span's values in the columns of `--by`.
    pub fn values(&self, span: usize) -> impl Iterator<Item = &[u8]> {
        let groups = &self.spans.groups;
        groups.fields(group(self.slot(span))).skip(usize::from(groups.origin != Origin::Table))
    }

    /// The number of rows in a span.
    pub fn count(&self, span: usize) -> u32 {
        count(self.slot(span))
    }

    /// A span's start and end as its file would write them, unless some coordinate is no 64-bit integer.
    pub fn integers(&self, span: usize) -> Option<[i64; 2]> {
        let [start, end, _] = *self.slot(span);
        let first = i64::from(self.spans.groups.origin == Origin::Gff3);
        matches!(self.spans.scale, Scale::Places(0)).then(|| [start + first, end])
    }

    /// A span's start and end as its file would write them.
    pub fn numerals(&self, span: usize) -> [String; 2] {
        let decimal = |side: usize| self.spans.scale.original(self.slot(span)[side]).to_string();
        self.integers(span).map_or_else(|| [0, 1].map(decimal), |ends| ends.map(|end| end.to_string()))
    }

    /// A span's sequence, start from 0 and end, for rows of BED or GFF3.
    pub(crate) fn as_bed(&self, span: usize) -> (Cow<'_, [u8]>, [u64; 2]) {
        let (name, [start, end, _]) = (self.sequence(span), *self.slot(span));
        // GFF3's escapes have been undone, and a tab would shift the columns.
        let escaped = |&byte: &u8| if byte < b' ' { format!("%{byte:02X}").into_bytes() } else { vec![byte] };
        let is_plain = self.spans.groups.origin == Origin::Bed || name.iter().all(|&byte| byte >= b' ');
        let name = if is_plain { name.into() } else { name.iter().flat_map(escaped).collect() };
        (name, [start as u64, end as u64])
    }
}

impl Spans {
    /// Whether `later`, which starts no earlier, joins the span `open`.
    #[inline]
    fn joins(&self, open: &Slot, later: &Slot) -> bool {
        (group(open) == group(later)) & (self.exact(later[0]) - self.exact(open[1]) <= self.gap)
    }

    /// Fills the first `slots` with the spans of the sorted `rows` alone, and gives their number.
    fn sweep<T: Copy + Into<i64>>(&self, ends: &[T], rows: &[u32], slots: &mut [Slot]) -> usize {
        let (ends, groups) = (ends.as_chunks::<2>().0, &self.groups.of_row);
        for (at, (&row, slot)) in rows.iter().zip(&mut *slots).enumerate() {
            if let Some(&coming) = rows.get(at + LOOKAHEAD) {
                prefetch(ends, coming as usize);
                prefetch(groups, coming as usize);
            }
            let [start, end] = ends[row as usize].map(Into::into);
            *slot = [start, end, i64::from(groups[row as usize]) << 32 | 1];
        }
        let (mut open, mut last) = (slots[0], 0);
        for at in 1..slots.len() {
            let (row, joined) = (slots[at], [open[0], open[1].max(slots[at][1]), open[2] + 1]);
            // Whether a row joins is as hard to predict as a coin.
            let joins = self.joins(&open, &row);
            open =
                std::array::from_fn(|word| std::hint::select_unpredictable(joins, joined[word], row[word]));
            last += usize::from(!joins);
            slots[last] = open;
        }
        slots[last + 1..].fill([0; 3]);
        last + 1
    }

    /// Lets the span that is open at the end of a block take in those that it reaches in the next `blocks`.
    fn stitch(&self, blocks: &[[usize; 2]], slots: &mut [Slot]) {
        let mut open: Option<usize> = None;
        for &[mut first, end] in blocks {
            while let Some(open) = open.filter(|&open| first < end && self.joins(&slots[open], &slots[first]))
            {
                let taken = std::mem::take(&mut slots[first]);
                slots[open][1] = slots[open][1].max(taken[1]);
                slots[open][2] += i64::from(count(&taken));
                first += 1;
            }
            open = if first < end { Some(end - 1) } else { open };
        }
    }
}
