//! What the checkers share: raw rows, and edges between them.

use crate::Refutation;
use crate::geometry::trapezoids_meet;
use crate::spanning::edges::first_unreal;
pub(super) use crate::spanning::edges::{BATCH, Edge};

pub(super) type Row = [i64; 4];

/// The hull of no rows.
pub(super) const EMPTY_HULL: Row = [i64::MAX, i64::MIN, i64::MAX, i64::MIN];

/// The smallest trapezoid that holds both.
pub(super) fn hull(s: Row, t: Row) -> Row {
    [s[0].min(t[0]), s[1].max(t[1]), s[2].min(t[2]), s[3].max(t[3])]
}

pub(super) fn left_of(s: Row, t: Row) -> bool {
    (s[1] < t[0]) & (s[3] < t[2])
}

/// Checks that each edge joins two different rows that meet.
pub(super) fn check_edges(rows: &[Row], edges: &[Edge]) -> Result<(), Refutation> {
    let unreal = first_unreal(rows, edges, |(u, v), s, t| (u != v) & !left_of(s, t) & !left_of(t, s));
    let Some((u, v)) = unreal.map(|place| edges[place]) else { return Ok(()) };
    let why = match (rows.get(u.index()), rows.get(v.index())) {
        (Some(&s), Some(&t)) if trapezoids_meet(s, t) => "is a loop",
        (Some(_), Some(_)) => "joins shapes that do not meet",
        _ => "names a vertex that does not exist",
    };
    Err(Refutation(format!("edge {u}-{v} {why}")))
}
