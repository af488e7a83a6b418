//! A root that is known exactly.

use super::isolated::{Axis, Isolated};
use crate::control::Control;
use crate::error::Result;
use crate::number::dyadic::Dyadic;
use crate::number::gaussian::Gaussian;
use crate::number::int::{self, Int, Ratio};
use crate::number::interval::Interval;

/// A root with rational parts.
pub struct RationalRoot {
    parts: [Ratio; 2],
    intervals: [Interval; 2],
}

impl RationalRoot {
    pub fn new(value: Gaussian<Ratio>) -> Self {
        let first = |r: &Ratio| {
            let size = int::bits(r.numerator()) - int::bits(r.denominator().as_ibig());
            enclose(r, size - 90)
        };
        Self {
            intervals: [first(&value.re), first(&value.im)],
            parts: [value.re, value.im],
        }
    }

    /// The root of slope · z + constant, for a slope that is not zero.
    pub fn of_linear(constant: &Gaussian<Int>, slope: &Gaussian<Int>) -> Self {
        let (above, below) = match slope.is_real() {
            true => (constant.clone(), slope.re.clone()),
            false => (constant * &slope.conj(), slope.norm()),
        };
        Self::new(above.map(|part| Ratio::from_parts_signed(-part, below.clone())))
    }
}

fn enclose(value: &Ratio, unit: i64) -> Interval {
    if value.is_int() {
        return Interval::point(value.numerator().clone().into());
    }
    let low = Dyadic::floor_of(value, unit);
    let high = &low + &Dyadic::power_of_two(unit);
    Interval::new(low, high)
}

impl Isolated for RationalRoot {
    fn part(&self, axis: Axis) -> Interval {
        self.intervals[axis as usize].clone()
    }

    fn narrow(&mut self, axis: Axis, unit: i64, _: &Control) -> Result<()> {
        self.intervals[axis as usize] = enclose(&self.parts[axis as usize], unit);
        Ok(())
    }

    fn part_equals(&mut self, axis: Axis, value: &Ratio, _: &Control) -> Result<bool> {
        Ok(self.parts[axis as usize] == *value)
    }

    fn has_twin(&self) -> bool {
        false
    }
}
