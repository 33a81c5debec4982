//! The text of a file, kept so that its lines can be written back.

use std::fmt;
use std::hash::BuildHasher;
use std::ops::Range;

use foldhash::quality::FixedState;

use super::{Cursor, LineMap, Separator};
use crate::error::Parsed;
use crate::{Error, Watch, memory};

const SLAB_BYTES: usize = 32 << 20;

/// The lines of a file, and which of them are records.
pub struct SourceText {
    store: Store,
    pieces: Vec<Piece>,
    records: LineMap,
    quoting: Option<Separator>,
    pub(crate) others: Others,
}

/// How the lines that are no records depend on those that are.
#[derive(Clone, Copy)]
pub(crate) enum Others {
    /// Not at all: they are comments and headers.
    Free,
    /// The function picks out lines that only add to the record above them, and mean nothing without it.
    Details(fn(&[u8]) -> bool),
    /// As in GFF3. If only the rows of one type are records, the other rows may descend from them.
    Features { is_typed: bool },
}

enum Store {
    /// Slabs that each hold whole pieces, so that no text moves as more arrives.
    Copy(Vec<Vec<u8>>),
    /// A file that is read again, a piece at a time. A mapping would show later changes, and fault past a new end.
    File(Watch),
}

/// A chunk of the text.
struct Piece {
    slab: usize,
    /// Its place in the file or the slab.
    range: Range<usize>,
    /// The lines before it.
    lines: u64,
    /// The [`digest`] of a piece that is read again.
    digest: u64,
}

pub(super) fn digest(text: &[u8]) -> u64 {
    FixedState::default().hash_one(text)
}

impl SourceText {
    pub(crate) fn record_count(&self) -> usize {
        self.records.len()
    }

    pub(crate) fn piece_count(&self) -> usize {
        self.pieces.len()
    }

    /// An error if the text is still in its file, and that has changed.
    pub(crate) fn verify(&self) -> Result<(), Error> {
        if let Store::File(watch) = &self.store { watch.verify() } else { Ok(()) }
    }

    /// Calls `visit` with each line of a piece: its record if it is one, its text, and its line end. `buffer` is
    /// scratch space. A piece that is no longer as it was read is an error.
    #[inline]
    pub(crate) fn for_each_line(
        &self,
        piece: usize,
        buffer: &mut Vec<u8>,
        mut visit: impl FnMut(Option<usize>, &[u8], &[u8]),
    ) -> Result<(), Error> {
        let Piece { slab, ref range, lines, digest: before } = self.pieces[piece];
        let mut cursor = Cursor::new(match &self.store {
            Store::Copy(slabs) => &slabs[slab][range.clone()],
            Store::File(watch) => {
                buffer.resize(range.len(), 0);
                watch.read_again(buffer, range.start as u64, |text| digest(text) == before)?;
                buffer
            }
        });
        let mut record_on = self.records.records_from(lines + 1);
        // The first piece is what stands above the records, where quotes mean nothing.
        let quoting = self.quoting.filter(|_| piece > 0);
        loop {
            let before = cursor.rest();
            let line = match quoting {
                Some(separator) => cursor.next_record(separator).unwrap_or(None),
                None => cursor.next_line(),
            };
            let Some(line) = line else { return Ok(()) };
            let end = &before[line.len()..before.len() - cursor.rest().len()];
            visit(record_on(lines + cursor.line()), line, if end.is_empty() { b"\n" } else { end });
        }
    }
}

impl fmt::Debug for SourceText {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SourceText").field("records", &self.records.len()).finish_non_exhaustive()
    }
}

/// Remembers where the chunks lie in a file, or copies those of a stream.
pub(super) struct Keeper {
    store: Store,
    pieces: Vec<Piece>,
    end: usize,
}

impl Keeper {
    /// The text starts `offset` bytes into the `file`.
    pub(super) fn new(file: Option<Watch>, offset: usize) -> Self {
        let end = if file.is_some() { offset } else { 0 };
        Self { store: file.map_or(Store::Copy(Vec::new()), Store::File), pieces: Vec::new(), end }
    }

    pub(super) fn needs_digests(&self) -> bool {
        matches!(self.store, Store::File(_))
    }

    pub(super) fn keep(&mut self, text: &[u8], digest: u64, lines: u64) -> Parsed<()> {
        let (mut slab, mut start) = (0, self.end);
        if let Store::Copy(slabs) = &mut self.store {
            if slabs.last().is_none_or(|last| last.capacity() - last.len() < text.len()) {
                let mut fresh = Vec::new();
                memory::grow(&mut fresh, self.end.min(SLAB_BYTES).max(text.len()), 1.0)?;
                slabs.push(fresh);
            }
            slab = slabs.len() - 1;
            start = slabs[slab].len();
            slabs[slab].extend_from_slice(text);
        }
        self.pieces.push(Piece { slab, range: start..start + text.len(), lines, digest });
        self.end += text.len();
        Ok(())
    }

    pub(super) fn finish(self, records: LineMap, quoting: Option<Separator>) -> SourceText {
        SourceText { store: self.store, pieces: self.pieces, records, quoting, others: Others::Free }
    }
}
