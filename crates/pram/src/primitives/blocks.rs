//! Folds a range of indices into blocks over the pool. The only place that knows about grain size.

#![allow(unsafe_code)]

use std::mem::MaybeUninit;
use std::ops::Range;
use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::pool;
use crate::memory;
use crate::simd::wide;

/// Items in a block: a block of 8-byte inputs and its outputs fit in a core's second-level cache, where a
/// scan reads them again. Chosen by the `primitives` benchmark.
pub(crate) const BLOCK: usize = 1 << 14;

/// Items that are staged at once: few enough to stay in the first-level cache.
pub(super) const TILE: usize = 1 << 10;

/// Whether `len` items are worth waking the pool for.
pub(crate) fn is_parallel(len: usize) -> bool {
    len > 2 * BLOCK && rayon::current_num_threads() > 1
}

/// How far apart the blocks lie that one thread is likely to get, when all take them in order.
pub(crate) fn stride(len: usize) -> usize {
    BLOCK * if is_parallel(len) { rayon::current_num_threads() } else { 1 }
}

/// The indices of the `block`th block of `0..len`.
pub(crate) fn range(block: usize, len: usize) -> Range<usize> {
    block * BLOCK..len.min((block + 1) * BLOCK)
}

/// Runs `work` on each of `parts`, which together stand for `len` items.
///
/// The closure is `dyn`, so that this is compiled once for a type, and not once for a caller.
pub(crate) fn for_each_part<P: Send>(len: usize, parts: Vec<P>, work: &(dyn Fn(usize, P) + Sync)) {
    pool::hand_out(parts, is_parallel(len), work);
}

/// Runs `task` once on each of `0..tasks`, which together stand for `len` items.
fn for_each_task(len: usize, tasks: usize, task: &(dyn Fn(usize) + Sync)) {
    pool::run(tasks, is_parallel(len), task);
}

/// Runs `work` on each block of `0..len`.
pub(crate) fn for_each(len: usize, work: &(dyn Fn(Range<usize>) + Sync)) {
    for_each_task(len, len.div_ceil(BLOCK), &|block| work(range(block, len)));
}

/// `work` of each block of `0..len`, in order.
pub(crate) fn map<T: Send>(len: usize, work: &(dyn Fn(Range<usize>) -> T + Sync)) -> Vec<T> {
    let count = len.div_ceil(BLOCK);
    let mut results = Vec::<T>::with_capacity(count);
    let first = AtomicPtr::new(results.as_mut_ptr());
    for_each_task(len, count, &|block| {
        let result = work(range(block, len));
        // SAFETY: the cell is within the capacity, and is this block's alone.
        unsafe { first.load(Relaxed).add(block).write(result) };
    });
    // SAFETY: every block has written its cell.
    unsafe { results.set_len(count) };
    results
}

/// Fresh cells that are filled from the first to the last.
pub(crate) struct Cells<'a, T>(&'a mut [MaybeUninit<T>]);

impl<'a, T> Cells<'a, T> {
    /// Has `fill` write the next `len` cells: it is given each one's offset among them.
    #[inline(always)]
    pub(crate) fn extend(&mut self, len: usize, fill: impl FnMut(usize) -> T) {
        #[inline(never)]
        fn write<T>(cells: &mut [MaybeUninit<T>], fill: impl FnMut(usize) -> T) {
            write_all(cells, fill);
        }
        write(self.take(len), fill);
    }

    /// [`extend`](Self::extend) with the widest vector instructions.
    #[inline(always)]
    #[expect(clippy::redundant_closure, reason = "a reference to a closure is called through a shim")]
    pub(crate) fn extend_wide(&mut self, len: usize, fill: impl Fn(usize) -> T) {
        if len > 0 {
            wide(
                self.take(len),
                (&fill, 0),
                #[inline(always)]
                |cells, fill, _| {
                    write_all(
                        cells,
                        #[inline(always)]
                        |at| fill(at),
                    )
                },
            );
        }
    }

