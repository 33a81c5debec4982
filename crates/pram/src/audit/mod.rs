//! Finds the mistakes that let an algorithm pass the simulator with a better verdict than it has earned.
//!
//! One run of the [`Simulator`] trusts the algorithm: it cannot see a slice that a closure has captured, or tell
//! that an answer is right only because the lowest writer won. An audit makes many runs. It checks the answers on
//! both machines, finds the weakest [`Model`], fits the [`Growth`] of work and depth, and names each [`Mistake`].
//!
//! ```
//! use pram::audit::{Draws, Mistake};
//! use pram::machine::Machine;
//! use pram::primitives::Max;
//!
//! /// How far each item lies below the largest.
//! fn shortfall<M: Machine>(m: &mut M, items: &[usize]) -> Vec<usize> {
//!     let x = m.view("x", items);
//!     let largest = m.reduce("largest", x.len(), Max, |p, i| p.read(x, i));
//!     m.pardo("shortfall", x.len(), |p, i| largest - p.read(x, i)).into_vec()
//! }
//!
//! let make = |n, draws: &mut Draws| draws.numbers(n, 1000);
//! let reference = |x: &Vec<usize>| x.iter().map(|item| x.iter().max().unwrap() - item).collect();
//! let report = pram::audit!(|m, x| shortfall(m, x), reference, make);
//!
//! // Every processor uses `largest`, which nothing has broadcast.
//! assert_eq!(report.mistakes(), [Mistake::MissingBroadcast]);
//! assert_eq!(report.depth.unwrap().to_string(), "O(log n)");
//! ```
//!
//! # What no audit can see
//!
//! - **Local computation.** A long loop that touches no shared memory costs one unit, in a closure or between steps.
//! - **Work before the first step or after the last,** such as sorting the input before `view`.
//! - **A captured item that only one processor of a step uses,** or that a processor also reads from an array.
//! - **Inputs that the maker never makes.** The model and the growth are those of these runs, not of the worst case.
//!
//! Values are compared across runs by their `Debug` form, which must show all of a value, and the same each time.

mod compare;
mod draws;
mod growth;
mod report;
mod runs;

use std::fmt::{self, Debug};

pub use draws::Draws;
pub use growth::Growth;
pub use report::{Finding, Measure, Mistake, Report};
use runs::{Runs, Subject};

#[cfg(doc)]
use crate::machine::Model;
use crate::machine::{Native, Simulator};

/// Audits an algorithm on both machines, and returns the [`Report`](crate::audit::Report).
///
/// `audit!(algorithm, reference, make)` takes the arguments of [`Audit::new`](crate::audit::Audit::new), and
/// `audit!(algorithm, audit)` an [`Audit`](crate::audit::Audit) with settings of your own. The algorithm is a
/// generic function or a closure, `|m, input| answer`. It is a macro because no closure can take both machines.
#[macro_export]
macro_rules! audit {
    ($algorithm:expr, $reference:expr, $make:expr $(,)?) => {
        $crate::audit!($algorithm, $crate::audit::Audit::new($reference, $make))
    };
    ($algorithm:expr, $audit:expr $(,)?) => {
        $audit.on_both($algorithm, $algorithm)
    };
}

type Maker<'a, I> = Box<dyn Fn(usize, &mut Draws) -> I + 'a>;
type Checker<'a, I, A> = Box<dyn Fn(&I, &A) -> Result<(), String> + 'a>;

/// How to audit algorithms from inputs `I` to answers `A`. One audit can judge many algorithms.
///
/// ```
/// use pram::audit::{Audit, Draws};
/// use pram::machine::{Machine, Model};
///
/// let rises = |x: &Vec<usize>| x.windows(2).map(|pair| pair[0] < pair[1]).collect::<Vec<_>>();
/// let audit = Audit::new(rises, |n, draws: &mut Draws| draws.numbers(n, 10)).lockstep();
/// let report = audit.on_simulator(|m, items| {
///     let x = m.view("x", items);
///     m.pardo("rises", x.len() - 1, |p, i| p.read(x, i) < p.read(x, i + 1)).into_vec()
/// });
/// assert!(report.passes() && report.weakest_model == Model::Erew);
/// ```
#[must_use = "an audit does nothing until it is given an algorithm"]
pub struct Audit<'a, I, A> {
    make: Maker<'a, I>,
    check: Checker<'a, I, A>,
    settings: Settings,
}

#[derive(Clone, Debug, Default)]
struct Settings {
    sizes: Option<Vec<usize>>,
    seed: u64,
    is_lockstep: bool,
}

