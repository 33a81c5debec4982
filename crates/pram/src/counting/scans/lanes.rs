//! Lays the corners out along the columns and rows of the grid.

use std::ops::Range;

use super::rounds::{Corner, Grid, Role};
use crate::machine::{Array, Machine};

/// A corner's place in one lane. One that opens takes the sum of those that close before it in the lane, in earlier
/// rounds.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Stop {
    /// The columns, and then the rows.
    pub(super) lane: u32,
    pub(super) round: u32,
    /// Twice the node, plus one in a row.
    pub(super) cell: u32,
    pub(super) closes: bool,
}

impl Stop {
    /// Each node opens exactly once in a column.
    pub(super) fn opened_node(self) -> Option<usize> {
        (!self.closes && self.cell.is_multiple_of(2)).then_some(self.cell as usize / 2)
    }
}

/// Two stops for each corner, in order along the lanes.
pub(super) fn stops<M: Machine>(m: &mut M, corners: Array<Corner>, grid: Grid) -> Array<Stop> {
    let len = corners.len();
    let mut placed = m.pardo("placed", 2 * len, |_, _| (0, Stop::default()));
    m.scatter(&mut placed, len, |p, i| {
        let corner = p.read(&corners, i);
        [(i, in_column(corner, grid)), (len + i, in_row(corner, grid))]
    });
    let order = m.sort("by place", 2 * len, |p, i| p.read(&placed, i).0);
    m.pardo("stops", 2 * len, |p, i| p.read(&placed, p.read(&order, i).index() as usize).1)
}

/// The stops in some of the rounds, still in order.
pub(super) fn during<M: Machine>(m: &mut M, stops: &Array<Stop>, rounds: Range<u32>) -> Array<Stop> {
    // How many rounds there are depends on the data, so the processors have to be told.
    let rounds = m.broadcast("rounds", [rounds.start, rounds.end], stops.len());
    m.compact("stops", stops.len(), |p, i| {
        let ([start, end], stop) = (p.receive(&rounds), p.read(stops, i));
        (start..end).contains(&stop.round).then_some(stop)
    })
}

/// A tile opens at the end of its column, and so sees all that closed there in earlier rows.
fn in_column(corner: Corner, grid: Grid) -> (u32, Stop) {
    let lane = corner.bottom / grid.width;
    let along = if corner.role == Role::Tile { grid.width } else { corner.bottom % grid.width };
    let stop = Stop { lane, round: corner.round, cell: 2 * corner.node, closes: corner.role == Role::Closes };
    (lane * (grid.width + 1) + along, stop)
}

/// A tile closes at the start of its row. A row must carry only earlier columns, so what closes there waits for the
/// end of its anti-diagonal.
fn in_row(corner: Corner, grid: Grid) -> (u32, Stop) {
    let (lane, closes) = (grid.bands + corner.top / grid.width, corner.role != Role::Opens);
    let along = if corner.role == Role::Tile { 0 } else { corner.top % grid.width + 1 };
    let round = if closes { corner.last_round } else { corner.round };
    (lane * (grid.width + 1) + along, Stop { lane, round, cell: 2 * corner.node + 1, closes })
}
