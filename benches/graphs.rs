//! Graph construction, strong components and modular decomposition, beside petgraph and the
//! `modular-decomposition` crate.

mod common;

use std::path::Path;

use common::Target::{Faster, Open, Within};
use common::{keep, race, row, section};
use petgraph::algo::{TarjanScc, tarjan_scc};
use petgraph::csr::Csr;
use pram::model::Vertex;
use pram::model::graph::{Digraph, Graph, PartialComplement};
use pram::modules::decompose;
use pram::search::graph::{strong_components, strong_components_parallel};
use pram_verify::generate::{self, DigraphShape, GraphShape};
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rayon::prelude::*;

fn main() {
    // petgraph's search recurses once for each vertex of a path.
    let sections = || {
        section("build", build);
        section("complement", complement);
        section("plain", plain);
        section("modules", modules);
    };
    std::thread::Builder::new().stack_size(1 << 30).spawn(sections).unwrap().join().unwrap();
}

fn digraph(shape: DigraphShape, n: usize) -> Digraph {
    Digraph::from_arcs(n, &generate::digraph(shape, n, 1)).unwrap()
}

fn graph(shape: GraphShape, n: usize) -> Graph {
    Graph::from_edges(n, &generate::graph(shape, n, 1)).unwrap()
}

fn csr(n: usize, sorted_arcs: &[(u32, u32)]) -> Csr {
    let mut csr = Csr::from_sorted_edges(sorted_arcs).unwrap();
    while csr.node_count() < n {
        csr.add_node(());
    }
    csr
}

fn build() {
    let n = 1_000_000;
    let arcs = generate::digraph(DigraphShape::Random, n, 1);
    let mut sort_then_csr = || {
        let mut sorted: Vec<_> = arcs.par_iter().map(|[u, v]| (u.0, v.0)).collect();
        sorted.par_sort_unstable_by_key(|&(u, v)| u64::from(u) << 32 | u64::from(v));
        sorted.dedup();
        keep(csr(n, &sorted));
    };
    let [ours, theirs] = race(5, [&mut || keep(Digraph::from_arcs(n, &arcs)), &mut sort_then_csr]);
    row(
        "building a digraph from 10^7 unsorted arcs",
        ours,
        "rayon's sort, then petgraph's `Csr`",
        theirs,
        Open,
    );
}

fn complement() {
    let stored = digraph(DigraphShape::Random, 10_000);
    let mut build_and_solve = || {
        let n = stored.vertex_count();
        let mut arcs = Vec::with_capacity(n * n);
        for u in Vertex::all(n) {
            let mut from = 0;
            let mut absent = [stored.successors(u), &[u, Vertex(n as u32)]].concat();
            absent.sort_unstable();
            for Vertex(next) in absent {
                arcs.extend((from..next).map(|v| (u.0, v)));
                from = next + 1;
            }
        }
        keep(tarjan_scc(&csr(n, &arcs)));
    };
    let [ours, theirs] =
        race(3, [&mut || keep(strong_components(&stored.complement())), &mut build_and_solve]);
    let work = "strong components of a complement, n = 10^4, 10^5 stored arcs";
    row(work, ours, "petgraph, building the complement and solving", theirs, Faster(200.0));

    let stored = digraph(DigraphShape::Random, 1_000_000);
    let half: Vec<_> = Vertex::all(stored.vertex_count()).step_by(2).collect();
    let views = [stored.complement(), PartialComplement::of(&stored, &half).unwrap(), (&stored).into()];
    let [mut all, mut half, mut none] = views.each_ref().map(|view| move || keep(strong_components(view)));
    let [all, half, none] = race(5, [&mut all, &mut half, &mut none]);
    let beside = "our search of the stored digraph";
    row("strong components of a complement, n = 10^6, 10^7 stored arcs", all, beside, none, Within(3.0));
    row(
        "strong components with half the lists complemented, n = 10^6, 10^7 stored arcs",
        half,
        beside,
        none,
        Within(3.0),
    );
}

fn plain() {
    for &shape in DigraphShape::ALL {
        let digraph = digraph(shape, 1_000_000);
        let csr = csr(digraph.vertex_count(), &digraph.arcs().map(|[u, v]| (u.0, v.0)).collect::<Vec<_>>());
        let mut count = 0;
        TarjanScc::new().run(&csr, |_| count += 1);
        assert_eq!(strong_components_parallel(&digraph).count(), count);
        let [ours, search, theirs] = race(
            3,
            [
                &mut || keep(strong_components_parallel(&digraph)),
                &mut || keep(strong_components(&(&digraph).into())),
                &mut || keep(tarjan_scc(&csr)),
            ],
        );
        let arcs = digraph.arc_count() as f64 / 1e6;
        let work = format!("strong components, {}, n = 10^6, {arcs:.0} × 10^6 arcs", shape.name());
        let target = if shape == DigraphShape::Random { Faster(3.0) } else { Within(1.0) };
        row(&work, ours, "our sequential search", search, target);
        row(&work, ours, "petgraph's `tarjan_scc` on its `Csr`", theirs, Faster(1.0));
    }
}

