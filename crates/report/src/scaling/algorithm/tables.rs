//! A study's words and tables, which the text and the page share.

use super::figures;
use super::plan::Series;
use super::study::{Row, Study};
use crate::scaling::document::{Document, Section, table};
use crate::scaling::units::{duration, factor, percent, range};
use crate::text::grouped;

pub(super) fn document(study: &Study) -> Document {
    let plan = &study.plan;
    let named = [("algorithm", &plan.algorithm), ("baseline", &plan.baseline), ("input", &plan.input)];
    let named =
        named.into_iter().filter(|(_, fact)| !fact.is_empty()).map(|(name, fact)| (name, fact.clone()));
    let strong =
        ["Speed-up is over the sequential baseline at the same n.", "Efficiency is T(1) / (threads × T)."];
    Document {
        title: format!("Scaling of {}", plan.algorithm),
        facts: named.chain(plan.schedule.facts()).collect(),
        warnings: plan.warnings(),
        sections: vec![
            measured(study, Series::Strong, "Strong scaling", &strong),
            measured(
                study,
                Series::Weak,
                "Weak scaling",
                &["n grows with the threads. Efficiency is T(1) / T."],
            ),
            measured(study, Series::Growth, "Growth in n", &[]),
            study.bandwidth.section(),
            predicted(study),
        ],
    }
}

fn measured(study: &Study, series: Series, title: &'static str, notes: &[&str]) -> Section {
    let last = if series == Series::Growth { "time / n" } else { "efficiency" };
    let header = ["n", "threads", "time", "spread", "baseline", "spread", "speed-up", last];
    let line = |row: &Row| {
        let last = study.efficiency(row).map_or_else(|| duration(row.time.median() / row.n as f64), percent);
        let [time, baseline] =
            [&row.time, &row.baseline].map(|times| [duration(times.median()), range(times)]);
        [[grouped(row.n), grouped(row.threads)], time, baseline, [factor(row.speedup()), last]].concat()
    };
    Section {
        title,
        notes: notes.iter().map(|&note| note.to_owned()).collect(),
        table: table(&header, study.series(series).map(line)),
        figure: Some(figures::measured(study, series)),
    }
}

fn predicted(study: &Study) -> Section {
    let ((n, counts), ceiling) = (study.counted(), study.ceiling());
    let (work, depth) = (grouped(counts.work), grouped(counts.depth));
    let mut notes = vec![
        "These speed-ups are over the algorithm's own single thread, not over the baseline.".to_owned(),
        format!("Counted at n = {}: work W = {work} and depth D = {depth}.", grouped(n)),
    ];
    if n < study.plan.n {
        notes.push(format!("Counting at n = {} would take too long.", grouped(study.plan.n)));
    }
    notes
        .push("Brent's bound, W / (W/p + D), is the least that p ideal processors gain over one.".to_owned());
    notes.extend(study.bandwidth.explain(ceiling));
    notes.push("The prediction is the lower of the two.".to_owned());
    notes.push("It leaves out further passes over memory and synchronisation, so expect less.".to_owned());
    let lines = study.predictions().map(|row| {
        vec![grouped(row.processors), factor(row.brent), factor(ceiling.speedup), factor(row.speedup)]
    });
    Section {
        title: "Prediction, not measured",
        notes,
        table: table(&["p", "Brent's bound", "memory ceiling", "predicted speed-up"], lines),
        figure: Some(figures::prediction(study)),
    }
}
