//! The algorithms that `pram scale ALGORITHM` times, and their generated inputs.

use std::hint::black_box;

use clap::builder::PossibleValue;
use pram::counting::{CountOptions, Precision, Variant, count, wavefront_parallelism};
use pram::machine::{Model, Simulator};
use pram::model::TrapezoidModel;
use pram_formats::Kind;
use pram_report::scaling::{Counted, Plan, Workload};
use pram_verify::catalogue::{self, Job, MAX_GENERATED, MODULUS, Origin};
use pram_verify::generate::{LinearShape, trapezoids};

use crate::commands::simulate::given::kinds;
use crate::commands::simulate::value;
use crate::failure::{Failure, Result};

/// The multicore counts, which are no PRAM programs and so are not in the catalogue.
const TUNED: [(&str, Variant); 2] =
    [("count-sweep", Variant::Sweep), ("count-wavefront", Variant::Wavefront)];
const TUNED_SIZE: usize = 1 << 22;

/// No size is timed that is more than this many times an algorithm's default: the superlinear ones take minutes there.
const LARGEST_MULTIPLE: usize = 64;

/// A model keeps each coordinate as a rank of this many bytes, and no number or vertex takes fewer.
const COLUMN_BYTES: usize = 4;

pub(super) fn names() -> Vec<PossibleValue> {
    let tuned = TUNED.map(|(name, variant)| PossibleValue::new(name).help(variant.about()));
    catalogue::all().map(value).chain(tuned).collect()
}

/// The study of one of [`names`], at size `n` or its default.
pub(super) fn plan(name: &str, n: Option<usize>, seed: u64) -> Result<Plan> {
    let tuned = (TUNED_SIZE, "the Fenwick sweep", "scattered trapezoids", Kind::Trapezoid);
    let (size, baseline, input, kind) = catalogue::find(name)
        .map_or(tuned, |it| (it.limit, it.baseline, it.takes.generated, kinds(it.takes.form)[0]));
    let (n, limit) = (n.unwrap_or(size), (LARGEST_MULTIPLE * size).min(MAX_GENERATED));
    if !(1..=limit).contains(&n) {
        let fix = format_args!("the limit for {name} is from 1 to {limit}");
        return Err(Failure::refused("-n", format_args!("{n} cannot be timed"), fix));
    }
    let columns = if kind.is_graph() { 1 } else { kind.columns().len() };
    Ok(Plan::new(name, baseline, n)
        .input(&format!("{input}, seed {seed}"))
        .item_bytes(COLUMN_BYTES * columns))
}

pub(super) fn workload(name: &str, n: usize, seed: u64) -> Box<dyn Workload> {
    if let Some(algorithm) = catalogue::find(name) {
        let job = algorithm.prepare(&Origin::Generated { n, seed });
        return Box::new(Program(job.expect("a generated input within the limit suits its algorithm")));
    }
    let (_, variant) = TUNED.into_iter().find(|&(tuned, _)| tuned == name).expect("it is one of the names");
    let model = TrapezoidModel::new(&trapezoids(LinearShape::Scattered, n, seed));
    Box::new(TunedCount { model: model.expect("generated rows are valid"), variant })
}

struct Program(Job);

impl Workload for Program {
    fn parallel(&self) {
        self.0.native();
    }

    fn sequential(&self) {
        self.0.baseline();
    }

    fn count(&self) -> Counted {
        let mut simulator = Simulator::new(Model::CrcwPriority);
        self.0.simulate(&mut simulator);
        simulator.cost().into()
    }
}

struct TunedCount {
    model: TrapezoidModel,
    variant: Variant,
}

impl TunedCount {
    fn run(&self, variant: Variant) {
        _ = black_box(count(
            &self.model,
            &CountOptions::new().precision(Precision::Modulo(MODULUS)).variant(variant),
        ));
    }
}

impl Workload for TunedCount {
    fn parallel(&self) {
        self.run(self.variant);
    }

    fn sequential(&self) {
        self.run(Variant::Fenwick);
    }

    /// In corners visited. Each end of the sweep visits half of them, one after another.
    fn count(&self) -> Counted {
        let tiles = wavefront_parallelism(&self.model);
        Counted::new(tiles.work, if self.variant == Variant::Sweep { tiles.work / 2 } else { tiles.span })
    }
}
