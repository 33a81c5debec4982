//! Cut vertices and bridges of trapezoids, from the edges that cross each gap.

use super::Cuts;
use crate::machine::{Machine, Native};
use crate::model::{NONE, TrapezoidModel};
use crate::primitives::{Scan, compact, monoid};

/// The cut vertices and bridges of trapezoids, intervals or a permutation.
///
/// Put the shapes in order along the top line. Each component is then a run of them, and so is each component that
/// is left without one shape. So a cut vertex is an end of every edge across some *gap* between consecutive shapes.
/// The two shapes that reach furthest across a gap, from each side and on each line, show whether there is one.
///
/// - **Model:** two scans on the current pool.
/// - **Work:** O(n), and a sort of the bridges.
/// - **Space:** O(n).
/// - **Source:** Hota, Pal and Pal, "Optimal Sequential and Parallel Algorithms to Compute All Cut Vertices on
///   Trapezoid Graphs", have these bounds for the cut vertices. The route by gaps is not theirs.
///
/// ```
/// use pram::model::{TrapezoidModel, Vertex};
///
/// // The first three intervals share a point, and only the third reaches the last.
/// let model = TrapezoidModel::from_intervals(&[[0, 2], [1, 3], [2, 5], [5, 6]])?;
/// let cuts = pram::structure::trapezoid_cuts(&model);
/// assert_eq!((cuts.vertices, cuts.bridges), (vec![Vertex(2)], vec![(Vertex(2), Vertex(3))]));
/// # Ok::<(), pram::model::ModelError>(())
/// ```
pub fn trapezoid_cuts(model: &TrapezoidModel) -> Cuts {
    let (n, gaps) = (model.len(), gaps(model));
    // Gap `at` lies just before the shape at `at`. Those past either end are not crossed.
    let gap = |at: usize| gaps.get(at).copied().unwrap_or(Gap::UNCROSSED);

    // Without its end of all the edges, a side of a gap must still hold some of the component.
    let mut is_cut = vec![false; n];
    for (side, beside) in [(0, -1), (1, 1)] {
        let cuts = compact(n, |at| {
            let end = gap(at).ends[side];
            (end != NONE && gap(at.wrapping_add_signed(beside)).is_crossed)
                .then(|| model.order.vertex(end as usize))
        });
        cuts.into_iter().for_each(|vertex| is_cut[vertex.index()] = true);
    }

    let edge = |i: u32, j: u32| (i != NONE && j != NONE).then(|| model.order.edge(i as usize, j as usize));
    let mut bridges = compact(n, |at| edge(gap(at).ends[0], gap(at).ends[1]));
    // A bridge need not be alone in any gap: it may lead to a leaf, or its ends may stand in the other order.
    bridges.extend(compact(n, |at| {
        let ([left, right], after, here) = (gap(at).ends, gap(at + 1).ends, at as u32);
        if left != NONE && left == after[0] {
            edge(left, here)
        } else if right == after[1] || (right == here + 1 && gap(at + 2).ends[0] == here) {
            edge(here, right)
        } else {
            None
        }
    }));
    Cuts::new(&is_cut, &bridges)
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Gap {
    is_crossed: bool,
    /// On its left and on its right, the position that is an end of every edge across it, or `NONE`.
    ends: [u32; 2],
}

impl Gap {
    const UNCROSSED: Self = Self { is_crossed: false, ends: [NONE; 2] };
}

/// The two largest of some corners, with 0 for any that is missing, and the position of the largest.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Furthest {
    first: u32,
    second: u32,
    owner: u32,
}

impl Furthest {
    fn new(corner: u32, at: usize) -> Self {
        Self { first: corner, second: 0, owner: at as u32 }
    }

    fn and(&self, other: &Self) -> Self {
        let second = self.first.min(other.first).max(self.second.max(other.second));
        let owner = if self.first >= other.first { self.owner } else { other.owner };
        Self { first: self.first.max(other.first), second, owner }
    }

    fn without(self, at: u32) -> u32 {
        if at == self.owner { self.second } else { self.first }
    }
}

fn gaps(model: &TrapezoidModel) -> Vec<Gap> {
    let (m, n, TrapezoidModel { a, b, c, d, .. }) = (&mut Native::new(), model.len(), model);
    // Left ends are complemented, so that the furthest is the largest on both sides.
    let leftwards = Scan::inclusive(monoid(Furthest::default(), Furthest::and)).reverse();
    let lefts = m.scan("c", n, leftwards, |_, at| Furthest::new(!c[at], at), |_, _, it| it).0.into_vec();
    let on_both_lines =
        monoid([Furthest::default(); 2], |x: &[Furthest; 2], y| [x[0].and(&y[0]), x[1].and(&y[1])]);
    let rights = |at: usize| [Furthest::new(b[at], at), Furthest::new(d[at], at)];
    let gap = |at: usize, [b, d]: [Furthest; 2]| {
        let second = a.get(at + 1).map_or(0, |next| !next);
        let (a, c) = (Furthest { second, ..Furthest::new(!a[at], at) }, lefts[at]);
        let is_crossed_without = |v: u32| b.without(v) > !a.without(v) || d.without(v) > !c.without(v);
        let suspects = if b.first > !a.first { [b.owner, a.owner] } else { [d.owner, c.owner] };
        let ends = suspects.map(|suspect| if is_crossed_without(suspect) { NONE } else { suspect });
        if is_crossed_without(NONE) { Gap { is_crossed: true, ends } } else { Gap::UNCROSSED }
    };
    m.scan("gap", n, Scan::exclusive(on_both_lines), |_, at| rights(at), |_, at, it| gap(at, it)).0.into_vec()
}
