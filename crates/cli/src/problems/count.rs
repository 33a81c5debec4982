//! `pram count`.

use clap::builder::PossibleValue;
use pram::counting::{self, CountError, CountOptions, MAX_MODULUS, Precision, Variant, count};
use pram_formats::Shapes;
use pram_verify::counting::check_counts;
use rayon::prelude::*;

use super::{Problem, shapes};
use crate::answer::{Answer, Table};
use crate::failure::Result;
use crate::input::Records;
use crate::job::{Job, trapezoid_rows};
use crate::options::{self, one_of};

/// Counts of fewer bits in all are printed in less time than the pool takes to wake.
const PRINTED_IN_PARALLEL_FROM: u64 = 1 << 17;

/// Count the independent sets, which are as many as the vertex covers
///
/// Takes trapezoids, intervals or a permutation. Gives the independence and vertex cover numbers, the number of
/// independent sets with the empty one, and the number of maximum ones. Counts are exact by default.
#[derive(clap::Args, Debug)]
#[command(after_help = "Example:\n  pram count anchors.csv --kind trapezoid --modulus 1000000007")]
pub(super) struct Count {
    /// Count modulo M, from 2 to 2^63, prime or not. It may be written as 1e9+7 or 2^61-1
    #[arg(long, value_name = "M", value_parser = modulus)]
    modulus: Option<u64>,
    /// Give the counts' leading digits and magnitude, at any size
    #[arg(long, conflicts_with = "modulus")]
    approximate: bool,
    /// Also count the sets of each size: the independence polynomial
    #[arg(long)]
    polynomial: bool,
    /// Lift the limit on the work of an exact count
    #[arg(long)]
    no_limit: bool,
    #[command(flatten)]
    algorithm: Recurrence,
}

/// The `--algorithm` of the problems that are one recurrence over a semiring.
#[derive(clap::Args, Debug)]
pub(super) struct Recurrence {
    /// The algorithm; sequential is fenwick
    #[arg(long = "algorithm", value_name = "NAME", default_value = "auto", value_parser = one_of(Variant::ALL, describe))]
    pub(super) variant: Variant,
}

fn modulus(text: &str) -> std::result::Result<u64, &'static str> {
    let term = |text: &str| match text.split_once('^') {
        Some((base, power)) => base.parse::<i128>().ok()?.checked_pow(power.parse().ok()?),
        None => options::count(text).ok()?.try_into().ok(),
    };
    let (main, offset) = text.find(['+', '-']).map_or((text, "0"), |at| text.split_at(at));
    let sum = || u64::try_from(term(main)?.checked_add(offset.parse().ok()?)?).ok();
    sum()
        .filter(|modulus| (2..=MAX_MODULUS).contains(modulus))
        .ok_or("expected a whole number from 2 to 2^63")
}

fn describe(variant: Variant) -> PossibleValue {
    let alias = (variant == Variant::Fenwick).then_some("sequential");
    PossibleValue::new(variant.name()).help(variant.about()).aliases(alias)
}

impl Problem for Count {
    fn solve(&self, records: Records, job: &Job) -> Result<Answer> {
        let (model, kept) = job.rank(shapes(records, job)?, Shapes::trapezoid_model)?;
        let unreduced = if self.approximate { Precision::Approximate } else { Precision::Exact };
        let precision = self.modulus.map_or(unreduced, Precision::Modulo);
        let advance = |done, total| job.progress.advance(done, total);
        let mut options = CountOptions::new()
            .precision(precision)
            .variant(self.algorithm.variant)
            .polynomial(self.polynomial)
            .progress(&advance);
        if self.no_limit {
            options = options.limit(u64::MAX);
        }
        let counts = job.solve(move || count(&model, &options)).map_err(|error| match error {
            CountError::TooLarge { .. } if self.polynomial => job.refuse(
                error,
                "pass --modulus M or --approximate, which take a pass for every 8 coefficients, or --no-limit to wait",
            ),
            CountError::TooLarge { .. } => {
                job.refuse(error, "pass --modulus M or --approximate, or --no-limit to wait")
            }
            CountError::TooWide(_) => job.refuse(error, "pass --algorithm auto"),
            _ => job.refuse(error, "change the options"),
        })?;
        job.check_rows(kept, |shapes| check_counts(&trapezoid_rows(shapes), precision, &counts))?;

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
        Ok(self.modulus.into_iter().fold(answer, |answer, modulus| answer.text("modulus", modulus)))
    }
}
