//! Books each step's cost to the run and to its phase.

use std::collections::{BTreeMap, HashMap};

use super::{Cost, Phase};

#[derive(Debug, Default)]
pub(super) struct Accounts {
    pub(super) total: Cost,
    pub(super) phases: Vec<Phase>,
    by_name: HashMap<String, usize>,
    /// The phases that are open, outermost first.
    open: Vec<Open>,
    /// How many of those were opened outside the call that is running.
    outside: usize,
    /// The place in `phases` of the one that is running, once it has had a step.
    current: Option<usize>,
    /// While calls run side by side, how many processors are busy at each time in each phase. They are booked
    /// when the last call has added its share.
    busy: BTreeMap<(u64, usize), u64>,
}

#[derive(Debug)]
struct Open {
    name: String,
    /// Its name, after those of the phases around it.
    path: String,
}

impl Accounts {
    pub(super) fn begin_phase(&mut self, name: &str) {
        // A recursion that comes round to a phase again goes on in it, so that names do not grow with its depth.
        let again = self.open[..self.outside].iter().find(|open| open.name == name);
        let path = match (again, self.open.last()) {
            (Some(again), _) => again.path.clone(),
            (None, Some(outer)) if !outer.path.is_empty() => format!("{} / {name}", outer.path),
            _ => name.to_owned(),
        };
        self.open.push(Open { name: name.to_owned(), path });
        self.current = None;
    }

    pub(super) fn end_phase(&mut self) {
        self.open.pop();
        self.current = None;
    }

    /// The name of the phase that is running.
    pub(super) fn phase(&self) -> &str {
        self.open.last().map(|open| &*open.path).filter(|path| !path.is_empty()).unwrap_or("main")
    }

    /// Returns what [`end_calls`](Self::end_calls) needs.
    pub(super) fn begin_calls(&mut self) -> usize {
        std::mem::replace(&mut self.outside, self.open.len())
    }

    pub(super) fn end_calls(&mut self, outside: usize, are_outermost: bool) {
        self.outside = outside;
        if are_outermost {
            let busy = Vec::from_iter(std::mem::take(&mut self.busy));
            for unit in busy.chunk_by(|x, y| x.0.0 == y.0.0) {
                self.total.add_unit(unit.iter().map(|&(_, width)| width).sum());
                unit.iter().for_each(|&((_, phase), width)| self.phases[phase].cost.add_unit(width));
            }
        }
    }

    /// Books a step in which `tally[k]` processors spent `k` units each. It has a `start` if it is in a call.
    pub(super) fn book(&mut self, tally: &[u64], start: Option<u64>) {
        let phase = self.current.unwrap_or_else(|| self.find_phase());
        self.current = Some(phase);
        for (unit, width) in Cost::units(tally) {
            match start {
                Some(start) => *self.busy.entry((start + unit, phase)).or_default() += width,
                None => {
                    self.total.add_unit(width);
                    self.phases[phase].cost.add_unit(width);
                }
            }
        }
    }

    fn find_phase(&mut self) -> usize {
        self.by_name.get(self.phase()).copied().unwrap_or_else(|| {
            let name = self.phase().to_owned();
            self.by_name.insert(name.clone(), self.phases.len());
            self.phases.push(Phase { name, cost: Cost::default() });
            self.phases.len() - 1
        })
    }
}
