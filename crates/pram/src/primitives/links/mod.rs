//! Primitives on linked data: lists, rooted trees and edges.
//!
//! Following a link is a cache miss, so each of these keeps many misses in flight on every thread.

mod chains;
mod forest;
mod giant;
mod labels;
mod lists;
mod rooting;
mod sets;
mod tree_sums;

pub use forest::spanning_forest;
pub use labels::component_labels;
pub use lists::rank_lists;
pub use tree_sums::{TreeSums, tree_sums};

/// The most nodes that a primitive on links takes: two places on a tour for each still leave a spare bit.
const MAX_NODES: usize = (1 << 30) - 1;

#[track_caller]
fn assert_few_enough(nodes: usize) {
    assert!(nodes <= MAX_NODES, "{nodes} nodes are more than the limit of {MAX_NODES}");
}
