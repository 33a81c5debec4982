//! The algorithms by name, and the automatic choice between them.

use std::fmt;

use super::wavefront;
use crate::model::TrapezoidModel;

/// Up to this many shapes, comparing all pairs beats setting up a tree (`cargo bench --bench counting -- auto`).
const QUADRATIC_UP_TO: usize = 32;

/// The wavefront does about this many times the work of a one-way sweep (the same benchmark).
const WAVEFRONT_OVERHEAD: f64 = 2.0;

/// Which algorithm evaluates the recurrence.
///
/// ```
/// use pram::counting::Variant;
///
/// assert_eq!(Variant::default().name(), "auto");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Variant {
    /// The fastest for the input and the number of threads. An answer names the one that ran.
    #[default]
    Auto,
    /// As [`Auto`](Self::Auto), but never a sequential baseline, however small the input.
    Parallel,
    /// The paper's sequential O(n log n) sweep with a Fenwick tree.
    Fenwick,
    /// The sequential O(n²) recurrence.
    Quadratic,
    /// The EREW PRAM algorithm, made of sorts and scans: see [`pram_evaluate`](super::pram_evaluate).
    Pram,
    /// A sweep with a wide prefix tree and vector updates, from both ends at once where the semiring allows.
    Sweep,
    /// A wavefront over a grid of bands, for many cores.
    Wavefront,
    /// A product of transfer matrices, for long thin models: see [`transfer_evaluate`](super::transfer_evaluate).
    ///
    /// It refuses a model of more than 4,096 shapes if most of them lie in one wide stretch. Where a function cannot
    /// refuse, and for weights that are floats, the sweep runs in its place and the answer says so.
    Transfer,
}

impl Variant {
    /// Every variant.
    pub const ALL: &[Self] = &[
        Self::Auto,
        Self::Parallel,
        Self::Fenwick,
        Self::Quadratic,
        Self::Pram,
        Self::Sweep,
        Self::Wavefront,
        Self::Transfer,
    ];

    /// The name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Parallel => "parallel",
            Self::Fenwick => "fenwick",
            Self::Quadratic => "quadratic",
            Self::Pram => "pram",
            Self::Sweep => "sweep",
            Self::Wavefront => "wavefront",
            Self::Transfer => "transfer",
        }
    }

    /// One line on what the variant is.
    pub fn about(self) -> &'static str {
        match self {
            Self::Auto => "The fastest for the input and the number of threads",
            Self::Parallel => "The fastest of transfer, sweep and wavefront",
            Self::Fenwick => "The paper's sequential O(n log n) sweep with a Fenwick tree",
            Self::Quadratic => "The sequential O(n²) recurrence",
            Self::Pram => "The EREW PRAM algorithm, made of sorts and scans",
            Self::Sweep => "A vectorised sweep, from both ends at once when counting",
            Self::Wavefront => "A vectorised wavefront over a grid, for many cores",
            Self::Transfer => "A product of transfer matrices, for long thin models",
        }
    }

    pub(super) fn is_sequential(self) -> bool {
        matches!(self, Self::Fenwick | Self::Quadratic)
    }

    /// The algorithm to run where there is no [`Plan`](super::transfer::Plan). `sweep_threads` is how many threads the sweep could keep busy on this job.
    pub(super) fn resolve(self, model: &TrapezoidModel, sweep_threads: usize) -> Self {
        match self {
            Self::Auto if model.len() <= QUADRATIC_UP_TO => Self::Quadratic,
            Self::Auto | Self::Parallel => {
                let to_beat = sweep_threads as f64 * WAVEFRONT_OVERHEAD;
                let wins = model.len() >= wavefront::PARALLEL_FROM
                    && rayon::current_num_threads() as f64 > to_beat
                    && wavefront::estimated_parallelism(model) > to_beat;
                if wins { Self::Wavefront } else { Self::Sweep }
            }
            named => named,
        }
    }
}

impl fmt::Display for Variant {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
