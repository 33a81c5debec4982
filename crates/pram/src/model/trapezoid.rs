//! Trapezoids between two parallel lines.

use std::ops::Range;

use super::{Coordinate, MAX_SHAPES, ModelError, Order, Vertex};
use crate::memory;
use crate::primitives::{Min, Sum, argsort, blocks, compact, reduce, writes};

/// Sizes at which the two lines are ranked at once. Fewer shapes are not worth waking the pool for, and more keep it
/// busy a line at a time, in half the memory.
const SIDE_BY_SIDE: Range<usize> = 1 << 13..1 << 21;

/// The most threads that look for a repeated value. Each takes a bit for every shape.
const MOST_SHARES: usize = 16;

/// Trapezoids between two parallel lines. Two are adjacent unless one lies wholly left of the other.
///
/// Intervals and permutations are special cases.
///
/// ```
/// use pram::model::{TrapezoidModel, Vertex};
///
/// // Apart on both lines, but in opposite orders, so they cross.
/// let model = TrapezoidModel::new(&[[1, 2, 7, 8], [3, 4, 5, 6]])?;
/// assert!(model.adjacent(Vertex(0), Vertex(1)));
/// # Ok::<(), pram::model::ModelError>(())
/// ```
#[derive(Clone, Debug)]
pub struct TrapezoidModel {
    // Indexed by position; `a` ascends. `a` and `b` together are a permutation of `0..2n`, and so are
    // `c` and `d`. Where raw coordinates tie, left ends rank before right ends, and then by vertex.
    pub(crate) a: Vec<u32>,
    pub(crate) b: Vec<u32>,
    pub(crate) c: Vec<u32>,
    pub(crate) d: Vec<u32>,
    pub(crate) order: Order,
}

impl TrapezoidModel {
    /// From rows `[a, b, c, d]`, with `a ≤ b` on the top line and `c ≤ d` on the bottom line.
    pub fn new<C: Coordinate>(rows: &[[C; 4]]) -> Result<Self, ModelError> {
        validate(rows)?;
        let [top, bottom] =
            [0, 2].map(|line| Line { cells: rows.as_flattened(), width: 4, ends: [line, line + 1] });
        let (top, bottom) = (|| sorted_line(top), || rank_line(bottom).0);
        let (([a, b], order), bottom) =
            if SIDE_BY_SIDE.contains(&rows.len()) { rayon::join(top, bottom) } else { (top(), bottom()) };
        let [c, d] = gather(&bottom, &order);
        Ok(Self { a, b, c, d, order })
    }

    /// From closed intervals `[start, end]`.
    pub fn from_intervals<C: Coordinate>(rows: &[[C; 2]]) -> Result<Self, ModelError> {
        validate(rows)?;
        let ([a, b], order) = sorted_line(Line { cells: rows.as_flattened(), width: 2, ends: [0, 1] });
        let [c, d] = blocks::columns(rows.len(), |position| [a[position], b[position]]);
        Ok(Self { a, b, c, d, order })
    }

    /// From a sequence in which two values are adjacent when the earlier is at least the later.
    pub fn from_permutation<C: Coordinate>(values: &[C]) -> Result<Self, ModelError> {
        validate(values.as_chunks::<1>().0)?;
        let order = Order::new(None);
        let [a, b] = blocks::columns(values.len(), |position| [2 * position as u32, 2 * position as u32 + 1]);
        let [c, d] = match least_if_consecutive(values) {
            Some(least) => blocks::columns(values.len(), |position| {
                let rank = 2 * (values[position].key() - least) as u32;
                [rank, rank + 1]
            }),
            None => gather(&rank_line(Line { cells: values, width: 1, ends: [0, 0] }).0, &order),
        };
        Ok(Self { a, b, c, d, order })
    }

    /// The number of shapes.
    pub fn len(&self) -> usize {
        self.a.len()
    }

    /// Whether there is no shape.
    pub fn is_empty(&self) -> bool {
        self.a.is_empty()
    }

    /// Whether `u` and `v` are different shapes that meet. Panics if either is out of range.
    pub fn adjacent(&self, u: Vertex, v: Vertex) -> bool {
        let (i, j) = (self.order.position(u), self.order.position(v));
        i != j && !self.left_of(i, j) && !self.left_of(j, i)
    }

