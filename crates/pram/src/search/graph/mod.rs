//! Searches of explicit, complemented and partially complemented graphs.
//!
//! All take time linear in what is stored, however many arcs the complemented lists stand for.

mod biconnected;
mod depth_first;
mod giant;
mod low_points;
mod strong;
#[cfg(test)]
mod tests;
mod unvisited;
mod walk;

pub use biconnected::is_biconnected;
pub use depth_first::depth_first;
pub use giant::strong_components_parallel;
pub(crate) use strong::StrongSearch;
pub use strong::strong_components;
