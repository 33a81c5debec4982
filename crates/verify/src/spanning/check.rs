//! The forest checker for shapes on a circle.

use pram::model::Vertex;

use super::edges::{Edge, first_unreal};
use super::meeting::meeting;
use super::trees::Trees;
use crate::Refutation;
use crate::geometry::{arcs_meet, circle_trapezoids_meet};
use crate::runner::ensure;

/// Checks that `edges`, in any order and direction, are a spanning forest of the rows' graph. O(n log n) work, on
/// the current rayon pool.
///
/// The edges must be real and close no cycle. The forest then spans exactly when no two of its trees meet:
/// their arcs do not overlap, and their corners do not interleave.
pub fn check_circle_trapezoid_forest(
    rows: &[[i64; 4]],
    edges: &[(Vertex, Vertex)],
) -> Result<(), Refutation> {
    check(rows, edges, circle_trapezoids_meet)
}

/// [`check_circle_trapezoid_forest`] for arcs or intervals.
pub fn check_arc_forest(rows: &[[i64; 2]], edges: &[(Vertex, Vertex)]) -> Result<(), Refutation> {
    check(rows, edges, arcs_meet)
}

fn check<const N: usize>(
    rows: &[[i64; N]],
    edges: &[Edge],
    meet: impl Fn([i64; N], [i64; N]) -> bool + Sync,
) -> Result<(), Refutation> {
    let unreal = first_unreal(rows, edges, |_, s, t| meet(s, t));
    let (real, rest) = edges.split_at(unreal.unwrap_or(edges.len()));
    let trees =
        Trees::new(rows.len(), real).map_err(|(u, v)| Refutation(format!("edge {u}-{v} closes a cycle")))?;
    if let Some(&(u, v)) = rest.first() {
        ensure!(u.max(v).index() < rows.len(), "edge {u}-{v} has an end that is not a vertex");
        return Err(Refutation(format!("{u}-{v} is not an edge")));
    }
    if edges.len() + 1 >= rows.len() {
        return Ok(());
    }
    let trees = trees.numbered();
    meeting(rows, &trees).map_err(|pair| {
        let [u, v] = pair.map(|tree| trees.smallest[tree as usize]);
        Refutation(format!("{u} and {v} are in one component but in different trees"))
    })
}
