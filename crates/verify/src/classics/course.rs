//! The sequential twins of the work-optimal algorithms, and the inputs that only they take.

use std::collections::VecDeque;

use pram::classics::Term;
use rand::{RngExt, SeedableRng};

use super::{inputs, sequential};
use crate::generate::Random;

/// `count` pairs of numbers below `limit`, or none if that is 0.
pub(crate) fn pairs(count: usize, limit: usize, seed: u64) -> Vec<[u32; 2]> {
    let count = if limit == 0 { 0 } else { count };
    inputs::numbers(2 * count, limit.max(1) as u32, seed).as_chunks().0.to_vec()
}

/// An expression of `leaves` numbers below `limit`, with its nodes in a random order. It is built on a stack that
/// holds at most `height` operands, so 2 gives a chain.
pub(crate) fn expression(leaves: usize, height: usize, limit: u32, seed: u64) -> Vec<Term> {
    let mut random = Random::seed_from_u64(seed);
    let places = sequential::depths(&inputs::list((2 * leaves).saturating_sub(1), seed));
    let (mut terms, mut stack, mut unused) = (vec![Term::Number(0); places.len()], Vec::new(), leaves);
    for place in places {
        terms[place as usize] = if stack.len() < 2 || unused > 0 && stack.len() < height && random.random() {
            unused -= 1;
            Term::Number(random.random_range(0..limit))
        } else {
            let mut operands = stack.split_off(stack.len() - 2);
            operands.rotate_left(random.random_range(0..2));
            [Term::Sum, Term::Product][random.random_range(0..2)](operands[0], operands[1])
        };
        stack.push(place);
    }
    terms
}

/// Each node's parent in an expression. The root is its own.
pub(crate) fn parents(terms: &[Term]) -> Vec<u32> {
    let mut parent = Vec::from_iter(0..terms.len() as u32);
    for (node, &term) in (0..).zip(terms) {
        if let Term::Sum(left, right) | Term::Product(left, right) = term {
            (parent[left as usize], parent[right as usize]) = (node, node);
        }
    }
    parent
}

/// The value of an expression, from the deepest nodes up. An empty one has none.
pub(crate) fn evaluate(terms: &[Term], modulus: u32) -> Option<u32> {
    let above = parents(terms);
    let mut order = Vec::from_iter((0..terms.len() as u32).find(|&node| above[node as usize] == node));
    for at in 0..terms.len() {
        if let Term::Sum(left, right) | Term::Product(left, right) = terms[order[at] as usize] {
            order.extend([left, right]);
        }
    }
    let mut values = vec![0u64; terms.len()];
    for &node in order.iter().rev() {
        values[node as usize] = match terms[node as usize] {
            Term::Number(number) => number.into(),
            Term::Sum(left, right) => values[left as usize] + values[right as usize],
            Term::Product(left, right) => values[left as usize] * values[right as usize],
        } % u64::from(modulus);
    }
    order.first().map(|&root| values[root as usize] as u32)
}

/// Two colours for lists, by the parity of the distance from the end.
pub(crate) fn two_coloring(next: &[u32]) -> Vec<u32> {
    sequential::depths(next).into_iter().map(|depth| depth % 2).collect()
}

/// Whether each node has one of three colours, unlike its successor's.
pub(crate) fn is_three_coloring(next: &[u32], colors: &[u32]) -> bool {
    let differs = |v: usize| next[v] as usize == v || colors[v] != colors[next[v] as usize];
    colors.len() == next.len() && (0..next.len()).all(|v| colors[v] < 3 && differs(v))
}

/// The nearest smaller item before each, by following the earlier answers.
pub(crate) fn nearest_smaller(x: &[i64]) -> Vec<Option<usize>> {
    let mut matches: Vec<Option<usize>> = Vec::with_capacity(x.len());
    for (i, &item) in x.iter().enumerate() {
        matches.push(std::iter::successors(i.checked_sub(1), |&j| matches[j]).find(|&j| x[j] < item));
    }
    matches
}

/// The least item of each range, from a segment tree.
pub(crate) fn range_minima(x: &[i64], ranges: &[[u32; 2]]) -> Vec<i64> {
    let mut tree = [x, x].concat();
    (1..x.len()).rev().for_each(|node| tree[node] = tree[2 * node].min(tree[2 * node + 1]));
    let least = |&[first, last]: &[u32; 2]| {
        let (mut low, mut high, mut least) = (x.len() + first as usize, x.len() + last as usize, i64::MAX);
        while low <= high {
            least = least.min(tree[low]).min(tree[high]);
            (low, high) = (low.div_ceil(2), (high - 1) / 2);
        }
        least
    };
    ranges.iter().map(least).collect()
}

