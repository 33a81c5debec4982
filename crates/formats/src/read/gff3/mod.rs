//! GFF3: nine columns, closed coordinates from 1, and features that wrap round circular sequences.
//!
//! GTF has the same columns. A FASTA tail is skipped, up to the rows of any file that was joined on after it.

mod columns;

use std::borrow::Cow;
use std::mem::take;

use columns::Asked;
use memchr::memmem::Finder;

use super::layout::{self, Sequences};
use super::scores::Scores;
use super::shapes_input;
use crate::error::{Fault, Parsed, quoted};
use crate::interner::Interner;
use crate::number::{Decimal, Numbers, whole};
use crate::shapes::Storage;
use crate::spans::{self, Groups, Origin, whole_gap};
use crate::text::{Cursor, Others, Text, tabbed, trim, words};
use crate::{Format, Input, Kind, ReadOptions, Shapes, Spans, Weights, memory};

/// The features in the file's order.
#[derive(Default)]
struct Features {
    names: Interner,
    of_span: Vec<u32>,
    /// The groups that `--by` makes, and each row's.
    keys: Interner,
    groups: Vec<u32>,
    weights: Numbers,
    /// The columns asked for in which some row has a value, the first in the lowest bit.
    filled: u64,
    /// Half-open, from 0.
    spans: Vec<[i64; 2]>,
    facts: Vec<Fact>,
    scores: Scores,
    /// Whether the last line read is in a FASTA tail. A chunk does not know until one of its lines shows it.
    in_tail: Option<bool>,
    /// A line read before that was known, which is wrong unless it is in a tail.
    stray: Option<(u64, Fault)>,
    /// The line that ended the chunk. It is reported only if the stray line, which comes first, is not.
    fault: Option<(u64, Fault)>,
}

/// What a line says about a whole sequence.
struct Fact {
    sequence: u32,
    line: u64,
    is_circular: bool,
    length: Option<i64>,
}

pub(super) fn read(text: Text, kind: Option<Kind>, options: &ReadOptions) -> Parsed<Input> {
    let (wanted, gap) = (options.feature_type.as_deref(), whole_gap(options.distance.as_deref())?);
    let asked = Asked::new(options)?;
    let mut all = Features::default();
    let mut scanned = text.scan(
        None,
        |cursor, part: &mut Features| {
            part.fault = part.parse(cursor, &asked).err().map(|fault| (cursor.line(), fault));
            Ok(())
        },
        |part, place| {
            let stray = part.stray.take().filter(|_| all.in_tail != Some(true));
            if let Some((line, fault)) = stray.or(part.fault.take()) {
                return Err(fault.at(place.lines + line));
            }
            all.in_tail = part.in_tail.take().or(all.in_tail);
            all.scores.absorb(&mut part.scores);
            let ids = all.names.absorb(&mut part.names)?;
            memory::grow(&mut all.of_span, part.of_span.len(), place.growth)?;
            all.of_span.extend(part.of_span.drain(..).map(|id| ids[id as usize]));
            memory::append(&mut all.spans, &part.spans, place.growth)?;
            part.spans.clear();
            let groups = all.keys.absorb(&mut part.keys)?;
            memory::grow(&mut all.groups, part.groups.len(), place.growth)?;
            all.groups.extend(part.groups.drain(..).map(|group| groups[group as usize]));
            all.weights.append(&mut part.weights, place.growth)?;
            all.filled |= part.filled;
            let placed = |fact: Fact| Fact {
                sequence: ids[fact.sequence as usize],
                line: place.lines + fact.line,
                ..fact
            };
            all.facts.extend(part.facts.drain(..).map(placed));
            Ok(())
        },
    )?;
    scanned.text.iter_mut().for_each(|text| text.others = Others::Features { is_typed: wanted.is_some() });
    let unmatched = wanted.filter(|_| all.spans.is_empty());
    let mut warnings = Vec::from_iter(
        unmatched.map(|wanted| format!("no row has the type {wanted:?}, in which case matters")),
    );
    warnings.extend(all.scores.warning(5));
    if !all.spans.is_empty() {
        asked.require_filled(all.filled)?;
    }
    let weights = take(&mut all.weights);
    let weights = asked.weight.map(|_| Weights::new(weights, &scanned.lines)).transpose()?;
    let (kind, storage, spans) = all.into_rows(kind, gap, options)?;
    let shapes = |lines| Shapes { weights, ..Shapes::stored(kind, storage, lines) };
    Ok(Input { warnings, spans, ..shapes_input(Format::Gff3, scanned, shapes) })
}

