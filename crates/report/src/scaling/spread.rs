//! The samples of one time.

use serde_json::Value;

/// One or more times in seconds, ascending.
#[derive(Clone, Debug)]
pub(super) struct Spread(Vec<f64>);

impl Spread {
    pub(super) fn new(mut seconds: Vec<f64>) -> Self {
        seconds.sort_by(f64::total_cmp);
        Self(seconds)
    }

    pub(super) fn min(&self) -> f64 {
        self.0[0]
    }

    pub(super) fn median(&self) -> f64 {
        self.0[(self.0.len() - 1) / 2].midpoint(self.0[self.0.len() / 2])
    }

    pub(super) fn max(&self) -> f64 {
        self.0[self.0.len() - 1]
    }

    /// The least, the median and the greatest.
    pub(super) fn whiskers(&self) -> [f64; 3] {
        [self.min(), self.median(), self.max()]
    }

    /// Adds `seconds`, `min_seconds`, `max_seconds` and `samples` to an object, each with `prefix`.
    pub(super) fn add_to(&self, fields: &mut Value, prefix: &str) {
        fields[format!("{prefix}seconds")] = self.median().into();
        fields[format!("{prefix}min_seconds")] = self.min().into();
        fields[format!("{prefix}max_seconds")] = self.max().into();
        fields[format!("{prefix}samples")] = self.0.as_slice().into();
    }
}
