//! What a study runs, and what it counts.

use pram::machine::Cost;

/// One input, ready to be run any number of times. Pass answers to [`black_box`](std::hint::black_box).
pub trait Workload: Sync {
    /// Runs the parallel algorithm on the current rayon pool.
    fn parallel(&self);

    /// Runs the best sequential algorithm.
    fn sequential(&self);

    /// Counts the parallel algorithm's work and depth.
    fn count(&self) -> Counted;
}

/// The work W and the depth D of one run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Counted {
    pub(super) work: u64,
    pub(super) depth: u64,
}

impl Counted {
    /// From two counts in one unit.
    pub fn new(work: u64, depth: u64) -> Self {
        Self { work, depth }
    }

    /// W / (W/p + D): by Brent's principle, the least that p ideal processors gain over one.
    pub(super) fn brent_speedup(self, processors: usize) -> f64 {
        let (work, depth) = (self.work.max(1) as f64, self.depth as f64);
        // One processor never takes more than the work.
        (work / (work / processors as f64 + depth)).max(1.0)
    }
}

impl From<Cost> for Counted {
    fn from(cost: Cost) -> Self {
        Self::new(cost.work(), cost.depth())
    }
}
