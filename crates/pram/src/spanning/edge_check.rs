//! Tests CST's edges against the geometry, with no concurrent read.

use std::hint::select_unpredictable;

use crate::machine::{Broadcast, Machine, Processor, View};
use crate::model::NONE;
use crate::primitives::{Indexed, Max, Scan, monoid};

/// Whether every child meets its parent. EREW, O(n) work, O(log n) depth.
///
/// A child starts within its parent's span, so it misses the parent only by lying in the parent's inner gap (b, c).
/// `links` are the parents, and the one shape that can be the parent of an earlier one, or `NONE`.
pub(super) fn edges_are_real<M: Machine>(
    m: &mut M,
    corners: [View<'_, u32>; 4],
    circumference: u64,
    links: (View<'_, u32>, u32),
) -> bool {
    let turn = &m.broadcast("circumference", circumference, corners[0].len());
    no_shape_can_miss(m, corners, (circumference, turn), links.1) || no_child_misses(m, corners, turn, links)
}

/// The paper's case, which one vector scan shows: no shape ends before an earlier one's `c`, and no span is long
/// enough to make a covering pair.
fn no_shape_can_miss<M: Machine>(
    m: &mut M,
    [a, _, c, d]: [View<'_, u32>; 4],
    (circumference, turn): (u64, &Broadcast<u64>),
    wrapping: u32,
) -> bool {
    let copy = if wrapping == NONE { 0 } else { m.get(c, wrapping as usize) };
    let copy = Indexed::new(u64::from(copy).saturating_sub(circumference) as u32, 0);
    let may_miss = move |p: &Processor<M>, _, furthest_c: Indexed, [a, d]: [u32; 2]| {
        let half_turn = (p.receive(turn) / 2) as u32;
        ((), (d < furthest_c.value()) | (d - a > half_turn))
    };
    m.running_max("may miss", (c, [a, d]), copy, may_miss).2 == 0
}

/// The exact test. Siblings may not all read their parent's gap, so it comes through the scan that chose the parent.
fn no_child_misses<M: Machine>(
    m: &mut M,
    [a, b, c, d]: [View<'_, u32>; 4],
    turn: &Broadcast<u64>,
    (parents, wrapping): (View<'_, u32>, u32),
) -> bool {
    let n = a.len();
    let copy = if wrapping == NONE { [0; 2] } else { [b, c].map(|gap| m.get(gap, wrapping as usize)) };
    let copy = m.broadcast("gap of the copy", copy, n);

    let furthest = monoid((0, [0; 2]), |x: &(u32, [u32; 2]), y| select_unpredictable(y.0 > x.0, *y, *x));
    let reach_and_gap = move |p: &Processor<M>, i: usize| (p.read(d, i), [p.read(b, i), p.read(c, i)]);
    let misses_parent = move |p: &Processor<M>, i: usize, (_, gap): (u32, [u32; 2])| {
        let (parent, circumference) = (p.read(parents, i), p.receive(turn));
        let (gap, turn) = if (parent as usize) < i { (gap, 0) } else { (p.receive(&copy), circumference) };
        let [from, to] = gap.map(u64::from);
        let corner = |column| u64::from(p.read(column, i)) + turn;
        let span_inside = (from < corner(a)) & (corner(d) < to);
        let other_span_inside = (from + circumference < corner(c)) & (corner(b) < to);
        (parent != NONE) & (span_inside | other_span_inside)
    };
    let (misses, _) = m.scan("misses", n, Scan::exclusive(furthest), reach_and_gap, misses_parent);
    m.reduce("any miss", n, Max, |p, i| u8::from(p.read(&misses, i))) == 0
}
