//! The recurrence as a product of transfer matrices, for models that are thin.
//!
//! All that the shapes after a [cut](cuts) need of those before it is a short vector. The recurrence is linear, so the
//! [stretch] between two cuts acts on that vector as a matrix, the stretches can be worked out side by side, and the
//! answer is the product of their matrices.
//!
//! [`program`] is the PRAM algorithm, which cuts at even intervals and has a processor for each term of each product.
//! A [`Plan`] is its multicore form, and no PRAM program: it cuts only at narrow places, and gives a whole stretch to
//! one thread.

mod algebra;
mod cuts;
mod links;
mod matrix;
mod numbers;
pub(super) mod program;
mod stretch;

use std::ops::Range;

pub(super) use algebra::{Optional, Paths, Polynomials, Tallies};
use cuts::Cut;
pub(super) use matrix::Matrix;
pub(super) use numbers::{Integers, Magnitudes, Modulo, Numbers, Words};
use stretch::Stretch;

use super::{TooWide, Variant, jobs};
use crate::model::TrapezoidModel;

/// A model of up to this many shapes is taken however wide it is.
const SMALL: usize = 1 << 12;

/// The shapes in a stretch, when values have a fixed size: enough to hide the cost of a matrix.
pub(super) const LONG: usize = 1 << 11;

/// The same when values grow. With the play of a cut, such a stretch can still be counted in [`Words`].
pub(super) const SHORT: usize = Words::SHAPES + 1 - cuts::CHOICES;

/// With fewer shapes, waking the pool costs more than it saves.
const PARALLEL_FROM: usize = 1 << 12;

/// Where values have a fixed size, `auto` leaves smaller models to the sweep.
const AUTO_FROM: usize = 1 << 16;

/// The time for a shape in a sweep, and in a stretch that needs a Fenwick tree. In a thin stretch it is about 2 more
/// than the rows of the matrix (`cargo bench --bench counting -- transfer`).
const SWEEP_COST: usize = 8;
const WIDE_COST: usize = 32;

/// A model and its cuts, of which the first and the last are its ends.
pub(super) struct Plan<'m> {
    model: &'m TrapezoidModel,
    spacing: usize,
    cuts: Vec<Cut>,
}

/// The size of one stretch.
pub(super) struct Extent {
    pub(super) shapes: Range<usize>,
    /// About how many rows of its matrix have to be worked out.
    pub(super) rows: usize,
    /// How many rows it has.
    pub(super) slots: usize,
}

impl<'m> Plan<'m> {
    /// Cuts about every `spacing` shapes, and a small model more often.
    pub(super) fn new(model: &'m TrapezoidModel, spacing: usize) -> Self {
        let spacing = spacing.min(model.len() / 8).max(2);
        Self { model, spacing, cuts: cuts::find(model, spacing) }
    }

    /// The plan, unless the model is large and one stretch holds most of it.
    pub(super) fn or_too_wide(model: &'m TrapezoidModel, spacing: usize) -> Result<Self, TooWide> {
        let plan = Self::new(model, spacing);
        if model.len() > SMALL && plan.longest() > model.len() / 2 {
            return Err(TooWide { width: program::width(model) });
        }
        Ok(plan)
    }

    /// The plan, unless a glance shows that there is hardly a cut.
    pub(super) fn if_promising(model: &'m TrapezoidModel, spacing: usize) -> Option<Self> {
        (!cuts::looks_wide(model)).then(|| Self::new(model, spacing))
    }

    /// For values of a fixed size: a plan if `variant` names this one, or leaves the choice and this is the quickest.
    ///
    /// The plan would have `threads` threads, and the sweep could use `sweep_threads` of them.
    pub(super) fn choose(
        model: &'m TrapezoidModel,
        variant: Variant,
        threads: usize,
        sweep_threads: usize,
    ) -> Result<Option<Self>, TooWide> {
        Ok(match variant {
            Variant::Transfer => Some(Self::or_too_wide(model, LONG)?),
            Variant::Auto | Variant::Parallel if model.len() >= AUTO_FROM => Self::if_promising(model, LONG)
                .filter(|plan| plan.time(threads) < SWEEP_COST * model.len() / sweep_threads.min(threads)),
            _ => None,
        })
    }

    /// An estimate, in the units of [`SWEEP_COST`].
    fn time(&self, threads: usize) -> usize {
        let costs = self.stretches().map(|Extent { shapes, rows, .. }| {
            let each = if shapes.len() > 4 * self.spacing { WIDE_COST } else { (2 + rows).min(WIDE_COST) };
            shapes.len() * each * if threads == 1 { 1 } else { rows.div_ceil(2) }
        });
        let (work, span) = costs.fold((0, 0), |(work, span), cost| (work + cost, cost.max(span)));
        span.max(work / threads)
    }

