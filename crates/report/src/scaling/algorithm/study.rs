//! A study's figures, and what follows from them.

use super::plan::{Plan, Series};
use super::workload::Counted;
use crate::scaling::bandwidth::{Bandwidth, Ceiling};
use crate::scaling::schedule::{PREDICTED_TO, doubling_to};
use crate::scaling::spread::Spread;

/// The figures of a [`Plan`] that was run. Its `Display` is the report as text.
#[derive(Clone, Debug)]
pub struct Study {
    pub(super) plan: Plan,
    /// The first is the plan's `n` on one thread.
    pub(super) rows: Vec<Row>,
    /// By ascending size, and never empty.
    pub(super) counts: Vec<(usize, Counted)>,
    pub(super) bandwidth: Bandwidth,
}

#[derive(Clone, Debug)]
pub(super) struct Row {
    pub(super) series: Series,
    pub(super) n: usize,
    pub(super) threads: usize,
    pub(super) time: Spread,
    pub(super) baseline: Spread,
}

/// What some number of processors would gain over the algorithm itself on one.
#[derive(Clone, Copy, Debug)]
pub(super) struct Prediction {
    pub(super) processors: usize,
    pub(super) brent: f64,
    /// `brent`, or the memory's ceiling if that is lower.
    pub(super) speedup: f64,
}

impl Study {
    pub(super) fn series(&self, series: Series) -> impl Iterator<Item = &Row> + Clone {
        self.rows.iter().filter(move |row| row.series == series)
    }

    /// The share of ideal scaling that a row keeps, beside its series' row for one thread.
    pub(super) fn efficiency(&self, row: &Row) -> Option<f64> {
        let gain = self.series(row.series).next()?.time.median() / row.time.median();
        match row.series {
            Series::Strong => Some(gain / row.threads as f64),
            Series::Weak => Some(gain),
            Series::Growth => None,
        }
    }

    /// The largest size that was counted, and its counts.
    pub(super) fn counted(&self) -> (usize, Counted) {
        self.counts[self.counts.len() - 1]
    }

    /// Over the algorithm's own time on one thread, for a row of the plan's `n`.
    pub(super) fn self_speedup(&self, row: &Row) -> f64 {
        self.rows[0].time.median() / row.time.median()
    }

    pub(super) fn ceiling(&self) -> Ceiling {
        let bytes = (self.plan.n as u64).saturating_mul(self.plan.item_bytes as u64);
        self.bandwidth.ceiling(bytes, self.series(Series::Strong).map(|row| row.time.median()))
    }

    pub(super) fn predict(&self, processors: usize) -> Prediction {
        let brent = self.counted().1.brent_speedup(processors);
        Prediction { processors, brent, speedup: brent.min(self.ceiling().speedup) }
    }

    pub(super) fn predictions(&self) -> impl Iterator<Item = Prediction> {
        doubling_to(PREDICTED_TO).map(|processors| self.predict(processors))
    }
}

impl Row {
    /// Over the baseline at the same size, by the medians.
    pub(super) fn speedup(&self) -> f64 {
        self.baseline.median() / self.time.median()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn study() -> Study {
        let row = |series, n, threads, time: &[f64]| Row {
            series,
            n,
            threads,
            time: Spread::new(time.into()),
            baseline: Spread::new(vec![4.0]),
        };
        let rows = vec![
            row(Series::Strong, 80, 1, &[9.0, 100.0, 7.0, 1.0]),
            row(Series::Strong, 80, 4, &[2.5, 3.0, 2.0]),
            row(Series::Weak, 20, 1, &[1.5]),
            row(Series::Weak, 80, 4, &[2.5]),
            row(Series::Growth, 80, 4, &[2.5]),
        ];
        let counts = vec![(20, Counted::new(7, 7)), (80, Counted::new(1024, 3))];
        // The 320 bytes of the input take half a second at the best rate.
        let bandwidth = Bandwidth::of_rates(&[(1, 400.0), (4, 640.0)]);
        Study { plan: Plan::new("<x>", "y", 80), rows, counts, bandwidth }
    }

    #[test]
    fn speedups_are_over_the_baseline_and_efficiencies_over_one_thread() {
        let study = study();
        assert_eq!(Vec::from_iter(study.series(Series::Strong).map(Row::speedup)), [0.5, 1.6]);
        assert_eq!(
            Vec::from_iter(study.rows.iter().flat_map(|row| study.efficiency(row))),
            [1.0, 0.8, 1.0, 0.6]
        );
    }

    #[test]
    fn the_prediction_is_over_one_thread_and_stops_at_the_memorys_ceiling() {
        let last = study().predictions().last().unwrap();
        assert_eq!((last.processors, last.brent, last.speedup), (1024, 256.0, 16.0));
        assert_eq!([1, 4].map(|p| study().predict(p).speedup), [1.0, 1024.0 / 259.0]);
    }

    #[test]
    fn a_slow_baseline_does_not_raise_the_prediction() {
        let mut slow = study();
        slow.rows[0].baseline = Spread::new(vec![1e6]);
        assert!(slow.predictions().map(|it| it.speedup).eq(study().predictions().map(|it| it.speedup)));
    }

    #[test]
    fn names_stay_text_in_the_page() {
        let page = study().html().to_string();
        assert!(page.contains("&lt;x&gt;") && !page.contains("<x>"));
    }
}
