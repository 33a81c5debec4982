//! Inputs, sequential twins and checkers for the textbook algorithms of [`pram::classics`].

pub(crate) mod course;
pub mod inputs;
pub mod sequential;

use crate::Refutation;
use crate::runner::ensure;

/// Checks that each vertex's label is a vertex of its component, and the same for all of that component.
pub fn check_component_labels(n: usize, edges: &[[u32; 2]], labels: &[u32]) -> Result<(), Refutation> {
    ensure!(labels.len() == n, "{} labels for {n} vertices", labels.len());
    check_ends(n, edges)?;
    let smallest = sequential::components(n, edges);
    for (v, &label) in labels.iter().enumerate() {
        ensure!(smallest.get(label as usize) == Some(&smallest[v]), "{label} is not in the component of {v}");
        ensure!(
            label == labels[smallest[v] as usize],
            "{v} and {} are connected but labelled apart",
            smallest[v]
        );
    }
    Ok(())
}

/// Checks that no two chosen vertices are adjacent, and that every other vertex has a chosen neighbour.
pub fn check_maximal_independent_set(
    n: usize,
    edges: &[[u32; 2]],
    chosen: &[bool],
) -> Result<(), Refutation> {
    ensure!(chosen.len() == n, "{} answers for {n} vertices", chosen.len());
    check_ends(n, edges)?;
    let mut covered = chosen.to_vec();
    for [u, v] in edges.iter().map(|edge| edge.map(|end| end as usize)).filter(|[u, v]| u != v) {
        ensure!(!(chosen[u] && chosen[v]), "{u} and {v} are adjacent and both chosen");
        covered[u] |= chosen[v];
        covered[v] |= chosen[u];
    }
    covered
        .iter()
        .position(|&covered| !covered)
        .map_or(Ok(()), |v| Err(Refutation(format!("{v} could be added"))))
}

fn check_ends(n: usize, edges: &[[u32; 2]]) -> Result<(), Refutation> {
    let outside = edges.as_flattened().iter().find(|&&end| end as usize >= n);
    outside.map_or(Ok(()), |end| Err(Refutation(format!("an edge ends at {end}, which is no vertex"))))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// 0 – 1 – 2, and 3 alone.
    const PATH: &[[u32; 2]] = &[[0, 1], [2, 1], [3, 3]];

    #[test]
    fn wrong_labels_are_refuted() {
        assert_eq!(check_component_labels(4, PATH, &[2, 2, 2, 3]), Ok(()));
        for wrong in [&[0, 0, 2, 3][..], &[0, 0, 0, 0], &[3, 3, 3, 0], &[0, 0, 0, 4], &[0, 0, 0]] {
            assert!(check_component_labels(4, PATH, wrong).is_err(), "{wrong:?}");
        }
    }

    #[test]
    fn an_edge_that_leaves_the_graph_is_refuted() {
        assert!(check_component_labels(3, PATH, &[0; 3]).is_err());
        assert!(check_maximal_independent_set(3, PATH, &[true, false, true]).is_err());
    }

    #[test]
    #[should_panic = "cycle"]
    fn parents_that_close_a_cycle_are_refused() {
        sequential::roots(&[1, 0]);
    }

    #[test]
    fn only_the_maximal_independent_sets_pass() {
        let passes = |set: &u32| {
            check_maximal_independent_set(4, PATH, &[0, 1, 2, 3].map(|v| set >> v & 1 == 1)).is_ok()
        };
        assert_eq!((0..16).filter(passes).collect::<Vec<_>>(), [0b1010, 0b1101]);
    }
}
