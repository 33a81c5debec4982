//! From raw rows on a circle to the extended model: ranked, sorted, cut and unrolled.

use super::{Coordinate, MAX_SHAPES, ModelError, NONE, Order};
use crate::machine::{Array, Machine, Processor, View};
use crate::primitives::{Scan, Sum, monoid};

/// Shapes of `K` corners in the order of their first, each corner at least the one before it.
pub(super) struct Unrolled<const K: usize> {
    pub(super) corners: [Vec<u32>; K],
    pub(super) circumference: u64,
    pub(super) order: Order,
}

/// Whether rows may pass the cut.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Track {
    Circle,
    Line,
}

/// EREW. O(n) work and O(log n) depth if the rows come sorted and their coordinates are integers of a range
/// that fits 31 bits, as the paper's 1 to 4n do. Otherwise a sort dominates.
pub(super) fn unroll<M: Machine, C: Coordinate, const K: usize>(
    m: &mut M,
    names: [&'static str; K],
    rows: &[[C; K]],
    track: Track,
) -> Result<Unrolled<K>, ModelError> {
    if rows.len() > MAX_SHAPES {
        return Err(ModelError::TooLarge { rows: rows.len() });
    }
    // No step reads both views: the second serves only to rank coordinates that are too far apart.
    let (corners, cells) = (m.view("corners", rows), m.view("coordinates", rows.as_flattened()));
    let Survey { low, high, wraps, fault } = m.phase("rank", |m| survey::<M, C, K>(m, corners, track));
    if fault != NONE {
        let row = fault as usize;
        return Err(match track {
            _ if !rows[row].iter().all(|corner| corner.is_ordered()) => ModelError::NotANumber { row },
            Track::Circle => ModelError::NotClockwise { row },
            Track::Line => ModelError::Reversed { row },
        });
    }

    // Only the order matters, so coordinates that fit are their own ranks.
    let range = high.saturating_sub(low);
    Ok(if range >> if wraps { 31 } else { 32 } == 0 {
        sort_and_cut(m, names, (corners, 1), (low as u32, range + 1), move |p, row| {
            let corners = p.read(corners, row);
            std::array::from_fn(|k| corners[k].key() as u32)
        })
    } else {
        let (ranks, distinct) = m.phase("rank", |m| dense_ranks(m, cells));
        let ranks = ranks.view();
        sort_and_cut(m, names, (ranks, K), (0, distinct.into()), move |p, row| {
            std::array::from_fn(|k| p.read(ranks, K * row + k))
        })
    })
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Survey {
    low: u64,
    high: u64,
    wraps: bool,
    /// The first bad row.
    fault: u32,
}

fn survey<M: Machine, C: Coordinate, const K: usize>(
    m: &mut M,
    corners: View<'_, [C; K]>,
    track: Track,
) -> Survey {
    let both = monoid(Survey { low: u64::MAX, high: 0, wraps: false, fault: NONE }, |x: &Survey, y| Survey {
        low: x.low.min(y.low),
        high: x.high.max(y.high),
        wraps: x.wraps | y.wraps,
        fault: x.fault.min(y.fault),
    });
    m.reduce("survey", corners.len(), both, move |p, row| {
        let corners = p.read(corners, row);
        let keys: [u64; K] = std::array::from_fn(|k| corners[k].key());
        let ordered = corners.iter().fold(true, |all, corner| all & corner.is_ordered());
        let descents: u32 = (1..K).map(|k| u32::from(keys[k] < keys[k - 1])).sum();
        // Going once round a clockwise shape, back to its first corner, passes the cut at most once.
        let valid = match track {
            Track::Circle => descents + u32::from(keys[0] < keys[K - 1]) <= 1,
            Track::Line => descents == 0,
        };
        Survey {
            low: keys.into_iter().fold(u64::MAX, u64::min),
            high: keys.into_iter().fold(0, u64::max),
            wraps: descents > 0,
            fault: if valid & ordered { NONE } else { row as u32 },
        }
    })
}

/// How many distinct values lie below each corner, and how many there are.
fn dense_ranks<M: Machine, C: Coordinate>(m: &mut M, corners: View<'_, C>) -> (Array<u32>, u32) {
    let len = corners.len();
    let order = m.argsort("corner order", len, move |p, cell| p.read(corners, cell));
    let key = |p: &Processor<M>, at: usize| p.read(corners, p.read(&order, at) as usize).key();

    // Neighbours are compared in two steps, each of disjoint pairs, so that no key is read twice at once.
    let rises = [1, 2].map(|first| {
        let pairs = (len + 1).saturating_sub(first) / 2;
        m.pardo("rises", pairs, |p, pair| key(p, first + 2 * pair - 1) < key(p, first + 2 * pair))
    });
    let rise = |p: &Processor<M>, at: usize| u32::from(at > 0 && p.read(&rises[(at - 1) % 2], (at - 1) / 2));
    let (sorted_ranks, highest) = m.scan("sorted ranks", len, Scan::inclusive(Sum), rise, |_, _, rank| rank);
    drop(rises);

    let mut ranks = m.pardo("ranks", len, |_, _| 0);
    m.scatter(&mut ranks, len, |p, at| Some((p.read(&order, at) as usize, p.read(&sorted_ranks, at))));
    (ranks, highest + 1)
}

/// Sorts the rows by their first corner, then runs the paper's CEM. `ranks` reads one row: `stride` cells of `source`.
/// It gives each rank plus `low`, modulo 2³².
fn sort_and_cut<M: Machine, T: Sync, const K: usize>(
    m: &mut M,
    names: [&'static str; K],
    (source, stride): (View<'_, T>, usize),
    (low, circumference): (u32, u64),
    ranks: impl Fn(&Processor<M>, usize) -> [u32; K] + Copy + Sync,
) -> Unrolled<K> {
    let n = source.len() / stride;
    let circle =
        &m.phase("rank", |m| m.broadcast("lowest and circumference", (low, circumference as u32), n));
    let order = m.phase("sort", |m| {
        let first = move |p: &Processor<M>, row: usize| ranks(p, row)[0].wrapping_sub(p.receive(circle).0);
        // The smallest and largest of a run, and whether it ascends.
        let runs = monoid((u32::MAX, 0, true), |x: &(u32, u32, bool), y| {
            (x.0.min(y.0), x.1.max(y.1), x.2 & y.2 & (x.1 <= y.0))
        });
        let (.., ascends) = m.reduce("ascends", n, runs, move |p, row| {
            let first = first(p, row);
            (first, first, true)
        });
        (!ascends).then(|| {
            let sorted = m.sort("sorted", n, first);
            m.pardo("order", n, |p, position| p.read(&sorted, position).index())
        })
    });

    // The paper adds the circumference to all the later corners of a shape that passes the cut. Only those
    // that lie past it must move. Its copies of the shapes are not built: see `spanning::cst`.
    let cut = move |p: &Processor<M>, row: usize| {
        let (low, turn) = p.receive(circle);
        let mut corners = ranks(p, row);
        corners.iter_mut().for_each(|corner| *corner = corner.wrapping_sub(low));
        for k in 1..K {
            corners[k] += if corners[k] < corners[k - 1] { turn } else { 0 };
        }
        corners
    };
    let corners = m.phase("CEM", |m| match order.as_ref().map(Array::view) {
        Some(order) => m.columns(names, n, move |p, position| {
            order.look_ahead(position, source, stride);
            cut(p, p.read(order, position) as usize)
        }),
        None => m.columns(names, n, cut),
    });
    Unrolled {
        corners: corners.map(Array::into_vec),
        circumference,
        order: Order::new(order.map(Array::into_vec)),
    }
}
