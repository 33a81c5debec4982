//! Shared memory: arrays that only a [`Processor`] can read.

use std::fmt::Debug;

use super::engine::{Engine, Probe};
use super::tag::{Id, Tag};
use super::{View, ViewMut};

/// What a cell of shared memory can hold.
pub trait Value: Clone + Debug + PartialEq + Send + Sync {}

impl<T: Clone + Debug + PartialEq + Send + Sync> Value for T {}

/// A named array in shared memory.
///
/// It has no indexing, so that no access can escape the simulator: use [`Processor::read`] inside a step
/// and [`Machine::get`](super::Machine::get) between steps.
#[derive(Debug)]
pub struct Array<T> {
    id: Id,
    name: Box<str>,
    pub(super) cells: Vec<T>,
}

impl<T> Array<T> {
    pub(super) fn new(tag: Tag<'_>, cells: Vec<T>) -> Self {
        Self { id: tag.id, name: tag.owned_name(), cells }
    }

    /// The number of cells.
    pub fn len(&self) -> usize {
        self.cells.len()
    }

    /// Whether there is no cell.
    pub fn is_empty(&self) -> bool {
        self.cells.is_empty()
    }

    /// A borrowed form that can be copied.
    #[inline(always)]
    pub fn view(&self) -> View<'_, T> {
        View { tag: Tag { id: self.id, name: &self.name }, start: 0, cells: &self.cells }
    }

    /// A borrowed form that can be split, so that calls side by side each write a part.
    pub fn view_mut(&mut self) -> ViewMut<'_, T> {
        ViewMut { tag: Tag { id: self.id, name: &self.name }, start: 0, cells: &mut self.cells }
    }

    /// Takes the contents out of the machine, as an algorithm's output.
    pub fn into_vec(self) -> Vec<T> {
        self.cells
    }
}

impl<'a, T> From<&'a Array<T>> for View<'a, T> {
    #[inline(always)]
    fn from(array: &'a Array<T>) -> Self {
        array.view()
    }
}

/// A value of which every processor has a copy of its own. See [`Machine::broadcast`](super::Machine::broadcast).
#[derive(Debug)]
pub struct Broadcast<T> {
    pub(super) value: T,
    /// Empty on the native machine, where a shared cache line is the broadcast.
    pub(super) copies: Array<T>,
}

/// One processor, for the length of one step.
#[expect(private_bounds, reason = "every `Machine` meets the bound")]
pub struct Processor<M: Engine> {
    pub(super) probe: M::Probe,
}

#[expect(private_bounds, reason = "every `Machine` meets the bound")]
impl<M: Engine> Processor<M> {
    /// What `array[cell]` held before this step. Panics if `cell` is out of range.
    #[inline(always)]
    #[track_caller]
    pub fn read<'a, T: Value + 'a>(&self, array: impl Into<View<'a, T>>, cell: usize) -> T {
        let array = array.into();
        let Some(value) = array.cells.get(cell) else { self.probe.missed(array, cell) };
        self.probe.read(array, cell);
        value.clone()
    }

    /// This processor's copy of a broadcast value. The simulator panics if the broadcast did not reach it.
    #[inline(always)]
    #[track_caller]
    pub fn receive<T: Value>(&self, broadcast: &Broadcast<T>) -> T {
        match self.probe.processor() {
            Some(own) => self.read(&broadcast.copies, own),
            None => broadcast.value.clone(),
        }
    }
}
