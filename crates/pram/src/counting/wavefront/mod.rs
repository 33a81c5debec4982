//! The tuned wavefront. It is a multicore algorithm, not a PRAM program.
//!
//! The predecessors of a shape that opens in some tile closed in three regions, each summed apart:
//!
//! ```text
//!                  earlier columns     its column
//! earlier rows     one running sum     the column's tree
//! its row          the row's tree      the column's tree
//! ```
//!
//! A tile thus needs only its row and its column, and the tiles of an anti-diagonal run side by side. The work is
//! O(n log n) in O(n) space, and [`wavefront_parallelism`] counts the span. Every sum is taken in an order fixed
//! by the model alone.

mod grid;
mod schedule;
mod tiles;

/// What [`schedule`] is built from. `tests/loom` builds it from loom's models of the same.
mod sync {
    pub(super) use std::sync::atomic::AtomicU8;

    pub(super) use rayon::{Scope, scope};
}

use std::sync::Mutex;

use fearless_simd::Simd;
use grid::Grid;
pub(super) use grid::estimated_parallelism;
pub use grid::{Parallelism, wavefront_parallelism};

use tiles::{Corner, RowOfTiles};

use super::algebra::Monoid;
use super::jobs::{each, lock};
use super::prefix_tree::{PrefixTree, vectorized_for};
use crate::memory;
use crate::model::TrapezoidModel;

/// With fewer shapes, a tile is too small to be a task.
pub(super) const PARALLEL_FROM: usize = 1 << 15;

/// How many corners ahead the trees' nodes are fetched.
const LOOKAHEAD: usize = 12;

/// See [`recurrence::solve`](super::recurrence::solve).
pub(super) fn solve<M: Monoid>(
    model: &TrapezoidModel,
    monoid: &M,
    step: impl Fn(usize, M::Value) -> M::Value + Sync,
) -> M::Value {
    let (grid, parallel) = (Grid::new(model), model.len() >= PARALLEL_FROM);
    let mut corners = memory::zeroed(2 * model.len());
    let tiles = RowOfTiles::all(model, grid, &mut corners);
    let wavefront = Wavefront {
        monoid,
        grid,
        rows: each(grid.rows, parallel, &|row| {
            Mutex::new(Row {
                closed: PrefixTree::new(monoid, tiles[row].last_slot),
                behind: monoid.zero(),
                values: monoid.zeros(grid.row_ranks as usize),
            })
        }),
        columns: each(grid.columns, parallel, &|_| {
            Mutex::new(Column {
                closed: PrefixTree::new(monoid, grid.column_ranks as usize),
                total: monoid.zero(),
            })
        }),
        posted: (0..grid.rows).map(|_| Mutex::default()).collect(),
    };
    let visit = |row: usize, column: usize| {
        vectorized_for!(M, simd => wavefront.visit(simd, row, column, tiles[row].tile(column), &step));
    };
    if parallel {
        schedule::in_parallel(grid, &visit);
    } else {
        (0..grid.rows).for_each(|row| (0..grid.columns).for_each(|column| visit(row, column)));
    }
    let mut total = monoid.zero();
    wavefront.columns.iter().for_each(|column| monoid.add(&mut total, &lock(column).total));
    total
}

/// The schedule gives a tile its row and column to itself, so their locks are never contended.
struct Wavefront<'m, M: Monoid> {
    monoid: &'m M,
    grid: Grid,
    rows: Vec<Mutex<Row<'m, M>>>,
    columns: Vec<Mutex<Column<'m, M>>>,
    /// For each row, the values of shapes that close in it and opened in an earlier one, with their cells.
    posted: Vec<Mailbox<M::Value>>,
}

type Mailbox<V> = Mutex<Vec<(u32, V)>>;

/// Aligned so that two workers never share a cache line.
#[repr(align(128))]
struct Row<'m, M: Monoid> {
    /// What closed in the row's finished tiles, by top rank.
    closed: PrefixTree<'m, M>,
    /// The sum of what closed in earlier rows of the finished tiles' columns.
    behind: M::Value,
    /// The value of the shape that closes at each top rank.
    values: Vec<M::Value>,
}

#[repr(align(128))]
struct Column<'m, M: Monoid> {
    /// What has closed in the column, by bottom rank.
    closed: PrefixTree<'m, M>,
    total: M::Value,
}

impl<M: Monoid> Wavefront<'_, M> {
    #[inline(always)]
    fn visit<S: Simd>(
        &self,
        simd: S,
        row_index: usize,
        column_index: usize,
        corners: &[Corner],
        step: &impl Fn(usize, M::Value) -> M::Value,
    ) {
        let (monoid, row_ranks) = (self.monoid, self.grid.row_ranks);
        let (row, column) = (&mut *lock(&self.rows[row_index]), &mut *lock(&self.columns[column_index]));
        let cell = |corner: &Corner| (corner.end - row_index as u32 * row_ranks) as usize;
        let posted = std::mem::take(&mut *lock(&self.posted[row_index]));
        for (cell, value) in posted {
            row.values[cell as usize] = value;
        }

        // Sweep the tile along the top line.
        let above = column.total.clone();
        for (index, corner) in corners.iter().enumerate() {
            if let Some(coming) = corners.get(index + LOOKAHEAD) {
                column.closed.prefetch(coming.column_slot as usize);
                row.closed.prefetch(coming.row_slot as usize);
                memory::prefetch(&row.values, cell(coming));
            }
            if corner.closes() {
                let value = &row.values[cell(corner)];
                column.closed.insert(simd, corner.column_slot as usize, value);
                monoid.add(&mut column.total, value);
                continue;
            }
            let mut sum = row.closed.sum_before(corner.row_slot as usize);
            monoid.add(&mut sum, &row.behind);
            monoid.add(&mut sum, &column.closed.sum_before(corner.column_slot as usize));
            let value = step(corner.shape(), sum);
            match row.values.get_mut(cell(corner)) {
                Some(cell) => *cell = value,
                None => lock(&self.posted[(corner.end / row_ranks) as usize])
                    .push((corner.end % row_ranks, value)),
            }
        }

        // Only now may the row's tree hold this column too.
        for corner in corners.iter().filter(|corner| corner.closes()) {
            let value = std::mem::replace(&mut row.values[cell(corner)], monoid.zero());
            row.closed.insert(simd, corner.row_slot as usize, &value);
        }
        monoid.add(&mut row.behind, &above);
    }
}
