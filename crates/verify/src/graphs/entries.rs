//! The rows of the table. A record is an edge; a loop declares its vertex, and in a digraph complements it.

use pram::model::Vertex;
use pram::model::graph::{Digraph, Graph, PartialComplement};
use pram::modules::decompose;
use pram::search::graph::{depth_first, is_biconnected, strong_components, strong_components_parallel};
use rand::RngExt;

use super::brute::{self, Small};
use super::{check_depth_first, check_forest, check_modules, check_strong_components, nodes};
use crate::generate::{self, DigraphShape, GraphShape, Random, pick};
use crate::runner::{Sizes, ensure, on_every_pool};
use crate::{Entry, Refutation};

pub(crate) fn entries() -> Vec<Entry> {
    let search = Sizes { small: 20, large: 5000 };
    vec![
        Entry::new("graph construction", Sizes { small: 30, large: 300_000 }, any_pairs, construction),
        Entry::new("complemented depth-first search", search, any_digraph, directed_search),
        Entry::new("complemented strong components", search, any_digraph, components),
        Entry::new("parallel strong components", Sizes { small: 200, large: 70_000 }, sparse_digraph, giant),
        Entry::new("graph and complement forests", search, any_graph, undirected_search),
        Entry::new("modular decomposition", Sizes { small: 11, large: 5000 }, any_graph, modules),
    ]
}

/// The most vertices for which every pair is drawn, or a complement is written out.
const DENSE: usize = 250;

fn vertex_count(pairs: &[[u32; 2]]) -> usize {
    pairs.as_flattened().iter().max().map_or(0, |&last| last as usize + 1)
}

fn vertices(pairs: &[[u32; 2]]) -> Vec<[Vertex; 2]> {
    pairs.iter().map(|pair| pair.map(Vertex)).collect()
}

pub(crate) fn graph_of(edges: &[[u32; 2]]) -> Graph {
    Graph::from_edges(vertex_count(edges), &vertices(edges)).expect("every end is a vertex")
}

fn all_pairs(n: usize) -> impl Iterator<Item = [u32; 2]> {
    (0..n as u32).flat_map(move |u| (0..n as u32).map(move |v| [u, v]))
}

/// Pairs with many repeats and loops, or few, and some with one busy vertex.
fn any_pairs(random: &mut Random, count: usize) -> Vec<[u32; 2]> {
    let n = 1 + pick(random, &[count.isqrt(), count / 8, 4 * count]) as u32;
    let hub = random.random_range(0..2 * n);
    let mut end = || if hub < n && random.random() { hub } else { random.random_range(0..n) };
    (0..count).map(|_| [end(), end()]).collect()
}

/// A graph of any shape or density, or the complement of one.
pub(crate) fn any_graph(random: &mut Random, n: usize) -> Vec<[u32; 2]> {
    let shaped = generate::graph(pick(random, GraphShape::ALL), n, random.random());
    let mut edges: Vec<_> = shaped.iter().map(|edge| edge.map(|end| end.0)).collect();
    edges.extend((n as u32).checked_sub(1).map(|last| [last, last]));
    let density = random.random();
    match random.random_range(0..5) {
        0 if n <= DENSE => {
            all_pairs(n).filter(|[u, v]| u == v || u < v && random.random_bool(density)).collect()
        }
        1 if n <= DENSE => {
            let graph = graph_of(&edges);
            all_pairs(n).filter(|&[u, v]| u <= v && !graph.adjacent(Vertex(u), Vertex(v))).collect()
        }
        _ => edges,
    }
}

/// A digraph of any shape or density. Some complemented lists are stored so that the shape survives.
fn any_digraph(random: &mut Random, n: usize) -> Vec<[u32; 2]> {
    let shaped = generate::digraph(pick(random, DigraphShape::ALL), n, random.random());
    let share = pick(random, &[0.0, 2.0 / (n + 2) as f64, 0.5, 1.0]);
    let flipped: Vec<bool> = (0..n).map(|_| random.random_bool(share)).collect();
    let mut arcs: Vec<_> = shaped.iter().map(|arc| arc.map(|end| end.0)).collect();
    if n <= DENSE && random.random_bool(0.7) {
        let density = random.random::<f64>().powi(2);
        arcs.retain(|_| random.random_bool(density));
        let wanted = Digraph::from_arcs(n, &vertices(&arcs)).expect("every end is a vertex");
        let is_stored =
            |&[u, v]: &[u32; 2]| u != v && wanted.has_arc(Vertex(u), Vertex(v)) != flipped[u as usize];
        arcs = all_pairs(n).filter(is_stored).collect();
    }
    arcs.extend((0..n as u32).filter(|&v| flipped[v as usize]).map(|v| [v, v]));
    arcs
}

/// Runs `test` on the digraph as its records have it, and with no list and every list complemented.
fn in_every_view(
    arcs: &[[u32; 2]],
    test: impl Fn(&PartialComplement) -> Result<(), Refutation>,
) -> Result<(), Refutation> {
    let stored = Digraph::from_arcs(vertex_count(arcs), &vertices(arcs)).expect("every end is a vertex");
    let flipped: Vec<_> = arcs.iter().filter(|[u, v]| u == v).map(|arc| Vertex(arc[0])).collect();
    test(&PartialComplement::of(&stored, &flipped).expect("every loop is at a vertex"))?;
    test(&(&stored).into())?;
    test(&stored.complement())
}

