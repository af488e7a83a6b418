//! The big integers of the inner loops. No other module names the crate that provides them.

use num_bigint::BigInt;
use num_rational::BigRational;

use crate::error::{Error, Result};

pub use dashu_base::{
    Abs, BitTest, DivEuclid, DivRem, DivRemEuclid, Gcd, RemEuclid, Sign, SquareRoot, UnsignedAbs,
};
pub use dashu_int::{DoubleWord, IBig as Int, UBig as Nat, Word};
/// A fraction in lowest terms.
pub use dashu_ratio::RBig as Ratio;

/// The number of bits in |n|; 0 for zero.
#[inline]
pub fn bits(n: &Int) -> i64 {
    let words = n.as_sign_words().1;
    words.last().map_or(0, |top| {
        words.len() as i64 * i64::from(Word::BITS) - i64::from(top.leading_zeros())
    })
}

/// −1, 0 or 1.
#[inline]
pub fn signum(n: &Int) -> i32 {
    match n.sign() {
        Sign::Negative => -1,
        Sign::Positive => i32::from(!n.is_zero()),
    }
}

/// The greatest common divisor, with gcd(0, 0) = 0.
pub fn gcd(a: u64, b: u64) -> u64 {
    if a == 0 { b } else { a.gcd(b) }
}

pub fn from_big(n: &BigInt) -> Int {
    Int::from_le_bytes(&n.to_signed_bytes_le())
}

pub fn to_big(n: &Int) -> BigInt {
    BigInt::from_signed_bytes_le(&n.to_le_bytes())
}

/// Fails on the zero denominator that `BigRational::new_raw` lets through.
pub fn ratio_from_big(r: &BigRational) -> Result<Ratio> {
    let denominator = from_big(r.denom());
    if denominator.is_zero() {
        return Err(Error::input("a fraction has the denominator zero"));
    }
    Ok(Ratio::from_parts_signed(from_big(r.numer()), denominator))
}

pub fn ratio_to_big(r: &Ratio) -> BigRational {
    BigRational::new_raw(to_big(r.numerator()), to_big(r.denominator().as_ibig()))
}

/// ⌊|n| / 2^from⌋ modulo 2⁶⁴. `from` may be negative.
#[inline]
pub fn window(n: &Int, from: i64) -> u64 {
    const BITS: i64 = Word::BITS as i64;
    let words = n.as_sign_words().1;
    let first = from.div_euclid(BITS);
    // A negative index wraps to one past the end.
    let word = |k: i64| {
        words
            .get((first + k) as usize)
            .map_or(0, |&w| u128::from(w) << (k * BITS))
    };
    ((0..=64 / BITS).map(word).sum::<u128>() >> from.rem_euclid(BITS)) as u64
}
