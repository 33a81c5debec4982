//! Cut vertices and bridges from any spanning forest.

use super::Cuts;
use crate::machine::{Array, Machine, Processor, View};
use crate::model::graph::EdgeList;
use crate::model::{NONE, Vertex};
use crate::primitives::{Max, Scan, Sum};

/// The cut vertices and bridges of a graph. A repeated edge counts once, and a loop not at all.
///
/// A *block* is a largest set of edges of which any two lie on one cycle. Each edge of a spanning forest is named by
/// its lower end. Two rules join edges of one block, and the components of what they join are the blocks. A cut
/// vertex has edges in two blocks, and a bridge is a block by itself.
///
/// - **Model:** priority CRCW.
/// - **Work:** O((n + m) log² n), for the machine's sorts; natively close to linear.
/// - **Depth:** O(log² n), for its sorts, its spanning forest and its components.
/// - **Space:** O(n + m).
/// - **Source:** Tarjan and Vishkin, "An Efficient Parallel Biconnectivity Algorithm". They are given adjacency lists,
///   and reach depth O(log n) with Shiloach and Vishkin's components.
///
/// ```
/// use pram::machine::Native;
/// use pram::model::{Vertex, graph::EdgeList};
///
/// // A triangle, with 3 hanging from its corner 2.
/// let edges = [[0, 1], [1, 2], [2, 0], [2, 3]].map(|edge| edge.map(Vertex));
/// let cuts = pram::structure::tarjan_vishkin(&mut Native::new(), EdgeList::new(4, &edges)?);
/// assert_eq!((cuts.vertices, cuts.bridges), (vec![Vertex(2)], vec![(Vertex(2), Vertex(3))]));
/// # Ok::<(), pram::model::graph::GraphError>(())
/// ```
pub fn tarjan_vishkin<M: Machine>(m: &mut M, list: EdgeList<'_>) -> Cuts {
    let n = list.vertex_count();
    if list.edges().is_empty() {
        return Cuts::default();
    }
    let edges = m.view("edges", bytemuck::cast_slice(list.edges()));
    let parents = m.phase("spanning forest", |m| m.spanning_forest("parent", n, edges));
    let (numbers, nodes) = m.phase("preorder", |m| number_in_preorder(m, parents));
    let edges = m.phase("renumber", |m| renumber(m, edges, numbers));
    let reach = m.phase("low and high", |m| reach_of_subtrees(m, nodes.view(), edges.view()));
    let (blocks, count) = m.phase("blocks", |m| label_blocks(m, nodes.view(), edges, reach));
    m.phase("cuts", |m| read_off(m, nodes.view(), blocks.view(), count))
}

/// A vertex, at its number in preorder. Its subtree has the numbers from its own up to `end`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Node {
    vertex: u32,
    /// Its parent's number, or `NONE`.
    parent: u32,
    end: u32,
}

/// The lowest and the highest number that some vertices have, or have an edge to.
type Reach = [u32; 2];

fn both([low, high]: Reach, other: Reach) -> Reach {
    [low.min(other[0]), high.max(other[1])]
}

/// Each vertex's number, and the nodes. A child's number exceeds its parent's by one more than the sizes of its
/// earlier siblings, so it is a sum over its ancestors. The roots count as siblings.
fn number_in_preorder<M: Machine>(m: &mut M, parents: Array<u32>) -> (Array<u32>, Array<Node>) {
    let n = parents.len();
    let sizes = m.tree_sums("size", &parents, |_, _| 1);
    let (children, starts) = m.group_by("children", n + 1, n, |p, vertex| {
        let parent = p.read(&parents, vertex).min(n as u32);
        (parent as usize, [vertex as u32, parent, p.read(&sizes, vertex).below])
    });
    let (before, _) = m.scan(
        "before",
        n,
        Scan::exclusive(Sum),
        |p, at| u64::from(p.read(&children, at)[2]),
        |_, _, sum| sum,
    );
    let mut steps = m.pardo("step", n, |_, _| 0);
    m.scatter(&mut steps, n, |p, at| {
        let [vertex, parent, _] = p.read(&children, at);
        let siblings = p.read(&before, at) - p.read(&before, p.read(&starts, parent as usize));
        Some((vertex as usize, siblings as u32 + u32::from(parent as usize != n)))
    });
    drop((children, starts, before));

    let sums = m.tree_sums("steps above", &parents, |p, vertex| p.read(&steps, vertex));
    let numbers = m.pardo("number", n, |p, vertex| p.read(&sums, vertex).above + p.read(&steps, vertex));
    let mut nodes = m.pardo("node", n, |_, _| Node::default());
    m.scatter(&mut nodes, n, |p, vertex| {
        let number = p.read(&numbers, vertex);
        let parent = if p.read(&parents, vertex) == NONE { NONE } else { p.read(&sums, vertex).above };
        let end = number + p.read(&sizes, vertex).below;
        Some((number as usize, Node { vertex: vertex as u32, parent, end }))
    });
    (numbers, nodes)
}

/// The edges between numbers, each with its smaller end first, in the order of those ends.
fn renumber<M: Machine>(m: &mut M, edges: View<'_, [u32; 2]>, numbers: Array<u32>) -> Array<[u32; 2]> {
    let numbered = m.pardo("numbered", edges.len(), |p, at| {
        let [u, v] = p.read(edges, at);
        let (u, v) = (p.read(&numbers, u as usize), p.read(&numbers, v as usize));
        [u.min(v), u.max(v)]
    });
    let by_smaller_end = |p: &Processor<M>, at: usize| {
        let edge = p.read(&numbered, at);
        (edge[0] as usize, edge)
    };
    m.group_by("sorted", numbers.len(), edges.len(), by_smaller_end).0
}

