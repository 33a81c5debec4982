//! Large vectors whose growth may be refused.

use bytemuck::Zeroable;
use pram::memory::exhaustion::{has_room, try_reserve};
use pram::primitives::pool;

use crate::error::{Fault, Parsed};

/// Makes room for `extra` items, and if it can for `growth` times the new length, where the whole input is
/// expected to end up.
pub(crate) fn grow<T: Copy>(vector: &mut Vec<T>, extra: usize, growth: f64) -> Parsed<()> {
    let needed = vector.len().saturating_add(extra);
    if needed <= vector.capacity() {
        return Ok(());
    }
    let ample = ((needed as f64 * growth) as usize).max(2 * vector.capacity()).max(needed);
    if ensure_room(ample.saturating_mul(size_of::<T>())).is_err() {
        return try_reserve(vector, extra.saturating_add(needed / 8)).then_some(()).ok_or_else(out_of_memory);
    }
    // The room is untouched, and so costs nothing until it is filled.
    let mut larger = pram::memory::reserved(ample);
    larger.extend_from_slice(vector);
    *vector = larger;
    Ok(())
}

pub(crate) fn append<T: Copy>(vector: &mut Vec<T>, items: &[T], growth: f64) -> Parsed<()> {
    grow(vector, items.len(), growth)?;
    vector.extend_from_slice(items);
    Ok(())
}

/// `map` of each of `items`.
pub(crate) fn mapped<T: Copy + Sync, U: Zeroable + Send>(
    items: &[T],
    map: impl Fn(T) -> U + Sync,
) -> Parsed<Vec<U>> {
    ensure_room(items.len() * size_of::<U>())?;
    let mut all = pram::memory::zeroed(items.len());
    for_each_stretch(&mut all, &|start, cells| {
        cells.iter_mut().zip(&items[start..]).for_each(|(cell, &item)| *cell = map(item));
    });
    Ok(all)
}

/// Runs `work` on stretches of `items`, with where each starts. Few items stay on the calling thread.
pub(crate) fn for_each_stretch<T: Send>(items: &mut [T], work: &(dyn Fn(usize, &mut [T]) + Sync)) {
    // Two threads that fault on one huge page would each clear it.
    let stretch = if size_of_val(items) < 64 << 20 { 1 << 16 } else { (2 << 20) / size_of::<T>() };
    if items.len() <= stretch {
        return work(0, items);
    }
    pool::for_each_part(items.chunks_mut(stretch).collect(), &|at, items| work(at * stretch, items));
}

/// Refuses ahead of time what would abort the process under a memory cap.
pub(crate) fn ensure_room(bytes: usize) -> Parsed<()> {
    (bytes < 1 << 20 || has_room(bytes)).then_some(()).ok_or_else(out_of_memory)
}

fn out_of_memory() -> Fault {
    Fault::too_large("the input does not fit in memory", "allow more memory, or split the input")
}
