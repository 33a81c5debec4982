//! Several runs as one table or one plot.

use std::num::NonZeroU64;

use pram::machine::Cost;
use pram_report::growth_plot::{Curve, GrowthPlot, Panel, Table};
use pram_verify::catalogue::Algorithm;
use serde_json::{Value, json};

use super::list::proviso;
use super::report::Report;

/// What is kept of one algorithm's run on one input.
struct Run {
    algorithm: &'static Algorithm,
    n: usize,
    cost: Cost,
    /// The work and the depth that the stated bounds speak of.
    bounded: [f64; 2],
}

impl Run {
    /// The counts over the stated bounds. They level off as n grows if the bounds are tight.
    fn constants(&self) -> [f64; 2] {
        let bounds = self.algorithm.bounds_at(self.n);
        [0, 1].map(|at| self.bounded[at] / bounds[at])
    }
}

pub(super) struct Comparison {
    processors: Vec<NonZeroU64>,
    /// An algorithm's runs are neighbours.
    runs: Vec<Run>,
    objects: Vec<Value>,
}

impl Comparison {
    pub(super) fn new(processors: &[NonZeroU64]) -> Self {
        Self { processors: processors.to_vec(), runs: Vec::new(), objects: Vec::new() }
    }

    pub(super) fn add(&mut self, report: &Report) {
        let (algorithm, cost, phases) =
            (report.algorithm, report.simulator.cost(), report.simulator.phases());
        let uncounted = phases.iter().find(|phase| Some(phase.name.as_str()) == algorithm.uncounted_phase);
        let bounded =
            [Cost::work, Cost::depth].map(|of| (of(&cost) - uncounted.map_or(0, |it| of(&it.cost))) as f64);
        self.objects.extend(self.processors.iter().map(|&p| report.json(p)));
        self.runs.push(Run { algorithm, n: report.origin.size().0, cost, bounded });
    }

    fn by_algorithm(&self) -> impl Iterator<Item = &[Run]> {
        self.runs.chunk_by(|one, other| one.algorithm.name == other.algorithm.name)
    }

    pub(super) fn text(&self) -> String {
        let ticks = self.processors.iter().map(|p| format!("ticks on {p}"));
        let header = ["algorithm", "n", "work", "depth"].map(String::from).into_iter().chain(ticks);
        let header = header.chain(["work/bound", "depth/bound"].map(String::from)).collect();
        let row = |run: &Run| {
            let ticks = self.processors.iter().map(|&p| run.cost.steps(p));
            let counts = [run.n as u64, run.cost.work(), run.cost.depth()].into_iter().chain(ticks);
            let constants = run.constants().map(|constant| format!("{constant:.1}"));
            [run.algorithm.name.to_owned()]
                .into_iter()
                .chain(counts.map(Table::count))
                .chain(constants)
                .collect()
        };
        let bounds = self.by_algorithm().map(|runs| {
            let algorithm @ Algorithm { name, work, depth, .. } = runs[0].algorithm;
            let proviso = proviso(algorithm).map_or_else(String::new, |proviso| format!(" ({proviso})"));
            format!("{name}: {work} work, {depth} depth{proviso}\n")
        });
        let table = Table([header].into_iter().chain(self.runs.iter().map(row)).collect());
        format!("{table}\n{}", String::from_iter(bounds))
    }

    pub(super) fn json(&self) -> String {
        format!("{}\n", json!({ "runs": self.objects }))
    }

    /// Its columns are fields of the JSON. No cell is a user's text.
    pub(super) fn csv(&self) -> String {
        let columns = [
            "algorithm",
            "n",
            "model",
            "weakest_model",
            "work",
            "depth",
            "processors",
            "steps",
            "brent_bound",
        ];
        let line =
            |run: &Value| columns.map(|column| run[column].to_string().replace('"', "")).join(",") + "\n";
        columns.join(",") + "\n" + &String::from_iter(self.objects.iter().map(line))
    }

    /// Work, depth and ticks against n; or, at one size, ticks against p.
    pub(super) fn plot(&self) -> GrowthPlot {
        let ticks = |run: &Run, p: NonZeroU64, x: f64| [x, run.cost.steps(p) as f64, run.cost.brent_bound(p)];
        if self.by_algorithm().all(|runs| runs.len() == 1) {
            let curve = |run: &Run| Curve {
                label: format!("{}, n = {}; dashed: W/p + D", run.algorithm.name, run.n),
                points: self.processors.iter().map(|&p| ticks(run, p, p.get() as f64)).collect(),
            };
            let curves = self.runs.iter().map(curve).collect();
            return GrowthPlot(vec![Panel { x: "processors", y: "ticks", curves }]);
        }

        // A bound has no constant of its own, so it takes that of the largest run.
        let counted = |at: usize, y| {
            let curve = |runs: &[Run]| {
                let (algorithm, constant) = (runs[0].algorithm, runs[runs.len() - 1].constants()[at]);
                let point = |run: &Run| {
                    let count = [run.cost.work(), run.cost.depth()][at];
                    [run.n as f64, count as f64, constant * algorithm.bounds_at(run.n)[at]]
                };
                let bound = [algorithm.work, algorithm.depth][at];
                let without =
                    algorithm.uncounted_phase.map_or_else(String::new, |phase| format!(", no {phase}"));
                Curve {
                    label: format!("{}; dashed: {bound}{without}", algorithm.name),
                    points: runs.iter().map(point).collect(),
                }
            };
            Panel { x: "n", y, curves: self.by_algorithm().map(curve).collect() }
        };
        let scheduled = self.by_algorithm().flat_map(|runs| {
            self.processors.iter().map(move |&p| Curve {
                label: format!("{}, p = {p}; dashed: W/p + D", runs[0].algorithm.name),
                points: runs.iter().map(|run| ticks(run, p, run.n as f64)).collect(),
            })
        });
        GrowthPlot(vec![
            counted(0, "work"),
            counted(1, "depth"),
            Panel { x: "n", y: "ticks", curves: scheduled.collect() },
        ])
    }
}
