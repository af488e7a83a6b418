//! Closed intervals with dyadic ends.

use super::dyadic::Dyadic;
use super::int::Ratio;

/// The numbers from `low` to `high`, both included.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Interval {
    pub low: Dyadic,
    pub high: Dyadic,
}

impl Interval {
    pub fn new(low: Dyadic, high: Dyadic) -> Self {
        assert!(low <= high, "an interval is reversed");
        Self { low, high }
    }

    pub fn point(value: Dyadic) -> Self {
        let (low, high) = (value.clone(), value);
        Self { low, high }
    }

    pub fn around(centre: &Dyadic, radius: &Dyadic) -> Self {
        assert!(radius.signum() >= 0, "a radius is negative");
        let (low, high) = (centre - radius, centre + radius);
        Self { low, high }
    }

    /// What the two have in common, if anything.
    pub fn intersection(self, other: Self) -> Option<Self> {
        let (low, high) = (self.low.max(other.low), self.high.min(other.high));
        (low <= high).then_some(Self { low, high })
    }

    pub fn width(&self) -> Dyadic {
        &self.high - &self.low
    }

    pub fn midpoint(&self) -> Dyadic {
        (&self.low + &self.high).scaled(-1)
    }

    pub fn contains_zero(&self) -> bool {
        self.low.signum() <= 0 && self.high.signum() >= 0
    }

    pub fn contains(&self, value: &Ratio) -> bool {
        self.low.cmp_ratio(value).is_le() && self.high.cmp_ratio(value).is_ge()
    }
}

impl std::ops::Neg for Interval {
    type Output = Self;
    fn neg(self) -> Self {
        let (low, high) = (-self.high, -self.low);
        Self { low, high }
    }
}