impl Features {
    fn parse(&mut self, cursor: &mut Cursor, asked: &Asked) -> Parsed<()> {
        let (wanted, mut key) = (asked.options.feature_type.as_deref(), Vec::new());
        let circular = Finder::new(b"s_circular");
        while let Some(line) = cursor.next_line() {
            let trimmed = trim(line);
            if trimmed.starts_with(b">") || trimmed.starts_with(b"##FASTA") {
                self.in_tail = Some(true);
                continue;
            } else if trimmed.starts_with(b"##gff-version") {
                self.in_tail = Some(false);
                continue;
            } else if let Some(region) = trimmed.strip_prefix(b"##sequence-region") {
                if let [name, b"1", length] = words(region).collect::<Vec<_>>()[..] {
                    let (sequence, length) = (self.names.intern(&unescape(name)), Decimal::integer(length));
                    self.facts.push(Fact { sequence, line: cursor.line(), is_circular: false, length });
                }
                continue;
            } else if matches!(trimmed, [] | [b'#', ..])
                || super::bed::is_setting(line) && tabbed::<9>(line).1 < 9
            {
                continue;
            }
            let (row @ [name, _, kind, start, end, score, .., attributes], count) = tabbed::<9>(line);
            if count < 9 || name.is_empty() {
                let fault = || {
                    let cause = format!("{} does not have the nine columns of GFF3", quoted(line));
                    Fault::malformed(cause, "put tabs between them, and a dot in any that is empty")
                };
                match self.in_tail {
                    Some(true) if count < 3 => {}
                    None if count < 3 => _ = self.stray.get_or_insert_with(|| (cursor.line(), fault())),
                    _ => return Err(fault()),
                }
                continue;
            }
            self.in_tail = Some(false);
            let (start, end) = (whole(start, "the start", 1)?, whole(end, "the end", 1)?);
            if end < start {
                let fix =
                    "swap them; or if the feature wraps round a circular sequence, add its length to the end";
                return Err(Fault::malformed(format!("the end {end} is before the start {start}"), fix));
            }
            let says_circular = || {
                attributes
                    .split(|&byte| byte == b';')
                    .any(|pair| trim(pair).eq_ignore_ascii_case(b"Is_circular=true"))
            };
            if circular.find(attributes).is_some() && says_circular() {
                let sequence = self.names.intern(&unescape(name));
                self.facts.push(Fact {
                    sequence,
                    line: cursor.line(),
                    is_circular: true,
                    length: (start == 1).then_some(end),
                });
            }
            if wanted.is_none_or(|wanted| *unescape(kind) == *wanted.as_bytes()) {
                self.of_span.push(self.names.intern(&unescape(name)));
                self.spans.push([start - 1, end]);
                match asked.weight {
                    Some(Some(column)) => self.weights.push(column.weight(&row)?),
                    Some(None) => self.weights.push_fixed(end - start + 1, 0),
                    None if asked.options.weighted => self.scores.see(score),
                    None => {}
                }
                if !asked.by.is_empty() {
                    let values = asked.by.iter().enumerate().map(|(at, column)| {
                        let value = column.of(&row).inspect(|_| self.filled |= 1 << at.min(63));
                        unescape(value.unwrap_or(b"."))
                    });
                    spans::key(&mut key, std::iter::once(unescape(name)).chain(values));
                    self.groups.push(self.keys.intern(&key));
                }
                cursor.accept();
            }
        }
        Ok(())
    }

    /// The length of each circular sequence: from its `##sequence-region` line, or else from the first row
    /// that starts at 1 and says that it is circular.
    fn circles(&self) -> Parsed<Vec<Option<i64>>> {
        let (mut lengths, mut circles) =
            (vec![None; self.names.strings.len()], vec![None; self.names.strings.len()]);
        for from_row in [false, true] {
            for fact in self.facts.iter().filter(|fact| fact.is_circular == from_row) {
                let length = &mut lengths[fact.sequence as usize];
                *length = length.or(fact.length.filter(|&length| length > 0));
            }
        }
        for fact in self.facts.iter().filter(|fact| fact.is_circular) {
            let unknown = || {
                Fault::ambiguous(
                    "the length of this circular sequence is unknown",
                    "add a line `##sequence-region NAME 1 LENGTH`",
                )
            };
            circles[fact.sequence as usize] =
                Some(lengths[fact.sequence as usize].ok_or_else(|| unknown().at(fact.line))?);
        }
        Ok(circles)
    }

    /// The rows of the simplest kind that has the same overlaps, unless `asked` for a more general one.
    fn into_rows(
        mut self,
        asked: Option<Kind>,
        gap: i128,
        options: &ReadOptions,
    ) -> Parsed<(Kind, Storage, Option<Spans>)> {
        let mut circles = self.circles()?;
        if !options.by.is_empty() {
            let mut of_group = vec![None; self.keys.strings.len()];
            for (&group, &sequence) in self.groups.iter().zip(&self.of_span) {
                of_group[group as usize] = circles[sequence as usize];
            }
            (circles, self.of_span, self.names) = (of_group, take(&mut self.groups), take(&mut self.keys));
        }
        if !matches!(asked, None | Some(Kind::Interval)) || self.cross_an_origin(&circles, gap) {
            let (kind, values) = self.on_circles(asked, &circles, gap)?;
            return Ok((kind, Storage::narrowest(values), None));
        }
        for (span, &group) in self.spans.iter_mut().zip(&self.of_span) {
            if let Some(length) = circles[group as usize] {
                let (start, size) = (span[0] % length, span[1] - span[0]);
                *span = if size >= length { [0, length] } else { [start, start + size] };
            }
        }
        let (columns, keys) = (options.by.clone(), self.names.strings);
        let groups = Groups { origin: Origin::Gff3, columns, keys, of_row: self.of_span };
        let spans = Spans::of_genome(groups, Storage::I64(self.spans.into_flattened()), gap);
        Ok((Kind::Interval, spans.lay_out()?, options.keep_spans.then_some(spans)))
    }

