//! A study for programs to read.

use serde_json::{Value, json};

use super::plan::Series;
use super::study::{Prediction, Row, Study};
use super::workload::Counted;
use crate::scaling::csv;

const COLUMNS: &[&str] = &[
    "algorithm",
    "series",
    "n",
    "threads",
    "seconds",
    "min_seconds",
    "max_seconds",
    "baseline_seconds",
    "baseline_min_seconds",
    "baseline_max_seconds",
    "speedup",
    "efficiency",
    "work",
    "depth",
    "brent_speedup",
    "predicted_speedup",
    "cpu",
    "cores",
    "self_speedup",
    "ceiling_speedup",
    "bytes_per_second",
];

pub(super) fn json(study: &Study) -> Value {
    let (plan, ceiling) = (&study.plan, study.ceiling());
    let series = |series| study.series(series).map(|row| measured(study, row)).collect::<Value>();
    let count =
        |(n, counted): &(usize, Counted)| json!({ "n": n, "work": counted.work, "depth": counted.depth });
    let prediction = |Prediction { processors, brent, speedup }| {
        let (n, counted) = study.counted();
        json!({
            "n": n, "threads": processors, "work": counted.work, "depth": counted.depth,
            "brent_speedup": brent, "ceiling_speedup": ceiling.speedup, "predicted_speedup": speedup,
        })
    };
    json!({
        "algorithm": plan.algorithm,
        "baseline": plan.baseline,
        "input": plan.input,
        "repeats": plan.schedule.repeats,
        "version": env!("CARGO_PKG_VERSION"),
        "hardware": plan.schedule.hardware.json(),
        "warnings": plan.warnings(),
        "strong": series(Series::Strong),
        "weak": series(Series::Weak),
        "growth": series(Series::Growth),
        "counted": study.counts.iter().map(count).collect::<Value>(),
        "prediction": study.predictions().map(prediction).collect::<Value>(),
        "bandwidth": study.bandwidth.json(),
        "ceiling": ceiling.json(),
    })
}

fn measured(study: &Study, row: &Row) -> Value {
    let mut fields = json!({ "n": row.n, "threads": row.threads, "speedup": row.speedup(), "efficiency": study.efficiency(row) });
    row.time.add_to(&mut fields, "");
    row.baseline.add_to(&mut fields, "baseline_");
    if row.series == Series::Strong {
        fields["self_speedup"] = study.self_speedup(row).into();
    }
    fields
}

pub(super) fn csv(study: &Study) -> String {
    let [strong, weak, growth] = [Series::Strong, Series::Weak, Series::Growth].map(Series::name);
    let hardware = &study.plan.schedule.hardware;
    let common = json!({ "algorithm": study.plan.algorithm, "cpu": hardware.cpu, "cores": hardware.cores });
    csv::table(&json(study), &[strong, weak, growth, "counted", "prediction", "bandwidth"], COLUMNS, &common)
}
