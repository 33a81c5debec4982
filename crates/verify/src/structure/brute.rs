//! The answers from their definitions, for a few vertices.

use pram::model::Vertex;

/// The most vertices that brute force is tried on.
pub(super) const MOST: usize = 12;

/// Every independent set, with a bit for each member.
pub(super) fn independent_sets(n: usize, meet: impl Fn(usize, usize) -> bool) -> Vec<u32> {
    (0..n).fold(vec![0], |mut sets, v| {
        let neighbours: u32 = (0..v).filter(|&u| meet(u, v)).map(|u| 1 << u).sum();
        sets.extend(sets.clone().into_iter().filter(|set| set & neighbours == 0).map(|set| set | 1 << v));
        sets
    })
}

/// The cut vertices and the bridges, by removing each vertex and each edge.
pub(super) fn cuts(n: usize, meet: impl Fn(usize, usize) -> bool) -> (Vec<Vertex>, Vec<(Vertex, Vertex)>) {
    let pairs = Vertex::all(n).flat_map(|u| Vertex::all(n).skip(u.index() + 1).map(move |v| (u, v)));
    let edges = Vec::from_iter(pairs.filter(|(u, v)| meet(u.index(), v.index())));
    let components = |keep: &dyn Fn((Vertex, Vertex)) -> bool| {
        let mut labels = Vec::from_iter(0..n);
        for &(u, v) in edges.iter().filter(|&&edge| keep(edge)) {
            let (old, new) = (labels[u.index()], labels[v.index()]);
            labels.iter_mut().filter(|label| **label == old).for_each(|label| *label = new);
        }
        (0..n).filter(|&v| labels[v] == v).count()
    };
    let whole = components(&|_| true);
    // A vertex without its edges is one more component.
    let vertices = Vertex::all(n).filter(|&cut| components(&|(u, v)| u != cut && v != cut) > whole + 1);
    let bridges = edges.iter().copied().filter(|&cut| components(&|edge| edge != cut) > whole);
    (vertices.collect(), bridges.collect())
}
