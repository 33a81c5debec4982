//! Associative operators.

use std::fmt;

use bytemuck::{Pod, Zeroable};

use super::kernels::{self, Kernel};

/// An associative operator with an identity. It need not be commutative.
///
/// For a single use, [`monoid`] makes one from a closure.
pub trait Monoid<T>: Sync {
    /// The value that changes nothing.
    fn identity(&self) -> T;

    /// `left`, then `right`.
    fn combine(&self, left: &T, right: &T) -> T;

    /// The vector form of a built-in operator, which is exact and commutative.
    #[doc(hidden)]
    fn kernel(&self) -> Option<Kernel<T>> {
        None
    }
}

/// The monoid with this identity and this associative operator.
///
/// ```
/// use pram::primitives::{Scan, monoid};
///
/// let join = monoid(String::new(), |left: &String, right: &String| format!("{left}{right}"));
/// let words = ["a", "b", "c"].map(String::from);
/// assert_eq!(Scan::inclusive(join).to_vec(&words), ["a", "ab", "abc"]);
/// ```
pub fn monoid<T: Clone + Sync>(identity: T, combine: impl Fn(&T, &T) -> T + Sync) -> impl Monoid<T> {
    struct Closure<T, F>(T, F);

    impl<T: Clone + Sync, F: Fn(&T, &T) -> T + Sync> Monoid<T> for Closure<T, F> {
        fn identity(&self) -> T {
            self.0.clone()
        }

        #[inline(always)]
        fn combine(&self, left: &T, right: &T) -> T {
            (self.1)(left, right)
        }
    }
    Closure(identity, combine)
}

/// Addition. Integers wrap, in every build.
///
/// Floating-point addition is not quite associative. A sum of n terms is the same for every number of threads,
/// and differs between the two machines by at most 2n · ε · Σ|x|, with ε the type's `EPSILON`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Sum;

/// The smaller number. A NaN is passed over. On `bool` it is "and".
#[derive(Clone, Copy, Debug, Default)]
pub struct Min;

/// The larger number. A NaN is passed over. On `bool` it is "or".
#[derive(Clone, Copy, Debug, Default)]
pub struct Max;

macro_rules! operator {
    ($operator:ty, $item:ty, $identity:expr, $combine:expr $(, $kernel:expr)?) => {
        impl Monoid<$item> for $operator {
            #[inline(always)]
            fn identity(&self) -> $item {
                $identity
            }

            #[inline(always)]
            fn combine(&self, left: &$item, right: &$item) -> $item {
                $combine(*left, *right)
            }

            $(fn kernel(&self) -> Option<Kernel<$item>> {
                Some($kernel)
            })?
        }
    };
}

macro_rules! integers {
    ($($item:ident $(: $kernels:ident)?),*) => {$(
        operator!(Sum, $item, 0, $item::wrapping_add $(, kernels::$kernels::SUM)?);
        operator!(Min, $item, $item::MAX, Ord::min $(, kernels::$kernels::MIN)?);
        operator!(Max, $item, $item::MIN, Ord::max $(, kernels::$kernels::MAX)?);
    )*};
}
integers!(u32: u32s, i32: i32s, u64: u64s, i64: i64s, u8, i8, u16, i16, u128, i128);
#[cfg(target_pointer_width = "64")]
integers!(usize: usizes, isize: isizes);
#[cfg(not(target_pointer_width = "64"))]
integers!(usize, isize);

macro_rules! floats {
    ($($item:ident),*) => {$(
        operator!(Sum, $item, 0.0, std::ops::Add::add);
        operator!(Min, $item, $item::INFINITY, $item::min);
        operator!(Max, $item, $item::NEG_INFINITY, $item::max);
    )*};
}
floats!(f32, f64);

operator!(Min, bool, true, std::ops::BitAnd::bitand);
operator!(Max, bool, false, std::ops::BitOr::bitor);

/// A value and the index that it came from, in one word: the value, above the complement of the index.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Pod, Zeroable)]
#[repr(transparent)]
pub struct Indexed(pub(super) u64);

impl Indexed {
    /// The pair.
    #[inline(always)]
    pub const fn new(value: u32, index: u32) -> Self {
        // With the index inverted, the largest word has the largest value and then the lowest index.
        Self((value as u64) << 32 | !index as u64)
    }

    /// The value.
    #[inline(always)]
    pub const fn value(self) -> u32 {
        (self.0 >> 32) as u32
    }

    /// The index.
    #[inline(always)]
    pub const fn index(self) -> u32 {
        !self.0 as u32
    }
}

impl fmt::Debug for Indexed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}@{}", self.value(), self.index())
    }
}

/// The [`Indexed`] with the larger value, and of equal values the lower index. The identity has the value 0
/// and the index `u32::MAX`. For the smallest value, invert the values.
///
/// ```
/// use pram::primitives::{Indexed, MaxWithIndex, reduce};
///
/// let x = [3, 9, 4, 9];
/// assert_eq!(reduce(4, MaxWithIndex, |i| Indexed::new(x[i], i as u32)), Indexed::new(9, 1));
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct MaxWithIndex;

operator!(
    MaxWithIndex,
    Indexed,
    Indexed(0),
    |x: Indexed, y: Indexed| Indexed(x.0.max(y.0)),
    kernels::MAX_WITH_INDEX
);

/// Restarts a monoid at every item whose flag is set, which makes a scan segmented.
///
/// [`Scan::segmented`](super::Scan::segmented) is the plain way to use it on slices.
#[derive(Clone, Copy, Debug, Default)]
pub struct Segmented<O>(pub O);

impl<T: Clone, O: Monoid<T>> Monoid<(bool, T)> for Segmented<O> {
    fn identity(&self) -> (bool, T) {
        (false, self.0.identity())
    }

    #[inline(always)]
    fn combine(&self, left: &(bool, T), right: &(bool, T)) -> (bool, T) {
        if right.0 { right.clone() } else { (left.0, self.0.combine(&left.1, &right.1)) }
    }
}
