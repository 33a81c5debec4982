//! What an audit needs to know of a run: a fingerprint of everything that each processor read and wrote.

use std::collections::HashMap;
use std::fmt::{self, Debug, Write};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::Range;

use super::trace::Source;
use crate::machine::tag::Tag;

/// One processor's part in one step.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Deeds {
    /// Fingerprints of where it read and of what it found.
    pub(crate) reads: Vec<(u64, u64)>,
    /// One fingerprint of where and what it wrote.
    pub(crate) writes: u64,
}

#[derive(Debug, Default)]
pub(crate) struct WatchedStep {
    pub(crate) place: Place,
    /// A fingerprint of its line, its kind and its number of processors.
    pub(crate) outline: u64,
    /// The part of its array that each view has, by the array's place in the order of creation.
    pub(crate) extents: Vec<(usize, Range<usize>)>,
    /// A fingerprint of all that the program had taken out of shared memory before it.
    pub(crate) taken: u64,
    /// Empty for the step that ends calls, whose processors write what their calls returned.
    pub(crate) processors: Vec<Deeds>,
}

/// Where something happened, and to which array.
#[derive(Clone, Debug, Default)]
pub(crate) struct Place {
    pub(crate) phase: String,
    pub(crate) source: Option<Source>,
    pub(crate) array: String,
}

/// A mistake that one run can show.
#[derive(Debug)]
pub(crate) enum Incident {
    /// The step read its array and this other one, which are views of the same memory.
    Aliased(String),
    LateInput,
    /// The operands and the two results.
    NotAssociative([String; 5]),
}

/// The payload with which a run unwinds when it has had all its steps.
pub(crate) struct OutOfSteps;

#[derive(Debug, Default)]
pub(crate) struct Watch {
    pub(crate) steps: Vec<WatchedStep>,
    pub(crate) incidents: Vec<(Incident, Place)>,
    /// Whether processors have written different values to one cell, and the first line at which they did.
    pub(super) is_contested: bool,
    pub(crate) first_contest: Option<Source>,
    /// Whether processors' deeds are kept, which only small runs can afford.
    keeps_deeds: bool,
    steps_left: u64,
    step: WatchedStep,
    taken: u64,
    /// For each array's number, its place in the order of creation.
    ordinals: HashMap<u64, usize>,
    /// The numbers, names and addresses of the slices that were lent.
    lent: Vec<(u64, String, Range<usize>)>,
    /// Those of `lent` that were read in this step, or in the calls that are running.
    lent_and_read: Vec<usize>,
    aliases: Option<[usize; 2]>,
}

impl Watch {
    pub(crate) fn new(keeps_deeds: bool, most_steps: u64) -> Self {
        Self { keeps_deeds, steps_left: most_steps, ..Self::default() }
    }

    pub(super) fn array(&mut self, tag: Tag<'_>, len: usize) {
        if self.keeps_deeds {
            self.touch(tag, 0..len);
        }
    }

    pub(super) fn lend(&mut self, tag: Tag<'_>, addresses: Range<usize>) {
        self.lent.push((tag.id.number(), tag.to_string(), addresses));
    }

    /// Notes a value that the program takes out of shared memory.
    pub(super) fn take(&mut self, value: &dyn Debug) {
        if self.keeps_deeds {
            self.taken = fingerprint((self.taken, print(value)));
        }
    }

    pub(super) fn read(
        &mut self,
        processor: usize,
        tag: Tag<'_>,
        extent: Range<usize>,
        cell: usize,
        value: &dyn Debug,
    ) {
        if let Ok(view) = self.lent.binary_search_by_key(&tag.id.number(), |lent| lent.0)
            && !self.lent_and_read.contains(&view)
        {
            let own = &self.lent[view].2;
            let overlaps = |other: &Range<usize>| own.start.max(other.start) < own.end.min(other.end);
            let other = self.lent_and_read.iter().find(|&&other| overlaps(&self.lent[other].2));
            self.aliases = self.aliases.or(other.map(|&other| [other.min(view), other.max(view)]));
            self.lent_and_read.push(view);
        }
        if self.keeps_deeds {
            let place = fingerprint((self.touch(tag, extent), cell));
            self.deeds(processor).reads.push((place, print(value)));
        }
    }

    pub(super) fn write(
        &mut self,
        processor: usize,
        tag: Tag<'_>,
        extent: Range<usize>,
        cell: usize,
        value: &dyn Debug,
    ) {
        if self.keeps_deeds {
            let place = (self.touch(tag, extent), cell);
            let writes = &mut self.deeds(processor).writes;
            *writes = fingerprint((*writes, place, print(value)));
            if self.step.place.array.is_empty() {
                self.step.place.array = tag.name.to_owned();
            }
        }
    }

    /// The array's place in the order of creation.
    fn touch(&mut self, tag: Tag<'_>, extent: Range<usize>) -> usize {
        let next = self.ordinals.len();
        let touched = (*self.ordinals.entry(tag.id.number()).or_insert(next), extent);
        if !self.step.extents.contains(&touched) {
            self.step.extents.push(touched.clone());
        }
        touched.0
    }

    fn deeds(&mut self, processor: usize) -> &mut Deeds {
        let processors = &mut self.step.processors;
        processors.resize(processors.len().max(processor + 1), Deeds::default());
        &mut processors[processor]
    }

    pub(super) fn note(&mut self, incident: Incident, place: Place) {
        let is_known = |(known, at): &(Incident, Place)| {
            std::mem::discriminant(known) == std::mem::discriminant(&incident) && at.source == place.source
        };
        if !self.incidents.iter().any(is_known) {
            self.incidents.push((incident, place));
        }
    }

    pub(super) fn end_step(
        &mut self,
        operation: &str,
        processors: usize,
        is_in_call: bool,
        place: impl Fn() -> Place,
    ) {
        if let Some(views) = self.aliases.take() {
            let [array, other] = views.map(|view| self.lent[view].1.clone());
            self.note(Incident::Aliased(other), Place { array, ..place() });
        }
        if self.is_contested && self.first_contest.is_none() {
            self.first_contest = place().source;
        }
        if !is_in_call {
            self.lent_and_read.clear();
        }
        if self.keeps_deeds {
            let mut step = std::mem::take(&mut self.step);
            step.place = Place { array: step.place.array, ..place() };
            step.outline = fingerprint((&step.place.source, &step.place.phase, operation, processors));
            step.processors
                .resize(if operation == super::calls::JOIN { 0 } else { processors }, Deeds::default());
            self.steps.push(WatchedStep { taken: self.taken, ..step });
        }
        match self.steps_left.checked_sub(1) {
            Some(left) => self.steps_left = left,
            None => std::panic::resume_unwind(Box::new(OutOfSteps)),
        }
    }
}

fn fingerprint(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

/// The fingerprint of a value's `Debug` form, which is all that a value of any type has to show.
fn print(value: &dyn Debug) -> u64 {
    struct Sink(DefaultHasher);

    impl Write for Sink {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            self.0.write(text.as_bytes());
            Ok(())
        }
    }
    let mut sink = Sink(DefaultHasher::new());
    _ = write!(sink, "{value:?}");
    sink.0.finish()
}
