//! The fewest colours that give neighbours different ones.

mod intervals;
mod ranks;
mod trapezoids;

pub use intervals::color_intervals;
pub use trapezoids::color_trapezoids;

use crate::model::Vertex;

/// A colouring with the fewest colours, and the proof of that.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Coloring {
    /// Each vertex's colour, from 0. Neighbours have different colours.
    pub colors: Vec<u32>,
    /// As many mutual neighbours as there are colours, in the order of their left ends.
    pub clique: Vec<Vertex>,
}
