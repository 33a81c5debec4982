//! Components, forests, list ranking and tree sums on two threads, beside tuned loops on one.

mod common;

use std::fs::File;
use std::io::{Read, Write};
use std::path::Path;

use common::Target::{self, Faster, Open, Within};
use common::{keep, pool, race, row, section};
use pram::machine::Native;
use pram::memory::zeroed;
use pram::model::Vertex;
use pram::model::graph::EdgeList;
use pram::primitives::{rank_lists, tree_sums};
use pram::spanning::{edge_list_components, edge_list_forest};
use pram_formats::{Data, Edges, Kind, ReadOptions};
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
fn plain_union_find(n: usize, each_run: impl FnOnce(&mut dyn FnMut(&[[Vertex; 2]]))) -> Vec<u32> {
    let mut links = zeroed::<u32>(n);
    (0..).zip(&mut links).for_each(|(vertex, link)| *link = vertex);
    each_run(&mut |edges| unite(&mut links, edges));
    let mut count = 0;
    for vertex in 0..n {
        let link = links[vertex] as usize;
        links[vertex] = if link == vertex { count } else { links[link] };
        count += u32::from(link == vertex);
    }
    links
}

fn unite(links: &mut [u32], edges: &[[Vertex; 2]]) {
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
}

const NPY_HEADER_BYTES: usize = 128;

/// The edges of a `.npy` file, through a buffer that stays in the cache.
fn stream(path: &Path, visit: &mut dyn FnMut(&[[Vertex; 2]])) {
    let (mut file, mut buffer) = (File::open(path).unwrap(), vec![[Vertex(0); 2]; 1 << 14]);
    file.read_exact(&mut [0; NPY_HEADER_BYTES]).unwrap();
    while let len @ 1.. = file.read(bytemuck::cast_slice_mut(&mut buffer)).unwrap() {
        visit(&buffer[..len / size_of::<[Vertex; 2]>()]);
    }
}

/// Both sides start from a `.npy` file in the page cache. The union-find is told the number of vertices, while we find
/// and number those that occur, as the command does.
fn beside_union_find(work: &str, n: usize, edges: &[[u32; 2]], targets: [Target; 2]) {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    let header = format!("{{'descr': '<i4', 'fortran_order': False, 'shape': ({}, 2), }}", edges.len());
    file.write_all(&[b"\x93NUMPY\x01\0\x76\0", format!("{header:117}\n").as_bytes()].concat()).unwrap();
    file.write_all(bytemuck::cast_slice(edges)).unwrap();
    let mut options = ReadOptions::default();
    (options.kind, options.map_file, options.keep_edges) = (Some(Kind::Graph), true, true);
    let read = || match pram_formats::read(file.path(), &options).unwrap().data {
        Data::Edges(edges) => edges,
        _ => unreachable!("the edges were asked for"),
    };
    let components = |edges: Edges| {
        edge_list_components(&mut Native::new(), EdgeList::new(edges.vertices, edges.as_ref()).unwrap())
    };
    let forest = |edges: Edges| {
        edge_list_forest(&mut Native::new(), EdgeList::new(edges.vertices, edges.as_ref()).unwrap())
    };

    let expected = plain_union_find(read().vertices, |visit| visit(read().as_ref()));
    assert!(components(read()).labels() == expected && forest(read()).components().labels() == expected);
    let mut plain = || keep(plain_union_find(n, |visit| stream(file.path(), visit)));
    let [labels, forest, plain] =
        race(3, [&mut || keep(components(read())), &mut || keep(forest(read())), &mut plain]);
    let beside = "a plain union-find's labels";
    row(&format!("components from `.npy`, {work}"), labels, beside, plain, targets[0]);
    row(&format!("rooted forest from `.npy`, {work}"), forest, beside, plain, targets[1]);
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
    beside_union_find("the same grid, its edges shuffled", n, &edges, [Open, Open]);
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
