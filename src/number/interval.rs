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
        debug_assert!(low <= high);
        Self { low, high }
    }

    pub fn point(value: Dyadic) -> Self {
        Self::new(value.clone(), value)
    }

    pub fn around(centre: &Dyadic, radius: &Dyadic) -> Self {
        Self::new(centre - radius, centre + radius)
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
        Self::new(-self.high, -self.low)
    }
}
