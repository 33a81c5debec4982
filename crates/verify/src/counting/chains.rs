//! Checks chains of anchors that may overlap, or must lie close together.

use pram::counting::ChainRules;
use pram::model::Vertex;

use super::dominance::{KEYS, Point, raise};
use crate::Refutation;
use crate::runner::ensure;

/// No sum of a few numbers up to this overflows.
const LARGEST: u64 = 1 << 59;

/// So few anchors are compared pair by pair.
const FEW: usize = 32;

/// Checks that `members` is a chain of the half-open `anchors` under `rules`, listed from left to right, that it weighs
/// `weight` net of its overlaps, and that none is heavier. The time is n times a power of log n.
///
/// ```
/// use pram::counting::ChainRules;
/// use pram::model::Vertex;
/// use pram_verify::counting::check_anchor_chain;
///
/// let (anchors, rules) = ([[0, 100, 0, 100], [92, 150, 97, 155]], ChainRules::new().overlaps(true));
/// assert!(check_anchor_chain(&anchors, &[100, 58], rules, &[Vertex(0), Vertex(1)], 150).is_ok());
/// assert!(check_anchor_chain(&anchors, &[100, 58], rules, &[Vertex(0)], 100).is_err());
/// ```
pub fn check_anchor_chain(
    anchors: &[[i64; 4]],
    weights: &[i64],
    rules: ChainRules,
    members: &[Vertex],
    weight: i64,
) -> Result<(), Refutation> {
    ensure!(weights.len() == anchors.len(), "there are {} weights for {} rows", weights.len(), anchors.len());
    let total = weights.iter().fold(0u64, |total, weight| total.saturating_add(weight.unsigned_abs()));
    let are_small = anchors.as_flattened().iter().all(|end| end.unsigned_abs() <= LARGEST);
    ensure!(are_small && total <= LARGEST, "the numbers are too large to check");
    let net = net_weight(anchors, weights, rules, members)?;
    ensure!(net == weight.into(), "the members weigh {net}, not {weight}");

    let mut rows =
        Vec::from_iter(anchors.iter().zip(weights).map(|(&spans, &weight)| Row { spans, weight, before: 0 }));
    rows.sort_unstable_by_key(|row| row.spans);
    settle(&mut rows, rules);
    let best = rows.iter().fold(0, |best, row| row.through().max(best));
    ensure!(best == weight, "the chain is not the heaviest, which weighs {best}");
    Ok(())
}

/// The weight of a chain, from the definition.
pub(super) fn net_weight(
    anchors: &[[i64; 4]],
    weights: &[i64],
    rules: ChainRules,
    members: &[Vertex],
) -> Result<i128, Refutation> {
    let mut net = 0;
    for member in members {
        ensure!(member.index() < anchors.len(), "there is no row {member}");
        net += i128::from(weights[member.index()]);
    }
    for pair in members.windows(2) {
        let cost = cost(anchors[pair[0].index()], anchors[pair[1].index()], rules);
        let refusal = || Refutation(format!("row {} may not follow row {}", pair[1], pair[0]));
        net -= i128::from(cost.ok_or_else(refusal)?);
    }
    Ok(net)
}

/// What it costs for `later` to follow `earlier`, if it may.
pub(super) fn cost(earlier: [i64; 4], later: [i64; 4], rules: ChainRules) -> Option<i64> {
    let gaps = [later[0] - earlier[1], later[2] - earlier[3]];
    let is_allowed = |&gap: &i64| match u64::try_from(gap) {
        Ok(gap) => rules.max_gap.is_none_or(|most| gap <= most),
        Err(_) => rules.overlaps,
    };
    ((0..4).all(|k| earlier[k] < later[k]) && gaps.iter().all(is_allowed))
        .then(|| -gaps[0].min(gaps[1]).min(0))
}

struct Row {
    spans: [i64; 4],
    weight: i64,
    /// The most that a chain before it is known to add.
    before: i64,
}

impl Row {
    fn through(&self) -> i64 {
        self.before + self.weight
    }
}

/// Settles the left half, passes its chains on to the right half, and settles that.
fn settle(rows: &mut [Row], rules: ChainRules) {
    if rows.len() <= FEW {
        for later in 0..rows.len() {
            let adds = |row: &Row| Some(row.through() - cost(row.spans, rows[later].spans, rules)?);
            rows[later].before = rows[..later].iter().filter_map(adds).fold(rows[later].before, i64::max);
        }
        return;
    }
    let (left, right) = rows.split_at_mut(rows.len() / 2);
    settle(left, rules);
    let gap = rules.max_gap.map_or(2 * LARGEST, |gap| gap.min(2 * LARGEST)) as i64;
    // Neither sequence has an overlap.
    pass_on(
        left,
        right,
        |[a, b, c, d]| ([b, d, -b, -d, a, c, 0], 0),
        |[a, b, c, d]| ([a.min(b - 1), c.min(d - 1), gap - a, gap - c, a - 1, c - 1, 0], 0),
    );
    // The first sequence has one, and the second none that is larger; and then the other way about.
    for turn in if rules.overlaps { &[0, 2][..] } else { &[] } {
        let turned = |spans: [i64; 4]| [0, 1, 2, 3].map(|k| spans[k ^ turn]);
        let earlier = |[a, b, c, d]: [i64; 4]| ([-b, b, d - b, d, -d, c, a], b);
        let later = |[a, b, c, d]: [i64; 4]| ([-a - 1, b - 1, c - a, d - 1, gap - c, c - 1, a - 1], a);
        pass_on(left, right, |spans| earlier(turned(spans)), |spans| later(turned(spans)));
    }
    settle(right, rules);
}

/// Each closure gives a row's keys and a position. A row of `right` may follow one of `left` that has no greater key,
/// and that costs the earlier row's position less the later one's.
fn pass_on(
    left: &[Row],
    right: &mut [Row],
    earlier: impl Fn([i64; 4]) -> ([i64; KEYS], i64),
    later: impl Fn([i64; 4]) -> ([i64; KEYS], i64),
) {
    let point = |row, (keys, position), value: i64| Point { keys, value: value - position, row };
    let mut sources = Vec::from_iter(left.iter().map(|it| point(0, earlier(it.spans), it.through())));
    let mut targets =
        Vec::from_iter(right.iter().enumerate().map(|(row, it)| point(row, later(it.spans), it.before)));
    raise(&mut sources, &mut targets, 0);
    for Point { value, row, .. } in targets {
        right[row].before = value + later(right[row].spans).1;
    }
}
