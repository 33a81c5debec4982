//! The structure of a graph: its checkers and differential tests.

use crate::Entry;

pub(crate) fn entries() -> Vec<Entry> {
    Vec::new()
}
