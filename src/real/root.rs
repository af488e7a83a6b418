//! One real root, narrowed on demand by quadratic interval refinement (Abbott, 2006).
//!
//! A step lays a grid over the bracket and tests the cell that the secant points at. Success
//! doubles the bits of the next step, and failure halves them, down to plain bisection. Only exact
//! signs ever move the bracket.

use std::cmp::Ordering;
use std::sync::Arc;

use super::bisection::Bracket;
use super::value::Evaluator;
use crate::control::Control;
use crate::error::Result;
use crate::number::dyadic::Dyadic;
use crate::number::int::{Int, Ratio};
use crate::number::interval::Interval;

/// A step of this many bits costs no more than a shorter one, and a guess in `f64` holds to it.
pub const FREE_BITS: i64 = 44;

/// Where the root is thought to be.
#[derive(Clone, Debug)]
pub struct Guess {
    pub at: Dyadic,
    /// Rounding has moved it by less than about 2^unit.
    pub unit: i64,
    /// About log₂|f′| there.
    pub slope: i64,
}

/// A simple root: the bracket is that point, or has it as the only root strictly inside.
#[derive(Clone, Debug)]
pub struct RealRoot {
    f: Arc<Evaluator>,
    /// The bracket is about a root of `f`, and this is its negative.
    negated: bool,
    bracket: Bracket<Dyadic>,
    guess: Option<Guess>,
    /// The bits that the next step may try to gain.
    speed: i64,
    /// Whether the guess is still the one from isolation, which says nothing of the secant's speed.
    fresh: bool,
}

impl RealRoot {
    pub(super) fn new(f: &Arc<Evaluator>, bracket: Bracket<Dyadic>, guess: Option<Guess>) -> Self {
        Self {
            f: Arc::clone(f),
            negated: false,
            bracket,
            speed: if guess.is_some() { FREE_BITS } else { 1 },
            fresh: guess.is_some(),
            guess,
        }
    }

    pub(super) fn exact(f: &Arc<Evaluator>, root: Dyadic) -> Self {
        Self::new(f, Bracket::new(root.clone(), root, true), None)
    }

    /// The number zero, as the root of x.
    pub fn zero() -> Self {
        let x = crate::poly::Poly::new(vec![Int::ZERO, Int::ONE]);
        Self::exact(&Arc::new(Evaluator::new(x)), Dyadic::ZERO)
    }

    pub fn negated(mut self) -> Self {
        self.negated = !self.negated;
        self
    }

    /// An interval that holds the root. Only the root zero has zero in it.
    pub fn interval(&self) -> Interval {
        let interval = Interval::new(self.bracket.low.clone(), self.bracket.high.clone());
        if self.negated { -interval } else { interval }
    }

    /// How the root compares with `value`, exactly.
    pub fn compare(&mut self, value: &Ratio, control: &Control) -> Result<Ordering> {
        if self.equals(value, control)? {
            return Ok(Ordering::Equal);
        }
        // The root is not `value`, so a short enough interval leaves that out.
        let mut bits = FREE_BITS;
        while self.interval().contains(value) {
            self.narrow(self.width().top() - bits, control)?;
            bits *= 2;
        }
        Ok(self.interval().low.cmp_ratio(value))
    }

    /// Whether the root is exactly `value`.
    pub fn equals(&self, value: &Ratio, control: &Control) -> Result<bool> {
        let value = if self.negated { -value } else { value.clone() };
        let (low, high) = (
            self.bracket.low.cmp_ratio(&value),
            self.bracket.high.cmp_ratio(&value),
        );
        if !(low.is_lt() && high.is_gt()) {
            return Ok(low.is_eq() && high.is_eq());
        }
        // In lowest terms, a root's denominator divides the lead, and its numerator the constant.
        let f = self.f.polynomial();
        let (numerator, denominator) = (value.numerator(), value.denominator().as_ibig());
        Ok((f.leading() % denominator).is_zero()
            && (&f.coefficients()[0] % numerator).is_zero()
            && f.value_at(numerator, denominator, control)?.is_zero())
    }

    fn width(&self) -> Dyadic {
        &self.bracket.high - &self.bracket.low
    }

    /// Makes the interval at most 2^−bits of the root's size wide.
    pub fn narrow_to_bits(&mut self, bits: i64, control: &Control) -> Result<()> {
        self.narrow(self.bracket.low.top() - 1 - bits, control)
    }

    /// Makes the interval at most 2^unit wide. It at least halves with every step that fails.
    pub fn narrow(&mut self, unit: i64, control: &Control) -> Result<()> {
        let target = Dyadic::power_of_two(unit);
        while self.width() > target {
            control.check()?;
            let size = self.width().top() - 1;
            if self.speed > 1 && self.step(size, (size - unit).max(1), control)? {
                continue;
            }
            self.speed = (self.speed / 2).max(2);
            self.guess = None;
            self.bracket.halve(|x| self.f.sign(x, control))?;
        }
        Ok(())
    }

