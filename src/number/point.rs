//! Exact points of the complex plane with dyadic coordinates.

use std::ops::{Add, Mul, Neg, Sub};

use super::dyadic::Dyadic;
use super::extended::Extended;
use super::gaussian::Gaussian;
use super::int::{self, Int};
use super::long;

/// (re + i·im) · 2^exponent. The operators are exact.
#[derive(Clone, Debug, Default)]
pub struct Point {
    pub re: Int,
    pub im: Int,
    pub exponent: i64,
}

impl Point {
    pub const fn new(re: Int, im: Int, exponent: i64) -> Self {
        Self { re, im, exponent }
    }

    pub fn of_parts(re: Dyadic, im: Dyadic) -> Self {
        Self::new(re.mantissa, Int::ZERO, re.exponent)
            + Self::new(Int::ZERO, im.mantissa, im.exponent)
    }

    /// `value` with each part rounded to the nearest multiple of 2^unit, or to 62 bits if that
    /// is coarser. It is within 2^unit + 2⁻⁶⁰·|value| of it.
    pub fn near(value: Extended, unit: i64) -> Self {
        let unit = unit.max(value.exponent() - 61);
        let parts = value.in_units(unit);
        let whole = |part: f64| Int::from(part.round() as i64);
        Self::new(whole(parts.re), whole(parts.im), unit)
    }

    pub fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    /// The bits in the longer mantissa.
    pub fn bits(&self) -> i64 {
        int::bits(&self.re).max(int::bits(&self.im))
    }

    /// Both parts are below 2^top in size. Zero gives a value below that of every other point.
    pub fn top(&self) -> i64 {
        if self.is_zero() {
            i64::MIN / 4
        } else {
            self.bits() + self.exponent
        }
    }

    /// Within 2u, and exact up to 53 [`bits`](Self::bits).
    pub fn to_extended(&self) -> Extended {
        Extended::from_parts(&self.re, &self.im, self.exponent)
    }

    pub fn real_part(&self) -> Dyadic {
        Dyadic::new(self.re.clone(), self.exponent)
    }

    pub fn imaginary_part(&self) -> Dyadic {
        Dyadic::new(self.im.clone(), self.exponent)
    }

    pub fn conj(&self) -> Self {
        Self::new(self.re.clone(), -&self.im, self.exponent)
    }

    /// Whether the two are conjugates, and written with one exponent.
    pub fn is_conj_of(&self, other: &Self) -> bool {
        self.exponent == other.exponent && self.re == other.re && self.im == -&other.im
    }

    /// Each part rounded down to a multiple of 2^unit, which moves it by less than 2^(unit+½).
    pub fn floor(self, unit: i64) -> Self {
        if self.exponent >= unit {
            return self;
        }
        let down = (unit - self.exponent).min(self.bits()) as usize;
        Self::new(self.re >> down, self.im >> down, unit)
    }

    /// The same point with its exponent lowered to `unit`, if it is above that.
    pub fn lowered(self, unit: i64) -> Self {
        match self.exponent - unit {
            _ if self.is_zero() => Self {
                exponent: unit,
                ..self
            },
            up @ 1.. => Self::new(self.re << up as usize, self.im << up as usize, unit),
            _ => self,
        }
    }

    /// The same point with the shortest mantissas.
    pub fn shortened(self) -> Self {
        let zeros = [&self.re, &self.im]
            .into_iter()
            .filter_map(Int::trailing_zeros)
            .min();
        let unit = self.exponent + zeros.unwrap_or(0) as i64;
        self.floor(unit)
    }

    pub fn square(&self) -> Self {
        self * self
    }

    /// The product without its lowest `drop` bits: exact if that is 0, and otherwise within 3 of its
    /// own last unit.
    pub fn short_product(&self, other: &Self, drop: usize) -> Self {
        let [re, im] = long::complex_product([&self.re, &self.im], [&other.re, &other.im], drop);
        Self::new(re, im, self.exponent + other.exponent + drop as i64)
    }
}

impl From<&Gaussian<Int>> for Point {
    fn from(n: &Gaussian<Int>) -> Self {
        Self::new(n.re.clone(), n.im.clone(), 0)
    }
}

impl Neg for Point {
    type Output = Self;
    fn neg(self) -> Self {
        Self::new(-self.re, -self.im, self.exponent)
    }
}

impl Add for Point {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return if self.is_zero() { other } else { self };
        }
        let unit = self.exponent.min(other.exponent);
        let (a, b) = (self.lowered(unit), other.lowered(unit));
        Self::new(a.re + b.re, a.im + b.im, unit)
    }
}

impl Sub for &Point {
    type Output = Point;
    fn sub(self, other: Self) -> Point {
        self.clone() + -other.clone()
    }
}

impl Mul for &Point {
    type Output = Point;
    fn mul(self, other: Self) -> Point {
        self.short_product(other, 0)
    }
}
