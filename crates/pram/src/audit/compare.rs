//! Finds data that reaches a processor by another way than shared memory.
//!
//! A processor is a function of what it reads. So in two runs on different data, one that has found the same
//! values must go on to read the same cell, and in the end must write the same. The runs are compared for as long
//! as they take the same steps on arrays of the same sizes, since sizes and the choice of steps are the program's.

use std::collections::{BTreeMap, BTreeSet};

use super::Mistake;
use crate::machine::watch::{Deeds, Place, WatchedStep};

/// The steps of one run in which processors did something else on other data, for no reason that they had read.
#[derive(Default)]
pub(super) struct Suspects(BTreeMap<usize, Suspect>);

#[derive(Default)]
struct Suspect {
    processors: BTreeSet<usize>,
    /// Whether that happened although the program had taken the same values out of shared memory.
    is_unexplained: bool,
}

impl Suspects {
    pub(super) fn compare(&mut self, run: &[WatchedStep], other: &[WatchedStep]) {
        for (number, (x, y)) in run.iter().zip(other).take_while(|(x, y)| are_alike(x, y)).enumerate() {
            for (processor, _) in
                x.processors.iter().zip(&y.processors).enumerate().filter(|(_, it)| stray(*it))
            {
                let suspect = self.0.entry(number).or_default();
                suspect.processors.insert(processor);
                suspect.is_unexplained |= x.taken == y.taken;
            }
        }
    }

    /// The mistakes in `run`, each with two processors that show it. The program itself counts as a processor, so
    /// it may hand a value to one other: that is how a broadcast starts.
    pub(super) fn mistakes(self, run: &[WatchedStep]) -> impl Iterator<Item = (Mistake, &Place, [usize; 2])> {
        self.0.into_iter().filter_map(|(number, Suspect { mut processors, is_unexplained })| {
            let mistake = if is_unexplained { Mistake::CapturedData } else { Mistake::MissingBroadcast };
            Some((mistake, &run[number].place, [processors.pop_first()?, processors.pop_first()?]))
        })
    }
}

/// Whether two steps are one step of the program. An array that only one of them touches may be the processors'
/// choice, but if each has such an array, the program has put one in the other's place.
fn are_alike(x: &WatchedStep, y: &WatchedStep) -> bool {
    let within = |x: &WatchedStep, y: &WatchedStep| x.extents.iter().all(|extent| y.extents.contains(extent));
    x.outline == y.outline && (within(x, y) || within(y, x))
}

/// Whether a processor acted differently before it had found a different value.
fn stray((x, y): (&Deeds, &Deeds)) -> bool {
    match x.reads.iter().zip(&y.reads).find(|(x, y)| x != y) {
        Some(((here, _), (there, _))) => here != there,
        None => x != y,
    }
}