    pub(super) fn stretches(&self) -> impl ExactSizeIterator<Item = Extent> {
        (0..self.cuts.len() - 1).map(|index| self.extent(index))
    }

    pub(super) fn extent(&self, index: usize) -> Extent {
        let (from, to) = (&self.cuts[index], &self.cuts[index + 1]);
        let shapes = from.position..to.position;
        // A long shape passes through most short stretches, but may well end in a wide one.
        let rows = if shapes.len() > 4 * self.spacing { from.slots() } else { 1 + from.short };
        Extent { shapes, rows, slots: from.slots() }
    }

    /// The most shapes in one stretch.
    pub(super) fn longest(&self) -> usize {
        self.stretches().map(|stretch| stretch.shapes.len()).max().unwrap_or(0)
    }

    fn stretch(&self, index: usize) -> Stretch<'_> {
        Stretch::new(self.model, &self.cuts[index], &self.cuts[index + 1])
    }

    pub(super) fn matrix<A: Paths>(&self, algebra: &A, index: usize) -> Matrix<A::Value> {
        self.stretch(index).matrix(algebra)
    }

    /// The product of each stretch's `matrix`, by a tree whose shape depends on the model alone.
    pub(super) fn product<A: Paths>(
        &self,
        algebra: &A,
        matrix: &(dyn Fn(usize) -> Matrix<A::Value> + Sync),
    ) -> A::Value {
        product(algebra, &Vec::from_iter(self.cuts.iter().map(|cut| cut.position)), matrix)
    }

    /// The sum over all chains, the empty one included. If `rounds`, the number of threads cannot sway it.
    pub(super) fn total<A: Paths>(&self, algebra: &A, rounds: bool) -> A::Value {
        if !rounds && rayon::current_num_threads() == 1 {
            return self.in_order(algebra);
        }
        self.product(algebra, &|index| self.matrix(algebra, index))
    }

    /// [`total`](Self::total) by a scan, in which `watched` weighs each shape once, given the sum of the chains before
    /// it. The two algebras must agree.
    pub(super) fn scan<A: Paths>(&self, algebra: &A, watched: &A) -> A::Value {
        let count = self.stretches().len();
        if rayon::current_num_threads() == 1 {
            return self.in_order(watched);
        }
        let parallel = self.model.len() >= PARALLEL_FROM;
        let mut vectors = vec![vec![algebra.one()]];
        for matrix in jobs::each(count - 1, parallel, &|index| self.matrix(algebra, index)) {
            vectors.push(matrix.image(algebra, &vectors[vectors.len() - 1]));
        }
        let apply = |index: usize| self.stretch(index).apply(watched, &vectors[index]).swap_remove(0);
        jobs::each(count, parallel, &apply).swap_remove(count - 1)
    }

    /// One thread needs no matrix: it carries the vector itself from cut to cut.
    fn in_order<A: Paths>(&self, algebra: &A) -> A::Value {
        let apply = |vector: Vec<_>, index| self.stretch(index).apply(algebra, &vector);
        (0..self.stretches().len()).fold(vec![algebra.one()], apply).swap_remove(0)
    }
}

/// The one cell of the product of some matrices, of which the `k`th stands for the shapes from `ends[k]` to
/// `ends[k + 1]`. The tree is balanced by shapes, which keeps the factors of each product about equally long.
pub(super) fn product<A: Paths>(
    algebra: &A,
    ends: &[usize],
    matrix: &(dyn Fn(usize) -> Matrix<A::Value> + Sync),
) -> A::Value {
    fn of<A: Paths>(
        algebra: &A,
        ends: &[usize],
        Range { start, end }: Range<usize>,
        matrix: &(dyn Fn(usize) -> Matrix<A::Value> + Sync),
    ) -> Matrix<A::Value> {
        if end - start == 1 {
            return matrix(start);
        }
        let half = ends[start].midpoint(ends[end]);
        let middle = (start + ends[start..end].partition_point(|&at| at < half)).clamp(start + 1, end - 1);
        let shapes = ends[end] - ends[start];
        let [left, right] = jobs::both(shapes >= PARALLEL_FROM, &|second| {
            of(algebra, ends, if second { middle..end } else { start..middle }, matrix)
        });
        left.times(algebra, &right, A::GROWS && shapes >= PARALLEL_FROM.max(ends[ends.len() - 1] / 64))
    }
    match ends.len() {
        0 | 1 => algebra.one(),
        len => of(algebra, ends, 0..len - 1, matrix).cells.swap_remove(0),
    }
}
