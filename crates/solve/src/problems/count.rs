//! The problem `count`.

use std::sync::Arc;

use pram::counting::{self, CountError, CountOptions, Counts, MAX_MODULUS, Precision, Variant, count};
use pram::structure::{CircleError, CircleOptions, count_arcs};
use pram_formats::{Kind, Shapes};
use pram_verify::counting::check_counts;
use pram_verify::structure::check_arc_counts;
use rayon::prelude::*;

use super::entry::{Entry, Problem, TABLES, shapes};
use super::recurrence;
use crate::answer::{Answer, Table};
use crate::failure::{Failure, Result};
use crate::input::Records;
use crate::job::{Job, trapezoid_rows};
use crate::settings::{self, Setting, Takes};

/// Counts of fewer bits in all are printed in less time than the pool takes to wake.
const PRINTED_IN_PARALLEL_FROM: u64 = 1 << 17;

pub(super) const ENTRY: Entry = Entry {
    name: "count",
    about: "Count the independent sets, which are as many as the vertex covers",
    details: "Takes trapezoids, intervals, a permutation or arcs. Gives the independence and vertex cover numbers, the \
        number of independent sets with the empty one, and the number of maximum ones. Counts are exact by \
        default.",
    example: "pram count anchors.csv --kind trapezoid --modulus 1000000007",
    kinds: &[Kind::Trapezoid, Kind::Interval, Kind::Permutation, Kind::Arc],
    formats: TABLES,
    settings: &[MODULUS, APPROXIMATE, POLYNOMIAL, NO_LIMIT, recurrence::ALGORITHM],
    build: |options| {
        Box::new(Count {
            modulus: options.text(&MODULUS).and_then(|text| modulus(text).ok()),
            approximate: options.has(&APPROXIMATE),
            polynomial: options.has(&POLYNOMIAL),
            no_limit: options.has(&NO_LIMIT),
            variant: recurrence::variant(options),
        })
    },
};

const MODULUS: Setting = Setting::new(
    "modulus",
    Takes::Text("M", |text| modulus(text).map(drop).map_err(String::from)),
    "Count modulo M, from 2 to 2^63, prime or not. It may be written as 1e9+7 or 2^61-1",
);
const APPROXIMATE: Setting =
    Setting::flag("approximate", "Give the counts' leading digits and magnitude, at any size")
        .excluding("modulus");
const POLYNOMIAL: Setting =
    Setting::flag("polynomial", "Also count the sets of each size: the independence polynomial");
const NO_LIMIT: Setting =
    Setting::flag("no-limit", "Lift the limit on the work of an exact count, or of any count of arcs");

#[derive(Debug)]
struct Count {
    modulus: Option<u64>,
    approximate: bool,
    polynomial: bool,
    no_limit: bool,
    variant: Variant,
}

fn modulus(text: &str) -> std::result::Result<u64, &'static str> {
    let term = |text: &str| match text.split_once('^') {
        Some((base, power)) => base.parse::<i128>().ok()?.checked_pow(power.parse().ok()?),
        None => settings::count(text).ok()?.try_into().ok(),
    };
    let (main, offset) = text.find(['+', '-']).map_or((text, "0"), |at| text.split_at(at));
    let sum = || u64::try_from(term(main)?.checked_add(offset.parse().ok()?)?).ok();
    sum()
        .filter(|modulus| (2..=MAX_MODULUS).contains(modulus))
        .ok_or("expected a whole number from 2 to 2^63")
}

impl Problem for Count {
    fn solve(&self, records: Records, job: &Job) -> Result<Answer> {
        let shapes = shapes(records, job)?;
        let are_arcs = shapes.kind() == Kind::Arc;
        let counts = if are_arcs { self.on_circle(shapes, job) } else { self.on_line(shapes, job) }?;
        let mut numbers = vec![&counts.independent_sets, &counts.maximum_independent_sets];
        numbers.extend(counts.polynomial.iter().flatten());
        let mut numerals: Vec<_> = match counts.independent_sets {
            counting::Count::Exact(ref all)
                if all.bits() * numbers.len() as u64 >= PRINTED_IN_PARALLEL_FROM =>
            {
                job.progress.phase("digits", || numbers.par_iter().map(ToString::to_string).collect())
            }
            _ => numbers.iter().map(ToString::to_string).collect(),
        };
        let polynomial = self.polynomial.then(|| numerals.split_off(2));
        let answer = Answer::new(polynomial.map_or(Table::Facts, Table::Polynomial))
            .number("independence_number", counts.independence_number)
            .number("vertex_cover_number", counts.vertex_cover_number)
            .text("independent_sets", &numerals[0])
            .text("maximum_independent_sets", &numerals[1]);
        let mut answer =
            self.modulus.into_iter().fold(answer, |answer, modulus| answer.text("modulus", modulus));
        if self.no_limit && !are_arcs && self.precision() != Precision::Exact {
            answer.warnings.push("--no-limit has no effect, since only an exact count has a limit".into());
        }
        Ok(answer)
    }
}

impl Count {
    fn precision(&self) -> Precision {
        let unreduced = if self.approximate { Precision::Approximate } else { Precision::Exact };
        self.modulus.map_or(unreduced, Precision::Modulo)
    }

    fn on_line(&self, shapes: Arc<Shapes>, job: &Job) -> Result<Counts> {
        let (model, kept) = job.rank(shapes, Shapes::trapezoid_model)?;
        let advance = |done, total| job.progress.advance(done, total);
        let options = CountOptions::new()
            .precision(self.precision())
            .variant(self.variant)
            .polynomial(self.polynomial)
            .progress(&advance);
        let options = if self.no_limit { options.limit(u64::MAX) } else { options };
        let counts = job.solve(move || count(&model, &options)).map_err(|error| self.refusal(error, job))?;
        job.check_rows(kept, |shapes| check_counts(&trapezoid_rows(shapes), self.precision(), &counts))?;
        Ok(counts)
    }

    fn on_circle(&self, shapes: Arc<Shapes>, job: &Job) -> Result<Counts> {
        let (model, kept) = job.rank(shapes, Shapes::arc_model)?;
        let advance = |done, total| job.progress.advance(done, total);
        let options = CircleOptions::new().progress(&advance);
        let options = if self.no_limit { options.limit(u64::MAX) } else { options };
        let counts =
            job.solve(|| count_arcs(&model, self.precision(), self.polynomial, self.variant, &options));
        let counts = counts.map_err(|error| match error {
            CircleError::Count(error) => self.refusal(error, job),
            _ => job.refuse(error, "pass --no-limit to wait"),
        })?;
        job.check_rows(kept, |shapes| check_arc_counts(&shapes.rows(), self.precision(), &counts))?;
        Ok(counts)
    }

    fn refusal(&self, error: CountError, job: &Job) -> Failure {
        let fix = match error {
            CountError::TooLarge { .. } if self.polynomial => {
                "pass --modulus M or --approximate, which take a pass for every 8 coefficients, or --no-limit to wait"
            }
            CountError::TooLarge { .. } => "pass --modulus M or --approximate, or --no-limit to wait",
            CountError::TooWide(_) => "pass --algorithm auto",
            _ => "change the options",
        };
        job.refuse(error, fix)
    }
}
