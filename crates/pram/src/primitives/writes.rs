//! Writes to cells that the writer chooses, with a result that does not depend on timing.

use std::ops::Range;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use super::blocks::{self, BLOCK};

/// Processors whose writes are held at once: few enough that they are still cached when delivered.
const WAVE_PER_THREAD: usize = 16 * BLOCK;

/// An index out of range. It is handed back, so that the panic can name the caller's line and array.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stray(pub(crate) usize);

/// Where threads leave a [`Stray`]. It keeps the lowest.
#[derive(Default)]
pub(crate) struct Strays(Mutex<Option<usize>>);

impl Strays {
    #[cold]
    pub(crate) fn note(&self, index: usize) {
        let mut lowest = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        *lowest = Some(lowest.map_or(index, |lowest| lowest.min(index)));
    }

    pub(crate) fn verdict(self) -> Result<(), Stray> {
        self.0.into_inner().unwrap_or_else(PoisonError::into_inner).map_or(Ok(()), |index| Err(Stray(index)))
    }
}

/// Applies the `(cell, value)` pairs of `step(0..processors)` to `target`. The lowest processor wins a cell.
pub(crate) fn scatter<T: Send + Sync + Clone, W: IntoIterator<Item = (usize, T)>>(
    target: &mut [T],
    processors: usize,
    step: impl Fn(usize) -> W + Sync,
) -> Result<(), Stray> {
    if !blocks::is_parallel(processors) {
        for i in (0..processors).rev() {
            for (cell, value) in step(i) {
                *target.get_mut(cell).ok_or(Stray(cell))? = value;
            }
        }
        return Ok(());
    }
    let wave = WAVE_PER_THREAD * rayon::current_num_threads();
    for start in (0..processors).step_by(wave).rev() {
        deliver(&post(target.len(), start..processors.min(start + wave), &step), target)?;
    }
    Ok(())
}

/// The writes of one block of processors, sorted by the region of the target that they go to, so that one
/// thread delivers each region. Of writes to one cell, the last that was put in wins.
pub(crate) struct Bag<T> {
    regions: Vec<Vec<(usize, T)>>,
    region_bits: u32,
    cells: usize,
    stray: Option<Stray>,
}

impl<T> Bag<T> {
    /// For `block` of a step's `processors`, which write to an array of `cells` cells.
    #[inline(never)]
    pub(crate) fn new(cells: usize, block: usize, processors: usize) -> Self {
        let most = if blocks::is_parallel(processors) { 16 * rayon::current_num_threads() } else { 1 };
        let region_bits = cells.div_ceil(most).next_power_of_two().ilog2();
        let count = cells.div_ceil(1 << region_bits);
        let regions = (0..count).map(|_| Vec::with_capacity(block / count * 5 / 4)).collect();
        Self { regions, region_bits, cells, stray: None }
    }

    #[inline(always)]
    pub(crate) fn put(&mut self, cell: usize, value: T) {
        if cell < self.cells {
            self.regions[cell >> self.region_bits].push((cell, value));
        } else {
            self.stray = Some(Stray(cell));
        }
    }
}

/// The writes of `step(processors)`, by block.
pub(crate) fn post<T: Send, W: IntoIterator<Item = (usize, T)>>(
    cells: usize,
    processors: Range<usize>,
    step: &(impl Fn(usize) -> W + Sync),
) -> Vec<Bag<T>> {
    blocks::map(processors.len(), &|block| {
        let mut bag = Bag::new(cells, block.len(), processors.len());
        for i in block.rev() {
            for (cell, value) in step(processors.start + i) {
                bag.put(cell, value);
            }
        }
        bag
    })
}

/// Applies the writes of one step's `bags`. The first bag wins a cell.
#[inline(never)]
pub(crate) fn deliver<T: Send + Sync + Clone>(bags: &[Bag<T>], target: &mut [T]) -> Result<(), Stray> {
    bags.iter().find_map(|bag| bag.stray).map_or(Ok(()), Err)?;
    let Some(&Bag { region_bits, .. }) = bags.first() else { return Ok(()) };
    let regions = target.chunks_mut(1 << region_bits).collect();
    blocks::for_each_part(bags.len() * BLOCK, regions, &|region, cells: &mut [T]| {
        for bag in bags.iter().rev() {
            for (cell, value) in &bag.regions[region] {
                cells[cell - (region << region_bits)] = value.clone();
            }
        }
    });
    Ok(())
}

/// For each of `cells` cells, the lowest of `processors` that names it, or `u32::MAX`.
pub(crate) fn claim<W: IntoIterator<Item = usize>>(
    cells: usize,
    processors: usize,
    step: impl Fn(usize) -> W + Sync,
) -> Vec<u32> {
    try_claim(cells, processors, step).expect("every claimed cell exists")
}

/// [`claim`], for cells that may not exist.
#[track_caller]
pub(crate) fn try_claim<W: IntoIterator<Item = usize>>(
    cells: usize,
    processors: usize,
    step: impl Fn(usize) -> W + Sync,
) -> Result<Vec<u32>, Stray> {
    super::assert_indexable(processors);
    let (mut winners, strays) = (super::broadcast(u32::MAX, cells), Strays::default());
    let shared = crate::memory::atomic(&mut winners);
    // A locked instruction waits for every earlier miss, so each batch first fetches all its cells.
    blocks::for_each(processors, &|block| {
        let mut batch = Vec::new();
        for start in block.clone().step_by(256) {
            for i in start..block.end.min(start + 256) {
                for cell in step(i) {
                    crate::memory::prefetch(shared, cell);
                    match shared.get(cell) {
                        Some(cell) => batch.push((cell, i as u32)),
                        None => strays.note(cell),
                    }
                }
            }
            for (cell, i) in batch.drain(..) {
                if cell.load(Relaxed) > i {
                    cell.fetch_min(i, Relaxed);
                }
            }
        }
    });
    strays.verdict().map(|()| winners)
}

/// An array of `len` cells from `step(0..len)`, which must name every cell once.
pub(crate) fn permute(len: usize, step: impl Fn(usize) -> (usize, u32) + Sync) -> Vec<u32> {
    let mut cells = crate::memory::zeroed(len);
    let shared: &[AtomicU32] = crate::memory::atomic(&mut cells);
    blocks::for_each(len, &|block| {
        // Stores retire in order and miss one at a time, unless their lines are asked for ahead.
        let mut batch = [(0, 0); 64];
        for start in block.clone().step_by(batch.len()) {
            let batch = &mut batch[..(block.end - start).min(64)];
            for (at, write) in batch.iter_mut().enumerate() {
                *write = step(start + at);
                crate::memory::prefetch(shared, write.0);
            }
            batch.iter().for_each(|&(cell, value)| shared[cell].store(value, Relaxed));
        }
    });
    cells
}
