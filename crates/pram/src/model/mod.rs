//! Validated, ranked models and graphs.
//!
//! A model is built from rows of raw [`Coordinate`]s. Row `i` is [`Vertex`] `i` in every answer, whatever
//! order the model keeps inside. Shapes are closed: touching is meeting.

mod arc;
mod circle;
mod error;
mod gaps;
pub mod graph;
mod order;
mod rank_set;
mod trapezoid;
mod trapezoid_corners;
mod trapezoid_edges;
mod unroll;
mod vertex;

pub use arc::ArcModel;
pub use circle::CircleTrapezoidModel;
pub use error::{MAX_SHAPES, ModelError};
pub(crate) use order::Order;
pub use trapezoid::TrapezoidModel;
pub(crate) use trapezoid_corners::ascending;
pub use vertex::Vertex;

pub use crate::primitives::Coordinate;
pub(crate) use crate::primitives::NONE;
