//! The shapes between two cuts, as a linear map from the vector at the first cut to the vector at the second.
//!
//! Slot 0 of a vector is 1 ⊕ the values of the closed shapes. An open shape's slot holds its value, and a pending
//! shape's holds 1 ⊕ the values of the closed shapes that lie left of it.

use std::array::from_fn;

use super::algebra::Paths;
use super::cuts::Cut;
use super::links::{self, Link, REACH};
use super::matrix::Matrix;
use crate::model::TrapezoidModel;

pub(super) struct Stretch<'a> {
    model: &'a TrapezoidModel,
    from: &'a Cut,
    to: &'a Cut,
    /// The slots of the open shapes that matter here. They and then the stretch's own shapes are its *items*.
    sources: Vec<usize>,
    /// Where each slot of the result but the first comes from.
    outputs: Vec<Output>,
    kernel: Kernel,
}

#[derive(Clone, Copy, PartialEq)]
enum Output {
    /// The value of an item.
    Item(usize),
    /// This slot of the input, which nothing else reads.
    Passing(usize),
    /// A slot of the input, plus the items that close left of this `c`.
    Pending(usize, u32),
}

enum Kernel {
    /// For each own shape and then for the second cut, the items left of it.
    Thin(Vec<Link>),
    Wide(Tree),
}

/// What a sweep with a Fenwick tree needs.
struct Tree {
    /// `[b, d]` of each item.
    ends: Vec<[u32; 2]>,
    /// The items in the order of their `b`, each with its cell: its place in the order of `d`, from 1.
    closing: Vec<[u32; 2]>,
    /// For each own shape, how many items have `d` before its `c`.
    below: Vec<u32>,
}

impl<'a> Stretch<'a> {
    pub(super) fn new(model: &'a TrapezoidModel, from: &'a Cut, to: &'a Cut) -> Self {
        let own = from.position..to.position;
        let (a, c) = (&model.a[own.clone()], &model.c[own.clone()]);
        let last_start = c.iter().fold(to.bottom, |last, &c| last.max(c));
        let shape_in = |slot: usize| from.crossing[slot - 1] as usize;
        let matters =
            |shape: usize| shape < own.start && model.b[shape] < to.top && model.d[shape] < last_start;
        let sources: Vec<_> = (1..from.slots()).filter(|&slot| matters(shape_in(slot))).collect();
        let [b, d] = [&model.b, &model.d].map(|ranks| {
            let mut padded = Vec::with_capacity(REACH + sources.len() + own.len());
            padded.resize(REACH, 0);
            padded.extend(sources.iter().map(|&slot| ranks[shape_in(slot)]));
            padded.extend_from_slice(&ranks[own.clone()]);
            padded
        });

        let output = |shape: usize| match from.slot(shape) {
            _ if own.contains(&shape) => Output::Item(sources.len() + shape - own.start),
            Some(slot) if shape < own.start => {
                sources.binary_search(&slot).map_or(Output::Passing(slot), Output::Item)
            }
            Some(slot) if d[REACH..].iter().fold(true, |all, &d| all & (d > model.c[shape])) => {
                Output::Passing(slot)
            }
            slot => Output::Pending(slot.unwrap_or(0), model.c[shape]),
        };
        let outputs: Vec<_> = to.crossing.iter().map(|&shape| output(shape as usize)).collect();

        let has_strays = from.crossing.iter().any(|&shape| own.contains(&(shape as usize)))
            || outputs.iter().any(|output| matches!(output, Output::Pending(..)));
        let links = if has_strays { None } else { links::find([a, &b, c, &d], [to.top, to.bottom]) };
        let kernel = links.map_or_else(|| Kernel::Wide(Tree::new(&b[REACH..], c, &d[REACH..])), Kernel::Thin);
        Self { model, from, to, sources, outputs, kernel }
    }

    /// Row `r` is the image of the vector that has one in slot `r`. Rows are found two at a time.
    pub(super) fn matrix<A: Paths>(&self, algebra: &A) -> Matrix<A::Value> {
        let mut matrix = Matrix::zeros(algebra, self.from.slots(), self.to.slots());
        let mut rows = Vec::new();
        for row in 0..self.from.slots() {
            match self.outputs.iter().position(|&output| output == Output::Passing(row)) {
                Some(output) => matrix.row_mut(row)[1 + output] = algebra.one(),
                None => rows.push(row),
            }
        }
        for pair in rows.chunks(2) {
            let unit =
                |slot, lane| if pair.get(lane) == Some(&slot) { algebra.one() } else { algebra.zero() };
            let input: Vec<[_; 2]> =
                (0..self.from.slots()).map(|slot| from_fn(|lane| unit(slot, lane))).collect();
            for (column, lanes) in self.run(algebra, &input).into_iter().enumerate() {
                pair.iter().zip(lanes).for_each(|(&row, value)| matrix.row_mut(row)[column] = value);
            }
        }
        matrix
    }

    /// The image of one vector. It weighs each shape once.
    pub(super) fn apply<A: Paths>(&self, algebra: &A, vector: &[A::Value]) -> Vec<A::Value> {
        self.run(algebra, vector.as_chunks::<1>().0).into_flattened()
    }

    /// The images of `K` vectors.
    fn run<A: Paths, const K: usize>(&self, algebra: &A, input: &[[A::Value; K]]) -> Vec<[A::Value; K]> {
        match &self.kernel {
            Kernel::Thin(links) => self.follow(links, Lanes(algebra), input),
            Kernel::Wide(tree) => self.sweep(tree, Lanes(algebra), input),
        }
    }

