//! Chunks that are claimed in order, worked on in parallel, and committed in order.
//!
//! Each worker owns one chunk's buffers at a time and reuses them, so memory does not grow with the input.
//! A worker waits only for an earlier chunk, which a running worker holds. So the pipeline cannot deadlock,
//! in a nested pool or with more threads than cores, as long as the three stages do not call rayon.

mod turns;

/// What [`turns`] is built from. `tests/loom` builds it from loom's models of the same.
mod sync {
    pub(super) use std::sync::atomic::AtomicBool;
    pub(super) use std::sync::{Condvar, Mutex, MutexGuard};

    pub(super) use pram::primitives::pool::together;
    pub(super) use rayon::current_num_threads;
}

pub(crate) use turns::{Claim, in_order};

#[cfg(test)]
mod tests {
    use std::ops::ControlFlow;

    use super::*;

    /// The chunks committed when those of `0..1000` are claimed and `stop` breaks.
    fn committed(threads: usize, stop: usize, work: &(dyn Fn(&mut usize) + Sync)) -> Vec<usize> {
        let (mut unclaimed, mut seen) = (0..1000, Vec::new());
        let mut claim = |chunk: &mut usize| {
            unclaimed.next().map_or(Claim::Nothing, |next| {
                *chunk = next;
                Claim::More
            })
        };
        let mut commit = |chunk: &mut usize| {
            seen.push(*chunk);
            if *chunk == stop { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| in_order(&mut claim, work, &mut commit));
        seen
    }

    #[test]
    fn commits_in_order_and_stops_at_a_break() {
        for threads in [1, 2, 64] {
            assert_eq!(committed(threads, usize::MAX, &|_| ()), Vec::from_iter(0..1000));
            assert_eq!(committed(threads, 77, &|_| ()), Vec::from_iter(0..=77));
        }
    }

    #[test]
    #[should_panic = "chunk 5"]
    fn a_panic_does_not_leave_the_others_waiting() {
        committed(8, usize::MAX, &|chunk| assert_ne!(*chunk, 5, "chunk 5"));
    }
}
