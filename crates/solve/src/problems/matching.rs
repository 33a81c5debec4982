//! The problem `matching`.

use pram::matching::{ghosh_pal_greedy, maximum_matching};
use pram_formats::Shapes;
use pram_verify::trapezoid::{check_matching, check_maximum_matching};

use super::entry::{Entry, LINEAR, Problem, TABLES, shapes};
use crate::answer::{Answer, Table};
use crate::failure::Result;
use crate::input::Records;
use crate::job::{Job, trapezoid_rows};
use crate::settings::{Choice, Setting, Takes};

pub(super) const ENTRY: Entry = Entry {
    name: "matching",
    about: "A maximum matching, with a Tutte–Berge barrier that proves it maximum",
    details: "Takes trapezoids, intervals or a permutation. The barrier is in the JSON output.",
    example: "pram matching shifts.csv --kind interval --check",
    kinds: LINEAR,
    formats: TABLES,
    settings: &[ALGORITHM],
    build: |options| Box::new(Matching { is_greedy: options.choice(&ALGORITHM) == "ghosh-pal" }),
};

#[derive(Debug)]
struct Matching {
    is_greedy: bool,
}

const ALGORITHM: Setting = Setting::new("algorithm", Takes::OneOf(|| CHOICES.into()), "The algorithm");

const CHOICES: [Choice; 4] = [
    Choice::new("auto", "The exact algorithm"),
    Choice::new("parallel", "The exact algorithm, of which only the ranking is parallel"),
    Choice::new("sequential", "The exact algorithm").or("exact"),
    Choice::new("ghosh-pal", "Ghosh and Pal's greedy. Inexact: it can miss edges, and it has no barrier")
        .or("greedy"),
];

impl Problem for Matching {
    fn solve(&self, records: Records, job: &Job) -> Result<Answer> {
        let shapes = shapes(records, job)?;
        let (edges, barrier) = if self.is_greedy {
            let rows = trapezoid_rows(&shapes);
            let edges = job.solve(|| ghosh_pal_greedy(&rows)).map_err(|error| shapes.explain(error))?;
            job.check(|| check_matching(&rows, &edges))?;
            (edges, None)
        } else {
            let (model, kept) = job.rank(shapes, Shapes::trapezoid_model)?;
            let matching = job.solve(move || maximum_matching(&model));
            let (edges, barrier) = (matching.edges(), matching.barrier());
            job.check_rows(kept, |shapes| check_maximum_matching(&trapezoid_rows(shapes), edges, barrier))?;
            (edges.to_vec(), Some(barrier.to_vec()))
        };
        let (size, exact) = (edges.len(), barrier.is_some());
        Ok(Answer::new(Table::Matching { edges, barrier }).number("size", size).flag("exact", exact))
    }
}
