//! The shapes that may lie in a maximum independent set.
//!
//! On scattered input they are a few in a thousand. Counting the maximum sets among them alone leaves the pass over
//! the whole model a plain sum, which is a third the size of a tally.

use super::patience::levels;
use crate::model::TrapezoidModel;

/// A part of the model with the same maximum independent sets. O(n log n) time, and O(n) on scattered input.
pub(super) fn backbone(model: &TrapezoidModel) -> TrapezoidModel {
    let (levels, height) = levels(model);

    // Walk back from the highest level. A shape stays if one that stayed, a level up, lies right of it on the bottom
    // line.
    let mut furthest_start = vec![0; height + 1];
    furthest_start[height] = u32::MAX;
    let mut kept = Vec::new();
    for (shape, (&level, &d)) in levels.iter().zip(&model.d).enumerate().rev() {
        if d < furthest_start[level as usize + 1] {
            let furthest = &mut furthest_start[level as usize];
            *furthest = model.c[shape].max(*furthest);
            kept.push([model.a[shape], model.b[shape], model.c[shape], d]);
        }
    }
    kept.reverse();
    TrapezoidModel::new(&kept).expect("the rows come from a model")
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The sizes of the longest chains that end at each shape, or that start there, from the definition.
    fn longest(model: &TrapezoidModel, forward: bool) -> Vec<usize> {
        let (n, mut sizes) = (model.len(), vec![0; model.len()]);
        for i in (0..n).map(|step| if forward { step } else { n - 1 - step }) {
            let joins = |&j: &usize| if forward { model.left_of(j, i) } else { model.left_of(i, j) };
            sizes[i] = 1 + (0..n).filter(joins).map(|j| sizes[j]).max().unwrap_or(0);
        }
        sizes
    }

    #[test]
    fn of_a_permutation_exactly_the_shapes_in_a_longest_chain_stay() {
        let scrambled = |i: u64| {
            i.wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(32).wrapping_mul(0xBF58_476D_1CE4_E5B9)
        };
        // The second has many tops in each stretch.
        for value in [&scrambled as &dyn Fn(u64) -> u64, &|i| i % 2 * 2000 + i + scrambled(i) % 8] {
            let model = TrapezoidModel::from_permutation(&Vec::from_iter((0..1500).map(value))).unwrap();
            let (ending, starting) = (longest(&model, true), longest(&model, false));
            let size = *ending.iter().max().unwrap();
            assert_eq!(levels(&model), (ending.iter().map(|&size| size as u32 - 1).collect(), size));
            let critical = ending.iter().zip(&starting).filter(|(x, y)| *x + *y == size + 1);
            assert_eq!(backbone(&model).len(), critical.count());
        }
    }
}
