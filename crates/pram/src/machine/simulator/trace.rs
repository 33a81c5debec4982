//! A record of every access, to step through. See [`Simulator::with_trace`](super::Simulator::with_trace).

use std::borrow::Cow;
use std::collections::HashMap;
use std::fmt;
use std::ops::Range;
use std::panic::Location;

use super::{Conflict, Cost};
use crate::machine::tag::Tag;
use crate::machine::{Structure, Value, View};

/// The arrays and steps of a run. Values are in their `Debug` form.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Trace {
    /// In the order in which they appeared. Names can repeat.
    pub arrays: Vec<Array>,
    /// In the order in which they ran. Of calls side by side, each runs to its end before the next begins.
    pub steps: Vec<Step>,
    /// The calls side by side, in the order in which they began.
    pub calls: Vec<Call>,
}

/// One of some calls side by side.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Call {
    /// The call that made it, as an index into [`Trace::calls`].
    pub parent: Option<usize>,
    /// Which of the calls it is, from 0.
    pub number: usize,
    /// How many they are.
    pub count: usize,
    /// Its steps and those of the calls that it made, as indices into [`Trace::steps`].
    pub steps: Range<usize>,
}

/// A line of a program.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Source {
    /// The file's path, as the compiler was given it.
    pub file: Cow<'static, str>,
    /// From 1.
    pub line: u32,
    /// From 1, or 0 if it is not known.
    pub column: u32,
}

impl Source {
    /// A line of a program that the compiler has not seen. See [`Simulator::locate`](super::Simulator::locate).
    pub fn new(file: impl Into<Cow<'static, str>>, line: u32, column: u32) -> Self {
        Self { file: file.into(), line, column }
    }

    /// If the line is in one of this library's algorithms, the path of its file below `src`, and the file's text.
    pub fn library_file(&self) -> Option<(&'static str, &'static str)> {
        const FILES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/sources.rs"));
        let [own, file] = [file!(), &self.file].map(|path| path.replace('\\', "/"));
        // Code that another crate instantiates may have the absolute form of a path that is relative here.
        let (_, name) = file.rsplit_once(own.strip_suffix("machine/simulator/trace.rs")?)?;
        FILES.iter().copied().find(|file| file.0 == name)
    }

    pub(super) fn of(location: &'static Location<'static>) -> Self {
        Self::new(location.file(), location.line(), location.column())
    }
}

impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.file, self.line)
    }
}

/// An array as it first appeared.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Array {
    /// Its name.
    pub name: String,
    /// Whether a primitive made it for its own use.
    pub is_scratch: bool,
    /// How many steps had ended.
    pub first_step: usize,
    /// Its contents then. A cell that nothing has written yet is empty.
    pub cells: Vec<String>,
    /// What it stands for, if the algorithm [said so](crate::machine::Machine::show).
    pub structure: Option<Structure>,
}

/// One synchronous step.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Step {
    /// The phase's name.
    pub phase: String,
    /// The kind of step, or the part of a primitive that it is: `pardo`, `scan: up-sweep` and so on.
    pub operation: &'static str,
    /// How many processors ran.
    pub processors: usize,
    /// Its cost alone.
    pub cost: Cost,
    /// Every read.
    pub reads: Vec<Access>,
    /// Every write, with the value that the cell holds after the step.
    pub writes: Vec<(Access, String)>,
    /// Its first forbidden read and its first forbidden write.
    pub conflicts: Vec<Conflict>,
    /// Every access that the model forbids, since another processor had come to the cell.
    pub forbidden: Vec<Access>,
    /// The unit of time at which it began, from 0. Steps of calls side by side overlap.
    pub start: u64,
    /// The innermost call that it is in, as an index into [`Trace::calls`].
    pub call: Option<usize>,
    /// Where the algorithm asked for it, or for the primitive that it is a part of.
    pub source: Option<Source>,
    /// If it is a part of a primitive, where the simulator's own code for that primitive asked for it.
    pub inner_source: Option<Source>,
}

/// One processor at one cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Access {
    /// From 0.
    pub processor: usize,
    /// An index into [`Trace::arrays`].
    pub array: usize,
    /// From 0.
    pub cell: usize,
}

/// Why there is no trace.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum TraceError {
    /// The simulator was not asked for one.
    #[error("the simulator was not asked to record a trace")]
    NotRecorded,
    /// The run outgrew the limit.
    #[error("the run has more than {limit} cells and memory accesses, the limit for a trace")]
    TooLarge {
        /// The limit that was set.
        limit: usize,
    },
}

/// Builds a trace until it outgrows its limit.
#[derive(Debug, Default)]
pub(super) struct Recorder {
    trace: Trace,
    step: Step,
    call: Option<usize>,
    indices: HashMap<u64, usize>,
    /// The structure that a new array of each name inherits.
    structures: HashMap<String, Structure>,
    /// The open step's forbidden accesses: a processor, an array's number and a cell.
    forbidden: Vec<(usize, u64, usize)>,
    size: usize,
    limit: usize,
}

