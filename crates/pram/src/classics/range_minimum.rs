//! The minima of ranges, each in constant time.

use crate::machine::{Array, Machine, Processor, Value, View};

/// For each of `ranges`, `[first, last]` with both included, the least item of `x` in it.
///
/// The array is cut into blocks of log n items. A table holds the minimum of every run of 1, 2, 4 and so on blocks,
/// and two of its runs cover any whole blocks. Within a block, one word for each item answers every range that ends
/// at that item.
///
/// CREW, O(n + q) work for q ranges, O(log n) depth, O(n + q) space. From JáJá, *An Introduction to Parallel
/// Algorithms*; the words are from Alstrup, Gavoille, Kaplan and Rauhe, *Nearest Common Ancestors: A Survey and a New
/// Algorithm for a Distributed Environment*. Panics if a range is empty or ends outside `x`.
///
/// ```
/// # use pram::{classics::range_minimum, machine::{Machine, Native}};
/// let m = &mut Native::new();
/// let (x, ranges) = (m.view("x", &[3, 1, 4, 6, 5]), m.view("range", &[[0, 4], [2, 3], [4, 4]]));
/// assert_eq!(range_minimum(m, x, ranges).into_vec(), [1, 4, 5]);
/// ```
pub fn range_minimum<M: Machine, T: Value + Ord>(
    m: &mut M,
    x: View<'_, T>,
    ranges: View<'_, [u32; 2]>,
) -> Array<T> {
    let minima = Minima::new(m, x);
    m.phase("answer", |m| {
        m.pardo("minimum", ranges.len(), |p, i| {
            let [first, last] = p.read(ranges, i).map(|end| end as usize);
            assert!(first <= last, "range {i} ends before it starts");
            let (from, to) = (first / minima.size, last / minima.size);
            if from == to {
                return minima.within_block(p, first, last);
            }
            let head = minima.within_block(p, first, (from + 1) * minima.size - 1);
            let ends = head.min(minima.within_block(p, to * minima.size, last));
            if from + 1 < to { ends.min(minima.of_blocks(p, from + 1, to - 1)) } else { ends }
        })
    })
}

/// The words and the table of an array.
pub(super) struct Minima<'a, T> {
    x: View<'a, T>,
    /// The number of items in a block.
    pub(super) size: usize,
    /// Bit k of an item's word is set if item k of its block is that item, or is less than all after it up to that item.
    pub(super) stacks: Array<u64>,
    /// Level k has the minimum of each run of 2^k blocks.
    levels: Vec<Array<T>>,
}

impl<'a, T: Value + Ord> Minima<'a, T> {
    pub(super) fn new<M: Machine>(m: &mut M, x: View<'a, T>) -> Self {
        let (n, size) = (x.len(), x.len().max(2).ilog2() as usize);
        let (blocks, block) = (n.div_ceil(size), |number: usize| number * size..n.min((number + 1) * size));
        let stacks = m.phase("walk the blocks", |m| {
            let mut stacks = m.pardo("stack", n, |_, _| 0);
            m.scatter(&mut stacks, blocks, |p, number| {
                let (mut stack, start) = (0u64, number * size);
                Vec::from_iter(block(number).map(|i| {
                    let item = p.read(x, i);
                    while stack != 0 && p.read(x, start + stack.ilog2() as usize) >= item {
                        stack ^= 1 << stack.ilog2();
                    }
                    stack |= 1 << (i - start);
                    (i, stack)
                }))
            });
            stacks
        });

        let mut minima = Self { x, size, stacks, levels: Vec::new() };
        m.phase("double the runs", |m| {
            let mut level =
                m.pardo("least of 1", blocks, |p, i| minima.within_block(p, i * size, block(i).end - 1));
            for run in (1..=blocks.max(1).ilog2()).map(|log| 1 << log) {
                let doubled = m.pardo(&format!("least of {run}"), blocks + 1 - run, |p, i| {
                    p.read(&level, i).min(p.read(&level, i + run / 2))
                });
                minima.levels.push(std::mem::replace(&mut level, doubled));
            }
            minima.levels.push(level);
        });
        minima
    }

    fn within_block<M: Machine>(&self, p: &Processor<M>, first: usize, last: usize) -> T {
        p.read(self.x, first + (p.read(&self.stacks, last) >> (first % self.size)).trailing_zeros() as usize)
    }

    /// The least item of the blocks `first..=last`.
    pub(super) fn of_blocks<M: Machine>(&self, p: &Processor<M>, first: usize, last: usize) -> T {
        let log = (last + 1 - first).ilog2() as usize;
        p.read(&self.levels[log], first).min(p.read(&self.levels[log], last + 1 - (1 << log)))
    }
}
