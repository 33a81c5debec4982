//! The simulator's closures cannot fail, so an exception crosses them as a panic, and is an exception again beyond.

use std::any::Any;
use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};

use pyo3::exceptions::{PyBaseException, PyIndexError, PyRuntimeError};
use pyo3::prelude::*;

use crate::errors;

pyo3::create_exception!(pram, Halt, PyBaseException, "The audit has ended a run that took too many steps.");

thread_local! {
    /// The payload for which a [`Halt`] stands, while that crosses Python's frames.
    static HALTED: Cell<Option<Box<dyn Any + Send>>> = const { Cell::new(None) };
}

/// The result of `call`. An exception unwinds to the nearest [`caught`].
pub(super) fn python<T>(call: impl FnOnce(Python<'_>) -> PyResult<T>) -> T {
    Python::attach(call)
        .unwrap_or_else(|error| panic::resume_unwind(HALTED.take().unwrap_or(Box::new(error))))
}

/// The result of `work`, or the exception for which it unwound.
pub(super) fn caught<T>(work: impl FnOnce() -> PyResult<T>) -> PyResult<T> {
    errors::silence_panics();
    panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| {
        Err(match (errors::message(&*payload), payload.downcast::<PyErr>()) {
            (_, Ok(error)) => *error,
            (Some(message), _) if message.ends_with(" cells") => PyIndexError::new_err(message),
            (Some(message), _) => PyRuntimeError::new_err(message),
            (None, Err(payload)) => {
                HALTED.set(Some(payload));
                Halt::new_err(())
            }
        })
    })
}
