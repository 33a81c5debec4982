//! Components, forests, list ranking and tree sums on two threads, beside tuned loops on one.

mod common;

use common::Target::{self, Faster, Open, Within};
use common::{keep, pool, race, row, section};
use pram::machine::Native;
use pram::memory::zeroed;
use pram::model::Vertex;
use pram::model::graph::EdgeList;
use pram::primitives::{rank_lists, tree_sums};
use pram::spanning::{edge_list_components, edge_list_forest};
use rand::rngs::Xoshiro256PlusPlus as Random;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};

fn main() {
    pool(2).install(|| {
        section("connectivity", connectivity);
        section("worst", worst_cases);
        section("lists", lists);
        section("trees", trees);
    });
}

fn shuffled(len: u32, random: &mut Random) -> Vec<u32> {
    let mut order: Vec<_> = (0..len).collect();
    order.shuffle(random);
    order
}

/// Union-find with path halving, in huge pages like ours. The labels are numbered by smallest vertex.
fn plain_union_find(n: usize, edges: &[[Vertex; 2]]) -> Vec<u32> {
    let mut links = zeroed::<u32>(n);
    (0..).zip(&mut links).for_each(|(vertex, link)| *link = vertex);
    for edge in edges {
        let [x, y] = edge.map(|Vertex(mut node)| {
            while links[node as usize] != node {
                links[node as usize] = links[links[node as usize] as usize];
                node = links[node as usize];
            }
            node
        });
        if x != y {
            links[x.max(y) as usize] = x.min(y);
        }
    }
    let mut count = 0;
    for vertex in 0..n {
        let link = links[vertex] as usize;
        links[vertex] = if link == vertex { count } else { links[link] };
        count += u32::from(link == vertex);
    }
    links
}

fn beside_union_find(work: &str, n: usize, edges: &[[u32; 2]], targets: [Target; 2]) {
    let edges: Vec<_> = edges.iter().map(|edge| edge.map(Vertex)).collect();
    let list = || EdgeList::new(n, &edges).expect("the ends are vertices");
    let components = || edge_list_components(&mut Native::new(), list());
    let forest = || edge_list_forest(&mut Native::new(), list());
    assert!(components().labels() == plain_union_find(n, &edges) && forest().components() == components());
    let [labels, forest, plain] = race(
        3,
        [&mut || keep(components()), &mut || keep(forest()), &mut || keep(plain_union_find(n, &edges))],
    );
    let beside = "a plain union-find's labels";
    row(&format!("components, {work}"), labels, beside, plain, targets[0]);
    row(&format!("rooted forest, {work}"), forest, beside, plain, targets[1]);
}

fn connectivity() {
    let random = &mut Random::seed_from_u64(1);
    const N: u32 = 3_000_000;
    let edges: Vec<_> = (0..10 * N).map(|_| [(); 2].map(|()| random.random_range(0..N))).collect();
    beside_union_find(
        "3 × 10^6 vertices, 3 × 10^7 random edges",
        N as usize,
        &edges,
        [Faster(2.0), Within(1.5)],
    );

    const SIDE: u32 = 2500;
    let neighbours = |v: u32| {
        [(v % SIDE + 1 < SIDE).then_some([v, v + 1]), (v + SIDE < SIDE * SIDE).then_some([v, v + SIDE])]
    };
    let mut edges: Vec<_> =
        (0..SIDE * SIDE).flat_map(neighbours).flatten().filter(|_| random.random_bool(0.6)).collect();
    let (work, n) = ("a 2,500 × 2,500 grid with 60% of its edges", (SIDE * SIDE) as usize);
    beside_union_find(work, n, &edges, [Within(1.0), Open]);
    edges.shuffle(random);
    beside_union_find("the same grid, its edges shuffled", n, &edges, [Within(1.0), Open]);
}

