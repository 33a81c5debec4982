//! Colourings, cut vertices and bridges, and independent sets on a circle. No function builds a model's edges.
//!
//! | function | takes | answer |
//! | --- | --- | --- |
//! | [`color_intervals`], a PRAM program | intervals | the fewest colours, and a clique that proves it |
//! | [`color_trapezoids`] | trapezoids or a permutation | the same |
//! | [`tarjan_vishkin`], a PRAM program | a list of edges | the cut vertices and the bridges |
//! | [`hopcroft_tarjan`] | a graph | the same |
//! | [`edge_list_cuts`] | a list of edges | the same, by the faster of those two |
//! | [`trapezoid_cuts`] | trapezoids, intervals or a permutation | the same |
//! | [`count_arcs`] | arcs | how many independent sets there are |
//! | [`heaviest_on_circle`], [`lightest_cover_on_circle`] | arcs or circle trapezoids | the set and its weight |

mod circles;
mod color;
mod cuts;

pub use circles::{
    CIRCLE_WORK_LIMIT, Circle, CircleError, CircleOptions, count_arcs, heaviest_on_circle,
    lightest_cover_on_circle,
};
pub use color::{Coloring, color_intervals, color_trapezoids};
pub(crate) use cuts::search_for_cuts;
pub use cuts::{Cuts, edge_list_cuts, hopcroft_tarjan, tarjan_vishkin, trapezoid_cuts};
