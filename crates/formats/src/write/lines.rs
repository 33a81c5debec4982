//! The input's own lines, written back. Comments and headers stay, and so do the line ends.

use std::io;
use std::ops::{ControlFlow, Range};

use pram::model::Vertex;

use super::features::Pruning;
use super::{Sink, push_number};
use crate::pipeline::{self, Claim};
use crate::text::Others;
use crate::{Error, SourceText};

/// Writes each record with one more column: its label plus 1. Panics unless there is a label for each record.
///
/// If the text's file has changed, the error holds an [`Error`] that says so.
pub fn bed_components(out: Sink, text: &SourceText, labels: &[u32]) -> io::Result<()> {
    assert_eq!(labels.len(), text.record_count(), "one label for each record");
    pieces(out, text, &|piece, buffer, bytes| {
        text.for_each_line(piece, buffer, |record, line, end| {
            bytes.extend_from_slice(line);
            if let Some(record) = record {
                // The first tab is a few bytes in, where a call would cost more than the search.
                bytes.push(line.iter().copied().find(|&byte| byte == b'\t').unwrap_or(b' '));
                push_number(bytes, u64::from(labels[record]) + 1);
            }
            end.iter().for_each(|&byte| bytes.push(byte));
        })
    })
}

/// Writes the lines of the `chosen` records unchanged, in the file's order. Panics if one is out of range.
///
/// Where the records are the GFF3 rows of one type, those left out take their descendants with them, and a row that
/// stays no longer names them as parents. If the text's file has changed, the error holds an [`Error`] that says so.
pub fn chosen_lines(out: Sink, text: &SourceText, chosen: &[Vertex]) -> io::Result<()> {
    let mut is_chosen = vec![false; text.record_count()];
    chosen.iter().for_each(|vertex| is_chosen[vertex.index()] = true);
    let is_detail = match text.others {
        Others::Free => |_: &[u8]| false,
        Others::Details(is_detail) => is_detail,
        Others::Features { is_typed } => {
            let pruning = Pruning::new(text, &is_chosen, is_typed).map_err(io::Error::other)?;
            return pieces(out, text, &|piece, buffer, bytes| pruning.write(piece, buffer, bytes));
        }
    };
    pieces(out, text, &|piece, buffer, bytes| {
        text.for_each_line(piece, buffer, |record, line, end| {
            if record.map_or_else(|| !is_detail(line), |record| is_chosen[record]) {
                bytes.extend_from_slice(line);
                bytes.extend_from_slice(end);
            }
        })
    })
}

/// Given a piece and scratch space, adds the piece's output to the last vector.
type Formatter<'a> = &'a (dyn Fn(usize, &mut Vec<u8>, &mut Vec<u8>) -> Result<(), Error> + Sync);

#[derive(Default)]
struct Block {
    pieces: Range<usize>,
    buffer: Vec<u8>,
    bytes: Vec<u8>,
    error: Option<Error>,
}

/// Formats the pieces in parallel, and writes them in order up to the first that has changed.
fn pieces(out: Sink, text: &SourceText, format: Formatter) -> io::Result<()> {
    // A small text is its header and one chunk, and those are not worth waking the pool for.
    let (len, mut next) = (text.piece_count(), 0);
    let step = if len <= 2 { 2 } else { 1 };
    let failure = pipeline::in_order(
        &mut |block: &mut Block| {
            block.pieces = next..len.min(next + step);
            next = block.pieces.end;
            match next {
                _ if block.pieces.is_empty() => Claim::Nothing,
                end if end == len => Claim::Last,
                _ => Claim::More,
            }
        },
        &|Block { pieces, buffer, bytes, error }| {
            bytes.clear();
            *error = pieces.try_for_each(|piece| format(piece, buffer, bytes)).err();
        },
        &mut |block| match block.error.take() {
            Some(error) => ControlFlow::Break(io::Error::other(error)),
            None => out.write_all(&block.bytes).map_or_else(ControlFlow::Break, ControlFlow::Continue),
        },
    );
    failure.map_or_else(|| text.verify().map_err(io::Error::other), Err)
}
