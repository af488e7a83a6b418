//! Whole powers of five and of ten.

use super::int::Int;
use super::long;

/// 5 to the power `exponent`.
pub fn power_of_five(exponent: usize) -> Int {
    match u32::try_from(exponent) {
        Ok(small @ ..=55) => Int::from(5u128.pow(small)),
        _ => long::power(5, exponent),
    }
}

/// 10 to the power `exponent`.
pub fn power_of_ten(exponent: usize) -> Int {
    power_of_five(exponent) << exponent
}
