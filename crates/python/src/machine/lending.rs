//! Lends the simulator, or a processor, to the Python code that runs on this thread for the length of one call.

#![expect(unsafe_code, reason = "Python's objects can hold no borrow")]

use std::cell::{Cell, RefCell};
use std::ops::Range;
use std::ptr::NonNull;
use std::thread::LocalKey;

use pram::machine::{Processor, Simulator, View};
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

use super::value::Value;

/// A processor in its step.
pub(super) struct Running<'a> {
    pub(super) processor: &'a Processor<Simulator>,
    pub(super) targets: Vec<Target<'a>>,
}

/// The part of an array that a step may write.
pub(super) struct Target<'a> {
    /// What tells the array from all others.
    pub(super) identity: usize,
    pub(super) part: Range<usize>,
    pub(super) view: View<'a, Value>,
    pub(super) writes: RefCell<Vec<(usize, Value)>>,
}

type Slot = LocalKey<Cell<Option<NonNull<()>>>>;

thread_local! {
    static SIMULATOR: Cell<Option<NonNull<()>>> = const { Cell::new(None) };
    static RUNNING: Cell<Option<NonNull<()>>> = const { Cell::new(None) };
}

/// Runs `body` with `pointer` in `slot`, which gets its old content back even if `body` unwinds.
fn lend<T>(slot: &'static Slot, pointer: NonNull<()>, body: impl FnOnce() -> T) -> T {
    struct Restore(&'static Slot, Option<NonNull<()>>);

    impl Drop for Restore {
        fn drop(&mut self) {
            self.0.set(self.1);
        }
    }
    let _restore = Restore(slot, slot.replace(Some(pointer)));
    body()
}

/// Runs a program, or a call, which may use [`with_simulator`].
pub(super) fn lend_simulator<T>(
    simulator: &mut Simulator,
    program: impl FnOnce() -> PyResult<T>,
) -> PyResult<T> {
    lend(&SIMULATOR, NonNull::from(simulator).cast(), || {
        let result = program()?;
        SIMULATOR.get().map(|_| result).ok_or_else(|| {
            PyRuntimeError::new_err("the algorithm went on after a step had failed, so its costs are unknown")
        })
    })
}

/// Runs a step. One that fails is left half done, so the simulator is then lent no more.
pub(super) fn with_simulator<T>(step: impl FnOnce(&mut Simulator) -> PyResult<T>) -> PyResult<T> {
    let pointer = SIMULATOR.take().ok_or_else(|| {
        PyRuntimeError::new_err(
            "no step can start here: that is inside a step, after one that failed, or outside `simulate` and `audit`",
        )
    })?;
    // SAFETY: the pointer is in the slot only while `lend_simulator` holds the simulator, further up this thread's
    // stack, and it has been taken out, so there is no second borrow.
    let result = step(unsafe { pointer.cast().as_mut() })?;
    SIMULATOR.set(Some(pointer));
    Ok(result)
}

/// Runs a processor's function, which may use [`with_running`].
pub(super) fn lend_running<T>(running: &Running<'_>, step: impl FnOnce() -> T) -> T {
    lend(&RUNNING, NonNull::from(running).cast(), step)
}

pub(super) fn with_running<T>(access: impl FnOnce(&Running<'_>) -> PyResult<T>) -> PyResult<T> {
    let pointer = RUNNING.get().ok_or_else(|| {
        PyRuntimeError::new_err(
            "only a processor can touch shared memory; do it in a step, or read one cell with `m.get(array, cell)`",
        )
    })?;
    // SAFETY: the pointer is in the slot only while `lend_running` borrows its target, further up this thread's
    // stack, and `access` can keep nothing that it borrows.
    access(unsafe { pointer.cast().as_ref() })
}
