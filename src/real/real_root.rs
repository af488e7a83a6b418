//! One real root, and exact questions about it.

use std::sync::Arc;

use super::bisection::Bracket;
use super::value::Evaluator;
use crate::algebra::Poly;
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
    pub(super) f: Arc<Evaluator>,
    /// The bracket is about a root of `f` that is not negative, and this is its negative.
    negated: bool,
    pub(super) bracket: Bracket<Dyadic>,
    pub(super) guess: Option<Guess>,
    /// The bits that the next step may try to gain.
    pub(super) speed: i64,
    /// Whether the guess is still the one from isolation, which says nothing of the secant's speed.
    pub(super) fresh: bool,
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
        let x = Poly::new(vec![Int::ZERO, Int::ONE]);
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

    pub(super) fn width(&self) -> Dyadic {
        &self.bracket.high - &self.bracket.low
    }
}
