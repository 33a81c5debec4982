//! A command's times by phase, and what Amdahl's law makes of them.

use super::plan::{Plan, Run};
use crate::scaling::bandwidth::{Bandwidth, Ceiling};
use crate::scaling::schedule::{PREDICTED_TO, doubling_to};
use crate::scaling::spread::Spread;

/// The time that no phase accounts for: starting the process, freeing memory between phases, and ending.
pub(super) const OTHER: &str = "other";

/// On one thread, a run shorter than this many seconds is mostly the start of a process.
const SHORTEST_RUN: f64 = 0.05;

/// The figures of a [`Plan`] that was run. Its `Display` is the report as text.
#[derive(Clone, Debug)]
pub struct Study {
    pub(super) plan: Plan,
    /// On each of the plan's numbers of threads.
    pub(super) totals: Vec<Spread>,
    /// In the order in which they ran, and then [`OTHER`].
    pub(super) phases: Vec<Phase>,
    pub(super) bandwidth: Bandwidth,
}

#[derive(Clone, Debug)]
pub(super) struct Phase {
    pub(super) name: String,
    /// On each of the plan's numbers of threads.
    pub(super) times: Vec<Spread>,
    /// The share of its time on one thread that more threads do not shorten. One number of threads cannot tell.
    pub(super) sequential_share: Option<f64>,
}

/// The command on some number of processors.
#[derive(Clone, Copy, Debug)]
pub(super) struct Prediction<'a> {
    pub(super) processors: usize,
    /// The speed-up over one thread by Amdahl's law.
    pub(super) amdahl: f64,
    /// `amdahl`, or the memory's ceiling if that is lower.
    pub(super) speedup: f64,
    pub(super) seconds: f64,
    pub(super) longest: &'a Phase,
}

impl Study {
    pub(super) fn new(plan: Plan, runs: &[Vec<Run>], bandwidth: Bandwidth) -> Self {
        let spreads = |seconds: &dyn Fn(&Run) -> f64| {
            Vec::from_iter(runs.iter().map(|runs| Spread::new(runs.iter().map(seconds).collect())))
        };
        let phase = |name: &str, times: Vec<Spread>| Phase {
            name: name.to_owned(),
            sequential_share: sequential_share(plan.schedule.uncrowded(), &times),
            times,
        };
        let within = |run: &Run, wanted: &dyn Fn(&str) -> bool| {
            run.phases.iter().filter(|(name, _)| wanted(name)).fold(0.0, |sum, (_, seconds)| sum + seconds)
        };
        let mut phases: Vec<Phase> = Vec::new();
        for (name, _) in runs.iter().flatten().flat_map(|run| &run.phases) {
            if phases.iter().all(|phase| phase.name != *name) {
                phases.push(phase(name, spreads(&|run| within(run, &|it| it == name))));
            }
        }
        phases.push(phase(OTHER, spreads(&|run| (run.total - within(run, &|_| true)).max(0.0))));
        Self { totals: spreads(&|run| run.total), phases, plan, bandwidth }
    }

    pub(super) fn warnings(&self) -> Vec<String> {
        let mut warnings = self.plan.warnings();
        if self.totals[0].median() < SHORTEST_RUN {
            warnings.push(
                "this input is so small that the times show little but the start of a process".to_owned(),
            );
        }
        warnings
    }

    /// The phases' times on one thread, together. A sum of medians may differ a little from the median total.
    pub(super) fn alone(&self) -> f64 {
        self.phases.iter().map(Phase::alone).sum()
    }

    pub(super) fn sequential_seconds(&self) -> Option<f64> {
        self.phases.iter().map(Phase::sequential_seconds).sum()
    }

    pub(super) fn sequential_share(&self) -> Option<f64> {
        Some(self.sequential_seconds()? / self.alone())
    }

    /// The phase that is longest on the largest machine predicted, which is mostly a matter of its sequential time.
    pub(super) fn limiting(&self) -> Option<&Phase> {
        self.predict(PREDICTED_TO).map(|prediction| prediction.longest)
    }

    pub(super) fn ceiling(&self) -> Ceiling {
        self.bandwidth.ceiling(self.plan.input_bytes, self.totals.iter().map(Spread::median))
    }

    pub(super) fn predict(&self, processors: usize) -> Option<Prediction<'_>> {
        let share = self.sequential_share()?;
        let amdahl = 1.0 / remaining(share, processors);
        let speedup = amdahl.min(self.ceiling().speedup);
        let seconds =
            |phase: &Phase| phase.alone() * remaining(phase.sequential_share.unwrap_or(1.0), processors);
        let longest = self.phases.iter().max_by(|a, b| seconds(a).total_cmp(&seconds(b)))?;
        Some(Prediction { processors, amdahl, speedup, seconds: self.totals[0].median() / speedup, longest })
    }

    pub(super) fn predictions(&self) -> impl Iterator<Item = Prediction<'_>> {
        doubling_to(PREDICTED_TO).filter_map(|processors| self.predict(processors))
    }
}

