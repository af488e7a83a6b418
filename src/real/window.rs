//! The part of the real line in which roots are wanted.

use std::ops::Range;

use crate::number::dyadic::Dyadic;
use crate::number::int::{self, Ratio};

/// The bits to which an end is kept.
const BITS: i64 = 48;

/// A closed interval. An end that is missing is at infinity.
#[derive(Clone, Debug, Default)]
pub struct Window {
    low: Option<Dyadic>,
    high: Option<Dyadic>,
}

impl Window {
    /// One with short ends that holds all from `low` to `high`.
    pub fn around(low: Option<&Ratio>, high: Option<&Ratio>) -> Self {
        let below = |end: &Ratio| {
            let size = int::bits(end.numerator()) - int::bits(end.denominator().as_ibig());
            Dyadic::floor_of(end, size - BITS)
        };
        Self {
            low: low.map(below),
            high: high.map(|end| -below(&-end)),
        }
    }

    pub(super) fn mirrored(&self) -> Self {
        Self {
            low: self.high.clone().map(|end| -end),
            high: self.low.clone().map(|end| -end),
        }
    }

    /// It holds the modulus of every point of this one.
    pub(super) fn folded(&self) -> Self {
        let Self { low, high } = self.mirrored();
        Self {
            low: self.low.clone().max(low),
            high: self.high.clone().zip(high).map(|(a, b)| a.max(b)),
        }
    }

    /// It holds the square of every positive point of this one.
    pub(super) fn squared(&self) -> Self {
        let square = |end: &Dyadic| end * &end.abs();
        Self {
            low: self.low.as_ref().map(square),
            high: self.high.as_ref().map(square),
        }
    }

    /// Whether it may have a point strictly between these two.
    pub(super) fn meets(&self, low: &Dyadic, high: &Dyadic) -> bool {
        self.low.as_ref().is_none_or(|end| end < high)
            && self.high.as_ref().is_none_or(|end| low < end)
    }

    /// Whether it has every point between these two.
    pub(super) fn holds(&self, low: &Dyadic, high: &Dyadic) -> bool {
        self.low.as_ref().is_none_or(|end| end <= low)
            && self.high.as_ref().is_none_or(|end| high <= end)
    }

    /// A range a..b within `octaves` such that (2ᵃ, 2ᵇ) loses no point of the window. It may be empty.
    pub(super) fn clipped(&self, octaves: Range<i64>) -> Range<i64> {
        let start = match &self.low {
            Some(low) if low.signum() > 0 => octaves.start.max(low.top() - 2),
            _ => octaves.start,
        };
        match &self.high {
            Some(high) if high.signum() > 0 => start..octaves.end.min(high.top()),
            Some(_) => start..start,
            None => start..octaves.end,
        }
    }
}
