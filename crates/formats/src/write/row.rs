//! Rows of cells, in which users' text stays text.

use std::io;

use pram::model::Vertex;

use super::{Sink, list, push_number};
use crate::Names;
use crate::interner::decode;
use crate::names::Name;
use crate::number::Decimal;

/// How a table is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Style {
    /// Lines with tabs, for a terminal. Control characters are shown as escapes.
    Text,
    /// Lines with commas, quoted where needed. Text that a spreadsheet would run gets a `'` before it.
    Csv,
    /// As [`Csv`](Self::Csv), with tabs.
    Tsv,
    /// One array.
    Json,
}

/// A row being written.
pub struct Row<'a> {
    bytes: &'a mut Vec<u8>,
    style: Style,
    started: bool,
}

impl<'a> Row<'a> {
    #[inline(always)]
    pub(super) fn new(bytes: &'a mut Vec<u8>, style: Style) -> Self {
        Self { bytes, style, started: false }
    }

    #[inline(always)]
    fn cell(&mut self) -> &mut Vec<u8> {
        match (self.style, self.started) {
            (Style::Json, false) => self.bytes.extend_from_slice(b",["),
            (_, false) => {}
            (Style::Csv | Style::Json, true) => self.bytes.push(b','),
            (Style::Text | Style::Tsv, true) => self.bytes.push(b'\t'),
        }
        self.started = true;
        self.bytes
    }

    #[inline(always)]
    pub(super) fn end(&mut self) {
        if std::mem::take(&mut self.started) {
            self.bytes.push(if self.style == Style::Json { b']' } else { b'\n' });
        }
    }

    /// Adds a vertex's name, which in JSON is a string.
    #[inline(always)]
    pub fn name(&mut self, names: &Names, vertex: Vertex) -> &mut Self {
        let style = self.style;
        push_name(self.cell(), style, names, vertex);
        self
    }

    /// Adds a number.
    #[inline(always)]
    pub fn number(&mut self, number: i64) -> &mut Self {
        let bytes = self.cell();
        if number < 0 {
            bytes.push(b'-');
        }
        push_number(bytes, number.unsigned_abs());
        self
    }

    /// Adds text.
    pub fn text(&mut self, text: &str) -> &mut Self {
        let style = self.style;
        push_text(self.cell(), style, text.as_bytes());
        self
    }

    /// Adds text that may not be UTF-8.
    pub(super) fn bytes(&mut self, text: &[u8]) -> &mut Self {
        let style = self.style;
        push_text(self.cell(), style, &decode(text));
        self
    }

    /// Adds an empty cell, which in JSON is `null`.
    pub fn empty(&mut self) -> &mut Self {
        let nothing: &[u8] = if self.style == Style::Json { b"null" } else { b"" };
        self.cell().extend_from_slice(nothing);
        self
    }

    /// Adds a number that is already formatted.
    pub(super) fn numeral(&mut self, numeral: &str) -> &mut Self {
        self.cell().extend_from_slice(numeral.as_bytes());
        self
    }
}

/// Writes the rows `0..len` that `fill` makes: lines, or a JSON array of arrays. A row with no cell is left out.
pub fn rows(out: Sink, style: Style, len: usize, fill: impl Fn(usize, &mut Row) + Sync) -> io::Result<()> {
    list(out, style, len, &|range, bytes| {
        let mut row = Row::new(bytes, style);
        for index in range {
            fill(index, &mut row);
            row.end();
        }
    })
}

/// Writes a line of column names; in JSON, nothing.
pub fn header(out: Sink, style: Style, columns: &[&str]) -> io::Result<()> {
    if style == Style::Json {
        return Ok(());
    }
    rows(out, style, 1, |_, row| columns.iter().for_each(|column| _ = row.text(column)))
}

/// Writes `text` as a JSON string.
pub fn json_string(out: Sink, text: &str) -> io::Result<()> {
    Ok(serde_json::to_writer(out, text)?)
}

#[inline(always)]
pub(super) fn push_name(bytes: &mut Vec<u8>, style: Style, names: &Names, vertex: Vertex) {
    match names.name(vertex) {
        Name::Number(number) if style == Style::Json => {
            bytes.push(b'"');
            push_number(bytes, number);
            bytes.push(b'"');
        }
        Name::Number(number) => push_number(bytes, number),
        Name::Text(text) => push_text(bytes, style, text),
    }
}

pub(super) fn push_text(bytes: &mut Vec<u8>, style: Style, text: &[u8]) {
    match style {
        Style::Json => {
            serde_json::to_writer(bytes, &String::from_utf8_lossy(text)).expect("a vector takes any bytes");
        }
        Style::Text if text.iter().all(|byte| (b' '..=b'~').contains(byte)) => bytes.extend_from_slice(text),
        Style::Text => {
            for letter in String::from_utf8_lossy(text).chars() {
                match letter.is_control() {
                    true => bytes.extend(letter.escape_default().map(|ascii| ascii as u8)),
                    false => bytes.extend_from_slice(letter.encode_utf8(&mut [0; 4]).as_bytes()),
                }
            }
        }
        Style::Csv | Style::Tsv => {
            let formula = matches!(text.trim_ascii_start(), [b'=' | b'@', ..] | [b'+' | b'-', _, ..]);
            if formula && !Decimal::is_number(text) {
                push_quoted(bytes, &[b"'", text].concat());
            } else if needs_quotes(text) {
                push_quoted(bytes, text);
            } else {
                bytes.extend_from_slice(text);
            }
        }
    }
}

/// Whether some reader would split `text`, or take it for a comment.
pub(super) fn needs_quotes(text: &[u8]) -> bool {
    matches!(text, [b'#' | b'%', ..]) || text.iter().any(|byte| matches!(byte, b'"' | b',' | b';' | ..b' '))
}

pub(super) fn push_quoted(bytes: &mut Vec<u8>, text: &[u8]) {
    bytes.push(b'"');
    let start = bytes.len();
    bytes.resize(start + 2 * text.len(), 0);
    let (_, _, written) = csv_core::quote(text, &mut bytes[start..], b'"', b'"', true);
    bytes.truncate(start + written);
    bytes.push(b'"');
}
