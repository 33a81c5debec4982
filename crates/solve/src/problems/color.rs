//! The problem `color`.

use pram::machine::Native;
use pram::structure::{Coloring, color_intervals, color_trapezoids};
use pram_formats::{Kind, Shapes};
use pram_verify::structure::check_coloring;

use super::entry::{Entry, LINEAR, Problem, shapes};
use crate::answer::{Answer, BED, CSV, JSON, TEXT, TSV, Table};
use crate::failure::Result;
use crate::input::Records;
use crate::job::{Job, trapezoid_rows};
use crate::settings::{Choice, Setting, Takes};

pub(super) const ENTRY: Entry = Entry {
    name: "color",
    about: "The fewest colours that keep neighbours apart: rooms, lanes or layers",
    details: "Takes trapezoids, intervals or a permutation. Colours are numbered from 1. JSON also gives a clique \
        of as many mutual neighbours, which proves that no fewer will do.",
    example: "pram color reads.bed -o lanes.bed",
    kinds: LINEAR,
    formats: &[TEXT, CSV, TSV, JSON, BED],
    settings: &[ALGORITHM],
    build: |options| Box::new(Color { algorithm: options.choice(&ALGORITHM) }),
};

const ALGORITHM: Setting = Setting::new("algorithm", Takes::OneOf(|| CHOICES.into()), "The algorithm");

const CHOICES: [Choice; 3] = [
    Choice::new("auto", "The fastest for the input"),
    Choice::new("parallel", "The PRAM program for intervals, and the sweep for other kinds"),
    Choice::new("sequential", "Felsner, Müller and Wernisch's sweep"),
];

#[derive(Debug)]
struct Color {
    algorithm: &'static str,
}

impl Problem for Color {
    fn solve(&self, records: Records, job: &Job) -> Result<Answer> {
        let shapes = shapes(records, job)?;
        let are_intervals = shapes.kind() == Kind::Interval;
        let (Coloring { colors, clique, .. }, kept) = if are_intervals && self.algorithm != "sequential" {
            let (model, kept) = job.rank(shapes, Shapes::arc_model)?;
            (job.solve(move || color_intervals(&mut Native::new(), &model)).expect("no interval wraps"), kept)
        } else {
            let (model, kept) = job.rank(shapes, Shapes::trapezoid_model)?;
            (job.solve(move || color_trapezoids(&model)), kept)
        };
        job.check_rows(kept, |shapes| check_coloring(&trapezoid_rows(shapes), &colors, &clique))?;
        let count = clique.len();
        let mut answer = Answer::new(Table::Colors { colors, clique }).number("colors", count);
        if self.algorithm == "parallel" && !are_intervals {
            answer
                .warnings
                .push("--algorithm parallel has no effect, since only intervals have such a one".into());
        }
        Ok(answer)
    }
}
