//! Where a model is thin, the shapes left of a shape are all those up to some place, and a few after it.

use fearless_simd::prelude::*;
use fearless_simd::u32x16;

use crate::simd::vectorized;

/// How many items a link looks back over.
pub(super) const REACH: usize = 64;

const LANES: usize = 16;

/// The first `prefix` items, and item `prefix + k` for each bit `k` of `others`.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub(super) prefix: usize,
    pub(super) others: u64,
}

/// A link for each shape and then for the `end` of the stretch, or `None` if one would reach too far back.
///
/// `a` and `c` are the shapes' own. `b` and `d` hold [`REACH`] zeros and then the items, of which the shapes are the last.
pub(super) fn find([a, b, c, d]: [&[u32]; 4], end: [u32; 2]) -> Option<Vec<Link>> {
    let first = b.len() - REACH - a.len();
    let mut links = Vec::with_capacity(a.len() + 1);
    // The furthest ends of the items that lie more than one vector back, and more than `REACH` back.
    let furthest = |len: usize| [b, d].map(|ranks| ranks[..len].iter().copied().max().unwrap_or(0));
    let (mut near, mut far) = (furthest(first + REACH - LANES), furthest(first));
    vectorized!(simd => {
        for (shape, item) in (first..=first + a.len()).enumerate() {
            // A rank at the end of the stretch may be an item's own, so the end is taken one rank early.
            let [a, c] = match a.get(shape) {
                Some(&a) => [a, c[shape]],
                None => end.map(|rank| rank.saturating_sub(1)),
            };
            let (b, d) = (&b[item..item + REACH], &d[item..item + REACH]);
            let (mask, back) = if near[0] <= a && near[1] <= c {
                (left_of(simd, [a, c], [b, d], REACH - LANES), LANES)
            } else if far[0] <= a && far[1] <= c {
                let mut mask = 0;
                for at in (0..REACH).step_by(LANES) {
                    mask |= left_of(simd, [a, c], [b, d], at) << at;
                }
                (mask, REACH)
            } else {
                return None;
            };
            let all = mask.trailing_ones();
            links.push(Link { prefix: item + all as usize - back, others: mask.unbounded_shr(all) });
            near = [near[0].max(b[REACH - LANES]), near[1].max(d[REACH - LANES])];
            far = [far[0].max(b[0]), far[1].max(d[0])];
        }
        Some(())
    })?;
    Some(links)
}

/// A bit for each of the [`LANES`] items from `at` on that ends no later than `a` and `c`.
#[inline(always)]
fn left_of<S: Simd>(simd: S, [a, c]: [u32; 2], [b, d]: [&[u32]; 2], at: usize) -> u64 {
    let top = u32x16::from_slice(simd, &b[at..at + LANES]).simd_le(u32x16::splat(simd, a));
    let bottom = u32x16::from_slice(simd, &d[at..at + LANES]).simd_le(u32x16::splat(simd, c));
    (top & bottom).to_bitmask()
}
