//! The convex hull, by divide and conquer.

use crate::machine::{Array, Machine, Processor, Structure, View};

type Point = [i32; 2];

/// The corners of the convex hull of `points`, each `[x, y]`, clockwise from the highest of the leftmost. Points may
/// repeat or lie in a line, and the arithmetic is exact.
///
/// The upper hulls of the left half and the right half are found side by side. One processor then finds the *bridge*,
/// the edge that touches both from above, and what lies under it is dropped. The lower hull is the upper hull of the
/// points turned upside down.
///
/// CREW, O(n log n) work, O(log² n) depth, O(n) space, after the phase `sort`. From JáJá, *An Introduction to Parallel
/// Algorithms*; the search is from Overmars and van Leeuwen, *Maintenance of Configurations in the Plane*.
///
/// ```
/// # use pram::{classics::convex_hull, machine::{Machine, Native}};
/// let m = &mut Native::new();
/// let points = m.view("point", &[[2, 1], [0, 0], [4, 0], [2, 3], [2, 0]]);
/// assert_eq!(convex_hull(m, points).into_vec(), [[0, 0], [2, 3], [4, 0]]);
/// ```
pub fn convex_hull<M: Machine>(m: &mut M, points: View<'_, Point>) -> Array<Point> {
    let n = points.len();
    m.show(points, Structure::Points);
    let sorted = m.phase("sort", |m| m.sort_by("sorted", n, |p, i| p.read(points, i), Ord::cmp));
    let sides = m.calls(2, |m, side| {
        let point = |p: &Processor<M>, i| p.read(&sorted, if side == 0 { i } else { n - 1 - i });
        let outermost = m.phase("keep one of each x", |m| {
            m.compact("outermost", n, |p, i| {
                Some(point(p, i)).filter(|&[x, _]| i + 1 == n || point(p, i + 1)[0] != x)
            })
        });
        m.phase("bridge", |m| upper_hull(m, outermost.view(), [1, -1][side]))
    });

    let corners = m.phase("close the ring", |m| {
        let (upper, lower) = (&sides[0], &sides[1]);
        let corner = |p: &Processor<M>, i: usize| match i.checked_sub(upper.len()) {
            None => p.read(upper, i),
            Some(i) => p.read(lower, i),
        };
        m.compact("corner", upper.len() + lower.len(), |p, i| {
            Some(corner(p, i)).filter(|&own| i == 0 || own != corner(p, i - 1) && own != corner(p, 0))
        })
    });
    m.show(&corners, Structure::Chain);
    corners
}

/// The upper hull of points whose x strictly ascends, when every coordinate is taken times `sign`.
fn upper_hull<M: Machine>(m: &mut M, points: View<'_, Point>, sign: i128) -> Array<Point> {
    if points.len() <= 2 {
        let hull = m.pardo("hull", points.len(), |p, i| p.read(points, i));
        m.show(&hull, Structure::Chain);
        return hull;
    }
    let (left, right) = points.split_at(points.len() / 2);
    let (left, right) = m.join(|m| upper_hull(m, left, sign), |m| upper_hull(m, right, sign));
    let ends = m.pardo("bridge", 1, |p, _| bridge(p, &left, &right, sign));
    let [from, to] = m.get(&ends, 0);
    m.flatten("hull", &[left.view().slice(..=from), right.view().slice(to..)])
}

/// The ends of the bridge. Each look at an edge `ab` of the left hull and `cd` of the right rules out half of one.
fn bridge<M: Machine>(p: &Processor<M>, left: &Array<Point>, right: &Array<Point>, sign: i128) -> [usize; 2] {
    let wide = |hull: &Array<Point>, i: usize| p.read(hull, i).map(|x| sign * i128::from(x));
    // The height at `x` of the line through two points, times their distance in x.
    let height = |[a, b]: [[i128; 2]; 2], x: i128| a[1] * (b[0] - a[0]) + (b[1] - a[1]) * (x - a[0]);
    let is_under =
        |point: [i128; 2], [a, b]: [[i128; 2]; 2]| point[1] * (b[0] - a[0]) < height([a, b], point[0]);
    let (mut from, mut to) = ([0, left.len() - 1], [0, right.len() - 1]);
    let border = wide(left, from[1])[0];
    while from[0] < from[1] || to[0] < to[1] {
        let [i, j] = [from, to].map(|[low, high]| usize::midpoint(low, high));
        let [a, b] = [i, from[1].min(i + 1)].map(|at| wide(left, at));
        let [c, d] = [j, to[1].min(j + 1)].map(|at| wide(right, at));
        let cross_on_the_left =
            || height([a, b], border) * (d[0] - c[0]) >= height([c, d], border) * (b[0] - a[0]);
        if a != b && !is_under(c, [a, b]) {
            from[1] = i;
        } else if c != d && !is_under(b, [c, d]) {
            to[0] = j + 1;
        } else if a != b && (c == d || cross_on_the_left()) {
            from[0] = i + 1;
        } else {
            to[1] = j;
        }
    }
    [from[0], to[0]]
}
