//! Cuts a plain file at the ends of lines without reading it, so that each worker can read its own chunk.
//!
//! The cuts are guesses. At the first that fails, and near the file's end, reading goes on as a stream.

use std::io::{self, Read};
use std::ops::Range;

use super::chunks::last_line_end;
use crate::{Progress, Watch};

/// How far back from a chunk's end to look for the end of a line.
const LOOKED_AT: usize = 1 << 11;

#[derive(Clone)]
pub(super) struct Ranges<'a> {
    pub(super) file: Watch,
    size: u64,
    progress: Option<Progress<'a>>,
    /// The first byte that has not been handed out.
    pub(super) next: u64,
}

impl<'a> Ranges<'a> {
    pub(super) fn new(file: Watch, size: u64, progress: Option<Progress<'a>>) -> Self {
        Self { file, size, progress, next: 0 }
    }

    /// The next whole lines, of at most `chunk_bytes`.
    pub(super) fn next(&mut self, chunk_bytes: usize) -> Option<Range<u64>> {
        let end = Some(self.next + chunk_bytes as u64).filter(|&end| end < self.size)?;
        let window = &mut [0; LOOKED_AT][..chunk_bytes.min(LOOKED_AT)];
        let from = end - window.len() as u64;
        self.file.read_at(window, from).ok()?;
        let range = self.next..from + last_line_end(window)? as u64;
        self.advance(range.end);
        Some(range)
    }

    fn advance(&mut self, next: u64) {
        self.next = next;
        self.progress.inspect(|progress| progress(next, Some(self.size)));
    }
}

/// The rest of the file.
impl Read for Ranges<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = self.size.saturating_sub(self.next).min(buffer.len() as u64) as usize;
        self.file.read_at(&mut buffer[..len], self.next)?;
        self.advance(self.next + len as u64);
        Ok(len)
    }
}
