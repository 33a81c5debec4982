//! Matrix Market: a square matrix as an adjacency matrix.
//!
//! Every entry that a `coordinate` file stores is an edge, and so is every entry of an `array` that is not 0.

use super::{build, clean_pairs, miscounted, numbered, scan_ends};
use crate::error::{Fault, Parsed, quoted};
use crate::limits::{MAX_EDGES, MAX_VERTICES};
use crate::number::{Decimal, count};
use crate::text::{Cursor, Text, lines, trim, words};
use crate::{Format, Input, Kind};

struct Banner {
    is_dense: bool,
    /// The numbers in each entry's value.
    values: usize,
    /// For a symmetric matrix, how far below the diagonal each column of an `array` starts.
    below_diagonal: Option<usize>,
}

/// The Network Repository writes the banner with one `%`.
pub(super) fn recognise(head: &[u8]) -> bool {
    let name = head.strip_prefix(b"%%").or(head.strip_prefix(b"%")).and_then(|rest| rest.get(..12));
    name.is_some_and(|name| name.eq_ignore_ascii_case(b"MatrixMarket"))
}

fn is_remark(line: &[u8]) -> bool {
    matches!(trim(line), [] | [b'%', ..])
}

pub(in crate::read) fn read(text: Text, kind: Option<Kind>) -> Parsed<Input> {
    if trim(text.head()).is_empty() {
        return Ok(Input::new(
            Format::MatrixMarket,
            build(kind.unwrap_or(Kind::Graph), 0, Vec::new(), false)?,
        ));
    }
    let banner = Banner::read(text.head()).map_err(|fault| fault.at(1))?;
    let mut warnings = Vec::new();
    let (line, sizes) = match banner.commented_sizes(text.head()) {
        Some((line, sizes)) => {
            warnings.push(format!("the size line is missing, so the comment on line {line} was read as it"));
            (line, sizes)
        }
        None => lines(text.head())
            .find(|(_, line)| !is_remark(line))
            .ok_or_else(|| Fault::malformed("the line of sizes is missing", "the file may be truncated"))?,
    };
    let (vertices, claimed) = banner.sizes(sizes).map_err(|fault| fault.at(line))?;

    let mut ends = scan_ends(text, line, |cursor, ends| match banner.is_dense {
        true => dense_entries(cursor, banner.values, ends),
        false => sparse_entries(cursor, banner.values, vertices, ends),
    })?;
    if ends.len() / 2 != claimed {
        return Err(miscounted("entries", claimed as u64, ends.len() as u64 / 2).at(line));
    }
    if banner.is_dense {
        let column = |j: usize| {
            (banner.below_diagonal.map_or(0, |below| j + below)..vertices).map(move |i| [i as u32, j as u32])
        };
        let entries = (0..vertices).flat_map(column).zip(ends.chunks(2));
        ends = entries.filter(|(_, flag)| flag[0] != 0).flat_map(|(pair, _)| pair).collect();
    }
    let symmetric = banner.below_diagonal.is_some();
    let kind = kind.unwrap_or(if symmetric { Kind::Graph } else { Kind::Digraph });
    Ok(Input { warnings, ..Input::new(Format::MatrixMarket, build(kind, vertices, ends, symmetric)?) })
}

fn sparse_entries(cursor: &mut Cursor, values: usize, vertices: usize, ends: &mut Vec<u32>) -> Parsed<()> {
    // Files that call themselves `pattern` sometimes carry a weight.
    let values = values.max(1);
    loop {
        clean_pairs(cursor, b"", values, vertices, ends);
        let Some(line) = cursor.next_line() else { return Ok(()) };
        if is_remark(line) {
            continue;
        } else if words(line).count() > 2 + values {
            return Err(Fault::malformed(
                format!("{} is no entry", quoted(line)),
                "give a row, a column and a value on each line",
            ));
        }
        let mut words = words(line);
        for _ in 0..2 {
            ends.push(numbered(words.next().unwrap_or_default(), vertices)?);
        }
    }
}

