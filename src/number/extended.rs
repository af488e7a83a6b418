//! Complex `f64` numbers with an exponent of their own, for values of any size.
//!
//! Errors are stated relative to the modulus, in units of u = 2⁻⁵³. The smaller part can underflow,
//! but only by 2⁻¹⁰²⁰ of the modulus, which every stated bound has room for.

use std::ops::{Add, Div, Mul, Neg, Sub};

use num_complex::Complex64;

use super::gaussian::Gaussian;
use super::int::{self, Int, Ratio};
use super::magnitude::{Magnitude, U, exp2};

/// fraction · 2^exponent, where the larger part of the fraction is in [1, 2) in size, or zero.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Extended {
    fraction: Complex64,
    exponent: i64,
}

impl Extended {
    pub const ZERO: Self = Self {
        fraction: Complex64::ZERO,
        exponent: i64::MIN / 4,
    };
    pub const ONE: Self = Self {
        fraction: Complex64::ONE,
        exponent: 0,
    };

    /// value · 2^exponent, for a finite value.
    #[inline]
    pub fn new(value: Complex64, exponent: i64) -> Self {
        // By their bits, as `f64::max` would pass over a NaN.
        let larger = value.re.abs().to_bits().max(value.im.abs().to_bits());
        let larger = Magnitude::new(f64::from_bits(larger), 0);
        if larger.is_zero() {
            return Self::ZERO;
        }
        // Two steps, as one power of two cannot span the whole range.
        let shift = larger.exponent();
        let fraction = value * exp2(-(shift / 2)) * exp2(shift / 2 - shift);
        Self {
            fraction,
            exponent: exponent + shift,
        }
    }

    /// Within 2u of (re + i·im) · 2^exponent, and exact if both parts fit in the same 53 bits.
    pub fn from_parts(re: &Int, im: &Int, exponent: i64) -> Self {
        // Cutting to 63 bits costs 2⁻⁶¹ of the modulus, and the conversion u.
        let cut = (int::bits(re).max(int::bits(im)) - 63).max(0);
        let part = |n: &Int| int::signum(n) as f64 * int::window(n, cut) as i64 as f64;
        Self::new(Complex64::new(part(re), part(im)), exponent + cut)
    }

    pub fn is_zero(self) -> bool {
        self.fraction == Complex64::ZERO
    }

    /// ⌊log₂⌋ of the larger part.
    pub fn exponent(self) -> i64 {
        self.exponent
    }

    /// self / 2^unit as a plain number. One below 2⁻¹⁰²² becomes zero, and one above 2¹⁰⁰⁰ is cut
    /// down to about that.
    #[inline]
    pub fn in_units(self, unit: i64) -> Complex64 {
        self.fraction * exp2((self.exponent - unit).min(999))
    }

    pub fn conj(self) -> Self {
        Self {
            fraction: self.fraction.conj(),
            ..self
        }
    }

    /// Exactly self · 2^shift.
    pub fn scaled(self, shift: i64) -> Self {
        match self.is_zero() {
            true => self,
            false => Self {
                exponent: self.exponent + shift,
                ..self
            },
        }
    }

    /// At least the modulus of any number that `self` is within 2u of.
    #[inline]
    pub fn above(self) -> Magnitude {
        // The square root of the rounded sum of squares is within 2u, and the product adds u.
        Magnitude::new(
            self.fraction.norm_sqr().sqrt() * (1.0 + 8.0 * U),
            self.exponent,
        )
    }

    /// At most the modulus of any number that `self` is within 2u of.
    #[inline]
    pub fn below(self) -> Magnitude {
        Magnitude::new(
            self.fraction.norm_sqr().sqrt() * (1.0 - 8.0 * U),
            self.exponent,
        )
    }

    /// The power, roughly.
    pub fn pow(self, exponent: usize) -> Self {
        let bits = (0..usize::BITS - exponent.leading_zeros()).rev();
        bits.fold(Self::ONE, |power, bit| match exponent >> bit & 1 {
            0 => power * power,
            _ => power * power * self,
        })
    }

    /// 2^log · e^(i·angle), roughly.
    pub fn from_polar(log: f64, angle: f64) -> Self {
        let whole = log.floor();
        Self::new(
            Complex64::from_polar((log - whole).exp2(), angle),
            whole as i64,
        )
    }
}

impl From<&Gaussian<Int>> for Extended {
    /// Within 2u.
    fn from(n: &Gaussian<Int>) -> Self {
        Self::from_parts(&n.re, &n.im, 0)
    }
}

impl From<&Ratio> for Extended {
    /// Within 11u.
    fn from(r: &Ratio) -> Self {
        let whole = |n: &Int| Self::from_parts(n, &Int::ZERO, 0);
        whole(r.numerator()) / whole(r.denominator().as_ibig())
    }
}

impl From<f64> for Extended {
    fn from(value: f64) -> Self {
        Self::new(value.into(), 0)
    }
}

impl Neg for Extended {
    type Output = Self;
    fn neg(self) -> Self {
        Self {
            fraction: -self.fraction,
            ..self
        }
    }
}

/// Within 2u of the sum of the moduli.
impl Add for Extended {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        let exponent = self.exponent.max(other.exponent);
        Self::new(self.in_units(exponent) + other.in_units(exponent), exponent)
    }
}

impl Sub for Extended {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

/// Within 3u: the usual product is within √5·u (Brent, Percival and Zimmermann, 2007).
impl Mul for Extended {
    type Output = Self;
    #[inline]
    fn mul(self, other: Self) -> Self {
        Self::new(
            self.fraction * other.fraction,
            self.exponent + other.exponent,
        )
    }
}

/// Within 6u: √5·u for the product by the conjugate, 2u for the norm and u for the division.
/// The divisor must not be zero.
impl Div for Extended {
    type Output = Self;
    #[inline]
    fn div(self, divisor: Self) -> Self {
        let quotient = self.fraction * divisor.fraction.conj() / divisor.fraction.norm_sqr();
        Self::new(quotient, self.exponent - divisor.exponent)
    }
}
