//! Sharing tasks among the threads of the current rayon pool.

use std::ops::Range;
use std::sync::{Mutex, PoisonError};

/// The edges or vertices of one task.
pub(crate) const TASK: usize = 1 << 13;

/// The result of `work` on each task, in order. A lone task never wakes the pool.
///
/// Every thread is called at the start, and takes the next task until none is left. Rayon's iterators call them
/// a few at a time, as the work is split, and a checker's passes are too short to wait for that.
pub(crate) fn share<Task: Send, Done: Send>(
    tasks: impl ExactSizeIterator<Item = Task> + Send,
    work: impl Fn(Task) -> Done + Sync,
) -> Vec<Done> {
    let count = tasks.len();
    let mut results = Vec::from_iter((0..count).map(|_| None));
    let left = Mutex::new(tasks.zip(&mut results));
    let next = || left.lock().unwrap_or_else(PoisonError::into_inner).next();
    on_threads(count, &|| std::iter::from_fn(next).for_each(|(task, result)| *result = Some(work(task))));
    drop(left);
    results.into_iter().flatten().collect()
}

fn on_threads(most: usize, worker: &(dyn Fn() + Sync)) {
    if most <= 1 {
        return worker();
    }
    pram::primitives::pool::together(most.min(rayon::current_num_threads()), &|_| worker());
}

/// `0..len` in ranges of `size`.
pub(crate) fn ranges(len: usize, size: usize) -> impl ExactSizeIterator<Item = Range<usize>> + Send {
    (0..len).step_by(size).map(move |start| start..len.min(start + size))
}

/// `value(index)` for each index below `len`. The tasks are the first to touch the memory if the default is zero.
pub(crate) fn table<T: Clone + Default + Send>(len: usize, value: impl Fn(usize) -> T + Sync) -> Vec<T> {
    let mut table = vec![T::default(); len];
    share(table.chunks_mut(TASK).zip(ranges(len, TASK)), |(cells, indices)| {
        cells.iter_mut().zip(indices).for_each(|(cell, index)| *cell = value(index));
    });
    table
}
