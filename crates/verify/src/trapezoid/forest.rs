//! The spanning forest checker.

use std::hint::black_box;
use std::sync::atomic::AtomicI64;
use std::sync::atomic::Ordering::Relaxed;

use pram::model::Vertex;

use super::rows::{BATCH, EMPTY_HULL, Row, check_edges, hull, left_of};
use crate::Refutation;
use crate::runner::ensure;
use crate::spanning::order::{Placed, visit_in_order};
use crate::spanning::tasks::{TASK, share, table};
use crate::spanning::trees::{Numbered, Trees};

/// Checks that `edges`, in any order and direction, are a spanning forest of the rows' graph. O(n log n) work, on
/// the current rayon pool.
///
/// The edges must be real and close no cycle. Two connected sets of trapezoids with no edge between them lie
/// one wholly left of the other, so the forest spans exactly when its trees' hulls are apart.
pub fn check_spanning_forest(rows: &[[i64; 4]], edges: &[(Vertex, Vertex)]) -> Result<(), Refutation> {
    check_edges(rows, edges)?;
    let trees =
        Trees::new(rows.len(), edges).map_err(|(u, v)| Refutation(format!("edge {u}-{v} closes a cycle")))?;
    if edges.len() + 1 == rows.len() {
        return Ok(());
    }
    let trees = trees.numbered();
    let hulls = hulls(rows, &trees);
    let tree = |tree: usize| Tree {
        hull: hulls[tree].each_ref().map(|corner| corner.load(Relaxed)),
        member: trees.smallest[tree],
    };
    let ends = |stretch: &[Tree]| apart(stretch).map(|()| [stretch[0], stretch[stretch.len() - 1]]);
    let stretches = visit_in_order(hulls.len(), |range| range.map(tree).collect(), ends);
    let stretches: Vec<_> = stretches.into_iter().collect::<Result<_, _>>()?;
    stretches.windows(2).try_for_each(|pair| apart(&[pair[0][1], pair[1][0]]))
}

#[derive(Clone, Copy)]
struct Tree {
    hull: Row,
    member: u32,
}

impl Placed for Tree {
    fn at(&self) -> i64 {
        self.hull[0]
    }

    fn source(&self) -> u32 {
        self.member
    }
}

/// Checks that each tree lies wholly left of the next.
fn apart(trees: &[Tree]) -> Result<(), Refutation> {
    for pair in trees.windows(2) {
        let (u, v) = (pair[0].member, pair[1].member);
        ensure!(
            left_of(pair[0].hull, pair[1].hull),
            "{u} and {v} are in one component but in different trees"
        );
    }
    Ok(())
}

/// Each tree's hull.
fn hulls(rows: &[Row], trees: &Numbered) -> Vec<[AtomicI64; 4]> {
    let hulls = table(trees.smallest.len(), |tree| rows[trees.smallest[tree] as usize]);
    let hulls = Vec::from_iter(hulls.into_iter().map(|hull| hull.map(AtomicI64::new)));
    let widen = |tree: u32, by: Row| {
        for (corners, [left, right]) in hulls[tree as usize].as_chunks::<2>().0.iter().zip(by.as_chunks().0) {
            if *left < corners[0].load(Relaxed) {
                corners[0].fetch_min(*left, Relaxed);
            }
            if *right > corners[1].load(Relaxed) {
                corners[1].fetch_max(*right, Relaxed);
            }
        }
    };
    // A hull may lie across two cache lines.
    let touch = |tree: u32| hulls[tree as usize][0].load(Relaxed) ^ hulls[tree as usize][3].load(Relaxed);
    share(rows.chunks(TASK).zip(trees.tree_of.chunks(TASK)), |(rows, tree_of)| {
        // Neighbouring rows of one tree are taken together, or all threads would contend for a large tree's hull.
        let (mut current, mut gathered) = (tree_of[0], EMPTY_HULL);
        for (rows, tree_of) in rows.chunks(BATCH).zip(tree_of.chunks(BATCH)) {
            black_box(tree_of.iter().fold(0, |all, &tree| all ^ touch(tree)));
            for (&row, &tree) in rows.iter().zip(tree_of) {
                if tree != current {
                    widen(current, gathered);
                    (current, gathered) = (tree, EMPTY_HULL);
                }
                gathered = hull(gathered, row);
            }
        }
        widen(current, gathered);
    });
    hulls
}