impl Recorder {
    pub(super) fn new(limit: usize) -> Self {
        Self { limit, ..Self::default() }
    }

    pub(super) fn trace(&self) -> Result<&Trace, TraceError> {
        if self.size <= self.limit {
            Ok(&self.trace)
        } else {
            Err(TraceError::TooLarge { limit: self.limit })
        }
    }

    fn has_room(&mut self, more: usize) -> bool {
        self.size = self.size.saturating_add(more);
        self.size <= self.limit
    }

    /// The index of an array. Those cells of `extent` that are new to the trace are recorded, with the values
    /// `written` from its start on.
    pub(super) fn array<T: Value>(
        &mut self,
        tag: Tag<'_>,
        extent: Range<usize>,
        written: &[T],
    ) -> Option<usize> {
        self.array_of(tag, extent, &|at| written.get(at).map(|value| value as _))
    }

    fn array_of<'v>(
        &mut self,
        tag: Tag<'_>,
        extent: Range<usize>,
        written: &dyn Fn(usize) -> Option<&'v dyn fmt::Debug>,
    ) -> Option<usize> {
        let known = self.indices.get(&tag.id.number()).copied();
        let len = known.map_or(0, |index| self.trace.arrays[index].cells.len());
        if known.is_some() && extent.end <= len {
            return known;
        }
        self.has_room((extent.end - len).max(1)).then(|| {
            let index = known.unwrap_or_else(|| {
                let (name, first_step) = (tag.to_string(), self.trace.steps.len());
                self.indices.insert(tag.id.number(), self.trace.arrays.len());
                self.trace.arrays.push(Array {
                    structure: self.structures.get(&name).copied(),
                    name,
                    is_scratch: tag.is_scratch(),
                    first_step,
                    cells: Vec::new(),
                });
                self.trace.arrays.len() - 1
            });
            let value = |cell: usize| cell.checked_sub(extent.start).and_then(written);
            let text = |cell| value(cell).map_or_else(String::new, |value| format!("{value:?}"));
            self.trace.arrays[index].cells.extend((len..extent.end).map(text));
            index
        })
    }

    pub(super) fn show<T: Value>(&mut self, view: View<'_, T>, structure: Structure) {
        if let Some(index) = self.array(view.tag, view.range(), view.cells) {
            let array = &mut self.trace.arrays[index];
            array.structure = Some(structure);
            self.structures.insert(array.name.clone(), structure);
        }
    }

    /// The access itself is recorded apart, and counts towards the limit there.
    pub(super) fn forbid(&mut self, processor: usize, tag: Tag<'_>, cell: usize) {
        if self.has_room(0) {
            self.forbidden.push((processor, tag.id.number(), cell));
        }
    }

    fn access<T: Value>(&mut self, processor: usize, view: View<'_, T>, cell: usize) -> Option<Access> {
        let array = self.array(view.tag, view.range(), view.cells)?;
        self.has_room(1).then_some(Access { processor, array, cell: view.start + cell })
    }

    pub(super) fn read<T: Value>(&mut self, processor: usize, view: View<'_, T>, cell: usize) {
        let access = self.access(processor, view, cell);
        self.push_read(access);
    }

    /// `view` is as the step leaves it.
    pub(super) fn write<T: Value>(&mut self, processor: usize, view: View<'_, T>, cell: usize) {
        let access = self.access(processor, view, cell);
        self.push_write(access, &view.cells[cell]);
    }

    fn push_read(&mut self, access: Option<Access>) {
        self.step.reads.extend(access);
    }

    fn push_write(&mut self, access: Option<Access>, value: &dyn fmt::Debug) {
        self.step.writes.extend(access.map(|access| (access, format!("{value:?}"))));
    }

    pub(super) fn begin_call(&mut self, number: usize, count: usize) {
        if self.has_room(1) {
            let (parent, first) = (self.call.replace(self.trace.calls.len()), self.trace.steps.len());
            self.trace.calls.push(Call { parent, number, count, steps: first..first });
        }
    }

    pub(super) fn end_call(&mut self) {
        if let Some(call) = self.call.map(|call| &mut self.trace.calls[call]) {
            (call.steps.end, self.call) = (self.trace.steps.len(), call.parent);
        }
    }

    /// The conflicts of all but the first `steps` steps.
    pub(super) fn conflicts_from(&mut self, steps: u64) -> impl Iterator<Item = &mut Conflict> {
        self.trace.steps.iter_mut().skip(steps as usize).flat_map(|step| &mut step.conflicts)
    }

    /// Adds the accesses since the last call to `step`, and records it.
    pub(super) fn end_step(&mut self, step: Step) {
        let Step { reads, writes, .. } = std::mem::take(&mut self.step);
        let access =
            |(processor, number, cell)| Some(Access { processor, array: *self.indices.get(&number)?, cell });
        let forbidden = self.forbidden.drain(..).filter_map(access).collect();
        if self.has_room(1) {
            self.trace.steps.push(Step { reads, writes, forbidden, call: self.call, ..step });
        }
    }
}