/// The times of our decomposition and of `fracture`, each on its own type of graph, built beforehand.
fn race_modules(graph: &Graph) -> [f64; 2] {
    let mut peer =
        petgraph_06::graph::UnGraph::<(), ()>::with_capacity(graph.vertex_count(), graph.edge_count());
    (0..graph.vertex_count()).for_each(|_| keep(peer.add_node(())));
    peer.extend_with_edges(graph.edges().map(|[u, v]| (u.0, v.0)));
    let fracture = || modular_decomposition::modular_decomposition(&peer).unwrap();
    assert_eq!(decompose(graph).len() + graph.vertex_count(), fracture().strong_module_count());
    let rounds = if graph.edge_count() < 100_000 { 51 } else { 3 };
    race(rounds, [&mut || keep(decompose(graph)), &mut || keep(fracture())])
}

fn modules() {
    const BESIDE: &str = "`modular-decomposition` (`fracture`)";
    let geometric_mean = |work: &str, times: &[[f64; 2]]| {
        let mean =
            |side: usize| (times.iter().map(|pair| pair[side].ln()).sum::<f64>() / times.len() as f64).exp();
        row(&format!("modular decomposition, {work}, geometric mean"), mean(0), BESIDE, mean(1), Faster(1.0));
    };
    let mut times: Vec<_> = pace_instances().iter().map(race_modules).collect();
    if !times.is_empty() {
        geometric_mean(&format!("{} PACE 2023 instances", times.len()), &times);
    }
    let shapes = [GraphShape::Random, GraphShape::Cograph, GraphShape::Threshold, GraphShape::Modular];
    let sparse = shapes.into_iter().map(|shape| (shape.name(), graph(shape, 100_000)));
    for (name, graph) in
        sparse.chain([("dense random", dense_random(2000)), ("dense cograph", dense_cograph(2000))])
    {
        let [ours, theirs] = race_modules(&graph);
        let (n, m) = (graph.vertex_count(), graph.edge_count());
        row(&format!("modular decomposition, {name}, n = {n}, m = {m}"), ours, BESIDE, theirs, Open);
        times.push([ours, theirs]);
    }
    geometric_mean(&format!("all {} graphs", times.len()), &times);
}

fn dense_random(n: usize) -> Graph {
    let mut random = rand::rngs::Xoshiro256PlusPlus::seed_from_u64(1);
    let pairs = Vertex::all(n).flat_map(|u| Vertex::all(u.index()).map(move |v| [u, v]));
    Graph::from_edges(n, &pairs.filter(|_| random.random()).collect::<Vec<_>>()).unwrap()
}

/// Cuts at random places, with joins and unions in turn.
fn dense_cograph(n: usize) -> Graph {
    let mut random = rand::rngs::Xoshiro256PlusPlus::seed_from_u64(1);
    let mut names: Vec<_> = Vertex::all(n).collect();
    names.shuffle(&mut random);
    let (mut edges, mut pending) = (Vec::new(), vec![(&names[..], true)]);
    while let Some((run, join)) = pending.pop() {
        let (left, right) = run.split_at(random.random_range(1..run.len()));
        if join {
            edges.extend(left.iter().flat_map(|&u| right.iter().map(move |&v| [u, v])));
        }
        pending.extend([(left, !join), (right, !join)].into_iter().filter(|side| side.0.len() > 1));
    }
    Graph::from_edges(n, &edges).unwrap()
}

/// The `.gr` files of the test data, if that is there.
fn pace_instances() -> Vec<Graph> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/data/modules");
    let Ok(files) = folder.read_dir() else {
        eprintln!("skipped: {} is missing", folder.display());
        return Vec::new();
    };
    let paths = files.map(|file| file.unwrap().path()).filter(|path| path.extension() == Some("gr".as_ref()));
    let read = |text: String| {
        let words = text.lines().filter(|line| !line.starts_with('c')).flat_map(str::split_whitespace);
        let numbers: Vec<u32> = words.filter_map(|word| word.parse().ok()).collect();
        let ends: Vec<_> = numbers[2..].iter().map(|end| Vertex(end - 1)).collect();
        Graph::from_edges(numbers[0] as usize, ends.as_chunks().0).unwrap()
    };
    paths.map(|path| read(std::fs::read_to_string(path).unwrap())).collect()
}
