//! The check and the count of every access in the step that is running.

#![allow(unreachable_pub, reason = "the simulator's probe is an associated type, which users must not name")]

use std::cell::RefCell;
use std::collections::HashMap;

use super::forks::{Access, Forks};
use super::trace::Recorder;
use super::watch::Watch;
use super::{ConflictKind, Model};
use crate::machine::engine::Probe;
use crate::machine::tag::Tag;
use crate::machine::{Value, View};

/// A stamp is a processor's serial number above this many bits, one for each place in a processor's order of
/// reads at which the cell was read. The last bit stands for all later places too.
const TURNS: u32 = 16;

/// Two processors at one cell.
#[derive(Clone, Debug)]
pub(super) struct Clash {
    pub(super) kind: ConflictKind,
    pub(super) array: String,
    pub(super) cell: usize,
    pub(super) processors: [usize; 2],
    pub(super) calls: Option<[usize; 2]>,
}

/// Who first touched each cell of one array.
///
/// Processors are stamped with serial numbers that rise through the run, so a stamp from an earlier step is
/// simply too small, and a shadow passes from array to array without being cleared.
#[derive(Debug, Default)]
struct Shadow {
    array: u64,
    stamps: Vec<u64>,
}

impl Shadow {
    /// The stamp of `cell`, in an array of at least `len` cells.
    #[inline(always)]
    fn stamp(&mut self, cell: usize, len: usize) -> &mut u64 {
        if cell >= self.stamps.len() {
            self.grow(len);
        }
        &mut self.stamps[cell]
    }

    #[cold]
    fn grow(&mut self, len: usize) {
        let mut stamps = crate::memory::zeroed(len.max(2 * self.stamps.len()));
        stamps[..self.stamps.len()].copy_from_slice(&self.stamps);
        self.stamps = stamps;
    }
}

/// The state of a run that processors change as they go.
#[derive(Debug)]
pub struct Ledger {
    pub(super) model: Model,
    pub(super) weakest: Model,
    pub(super) forbidden: u64,
    /// This step's first forbidden read and first forbidden write.
    pub(super) clashes: [Option<Clash>; 2],
    /// Whether two of this step's processors may have read one cell in the same turn.
    pub(super) clashes_in_lockstep: bool,
    /// Under the lockstep rule, who read each array's cell in each turn of this step.
    pub(super) lockstep: Option<HashMap<(u64, usize, usize), usize>>,
    pub(super) recorder: Option<Recorder>,
    pub(super) watch: Option<Watch>,
    pub(super) forks: Forks,
    /// Whether any of the last four wants to see each access. See [`refresh`](Self::refresh).
    is_observed: bool,
    /// How many of this step's processors made each number of accesses.
    pub(super) tally: Vec<u64>,
    /// The steps that have ended, and the unit of time at which this one began.
    pub(super) steps: u64,
    pub(super) time: u64,
    processor: usize,
    accesses: usize,
    /// The serial number of this step's processor 0, as a reader and as a writer of the present target.
    first_reader: u64,
    first_writer: u64,
    /// The first `arrays_read` belong to this step.
    reads: Vec<Shadow>,
    arrays_read: usize,
    writes: Shadow,
}

impl Ledger {
    pub(super) fn new(model: Model) -> Self {
        Self {
            model,
            weakest: Model::Erew,
            forbidden: 0,
            clashes: [None, None],
            clashes_in_lockstep: false,
            lockstep: None,
            recorder: None,
            watch: None,
            forks: Forks::default(),
            is_observed: false,
            tally: Vec::new(),
            steps: 0,
            time: 0,
            processor: 0,
            accesses: 0,
            first_reader: 1,
            first_writer: 1,
            reads: Vec::new(),
            arrays_read: 0,
            writes: Shadow::default(),
        }
    }

    /// To be called when an observer comes or goes.
    pub(super) fn refresh(&mut self) {
        self.is_observed = self.lockstep.is_some()
            || self.recorder.is_some()
            || self.watch.is_some()
            || self.forks.are_open();
    }

    /// Books the running processor, which also made `writes` writes, and moves on to the next.
    #[inline]
    pub(super) fn end_processor(&mut self, writes: usize) {
        let time = (self.accesses + writes).max(1);
        if self.tally.len() <= time {
            self.tally.resize(time + 1, 0);
        }
        self.tally[time] += 1;
        (self.processor, self.accesses) = (self.processor + 1, 0);
    }

    /// Returns how many processors ran.
    pub(super) fn end_step(&mut self) -> usize {
        self.first_reader += self.processor as u64;
        self.arrays_read = 0;
        self.tally.clear();
        self.lockstep.iter_mut().for_each(|turns| *turns = HashMap::new());
        std::mem::take(&mut self.processor)
    }

