//! Refusals and panics as Python's exceptions.

use std::any::Any;
use std::fmt::Display;
use std::panic;
use std::sync::Once;

use pram_solve::Failure;
use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;

pyo3::create_exception!(pram, CheckError, PyRuntimeError, "An answer failed the independent checker.");

pub(crate) fn refused(message: impl Display) -> PyErr {
    PyValueError::new_err(message.to_string())
}

pub(crate) fn failed(failure: Failure) -> PyErr {
    match failure {
        Failure::Failed(message) => CheckError::new_err(message),
        Failure::Refused(message) => refused(message),
    }
}

/// Every panic here becomes an exception with its message, so none is printed as well.
pub(crate) fn silence_panics() {
    static ONCE: Once = Once::new();
    ONCE.call_once(|| panic::set_hook(Box::new(|_| {})));
}

/// The message of a panic, if it has one.
pub(crate) fn message(payload: &(dyn Any + Send)) -> Option<String> {
    payload.downcast_ref::<String>().cloned().or_else(|| payload.downcast_ref::<&str>().map(|&it| it.into()))
}
