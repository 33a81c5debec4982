//! Edges, members and groups by name, and merged spans.

use std::io;

use pram::model::Vertex;
use pram::spanning::Forest;

use super::row::{push_name, push_text};
use super::{Row, Sink, Style, list, push_number, rows};
use crate::interner::decode;
use crate::{Merged, Names};

/// Writes the edges that `edge` gives for `0..len`, two names to a row.
pub fn edges(
    out: Sink,
    style: Style,
    names: &Names,
    len: usize,
    edge: impl Fn(usize) -> Option<(Vertex, Vertex)> + Sync,
) -> io::Result<()> {
    rows(out, style, len, |index, row| {
        if let Some((u, v)) = edge(index) {
            row.name(names, u).name(names, v);
        }
    })
}

/// Writes a forest's edges as parent and child, in the order of the children.
pub fn forest(out: Sink, style: Style, names: &Names, forest: &Forest) -> io::Result<()> {
    edges(out, style, names, forest.len(), |index| {
        let child = Vertex(index as u32);
        Some((forest.parent(child)?, child))
    })
}

/// Writes one name a line, or a JSON array of names.
pub fn members(out: Sink, style: Style, names: &Names, members: &[Vertex]) -> io::Result<()> {
    list(out, style, members.len(), &|range, bytes| {
        for &member in &members[range] {
            bytes.extend((style == Style::Json).then_some(b','));
            push_name(bytes, style, names, member);
            bytes.extend((style != Style::Json).then_some(b'\n'));
        }
    })
}

/// Writes the groups `members[offsets[g]..offsets[g + 1]]`, none of them empty, as
/// [`Components::members`](pram::spanning::Components::members) gives them: a JSON array of arrays of names,
/// or rows of a name and its group's number from 1.
pub fn groups(out: Sink, style: Style, names: &Names, members: &[Vertex], offsets: &[u32]) -> io::Result<()> {
    let ends = [offsets.first(), offsets.last()].map(|end| end.map(|&end| end as usize));
    if ends != [Some(0), Some(members.len())] || !offsets.is_sorted_by(|x, y| x < y) {
        let cause = "the offsets do not rise from 0 to the number of members";
        return Err(io::Error::new(io::ErrorKind::InvalidInput, cause));
    }
    list(out, style, members.len(), &|range, bytes| {
        let mut number = offsets.partition_point(|&offset| offset as usize <= range.start);
        for at in range {
            number += usize::from(offsets[number] as usize == at);
            if style == Style::Json {
                bytes.push(b',');
                bytes.extend((offsets[number - 1] as usize == at).then_some(b'['));
                push_name(bytes, style, names, members[at]);
                bytes.extend((offsets[number] as usize == at + 1).then_some(b']'));
            } else {
                Row::new(bytes, style).name(names, members[at]).number(number as i64).end();
            }
        }
    })
}

impl Merged {
    /// Writes a row of the [`columns`](Self::columns) for each span, or a JSON array of objects.
    pub fn write(&self, out: Sink, style: Style) -> io::Result<()> {
        if style == Style::Json {
            return self.write_objects(out);
        }
        rows(out, style, self.len(), |span, row| {
            row.bytes(self.sequence(span));
            match self.integers(span) {
                Some([start, end]) => _ = row.number(start).number(end),
                None => self.numerals(span).iter().for_each(|end| _ = row.numeral(end)),
            }
            row.number(self.count(span).into());
            self.values(span).for_each(|value| _ = row.bytes(value));
        })
    }

    fn write_objects(&self, out: Sink) -> io::Result<()> {
        let columns = self.columns();
        list(out, Style::Json, self.len(), &|range, bytes| {
            for span in range {
                bytes.extend_from_slice(b",{\"sequence\":");
                push_text(bytes, Style::Json, &decode(self.sequence(span)));
                let [start, end] = self.numerals(span);
                for text in [",\"start\":", &start, ",\"end\":", &end, ",\"count\":"] {
                    bytes.extend_from_slice(text.as_bytes());
                }
                push_number(bytes, self.count(span).into());
                for (name, value) in columns[4..].iter().zip(self.values(span)) {
                    bytes.push(b',');
                    push_text(bytes, Style::Json, name.as_bytes());
                    bytes.push(b':');
                    push_text(bytes, Style::Json, &decode(value));
                }
                bytes.push(b'}');
            }
        })
    }

    /// Writes the sequence, start, end and count of each span of rows from BED or GFF3.
    pub fn write_bed(&self, out: Sink) -> io::Result<()> {
        list(out, Style::Tsv, self.len(), &|range, bytes| {
            for span in range {
                let (sequence, [start, end]) = self.as_bed(span);
                bytes.extend_from_slice(&sequence);
                for number in [start, end, self.count(span).into()] {
                    bytes.push(b'\t');
                    push_number(bytes, number);
                }
                bytes.push(b'\n');
            }
        })
    }
}
