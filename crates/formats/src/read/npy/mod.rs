//! NumPy arrays, versions 1 to 3, in either order and either byte order.
//!
//! The usual array, of 32- or 64-bit integers row after row, is used where it lies in the file.

mod header;

use std::io::Read;

use header::{Header, Number};
use mmap_guard::FileData;

use super::{graph, kinds};
use crate::error::{Fault, Parsed};
use crate::limits::{MAX_EDGES, MAX_RECORDS};
use crate::number::{Coordinates, Decimal, Numbers, Scale};
use crate::shapes::{Item, Storage};
use crate::source::Source;
use crate::text::LineMap;
use crate::{Data, Format, Input, Kind, ReadOptions, Shapes, memory};

const BLOCK_ITEMS: usize = 1 << 16;

pub(super) fn not_an_array() -> Fault {
    Fault::malformed(
        "the file does not start as a .npy file does",
        "write it with numpy.save, or name its format with --input-format",
    )
}

pub(super) fn read(mut source: Source, options: &ReadOptions) -> Parsed<Input> {
    let header = Header::read(&mut source.reader)?;
    let kind = kind(&header, options)?;
    let rows =
        Fault::check_limit(header.rows, "records", if kind.is_graph() { MAX_EDGES } else { MAX_RECORDS })?;
    let (bytes, offset) =
        contents(source, options, &header, rows as u64 * header.columns * header.size as u64)?;
    let (storage, scale) = match in_place(&header, &bytes[offset..]) {
        Some(item) => (Storage::InPlace { bytes, offset, item }, Scale::Places(0)),
        None => convert(&header, &bytes[offset..])?,
    };
    if kind.is_graph() {
        return graph::from_array(storage, &scale, kind);
    }
    Ok(Input::new(
        Format::Npy,
        Data::Shapes(Shapes { scale, ..Shapes::stored(kind, storage, LineMap::default()) }),
    ))
}

fn kind(header: &Header, options: &ReadOptions) -> Parsed<Kind> {
    let width = |kind: Kind| if kind.is_graph() { 2 } else { kind.columns().len() as u64 };
    let fault = |needed: String| {
        let cause = format!("the array has {} columns, and {needed}", header.columns);
        Err(Fault::malformed(cause, "save one row for each record; it may need transposing"))
    };
    match options.kind.or(options.default_kind.filter(|&kind| width(kind) == header.columns)) {
        Some(kind) if width(kind) == header.columns => Ok(kind),
        Some(kind) => fault(format!("kind {kind} has {}", width(kind))),
        None if header.columns == 1 => Ok(Kind::Permutation),
        None if matches!(header.columns, 2 | 4) => {
            Err(kinds::choose_from(&kinds::of_width(header.columns as usize), ""))
        }
        None => fault("every kind has 1, 2 or 4".into()),
    }
}

/// The bytes that hold the data, and where in them it starts. Memory is taken only as the data arrives.
fn contents(
    mut source: Source,
    options: &ReadOptions,
    header: &Header,
    expected: u64,
) -> Parsed<(FileData, usize)> {
    let check = |found: u64| match found.cmp(&expected) {
        std::cmp::Ordering::Equal => Ok(()),
        std::cmp::Ordering::Less => Err(Fault::malformed(
            format!("the array is truncated: its header promises {expected} bytes, and there are {found}"),
            "copy or save it again",
        )),
        std::cmp::Ordering::Greater => {
            Err(Fault::malformed("there are bytes after the array", "save one array in a file"))
        }
    };
    if let Some((_, size)) = source.plain {
        check(size.saturating_sub(header.len as u64))?;
    }
    if let Some(map) = source.map(options).filter(|map| map.len() as u64 == header.len as u64 + expected) {
        return Ok((map, header.len));
    }
    let mut bytes = Vec::new();
    loop {
        let step = (expected + 1 - bytes.len() as u64).min(4 << 20);
        memory::grow(&mut bytes, step as usize, 1.0)?;
        if (&mut source.reader).take(step).read_to_end(&mut bytes)? == 0 {
            check(bytes.len() as u64)?;
            return Ok((FileData::Loaded(bytes), 0));
        }
    }
}

fn in_place(header: &Header, data: &[u8]) -> Option<Item> {
    let item = match (header.number, header.size) {
        (Number::Unsigned, 4) => Item::U32,
        (Number::Signed, 4) => Item::I32,
        (Number::Signed, 8) => Item::I64,
        _ => return None,
    };
    let native = header.big_endian == cfg!(target_endian = "big");
    let aligned = data.as_ptr().addr().is_multiple_of(header.size);
    (native && aligned && (!header.by_column || header.columns == 1)).then_some(item)
}

fn convert(header: &Header, data: &[u8]) -> Parsed<(Storage, Scale)> {
    let (rows, columns, size) = (header.rows as usize, header.columns as usize, header.size);
    let (mut all, mut part) = (Coordinates::default(), Numbers::default());
    for first in (0..rows * columns).step_by(BLOCK_ITEMS) {
        let end = (first + BLOCK_ITEMS).min(rows * columns);
        for at in first..end {
            let item = &data[size * if header.by_column { at % columns * rows + at / columns } else { at }..]
                [..size];
            let push_byte = |bits: u64, &byte: &u8| bits << 8 | u64::from(byte);
            let bits = if header.big_endian {
                item.iter().fold(0, push_byte)
            } else {
                item.iter().rfold(0, push_byte)
            };
            let float = if size == 4 { f32::from_bits(bits as u32).into() } else { f64::from_bits(bits) };
            match header.number {
                Number::Signed => part.push_fixed((bits << (64 - 8 * size)) as i64 >> (64 - 8 * size), 0),
                Number::Unsigned if bits >> 63 == 0 => part.push_fixed(bits as i64, 0),
                Number::Unsigned => part.push(Decimal::new(bits.into(), 0)),
                Number::Float if float.fract() == 0.0 && float.abs() < 1e32 => {
                    part.push(Decimal::new(float as i128, 0))
                }
                Number::Float => {
                    // The shortest decimal that reads back as a float orders as the float does.
                    let text = if size == 4 { format!("{:e}", float as f32) } else { format!("{float:e}") };
                    let fault = |_| {
                        Fault::malformed(
                            format!("row {}, counting from 1, holds {text}", at / columns + 1),
                            "give finite numbers",
                        )
                    };
                    part.push(Decimal::parse(text.as_bytes(), "").map_err(fault)?.0);
                }
            }
        }
        all.append(&mut part, (rows * columns) as f64 / end as f64)?;
    }
    all.finish()
}
