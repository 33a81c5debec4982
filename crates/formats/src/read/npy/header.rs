//! The header of a `.npy` file: a Python dictionary of three keys, none of which nests in a plain array.

use std::io::Read;

use super::not_an_array;
use crate::Kind;
use crate::error::{Fault, Parsed, quoted};
use crate::source::NPY_MAGIC;

/// NumPy itself refuses more than 10,000 by default.
const MAX_HEADER_BYTES: usize = 1 << 16;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Number {
    Signed,
    Unsigned,
    Float,
}

pub(super) struct Header {
    /// The bytes before the data.
    pub(super) len: usize,
    pub(super) number: Number,
    /// The bytes of one number.
    pub(super) size: usize,
    pub(super) big_endian: bool,
    pub(super) by_column: bool,
    pub(super) rows: u64,
    pub(super) columns: u64,
}

impl Header {
    pub(super) fn read(reader: &mut dyn Read) -> Parsed<Self> {
        let (mut start, mut len) = ([0; 8], [0; 4]);
        reader.read_exact(&mut start)?;
        let len_bytes = match start.strip_prefix(NPY_MAGIC).ok_or_else(not_an_array)? {
            [1, 0] => 2,
            [2 | 3, 0] => 4,
            _ => {
                return Err(Fault::malformed("its .npy version is not 1, 2 or 3", "save it with numpy.save"));
            }
        };
        reader.read_exact(&mut len[..len_bytes])?;
        let mut text =
            vec![0; Fault::check_limit(u32::from_le_bytes(len).into(), "bytes of header", MAX_HEADER_BYTES)?];
        reader.read_exact(&mut text)?;
        Self::parse(&String::from_utf8_lossy(&text), start.len() + len_bytes + text.len())
    }

    fn parse(text: &str, len: usize) -> Parsed<Self> {
        let damaged = || {
            Fault::malformed(
                format!("the header {} is damaged", quoted(text.as_bytes())),
                "save the array again",
            )
        };
        let compact = text.replace('"', "'").replace(char::is_whitespace, "");
        let value = |key: &str| {
            Some(compact.strip_prefix('{')?.strip_suffix('}')?.split_once(&format!("'{key}':"))?.1)
        };

        let descr = value("descr").ok_or_else(damaged)?;
        let Some((name, _)) = descr.strip_prefix('\'').and_then(|descr| descr.split_once('\'')) else {
            return Err(structured(text));
        };
        let code = name.strip_prefix(['<', '>', '|', '=']).unwrap_or(name);
        let number = match code {
            "i1" | "i2" | "i4" | "i8" => Number::Signed,
            "u1" | "u2" | "u4" | "u8" => Number::Unsigned,
            "f4" | "f8" => Number::Float,
            _ => {
                let cause = format!("the array holds {}, not plain numbers", quoted(name.as_bytes()));
                let plain = if code.starts_with('f') { "float64" } else { "int64" };
                return Err(Fault::malformed(cause, format!("save array.astype('{plain}')")));
            }
        };
        let big_endian = name.starts_with('>') || cfg!(target_endian = "big") && !name.starts_with('<');

        let by_column = match value("fortran_order").and_then(|order| order.split(',').next()) {
            Some("True") => true,
            Some("False") => false,
            _ => return Err(damaged()),
        };

        let (shape, _) =
            value("shape").and_then(|shape| shape.strip_prefix('(')?.split_once(')')).ok_or_else(damaged)?;
        // Python 2 wrote an L after a long integer.
        let sizes =
            shape.split_terminator(',').map(|size| size.trim_end_matches('L').parse().map_err(|_| damaged()));
        let (rows, columns) = match sizes.collect::<Parsed<Vec<u64>>>()?[..] {
            [rows] => (rows, 1),
            [rows, columns] => (rows, columns),
            ref sizes => {
                let cause = format!("the array has {} dimensions", sizes.len());
                return Err(Fault::malformed(cause, "save an n×4, n×2 or length-n array"));
            }
        };
        Ok(Self {
            len,
            number,
            size: usize::from(code.as_bytes()[1] - b'0'),
            big_endian,
            by_column,
            rows,
            columns,
        })
    }
}

/// Refuses an array of records, and names the fields to make a plain one of: the coordinates, or else every number.
fn structured(text: &str) -> Fault {
    let text = text.replace('"', "'");
    let numeric = text.split("('").skip(1).filter_map(|field| {
        let (name, rest) = field.split_once('\'')?;
        let code = rest.split('\'').nth(1)?.trim_start_matches(['<', '>', '|', '=']);
        code.starts_with(['i', 'u', 'f']).then_some(name)
    });
    let numeric: Vec<_> = numeric.collect();
    let find = |column: &&str| numeric.iter().copied().find(|name| name.eq_ignore_ascii_case(column));
    let layouts = Kind::ALL.iter().map(|kind| kind.columns()).filter(|columns| !columns.is_empty());
    let coordinates =
        layouts.chain([&["source", "target"][..]]).find_map(|columns| columns.iter().map(find).collect());
    let fields: Vec<&str> = coordinates.unwrap_or_else(|| numeric.clone());
    let fields: Vec<_> = fields.iter().map(|name| format!("array['{}']", name.escape_debug())).collect();
    let fix = format!("save numpy.column_stack([{}])", fields.join(", "));
    Fault::malformed("the array is structured: it holds records, not plain numbers", fix)
}
