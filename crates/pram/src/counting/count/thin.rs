//! Counts by transfer matrices, in numbers that need no choice of size.

use super::{Count, CountOptions, Counts, Progress};
use crate::counting::algebra::Tally;
use crate::counting::transfer::{LONG, Numbers, Plan, Polynomials, SHORT};
use crate::counting::{TooWide, Variant};
use crate::model::TrapezoidModel;

/// Where values grow, `auto` leaves smaller models to the passes (`cargo bench --bench counting -- transfer`).
pub(super) const AUTO_FROM: usize = 1 << 9;

/// About how many products of cells one product of matrices takes.
pub(super) fn products(plan: &Plan) -> usize {
    let each =
        plan.stretches().map(|stretch| stretch.rows * stretch.slots * (stretch.rows + stretch.slots) / 2);
    each.sum::<usize>().div_ceil(plan.stretches().len())
}

/// Whether values that grow are surely quicker by matrices: there is no long stretch, and the cuts are narrow for
/// the length of the model.
pub(super) fn is_thin(plan: &Plan, shapes: usize) -> bool {
    plan.longest() <= LONG.min(shapes / 4) && products(plan) <= 32 + shapes / 64
}

/// The plan for a polynomial, if it is to be a product of matrices.
pub(super) fn polynomial_plan(model: &TrapezoidModel, variant: Variant) -> Result<Option<Plan<'_>>, TooWide> {
    Ok(match variant {
        Variant::Transfer => Some(Plan::or_too_wide(model, SHORT)?),
        Variant::Auto | Variant::Parallel if model.len() >= AUTO_FROM => {
            Plan::if_promising(model, SHORT).filter(|plan| is_thin(plan, model.len()))
        }
        _ => None,
    })
}

/// The polynomial, and the counts that follow from it.
pub(super) fn polynomial<N: Numbers>(
    (model, plan): (&TrapezoidModel, &Plan),
    numbers: N,
    count: fn(N::Number) -> Count,
    options: &CountOptions,
) -> Counts {
    let (algebra, progress) = (Polynomials(numbers), Progress::start(options, model.len()));
    let mut coefficients = plan.product(&algebra, &|index| {
        progress.steps(plan.extent(index).shapes, model.len());
        plan.matrix(&algebra, index)
    });
    let (numbers, size, mut all) = (algebra.0, coefficients.len() - 1, N::ZERO);
    for coefficient in &mut coefficients {
        numbers.tidy(coefficient);
        numbers.add(&mut all, coefficient);
    }
    numbers.tidy(&mut all);
    let tally = Tally { all, size: size as u32, longest: coefficients[size].clone() };
    let polynomial = Some(coefficients.into_iter().map(count).collect());
    Counts { polynomial, ..Counts::new(model, tally, count, Variant::Transfer) }
}

/// The total of a product, which holds the empty chain at least.
pub(super) fn tidied<N: Numbers>(numbers: &N, total: Tally<N::Number, i64>) -> Tally<N::Number, u32> {
    let Tally { mut all, size, mut longest } = total;
    numbers.tidy(&mut all);
    numbers.tidy(&mut longest);
    Tally { all, size: size as u32, longest }
}
