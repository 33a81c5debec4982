//! A `.delta` written back without some of its alignments, and still valid: each that stays has its title and its indels.

use std::io;

use pram::model::Vertex;

use super::{Sink, lines};
use crate::SourceText;
use crate::text::{Others, trim};

/// Writes the lines of the `chosen` records unchanged, in the file's order. Panics if one is out of range.
///
/// Where the records are the GFF3 rows of one type, those left out take their descendants with them, and a row that
/// stays no longer names them as parents. In a `.delta`, an alignment takes its indels with it, and the last of two
/// sequences takes their title. If the text's file has changed, the error holds an [`Error`](crate::Error) that says so.
pub fn chosen_lines(out: Sink, text: &SourceText, chosen: &[Vertex]) -> io::Result<()> {
    match text.others {
        // Only in a .delta does a record end with a line 0, and need its details.
        Others::Details(is_detail) if is_detail(b"0") => chosen_alignments(out, text, chosen),
        _ => lines::chosen_lines(out, text, chosen),
    }
}

fn chosen_alignments(out: Sink, text: &SourceText, chosen: &[Vertex]) -> io::Result<()> {
    let mut is_chosen = vec![false; text.record_count()];
    chosen.iter().for_each(|vertex| is_chosen[vertex.index()] = true);
    // A title waits for the first chosen alignment under it, since MUMmer's tools fail on one that has none.
    let (mut buffer, mut bytes, mut title, mut stays) = (Vec::new(), Vec::new(), Vec::new(), true);
    for piece in 0..text.piece_count() {
        let visit = |record: Option<usize>, line: &[u8], end: &[u8]| {
            if let Some(record) = record {
                stays = is_chosen[record];
                if stays {
                    bytes.append(&mut title);
                }
            } else if piece > 0 && trim(line).starts_with(b">") {
                (title, stays) = ([line, end].concat(), false);
            }
            if stays {
                bytes.extend_from_slice(line);
                bytes.extend_from_slice(end);
            }
        };
        text.for_each_line(piece, &mut buffer, visit).map_err(io::Error::other)?;
        out.write_all(&bytes)?;
        bytes.clear();
    }
    text.verify().map_err(io::Error::other)
}
