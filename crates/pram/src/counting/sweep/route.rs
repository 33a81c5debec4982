//! The corners that a sweep meets on the top line, in order, a batch at a time.

use std::ops::Range;

use super::slots::Slots;
use crate::counting::algebra::Monoid;
use crate::memory::{self, LOOKAHEAD};
use crate::model::TrapezoidModel;
use crate::simd::vectorized;

/// A batch of this many corners stays in the second-level cache.
const BATCH: usize = 1 << 13;

/// A corner on the top line. Where a shape opens, the sweep queries; where it closes, the sweep inserts.
#[derive(Clone, Copy, bytemuck::Zeroable)]
pub(crate) struct Corner {
    slot: u32,
    /// Twice the shape's position, plus one if it closes here.
    event: u32,
}

impl Corner {
    /// The slot of the bottom corner on the same side of the shape.
    #[inline(always)]
    pub(crate) fn slot(self) -> usize {
        self.slot as usize
    }

    #[inline(always)]
    pub(crate) fn shape(self) -> usize {
        self.event as usize / 2
    }

    #[inline(always)]
    pub(crate) fn closes(self) -> bool {
        self.event % 2 == 1
    }
}

/// A stretch of the top line that starts at one of its ends. From the right, the picture is turned half round:
/// shapes open at `b` and query at `d`, they close at `a` and insert at `c`, and slots count from the right.
pub(crate) struct Route<'m> {
    model: &'m TrapezoidModel,
    top: Range<usize>,
    backward: bool,
    /// No shape's `b - a` is greater.
    widest: usize,
    /// Without them, a slot is a rank.
    slots: Option<Slots>,
}

impl<'m> Route<'m> {
    /// The whole line, from the left.
    pub(crate) fn whole(model: &'m TrapezoidModel) -> Self {
        Self::forward(model, model.len(), widest(model, 0..model.len()))
    }

    /// The whole line, from the left, with a slot for every rank.
    pub(crate) fn by_rank(model: &'m TrapezoidModel) -> Self {
        let widest = widest(model, 0..model.len());
        Self { model, top: 0..2 * model.len(), backward: false, widest, slots: None }
    }

    /// From the left end to just before the shape at position `cut` opens.
    pub(super) fn forward(model: &'m TrapezoidModel, cut: usize, widest: usize) -> Self {
        let (ranks, end) = (2 * model.len(), top_rank(model, cut));
        // Shapes that never close get slots too, which is cheaper than leaving them out.
        let slots = vectorized!(_ => Slots::new(ranks, &model.d[..cut], |d| d));
        Self { model, top: 0..end, backward: false, widest, slots: Some(slots) }
    }

    /// From the right end to where [`forward`](Self::forward) stops.
    pub(super) fn backward(model: &'m TrapezoidModel, cut: usize, widest: usize) -> Self {
        let ranks = 2 * model.len();
        let slots = vectorized!(_ => Slots::new(ranks, &model.c[cut..], |c| ranks as u32 - 1 - c));
        Self { model, top: top_rank(model, cut)..ranks, backward: true, widest, slots: Some(slots) }
    }

    /// Whether every shape's two top corners are neighbours, as a permutation's are.
    pub(crate) fn is_of_points(&self) -> bool {
        self.widest == 1
    }

    /// A query at this slot sums every insertion.
    pub(crate) fn slots(&self) -> usize {
        self.slots.as_ref().map_or(2 * self.model.len(), Slots::len)
    }

    /// A power of two that no two shapes open at once differ by.
    fn ring(&self) -> usize {
        self.widest.min(self.model.len()).next_power_of_two()
    }

    /// The slot of a rank on the bottom line.
    #[inline(always)]
    pub(super) fn slot(&self, rank: u32) -> usize {
        let rank = if self.backward { 2 * self.model.len() as u32 - 1 - rank } else { rank };
        self.slots.as_ref().map_or(rank, |slots| slots.of(rank)) as usize
    }

    pub(crate) fn for_each_batch(&self, visit: &mut dyn FnMut(&[Corner])) {
        // Listing a batch reads the shapes that open up to `widest` before it, so it must be longer than that.
        let len = BATCH.max(2 * self.widest);
        let mut corners = memory::zeroed(len.min(self.top.len()) + 1);
        for passed in (0..self.top.len()).step_by(len) {
            let len = len.min(self.top.len() - passed);
            let start = if self.backward { self.top.end - passed - len } else { passed };
            vectorized!(_ => self.list(start..start + len, &mut corners[..=len]));
            visit(&corners[..len]);
        }
    }

