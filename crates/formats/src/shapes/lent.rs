//! Rows that a caller holds in memory, such as a NumPy array, used where they lie.

use std::any::TypeId;
use std::fmt;
use std::panic::{RefUnwindSafe, UnwindSafe};

use super::{Item, Shapes, Storage};
use crate::text::LineMap;
use crate::{Kind, Names, Weights};

/// The unwinding bounds are there so that [`Shapes`] has them.
pub(crate) struct Bytes(Box<dyn AsRef<[u8]> + Send + Sync + UnwindSafe + RefUnwindSafe>);

impl Bytes {
    pub(super) fn get(&self) -> &[u8] {
        (*self.0).as_ref()
    }
}

impl fmt::Debug for Bytes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} bytes", self.get().len())
    }
}

impl Shapes {
    /// Rows of `T` laid flat in `bytes`, which are not copied. `name` stands for them in messages.
    ///
    /// Panics unless `T` is `u32`, `i32` or `i64`, the bytes are aligned whole rows, and each row has one weight.
    #[doc(hidden)]
    pub fn lent<T: bytemuck::Pod>(
        name: &str,
        kind: Kind,
        bytes: impl AsRef<[u8]> + Send + Sync + UnwindSafe + RefUnwindSafe + 'static,
        weights: Option<Weights>,
    ) -> Self {
        let item = match TypeId::of::<T>() {
            id if id == TypeId::of::<u32>() => Item::U32,
            id if id == TypeId::of::<i32>() => Item::I32,
            id if id == TypeId::of::<i64>() => Item::I64,
            _ => panic!("coordinates are u32, i32 or i64"),
        };
        let storage = Storage::Lent(Bytes(Box::new(bytes)), item);
        assert!(!kind.is_graph() && storage.len().is_multiple_of(kind.columns().len()), "not rows of {kind}");
        let shapes = Self { weights, file: name.into(), ..Self::stored(kind, storage, LineMap::default()) };
        let weighed = match &shapes.weights {
            Some(Weights::Exact { units, .. }) => units.len(),
            Some(Weights::Float(floats)) => floats.len(),
            None => shapes.len(),
        };
        assert_eq!(weighed, shapes.len(), "each row has one weight");
        shapes
    }
}

impl Names {
    /// Names each of `vertices` by its index in the caller's array, from 0.
    #[doc(hidden)]
    pub fn indices(vertices: u32) -> Self {
        Self::new((0..vertices).collect(), Default::default())
    }
}
