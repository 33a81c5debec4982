//! Lays the anchors out as closed trapezoids, in such a way that their bases can still be counted.
//!
//! Each group is moved as a whole, and `[s, e)` becomes `[s, e - 1]`. An empty span gets a point of its own, a fraction
//! of the way from one base to the next. Only where all that would overflow are the coordinates replaced by their ranks.

use pram::model::ModelError;

use crate::error::{Fault, Parsed};
use crate::number::{Decimal, Scale, ranks};
use crate::read::layout::{self, Sequences};
use crate::{Error, Group, Kind, Shapes};

/// Changes the spans on the two `lines`, and says what the new numbers stand for.
pub(super) fn lay_out(sequences: Sequences, lines: [&mut [[i64; 2]]; 2]) -> Parsed<Scale> {
    let (mut empty, mut furthest) = (0u64, 0);
    for &[start, end] in lines.iter().flat_map(|line| line.iter()) {
        empty += u64::from(start == end);
        furthest = furthest.max(start.unsigned_abs()).max(end.unsigned_abs());
    }
    let places = empty.checked_ilog10().map_or(0, |digits| digits + 1);
    let unit = 10i64.pow(places);
    let room = (2 * u128::from(furthest) + 4) * sequences.count as u128;
    let fits = room.saturating_mul(unit as u128) < 1 << 62;

    // Anchors that are empty at the same point of one line may come in either order, so the other decides.
    let [targets, queries] = lines;
    if fits && empty > 0 {
        let orders = [empty_rows(targets, queries), empty_rows(queries, targets)];
        spread(sequences, targets, &orders[0], unit)?;
        spread(sequences, queries, &orders[1], unit)?;
    } else {
        layout::close_wide(sequences, targets, &|row| queries[row])?;
        layout::close_wide(sequences, queries, &|row| targets[row])?;
    }
    if fits {
        return Ok(Scale::Places(places));
    }
    let ends = || targets.as_flattened().iter().chain(queries.as_flattened());
    let (ranks, keys) = ranks(ends().map(|&end| end.into()).collect())?;
    let ends = targets.as_flattened_mut().iter_mut().chain(queries.as_flattened_mut());
    ends.zip(ranks).for_each(|(end, rank)| *end = rank.into());
    Ok(Scale::Ranks((0..keys.len()).map(|rank| Decimal::new(rank as i128, 0).key()).collect()))
}

fn empty_rows(line: &[[i64; 2]], other: &[[i64; 2]]) -> Vec<usize> {
    let mut rows = Vec::from_iter((0..line.len()).filter(|&row| line[row][0] == line[row][1]));
    rows.sort_by_key(|&row| other[row]);
    rows
}

/// Puts the bases `unit` apart, and the `empty` rows between them in their order.
fn spread(sequences: Sequences, line: &mut [[i64; 2]], empty: &[usize], unit: i64) -> Parsed<()> {
    // With one more base no span is empty, and closing it takes that base off again.
    line.iter_mut().for_each(|span| span[1] += 1);
    layout::close_wide(sequences, line, &|_| [0; 2])?;
    line.iter_mut().for_each(|span| *span = [(span[0] + 1) * unit, span[1] * unit]);
    for (fraction, &row) in (1..).zip(empty) {
        line[row] = [line[row][1] + fraction; 2];
    }
    Ok(())
}

/// The first base at or after `value`, where the bases are `unit` apart.
#[inline]
pub(super) fn base_from(value: i64, unit: i64) -> i64 {
    if unit == 1 { value } else { value.div_euclid(unit) + i64::from(value % unit != 0) }
}

impl Shapes {
    /// Whether the rows were read from a format of alignments, and not from a table or an array.
    pub fn are_alignments(&self) -> bool {
        self.groups.is_some()
    }

    /// The anchors of `group` as half-open spans of bases: start and end on the target, and then on the query. On the
    /// minus strand the query's positions run backwards. A table's row `a, b, c, d` is `a, b + 1, c, d + 1`.
    ///
    /// It is an error if a table has a side that is reversed, or a coordinate that is no whole number. Panics unless the
    /// rows are trapezoids, and the members are among them.
    pub fn spans(&self, group: &Group) -> Result<Vec<[i64; 4]>, Error> {
        assert_eq!(self.kind, Kind::Trapezoid, "only trapezoids are anchors");
        let refuse = |cause| {
            Fault::malformed(
                cause,
                "overlaps and gaps are counted in bases, so give whole numbers below 2^57",
            )
            .in_file(&self.file)
        };
        let Scale::Places(places) = self.scale else {
            return Err(refuse("the coordinates have too many digits".into()));
        };
        let (unit, [top, bottom]) = (10i64.pow(places), group.origin);
        let mut spans = Vec::with_capacity(group.members.len());
        for row in group.members.iter().map(|member| member.index()) {
            let ends @ [a, b, c, d] = [0, 1, 2, 3].map(|column| self.storage.get(4 * row + column));
            if a > b || c > d {
                return Err(self.explain(ModelError::Reversed { row }));
            } else if unit > 1 && !self.are_alignments() && ends.iter().any(|end| end % unit != 0) {
                let place =
                    self.lines.line(row).map_or(format!("row {}", row + 1), |it| format!("line {it}"));
                return Err(refuse(format!("a coordinate on {place} is no whole number")));
            }
            let base = |value: i64, origin| base_from(value, unit).saturating_add(origin);
            let after = |value: i64, origin| base(value.saturating_add(1), origin);
            spans.push([base(a, top), after(b, top), base(c, bottom), after(d, bottom)]);
        }
        Ok(spans)
    }
}
