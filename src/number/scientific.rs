//! Exact decimal arithmetic on printed digits, for what is worked out from rounded roots.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

use super::ball::Ball;
use super::decimal::{self, Accuracy, Decimal};
use super::dyadic::Dyadic;
use super::int::{self, Abs, DivRemEuclid, Int, Ratio, UnsignedAbs};
use super::powers::{power_of_five, power_of_ten};

/// mantissa · 10^exponent. The form is not unique, and comparisons are by value.
#[derive(Clone, Debug, Default)]
pub struct Scientific {
    mantissa: Int,
    exponent: i64,
}

impl Scientific {
    pub fn new(mantissa: impl Into<Int>, exponent: i64) -> Self {
        let mantissa = mantissa.into();
        let exponent = if mantissa.is_zero() { 0 } else { exponent };
        Self { mantissa, exponent }
    }

    /// The shortest decimal that reads back as `x`, which must be finite. Only plots use it.
    pub fn from_f64(x: f64) -> Self {
        let text = format!("{x:e}").replace('.', "");
        let (digits, lead) = text.split_once('e').unwrap_or_default();
        let places = digits.trim_start_matches('-').len() as i64 - 1;
        let mantissa: i64 = digits.parse().unwrap_or_default();
        Self::new(mantissa, lead.parse().unwrap_or(0) - places)
    }

    /// The greatest multiple of 10^unit that is at most `x`.
    pub fn floor_of(x: &Dyadic, unit: i64) -> Self {
        let five = Dyadic::from(power_of_five(unit.unsigned_abs() as usize));
        let floor = match unit {
            ..=0 => (x * &five).floor_in(unit),
            _ => x.div_floor(&five.scaled(unit), 0).mantissa,
        };
        Self::new(floor, unit)
    }

    /// A ball that holds it, to `bits`.
    pub fn to_ball(&self, bits: i64) -> Ball {
        let (count, work) = (self.exponent.unsigned_abs() as usize, bits + 40);
        let (digits, five) = (Ball::whole(self.mantissa.clone()), Ball::whole(5));
        let value = match self.exponent {
            0 => Some(digits.clone()),
            1.. => Some(digits.mul(&five.pow(count, work), work)),
            _ => digits.over(&five.pow(count, work), work),
        };
        // A power of five is clear of zero. If it were not, this would still hold the number.
        value
            .unwrap_or(Ball::ZERO.widened(digits.above()))
            .scaled(self.exponent)
    }

    /// A ball that holds the number that `decimal` stands for, with a centre of `bits`.
    pub fn enclosure(decimal: &Decimal, bits: i64) -> Ball {
        let value = Self::from(decimal);
        let half_unit = (&Self::bounds(decimal).1 - &value).to_ball(16).above();
        value.to_ball(bits).widened(half_unit)
    }

    /// The ends of the enclosure of the number that `decimal` stands for.
    pub fn bounds(decimal: &Decimal) -> (Self, Self) {
        let (value, (lead, digits)) = (Self::from(decimal), decimal.leading());
        let half_unit = if decimal.is_exact() { 0 } else { 5 };
        let half_unit = Self::new(half_unit, lead - digits.len() as i64);
        (&value - &half_unit, &value + &half_unit)
    }

    pub fn is_zero(&self) -> bool {
        self.mantissa.is_zero()
    }

    pub fn abs(&self) -> Self {
        Self::new((&self.mantissa).abs(), self.exponent)
    }

    /// log₁₀|self|, nearly; −∞ for zero.
    pub fn log10(&self) -> f64 {
        let (head, tens) = self.head();
        head.abs().log10() + tens
    }

    /// self / 10^unit, nearly.
    pub fn in_units(&self, unit: i64) -> f64 {
        match self.head() {
            (0.0, _) => 0.0,
            (head, tens) => head * 10f64.powf(tens - unit as f64),
        }
    }

    /// (h, t) with self ≈ h · 10^t, and h in the range of `f64`.
    fn head(&self) -> (f64, f64) {
        let dropped = (int::bits(&self.mantissa) - 64).max(0);
        let head = (&self.mantissa >> dropped as usize).to_f64().value();
        let tens = dropped as f64 * std::f64::consts::LOG10_2;
        (head, tens + self.exponent as f64)
    }

    /// The nearest multiple of 10^unit, the even one at a tie.
    pub fn rounded_at(&self, unit: i64) -> Self {
        if unit <= self.exponent {
            return Self::new(self.mantissa_at(unit), unit);
        }
        let step = power_of_ten((unit - self.exponent) as usize);
        let (floor, rest) = (&self.mantissa).div_rem_euclid(&step);
        let up = match (Int::from(rest) << 1).cmp(&step) {
            Ordering::Equal => floor.trailing_zeros() == Some(0),
            side => side.is_gt(),
        };
        Self::new(floor + u8::from(up), unit)
    }

