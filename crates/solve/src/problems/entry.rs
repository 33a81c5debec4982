//! What every problem provides, and the parts that several share.

use std::fmt::{self, Debug};
use std::sync::Arc;

use pram_formats::{Kind, Shapes};

use super::grouping::{BY, DISTANCE};
use crate::answer::{Answer, CSV, JSON, LINES, NPY, OutputFormat, TEXT, TSV};
use crate::failure::Result;
use crate::input::{Edges, Records};
use crate::job::Job;
use crate::settings::{Choice, Options, Setting, Takes};

/// A row of the table of problems.
pub struct Entry {
    pub name: &'static str,
    /// What it finds, in one line with no full stop.
    pub about: &'static str,
    /// The rest of its help.
    pub details: &'static str,
    /// A command line that uses it.
    pub example: &'static str,
    pub kinds: &'static [Kind],
    /// The first is the default.
    pub formats: &'static [OutputFormat],
    pub(crate) settings: &'static [Setting],
    pub(crate) build: fn(&Options) -> Box<dyn Problem>,
}

pub(crate) const CHECK: Setting =
    Setting::flag("check", "Run the independent checker on the answer before printing it");

impl Entry {
    /// Its own options, those of any problem on intervals, and those that every problem has.
    pub fn settings(&self) -> impl Iterator<Item = &'static Setting> + use<> {
        let grouping: &[Setting] = if self.kinds.contains(&Kind::Interval) { &[BY, DISTANCE] } else { &[] };
        self.settings.iter().chain(grouping).chain([&CHECK])
    }
}

impl Debug for Entry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}

/// A problem with its options. Its `Debug` form holds every one that can change an answer.
pub(crate) trait Problem: Debug + Send + Sync {
    /// The kind to assume when nothing else gives one.
    fn default_kind(&self) -> Option<Kind> {
        None
    }

    /// Whether the answer depends on the rows' weights.
    fn uses_weights(&self) -> bool {
        false
    }

    /// Whether the answer is made of the intervals' own coordinates.
    fn uses_spans(&self) -> bool {
        false
    }

    /// Whether it does better with a graph's edges as they were listed than with adjacency lists.
    fn prefers_edges(&self) -> bool {
        false
    }

    /// A sentence for each option that was given and can have no effect.
    fn warnings(&self) -> Vec<String> {
        Vec::new()
    }

    /// Ranks, solves and checks records of one of its entry's kinds.
    fn solve(&self, records: Records, job: &Job) -> Result<Answer>;

    /// [`solve`](Self::solve), for a problem that [prefers edges](Self::prefers_edges).
    fn solve_edges(&self, edges: Edges, job: &Job) -> Result<Answer> {
        self.solve(job.progress.phase("list", || edges.into_records()), job)
    }
}

pub(super) const LINEAR: &[Kind] = &[Kind::Trapezoid, Kind::Interval, Kind::Permutation];

pub(super) const SELECTIONS: &[OutputFormat] = &[TEXT, CSV, TSV, JSON, LINES];
pub(super) const TABLES: &[OutputFormat] = &[TEXT, CSV, TSV, JSON];
pub(super) const FORESTS: &[OutputFormat] = &[TEXT, CSV, TSV, JSON, NPY];

/// The rows, for a problem whose entry lists no kind of graph.
pub(super) fn shapes(records: Records, job: &Job) -> Result<Arc<Shapes>> {
    match records {
        Records::Shapes(shapes) => Ok(shapes),
        _ => Err(job.refuse("it is a graph", "give a geometric model")),
    }
}

/// The `--algorithm` of a problem that has only a sequential one, so that a script can pass it to any command.
#[derive(Debug)]
pub(super) struct OnlySequential(&'static str);

impl OnlySequential {
    pub(super) const SETTING: Setting = Setting::new(
        "algorithm",
        Takes::OneOf(|| ["auto", "parallel", "sequential"].map(|name| Choice::new(name, "")).into()),
        "There is one algorithm for each kind, which is sequential: all three values run it",
    );

    pub(super) fn new(options: &Options) -> Self {
        Self(options.choice(&Self::SETTING))
    }

    pub(super) fn warnings(&self) -> Vec<String> {
        let warning =
            "--algorithm parallel has no effect, since this command has only a sequential algorithm";
        Vec::from_iter((self.0 == "parallel").then(|| warning.into()))
    }
}
