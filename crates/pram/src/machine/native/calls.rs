//! Calls side by side on rayon, with no grain size in the algorithm.
//!
//! Nobody says how large a call is, so the machine guesses: from the inputs and steps that it has just seen, and
//! from the work that the call's elder sibling turned out to do. Calls that seem small run in order on their
//! thread, for the price of a counter. A guess that is too low is put right as soon as one call has done a
//! block's worth of work, and one that is too high is halved at each level.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use rayon::prelude::*;

use super::Native;
use crate::primitives::blocks::BLOCK;

/// Work that pays for waking another thread, counted in processors of a step.
const GRAIN: u64 = 2 * BLOCK as u64;

/// What a step costs before its first processor: mostly the allocation of its result.
const STEP: u64 = 64;

impl Native {
    /// Takes note of an input of `len` items.
    #[inline]
    pub(super) fn expect(&mut self, len: usize) {
        self.expected = self.expected.max(len as u64);
    }

    /// Takes note of a step.
    #[inline]
    pub(super) fn book(&mut self, processors: usize) {
        self.expect(processors);
        self.spend(STEP.wrapping_add(processors as u64));
    }

    #[inline(always)]
    fn spend(&mut self, work: u64) {
        self.work = self.work.wrapping_add(work);
    }

    #[inline(always)]
    fn since(&self, start: u64) -> u64 {
        self.work.wrapping_sub(start)
    }

    #[inline(always)]
    pub(super) fn both<A: Send, B: Send>(
        &mut self,
        left: impl FnOnce(&mut Self) -> A + Send,
        right: impl FnOnce(&mut Self) -> B + Send,
    ) -> (A, B) {
        if self.expected > GRAIN {
            return self.fork(left, right);
        }
        let start = self.work;
        self.spend(1);
        let first = left(self);
        self.expected = self.since(start);
        (first, right(self))
    }

    #[cold]
    #[inline(never)]
    fn fork<A: Send, B: Send>(
        &mut self,
        left: impl FnOnce(&mut Self) -> A + Send,
        right: impl FnOnce(&mut Self) -> B + Send,
    ) -> (A, B) {
        let (mut left, mut right, mut first, mut second) = (Some(left), Some(right), None, None);
        self.fork_erased(&mut |m| first = left.take().map(|left| left(m)), &mut |m| {
            second = right.take().map(|right| right(m));
        });
        first.zip(second).expect("both calls have run")
    }

    /// Not generic, so that rayon's plumbing is compiled once.
    fn fork_erased(
        &mut self,
        left: &mut (dyn FnMut(&mut Self) + Send),
        right: &mut (dyn FnMut(&mut Self) + Send),
    ) {
        let expected = self.expected / 2;
        let run = |call: &mut (dyn FnMut(&mut Self) + Send)| {
            let mut machine = Self { work: 0, expected };
            call(&mut machine);
            machine.work
        };
        let (first, second) = match rayon::current_num_threads() {
            1 => (run(left), run(right)),
            _ => rayon::join(|| run(left), || run(right)),
        };
        self.expected = first.wrapping_add(second).wrapping_add(1);
        self.spend(self.expected);
    }

    pub(super) fn each<R: Send>(
        &mut self,
        count: usize,
        call: &(dyn Fn(&mut Self, usize) -> R + Sync),
    ) -> Vec<R> {
        let (start, mut results) = (self.work, Vec::with_capacity(count));
        // The work of some calls, and how many they are.
        let (mut work, mut among) = (self.expected.max(count as u64), count);
        while results.len() < count {
            let (done, each) = (results.len(), (work / among as u64).max(1));
            if work > GRAIN && count - done > 1 && rayon::current_num_threads() > 1 {
                let total = AtomicU64::new(0);
                let rest =
                    (done..count).into_par_iter().with_min_len((GRAIN / 8 / each).clamp(1, 64) as usize);
                results.par_extend(rest.map_init(
                    || Tally(0, &total),
                    |tally, i| {
                        let mut machine = Self { work: 1, expected: each };
                        let result = call(&mut machine, i);
                        tally.0 = tally.0.wrapping_add(machine.work);
                        result
                    },
                ));
                self.spend(total.into_inner());
            } else {
                self.expected = each;
                self.spend(1);
                results.push(call(self, done));
                (work, among) = (self.since(start), done + 1);
            }
        }
        self.expected = self.since(start);
        results
    }
}

/// The work of one thread's run of calls, which is added to the total when the run ends.
struct Tally<'a>(u64, &'a AtomicU64);

impl Drop for Tally<'_> {
    fn drop(&mut self) {
        self.1.fetch_add(self.0, Relaxed);
    }
}
