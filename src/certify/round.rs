//! The rounding decision: a part of an isolated root, correctly rounded to a decimal and to an `f64`.
//!
//! A part is rounded once its whole interval rounds alike. Where the interval holds a point at which
//! the answer changes (zero, a tie, or a decimal that would print as exact), the root is asked
//! whether the part is exactly that point. If it is not, narrowing leaves the point behind, so every
//! loop here ends.

use std::cmp::Ordering;
use std::f64::consts::{LOG2_10, LOG10_2};

use super::isolated::{Axis, Isolated};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::number::decimal::{self, Accuracy, Decimal};
use crate::number::dyadic::{Dyadic, nearest_f64};
use crate::number::extended::Extended;
use crate::number::int::{self, BitTest, Int, Ratio};
use crate::number::interval::Interval;
use crate::number::long;
use crate::number::magnitude::Magnitude;
use crate::number::point::Point;
use crate::number::powers::{power_of_five, power_of_ten};

/// An interval is used once it is at most 2⁻⁸ of the last digit's unit wide.
const ENOUGH: i64 = 8;
/// A wider one is narrowed to 2⁻²⁴ of it, so that exact tests are rarely needed.
const AMPLE: i64 = 24;
/// From this many digits, a part is first tried at `FEW`.
const MANY: usize = 500;
const FEW: usize = 20;

/// How a part compares with `value`. Unless it is equal, its interval is left clear of `value`.
pub fn compare(
    root: &mut dyn Isolated,
    axis: Axis,
    value: &Ratio,
    control: &Control,
) -> Result<Ordering> {
    for attempt in 0.. {
        let interval = root.part(axis);
        if !interval.contains(value) {
            return Ok(interval.low.cmp_ratio(value));
        }
        if attempt == 0 && equals(root, axis, &interval, value, control)? {
            break;
        }
        control.check()?;
        root.narrow(
            axis,
            interval.width().top() - (32 << attempt.min(24)),
            control,
        )?;
    }
    Ok(Ordering::Equal)
}

/// Whether a part is exactly `value`, which its `interval` holds.
fn equals(
    root: &mut dyn Isolated,
    axis: Axis,
    interval: &Interval,
    value: &Ratio,
    control: &Control,
) -> Result<bool> {
    Ok(interval.low == interval.high || root.part_equals(axis, value, control)?)
}

/// What [`Rounder::settle`] finds of an interval.
pub enum Settled {
    /// Every number in it rounds to this, and is not this unless it says so.
    Clear(Decimal),
    /// Every number in it rounds to this, and one is this.
    MayBeExact(Decimal),
    /// It holds this tie, and is narrow beside a unit of the last digit.
    Tie(Decimal),
    /// It holds zero, and more.
    Zero,
    /// It is too wide to tell.
    Wide,
}

/// Rounds parts to one accuracy.
pub struct Rounder {
    accuracy: Accuracy,
    /// For D significant digits, the range of a part in half units: 2·10^(D−1) up to 2·10^D.
    halves: std::ops::Range<Int>,
    /// A k and 5ᵏ, from which the powers that most parts need are a short product away.
    five: (usize, Int),
    /// One to far fewer digits. A part that is exact there is exact here, and the same.
    shorter: Option<Box<Self>>,
}

impl Rounder {
    pub fn new(accuracy: Accuracy) -> Self {
        let least = match accuracy {
            Accuracy::Digits(digits) => power_of_ten(digits - 1) << 1,
            Accuracy::Places(_) => Int::ZERO,
        };
        let digits = accuracy.count();
        let shared = digits.saturating_sub(55);
        let few = match accuracy {
            Accuracy::Digits(_) => Accuracy::Digits(FEW),
            Accuracy::Places(_) => Accuracy::Places(FEW),
        };
        Self {
            accuracy,
            shorter: (digits >= MANY).then(|| Box::new(Self::new(few))),
            five: (shared, power_of_five(shared)),
            halves: least.clone()..least * 10,
        }
    }

    /// A radius about `z` within which rounding seldom needs to narrow, unless `radius` is one already.
    /// This is only advice. A part that may be zero is left out, as it often is zero.
    pub fn wanted_radius(&self, z: &Point, radius: Magnitude) -> Option<Magnitude> {
        let bits = |digits: usize| (digits as f64 * LOG2_10) as i64 + 4;
        let unit = match self.accuracy {
            Accuracy::Digits(digits) => {
                let parts = [&z.re, &z.im].into_iter().filter(|part| !part.is_zero());
                let tops = parts.map(|part| int::bits(part) + z.exponent);
                let clear = tops.filter(|&top| top > radius.exponent() + 4);
                clear.min()? - bits(digits)
            }
            Accuracy::Places(places) => -bits(places),
        };
        (radius.exponent() > unit - ENOUGH).then(|| Magnitude::power_of_two(unit - AMPLE))
    }

