//! Answers and models to bytes, formatted in parallel and written in order.
//!
//! Workers wait for one another's turn, so neither the sink nor a closure given here may use rayon.

mod answers;
mod delta;
mod features;
mod graphs;
#[allow(unreachable_pub, reason = "its `chosen_lines` is reached through that of `delta`")]
mod lines;
mod models;
mod row;

use std::io::{self, Write};
use std::ops::{ControlFlow, Range};

pub use answers::{edges, forest, groups, members};
pub use delta::chosen_lines;
pub use graphs::{digraph, digraph_tsv, graph, graph_tsv};
pub use lines::bed_components;
pub use models::{forest_npy, shapes_npy, shapes_table};
pub use row::{Row, Style, header, json_string, rows};

use crate::number::Decimal;
use crate::pipeline::{self, Claim};

/// Where the writers write.
pub type Sink<'a> = &'a mut (dyn Write + Send);

/// About 256 KiB of a typical answer.
const ITEMS_PER_BLOCK: usize = 16 << 10;

/// `units` / 10^`places`, exactly: the total of some [`Weights::Exact`](crate::Weights::Exact).
///
/// Panics if `places` is more than `i32::MAX`.
pub fn decimal(units: i128, places: u32) -> String {
    assert!(i32::try_from(places).is_ok(), "{places} decimal places");
    Decimal::new(units, places).to_string()
}

/// Formats `0..len` in blocks of `block` items, and writes all but the first `skip` bytes.
fn blocks(
    out: Sink,
    len: usize,
    block: usize,
    mut skip: usize,
    format: &(dyn Fn(Range<usize>, &mut Vec<u8>) + Sync),
) -> io::Result<()> {
    let mut next = 0;
    let failure = pipeline::in_order(
        &mut |(range, _): &mut (Range<usize>, Vec<u8>)| {
            *range = next..len.min(next + block);
            next = range.end;
            match range.end {
                end if end == range.start => Claim::Nothing,
                end if end == len => Claim::Last,
                _ => Claim::More,
            }
        },
        &|(range, bytes)| {
            bytes.clear();
            format(range.clone(), bytes);
        },
        &mut |(_, bytes)| {
            let skipped = skip.min(bytes.len());
            skip -= skipped;
            out.write_all(&bytes[skipped..]).map_or_else(ControlFlow::Break, ControlFlow::Continue)
        },
    );
    failure.map_or(Ok(()), Err)
}

/// Formats the items `0..len`. In JSON each is formatted with a comma before it, and they make one array.
fn list(
    out: Sink,
    style: Style,
    len: usize,
    format: &(dyn Fn(Range<usize>, &mut Vec<u8>) + Sync),
) -> io::Result<()> {
    if style != Style::Json {
        return blocks(out, len, ITEMS_PER_BLOCK, 0, format);
    }
    out.write_all(b"[")?;
    blocks(out, len, ITEMS_PER_BLOCK, 1, format)?;
    out.write_all(b"]")
}

#[inline(always)]
fn push_number(bytes: &mut Vec<u8>, number: u64) {
    if number >= 100_000_000 {
        return bytes.extend_from_slice(itoa::Buffer::new().format(number).as_bytes());
    }
    // Eight digits at once, the first in the lowest byte, and a copy of fixed length.
    let quads = (number / 10_000) | (number % 10_000) << 32;
    let hundreds = ((quads * 10_486) >> 20) & 0x7F_0000_007F;
    let pairs = hundreds | (quads - 100 * hundreds) << 16;
    let tens = ((pairs * 103) >> 10) & 0x000F_000F_000F_000F;
    let digits = tens | (pairs - 10 * tens) << 8;
    let zeros = (digits | 1 << 56).trailing_zeros() as usize / 8;
    bytes.extend_from_slice(&((digits | 0x3030_3030_3030_3030) >> (8 * zeros)).to_le_bytes());
    bytes.truncate(bytes.len() - zeros);
}

#[cfg(test)]
mod tests {
    #[test]
    fn numbers_print_as_the_standard_library_prints_them() {
        let powers = (0..20).flat_map(|power| [10u64.pow(power) - 1, 10u64.pow(power)]);
        for number in (0..10_000).flat_map(|quad| [quad, quad * 10_001]).chain(powers) {
            let mut bytes = Vec::new();
            super::push_number(&mut bytes, number);
            assert_eq!(bytes, number.to_string().as_bytes());
        }
    }
}