fn construction(pairs: &[[u32; 2]]) -> Result<(), Refutation> {
    let (n, pairs) = (vertex_count(pairs), vertices(pairs));
    let built = on_every_pool(|| (Digraph::from_arcs(n, &pairs), Graph::from_edges(n, &pairs)))?;
    let (Ok(digraph), Ok(graph)) = built else { return Err(Refutation("valid pairs are refused".into())) };
    let tidy = |mut arcs: Vec<[Vertex; 2]>| {
        arcs.retain(|[u, v]| u != v);
        arcs.sort_unstable_by_key(|&[u, v]| u64::from(u.0) << 32 | u64::from(v.0));
        arcs.dedup();
        arcs
    };
    ensure!(digraph.vertex_count() == n && digraph.arcs().eq(tidy(pairs.clone())), "the arcs differ");
    let both = tidy(pairs.iter().flat_map(|&[u, v]| [[u, v], [v, u]]).collect());
    ensure!(graph.edge_count() == both.len() / 2 && graph.as_digraph().arcs().eq(both), "the edges differ");
    ensure!(digraph.underlying() == graph, "the underlying graph differs");
    Ok(())
}

fn directed_search(arcs: &[[u32; 2]]) -> Result<(), Refutation> {
    in_every_view(arcs, |digraph| {
        let search = on_every_pool(|| depth_first(digraph))?;
        if digraph.vertex_count() <= Small::MOST {
            let met = search.preorder().iter().map(|&vertex| (search.forest().parent(vertex), vertex));
            ensure!(met.eq(Small::of(digraph).depth_first()), "brute force searches in another order");
        }
        check_depth_first(digraph, search.preorder(), &search.forest().edges().collect::<Vec<_>>())
    })
}

fn components(arcs: &[[u32; 2]]) -> Result<(), Refutation> {
    in_every_view(arcs, |digraph| {
        let (n, components) = (digraph.vertex_count(), strong_components(digraph));
        let labels = components.labels();
        ensure!(
            components.count() == labels.iter().max().map_or(0, |&last| last as usize + 1),
            "a wrong count"
        );
        if n <= Small::MOST {
            let small = Small::of(digraph);
            let reach: Vec<_> = (0..n).map(|v| small.reach(v, small.all())).collect();
            for [u, v] in all_pairs(n).map(|pair| pair.map(|end| end as usize)) {
                ensure!(
                    (labels[u] == labels[v]) == (reach[u] == reach[v]),
                    "brute force differs on {u} and {v}"
                );
                ensure!(
                    reach[u] >> v & 1 == 0 || labels[u] <= labels[v],
                    "{u} reaches {v}, which is earlier"
                );
            }
        }
        check_strong_components(digraph, labels)
    })
}

/// A digraph of any shape, thinned so that a giant component leaves many vertices before, after and beside it.
fn sparse_digraph(random: &mut Random, n: usize) -> Vec<[u32; 2]> {
    let shape = if random.random() { DigraphShape::Random } else { pick(random, DigraphShape::ALL) };
    let arcs = generate::digraph(shape, n, random.random());
    let (kept, doubled) = (pick(random, &[1.0, 0.4, 0.2, 0.13]), pick(random, &[0.0, 0.0, 0.05, 1.0]));
    let mut thinned = Vec::new();
    for [u, v] in arcs {
        if shape != DigraphShape::Random || random.random_bool(kept) {
            thinned.push([u.0, v.0]);
            thinned.extend(random.random_bool(doubled).then_some([v.0, u.0]));
        }
    }
    thinned
}

fn giant(arcs: &[[u32; 2]]) -> Result<(), Refutation> {
    let digraph = Digraph::from_arcs(vertex_count(arcs), &vertices(arcs)).expect("every end is a vertex");
    let components = on_every_pool(|| strong_components_parallel(&digraph))?;
    ensure!(
        components.count() == strong_components(&(&digraph).into()).count(),
        "the search finds another number"
    );
    check_strong_components(&(&digraph).into(), components.labels())
}

fn undirected_search(edges: &[[u32; 2]]) -> Result<(), Refutation> {
    let graph = graph_of(edges);
    for (view, complement) in [((&graph).into(), false), (graph.complement(), true)] {
        check_forest(&graph, complement, &depth_first(&view).forest().edges().collect::<Vec<_>>())?;
    }
    if graph.vertex_count() <= Small::MOST {
        let expected = Small::of(&(&graph).into()).is_biconnected();
        ensure!(is_biconnected(&graph) == expected, "biconnected should be {expected}");
    }
    Ok(())
}

pub(super) fn modules(edges: &[[u32; 2]]) -> Result<(), Refutation> {
    let graph = graph_of(edges);
    let tree = decompose(&graph);
    let nodes = nodes(&tree);
    check_modules(&graph, &nodes)?;
    if graph.vertex_count() <= 11 {
        ensure!(brute::flatten(&nodes) == brute::strong_modules(&graph), "brute force finds other modules");
    }
    Ok(())
}
