//! Arrays from Python and to it, with no copy.

use std::any::Any;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;

use bytemuck::Pod;
use pram::model::Vertex;
use pyo3::buffer::PyBuffer;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::errors::refused;

/// The bytes of a contiguous array, which Python keeps alive and in place for as long as this lives.
#[derive(Clone)]
pub(crate) struct Bytes(Arc<AssertUnwindSafe<PyBuffer<u8>>>);

impl FromPyObject<'_, '_> for Bytes {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        let buffer = PyBuffer::get(&object)?;
        if buffer.is_c_contiguous() && !buffer.buf_ptr().is_null() {
            Ok(Self(Arc::new(AssertUnwindSafe(buffer))))
        } else {
            Err(refused("the array is not contiguous"))
        }
    }
}

impl Bytes {
    /// Panics unless the bytes are aligned, whole items.
    pub(crate) fn items<T: Pod>(&self) -> &[T] {
        bytemuck::cast_slice(self.as_ref())
    }
}

impl AsRef<[u8]> for Bytes {
    #[expect(unsafe_code, reason = "a buffer is a pointer and a length")]
    fn as_ref(&self) -> &[u8] {
        // SAFETY: the buffer is contiguous and not null, and its exporter keeps it until it is released. As with any
        // NumPy function that releases the GIL, callers are told not to write to an array during a call.
        unsafe { std::slice::from_raw_parts(self.0.buf_ptr().cast(), self.0.len_bytes()) }
    }
}

/// A type that NumPy has.
pub(crate) trait Item: Pod + Send + Sync {
    const DTYPE: &'static str;
}

macro_rules! items {
    ($($item:ty = $dtype:literal),*) => {$(
        impl Item for $item {
            const DTYPE: &'static str = $dtype;
        }
    )*};
}
// Indices and labels are below 2^31, and signed numbers are what NumPy's users can subtract.
items!(i32 = "=i4", u32 = "=i4", Vertex = "=i4", i64 = "=i8", u64 = "=u8", f64 = "=f8");

/// Memory of Rust's that `numpy.asarray` takes as it lies, and keeps alive.
#[pyclass(frozen, module = "pram._native")]
pub(crate) struct Exported {
    _owner: Arc<dyn Any + Send + Sync>,
    address: usize,
    len: usize,
    dtype: &'static str,
    is_read_only: bool,
}

impl Exported {
    pub(crate) fn owned<T: Item>(mut items: Vec<T>) -> Self {
        let (address, len) = (items.as_mut_ptr().expose_provenance(), items.len());
        Self { _owner: Arc::new(items), address, len, dtype: T::DTYPE, is_read_only: false }
    }

    pub(crate) fn part_of<O: Any + Send + Sync, T: Item>(owner: &Arc<O>, part: fn(&O) -> &[T]) -> Self {
        let (address, len) = (part(owner).as_ptr().expose_provenance(), part(owner).len());
        Self { _owner: owner.clone(), address, len, dtype: T::DTYPE, is_read_only: true }
    }

    pub(crate) fn into_numpy(self, py: Python<'_>) -> PyResult<Bound<'_, PyAny>> {
        py.import("numpy")?.call_method1("asarray", (self,))
    }
}

#[pymethods]
impl Exported {
    #[getter]
    fn __array_interface__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let interface = PyDict::new(py);
        interface.set_item("version", 3)?;
        interface.set_item("shape", (self.len,))?;
        interface.set_item("typestr", self.dtype)?;
        interface.set_item("data", (self.address, self.is_read_only))?;
        Ok(interface)
    }
}
