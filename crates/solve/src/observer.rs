//! What a run tells its front while it lasts.

use std::time::{Duration, Instant};

/// Hears of the phases of a run, which never nest. Any thread may call it, so it must not use rayon.
pub trait Observer: Sync {
    /// The phase `name` starts.
    fn begin(&self, _name: &'static str) {}

    /// The phase `name` has ended.
    fn end(&self, _name: &'static str, _time: Duration) {}

    /// Says how far the current phase has come.
    fn advance(&self, _done: u64, _total: u64) {}
}

/// Hears nothing.
pub struct Silent;

impl Observer for Silent {}

impl dyn Observer + '_ {
    /// Runs `work` as the phase `name`.
    pub fn phase<T>(&self, name: &'static str, work: impl FnOnce() -> T) -> T {
        self.begin(name);
        let start = Instant::now();
        let result = work();
        self.end(name, start.elapsed());
        result
    }
}
