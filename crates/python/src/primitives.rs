//! The scan, the sort and list ranking, on arrays.

use pram::primitives::{self, Coordinate, Max, Min, Monoid, Scan, Sum};
use pyo3::prelude::*;

use crate::buffers::{Bytes, Exported, Item};
use crate::errors::{self, refused};
use crate::pool::{self, Threads};

/// The prefixes of `int64`, `uint64` or `float64` values under `sum`, `min` or `max`.
#[pyfunction]
pub(crate) fn scan<'py>(
    py: Python<'py>,
    values: Bytes,
    dtype: &str,
    operator: &str,
    is_exclusive: bool,
    threads: Threads,
) -> PyResult<Bound<'py, PyAny>> {
    fn under<T: Item>(monoid: impl Monoid<T>, values: &[T], is_exclusive: bool) -> Exported {
        let scan = if is_exclusive { Scan::exclusive(monoid) } else { Scan::inclusive(monoid) };
        let mut prefixes = pram::memory::zeroed(values.len());
        scan.write_to(values, &mut prefixes);
        Exported::owned(prefixes)
    }
    fn of<T: Item>(values: &[T], operator: &str, is_exclusive: bool) -> Exported
    where
        Sum: Monoid<T>,
        Min: Monoid<T>,
        Max: Monoid<T>,
    {
        match operator {
            "min" => under(Min, values, is_exclusive),
            "max" => under(Max, values, is_exclusive),
            _ => under(Sum, values, is_exclusive),
        }
    }
    let prefixes = pool::run(py, threads, |_| match dtype {
        "int64" => of::<i64>(values.items(), operator, is_exclusive),
        "uint64" => of::<u64>(values.items(), operator, is_exclusive),
        _ => of::<f64>(values.items(), operator, is_exclusive),
    });
    prefixes?.into_numpy(py)
}

/// The stable order of `int32`, `int64`, `uint64` or `float64` keys.
#[pyfunction]
pub(crate) fn argsort<'py>(
    py: Python<'py>,
    keys: Bytes,
    dtype: &str,
    threads: Threads,
) -> PyResult<Bound<'py, PyAny>> {
    fn of<C: Coordinate>(keys: &[C]) -> Exported {
        Exported::owned(primitives::argsort(keys.len(), |at| keys[at]))
    }
    let order = pool::run(py, threads, |_| match dtype {
        "int32" => of::<i32>(keys.items()),
        "int64" => of::<i64>(keys.items()),
        "uint64" => of::<u64>(keys.items()),
        _ => of::<f64>(keys.items()),
    });
    order?.into_numpy(py)
}

/// Each node's distance from the end of its list, for 32-bit links.
#[pyfunction]
pub(crate) fn rank_lists(py: Python<'_>, next: Bytes, threads: Threads) -> PyResult<Bound<'_, PyAny>> {
    let ranks = pool::attempt(py, threads, |_| primitives::rank_lists(next.items()))?;
    let ranks = ranks.map_err(|panic| refused(errors::message(&*panic).unwrap_or_default()))?;
    Exported::owned(ranks).into_numpy(py)
}
