//! What tells one array from every other, and names it in conflicts, traces and panics.

use std::cell::Cell;
use std::fmt;
use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

static NEXT: AtomicU64 = AtomicU64::new(0);

/// An array's serial number, above two flags.
#[derive(Clone, Copy, Debug)]
pub(super) struct Id(u64);

impl Id {
    const SCRATCH: u64 = 1;
    const SLICE: u64 = 2;

    /// A number above all that were given out before, by which the simulator tells an array's age.
    pub(super) fn latest() -> Self {
        Self(NEXT.fetch_add(1, Relaxed) << 2)
    }

    /// Any unused number. Threads take them in batches, since a recursion makes arrays on all of them at once.
    pub(super) fn any() -> Self {
        const BATCH: u64 = 1 << 12;
        thread_local!(static OWN: Cell<(u64, u64)> = const { Cell::new((0, 0)) });
        let (mut next, mut end) = OWN.get();
        if next == end {
            next = NEXT.fetch_add(BATCH, Relaxed);
            end = next + BATCH;
        }
        OWN.set((next + 1, end));
        Self(next << 2)
    }

    #[inline(always)]
    pub(super) fn number(self) -> u64 {
        self.0 >> 2
    }
}

/// An array's number and name.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tag<'a> {
    pub(super) id: Id,
    pub(super) name: &'a str,
}

impl<'a> Tag<'a> {
    pub(super) fn new(name: &'a str) -> Self {
        Self { id: Id::latest(), name }
    }

    /// For the working array of the primitive whose result is `name`.
    pub(super) fn scratch(name: &'a str) -> Self {
        Self { id: Id(Id::latest().0 | Id::SCRATCH), name }
    }

    #[inline(never)]
    pub(super) fn owned_name(self) -> Box<str> {
        self.name.into()
    }

    pub(super) fn is_scratch(self) -> bool {
        self.id.0 & Id::SCRATCH != 0
    }

    #[inline(always)]
    pub(super) fn sliced(self) -> Self {
        Self { id: Id(self.id.0 | Id::SLICE), ..self }
    }

    /// The panic for `cell` of a view that has `cells` of the array.
    #[cold]
    #[track_caller]
    pub(super) fn out_of_range(self, who: Option<usize>, did: &str, cell: usize, cells: Range<usize>) -> ! {
        let who = who.map_or_else(|| "a processor".to_owned(), |number| format!("processor {number}"));
        let part = if self.id.0 & Id::SLICE == 0 { String::new() } else { format!("[{cells:?}]") };
        panic!("{who} {did} {self}{part}[{cell}], which has {} cells", cells.len())
    }
}

impl fmt::Display for Tag<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.name, if self.is_scratch() { " (working)" } else { "" })
    }
}
