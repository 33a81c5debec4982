//! Explicit graphs.

mod arrows;
mod dialect;
mod dimacs;
mod edge_list;
mod graph6;
mod konect;
mod labels;
mod matrix_market;
mod metis;
mod numbering;
mod plausibility;
mod separator;
mod sparse6;

pub(super) use dimacs::read as dimacs;
pub(super) use edge_list::read as edge_list;
pub use graph6::GraphBatch;
pub(super) use graph6::read as graph6;
pub(super) use konect::read as konect;
pub(super) use labels::from_array;
pub(super) use matrix_market::read as matrix_market;
pub(super) use metis::read as metis;

use crate::error::{Fault, Parsed, quoted};
use crate::limits::MAX_EDGES;
use crate::number::{Decimal, digits};
use crate::shapes::Storage;
use crate::text::{Cursor, Text, line_end};
use crate::{Data, Edges, Format, Kind, memory};

/// `is_whole` says that `head` is all of the text, and `is_likely_metis` that the file's name suggests that format.
pub(super) fn recognise(head: &[u8], is_whole: bool, is_likely_metis: bool) -> Option<Format> {
    dimacs::recognise(head)
        .or_else(|| matrix_market::recognise(head).then_some(Format::MatrixMarket))
        .or_else(|| konect::recognise(head).then_some(Format::Konect))
        .or_else(|| graph6::recognise(head))
        .or_else(|| metis::recognise(head, is_whole, is_likely_metis).then_some(Format::Metis))
}

/// From the two ends of each edge, all below `vertices`. An `undirected` edge is two arcs of a digraph.
fn build(kind: Kind, vertices: usize, mut ends: Vec<u32>, undirected: bool) -> Parsed<Data> {
    if undirected && kind == Kind::Digraph {
        let reversed: Vec<u32> = ends.iter().rev().copied().collect();
        memory::append(&mut ends, &reversed, 1.0)?;
    }
    Fault::check_limit(ends.len() as u64 / 2, "edges", MAX_EDGES)?;
    // No problem takes less, and only here can the file be named.
    memory::ensure_room(vertices.saturating_mul(12))?;
    Ok(Data::Edges(Edges { kind, vertices, ends: Storage::U32(ends) }))
}

/// Scans a format whose vertices are numbered, for the two ends of each edge.
fn scan_ends(
    mut text: Text,
    preamble: u64,
    parse: impl Fn(&mut Cursor, &mut Vec<u32>) -> Parsed<()> + Sync,
) -> Parsed<Vec<u32>> {
    text.discard();
    text.skip_lines(preamble);
    let mut ends = Vec::new();
    text.scan(None, parse, |part, place| {
        memory::append(&mut ends, part, place.growth)?;
        part.clear();
        Fault::check_limit(ends.len() as u64 / 2, "edges", MAX_EDGES).map(drop)
    })?;
    Ok(ends)
}

/// The vertex, from 0, that `field` numbers from 1.
fn numbered(field: &[u8], vertices: usize) -> Parsed<u32> {
    let number = Decimal::integer(field).filter(|number| (1..=vertices as i64).contains(number));
    number.map(|number| number as u32 - 1).ok_or_else(|| {
        let cause = if field.is_empty() {
            "an end of the edge is missing".into()
        } else {
            format!("{} is no vertex", quoted(field))
        };
        Fault::malformed(cause, format!("the header has them numbered from 1 to {vertices}"))
    })
}

/// The fast path: takes lines `PREFIX u v` that have at most `extra` more words, while they come.
#[inline]
fn clean_pairs(cursor: &mut Cursor, prefix: &[u8], extra: usize, vertices: usize, ends: &mut Vec<u32>) {
    let clean_pair = |text: &[u8]| {
        let vertex = |at| digits(text, at).filter(|(number, _)| number.wrapping_sub(1) < vertices as u64);
        let (u, len) = vertex(prefix.len()).filter(|_| text.iter().zip(prefix).all(|(a, b)| a == b))?;
        let mut at = prefix.len() + len;
        let (v, len) = vertex(at + 1).filter(|_| text[at] == b' ')?;
        at += 1 + len;
        for _ in 0..extra {
            if *text.get(at)? == b' ' {
                at += 1 + text[at + 1..].iter().position(|&byte| byte <= b' ')?;
            }
        }
        Some(([u as u32 - 1, v as u32 - 1], at + line_end(&text[at..])?))
    };
    while let Some((pair, len)) = clean_pair(cursor.rest()) {
        ends.extend_from_slice(&pair);
        cursor.advance(len);
    }
}

fn miscounted(things: &str, claimed: u64, found: u64) -> Fault {
    let fix = if found < claimed {
        "the file may be truncated; if not, correct the header"
    } else {
        "correct the header"
    };
    Fault::malformed(format!("the header promises {claimed} {things}, and there are {found}"), fix)
}
