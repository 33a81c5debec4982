//! The problems `independent-set` and `cover`.

use pram::counting::{
    Selection, Variant, Weight, WeightError, heaviest_independent_set, lightest_vertex_cover,
};
use pram::model::{TrapezoidModel, Vertex};
use pram::structure::{Circle, CircleError, CircleOptions, heaviest_on_circle, lightest_cover_on_circle};
use pram_formats::{Kind, Shapes, Weights, write};
use pram_verify::counting::{CheckedWeight, check_heaviest_independent_set, check_lightest_vertex_cover};
use pram_verify::structure::{check_cover_on_circle, check_heaviest_on_circle};

use super::entry::{Entry, Problem, SELECTIONS, shapes};
use super::recurrence;
use super::weight::WEIGHT;
use crate::answer::{Answer, Table};
use crate::failure::Result;
use crate::input::Records;
use crate::job::{Job, trapezoid_rows};
use crate::settings::{Options, Setting};

const MODELS: &[Kind] =
    &[Kind::Trapezoid, Kind::Interval, Kind::Permutation, Kind::Arc, Kind::CircleTrapezoid];

const DETAILS: &str = "Takes trapezoids, intervals, a permutation, arcs or circle trapezoids. Weights come from a \
    `weight` column, and default to 1. A circle has one algorithm, whose time can be quadratic.";

const NO_LIMIT: Setting =
    Setting::flag("no-limit", "Lift the limit on the work for arcs or circle trapezoids");

pub(super) const INDEPENDENT_SET: Entry = Entry {
    name: "independent-set",
    about: "The heaviest independent set, from left to right",
    details: DETAILS,
    example: "pram independent-set shifts.csv --kind interval --format lines",
    kinds: MODELS,
    formats: SELECTIONS,
    settings: &[WEIGHT, NO_LIMIT, recurrence::ALGORITHM],
    build: |options| Heaviest::boxed(false, options),
};

pub(super) const COVER: Entry = Entry {
    name: "cover",
    about: "The lightest vertex cover",
    details: DETAILS,
    example: "pram cover shifts.csv --kind interval",
    kinds: MODELS,
    formats: SELECTIONS,
    settings: &[WEIGHT, NO_LIMIT, recurrence::ALGORITHM],
    build: |options| Heaviest::boxed(true, options),
};

/// Which of the two sets is wanted, and by which algorithm.
#[derive(Clone, Copy, Debug)]
pub(super) struct Goal {
    pub(super) cover: bool,
    pub(super) variant: Variant,
}

#[derive(Debug)]
struct Heaviest {
    goal: Goal,
    no_limit: bool,
}

/// A model of either sort.
#[derive(Clone, Copy)]
enum Model<'a> {
    Line(&'a TrapezoidModel),
    Circle { circle: Circle<'a>, no_limit: bool },
}

impl Heaviest {
    fn boxed(cover: bool, options: &Options) -> Box<dyn Problem> {
        let goal = Goal { cover, variant: recurrence::variant(options) };
        Box::new(Self { goal, no_limit: options.has(&NO_LIMIT) })
    }
}

impl Problem for Heaviest {
    fn uses_weights(&self) -> bool {
        true
    }

    fn solve(&self, records: Records, job: &Job) -> Result<Answer> {
        let (shapes, goal, no_limit) = (shapes(records, job)?, self.goal, self.no_limit);
        let (weights, len) = (shapes.weights().cloned(), shapes.len());
        let on_circle = |circle: Circle, rows: Option<&[[i64; 4]]>| {
            let idle = (goal.variant != Variant::Auto)
                .then_some("--algorithm has no effect, since a circle has only one");
            goal.select_in(Model::Circle { circle, no_limit }, len, weights.as_ref(), rows, job)
                .map(|it| (it, idle))
        };
        let ((members, weight), idle) = match shapes.kind() {
            Kind::Arc => {
                let (model, kept) = job.rank(shapes, Shapes::arc_model)?;
                let widened = |&[start, end]: &[i64; 2]| [start, end, end, end];
                let rows = kept.map(|shapes| Vec::from_iter(shapes.rows().iter().map(widened)));
                on_circle((&model).into(), rows.as_deref())?
            }
            Kind::CircleTrapezoid => {
                let (model, kept) = job.rank(shapes, Shapes::circle_model)?;
                on_circle((&model).into(), kept.as_deref().map(Shapes::rows).as_deref())?
            }
            _ => {
                let (model, kept) = job.rank(shapes, Shapes::trapezoid_model)?;
                let rows = kept.as_deref().map(trapezoid_rows);
                let idle = no_limit.then_some("--no-limit has no effect, since only a circle has a limit");
                (goal.select(&model, weights.as_ref(), rows.as_deref(), job)?, idle)
            }
        };
        let size = members.len();
        let mut answer = Answer::new(Table::Members(members)).number("size", size).number("weight", weight);
        answer.warnings.extend(idle.map(String::from));
        Ok(answer)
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
        self.select_in(Model::Line(model), model.len(), weights, rows, job)
    }

    fn select_in(
        self,
        model: Model,
        len: usize,
        weights: Option<&Weights>,
        rows: Option<&[[i64; 4]]>,
        job: &Job,
    ) -> Result<(Vec<Vertex>, String)> {
        let exact = |units: &[i64], places| {
            let Selection { members, weight, .. } = self.select_by(model, units, rows, job)?;
            Ok((members, write::decimal(weight.into(), places)))
        };
        match weights {
            None => exact(&pram::primitives::broadcast(1, len), 0),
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
        model: Model,
        weights: &[W],
        rows: Option<&[[i64; 4]]>,
        job: &Job,
    ) -> Result<Selection<W>> {
        let found = job.solve(|| match model {
            Model::Line(model) => {
                let solve = if self.cover { lightest_vertex_cover } else { heaviest_independent_set };
                Ok(solve(model, weights, self.variant)?)
            }
            Model::Circle { circle, no_limit } => {
                let advance = |done, total| job.progress.advance(done, total);
                let options = CircleOptions::new().progress(&advance);
                let options = if no_limit { options.limit(u64::MAX) } else { options };
                let solve = if self.cover { lightest_cover_on_circle } else { heaviest_on_circle };
                solve(circle, weights, &options)
            }
        });
        let found = found.map_err(|error| match error {
            CircleError::TooLarge { .. } => job.refuse(error, "pass --no-limit to wait"),
            CircleError::Weight(WeightError::TooWide(_)) => job.refuse(error, "pass --algorithm auto"),
            _ => job.refuse(error, "scale the weights down"),
        })?;
        let check = match (model, self.cover) {
            (Model::Line(_), false) => check_heaviest_independent_set,
            (Model::Line(_), true) => check_lightest_vertex_cover,
            (Model::Circle { .. }, false) => check_heaviest_on_circle,
            (Model::Circle { .. }, true) => check_cover_on_circle,
        };
        rows.map_or(Ok(()), |rows| job.check(|| check(rows, weights, &found.members, found.weight)))?;
        Ok(found)
    }
}
