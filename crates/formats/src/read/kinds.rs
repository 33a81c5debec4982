//! The error that asks for a kind.

use crate::Kind;
use crate::error::Fault;

/// The kinds whose rows have so many columns.
pub(super) fn of_width(columns: usize) -> Vec<Kind> {
    match columns {
        1 => vec![Kind::Permutation],
        2 => vec![Kind::Arc, Kind::Interval, Kind::Graph, Kind::Digraph],
        4 => vec![Kind::CircleTrapezoid, Kind::Trapezoid],
        _ => Kind::ALL.to_vec(),
    }
}

pub(super) fn choose_from(kinds: &[Kind], alternative: &str) -> Fault {
    let options: Vec<_> = kinds.iter().map(|kind| format!("--kind {kind}")).collect();
    Fault::ambiguous(
        "nothing says what kind of records these are",
        format!("pass {}{alternative}", options.join(" or ")),
    )
}
