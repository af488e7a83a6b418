//! Fractions, Gaussian integers, and polynomials as lists of those with the highest power first.

use num_bigint::BigInt;

use crate::{Poll, Refusal, Result};

/// Reads digits, with a minus sign before them or none.
pub fn whole(text: &str) -> Result<BigInt> {
    let is_plain = text.bytes().all(|b| b == b'-' || b.is_ascii_digit());
    let number = is_plain.then(|| text.parse().ok()).flatten();
    number.ok_or_else(|| Refusal::Malformed("a number is not in decimal".into()))
}

/// A numerator and a positive denominator.
pub type Fraction = (BigInt, BigInt);

/// n · base^exponent.
pub fn scaled(n: BigInt, base: u8, exponent: i64) -> Fraction {
    let power = |k: i64| BigInt::from(base).pow(k.max(0) as u32);
    (n * power(exponent), power(-exponent))
}

pub fn compare((a, b): &Fraction, (c, d): &Fraction) -> std::cmp::Ordering {
    (a * d).cmp(&(c * b))
}

/// ⌊n · 2^by⌋.
pub fn shifted(n: BigInt, by: i64) -> BigInt {
    if by < 0 { n >> -by } else { n << by }
}

/// A complex number with whole parts: real, then imaginary.
#[derive(Clone, Default, PartialEq)]
pub struct Gaussian(pub BigInt, pub BigInt);

impl Gaussian {
    pub fn real(n: impl Into<BigInt>) -> Self {
        Self(n.into(), BigInt::ZERO)
    }

    /// The length of the longer part. Only zero has none.
    pub fn bits(&self) -> u64 {
        self.0.bits().max(self.1.bits())
    }

    /// A bound on the modulus, from the first 64 bits of each part, rounded up.
    pub fn above_modulus(&self) -> BigInt {
        let cut = self.bits().saturating_sub(64);
        let square = |part: &BigInt| ((part.magnitude() >> cut) + 1u8).pow(2);
        BigInt::from((square(&self.0) + square(&self.1)).sqrt() + 1u8) << cut
    }

    pub fn plus(self, other: Self) -> Self {
        Self(self.0 + other.0, self.1 + other.1)
    }

    pub fn times(&self, Self(c, d): &Self) -> Self {
        Self(&self.0 * c - &self.1 * d, &self.0 * d + &self.1 * c)
    }

    pub fn times_conjugate(&self, Self(c, d): &Self) -> Self {
        self.times(&Self(c.clone(), -d))
    }
}

pub fn product(p: &[Gaussian], q: &[Gaussian], poll: Poll) -> Result<Vec<Gaussian>> {
    let mut sums = vec![Gaussian::default(); p.len() + q.len() - 1];
    for (j, a) in p.iter().enumerate().filter(|(_, a)| a.bits() > 0) {
        poll()?;
        for (sum, b) in sums[j..].iter_mut().zip(q) {
            *sum = a.times(b).plus(std::mem::take(sum));
        }
    }
    Ok(sums)
}

/// A centre, an error and a unit: the complex numbers within error · 2^unit of centre · 2^unit.
pub type Ball = (Gaussian, BigInt, i64);

/// A ball that holds p(z · 2^e), by Horner's rule on numbers that are cut to about so many `bits`.
/// With enough bits nothing is cut, and the error is zero.
pub fn value(p: &[Gaussian], z: &Gaussian, e: i64, bits: i64, poll: Poll) -> Result<Ball> {
    let above_modulus = z.above_modulus();
    let (mut centre, mut error, mut unit) = (p[0].clone(), BigInt::ZERO, 0);
    for c in &p[1..] {
        poll()?;
        (centre, error, unit) = (centre.times(z), error * &above_modulus, unit + e);
        // Any new unit is right. This one keeps `bits` of the longer of the two terms.
        let mut top = centre.bits().max(error.bits()) as i64 + unit;
        if c.bits() > 0 {
            top = top.max(c.bits() as i64);
        }
        let exact = unit.min(0);
        let new = exact.max(top - bits);
        let moved = |Gaussian(re, im), by| Gaussian(shifted(re, by), shifted(im, by));
        centre = moved(centre, unit - new).plus(moved(c.clone(), -new));
        // Cutting moves each of the two terms by less than √2, and the error by less than 1.
        error = shifted(error, unit - new) + if new == exact { 0 } else { 4 };
        unit = new;
    }
    Ok((centre, error, unit))
}
