//! PAF: twelve columns and then tags. Spans are half-open, from 0, and on the forward strands.

use super::Anchors;
use super::weight::{self, Weigh, Weight};
use crate::error::{Fault, Parsed, quoted};
use crate::number::{Decimal, whole};
use crate::text::{Text, tabbed, trim};
use crate::{Format, Input, WeightSource};

pub(super) fn recognise(line: &[u8]) -> bool {
    let (fields, count) = tabbed::<12>(line);
    count == 12
        && matches!(fields[4], b"+" | b"-" | b"*")
        && [1, 2, 3, 6, 7, 8, 9].iter().all(|&at| Decimal::is_number(fields[at]))
}

pub(in crate::read) fn read(text: Text, source: Option<&WeightSource>) -> Parsed<Input> {
    let weigh = Weigh::from(source);
    let (column, tag) = match weigh {
        Weigh::Default | Weigh::Length => (None, None),
        Weigh::Score => (None, Some("AS")),
        Weigh::Column(name) => match (weight::numbered(name), name.as_bytes()) {
            (None, [first, _]) if first.is_ascii_alphabetic() => (None, Some(name)),
            (None, _) => return Err(weight::unknown(name, &["the tags, such as AS".into()])),
            (column, _) => (column, None),
        },
    };
    Anchors::read(text, Format::Paf, |cursor, anchors| {
        while let Some(line) = cursor.next_line() {
            if matches!(trim(line), [] | [b'#', ..]) {
                continue;
            }
            let (fields, count) = tabbed::<12>(line);
            if count < 12 {
                return Err(Fault::malformed(
                    format!("the line has {count} columns"),
                    "PAF has at least 12, with tabs between them",
                ));
            }
            let strand = match fields[4] {
                &[strand @ (b'+' | b'-')] => strand,
                // minimap2 --paf-no-hit lists a query that has no alignment.
                b"*" => continue,
                other => {
                    return Err(Fault::malformed(
                        format!("the strand is {}", quoted(other)),
                        "column 5 must be + or -",
                    ));
                }
            };
            let spans = [
                span(&fields[1..4], ["the query's length", "the query's start", "the query's end"])?,
                span(&fields[6..9], ["the target's length", "the target's start", "the target's end"])?,
            ];
            let weight = match (column, tag, weigh) {
                (Some(at), ..) => Weight::in_column(columns(line).nth(at).map(untagged), at)?,
                (_, Some(tag), _) => tagged(line, tag)?,
                (.., Weigh::Length) => weight::length(spans),
                _ => Weight::Whole(whole(fields[9], "the number of matches", 0)?),
            };
            anchors.push([fields[0], fields[5]], strand, spans, weight);
            cursor.accept();
        }
        Ok(())
    })
}

fn columns(line: &[u8]) -> impl Iterator<Item = &[u8]> {
    line.split(|&byte| byte == b'\t').map(trim)
}

/// The value of a tag that holds a number, and any other field as it is.
fn untagged(field: &[u8]) -> &[u8] {
    if let [_, _, b':', b'i' | b'f', b':', value @ ..] = field { value } else { field }
}

fn tagged(line: &[u8], tag: &str) -> Parsed<Weight> {
    let is_it = |field: &&[u8]| field.strip_prefix(tag.as_bytes()).is_some_and(|rest| rest.starts_with(b":"));
    let Some(field) = columns(line).skip(12).find(is_it) else {
        let fix = if tag == "AS" {
            "minimap2 writes it with -c; or pass --weight length"
        } else {
            weight::BY_NUMBER
        };
        return Err(Fault::malformed(format!("the line has no tag {}", quoted(tag.as_bytes())), fix));
    };
    Weight::parse(untagged(field))
}

#[inline]
fn span(fields: &[&[u8]], names: [&str; 3]) -> Parsed<[i64; 2]> {
    let number = |at: usize| whole(fields[at], names[at], 0);
    let (length, start, end) = (number(0)?, number(1)?, number(2)?);
    if start > end || end > length {
        let cause = format!("{} is {start}, its end {end} and its length {length}", names[1]);
        return Err(Fault::malformed(cause, "PAF has start ≤ end ≤ length on both strands"));
    }
    Ok([start, end])
}
