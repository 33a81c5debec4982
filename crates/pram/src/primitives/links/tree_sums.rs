//! Sums over the subtrees and the root paths of a forest, by its Euler tour.

use std::sync::atomic::Ordering::Relaxed;

use super::chains::stack_by_owner;
use super::lists::{END, Node, Sums};
use crate::primitives::blocks;

/// What [`tree_sums`] finds for one node. The sums wrap round at 2³².
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct TreeSums {
    /// The weight of its ancestors, without itself: its depth, when every weight is 1.
    pub above: u32,
    /// The weight of its subtree, with itself: that subtree's size, when every weight is 1.
    pub below: u32,
}

/// For each node of a forest, the sums of `weight` over its ancestors and over its subtree. A root's parent is itself
/// or `u32::MAX`.
///
/// O(n) work, however deep the trees are. From Tarjan and Vishkin, "An Efficient Parallel Biconnectivity Algorithm".
///
/// Panics if a parent is out of range or the parents close a cycle.
///
/// ```
/// // 0 has the children 1 and 2, and 2 has the child 3.
/// let sums = pram::primitives::tree_sums(&[0, 0, 0, 2], |_| 1);
/// assert!(sums.iter().map(|sums| (sums.above, sums.below)).eq([(0, 4), (1, 1), (1, 2), (2, 1)]));
/// ```
pub fn tree_sums(parents: &[u32], weight: impl Fn(usize) -> u32 + Sync) -> Vec<TreeSums> {
    super::assert_few_enough(parents.len());
    // The tour enters node v at 2v and leaves it at 2v + 1. One sum takes the entries, and the other the exits.
    let tour = blocks::tabulate(parents.len(), |node| {
        let weight = weight(node);
        [Node::new(END, [weight, 0]), Node::new(END, [0, weight])]
    });
    along(parents, tour)
}

/// Links the tour and sums along it.
fn along(parents: &[u32], tour: Vec<[Node<2>; 2]>) -> Vec<TreeSums> {
    let len = parents.len();
    // The roots are the children of one more node, so that the whole forest has one tour.
    let parent = |node: usize| match parents[node] {
        parent if parent == u32::MAX || parent as usize == node => len as u32,
        parent if (parent as usize) < len => parent,
        parent => panic!("node {node} has the parent {parent}, and there are {len} nodes"),
    };
    let first_children = stack_by_owner(len + 1, len, parent, |child, sibling| {
        let parent = parent(child as usize);
        let upwards = if parent as usize == len { END } else { 2 * parent + 1 };
        tour[child as usize][1].link.store(if sibling == END { upwards } else { 2 * sibling }, Relaxed);
    });
    blocks::for_each(len, &|block| {
        for node in block {
            let child = first_children[node].load(Relaxed);
            tour[node][0].link.store(if child == END { 2 * node as u32 + 1 } else { 2 * child }, Relaxed);
        }
    });
    drop(first_children);

    let sums = Sums::of(tour.into_flattened());
    blocks::tabulate(len, |node| {
        let ([entries, exits], [later_entries, _]) = (sums.from(2 * node), sums.from(2 * node + 1));
        // From a node's entry on, the tour leaves without entering exactly its ancestors.
        TreeSums { above: exits.wrapping_sub(entries), below: entries.wrapping_sub(later_entries) }
    })
}
