//! The heaviest set of disjoint spans in each of many windows of a line.

use std::ops::Range;

use super::opened::{Laid, Window};
use crate::primitives::{blocks, sort};

/// Adds two gains: integers, or the bits of floats.
#[inline(always)]
pub(super) fn add(floats: bool, x: u64, y: u64) -> u64 {
    if floats { (f64::from_bits(x) + f64::from_bits(y)).to_bits() } else { x.saturating_add(y) }
}

/// The spans that start at `from` or later, of those at `first..last` in the order of their ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Contents {
    pub(super) from: u32,
    pub(super) first: u32,
    pub(super) last: u32,
}

impl Contents {
    pub(super) fn range(self) -> Range<usize> {
        self.first as usize..self.last as usize
    }
}

/// Spans in the order of their ends.
pub(super) struct Line {
    starts: Vec<u32>,
    ends: Vec<u32>,
    sorted_starts: Vec<u32>,
    /// For each span, how many end before it starts.
    before: Vec<u32>,
}

impl Line {
    pub(super) fn new(laid: &[Laid]) -> Self {
        let [starts, ends] = blocks::columns(laid.len(), |at| laid[at].span);
        let by_start = sort(laid.len(), |at| starts[at]);
        let (mut before, mut ended) = (vec![0; laid.len()], 0);
        for start in &by_start {
            ended += ends[ended..].iter().take_while(|&&end| end < start.value()).count();
            before[start.index() as usize] = ended as u32;
        }
        Self { starts, ends, sorted_starts: by_start.iter().map(|start| start.value()).collect(), before }
    }

    pub(super) fn whole(&self) -> Contents {
        Contents { from: 0, first: 0, last: self.ends.len() as u32 }
    }

    /// `None` if it is plain that no span lies in the window. Windows with no start between their left ends get
    /// the same `from`.
    pub(super) fn within(&self, [left, right]: Window) -> Option<Contents> {
        if right.saturating_sub(left) < 2 {
            return None;
        }
        let from = *self.sorted_starts.get(self.sorted_starts.partition_point(|&start| start <= left))?;
        let [first, last] = [from, right].map(|bound| self.ends.partition_point(|&end| end < bound) as u32);
        (first < last).then_some(Contents { from, first, last })
    }

    /// Cell `k` is the most that disjoint spans gain, of the contents before `first + k`.
    pub(super) fn pass(&self, contents: Contents, gains: &[u64], floats: bool) -> Vec<u64> {
        let range = contents.range();
        let spans =
            self.starts[range.clone()].iter().zip(&self.before[range.clone()]).zip(&gains[range.clone()]);
        let (mut table, mut best) = (vec![0; range.len() + 1], 0);
        for (at, ((&start, &before), &gain)) in spans.enumerate() {
            let with = add(floats, table[before.saturating_sub(contents.first) as usize], gain);
            best = best.max(std::hint::select_unpredictable(start >= contents.from, with, 0));
            table[at + 1] = best;
        }
        table
    }

    /// The spans that gain the most, from the right.
    pub(super) fn choose(&self, contents: Contents, gains: &[u64], floats: bool) -> Vec<usize> {
        let (table, first) = (self.pass(contents, gains, floats), contents.first as usize);
        let (mut chosen, mut end) = (Vec::new(), contents.last as usize);
        while end > first {
            end -= 1;
            if table[end - first + 1] > table[end - first] {
                chosen.push(end);
                end = self.before[end] as usize;
            }
        }
        chosen
    }
}
