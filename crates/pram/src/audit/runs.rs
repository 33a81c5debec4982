//! The runs that make up an audit.

use std::collections::BTreeMap;
use std::panic::{self, AssertUnwindSafe};

use super::compare::Suspects;
use super::draws::Change;
use super::{Draws, Finding, Growth, Measure, Mistake, Report, Settings};
use crate::machine::trace::Source;
use crate::machine::watch::{Incident, OutOfSteps, Place, Watch};
use crate::machine::{Model, Simulator};
use crate::primitives::Random;

const SIZES: [usize; 16] = [1, 2, 3, 4, 7, 8, 13, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096];
const INPUTS_PER_SIZE: u64 = 3;

/// After a run with this much work, no larger size is tried.
const ENOUGH_WORK: f64 = 1e6;

/// Winners are drawn this many times for an input, on sizes that are cheap.
const LOTTERIES: u64 = 4;
const MOST_WORK_FOR_LOTTERIES: u64 = 100_000;

/// Runs are compared at the three largest sizes up to this one, with about this much work at each.
const LARGEST_COMPARED: usize = 16;
const WORK_FOR_COMPARISONS: f64 = 400_000.0;

/// An algorithm with its maker and its checker. A failure says what is wrong with the answer.
pub(super) trait Subject {
    fn simulate(&self, m: &mut Simulator, n: usize, draws: &mut Draws) -> Result<(), String>;

    fn run_natively(&self, n: usize, draws: &mut Draws) -> Option<Result<(), String>>;
}

pub(super) struct Runs<'a> {
    subject: &'a dyn Subject,
    settings: &'a Settings,
    report: Report,
    has_drawn: bool,
    /// For each size, the standard deviations of the work and the depth, as shares of their means.
    noise: BTreeMap<usize, [f64; 2]>,
}

impl<'a> Runs<'a> {
    pub(super) fn audit(subject: &'a dyn Subject, settings: &'a Settings) -> Report {
        let report = Report {
            findings: Vec::new(),
            weakest_model: Model::Erew,
            conflict: None,
            work: None,
            depth: None,
            measures: Vec::new(),
            ran_natively: false,
        };
        let mut runs = Self { subject, settings, report, has_drawn: false, noise: BTreeMap::new() };
        for &n in settings.sizes.as_deref().unwrap_or(&SIZES) {
            if runs.measure(n).work >= ENOUGH_WORK && settings.sizes.is_none() {
                break;
            }
        }
        let measures = runs.report.measures.clone();
        let small = measures.partition_point(|it| it.n <= LARGEST_COMPARED);
        // A step of one or two processors shows little, so a size past those is taken if there is no other.
        let end = if small == 0 || measures[small - 1].n < 4 { measures.len().min(small + 1) } else { small };
        measures[end.saturating_sub(3)..end].iter().for_each(|measure| runs.compare(measure));
        runs.conclude()
    }

    fn draws(&self, n: usize, input: u64) -> Draws {
        Draws::new(Random::new(self.settings.seed).stream(n as u64).bits(input))
    }

    /// A simulator that records a conflict only if it needs a stronger model than those before.
    fn simulator(&self, watch: Watch) -> Simulator {
        let m = Simulator::new(self.report.weakest_model);
        let mut m = if self.settings.is_lockstep { m.with_lockstep() } else { m };
        m.swap_watch(Some(watch));
        m
    }

    /// One run on the simulator, of which all that a single run can show goes into the report.
    fn simulate(&mut self, n: usize, draws: &mut Draws, watch: Watch) -> (Simulator, Watch, bool) {
        let mut m = self.simulator(watch);
        let verdict = self.subject.simulate(&mut m, n, draws);
        let is_right = verdict.is_ok();
        if let Err(reason) = verdict {
            self.find(Mistake::WrongAnswer, None, n, format!("on the simulator, {reason}."));
        }
        self.has_drawn |= draws.made() > 0;

        if m.weakest_model() > self.report.weakest_model {
            self.report.weakest_model = m.weakest_model();
            self.report.conflict =
                m.conflicts().iter().find(|it| it.kind.needs() == m.weakest_model()).cloned();
        }
        let mut watch = m.swap_watch(None).expect("the algorithm keeps the simulator that it is given");
        for (incident, Place { source, array, .. }) in watch.incidents.drain(..) {
            let (mistake, message) = explain(incident, &array);
            self.find(mistake, source, n, message);
        }
        (m, watch, is_right)
    }

    fn measure(&mut self, n: usize) -> Measure {
        let mut costs = Vec::new();
        for input in 0..INPUTS_PER_SIZE {
            let (m, watch, is_right) =
                self.simulate(n, &mut self.draws(n, input), Watch::new(false, u64::MAX));
            costs.push([m.cost().work() as f64, m.cost().depth() as f64]);
            if is_right && watch.first_contest.is_some() && m.cost().work() <= MOST_WORK_FOR_LOTTERIES {
                self.draw_winners(n, input, m.step_count(), watch.first_contest);
            }
            let verdict = self.subject.run_natively(n, &mut self.draws(n, input));
            self.report.ran_natively = verdict.is_some();
            if let Some(Err(reason)) = verdict {
                self.find(Mistake::WrongAnswer, None, n, format!("on the native machine, {reason}."));
            }
        }
        let means @ [work, depth] = [0, 1].map(|k| mean(costs.iter().map(|cost| cost[k])));
        let noise =
            |k: usize| mean(costs.iter().map(|cost| (cost[k] - means[k]).powi(2))).sqrt() / means[k].max(1.0);
        self.noise.insert(n, [0, 1].map(noise));
        self.report.measures.push(Measure { n, work, depth });
        Measure { n, work, depth }
    }