    /// Whether the shape at position `i` lies wholly left of that at `j`.
    #[inline]
    pub(crate) fn left_of(&self, i: usize, j: usize) -> bool {
        self.b[i] < self.a[j] && self.d[i] < self.c[j]
    }
}

/// Each row holds sides as pairs of ends.
fn validate<C: Coordinate, const K: usize>(rows: &[[C; K]]) -> Result<(), ModelError> {
    if rows.len() > MAX_SHAPES {
        return Err(ModelError::TooLarge { rows: rows.len() });
    }
    let is_ordered = |row: usize| rows[row].iter().fold(true, |all, end| all & end.is_ordered());
    let ascends =
        |row: usize| rows[row].chunks_exact(2).fold(true, |all, side| all & (side[0].key() <= side[1].key()));
    match reduce(rows.len(), Min, |row| if is_ordered(row) & ascends(row) { usize::MAX } else { row }) {
        usize::MAX => Ok(()),
        row if is_ordered(row) => Err(ModelError::Reversed { row }),
        row => Err(ModelError::NotANumber { row }),
    }
}

/// The least key, if the keys are consecutive numbers in some order. Such values need no sorting.
fn least_if_consecutive<C: Coordinate>(values: &[C]) -> Option<u64> {
    let n = values.len();
    if values.first()?.key().abs_diff(values[n - 1].key()) >= n as u64 {
        return None;
    }
    let least = reduce(n, Min, |row| values[row].key());
    // Each share marks its keys in a set of its own, which is small enough to stay in a cache.
    let shares = if blocks::is_parallel(n) { rayon::current_num_threads().min(MOST_SHARES) } else { 1 };
    let mut sets = vec![vec![0u64; n / 64 + 1]; shares];
    let parts = values.chunks(n.div_ceil(shares)).zip(&mut sets).collect();
    blocks::for_each_part(n, parts, &|_, (values, set): (&[C], &mut Vec<u64>)| {
        for offset in values.iter().map(|value| (value.key() - least).min(n as u64)) {
            set[offset as usize / 64] |= u64::from(offset < n as u64) << (offset % 64);
        }
    });
    let marked = |word: usize| sets.iter().fold(0, |bits, set| bits | set[word]).count_ones() as usize;
    (reduce(n / 64 + 1, Sum, marked) == n).then_some(least)
}

/// The two columns of some rows that hold their sides on one line.
#[derive(Clone, Copy)]
struct Line<'a, C> {
    cells: &'a [C],
    width: usize,
    ends: [usize; 2],
}

/// The ranks of each row's two ends on one line, and the ends in order: `row` for a left, `n + row` for a right.
fn rank_line<C: Coordinate>(Line { cells, width, ends }: Line<'_, C>) -> (Vec<u32>, Vec<u32>) {
    let n = cells.len() / width;
    let split = move |k: usize| (k - if k >= n { n } else { 0 }, usize::from(k >= n));
    // The sort reads its keys three times, which is far quicker when they lie side by side.
    let keys = blocks::tabulate(2 * n, move |k| cells[split(k).0 * width + ends[split(k).1]]);
    let sorted = argsort(2 * n, |k| keys[k]);
    drop(keys);
    let ranks = writes::permute(2 * n, |rank| {
        let (row, end) = split(sorted[rank] as usize);
        (2 * row + end, rank as u32)
    });
    (ranks, sorted)
}

/// The ranks on the line whose left ends put the shapes in order, and that order.
fn sorted_line<C: Coordinate>(line: Line<'_, C>) -> ([Vec<u32>; 2], Order) {
    let (ranks, sorted) = rank_line(line);
    let n = sorted.len() / 2;
    let order = Order::new(Some(compact(2 * n, |rank| Some(sorted[rank]).filter(|&k| (k as usize) < n))));
    drop(sorted);
    (gather(&ranks, &order), order)
}

fn gather(ranks: &[u32], order: &Order) -> [Vec<u32>; 2] {
    let sides = ranks.as_chunks::<2>().0;
    blocks::columns(sides.len(), |position| {
        if let Some(&coming) =
            order.vertices().and_then(|vertices| vertices.get(position + memory::LOOKAHEAD))
        {
            memory::prefetch(sides, coming as usize);
        }
        sides[order.vertex(position).index()]
    })
}