    /// A link reaches only a little way back, so the items' values and their prefix sums live in rings.
    fn follow<A: Paths, const K: usize>(
        &self,
        links: &[Link],
        lanes: Lanes<A, K>,
        input: &[[A::Value; K]],
    ) -> Vec<[A::Value; K]> {
        const RING: usize = 2 * REACH;
        let mut rings = vec![lanes.zero(); 2 * RING];
        let [values, prefixes] = rings.as_chunks_mut::<RING>().0 else { unreachable!("there are two rings") };
        let mut total = input[0].clone();
        prefixes[0] = total.clone();
        for (item, &slot) in self.sources.iter().enumerate() {
            lanes.add(&mut total, &input[slot]);
            (values[item % RING], prefixes[(item + 1) % RING]) = (input[slot].clone(), total.clone());
        }
        let (last, links) = links.split_last().expect("the second cut has a link");
        for (offset, link) in links.iter().enumerate() {
            let item = self.sources.len() + offset;
            let value = lanes.weigh(lanes.linked(*link, values, prefixes), self.from.position + offset);
            lanes.add(&mut total, &value);
            (values[item % RING], prefixes[(item + 1) % RING]) = (value, total.clone());
        }
        let crossing = self.outputs.iter().map(|output| match *output {
            Output::Item(item) => values[item % RING].clone(),
            Output::Passing(slot) => input[slot].clone(),
            Output::Pending(..) => unreachable!("a stray makes the stretch wide"),
        });
        std::iter::once(lanes.linked(*last, values, prefixes)).chain(crossing).collect()
    }

    fn sweep<A: Paths, const K: usize>(
        &self,
        tree: &Tree,
        lanes: Lanes<A, K>,
        input: &[[A::Value; K]],
    ) -> Vec<[A::Value; K]> {
        let mut values = Vec::with_capacity(tree.ends.len());
        values.extend(self.sources.iter().map(|&slot| input[slot].clone()));
        let mut cells = vec![lanes.zero(); tree.ends.len() + 1];
        let mut closing = tree.closing.iter().map(|pair| pair.map(|number| number as usize)).peekable();
        for (shape, &below) in (self.from.position..).zip(&tree.below) {
            let has_closed = |&[item, _]: &[usize; 2]| tree.ends[item][0] < self.model.a[shape];
            while let Some([item, mut cell]) = closing.next_if(has_closed) {
                while cell < cells.len() {
                    lanes.add(&mut cells[cell], &values[item]);
                    cell += cell & cell.wrapping_neg();
                }
            }
            let (mut sum, mut cell) = (input[self.from.slot(shape).unwrap_or(0)].clone(), below as usize);
            while cell > 0 {
                lanes.add(&mut sum, &cells[cell]);
                cell &= cell - 1;
            }
            values.push(lanes.weigh(sum, shape));
        }
        let closed_before = |slot: usize, bottom: u32| {
            let mut sum = input[slot].clone();
            let closed = tree.ends.iter().zip(&values).filter(|&(&[b, d], _)| b < self.to.top && d < bottom);
            closed.for_each(|(_, value)| lanes.add(&mut sum, value));
            sum
        };
        let crossing = self.outputs.iter().map(|output| match *output {
            Output::Item(item) => values[item].clone(),
            Output::Passing(slot) => input[slot].clone(),
            Output::Pending(slot, c) => closed_before(slot, c),
        });
        std::iter::once(closed_before(0, self.to.bottom)).chain(crossing).collect()
    }
}

impl Tree {
    fn new(b: &[u32], c: &[u32], d: &[u32]) -> Self {
        let sorted = |ranks: &mut dyn Iterator<Item = &u32>| {
            let mut keys: Vec<_> =
                ranks.zip(0..).map(|(&rank, index)| u64::from(rank) << 32 | index).collect();
            keys.sort_unstable();
            keys.into_iter().map(|key| key as u32)
        };
        let (mut cells, mut below, mut ended) = (vec![0; d.len()], vec![0; c.len()], 0);
        for corner in sorted(&mut d.iter().chain(c)) {
            match cells.get_mut(corner as usize) {
                Some(cell) => (*cell, ended) = (ended + 1, ended + 1),
                None => below[corner as usize - d.len()] = ended,
            }
        }
        let closing = sorted(&mut b.iter()).map(|item| [item, cells[item as usize]]).collect();
        Self { ends: b.iter().zip(d).map(|(&b, &d)| [b, d]).collect(), closing, below }
    }
}

/// An algebra on `K` values at once, which then share their branches.
struct Lanes<'a, A, const K: usize>(&'a A);

impl<A: Paths, const K: usize> Lanes<'_, A, K> {
    fn zero(&self) -> [A::Value; K] {
        from_fn(|_| self.0.zero())
    }

    #[inline(always)]
    fn add(&self, sum: &mut [A::Value; K], term: &[A::Value; K]) {
        for lane in 0..K {
            self.0.add(&mut sum[lane], &term[lane]);
        }
    }

    #[inline(always)]
    fn weigh(&self, mut before: [A::Value; K], shape: usize) -> [A::Value; K] {
        for lane in &mut before {
            self.0.weigh(lane, shape);
        }
        before
    }

    #[inline(always)]
    fn linked<const RING: usize>(
        &self,
        Link { prefix, mut others }: Link,
        values: &[[A::Value; K]; RING],
        prefixes: &[[A::Value; K]; RING],
    ) -> [A::Value; K] {
        let mut sum = prefixes[prefix % RING].clone();
        while others != 0 {
            self.add(&mut sum, &values[(prefix + others.trailing_zeros() as usize) % RING]);
            others &= others - 1;
        }
        sum
    }
}
