//! The table of PRAM programs: each with its stated bounds, its input, its sequential baseline and its test.
//!
//! `pram simulate`, `pram scale` and `pram verify` all run from this, so a program is entered once and compiled in
//! this crate alone. To add one, add an [`Algorithm`] to one of the lists that [`all`] joins.

mod bounds;
mod cases;
mod classics;
mod course;
mod course_inputs;
mod inputs;
mod job;
mod outcome;
mod papers;
mod primitives;

use cases::Test;
pub use inputs::{Contents, Form, Given, MAX_GENERATED, Origin, Refusal, Takes};
pub use job::Job;
pub use outcome::{Items, Outcome};
pub use papers::MODULUS;
use pram::machine::Model;

use crate::Entry;

type Result<T> = std::result::Result<T, Refusal>;

/// The simulator's limit for an algorithm of linear work. Each limit is a run of seconds, not minutes.
const LINEAR: usize = 1 << 24;

#[derive(Debug)]
pub struct Algorithm {
    pub name: &'static str,
    pub about: &'static str,
    /// The weakest model that works on every input.
    pub model: Model,
    /// The model that its source claims, if that is another.
    pub claimed_model: Option<Model>,
    pub work: &'static str,
    pub depth: &'static str,
    /// What the bounds assume.
    pub proviso: Option<&'static str>,
    /// A phase that the bounds leave out, since the source is given what it computes.
    pub uncounted_phase: Option<&'static str>,
    pub takes: Takes,
    /// The most items, shapes or vertices that the simulator is given, and the default size of a timed run.
    pub limit: usize,
    /// The name of the sequential baseline.
    pub baseline: &'static str,
    /// Whether its trace has a drawing of the model beside it.
    pub is_drawn: bool,
    job: fn(&Origin) -> Result<Job>,
    test: Test,
}

/// An optimal EREW algorithm on numbers. The entries say how they differ from it.
const OPTIMAL: Algorithm = Algorithm {
    name: "",
    about: "",
    model: Model::Erew,
    claimed_model: None,
    work: "O(n)",
    depth: "O(log n)",
    proviso: None,
    uncounted_phase: None,
    takes: inputs::NUMBERS,
    limit: LINEAR,
    baseline: "a loop",
    is_drawn: false,
    job: |_| unreachable!("every entry has a job of its own"),
    test: Test::OfProblem(""),
};

impl Algorithm {
    /// Builds the input, and refuses one that does not suit the algorithm. Given contents must be of its [`Form`].
    pub fn prepare(&self, origin: &Origin) -> Result<Job> {
        match *origin {
            Origin::Generated { n, .. } if n > MAX_GENERATED => {
                Err(origin.refuse(format!("{n} is more than the limit of {MAX_GENERATED}"), "ask for fewer"))
            }
            _ => (self.job)(origin),
        }
    }
}

/// The lists are statics: a constant's closures would be compiled again in every crate that calls this.
pub fn all() -> impl Iterator<Item = &'static Algorithm> {
    [primitives::ALL, classics::ALL, course::ALL, papers::ALL].into_iter().flatten()
}

pub fn find(name: &str) -> Option<&'static Algorithm> {
    all().find(|algorithm| algorithm.name == name)
}

/// The rows that the programs add to [`table`](crate::table).
pub(crate) fn entries() -> Vec<Entry> {
    all().filter_map(cases::entry).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_program_has_one_name_and_a_row_in_the_table() {
        let table = crate::table();
        for algorithm in all() {
            assert_eq!(all().filter(|other| other.name == algorithm.name).count(), 1, "{}", algorithm.name);
            let (Test::OfProblem(row) | Test::OfJob(row, ..) | Test::Own(row, ..)) = algorithm.test;
            assert_eq!(table.iter().filter(|entry| entry.name() == row).count(), 1, "{}", algorithm.name);
        }
    }
}
