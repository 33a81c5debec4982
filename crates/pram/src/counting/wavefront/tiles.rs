//! Sorts the corners into the tiles of a grid.

use std::sync::Mutex;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use super::PARALLEL_FROM;
use super::grid::Grid;
use crate::counting::jobs::{each, lock};
use crate::memory;
use crate::model::TrapezoidModel;

/// A corner on the top line, with the bottom corner on the same side of its shape.
#[derive(Clone, Copy, bytemuck::Zeroable)]
pub(super) struct Corner {
    /// Twice the shape's position, plus one if it closes here.
    event: u32,
    /// The shape's `b`.
    pub(super) end: u32,
    /// Its place in the row's tree: how many runs of closing corners have ended before it.
    pub(super) row_slot: u32,
    /// Its place in the column's tree: the bottom rank, from the start of the column.
    pub(super) column_slot: u32,
}

impl Corner {
    #[inline(always)]
    pub(super) fn shape(self) -> usize {
        self.event as usize / 2
    }

    #[inline(always)]
    pub(super) fn closes(self) -> bool {
        self.event % 2 == 1
    }
}

/// The corners of one row, by column and then along the top line.
pub(super) struct RowOfTiles<'a> {
    corners: &'a [Corner],
    starts: Vec<usize>,
    pub(super) last_slot: usize,
}

impl<'a> RowOfTiles<'a> {
    /// Every row of the grid. They share the `room` for the model's corners, which can then be in huge pages.
    pub(super) fn all(model: &TrapezoidModel, grid: Grid, room: &'a mut [Corner]) -> Vec<Self> {
        // The ranks are distinct, so no cell is written twice.
        let events: Vec<AtomicU32> = memory::zeroed(2 * model.len());
        let place = |shape: usize| {
            events[model.a[shape] as usize].store(2 * shape as u32, Relaxed);
            events[model.b[shape] as usize].store(2 * shape as u32 + 1, Relaxed);
        };
        let (parallel, len) = (model.len() >= PARALLEL_FROM, grid.row_ranks as usize);
        each(grid.rows, parallel, &|share| {
            (share * len / 2..model.len().min((share + 1) * len / 2)).for_each(place)
        });
        let rows = Vec::from_iter(events.chunks(len).zip(room.chunks_mut(len).map(Mutex::new)));
        each(grid.rows, parallel, &|row| {
            Self::new(model, grid, rows[row].0, std::mem::take(&mut lock(&rows[row].1)))
        })
    }

    /// A counting sort by column.
    fn new(model: &TrapezoidModel, grid: Grid, events: &[AtomicU32], corners: &'a mut [Corner]) -> Self {
        let bottoms = [&model.c[..], &model.d[..]];
        let events = events.iter().map(|event| event.load(Relaxed));
        let bottom = |event: u32| bottoms[event as usize % 2][event as usize / 2];
        let mut starts = vec![0; grid.columns + 1];
        for event in events.clone() {
            starts[(bottom(event) / grid.column_ranks) as usize + 1] += 1;
        }
        for column in 0..grid.columns {
            starts[column + 1] += starts[column];
        }
        let mut next = starts.clone();
        let (mut row_slot, mut previous) = (0, 0);
        for event in events {
            row_slot += previous & !event & 1;
            previous = event;
            let (column, column_slot) =
                (bottom(event) / grid.column_ranks, bottom(event) % grid.column_ranks);
            corners[next[column as usize]] =
                Corner { event, end: model.b[event as usize / 2], row_slot, column_slot };
            next[column as usize] += 1;
        }
        Self { corners, starts, last_slot: row_slot as usize }
    }

    pub(super) fn tile(&self, column: usize) -> &[Corner] {
        &self.corners[self.starts[column]..self.starts[column + 1]]
    }
}
