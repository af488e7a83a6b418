//! Products, quotients and decimal digits of very long integers.
//!
//! Products go through a number-theoretic transform in vector lanes, which is several times quicker
//! than the general routine from about 20,000 bits. Quotients and digits are built on products.
//! All is exact, unless the caller asks for the low bits of a product to be dropped.

mod assemble;
mod digits;
mod division;
mod field;
mod primes;
mod reading;
mod transform;

pub use digits::to_decimal;
pub use division::div_floor;
pub use reading::from_decimal;

use super::int::{self, Int, Sign};
use super::lanes::Width;

/// The bits in the shorter factor from which the transform pays.
const LONG: i64 = 5_200;

/// A sum of signed products of inputs, by their indices.
type Sum<'a> = &'a [(Sign, usize, usize)];

const PLUS: Sign = Sign::Positive;

/// a · b.
#[inline]
pub fn product(a: &Int, b: &Int) -> Int {
    product_over(a, b, 0)
}

/// a · b / 2^drop: exact if `drop` is 0, and otherwise off by less than 2.
#[inline]
fn product_over(a: &Int, b: &Int, drop: usize) -> Int {
    if int::bits(a).min(int::bits(b)) >= LONG {
        let found = match std::ptr::eq(a, b) {
            true => transform::sums(&[a], [&[(PLUS, 0, 0)]], drop, Width::chosen()),
            false => transform::sums(&[a, b], [&[(PLUS, 0, 1)]], drop, Width::chosen()),
        };
        if let Some([product]) = found {
            return product;
        }
    }
    shortened(a * b, drop)
}

/// ⌊n / 2^drop⌋.
#[inline]
fn shortened(n: Int, drop: usize) -> Int {
    if drop == 0 { n } else { n >> drop }
}

/// The parts of (a + bi)(c + di) / 2^drop: exact if `drop` is 0, and otherwise off by less than 2.
pub fn complex_product([a, b]: [&Int; 2], [c, d]: [&Int; 2], drop: usize) -> [Int; 2] {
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
        if let Some(parts) = transform::sums(inputs, parts, drop, Width::chosen()) {
            return parts;
        }
    }
    let exact = if d.is_zero() {
        return [product_over(a, c, drop), product_over(b, c, drop)];
    } else if b.is_zero() {
        return [product_over(a, c, drop), product_over(a, d, drop)];
    } else if square {
        [product(&(a + b), &(a - b)), product(a, b) << 1]
    } else if shortest < 1500 {
        [a * c - b * d, a * d + b * c]
    } else {
        let (ac, bd) = (a * c, b * d);
        [&ac - &bd, (a + b) * (c + d) - ac - bd]
    };
    exact.map(|part| shortened(part, drop))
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
