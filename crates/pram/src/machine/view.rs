//! Borrowed arrays, and parts of them.

use std::ops::{Bound, Range, RangeBounds};

use super::tag::Tag;
use crate::memory;

/// A borrowed, read-only [`Array`](super::Array), or a part of one.
///
/// The cells of a part count from 0, and are still the array's: two parts that overlap can conflict, and a
/// conflict names the cell by its place in the whole array. Slicing costs nothing.
#[derive(Debug)]
pub struct View<'a, T> {
    pub(super) tag: Tag<'a>,
    /// The place of the first cell in the whole array.
    pub(super) start: usize,
    pub(super) cells: &'a [T],
}

impl<T> View<'_, T> {
    /// The number of cells.
    pub fn len(&self) -> usize {
        self.cells.len()
    }

    /// Whether there is no cell.
    pub fn is_empty(&self) -> bool {
        self.cells.is_empty()
    }

    /// The part in `range`. Panics if that is out of range.
    ///
    /// ```
    /// # use pram::machine::{Machine, Native};
    /// let m = &mut Native::new();
    /// let x = m.view("x", &[3, 1, 4, 1, 5]);
    /// assert_eq!(m.get(x.slice(2..), 0), 4);
    /// ```
    #[inline(always)]
    #[track_caller]
    #[must_use]
    pub fn slice(self, range: impl RangeBounds<usize>) -> Self {
        let range = within(range, self.tag.name, self.len());
        Self { tag: self.tag.sliced(), start: self.start + range.start, cells: &self.cells[range] }
    }

    /// The parts before `middle` and from it on. Panics if `middle` is past the end.
    #[inline(always)]
    #[track_caller]
    pub fn split_at(self, middle: usize) -> (Self, Self) {
        (self.slice(..middle), self.slice(middle..))
    }

    /// The cells of the whole array that this view has.
    #[inline(always)]
    pub(super) fn range(&self) -> Range<usize> {
        self.start..self.start + self.len()
    }
}

impl View<'_, u32> {
    /// For a step in which processor `i` reads `targets[stride * self[i]]`: starts loading into the cache what
    /// a later processor will read. This is a hint and no access, so neither machine counts or checks it.
    #[inline(always)]
    pub fn look_ahead<T>(self, i: usize, targets: View<'_, T>, stride: usize) {
        if let Some(&coming) = self.cells.get(i.wrapping_add(memory::LOOKAHEAD)) {
            memory::prefetch(targets.cells, stride.wrapping_mul(coming as usize));
        }
    }
}

impl<T> Clone for View<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for View<'_, T> {}

/// A borrowed [`Array`](super::Array), or a part of one, that [`Machine::update`](super::Machine::update) can write.
///
/// Calls side by side each take one part, and so leave their results in one array with no copy.
#[derive(Debug)]
pub struct ViewMut<'a, T> {
    pub(super) tag: Tag<'a>,
    pub(super) start: usize,
    pub(super) cells: &'a mut [T],
}

impl<'a, T> ViewMut<'a, T> {
    /// The number of cells.
    pub fn len(&self) -> usize {
        self.cells.len()
    }

    /// Whether there is no cell.
    pub fn is_empty(&self) -> bool {
        self.cells.is_empty()
    }

    /// The same cells, to read.
    #[inline(always)]
    pub fn view(&self) -> View<'_, T> {
        View { tag: self.tag, start: self.start, cells: self.cells }
    }

    /// The same cells, lent for a shorter time.
    #[inline(always)]
    pub fn view_mut(&mut self) -> ViewMut<'_, T> {
        ViewMut { tag: self.tag, start: self.start, cells: self.cells }
    }

    /// The part in `range`. Panics if that is out of range.
    #[inline]
    #[track_caller]
    #[must_use]
    pub fn slice(self, range: impl RangeBounds<usize>) -> Self {
        let range = within(range, self.tag.name, self.len());
        Self { tag: self.tag.sliced(), start: self.start + range.start, cells: &mut self.cells[range] }
    }

    /// The parts before `middle` and from it on. Panics if `middle` is past the end.
    #[inline]
    #[track_caller]
    pub fn split_at(self, middle: usize) -> (Self, Self) {
        within(..middle, self.tag.name, self.len());
        let (tag, start, (left, right)) = (self.tag.sliced(), self.start, self.cells.split_at_mut(middle));
        (Self { tag, start, cells: left }, Self { tag, start: start + middle, cells: right })
    }
}

#[inline(always)]
#[track_caller]
fn within(range: impl RangeBounds<usize>, name: &str, len: usize) -> Range<usize> {
    #[cold]
    #[inline(never)]
    #[track_caller]
    fn fail(start: usize, end: usize, name: &str, len: usize) -> ! {
        panic!("{start}..{end} is no part of a view of {name} that has {len} cells")
    }
    let start = match range.start_bound() {
        Bound::Included(&start) => start,
        Bound::Excluded(&start) => start.saturating_add(1),
        Bound::Unbounded => 0,
    };
    let end = match range.end_bound() {
        Bound::Included(&end) => end.saturating_add(1),
        Bound::Excluded(&end) => end,
        Bound::Unbounded => len,
    };
    if start > end || end > len {
        fail(start, end, name, len);
    }
    start..end
}

impl<'a, T> From<&'a ViewMut<'_, T>> for View<'a, T> {
    #[inline(always)]
    fn from(part: &'a ViewMut<'_, T>) -> Self {
        part.view()
    }
}
