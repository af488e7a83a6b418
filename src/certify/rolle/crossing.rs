//! A simple positive root of a polynomial with few terms, and how it is narrowed.
//!
//! The bracket moves only on a proven sign, or by Newton's step on the whole interval.

use super::Fewnomial;
use crate::certify::isolated::{Axis, Isolated};
use crate::control::Control;
use crate::error::Result;
use crate::number::ball::Ball;
use crate::number::dyadic::Dyadic;
use crate::number::int::{Int, Ratio};
use crate::number::interval::Interval;
use crate::number::point::Point;
use crate::real::Bracket;

/// Newton's step is taken once the slope is known to this many bits on the whole bracket.
const LEAST_GAIN: i64 = 5;

/// The only root of `f` in a closed and positive bracket. It is simple.
pub struct Crossing {
    f: Fewnomial,
    slope: Fewnomial,
    bracket: Bracket<Dyadic>,
    /// The next cut is 2^−stride of the width from an end: the lower one if `near_low`.
    stride: i64,
    near_low: bool,
}

impl Crossing {
    /// The bracket is left no wider than its lower end, so that either end tells the root's size.
    pub fn new(f: &Fewnomial, bracket: Bracket<Dyadic>, control: &Control) -> Result<Self> {
        let mut root = Self {
            f: f.clone(),
            slope: f.derivative(),
            bracket,
            stride: 1,
            near_low: true,
        };
        while root.width() > root.bracket.low {
            root.cut(root.bracket.low.top() - 1, control)?;
        }
        Ok(root)
    }

    fn width(&self) -> Dyadic {
        &self.bracket.high - &self.bracket.low
    }

    /// One step of a bisection that gallops, on the way to a width of 2^unit.
    ///
    /// The stride doubles while the root stays near one end, as it does in a close pair or in a
    /// bracket of many octaves. Otherwise it is halved. A cut that does not lower the stride takes
    /// off over a third of the width, so repeated cuts reach any width.
    fn cut(&mut self, unit: i64, control: &Control) -> Result<()> {
        let width = self.width();
        let stride = self.stride.min(width.top() - unit).max(1);
        let step = width.scaled(-stride);
        let aim = match self.near_low {
            true => &self.bracket.low + &step,
            false => &self.bracket.high - &step,
        };
        // Two short points within step/8 of the aim, and so inside. At most one is the root, so a
        // sign is found in the end, and a point that is all but a root costs nothing.
        let grid = step.top() - 4;
        let below = aim.floor(grid);
        let points = [&below + &Dyadic::power_of_two(grid), below];
        let mut bits = points[0].top() - grid + 16;
        let (at, sign) = 'found: loop {
            for at in &points {
                if let Some(sign) = self.f.value(&exactly(at), bits, control)?.sign() {
                    break 'found (at.clone(), sign);
                }
            }
            bits *= 2;
        };
        let is_below = self.bracket.cut(at, sign.cmp(&0)).is_lt();
        if is_below == self.near_low {
            self.stride = 2 * stride;
        } else if stride > 1 {
            self.stride = stride / 2;
        } else {
            (self.stride, self.near_low) = (1, is_below);
        }
        Ok(())
    }

    /// Tries Newton's step on the way to a width of 2^unit, and tells whether that halved the width.
    ///
    /// By the mean value theorem the root is m − f(m)/f′(ξ), for the middle m and some ξ in the bracket.
    fn newton(&mut self, unit: i64, control: &Control) -> Result<bool> {
        let (interval, width) = (self.part(Axis::Re), self.width());
        let known = interval.low.top() - width.top();
        // Over a wider bracket the highest power varies too much.
        if known < self.f.degree_bits() + LEAST_GAIN {
            return Ok(false);
        }
        let whole = Ball::of_box(&interval, &Interval::default());
        let slope = self.slope.value(&whole, known + 8, control)?;
        let Some(least) = slope.below() else {
            return Ok(false);
        };
        let gain = (least.exponent() - slope.radius.exponent()).min(known + 8);
        if gain < LEAST_GAIN {
            return Ok(false);
        }
        // Each step can double the gain. The last should end on the target, as it costs the most.
        let mut next_gain = gain + width.top() - unit + 2;
        while next_gain > 2 * gain {
            next_gain = next_gain / 2 + 3;
        }
        let error = width.top() - (next_gain - gain) - 4;

        let middle = interval.midpoint();
        let bits = self.f.largest(&whole) - least.exponent() - error;
        let value = self.f.value(&exactly(&middle), bits, control)?;
        let Some(step) = value.div(&slope, error) else {
            return Ok(false);
        };
        let [step, _] = step.sides();
        self.bracket.low = interval.low.max((&middle - &step.high).floor(error));
        self.bracket.high = interval.high.min((&middle - &step.low).ceil(error));
        Ok(self.width() <= width.scaled(-1))
    }
}

fn exactly(x: &Dyadic) -> Ball {
    Point::new(x.mantissa.clone(), Int::ZERO, x.exponent).into()
}

impl Isolated for Crossing {
    fn part(&self, axis: Axis) -> Interval {
        match axis {
            Axis::Re => Interval::new(self.bracket.low.clone(), self.bracket.high.clone()),
            Axis::Im => Interval::default(),
        }
    }

    fn narrow(&mut self, axis: Axis, unit: i64, control: &Control) -> Result<()> {
        let target = Dyadic::power_of_two(unit);
        while axis == Axis::Re && self.width() > target {
            control.check()?;
            if !self.newton(unit, control)? && self.width() > target {
                self.cut(unit, control)?;
            }
        }
        Ok(())
    }

    fn part_equals(&mut self, axis: Axis, value: &Ratio, control: &Control) -> Result<bool> {
        let inside = self.part(axis).contains(value);
        Ok(inside && (axis == Axis::Im || self.f.vanishes(value, control)?))
    }

    fn has_twin(&self) -> bool {
        false
    }
}
