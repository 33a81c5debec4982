//! How many independent sets arcs have.

use std::cmp::Ordering;

use rayon::prelude::*;

use super::opened::Opened;
use super::passes::{Contents, Line};
use super::{CIRCLE_WORK_LIMIT, CircleError, CircleOptions};
use crate::counting::{Count, CountError, CountOptions, Counts, EXACT_WORK_LIMIT, Precision, Variant, count};
use crate::model::{ArcModel, NONE, Order, TrapezoidModel};
use crate::primitives::blocks;

/// Counting over one interval takes about as long as this many steps of a heaviest set.
const STEPS_PER_INTERVAL: u64 = 16;

/// A pass of a polynomial gives this many coefficients.
const COEFFICIENTS_PER_PASS: u64 = 8;

/// Counts the independent sets of arcs, as [`count`] does on a line with these three of its [`CountOptions`].
///
/// The circle is cut open where the fewest arcs pass, k of them. An independent set has none of those, or has one
/// and otherwise lies in the gap that it leaves. So the answer is the sum of k + 1 counts of intervals, or fewer
/// where gaps hold the same arcs.
///
/// - **Work:** 16 *steps* for each interval of each count, so O(kn). A polynomial multiplies them by an eighth of the
///   independence number. Exact counts also share [`EXACT_WORK_LIMIT`], which is scaled as the limit on steps is.
/// - **Space:** that of one count for each thread.
///
/// # Errors
///
/// [`CircleError::TooLarge`] after O(n log n) time, and [`CircleError::Count`] for what [`count`] refuses.
///
/// ```
/// use pram::counting::{Precision, Variant};
/// use pram::model::ArcModel;
/// use pram::structure::{CircleOptions, count_arcs};
///
/// // A cycle of five has the empty set, five single arcs and five pairs.
/// let cycle = ArcModel::new(&[[0, 1], [1, 2], [2, 3], [3, 4], [4, 0]])?;
/// let counts = count_arcs(&cycle, Precision::Exact, false, Variant::Auto, &CircleOptions::new())?;
/// assert_eq!((counts.independence_number, counts.independent_sets.to_string()), (2, "11".into()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn count_arcs(
    model: &ArcModel,
    precision: Precision,
    polynomial: bool,
    variant: Variant,
    options: &CircleOptions,
) -> Result<Counts, CircleError> {
    let Opened { laid, severed } = Opened::new(model.into(), &Vec::from_iter(0..model.len() as u32));
    let line = Line::new(&laid);
    let spans = blocks::tabulate(laid.len(), |at| laid[at].span);
    let whole =
        TrapezoidModel::from_intervals(&spans).expect("the spans ascend, and are no more than the arcs");
    let mut gaps = Vec::from_iter(severed.iter().map(|arc| line.within(arc.gaps[1])));
    gaps.sort_unstable();
    let alike = Vec::from_iter(gaps.chunk_by(|x, y| x == y));

    let size = |gap: Option<Contents>| gap.map_or(0, |contents| contents.range().len() as u64);
    let intervals = whole.len() as u64 + alike.iter().map(|gaps| size(gaps[0])).sum::<u64>();
    let most_disjoint = || line.pass(line.whole(), &vec![1; laid.len()], false)[laid.len()];
    // With no gap to count it is a problem on a line, whose limits are then the only ones.
    let passes =
        if polynomial && !gaps.is_empty() { most_disjoint().div_ceil(COEFFICIENTS_PER_PASS) } else { 1 };
    let each = STEPS_PER_INTERVAL * passes;
    let advance = options.admit(intervals.saturating_mul(each))?;

    // The whole line is the dearest count. If it keeps to its share of the limit, the others need none.
    let on_line = CountOptions::new().precision(precision).polynomial(polynomial).variant(variant);
    let shares = intervals.div_ceil(whole.len().max(1) as u64).max(1);
    let limit = options.limit.saturating_mul(EXACT_WORK_LIMIT / CIRCLE_WORK_LIMIT);
    let mut total = count(&whole, &on_line.limit(limit / shares)).map_err(|error| match error {
        CountError::TooLarge { digits, work, .. } => {
            CountError::TooLarge { digits, work: work.saturating_mul(shares), limit }
        }
        other => other,
    })?;
    advance(whole.len() as u64 * each);

    let count_gap = |gaps: &&[Option<Contents>]| {
        let counts = count(&restricted(&whole, &spans, gaps[0]), &on_line.limit(u64::MAX));
        advance(size(gaps[0]) * each);
        counts
    };
    // The sums are taken in one order, so that their rounding does not depend on the number of threads.
    for batch in alike.chunks(8 * rayon::current_num_threads()) {
        let counted: Result<Vec<_>, _> = match blocks::is_parallel(intervals as usize) {
            true => batch.par_iter().map(count_gap).collect(),
            false => batch.iter().map(count_gap).collect(),
        };
        for (gaps, counts) in batch.iter().zip(counted?) {
            gaps.iter().for_each(|_| add_with_arc(&mut total, &counts, precision));
        }
    }
    Ok(Counts { vertex_cover_number: model.len() - total.independence_number, ..total })
}

/// The model of the intervals in a gap, ranked afresh without a sort.
fn restricted(whole: &TrapezoidModel, spans: &[[u32; 2]], gap: Option<Contents>) -> TrapezoidModel {
    let is_within = |&at: &usize| {
        let span = whole.order.vertex(at).index();
        gap.is_some_and(|gap| span < gap.last as usize && spans[span][0] >= gap.from)
    };
    let kept = Vec::from_iter((0..whole.len()).filter(is_within));
    let mut ranks = vec![NONE; 2 * whole.len()];
    for &at in &kept {
        (ranks[whole.a[at] as usize], ranks[whole.b[at] as usize]) = (0, 0);
    }
    (0..).zip(ranks.iter_mut().filter(|rank| **rank == 0)).for_each(|(new, rank)| *rank = new);
    let [a, b] =
        [&whole.a, &whole.b].map(|ends| Vec::from_iter(kept.iter().map(|&at| ranks[ends[at] as usize])));
    TrapezoidModel { c: a.clone(), d: b.clone(), a, b, order: Order::new(None) }
}

/// Adds to `total` the sets of a gap, each with the arc that leaves the gap.
fn add_with_arc(total: &mut Counts, gap: &Counts, precision: Precision) {
    let add = |sum: &mut Count, term: &Count| match (sum, term, precision) {
        (Count::Exact(sum), Count::Exact(term), _) => *sum += term,
        (Count::Residue(sum), Count::Residue(term), Precision::Modulo(modulus)) => {
            *sum = (*sum + term) % modulus
        }
        (Count::Approximate(sum), Count::Approximate(term), _) => *sum = sum.plus(*term).normalized(),
        _ => unreachable!("all the counts have one precision"),
    };
    add(&mut total.independent_sets, &gap.independent_sets);
    match (gap.independence_number + 1).cmp(&total.independence_number) {
        Ordering::Less => {}
        Ordering::Equal => add(&mut total.maximum_independent_sets, &gap.maximum_independent_sets),
        Ordering::Greater => {
            total.independence_number = gap.independence_number + 1;
            total.maximum_independent_sets = gap.maximum_independent_sets.clone();
        }
    }
    if let (Some(sums), Some(terms)) = (&mut total.polynomial, &gap.polynomial) {
        // A gap's sets are no larger than the whole line's, so at most the last size is new.
        for (size, term) in (1..).zip(terms) {
            match sums.get_mut(size) {
                Some(sum) => add(sum, term),
                None => sums.push(term.clone()),
            }
        }
    }
}
