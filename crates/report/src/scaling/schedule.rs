//! On how many threads a study runs, how often, and on which machine.

use super::hardware::Hardware;
use crate::text::counted;

/// Predictions go on to this many processors.
pub(super) const PREDICTED_TO: usize = 1024;

#[derive(Clone, Debug)]
pub(super) struct Schedule {
    /// Ascending from 1.
    pub(super) threads: Vec<usize>,
    pub(super) repeats: usize,
    pub(super) hardware: Hardware,
}

impl Schedule {
    /// Five repeats on 1, 2, 4 and so on threads up to all the cores.
    pub(super) fn new() -> Self {
        let hardware = Hardware::of_this_machine();
        Self { threads: doubling_to(hardware.cores).collect(), repeats: 5, hardware }
    }

    /// One thread is always measured.
    pub(super) fn set_threads(&mut self, threads: impl IntoIterator<Item = usize>) {
        self.threads = threads.into_iter().filter(|&count| count > 1).chain([1]).collect();
        self.threads.sort_unstable();
        self.threads.dedup();
    }

    pub(super) fn most_threads(&self) -> usize {
        self.threads[self.threads.len() - 1]
    }

    /// The numbers of threads at which each has a core. There is at least one.
    pub(super) fn uncrowded(&self) -> &[usize] {
        &self.threads[..self.threads.partition_point(|&threads| threads <= self.hardware.cores)]
    }

    /// The lines that every report has in its head.
    pub(super) fn facts(&self) -> [(&'static str, String); 2] {
        let samples = counted(self.repeats, "sample", "samples");
        [
            ("machine", self.hardware.to_string()),
            ("times", format!("the median of {samples}, after one to warm up")),
        ]
    }

    /// What will make the figures mislead.
    pub(super) fn warnings(&self) -> Vec<String> {
        let (most, Hardware { cores, physical_cores, .. }) = (self.most_threads(), &self.hardware);
        let mut warnings = Vec::new();
        if most > *cores {
            warnings.push(format!(
                "{most} threads are more than the cores available ({cores}): past that, the times show threads taking turns, not scaling"
            ));
        } else if let Some(physical) = physical_cores.filter(|&physical| most > physical) {
            warnings.push(format!("{most} threads are more than the physical cores ({physical}): past that, threads share a core"));
        }
        if cfg!(debug_assertions) {
            warnings.push("this is a debug build, whose times say little about a release build".to_owned());
        }
        warnings
    }
}

/// 1, 2, 4 and so on, and then `last`.
pub(super) fn doubling_to(last: usize) -> impl Iterator<Item = usize> {
    (0..usize::BITS).map(|power| 1 << power).take_while(move |&count| count < last).chain([last])
}