    /// `cell` counts in the whole array, which has at least `len` cells.
    ///
    /// Inlined into every step, this would be a large part of the time to compile.
    #[inline(never)]
    fn read(&mut self, array: &Tag<'_>, len: usize, cell: usize) {
        let (number, turn) = (array.id.number(), 1 << self.accesses.min(TURNS as usize - 1));
        self.accesses += 1;
        let known = self.reads[..self.arrays_read].iter().position(|shadow| shadow.array == number);
        let shadow = known.unwrap_or_else(|| self.open(number));
        let stamp = self.reads[shadow].stamp(cell, len);
        let before = *stamp;
        let Some(first) = (before >> TURNS).checked_sub(self.first_reader) else {
            *stamp = (self.first_reader + self.processor as u64) << TURNS | turn;
            return;
        };
        *stamp |= turn;
        if first as usize != self.processor && self.lockstep.is_none() {
            self.clashes_in_lockstep |= before & turn != 0;
            self.clash(ConflictKind::Read, array, cell, [first as usize, self.processor], None);
        }
    }

    #[cold]
    fn open(&mut self, array: u64) -> usize {
        if self.reads.len() == self.arrays_read {
            self.reads.push(Shadow::default());
        }
        self.reads[self.arrays_read].array = array;
        self.arrays_read += 1;
        self.arrays_read - 1
    }

    /// The checks of a read that most runs do without.
    #[track_caller]
    fn check_further(&mut self, array: &Tag<'_>, cell: usize) {
        let (processor, turn) = (self.processor, self.accesses - 1);
        let access = self.access(processor, turn);
        let is_settled = self.model.min(self.weakest) >= Model::Crew;
        let is_lockstep = self.lockstep.is_some();
        if let (Some(turns), false) = (&mut self.lockstep, is_settled) {
            let first = *turns.entry((array.id.number(), cell, turn)).or_insert(processor);
            if first != processor {
                self.clashes_in_lockstep = true;
                self.clash(ConflictKind::Read, array, cell, [first, processor], None);
            }
        }
        // Without the rule, times serve only to tell whether a forbidden read would pass under it.
        let is_timed = if is_lockstep {
            !is_settled
        } else {
            self.model == Model::Erew && !self.forks.clash_in_lockstep
        };
        let [at_any_time, at_this_time] = self.forks.read(array, cell, access, is_timed);
        if let Some(other) = if is_lockstep { at_this_time } else { at_any_time } {
            self.clash(ConflictKind::Read, array, cell, [other.processor, processor], Some(other.calls));
        }
    }

    pub(super) fn access(&self, processor: usize, turn: usize) -> Access {
        Access { step: self.steps + 1, processor, time: self.time + turn as u64 }
    }

    /// The lowest processor that writes the cell in this step. Writes must come in the order of their processors.
    #[inline]
    pub(super) fn write(&mut self, processor: usize, len: usize, cell: usize) -> usize {
        let stamp = self.writes.stamp(cell, len);
        if *stamp < self.first_writer {
            *stamp = self.first_writer + processor as u64;
        }
        (*stamp - self.first_writer) as usize
    }

    /// Forgets the writes so far, for the next target.
    pub(super) fn end_target(&mut self) {
        self.first_writer += self.processor as u64;
    }

    #[inline]
    pub(super) fn clash(
        &mut self,
        kind: ConflictKind,
        array: &Tag<'_>,
        cell: usize,
        processors: [usize; 2],
        calls: Option<[usize; 2]>,
    ) {
        self.weakest = self.weakest.max(kind.needs());
        if kind.needs() > self.model {
            self.forbid(kind, array, cell, processors, calls);
        }
    }

    #[cold]
    #[inline(never)]
    fn forbid(
        &mut self,
        kind: ConflictKind,
        array: &Tag<'_>,
        cell: usize,
        processors: [usize; 2],
        calls: Option<[usize; 2]>,
    ) {
        self.forbidden += 1;
        if let Some(recorder) = &mut self.recorder {
            recorder.forbid(processors[1], *array, cell);
        }
        let first = &mut self.clashes[usize::from(kind != ConflictKind::Read)];
        first.get_or_insert_with(|| Clash { kind, array: array.to_string(), cell, processors, calls });
    }

    #[inline(never)]
    #[track_caller]
    fn observe<T: Value>(&mut self, array: View<'_, T>, cell: usize) {
        self.check_further(&array.tag, array.start + cell);
        if let Some(recorder) = &mut self.recorder {
            recorder.read(self.processor, array, cell);
        }
        if let Some(watch) = &mut self.watch {
            watch.read(self.processor, array.tag, array.range(), cell, &array.cells[cell]);
        }
    }
}

impl Probe for RefCell<Ledger> {
    #[inline]
    fn processor(&self) -> Option<usize> {
        Some(self.borrow().processor)
    }

    fn missed<T>(&self, array: View<'_, T>, cell: usize) -> ! {
        array.tag.out_of_range(self.processor(), "read", cell, array.range())
    }

    #[inline]
    fn read<T: Value>(&self, array: View<'_, T>, cell: usize) {
        let ledger = &mut *self.borrow_mut();
        ledger.read(&array.tag, array.range().end, array.start + cell);
        if ledger.is_observed {
            ledger.observe(array, cell);
        }
    }
}
