//! Checks counts, heaviest independent sets and lightest covers against the raw rows.
//!
//! Give an interval as the row `[s, e, s, e]`, and the `i`th value `v` of a permutation as `[i, i, v, v]`.

mod brute;
mod chain_entries;
mod chains;
mod counts;
mod dominance;
mod entries;
mod selection;
#[cfg(test)]
mod tests;
mod thin;
#[cfg(test)]
mod transfer_tests;
mod twin;

pub use chains::check_anchor_chain;
pub use counts::check_counts;
pub use selection::{CheckedWeight, check_heaviest_independent_set, check_lightest_vertex_cover};

pub(crate) fn entries() -> Vec<crate::Entry> {
    entries::entries().into_iter().chain(chain_entries::entries()).collect()
}