/// The lowest common ancestor of each pair, by climbing along heavy paths.
pub(crate) fn common_ancestors(parent: &[u32], pairs: &[[u32; 2]]) -> Vec<Option<u32>> {
    let (depths, sizes) = (sequential::depths(parent), sequential::subtree_sizes(parent));
    let heavy = |(v, &u): (u32, &u32)| if 2 * sizes[v as usize] > sizes[u as usize] { u } else { v };
    let tops = sequential::roots(&Vec::from_iter((0..).zip(parent).map(heavy)));
    let meet = |&(mut pair): &[u32; 2]| {
        while tops[pair[0] as usize] != tops[pair[1] as usize] {
            pair.sort_by_key(|&v| depths[tops[v as usize] as usize]);
            let top = tops[pair[1] as usize];
            pair[1] = Some(parent[top as usize]).filter(|&above| above != top)?;
        }
        pair.into_iter().min_by_key(|&v| depths[v as usize])
    };
    pairs.iter().map(meet).collect()
}

/// Where each vertex's neighbours start, and all the neighbours.
pub(crate) fn adjacency(n: usize, edges: &[[u32; 2]]) -> (Vec<usize>, Vec<u32>) {
    let arcs = sequential::sorted(&Vec::from_iter(edges.iter().flat_map(|&[u, v]| [[u, v], [v, u]])));
    let starts = (0..=n).map(|v| arcs.partition_point(|arc| (arc[0] as usize) < v)).collect();
    (starts, arcs.iter().map(|arc| arc[1]).collect())
}

/// Each vertex's distance from vertex 0, with a queue.
pub(crate) fn distances(starts: &[usize], heads: &[u32]) -> Vec<Option<u32>> {
    let mut distances = Vec::from_iter((1..starts.len()).map(|after| (after == 1).then_some(0)));
    let mut queue = VecDeque::from_iter(distances.first().map(|_| (0, 0)));
    while let Some((v, distance)) = queue.pop_front() {
        for &head in &heads[starts[v]..starts[v + 1]] {
            if distances[head as usize].is_none() {
                distances[head as usize] = Some(distance + 1);
                queue.push_back((head as usize, distance + 1));
            }
        }
    }
    distances
}

/// The edges that Kruskal's algorithm takes, each with its smaller end first and with its weight, ascending.
pub(crate) fn kruskal(n: usize, edges: &[[u32; 2]], weights: &[i64]) -> Vec<([u32; 2], i64)> {
    let mut order = Vec::from_iter(edges.iter().zip(weights));
    order.sort_by_key(|&(_, weight)| weight);
    let mut sets = petgraph::unionfind::UnionFind::new(n);
    order.retain(|&(&[u, v], _)| sets.union(u, v));
    sequential::sorted(&Vec::from_iter(
        order.iter().map(|&(&[u, v], &weight)| ([u.min(v), u.max(v)], weight)),
    ))
}

/// The product of two matrices, by adding up multiples of the rows of `b`.
pub(crate) fn matrix_product(a: &[i64], b: &[i64], inner: usize) -> Vec<i64> {
    let columns = b.len() / inner;
    let mut product = vec![0i64; a.len() / inner * columns];
    for (at, &factor) in a.iter().enumerate() {
        let (sums, row) = (&mut product[at / inner * columns..], &b[at % inner * columns..][..columns]);
        sums.iter_mut().zip(row).for_each(|(sum, &item)| *sum = sum.wrapping_add(factor.wrapping_mul(item)));
    }
    product
}

/// The corners of the hull, clockwise from the highest of the leftmost, by Andrew's monotone chain.
pub(crate) fn convex_hull(points: &[[i32; 2]]) -> Vec<[i32; 2]> {
    let mut points = sequential::sorted(points);
    points.dedup();
    if points.len() < 2 {
        return points;
    }
    let turns_right = |corners: [[i32; 2]; 3]| {
        let [a, b, c] = corners.map(|point| point.map(i128::from));
        (b[0] - a[0]) * (c[1] - a[1]) < (b[1] - a[1]) * (c[0] - a[0])
    };
    let mut hull = Vec::new();
    for _ in 0..2 {
        let kept = hull.len() + 1;
        for &point in &points {
            while hull.len() > kept && !turns_right([hull[hull.len() - 2], hull[hull.len() - 1], point]) {
                hull.pop();
            }
            hull.push(point);
        }
        hull.pop();
        points.reverse();
    }
    if hull[1][0] == hull[0][0] {
        hull.rotate_left(1);
    }
    hull
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wrong_colourings_are_refuted() {
        let next = [1, 2, 2];
        assert!(is_three_coloring(&next, &[2, 0, 2]));
        assert!(
            [&[0, 0, 1][..], &[0, 1, 1], &[0, 1, 3], &[0, 1]].iter().all(|it| !is_three_coloring(&next, it))
        );
    }
}
