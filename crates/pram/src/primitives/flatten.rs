//! One vector from many runs of any lengths. The output is cut into equal blocks, so a long run is shared out.

use super::blocks::{self, BLOCK, Cells};
use super::{Scan, monoid};

/// The items of all `pieces`, in order.
///
/// ```
/// assert_eq!(pram::primitives::flatten(&[vec![1, 2], vec![], vec![3]]), [1, 2, 3]);
/// ```
pub fn flatten<T: Clone + Send + Sync>(pieces: &[impl AsRef<[T]> + Sync]) -> Vec<T> {
    let piece = |i: usize| (pieces[i].as_ref().len(), pieces[i].as_ref());
    expand(pieces.len(), piece, |piece, at| piece[at].clone())
}

/// Flattens runs that need not exist. `run(0..len)` gives each run's length and a value that describes it, and
/// `item` gives the run's items from that value and their places in it.
///
/// ```
/// let runs = [(2, 'a'), (0, 'b'), (3, 'c')];
/// assert_eq!(pram::primitives::expand(3, |i| runs[i], |&letter, _| letter), ['a', 'a', 'c', 'c', 'c']);
/// ```
pub fn expand<R: Send + Sync, T: Send>(
    len: usize,
    run: impl Fn(usize) -> (usize, R) + Sync,
    item: impl Fn(&R, usize) -> T + Sync,
) -> Vec<T> {
    let runs = blocks::tabulate(len, run);
    // A total that saturates is refused by the allocator, where one that wrapped would be believed.
    let lengths = Scan::inclusive(monoid(0, |x: &usize, y| x.saturating_add(*y)));
    let (ends, total) = lengths.map(len, |i| runs[i].0, |_, end| end);
    let fill = |block: usize, cells: &mut Cells<'_, T>| {
        let mut at = block * BLOCK;
        let mut number = ends.partition_point(|&end| end <= at);
        while cells.len() > 0 {
            let ((length, run), rest) = (&runs[number], ends[number] - at);
            let count = rest.min(cells.len());
            cells.extend(count, |offset| item(run, length - rest + offset));
            (at, number) = (at + count, number + 1);
        }
    };
    blocks::build(total, &fill)
}
