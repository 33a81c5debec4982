//! A simulator's costs by phase, and its verdict on conflicts.

use std::fmt::{self, Display};
use std::num::NonZeroU64;

use pram::machine::{Conflict, ConflictKind, Cost, Simulator};

use crate::text::{columns, grouped};

/// Work, depth and the ticks of Brent's schedule by phase, as text. The first conflict is explained below the table.
///
/// ```
/// use std::num::NonZeroU64;
///
/// use pram::machine::{Machine, Model, Simulator};
///
/// let mut m = Simulator::new(Model::Erew);
/// let x = m.input("x", vec![1, 2, 3]);
/// m.phase("double", |m| m.pardo("y", 3, |p, i| 2 * p.read(&x, i)));
///
/// let expected = "\
/// phase   work  depth  ticks on 2  W/2 + D
/// double     6      2           4      5.0
/// total      6      2           4      5.0
///
/// No conflict under EREW.
/// ";
/// assert_eq!(pram_report::CostTable::new(&m, NonZeroU64::new(2).unwrap()).to_string(), expected);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct CostTable<'a> {
    simulator: &'a Simulator,
    processors: NonZeroU64,
}

impl<'a> CostTable<'a> {
    /// The table of the run so far, scheduled on `processors` processors.
    pub fn new(simulator: &'a Simulator, processors: NonZeroU64) -> Self {
        Self { simulator, processors }
    }

    fn row(&self, name: &str, cost: &Cost) -> Vec<String> {
        let [work, depth, steps] = [cost.work(), cost.depth(), cost.steps(self.processors)].map(grouped);
        vec![
            name.to_owned(),
            work,
            depth,
            steps,
            grouped(format!("{:.1}", cost.brent_bound(self.processors))),
        ]
    }

    fn verdict(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (model, weakest) = (self.simulator.model(), self.simulator.weakest_model());
        let rule = if self.simulator.is_lockstep() { " with reads in lockstep" } else { "" };
        let Some(first) = self.simulator.conflicts().first() else {
            writeln!(f, "No conflict under {model}{rule}.")?;
            return if weakest < model { writeln!(f, "This run needs only {weakest}.") } else { Ok(()) };
        };
        let count = self.simulator.conflict_count();
        writeln!(f, "{model}{rule} forbids {} of this run's accesses. The first conflict:", grouped(count))?;
        writeln!(f, "  {first}.")?;
        writeln!(f, "  {}", remedy(first))?;
        writeln!(f, "The weakest model that works is {weakest}.")
    }
}

/// The usual way to do without a kind of conflict.
fn remedy(conflict: &Conflict) -> &'static str {
    match conflict.kind {
        ConflictKind::Read if conflict.calls.is_some() => {
            "To avoid it, give each call a copy of its own first."
        }
        ConflictKind::Read => {
            "To avoid it, broadcast or copy the value first, or let the readers take separate steps."
        }
        _ => "To avoid it, give each writer a cell of its own and combine them with a reduction or a sort.",
    }
}

impl Display for CostTable<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let p = self.processors;
        let header = ["phase", "work", "depth", &format!("ticks on {p}"), &format!("W/{p} + D")];
        let mut rows = vec![header.map(str::to_owned).to_vec()];
        rows.extend(self.simulator.phases().iter().map(|phase| self.row(&phase.name, &phase.cost)));
        rows.push(self.row("total", &self.simulator.cost()));
        columns(f, 1, &rows)?;
        writeln!(f)?;
        let depths: u64 = self.simulator.phases().iter().map(|phase| phase.cost.depth()).sum();
        if depths > self.simulator.cost().depth() {
            writeln!(f, "Phases overlap in calls side by side, so only their work adds up to the total.")?;
        }
        self.verdict(f)
    }
}
