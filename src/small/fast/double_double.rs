//! Numbers of about 104 bits that neither overflow nor underflow.

use std::ops::{Add, Div, Mul, Neg, Sub};

use super::arithmetic::Arithmetic;
use crate::number::lanes::{Lanes, Mask, Portable};
use crate::number::magnitude::exp2;

/// The exponent counts in steps of this many bits, so that it seldom changes. Halves and thirds of
/// a step are whole.
const STEP: i64 = 240;
const UP: f64 = exp2(STEP);
const DOWN: f64 = exp2(-STEP);
/// What counts as rounding noise, beside the terms that it came from.
const NOISE: f64 = exp2(-88);

/// (high + low) · UP^steps, where `high` is that sum rounded, and is zero or from DOWN to UP in size.
///
/// A sum is off by about 2⁻¹⁰⁴ of its larger term, and any other result by that much of itself.
/// Division by zero gives zero: the formulas use such a quotient only where zero is the root.
#[derive(Clone, Copy, Debug)]
pub struct DoubleDouble {
    high: f64,
    low: f64,
    steps: i64,
}

impl DoubleDouble {
    /// Its exponent is below that of any other number.
    const ZERO: Self = Self {
        high: 0.0,
        low: 0.0,
        steps: -(1 << 20),
    };

    /// For a finite number.
    pub fn from_f64(x: f64) -> Self {
        Self::new(x, 0.0, 0)
    }

    /// Rounded, with overflow and gradual underflow.
    pub fn to_f64(self) -> f64 {
        let step = if self.steps < 0 { DOWN } else { UP };
        (0..self.steps.abs().min(6)).fold(self.high, |x, _| x * step)
    }

    /// For finite parts, of which the low one is the smaller or the high one is zero.
    #[inline(always)]
    fn new(high: f64, low: f64, steps: i64) -> Self {
        let sum = high + low;
        let number = Self {
            high: sum,
            low: low - (sum - high),
            steps,
        };
        if (DOWN..=UP).contains(&sum.abs()) {
            number
        } else {
            number.rescaled()
        }
    }

    #[cold]
    fn rescaled(mut self) -> Self {
        if self.high == 0.0 {
            return Self::ZERO;
        }
        // Four steps span half of the range of `f64`.
        for _ in 0..4 {
            let (factor, steps) = match self.high.abs() {
                ..DOWN => (UP, self.steps - 1),
                ..=UP => break,
                _ => (DOWN, self.steps + 1),
            };
            self = Self {
                high: self.high * factor,
                low: self.low * factor,
                steps,
            };
        }
        self
    }

    /// (high + low) · 2^bits.
    fn scaled(high: f64, low: f64, bits: i64) -> Self {
        let rest = exp2(bits.rem_euclid(STEP));
        Self::new(high * rest, low * rest, bits.div_euclid(STEP))
    }

    /// high + low − a·b, where that product is close to `high`.
    #[inline(always)]
    fn remainder(self, a: f64, b: f64) -> f64 {
        let (product, error) = exact_product(a, b);
        (self.high - product) - error + self.low
    }
}

#[inline(always)]
fn exact_product(a: f64, b: f64) -> (f64, f64) {
    let (product, error) = Portable([a]).two_product(Portable([b]));
    (product.0[0], error.0[0])
}

// Inlined into the formulas, the operators would cost more to compile than they save.
impl Add for DoubleDouble {
    type Output = Self;
    #[inline(never)]
    fn add(self, other: Self) -> Self {
        let (big, small) = if self.steps < other.steps {
            (other, self)
        } else {
            (self, other)
        };
        let Some(factor) = [1.0, DOWN, DOWN * DOWN].get((big.steps - small.steps) as usize) else {
            return big;
        };
        let (sum, error) = Portable([big.high]).two_sum(Portable([small.high * factor]));
        Self::new(
            sum.0[0],
            error.0[0] + (big.low + small.low * factor),
            big.steps,
        )
    }
}

impl Neg for DoubleDouble {
    type Output = Self;
    fn neg(self) -> Self {
        Self {
            high: -self.high,
            low: -self.low,
            ..self
        }
    }
}

impl Sub for DoubleDouble {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for DoubleDouble {
    type Output = Self;
    #[inline(never)]
    fn mul(self, other: Self) -> Self {
        let (product, error) = exact_product(self.high, other.high);
        let cross = self.high * other.low + self.low * other.high;
        Self::new(product, error + cross, self.steps + other.steps)
    }
}

impl Div for DoubleDouble {
    type Output = Self;
    #[inline(never)]
    fn div(self, other: Self) -> Self {
        if other.high == 0.0 {
            return Self::ZERO;
        }
        let first = self.high / other.high;
        let rest = self.remainder(first, other.high) - first * other.low;
        Self::new(first, rest / other.high, self.steps - other.steps)
    }
}

impl Mask for bool {
    fn bits(self) -> u32 {
        self.into()
    }
}

impl Arithmetic for DoubleDouble {
    type Mask = bool;
    const STEPS: usize = 3;

    fn splat(self, value: f64) -> Self {
        Self::from_f64(value)
    }
    fn mul_add(self, b: Self, c: Self) -> Self {
        self * b + c
    }
    fn neg_mul_add(self, b: Self, c: Self) -> Self {
        c - self * b
    }
    /// Zero for a negative number.
    fn sqrt(self) -> Self {
        if self.high <= 0.0 {
            return Self::ZERO;
        }
        let first = self.high.sqrt();
        let rest = self.remainder(first, first) / (first + first);
        Self::scaled(first, rest, self.steps * (STEP / 2))
    }
    fn abs(self) -> Self {
        self.times_sign(self)
    }
    fn max(self, other: Self) -> Self {
        other.when(self.lt(other), self)
    }
    fn lt(self, other: Self) -> bool {
        (self - other).high < 0.0
    }
    fn when(self, mask: bool, otherwise: Self) -> Self {
        if mask { self } else { otherwise }
    }
    fn times_sign(self, other: Self) -> Self {
        (-self).when(other.high < 0.0, self)
    }
    fn half(self) -> Self {
        Self::new(0.5 * self.high, 0.5 * self.low, self.steps)
    }
    fn third(self) -> Self {
        self / Self::from_f64(3.0)
    }
    fn rough_two_thirds(self) -> Self {
        let power = Portable([self.high]).rough_two_thirds().0[0];
        Self::ZERO.when(
            self.high == 0.0,
            Self::scaled(power, 0.0, self.steps * (STEP / 3 * 2)),
        )
    }
    fn rough_sqrt(self) -> Self {
        self.sqrt() * Self::from_f64(0.965)
    }
    fn unless_noise(self, term: Self) -> Self {
        let noise = Self::new(NOISE * term.high.abs(), 0.0, term.steps);
        Self::ZERO.when(self.abs().lt(noise), self)
    }
}
