//! The study of a whole command on one input, phase by phase. The caller runs the command and times it.

mod data;
mod plan;
mod study;
mod tables;

use std::fmt::{self, Display};
use std::io;

pub use plan::{Plan, Run};
pub use study::Study;

use super::bandwidth::Bandwidth;

impl Plan {
    /// Measures the memory's bandwidth, and joins it to the `runs` that [`measure`](Self::measure) gave. Fails if the
    /// threads cannot start.
    pub fn study(self, runs: &[Vec<Run>]) -> io::Result<Study> {
        let bandwidth = Bandwidth::measure(&self.schedule)?;
        Ok(Study::new(self, runs, bandwidth))
    }
}

impl Study {
    /// One HTML page with plots and tables.
    pub fn html(&self) -> impl Display {
        fmt::from_fn(|f| tables::document(self).write_page(f))
    }

    /// One JSON object on one line.
    pub fn json(&self) -> impl Display {
        format!("{}\n", data::json(self))
    }

    /// The JSON's lists as one table, which its `series` column tells apart.
    pub fn csv(&self) -> impl Display {
        data::csv(self)
    }
}

impl Display for Study {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        tables::document(self).write_text(f)
    }
}
