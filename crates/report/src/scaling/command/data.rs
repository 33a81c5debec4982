//! A command's study for programs to read.

use serde_json::{Value, json};

use super::study::{Phase, Prediction, Study, speedup};
use crate::scaling::csv;
use crate::scaling::spread::Spread;

const SERIES: &[&str] = &["total", "phases", "shares", "prediction", "bandwidth"];

const COLUMNS: &[&str] = &[
    "command",
    "series",
    "phase",
    "threads",
    "seconds",
    "min_seconds",
    "max_seconds",
    "speedup",
    "efficiency",
    "sequential_share",
    "sequential_seconds",
    "amdahl_speedup",
    "ceiling_speedup",
    "predicted_speedup",
    "bytes_per_second",
    "cpu",
    "cores",
];

pub(super) fn json(study: &Study) -> Value {
    let (schedule, ceiling) = (&study.plan.schedule, study.ceiling());
    let measured = |phase: &str, times: &[Spread]| {
        let row = |(place, &threads): (usize, &usize)| {
            let speedup = speedup(times, place);
            let efficiency = speedup.map(|speedup| speedup / threads as f64);
            let mut fields =
                json!({ "phase": phase, "threads": threads, "speedup": speedup, "efficiency": efficiency });
            times[place].add_to(&mut fields, "");
            fields
        };
        Vec::from_iter(schedule.threads.iter().enumerate().map(row))
    };
    let share = |phase: &str, seconds: f64, share: Option<f64>| {
        let sequential = share.map(|share| share * seconds);
        json!({ "phase": phase, "seconds": seconds, "sequential_share": share, "sequential_seconds": sequential })
    };
    let of_phase = |phase: &Phase| share(&phase.name, phase.alone(), phase.sequential_share);
    let whole = share("total", study.alone(), study.sequential_share());
    let prediction = |Prediction { processors, amdahl, speedup, seconds, longest }| {
        json!({
            "threads": processors, "seconds": seconds, "phase": longest.name,
            "amdahl_speedup": amdahl, "ceiling_speedup": ceiling.speedup, "predicted_speedup": speedup,
        })
    };
    json!({
        "command": study.plan.command,
        "repeats": schedule.repeats,
        "version": env!("CARGO_PKG_VERSION"),
        "hardware": schedule.hardware.json(),
        "warnings": study.warnings(),
        "sequential_share": study.sequential_share(),
        "limiting_phase": study.limiting().map(|phase| &phase.name),
        "total": measured("total", &study.totals),
        "phases": study.phases.iter().flat_map(|it| measured(&it.name, &it.times)).collect::<Value>(),
        "shares": study.phases.iter().map(of_phase).chain([whole]).collect::<Value>(),
        "prediction": study.predictions().map(prediction).collect::<Value>(),
        "bandwidth": study.bandwidth.json(),
        "ceiling": ceiling.json(),
    })
}

pub(super) fn csv(study: &Study) -> String {
    let hardware = &study.plan.schedule.hardware;
    let common = json!({ "command": study.plan.command, "cpu": hardware.cpu, "cores": hardware.cores });
    csv::table(&json(study), SERIES, COLUMNS, &common)
}
