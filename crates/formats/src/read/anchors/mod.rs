//! Alignment anchors as weighted trapezoids: the target is the top line, and the query the bottom one.
//!
//! One anchor lies wholly left of another exactly when the other may follow it in a chain. For that the
//! query of a minus-strand group is mirrored. The groups are laid end to end, so no two of them meet.

mod blast;
mod coords;
mod delta;
mod mummer;
mod paf;
mod spans;
mod weight;

pub(super) use blast::read as blast;
pub(super) use coords::read as coords;
pub(super) use delta::read as delta;
pub(super) use mummer::read as mummer;
pub(super) use paf::read as paf;
use pram::model::Vertex;
use weight::Weight;

use super::layout::Sequences;
use super::shapes_input;
use crate::error::Parsed;
use crate::interner::{Interner, decode};
use crate::number::{Numbers, Scale};
use crate::shapes::Storage;
use crate::text::{Cursor, Place, Scanned, Text, content};
use crate::{Format, Group, Input, Kind, Shapes, Weights, memory};

pub(super) fn recognise(head: &[u8]) -> Option<Format> {
    let first = content(head).next().map(|(_, line)| line);
    match first {
        _ if delta::has_heading(head) => match content(head).find(|&(number, _)| number > 2) {
            Some((_, line)) if coords::is_header(line) => Some(Format::Coords),
            _ => Some(Format::Delta),
        },
        Some(line) if coords::recognise(line) => Some(Format::Coords),
        _ if blast::recognise(head, first) => Some(Format::Blast),
        Some(line) if paf::recognise(line) => Some(Format::Paf),
        Some([b'>', b' ', ..]) => Some(Format::Mummer),
        _ => None,
    }
}

/// The strand and the half-open spans, given two pairs of ends that are closed, from 1, and may run backwards.
#[inline]
fn oriented(ends: [[i64; 2]; 2]) -> (u8, [[i64; 2]; 2]) {
    let strand = if (ends[0][0] > ends[0][1]) == (ends[1][0] > ends[1][1]) { b'+' } else { b'-' };
    (strand, ends.map(|[from, to]| [from.min(to) - 1, from.max(to)]))
}

/// Half-open spans on the forward strands.
#[derive(Default)]
struct Anchors {
    /// Each group's query, target and strand, with tabs between them.
    keys: Interner,
    key: Vec<u8>,
    of_anchor: Vec<u32>,
    targets: Vec<[i64; 2]>,
    queries: Vec<[i64; 2]>,
    weights: Numbers,
    /// The first line that is doubtful, and what is said of it.
    doubt: Option<(u64, &'static str)>,
}

impl Anchors {
    #[inline]
    fn push(
        &mut self,
        [query, target]: [&[u8]; 2],
        strand: u8,
        [on_query, on_target]: [[i64; 2]; 2],
        weight: Weight,
    ) {
        self.key.clear();
        self.key.extend_from_slice(query);
        self.key.push(b'\t');
        self.key.extend_from_slice(target);
        self.key.extend([b'\t', strand]);
        let last =
            self.of_anchor.last().copied().filter(|&last| self.keys.strings.get(last as usize) == self.key);
        self.of_anchor.push(last.unwrap_or_else(|| self.keys.intern(&self.key)));
        self.targets.push(on_target);
        self.queries.push(on_query);
        match weight {
            Weight::Whole(weight) => self.weights.push_fixed(weight, 0),
            Weight::Decimal(weight) => self.weights.push(weight),
        }
    }

    /// Moves `part` to the end. `groups` has the number here of each of its groups.
    fn append(&mut self, part: &mut Self, groups: &[u32], place: &Place) -> Parsed<()> {
        memory::grow(&mut self.of_anchor, part.of_anchor.len(), place.growth)?;
        self.of_anchor.extend(part.of_anchor.drain(..).map(|group| groups[group as usize]));
        memory::append(&mut self.targets, &part.targets, place.growth)?;
        memory::append(&mut self.queries, &part.queries, place.growth)?;
        self.weights.append(&mut part.weights, place.growth)?;
        self.doubt = self.doubt.or(part.doubt.take().map(|(line, said)| (place.lines + line, said)));
        part.targets.clear();
        part.queries.clear();
        Ok(())
    }

