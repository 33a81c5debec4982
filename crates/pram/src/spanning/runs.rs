//! The components of arcs, which are runs of the arcs in order of their starts.

use std::sync::atomic::Ordering::Relaxed;

use super::Components;
use super::cst::parents_by_position;
use crate::memory;
use crate::model::{ArcModel, NONE};
use crate::primitives::{Scan, Sum, blocks, broadcast, writes};

/// The connected components of arcs or intervals.
///
/// They are those of [`arc_forest`](super::arc_forest). Each root of that forest starts a run, so no tree is walked,
/// and only the last pass goes to memory at random.
///
/// - **Model:** multicore.
/// - **Work:** O(n).
/// - **Space:** O(n).
///
/// ```
/// let model = pram::model::ArcModel::from_intervals(&[[8, 9], [1, 4], [3, 6]])?;
/// assert_eq!(pram::spanning::arc_components(&model).labels(), [0, 1, 1]);
/// # Ok::<(), pram::model::ModelError>(())
/// ```
pub fn arc_components(model: &ArcModel) -> Components {
    let (n, (parents, count)) = (model.len(), parents_by_position(model));
    if count <= 1 {
        return Components::new(memory::zeroed(n), count);
    }
    // The arcs before the first root hang from one that wraps, which is in the last run.
    let (runs, _) = Scan::inclusive(Sum).map(
        n,
        |position| u32::from(parents[position] == NONE),
        |_, roots: u32| roots.checked_sub(1).unwrap_or(count as u32 - 1),
    );
    drop(parents);
    let vertex = |position| model.order.vertex(position).0;

    let mut smallest = broadcast(NONE, count);
    let shared = memory::atomic(&mut smallest);
    blocks::for_each(n, &|block| {
        // Only a block's first and last runs can have arcs in other blocks.
        let (ends, mut least) = ([runs[block.start], runs[block.end - 1]], NONE);
        for position in block.clone() {
            let (run, goes_on) =
                (runs[position], position + 1 < block.end && runs[position + 1] == runs[position]);
            least = least.min(vertex(position));
            if !ends.contains(&run) && run as usize + 1 < count {
                shared[run as usize].store(least, Relaxed);
            } else if !goes_on {
                shared[run as usize].fetch_min(least, Relaxed);
            }
            least = std::hint::select_unpredictable(goes_on, least, NONE);
        }
    });

    let numbers = ranks(&smallest, n);
    let labels = writes::permute(n, |position| (vertex(position) as usize, numbers[runs[position] as usize]));
    Components::new(labels, count)
}

/// For each of some distinct `values` below `bound`, how many of them are smaller.
fn ranks(values: &[u32], bound: usize) -> Vec<u32> {
    let mut present = memory::zeroed(bound.div_ceil(32));
    let shared = memory::atomic(&mut present);
    blocks::for_each(values.len(), &|block| {
        for &value in &values[block] {
            shared[value as usize / 32].fetch_or(1 << (value % 32), Relaxed);
        }
    });
    let (words, _) = Scan::exclusive(Sum).map(
        present.len(),
        |word| present[word].count_ones(),
        |word, before| [present[word], before],
    );
    blocks::tabulate(values.len(), |at| {
        let [bits, before] = words[values[at] as usize / 32];
        before + (bits & !(u32::MAX << (values[at] % 32))).count_ones()
    })
}
