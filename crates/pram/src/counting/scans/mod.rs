//! The PRAM algorithm: a wavefront in which every sum travels by a scan.
//!
//! Cut both lines into about √n / 2 bands, which makes a grid of tiles. As in the tuned
//! [`wavefront`](super::wavefront), a shape's predecessors then come to it along two *lanes*, its row and its column,
//! and within a lane they are just the shapes that are earlier in time and earlier along the lane.

mod lanes;
mod rounds;

use lanes::Stop;

use super::algebra::Monoid;
use crate::machine::{Array, Machine, Processor};
use crate::model::TrapezoidModel;
use crate::primitives::{Scan, monoid};

/// See [`recurrence::solve`](super::recurrence::solve), and [`pram_evaluate`](super::pram_evaluate) for the costs.
pub(super) fn solve<M: Machine, S: Monoid>(
    m: &mut M,
    model: &TrapezoidModel,
    sums: &S,
    step: &(dyn Fn(usize, S::Value) -> S::Value + Sync),
) -> S::Value {
    let grid = rounds::Grid::new(model.len());
    let (corners, rounds) = m.phase("give each corner a round", |m| rounds::schedule(m, model, grid));
    let stops = m.phase("sort along the lanes", |m| lanes::stops(m, corners, grid));

    // A node has a cell for each lane. They gather its predecessors until its round, and then hold its value.
    let mut cells = m.pardo("cells", 2 * (model.len() + grid.tiles()), |_, _| sums.zero());

    // Divide on time: solve the earlier rounds, pass their values to the later ones, and solve those.
    let mut postponed = Vec::new();
    let (mut stops, mut rounds) = (stops, 0..rounds);
    loop {
        while rounds.len() > 1 {
            let middle = rounds.start.midpoint(rounds.end);
            let earlier = m.phase("split the rounds", |m| lanes::during(m, &stops, rounds.start..middle));
            postponed.push((stops, middle..rounds.end));
            (stops, rounds) = (earlier, rounds.start..middle);
        }
        m.phase("finish a round", |m| finish(m, &stops, &mut cells, model.len(), sums, step));
        let Some((both, later)) = postponed.pop() else { break };
        m.phase("pass values on", |m| pass_on(m, &both, later.start, &mut cells, sums));
        (stops, rounds) = (m.phase("split the rounds", |m| lanes::during(m, &both, later.clone())), later);
    }

    let add = monoid(sums.zero(), |left: &S::Value, right| plus(sums, left.clone(), right));
    m.phase("add up", |m| m.reduce("total", model.len(), add, |p, shape| p.read(&cells, 2 * shape)))
}

/// Gives its value to each node that opens in this round. Nodes past the shapes are tiles, which only relay a sum.
fn finish<M: Machine, S: Monoid>(
    m: &mut M,
    stops: &Array<Stop>,
    cells: &mut Array<S::Value>,
    shapes: usize,
    sums: &S,
    step: &(dyn Fn(usize, S::Value) -> S::Value + Sync),
) {
    let values = m.pardo("values", stops.len(), |p, i| {
        let node = p.read(stops, i).opened_node()?;
        let before = plus(sums, p.read(&*cells, 2 * node), &p.read(&*cells, 2 * node + 1));
        Some((2 * node, if node < shapes { step(node, before) } else { before }))
    });
    store(m, cells, &values, 2);
}

/// One scan, which starts afresh in each lane, from the stops that close before `middle` to those that open later.
fn pass_on<M: Machine, S: Monoid>(
    m: &mut M,
    stops: &Array<Stop>,
    middle: u32,
    cells: &mut Array<S::Value>,
    sums: &S,
) {
    let in_lane = monoid((0, sums.zero()), |left: &(u32, S::Value), right| {
        if left.0 == right.0 {
            (left.0, plus(sums, left.1.clone(), &right.1))
        } else {
            std::cmp::max_by_key(left, right, |sum| sum.0).clone()
        }
    });
    let middle = m.broadcast("middle", middle, stops.len());
    let offer: &(dyn Fn(&Processor<M>, usize) -> _ + Sync) = &|p, i| {
        let stop = p.read(stops, i);
        (
            stop.lane,
            if stop.closes && stop.round < p.receive(&middle) {
                p.read(&*cells, stop.cell as usize)
            } else {
                sums.zero()
            },
        )
    };
    let (gathered, _) = m.scan("gathered", stops.len(), Scan::inclusive(in_lane), offer, |p, i, (_, sum)| {
        let stop = p.read(stops, i);
        let cell = stop.cell as usize;
        (!stop.closes && stop.round >= p.receive(&middle))
            .then(|| (cell, plus(sums, sum, &p.read(&*cells, cell))))
    });
    store(m, cells, &gathered, 1);
}

/// Writes each value to its cell and, if there are two `copies`, to the next.
fn store<M: Machine, V: crate::machine::Value>(
    m: &mut M,
    cells: &mut Array<V>,
    writes: &Array<Option<(usize, V)>>,
    copies: usize,
) {
    m.scatter(cells, writes.len(), |p, i| {
        p.read(writes, i)
            .into_iter()
            .flat_map(move |(cell, value)| (cell..).zip(std::iter::repeat_n(value, copies)))
    });
}

fn plus<S: Monoid>(sums: &S, mut sum: S::Value, term: &S::Value) -> S::Value {
    sums.add(&mut sum, term);
    sum
}
