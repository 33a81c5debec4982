//! Honma and Nakajima's CST: every shape hangs from the earlier one that reaches furthest.

use super::Forest;
use super::edge_check::edges_are_real;
use crate::machine::{Array, Machine, Native, Structure, View};
use crate::model::{ArcModel, CircleTrapezoidModel, NONE};
use crate::primitives::{Indexed, MaxWithIndex, Monoid, Sum};

/// A spanning forest of a circle trapezoid model by algorithm CST, or `None` if CST cannot give one.
///
/// CST's forest is right exactly when all its edges are real, and a last phase tests them. They always are in
/// a [restricted](CircleTrapezoidModel::is_restricted) model in which no two spans together cover the circle.
/// [`circle_trapezoid_forest`](super::circle_trapezoid_forest) takes any model.
///
/// - **Model:** EREW.
/// - **Work:** O(n).
/// - **Depth:** O(log n), so O(log n) time on n / log n processors.
/// - **Space:** O(n). Natively, a sorted restricted model needs only the answer.
/// - **Source:** Honma and Nakajima, "Parallel Algorithm for Constructing a Spanning Tree on a Certain Class
///   of Circle Trapezoid Graphs".
/// - **Departures:** Step 3 keeps the shapes that have a parent, where the paper prints the opposite. Indices
///   travel with the maxima, since looking them up would be a concurrent read. The edges are tested, since
///   Lemmas 2 and 3 fail for covering pairs. The wrapped copies are dealt with after the scan, not built before
///   it. A disconnected model gives a forest.
///
/// ```
/// use pram::machine::Native;
/// use pram::model::{CircleTrapezoidModel, Vertex};
///
/// // A ring of three shapes, each overlapping the next.
/// let model = CircleTrapezoidModel::new(&[[1, 2, 3, 6], [5, 7, 8, 10], [9, 11, 12, 2]])?;
/// let tree = pram::spanning::cst(&mut Native::new(), &model).expect("the model is restricted");
/// assert_eq!(tree.edges().collect::<Vec<_>>(), [(Vertex(2), Vertex(0)), (Vertex(0), Vertex(1))]);
/// # Ok::<(), pram::model::ModelError>(())
/// ```
pub fn cst<M: Machine>(m: &mut M, model: &CircleTrapezoidModel) -> Option<Forest> {
    let [a, b, c, d] = model.corners();
    let corners = [m.view("a", a), m.view("b", b), m.view("c", c), m.view("d", d)];
    let circumference = model.spans.circumference;
    let links = link(m, corners[0], corners[3], circumference);
    let real = m.phase("edge check", |m| {
        edges_are_real(m, corners, circumference, (links.parents.view(), links.wrapping))
    });
    real.then(|| links.into_forest(&model.spans))
}

/// A spanning forest of arcs or intervals. This is [`cst`], whose edges need no test here.
///
/// ```
/// use pram::machine::Native;
/// use pram::model::ArcModel;
///
/// let intervals = ArcModel::from_intervals(&[[0, 9], [2, 3], [5, 6], [10, 11]])?;
/// assert_eq!(pram::spanning::arc_forest(&mut Native::new(), &intervals).parents_i32(), [-1, 0, 0, -1]);
/// # Ok::<(), pram::model::ModelError>(())
/// ```
pub fn arc_forest<M: Machine>(m: &mut M, model: &ArcModel) -> Forest {
    let (start, end) = (m.view("start", &model.start), m.view("end", &model.end));
    link(m, start, end, model.circumference).into_forest(model)
}

/// CST's forest, on positions.
/// The parents of [`arc_forest`] among the positions, and the number of roots.
pub(super) fn parents_by_position(model: &ArcModel) -> (Vec<u32>, usize) {
    let m = &mut Native::new();
    let (start, end) = (m.view("start", &model.start), m.view("end", &model.end));
    let links = link(m, start, end, model.circumference);
    (links.parents.into_vec(), links.roots)
}

struct Links {
    parents: Array<u32>,
    /// The one shape that can be the parent of an earlier one, by way of its copy.
    wrapping: u32,
    roots: usize,
}

impl Links {
    fn into_forest(self, model: &ArcModel) -> Forest {
        Forest::with_roots(self.parents.into_vec(), self.roots).by_vertex(&model.order)
    }
}

fn link<M: Machine>(m: &mut M, a: View<'_, u32>, d: View<'_, u32>, circumference: u64) -> Links {
    // Steps 1 and 2. `furthest_reach` is the paper's ld, together with its owner.
    let (mut parents, furthest, mut roots) = m.phase("CST: parents", |m| {
        m.running_max("parent", (d, [a]), MaxWithIndex.identity(), |_, _, furthest_reach, [a]| {
            let parent = if furthest_reach.value() >= a { furthest_reach.index() } else { NONE };
            (parent, parent == NONE)
        })
    });
    m.show(&parents, Structure::Tree);

    // The paper sets a copy of every shape one turn to the left. Only the one that reaches furthest matters.
    let copy = turned_back(furthest, circumference);
    if copy.index() != NONE {
        roots -= m.phase("CST: copies", |m| hang_from_copy(m, [a, d], copy, &mut parents));
    }

    // Step 3. With no root the parents close one cycle, through the copy's owner: the paper's s.
    if roots == 0 && !a.is_empty() {
        m.phase("CST: cycle", |m| m.scatter(&mut parents, 1, |_, _| Some((copy.index() as usize, NONE))));
        roots = 1;
    }
    Links { parents, wrapping: copy.index(), roots }
}

/// Gives the copy the shapes that it reaches, if no earlier one reaches as far. Returns how many were roots.
fn hang_from_copy<M: Machine>(
    m: &mut M,
    [a, d]: [View<'_, u32>; 2],
    copy: Indexed,
    parents: &mut Array<u32>,
) -> usize {
    // Starts and reaches both ascend, so those shapes come first, and a binary search counts them.
    let (mut children, mut others) = (0, a.len());
    while children < others {
        let (middle, reach) = (children.midpoint(others), copy.value());
        let parent = m.get(&*parents, middle);
        if m.get(a, middle) <= reach && (parent == NONE || m.get(d, parent as usize) < reach) {
            children = middle + 1;
        } else {
            others = middle;
        }
    }
    let roots = m.reduce("roots", children, Sum, |p, i| u32::from(p.read(&*parents, i) == NONE));
    let owner = m.broadcast("owner of the copy", copy.index(), children);
    m.scatter(parents, children, |p, i| Some((i, p.receive(&owner))));
    roots as usize
}

/// What is left of a reach one turn earlier.
pub(super) fn turned_back(reach: Indexed, circumference: u64) -> Indexed {
    let left = u64::from(reach.value()).checked_sub(circumference);
    left.map_or(MaxWithIndex.identity(), |left| Indexed::new(left as u32, reach.index()))
}
