//! A study's plots.

use super::plan::Series;
use super::study::{Row, Study};
use crate::scaling::plot::{Axis, Curve, Figure, Role};
use crate::scaling::schedule::{PREDICTED_TO, doubling_to};
use crate::scaling::spread::Spread;
use crate::scaling::units::{percent, time_tick};
use crate::text::counted;

pub(super) fn measured(study: &Study, series: Series) -> Figure {
    match series {
        Series::Strong => strong(study),
        Series::Weak => weak(study),
        Series::Growth => growth(study),
    }
}

fn strong(study: &Study) -> Figure {
    let (threads, alone) = (&study.plan.schedule.threads, &study.rows[0]);
    let curves = vec![
        Curve::exact(Role::Ideal, "linear from one thread", threads, |p| p as f64 * alone.speedup()),
        gains(study, Series::Strong, alone.baseline.median()),
    ];
    let y = Axis::factors("speed-up over the baseline", 2.0, &curves);
    Figure { x: Axis::counts("threads", threads), y, curves }
}

fn weak(study: &Study) -> Figure {
    let alone = study.series(Series::Weak).next().map_or(1.0, |row| row.time.median());
    let threads = &study.plan.schedule.threads;
    let curves =
        vec![Curve::exact(Role::Ideal, "ideal", threads, |_| 1.0), gains(study, Series::Weak, alone)];
    Figure { x: Axis::counts("threads", threads), y: Axis::from_zero("efficiency", &curves, percent), curves }
}

fn growth(study: &Study) -> Figure {
    let rows = study.series(Series::Growth);
    let curve = |role, label: &str, times: fn(&Row) -> &Spread| {
        Curve::new(role, label, rows.clone().map(|row| (row.n, times(row).whiskers())))
    };
    let threads = rows.clone().next().map_or(1, |row| row.threads);
    let curves = vec![
        curve(Role::Baseline, "sequential baseline", |row| &row.baseline),
        curve(Role::Measured, &format!("on {}", counted(threads, "thread", "threads")), |row| &row.time),
    ];
    let y = Axis::powers("time", 10.0, &curves, time_tick);
    Figure { x: Axis::counts("n", &Vec::from_iter(rows.map(|row| row.n))), y, curves }
}

pub(super) fn prediction(study: &Study) -> Figure {
    let counts = &Vec::from_iter(doubling_to(PREDICTED_TO.max(study.plan.schedule.most_threads())));
    let curves = vec![
        Curve::exact(Role::Ideal, "linear speed-up", counts, |p| p as f64),
        Curve::exact(Role::Bound, "Brent's bound", counts, |p| study.predict(p).brent),
        study.ceiling().curve(counts),
        Curve::exact(Role::Predicted, "prediction", counts, |p| study.predict(p).speedup),
        gains(study, Series::Strong, study.rows[0].time.median()),
    ];
    let y = Axis::factors("speed-up over one thread", 10.0, &curves);
    Figure { x: Axis::counts("processors p", counts), y, curves }
}

/// How many times faster than `seconds` each row of a series is.
fn gains(study: &Study, series: Series, seconds: f64) -> Curve {
    let gain = |row: &Row| (row.threads, row.time.whiskers().map(|time| seconds / time));
    Curve::new(Role::Measured, "measured", study.series(series).map(gain))
}
