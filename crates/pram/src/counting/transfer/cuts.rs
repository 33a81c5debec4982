//! Finds the narrow places of a model.
//!
//! A cut is a point on each line, with the top one just before some shape opens. An earlier shape is *closed* if it
//! ends before both points, and *open* otherwise. A later shape is *pending* if it starts before the bottom point.
//! The open and pending shapes *cross* the cut, and their number is its width. Any points are right so long as they
//! move rightward from cut to cut; the choice here only keeps the widths small.
//!
//! The bottom point is the least `c` of the later shapes, but for those that lean far back. Such a stray then crosses
//! the cuts that it passes, as one pending shape, where otherwise it would hold open every shape on its way.

use std::ops::Range;

use crate::model::TrapezoidModel;
use crate::primitives::blocks;
use crate::simd::vectorized;

/// No cut is wider. A matrix has a row for each shape that crosses, and one more.
pub(crate) const WIDEST_CUT: usize = 64;

/// A shape is *short* if all its corners lie within this many ranks of its `a`. The short shapes that cross a cut
/// are found by looking around it, and the others are listed.
const NEAR: usize = 4 * WIDEST_CUT;

/// A cut is the narrowest of this many neighbouring places.
pub(crate) const CHOICES: usize = 32;

#[derive(Debug)]
pub(super) struct Cut {
    /// The first later shape.
    pub(super) position: usize,
    pub(super) top: u32,
    pub(super) bottom: u32,
    /// The positions of the open shapes and then of the pending ones, ascending.
    pub(super) crossing: Vec<u32>,
    /// How many of them are short. Most long ones only pass through a stretch, which costs nothing.
    pub(super) short: usize,
}

impl Cut {
    /// The length of a vector at this cut: a sum for the closed shapes, and a value for each that crosses.
    pub(super) fn slots(&self) -> usize {
        1 + self.crossing.len()
    }

    /// Where a vector holds the value of `shape`, if that crosses.
    pub(super) fn slot(&self, shape: usize) -> Option<usize> {
        self.crossing.binary_search(&(shape as u32)).ok().map(|index| 1 + index)
    }

    fn end(position: usize) -> Self {
        let rank = 2 * position as u32;
        Self { position, top: rank, bottom: rank, crossing: Vec::new(), short: 0 }
    }

    #[inline(always)]
    fn is_crossed(&self, model: &TrapezoidModel, shape: usize) -> bool {
        match shape < self.position {
            true => (model.b[shape] >= self.top) | (model.d[shape] >= self.bottom),
            false => model.c[shape] < self.bottom,
        }
    }
}

/// The two ends of the model, and between them a cut about every `spacing` shapes wherever it is narrow enough.
pub(super) fn find(model: &TrapezoidModel, spacing: usize) -> Vec<Cut> {
    let (n, near) = (model.len(), near(model));
    let choices = (spacing / 3).clamp(1, CHOICES);
    let found = blocks::map(n, &|block| {
        vectorized!(_ => {
            let mut cuts = Vec::new();
            for end in (block.start.next_multiple_of(spacing).max(spacing)..block.end).step_by(spacing) {
                cuts.extend(narrowest(model, end - choices..end, near));
            }
            (cuts, long_shapes(model, block, near))
        })
    });
    let (cuts, long): (Vec<_>, Vec<_>) = found.into_iter().unzip();
    let mut cuts: Vec<_> = cuts.into_iter().flatten().collect();

    drop_spikes(&mut cuts, n, spacing);
    add_long_shapes(model, &mut cuts, &long);
    cuts.insert(0, Cut::end(0));
    cuts.push(Cut::end(n));
    cuts
}

/// Whether a sample shows so many long shapes that looking for cuts would be wasted.
pub(super) fn looks_wide(model: &TrapezoidModel) -> bool {
    const SAMPLES: u64 = 64;
    // Multiples of the golden ratio are evenly spread, and fall in step with no period of the input.
    let sample = |k: u64| ((k.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32) * model.len() as u64) >> 32;
    let is_long = |&k: &u64| {
        let shape = sample(k) as usize;
        is_long([&model.a, &model.b, &model.c, &model.d].map(|ranks| ranks[shape]), near(model))
    };
    !model.is_empty() && (0..SAMPLES).filter(is_long).count() as u64 > SAMPLES * 3 / 4
}

fn near(model: &TrapezoidModel) -> u32 {
    (model.len() / 4).clamp(2, NEAR) as u32
}

#[inline(always)]
fn is_long([a, b, c, d]: [u32; 4], near: u32) -> bool {
    (b.max(d) > a + near) | (c + near < a)
}

