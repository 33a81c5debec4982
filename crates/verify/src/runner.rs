//! The differential runner: seeded cases, thread pools to compare, and shrinking.

use std::fmt::{self, Debug};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::LazyLock;

use rand::{RngExt, SeedableRng};
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::generate::Random;

/// Why an answer is wrong.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Refutation(pub(crate) String);

/// Returns a [`Refutation`] with the given message unless the condition holds.
macro_rules! ensure {
    ($condition:expr, $($message:tt)+) => {{
        let holds: bool = $condition;
        if !holds {
            return Err($crate::Refutation(format!($($message)+)));
        }
    }};
}
pub(crate) use ensure;

/// Runs `solve` on pools of 1, 2, 3 and 8 threads, and returns the answer if it is always the same.
pub(crate) fn on_every_pool<T: PartialEq + Send>(solve: impl Fn() -> T + Sync) -> Result<T, Refutation> {
    let (solve, mut first) = (&solve, None);
    let differs = first_pool_that(&mut || {
        let answer = solve();
        match &first {
            Some(first) => answer != *first,
            None => first.replace(answer).is_some(),
        }
    });
    match differs {
        Some(threads) => Err(Refutation(format!("{threads} threads and 1 thread give different answers"))),
        None => Ok(first.expect("the first pool ran")),
    }
}

/// The size of the first pool on which `holds`. It is not generic, so that rayon's part is compiled once.
fn first_pool_that(holds: &mut (dyn FnMut() -> bool + Send)) -> Option<usize> {
    static POOLS: LazyLock<[ThreadPool; 4]> = LazyLock::new(|| {
        [1, 2, 3, 8]
            .map(|threads| ThreadPoolBuilder::new().num_threads(threads).build().expect("threads start"))
    });
    POOLS.iter().find(|pool| pool.install(&mut *holds)).map(ThreadPool::current_num_threads)
}

/// Runs `$solve` natively [`on_every_pool`], and if `$simulate` also on the simulator, where it must keep to
/// `$model`. Gives the answer if it is always the same.
macro_rules! on_both_machines {
    ($model:expr, $simulate:expr, |$machine:ident| $solve:expr) => {{
        let native = $crate::runner::on_every_pool(|| {
            let $machine = &mut pram::machine::Native::new();
            $solve
        });
        native.and_then(|native| {
            if $simulate {
                let $machine = &mut pram::machine::Simulator::new($model);
                let simulated = $solve;
                $crate::runner::ensure!(simulated == native, "the two machines give different answers");
                if let Some(conflict) = $machine.conflicts().first() {
                    return Err($crate::Refutation(conflict.to_string()));
                }
            }
            Ok(native)
        })
    }};
}
pub(crate) use on_both_machines;

/// The sizes of an entry's cases.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sizes {
    /// Most cases have at most this many records, few enough for brute force.
    pub(crate) small: usize,
    /// One case in [`LARGE_EVERY`] has between half this and this many: enough to cross block boundaries.
    pub(crate) large: usize,
}

/// Large cases cost a thousand small ones.
const LARGE_EVERY: u64 = 50;

/// The most trials spent on shrinking a failure.
const SHRINK_TRIALS: usize = 2000;

/// One row of the [`table`](crate::table): an algorithm, its inputs and its test.
pub struct Entry {
    name: &'static str,
    case: Box<dyn Fn(u64) -> Result<(), Failure> + Send + Sync>,
}

impl Entry {
    /// `test` must accept every subsequence of what `generate` returns, since shrinking drops records.
    pub(crate) fn new<T: Clone + Debug + 'static>(
        name: &'static str,
        sizes: Sizes,
        generate: impl Fn(&mut Random, usize) -> Vec<T> + Send + Sync + 'static,
        test: impl Fn(&[T]) -> Result<(), Refutation> + Send + Sync + 'static,
    ) -> Self {
        let case = move |seed: u64| {
            let mut random = Random::seed_from_u64(seed);
            let size = match seed % LARGE_EVERY {
                0 => random.random_range(sizes.large / 2..=sizes.large),
                1..=4 => random.random_range(0..=(sizes.small * 20).min(sizes.large)),
                _ => random.random_range(0..=sizes.small),
            };
            let records = generate(&mut random, size);
            let fails = |records: &[T]| match catch_unwind(AssertUnwindSafe(|| test(records))) {
                Ok(result) => result.err(),
                Err(_) => Some(Refutation("it panicked".into())),
            };
            let Some(reason) = fails(&records) else { return Ok(()) };
            let (records, reason) = shrink(records, reason, fails);
            let input = records.iter().map(|record| format!("{record:?}")).collect();
            Err(Failure { algorithm: name, seed, reason, input })
        };
        Self { name, case: Box::new(case) }
    }

    /// The algorithm under test.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// Runs the cases with seeds `seed`, `seed + 1` and so on, and stops at the first that fails.
    pub fn run(&self, seed: u64, cases: usize) -> Result<(), Failure> {
        (0..cases as u64).try_for_each(|case| (self.case)(seed.wrapping_add(case)))
    }
}

impl Debug for Entry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Entry").field(&self.name).finish()
    }
}

/// Drops ever shorter runs of records for as long as the test still fails.
fn shrink<T: Clone>(
    mut records: Vec<T>,
    mut reason: Refutation,
    fails: impl Fn(&[T]) -> Option<Refutation>,
) -> (Vec<T>, Refutation) {
    let (mut run, mut at, mut shrank) = (records.len().div_ceil(2), 0, false);
    for _ in 0..SHRINK_TRIALS {
        if at >= records.len() {
            if records.is_empty() || (run == 1 && !shrank) {
                break;
            }
            (run, at, shrank) = (run.div_ceil(2), 0, false);
        }
        let fewer = [&records[..at], &records[(at + run).min(records.len())..]].concat();
        match fails(&fewer) {
            Some(why) => (records, reason, shrank) = (fewer, why, true),
            None => at += run,
        }
    }
    (records, reason)
}

/// A failed case, shrunk.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Failure {
    /// The entry's name.
    pub algorithm: &'static str,
    /// The seed whose single case fails.
    pub seed: u64,
    /// What is wrong on the shrunk input.
    pub reason: Refutation,
    /// The shrunk input, a record a line.
    pub input: Vec<String>,
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 40;
        let Self { algorithm, seed, reason, input } = self;
        write!(f, "{algorithm} fails with seed {seed}: {reason}\nshrunk to {} records:", input.len())?;
        input.iter().take(SHOWN).try_for_each(|record| write!(f, "\n  {record}"))?;
        if input.len() > SHOWN { write!(f, "\n  ...") } else { Ok(()) }
    }
}

impl std::error::Error for Failure {}
