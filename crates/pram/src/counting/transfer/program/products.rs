//! Many products of small matrices at once, in depth logarithmic in their size.

use super::Blocks;
use crate::counting::transfer::Paths;
use crate::machine::{Array, Machine, Processor};

/// How many terms of a sum one processor takes.
const TERMS: usize = 4;

/// The sizes of one product.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    pub(super) rows: usize,
    pub(super) inner: usize,
    pub(super) columns: usize,
}

impl Shape {
    pub(super) fn cells(self) -> usize {
        self.rows * self.columns
    }

    /// The matrix, row and column of a cell in an array of results.
    pub(super) fn place(self, cell: usize) -> [usize; 3] {
        [cell / self.cells(), cell / self.columns % self.rows, cell % self.columns]
    }

    pub(super) fn cell(self, [matrix, row, column]: [usize; 3]) -> usize {
        (matrix * self.rows + row) * self.columns + column
    }
}

/// How many partial sums a step leaves of so many terms.
pub(super) fn sums(terms: usize) -> usize {
    terms.div_ceil(TERMS)
}

/// Reads a cell, given the side and its matrix, row and column.
type Cells<'a, M, V> = &'a (dyn Fn(&Processor<M>, usize, [usize; 3]) -> V + Sync);

/// `count` matrices `plus ⊕ left ⊗ right`, whose `shape` follows from the side. CREW.
pub(super) fn multiply<M: Machine, A: Paths>(
    m: &mut M,
    (name, blocks, count, shape): (&'static str, &Blocks, usize, &(dyn Fn(usize) -> Shape + Sync)),
    algebra: &A,
    left: Cells<M, A::Value>,
    right: Cells<M, A::Value>,
    plus: Cells<M, A::Value>,
) -> Array<A::Value> {
    let (cells, shared) = (count * shape(blocks.side).cells(), &blocks.shared);
    let left_after = |steps: u32, side: usize| shape(side).inner.div_ceil(TERMS.pow(steps));
    let mut partial = m.pardo(name, cells * left_after(1, blocks.side), |p, i| {
        let side = p.receive(shared);
        let (each, shape) = (left_after(1, side), shape(side));
        let ([matrix, row, column], first) = (shape.place(i / each), i % each * TERMS);
        let mut sum = if first == 0 { plus(p, side, [matrix, row, column]) } else { algebra.zero() };
        for k in first..shape.inner.min(first + TERMS) {
            let (x, y) = (left(p, side, [matrix, row, k]), right(p, side, [matrix, k, column]));
            if !algebra.is_zero(&x) && !algebra.is_zero(&y) {
                algebra.add(&mut sum, &algebra.mul(&x, &y));
            }
        }
        sum
    });
    for steps in (1..).take_while(|&steps| left_after(steps, blocks.side) > 1) {
        partial = m.pardo(name, cells * left_after(steps + 1, blocks.side), |p, i| {
            let side = p.receive(shared);
            let (before, each) = (left_after(steps, side), left_after(steps + 1, side));
            let (first, mut sum) = (i % each * TERMS, algebra.zero());
            for k in first..before.min(first + TERMS) {
                algebra.add(&mut sum, &p.read(&partial, i / each * before + k));
            }
            sum
        });
    }
    partial
}
