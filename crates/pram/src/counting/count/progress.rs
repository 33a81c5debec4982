//! Reports how far a long count has come.

use std::ops::Range;
use std::sync::Mutex;

use super::CountOptions;
use crate::counting::jobs::lock;

/// A pass reports once for this many shapes.
const STRIDE: usize = 1 << 14;

/// Counts the steps of the recurrence, over all passes.
pub(super) struct Progress<'a> {
    report: Option<&'a (dyn Fn(u64, u64) + Sync)>,
    done: Mutex<u64>,
    total: u64,
}

impl<'a> Progress<'a> {
    pub(super) fn start(options: &CountOptions<'a>, total: usize) -> Self {
        let progress = Self { report: options.progress, done: Mutex::new(0), total: total as u64 };
        progress.advance(0);
        progress
    }

    /// Notes the step for one of a pass's `shapes`.
    #[inline(always)]
    pub(super) fn step(&self, shape: usize, shapes: usize) {
        if shape.is_multiple_of(STRIDE) {
            self.advance(STRIDE.min(shapes - shape));
        }
    }

    /// Notes the steps for some consecutive shapes.
    pub(super) fn steps(&self, some: Range<usize>, shapes: usize) {
        (some.start.next_multiple_of(STRIDE)..some.end)
            .step_by(STRIDE)
            .for_each(|shape| self.step(shape, shapes));
    }

    #[cold]
    fn advance(&self, steps: usize) {
        if let Some(report) = self.report {
            let mut done = lock(&self.done);
            *done += steps as u64;
            report(*done, self.total);
        }
    }
}
