//! Division by way of a reciprocal. The reciprocal is only an estimate: the remainder is computed
//! exactly, and a last short division puts the quotient right.

use super::product;
use crate::number::int::{self, DivEuclid, DivRemEuclid, Int};

/// A reciprocal does not pay for one division whose divisor or quotient is shorter than this.
const SHORT: i64 = 28_000;

/// A positive divisor, prepared for quotients of up to some length.
pub struct Divisor {
    value: Int,
    bits: i64,
    /// About 2^(bits of the value + `bits`) / value, if that pays.
    reciprocal: Option<Int>,
}

impl Divisor {
    pub fn new(value: Int, quotient_bits: i64) -> Self {
        let bits = quotient_bits + 8;
        let reciprocal =
            (int::bits(&value).min(bits) >= SHORT / 2).then(|| reciprocal(&value, bits));
        Self {
            value,
            bits,
            reciprocal,
        }
    }

    /// The quotient rounded down, and the remainder.
    pub fn divide(&self, n: &Int) -> (Int, Int) {
        let estimate = self.reciprocal.as_ref().map_or(Int::ZERO, |reciprocal| {
            product(&(n >> (int::bits(&self.value) - 8) as usize), reciprocal)
                >> (self.bits + 8) as usize
        });
        let (rest, remainder) = (n - product(&estimate, &self.value)).div_rem_euclid(&self.value);
        (estimate + rest, remainder.into())
    }
}

/// ⌊n / divisor⌋, for a positive divisor.
pub fn div_floor(n: Int, divisor: &Int) -> Int {
    let quotient_bits = int::bits(&n) - int::bits(divisor);
    if quotient_bits.min(int::bits(divisor)) < SHORT {
        return n.div_euclid(divisor);
    }
    Divisor::new(divisor.clone(), quotient_bits).divide(&n).0
}

/// 2^(length of d + bits) / d to within a few units, by Newton's method.
fn reciprocal(d: &Int, bits: i64) -> Int {
    let length = int::bits(d).min(bits + 8);
    let d = d >> (int::bits(d) - length) as usize;
    if bits < SHORT / 2 {
        return (Int::ONE << (length + bits) as usize) / d;
    }
    let half = bits / 2 + 8;
    let rough = reciprocal(&d, half);
    let miss = (Int::ONE << (length + half) as usize) - product(&d, &rough);
    let cut = (length + half - bits - 8).max(0);
    let step =
        product(&(miss >> cut as usize), &rough) >> (length + 2 * half - bits - cut) as usize;
    (rough << (bits - half) as usize) + step
}
