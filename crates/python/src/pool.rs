//! Where work runs: on a pool of this module's own, with the GIL released, until it ends or Ctrl-C ends it.
//!
//! Rayon's global pool is never used, since a forked child inherits it without its threads.

use std::num::NonZeroU16;
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;
use std::{mem, process, thread};

use pram_solve::Observer;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::errors;

/// How often the waiting thread lets Python handle its signals.
const POLL: Duration = Duration::from_millis(50);

/// The number of threads, or one for each core.
pub(crate) type Threads = Option<NonZeroU16>;

/// The pool of the last call, if it was made in this process and for as many threads.
///
/// The lock is taken only under the GIL, as `os.fork` is called, so no child finds it locked.
fn pool(_gil: Python<'_>, threads: Threads) -> PyResult<Arc<ThreadPool>> {
    static LAST: Mutex<Option<(u32, Threads, Arc<ThreadPool>)>> = Mutex::new(None);
    let mut last = LAST.lock().unwrap_or_else(PoisonError::into_inner);
    let pool = match last.take() {
        Some((owner, size, pool)) if owner == process::id() => (size == threads).then_some(pool),
        inherited => {
            // To drop it would signal threads that do not exist here.
            mem::forget(inherited);
            None
        }
    };
    let start = || {
        let builder = ThreadPoolBuilder::new().num_threads(threads.map_or(0, |count| count.get().into()));
        builder.build().map(Arc::new).map_err(|error| {
            PyRuntimeError::new_err(format!("the threads cannot start: {error}; ask for fewer with threads="))
        })
    };
    let pool = pool.map_or_else(start, Ok)?;
    *last = Some((process::id(), threads, pool.clone()));
    Ok(pool)
}

/// Unwinds the work at its next report, once a signal handler has raised an exception.
#[derive(Default)]
pub(crate) struct Interrupt(AtomicBool);

impl Observer for Interrupt {
    fn begin(&self, _: &'static str) {
        self.advance(0, 0);
    }

    fn advance(&self, _: u64, _: u64) {
        if self.0.load(Relaxed) {
            panic::resume_unwind(Box::new(()));
        }
    }
}

/// The result of `work`, or the payload of its panic. The error is that of a signal handler.
pub(crate) fn attempt<T: Send>(
    py: Python<'_>,
    threads: Threads,
    work: impl FnOnce(&Interrupt) -> T + Send,
) -> PyResult<thread::Result<T>> {
    errors::silence_panics();
    let (pool, interrupt) = (pool(py, threads)?, &Interrupt::default());
    py.detach(|| {
        let (sender, receiver) = mpsc::channel();
        pool.in_place_scope(|scope| {
            scope.spawn(move |_| _ = sender.send(panic::catch_unwind(AssertUnwindSafe(|| work(interrupt)))));
            loop {
                match receiver.recv_timeout(POLL) {
                    Ok(result) => return Ok(result),
                    Err(RecvTimeoutError::Disconnected) => unreachable!("the work sends its result"),
                    Err(RecvTimeoutError::Timeout) => Python::try_attach(|py| py.check_signals())
                        .unwrap_or(Ok(()))
                        .inspect_err(|_| interrupt.0.store(true, Relaxed))?,
                }
            }
        })
    })
}

/// [`attempt`], for work that should not panic.
pub(crate) fn run<T: Send>(
    py: Python<'_>,
    threads: Threads,
    work: impl FnOnce(&Interrupt) -> T + Send,
) -> PyResult<T> {
    attempt(py, threads, work)?.map_err(|payload| {
        let message = errors::message(&*payload).unwrap_or_default();
        PyRuntimeError::new_err(format!(
            "a fault in pram, or an array that changed during the call: {message}"
        ))
    })
}
