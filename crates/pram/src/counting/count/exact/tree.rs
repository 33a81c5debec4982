//! Exact counts by a product tree: machine words in each stretch, and fast multiplication above them.

use dashu_int::UBig;

use super::{BIG_FACTOR, BigTally, admit, length, measure};
use crate::counting::algebra::Tally;
use crate::counting::count::{Progress, big, thin};
use crate::counting::transfer::{self, Integers, LONG, Magnitudes, Matrix, Plan, Tallies, Words};
use crate::counting::{Count, CountError, CountOptions, Counts};
use crate::model::TrapezoidModel;

/// The work for one shape in one row of a matrix of words.
const WORD_WORK: u64 = 64;

/// The same in a wide stretch that is counted approximately.
const ESTIMATE_WORK: u64 = 512;

/// The work of [`tally`] for a count of `bits` bits, in the units of the limit.
pub(super) fn work(plan: &Plan, bits: u64) -> u64 {
    let stretches = plan.stretches().enumerate().map(|(index, stretch)| {
        let shapes = stretch.shapes.len();
        let each = match shapes {
            ..=Words::SHAPES => WORD_WORK,
            _ if shapes <= LONG => BIG_FACTOR * shapes as u64,
            _ => {
                let cells = plan.matrix(&Tallies(Magnitudes), index).cells;
                BIG_FACTOR * cells.into_iter().map(|cell| length(cell.all)).max().unwrap_or(0)
            }
        };
        each.saturating_mul((shapes * stretch.rows) as u64)
    });
    let levels = u64::from(plan.stretches().len().ilog2());
    stretches.fold(multiplying(plan, bits).saturating_mul(levels), u64::saturating_add)
}

/// What [`work`] itself takes, in the same units: it counts each wide stretch approximately.
pub(super) fn work_of_estimate(plan: &Plan) -> u64 {
    let wide = plan.stretches().filter(|stretch| stretch.shapes.len() > LONG);
    wide.map(|stretch| ESTIMATE_WORK * (stretch.shapes.len() * stretch.rows) as u64).sum()
}

/// The work of one level of the tree, whose numbers have `bits` bits between them.
fn multiplying(plan: &Plan, bits: u64) -> u64 {
    bits.saturating_mul(u64::from(bits.max(2).ilog2())).saturating_mul(thin::products(plan) as u64) / 3
}

pub(super) fn tally(plan: &Plan, shapes: usize, progress: &Progress) -> BigTally {
    plan.product(&Tallies(Integers), &|index| {
        let stretch = plan.extent(index).shapes;
        progress.steps(stretch.clone(), shapes);
        if stretch.len() > Words::SHAPES {
            return plan.matrix(&Tallies(Integers), index);
        }
        let widen =
            |Tally { all, size, longest }| Tally { all: UBig::from(all), size, longest: UBig::from(longest) };
        plan.matrix(&Tallies(Words), index).map(widen)
    })
}

/// Multiplies the tallies of parts that lie side by side, of which the `k`th ends at `ends[k]`.
pub(super) fn join(
    ends: impl Iterator<Item = usize>,
    tally: &(dyn Fn(usize) -> BigTally + Sync),
) -> BigTally {
    let ends: Vec<_> = std::iter::once(0).chain(ends).collect();
    transfer::product(&Tallies(Integers), &ends, &|part| Matrix::scalar(tally(part)))
}

/// A polynomial's length is its degree times its bits, so the levels shrink by half and the top few are all the work.
pub(super) fn polynomial(
    model: &TrapezoidModel,
    plan: &Plan,
    options: &CountOptions,
) -> Result<Counts, CountError> {
    const LEVELS: u64 = 8;
    let Tally { all: bits, size: degree, .. } = measure(model);
    let long = plan.stretches().filter(|stretch| stretch.shapes.len() > Words::SHAPES);
    let work = long
        .map(|stretch| {
            let shapes = stretch.shapes.len() as u64;
            let length = bits.min(shapes) * u64::from(degree).min(shapes);
            length.saturating_mul(BIG_FACTOR * shapes * stretch.rows as u64)
        })
        .fold(multiplying(plan, bits * u64::from(degree)).saturating_mul(LEVELS), u64::saturating_add);
    admit(work, bits, options)?;
    Ok(thin::polynomial((model, plan), Integers, |count| Count::Exact(big::public(count)), options))
}