/// Gives each entry a pair of ones, or of zeros.
fn dense_entries(cursor: &mut Cursor, values: usize, flags: &mut Vec<u32>) -> Parsed<()> {
    while let Some(line) = cursor.next_line() {
        if is_remark(line) {
            continue;
        } else if words(line).count() != values {
            return Err(Fault::malformed(
                format!("{} is no entry", quoted(line)),
                "give one value on each line",
            ));
        }
        let mut is_edge = false;
        for word in words(line) {
            is_edge |= Decimal::parse(word, "value")?.0 != Decimal::new(0, 0);
        }
        flags.extend([u32::from(is_edge); 2]);
    }
    Ok(())
}

impl Banner {
    fn read(head: &[u8]) -> Parsed<Self> {
        let line = lines(head).next().unwrap_or_default().1.to_ascii_lowercase();
        let parse = || {
            let [_, b"matrix", layout, field, symmetry] = words(&line).take(6).collect::<Vec<_>>()[..] else {
                return None;
            };
            let values = match (layout, field) {
                (b"coordinate", b"pattern") => 0,
                (b"coordinate" | b"array", b"real" | b"double" | b"integer" | b"unsigned-integer") => 1,
                (b"coordinate" | b"array", b"complex") => 2,
                _ => return None,
            };
            let below_diagonal = match symmetry {
                b"general" => None,
                b"symmetric" | b"hermitian" => Some(0),
                b"skew-symmetric" => Some(1),
                _ => return None,
            };
            recognise(head).then_some(Self { is_dense: layout == b"array", values, below_diagonal })
        };
        let fix = "start with a line such as `%%MatrixMarket matrix coordinate pattern symmetric`";
        parse().ok_or_else(|| Fault::malformed(format!("{} is no Matrix Market banner", quoted(&line)), fix))
    }

    /// The last comment above the entries that holds sizes, without its `%`, if the first other line cannot be them.
    fn commented_sizes<'a>(&self, head: &'a [u8]) -> Option<(u64, &'a [u8])> {
        let mut rows = lines(head).map(|(_, line)| line).filter(|line| !is_remark(line));
        let sizes = rows.next().and_then(|line| self.sizes(line).ok());
        // An entry on the diagonal with a whole value looks like sizes, but the entries after it do not fit them.
        let holds =
            |vertices: usize, line: &[u8]| words(line).take(2).all(|word| numbered(word, vertices).is_ok());
        if sizes
            .is_some_and(|(vertices, _)| self.is_dense || rows.take(100).all(|line| holds(vertices, line)))
        {
            return None;
        }
        let comments = lines(head).take_while(|(_, line)| is_remark(line));
        let comments = comments.map(|(number, line)| {
            (number, &line[line.iter().rposition(|&byte| byte == b'%').map_or(0, |at| at + 1)..])
        });
        comments
            .filter(|(_, line)| {
                words(line).count() <= 3 && self.sizes(line).is_ok_and(|found| Some(found) != sizes)
            })
            .last()
    }

    /// The numbers of vertices and of entries.
    fn sizes(&self, line: &[u8]) -> Parsed<(usize, usize)> {
        let mut words = words(line);
        let mut size = |what| count(words.next().unwrap_or_default(), what);
        let (rows, columns) = (size("the number of rows")?, size("the number of columns")?);
        if rows != columns {
            return Err(Fault::malformed(
                format!("the matrix is {rows}×{columns}"),
                "an adjacency matrix is square",
            ));
        }
        let vertices = Fault::check_limit(rows, "vertices", MAX_VERTICES)?;
        let entries = match (self.is_dense, self.below_diagonal) {
            (false, _) => size("the number of entries")?,
            (true, None) => rows * rows,
            (true, Some(below)) => rows * (rows + 1) / 2 - below as u64 * rows,
        };
        Ok((vertices, Fault::check_limit(entries, "entries", MAX_EDGES)?))
    }
}
