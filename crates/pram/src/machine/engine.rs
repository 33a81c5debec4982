//! The seal on [`Machine`](super::Machine), and what each machine does when a processor reads.

use super::{Value, View};

/// Watches a processor's reads.
pub(crate) trait Probe {
    /// The running processor, if the machine knows it.
    fn processor(&self) -> Option<usize>;

    /// The panic for a read of a cell that does not exist.
    #[track_caller]
    fn missed<T>(&self, array: View<'_, T>, cell: usize) -> !;

    /// A read of a cell that exists.
    #[track_caller]
    fn read<T: Value>(&self, array: View<'_, T>, cell: usize);
}

/// A machine of this crate.
pub(crate) trait Engine: Sized {
    type Probe: Probe;
}
