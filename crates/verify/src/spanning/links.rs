//! The differential tests of the primitives on lists, trees and edges, each against a plain loop.

use pram::machine::{Machine, Model};
use pram::model::Vertex;
use pram::model::graph::EdgeList;
use pram::primitives::TreeSums;
use pram::spanning::{edge_list_components, edge_list_forest};
use rand::RngExt;
use rand::seq::SliceRandom;

use crate::generate::{self, GraphShape, Random, pick};
use crate::runner::{Sizes, ensure, on_both_machines};
use crate::{Entry, Refutation};

const SIZES: Sizes = Sizes { small: 30, large: 100_000 };

/// The most records that the simulator is given.
const FEW: usize = 300;

pub(super) fn entries() -> Vec<Entry> {
    vec![
        Entry::new("rank lists", SIZES, any_lists, rank_lists),
        Entry::new("tree sums", SIZES, any_forest, tree_sums),
        Entry::new("edge list forest and components", SIZES, any_edges, connectivity),
    ]
}

/// The names of nodes, from keys that order them. Any subsequence of keys still gives a permutation.
fn names(keys: impl Iterator<Item = u32>) -> Vec<u32> {
    let mut order: Vec<_> = keys.zip(0..).collect();
    order.sort_unstable();
    order.into_iter().map(|(_, at)| at).collect()
}

/// For each node in list order, a key for its name, and whether it ends a list.
fn any_lists(random: &mut Random, n: usize) -> Vec<(u32, bool)> {
    let (spread, ends) = (pick(random, &[0, 127, u32::MAX]), pick(random, &[0.0, 0.001, 0.1, 0.7]));
    (0..n).map(|_| (random.random_range(0..=spread), random.random_bool(ends))).collect()
}

fn rank_lists(nodes: &[(u32, bool)]) -> Result<(), Refutation> {
    let (names, n) = (names(nodes.iter().map(|node| node.0)), nodes.len());
    let (mut next, mut expected) = (vec![0; n], vec![0; n]);
    for at in (0..n).rev() {
        let (name, is_last) = (names[at] as usize, at + 1 == n || nodes[at].1);
        next[name] = names[at + usize::from(!is_last)];
        expected[name] = if is_last { 0 } else { expected[next[name] as usize] + 1 };
    }
    let ranks = on_both_machines!(Model::Erew, n <= FEW, |m| {
        let next = m.view("next", &next);
        m.rank_lists("rank", next).into_vec()
    })?;
    ensure!(ranks == expected, "the ranks are not the distances to the ends");
    Ok(())
}

/// For each node, parents first: a key for its name, how far back its parent is or 0 for a root, and its weight.
fn any_forest(random: &mut Random, n: usize) -> Vec<[u32; 3]> {
    let (spread, shape) = (pick(random, &[0, u32::MAX]), random.random_range(0..4));
    let node = |at: u32| {
        let back = [1, at, random.random_range(0..3), random.random_range(0..=at)][shape];
        [random.random_range(0..=spread), back, random.random()]
    };
    (0..n as u32).map(node).collect()
}

fn tree_sums(nodes: &[[u32; 3]]) -> Result<(), Refutation> {
    let (names, n) = (names(nodes.iter().map(|node| node[0])), nodes.len());
    let parent =
        |at: usize| at.checked_sub(nodes[at][1] as usize).filter(|&up| up != at).map(|up| names[up] as usize);
    let (mut parents, mut weights, mut expected) = (vec![0; n], vec![0; n], vec![TreeSums::default(); n]);
    for (at, &name) in names.iter().enumerate() {
        let root = if at % 2 == 0 { name } else { u32::MAX };
        (parents[name as usize], weights[name as usize]) =
            (parent(at).map_or(root, |up| up as u32), nodes[at][2]);
        let above = parent(at).map_or(0, |up| expected[up].above.wrapping_add(weights[up]));
        expected[name as usize] = TreeSums { above, below: nodes[at][2] };
    }
    for (at, up) in (0..n).rev().filter_map(|at| Some((at, parent(at)?))) {
        expected[up].below = expected[up].below.wrapping_add(expected[names[at] as usize].below);
    }
    let sums = on_both_machines!(Model::Erew, n <= FEW, |m| {
        let (parents, weights) = (m.view("parent", &parents), m.view("weight", &weights));
        m.tree_sums("sums", parents, |p, node| p.read(weights, node)).into_vec()
    })?;
    ensure!(sums == expected, "the sums differ from those of a walk down and a walk up");
    Ok(())
}

/// A graph of any shape, perhaps thinned or sorted, with some loops and repeats.
fn any_edges(random: &mut Random, n: usize) -> Vec<[Vertex; 2]> {
    let mut edges = generate::graph(
        pick(random, GraphShape::ALL),
        n.min(20_000 << random.random_range(0..3)),
        random.random(),
    );
    let share = pick(random, &[1.0, 1.0, 0.6, 0.1]);
    edges.retain(|_| random.random_bool(share));
    let extra: Vec<_> = edges.iter().step_by(9).flat_map(|&[u, v]| [[v, u], [u, u]]).collect();
    edges.extend(extra);
    edges.shuffle(random);
    if random.random_ratio(1, 3) {
        edges.sort_unstable();
    }
    edges
}

/// Kruskal's algorithm that relabels the smaller class, and then a search from each smallest vertex.
fn plain_forest(n: usize, edges: &[[Vertex; 2]]) -> (Vec<i32>, Vec<u32>) {
    let mut class: Vec<_> = (0..n).collect();
    let (mut members, mut neighbours) =
        (class.iter().map(|&v| vec![v]).collect::<Vec<_>>(), vec![Vec::new(); n]);
    for [u, v] in edges.iter().map(|edge| edge.map(Vertex::index)) {
        let mut classes = [class[u], class[v]];
        classes.sort_by_key(|&class| members[class].len());
        if classes[0] != classes[1] {
            for member in std::mem::take(&mut members[classes[0]]) {
                class[member] = classes[1];
                members[classes[1]].push(member);
            }
            neighbours[u].push(v);
            neighbours[v].push(u);
        }
    }
    let (mut parents, mut labels, mut count) = (vec![-1; n], vec![u32::MAX; n], 0);
    for root in 0..n {
        if labels[root] == u32::MAX {
            let mut stack = vec![root];
            while let Some(vertex) = stack.pop() {
                labels[vertex] = count;
                for &child in neighbours[vertex].iter().filter(|&&other| labels[other] == u32::MAX) {
                    parents[child] = vertex as i32;
                    stack.push(child);
                }
            }
            count += 1;
        }
    }
    (parents, labels)
}

fn connectivity(edges: &[[Vertex; 2]]) -> Result<(), Refutation> {
    let n = edges.as_flattened().iter().max().map_or(0, |last| last.index() + 2);
    let list = EdgeList::new(n, edges).map_err(|error| Refutation(error.to_string()))?;
    let (forest, components) = on_both_machines!(Model::CrcwPriority, n.max(edges.len()) <= FEW, |m| {
        (edge_list_forest(m, list), edge_list_components(m, list))
    })?;
    let (parents, labels) = plain_forest(n, edges);
    ensure!(forest.parents_i32() == parents, "the forest is not Kruskal's, rooted at the smallest vertices");
    ensure!(components.labels() == labels, "the labels differ from a search's");
    ensure!(components.count() == forest.tree_count(), "the number of components is wrong");
    Ok(())
}
