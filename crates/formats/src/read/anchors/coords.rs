//! The output of `show-coords -T`, with or without its heading.
//!
//! A row has the ends on the reference and on the query, the two lengths, the identity, the columns that options add,
//! and the two names. Spans are closed and from 1, and run backwards on a minus strand.

use super::weight::{self, Weigh, Weight};
use super::{Anchors, delta, oriented};
use crate::error::{Fault, Parsed};
use crate::number::{Decimal, whole};
use crate::text::{Text, lines, trim};
use crate::{Format, Input, WeightSource};

const COLUMNS: [&str; 6] = ["[S1]", "[E1]", "[S2]", "[E2]", "[LEN 1]", "[LEN 2]"];

/// What `-o` adds after the names.
const REMARKS: [&[u8]; 7] =
    [b"", b"[BEGIN]", b"[END]", b"[CONTAINS]", b"[CONTAINED]", b"[IDENTITY]", b"[DUPLICATE]"];

const WITH_TABS: &str = "run show-coords with -T, or give the .delta itself";

pub(super) fn is_header(line: &[u8]) -> bool {
    trim(line).starts_with(b"[S1]")
}

pub(super) fn recognise(line: &[u8]) -> bool {
    let mut fields = Vec::new();
    split(line, &mut fields);
    is_header(line) || spans(&fields).is_ok()
}

pub(in crate::read) fn read(mut text: Text, source: Option<&WeightSource>) -> Parsed<Input> {
    let column = match Weigh::from(source) {
        Weigh::Default | Weigh::Length => None,
        Weigh::Score => return Err(Fault::malformed("show-coords gives no score", weight::BY_NUMBER)),
        Weigh::Column(name) => Some(weight::numbered(name).ok_or_else(|| weight::unknown(name, &[]))?),
    };
    if delta::has_heading(text.head()) {
        text.skip_lines(2);
    } else if lines(text.head()).nth(1).is_some_and(|(_, line)| trim(line).starts_with(b"==")) {
        return Err(Fault::malformed("the columns have no tabs between them", WITH_TABS).at(1));
    }
    Anchors::read(text, Format::Coords, |cursor, anchors| {
        let mut fields = Vec::new();
        while let Some(line) = cursor.next_line() {
            if matches!(trim(line), [] | [b'#', ..]) {
                continue;
            } else if !line.contains(&b'\t') {
                return Err(Fault::malformed("the columns have no tabs between them", WITH_TABS));
            }
            split(line, &mut fields);
            if is_header(line) {
                fields.contains(&&b"[% IDY]"[..]).then_some(()).ok_or_else(brief)?;
                continue;
            }
            let (strand, spans) = spans(&fields)?;
            let weight = match column {
                Some(at) => Weight::in_column(fields.get(at).copied(), at)?,
                None => weight::length(spans),
            };
            anchors.push([fields[fields.len() - 1], fields[fields.len() - 2]], strand, spans, weight);
            cursor.accept();
        }
        Ok(())
    })
}

fn split<'a>(line: &'a [u8], fields: &mut Vec<&'a [u8]>) {
    fields.clear();
    fields.extend(line.split(|&byte| byte == b'\t').map(trim));
    while fields.last().is_some_and(|last| REMARKS.contains(last)) {
        fields.pop();
    }
}

fn brief() -> Fault {
    Fault::malformed("there is no identity, as after show-coords -b, which hides the strands", "leave -b out")
}

/// The strand, and the spans on the query and on the reference.
fn spans(fields: &[&[u8]]) -> Parsed<(u8, [[i64; 2]; 2])> {
    if fields.len() < 9 {
        let fix = "show-coords -T gives at least 9, unless it has -b, which hides the strands";
        return Err(Fault::malformed(format!("the line has {} columns", fields.len()), fix));
    }
    let number = |at: usize| whole(fields[at], COLUMNS[at], 1);
    let on_reference = [number(0)?, number(1)?];
    let (strand, spans) = oriented([[number(2)?, number(3)?], on_reference]);
    if spans.map(|[start, end]| end - start) != [number(5)?, number(4)?] {
        let fix = "keep the columns as show-coords -T writes them";
        return Err(Fault::malformed("the lengths in columns 5 and 6 do not fit the ends", fix));
    } else if Decimal::parse(fields[6], "the identity")?.0.approximate() > 100.0 {
        return Err(brief());
    }
    Ok((strand, spans))
}
