//! Cuts a stream at the ends of records.

use std::io;
use std::ops::Range;

use memchr::{memchr, memrchr2};

use super::cursor::{Cursor, line_end, lines, record_len};
use super::{Separator, is_comment, trim};
use crate::Watch;
use crate::error::{Fault, Parsed};
use crate::limits::MAX_LINE_BYTES;
use crate::pipeline::Claim;
use crate::source::{Reader, UTF8_MARK, fill};

const HEAD_BYTES: usize = 64 << 10;

/// Bytes that are zeroed once and then refilled.
#[derive(Default)]
pub(super) struct Buffer {
    bytes: Vec<u8>,
    len: usize,
}

impl Buffer {
    pub(super) fn text(&self) -> &[u8] {
        &self.bytes[..self.len]
    }

    /// The unused room up to a total of `len`.
    fn room(&mut self, len: usize) -> &mut [u8] {
        self.bytes.resize(len.max(self.bytes.len()), 0);
        &mut self.bytes[self.len..len]
    }

    /// Reads up to a total of `len`, and tells whether the input ended first.
    fn fill(&mut self, reader: &mut Reader, len: usize) -> io::Result<bool> {
        self.len += fill(reader, self.room(len))?;
        Ok(self.len < len)
    }

    /// Becomes the bytes `range` of a file, and tells whether they are whole records.
    pub(super) fn load(&mut self, file: &Watch, range: Range<u64>, quoting: Option<Separator>) -> bool {
        let len = (range.end - range.start) as usize;
        self.len = 0;
        let is_read = file.read_at(self.room(len), range.start).is_ok();
        self.len = len;
        is_read && last_record_end(self.text(), quoting) == Some(len)
    }

    fn push(&mut self, bytes: &[u8]) {
        self.room(self.len + bytes.len()).copy_from_slice(bytes);
        self.len += bytes.len();
    }
}

pub(super) struct Chunks<'a> {
    reader: Reader<'a>,
    chunk_bytes: usize,
    /// The first bytes, of which those before `taken` have been handed out.
    head: Buffer,
    taken: usize,
    /// The unfinished record after the last cut.
    carry: Vec<u8>,
    ended: bool,
    too_long: bool,
    failure: Option<io::Error>,
}

impl<'a> Chunks<'a> {
    pub(super) fn new(mut reader: Reader<'a>, size: Option<u64>, chunk_bytes: usize) -> Parsed<Self> {
        let mut head = Buffer::default();
        let mut want = size.map_or(HEAD_BYTES, |size| size.min(HEAD_BYTES as u64 - 1) as usize + 1);
        let ended = loop {
            let ended = head.fill(&mut reader, want)?;
            if let Some(at) = memchr(0, head.text()) {
                let fault =
                    Fault::malformed("a NUL byte shows that this is no text", "give a text or .npy file");
                return Err(fault.at(lines(&head.text()[..=at]).count() as u64));
            }
            let whole = &head.text()[..last_line_end(head.text()).unwrap_or(0)];
            let remark =
                |line: &[u8]| is_comment(line) || matches!(line, [] | b"c" | [b'%', ..] | [b'c', b' ', ..]);
            let enough = || lines(whole).filter(|(_, line)| !remark(trim(line))).nth(1).is_some();
            if ended || want >= MAX_LINE_BYTES || want >= HEAD_BYTES && enough() {
                break ended;
            }
            want = (2 * want).clamp(HEAD_BYTES, MAX_LINE_BYTES);
        };
        if !ended && last_line_end(head.text()).is_none() {
            return Err(too_long().at(1));
        }
        let taken = if head.text().starts_with(UTF8_MARK) { UTF8_MARK.len() } else { 0 };
        let chunk_bytes = chunk_bytes.clamp(1, MAX_LINE_BYTES);
        Ok(Self {
            reader,
            chunk_bytes,
            head,
            taken,
            carry: Vec::new(),
            ended,
            too_long: false,
            failure: None,
        })
    }

    /// The bytes of the head that have been handed out or skipped: at first, the byte-order mark.
    pub(super) fn taken(&self) -> usize {
        self.taken
    }

    pub(super) fn has_ended(&self) -> bool {
        self.ended
    }

    pub(super) fn head(&self) -> &[u8] {
        let head = &self.head.text()[self.taken..];
        if self.ended { head } else { &head[..last_line_end(head).unwrap_or(0)] }
    }

    pub(super) fn skip_lines(&mut self, count: u64) -> &[u8] {
        let mut cursor = Cursor::new(self.head());
        while cursor.lines_read() < count && cursor.next_line().is_some() {}
        let len = self.head().len() - cursor.rest().len();
        self.taken += len;
        &self.head.text()[self.taken - len..self.taken]
    }

    pub(super) fn chunk_bytes(&self) -> usize {
        self.chunk_bytes
    }

    /// Drops what is left of the head, and goes on from `reader`. No chunk may have been cut.
    pub(super) fn restart(&mut self, reader: Reader<'a>) {
        (self.reader, self.taken) = (reader, self.head.len);
    }

    /// Puts the next whole records in `buffer`. A failure ends the chunks, and `finish` reports it.
    pub(super) fn next(&mut self, buffer: &mut Buffer, quoting: Option<Separator>) -> Claim {
        buffer.len = 0;
        buffer.push(&std::mem::take(&mut self.carry));
        while self.failure.is_none() && !self.too_long {
            let want = self.chunk_bytes.max(2 * buffer.len).min(MAX_LINE_BYTES);
            let unread = &self.head.text()[self.taken..];
            let from_head = unread.len().min(want - buffer.len);
            buffer.push(&unread[..from_head]);
            self.taken += from_head;
            if !self.ended {
                match buffer.fill(&mut self.reader, want) {
                    Ok(ended) => self.ended = ended,
                    Err(error) => self.failure = Some(error),
                }
            }
            if self.failure.is_some() {
                break;
            } else if self.ended && self.taken == self.head.len {
                return if buffer.len == 0 { Claim::Nothing } else { Claim::Last };
            } else if let Some(cut) = last_record_end(buffer.text(), quoting) {
                self.carry = buffer.text()[cut..].to_vec();
                buffer.len = cut;
                return Claim::More;
            }
            self.too_long = buffer.len >= MAX_LINE_BYTES;
        }
        Claim::Nothing
    }

    /// Why the chunks ended before the input did, at `line`.
    pub(super) fn finish(self, line: u64) -> Parsed<()> {
        match self.failure {
            Some(error) => Err(error.into()),
            None if self.too_long => Err(too_long().at(line)),
            None => Ok(()),
        }
    }
}

fn too_long() -> Fault {
    Fault::too_large(
        format!("the line is longer than the limit of {} MiB", MAX_LINE_BYTES >> 20),
        "check the line ends, and that every quote is closed",
    )
}

/// Just after the last line end. A final CR does not count, since its LF may be still to come.
pub(super) fn last_line_end(text: &[u8]) -> Option<usize> {
    memrchr2(b'\n', b'\r', text.strip_suffix(b"\r").unwrap_or(text)).map(|at| at + 1)
}

fn last_record_end(text: &[u8], quoting: Option<Separator>) -> Option<usize> {
    let whole = &text[..last_line_end(text)?];
    let (Some(separator), Some(_)) = (quoting, memchr(b'"', whole)) else { return Some(whole.len()) };
    let mut end = 0;
    while let (Some(len), true) = (record_len(&whole[end..], separator), end < whole.len()) {
        end += len + line_end(&whole[end + len..]).unwrap_or(0);
    }
    (end > 0).then_some(end)
}
