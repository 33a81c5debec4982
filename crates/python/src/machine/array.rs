//! Shared memory, which a processor reads and writes by indexing.

use std::ops::Range;
use std::sync::{Arc, RwLock, RwLockReadGuard, RwLockWriteGuard};

use pram::machine::{self, View};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::{PyIndexError, PyRuntimeError, PyTypeError};
use pyo3::prelude::*;
use pyo3::types::PySlice;

use super::lending::{Running, with_running};
use super::unwinding::caught;
use super::value::Value;
use crate::errors::refused;

/// Some primitives make arrays of Rust's numbers.
pub(super) enum Store {
    Values(machine::Array<Value>),
    /// The result of a claim, in which `u32::MAX` is nobody.
    Winners(machine::Array<u32>),
    Counts(machine::Array<usize>),
}

/// Evaluates `$read` with `$view` as the cells of `$array`, whatever their type, and gives the result to Python.
macro_rules! read_any {
    ($py:expr, $array:expr, $view:ident => $read:expr) => {{
        use $crate::machine::array::Store;
        let part = $array.part.clone();
        match &*$array.store()? {
            Store::Values(cells) => {
                let $view = $crate::machine::array::sliced(cells.view(), part);
                $read.into_py_any($py)
            }
            Store::Winners(cells) => {
                let $view = $crate::machine::array::sliced(cells.view(), part);
                Some($read).filter(|&winner| winner != u32::MAX).into_py_any($py)
            }
            Store::Counts(cells) => {
                let $view = $crate::machine::array::sliced(cells.view(), part);
                $read.into_py_any($py)
            }
        }
    }};
}
pub(super) use read_any;

/// A whole array stays whole, so that messages do not call it a part.
pub(super) fn sliced<T>(view: View<'_, T>, part: Range<usize>) -> View<'_, T> {
    if part.len() == view.len() { view } else { view.slice(part) }
}

/// A named array in shared memory, or a part of one.
///
/// In a step, `x[i]` is a read and `x[i] = value` a write, and both are checked and counted. `x[a:b]` is a part,
/// which costs nothing: its cells count from 0 and are still the array's. No index is negative.
#[pyclass(frozen, generic, from_py_object, module = "pram")]
#[derive(Clone)]
pub(crate) struct Array {
    store: Arc<RwLock<Store>>,
    pub(super) part: Range<usize>,
    /// The name in conflicts and traces.
    #[pyo3(get)]
    name: String,
}

impl Store {
    pub(super) fn values(&self) -> PyResult<&machine::Array<Value>> {
        if let Self::Values(cells) = self { Ok(cells) } else { Err(read_only()) }
    }

    pub(super) fn values_mut(&mut self) -> PyResult<&mut machine::Array<Value>> {
        if let Self::Values(cells) = self { Ok(cells) } else { Err(read_only()) }
    }
}

fn read_only() -> PyErr {
    PyTypeError::new_err("the result of `claim` or `histogram` can only be read; copy it with `pardo` first")
}

impl Array {
    pub(super) fn new(name: &str, store: Store) -> Self {
        let len = match &store {
            Store::Values(cells) => cells.len(),
            Store::Winners(cells) => cells.len(),
            Store::Counts(cells) => cells.len(),
        };
        Self { store: Arc::new(store.into()), part: 0..len, name: name.into() }
    }

    pub(super) fn of(name: &str, cells: machine::Array<Value>) -> Self {
        Self::new(name, Store::Values(cells))
    }

    pub(super) fn identity(&self) -> usize {
        Arc::as_ptr(&self.store).addr()
    }

    pub(super) fn store(&self) -> PyResult<RwLockReadGuard<'_, Store>> {
        self.store.try_read().map_err(|_| {
            let name = &self.name;
            refused(format!(
                "a step that writes a part of {name} reads only that part; make all of it the target"
            ))
        })
    }

    pub(super) fn store_mut(&self) -> PyResult<RwLockWriteGuard<'_, Store>> {
        self.store.try_write().map_err(|_| refused(format!("{} is a target twice; name it once", self.name)))
    }

    pub(super) fn cell(&self, index: isize) -> PyResult<usize> {
        usize::try_from(index).ok().filter(|&cell| cell < self.part.len()).ok_or_else(|| {
            let Self { name, part, .. } = self;
            let whose =
                if part.start == 0 { name.clone() } else { format!("{name}[{}:{}]", part.start, part.end) };
            PyIndexError::new_err(format!("{whose} has {} cells, so there is no cell {index}", part.len()))
        })
    }

    /// The number of the step's target that has `cell`, and its place there.
    fn among_targets(&self, running: &Running<'_>, cell: usize) -> Option<(usize, usize)> {
        let cell = self.part.start + cell;
        let number = running
            .targets
            .iter()
            .position(|it| it.identity == self.identity() && it.part.contains(&cell))?;
        Some((number, cell - running.targets[number].part.start))
    }

    fn slice(&self, slice: &Bound<'_, PySlice>) -> PyResult<Self> {
        let indices = slice.indices(self.part.len() as isize)?;
        if indices.step != 1 {
            return Err(refused("a part of an array has no gaps; give the slice no step"));
        }
        let start = self.part.start + indices.start as usize;
        Ok(Self { part: start..start + indices.slicelength, ..self.clone() })
    }
}

#[pymethods]
impl Array {
    fn __len__(&self) -> usize {
        self.part.len()
    }

    fn __repr__(&self) -> String {
        format!("<pram.Array {:?} of {} cells>", self.name, self.part.len())
    }

    fn __getitem__(&self, py: Python<'_>, index: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        if let Ok(slice) = index.cast::<PySlice>() {
            return self.slice(slice)?.into_py_any(py);
        }
        let cell = self.cell(index.extract()?)?;
        with_running(|running| {
            caught(|| match self.among_targets(running, cell) {
                Some((target, cell)) => {
                    running.processor.read(running.targets[target].view, cell).into_py_any(py)
                }
                None => read_any!(py, self, view => running.processor.read(view, cell)),
            })
        })
    }

    fn __setitem__(&self, index: isize, value: Value) -> PyResult<()> {
        let cell = self.cell(index)?;
        with_running(|running| {
            let (target, cell) = self.among_targets(running, cell).ok_or_else(|| {
                let name = &self.name;
                PyRuntimeError::new_err(format!(
                    "{name} is no target of this step; write it in `m.update`, and name it there"
                ))
            })?;
            running.targets[target].writes.borrow_mut().push((cell, value));
            Ok(())
        })
    }

    /// The contents, for the package to take out as an algorithm's answer.
    fn _contents(&self, py: Python<'_>) -> PyResult<Vec<Py<PyAny>>> {
        use machine::Machine;
        let mut native = machine::Native::new();
        (0..self.part.len()).map(|cell| read_any!(py, self, view => native.get(view, cell))).collect()
    }
}

/// A value of which each processor has a copy of its own.
#[pyclass(frozen, generic, module = "pram")]
pub(crate) struct Broadcast(pub(super) machine::Broadcast<Value>);

#[pymethods]
impl Broadcast {
    /// In a step: reads this processor's copy.
    fn receive(&self) -> PyResult<Value> {
        with_running(|running| caught(|| Ok(running.processor.receive(&self.0))))
    }
}