/// What each subtree reaches. Edges of the forest count too, which changes none of the rules' comparisons.
fn reach_of_subtrees<M: Machine>(
    m: &mut M,
    nodes: View<'_, Node>,
    edges: View<'_, [u32; 2]>,
) -> Array<Reach> {
    let (n, len) = (nodes.len(), edges.len());
    // The edges ascend by their smaller ends. So the first edge to a vertex comes from its lowest neighbour, and at
    // the last edge from a vertex, the largest edge so far leads to its highest.
    let first_to = m.claim("first edge to", n, len, move |p, at| Some(p.read(edges, at)[1] as usize));
    let as_word = move |p: &Processor<M>, at: usize| {
        let [from, to] = p.read(edges, at);
        u64::from(from) << 32 | u64::from(to)
    };
    let (highest, _) = m.scan("highest", len, Scan::inclusive(Max), as_word, |_, _, edge| edge as u32);
    let mut high = m.pardo("high", n, |_, number| number as u32);
    m.scatter(&mut high, len, |p, at| {
        let from = p.read(edges, at)[0];
        (at + 1 == len || p.read(edges, at + 1)[0] != from).then(|| (from as usize, p.read(&highest, at)))
    });
    let own = m.pardo("own reach", n, |p, number| {
        first_to.view().look_ahead(number, edges, 1);
        let first = p.read(&first_to, number);
        [if first == NONE { number as u32 } else { p.read(edges, first as usize)[0] }, p.read(&high, number)]
    });
    drop((first_to, highest, high));

    // A subtree is a range of numbers. `spans[k]` holds the reach of every 2^k consecutive runs of about log n.
    let shift = (n.ilog2() + 1).ilog2();
    let over = |p: &Processor<M>, from: usize, to: usize| {
        (from..to).fold([NONE, 0], |reach, number| both(reach, p.read(&own, number)))
    };
    let mut spans = vec![m.pardo("span", n >> shift, |p, run| over(p, run << shift, (run + 1) << shift))];
    for half in (0..(n >> shift).ilog2()).map(|level| 1 << level) {
        let shorter = &spans[spans.len() - 1];
        let doubled = |p: &Processor<M>, run: usize| both(p.read(shorter, run), p.read(shorter, run + half));
        spans.push(m.pardo("span", shorter.len() - half, doubled));
    }
    m.pardo("reach", n, |p, number| {
        let end = p.read(nodes, number).end as usize;
        let (first, last) = (number.div_ceil(1 << shift), end >> shift);
        if first >= last {
            return over(p, number, end);
        }
        let level = (last - first).ilog2() as usize;
        let middle = both(p.read(&spans[level], first), p.read(&spans[level], last - (1 << level)));
        both(middle, both(over(p, number, first << shift), over(p, last << shift, end)))
    })
}

/// The block of the edge above each node, and the number of labels. A root has a label of its own.
fn label_blocks<M: Machine>(
    m: &mut M,
    nodes: View<'_, Node>,
    edges: Array<[u32; 2]>,
    reach: Array<Reach>,
) -> (Array<u32>, usize) {
    let n = nodes.len();
    let joins = m.compact("joins", n + edges.len(), |p, at| match at.checked_sub(n) {
        // The edges above and below a parent, if the child's subtree reaches out of the parent's.
        None => {
            let (parent, [low, high]) = (p.read(nodes, at).parent, p.read(&reach, at));
            let escapes = parent != NONE && (low < parent || high >= p.read(nodes, parent as usize).end);
            escapes.then_some([parent, at as u32])
        }
        // The edges above the two ends of an edge, if neither end descends from the other.
        Some(at) => Some(p.read(&edges, at)).filter(|&[from, to]| to >= p.read(nodes, from as usize).end),
    });
    drop((edges, reach));
    m.component_labels("block", n, &joins)
}

fn read_off<M: Machine>(m: &mut M, nodes: View<'_, Node>, blocks: View<'_, u32>, count: usize) -> Cuts {
    let n = nodes.len();
    let mut is_cut = m.pardo("is cut", n, |_, _| false);
    m.scatter(&mut is_cut, n, move |p, number| {
        let parent = Some(p.read(nodes, number).parent).filter(|&parent| parent != NONE)? as usize;
        let above = p.read(nodes, parent);
        // A root has no edge above it, so the edge to its first child stands in.
        let other = parent + usize::from(above.parent == NONE);
        (p.read(blocks, number) != p.read(blocks, other)).then_some((above.vertex as usize, true))
    });
    let vertices = m.compact("cut vertices", n, |p, at| p.read(&is_cut, at).then_some(Vertex(at as u32)));

    let sizes = m.histogram("block size", count, n, move |p, number| p.read(blocks, number) as usize);
    let bridges = m.compact("bridges", n, |p, number| {
        let Node { vertex, parent, .. } = p.read(nodes, number);
        (parent != NONE && p.read(&sizes, p.read(blocks, number) as usize) == 1).then(|| {
            let above = p.read(nodes, parent as usize).vertex;
            (Vertex(vertex.min(above)), Vertex(vertex.max(above)))
        })
    });
    let bridges = m.sort_by("sorted bridges", bridges.len(), |p, at| p.read(&bridges, at), Ord::cmp);
    Cuts { vertices: vertices.into_vec(), bridges: bridges.into_vec() }
}
