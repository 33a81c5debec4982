//! Raw coordinates, of which only the order matters.

use std::fmt::Debug;

/// A number that can place a corner or serve as a sort key: an integer of up to 64 bits, or a float.
#[expect(private_bounds, reason = "sealed, so that wider numbers can be added")]
pub trait Coordinate: Copy + Debug + PartialEq + Send + Sync + 'static + Keyed {}

pub(crate) trait Keyed: Copy {
    /// An unsigned integer that orders as the number does.
    fn key(self) -> u64;

    /// Whether the number has a place in the order, which NaN has not.
    fn is_ordered(self) -> bool {
        true
    }
}

macro_rules! integer_coordinates {
    ($($integer:ty),*) => {$(
        impl Coordinate for $integer {}

        impl Keyed for $integer {
            #[inline]
            fn key(self) -> u64 {
                self.abs_diff(<$integer>::MIN) as u64
            }
        }
    )*};
}
integer_coordinates!(u8, u16, u32, u64, usize, i8, i16, i32, i64, isize);

impl Coordinate for f64 {}

impl Keyed for f64 {
    #[inline]
    fn key(self) -> u64 {
        // Adding zero turns -0 into +0, which must tie with it.
        let bits = (self + 0.0).to_bits();
        if bits >> 63 == 0 { bits | 1 << 63 } else { !bits }
    }

    #[inline]
    fn is_ordered(self) -> bool {
        !self.is_nan()
    }
}

impl Coordinate for f32 {}

impl Keyed for f32 {
    #[inline]
    fn key(self) -> u64 {
        f64::from(self).key()
    }

    #[inline]
    fn is_ordered(self) -> bool {
        !self.is_nan()
    }
}