    /// Repeats a right run of `steps` steps, with other writers than the lowest winning.
    fn draw_winners(&mut self, n: usize, input: u64, steps: u64, source: Option<Source>) {
        for lottery in 0..LOTTERIES {
            if self.report.mistakes().contains(&Mistake::ReliesOnLowestWriter) {
                return;
            }
            let seed = self.draws(n, INPUTS_PER_SIZE + input * LOTTERIES + lottery).bits();
            let mut m = self.simulator(Watch::new(false, 100 * steps + 1000)).with_arbitrary_winners(seed);
            let run = || self.subject.simulate(&mut m, n, &mut self.draws(n, input));
            let fault = match panic::catch_unwind(AssertUnwindSafe(run)) {
                Ok(Ok(())) => continue,
                Ok(Err(reason)) => reason,
                Err(payload) if payload.is::<OutOfSteps>() => "the run does not end".into(),
                Err(_) => "the run panics".into(),
            };
            let message = format!(
                "when other writers win, {fault}. Use `claim`, which asks for priority CRCW, or let any writer do."
            );
            self.find(Mistake::ReliesOnLowestWriter, source.clone(), n, message);
        }
    }

    /// Compares one run with runs on inputs that differ from its own by one draw.
    fn compare(&mut self, &Measure { n, work, .. }: &Measure) {
        let mut draws = self.draws(n, 0);
        let run = self.simulate(n, &mut draws, Watch::new(true, u64::MAX)).1.steps;
        let (made, mut suspects) = (draws.made(), Suspects::default());
        let rounds = made.clamp(16, 48).min((WORK_FOR_COMPARISONS / 4.0 / work.max(1.0)) as u64).max(16);
        for round in 0..if made == 0 { 0 } else { rounds } {
            let (draw, fresh) = (round * made / rounds, Random::new(self.settings.seed).bits(round));
            for change in [Change::To(fresh), Change::To(0), Change::To(u64::MAX), Change::SwapWithNext] {
                let (_, other, _) =
                    self.simulate(n, &mut draws.changed(draw, change), Watch::new(true, u64::MAX));
                suspects.compare(&run, &other.steps);
            }
        }
        for (mistake, Place { source, array, phase }, [first, second]) in suspects.mistakes(&run) {
            let step = if array.is_empty() {
                format!("phase \"{phase}\"")
            } else {
                format!("the step that writes {array}")
            };
            let cause = match mistake {
                Mistake::CapturedData => {
                    "They use data that is in no array. Put it in one with `view` or `input`, and `read` it."
                }
                _ => {
                    "They use a value that the program took from `get`, `reduce` or the like. `broadcast` it, and let each `receive` it."
                }
            };
            let message = format!(
                "in {step}, processors {first} and {second} read the same values on two inputs, and then acted differently. {cause}"
            );
            self.find(mistake, source.clone(), n, message);
        }
    }

    fn find(&mut self, mistake: Mistake, source: Option<Source>, n: usize, message: String) {
        // Both come from one symptom, and captured data is the one that a run can prove.
        let kind =
            |mistake| if mistake == Mistake::MissingBroadcast { Mistake::CapturedData } else { mistake };
        let finding = Finding { mistake, source, n, message };
        let is_same =
            |known: &&mut Finding| kind(known.mistake) == kind(mistake) && known.source == finding.source;
        match self.report.findings.iter_mut().find(is_same) {
            Some(known) if mistake < known.mistake => *known = finding,
            Some(_) => {}
            None => self.report.findings.push(finding),
        }
    }

    fn conclude(mut self) -> Report {
        if !self.has_drawn {
            let n = self.report.measures.last().map_or(0, |last| last.n);
            let message =
                "the maker takes no draw, so captured data would not show. Make each item from `draws`.";
            self.find(Mistake::FixedInput, None, n, message.into());
        }
        let mut report = self.report;
        if report.mistakes().contains(&Mistake::ReliesOnLowestWriter)
            && report.weakest_model < Model::CrcwPriority
        {
            (report.weakest_model, report.conflict) = (Model::CrcwPriority, None);
        }
        report.findings.sort_by_key(|finding| finding.mistake);

        // A cost jumps at each power of two, so those sizes lie on the smoothest curve.
        let mut fitted = Vec::from_iter(report.measures.iter().filter(|it| it.n >= 2));
        if fitted.iter().filter(|it| it.n.is_power_of_two()).count() >= 4 {
            fitted.retain(|it| it.n.is_power_of_two());
        }
        let dropped = fitted.len().saturating_sub(8).max(fitted.len().saturating_sub(4).min(2));
        let fitted = &fitted[dropped..];
        [report.work, report.depth] = [0, 1].map(|k| {
            let points = Vec::from_iter(fitted.iter().map(|it| (it.n as f64, [it.work, it.depth][k])));
            Growth::fit(&points, mean(fitted.iter().map(|it| self.noise[&it.n][k])))
        });
        report
    }
}

fn mean(values: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = values.len().max(1);
    values.sum::<f64>() / count as f64
}

fn explain(incident: Incident, array: &str) -> (Mistake, String) {
    match incident {
        Incident::Aliased(other) => (
            Mistake::AliasedViews,
            format!(
                "{array} and {other} are the same memory and are read together, so conflicts between them are hidden. Make one view, and `slice` it."
            ),
        ),
        Incident::LateInput => (
            Mistake::LateInput,
            format!(
                "{array} enters after the first step, so whatever made it is not counted. Give all input first, and make other arrays with steps."
            ),
        ),
        Incident::NotAssociative([a, b, c, left, right]) => (
            Mistake::NotAssociative,
            format!(
                "the operator of {array} gives {left} for ({a} · {b}) · {c}, and {right} for {a} · ({b} · {c}). A machine may group the items in any way."
            ),
        ),
    }
}
