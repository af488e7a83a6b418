//! A part of a root as it is printed.

use std::cmp::Ordering;
use std::fmt;

use num_rational::BigRational;
use smol_str::SmolStr;

use super::int::{self, Int, Ratio};
use super::long;
use super::powers::power_of_ten;
use crate::control::Control;

/// Where a number is rounded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Accuracy {
    /// After this many significant digits.
    Digits(usize),
    /// After this many places behind the point.
    Places(usize),
}

impl Accuracy {
    /// The number of digits, or of places.
    pub fn count(self) -> usize {
        let (Self::Digits(count) | Self::Places(count)) = self;
        count
    }

    /// The bits that so many digits take.
    pub fn bits(self) -> i64 {
        (self.count() as f64 * std::f64::consts::LOG2_10) as i64 + 1
    }
}

/// A decimal number, which is either exact or correctly rounded at its last digit.
///
/// An exact one displays without trailing zeros (`-3.7`, `0`), and a rounded one with all its
/// digits (`1.000`). Very large and very small ones display with an exponent (`1.250e-100`).
/// One that only rounds to zero keeps its point and places (`0.000`), or has an exponent (`0e-500`).
/// `f64::from_str` and Python's `Decimal` read every form.
///
/// Decimals are ordered by value, and an exact one comes before a rounded one of the same value.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Decimal {
    negative: bool,
    /// ASCII digits without leading zeros, and none for zero. Up to 23 take no memory of their own.
    digits: SmolStr,
    /// The last digit counts 10^exponent.
    exponent: i64,
    exact: bool,
    /// Whether it may display with an exponent.
    scientific: bool,
}

impl Decimal {
    /// mantissa · 10^exponent: a number itself if `exact`, and otherwise its rounding at `accuracy`.
    pub(crate) fn new(mantissa: &Int, exponent: i64, exact: bool, accuracy: Accuracy) -> Self {
        let digits = long::to_decimal(mantissa, &Control::default())
            .expect("only a stop makes it fail, and the default control has none");
        Self::from_digits(int::signum(mantissa) < 0, digits, exponent, exact, accuracy)
    }

    /// The same from the mantissa's sign and its digits without leading zeros.
    pub(crate) fn from_digits(
        negative: bool,
        mut digits: String,
        mut exponent: i64,
        exact: bool,
        accuracy: Accuracy,
    ) -> Self {
        if exact {
            let kept = digits.trim_end_matches('0').len();
            exponent = if kept == 0 {
                0
            } else {
                exponent + (digits.len() - kept) as i64
            };
            digits.truncate(kept);
        }
        // A rounded integer such as 1.23e5 cannot be padded with zeros: they would pass for digits.
        let lead = exponent + digits.len() as i64 - 1;
        let scientific = match accuracy {
            _ if digits.is_empty() => false,
            Accuracy::Places(_) => false,
            Accuracy::Digits(count) if exact => lead < -5 || lead >= count.max(16) as i64,
            Accuracy::Digits(_) => lead < -5 || exponent > 0,
        };
        Self {
            negative: negative && !digits.is_empty(),
            digits: digits.into(),
            exponent,
            exact,
            scientific,
        }
    }

    /// A zero that is known to 10^exponent only. It displays as `0.000` or `0e-500`.
    pub(crate) fn rough_zero(exponent: i64) -> Self {
        Self {
            negative: false,
            digits: "".into(),
            exponent,
            exact: false,
            scientific: !(-6..=0).contains(&exponent),
        }
    }

    /// The decimal that displays as `text`, if there is one. It takes no more memory than the text.
    #[cfg(feature = "serde")]
    pub(crate) fn displayed_as(text: &str, exact: bool) -> Option<Self> {
        /// Past this the value of a few characters would take more than 40 MB as a fraction.
        const MOST_POWER: u32 = 100_000_000;
        let size = text.strip_prefix('-').unwrap_or(text);
        let (plain, power) = match size.split_once('e') {
            Some((plain, power)) => (plain, Some(power.parse::<i32>().ok()?)),
            None => (size, None),
        };
        let (whole, fraction) = plain.split_once('.').unwrap_or((plain, ""));
        let all = [whole, fraction].concat();
        let digits = all.trim_start_matches('0');
        if !all.bytes().all(|byte| byte.is_ascii_digit())
            || power.is_some_and(|power| power.unsigned_abs() > MOST_POWER)
            || power.is_some() && exact && digits.is_empty()
        {
            return None;
        }
        let exponent = i64::from(power.unwrap_or(0)) - fraction.len() as i64;
        let (negative, plainly) = (size.len() < text.len(), Accuracy::Places(0));
        let decimal = Self {
            scientific: power.is_some(),
            ..Self::from_digits(negative, digits.into(), exponent, exact, plainly)
        };
        (decimal.to_string() == text).then_some(decimal)
    }

    /// Whether this is the number itself, and not a rounding of it.
    pub fn is_exact(&self) -> bool {
        self.exact
    }

    /// The value of the digits.
    pub fn to_rational(&self) -> BigRational {
        int::ratio_to_big(&self.to_ratio())
    }

