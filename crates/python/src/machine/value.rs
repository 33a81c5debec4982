//! Any Python object as the content of a cell.

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

use pyo3::call::PyCallArgs;
use pyo3::prelude::*;

use super::unwinding::python;

/// It is shown by `repr`, and compared by `==` and `<`.
#[derive(Clone)]
pub(crate) struct Value(Arc<Py<PyAny>>);

impl Value {
    pub(super) fn bind<'py>(&self, py: Python<'py>) -> &Bound<'py, PyAny> {
        self.0.bind(py)
    }

    /// The result of this function.
    pub(super) fn call<T: for<'py> FromPyObjectOwned<'py>>(
        &self,
        arguments: impl for<'py> PyCallArgs<'py>,
    ) -> T {
        python(|py| self.bind(py).call1(arguments)?.extract().map_err(Into::into))
    }

    pub(super) fn compare(&self, other: &Self) -> Ordering {
        python(|py| {
            let (left, right) = (self.bind(py), other.bind(py));
            Ok(if left.lt(right)? { Ordering::Less } else { right.lt(left)?.cmp(&false) })
        })
    }
}

impl FromPyObject<'_, '_> for Value {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        Ok(Self(object.to_owned().unbind().into()))
    }
}

impl<'py> IntoPyObject<'py> for Value {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = std::convert::Infallible;

    fn into_pyobject(self, py: Python<'py>) -> Result<Self::Output, Self::Error> {
        Ok(self.bind(py).clone())
    }
}

impl fmt::Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&python(|py| Ok(self.bind(py).repr()?.to_string())))
    }
}

impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        python(|py| Ok(self.0.is(&*other.0) || self.bind(py).eq(other.bind(py))?))
    }
}

/// A key of a merge.
#[derive(PartialEq)]
pub(super) struct Key(pub(super) Value);

impl Eq for Key {}

impl Ord for Key {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.compare(&other.0)
    }
}

impl PartialOrd for Key {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
