//! Exact binary fractions. Arithmetic never rounds; the caller rounds, and says which way.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

use super::int::{self, Abs, Int, Nat, Ratio};
use super::long;
use super::magnitude::{Magnitude, exp2};

/// The `f64` nearest to a number with so many whole `halves` of 2^unit, which is its last place.
/// `order` is how the number compares with the tie in that place.
#[inline]
pub fn nearest_f64(halves: u64, order: Ordering, unit: i64) -> f64 {
    let up = order.is_gt() || order.is_eq() && halves % 4 == 3;
    let whole = (halves / 2 + u64::from(up)) as f64;
    // Both products are exact, unless the second overflows, as it then should.
    let unit = unit.min(1100);
    whole * exp2(unit / 2) * exp2(unit - unit / 2)
}

/// mantissa · 2^exponent. The form is not unique, and comparisons are by value.
#[derive(Clone, Debug, Default)]
pub struct Dyadic {
    pub mantissa: Int,
    pub exponent: i64,
}

impl Dyadic {
    pub const ZERO: Self = Self::new(Int::ZERO, 0);

    pub const fn new(mantissa: Int, exponent: i64) -> Self {
        Self { mantissa, exponent }
    }

    pub const fn power_of_two(exponent: i64) -> Self {
        Self::new(Int::ONE, exponent)
    }

    /// The exact value of `x`, which must be finite.
    pub fn from_f64(x: f64) -> Self {
        assert!(x.is_finite(), "{x} is not a fraction");
        let (field, fraction) = ((x.to_bits() >> 52) & 0x7ff, x.to_bits() & ((1 << 52) - 1));
        let size = (fraction | u64::from(field != 0) << 52) as i64;
        if size == 0 {
            return Self::ZERO;
        }
        let zeros = size.trailing_zeros();
        let mantissa = if x < 0.0 { -size } else { size } >> zeros;
        Self::new(
            mantissa.into(),
            field.max(1) as i64 - 1075 + i64::from(zeros),
        )
    }

    pub fn is_zero(&self) -> bool {
        self.mantissa.is_zero()
    }

    /// −1, 0 or 1.
    pub fn signum(&self) -> i32 {
        int::signum(&self.mantissa)
    }

    pub fn abs(&self) -> Self {
        Self::new((&self.mantissa).abs(), self.exponent)
    }

    /// The t with 2^(t−1) ≤ |self| < 2^t. Zero gives a value below that of every other number.
    pub fn top(&self) -> i64 {
        if self.is_zero() {
            return i64::MIN / 4;
        }
        int::bits(&self.mantissa) + self.exponent
    }

    /// self · 2^shift.
    pub fn scaled(mut self, shift: i64) -> Self {
        self.exponent += shift;
        self
    }

    /// The greatest integer that is at most self / 2^unit.
    pub fn floor_in(&self, unit: i64) -> Int {
        match self.exponent - unit {
            _ if self.is_zero() => Int::ZERO,
            up @ 0.. => &self.mantissa << up as usize,
            // The shift of a negative number rounds towards −∞.
            down => &self.mantissa >> (-down).min(int::bits(&self.mantissa)) as usize,
        }
    }

    /// Rounds down to a multiple of 2^unit.
    pub fn floor(self, unit: i64) -> Self {
        if self.exponent >= unit {
            return self;
        }
        let down = (unit - self.exponent).min(int::bits(&self.mantissa));
        Self::new(self.mantissa >> down as usize, unit)
    }

    /// Rounds up to a multiple of 2^unit.
    pub fn ceil(self, unit: i64) -> Self {
        -(-self).floor(unit)
    }

    /// The greatest multiple of 2^unit that is at most self / divisor, for a non-zero divisor.
    pub fn div_floor(&self, divisor: &Self, unit: i64) -> Self {
        // For a positive integer d, ⌊⌊a⌋/d⌋ = ⌊a/d⌋.
        let floor = |a: &Self| a.floor_in(unit + divisor.exponent);
        let quotient = match divisor.signum() {
            1 => long::div_floor(floor(self), &divisor.mantissa),
            _ => long::div_floor(floor(&-self.clone()), &-&divisor.mantissa),
        };
        Self::new(quotient, unit)
    }

