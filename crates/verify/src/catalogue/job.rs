//! An algorithm together with one input.

use std::hint::black_box;

use pram::machine::{Model, Native, Simulator};

use super::Outcome;
use crate::Refutation;
use crate::runner::{ensure, on_every_pool};

pub struct Job(Box<dyn Runs>);

/// A job with its types hidden.
trait Runs: Send + Sync {
    fn simulate(&self, simulator: &mut Simulator) -> Outcome;
    fn native(&self);
    fn baseline(&self);
    fn compare(&self, simulator: Option<&mut Simulator>) -> Result<Outcome, Refutation>;
}

struct Typed<I, A, B> {
    input: I,
    simulated: fn(&mut Simulator, &I) -> A,
    native: fn(&mut Native, &I) -> A,
    sequential: fn(&I) -> B,
    judge: fn(&I, A, B) -> Outcome,
}

impl<I: Send + Sync, A: PartialEq + Send, B> Runs for Typed<I, A, B> {
    fn simulate(&self, simulator: &mut Simulator) -> Outcome {
        (self.judge)(&self.input, (self.simulated)(simulator, &self.input), (self.sequential)(&self.input))
    }

    fn native(&self) {
        black_box((self.native)(&mut Native::new(), &self.input));
    }

    fn baseline(&self) {
        black_box((self.sequential)(&self.input));
    }

    fn compare(&self, simulator: Option<&mut Simulator>) -> Result<Outcome, Refutation> {
        let answer = on_every_pool(|| (self.native)(&mut Native::new(), &self.input))?;
        if let Some(simulator) = simulator {
            let simulated = (self.simulated)(simulator, &self.input);
            ensure!(simulated == answer, "the two machines give different answers");
            ensure!(simulator.conflicts().is_empty(), "{}", simulator.conflicts()[0]);
        }
        Ok((self.judge)(&self.input, answer, (self.sequential)(&self.input)))
    }
}

impl Job {
    /// `judge` is given the input, a machine's answer and the sequential one.
    pub(super) fn new<I: Send + Sync + 'static, A: PartialEq + Send + 'static, B: 'static>(
        input: I,
        simulated: fn(&mut Simulator, &I) -> A,
        native: fn(&mut Native, &I) -> A,
        sequential: fn(&I) -> B,
        judge: fn(&I, A, B) -> Outcome,
    ) -> Self {
        Self(Box::new(Typed { input, simulated, native, sequential, judge }))
    }

    /// Runs on the simulator, and checks the answer.
    pub fn simulate(&self, simulator: &mut Simulator) -> Outcome {
        self.0.simulate(simulator)
    }

    /// Runs on the current pool.
    pub fn native(&self) {
        self.0.native();
    }

    /// Runs the sequential baseline.
    pub fn baseline(&self) {
        self.0.baseline();
    }

    /// Requires one right answer on every pool and, if a model is given, on the simulator with no conflict.
    pub(super) fn compare(&self, model: Option<Model>) -> Result<(), Refutation> {
        let outcome = self.0.compare(model.map(Simulator::new).as_mut())?;
        outcome.fault.map_or(Ok(()), |fault| Err(Refutation(fault)))
    }
}

/// A [`Job`] that runs one expression on both machines, which a closure cannot.
macro_rules! job {
    ($input:expr, |$m:ident, $x:pat_param| $run:expr, $sequential:expr, $judge:expr $(,)?) => {
        Ok($crate::catalogue::Job::new($input, |$m, $x| $run, |$m, $x| $run, $sequential, $judge))
    };
}

/// A [`job`] on one vector, which it lends to the machine under its own name.
macro_rules! array_job {
    ($input:expr, |$m:ident, $x:ident| $run:expr, $sequential:expr, $judge:expr $(,)?) => {
        $crate::catalogue::job::job!(
            $input,
            |$m, $x| {
                let $x = pram::machine::Machine::view($m, stringify!($x), $x.as_slice());
                $run
            },
            $sequential,
            $judge
        )
    };
}

pub(super) use {array_job, job};
