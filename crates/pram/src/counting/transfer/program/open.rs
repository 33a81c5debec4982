//! Which shapes are open at each cut. A shape is open from its own position up to the last shape that it meets.

use super::{Blocks, Lists};
use crate::machine::{Array, Machine, View};
use crate::primitives::{Max, Min, Scan, Sum};

/// For each shape the last position that it meets, or its own; and the most shapes that are open at one cut.
///
/// CREW, O(n) work, O(log n) depth.
pub(super) fn width<M: Machine>(m: &mut M, [a, b, c, d]: [View<'_, u32>; 4]) -> (Array<u32>, usize) {
    let n = a.len();
    let [top, bottom] = [a, c].map(|starts| {
        let line = along(m, starts, &|_, shape| shape as u32);
        m.scan("last started", 2 * n, Scan::inclusive(Max), |p, i| p.read(&line, i), |_, _, last| last).0
    });
    let met = m.pardo("met on each line", n, |p, i| {
        [p.read(&top, p.read(b, i) as usize), p.read(&bottom, p.read(d, i) as usize)]
    });

    // Each shape is counted as closed on the line that holds it open the longer.
    let [top, bottom] = [(b, true), (d, false)].map(|(ends, on_top)| {
        let line = along(m, ends, &|p, shape| {
            let [top, bottom] = p.read(&met, shape);
            u32::from((top >= bottom) == on_top)
        });
        m.scan("closed", 2 * n, Scan::exclusive(Sum), |p, i| p.read(&line, i), |_, _, closed| closed).0
    });
    let (least, _) =
        m.scan("least later c", n, Scan::inclusive(Min).reverse(), |p, i| p.read(c, i), |_, _, c| c);
    let width = m.reduce("width", n, Max, |p, i| {
        i as u32 - p.read(&top, p.read(a, i) as usize) - p.read(&bottom, p.read(&least, i) as usize)
    });
    let last_met = m.pardo("last met", n, |p, i| p.read(&met, i).into_iter().fold(0, u32::max));
    (last_met, width as usize)
}

/// A line with each shape's `mark` at one of its corners, and 0 elsewhere.
fn along<M: Machine>(
    m: &mut M,
    corners: View<'_, u32>,
    mark: &(dyn Fn(&crate::machine::Processor<M>, usize) -> u32 + Sync),
) -> Array<u32> {
    let mut line = m.pardo("line", 2 * corners.len(), |_, _| 0);
    m.scatter(&mut line, corners.len(), |p, i| Some((p.read(corners, i) as usize, mark(p, i))));
    line
}

/// The shapes that are open at the end of each block: Brent and Kung's scan, in which two lists are joined by dropping
/// the shapes that have closed and packing the rest.
///
/// CREW, O(n log w) work, O(log n log w) depth.
pub(super) fn lists<M: Machine>(m: &mut M, blocks: &Blocks, last_met: &Array<u32>) -> Lists {
    let (n, count, shared) = (blocks.n, blocks.count(), &blocks.shared);
    let mut lists = m.pardo("open", count * blocks.side, |p, i| {
        let end = (i + 1).next_multiple_of(p.receive(shared));
        (i < n && p.read(last_met, i) as usize >= end).then_some(i as u32)
    });
    let strides = (0..count.next_power_of_two().ilog2()).map(|level| 1usize << level);
    let (up, down) = (strides.clone().map(|stride| (stride, 2)), strides.rev().map(|stride| (stride, 3)));
    for (stride, first) in up.chain(down) {
        let joins = (count + 2 * stride - first * stride) / (2 * stride);
        let (block, cells) = (|join: usize| (first + 2 * join) * stride - 1, joins * 2 * blocks.side);
        let kept = m.pardo("kept", cells, |p, i| {
            let side = p.receive(shared);
            let (block, at) = (block(i / (2 * side)), i % (2 * side));
            let shape = p.read(&lists, if at < side { block - stride } else { block } * side + at % side);
            shape.filter(|&shape| p.read(last_met, shape as usize) as usize >= (block + 1) * side)
        });
        let mut places = m.pardo("places", cells, |p, i| usize::from(p.read(&kept, i).is_some()));
        for back in (0..=blocks.side.ilog2()).map(|level| 1 << level) {
            places = m.pardo("places", cells, |p, i| {
                let has_earlier = i % (2 * p.receive(shared)) >= back;
                p.read(&places, i) + if has_earlier { p.read(&places, i - back) } else { 0 }
            });
        }
        m.scatter(&mut lists, cells / 2, |p, i| {
            let side = p.receive(shared);
            Some((block(i / side) * side + i % side, None))
        });
        m.scatter(&mut lists, cells, |p, i| {
            let (side, shape) = (p.receive(shared), p.read(&kept, i)?);
            Some((block(i / (2 * side)) * side + p.read(&places, i) - 1, Some(shape)))
        });
    }
    lists
}