    /// Whether a row wraps round its group's circle, or is within the `gap` of another by way of the origin.
    fn cross_an_origin(&self, circles: &[Option<i64>], gap: i128) -> bool {
        // The least start and the greatest end of each group, and how many rows have a say in them.
        let mut extents = vec![(i128::MAX, 0, 0usize); circles.len()];
        for (&[start, end], &group) in self.spans.iter().zip(&self.of_span) {
            // A row that covers the circle meets every other already.
            if let Some(length) = circles[group as usize].filter(|&length| end - start < length) {
                let ((first, last, rows), from) = (extents[group as usize], i128::from(start % length));
                extents[group as usize] =
                    (first.min(from), last.max(from + i128::from(end - start)), rows + 1);
            }
        }
        extents.iter().zip(circles).any(|(&(first, last, rows), length)| {
            length
                .map(i128::from)
                .is_some_and(|length| last > length || rows > 1 && first + length - last <= gap)
        })
    }

    /// The rows, each made longer so that it reaches those within the `gap`.
    fn on_circles(
        mut self,
        asked: Option<Kind>,
        circles: &[Option<i64>],
        gap: i128,
    ) -> Parsed<(Kind, Vec<i64>)> {
        let rows = self.spans.len();
        let one_sequence = self.of_span.windows(2).all(|pair| pair[0] == pair[1]);
        // No row starts at the greatest integer, so an end that stops there has lost nothing.
        let longer = |value: i64| i64::try_from(i128::from(value) + gap + 1).unwrap_or(i64::MAX);
        // A row that wraps keeps its part up to the origin, and the part after that is a span at the end.
        let mut wrapping = Vec::new();
        for row in 0..rows {
            let Some(length) = circles[self.of_span[row] as usize] else {
                self.spans[row][1] = longer(self.spans[row][1]);
                continue;
            };
            let (start, size) =
                (self.spans[row][0] % length, longer(self.spans[row][1] - self.spans[row][0]));
            self.spans[row] =
                if size >= length { [0, length] } else { [start, start + size.min(length - start)] };
            if size < length && size > length - start {
                wrapping.push(row);
                self.spans.push([0, size - (length - start)]);
                self.of_span.push(self.of_span[row]);
            }
        }
        let sequences = Sequences { of_span: &self.of_span, count: circles.len() };
        layout::close_wide(sequences, &mut self.spans, &|_| [0, 0])?;
        let after_origin = self.spans.split_off(rows);

        let kind = match (asked, wrapping.is_empty(), one_sequence) {
            (None | Some(Kind::Interval), true, _) => Kind::Interval,
            (Some(Kind::Arc), true, _) | (None | Some(Kind::Arc), _, true) => Kind::Arc,
            (None | Some(Kind::CircleTrapezoid), ..) => Kind::CircleTrapezoid,
            (Some(kind), ..) => {
                let cause =
                    format!("some rows wrap round a circular sequence, so they are not of kind {kind}");
                return Err(Fault::malformed(
                    cause,
                    "leave --kind out, or remove Is_circular=true to read the sequence as a line",
                ));
            }
        };
        if kind != Kind::CircleTrapezoid {
            wrapping.iter().zip(after_origin).for_each(|(&row, [_, end])| self.spans[row][1] = end);
            return Ok((kind, self.spans.into_flattened()));
        }
        // The two parts of a wrapping row are joined by a band that passes over the rest of their sequence.
        let mut shapes: Vec<_> = self.spans.iter().map(|&[start, end]| [start, start, start, end]).collect();
        for (&row, [origin, end]) in wrapping.iter().zip(after_origin) {
            shapes[row] = [origin, end, self.spans[row][0], self.spans[row][1]];
        }
        Ok((kind, shapes.into_flattened()))
    }
}

/// Undoes percent-encoding. A `%` that starts no escape stays.
fn unescape(mut field: &[u8]) -> Cow<'_, [u8]> {
    if !field.contains(&b'%') {
        return Cow::Borrowed(field);
    }
    let mut plain = Vec::new();
    while let [byte, rest @ ..] = field {
        let digit = |at: usize| char::from(*rest.get(at).filter(|_| *byte == b'%')?).to_digit(16);
        let escaped = digit(0).zip(digit(1)).map(|(high, low)| (16 * high + low) as u8);
        plain.push(escaped.unwrap_or(*byte));
        field = if escaped.is_some() { &rest[2..] } else { rest };
    }
    Cow::Owned(plain)
}
