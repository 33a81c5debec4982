//! The `.delta` of nucmer and promer: the two files, the program, and then for each pair of sequences a title
//! `>reference query length length` over its alignments.
//!
//! An alignment is a line of seven numbers, one line for each indel, and a line `0`. Its spans are closed and from 1,
//! and run backwards on a minus strand.

use super::weight::{self, Weigh};
use super::{Anchors, oriented};
use crate::error::{Fault, Parsed, quoted};
use crate::number::whole;
use crate::text::{Cursor, Others, Text, lines, trim, words};
use crate::{Format, Input, WeightSource};

const ENDS: [&str; 4] =
    ["the reference's start", "the reference's end", "the query's start", "the query's end"];
const RERUN: &str = "the file is cut short or damaged, so run nucmer again";

/// Whether the second line names the program, as it does in a `.delta` and in the output of `show-coords`.
pub(super) fn has_heading(head: &[u8]) -> bool {
    lines(head).nth(1).is_some_and(|(_, line)| matches!(trim(line), b"NUCMER" | b"PROMER"))
}

/// Whether a line is an indel, or the `0` after the last.
fn is_indel(line: &[u8]) -> bool {
    let line = trim(line);
    let digits = line.strip_prefix(b"-").unwrap_or(line);
    !digits.is_empty() && digits.iter().all(u8::is_ascii_digit)
}

#[derive(Default)]
struct Title {
    /// The query and the reference.
    names: [Vec<u8>; 2],
    /// The reference's and the query's.
    lengths: [i64; 2],
}

/// The lines are parsed in parallel, and then checked against those above them in order.
enum Line {
    Title(Box<Title>),
    Alignment([i64; 4]),
    /// The first of a run.
    Indel,
    Zero,
}

pub(in crate::read) fn read(mut text: Text, source: Option<&WeightSource>) -> Parsed<Input> {
    if matches!(Weigh::from(source), Weigh::Score | Weigh::Column(_)) {
        return Err(weight::only_lengths("a .delta"));
    } else if !has_heading(text.head()) {
        let fix = "a .delta starts with the two files' names, and then NUCMER or PROMER";
        return Err(Fault::malformed("the second line does not name the program", fix).at(2));
    }
    text.skip_lines(2);
    let mut state = State::default();
    let mut scanned = text.scan(None, parse, |part, place| {
        part.drain(..).try_for_each(|(number, line)| {
            let number = place.lines + number;
            line.and_then(|line| state.take(line, number)).map_err(|fault| fault.at(number))
        })
    })?;
    if let Some(line) = state.open {
        return Err(Fault::malformed("this alignment does not end with a line 0", RERUN).at(line));
    }
    scanned.text.iter_mut().for_each(|text| text.others = Others::Details(is_indel));
    state.anchors.mirror(|[start, end]| [-end, -start]);
    state.anchors.into_input(Format::Delta, scanned)
}

/// A fault is passed on as a line, since a line above it may prove to be out of place.
fn parse(cursor: &mut Cursor, part: &mut Vec<(u64, Parsed<Line>)>) -> Parsed<()> {
    while let Some(line) = cursor.next_line() {
        let line = match trim(line) {
            [] => continue,
            b"0" => Ok(Line::Zero),
            [b'>', title @ ..] => parse_title(title),
            line if !is_indel(line) => parse_alignment(line).inspect(|_| cursor.accept()),
            line if line.iter().all(|byte| b"-0".contains(byte)) => Ok(Line::Zero),
            _ if matches!(part.last(), Some((_, Ok(Line::Indel)))) => continue,
            _ => Ok(Line::Indel),
        };
        let is_fault = line.is_err();
        part.push((cursor.line(), line));
        if is_fault {
            break;
        }
    }
    Ok(())
}

fn parse_title(title: &[u8]) -> Parsed<Line> {
    let mut words = words(title);
    let [Some(reference), Some(query), Some(first), Some(second), None] =
        std::array::from_fn(|_| words.next())
    else {
        let fix = "a title has the reference's name, the query's name and their two lengths";
        return Err(Fault::malformed(format!("{} is no title", quoted(title)), fix));
    };
    let lengths = [whole(first, "the reference's length", 0)?, whole(second, "the query's length", 0)?];
    Ok(Line::Title(Box::new(Title { names: [query.to_vec(), reference.to_vec()], lengths })))
}

fn parse_alignment(line: &[u8]) -> Parsed<Line> {
    if words(line).count() != 7 {
        let fix = "an alignment is seven numbers, and an indel is one";
        return Err(Fault::malformed(format!("{} is no alignment", quoted(line)), fix));
    }
    let mut ends = [0; 4];
    for (at, word) in words(line).enumerate() {
        match ends.get_mut(at) {
            Some(end) => *end = whole(word, ENDS[at], 1)?,
            None => _ = whole(word, "a count of errors", 0)?,
        }
    }
    Ok(Line::Alignment(ends))
}

#[derive(Default)]
struct State {
    anchors: Anchors,
    title: Option<Box<Title>>,
    /// The line of the alignment whose `0` is still to come.
    open: Option<u64>,
}

impl State {
    fn take(&mut self, line: Line, number: u64) -> Parsed<()> {
        match (line, self.open) {
            (Line::Indel, Some(_)) => {}
            (Line::Zero, Some(_)) => self.open = None,
            (_, Some(open)) => {
                let cause = format!("the alignment on line {open} does not end with a line 0");
                return Err(Fault::malformed(cause, RERUN));
            }
            (Line::Indel | Line::Zero, None) => {
                return Err(Fault::malformed("this number belongs to no alignment", RERUN));
            }
            (Line::Title(title), None) => self.title = Some(title),
            (Line::Alignment([r1, r2, q1, q2]), None) => {
                let Some(Title { names: [query, reference], lengths }) = self.title.as_deref() else {
                    return Err(Fault::malformed(
                        "no title that starts with > is above this alignment",
                        RERUN,
                    ));
                };
                if r1.max(r2) > lengths[0] || q1.max(q2) > lengths[1] {
                    let cause = format!("the alignment passes the lengths {} and {}", lengths[0], lengths[1]);
                    return Err(Fault::malformed(cause, RERUN));
                }
                let (strand, spans) = oriented([[q1, q2], [r1, r2]]);
                self.anchors.push([query, reference], strand, spans, weight::length(spans));
                self.open = Some(number);
            }
        }
        Ok(())
    }
}
