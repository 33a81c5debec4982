//! Small matrices over a semiring. They act on row vectors, so a product reads from left to right.

use super::algebra::Paths;
use crate::counting::jobs;

pub(crate) struct Matrix<V> {
    columns: usize,
    pub(crate) cells: Vec<V>,
}

impl<V: Clone + Send + Sync> Matrix<V> {
    pub(super) fn zeros<A: Paths<Value = V>>(algebra: &A, rows: usize, columns: usize) -> Self {
        Self { columns, cells: vec![algebra.zero(); rows * columns] }
    }

    pub(crate) fn scalar(value: V) -> Self {
        Self { columns: 1, cells: vec![value] }
    }

    pub(super) fn row_mut(&mut self, row: usize) -> &mut [V] {
        &mut self.cells[row * self.columns..][..self.columns]
    }

    pub(crate) fn map<U>(self, convert: impl Fn(V) -> U) -> Matrix<U> {
        Matrix { columns: self.columns, cells: self.cells.into_iter().map(convert).collect() }
    }

    /// `vector ⊗ self`. A shape that only passes through leaves a row of zeros but one, so zeros are skipped.
    pub(super) fn image<A: Paths<Value = V>>(&self, algebra: &A, vector: &[V]) -> Vec<V> {
        let mut image = vec![algebra.zero(); self.columns];
        for (left, row) in vector.iter().zip(self.cells.chunks(self.columns)) {
            if !algebra.is_zero(left) {
                for (sum, right) in image.iter_mut().zip(row).filter(|(_, right)| !algebra.is_zero(right)) {
                    algebra.add(sum, &algebra.mul(left, right));
                }
            }
        }
        image
    }

    /// `self ⊗ right`. If `parallel`, each product of two cells is a task.
    pub(super) fn times<A: Paths<Value = V>>(&self, algebra: &A, right: &Self, parallel: bool) -> Self {
        let (rows, columns): (Vec<_>, _) = (self.cells.chunks(self.columns).collect(), right.columns);
        if !parallel {
            return Self { columns, cells: rows.iter().flat_map(|row| right.image(algebra, row)).collect() };
        }
        let cell = |cell: usize| {
            let factors =
                rows[cell / columns].iter().zip(right.cells[cell % columns..].iter().step_by(columns));
            let factors: Vec<_> =
                factors.filter(|(x, y)| !algebra.is_zero(x) && !algebra.is_zero(y)).collect();
            let mut sum = algebra.zero();
            for term in jobs::each(factors.len(), true, &|k| algebra.mul(factors[k].0, factors[k].1)) {
                algebra.add(&mut sum, &term);
            }
            sum
        };
        Self { columns, cells: jobs::each(rows.len() * columns, true, &cell) }
    }
}