impl Phase {
    pub(super) fn alone(&self) -> f64 {
        self.times[0].median()
    }

    pub(super) fn sequential_seconds(&self) -> Option<f64> {
        Some(self.sequential_share? * self.alone())
    }
}

/// How many times faster than on one thread the time at `place` is, if both are long enough to measure.
pub(super) fn speedup(times: &[Spread], place: usize) -> Option<f64> {
    Some(times[0].median() / times[place].median()).filter(|speedup| speedup.is_normal())
}

/// Amdahl's law: the part of the time on one thread that remains on `processors`.
fn remaining(sequential_share: f64, processors: usize) -> f64 {
    sequential_share + (1.0 - sequential_share) / processors as f64
}

/// The share s, from 0 to 1, for which T(p) = T(1) × (s + (1 − s) / p) fits the medians with the least squared error.
fn sequential_share(threads: &[usize], times: &[Spread]) -> Option<f64> {
    if threads.len() < 2 {
        return None;
    }
    let alone = times[0].median();
    let (mut products, mut squares) = (0.0, 0.0);
    for (&threads, time) in threads.iter().zip(times) {
        // The excess over perfect scaling is s times what perfect scaling saves.
        let perfect = alone / threads as f64;
        products += (time.median() - perfect) * (alone - perfect);
        squares += (alone - perfect).powi(2);
    }
    Some(if squares > 0.0 { (products / squares).clamp(0.0, 1.0) } else { 1.0 })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A machine of four cores, on which `read` scales perfectly, `solve` is a quarter sequential and comes in two
    /// parts, and `<write>` and half a second outside the phases are sequential.
    fn study(threads: &[usize], input_bytes: u64) -> Study {
        let mut plan = Plan::new("tree <x>".to_owned(), input_bytes, 3).threads(threads.iter().copied());
        plan.schedule.hardware.cores = 4;
        let mut run = |threads: usize| {
            let p = if threads > 4 { 0.1 } else { threads as f64 };
            let phases = [("read", 22.0 / p), ("solve", 2.0), ("<write>", 1.5), ("solve", 6.0 / p)];
            let total = 0.5 + phases.iter().map(|(_, seconds)| seconds).sum::<f64>();
            Ok::<_, ()>(Run {
                total,
                phases: phases.map(|(name, seconds)| (name.to_owned(), seconds)).into(),
            })
        };
        let runs = plan.measure(&mut run, &|_, _| ()).unwrap();
        Study::new(plan, &runs, Bandwidth::of_rates(&[(1, 10.0)]))
    }

    #[test]
    fn the_shares_are_recovered_from_the_threads_that_have_a_core() {
        for threads in [&[2][..], &[2, 4], &[2, 4, 8]] {
            let study = study(threads, 1);
            let shares =
                Vec::from_iter(study.phases.iter().map(|it| (&*it.name, it.sequential_share.unwrap())));
            assert_eq!(shares, [("read", 0.0), ("solve", 0.25), ("<write>", 1.0), ("other", 1.0)]);
            assert_eq!(study.sequential_share(), Some(4.0 / 32.0));
            assert_eq!(study.limiting().unwrap().name, "solve");
        }
    }

    #[test]
    fn the_prediction_is_amdahls_up_to_the_ceiling() {
        let (light, heavy) = (study(&[2], 1), study(&[2], 80));
        let (on_4, on_28) = (light.predict(4).unwrap(), light.predict(28).unwrap());
        assert!((on_4.seconds - 11.0).abs() < 1e-9 && (on_28.speedup - 32.0 / 5.0).abs() < 1e-9);
        assert_eq!([&on_4.longest.name, &on_28.longest.name], ["read", "solve"]);
        assert_eq!(heavy.predict(28).map(|it| (it.speedup, it.seconds)), Some((4.0, 8.0)));
    }

    #[test]
    fn one_number_of_threads_predicts_nothing() {
        for study in [study(&[1], 1), study(&[8], 1)] {
            assert!(study.sequential_share().is_none() && study.limiting().is_none());
            assert_eq!(study.predictions().count(), 0);
            assert!(study.html().to_string().contains("at least two numbers of threads"));
        }
    }

    #[test]
    fn a_share_stays_between_0_and_1() {
        let share = |times: [f64; 2]| sequential_share(&[1, 2], &times.map(|time| Spread::new(vec![time])));
        assert_eq!(
            [[4.0, 1.0], [4.0, 3.0], [4.0, 9.0], [0.0, 0.0]].map(share),
            [0.0, 0.5, 1.0, 1.0].map(Some)
        );
    }

    #[test]
    fn names_stay_text_in_the_page() {
        let page = study(&[2], 1).html().to_string();
        assert!(page.contains("&lt;x&gt;") && !page.contains("<x>") && !page.contains("<write>"));
    }
}
