//! Checks on intervals in groups that meet across a gap: of their layout on one line, and of their merged spans.

use rayon::prelude::*;

use crate::Refutation;
use crate::runner::ensure;

/// A group, a start and an end.
type Row = (u32, [i128; 2]);

/// Intervals as the user gave them. Two of a group meet when neither starts more than `gap` past the other's end.
#[derive(Clone, Copy)]
pub struct GivenRows<'a> {
    /// The number of rows.
    pub len: usize,
    /// Each row.
    pub row: &'a (dyn Fn(usize) -> Row + Sync),
    /// -1 for half-open rows that must overlap, and otherwise not negative.
    pub gap: i128,
}

fn sort<T: Ord + Send>(items: &mut [T]) {
    if items.len() < super::tasks::TASK { items.sort_unstable() } else { items.par_sort_unstable() }
}

/// Whether the closed intervals `laid` meet just when the `given` rows do, in O(n log n).
///
/// In the order of their starts, each interval meets a run of those after it. So it is enough that the rows are in
/// that order too, a group at a time, and that each run ends where the row's does.
pub fn check_layout(given: GivenRows, laid: &[[i64; 2]]) -> Result<(), Refutation> {
    ensure!(laid.len() == given.len, "{} rows were laid out as {}", given.len, laid.len());
    // An empty row that must be overlapped meets none that starts with it, so it has to come before those.
    let place = |(_, [start, end]): Row| (start, start - end <= given.gap);
    let mut order = Vec::from_iter((0..given.len).map(|row| (laid[row][0], row)));
    sort(&mut order);
    let mut groups = Vec::new();
    for (at, &(_, row)) in order.iter().enumerate() {
        let this @ (group, [_, end]) = (given.row)(row);
        match at.checked_sub(1).map(|before| (given.row)(order[before].1)) {
            Some(before) if before.0 == group => {
                ensure!(place(before) <= place(this), "row {row} is out of order")
            }
            _ => groups.push(group),
        }
        let reaches = |&(_, later): &(i64, usize)| {
            let (its_group, [start, _]) = (given.row)(later);
            its_group == group && start - end <= given.gap
        };
        ensure!(laid[row][0] <= laid[row][1], "row {row} was laid out backwards");
        let after = &order[at + 1..];
        let (met, missed) = after.split_at(after.partition_point(|later| later.0 <= laid[row][1]));
        ensure!(met.last().is_none_or(reaches), "row {row} was made to meet a row that it does not");
        ensure!(!missed.first().is_some_and(reaches), "row {row} was parted from a row that it meets");
    }
    sort(&mut groups);
    ensure!(groups.is_sorted_by(|x, y| x < y), "the rows of a group were not kept together");
    Ok(())
}

/// Whether `span(0..len)`, each with its number of rows, are the extents of the components, in O(n log n).
///
/// The starts and the ends are sorted apart. A component closes after k rows just when the next start is out of reach
/// of the k-th end, so no row's start is ever paired with its end.
pub fn check_spans(
    given: GivenRows,
    len: usize,
    span: &dyn Fn(usize) -> (Row, usize),
) -> Result<(), Refutation> {
    let [mut starts, mut ends, mut alone] = [const { Vec::new() }; 3];
    for (group, [start, end]) in (0..given.len).map(given.row) {
        if start - end > given.gap {
            alone.push((group, start));
        } else {
            starts.push((group, start));
            ends.push((group, end));
        }
    }
    sort(&mut starts);
    sort(&mut ends);
    let (mut expected, mut first) = (Vec::new(), 0);
    for (at, &(group, end)) in ends.iter().enumerate() {
        if starts.get(at + 1).is_none_or(|&(next, start)| next != group || start - end > given.gap) {
            expected.push(((group, [starts[first].1, end]), at + 1 - first));
            first = at + 1;
        }
    }
    // An empty row belongs to the span that it is strictly inside, or else to none but its own.
    let solid = expected.len();
    for (group, point) in alone {
        let before =
            expected[..solid].partition_point(|&((its, [start, _]), _)| (its, start) < (group, point));
        match expected[..before].last_mut() {
            Some(((its, [_, end]), count)) if *its == group && point < *end => *count += 1,
            _ => expected.push(((group, [point; 2]), 1)),
        }
    }
    let mut claimed = Vec::from_iter((0..len).map(span));
    sort(&mut claimed);
    sort(&mut expected);
    ensure!(len == expected.len(), "there are {len} spans, and {} components", expected.len());
    let wrong = claimed.iter().zip(&expected).find(|(claimed, expected)| claimed != expected);
    ensure!(wrong.is_none(), "a span and its component differ in group, ends or count: {wrong:?}");
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    const ROWS: [Row; 5] = [(0, [0, 4]), (0, [4, 6]), (0, [2, 2]), (0, [4, 4]), (1, [0, 9])];

    fn given(gap: i128) -> GivenRows<'static> {
        GivenRows { len: ROWS.len(), row: &|row| ROWS[row], gap }
    }

    #[test]
    fn a_layout_passes_only_if_it_has_the_same_edges() {
        let right = [[0, 4], [6, 7], [2, 2], [5, 5], [8, 9]];
        assert!(check_layout(given(-1), &right).is_ok());
        assert!(check_layout(given(0), &right).is_err());
        for (at, value) in (0..10).flat_map(|at| (-1..11).map(move |value| (at, value))) {
            let mut laid = right;
            laid[at / 2][at % 2] = value;
            let meet =
                |rows: &[[i64; 2]], u: usize, v: usize| rows[u][0] <= rows[v][1] && rows[v][0] <= rows[u][1];
            let is_same =
                (0..25).all(|pair| meet(&laid, pair / 5, pair % 5) == meet(&right, pair / 5, pair % 5));
            assert!(is_same || check_layout(given(-1), &laid).is_err(), "{laid:?}");
        }
    }

    #[test]
    fn spans_that_are_joined_split_moved_or_miscounted_are_refuted() {
        let holds =
            |gap, spans: &[(Row, usize)]| check_spans(given(gap), spans.len(), &|at| spans[at]).is_ok();
        let apart = [((0, [0, 4]), 2), ((0, [4, 4]), 1), ((0, [4, 6]), 1), ((1, [0, 9]), 1)];
        let joined = [((0, [0, 6]), 4), ((1, [0, 9]), 1)];
        assert!(holds(-1, &apart) && holds(0, &joined));
        assert!(!holds(0, &apart) && !holds(-1, &joined));
        for wrong in [((0, [0, 7]), 4), ((0, [1, 6]), 4), ((0, [0, 6]), 3), ((1, [0, 6]), 4)] {
            assert!(!holds(0, &[wrong, joined[1]]));
        }
    }
}
