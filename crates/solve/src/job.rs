//! The phases that every problem goes through: rank, solve, check.

use std::borrow::Cow;
use std::fmt::Display;
use std::sync::Arc;

use pram_formats::{Error, Kind, Names, Shapes, Spans};
use pram_verify::Refutation;
use rayon::prelude::*;

use crate::failure::{Failure, Result};
use crate::observer::Observer;

/// What a problem knows of its run, besides the records.
pub(crate) struct Job<'a> {
    /// The input's name in messages.
    pub(crate) file: &'a str,
    pub(crate) names: &'a Names,
    /// The intervals as they were given, for a problem that uses them.
    pub(crate) spans: Option<&'a Arc<Spans>>,
    pub(crate) check: bool,
    pub(crate) progress: &'a dyn Observer,
}

/// The raw rows, which are kept only for `--check`.
pub(crate) type Kept = Option<Arc<Shapes>>;

impl Job<'_> {
    /// Validates and ranks the rows, and frees them unless the check will need them.
    pub(crate) fn rank<M>(
        &self,
        shapes: Arc<Shapes>,
        model: fn(&Shapes) -> std::result::Result<M, Error>,
    ) -> Result<(M, Kept)> {
        self.progress.phase("rank", || Ok((model(&shapes)?, self.check.then_some(shapes))))
    }

    pub(crate) fn solve<T>(&self, work: impl FnOnce() -> T) -> T {
        self.progress.phase("solve", work)
    }

    /// Runs `checker` if `--check` was given.
    pub(crate) fn check(&self, checker: impl FnOnce() -> std::result::Result<(), Refutation>) -> Result {
        if !self.check {
            return Ok(());
        }
        self.progress.phase("check", checker).map_err(|refutation| self.refuted(refutation))
    }

    /// Runs `checker` on the raw rows if `--check` was given.
    pub(crate) fn check_rows(
        &self,
        kept: Kept,
        checker: impl FnOnce(&Shapes) -> std::result::Result<(), Refutation>,
    ) -> Result {
        kept.map_or(Ok(()), |shapes| self.check(|| checker(&shapes)))
    }

    pub(crate) fn refuted(&self, why: impl Display) -> Failure {
        Failure::Failed(format!(
            "{}: the answer failed its check, where vertices count from 0: {why}",
            self.file
        ))
    }

    pub(crate) fn refuse(&self, cause: impl Display, fix: impl Display) -> Failure {
        Failure::refused(self.file, cause, fix)
    }
}

/// Trapezoids, intervals or a permutation, as the four columns that the checkers take.
pub fn trapezoid_rows(shapes: &Shapes) -> Cow<'_, [[i64; 4]]> {
    /// Fewer rows are widened before the pool would wake.
    const TASK: usize = 1 << 15;
    fn widened<T: Sync>(items: &[T], row: fn(usize, &T) -> [i64; 4]) -> Cow<'static, [[i64; 4]]> {
        let row = |(at, item)| row(at, item);
        match items.len() {
            ..TASK => items.iter().enumerate().map(row).collect(),
            _ => Cow::Owned(items.par_iter().with_min_len(TASK).enumerate().map(row).collect()),
        }
    }
    match shapes.kind() {
        Kind::Interval => widened(&shapes.rows(), |_, &[start, end]| [start, end, start, end]),
        Kind::Permutation => widened(&shapes.values(), |at, &value| [at as i64, at as i64, value, value]),
        _ => shapes.rows(),
    }
}
