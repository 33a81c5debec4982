//! Breadth-first search, a frontier at a time.

use crate::machine::{Array, Machine, Structure, View};

/// Each vertex's distance from `source`, if a path leads to it. Vertex `v` has arcs to the cells of `heads` from
/// `starts[v]` up to `starts[v + 1]`, as [`Machine::group_by`] gives them.
///
/// The *frontier* is the vertices that were reached last. In a round, each arc that leaves it gets a processor.
/// Those whose heads are new write their own numbers there, and the one that wins puts the head in the next frontier.
///
/// Arbitrary CRCW, O(n + m) work, O(d log n) depth if the search has d levels, O(n + m) space. From Blelloch and
/// Maggs, *Parallel Algorithms*. Panics if `source` or a head is no vertex, or if the starts descend.
///
/// ```
/// # use pram::{classics::breadth_first, machine::{Machine, Native}};
/// let m = &mut Native::new();
/// let (starts, heads) = (m.view("start", &[0, 1, 2, 2, 3]), m.view("head", &[1, 2, 0])); // 3 → 0 → 1 → 2
/// assert_eq!(breadth_first(m, starts, heads, 0).into_vec(), [Some(0), Some(1), Some(2), None]);
/// ```
pub fn breadth_first<M: Machine>(
    m: &mut M,
    starts: View<'_, usize>,
    heads: View<'_, u32>,
    source: u32,
) -> Array<Option<u32>> {
    let n = starts.len().saturating_sub(1);
    assert!((source as usize) < n, "the source is {source}, and there are {n} vertices");
    let (mut level, mut winner, mut frontier) = m.phase("start", |m| {
        let (level, winner) =
            m.columns(["level", "winner"], n, |_, v| ((v == source as usize).then_some(0), 0));
        (level, winner, m.pardo("frontier", 1, |_, _| source as usize))
    });

    m.show(&level, Structure::Labels);
    for distance in 1.. {
        let reached = m.phase("follow the arcs", |m| {
            m.expand(
                "reached",
                frontier.len(),
                |p, i| {
                    let v = p.read(&frontier, i);
                    let first = p.read(starts, v);
                    (p.read(starts, v + 1).checked_sub(first).expect("the starts ascend"), first)
                },
                |p, first, at| {
                    Some(p.read(heads, first + at) as usize).filter(|&v| p.read(&level, v).is_none())
                },
            )
        });
        frontier = m.phase("drop repeats", |m| {
            m.update((&mut winner, &mut level), reached.len(), |p, arc, _| {
                let head = p.read(&reached, arc);
                (head.map(|v| (v, arc)), head.map(|v| (v, Some(distance))))
            });
            m.compact("frontier", reached.len(), |p, arc| {
                p.read(&reached, arc).filter(|&v| p.read(&winner, v) == arc)
            })
        });
        if frontier.is_empty() {
            break;
        }
    }
    level
}