    /// See [`memory::fault_in_ahead`]. `rest` is the number of cells from the first of these to the vector's end.
    pub(crate) fn fault_in_ahead(&self, rest: usize) {
        memory::fault_in_ahead(self.0.as_ptr(), self.0.len(), rest);
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    /// The caller writes every cell that it takes, or panics.
    #[inline(always)]
    fn take(&mut self, len: usize) -> &'a mut [MaybeUninit<T>] {
        self.0.split_off_mut(..len).expect("enough cells remain")
    }
}

#[inline(always)]
fn write_all<T>(cells: &mut [MaybeUninit<T>], mut fill: impl FnMut(usize) -> T) {
    for (offset, cell) in cells.iter_mut().enumerate() {
        cell.write(fill(offset));
    }
}

/// A vector of `len` items. `fill` gets each block's number and its [`Cells`], and must fill them without catching a panic.
pub(crate) fn build<T: Send>(len: usize, fill: &(dyn Fn(usize, &mut Cells<'_, T>) + Sync)) -> Vec<T> {
    let mut items = memory::reserved::<T>(len);
    let first = AtomicPtr::new(items.as_mut_ptr().cast::<MaybeUninit<T>>());
    for_each_task(len, len.div_ceil(BLOCK), &|block| {
        let own = range(block, len);
        // SAFETY: the blocks' ranges are disjoint and within the capacity, and each block comes once.
        let cells = unsafe { std::slice::from_raw_parts_mut(first.load(Relaxed).add(own.start), own.len()) };
        let mut cells = Cells(cells);
        fill(block, &mut cells);
        assert!(cells.0.is_empty(), "every cell is filled");
    });
    // SAFETY: the blocks cover the first `len` cells, and a cell leaves its block only by being written.
    unsafe { items.set_len(len) };
    items
}

type Locked<'a, T> = Mutex<Cells<'a, T>>;

/// [`build`], for a `fill` that chooses the order of the blocks itself.
pub(super) fn build_in_any_order<T>(len: usize, fill: &mut dyn FnMut(&[Locked<'_, T>])) -> Vec<T> {
    let mut items = memory::reserved(len);
    let mut blocks = Vec::with_capacity(len.div_ceil(BLOCK));
    for cells in items.spare_capacity_mut()[..len].chunks_mut(BLOCK) {
        blocks.push(Mutex::new(Cells(cells)));
    }
    fill(&blocks);
    for block in &blocks {
        assert!(lock(block).0.is_empty(), "every cell is filled");
    }
    // SAFETY: the blocks cover the first `len` cells, and a cell leaves its block only by being written.
    unsafe { items.set_len(len) };
    items
}

/// A block that is behind a lock only so that any worker may be the one to take it.
pub(super) fn lock<T>(block: &Mutex<T>) -> MutexGuard<'_, T> {
    block.lock().unwrap_or_else(PoisonError::into_inner)
}

/// `item(0..len)`.
pub(crate) fn tabulate<T: Send>(len: usize, item: impl Fn(usize) -> T + Sync) -> Vec<T> {
    build(len, &|block, cells| cells.extend(cells.len(), |at| item(block * BLOCK + at)))
}

/// A vector that is filled block by block, beside others of other types.
pub(crate) struct Column<T> {
    items: Vec<T>,
    len: usize,
    /// How many cells of each block are written.
    filled: Vec<usize>,
}

/// One block of a [`Column`].
pub(crate) struct ColumnBlock<'a, T>(Cells<'a, T>, &'a mut usize);

impl<T> Column<T> {
    pub(crate) fn new(len: usize) -> Self {
        Self { items: memory::reserved(len), len, filled: vec![0; len.div_ceil(BLOCK)] }
    }

    pub(crate) fn blocks(&mut self) -> impl Iterator<Item = ColumnBlock<'_, T>> {
        self.filled.fill(0);
        let blocks = self.items.spare_capacity_mut()[..self.len].chunks_mut(BLOCK);
        blocks.zip(&mut self.filled).map(|(cells, filled)| ColumnBlock(Cells(cells), filled))
    }

    pub(crate) fn finish(mut self) -> Vec<T> {
        assert_eq!(self.filled.iter().sum::<usize>(), self.len, "every cell is filled");
        // SAFETY: a block counts a cell once it is written, and counts none twice, so all are written.
        unsafe { self.items.set_len(self.len) };
        self.items
    }
}

impl<T> ColumnBlock<'_, T> {
    /// Writes the next cells: one `field` of each of `rows`.
    #[inline(never)]
    pub(crate) fn extend<R>(&mut self, rows: &[R], field: impl Fn(&R) -> T) {
        for (cell, row) in self.0.take(rows.len()).iter_mut().zip(rows) {
            cell.write(field(row));
        }
        *self.1 += rows.len();
    }
}

/// Gives `put` the rows of each block of `0..len`, a tile at a time, with that block's `part`. Unless it may
/// `spread`, all of it stays on this thread.
pub(crate) fn for_each_tile<R: Clone, P: Send>(
    (len, spread): (usize, bool),
    row: &(impl Fn(usize) -> R + Sync),
    mut part: impl FnMut() -> Option<P>,
    put: impl Fn(&mut P, &[R]) + Sync,
) {
    let parts = (0..len.div_ceil(BLOCK)).filter_map(|_| part()).collect();
    for_each_part(if spread { len } else { 0 }, parts, &|block, mut part| {
        let block = range(block, len);
        let mut tile = vec![row(block.start); TILE.min(block.len())];
        for start in block.clone().step_by(TILE) {
            tile.truncate(block.end - start);
            stage(&mut tile, start, row);
            put(&mut part, &tile);
        }
    });
}

/// `row(0..len)`, as one vector for each column.
pub(crate) fn columns<T: Clone + Send, const K: usize>(
    len: usize,
    row: impl Fn(usize) -> [T; K] + Sync,
) -> [Vec<T>; K] {
    transpose((len, true), &row)
}

/// [`columns`], with the choice of [`for_each_tile`].
pub(crate) fn transpose<T: Clone + Send, const K: usize>(
    (len, spread): (usize, bool),
    row: &(impl Fn(usize) -> [T; K] + Sync),
) -> [Vec<T>; K] {
    let mut columns = [(); K].map(|()| Column::new(len));
    {
        let mut blocks = columns.each_mut().map(Column::blocks);
        let part = || blocks.iter_mut().map(Iterator::next).collect::<Option<Vec<_>>>();
        for_each_tile((len, spread), row, part, |part, rows| deal(part, rows));
    }
    columns.map(Column::finish)
}

/// All columns in one loop, which the compiler turns into shuffles.
#[inline(never)]
fn deal<T: Clone, const K: usize>(blocks: &mut [ColumnBlock<'_, T>], rows: &[[T; K]]) {
    let cells: [_; K] = std::array::from_fn(|k| &mut blocks[k].0.take(rows.len())[..rows.len()]);
    for (at, row) in rows.iter().enumerate() {
        for k in 0..K {
            cells[k][at].write(row[k].clone());
        }
    }
    blocks[..K].iter_mut().for_each(|block| *block.1 += rows.len());
}

/// Fills `tile` with the items from `start` on.
#[inline(always)]
pub(super) fn stage<T>(tile: &mut [T], start: usize, item: &impl Fn(usize) -> T) {
    if tile.is_empty() {
        return;
    }
    wide(
        tile,
        (item, start),
        #[inline(always)]
        |tile, item, start| {
            for (at, cell) in tile.iter_mut().enumerate() {
                *cell = item(start + at);
            }
        },
    );
}
