//! Exact counts by the sequential baselines, over big integers.

use super::{BIG_FACTOR, admit, measure};
use crate::counting::algebra::BigTallies;
use crate::counting::count::Progress;
use crate::counting::{Count, CountError, CountOptions, Counts, Variant, recurrence};
use crate::model::TrapezoidModel;

pub(super) fn count(
    model: &TrapezoidModel,
    options: &CountOptions,
    variant: Variant,
) -> Result<Counts, CountError> {
    let n = model.len();
    let work = |bits: u64| (n as u64 * bits).saturating_mul(BIG_FACTOR);
    // There are at most 2^n sets, so a small model need not be measured.
    if work(n as u64 + 2) > options.limit {
        let bits = measure(model).all;
        admit(work(bits), bits, options)?;
    }
    let progress = Progress::start(options, n);
    let step = |shape, before| {
        progress.step(shape, n);
        let mut chains = BigTallies::or_empty(before);
        chains.size += 1;
        chains
    };
    let tally = BigTallies::or_empty(recurrence::sequentially(model, &BigTallies, step, variant));
    Ok(Counts::new(model, tally, Count::Exact, variant))
}
