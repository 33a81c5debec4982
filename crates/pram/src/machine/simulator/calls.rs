//! Calls side by side: one after another in fact, each from the same unit of time.

use super::Simulator;

impl Simulator {
    /// Runs `call(0..count)`. The step in which they hand back their results is left to the caller.
    #[track_caller]
    pub(super) fn side_by_side(&mut self, count: usize, call: &mut dyn FnMut(&mut Self, usize)) {
        self.enter();
        let (source, outer_phases) = (self.source, self.accounts.begin_calls());
        let ledger = self.ledger();
        let (start, first_step, mut end) = (ledger.time, ledger.steps, ledger.time);
        let located = self.located.clone();
        self.ledger().forks.open();
        self.ledger().refresh();

        for number in 0..count {
            let ledger = self.ledger();
            ledger.time = start;
            ledger.forks.begin_call(ledger.steps + 1);
            ledger.recorder.iter_mut().for_each(|recorder| recorder.begin_call(number, count));
            call(self, number);
            let ledger = self.ledger();
            ledger.recorder.iter_mut().for_each(|recorder| recorder.end_call());
            end = end.max(ledger.time);
        }

        (self.source, self.located) = (source, located);
        let ledger = self.processor.probe.get_mut();
        ledger.time = end;
        ledger.forks.close();
        ledger.refresh();
        self.accounts.end_calls(outer_phases, !ledger.forks.are_open());
        if !ledger.forks.are_open() && ledger.forks.clash_in_lockstep {
            // Only now is it known that the lockstep rule would not let these calls pass.
            let traced = ledger.recorder.iter_mut().flat_map(|recorder| recorder.conflicts_from(first_step));
            for conflict in self.conflicts.iter_mut().chain(traced) {
                conflict.passes_in_lockstep &= conflict.step <= first_step || conflict.calls.is_none();
            }
        }
    }

    /// The step in which each of `count` calls hands its result to the program.
    #[track_caller]
    pub(super) fn hand_back(&mut self, count: usize) {
        (0..count).for_each(|_| self.ledger().end_processor(0));
        self.end_step(JOIN);
    }
}

/// The operation of the step that ends calls side by side.
pub(super) const JOIN: &str = "join";