    /// Reads a format in which each line stands alone.
    fn read(
        text: Text,
        format: Format,
        parse: impl Fn(&mut Cursor, &mut Self) -> Parsed<()> + Sync,
    ) -> Parsed<Input> {
        let mut all = Self::default();
        let scanned = text.scan(None, parse, |part, place| {
            let groups = all.keys.absorb(&mut part.keys)?;
            all.append(part, &groups, place)
        })?;
        all.mirror(|[start, end]| [-end, -start]);
        all.into_input(format, scanned)
    }

    fn is_minus(&self, row: usize) -> bool {
        self.keys.strings.get(self.of_anchor[row] as usize).ends_with(b"-")
    }

    /// Changes the query span of each minus-strand anchor.
    fn mirror(&mut self, mirrored: impl Fn([i64; 2]) -> [i64; 2]) {
        for row in 0..self.queries.len() {
            if self.is_minus(row) {
                self.queries[row] = mirrored(self.queries[row]);
            }
        }
    }

    /// Where the group's first anchor starts on the target and on the query.
    fn first_starts(&self, group: &Group) -> [i64; 2] {
        let starts = |first: &Vertex| [self.targets[first.index()][0], self.queries[first.index()][0]];
        group.members.first().map_or([0; 2], starts)
    }

    fn into_input(mut self, format: Format, scanned: Scanned) -> Parsed<Input> {
        let mut groups: Vec<_> = self.keys.strings.iter().map(group_named).collect();
        for (vertex, &group) in Vertex::all(self.of_anchor.len()).zip(&self.of_anchor) {
            groups[group as usize].members.push(vertex);
        }
        groups.iter_mut().for_each(|group| group.origin = self.first_starts(group));

        let sequences = Sequences { of_span: &self.of_anchor, count: self.keys.strings.len() };
        let scale = spans::lay_out(sequences, [&mut self.targets, &mut self.queries])?;
        memory::ensure_room(self.targets.len() * 36 + sequences.count * 200)?;
        let rows = self.targets.iter().zip(&self.queries).map(|(&[a, b], &[c, d])| [a, b, c, d]);
        let storage = if rows.clone().all(|[_, b, _, d]| (b | d) >> 32 == 0) {
            let mut narrow = Vec::new();
            memory::grow(&mut narrow, rows.len(), 1.0)?;
            narrow.extend(rows.map(|row| row.map(|value| value as u32)));
            Storage::U32(narrow.into_flattened())
        } else {
            Storage::I64(rows.collect::<Vec<_>>().into_flattened())
        };

        let unit = if let Scale::Places(places) = scale { 10i64.pow(places) } else { 1 };
        for group in &mut groups {
            let moved = self.first_starts(group).map(|start| spans::base_from(start, unit));
            group.origin = [0, 1].map(|line| group.origin[line].saturating_sub(moved[line]));
        }
        let (weights, groups) = (Some(Weights::new(self.weights, &scanned.lines)?), Some(groups));
        let warnings = Vec::from_iter(self.doubt.map(|(line, said)| format!("on line {line}, {said}")));
        let shapes =
            |lines| Shapes { weights, groups, scale, ..Shapes::stored(Kind::Trapezoid, storage, lines) };
        Ok(Input { warnings, ..shapes_input(format, scanned, shapes) })
    }
}

fn group_named(key: &[u8]) -> Group {
    let mut names =
        key.split(|&byte| byte == b'\t').map(|name| String::from_utf8_lossy(&decode(name)).into_owned());
    let mut name = || names.next().filter(|name| !name.is_empty()).unwrap_or_else(|| ".".into());
    Group {
        query: name(),
        target: name(),
        strand: if key.ends_with(b"-") { '-' } else { '+' },
        members: Vec::new(),
        origin: [0; 2],
    }
}