    /// The greatest multiple of 2^unit that is at most `ratio`.
    pub fn floor_of(ratio: &Ratio, unit: i64) -> Self {
        let denominator = Self::from(ratio.denominator().as_ibig().clone());
        Self::from(ratio.numerator().clone()).div_floor(&denominator, unit)
    }

    pub fn to_ratio(&self) -> Ratio {
        match self.exponent {
            up @ 0.. => Ratio::from(&self.mantissa << up as usize),
            down => Ratio::from_parts(self.mantissa.clone(), Nat::ONE << -down as usize),
        }
    }

    /// The nearest `f64`, the even one at a tie. Past its range that is infinite or zero.
    pub fn to_f64(&self) -> f64 {
        let unit = (self.top() - 53).clamp(-1074, 1100);
        // The bits from half a unit up, and whether there are any below those.
        let cut = (unit - 1).saturating_sub(self.exponent);
        let halves = if self.top() > 1100 {
            u64::MAX >> 10
        } else {
            int::window(&self.mantissa, cut)
        };
        let has_more = self
            .mantissa
            .trailing_zeros()
            .is_some_and(|zeros| (zeros as i64) < cut);
        let order = match halves % 2 {
            0 => Ordering::Less,
            _ if has_more => Ordering::Greater,
            _ => Ordering::Equal,
        };
        nearest_f64(halves, order, unit).copysign(self.signum().into())
    }

    /// Compares with a fraction, exactly.
    pub fn cmp_ratio(&self, ratio: &Ratio) -> Ordering {
        Self::new(
            long::product(&self.mantissa, ratio.denominator().as_ibig()),
            self.exponent,
        )
        .cmp(&Self::from(ratio.numerator().clone()))
    }
}

impl From<Int> for Dyadic {
    fn from(n: Int) -> Self {
        Self::new(n, 0)
    }
}

impl Magnitude {
    pub fn to_dyadic(self) -> Dyadic {
        match self.is_zero() {
            true => Dyadic::ZERO,
            false => Dyadic::from_f64(self.in_units(self.exponent())).scaled(self.exponent()),
        }
    }
}

impl Ord for Dyadic {
    fn cmp(&self, other: &Self) -> Ordering {
        let (sign, other_sign) = (self.signum(), other.signum());
        if sign != other_sign || sign == 0 {
            return sign.cmp(&other_sign);
        }
        match self.top().cmp(&other.top()) {
            Ordering::Equal => match self.exponent - other.exponent {
                0 => self.mantissa.cmp(&other.mantissa),
                up @ 1.. => (&self.mantissa << up as usize).cmp(&other.mantissa),
                down => self.mantissa.cmp(&(&other.mantissa << -down as usize)),
            },
            by_size if sign > 0 => by_size,
            by_size => by_size.reverse(),
        }
    }
}

impl PartialOrd for Dyadic {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Dyadic {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Dyadic {}

impl Neg for Dyadic {
    type Output = Self;
    fn neg(self) -> Self {
        Self::new(-self.mantissa, self.exponent)
    }
}

macro_rules! additive {
    ($name:ident, $method:ident) => {
        impl $name for &Dyadic {
            type Output = Dyadic;
            fn $method(self, other: Self) -> Dyadic {
                let (a, b) = (&self.mantissa, &other.mantissa);
                match self.exponent - other.exponent {
                    _ if b.is_zero() => self.clone(),
                    gap if gap == 0 || a.is_zero() => Dyadic::new(a.$method(b), other.exponent),
                    up @ 1.. => Dyadic::new((a << up as usize).$method(b), other.exponent),
                    down => Dyadic::new(a.$method(b << -down as usize), self.exponent),
                }
            }
        }

        impl $name for Dyadic {
            type Output = Self;
            fn $method(self, other: Self) -> Self {
                match self.exponent - other.exponent {
                    0 => Self::new(self.mantissa.$method(other.mantissa), self.exponent),
                    _ => (&self).$method(&other),
                }
            }
        }
    };
}

additive!(Add, add);
additive!(Sub, sub);

impl Mul for &Dyadic {
    type Output = Dyadic;
    fn mul(self, other: Self) -> Dyadic {
        Dyadic::new(
            long::product(&self.mantissa, &other.mantissa),
            self.exponent + other.exponent,
        )
    }
}
