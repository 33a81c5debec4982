//! Runs a few large jobs side by side. They are trait objects, so that rayon is compiled once for all semirings.

use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::primitives::pool;

/// The results of `job(0..count)`, computed on the pool if `parallel`.
pub(super) fn each<T: Send>(count: usize, parallel: bool, job: &(dyn Fn(usize) -> T + Sync)) -> Vec<T> {
    let results: Vec<_> = (0..count).map(|_| Mutex::new(None)).collect();
    run(count, parallel, &|index| *lock(&results[index]) = Some(job(index)));
    results.iter().filter_map(|result| lock(result).take()).collect()
}

/// The results of `job(false)` and `job(true)`.
pub(super) fn both<T: Send>(parallel: bool, job: &(dyn Fn(bool) -> T + Sync)) -> [T; 2] {
    let mut results = each(2, parallel, &|index| job(index == 1));
    [results.remove(0), results.remove(0)]
}

fn run(count: usize, parallel: bool, job: &(dyn Fn(usize) + Sync)) {
    if parallel {
        pool::for_each(count, job);
    } else {
        (0..count).for_each(job);
    }
}

/// A lock is poisoned only by a panic in the user's code, which rayon passes on.
pub(super) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
