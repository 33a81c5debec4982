//! Independent sets on a circle: cut it open where it is thinnest, and solve problems on a line.

mod count;
mod heaviest;
mod opened;
mod passes;

use std::fmt;
use std::sync::{Mutex, PoisonError};

pub use count::count_arcs;
pub use heaviest::{heaviest_on_circle, lightest_cover_on_circle};

use crate::counting::{CountError, WeightError};
use crate::model::{ArcModel, CircleTrapezoidModel};

/// The most steps that a problem on a circle may take unless [`CircleOptions::limit`] says otherwise: 10^11, which is
/// a few minutes of one core. Each function says what its steps are.
pub const CIRCLE_WORK_LIMIT: u64 = 100_000_000_000;

/// Arcs or circle trapezoids. A reference to either model converts to it.
#[derive(Clone, Copy, Debug)]
pub struct Circle<'a> {
    spans: &'a ArcModel,
    /// The corners `b` and `c`. An arc has both at its end.
    inner: [&'a [u32]; 2],
}

impl<'a> From<&'a ArcModel> for Circle<'a> {
    fn from(model: &'a ArcModel) -> Self {
        Self { spans: model, inner: [&model.end; 2] }
    }
}

impl<'a> From<&'a CircleTrapezoidModel> for Circle<'a> {
    fn from(model: &'a CircleTrapezoidModel) -> Self {
        Self { spans: &model.spans, inner: [&model.b, &model.c] }
    }
}

/// Why a problem on a circle has no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CircleError {
    /// It would take more steps than [`CircleOptions::limit`] allows. This is known after O(n log n) time.
    #[error("on a circle it needs {:.1e} steps, over the limit of {:.1e}", *steps as f64, *limit as f64)]
    TooLarge {
        /// The steps needed.
        steps: u64,
        /// The limit in force.
        limit: u64,
    },
    /// The count was refused as it would be on a line.
    #[error(transparent)]
    Count(#[from] CountError),
    /// The weights were refused as they would be on a line.
    #[error(transparent)]
    Weight(#[from] WeightError),
}

/// How long a problem on a circle may take, and who hears of its progress.
#[derive(Clone, Copy)]
#[must_use]
pub struct CircleOptions<'a> {
    limit: u64,
    progress: Option<&'a (dyn Fn(u64, u64) + Sync)>,
}

impl<'a> CircleOptions<'a> {
    /// The limit [`CIRCLE_WORK_LIMIT`], and no progress.
    pub fn new() -> Self {
        Self { limit: CIRCLE_WORK_LIMIT, progress: None }
    }

    /// Replaces [`CIRCLE_WORK_LIMIT`].
    pub fn limit(self, limit: u64) -> Self {
        Self { limit, ..self }
    }

    /// Has the work call `progress(done, total)` as it goes, on the terms of
    /// [`CountOptions::progress`](crate::counting::CountOptions::progress).
    pub fn progress(self, progress: &'a (dyn Fn(u64, u64) + Sync)) -> Self {
        Self { progress: Some(progress), ..self }
    }

    /// Starts work of so many `steps`, unless they are too many. Returns a function that notes some as done.
    fn admit(self, steps: u64) -> Result<impl Fn(u64) + Sync, CircleError> {
        if steps > self.limit {
            return Err(CircleError::TooLarge { steps, limit: self.limit });
        }
        let done = Mutex::new(0);
        let advance = move |more: u64| {
            if let Some(report) = self.progress {
                let mut done = done.lock().unwrap_or_else(PoisonError::into_inner);
                *done += more;
                report(*done, steps);
            }
        };
        advance(0);
        Ok(advance)
    }
}

impl Default for CircleOptions<'_> {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for CircleOptions<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("CircleOptions").field("limit", &self.limit).finish_non_exhaustive()
    }
}