    /// Writes the corners with these top ranks. The last cell of `corners` takes those that fall outside.
    #[inline(always)]
    fn list(&self, top: Range<usize>, corners: &mut [Corner]) {
        let TrapezoidModel { a, b, c, d, .. } = self.model;
        let opening_from = |rank: usize| a.partition_point(|&a| (a as usize) < rank);
        let shapes = opening_from(top.start.saturating_sub(self.widest))..opening_from(top.end);
        let (a, b, c, d) = (&a[shapes.clone()], &b[shapes.clone()], &c[shapes.clone()], &d[shapes.clone()]);
        // Going backward mirrors both lines, and `!x + end` is `end - 1 - x`.
        let (flip, top_shift, bottom_shift) = match self.backward {
            false => (0, (top.start as u32).wrapping_neg(), 0),
            true => (!0, top.end as u32, 2 * self.model.len() as u32),
        };
        let outside = corners.len() - 1;
        let mut place = |top: u32, bottom: u32, event: u32| {
            let rank = (bottom ^ flip).wrapping_add(bottom_shift);
            let slot = self.slots.as_ref().map_or(rank, |slots| slots.of(rank));
            corners[outside.min((top ^ flip).wrapping_add(top_shift) as usize)] = Corner { slot, event };
        };
        for k in 0..a.len() {
            if let (Some(slots), Some(&coming)) = (&self.slots, c.get(k + 2 * LOOKAHEAD)) {
                slots.prefetch((coming ^ flip).wrapping_add(bottom_shift));
            }
            let event = 2 * (shapes.start + k) as u32 + u32::from(self.backward);
            place(a[k], c[k], event);
            place(b[k], d[k], event ^ 1);
        }
    }
}

/// Whether the batch mostly takes short steps along the bottom line, judging by a few of them.
pub(crate) fn is_local(corners: &[Corner]) -> bool {
    const SAMPLES: usize = 16;
    const SHORT: u32 = 64;
    let samples = corners.windows(SAMPLES).step_by(corners.len() / SAMPLES + 1);
    samples.filter(|run| run[0].slot.abs_diff(run[SAMPLES - 1].slot) > SHORT).count() < SAMPLES / 4
}

/// Whether shapes that follow each other on the top line mostly lie far apart on the bottom line.
pub(crate) fn is_scattered(model: &TrapezoidModel) -> bool {
    const SAMPLES: usize = 64;
    let far = model.len().isqrt() as u32;
    let samples = model.c.windows(2).step_by(model.len() / SAMPLES + 1);
    samples.filter(|pair| pair[0].abs_diff(pair[1]) > far).count() > SAMPLES / 2
}

/// Where the shape at `position` opens, or the end of the line.
pub(super) fn top_rank(model: &TrapezoidModel, position: usize) -> usize {
    model.a.get(position).map_or(2 * model.len(), |&a| a as usize)
}

/// The greatest `b - a` among the shapes.
pub(super) fn widest(model: &TrapezoidModel, shapes: Range<usize>) -> usize {
    let (a, b) = (&model.a[shapes.clone()], &model.b[shapes]);
    vectorized!(_ => a.iter().zip(b).fold(0, |widest, (a, b)| widest.max(b - a))) as usize
}

/// The sums of the shapes that have opened and not yet closed. Their positions are close, so a ring holds them.
pub(crate) struct Waiting<V>(Vec<V>);

impl Waiting<u32> {
    pub(crate) fn of_zeros(route: &Route) -> Self {
        Self(vec![0; route.ring()])
    }
}

impl<V> Waiting<V> {
    pub(crate) fn new<M: Monoid<Value = V>>(route: &Route, monoid: &M) -> Self {
        Self(monoid.zeros(route.ring()))
    }

    #[inline(always)]
    pub(crate) fn cell(&mut self, shape: usize) -> &mut V {
        let mask = self.0.len() - 1;
        &mut self.0[shape & mask]
    }

    #[inline(always)]
    pub(crate) fn put(&mut self, shape: usize, sum: V) {
        *self.cell(shape) = sum;
    }

    #[inline(always)]
    pub(crate) fn take<M: Monoid<Value = V>>(&mut self, shape: usize, monoid: &M) -> V {
        std::mem::replace(self.cell(shape), monoid.zero())
    }
}
