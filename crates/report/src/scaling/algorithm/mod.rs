//! The study of one algorithm on generated inputs: plan, measure, and report.

mod data;
mod figures;
mod measure;
mod plan;
mod study;
mod tables;
mod workload;

use std::fmt::{self, Display};

pub use plan::Plan;
pub use study::Study;
pub use workload::{Counted, Workload};

use super::bandwidth::Bandwidth;

impl Plan {
    /// Measures. `prepare` makes the input of a size, untimed; `progress` hears how many of how many
    /// measurements are done. Fails if the threads cannot start.
    pub fn run(
        self,
        prepare: &dyn Fn(usize) -> Box<dyn Workload>,
        progress: &dyn Fn(u64, u64),
    ) -> std::io::Result<Study> {
        let rows = measure::times(&self, prepare, progress).map_err(std::io::Error::other)?;
        let bandwidth = Bandwidth::measure(&self.schedule)?;
        Ok(Study { rows, counts: measure::counts(self.n, prepare), bandwidth, plan: self })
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

    /// One table of the measured rows, the counts, the predictions and the bandwidth, which its `series` column
    /// tells apart.
    pub fn csv(&self) -> impl Display {
        data::csv(self)
    }
}

impl Display for Study {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        tables::document(self).write_text(f)
    }
}
