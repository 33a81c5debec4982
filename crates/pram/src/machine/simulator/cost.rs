//! Work, depth and Brent's schedule.

use std::collections::BTreeMap;
use std::num::NonZeroU64;

/// The counted cost of a run, or of a part of it.
///
/// One memory access takes one unit of time, and a processor that makes none still spends one. A step whose
/// busiest processor makes k accesses therefore has depth k, which shows a loop hidden in a closure.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Cost {
    /// For each number of busy processors, how many units of time had that many.
    widths: BTreeMap<u64, u64>,
}

impl Cost {
    /// The cost of one step in which `tally[k]` processors spent `k` units each.
    pub(super) fn of_step(tally: &[u64]) -> Self {
        let mut cost = Self::default();
        Self::units(tally).for_each(|(_, width)| cost.add_unit(width));
        cost
    }

    /// Each unit of time of such a step, from the last, with the number of busy processors.
    pub(super) fn units(tally: &[u64]) -> impl Iterator<Item = (u64, u64)> {
        tally.iter().skip(1).enumerate().rev().scan(0, |busy, (unit, processors)| {
            *busy += processors;
            Some((unit as u64, *busy))
        })
    }

    /// Adds one unit of time in which `width` processors are busy.
    pub(super) fn add_unit(&mut self, width: u64) {
        *self.widths.entry(width).or_default() += 1;
    }

    /// Pairs `(w, t)`, ascending: for `t` units of time, exactly `w` processors were busy.
    pub fn widths(&self) -> impl Iterator<Item = (u64, u64)> + '_ {
        self.widths.iter().map(|(&width, &units)| (width, units))
    }

    /// W, the time on one processor.
    pub fn work(&self) -> u64 {
        self.steps(NonZeroU64::MIN)
    }

    /// D, the time on as many processors as the algorithm can use.
    pub fn depth(&self) -> u64 {
        self.widths.values().sum()
    }

    /// The time on p processors under Brent's schedule: Σ ⌈wᵢ / p⌉.
    pub fn steps(&self, processors: NonZeroU64) -> u64 {
        self.widths().map(|(width, units)| width.div_ceil(processors.get()) * units).sum()
    }

    /// W / p + D, which [`steps`](Self::steps) never exceeds.
    pub fn brent_bound(&self, processors: NonZeroU64) -> f64 {
        self.work() as f64 / processors.get() as f64 + self.depth() as f64
    }
}

/// The cost of the steps that ran directly in the phases of one name.
///
/// The phases' work adds up to the run's. So does their depth, unless calls side by side are in different phases
/// at one time: that unit of time counts in each.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Phase {
    /// A nested phase is named `outer / inner`. Steps outside any phase are in `main`. A call that enters
    /// a phase which its caller is in goes on in that phase.
    pub name: String,
    /// Its share of the run.
    pub cost: Cost,
}
