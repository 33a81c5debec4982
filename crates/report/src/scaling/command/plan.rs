//! Which runs a study of a command makes.

use crate::scaling::schedule::{Schedule, doubling_to};

/// A study of one command that is yet to be run.
#[derive(Clone, Debug)]
pub struct Plan {
    pub(super) command: String,
    pub(super) input_bytes: u64,
    pub(super) schedule: Schedule,
}

/// The times of one run, in seconds.
#[derive(Clone, Debug, PartialEq)]
pub struct Run {
    /// From the start of the process to its end.
    pub total: f64,
    /// In the order in which they ran. A name may come more than once.
    pub phases: Vec<(String, f64)>,
}

impl Plan {
    /// `repeats` runs of `command` on 1, 2, 4 and so on threads up to all the cores.
    pub fn new(command: String, input_bytes: u64, repeats: usize) -> Self {
        Self { command, input_bytes, schedule: Schedule { repeats: repeats.max(1), ..Schedule::new() } }
    }

    /// Sets the numbers of threads. One thread is always measured.
    #[must_use]
    pub fn threads(mut self, threads: impl IntoIterator<Item = usize>) -> Self {
        self.schedule.set_threads(threads);
        self
    }

    /// Sets the numbers of threads to 1, 2, 4 and so on, and then `most`.
    #[must_use]
    pub fn threads_up_to(self, most: usize) -> Self {
        self.threads(doubling_to(most))
    }

    /// What will make the figures mislead. The report repeats them.
    pub fn warnings(&self) -> Vec<String> {
        self.schedule.warnings()
    }

    /// The runs on each number of threads. `progress` hears how many of how many are done.
    ///
    /// The numbers of threads take turns, so that a slow spell of the machine falls on all alike.
    pub fn measure<E>(
        &self,
        run: &mut dyn FnMut(usize) -> Result<Run, E>,
        progress: &dyn Fn(u64, u64),
    ) -> Result<Vec<Vec<Run>>, E> {
        let Schedule { threads, repeats, .. } = &self.schedule;
        // This brings the program and the file into the system's cache.
        run(self.schedule.most_threads())?;
        let (mut runs, all) = (vec![Vec::new(); threads.len()], repeats * threads.len());
        for done in 0..all {
            progress(done as u64, all as u64);
            runs[done % threads.len()].push(run(threads[done % threads.len()])?);
        }
        Ok(runs)
    }
}