    /// The `f64` that is nearest to the value of the digits. Past its range that is infinite or zero.
    /// [`Root::to_complex64`](crate::Root::to_complex64) rounds the true root instead.
    pub fn to_f64(&self) -> f64 {
        let (lead, digits) = self.leading();
        let size: f64 =
            (format!("0.{digits}e{}", lead + 1).parse()).expect("a decimal holds only digits");
        if self.negative { -size } else { size }
    }

    pub(crate) fn to_ratio(&self) -> Ratio {
        ratio_of(self.mantissa(), self.exponent)
    }

    /// The least and the greatest that the number may be.
    pub(crate) fn bounds(&self) -> (Ratio, Ratio) {
        let half_unit = if self.exact { 0 } else { 5 };
        let tenths = self.mantissa() * 10;
        let bound = |offset: i32| ratio_of(&tenths + offset, self.exponent - 1);
        (bound(-half_unit), bound(half_unit))
    }

    pub(crate) fn is_exactly_zero(&self) -> bool {
        self.exact && self.digits.is_empty()
    }

    pub(crate) fn negated(&self) -> Self {
        let negative = !self.negative && !self.digits.is_empty();
        Self {
            negative,
            ..self.clone()
        }
    }

    pub(crate) fn signum(&self) -> i32 {
        i32::from(!self.digits.is_empty()) - 2 * i32::from(self.negative)
    }

    /// The power of ten of the first digit, and the digits. Zero has none.
    pub(crate) fn leading(&self) -> (i64, &str) {
        (self.exponent + self.digits.len() as i64 - 1, &self.digits)
    }

    /// Compares the values of the digits.
    pub(crate) fn cmp_value(&self, other: &Self) -> Ordering {
        let ((lead, a), (other_lead, b)) = (self.leading(), other.leading());
        let by_size = || {
            let by_digits = || match a.len() == b.len() {
                true => a.cmp(b),
                false => a.trim_end_matches('0').cmp(b.trim_end_matches('0')),
            };
            lead.cmp(&other_lead).then_with(by_digits)
        };
        match (self.signum(), other.signum()) {
            (1, 1) => by_size(),
            (-1, -1) => by_size().reverse(),
            (sign, other_sign) => sign.cmp(&other_sign),
        }
    }

    pub(crate) fn mantissa(&self) -> Int {
        let size = match &*self.digits {
            "" => Int::ZERO,
            digits => digits.parse().expect("a decimal holds only digits"),
        };
        if self.negative { -size } else { size }
    }

    fn write(&self, out: &mut impl fmt::Write) -> fmt::Result {
        let zeros =
            |out: &mut dyn fmt::Write, count: i64| (0..count).try_for_each(|_| out.write_char('0'));
        let (lead, digits) = self.leading();
        if self.negative {
            out.write_char('-')?;
        }
        if digits.is_empty() && self.scientific {
            write!(out, "0e{}", self.exponent)
        } else if digits.is_empty() && self.exponent >= 0 {
            // Only an exact zero is `0`, even when no places are kept.
            out.write_str(if self.exact { "0" } else { "0." })
        } else if self.scientific {
            let (first, rest) = digits.split_at(1);
            let point = if rest.is_empty() { "" } else { "." };
            write!(out, "{first}{point}{rest}e{lead}")
        } else if self.exponent >= 0 {
            out.write_str(digits)?;
            zeros(out, self.exponent)
        } else if lead < 0 {
            out.write_str("0.")?;
            zeros(out, -lead - 1)?;
            out.write_str(digits)
        } else {
            let (whole, fraction) = digits.split_at(lead as usize + 1);
            out.write_str(whole)?;
            out.write_char('.')?;
            out.write_str(fraction)
        }
    }
}

/// mantissa · 10^exponent.
pub fn ratio_of(mantissa: Int, exponent: i64) -> Ratio {
    let power = power_of_ten(exponent.unsigned_abs() as usize);
    match exponent {
        0.. => Ratio::from(mantissa * power),
        _ => Ratio::from_parts_signed(mantissa, power),
    }
}

/// [`Decimal::to_f64`].
impl From<&Decimal> for f64 {
    fn from(decimal: &Decimal) -> Self {
        decimal.to_f64()
    }
}

/// [`Decimal::to_f64`].
impl From<Decimal> for f64 {
    fn from(decimal: Decimal) -> Self {
        decimal.to_f64()
    }
}

/// [`Decimal::to_rational`].
impl From<&Decimal> for BigRational {
    fn from(decimal: &Decimal) -> Self {
        decimal.to_rational()
    }
}

/// [`Decimal::to_rational`].
impl From<Decimal> for BigRational {
    fn from(decimal: Decimal) -> Self {
        decimal.to_rational()
    }
}

/// A width and an alignment are honoured. A precision is ignored: it would cut proven digits.
impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if f.width().is_none() && !f.sign_plus() {
            return self.write(f);
        }
        let mut text = String::new();
        self.write(&mut text)?;
        f.pad_integral(!self.negative, "", text.trim_start_matches('-'))
    }
}

impl fmt::Debug for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(f)?;
        f.write_str(if self.exact { "" } else { "…" })
    }
}

impl Ord for Decimal {
    fn cmp(&self, other: &Self) -> Ordering {
        let form = |d: &Self| (!d.exact, d.exponent, d.scientific);
        self.cmp_value(other)
            .then_with(|| form(self).cmp(&form(other)))
    }
}

impl PartialOrd for Decimal {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
