//! The problems, each of which turns one input into one answer. A new one is a file here and a line in [`ALL`].

mod chain;
mod color;
mod complement;
mod components;
mod count;
mod cuts;
mod dfs;
mod entry;
pub(crate) mod grouping;
mod heaviest;
mod info;
mod lcst;
mod matching;
mod modules;
mod recurrence;
mod scc;
mod spanning;
mod tree;
pub(crate) mod weight;

pub use entry::Entry;
pub(crate) use entry::{CHECK, Problem};

/// Every problem, in the order of the help.
pub static ALL: &[Entry] = &[
    tree::ENTRY,
    components::ENTRY,
    dfs::ENTRY,
    scc::ENTRY,
    count::ENTRY,
    heaviest::INDEPENDENT_SET,
    heaviest::COVER,
    chain::ENTRY,
    color::ENTRY,
    cuts::ENTRY,
    matching::ENTRY,
    modules::ENTRY,
    lcst::ENTRY,
    info::ENTRY,
];

pub fn named(name: &str) -> Option<&'static Entry> {
    ALL.iter().find(|entry| entry.name == name)
}
