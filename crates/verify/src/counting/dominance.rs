//! For each of some points, the greatest value among the points of another set that it dominates.
//!
//! This is Bentley's "Multidimensional divide-and-conquer": O(n log^k n) for k keys.

pub(super) const KEYS: usize = 7;

/// Comparing every pair is faster than dividing, when one side has no more points than this.
const FEW: usize = 12;

#[derive(Clone, Copy)]
pub(super) struct Point {
    pub(super) keys: [i64; KEYS],
    pub(super) value: i64,
    pub(super) row: usize,
}

/// Raises each target's value to that of any source whose keys, from `key` on, are all at most the target's. Both
/// slices are permuted. The recursion is O(k log n) deep.
pub(super) fn raise(sources: &mut [Point], targets: &mut [Point], key: usize) {
    let Some(top) = sources.iter().map(|source| source.value).max() else { return };
    if key == KEYS {
        return targets.iter_mut().for_each(|target| target.value = target.value.max(top));
    }
    let least = sources.iter().fold(i64::MAX, |least, source| least.min(source.keys[key]));
    let targets = those(targets, |target| target.value < top && target.keys[key] >= least);
    let Some(bottom) = targets.iter().map(|target| target.value).min() else { return };
    let greatest = targets.iter().fold(i64::MIN, |greatest, target| greatest.max(target.keys[key]));
    let sources = those(sources, |source| source.value > bottom && source.keys[key] <= greatest);
    if sources.len().min(targets.len()) <= FEW {
        for target in targets {
            for source in &*sources {
                if source.value > target.value && (key..KEYS).all(|k| source.keys[k] <= target.keys[k]) {
                    target.value = source.value;
                }
            }
        }
        return;
    }
    let highest = sources.iter().fold(i64::MIN, |highest, source| highest.max(source.keys[key]));
    if targets.iter().all(|target| target.keys[key] >= highest) {
        return raise(sources, targets, key + 1);
    }
    let mut keys = Vec::from_iter(sources.iter().chain(&*targets).map(|point| point.keys[key]));
    let median = *keys.select_nth_unstable((sources.len() + targets.len()) / 2).1;
    drop(keys);
    let at = |point: &Point| point.keys[key].cmp(&median);
    raise(those(sources, |it| at(it).is_le()), those(targets, |it| at(it).is_ge()), key + 1);
    raise(those(sources, |it| at(it).is_lt()), those(targets, |it| at(it).is_lt()), key);
    raise(those(sources, |it| at(it).is_gt()), those(targets, |it| at(it).is_gt()), key);
}

/// Moves the points that pass `test` to the front, and returns them.
fn those(points: &mut [Point], test: impl Fn(&Point) -> bool) -> &mut [Point] {
    let mut len = 0;
    for at in 0..points.len() {
        if test(&points[at]) {
            if at > len {
                points.swap(len, at);
            }
            len += 1;
        }
    }
    &mut points[..len]
}
