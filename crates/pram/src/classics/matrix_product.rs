//! The product of two matrices, by nested parallelism.

use crate::machine::{Array, Machine, Structure, View};
use crate::primitives::Sum;

/// The product of `a`, which has `inner` columns, and `b`, which has `inner` rows. All three lie row after row, and
/// the arithmetic wraps.
///
/// Each cell of the result is a call of its own, and each call is a parallel sum. The calls run side by side, so
/// their work adds up and their depth does not.
///
/// CREW; for k × k matrices O(k³) work, O(log k) depth, O(k³) space on the simulator and O(k²) natively. From JáJá,
/// *An Introduction to Parallel Algorithms*. Panics unless `inner` is positive and divides both lengths.
///
/// ```
/// # use pram::{classics::matrix_product, machine::{Machine, Native}};
/// let m = &mut Native::new();
/// let (a, b) = (m.view("a", &[1, 2, 3, 4]), m.view("b", &[5, 6, 7, 8]));
/// assert_eq!(matrix_product(m, a, b, 2).into_vec(), [19, 22, 43, 50]);
/// ```
pub fn matrix_product<M: Machine>(m: &mut M, a: View<'_, i64>, b: View<'_, i64>, inner: usize) -> Array<i64> {
    let fits = inner > 0 && a.len().is_multiple_of(inner) && b.len().is_multiple_of(inner);
    assert!(fits, "matrices of {} and {} cells have no common side of {inner}", a.len(), b.len());
    let (rows, columns) = (a.len() / inner, b.len() / inner);
    m.show(a, Structure::Matrix { columns: inner });
    m.show(b, Structure::Matrix { columns });
    let product = m.pardo_calls("product", rows * columns, |m, cell| {
        let (row, column) = (cell / columns, cell % columns);
        m.reduce("sum", inner, Sum, |p, k| {
            p.read(a, row * inner + k).wrapping_mul(p.read(b, k * columns + column))
        })
    });
    m.show(&product, Structure::Matrix { columns });
    product
}
