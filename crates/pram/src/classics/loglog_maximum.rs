//! The maximum, by accelerated cascading.

use crate::machine::{Array, Machine, Value, View};

/// The index of the first largest item of `x`, or `None` if it is empty.
///
/// Halving is frugal but slow, and playing all pairs is fast but wasteful. So the candidates are halved until a
/// round may cost n / log log n. After that they play all pairs in groups as large as that budget allows, and the
/// size of the groups is squared in each round.
///
/// Common CRCW, O(n) work, O(log log n) depth, O(n) space. From Shiloach and Vishkin, *Finding the Maximum,
/// Merging, and Sorting in a Parallel Computation Model*.
///
/// ```
/// # use pram::{classics::loglog_maximum, machine::{Machine, Native}};
/// let m = &mut Native::new();
/// let x = m.view("x", &[3, 9, 4, 9]);
/// assert_eq!(loglog_maximum(m, x), Some(1));
/// ```
pub fn loglog_maximum<M: Machine, T: Value + Ord>(m: &mut M, x: View<'_, T>) -> Option<usize> {
    let budget = x.len() / x.len().checked_ilog2()?.max(2).ilog2() as usize;
    let mut candidates = m.phase("halve", |m| {
        let mut candidates = m.pardo("candidate", x.len(), |_, i| i);
        while candidates.len() > (budget / 3).max(1) {
            let last = candidates.len() - 1;
            candidates = m.pardo("candidate", last / 2 + 1, |p, i| {
                let [left, right] = [2 * i, last.min(2 * i + 1)].map(|at| p.read(&candidates, at));
                if p.read(x, left) < p.read(x, right) { right } else { left }
            });
        }
        candidates
    });
    m.phase("play in groups", |m| {
        while candidates.len() > 1 {
            let group = (budget / candidates.len()).min(candidates.len());
            candidates = winners(m, x, &candidates, group);
        }
        Some(m.get(&candidates, 0))
    })
}

/// The first largest of each `group` candidates, in constant time.
fn winners<M: Machine, T: Value + Ord>(
    m: &mut M,
    x: View<'_, T>,
    candidates: &Array<usize>,
    group: usize,
) -> Array<usize> {
    let count = candidates.len();
    let mut beaten = m.pardo("beaten", count, |_, _| false);
    m.scatter(&mut beaten, count * group, |p, pair| {
        let (j, item) = (pair / group, |at| p.read(x, p.read(candidates, at)));
        let i = j - j % group + pair % group;
        (i < j).then(|| (if item(i) < item(j) { i } else { j }, true))
    });
    let mut winners = m.pardo("candidate", count.div_ceil(group), |_, _| 0);
    m.scatter(&mut winners, count, |p, i| (!p.read(&beaten, i)).then(|| (i / group, p.read(candidates, i))));
    winners
}
