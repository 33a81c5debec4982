//! Walks over lines that end in LF, CRLF or CR, and counts them.

use memchr::{memchr, memchr2, memchr3};

use super::{LineMap, Separator, is_comment, trim};
use crate::error::{Fault, Parsed};

pub(crate) struct Cursor<'a> {
    rest: &'a [u8],
    line: u64,
    lines_read: u64,
    records: LineMap,
}

impl<'a> Cursor<'a> {
    pub(crate) fn new(text: &'a [u8]) -> Self {
        Self { rest: text, line: 0, lines_read: 0, records: LineMap::default() }
    }

    /// The text not yet read, for a fast path to look at.
    #[inline]
    pub(crate) fn rest(&self) -> &'a [u8] {
        self.rest
    }

    /// The line, from 1, on which the record last read starts.
    pub(crate) fn line(&self) -> u64 {
        self.line
    }

    pub(crate) fn lines_read(&self) -> u64 {
        self.lines_read
    }

    /// Steps over one line of `len` bytes, its line end among them.
    #[inline]
    pub(crate) fn advance(&mut self, len: usize) {
        self.rest = &self.rest[len..];
        self.lines_read += 1;
        self.line = self.lines_read;
    }

    /// Steps over one-line records for as long as `record` takes them from the text and gives their length.
    #[inline(always)]
    pub(crate) fn clean_records(&mut self, mut record: impl FnMut(&'a [u8]) -> Option<usize>) {
        let (mut rest, mut count) = (self.rest, 0);
        while let Some(len) = record(rest) {
            (rest, count) = (&rest[len..], count + 1);
        }
        if count > 0 {
            self.records.push(self.lines_read + 1, count);
            (self.rest, self.lines_read) = (rest, self.lines_read + count as u64);
            self.line = self.lines_read;
        }
    }

    /// Notes that what was last read is a record, and no comment or header.
    #[inline]
    pub(crate) fn accept(&mut self) {
        self.records.push(self.line, 1);
    }

    pub(crate) fn into_records(self) -> LineMap {
        self.records
    }

    #[inline]
    pub(crate) fn next_line(&mut self) -> Option<&'a [u8]> {
        (!self.rest.is_empty()).then(|| self.take(line_len(self.rest)))
    }

    /// The next line, or the lines that a quoted field joins.
    pub(crate) fn next_record(&mut self, separator: Separator) -> Parsed<Option<&'a [u8]>> {
        let rest = self.rest;
        let Some(line) = self.next_line() else { return Ok(None) };
        if memchr(b'"', line).is_none() {
            return Ok(Some(line));
        }
        let len = record_len(rest, separator)
            .ok_or_else(|| Fault::malformed("a quote is never closed", "close it, or remove it"))?;
        let first = self.line;
        while rest.len() - self.rest.len() < len {
            self.next_line();
        }
        self.line = first;
        Ok(Some(&rest[..len]))
    }

    #[inline]
    fn take(&mut self, len: usize) -> &'a [u8] {
        let (line, after) = self.rest.split_at(len);
        self.advance(len + line_end(after).unwrap_or(0));
        line
    }
}

/// The lines of `text` with their numbers from 1.
pub(crate) fn lines(text: &[u8]) -> impl Iterator<Item = (u64, &[u8])> {
    let mut cursor = Cursor::new(text);
    (1..).zip(std::iter::from_fn(move || cursor.next_line()))
}

/// Those [`lines`] that are neither blank nor `#` comments.
pub(crate) fn content(text: &[u8]) -> impl Iterator<Item = (u64, &[u8])> {
    lines(text).filter(|(_, line)| !trim(line).is_empty() && !is_comment(line))
}

/// The length of the line end that `text` starts with.
#[inline]
pub(crate) fn line_end(text: &[u8]) -> Option<usize> {
    match text {
        [b'\n', ..] => Some(1),
        [b'\r', b'\n', ..] => Some(2),
        [b'\r', ..] => Some(1),
        _ => None,
    }
}

#[inline]
fn line_len(text: &[u8]) -> usize {
    memchr2(b'\n', b'\r', text).unwrap_or(text.len())
}

/// The length of the first record without its line end, or `None` if a quote stays open.
///
/// A quote counts only at the start of a field, and not in a comment.
pub(super) fn record_len(text: &[u8], separator: Separator) -> Option<usize> {
    if is_comment(text) || separator == Separator::Blanks && text.starts_with(b"%") {
        return Some(line_len(text));
    }
    let mut at = 0;
    while let Some(found) = memchr3(b'"', b'\n', b'\r', &text[at..]) {
        at += found;
        if text[at] != b'"' {
            return Some(at);
        }
        let mut open = separator.is_before_field(&text[..at]);
        at += 1;
        while open {
            at += memchr(b'"', &text[at..])? + 1;
            open = text.get(at) == Some(&b'"');
            at += usize::from(open);
        }
    }
    Some(text.len())
}
