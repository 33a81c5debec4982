//! Exact counts, and the choice between their three routes.
//!
//! The sequential [`baseline`]s carry big integers through the recurrence, which takes O(n) times the answer's length in
//! space. A thin model is a product [`tree`] of transfer matrices. Any other is counted in [`passes`] modulo many
//! words, in O(n) space for each pass.

mod baseline;
mod passes;
mod tree;

use std::f64::consts::LOG10_2;

use dashu_int::UBig;
use passes::Passes;

use super::{Count, CountOptions, Counts, Progress, big, magnitudes, pieces, thin};
use crate::counting::algebra::{MagnitudeSums, Tally};
use crate::counting::transfer::{LONG, Plan, SHORT};
use crate::counting::{CountError, Magnitude, Variant, jobs, sweep};
use crate::model::TrapezoidModel;

/// How much more it counts to hold a big integer for each shape. See [`EXACT_WORK_LIMIT`](super::EXACT_WORK_LIMIT).
const BIG_FACTOR: u64 = 32;

/// Components that hold no more shapes than this between them take one route.
const SMALL_PART: usize = 1 << 14;

type BigTally = Tally<UBig, i64>;

pub(super) fn count(model: &TrapezoidModel, options: &CountOptions) -> Result<Counts, CountError> {
    if options.polynomial {
        return match thin::polynomial_plan(model, options.variant)? {
            Some(plan) => tree::polynomial(model, &plan, options),
            None => passes::polynomial(model, options),
        };
    }
    let whole = |route| by_parts(model, &[Part { model, route }], options);
    match (options.variant, options.variant.resolve(model, usize::MAX)) {
        (_, variant) if variant.is_sequential() => baseline::count(model, options, variant),
        (Variant::Transfer, _) => whole(Route::Tree(Plan::or_too_wide(model, SHORT)?, None)),
        (Variant::Auto | Variant::Parallel, _) if model.len() >= thin::AUTO_FROM => {
            let plan = match Plan::if_promising(model, SHORT) {
                Some(plan) if thin::is_thin(&plan, model.len()) => return whole(Route::Tree(plan, None)),
                plan => plan,
            };
            let ranges = pieces::split(model, SMALL_PART);
            if ranges.len() == 1 {
                return whole(Route::cheapest(model, plan));
            }
            let models = jobs::each(ranges.len(), true, &|part| pieces::extract(model, ranges[part].clone()));
            let part =
                |model| Part { model, route: Route::cheapest(model, Plan::if_promising(model, SHORT)) };
            by_parts(model, &jobs::each(models.len(), true, &|index| part(&*models[index])), options)
        }
        _ => whole(Route::Passes(Passes::new(model))),
    }
}

/// Some components of the model, side by side.
struct Part<'m> {
    model: &'m TrapezoidModel,
    route: Route<'m>,
}

enum Route<'m> {
    /// With its work and the bits of its count, if they have been measured.
    Tree(Plan<'m>, Option<[u64; 2]>),
    Passes(Passes),
}

impl<'m> Route<'m> {
    fn cheapest(model: &'m TrapezoidModel, plan: Option<Plan<'m>>) -> Self {
        let plan = match plan {
            Some(plan) if thin::is_thin(&plan, model.len()) => return Self::Tree(plan, None),
            plan => plan.filter(|plan| plan.longest() < model.len() / 10 * 9),
        };
        let passes = Passes::new(model);
        // The tree takes several times as long as its estimate, so a dear estimate settles the matter.
        let plan = plan.filter(|plan| 4 * tree::work_of_estimate(plan) < passes.work());
        match plan.map(|plan| (tree::work(&plan, passes.bits()), plan)) {
            Some((work, plan)) if work < passes.work() => Self::Tree(plan, Some([work, passes.bits()])),
            _ => Self::Passes(passes),
        }
    }
}

impl Part<'_> {
    /// The work, and the bits of the count. Unless `measured`, both may be too great: there are at most 2^n sets.
    fn cost(&self, measured: bool) -> [u64; 2] {
        match &self.route {
            Route::Passes(passes) => [passes.work(), passes.bits()],
            Route::Tree(_, Some(cost)) => *cost,
            Route::Tree(plan, None) => {
                let bits = if measured { measure(self.model).all } else { self.model.len() as u64 + 2 };
                [tree::work(plan, bits), bits]
            }
        }
    }

    fn steps(&self) -> usize {
        if let Route::Passes(passes) = &self.route { passes.steps() } else { self.model.len() }
    }
}

/// Counts each part by its route, and multiplies.
fn by_parts(model: &TrapezoidModel, parts: &[Part], options: &CountOptions) -> Result<Counts, CountError> {
    let cost = |measured| {
        let costs = jobs::each(parts.len(), model.len() > LONG, &|part| parts[part].cost(measured));
        costs.into_iter().fold([0u64; 2], |sum, cost| [sum[0].saturating_add(cost[0]), sum[1] + cost[1]])
    };
    if options.limit < u64::MAX && cost(false)[0] > options.limit {
        let [work, bits] = cost(true);
        admit(work, bits, options)?;
    }

    let steps = parts.iter().map(Part::steps).sum();
    let progress = Progress::start(options, steps);
    let in_passes = options.variant.resolve(model, steps / model.len().max(1));
    let ends = parts.iter().scan(0, |end, part| {
        *end += part.model.len();
        Some(*end)
    });
    let Tally { all, size, longest } = tree::join(ends, &|part| match &parts[part] {
        Part { model, route: Route::Tree(plan, _) } => tree::tally(plan, model.len(), &progress),
        Part { model, route: Route::Passes(passes) } => passes.tally(model, in_passes, &progress),
    });

    // The answer names the route that took the most shapes.
    let trees = parts.iter().filter(|part| matches!(part.route, Route::Tree(..)));
    let by_tree: usize = trees.map(|part| part.model.len()).sum();
    let variant = if 2 * by_tree > model.len() { Variant::Transfer } else { in_passes };
    let tally = Tally { all, size: size as u32, longest };
    Ok(Counts::new(model, tally, |count| Count::Exact(big::public(count)), variant))
}

/// For each count, a number of bits that surely holds it; and the independence number.
type Lengths = Tally<u64, u32>;

/// Takes the lengths from an approximate count. Its error is far less than the spare bit.
fn measure(model: &TrapezoidModel) -> Lengths {
    let (Tally { all, size, longest }, _) = magnitudes(model, Variant::Auto).expect("auto takes any width");
    Tally { all: length(all), size, longest: length(longest) }
}

/// [`measure`] for the count of all sets alone.
fn measure_all(model: &TrapezoidModel) -> u64 {
    length(sweep::two_ended(model, &MagnitudeSums, model.len() / 2))
}

fn length(count: Magnitude) -> u64 {
    count.log2() as u64 + 2
}

/// Refuses `work` that is over the limit, for a count of `bits` bits.
fn admit(work: u64, bits: u64, options: &CountOptions) -> Result<(), CountError> {
    if work <= options.limit {
        return Ok(());
    }
    Err(CountError::TooLarge { digits: (bits as f64 * LOG10_2).ceil() as u64, work, limit: options.limit })
}
