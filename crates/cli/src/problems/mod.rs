//! The commands that turn one input into one answer. `batch` and `draw` can run any of them.

mod chain;
mod complement;
mod components;
mod count;
mod dfs;
mod heaviest;
mod info;
mod lcst;
mod matching;
mod modules;
mod scc;
mod spanning;
mod tree;

use std::fmt::{self, Debug};
use std::sync::Arc;

use clap::{ArgMatches, Args, Command};
pub(crate) use complement::List;
use pram_formats::{Kind, Shapes};

use crate::answer::{Answer, BED, LINES, NPY};
use crate::failure::Result;
use crate::input::Records;
use crate::job::Job;
use crate::output::{CSV, JSON, OutputFormat, TEXT, TSV};

/// Every problem, with the kinds it takes and the formats it writes, in the order of the help.
pub(crate) const ALL: &[Entry] = &[
    entry::<tree::Tree>("tree", Kind::ALL, FORESTS),
    entry::<components::Components>("components", Kind::ALL, &[TEXT, CSV, TSV, JSON, BED]),
    entry::<dfs::Dfs>("dfs", SEARCHABLE, FORESTS),
    entry::<scc::Scc>("scc", &[Kind::Digraph, Kind::Graph], TABLES),
    entry::<count::Count>("count", LINEAR, TABLES),
    entry::<heaviest::IndependentSet>("independent-set", LINEAR, SELECTIONS),
    entry::<heaviest::Cover>("cover", LINEAR, SELECTIONS),
    entry::<chain::Chain>("chain", &[Kind::Trapezoid], SELECTIONS),
    entry::<matching::Matching>("matching", LINEAR, TABLES),
    entry::<modules::Modules>("modules", UNDIRECTED, TABLES),
    entry::<lcst::Lcst>("lcst", &[Kind::Graph, Kind::Interval, Kind::Arc], FORESTS),
    entry::<info::Info>("info", Kind::ALL, TABLES),
];

const LINEAR: &[Kind] = &[Kind::Trapezoid, Kind::Interval, Kind::Permutation];
const SEARCHABLE: &[Kind] = &[Kind::Trapezoid, Kind::Interval, Kind::Permutation, Kind::Graph, Kind::Digraph];
const UNDIRECTED: &[Kind] =
    &[Kind::CircleTrapezoid, Kind::Trapezoid, Kind::Arc, Kind::Interval, Kind::Permutation, Kind::Graph];

const SELECTIONS: &[OutputFormat] = &[TEXT, CSV, TSV, JSON, LINES];
const TABLES: &[OutputFormat] = &[TEXT, CSV, TSV, JSON];
const FORESTS: &[OutputFormat] = &[TEXT, CSV, TSV, JSON, NPY];

/// A problem's own options, whose doc comment is its help.
pub(crate) trait Problem: Debug + Send + Sync {
    /// The kind to assume when nothing else gives one.
    fn default_kind(&self) -> Option<Kind> {
        None
    }

    /// Whether the answer depends on the rows' weights.
    fn uses_weights(&self) -> bool {
        false
    }

    /// A sentence for each option that was given and can have no effect.
    fn warnings(&self) -> Vec<String> {
        Vec::new()
    }

    /// Ranks, solves and checks records of one of its entry's kinds.
    fn solve(&self, records: Records, job: &Job) -> Result<Answer>;
}

pub(crate) struct Entry {
    pub(crate) name: &'static str,
    pub(crate) kinds: &'static [Kind],
    pub(crate) formats: &'static [OutputFormat],
    pub(crate) options: fn(Command) -> Command,
    pub(crate) parse: fn(&ArgMatches) -> clap::error::Result<Box<dyn Problem>>,
}

const fn entry<P: Problem + Args + 'static>(
    name: &'static str,
    kinds: &'static [Kind],
    formats: &'static [OutputFormat],
) -> Entry {
    let parse = |matches: &ArgMatches| Ok(Box::new(P::from_arg_matches(matches)?) as Box<dyn Problem>);
    Entry { name, kinds, formats, options: P::augment_args, parse }
}

pub(crate) fn named(name: &str) -> Option<&'static Entry> {
    ALL.iter().find(|entry| entry.name == name)
}

impl Debug for Entry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}

/// The rows, for a problem whose entry lists no kind of graph.
fn shapes(records: Records, job: &Job) -> Result<Arc<Shapes>> {
    match records {
        Records::Shapes(shapes) => Ok(shapes),
        _ => Err(job.refuse("it is a graph", "give a geometric model")),
    }
}

/// The `--algorithm` of a problem that has only a sequential one, so that a script can pass it to any command.
#[derive(Args, Debug)]
struct OnlySequential {
    /// There is one algorithm for each kind, which is sequential: all three values run it
    #[arg(long, value_name = "NAME", default_value = "auto", value_parser = ["auto", "parallel", "sequential"])]
    algorithm: String,
}

impl OnlySequential {
    fn warnings(&self) -> Vec<String> {
        let warning =
            "--algorithm parallel has no effect, since this command has only a sequential algorithm";
        Vec::from_iter((self.algorithm == "parallel").then(|| warning.into()))
    }
}
