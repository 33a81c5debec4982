//! The machine that checks every memory access and counts work and depth.

mod accounts;
mod calls;
mod cost;
mod forks;
mod groups;
mod laws;
mod ledger;
mod links;
mod machine;
mod model;
mod networks;
mod steps;
mod sweeps;
pub mod trace;
mod trees;
pub(crate) mod watch;

use std::cell::RefCell;
use std::collections::HashMap;
use std::fmt;
use std::panic::Location;

use accounts::Accounts;
pub use cost::{Cost, Phase};
use ledger::Ledger;
pub use model::{Conflict, ConflictKind, Model, UnknownModel};
use trace::{Recorder, Source, Trace, TraceError};
use watch::Watch;

use super::Processor;

/// The most conflicts that are kept.
const CONFLICTS_KEPT: usize = 100;

/// A PRAM on one thread that checks each step against a [`Model`] and counts its [`Cost`].
///
/// Two processors conflict when they read one cell, or write one cell, anywhere in the same step. A step's
/// reads all come before its writes, so a read never conflicts with a write. A conflict is recorded and the
/// run goes on, as priority CRCW would, so that one run also finds the weakest model that works.
///
/// [Calls side by side](crate::machine::Machine::join) conflict when they read one cell, or write one cell, at any
/// time. If one writes a cell that another reads, which takes a lock to arrange, the simulator panics.
///
/// ```
/// use pram::machine::{Machine, Model, Simulator};
///
/// let mut m = Simulator::new(Model::Erew);
/// let x = m.input("x", vec![7]);
/// m.phase("spread", |m| m.pardo("copies", 4, |p, _| p.read(&x, 0)));
///
/// assert_eq!(
///     m.conflicts()[0].to_string(),
///     "in step 1, in phase \"spread\", processors 0 and 1 both read x[0], which needs CREW"
/// );
/// assert_eq!(m.weakest_model(), Model::Crew);
/// assert_eq!((m.cost().work(), m.cost().depth()), (8, 2));
/// ```
pub struct Simulator {
    processor: Processor<Self>,
    accounts: Accounts,
    /// The line that asked for the running step, and the one that stands for it if the program is not Rust.
    source: Option<&'static Location<'static>>,
    located: Option<Source>,
    is_in_primitive: bool,
    conflicts: Vec<Conflict>,
    /// The state of the generator that picks among different writes, if the lowest processor need not win.
    lottery: Option<u64>,
}

impl Simulator {
    /// A machine that has run nothing yet.
    pub fn new(model: Model) -> Self {
        Self {
            processor: Processor { probe: RefCell::new(Ledger::new(model)) },
            accounts: Accounts::default(),
            source: None,
            located: None,
            is_in_primitive: false,
            conflicts: Vec::new(),
            lottery: None,
        }
    }

    /// Records a [`Trace`], unless its cells, accesses and steps come to more than `limit`.
    #[must_use]
    pub fn with_trace(mut self, limit: usize) -> Self {
        self.ledger().recorder = Some(Recorder::new(limit));
        self.ledger().refresh();
        self
    }

    /// Takes each processor's reads in order, as most textbooks do: two reads of a cell conflict only if they fall
    /// in the same unit of time. In one step, that is if both are their processors' first, or second, and so on.
    ///
    /// A processor that skips a read is early with its later ones, so put a read that some skip last. The rule for
    /// writes and the costs do not change.
    ///
    /// ```
    /// use pram::machine::{Machine, Model, Simulator};
    ///
    /// let mut m = Simulator::new(Model::Erew).with_lockstep();
    /// let x = m.view("x", &[3, 1, 4]);
    /// m.pardo("sums", 2, |p, i| p.read(x, i) + p.read(x, i + 1));
    /// assert_eq!(m.weakest_model(), Model::Erew);
    /// ```
    #[must_use]
    pub fn with_lockstep(mut self) -> Self {
        self.ledger().lockstep = Some(HashMap::new());
        self.ledger().refresh();
        self
    }

    /// Whether reads are taken [in lockstep](Self::with_lockstep).
    pub fn is_lockstep(&self) -> bool {
        self.processor.probe.borrow().lockstep.is_some()
    }

    /// For a program in another language: books the steps that follow to `source`, in traces and audits. With
    /// `None`, which is how a simulator starts, each step is booked to the line of Rust that asks for it.
    pub fn locate(&mut self, source: Option<Source>) {
        self.located = source;
    }

    /// Sets the watch that an audit keeps, and returns the one before.
    pub(crate) fn swap_watch(&mut self, watch: Option<Watch>) -> Option<Watch> {
        let before = std::mem::replace(&mut self.ledger().watch, watch);
        self.ledger().refresh();
        before
    }

    /// How many steps have run.
    pub(crate) fn step_count(&self) -> u64 {
        self.processor.probe.borrow().steps
    }

    /// Lets `seed` pick the winner among different writes, to test that an arbitrary-CRCW algorithm does not
    /// rely on the lowest processor. Results may then differ from the native machine's.
    #[must_use]
    pub fn with_arbitrary_winners(mut self, seed: u64) -> Self {
        self.lottery = Some(seed);
        self
    }

    /// The model that the steps are checked against.
    pub fn model(&self) -> Model {
        self.processor.probe.borrow().model
    }

    /// The weakest model under which the steps so far have no conflict.
    pub fn weakest_model(&self) -> Model {
        self.processor.probe.borrow().weakest
    }

    /// The first forbidden read and the first forbidden write of each step, up to 100 in all.
    pub fn conflicts(&self) -> &[Conflict] {
        &self.conflicts
    }

    /// The number of forbidden accesses.
    pub fn conflict_count(&self) -> u64 {
        self.processor.probe.borrow().forbidden
    }

    /// The cost of all the steps so far. Calls side by side are booked when the outermost have all ended.
    pub fn cost(&self) -> Cost {
        self.accounts.total.clone()
    }

    /// The cost by phase, in the order of their first steps. Each step is in exactly one.
    pub fn phases(&self) -> &[Phase] {
        &self.accounts.phases
    }

    /// A copy of the trace so far.
    pub fn trace(&self) -> Result<Trace, TraceError> {
        self.processor.probe.borrow().recorder.as_ref().ok_or(TraceError::NotRecorded)?.trace().cloned()
    }

    fn ledger(&mut self) -> &mut Ledger {
        self.processor.probe.get_mut()
    }
}

impl fmt::Debug for Simulator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Simulator")
            .field("model", &self.model())
            .field("steps", &self.step_count())
            .finish_non_exhaustive()
    }
}
