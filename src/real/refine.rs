//! Quadratic interval refinement (Abbott, 2006), on top of the bisection core.
//!
//! A step lays a grid over the bracket and tests the cell that the secant points at. Success
//! doubles the bits of the next step, and failure halves them, down to plain bisection. The bracket
//! moves only on exact signs, or on the proven error of the last secant.

use std::cmp::Ordering;

use super::real_root::{FREE_BITS, Guess, RealRoot};
use crate::control::Control;
use crate::error::Result;
use crate::number::dyadic::Dyadic;

/// A point, and about the value there.
type Sample = (Dyadic, Dyadic);

impl RealRoot {
    /// Makes the interval at most 2^−bits of the root's size wide.
    pub fn narrow_to_bits(&mut self, bits: i64, control: &Control) -> Result<()> {
        self.narrow(self.bracket.low.top() - 1 - bits, control)
    }

    /// Makes the interval at most 2^unit wide. It at least halves with every step that fails.
    pub fn narrow(&mut self, unit: i64, control: &Control) -> Result<()> {
        let target = Dyadic::power_of_two(unit);
        while self.width() > target {
            control.check()?;
            if self.speed > 1 && self.step(unit, control)? {
                continue;
            }
            self.speed = (self.speed / 2).max(2);
            self.guess = None;
            self.bracket.halve(|x| self.f.sign(x, control))?;
        }
        Ok(())
    }

    /// Tries to narrow the bracket, on the way to a width of 2^unit.
    fn step(&mut self, unit: i64, control: &Control) -> Result<bool> {
        let size = self.width().top() - 1;
        // In a cell of 2^aim the secant is good to 2^unit, which spares the costliest values.
        let curvature = self.f.curvature(&self.bracket.high);
        let aim = self
            .guess
            .as_ref()
            .map(|guess| (unit + guess.slope - curvature) / 2 - 4);
        let remaining = (size - aim.unwrap_or(unit).max(unit)).max(1);
        // Steps of s, 2s, 4s, … should end on the target, as the last costs more than all others.
        let mut shares = 1;
        while self.speed * shares < remaining {
            shares = 2 * shares + 1;
        }
        let bits = ((remaining + shares - 1) / shares).max(self.speed.min(FREE_BITS));
        let cell = size - bits;
        let speed = match std::mem::take(&mut self.fresh) {
            true => bits - 4,
            false => self.speed + bits,
        };
        let is_last = bits >= remaining && cell > unit;
        let next = match is_last {
            true => unit - 4,
            false => cell - (remaining - bits).min(speed).max(FREE_BITS),
        };

        let guess = match self.guess.take() {
            Some(guess) if guess.unit <= cell => Some(guess),
            coarse => self.secant_of_ends(coarse.map(|guess| guess.slope), cell, control)?,
        };
        let Some(guess) = guess else {
            return Ok(false);
        };
        let error = guess.slope + next - 4;
        let samples = self.try_cell(&guess.at, cell, error, control)?;
        if self.width() > Dyadic::power_of_two(cell) {
            return Ok(false);
        }
        self.speed = speed;
        self.guess = Some(guess);
        if let [a, b] = &samples[..]
            && let Some(guess) = secant(a, b, next)
        {
            if is_last {
                self.close_in(&guess, (&a.1 - &b.1).top(), error, curvature);
            }
            self.guess = Some(guess);
        }
        Ok(true)
    }

    /// Cuts the bracket at the multiple of 2^cell nearest to `near`, and at the next one towards
    /// the root, as far as they are inside it. Returns their values, to within 2^error.
    fn try_cell(
        &mut self,
        near: &Dyadic,
        cell: i64,
        error: i64,
        control: &Control,
    ) -> Result<Vec<Sample>> {
        let step = Dyadic::power_of_two(cell);
        let mut x = (near + &Dyadic::power_of_two(cell - 1))
            .floor(cell)
            .max(&self.bracket.low.clone().floor(cell) + &step)
            .min(&self.bracket.high.clone().ceil(cell) - &step);
        let mut samples = Vec::with_capacity(2);
        while samples.len() < 2 && self.bracket.low < x && x < self.bracket.high {
            let value = self.f.value(&x, error, control)?;
            let onward = match self.bracket.cut(x.clone(), value.signum().cmp(&0)) {
                Ordering::Less => &x - &step,
                _ => &x + &step,
            };
            samples.push((std::mem::replace(&mut x, onward), value));
        }
        Ok(samples)
    }

    /// Shrinks the bracket about the zero of the secant through its ends, whose values are known to
    /// 2^error and differ by at least 2^(fall−1), given that |f″| ≤ 2^curvature in it.
    ///
    /// Over a width w, f is within δ = 2^error + 2^curvature·w²/8 of that line. So the line is
    /// within δ of zero at the root, which is then within δ·w/2^(fall−1) of the line's zero.
    fn close_in(&mut self, zero: &Guess, fall: i64, error: i64, curvature: i64) {
        let width = self.width().top();
        let off = error.max(curvature + 2 * width - 3) + 1 + width - (fall - 1);
        // With the rounding of the zero, the root is strictly within twice the larger bound.
        let radius = Dyadic::power_of_two(off.max(zero.unit) + 1);
        let (low, high) = (&zero.at - &radius, &zero.at + &radius);
        self.bracket.low = low.max(std::mem::take(&mut self.bracket.low));
        self.bracket.high = high.min(std::mem::take(&mut self.bracket.high));
        self.speed += (width - self.width().top()).max(0);
    }

    /// A guess to within 2^unit of rounding, unless an end of the bracket is another root.
    fn secant_of_ends(
        &self,
        slope: Option<i64>,
        unit: i64,
        control: &Control,
    ) -> Result<Option<Guess>> {
        let ends = |unit| -> Result<[Sample; 2]> {
            let sample = |x: &Dyadic| self.f.value(x, unit, control).map(|y| (x.clone(), y));
            Ok([sample(&self.bracket.low)?, sample(&self.bracket.high)?])
        };
        let slope = match slope {
            Some(slope) => slope,
            None => match ends(i64::MAX).map(|[a, b]| secant(&a, &b, unit))? {
                Some(rough) => rough.slope,
                None => return Ok(None),
            },
        };
        ends(slope + unit - 4).map(|[a, b]| secant(&a, &b, unit))
    }
}

/// Where the line through two points crosses zero, if they are on opposite sides of it.
///
/// Flooring the two values moves their ratio, which is in (0, 1), by under 2^(unit−5)/run. With the
/// floor of the quotient, the result is less than 2^unit from the crossing.
fn secant((a, f_a): &Sample, (b, f_b): &Sample, unit: i64) -> Option<Guess> {
    if f_a.signum() * f_b.signum() >= 0 {
        return None;
    }
    let (run, fall) = (b - a, f_a - f_b);
    let keep = fall.top() - (run.top() - unit).max(0) - 8;
    let offset = (&run * &f_a.clone().floor(keep)).div_floor(&fall.clone().floor(keep), unit - 2);
    Some(Guess {
        at: a + &offset,
        unit,
        slope: fall.top() - run.top(),
    })
}