#[inline(always)]
fn long_shapes(model: &TrapezoidModel, shapes: Range<usize>, near: u32) -> Vec<u32> {
    let [a, b, c, d] = [&model.a, &model.b, &model.c, &model.d].map(|ranks| &ranks[shapes.clone()]);
    let long = |k: usize| is_long([a[k], b[k], c[k], d[k]], near);
    if !(0..shapes.len()).fold(false, |any, k| any | long(k)) {
        return Vec::new();
    }
    (0..shapes.len()).filter(|&k| long(k)).map(|k| (shapes.start + k) as u32).collect()
}

/// The best of the cuts before these positions, with the short shapes that cross it.
#[inline(always)]
fn narrowest(model: &TrapezoidModel, positions: Range<usize>, near: u32) -> Option<Cut> {
    let TrapezoidModel { a, b, c, d, .. } = model;
    let start = |a: u32, c: u32| if c + near < a { u32::MAX } else { c };
    // A shape past these starts right of `a + near`, which the bottom point never passes.
    let ahead = positions.end..model.len().min(positions.end + 2 * near as usize);
    let mut least = (a[ahead.clone()].iter().zip(&c[ahead]))
        .fold(2 * model.len() as u32, |least, (&a, &c)| least.min(start(a, c)));

    // The earlier shapes have `2 * position` corners on each line, so the ranks tell how many lie past the cut.
    let mut best = (i64::MAX, 0, 0);
    for position in positions.rev() {
        least = least.min(start(a[position], c[position])).min(a[position] + near);
        let corners = 4 * position as i64 - i64::from(a[position]) - i64::from(least);
        best = std::hint::select_unpredictable(corners < best.0, (corners, position, least), best);
    }
    let (_, position, bottom) = best;
    let top = a[position];
    if 2 * position - top as usize > WIDEST_CUT || (2 * position).abs_diff(bottom as usize) > 2 * WIDEST_CUT {
        return None;
    }

    let mut cut = Cut { position, top, bottom, crossing: Vec::new(), short: 0 };
    for shape in (0..position).rev().take_while(|&shape| a[shape] + near >= top.min(bottom)) {
        if cut.is_crossed(model, shape) && !is_long([a[shape], b[shape], c[shape], d[shape]], near) {
            cut.crossing.push(shape as u32);
        }
    }
    cut.crossing.reverse();
    cut.short = cut.crossing.len();
    (cut.short <= WIDEST_CUT).then_some(cut)
}

/// Drops each cut that is far wider than the one before it, if the next is narrow again or far off. Its rows would
/// cost more than the longer stretch that is left without it.
fn drop_spikes(cuts: &mut Vec<Cut>, shapes: usize, spacing: usize) {
    let is_spike = |index: usize| {
        let (cut, before) = (&cuts[index], index.checked_sub(1).map_or(0, |before| cuts[before].short));
        let (next, after) = cuts.get(index + 1).map_or((shapes, 0), |next| (next.position, next.short));
        cut.short > 2 * before + 2 && (cut.short > 2 * after + 2 || next - cut.position > 4 * spacing)
    };
    let mut spikes = Vec::from_iter((0..cuts.len()).map(is_spike)).into_iter();
    cuts.retain(|_| spikes.next() == Some(false));
}

/// Drops the cuts that the `long` shapes make too wide, and lists those shapes in the others.
fn add_long_shapes(model: &TrapezoidModel, cuts: &mut Vec<Cut>, long: &[Vec<u32>]) {
    let mut changes = vec![0isize; cuts.len() + 1];
    for (_, crossed) in crossings(model, cuts, long) {
        changes[crossed.start] += 1;
        changes[crossed.end] -= 1;
    }
    let mut crossing = changes.into_iter().scan(0, |sum, change| {
        *sum += change;
        Some(*sum as usize)
    });
    cuts.retain(|cut| crossing.next().is_some_and(|long| cut.short + long <= WIDEST_CUT));
    for (shape, crossed) in Vec::from_iter(crossings(model, cuts, long)) {
        for cut in &mut cuts[crossed] {
            cut.crossing.insert(cut.crossing.partition_point(|&other| other < shape), shape);
        }
    }
}

/// Each of the ascending `shapes` that crosses a cut, and the cuts that it crosses, which are consecutive.
fn crossings(
    model: &TrapezoidModel,
    cuts: &[Cut],
    shapes: &[Vec<u32>],
) -> impl Iterator<Item = (u32, Range<usize>)> {
    let mut passed = 0;
    shapes.iter().flatten().filter_map(move |&shape| {
        passed += cuts[passed..].iter().take_while(|cut| cut.position <= shape as usize).count();
        let (before, after) = cuts.split_at(passed);
        let crosses = |cut: &Cut| cut.is_crossed(model, shape as usize);
        (before.last().is_some_and(crosses) || after.first().is_some_and(crosses)).then(|| {
            (shape, before.partition_point(|cut| !crosses(cut))..passed + after.partition_point(crosses))
        })
    })
}
