//! What a study of an algorithm measures.

use crate::scaling::schedule::{Schedule, doubling_to};

/// How many sizes the study of growth has, each four times the last.
const GROWTH_SIZES: u32 = 5;

/// A study of one algorithm that is yet to be run.
#[derive(Clone, Debug)]
pub struct Plan {
    pub(super) algorithm: String,
    pub(super) baseline: String,
    pub(super) input: String,
    pub(super) n: usize,
    pub(super) item_bytes: usize,
    pub(super) schedule: Schedule,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Series {
    /// One size on more and more threads.
    Strong,
    /// One size for each thread.
    Weak,
    /// More and more items on the same threads.
    Growth,
}

impl Series {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Strong => "strong",
            Self::Weak => "weak",
            Self::Growth => "growth",
        }
    }
}

impl Plan {
    /// Five repeats at sizes up to `n`, on 1, 2, 4 and so on threads up to all the cores.
    pub fn new(algorithm: &str, baseline: &str, n: usize) -> Self {
        let (algorithm, baseline) = (algorithm.to_owned(), baseline.to_owned());
        Self {
            algorithm,
            baseline,
            input: String::new(),
            n: n.max(1),
            item_bytes: 4,
            schedule: Schedule::new(),
        }
    }

    /// Says in the report what the inputs are.
    #[must_use]
    pub fn input(self, description: &str) -> Self {
        Self { input: description.to_owned(), ..self }
    }

    /// Sets the fewest bytes that a run reads or writes for each of its n items, which is 4 by default.
    ///
    /// No run is faster than the memory can move these, which puts a ceiling on the predicted speed-up.
    #[must_use]
    pub fn item_bytes(self, bytes: usize) -> Self {
        Self { item_bytes: bytes.max(1), ..self }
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

    /// Sets how often each point is measured, which is at least once.
    #[must_use]
    pub fn repeats(mut self, repeats: usize) -> Self {
        self.schedule.repeats = repeats.max(1);
        self
    }

    /// What will make the figures mislead. The report repeats them.
    pub fn warnings(&self) -> Vec<String> {
        self.schedule.warnings()
    }

    /// The size and the number of threads of every row.
    pub(super) fn points(&self) -> Vec<(Series, usize, usize)> {
        let (n, most, threads) = (self.n, self.schedule.most_threads(), &self.schedule.threads);
        let strong = threads.iter().map(|&threads| (Series::Strong, n, threads));
        let weak = threads.iter().map(|&threads| (Series::Weak, (n / most).max(1) * threads, threads));
        let sizes = (0..GROWTH_SIZES).rev().map(|level| n >> (2 * level)).filter(|&size| size > 0);
        let usable = self.schedule.uncrowded().last().copied().unwrap_or(1);
        strong.chain(weak).chain(sizes.map(|size| (Series::Growth, size, usable))).collect()
    }
}
