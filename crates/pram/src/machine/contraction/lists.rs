//! List ranking in linear work, by splicing nodes out and putting them back.

use crate::machine::{Array, Machine, Processor, Structure, View};
use crate::primitives::{Random, Sum};

/// What is left of the lists. A node at an end is its own `next`, or its own `previous`.
struct Lists {
    next: Array<u32>,
    previous: Array<u32>,
    /// How many of the first links each link stands for.
    length: Array<u32>,
}

/// Each node's distance from the end of its list. The last node of a list is its own `next`.
///
/// Each of n / log n processors has a queue of log n nodes. In a round it splices the first of them out of its
/// list, unless a neighbour is the first of a queue too and draws a higher number. That succeeds at least one time
/// in three, so O(log n) rounds empty all the queues. The rounds are then undone from the last, and a node that
/// comes back takes its rank from its successor.
///
/// EREW, O(n) expected work, O(log n) expected depth, O(n) expected space. From Anderson and Miller, *A Simple
/// Randomized Parallel Algorithm for List-Ranking*, who toss coins where this draws numbers. It is what
/// [`Machine::rank_lists`] runs on the simulator. If the links are no lists, it panics or the result means nothing.
///
/// ```
/// # use pram::{classics::optimal_list_ranking, machine::{Machine, Native}, primitives::Random};
/// let m = &mut Native::new();
/// let next = m.view("next", &[3, 1, 0, 1]); // 2 → 0 → 3 → 1
/// assert_eq!(optimal_list_ranking(m, next, Random::new(7)).into_vec(), [2, 0, 3, 1]);
/// ```
pub fn optimal_list_ranking<M: Machine>(m: &mut M, next: View<'_, u32>, random: Random) -> Array<u32> {
    m.show(next, Structure::Links);
    let (lists, rounds) = m.phase("splice out", |m| splice_all(m, next, random));
    let rank = m.phase("put back", |m| put_back(m, "rank", &lists, &rounds));
    m.show(&rank, Structure::Labels);
    rank
}

/// The same with no phases, for a primitive.
pub(crate) fn ranks<M: Machine>(m: &mut M, name: &str, next: View<'_, u32>) -> Array<u32> {
    let (lists, rounds) = splice_all(m, next, Random::new(0));
    put_back(m, name, &lists, &rounds)
}

/// For each queue, the node that it spliced out in one round.
type Round = Array<Option<u32>>;

fn splice_all<M: Machine>(m: &mut M, next: View<'_, u32>, random: Random) -> (Lists, Vec<Round>) {
    let (n, size) = (next.len(), next.len().max(2).ilog2() as usize);
    let (own, mut previous, length, mut is_first) =
        m.columns(["next", "previous", "length", "is first"], n, |p, v| {
            let ahead = p.read(next, v);
            (ahead, v as u32, u32::from(ahead as usize != v), v % size == 0)
        });
    m.scatter(&mut previous, n, |p, v| Some((p.read(next, v) as usize, v as u32)).filter(|&(w, _)| w != v));
    let (mut lists, mut rounds) = (Lists { next: own, previous, length }, Vec::new());
    let mut first = m.pardo("first", n.div_ceil(size), |_, queue| Some((queue * size) as u32));

    // Counting the busy queues takes log n time on EREW, so it is done once in log n rounds.
    while m.reduce("busy", first.len(), Sum, |p, queue| u32::from(p.read(&first, queue).is_some())) > 0 {
        for _ in 0..size {
            let draws = random.stream(rounds.len() as u64);
            let beats = |p: &Processor<M>, v: u32, links: &Array<u32>| {
                let w = p.read(links, v as usize);
                w == v || !p.read(&is_first, w as usize) || draws.bits(v.into()) > draws.bits(w.into())
            };
            let leading = m.pardo("beats next", first.len(), |p, queue| {
                p.read(&first, queue).filter(|&v| beats(p, v, &lists.next))
            });
            let chosen = m.pardo("spliced", first.len(), |p, queue| {
                p.read(&leading, queue).filter(|&v| beats(p, v, &lists.previous))
            });
            splice(m, &mut lists, &chosen);
            m.update((&mut first, &mut is_first), chosen.len(), |p, queue, _| {
                let Some(v) = p.read(&chosen, queue) else { return (None, None) };
                let after = Some(v as usize + 1).filter(|&after| after < n && after % size != 0);
                (Some((queue, after.map(|after| after as u32))), after.map(|after| (after, true)))
            });
            rounds.push(chosen);
        }
    }
    (lists, rounds)
}

/// Takes out nodes of which no two are neighbours. Each keeps its own link and length, for its return.
fn splice<M: Machine>(m: &mut M, lists: &mut Lists, chosen: &Round) {
    let targets = (&mut lists.next, &mut lists.previous, &mut lists.length);
    m.update(targets, chosen.len(), |p, queue, (next, previous, length)| {
        let Some(v) = p.read(chosen, queue).map(|v| v as usize) else { return (None, None, None) };
        let [u, w] =
            [p.read(previous, v), p.read(next, v)].map(|end| Some(end).filter(|&end| end as usize != v));
        (
            u.map(|u| (u as usize, w.unwrap_or(u))),
            w.map(|w| (w as usize, u.unwrap_or(w))),
            u.map(|u| (u as usize, p.read(length, u as usize) + p.read(length, v))),
        )
    });
}

fn put_back<M: Machine>(m: &mut M, name: &str, lists: &Lists, rounds: &[Round]) -> Array<u32> {
    let mut rank = m.pardo(name, lists.next.len(), |_, _| 0);
    for round in rounds.iter().rev() {
        m.rewrite(&mut rank, round.len(), |p, queue, rank| {
            let v = p.read(round, queue)? as usize;
            Some((v, p.read(&lists.length, v) + p.read(rank, p.read(&lists.next, v) as usize)))
        });
    }
    rank
}
