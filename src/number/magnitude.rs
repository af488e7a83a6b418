//! Bounds on magnitudes: an `f64` with an exponent of its own, so that it cannot overflow or
//! underflow, and with arithmetic that rounds in a known direction.

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul};

/// The unit roundoff of `f64`, 2⁻⁵³: the bound on the relative error of one operation.
pub const U: f64 = f64::EPSILON / 2.0;

/// A result of two roundings, times this and rounded again, is above the exact one.
const UP: f64 = 1.0 + 4.0 * U;
/// Likewise below.
const DOWN: f64 = 1.0 - 4.0 * U;

/// 2^exponent. Below the normal range it is zero, and above it infinite.
#[inline]
pub const fn exp2(exponent: i64) -> f64 {
    let field = match exponent {
        ..-1023 => 0,
        1024.. => 2047,
        _ => exponent + 1023,
    };
    f64::from_bits((field as u64) << 52)
}

/// A number that is not negative. **The operators round up**; the methods named `_down` round down.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Magnitude {
    /// In [1, 2), or zero.
    fraction: f64,
    exponent: i64,
}

impl Magnitude {
    /// Its exponent is below every other, and two of them add without overflow.
    pub const ZERO: Self = Self {
        fraction: 0.0,
        exponent: i64::MIN / 4,
    };
    pub const ONE: Self = Self::power_of_two(0);
    /// An upper bound with which no proof passes.
    pub const HUGE: Self = Self::power_of_two(1 << 60);

    pub const fn power_of_two(exponent: i64) -> Self {
        Self {
            fraction: 1.0,
            exponent,
        }
    }

    /// Exactly value · 2^exponent, for a finite value that is not negative.
    ///
    /// Any other value panics. A magnitude may be an upper bound or a lower one, so no number could
    /// stand in for it safely.
    #[inline]
    pub fn new(value: f64, exponent: i64) -> Self {
        let bits = value.to_bits();
        // The sign and the exponent together, so that one comparison admits a positive normal number.
        if !(1..2047).contains(&(bits >> 52)) {
            return if value == 0.0 {
                Self::ZERO
            } else {
                Self::subnormal(value, exponent)
            };
        }
        Self {
            fraction: f64::from_bits(bits & ((1 << 52) - 1) | 1023 << 52),
            exponent: exponent + (bits >> 52) as i64 - 1023,
        }
    }

    #[cold]
    fn subnormal(value: f64, exponent: i64) -> Self {
        assert!(value > 0.0 && value.is_finite(), "a bound is {value}");
        Self::new(value * exp2(64), exponent - 64)
    }

    pub fn is_zero(self) -> bool {
        self.fraction == 0.0
    }

    /// ⌊log₂ self⌋.
    pub fn exponent(self) -> i64 {
        self.exponent
    }

    /// log₂ self, as near as the platform's logarithm and an `f64` allow.
    pub fn log2(self) -> f64 {
        self.exponent as f64 + self.fraction.max(1.0).log2()
    }

    /// An upper bound on 2²⁰ · log₂ self that exceeds it by less than 3, for a non-zero number.
    pub fn log2_ceiling(self) -> i64 {
        // Each squaring shifts one more bit of the logarithm into the exponent.
        let power = (0..20).fold(Self::new(self.fraction, 0), |x, _| x * x);
        (self.exponent << 20) + power.exponent + 1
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

    /// self / 2^unit as an `f64`, clamped to [0, 2¹⁰⁰⁰].
    pub fn in_units(self, unit: i64) -> f64 {
        self.fraction * exp2((self.exponent - unit).min(999))
    }

    /// Rounded up.
    pub fn sqrt(self) -> Self {
        let even = self.fraction * (1 + (self.exponent & 1)) as f64;
        Self::new(even.sqrt() * UP, self.exponent >> 1)
    }

    /// The power, with each product taken by `times`: `Mul::mul` or [`mul_down`](Self::mul_down).
    pub fn pow(self, exponent: usize, times: fn(Self, Self) -> Self) -> Self {
        let Some(top) = exponent.checked_ilog2() else {
            return Self::ONE;
        };
        (0..top).rev().fold(self, |power, bit| {
            let square = times(power, power);
            match exponent >> bit & 1 {
                0 => square,
                _ => times(square, self),
            }
        })
    }

    /// About 2^log.
    pub fn from_log2(log: f64) -> Self {
        Self::new((log - log.floor()).exp2(), log.floor() as i64)
    }

    pub fn mul_down(self, other: Self) -> Self {
        Self::new(
            self.fraction * other.fraction * DOWN,
            self.exponent + other.exponent,
        )
    }

    pub fn div_down(self, divisor: Self) -> Self {
        Self::new(
            self.fraction / divisor.fraction * DOWN,
            self.exponent - divisor.exponent,
        )
    }

    /// A lower bound on self − other, or `None` unless that is positive.
    pub fn sub_down(self, other: Self) -> Option<Self> {
        // A subtrahend that `in_units` flushes to zero is far below the margin of `DOWN`.
        let difference = self.fraction - other.in_units(self.exponent);
        (difference > 0.0).then(|| Self::new(difference * DOWN, self.exponent))
    }
}

impl From<usize> for Magnitude {
    /// Exact below 2⁵³.
    fn from(count: usize) -> Self {
        Self::new(count as f64, 0)
    }
}

impl Add for Magnitude {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        let exponent = self.exponent.max(other.exponent);
        Self::new(
            (self.in_units(exponent) + other.in_units(exponent)) * UP,
            exponent,
        )
    }
}

impl Mul for Magnitude {
    type Output = Self;
    #[inline]
    fn mul(self, other: Self) -> Self {
        Self::new(
            self.fraction * other.fraction * UP,
            self.exponent + other.exponent,
        )
    }
}

impl Mul<f64> for Magnitude {
    type Output = Self;
    #[inline]
    fn mul(self, factor: f64) -> Self {
        self * Self::new(factor, 0)
    }
}

/// The divisor must not be zero.
impl Div for Magnitude {
    type Output = Self;
    #[inline]
    fn div(self, divisor: Self) -> Self {
        Self::new(
            self.fraction / divisor.fraction * UP,
            self.exponent - divisor.exponent,
        )
    }
}

impl std::iter::Sum for Magnitude {
    fn sum<I: Iterator<Item = Self>>(sizes: I) -> Self {
        sizes.fold(Self::ZERO, Add::add)
    }
}

impl Eq for Magnitude {}

impl Ord for Magnitude {
    fn cmp(&self, other: &Self) -> Ordering {
        (self.exponent.cmp(&other.exponent)).then(self.fraction.total_cmp(&other.fraction))
    }
}

impl PartialOrd for Magnitude {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
