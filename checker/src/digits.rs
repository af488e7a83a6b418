//! Decimal numbers, and the test that one is a correct rounding.

use num_bigint::{BigInt, Sign};

use crate::arithmetic::{Fraction, compare, scaled, whole};
use crate::{Refusal::Malformed, Result, require};
use Accuracy::{Digits, Places};

/// Where the parts of the roots are rounded.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Accuracy {
    /// After so many significant digits.
    Digits(u32),
    /// After so many decimal places.
    Places(u32),
}

/// Its text, such as `-12`, `0.50` or `1.2e-7`, and m and e for its value m · 10ᵉ.
pub struct Decimal(String, pub BigInt, pub i64);

impl Decimal {
    pub fn read(text: &str) -> Result<Self> {
        let (number, power) = text.split_once('e').unwrap_or((text, "0"));
        let (before, after) = number.split_once('.').unwrap_or((number, ""));
        let exponent = i64::from(power.parse().unwrap_or(i32::MIN)) - after.len() as i64;
        let is_sound = exponent.abs() <= 2_000_000 && !after.starts_with('-');
        require(is_sound, Malformed, "a number has a bad exponent or point")?;
        let mantissa = whole(&format!("{before}{after}"))?;
        Ok(Self(text.into(), mantissa, exponent))
    }

    pub fn value(&self) -> Fraction {
        scaled(self.1.clone(), 10, self.2)
    }

    /// Whether every number from `low` to `high` prints as this.
    pub fn rounds(&self, [low, high]: &[Fraction; 2], accuracy: Accuracy) -> bool {
        let (Self(text, mantissa, exponent), value) = (self, self.value());
        let digits = String::from_iter(text.split('e').take(1)).replace('.', "");
        let digits = digits.trim_start_matches(['-', '0']);
        let short = digits.trim_end_matches('0');
        // The first digit counts 10^lead.
        let lead = exponent + digits.len() as i64 - 1;
        let is_written = |digits: &str, least: u32| {
            let has_exponent =
                matches!(accuracy, Digits(n) if lead < -5 || lead >= n.max(least).into());
            let sign = if mantissa.sign() == Sign::Minus {
                "-"
            } else {
                ""
            };
            *text == format!("{sign}{}", written(digits, lead, has_exponent))
        };
        // The last digit that the accuracy keeps counts 10^last.
        let (last, starts_decade) = match accuracy {
            Digits(n) => (lead + 1 - i64::from(n), short == "1"),
            Places(n) => (-i64::from(n), false),
        };
        let holds_value = compare(low, &value).is_le() && compare(&value, high).is_le();
        // Whether a part is zero must be decided. Any other may print in full though it is exact.
        if holds_value && (compare(low, high).is_eq() || short.is_empty()) {
            let fits = !short.is_empty() && lead + 1 - short.len() as i64 >= last;
            return compare(low, high).is_eq() && (text == "0" || fits && is_written(short, 16));
        }
        // A tie is half a unit away, and goes to the even neighbour. But from 10…0 towards zero it is a
        // twentieth of a unit away, and the neighbour 9…9 is odd.
        let is_within = |end: &Fraction, way: i32| {
            let is_near = starts_decade && mantissa.sign() != BigInt::from(way).sign();
            let hundredths = mantissa * 100 + way * if is_near { 5 } else { 50 };
            let order = compare(end, &scaled(hundredths, 10, exponent - 2));
            order == 0.cmp(&way) || order.is_eq() && (is_near || !mantissa.bit(0))
        };
        *exponent == last && is_within(low, -1) && is_within(high, 1) && is_written(digits, 0)
    }
}

/// The one way to write these digits, of which the first counts 10^lead.
fn written(digits: &str, lead: i64, has_exponent: bool) -> String {
    let pointed = |whole: usize| match digits.split_at_checked(whole) {
        Some((before, after)) if !after.is_empty() => format!("{before}.{after}"),
        _ => format!("{digits}{}", "0".repeat(whole - digits.len())),
    };
    match lead {
        _ if has_exponent => format!("{}e{lead}", pointed(1)),
        ..0 => format!("0.{}{digits}", "0".repeat((-1 - lead) as usize)),
        0.. => pointed(lead as usize + 1),
    }
}
