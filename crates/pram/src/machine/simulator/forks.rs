//! Conflicts between calls that run side by side.
//!
//! The simulator runs the calls of a *fork* one after another. So an earlier access is beside the present one
//! exactly if its step lies in a finished call of a fork that is still open. One such access for each cell is
//! enough to remember, as in Feng and Leiserson, *Efficient Detection of Determinacy Races in Cilk Programs*.

use std::collections::{BTreeMap, HashMap};

use crate::machine::tag::{Id, Tag};

/// When and by whom a cell is touched.
#[derive(Clone, Copy, Debug)]
pub(super) struct Access {
    /// From 1.
    pub(super) step: u64,
    pub(super) processor: usize,
    pub(super) time: u64,
}

/// An access by another call.
#[derive(Clone, Copy, Debug)]
pub(super) struct Rival {
    pub(super) processor: usize,
    /// Its call and the present one, in the fork where they part.
    pub(super) calls: [usize; 2],
}

/// A step and a processor. Step 0 is none.
type Mark = (u64, usize);

#[derive(Debug)]
struct Fork {
    /// The first step of each call so far.
    starts: Vec<u64>,
    /// Arrays with lower numbers are older than the fork, so its calls can share them.
    age: u64,
}

/// What the calls have done to one array.
#[derive(Debug, Default)]
struct History {
    reads: Vec<Mark>,
    writes: Vec<Mark>,
    /// By cell and time.
    timed_reads: HashMap<(usize, u64), Mark>,
}

/// The forks that are open, outermost first.
#[derive(Debug, Default)]
pub(super) struct Forks {
    open: Vec<Fork>,
    histories: BTreeMap<u64, History>,
    /// Whether two calls of the outermost fork have read one cell at one time.
    pub(super) clash_in_lockstep: bool,
}

impl Forks {
    pub(super) fn are_open(&self) -> bool {
        !self.open.is_empty()
    }

    pub(super) fn open(&mut self) {
        self.clash_in_lockstep &= self.are_open();
        self.open.push(Fork { starts: Vec::new(), age: Id::latest().number() });
    }

    pub(super) fn begin_call(&mut self, first_step: u64) {
        self.open.last_mut().expect("a call is in a fork").starts.push(first_step);
    }

    pub(super) fn close(&mut self) {
        self.open.pop();
        // Arrays younger than the enclosing fork belong to one of its calls alone.
        let age = self.open.last().map_or(0, |fork| fork.age);
        while self.histories.last_key_value().is_some_and(|(&array, _)| array >= age) {
            self.histories.pop_last();
        }
    }

    /// Notes a read. Returns a read of the cell by another call, and if `is_timed`, one at the same time.
    #[track_caller]
    pub(super) fn read(
        &mut self,
        array: &Tag<'_>,
        cell: usize,
        access: Access,
        is_timed: bool,
    ) -> [Option<Rival>; 2] {
        let Some((open, history)) = self.history(array) else { return [None; 2] };
        forbid_race(open, &history.writes, array, cell);
        let at_any_time = mark(open, &mut history.reads, cell, access);
        let mut at_this_time = None;
        if is_timed {
            let first = history.timed_reads.entry((cell, access.time));
            at_this_time = rival(open, *first.or_insert((access.step, access.processor)));
            self.clash_in_lockstep |= at_this_time.is_some();
        }
        [at_any_time, at_this_time]
    }

    /// Notes a write, and returns a write to the cell by another call.
    #[track_caller]
    pub(super) fn write(&mut self, array: &Tag<'_>, cell: usize, access: Access) -> Option<Rival> {
        let (open, history) = self.history(array)?;
        forbid_race(open, &history.reads, array, cell);
        mark(open, &mut history.writes, cell, access)
    }

    fn history(&mut self, array: &Tag<'_>) -> Option<(&[Fork], &mut History)> {
        let number = array.id.number();
        (number < self.open.last()?.age).then(|| (&self.open[..], self.histories.entry(number).or_default()))
    }
}

fn rival(open: &[Fork], (step, processor): Mark) -> Option<Rival> {
    let fork = open[..open.partition_point(|fork| fork.starts[0] <= step)].last()?;
    let calls = [fork.starts.partition_point(|&start| start <= step) - 1, fork.starts.len() - 1];
    (calls[0] < calls[1]).then_some(Rival { processor, calls })
}

/// Returns the cell's rival, or else leaves this access as its mark.
fn mark(open: &[Fork], marks: &mut Vec<Mark>, cell: usize, access: Access) -> Option<Rival> {
    if marks.len() <= cell {
        marks.resize(cell + 1, (0, 0));
    }
    let rival = rival(open, marks[cell]);
    if rival.is_none() {
        marks[cell] = (access.step, access.processor);
    }
    rival
}

/// No model gives such a program a meaning. Rust's borrowing rules it out, unless the calls share a lock.
#[track_caller]
fn forbid_race(open: &[Fork], marks: &[Mark], array: &Tag<'_>, cell: usize) {
    if let Some(Rival { calls: [first, second], .. }) = marks.get(cell).and_then(|&mark| rival(open, mark)) {
        panic!(
            "calls {first} and {second} run side by side, and one writes {array}[{cell}], which the other reads"
        );
    }
}
