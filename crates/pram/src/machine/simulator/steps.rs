//! The checked steps that everything on the simulator is made of.

use std::panic::Location;

use super::ledger::Clash;
use super::trace::{Source, Step};
use super::watch::{Incident, Place};
use super::{CONFLICTS_KEPT, Conflict, ConflictKind, Cost, Simulator};
use crate::machine::rows::Visitor;
use crate::machine::tag::Tag;
use crate::machine::targets::Post;
use crate::machine::{Array, Processor, Value, View, ViewMut};

/// The operation under which two writers of one cell are a [`ConflictKind::Claim`].
pub(super) const CLAIM: &str = "claim";

/// What a processor does in a step. It is `dyn`, so that the bookkeeping is compiled once for a type of cell.
pub(super) type Work<'a, T> = &'a dyn Fn(&Processor<Simulator>, usize) -> T;

/// The same for a processor that lists its writes.
type Writer<'a, T> = &'a dyn Fn(&Processor<Simulator>, usize, &View<'_, T>, &mut Vec<(usize, usize, T)>);

impl Simulator {
    /// Books the steps that follow to the caller's line, unless the caller is a primitive.
    #[track_caller]
    pub(super) fn enter(&mut self) {
        if !self.is_in_primitive {
            self.source = Some(Location::caller());
        }
    }

    /// Runs `body`, all of whose steps belong to the caller's line.
    #[track_caller]
    pub(super) fn primitive<R>(&mut self, body: impl FnOnce(&mut Self) -> R) -> R {
        self.enter();
        let outer = std::mem::replace(&mut self.is_in_primitive, true);
        let result = body(self);
        self.is_in_primitive = outer;
        result
    }

    /// Tells an audit of a mistake at the present line.
    pub(super) fn note(&mut self, incident: Incident, array: &str) {
        let source = self.located.clone().or(self.source.map(Source::of));
        let place = Place { phase: self.accounts.phase().to_owned(), source, array: array.to_owned() };
        if let Some(watch) = &mut self.ledger().watch {
            watch.note(incident, place);
        }
    }

    /// Shows the trace a new array of `len` cells, of which `written` have values.
    pub(super) fn announce<T: Value>(&mut self, tag: Tag<'_>, len: usize, written: &[T]) {
        let ledger = self.ledger();
        if let Some(recorder) = &mut ledger.recorder {
            recorder.array(tag, 0..len, written);
        }
        if let Some(watch) = &mut ledger.watch {
            watch.array(tag, len);
        }
    }

    /// Memory that will be written before it is read, so that its contents cost nothing.
    pub(super) fn allocate<T: Value>(&mut self, tag: Tag<'_>, len: usize, filler: T) -> Array<T> {
        self.announce::<T>(tag, len, &[]);
        Array::new(tag, vec![filler; len])
    }

    /// Runs the processors, each of which will write `writes` cells of its own, and leaves the step open.
    #[inline(never)]
    pub(super) fn run<T>(&mut self, processors: usize, writes: usize, step: Work<'_, T>) -> Vec<T> {
        let mut values = Vec::with_capacity(processors);
        for i in 0..processors {
            values.push(step(&self.processor, i));
            self.ledger().end_processor(writes);
        }
        values
    }

    /// A new array that the processors wrote in the open step, `each` cells apiece.
    #[inline(never)]
    pub(super) fn written<T: Value>(&mut self, tag: Tag<'_>, cells: Vec<T>, each: usize) -> Array<T> {
        let array = Array::new(tag, cells);
        self.show_written(array.view(), each);
        array
    }

    fn show_written<T: Value>(&mut self, array: View<'_, T>, each: usize) {
        self.announce::<T>(array.tag, array.len(), &[]);
        let ledger = self.ledger();
        if let Some(recorder) = &mut ledger.recorder {
            for i in 0..array.len() {
                recorder.write(i / each, array, i);
            }
        }
        if let Some(watch) = &mut ledger.watch {
            for i in 0..array.len() {
                watch.write(i / each, array.tag, array.range(), i, &array.cells[i]);
            }
        }
    }

    /// A step that fills a new array.
    #[track_caller]
    #[inline(never)]
    pub(super) fn fill<T: Value>(
        &mut self,
        operation: &'static str,
        tag: Tag<'_>,
        processors: usize,
        step: Work<'_, T>,
    ) -> Array<T> {
        let cells = self.run(processors, 1, step);
        let array = self.written(tag, cells, 1);
        self.end_step(operation);
        array
    }

    /// A step that writes anywhere in `target`.
    #[track_caller]
    pub(super) fn write<T: Value, W: IntoIterator<Item = (usize, T)>>(
        &mut self,
        operation: &'static str,
        target: &mut Array<T>,
        processors: usize,
        step: impl Fn(&Processor<Self>, usize, View<'_, T>) -> W,
    ) {
        self.gather(operation, target, processors, &|p, i, before, writes| {
            for (cell, value) in step(p, i, *before) {
                writes.push((i, cell, value));
            }
        });
    }

    #[track_caller]
    #[inline(never)]
    fn gather<T: Value>(
        &mut self,
        operation: &'static str,
        target: &mut Array<T>,
        processors: usize,
        step: Writer<'_, T>,
    ) {
        let (mut writes, view) = (Vec::new(), target.view());
        for i in 0..processors {
            let before = writes.len();
            step(&self.processor, i, &view, &mut writes);
            self.ledger().end_processor(writes.len() - before);
        }
        self.commit(operation == CLAIM, target.view_mut(), &writes);
        self.end_step(operation);
    }

    /// Applies the open step's writes to one target: each is a processor, a cell and a value.
    #[track_caller]
    #[inline(never)]
    fn commit<T: Value>(&mut self, is_claim: bool, target: ViewMut<'_, T>, writes: &[(usize, usize, T)]) {
        let (array, extent) = (target.tag, target.view().range());
        if let Some(recorder) = &mut self.ledger().recorder {
            recorder.array(array, extent.clone(), target.cells);
        }
        let is_in_call = self.ledger().forks.are_open();
        for (processor, cell, value) in writes {
            let (processor, ledger) = (*processor, self.processor.probe.get_mut());
            let Some(held) = target.cells.get_mut(*cell) else {
                array.out_of_range(Some(processor), "wrote", *cell, extent)
            };
            let cell = extent.start + cell;
            let first = ledger.write(processor, extent.end, cell);
            let rival = match first == processor {
                false => Some((first, None)),
                true if !is_in_call => None,
                true => {
                    let access = ledger.access(processor, 0);
                    ledger.forks.write(&array, cell, access).map(|rival| (rival.processor, Some(rival.calls)))
                }
            };
            if let Some((first, calls)) = rival {
                let kind = match is_claim {
                    true => ConflictKind::Claim,
                    false if held == value => ConflictKind::CommonWrite,
                    false => ConflictKind::DifferentWrites,
                };
                ledger.clash(kind, &array, cell, [first, processor], calls);
                if let Some(watch) = &mut ledger.watch {
                    watch.is_contested |= kind == ConflictKind::DifferentWrites;
                }
                // A call always sees its own writes, so between calls the later one wins.
                if calls.is_none() && (kind != ConflictKind::DifferentWrites || !self.draws_later_writer()) {
                    continue;
                }
            }
            *held = value.clone();
        }
        let ledger = self.ledger();
        ledger.end_target();
        if let Some(recorder) = &mut ledger.recorder {
            for &(processor, cell, _) in writes {
                recorder.write(processor, target.view(), cell);
            }
        }
        if let Some(watch) = &mut ledger.watch {
            for (processor, cell, value) in writes {
                watch.write(*processor, array, extent.clone(), *cell, value);
            }
        }
    }

    /// The top bit of Knuth's 64-bit linear congruential generator.
    fn draws_later_writer(&mut self) -> bool {
        self.lottery.as_mut().is_some_and(|state| {
            *state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
            *state >> 63 == 1
        })
    }

    /// Books the open step, unless it had no processor.
    #[track_caller]
    pub(super) fn end_step(&mut self, operation: &'static str) {
        let ledger = self.processor.probe.get_mut();
        let Some(depth) = ledger.tally.len().checked_sub(1) else { return };
        let (start, is_in_call) = (ledger.time, ledger.forks.are_open());
        self.accounts.book(&ledger.tally, is_in_call.then_some(start));
        let cost = ledger.recorder.is_some().then(|| Cost::of_step(&ledger.tally));
        let processors = ledger.end_step();
        ledger.steps += 1;
        ledger.time += depth as u64;

        let phase = self.accounts.phase();
        let source = || self.located.clone().or(self.source.map(Source::of));
        let would_pass = !std::mem::take(&mut ledger.clashes_in_lockstep) && ledger.lockstep.is_none();
        let describe = |Clash { kind, array, cell, processors, calls }| Conflict {
            kind,
            phase: phase.to_owned(),
            step: ledger.steps,
            array,
            cell,
            processors,
            calls,
            passes_in_lockstep: would_pass && kind == ConflictKind::Read,
        };
        let conflicts: Vec<_> =
            std::mem::take(&mut ledger.clashes).into_iter().flatten().map(describe).collect();
        self.conflicts.extend(conflicts.iter().take(CONFLICTS_KEPT - self.conflicts.len()).cloned());

        if let (Some(recorder), Some(cost)) = (&mut ledger.recorder, cost) {
            let (phase, source) = (phase.to_owned(), source());
            let inner_source = Some(Location::caller()).filter(|&at| Some(at) != self.source).map(Source::of);
            recorder.end_step(Step {
                inner_source,
                phase,
                operation,
                processors,
                cost,
                conflicts,
                start,
                source,
                ..Step::default()
            });
        }
        if let Some(watch) = &mut ledger.watch {
            let place = || Place { phase: phase.to_owned(), source: source(), array: String::new() };
            watch.end_step(operation, processors, is_in_call, place);
        }
    }
}

impl Visitor for Simulator {
    fn visit<T: Value>(&mut self, column: View<'_, T>) {
        self.show_written(column, 1);
    }
}

impl Post for Simulator {
    type Bag<T: Value> = Vec<(usize, usize, T)>;

    fn bag<T: Value>(&self, _: usize) -> Self::Bag<T> {
        Vec::new()
    }

    fn put<T: Value>(bag: &mut Self::Bag<T>, processor: usize, cell: usize, value: T) {
        bag.push((processor, cell, value));
    }

    fn deliver<T: Value>(&mut self, bags: Vec<Self::Bag<T>>, target: ViewMut<'_, T>) {
        self.commit(false, target, &Vec::from_iter(bags.into_iter().flatten()));
    }
}
