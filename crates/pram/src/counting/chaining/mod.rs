//! The heaviest chain of alignment anchors, where neighbours may overlap or must lie close together.
//!
//! Under these rules "may follow" is not transitive and has a price, so a chain is no independent set. An anchor's
//! *score* is the weight of the best chain that ends with it. Each route finds the scores in order of the anchors'
//! starts, and one walk back finds the members.

mod anchor;
mod bounds;
mod search;
mod shallow;

use anchor::Anchor;

use crate::model::{MAX_SHAPES, Vertex};
use crate::primitives::{Min, argsort, blocks, reduce};

/// Coordinates, and the sum of the weights' sizes, may be this far from 0. Any few of them then add up in 61 bits.
const LIMIT: i64 = 1 << 57;

/// Which anchors may be neighbours in a chain. By default they share no base, and may be any distance apart.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ChainRules {
    /// Whether neighbours may overlap. Each pair then costs the larger of its two overlaps.
    pub overlaps: bool,
    /// The most bases between neighbours, on each sequence.
    pub max_gap: Option<u64>,
}

impl ChainRules {
    /// The default rules.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets [`overlaps`](Self#structfield.overlaps).
    #[must_use]
    pub fn overlaps(self, overlaps: bool) -> Self {
        Self { overlaps, ..self }
    }

    /// Sets [`max_gap`](Self#structfield.max_gap).
    #[must_use]
    pub fn max_gap(self, max_gap: Option<u64>) -> Self {
        Self { max_gap, ..self }
    }
}

/// A chain of anchors.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct AnchorChain {
    /// The anchors, from left to right.
    pub members: Vec<Vertex>,
    /// The sum of their weights, less the cost of their overlaps.
    pub weight: i64,
}

/// Why [`chain_anchors`] gives no answer. Rows count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ChainError {
    /// There is not one weight for each anchor.
    #[error("there are {weights} weights for {anchors} anchors")]
    Length {
        /// The number of weights given.
        weights: usize,
        /// The number of anchors given.
        anchors: usize,
    },
    /// An anchor ends before it starts.
    #[error("row {row} ends before it starts")]
    Reversed {
        /// The first such row.
        row: usize,
    },
    /// A coordinate, or the sum of the weights' sizes, is past 2^57; or there are more than [`MAX_SHAPES`] anchors.
    #[error("the coordinates or the total weight are past 2^57, or the anchors are too many")]
    TooLarge,
}

/// The heaviest chain of `anchors` under `rules`. An anchor `[a, b, c, d]` matches the half-open span `a..b` of one
/// sequence with `c..d` of the other, and `weights[v]` is anchor `v`'s.
///
/// Each member starts later and ends later than the one before it, on both sequences. The chain is empty if no weight
/// is positive. Among equally heavy chains it is the one whose last member has the greatest `a` (of equal starts, the
/// later row), and so on backwards; it has no first members that add nothing.
///
/// This is no PRAM program: the sorts are parallel, and the sweep is sequential. The work is O(n log n) if there is no
/// limit on gaps and an anchor overlaps few others, and O(n^(7/4) log n) at worst. The space is O(n).
///
/// Source: Mäkinen and Sahlin, "Chaining with overlaps revisited", for the split by the sequence that has the larger
/// overlap. Their O(n log n) needs exact matches that weigh their length. Here the two spans and the weight are free,
/// so the cases serve as bounds in a search of Bentley's k-d tree.
///
/// # Errors
///
/// A [`ChainError`] if the weights do not match the anchors, a span is reversed, or a number is too large.
///
/// ```
/// use pram::counting::{ChainRules, chain_anchors};
///
/// // They overlap by 8 bases on one sequence, and by 3 on the other.
/// let (anchors, weights) = ([[0, 100, 0, 100], [92, 150, 97, 155]], [100, 58]);
/// assert_eq!(chain_anchors(&anchors, &weights, ChainRules::new())?.weight, 100);
/// assert_eq!(chain_anchors(&anchors, &weights, ChainRules::new().overlaps(true))?.weight, 150);
/// # Ok::<(), pram::counting::ChainError>(())
/// ```
pub fn chain_anchors(
    anchors: &[[i64; 4]],
    weights: &[i64],
    rules: ChainRules,
) -> Result<AnchorChain, ChainError> {
    chain_anchors_from(anchors, weights, rules, usize::MAX)
}

/// [`chain_anchors`], which changes to the k-d tree after at most `shallow` anchors. The answer does not depend on that.
#[doc(hidden)]
pub fn chain_anchors_from(
    anchors: &[[i64; 4]],
    weights: &[i64],
    rules: ChainRules,
    shallow: usize,
) -> Result<AnchorChain, ChainError> {
    validate(anchors, weights)?;
    let rows = argsort(anchors.len(), |row| anchors[row][0]);
    let mut anchors = blocks::tabulate(rows.len(), |at| {
        let ([a, b, c, d], weight) = (anchors[rows[at] as usize], weights[rows[at] as usize]);
        Anchor { a, b, c, d, weight, score: 0 }
    });
    let is_shallow = rules.max_gap.is_none() && shallow::is_promising(&anchors);
    let scored = if is_shallow { shallow::score(&mut anchors, rules, shallow) } else { 0 };
    if scored < anchors.len() {
        search::score(&mut anchors, scored, rules);
    }
    Ok(walk_back(&anchors, &rows, rules))
}

fn validate(anchors: &[[i64; 4]], weights: &[i64]) -> Result<(), ChainError> {
    if weights.len() != anchors.len() {
        return Err(ChainError::Length { weights: weights.len(), anchors: anchors.len() });
    }
    let is_reversed = |[a, b, c, d]: [i64; 4]| a > b || c > d;
    let is_bad = |row @ [a, b, c, d]: [i64; 4]| is_reversed(row) || a.min(c) < -LIMIT || b.max(d) > LIMIT;
    let total = weights.iter().map(|weight| u128::from(weight.unsigned_abs())).sum::<u128>();
    match reduce(anchors.len(), Min, |row| if is_bad(anchors[row]) { row } else { usize::MAX }) {
        usize::MAX if total <= LIMIT as u128 && anchors.len() <= MAX_SHAPES => Ok(()),
        row if anchors.get(row).copied().is_some_and(is_reversed) => Err(ChainError::Reversed { row }),
        _ => Err(ChainError::TooLarge),
    }
}

/// An anchor's predecessors all come before it, so one scan from the right finds the whole chain.
fn walk_back(anchors: &[Anchor], rows: &[u32], rules: ChainRules) -> AnchorChain {
    let weight = anchors.iter().fold(0, |best, anchor| anchor.score.max(best));
    let (mut members, mut wanted, mut next) = (Vec::new(), weight, None::<&Anchor>);
    for (anchor, &row) in anchors.iter().zip(rows).rev() {
        if wanted == 0 {
            break;
        }
        let offer = match next {
            None => anchor.score,
            Some(next) if anchor.a < next.a => next.window(rules).offer(&anchor.end()),
            Some(_) => 0,
        };
        if offer == wanted {
            members.push(Vertex(row));
            (wanted, next) = (anchor.score - anchor.weight, Some(anchor));
        }
    }
    members.reverse();
    AnchorChain { members, weight }
}
