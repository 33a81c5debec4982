//! Edges as people type them: `a -> b`, `a <- b`, `a -- b`, `a -> b -> c` or `a -> b, c`.

use super::dialect::is_remark;
use super::labels::Labels;
use crate::error::{Fault, Parsed, quoted};
use crate::number::Decimal;
use crate::text::{Cursor, Text, trim, words};
use crate::{Format, Input, Kind};

/// Whether an edge runs to the right, and whether to the left.
type Direction = [bool; 2];

const RIGHT: Direction = [true, false];
const LEFT: Direction = [false, true];
const BOTH: Direction = [true, true];

/// A longer one comes before its parts. Those from [`SPACED`] on could be part of a label, and need blanks round them.
const ARROWS: [(&str, Direction); 21] = [
    ("<-->", BOTH),
    ("<->", BOTH),
    ("<=>", BOTH),
    ("↔", BOTH),
    ("--->", RIGHT),
    ("-->", RIGHT),
    ("==>", RIGHT),
    ("->", RIGHT),
    ("=>", RIGHT),
    ("→", RIGHT),
    ("⟶", RIGHT),
    ("<--", LEFT),
    ("<-", LEFT),
    ("←", LEFT),
    ("---", BOTH),
    ("--", BOTH),
    ("-", BOTH),
    ("–", BOTH),
    ("—", BOTH),
    (">", RIGHT),
    ("<", LEFT),
];
const SPACED: usize = 16;

pub(super) fn is_arrow(label: &[u8]) -> bool {
    ARROWS.iter().any(|(arrow, _)| arrow.as_bytes() == label)
}

/// What is before the first arrow outside quotes, its direction, and what is after it.
fn split(line: &[u8]) -> Option<(&[u8], Direction, &[u8])> {
    let (mut is_quoted, is_gap) =
        (false, |byte: Option<&u8>| byte.is_some_and(|byte| b" \t,".contains(byte)));
    // With a spaced arrow on the line, the others are parts of labels.
    let is_spaced = |at: usize, len: usize| at > 0 && is_gap(line.get(at - 1)) && is_gap(line.get(at + len));
    let mut found = None;
    for (at, &byte) in line.iter().enumerate() {
        is_quoted ^= byte == b'"';
        if is_quoted || !matches!(byte, b'<' | b'>' | b'-' | b'=' | 0xE2) {
            continue;
        }
        let Some(which) = ARROWS.iter().position(|(arrow, _)| line[at..].starts_with(arrow.as_bytes()))
        else {
            continue;
        };
        let (arrow, direction) = ARROWS[which];
        let parts = (&line[..at], direction, &line[at + arrow.len()..]);
        // In `a -> New York - Boston` and `Paris - Orly -> b`, the dash is part of a label.
        let rank = (which < SPACED, is_spaced(at, arrow.len()));
        if rank != (false, false) && found.is_none_or(|(best, _)| rank > best) {
            found = Some((rank, parts));
        }
    }
    found.map(|(_, parts)| parts)
}

/// Whether most of the `sample` is edges with arrows, and no table that has an arrow in a label or a later column.
pub(super) fn recognise(sample: &[(u64, &[u8])]) -> bool {
    let is_edge = |line: &[u8]| {
        split(line).is_some_and(|(before, _, after)| {
            let is_gap = |byte: Option<&u8>| byte.is_some_and(|byte| b" \t,".contains(byte));
            let is_one_word = !trim(line).iter().any(|byte| b" \t,".contains(byte));
            let arrow = &line[before.len()..line.len() - after.len()];
            let is_dash = ARROWS[SPACED..].iter().any(|(dash, _)| dash.as_bytes() == arrow);
            let tail = trim(before.strip_suffix(b",").unwrap_or(before));
            (is_one_word || is_gap(before.last()) || is_gap(after.first()))
                && !tail.is_empty()
                && !trim(after).is_empty()
                && (tail.starts_with(b"\"") || !tail.iter().any(|byte| b"\t,;".contains(byte)))
                && !(is_dash && words(line).count() != 3)
                && !(is_dash && line.iter().any(|byte| b",;".contains(byte)))
        })
    };
    let count = |test: &dyn Fn(&[u8]) -> bool| sample.iter().filter(|(_, line)| test(line)).count();
    count(&is_edge) > count(&|line| !is_edge(line) && trim(line).iter().any(|byte| b" \t,;".contains(byte)))
}

