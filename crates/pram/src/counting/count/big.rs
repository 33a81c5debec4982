//! Between the public [`BigUint`] and [`UBig`], which multiplies and prints long numbers far faster.

use dashu_int::UBig;
use num_bigint::BigUint;

pub(super) fn fast(number: &BigUint) -> UBig {
    UBig::from_le_bytes(&number.to_bytes_le())
}

pub(super) fn public(number: UBig) -> BigUint {
    BigUint::from_bytes_le(&number.to_le_bytes())
}