    /// Tries to narrow a bracket about 2^size wide, on the way to `remaining` more bits.
    fn step(&mut self, size: i64, remaining: i64, control: &Control) -> Result<bool> {
        // Steps of s, 2s, 4s, … should end on the target, as the last costs more than all others.
        let fresh = std::mem::take(&mut self.fresh);
        let mut shares = 1;
        while self.speed * shares < remaining {
            shares = 2 * shares + 1;
        }
        let bits = ((remaining + shares - 1) / shares).max(self.speed.min(FREE_BITS));
        let cell = size - bits;
        let speed = if fresh { bits - 4 } else { self.speed + bits };
        let next = cell - (remaining - bits).min(speed).max(FREE_BITS);

        let guess = match self.guess.take() {
            Some(guess) if guess.unit <= cell => Some(guess),
            coarse => self.secant_of_ends(coarse.map(|guess| guess.slope), cell, control)?,
        };
        let Some(Guess { at, slope, .. }) = guess else {
            return Ok(false);
        };
        let step = Dyadic::power_of_two(cell);
        let nearest = (at + step.clone().scaled(-1)).floor(cell);
        let mut x = nearest
            .max(&self.bracket.low.clone().floor(cell) + &step)
            .min(&self.bracket.high.clone().ceil(cell) - &step);
        let mut samples = Vec::with_capacity(2);
        while samples.len() < 2 && self.bracket.low < x && x < self.bracket.high {
            let value = self.f.value(&x, slope + next - 4, control)?;
            let onward = match self.bracket.cut(x.clone(), value.signum().cmp(&0)) {
                Ordering::Less => &x - &step,
                _ => &x + &step,
            };
            samples.push((std::mem::replace(&mut x, onward), value));
        }
        if self.width() > step {
            return Ok(false);
        }
        self.speed = speed;
        self.guess = match &samples[..] {
            [a, b] => secant(a, b, next),
            _ => Some(Guess {
                at: x,
                unit: size,
                slope,
            }),
        };
        Ok(true)
    }

    /// A guess to within 2^unit of rounding, unless an end of the bracket is another root.
    fn secant_of_ends(
        &self,
        slope: Option<i64>,
        unit: i64,
        control: &Control,
    ) -> Result<Option<Guess>> {
        let ends = |unit| -> Result<[(Dyadic, Dyadic); 2]> {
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

    /// The square root of this positive root, as a root of `even`(x) = f(x²), to `bits` of itself.
    pub(super) fn square_root(
        mut self,
        even: &Arc<Evaluator>,
        mut bits: i64,
        control: &Control,
    ) -> Result<Self> {
        let isolating = self.interval();
        // The root is strictly inside `isolating`, so at some precision its rounded ends are too.
        loop {
            self.narrow_to_bits(bits + 1, control)?;
            let Bracket {
                low, high, rising, ..
            } = &self.bracket;
            let unit = (low.top() / 2 - bits.max(FREE_BITS) - 4)
                .min(self.width().top().max(low.exponent) - low.top() / 2 - 4);
            let below = floor_square_root(low, unit);
            if self.bracket.is_point() {
                return Ok(Self::root_of_square(low, below));
            }
            let above = floor_square_root(high, unit) + Dyadic::power_of_two(unit);
            if isolating.low <= &below * &below && &above * &above <= isolating.high {
                let mut root = Self::new(even, Bracket::new(below, above, *rising), None);
                root.speed = (self.speed - 4).max(1);
                root.guess = self.guess.filter(|g| g.at > *low).map(|guess| {
                    let unit = guess.unit - low.top() / 2;
                    Guess {
                        at: floor_square_root(&guess.at, unit - 2),
                        unit,
                        slope: guess.slope + low.top() / 2,
                    }
                });
                return Ok(root);
            }
            bits = 2 * bits.max(FREE_BITS);
        }
    }

    /// √square as a root of x² − square, given its floor in the unit of `below`.
    fn root_of_square(square: &Dyadic, below: Dyadic) -> Self {
        let unit = square.exponent.min(0);
        let terms = vec![
            -square.floor_in(unit),
            Int::ZERO,
            Int::ONE << -unit as usize,
        ];
        let f = Arc::new(Evaluator::new(crate::poly::Poly::new(terms)));
        if &below * &below == *square {
            return Self::exact(&f, below);
        }
        let above = &below + &Dyadic::power_of_two(below.exponent);
        let mut root = Self::new(&f, Bracket::new(below, above, true), None);
        root.speed = FREE_BITS;
        root
    }
}

/// ⌊√x⌋ in units of 2^unit, for x ≥ 0.
fn floor_square_root(x: &Dyadic, unit: i64) -> Dyadic {
    use crate::number::int::SquareRoot;
    Dyadic::new(x.floor_in(2 * unit).sqrt().into(), unit)
}

/// Where the line through two points crosses zero, if they are on opposite sides of it.
fn secant((a, f_a): &(Dyadic, Dyadic), (b, f_b): &(Dyadic, Dyadic), unit: i64) -> Option<Guess> {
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
