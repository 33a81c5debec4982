//! What to count, and how.

use std::fmt;

use crate::counting::Variant;

/// The largest modulus: 2^63.
pub const MAX_MODULUS: u64 = 1 << 63;

/// The most work that an exact count may take unless [`CountOptions::limit`] says otherwise: 10^12 units, which
/// is a few minutes of one core.
///
/// The work is that of the route that would run, and a unit is about one shape times one bit of the count:
///
/// - In passes, it is the shapes times the bits, summed over the pieces of the model that are counted apart. A
///   polynomial multiplies it by the independence number, and is not counted in pieces.
/// - In a tree of transfer matrices, it is about `w³ k log k log n / 3` for `k` bits and cuts of width `w - 1`. A polynomial's
///   `k` is the length of all its coefficients.
/// - Without a polynomial, the sequential variants hold a big integer for each shape and do not split the model; their
///   work is multiplied by 32, which keeps the integers within about 4 GB. So is that of a wide stretch in a tree.
pub const EXACT_WORK_LIMIT: u64 = 1_000_000_000_000;

/// The numbers to count in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Precision {
    /// Every digit.
    #[default]
    Exact,
    /// The remainder modulo any number from 2 to [`MAX_MODULUS`], prime or not.
    Modulo(u64),
    /// The [`Magnitude`](crate::counting::Magnitude).
    Approximate,
}

/// The settings of a [`count`](super::count()). The default is exact, automatic, and without the polynomial.
#[derive(Clone, Copy)]
#[must_use]
pub struct CountOptions<'a> {
    pub(super) precision: Precision,
    pub(super) variant: Variant,
    pub(super) polynomial: bool,
    pub(super) limit: u64,
    pub(super) progress: Option<&'a (dyn Fn(u64, u64) + Sync)>,
}

impl<'a> CountOptions<'a> {
    /// The default settings.
    pub fn new() -> Self {
        Self {
            precision: Precision::Exact,
            variant: Variant::Auto,
            polynomial: false,
            limit: EXACT_WORK_LIMIT,
            progress: None,
        }
    }

    /// Chooses the numbers to count in.
    pub fn precision(self, precision: Precision) -> Self {
        Self { precision, ..self }
    }

    /// Chooses the algorithm.
    pub fn variant(self, variant: Variant) -> Self {
        Self { variant, ..self }
    }

    /// Whether to count the sets of each size too. On a wide model that takes one more pass for every eight sizes.
    pub fn polynomial(self, polynomial: bool) -> Self {
        Self { polynomial, ..self }
    }

    /// Replaces [`EXACT_WORK_LIMIT`].
    pub fn limit(self, limit: u64) -> Self {
        Self { limit, ..self }
    }

    /// Has an exact count, or any polynomial, call `progress(done, total)` as it goes.
    ///
    /// Calls come from any worker, one at a time. `total` stays the same, and `done` rises from 0 to `total`.
    /// Other workers wait for a call, so it must not use rayon.
    pub fn progress(self, progress: &'a (dyn Fn(u64, u64) + Sync)) -> Self {
        Self { progress: Some(progress), ..self }
    }
}

impl Default for CountOptions<'_> {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for CountOptions<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("CountOptions")
            .field("precision", &self.precision)
            .field("variant", &self.variant)
            .field("polynomial", &self.polynomial)
            .field("limit", &self.limit)
            .finish_non_exhaustive()
    }
}
