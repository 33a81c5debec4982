//! The words, tables and plots of a command's study.

use super::study::{OTHER, Phase, Prediction, Study, speedup};
use crate::scaling::document::{Document, Section, table};
use crate::scaling::plot::{Axis, Curve, Figure, Role};
use crate::scaling::schedule::{PREDICTED_TO, doubling_to};
use crate::scaling::spread::Spread;
use crate::scaling::units::{duration, factor, percent, range, size, time_tick};
use crate::text::grouped;

/// In a cell that has no figure.
const NONE: &str = "-";

pub(super) fn document(study: &Study) -> Document {
    let plan = &study.plan;
    let mut facts = vec![("command", plan.command.clone()), ("input", size(plan.input_bytes as f64))];
    facts.extend(plan.schedule.facts());
    let mut sections = vec![times(study), shares(study), study.bandwidth.section()];
    if let (Some(share), Some(limiting)) = (study.sequential_share(), study.limiting()) {
        facts.extend([("sequential share", percent(share)), ("limiting phase", limiting.name.clone())]);
        sections.push(predicted(study, limiting));
    }
    Document { title: format!("Scaling of {}", plan.command), facts, warnings: study.warnings(), sections }
}

fn times(study: &Study) -> Section {
    let threads = &study.plan.schedule.threads;
    let names = study.phases.iter().map(|phase| &*phase.name);
    let header = Vec::from_iter(["threads"].into_iter().chain(names).chain(["total", "spread", "speed-up"]));
    let line = |(place, threads): (usize, &usize)| {
        let phases = study.phases.iter().map(|phase| duration(phase.times[place].median()));
        let total = &study.totals[place];
        let whole = [duration(total.median()), range(total), cell(speedup(&study.totals, place), factor)];
        [grouped(threads)].into_iter().chain(phases).chain(whole).collect()
    };
    let curves = by_phase(study, |_, time| Some(time.whiskers()));
    let (x, y) = (Axis::counts("threads", threads), Axis::from_zero("time", &curves, time_tick));
    Section {
        title: "Time of each phase",
        notes: vec![
            "Speed-up is over the same command on one thread.".to_owned(),
            format!(
                "\"{OTHER}\" is the time outside the phases: starting the process, freeing memory and ending."
            ),
        ],
        table: table(&header, threads.iter().enumerate().map(line)),
        figure: Some(Figure { x, y, curves }),
    }
}

fn shares(study: &Study) -> Section {
    let schedule = &study.plan.schedule;
    let last = schedule.uncrowded().len() - 1;
    let gain = format!("speed-up on {}", grouped(schedule.threads[last]));
    let header = ["phase", "one thread", "of the whole", &gain, "sequential share", "sequential time"];
    let line = |name: &str, alone: f64, times: &[Spread], share: Option<f64>| {
        let (whole, gain) = (percent(alone / study.alone()), cell(speedup(times, last), factor));
        let sequential = cell(share.map(|share| share * alone), duration);
        vec![name.to_owned(), duration(alone), whole, gain, cell(share, percent), sequential]
    };
    let phases = study.phases.iter().map(|it| line(&it.name, it.alone(), &it.times, it.sequential_share));
    let whole = line("total", study.alone(), &study.totals, study.sequential_share());
    let notes: &[&str] = match last {
        0 => &[
            "The sequential share and the prediction need at least two numbers of threads with a core for each.",
        ],
        _ => &[
            "The sequential share s is the part of the time on one thread that more threads do not shorten.",
            "It is the best fit of Amdahl's law, T(p) = T(1) × (s + (1 − s) / p), to the times with a core for each thread.",
            "Waiting for memory or for a disk counts as sequential, and so does a busy machine.",
        ],
    };
    let mut curves = vec![Curve::exact(Role::Ideal, "linear speed-up", &schedule.threads, |p| p as f64)];
    curves.extend(by_phase(study, |alone, time| gains(alone, time).map(|[_, median, _]| [median; 3])));
    let (x, y) =
        (Axis::counts("threads", &schedule.threads), Axis::factors("speed-up over one thread", 2.0, &curves));
    Section {
        title: "Sequential share",
        notes: notes.iter().map(|&note| note.to_owned()).collect(),
        table: table(&header, phases.chain([whole])),
        figure: Some(Figure { x, y, curves }),
    }
}

fn predicted(study: &Study, limiting: &Phase) -> Section {
    let (schedule, ceiling) = (&study.plan.schedule, study.ceiling());
    let line = |Prediction { processors, amdahl, speedup, seconds, longest }| {
        let factors = [amdahl, ceiling.speedup, speedup].map(factor);
        [&[grouped(processors)][..], &factors, &[duration(seconds), longest.name.clone()]].concat()
    };
    let header = ["p", "Amdahl's law", "memory ceiling", "predicted speed-up", "time", "longest phase"];
    let [own, all] = [limiting.sequential_seconds(), study.sequential_seconds()].map(|it| cell(it, duration));
    let mut notes = vec![format!(
        "On a bigger machine \"{}\" will limit the command: it has {own} of the {all} that are sequential.",
        limiting.name
    )];
    notes.extend(study.bandwidth.explain(ceiling));
    notes.push("The prediction is the lower of Amdahl's law and the ceiling.".to_owned());
    notes.push(format!(
        "It rests on up to {} threads, and the further p is from there, the less it can be trusted.",
        schedule.uncrowded()[schedule.uncrowded().len() - 1]
    ));

    let counts = &Vec::from_iter(doubling_to(PREDICTED_TO.max(schedule.most_threads())));
    let curves = vec![
        Curve::exact(Role::Ideal, "linear speed-up", counts, |p| p as f64),
        ceiling.curve(counts),
        Curve::exact(Role::Predicted, "prediction", counts, |p| {
            study.predict(p).map_or(1.0, |it| it.speedup)
        }),
        curve(study, Role::Measured, "measured", &study.totals, gains),
    ];
    let (x, y) =
        (Axis::counts("processors p", counts), Axis::factors("speed-up over one thread", 10.0, &curves));
    Section {
        title: "Prediction, not measured",
        notes,
        table: table(&header, study.predictions().map(line)),
        figure: Some(Figure { x, y, curves }),
    }
}

/// From the median on one thread and the times on some number of threads, what to plot there.
type Point = fn(f64, &Spread) -> Option<[f64; 3]>;

fn gains(alone: f64, time: &Spread) -> Option<[f64; 3]> {
    Some(time.whiskers().map(|time| alone / time)).filter(|gains| gains.iter().all(|gain| gain.is_normal()))
}

/// A curve for each phase, and one for the whole command. The legend lists them backwards.
fn by_phase(study: &Study, point: Point) -> Vec<Curve> {
    let phases = study.phases.iter().enumerate().rev();
    let phases = phases.map(|(place, it)| curve(study, Role::Phase(place), &it.name, &it.times, point));
    phases.chain([curve(study, Role::Whole, "total", &study.totals, point)]).collect()
}

fn curve(study: &Study, role: Role, label: &str, times: &[Spread], point: Point) -> Curve {
    let points = study.plan.schedule.threads.iter().zip(times);
    Curve::new(
        role,
        label,
        points.filter_map(|(&threads, time)| Some((threads, point(times[0].median(), time)?))),
    )
}

fn cell(figure: Option<f64>, shown: fn(f64) -> String) -> String {
    figure.map_or_else(|| NONE.to_owned(), shown)
}
