//! The PRAM algorithm. See [`transfer_evaluate`](crate::counting::transfer_evaluate) for its costs.
//!
//! The shapes are cut into blocks of `side`, a power of two that is at least the width. The vector at a cut has
//! `side + 1` slots: 1 ⊕ the values of the closed shapes, and then the value of each open one.

mod open;
mod products;

use products::{Shape, multiply};

use super::algebra::Paths;
use crate::counting::TooWide;
use crate::machine::{Array, Broadcast, Machine, Native, Processor, View};
use crate::model::TrapezoidModel;

/// A model of any length may be this wide.
const WIDEST: usize = 16;

/// A shorter one may be wider, while its shapes times the square of the side stay within this.
const TERMS: usize = 1 << 22;

/// The sum over all chains, the empty one included.
pub(crate) fn solve<M: Machine, A: Paths>(
    m: &mut M,
    model: &TrapezoidModel,
    algebra: &A,
) -> Result<A::Value, TooWide> {
    let n = model.len();
    if n == 0 {
        return Ok(algebra.one());
    }
    let corners = corners(m, model);
    let (last_met, width) = m.phase("measure the width", |m| open::width(m, corners));
    let side = width.next_power_of_two();
    if side > WIDEST && n.saturating_mul(side).saturating_mul(side) > TERMS {
        return Err(TooWide { width });
    }
    let most_processors = n.div_ceil(side) * (2 * side + 1) * (side + 1) * products::sums(side + 1);
    let shared = m.phase("measure the width", |m| m.broadcast("side", side, most_processors));
    let blocks = Blocks { n, side, shared };

    let open = m.phase("list the open shapes", |m| open::lists(m, &blocks, &last_met));
    let chains = m.phase("follow chains through each block", |m| chains(m, &blocks, corners, &open, algebra));
    let matrices =
        m.phase("form the matrices", |m| matrices(m, &blocks, &chains, (&open, &last_met), algebra));
    Ok(m.phase("multiply the matrices", |m| product(m, &blocks, matrices, algebra)))
}

/// The most shapes that are open at one cut.
pub(super) fn width(model: &TrapezoidModel) -> usize {
    let m = &mut Native::new();
    let corners = corners(m, model);
    open::width(m, corners).1
}

fn corners<'a, M: Machine>(m: &mut M, model: &'a TrapezoidModel) -> [View<'a, u32>; 4] {
    [("a", &model.a), ("b", &model.b), ("c", &model.c), ("d", &model.d)]
        .map(|(name, ranks)| m.view(name, ranks))
}

/// The program knows the side, and so how many processors to start. A processor has to receive it.
struct Blocks {
    n: usize,
    side: usize,
    shared: Broadcast<usize>,
}

impl Blocks {
    fn count(&self) -> usize {
        self.n.div_ceil(self.side)
    }
}

/// For each block, the shapes that are open at its end, in `side` cells.
type Lists = Array<Option<u32>>;

/// The open shape in a slot, from 1, of the vector at the start of a block.
fn open_before<M: Machine>(
    p: &Processor<M>,
    open: &Lists,
    side: usize,
    block: usize,
    slot: usize,
) -> Option<usize> {
    p.read(open, block.checked_sub(1)? * side + slot - 1).map(|shape| shape as usize)
}

