//! A rooted spanning forest of an explicit graph, by Borůvka's contraction.

use super::Forest;
use crate::machine::{Machine, Structure, contraction};
use crate::model::graph::{Digraph, Graph};
use crate::primitives::{blocks, compact};

/// A spanning forest of an explicit graph.
///
/// It is the minimum spanning forest when edges weigh their place in sorted order, so it is deterministic.
///
/// - **Model:** priority CRCW.
/// - **Work:** O((n + m) log n).
/// - **Depth:** O(log² n).
/// - **Space:** O(n + m).
/// - **Source:** Borůvka's algorithm. Undoing its rounds in turn roots the trees without an Euler tour.
///
/// ```
/// use pram::machine::Native;
/// use pram::model::Vertex;
/// use pram::model::graph::Graph;
///
/// let triangle = Graph::from_edges(4, &[[0, 1], [1, 2], [2, 0]].map(|edge| edge.map(Vertex)))?;
/// assert_eq!(pram::spanning::graph_forest(&mut Native::new(), &triangle).parents_i32(), [-1, 0, 0, -1]);
/// # Ok::<(), pram::model::graph::GraphError>(())
/// ```
pub fn graph_forest<M: Machine>(m: &mut M, graph: &Graph) -> Forest {
    let edges = m.input("edges", edge_list(graph));
    m.show(&edges, Structure::Edges);
    let parents = contraction::parents(m, graph.vertex_count(), edges, None);
    m.show(&parents, Structure::Tree);
    Forest::new(parents.into_vec())
}

/// The edges in sorted order, the smaller end first.
fn edge_list(graph: &Graph) -> Vec<[u32; 2]> {
    let Digraph { offsets, heads } = graph.as_digraph();
    let mut tails = crate::memory::zeroed::<u32>(heads.len());
    blocks::for_each_part(heads.len(), tails.chunks_mut(blocks::BLOCK).collect(), &|block, tails| {
        let arcs = blocks::range(block, heads.len());
        let mut tail = offsets.partition_point(|&offset| offset as usize <= arcs.start) - 1;
        for (arc, cell) in arcs.zip(tails) {
            while offsets[tail + 1] as usize <= arc {
                tail += 1;
            }
            *cell = tail as u32;
        }
    });
    compact(heads.len(), |arc| (tails[arc] < heads[arc].0).then_some([tails[arc], heads[arc].0]))
}
