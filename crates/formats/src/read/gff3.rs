//! GFF3: nine columns, closed coordinates from 1, and features that wrap round circular sequences.
//!
//! GTF has the same columns. A FASTA tail is skipped, up to the rows of any file that was joined on after it.

use std::borrow::Cow;

use memchr::memmem::Finder;

use super::layout::{self, Sequences};
use super::scores::Scores;
use super::shapes_input;
use crate::error::{Fault, Parsed, quoted};
use crate::interner::Interner;
use crate::number::{Decimal, whole};
use crate::shapes::Storage;
use crate::text::{Cursor, Others, Text, tabbed, trim, words};
use crate::{Format, Input, Kind, Shapes, memory};

/// The features in the file's order.
#[derive(Default)]
struct Features {
    names: Interner,
    of_span: Vec<u32>,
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

pub(super) fn read(text: Text, kind: Option<Kind>, options: &crate::ReadOptions) -> Parsed<Input> {
    let (wanted, weighted) = (options.feature_type.as_deref(), options.weighted);
    let mut all = Features::default();
    let mut scanned = text.scan(
        None,
        |cursor, part: &mut Features| {
            part.fault = part.parse(cursor, wanted, weighted).err().map(|fault| (cursor.line(), fault));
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
    warnings.extend(all.scores.warning(5, "to use them, give BED whose header calls a column weight"));
    let (kind, values) = all.into_rows(kind)?;
    let shapes = |lines| Shapes::stored(kind, Storage::narrowest(values), lines);
    Ok(Input { warnings, ..shapes_input(Format::Gff3, scanned, shapes) })
}

impl Features {
    fn parse(&mut self, cursor: &mut Cursor, wanted: Option<&str>, weighted: bool) -> Parsed<()> {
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
            let ([name, _, kind, start, end, score, .., attributes], count) = tabbed::<9>(line);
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
                if weighted {
                    self.scores.see(score);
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
    fn into_rows(mut self, asked: Option<Kind>) -> Parsed<(Kind, Vec<i64>)> {
        let (circles, rows) = (self.circles()?, self.spans.len());
        let one_sequence = self.of_span.windows(2).all(|pair| pair[0] == pair[1]);
        // A row that wraps keeps its part up to the origin, and the part after that is a span at the end.
        let mut wrapping = Vec::new();
        for row in 0..rows {
            let Some(length) = circles[self.of_span[row] as usize] else { continue };
            let (start, size) = (self.spans[row][0] % length, self.spans[row][1] - self.spans[row][0]);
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