/// For each block, a matrix with a column for each of its shapes. The first `side + 1` rows sum the chains from a slot
/// to that shape. The other `side` rows are working space: they sum the chains of 1, 2, 4, ... steps from a shape.
fn chains<M: Machine, A: Paths>(
    m: &mut M,
    blocks: &Blocks,
    [a, b, c, d]: [View<'_, u32>; 4],
    open: &Lists,
    algebra: &A,
) -> Array<A::Value> {
    let (n, shared) = (blocks.n, &blocks.shared);
    let shape = |side: usize| Shape { rows: 2 * side + 1, inner: side, columns: side };
    let mut chains = m.pardo("chains", blocks.count() * shape(blocks.side).cells(), |p, i| {
        let side = p.receive(shared);
        let [block, row, column] = shape(side).place(i);
        let to = block * side + column;
        let precedes =
            |from: usize| from < to && p.read(b, from) < p.read(a, to) && p.read(d, from) < p.read(c, to);
        let is_step = to < n
            && match row {
                0 => true,
                _ if row <= side => open_before(p, open, side, block, row).is_some_and(precedes),
                _ => precedes(block * side + row - side - 1),
            };
        if !is_step {
            return algebra.zero();
        }
        let mut step = algebra.one();
        algebra.weigh(&mut step, to);
        step
    });
    for _ in 0..blocks.side.ilog2() {
        let cell = |side: usize, block, row, column| shape(side).cell([block, row, column]);
        chains = multiply(
            m,
            ("chains", blocks, blocks.count(), &shape),
            algebra,
            &|p, side, [block, row, k]| p.read(&chains, cell(side, block, row, k)),
            &|p, side, [block, k, column]| p.read(&chains, cell(side, block, side + 1 + k, column)),
            &|p, side, [block, row, column]| match row <= side {
                true => p.read(&chains, cell(side, block, row, column)),
                false => algebra.zero(),
            },
        );
    }
    chains
}

/// For each block, its transfer matrix. A shape's value goes to its own slot if it is open at the end, and else to 0.
fn matrices<M: Machine, A: Paths>(
    m: &mut M,
    blocks: &Blocks,
    chains: &Array<A::Value>,
    (open, last_met): (&Lists, &Array<u32>),
    algebra: &A,
) -> Array<A::Value> {
    let n = blocks.n;
    let goes_to = |p: &Processor<M>, side: usize, block: usize, shape: Option<usize>, slot: usize| {
        let goes = shape.filter(|&shape| shape < n).is_some_and(|shape| match slot {
            0 => (p.read(last_met, shape) as usize) < (block + 1) * side,
            _ => open_before(p, open, side, block + 1, slot) == Some(shape),
        });
        if goes { algebra.one() } else { algebra.zero() }
    };
    multiply(
        m,
        ("matrices", blocks, blocks.count(), &|side| Shape {
            rows: side + 1,
            inner: side,
            columns: side + 1,
        }),
        algebra,
        &|p, side, [block, row, k]| p.read(chains, (block * (2 * side + 1) + row) * side + k),
        &|p, side, [block, k, slot]| goes_to(p, side, block, Some(block * side + k), slot),
        &|p, side, [block, row, slot]| match row {
            0 if slot == 0 => algebra.one(),
            0 => algebra.zero(),
            _ => goes_to(p, side, block, open_before(p, open, side, block, row), slot),
        },
    )
}

/// Multiplies neighbours until one matrix is left. No shape is open at either end, so its first cell is the answer.
fn product<M: Machine, A: Paths>(
    m: &mut M,
    blocks: &Blocks,
    mut matrices: Array<A::Value>,
    algebra: &A,
) -> A::Value {
    let shape = |side: usize| Shape { rows: side + 1, inner: side + 1, columns: side + 1 };
    let n = blocks.n;
    for level in 0..blocks.count().next_power_of_two().ilog2() {
        matrices = multiply(
            m,
            ("matrices", blocks, blocks.count().div_ceil(2 << level), &shape),
            algebra,
            &|p, side, [pair, row, k]| p.read(&matrices, shape(side).cell([2 * pair, row, k])),
            &|p, side, [pair, k, column]| match 2 * pair + 1 < n.div_ceil(side << level) {
                true => p.read(&matrices, shape(side).cell([2 * pair + 1, k, column])),
                false if k == column => algebra.one(),
                false => algebra.zero(),
            },
            &|_, _, _| algebra.zero(),
        );
    }
    m.get(&matrices, 0)
}