    /// Rounded to exactly `digits` significant digits, unless it is zero.
    pub fn rounded_to(&self, digits: usize) -> Self {
        if self.is_zero() {
            return Self::default();
        }
        let unit = |x: &Self| x.lead() + 1 - digits as i64;
        let rounded = self.rounded_at(unit(self));
        // 9.99 may have become 10.0, which has a digit too many.
        rounded.rounded_at(unit(&rounded))
    }

    /// The power of ten of the first digit, which zero lacks.
    pub fn lead(&self) -> i64 {
        let size = (&self.mantissa).unsigned_abs();
        size.ilog(&10u8.into()) as i64 + self.exponent
    }

    /// These digits, as a number itself if `exact`, and otherwise as a rounding at `accuracy`.
    pub fn to_decimal(&self, exact: bool, accuracy: Accuracy) -> Decimal {
        Decimal::new(&self.mantissa, self.exponent, exact, accuracy)
    }

    /// Rounded at 10^unit, as a decimal that shows that place.
    pub fn to_decimal_at(&self, unit: i64) -> Decimal {
        match self.rounded_at(unit) {
            rounded if rounded.is_zero() => Decimal::rough_zero(unit),
            rounded => rounded.to_decimal(false, Accuracy::Digits(1)),
        }
    }

    pub fn to_ratio(&self) -> Ratio {
        decimal::ratio_of(self.mantissa.clone(), self.exponent)
    }

    /// self / 10^unit, for a unit that is at most the exponent.
    fn mantissa_at(&self, unit: i64) -> Int {
        &self.mantissa * power_of_ten((self.exponent - unit) as usize)
    }
}

/// The value of the digits.
impl From<&Decimal> for Scientific {
    fn from(decimal: &Decimal) -> Self {
        let (lead, digits) = decimal.leading();
        Self::new(decimal.mantissa(), lead + 1 - digits.len() as i64)
    }
}

impl Add for &Scientific {
    type Output = Scientific;
    fn add(self, other: Self) -> Scientific {
        if self.is_zero() || other.is_zero() {
            return if self.is_zero() { other } else { self }.clone();
        }
        let unit = self.exponent.min(other.exponent);
        Scientific::new(self.mantissa_at(unit) + other.mantissa_at(unit), unit)
    }
}

impl Neg for &Scientific {
    type Output = Scientific;
    fn neg(self) -> Scientific {
        Scientific::new(-&self.mantissa, self.exponent)
    }
}

impl Sub for &Scientific {
    type Output = Scientific;
    fn sub(self, other: Self) -> Scientific {
        self + &-other
    }
}

impl Mul for &Scientific {
    type Output = Scientific;
    fn mul(self, other: Self) -> Scientific {
        let mantissa = &self.mantissa * &other.mantissa;
        Scientific::new(mantissa, self.exponent + other.exponent)
    }
}

impl Ord for Scientific {
    fn cmp(&self, other: &Self) -> Ordering {
        // Of two numbers that are far apart in size, the larger one's sign decides.
        match self.log10() - other.log10() {
            1.0.. => int::signum(&self.mantissa).cmp(&0),
            ..-1.0 => 0.cmp(&int::signum(&other.mantissa)),
            _ => int::signum(&(self - other).mantissa).cmp(&0),
        }
    }
}

impl PartialOrd for Scientific {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Scientific {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Scientific {}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounding_goes_to_even_and_keeps_the_count_of_digits() {
        for (mantissa, exponent, rounded) in [
            (1245, -3, "1.24"),
            (-1235, -3, "-1.24"),
            (-1245, -3, "-1.24"),
            (12451, -4, "1.25"),
            (9995, -3, "10.0"),
            (-9996, 0, "-1.00e4"),
            (7, 0, "7.00"),
        ] {
            let number = Scientific::new(mantissa, exponent).rounded_to(3);
            let text = number.to_decimal(false, Accuracy::Digits(3)).to_string();
            assert_eq!(text, rounded);
        }
    }

    #[test]
    fn order_is_by_value_at_any_size() {
        let rising = [
            (-1, 400),
            (-11, -1),
            (-1, 0),
            (0, 0),
            (1, -400),
            (5, 0),
            (6, 0),
        ];
        let rising = rising.map(|(mantissa, exponent)| Scientific::new(mantissa, exponent));
        for (i, a) in rising.iter().enumerate() {
            for (j, b) in rising.iter().enumerate() {
                assert_eq!(a.cmp(b), i.cmp(&j));
            }
        }
        assert_eq!(Scientific::from_f64(-1.25e-7), Scientific::new(-1250, -10));
    }
}
