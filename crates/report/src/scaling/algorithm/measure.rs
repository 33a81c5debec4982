//! Taking the times and the counts.

use std::collections::{BTreeMap, BTreeSet};
use std::time::Instant;

use rayon::{ThreadPool, ThreadPoolBuildError, ThreadPoolBuilder};

use super::plan::Plan;
use super::study::Row;
use super::workload::{Counted, Workload};
use crate::scaling::spread::Spread;

/// A shorter run is repeated for about this many seconds, and the mean is one sample.
const SHORTEST_SAMPLE: f64 = 0.005;

/// Counting stops before a size whose work is likely to pass this, which is a few seconds of the simulator.
const COUNTING_BUDGET: f64 = 1.5e8;

/// Counting starts at about this size.
const FIRST_COUNTED: usize = 1024;

/// Each size is prepared once. Its runs take turns, so that a slow spell of the machine falls on all alike.
pub(super) fn times(
    plan: &Plan,
    prepare: &dyn Fn(usize) -> Box<dyn Workload>,
    progress: &dyn Fn(u64, u64),
) -> Result<Vec<Row>, ThreadPoolBuildError> {
    let (points, repeats) = (plan.points(), plan.schedule.repeats);
    let mut threads_at: BTreeMap<usize, BTreeSet<usize>> = BTreeMap::new();
    for &(_, n, threads) in &points {
        threads_at.entry(n).or_default().insert(threads);
    }
    let pool = |&threads: &usize| Ok((threads, ThreadPoolBuilder::new().num_threads(threads).build()?));
    let pools: BTreeMap<_, _> = plan.schedule.threads.iter().map(pool).collect::<Result<_, _>>()?;
    let all = (threads_at.len() as u64).saturating_mul(repeats as u64);

    // By size and number of threads, with `None` for the baseline.
    let mut samples: BTreeMap<(usize, Option<usize>), Vec<f64>> = BTreeMap::new();
    for (turn, (&n, threads)) in threads_at.iter().enumerate() {
        let workload = prepare(n);
        let seconds = |threads: Option<usize>, runs: u32| match threads {
            Some(threads) => mean_seconds(&pools[&threads], runs, &|| workload.parallel()),
            None => mean_seconds(&pools[&1], runs, &|| workload.sequential()),
        };
        // The first run warms the caches, and says how many runs make a sample.
        let warm = |threads| (threads, (SHORTEST_SAMPLE / seconds(threads, 1)).clamp(1.0, 1e5) as u32);
        let contenders: Vec<_> =
            [None].into_iter().chain(threads.iter().copied().map(Some)).map(warm).collect();
        for repeat in 0..repeats {
            progress((turn * repeats + repeat) as u64, all);
            for &(threads, runs) in &contenders {
                samples.entry((n, threads)).or_default().push(seconds(threads, runs));
            }
        }
    }
    let spread = |n, threads| Spread::new(samples[&(n, threads)].clone());
    let row = |(series, n, threads)| Row {
        series,
        n,
        threads,
        time: spread(n, Some(threads)),
        baseline: spread(n, None),
    };
    Ok(points.into_iter().map(row).collect())
}

fn mean_seconds(pool: &ThreadPool, runs: u32, run: &(dyn Fn() + Sync)) -> f64 {
    pool.install(|| {
        let start = Instant::now();
        (0..runs).for_each(|_| run());
        start.elapsed().as_secs_f64().max(1e-9) / f64::from(runs)
    })
}

/// Work and depth at sizes that grow fourfold to `n`, or as far towards it as the budget allows.
pub(super) fn counts(n: usize, prepare: &dyn Fn(usize) -> Box<dyn Workload>) -> Vec<(usize, Counted)> {
    let levels = (n / FIRST_COUNTED).max(1).ilog(4) + u32::from(n >= 4);
    let mut counts: Vec<(usize, Counted)> = Vec::new();
    for size in (0..=levels).rev().map(|level| n >> (2 * level)) {
        if let [.., (_, before), (_, last)] = counts[..]
            && (last.work as f64).powi(2) / before.work.max(1) as f64 > COUNTING_BUDGET
        {
            break;
        }
        counts.push((size, prepare(size).count()));
    }
    counts
}
