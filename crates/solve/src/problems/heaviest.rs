//! The problems `independent-set` and `cover`.

use pram::counting::{Selection, Variant, Weight, heaviest_independent_set, lightest_vertex_cover};
use pram::model::{TrapezoidModel, Vertex};
use pram_formats::{Shapes, Weights, write};
use pram_verify::counting::{CheckedWeight, check_heaviest_independent_set, check_lightest_vertex_cover};

use super::entry::{Entry, LINEAR, Problem, SELECTIONS, shapes};
use super::recurrence;
use super::weight::WEIGHT;
use crate::answer::{Answer, Table};
use crate::failure::Result;
use crate::input::Records;
use crate::job::{Job, trapezoid_rows};

pub(super) const INDEPENDENT_SET: Entry = Entry {
    name: "independent-set",
    about: "The heaviest independent set, from left to right",
    details: "Takes trapezoids, intervals or a permutation. Weights come from a `weight` column, and default to \
        1.",
    example: "pram independent-set shifts.csv --kind interval --format lines",
    kinds: LINEAR,
    formats: SELECTIONS,
    settings: &[WEIGHT, recurrence::ALGORITHM],
    build: |options| Box::new(Goal { cover: false, variant: recurrence::variant(options) }),
};

pub(super) const COVER: Entry = Entry {
    name: "cover",
    about: "The lightest vertex cover",
    details: "Takes trapezoids, intervals or a permutation. Weights come from a `weight` column, and default to \
        1.",
    example: "pram cover shifts.csv --kind interval",
    kinds: LINEAR,
    formats: SELECTIONS,
    settings: &[WEIGHT, recurrence::ALGORITHM],
    build: |options| Box::new(Goal { cover: true, variant: recurrence::variant(options) }),
};

/// Which of the two sets is wanted, and by which algorithm.
#[derive(Clone, Copy, Debug)]
pub(super) struct Goal {
    pub(super) cover: bool,
    pub(super) variant: Variant,
}

impl Problem for Goal {
    fn uses_weights(&self) -> bool {
        true
    }

    fn solve(&self, records: Records, job: &Job) -> Result<Answer> {
        let shapes = shapes(records, job)?;
        let weights = shapes.weights().cloned();
        let (model, kept) = job.rank(shapes, Shapes::trapezoid_model)?;
        let rows = kept.as_deref().map(trapezoid_rows);
        let (members, weight) = self.select(&model, weights.as_ref(), rows.as_deref(), job)?;
        let size = members.len();
        Ok(Answer::new(Table::Members(members)).number("size", size).number("weight", weight))
    }
}

impl Goal {
    /// The set and its weight as a numeral, checked against the raw `rows` if there are any.
    pub(super) fn select(
        self,
        model: &TrapezoidModel,
        weights: Option<&Weights>,
        rows: Option<&[[i64; 4]]>,
        job: &Job,
    ) -> Result<(Vec<Vertex>, String)> {
        let exact = |units: &[i64], places| {
            let Selection { members, weight, .. } = self.select_by(model, units, rows, job)?;
            Ok((members, write::decimal(weight.into(), places)))
        };
        match weights {
            None => exact(&vec![1; model.len()], 0),
            Some(Weights::Exact { units, places }) => exact(units, *places),
            Some(Weights::Float(floats)) => {
                let Selection { members, weight, .. } = self.select_by(model, floats, rows, job)?;
                Ok((members, format!("{weight:?}")))
            }
            Some(_) => Err(job.refuse("its weights cannot be summed", "make them integers or decimals")),
        }
    }

    fn select_by<W: Weight + CheckedWeight>(
        self,
        model: &TrapezoidModel,
        weights: &[W],
        rows: Option<&[[i64; 4]]>,
        job: &Job,
    ) -> Result<Selection<W>> {
        let solve = if self.cover { lightest_vertex_cover } else { heaviest_independent_set };
        let check = if self.cover { check_lightest_vertex_cover } else { check_heaviest_independent_set };
        let found = job.solve(|| solve(model, weights, self.variant));
        let found = found.map_err(|error| job.refuse(error, "scale the weights down"))?;
        rows.map_or(Ok(()), |rows| job.check(|| check(rows, weights, &found.members, found.weight)))?;
        Ok(found)
    }
}
