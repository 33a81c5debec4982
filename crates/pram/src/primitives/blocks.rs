//! Folds a range of indices into blocks over the pool. The only place that knows about grain size.

#![allow(unsafe_code)]

use std::mem::MaybeUninit;
use std::ops::Range;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crossbeam::utils::CachePadded;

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
    if is_parallel(len) {
        let parts: Vec<_> = parts.into_iter().map(|part| Mutex::new(Some(part))).collect();
        on_the_pool(parts.len(), &|number| {
            let part = parts[number].lock().ok().and_then(|mut part| part.take());
            work(number, part.expect("each task runs once"));
        });
    } else {
        parts.into_iter().enumerate().for_each(|(number, part)| work(number, part));
    }
}

/// Runs `task(0..tasks)`. This is the one copy of rayon's plumbing for all the primitives.
///
/// Every worker is woken at once, where halving the range would wake them one after another. Each has a stretch of its
/// own, so that two seldom fault on one huge page, and then helps with the others'.
#[inline(never)]
fn on_the_pool(tasks: usize, task: &(dyn Fn(usize) + Sync)) {
    let workers = rayon::current_num_threads().min(tasks);
    let start = |worker: usize| tasks * worker / workers;
    let cursors: Vec<_> =
        (0..workers).map(|worker| CachePadded::new(AtomicUsize::new(start(worker)))).collect();
    let work = |own: usize| {
        for worker in (own..workers).chain(0..own) {
            let (cursor, end) = (&cursors[worker], start(worker + 1));
            while cursor.load(Relaxed) < end
                && let number = cursor.fetch_add(1, Relaxed)
                && number < end
            {
                task(number);
            }
        }
    };
    rayon::in_place_scope(|scope| {
        (1..workers).for_each(|worker| scope.spawn(move |_| work(worker)));
        work(0);
    });
}

/// Runs `work` on each block of `0..len`.
pub(crate) fn for_each(len: usize, work: &(dyn Fn(Range<usize>) + Sync)) {
    for_each_part(len, vec![(); len.div_ceil(BLOCK)], &|block, ()| work(range(block, len)));
}

/// `work` of each block of `0..len`, in order.
pub(crate) fn map<T: Send>(len: usize, work: &(dyn Fn(Range<usize>) -> T + Sync)) -> Vec<T> {
    let mut results: Vec<_> = (0..len.div_ceil(BLOCK)).map(|_| None).collect();
    for_each_part(len, results.iter_mut().collect(), &|block, result| {
        *result = Some(work(range(block, len)))
    });
    results.into_iter().flatten().collect()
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

/// A vector of `len` items, which `fill` gets as blocks of [`Cells`] and must fill without catching a panic.
pub(crate) fn build<T, R>(len: usize, fill: impl FnOnce(&mut [Cells<'_, T>]) -> R) -> (Vec<T>, R) {
    let mut items = memory::reserved(len);
    let cells = &mut items.spare_capacity_mut()[..len];
    // A recursion makes many small arrays, which should cost one allocation each.
    let blocks: &mut [Cells<'_, T>] = match len {
        1..=BLOCK => &mut [Cells(cells)],
        _ => &mut cells.chunks_mut(BLOCK).map(Cells).collect::<Vec<_>>(),
    };
    let result = fill(blocks);
    assert!(blocks.iter().all(|block| block.0.is_empty()), "every cell is filled");
    // SAFETY: the blocks cover the first `len` cells, and a cell leaves its block only by being written.
    unsafe { items.set_len(len) };
    (items, result)
}

/// `item(0..len)`.
pub(crate) fn tabulate<T: Send>(len: usize, item: impl Fn(usize) -> T + Sync) -> Vec<T> {
    let fill =
        |block: usize, cells: &mut Cells<'_, T>| cells.extend(cells.len(), |at| item(block * BLOCK + at));
    build(len, |blocks| match blocks {
        [only] => fill(0, only),
        _ => for_each_part(len, blocks.iter_mut().collect(), &fill),
    })
    .0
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
