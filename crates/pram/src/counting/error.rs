//! Why a count or a heaviest set was refused.

use super::MAX_MODULUS;
use crate::model::Vertex;

/// Why [`count`](super::count()) gives no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CountError {
    /// The modulus is below 2 or above [`MAX_MODULUS`].
    #[error("the modulus {modulus} is not between 2 and 2^63 = {MAX_MODULUS}")]
    Modulus {
        /// The modulus given.
        modulus: u64,
    },
    /// An exact count would take more work than [`CountOptions::limit`](super::CountOptions::limit) allows.
    /// A modular or approximate count has no limit.
    #[error(
        "an exact count of about {digits} digits needs {:.1e} units of work, over the limit of {:.1e}",
        *work as f64,
        *limit as f64
    )]
    TooLarge {
        /// About how many decimal digits the number of independent sets has.
        digits: u64,
        /// The work needed, in the units of [`EXACT_WORK_LIMIT`](super::EXACT_WORK_LIMIT).
        work: u64,
        /// The limit in force.
        limit: u64,
    },
    /// The variant asked for does not take so wide a model.
    #[error(transparent)]
    TooWide(#[from] TooWide),
}

/// Why weights give no heaviest independent set or lightest cover.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum WeightError {
    /// There is not one weight for each shape.
    #[error("there are {weights} weights for {shapes} shapes")]
    Length {
        /// The number of weights given.
        weights: usize,
        /// The number of shapes in the model.
        shapes: usize,
    },
    /// A weight is infinite or NaN.
    #[error("the weight in row {vertex} is not a finite number")]
    NotFinite {
        /// The first such vertex.
        vertex: Vertex,
    },
    /// The weight of the heaviest independent set, or of the cover asked for, does not fit the weights' type.
    #[error("the total weight overflows 64 bits")]
    Overflow,
    /// The variant asked for does not take so wide a model.
    #[error(transparent)]
    TooWide(#[from] TooWide),
}

/// A model that [`Variant::Transfer`](super::Variant::Transfer) does not take.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("its width is {width}, which is too wide for transfer, though not for sweep or wavefront")]
#[non_exhaustive]
pub struct TooWide {
    /// With the shapes in order along the top line, the most that lie before some place and meet a shape after it.
    pub width: usize,
}