    /// The part as a decimal, and as the nearest `f64`.
    pub fn round(
        &self,
        root: &mut dyn Isolated,
        axis: Axis,
        control: &Control,
    ) -> Result<(Decimal, f64)> {
        let mut interval = root.part(axis);
        if interval.contains_zero() {
            if compare(root, axis, &Ratio::ZERO, control)?.is_eq() {
                return Ok((Decimal::new(&Int::ZERO, 0, true, self.accuracy), 0.0));
            }
            interval = root.part(axis);
        }
        let negative = interval.high.signum() < 0;
        let size = if negative { -interval } else { interval };
        let mut part = Part {
            root,
            axis,
            control,
            negative,
            size,
        };
        part.narrow_to_leading(53 + ENOUGH)?;
        let (digits, exponent, exact) = self.decimal(&mut part)?;
        let nearest = part.nearest()?;
        if int::bits(&digits) >= 1_500_000 {
            control.report("writing a root in decimal", 0, 0);
        }
        let decimal = Decimal::from_digits(
            negative,
            long::to_decimal(&digits, control)?,
            exponent,
            exact,
            self.accuracy,
        );
        Ok((decimal, if negative { -nearest } else { nearest }))
    }

    /// 5^|exponent|.
    fn five_for(&self, exponent: i64) -> Int {
        let (wanted, (shared, five)) = (exponent.unsigned_abs() as usize, &self.five);
        match wanted.checked_sub(*shared) {
            Some(rest) if *shared > 0 => long::product(five, &power_of_five(rest)),
            _ => power_of_five(wanted),
        }
    }

    /// The digits, the power of ten that the last one counts, and whether they are the part itself.
    fn decimal(&self, part: &mut Part) -> Result<(Int, i64, bool)> {
        if let Some(shorter) = &self.shorter
            && let found @ (_, _, true) = shorter.decimal(part)?
        {
            return Ok(found);
        }
        let mut exponent = self.first_exponent(&part.size);
        let mut halves = part.halves(exponent, self.five_for(exponent))?;
        // The guess at the decade is put right by exact comparisons, one decade at a time.
        while matches!(self.accuracy, Accuracy::Digits(_)) && !self.halves.contains(&halves.0) {
            exponent += if halves.0 < self.halves.start { -1 } else { 1 };
            halves = part.halves(exponent, self.five_for(exponent))?;
        }
        Ok(self.digits(halves, exponent))
    }

    /// From the halves of 10^exponent in a size, and whether it is exactly that many.
    fn digits(&self, (halves, on_the_half): (Int, bool), mut exponent: i64) -> (Int, i64, bool) {
        let (mut digits, past_middle) = (&halves >> 1, halves.bit(0));
        if past_middle && (!on_the_half || digits.bit(0)) {
            digits += 1;
            if halves + 1 == self.halves.end {
                (digits, exponent) = (&self.halves.start >> 1, exponent + 1);
            }
        }
        (digits, exponent, on_the_half && !past_middle)
    }

    /// What all the numbers in an interval round to, where nothing can be asked of its root.
    pub fn settle(&self, interval: &Interval, control: &Control) -> Result<Settled> {
        if interval.contains_zero() {
            return Ok(match interval.low == interval.high {
                true => Settled::Clear(Decimal::new(&Int::ZERO, 0, true, self.accuracy)),
                false => Settled::Zero,
            });
        }
        let negative = interval.high.signum() < 0;
        let size = if negative {
            -interval.clone()
        } else {
            interval.clone()
        };
        let mut exponent = self.first_exponent(&size);
        // The guess at the decade is put right by exact comparisons, one decade at a time.
        let (last, clear) = loop {
            if size.width().top() > enough_for(exponent) {
                return Ok(Settled::Wide);
            }
            let (last, clear) = last_half(&size, exponent, self.five_for(exponent));
            match self.accuracy {
                Accuracy::Digits(_) if last < self.halves.start => exponent -= 1,
                Accuracy::Digits(_) if last >= self.halves.end => exponent += 1,
                _ => break (last, clear),
            }
        };
        // Below a power of ten the ties are closer, but still farther off than the interval is wide.
        let (kind, (digits, exponent, _)): (fn(Decimal) -> Settled, _) = match (clear, last.bit(0))
        {
            (true, _) => (Settled::Clear, self.digits((last, false), exponent)),
            (false, false) => (Settled::MayBeExact, self.digits((last, false), exponent)),
            (false, true) => (Settled::Tie, (last * 5, exponent - 1, false)),
        };
        let digits = long::to_decimal(&digits, control)?;
        Ok(kind(Decimal::from_digits(
            negative,
            digits,
            exponent,
            false,
            self.accuracy,
        )))
    }

    fn first_exponent(&self, size: &Interval) -> i64 {
        match self.accuracy {
            Accuracy::Digits(digits) => decade(&size.high) + 1 - digits as i64,
            Accuracy::Places(places) => -(places as i64),
        }
    }
}

