//! Products, quotients and decimal digits of very long integers, all exact.
//!
//! Products go through a number-theoretic transform in vector lanes, which is several times quicker
//! than the general routine from about 20,000 bits. Quotients and digits are built on products.

mod digits;
mod division;
mod primes;
mod transform;

pub use digits::to_decimal;
pub use division::div_floor;

use super::int::{self, Int, Sign};
use super::lanes::Width;

/// The bits in the shorter factor from which the transform pays.
const LONG: i64 = 7_500;

/// A sum of signed products of inputs, by their indices.
type Sum<'a> = &'a [(Sign, usize, usize)];

const PLUS: Sign = Sign::Positive;

/// a · b.
#[inline]
pub fn product(a: &Int, b: &Int) -> Int {
    if int::bits(a).min(int::bits(b)) >= LONG {
        let found = match std::ptr::eq(a, b) {
            true => transform::sums(&[a], [&[(PLUS, 0, 0)]], Width::chosen()),
            false => transform::sums(&[a, b], [&[(PLUS, 0, 1)]], Width::chosen()),
        };
        if let Some([product]) = found {
            return product;
        }
    }
    a * b
}

/// The parts of (a + bi)(c + di).
pub fn complex_product([a, b]: [&Int; 2], [c, d]: [&Int; 2]) -> [Int; 2] {
    let shortest = [a, b, c, d].into_iter().map(int::bits).min().unwrap_or(0);
    let square = std::ptr::eq(a, c) && std::ptr::eq(b, d);
    // Sharing the transforms makes them pay sooner.
    if shortest >= LONG * 2 / 3 {
        let (inputs, c, d): (&[&Int], _, _) = if square {
            (&[a, b], 0, 1)
        } else {
            (&[a, b, c, d], 2, 3)
        };
        let parts: [Sum; 2] = [
            &[(PLUS, 0, c), (-PLUS, 1, d)],
            &[(PLUS, 0, d), (PLUS, 1, c)],
        ];
        if let Some(parts) = transform::sums(inputs, parts, Width::chosen()) {
            return parts;
        }
    }
    if d.is_zero() {
        [product(a, c), product(b, c)]
    } else if b.is_zero() {
        [product(a, c), product(a, d)]
    } else if square {
        [product(&(a + b), &(a - b)), product(a, b) << 1]
    } else if shortest < 1500 {
        [a * c - b * d, a * d + b * c]
    } else {
        let (ac, bd) = (a * c, b * d);
        [&ac - &bd, (a + b) * (c + d) - ac - bd]
    }
}

/// base^exponent.
pub fn power(base: u8, exponent: usize) -> Int {
    if exponent < 4096 {
        return Int::from(base).pow(exponent);
    }
    let half = power(base, exponent / 2);
    product(&half, &half) * base.pow(exponent as u32 % 2)
}

#[cfg(test)]
mod tests;
