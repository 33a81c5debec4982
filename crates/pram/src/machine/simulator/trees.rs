//! The primitives on forests as checked CREW steps: pointer jumping.

use super::Simulator;
use super::sweeps::strides;
use crate::machine::tag::Tag;
use crate::machine::{Array, Machine, Processor, View};
use crate::primitives::NONE;

/// The parent of `node`, which is itself if it is a root.
fn up(p: &Processor<Simulator>, parents: View<'_, u32>, node: usize) -> u32 {
    Some(p.read(parents, node)).filter(|&parent| parent != NONE).unwrap_or(node as u32)
}

fn jump(m: &mut Simulator, above: &mut Array<u32>) {
    m.write("pointer jumping", above, above.len(), |p, i, above| {
        Some((i, p.read(above, p.read(above, i) as usize)))
    });
}

pub(super) fn roots(m: &mut Simulator, name: &str, parents: View<'_, u32>) -> Array<u32> {
    let mut above = m.pardo(name, parents.len(), |p, i| up(p, parents, i));
    strides(parents.len()).for_each(|_| jump(m, &mut above));
    above
}

pub(super) fn paths_to_roots(
    m: &mut Simulator,
    name: &str,
    parents: View<'_, u32>,
    starts: View<'_, u32>,
) -> Array<u32> {
    let len = parents.len();
    let is_root = |p: &Processor<Simulator>, node: u32| up(p, parents, node as usize) == node;
    let mut before = m.pardo(name, len, |_, _| NONE);
    m.scatter(&mut before, starts.len(), |p, i| {
        let start = p.read(starts, i);
        Some((start as usize, start))
    });

    // Each round doubles the marked part of every path. Roots wait, as many marked nodes would reach one.
    let mut above = m.fill("pardo", Tag::scratch(name), len, &|p, i| up(p, parents, i));
    for _ in strides(len) {
        m.rewrite(&mut before, len, |p, i, before| {
            let ancestor = p.read(&above, i);
            (p.read(before, i) != NONE && !is_root(p, ancestor)).then_some((ancestor as usize, ancestor))
        });
        jump(m, &mut above);
    }
    m.rewrite(&mut before, len, |p, i, before| {
        (p.read(before, i) != NONE && !is_root(p, i as u32)).then(|| (p.read(parents, i) as usize, i as u32))
    });
    before
}
