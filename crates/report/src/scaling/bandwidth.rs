//! How fast the memory can be read, and the ceiling that this puts on a speed-up.

use std::hint::black_box;
use std::io;
use std::time::Instant;

use rayon::ThreadPoolBuilder;
use rayon::prelude::*;
use serde_json::{Value, json};

use super::document::{Section, table};
use super::plot::{Axis, Curve, Figure, Role};
use super::schedule::Schedule;
use super::units::{duration, factor, size, tick};
use crate::text::{counted, grouped};

/// The array has this many bytes for each thread, which is several times a core's share of the caches.
const BYTES_A_THREAD: usize = 64 << 20;
const FEWEST_BYTES: usize = 128 << 20;
const MOST_BYTES: usize = 1 << 30;

/// The words that one task adds up.
const TASK: usize = 1 << 16;

/// The best of this many passes is taken, or of the study's repeats if those are fewer.
const MOST_PASSES: usize = 5;

#[derive(Clone, Debug)]
pub(super) struct Bandwidth {
    array_bytes: usize,
    /// Threads, ascending from 1, and bytes a second.
    rates: Vec<(usize, f64)>,
}

/// The most that any number of cores could gain over one thread, with this machine's memory.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ceiling {
    /// What every run must move.
    bytes: u64,
    bytes_per_second: f64,
    pub(super) speedup: f64,
    /// Whether a run was faster than the memory, as one that stays in the caches can be.
    is_beaten: bool,
}

impl Bandwidth {
    /// Adds up one large array on each number of threads that have a core each.
    pub(super) fn measure(schedule: &Schedule) -> io::Result<Self> {
        let threads = schedule.uncrowded();
        let most = threads[threads.len() - 1];
        let spare = usize::try_from(schedule.hardware.memory_bytes / 8).ok().filter(|&bytes| bytes > 0);
        let wanted = most.saturating_mul(BYTES_A_THREAD).clamp(FEWEST_BYTES, MOST_BYTES);
        let words = wanted.min(spare.unwrap_or(wanted)) / size_of::<u64>();
        let pool = |threads| ThreadPoolBuilder::new().num_threads(threads).build().map_err(io::Error::other);

        let mut array: Vec<u64> = Vec::new();
        if !pram::memory::exhaustion::try_reserve(&mut array, words) {
            return Err(io::ErrorKind::OutOfMemory.into());
        }
        // All threads write it, so that its pages are real and lie near all the cores.
        pool(most)?.install(|| array.par_extend((0..words).into_par_iter().map(|word| word as u64)));
        let pass = |_| {
            let start = Instant::now();
            let sum = |task: &[u64]| task.iter().fold(0, |sum: u64, &word| sum.wrapping_add(word));
            black_box(black_box(&array).par_chunks(TASK).map(sum).reduce(|| 0, u64::wrapping_add));
            size_of_val(&array[..]) as f64 / start.elapsed().as_secs_f64().max(1e-9)
        };
        let best = || (0..schedule.repeats.min(MOST_PASSES)).map(pass).fold(0.0, f64::max);
        let rates = threads.iter().map(|&threads| Ok((threads, pool(threads)?.install(best))));
        Ok(Self { array_bytes: size_of_val(&array[..]), rates: rates.collect::<io::Result<_>>()? })
    }

    #[cfg(test)]
    pub(super) fn of_rates(rates: &[(usize, f64)]) -> Self {
        Self { array_bytes: FEWEST_BYTES, rates: rates.to_vec() }
    }

    /// For runs that move `bytes` and took `seconds`, of which the first is on one thread.
    pub(super) fn ceiling(&self, bytes: u64, mut seconds: impl Iterator<Item = f64>) -> Ceiling {
        let bytes_per_second = self.rates.iter().map(|&(_, rate)| rate).fold(0.0, f64::max);
        let alone = seconds.next().expect("one thread is always measured");
        let (fastest, moving) = (seconds.fold(alone, f64::min), bytes.max(1) as f64 / bytes_per_second);
        Ceiling { bytes, bytes_per_second, speedup: alone / moving.min(fastest), is_beaten: fastest < moving }
    }

    pub(super) fn json(&self) -> Value {
        self.rates
            .iter()
            .map(|(threads, rate)| json!({ "threads": threads, "bytes_per_second": rate }))
            .collect()
    }

    pub(super) fn section(&self) -> Section {
        let (alone, threads) =
            (self.rates[0].1, Vec::from_iter(self.rates.iter().map(|&(threads, _)| threads)));
        let line =
            |&(threads, rate): &(usize, f64)| vec![grouped(threads), size(rate) + "/s", factor(rate / alone)];
        let points = self.rates.iter().map(|&(threads, rate)| (threads, [rate / 1e9; 3]));
        let curves = vec![Curve::new(Role::Measured, "measured", points)];
        let (x, y) = (Axis::counts("threads", &threads), Axis::from_zero("GB/s", &curves, tick));
        Section {
            title: "Memory bandwidth",
            notes: vec![
                format!(
                    "This is the best rate at which the threads add up an array of {}.",
                    size(self.array_bytes as f64)
                ),
                "Work that only streams through memory gains no more from threads than this does.".to_owned(),
            ],
            table: table(&["threads", "bandwidth", "over one thread"], self.rates.iter().map(line)),
            figure: Some(Figure { x, y, curves }),
        }
    }

    /// Sentences that say where `ceiling` comes from.
    pub(super) fn explain(&self, ceiling: Ceiling) -> [String; 2] {
        let Ceiling { bytes, bytes_per_second, speedup, is_beaten } = ceiling;
        let most = counted(self.rates[self.rates.len() - 1].0, "thread", "threads");
        let (time, speedup) = (duration(bytes as f64 / bytes_per_second), factor(speedup));
        let (bytes, rate) = (size(bytes as f64), size(bytes_per_second));
        [
            format!(
                "A run moves at least {bytes}, which takes {time} at {rate}/s, the best bandwidth on up to {most}."
            ),
            if is_beaten {
                format!(
                    "A measured run was faster than that, as the caches allow, so the ceiling shown is its {speedup}."
                )
            } else {
                format!("So memory puts a ceiling of {speedup} on the speed-up, however many cores share it.")
            },
        ]
    }
}

impl Ceiling {
    pub(super) fn json(self) -> Value {
        json!({ "bytes": self.bytes, "bytes_per_second": self.bytes_per_second, "speedup": self.speedup })
    }

    pub(super) fn curve(self, processors: &[usize]) -> Curve {
        Curve::exact(Role::Ceiling, "memory ceiling", processors, |_| self.speedup)
    }
}

#[cfg(test)]
mod tests {
    use super::Bandwidth;

    #[test]
    fn the_ceiling_is_at_the_best_rate_and_never_below_a_measured_run() {
        let bandwidth = Bandwidth::of_rates(&[(1, 10.0), (2, 50.0), (4, 40.0)]);
        let ceiling = |bytes, seconds: [f64; 2]| bandwidth.ceiling(bytes, seconds.into_iter()).speedup;
        assert_eq!(ceiling(100, [24.0, 12.0]), 12.0);
        assert_eq!(ceiling(100, [3.0, 1.0]), 3.0);
        assert_eq!(ceiling(100, [1.0, 4.0]), 1.0);
        assert!(ceiling(0, [1.0, 1.0]).is_finite());
    }
}
