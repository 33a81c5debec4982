//! Borůvka's contraction of a list of edges, then its undoing, which roots the trees without an Euler tour.
//! `lists` contracts linked lists.

pub(crate) mod lists;

use super::{Array, Machine, Processor};
use crate::primitives::{NONE, Scan, Sum};

/// An edge of the input, as `[inside, outside]` of a group that it leads out of.
type Exit = [u32; 2];

const NO_EXIT: Exit = [NONE; 2];

/// An edge between two groups.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Link {
    groups: [u32; 2],
    vertices: [u32; 2],
}

/// One round: each group of vertices hooks onto another, and each tree of hooks becomes a group.
struct Round {
    /// A tree's root hooks onto itself.
    hooks: Array<u32>,
    /// The edge behind each hook.
    exits: Array<Exit>,
    /// The group that each group becomes a part of, or `NONE` if it had no edge left.
    merged: Array<u32>,
    merged_count: usize,
}

/// Each vertex's parent in the minimum spanning forest, where an edge weighs its place. A root has `NONE`.
///
/// `edges` are pairs of different vertices below `n`, and may repeat. A `root` can be chosen if they are connected.
pub(crate) fn parents<M: Machine>(
    m: &mut M,
    n: usize,
    edges: Array<[u32; 2]>,
    root: Option<u32>,
) -> Array<u32> {
    let (first, mut links) = m.phase("contract", |m| {
        contract(m, n, edges.len(), |p, edge| {
            let vertices = p.read(&edges, edge);
            Link { groups: vertices, vertices }
        })
    });
    drop(edges);
    // Every group that has an edge merges, so there are at most log₂ n rounds.
    let mut rounds = vec![first];
    while !links.is_empty() {
        let groups = rounds[rounds.len() - 1].merged_count;
        let (round, left) =
            m.phase("contract", |m| contract(m, groups, links.len(), |p, link| p.read(&links, link)));
        rounds.push(round);
        links = left;
    }

    m.phase("root", |m| {
        let mut exits = match root {
            Some(root) => m.pardo("exit", 1, |_, _| [root, NONE]),
            None => rounds.pop().expect("the first round ran").exits,
        };
        while let Some(round) = rounds.pop() {
            exits = expand(m, &round, &rounds, &exits);
        }
        m.pardo("parent", n, |p, vertex| p.read(&exits, vertex)[1])
    })
}

/// Runs one round, and returns it with the links that still join different groups.
fn contract<M: Machine>(
    m: &mut M,
    groups: usize,
    links: usize,
    link: impl Fn(&Processor<M>, usize) -> Link + Sync,
) -> (Round, Array<Link>) {
    let choices =
        m.claim("choice", groups, links, |p, number| link(p, number).groups.map(|group| group as usize));

    // The only cycles are pairs that chose one link. The smaller of a pair is the root.
    let [hooks, inside, outside] = m.columns(["hook", "inside", "outside"], groups, |p, group| {
        let (choice, group) = (p.read(&choices, group), group as u32);
        if choice == NONE {
            return [group, NONE, NONE];
        }
        let Link { groups, vertices } = link(p, choice as usize);
        let side = usize::from(groups[1] == group);
        let other = groups[1 - side];
        let is_root = (group < other) & (p.read(&choices, other as usize) == choice);
        if is_root { [group, NONE, NONE] } else { [other, vertices[side], vertices[1 - side]] }
    });
    let exits = m.pardo("exit", groups, |p, group| [p.read(&inside, group), p.read(&outside, group)]);
    drop((inside, outside));

    let leads =
        |p: &Processor<M>, group| (p.read(&hooks, group) == group as u32) & (p.read(&choices, group) != NONE);
    let number = |p: &Processor<M>, group, before| if leads(p, group) { before } else { NONE };
    let (numbers, count) =
        m.scan("number", groups, Scan::exclusive(Sum), |p, group| u32::from(leads(p, group)), number);
    let roots = m.roots("root", &hooks);
    let merged = m.pardo("merged", groups, |p, group| p.read(&numbers, p.read(&roots, group) as usize));
    drop((choices, numbers, roots));

    let left = m.compact("links", if count > 1 { links } else { 0 }, |p, number| {
        let Link { groups, vertices } = link(p, number);
        let groups = groups.map(|group| p.read(&merged, group as usize));
        (groups[0] != groups[1]).then_some(Link { groups, vertices })
    });
    (Round { hooks, exits, merged, merged_count: count as usize }, left)
}

/// Undoes `round`: from the edge by which each merged group leaves for its parent, those of its parts.
///
/// The part that holds a group's exit becomes the root of its tree of hooks, so the hooks on the path from it
/// to the old root turn round.
fn expand<M: Machine>(m: &mut M, round: &Round, earlier: &[Round], exits: &Array<Exit>) -> Array<Exit> {
    let mut holders = m.compact("holder", exits.len(), |p, group| {
        let exit = p.read(exits, group);
        (exit != NO_EXIT).then_some(exit[0])
    });
    for Round { merged, .. } in earlier {
        holders = m.pardo("holder", holders.len(), |p, i| p.read(merged, p.read(&holders, i) as usize));
    }
    let before = m.paths_to_roots("path", &round.hooks, &holders);
    m.pardo("exit", round.hooks.len(), |p, part| match p.read(&before, part) {
        NONE => p.read(&round.exits, part),
        start if start as usize == part => p.read(exits, p.read(&round.merged, part) as usize),
        child => {
            let [inside, outside] = p.read(&round.exits, child as usize);
            [outside, inside]
        }
    })
}