/// A unit of width at which an interval is narrow enough to be rounded at 10^exponent.
fn enough_for(exponent: i64) -> i64 {
    (exponent as f64 * LOG2_10).floor() as i64 - ENOUGH
}

/// The greatest whole number of halves of 10^exponent up to the upper end of `size`, and whether the
/// interval is clear of it. `five` is 5^|exponent|. The interval must be too narrow to hold two, and
/// then holds this one unless what is left over exceeds its width.
fn last_half(size: &Interval, exponent: i64, five: Int) -> (Int, bool) {
    let (high, width) = (&size.high, size.width());
    if exponent <= 0 {
        let scale =
            |x: &Dyadic| Dyadic::new(long::product(&x.mantissa, &five), x.exponent + 1 - exponent);
        let high = scale(high);
        let last = high.floor_in(0);
        (last.clone(), high - Dyadic::from(last) > scale(&width))
    } else {
        let half = Dyadic::new(five, exponent - 1);
        let last = high.div_floor(&half, 0);
        let clear = high - &(&last * &half) > width;
        (last.mantissa, clear)
    }
}

/// ⌊log₁₀ x⌋, or off by one next to a power of ten.
fn decade(x: &Dyadic) -> i64 {
    let size = Extended::from_parts(&x.mantissa, &Int::ZERO, x.exponent).above();
    (size.log2() * LOG10_2).floor() as i64
}

/// The size of a part that is not zero.
struct Part<'a> {
    root: &'a mut dyn Isolated,
    axis: Axis,
    control: &'a Control,
    negative: bool,
    /// A positive interval that holds it.
    size: Interval,
}

impl Part<'_> {
    /// Takes in the root's interval. Keeping what both say makes `size` only ever shrink.
    fn refresh(&mut self) -> Result<()> {
        let new = self.root.part(self.axis);
        let (new, old) = (
            if self.negative { -new } else { new },
            std::mem::take(&mut self.size),
        );
        let both = new.intersection(old);
        self.size = both.ok_or_else(|| Error::internal("a root left its interval"))?;
        Ok(())
    }

    /// Makes the interval at most 2^unit wide.
    fn narrow(&mut self, unit: i64) -> Result<()> {
        if self.size.width().top() > unit {
            self.root
                .narrow(self.axis, unit - (AMPLE - ENOUGH), self.control)?;
            self.refresh()?;
            if self.size.width() > Dyadic::power_of_two(unit) {
                return Err(Error::internal("a root was not narrowed as asked"));
            }
        }
        Ok(())
    }

    /// Makes the interval at most 2^−bits of its lower end wide.
    fn narrow_to_leading(&mut self, bits: i64) -> Result<()> {
        self.narrow(self.size.low.top() - 1 - bits)
    }

    /// The part that would have this size.
    fn signed(&self, size: Ratio) -> Ratio {
        if self.negative { -size } else { size }
    }

    fn compare(&mut self, size: Ratio) -> Result<Ordering> {
        let value = self.signed(size);
        let order = compare(self.root, self.axis, &value, self.control)?;
        self.refresh()?;
        Ok(if self.negative {
            order.reverse()
        } else {
            order
        })
    }

    /// ⌊2·size / 10^exponent⌋, and whether that division is exact. `five` is 5^|exponent|.
    /// Just below an even number, it may give that number, which rounds alike.
    fn halves(&mut self, exponent: i64, five: Int) -> Result<(Int, bool)> {
        self.control.check()?;
        self.narrow(enough_for(exponent))?;
        let (last, clear) = last_half(&self.size, exponent, five);
        if clear {
            return Ok((last, false));
        }
        let size = decimal::ratio_of(&last * 5, exponent - 1);
        // The numbers on both sides of a whole digit round to it, so only equality matters there.
        if !last.bit(0) {
            let (value, part) = (self.signed(size), self.root.part(self.axis));
            let is_exact =
                part.contains(&value) && equals(self.root, self.axis, &part, &value, self.control)?;
            return Ok((last, is_exact));
        }
        Ok(match self.compare(size)? {
            Ordering::Less => (last - 1, false),
            order => (last, order.is_eq()),
        })
    }

    /// The nearest `f64`. The interval must be known to 55 bits, so that it holds at most one tie.
    fn nearest(&mut self) -> Result<f64> {
        // If the lower end is in the binade below, both ends still round to the power of two between.
        let unit = (self.size.high.top() - 53).max(-1074);
        let last = self.size.high.floor_in(unit - 1);
        let halves = u64::try_from(&last).map_err(|_| Error::internal("a size is negative"))?;
        let tie = Dyadic::new(last, unit - 1);
        let order = match halves % 2 {
            0 => Ordering::Less,
            _ if self.size.low > tie => Ordering::Greater,
            _ => self.compare(tie.to_ratio())?,
        };
        Ok(nearest_f64(halves, order, unit))
    }
}
