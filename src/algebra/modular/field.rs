//! Arithmetic modulo one prime, in floating point and without error.

use crate::number::gaussian::Gaussian;
use crate::number::int::Int;
use crate::number::lanes::{Lanes, Portable};

/// Primes are below this, so that a residue is below 2²⁵ in size and a product below 2⁵⁰.
const CEILING: u64 = 1 << 26;
/// Primes are above this, and so above every degree.
const FLOOR: u64 = 1 << 21;

/// A prime in each lane.
#[derive(Clone, Copy)]
pub struct Modulus<V> {
    prime: V,
    reciprocal: V,
}

impl<V: Lanes> Modulus<V> {
    #[inline(always)]
    pub fn new(prime: V) -> Self {
        let reciprocal = prime.splat(1.0) / prime;
        Self { prime, reciprocal }
    }

    /// The residue of a whole number x with |x| ≤ 2⁵³ − 2²⁶, such as a residue and eight products of
    /// residues.
    ///
    /// Two roundings leave x·(1/p) within 2.01/p of x/p, so the whole number q nearest to it has
    /// |x − qp| ≤ (p − 1)/2 + 2 < 2²⁵. Since |qp| < 2⁵³ that difference is exact, fused or not. A class
    /// may have two residues, near ±p/2, but the class of zero has only zero.
    #[inline(always)]
    pub fn reduce(self, x: V) -> V {
        x.whole_product(self.reciprocal).neg_mul_add(self.prime, x)
    }
}

/// The integers modulo a prime p ≡ 1 (mod 4), with a chosen square root of −1 as the image of i.
#[derive(Clone, Copy, Debug)]
pub struct Field {
    prime: f64,
    reciprocal: f64,
    i: f64,
}

/// The first fields, found while compiling.
const TABLE: [Field; 128] = {
    let mut table = [Field::FIRST; 128];
    let mut k = 1;
    while k < table.len() {
        table[k] = Field::below(table[k - 1].prime as u64).expect("there are more primes");
        k += 1;
    }
    table
};

impl Field {
    pub const FIRST: Self = Self::below(CEILING + 1).expect("there is a prime");

    /// Every field, from the largest prime down: about two million of them.
    pub fn all() -> impl Iterator<Item = Self> {
        static FIELDS: [Field; TABLE.len()] = TABLE;
        let mut last = FIELDS[FIELDS.len() - 1];
        let found = std::iter::from_fn(move || {
            last = Self::below(last.prime())?;
            Some(last)
        });
        FIELDS.iter().copied().chain(found)
    }

    /// The field of the next prime down from a `limit` ≡ 1 (mod 4).
    const fn below(limit: u64) -> Option<Self> {
        let mut prime = limit - 4;
        while !is_prime(prime) {
            prime -= 4;
        }
        if prime < FLOOR {
            return None;
        }
        // Half of all bases are not squares, and their (p − 1)/4-th power has the square −1.
        let mut base = 2;
        loop {
            let root = power(base, prime / 4, prime);
            if root * root % prime == prime - 1 {
                let root = if root > prime / 2 { prime - root } else { root };
                return Some(Self {
                    prime: prime as f64,
                    reciprocal: 1.0 / prime as f64,
                    i: root as f64,
                });
            }
            base += 1;
        }
    }

    pub fn prime(self) -> u64 {
        self.prime as u64
    }

    /// The image of i.
    pub fn i(self) -> f64 {
        self.i
    }

    /// The same field with the other square root of −1.
    pub fn conjugate(self) -> Self {
        Self { i: -self.i, ..self }
    }

    /// The prime in every lane.
    #[inline(always)]
    pub fn in_lanes<V: Lanes>(self, zero: V) -> Modulus<V> {
        Modulus {
            prime: zero.splat(self.prime),
            reciprocal: zero.splat(self.reciprocal),
        }
    }

    /// See [`Modulus::reduce`].
    #[inline(always)]
    pub fn reduce(self, x: f64) -> f64 {
        self.in_lanes(Portable([0.0])).reduce(Portable([x])).0[0]
    }

    /// The inverse of a non-zero residue, by Euclid's algorithm.
    pub fn inverse(self, x: f64) -> f64 {
        let (mut a, mut b) = (self.prime as i32, x as i32);
        let (mut s, mut t) = (0, 1);
        while b != 0 {
            let quotient = a / b;
            (a, b, s, t) = (b, a - quotient * b, t, s - quotient * t);
        }
        self.reduce(f64::from(a * s))
    }

    #[inline]
    pub fn residue(self, n: &Int) -> f64 {
        match i32::try_from(n) {
            Ok(small) => self.reduce(small.into()),
            Err(_) => self.reduce((n % self.prime as i32).into()),
        }
    }

    /// The image of re + i·im, from the residues of its parts.
    #[inline]
    pub fn joined(self, c: Gaussian<f64>) -> f64 {
        self.reduce(c.re + self.i * c.im)
    }

    #[inline]
    pub fn image(self, c: &Gaussian<Int>) -> f64 {
        self.joined(c.map(|part| self.residue(part)))
    }

    /// The residues of the parts of numbers, from their images here and in the conjugate field.
    /// It solves re + i·im = first and re − i·im = second.
    pub fn parts(self, first: &[f64], second: &[f64]) -> Vec<Gaussian<f64>> {
        let (half, half_over_i) = (self.inverse(2.0), self.inverse(2.0 * self.i));
        let part = |(a, b): (&f64, &f64)| {
            Gaussian::new(
                self.reduce((a + b) * half),
                self.reduce((a - b) * half_over_i),
            )
        };
        first.iter().zip(second).map(part).collect()
    }
}

const fn power(mut base: u64, mut exponent: u64, modulus: u64) -> u64 {
    let mut result = 1;
    while exponent > 0 {
        if exponent & 1 == 1 {
            result = result * base % modulus;
        }
        base = base * base % modulus;
        exponent >>= 1;
    }
    result
}

/// For an odd n > 61. No composite below 4,759,123,141 is a strong probable prime to the bases 2, 7
/// and 61 (Jaeschke, 1993).
const fn is_prime(n: u64) -> bool {
    const fn passes(n: u64, base: u64) -> bool {
        let mut twos = (n - 1).trailing_zeros();
        let mut x = power(base, (n - 1) >> twos, n);
        if x == 1 {
            return true;
        }
        while twos > 1 && x != n - 1 {
            x = x * x % n;
            twos -= 1;
        }
        x == n - 1
    }
    let rough = !(n.is_multiple_of(3) || n.is_multiple_of(5) || n.is_multiple_of(7));
    rough && passes(n, 2) && passes(n, 7) && passes(n, 61)
}
