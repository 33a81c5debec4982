//! Whether edges are real.

use std::hint::black_box;

use pram::model::Vertex;

use super::tasks::{TASK, share};

pub(crate) type Edge = (Vertex, Vertex);

/// Scattered cells are fetched this many at a time, in a loop with no branch on them, so that the cache misses
/// overlap.
pub(crate) const BATCH: usize = 256;

/// The place of the first edge that names no row, or whose rows do not `meet`.
pub(crate) fn first_unreal<const N: usize>(
    rows: &[[i64; N]],
    edges: &[Edge],
    meet: impl Fn(Edge, [i64; N], [i64; N]) -> bool + Sync,
) -> Option<usize> {
    let is_real = |&(u, v): &Edge| match (rows.get(u.index()), rows.get(v.index())) {
        (Some(&s), Some(&t)) => meet((u, v), s, t),
        _ => false,
    };
    // A row may lie across two cache lines.
    let touch = |vertex: Vertex| rows.get(vertex.index()).map_or(0, |row| row[0] ^ row[N - 1]);
    let is_sound = |batch: &[Edge]| {
        black_box(batch.iter().fold(0, |all, &(u, v)| all ^ touch(u) ^ touch(v)));
        batch.iter().all(is_real)
    };
    let start = TASK
        * share(edges.chunks(TASK), |task| task.chunks(BATCH).all(is_sound))
            .iter()
            .position(|sound| !sound)?;
    (start..edges.len()).find(|&place| !is_real(&edges[place]))
}