fn worst_cases() {
    const N: u32 = 4_000_000;
    let random = &mut Random::seed_from_u64(1);
    let names = shuffled(N, random);
    let mut run = |work: &str, parent: fn(u32) -> u32| {
        let mut edges: Vec<_> = (1..N).map(|v| [v, parent(v)].map(|end| names[end as usize])).collect();
        edges.shuffle(random);
        beside_union_find(&format!("{work}, 4 × 10^6 vertices, shuffled"), N as usize, &edges, [Open, Open]);
    };
    run("a path", |v| v - 1);
    run("a star", |_| 0);
    run("components of four", |v| v / 4 * 4);
}

fn lists() {
    const N: u32 = 4_000_000;
    let order = shuffled(N, &mut Random::seed_from_u64(1));
    for (work, length, target) in [("a shuffled list", N, Faster(10.0)), ("shuffled lists of eight", 8, Open)]
    {
        let mut next = zeroed::<u32>(order.len());
        for list in order.chunks(length as usize) {
            (0..list.len()).for_each(|at| next[list[at] as usize] = list[(at + 1).min(list.len() - 1)]);
        }
        // It is told the heads and the lengths, and so needs one walk.
        let follow = || {
            let mut ranks = zeroed::<u32>(next.len());
            for &head in order.iter().step_by(length as usize) {
                (0..length).rev().fold(head as usize, |node, rank| {
                    ranks[node] = rank;
                    next[node] as usize
                });
            }
            ranks
        };
        assert!(rank_lists(&next) == follow());
        let [ours, theirs] = race(5, [&mut || keep(rank_lists(&next)), &mut || keep(follow())]);
        row(&format!("ranking {work}, 4 × 10^6 nodes"), ours, "following the pointers", theirs, target);
    }
}

/// Each node's depth and subtree size, by taking leaves off a queue.
fn peel(parents: &[u32]) -> (Vec<u32>, Vec<u32>) {
    let n = parents.len();
    let [mut children, mut sizes, mut depths, mut queue] = [n, n, n, n + 1].map(zeroed::<u32>);
    (0..n)
        .filter(|&node| parents[node] as usize != node)
        .for_each(|node| children[parents[node] as usize] += 1);
    let mut len = 0;
    for node in 0..n {
        (queue[len], sizes[node]) = (node as u32, 1);
        len += usize::from(children[node] == 0);
    }
    for at in 0..n {
        let node = queue[at] as usize;
        let parent = parents[node] as usize;
        if parent != node {
            sizes[parent] += sizes[node];
            children[parent] -= 1;
            queue[len] = parent as u32;
            len += usize::from(children[parent] == 0);
        }
    }
    for &node in queue[..n].iter().rev() {
        let parent = parents[node as usize];
        depths[node as usize] = depths[parent as usize] + u32::from(parent != node);
    }
    (depths, sizes)
}

fn trees() {
    const N: u32 = 2_000_000;
    let random = &mut Random::seed_from_u64(1);
    let names = shuffled(N, random);
    let mut run = |work: &str, target: Target, parent: fn(u32, &mut Random) -> u32| {
        let mut parents = vec![names[0]; N as usize];
        (1..N).for_each(|v| parents[names[v as usize] as usize] = names[parent(v, random) as usize]);
        let (sums, (depths, sizes)) = (tree_sums(&parents, |_| 1), peel(&parents));
        assert!(sums.iter().map(|sums| (sums.above, sums.below)).eq(depths.into_iter().zip(sizes)));
        let [ours, theirs] =
            race(5, [&mut || keep(tree_sums(&parents, |_| 1)), &mut || keep(peel(&parents))]);
        row(&format!("depths and subtree sizes, {work} of 2 × 10^6"), ours, "peeling leaves", theirs, target);
    };
    run("a random tree", Within(1.0), |v, random| random.random_range(0..v));
    run("a path", Open, |v, _| v - 1);
    run("a star", Open, |_, _| 0);
}
