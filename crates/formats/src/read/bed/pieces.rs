//! The rows of each chunk, put aside by the worker that parsed them and laid out side by side at the end.
//!
//! Chunks are merged one at a time, so the merge handles a chunk's groups and never its rows.

use std::ops::Range;
use std::sync::{Mutex, MutexGuard, PoisonError};

use bytemuck::Zeroable;
use pram::primitives::pool;

use crate::error::Parsed;
use crate::memory;
use crate::read::layout::{Extents, PARALLEL_SPANS};
use crate::shapes::Storage;

/// The most rows of a slab that is not just one chunk's: 12 MiB, so that nearly all of it is huge pages.
const SLAB_ROWS: usize = 1 << 20;

/// A group's number within its chunk, and the low halves of a start and an end.
type Row = [u32; 3];

/// Large vectors that hold the rows of many chunks. A worker takes one to itself while it adds to it.
#[derive(Default)]
pub(super) struct Slabs(Mutex<Shelf>);

#[derive(Default)]
struct Shelf {
    slabs: Vec<Vec<Row>>,
    /// Those that may have room, and that no worker holds.
    idle: Vec<usize>,
    rows: usize,
}

/// The rows of one chunk.
#[derive(Default)]
pub(super) struct Piece {
    slab: usize,
    range: Range<usize>,
    /// The high halves of the starts and ends, unless all are 0.
    high: Vec<[u32; 2]>,
    extents: Extents,
    /// The number in the whole file of each of its groups.
    groups: Vec<u32>,
}

impl Slabs {
    fn shelf(&self) -> MutexGuard<'_, Shelf> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Puts aside `spans`, which are not negative, and the number below `groups` of each one's group.
    pub(super) fn stow(&self, of_span: &[u32], spans: &[[i64; 2]], groups: usize) -> Parsed<Piece> {
        let (index, mut slab, room) = {
            let shelf = &mut *self.shelf();
            let has_room = |slab: &Vec<Row>| slab.capacity() - slab.len() >= spans.len();
            let idle = std::iter::from_fn(|| shelf.idle.pop()).find(|&index| has_room(&shelf.slabs[index]));
            let index = idle.unwrap_or(shelf.slabs.len());
            shelf.slabs.extend(idle.is_none().then(Vec::new));
            let room = if idle.is_some() { 0 } else { SLAB_ROWS.min(64 * shelf.rows) };
            shelf.rows += spans.len();
            (index, std::mem::take(&mut shelf.slabs[index]), room.max(spans.len()))
        };
        memory::grow(&mut slab, room, 1.0)?;
        let range = slab.len()..slab.len() + spans.len();
        slab.extend(of_span.iter().zip(spans).map(|(&group, span)| [group, span[0] as u32, span[1] as u32]));
        let mut shelf = self.shelf();
        shelf.slabs[index] = slab;
        shelf.idle.push(index);
        drop(shelf);

        let extents = Extents::of_block(groups, of_span, spans);
        let wide = if extents.greatest() > u32::MAX.into() { spans } else { &[] };
        let high = wide.iter().map(|span| span.map(|end| (end >> 32) as u32)).collect();
        Ok(Piece { slab: index, range, high, extents, groups: Vec::new() })
    }
}

/// The pieces of a file, in order.
#[derive(Default)]
pub(super) struct Pieces {
    pieces: Vec<Piece>,
    extents: Extents,
    rows: usize,
}

impl Pieces {
    /// `groups` has the number in the whole file of each of the piece's.
    pub(super) fn push(&mut self, mut piece: Piece, groups: Vec<u32>) -> Parsed<()> {
        self.extents.absorb(std::mem::take(&mut piece.extents), &groups)?;
        self.rows += piece.range.len();
        self.pieces.push(Piece { groups, ..piece });
        Ok(())
    }

    /// Closed intervals on one line, which meet when rows of a group are at most `gap` apart. `None` if there is a
    /// row that needs a point of its own, or the line would be too long.
    pub(super) fn lay_out(&self, slabs: &Slabs, gap: i128) -> Parsed<Option<Storage>> {
        let gap = i64::try_from(gap).ok().filter(|&gap| gap >= 0 || !self.extents.any_empty);
        let Some((gap, (shifts, total))) = gap.and_then(|gap| Some((gap, self.extents.shifts(gap.max(0))?)))
        else {
            return Ok(None);
        };
        let moved = |group: u32, [start, end]: [i64; 2]| {
            let shift = shifts[group as usize];
            [start.wrapping_add(shift), end.wrapping_add(shift) + gap]
        };
        self.ends(slabs, total <= u32::MAX.into(), moved).map(Some)
    }

    /// Each row's group, and its start and end.
    pub(super) fn flatten(&self, slabs: &Slabs) -> Parsed<(Vec<u32>, Storage)> {
        let is_narrow = self.extents.greatest() <= u32::MAX.into();
        Ok((self.map(slabs, |group, _| group)?, self.ends(slabs, is_narrow, |_, span| span)?))
    }

    fn ends(
        &self,
        slabs: &Slabs,
        is_narrow: bool,
        ends: impl Fn(u32, [i64; 2]) -> [i64; 2] + Sync,
    ) -> Parsed<Storage> {
        Ok(match is_narrow {
            true => Storage::U32(
                self.map(slabs, |group, span| ends(group, span).map(|end| end as u32))?.into_flattened(),
            ),
            false => Storage::I64(self.map(slabs, ends)?.into_flattened()),
        })
    }

    /// `item` of each row's group and span.
    fn map<T: Zeroable + Send>(
        &self,
        slabs: &Slabs,
        item: impl Fn(u32, [i64; 2]) -> T + Sync,
    ) -> Parsed<Vec<T>> {
        memory::ensure_room(self.rows * size_of::<T>())?;
        let (mut items, shelf) = (pram::memory::zeroed(self.rows), slabs.shelf());
        let (mut rest, slabs) = (&mut items[..], &shelf.slabs);
        let tasks = self.pieces.iter().map(|piece| {
            (piece, rest.split_off_mut(..piece.range.len()).expect("the pieces' rows were counted"))
        });
        let fill = |(piece, items): (&Piece, &mut [T])| {
            for (at, (cell, row)) in items.iter_mut().zip(&slabs[piece.slab][piece.range.clone()]).enumerate()
            {
                let high = piece.high.get(at).unwrap_or(&[0; 2]);
                let span = [0, 1].map(|side| i64::from(high[side]) << 32 | i64::from(row[1 + side]));
                *cell = item(piece.groups[row[0] as usize], span);
            }
        };
        match self.rows {
            ..PARALLEL_SPANS => tasks.for_each(fill),
            _ => pool::for_each_part(tasks.collect(), &|_, task| fill(task)),
        }
        Ok(items)
    }
}
