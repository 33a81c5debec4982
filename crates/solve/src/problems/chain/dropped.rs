//! Finds an anchor that a strict chain has lost only for a small overlap.

use pram::model::Vertex;
use rayon::prelude::*;

/// An overlap is small if it is at most one part in so many of the anchor's length.
const SMALL: i64 = 10;

/// Fewer anchors than this are looked through in less time than the pool takes to start.
const PARALLEL_FROM: usize = 1 << 14;

/// An anchor that would make the chain heavier if overlaps were allowed. The order is by gain.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Dropped {
    gain: i128,
    pub(super) anchor: Vertex,
    pub(super) length: i64,
    pub(super) overlap: i64,
}

/// The anchor that adds most when it is put into `chain`, in place of the members that it overlaps by more than a
/// little. A base of overlap costs `base` of the weights' units.
pub(super) fn worst(spans: &[[i64; 4]], weights: &[i64], base: i64, chain: &[Vertex]) -> Option<Dropped> {
    let members = Vec::from_iter(chain.iter().map(|member| spans[member.index()]));
    let mut sums = vec![0];
    for member in chain {
        sums.push(sums[sums.len() - 1] + i128::from(weights[member.index()]));
    }
    let dropped = |row: usize| {
        let [a, b, c, d] = spans[row];
        let small = (b - a).min(d - c) / SMALL;
        let before = members.partition_point(|it| it[1] <= a + small && it[3] <= c + small);
        // Members are passed over only for as long as the anchor outweighs them.
        let outweighs = |after: usize| i128::from(weights[row]) - (sums[after] - sums[before]);
        let is_in_the_way = |it: &[i64; 4]| it[0] < b - small || it[2] < d - small;
        let mut reach = 1;
        while members.get(before + reach - 1).is_some_and(is_in_the_way) {
            (outweighs(before + reach) > 0).then_some(())?;
            reach *= 2;
        }
        let after =
            before + members[before..members.len().min(before + reach)].partition_point(is_in_the_way);
        let overlap = |earlier: &[i64; 4], later: &[i64; 4]| {
            let are_in_order = earlier.iter().zip(later).all(|(x, y)| x < y);
            are_in_order.then(|| (earlier[1] - later[0]).max(earlier[3] - later[2]).max(0))
        };
        let left = members[..before].last().map_or(Some(0), |it| overlap(it, &spans[row]))?;
        let right = members.get(after).map_or(Some(0), |it| overlap(&spans[row], it))?;
        let gain = outweighs(after) - i128::from(left + right) * i128::from(base);
        let found = Dropped { gain, anchor: Vertex(row as u32), length: b - a, overlap: left.max(right) };
        (gain > 0 && found.overlap > 0).then_some(found)
    };
    match spans.len() {
        ..PARALLEL_FROM => (0..spans.len()).filter_map(dropped).max(),
        _ => (0..spans.len()).into_par_iter().filter_map(dropped).max(),
    }
}