impl<'a, I: Debug, A: Debug> Audit<'a, I, A> {
    /// An audit in which the right answer is the one that `reference` gives.
    ///
    /// `make(n, draws)` makes an input of size `n`. It must take all its chance from `draws`, and best one draw for
    /// each item: the audit changes one draw at a time, to see which processors notice.
    pub fn new(reference: impl Fn(&I) -> A + 'a, make: impl Fn(usize, &mut Draws) -> I + 'a) -> Self
    where
        A: PartialEq,
    {
        let check = move |input: &I, answer: &A| match reference(input) {
            expected if expected == *answer => Ok(()),
            expected => Err(format!("the reference gives {}", brief(&expected))),
        };
        Self::with_checker(check, make)
    }

    /// An audit for a problem with many right answers, or with rounding. `check` says why an answer is wrong.
    pub fn with_checker<E: fmt::Display>(
        check: impl Fn(&I, &A) -> Result<(), E> + 'a,
        make: impl Fn(usize, &mut Draws) -> I + 'a,
    ) -> Self {
        let check = move |input: &I, answer: &A| check(input, answer).map_err(|reason| reason.to_string());
        Self { make: Box::new(make), check: Box::new(check), settings: Settings::default() }
    }

    /// Runs on these sizes and no others. The default is some sizes from 1 to 13, and then the powers of two up
    /// to 4,096, or until a run takes a million units of work. Growth is fitted only to four sizes or more.
    ///
    /// Panics if there is no size.
    #[track_caller]
    pub fn sizes(mut self, sizes: impl IntoIterator<Item = usize>) -> Self {
        let sizes = Vec::from_iter(std::collections::BTreeSet::from_iter(sizes));
        assert!(!sizes.is_empty(), "an audit needs at least one size");
        self.settings.sizes = Some(sizes);
        self
    }

    /// Makes other inputs. The same seed gives the same report.
    pub fn seed(mut self, seed: u64) -> Self {
        self.settings.seed = seed;
        self
    }

    /// Takes reads [in lockstep](Simulator::with_lockstep).
    pub fn lockstep(mut self) -> Self {
        self.settings.is_lockstep = true;
        self
    }

    /// Audits an algorithm that runs on the simulator alone. If it panics, so does the audit.
    pub fn on_simulator(&self, algorithm: impl Fn(&mut Simulator, &I) -> A) -> Report {
        Runs::audit(&Trial { audit: self, simulated: &algorithm, native: None }, &self.settings)
    }

    /// Audits an algorithm, given once for each machine. [`audit!`](crate::audit!) writes it twice for you.
    pub fn on_both(
        &self,
        simulated: impl Fn(&mut Simulator, &I) -> A,
        native: impl Fn(&mut Native, &I) -> A,
    ) -> Report {
        Runs::audit(&Trial { audit: self, simulated: &simulated, native: Some(&native) }, &self.settings)
    }
}

impl<I, A> Debug for Audit<'_, I, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Audit").field("settings", &self.settings).finish_non_exhaustive()
    }
}

type Run<'a, M, I, A> = &'a dyn Fn(&mut M, &I) -> A;

/// An audit and its algorithm. Their types end here, so that the rest is compiled once.
struct Trial<'a, I, A> {
    audit: &'a Audit<'a, I, A>,
    simulated: Run<'a, Simulator, I, A>,
    native: Option<Run<'a, Native, I, A>>,
}

impl<I: Debug, A: Debug> Trial<'_, I, A> {
    fn judge(&self, input: &I, answer: &A) -> Result<(), String> {
        (self.audit.check)(input, answer)
            .map_err(|reason| format!("for {} the answer is {}, but {reason}", brief(input), brief(answer)))
    }
}

impl<I: Debug, A: Debug> Subject for Trial<'_, I, A> {
    fn simulate(&self, m: &mut Simulator, n: usize, draws: &mut Draws) -> Result<(), String> {
        let input = (self.audit.make)(n, draws);
        self.judge(&input, &(self.simulated)(m, &input))
    }

    fn run_natively(&self, n: usize, draws: &mut Draws) -> Option<Result<(), String>> {
        self.native.map(|native| {
            let input = (self.audit.make)(n, draws);
            self.judge(&input, &native(&mut Native::new(), &input))
        })
    }
}

/// The start of a value's `Debug` form.
fn brief(value: &dyn Debug) -> String {
    let text = format!("{value:?}");
    text.char_indices().nth(120).map_or_else(|| text.clone(), |(end, _)| format!("{}…", &text[..end]))
}
