//! Merging: each block of the output finds its part of both inputs by binary search.

use super::blocks::{self, BLOCK, Cells};

/// Merges two slices that ascend by `key`. Of equal items, `left`'s come first.
///
/// If a slice does not ascend, the result has the right length and unspecified items.
///
/// ```
/// let merged = pram::primitives::merge(&["a", "ccc"], &["b", "dd"], |word| word.len());
/// assert_eq!(merged, ["a", "b", "dd", "ccc"]);
/// ```
pub fn merge<T: Clone + Send + Sync, K: Ord>(
    left: &[T],
    right: &[T],
    key: impl Fn(&T) -> K + Sync,
) -> Vec<T> {
    let fill = |block: usize, cells: &mut Cells<'_, T>| {
        merge_part([left, right], block * BLOCK, cells, &|x, y| key(x) <= key(y));
    };
    let len = left.len() + right.len();
    blocks::build(len, &fill)
}

/// Fills `cells` with the items of the merge that follow its first `before`. `goes_first` is asked of an item
/// of `left` and one of `right`.
#[inline(always)]
pub(super) fn merge_part<T: Clone>(
    [left, right]: [&[T]; 2],
    before: usize,
    cells: &mut Cells<'_, T>,
    goes_first: &impl Fn(&T, &T) -> bool,
) {
    let (mut from_left, mut most) = (before.saturating_sub(right.len()), before.min(left.len()));
    while from_left < most {
        let middle = from_left.midpoint(most);
        if goes_first(&left[middle], &right[before - 1 - middle]) {
            from_left = middle + 1
        } else {
            most = middle
        }
    }
    let (mut i, mut j) = (from_left, before - from_left);
    cells.extend(cells.len(), move |_| {
        let (item, is_left) = match (left.get(i), right.get(j)) {
            (Some(x), Some(y)) => {
                let is_left = goes_first(x, y);
                (std::hint::select_unpredictable(is_left, x, y), is_left)
            }
            (Some(x), None) => (x, true),
            _ => (&right[j], false),
        };
        (i, j) = (i + usize::from(is_left), j + usize::from(!is_left));
        item.clone()
    });
}
