//! The fastest right answer for a circle trapezoid model.

use super::{Forest, cst, sector_forest};
use crate::machine::Native;
use crate::model::CircleTrapezoidModel;

/// The algorithm that gave [`circle_trapezoid_forest`]'s answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Route {
    /// [`cst`].
    Cst,
    /// [`general_forest_sequential`](super::general_forest_sequential), which is never chosen: the parallel
    /// algorithm is as fast on one thread.
    Sweep,
    /// [`sector_forest`].
    Sectors,
}

impl Route {
    /// `cst`, `sweep` or `sectors`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Cst => "cst",
            Self::Sweep => "sweep",
            Self::Sectors => "sectors",
        }
    }
}

/// A spanning forest of any circle trapezoid model: [`cst`]'s if its edges are real, and otherwise
/// [`sector_forest`]'s.
///
/// ```
/// use pram::model::CircleTrapezoidModel;
/// use pram::spanning::{Route, circle_trapezoid_forest};
///
/// // Each shape lies in the other's inner gap, which CST cannot see.
/// let (forest, route) = circle_trapezoid_forest(&CircleTrapezoidModel::new(&[[4, 5, 2, 3], [8, 1, 6, 7]])?);
/// assert_eq!((forest.tree_count(), route), (2, Route::Sectors));
/// # Ok::<(), pram::model::ModelError>(())
/// ```
pub fn circle_trapezoid_forest(model: &CircleTrapezoidModel) -> (Forest, Route) {
    match cst(&mut Native::new(), model) {
        Some(forest) => (forest, Route::Cst),
        None => (sector_forest(model), Route::Sectors),
    }
}
