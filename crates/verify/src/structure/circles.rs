//! Checks heaviest sets on a circle by a route of its own: raw coordinates, and a recurrence from right to left.

use std::collections::HashMap;

use pram::model::Vertex;

use crate::Refutation;
use crate::counting::CheckedWeight;
use crate::runner::ensure;

/// The open stretch between two places on the line.
pub(super) type Window = [i128; 2];

pub(super) const EVERYWHERE: Window = [i128::MIN, i128::MAX];

/// The rows, with the circle cut just after a coordinate that few arcs pass.
pub(super) struct CutOpen {
    /// The rows that the cut misses, by their first corners: the four corners on the line, and the row.
    pub(super) whole: Vec<([i128; 4], usize)>,
    /// For each of those, the first that starts after it ends.
    next: Vec<usize>,
    /// The other rows, with their gaps.
    pub(super) severed: Vec<([Window; 2], usize)>,
}

impl CutOpen {
    pub(super) fn new(rows: &[[i64; 4]]) -> Self {
        let mut events =
            Vec::from_iter(rows.iter().flat_map(|&[a, b, c, d]| [(a, -1), (b, 1), (c, -1), (d, 1)]));
        events.sort_unstable();
        let thinness = events.iter().scan(0i64, |thinness, &(place, change)| {
            *thinness += change;
            Some((*thinness, place))
        });
        let cut = thinness.max().map_or(0, |(_, place)| place);

        let (mut whole, mut severed) = (Vec::new(), Vec::new());
        for (row, corners) in rows.iter().enumerate() {
            match corners.map(|corner| i128::from(corner) + (i128::from(corner <= cut) << 64)) {
                [a, b, c, d] if a > b || c > d => severed.push(([[b, c], [d, a]], row)),
                [a, b, c, d] if b > c => whole.push(([c, d, a, b], row)),
                corners => whole.push((corners, row)),
            }
        }
        whole.sort_unstable();
        let next =
            whole.iter().map(|(row, _)| whole.partition_point(|(other, _)| other[0] <= row[3])).collect();
        Self { whole, next, severed }
    }

    /// The value of the sets of whole rows, side by side in the window. `either(at, without, after)` is the value
    /// from the row at `at` on, given that from the next row on and that of the rows which start after it ends.
    pub(super) fn over<V: Copy>(
        &self,
        [left, right]: Window,
        empty: V,
        either: impl Fn(usize, V, V) -> V,
    ) -> V {
        let first = self.whole.partition_point(|(row, _)| row[0] <= left);
        let len = self.whole[first..].partition_point(|(row, _)| row[0] < right);
        let mut values = vec![empty; len + 1];
        for at in (0..len).rev() {
            values[at] = match self.whole[first + at].0[3] < right {
                true => either(first + at, values[at + 1], values[self.next[first + at] - first]),
                false => values[at + 1],
            };
        }
        values[0]
    }
}

fn heaviest<W: CheckedWeight>(rows: &[[i64; 4]], weight: impl Fn(usize) -> W) -> W::Sum {
    let (line, mut known) = (CutOpen::new(rows), HashMap::new());
    let heavier = |x: W::Sum, y: W::Sum| if y > x { y } else { x };
    let mut within = |window: Window, worth: &[W::Sum]| {
        let either = |at: usize, without, after| heavier(without, worth[at] + after);
        match window[0] < window[1] {
            true => *known.entry(window).or_insert_with(|| line.over(window, W::Sum::default(), either)),
            false => W::Sum::default(),
        }
    };
    let mut worth = vec![W::Sum::default(); line.whole.len()];
    for (at, &([_, b, c, _], row)) in line.whole.iter().enumerate().rev() {
        worth[at] = weight(row).widen() + within([b, c], &worth);
    }
    let mut best = within(EVERYWHERE, &worth);
    for &([inner, outer], row) in &line.severed {
        best = heavier(best, weight(row).widen() + within(inner, &worth) + within(outer, &worth));
    }
    best
}

/// Checks that `members` is an independent set of circle trapezoids, that it weighs `weight`, and that none is
/// heavier. O(kn) for arcs of which k pass the thinnest place, and O(n²) at worst.
///
/// ```
/// use pram::model::Vertex;
/// use pram_verify::structure::check_heaviest_on_circle;
///
/// let arcs = [[5, 12, 12, 12], [22, 6, 6, 6]];
/// assert!(check_heaviest_on_circle(&arcs, &[7, 9], &[Vertex(1)], 9).is_ok());
/// assert!(check_heaviest_on_circle(&arcs, &[7, 9], &[Vertex(0), Vertex(1)], 16).is_err());
/// ```
pub fn check_heaviest_on_circle<W: CheckedWeight>(
    rows: &[[i64; 4]],
    weights: &[W],
    members: &[Vertex],
    weight: W,
) -> Result<(), Refutation> {
    check_side(rows, weights, (members, weight), true)
}

/// Checks that `members` is a vertex cover of circle trapezoids, that it weighs `weight`, and that none is lighter,
/// in the time of [`check_heaviest_on_circle`].
pub fn check_cover_on_circle<W: CheckedWeight>(
    rows: &[[i64; 4]],
    weights: &[W],
    members: &[Vertex],
    weight: W,
) -> Result<(), Refutation> {
    check_side(rows, weights, (members, weight), false)
}

/// The heaviest independent set is the members, or else all the other rows.
fn check_side<W: CheckedWeight>(
    rows: &[[i64; 4]],
    weights: &[W],
    (members, weight): (&[Vertex], W),
    is_members: bool,
) -> Result<(), Refutation> {
    ensure!(weights.len() == rows.len(), "there are {} weights for {} rows", weights.len(), rows.len());
    let mut sorted = Vec::from_iter(members.iter().map(|member| member.index()));
    sorted.sort_unstable();
    let (listed, others): (Vec<_>, Vec<_>) =
        (0..rows.len()).partition(|row| sorted.binary_search(row).is_ok());
    ensure!(listed == sorted, "a member is listed twice, or is no row");
    let terms = |set: &[usize]| Vec::from_iter(set.iter().map(|&row| weights[row]));
    ensure!(W::sums_to(&terms(&listed), weight.widen()), "the members do not weigh {}", weight.widen());

    let set = if is_members { listed } else { others };
    let apart = heaviest(&Vec::from_iter(set.iter().map(|&row| rows[row])), |_| 1i64);
    ensure!(apart == set.len() as i128, "of {} rows that should not meet, only {apart} are apart", set.len());
    let best = heaviest(rows, |row| weights[row]);
    ensure!(W::sums_to(&terms(&set), best), "the independent set is not the heaviest, which weighs {best}");
    Ok(())
}
