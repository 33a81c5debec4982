//! The hand-over that makes a scan a single pass: each block learns the sum of the blocks before it.
//!
//! Workers take blocks in order. A worker sums its block, publishes that, adds up what the earlier blocks
//! have published, and finishes the block while it is still in the cache. Every worker adds the same sums in
//! the same order, so a floating-point result cannot depend on who did what.
//!
//! Nobody waits for long. If an earlier block's worker has lost its core, later blocks are set aside and
//! finished in a second pass, so a nested or oversubscribed pool neither hangs nor crawls.

use std::collections::VecDeque;

use super::blocks;
use super::sync::{Backoff, OnceLock, Queue, current_num_threads, together};

/// What to do with blocks, given by their numbers, whose sums are of type `T`.
pub(super) struct Relay<'a, T> {
    pub(super) carry: T,
    pub(super) extend: &'a (dyn Fn(&T, &T) -> T + Sync),
    pub(super) sum: &'a (dyn Fn(usize) -> T + Sync),
    /// Gets a block and the carry extended by the sums of all the blocks before it.
    pub(super) finish: &'a (dyn Fn(usize, T) + Sync),
}

/// A worker's running sum, which starts as the carry. Its type is hidden, so that the hand-over is compiled once.
trait Runner {
    /// Sums a block, and publishes that.
    fn publish(&self, block: usize);
    /// Adds a block's sum, if that is published.
    fn pass(&mut self, block: usize) -> bool;
    fn finish(&self, block: usize);
}

struct Running<'a, T> {
    relay: &'a Relay<'a, T>,
    sums: &'a [OnceLock<T>],
    carry: T,
}

impl<T: Clone> Runner for Running<'_, T> {
    fn publish(&self, block: usize) {
        let _ = self.sums[block].set((self.relay.sum)(block));
    }

    fn pass(&mut self, block: usize) -> bool {
        let Some(sum) = self.sums[block].get() else { return false };
        self.carry = (self.relay.extend)(&self.carry, sum);
        true
    }

    fn finish(&self, block: usize) {
        (self.relay.finish)(block, self.carry.clone());
    }
}

impl<T: Clone + Send + Sync> Relay<'_, T> {
    /// Sums and finishes each of `count` blocks, which together stand for `len` items, exactly once.
    pub(super) fn run(&self, len: usize, count: usize) {
        let mut sums = Vec::with_capacity(count);
        for _ in 0..count {
            sums.push(OnceLock::new());
        }
        hand_over(len, count, &|work| {
            work(&mut Running { relay: self, sums: &sums, carry: self.carry.clone() })
        });
    }
}

/// Runs some work with a new [`Runner`].
type WithRunner<'a> = &'a (dyn Fn(&dyn Fn(&mut dyn Runner)) + Sync);

fn hand_over(len: usize, count: usize, with_runner: WithRunner) {
    let workers = if blocks::is_parallel(len) { current_num_threads().min(count) } else { 1 };
    if workers == 1 {
        return with_runner(&|runner| {
            for block in 0..count {
                runner.publish(block);
                runner.finish(block);
                runner.pass(block);
            }
        });
    }
    let (waiting, set_aside) = (Queue::new(count), Queue::new(count));
    (0..count).for_each(|block| _ = waiting.push(block));
    together(workers, &|_| with_runner(&|runner| work(runner, &waiting, &set_aside)));
    if set_aside.is_empty() {
        return;
    }

    // Every sum is published now. Each worker takes a run of the late blocks, and adds up all the sums before them.
    let mut late = Vec::from_iter(std::iter::from_fn(|| set_aside.pop()));
    late.sort_unstable();
    let runs = late.chunks(late.len().div_ceil(4 * workers)).collect();
    blocks::for_each_part(late.len() * blocks::BLOCK, runs, &|_, run: &[usize]| {
        with_runner(&|runner| {
            let mut reached = 0;
            for &block in run {
                assert!((reached..block).all(|earlier| runner.pass(earlier)), "every block was summed");
                runner.finish(block);
                reached = block;
            }
        });
    });
}

fn work(runner: &mut dyn Runner, waiting: &Queue<usize>, set_aside: &Queue<usize>) {
    let (mut held, mut reached) = (VecDeque::new(), 0);
    while let Some(block) = waiting.pop() {
        runner.publish(block);
        held.push_back(block);

        // A worker that already holds a block has waited for the same straggler before.
        let (backoff, patient) = (Backoff::new(), held.len() == 1);
        while !held.is_empty() {
            if let Some(block) = held.pop_front_if(|block| *block == reached) {
                runner.finish(block);
            } else if runner.pass(reached) {
                reached += 1;
            } else if patient && !backoff.is_completed() {
                backoff.snooze();
            } else {
                break;
            }
        }
    }
    held.into_iter().for_each(|block| _ = set_aside.push(block));
}
