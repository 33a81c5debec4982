//! The roots of a forest, by pointer jumping.

use super::doublings;
use crate::machine::{Array, Machine, Structure, View};

/// The root above each node of a forest in which a root is its own parent. In each round every node moves its
/// pointer to its target's target, which doubles how far it reaches.
///
/// CREW, O(n log n) work, O(log n) depth, O(n) space. From Wyllie, *The Complexity of Parallel Computations*.
/// If a parent is out of range or the parents close a longer cycle, it panics or the result means nothing.
///
/// ```
/// # use pram::{classics::pointer_jumping, machine::{Machine, Native}};
/// let m = &mut Native::new();
/// let parent = m.view("parent", &[0, 0, 1, 4, 4]); // 0 ← 1 ← 2    3 → 4
/// assert_eq!(pointer_jumping(m, parent).into_vec(), [0, 0, 0, 4, 4]);
/// ```
pub fn pointer_jumping<M: Machine>(m: &mut M, parent: View<'_, u32>) -> Array<u32> {
    let mut above = m.pardo("above", parent.len(), |p, v| p.read(parent, v));
    m.show(parent, Structure::Tree);
    m.show(&above, Structure::Tree);
    for _ in doublings(parent.len()) {
        above = jump(m, "above", above.view());
    }
    above
}

/// Each node's target's target.
pub(super) fn jump<M: Machine>(m: &mut M, name: &'static str, target: View<'_, u32>) -> Array<u32> {
    m.pardo(name, target.len(), move |p, v| p.read(target, p.read(target, v) as usize))
}