#[derive(Default)]
struct Part {
    labels: Labels,
    /// The first label that may hold more than a name, and its line.
    doubt: Option<(u64, String)>,
}

pub(super) fn read(text: Text, kind: Kind) -> Parsed<Input> {
    let (mut labels, mut doubt) = (Labels::default(), None);
    text.scan(
        None,
        |cursor, part: &mut Part| part.parse(cursor, kind),
        |part, place| {
            doubt = doubt.take().or(part.doubt.take().map(|(line, label)| (place.lines + line, label)));
            labels.append(&mut part.labels, place.growth)
        },
    )?;
    let mut input = labels.into_input(Format::EdgeList, kind)?;
    input.warnings.extend(doubt.map(|(line, label)| {
        format!("on line {line}, {label} was read as one label; quote it if it is, and otherwise leave only the name")
    }));
    Ok(input)
}

impl Part {
    fn parse(&mut self, cursor: &mut Cursor, kind: Kind) -> Parsed<()> {
        while let Some(line) = cursor.next_line() {
            if is_remark(line) {
                continue;
            }
            let mut rest = trim(line);
            rest = rest.strip_suffix(b";").unwrap_or(rest);
            let (mut previous, mut direction): (Vec<u32>, _) = (Vec::new(), RIGHT);
            loop {
                let parts = split(rest);
                let is_alone = parts.is_none() && previous.is_empty();
                let ends = self.ends(parts.map_or(rest, |parts| parts.0), is_alone, cursor.line());
                if ends.is_empty() && !is_alone || ends.len() > 1 && (is_alone || previous.len() > 1) {
                    let fix = "write `a -> b`, as on the first lines, and quote a label that holds a comma or an arrow";
                    return Err(Fault::malformed(format!("{} is no edge", quoted(line)), fix));
                }
                for &v in &ends {
                    self.labels.ends.extend(is_alone.then_some([v, v]).into_iter().flatten());
                    for &u in &previous {
                        let [right, left] = if kind == Kind::Graph { RIGHT } else { direction };
                        let arcs = [right.then_some([u, v]), left.then_some([v, u])];
                        self.labels.ends.extend(arcs.into_iter().flatten().flatten());
                    }
                }
                let Some((_, next, after)) = parts else { break };
                (previous, direction, rest) = (ends, next, after);
            }
        }
        Ok(())
    }

    /// The vertices that `text` names, with commas between them.
    fn ends(&mut self, text: &[u8], is_alone: bool, line: u64) -> Vec<u32> {
        let mut is_quoted = false;
        let labels = text.split(|&byte| {
            is_quoted ^= byte == b'"';
            byte == b',' && !is_quoted
        });
        let mut ends = Vec::new();
        for label in labels.map(trim).filter(|label| !label.is_empty()) {
            let unquoted = label.strip_prefix(b"\"").and_then(|label| label.strip_suffix(b"\"")).map(trim);
            let has_more = words(label).nth(1).is_some()
                && (is_alone || words(label).last().is_some_and(Decimal::is_number))
                || label.iter().any(|byte| b"[{(:;#\t".contains(byte));
            if unquoted.is_none() && has_more {
                self.doubt.get_or_insert_with(|| (line, quoted(label)));
            }
            ends.push(self.labels.end(unquoted.filter(|label| !label.is_empty()).unwrap_or(label)));
        }
        ends
    }
}
