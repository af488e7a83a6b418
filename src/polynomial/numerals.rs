//! A sum of terms whose long numbers are still decimal digits.

use std::sync::Arc;

use super::sparse::{self, Term};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::number::ball::Ball;
use crate::number::gaussian::Gaussian;
use crate::number::long;
use crate::number::magnitude::Magnitude;

/// A term, times powers of whole numbers. Each is given by its digits, the first of which is not 0.
#[derive(Clone)]
pub struct Monomial {
    pub term: Term,
    pub powers: Vec<(Arc<str>, i64)>,
}

/// The coefficient of the highest power is proven not to be zero.
pub struct Numerals(Vec<Monomial>);

impl Numerals {
    /// `None` if the terms of the highest power may cancel.
    pub fn new(monomials: Vec<Monomial>) -> Option<Self> {
        let degree = monomials.iter().map(|m| m.term.power).max()?;
        let mut highest = monomials.iter().filter(|m| m.term.power == degree);
        let leading = highest.try_fold(Ball::ZERO, |sum, m| Some(sum.add(m.ball(64)?, 64)));
        leading?.below().map(|_| Self(monomials))
    }

    pub fn degree(&self) -> usize {
        self.0.iter().map(|m| m.term.power).max().unwrap_or(0)
    }

    pub fn looks_real(&self) -> bool {
        self.0.iter().all(|m| m.term.value.is_real())
    }

    /// About the bits in the longest number.
    pub fn longest_bits(&self) -> i64 {
        let numbers = self.0.iter().flat_map(|m| &m.powers);
        numbers
            .map(|(digits, _)| digits.len() as i64 * 10 / 3)
            .max()
            .unwrap_or(0)
    }

    /// A ball for each coefficient, from the constant term up, to about `bits` of its terms. That of
    /// a power without a term is exactly zero.
    pub fn balls(&self, bits: i64, control: &Control) -> Result<Vec<Ball>> {
        let mut balls = vec![Ball::ZERO; self.degree() + 1];
        for monomial in &self.0 {
            control.check()?;
            let sum = &mut balls[monomial.term.power];
            let ball = monomial.ball(bits).ok_or_else(not_a_number)?;
            *sum = std::mem::replace(sum, Ball::ZERO).add(ball, bits);
        }
        Ok(balls)
    }

    /// The exact terms, by rising power.
    pub fn terms(&self, control: &Control) -> Result<Vec<Term>> {
        let exact = |Monomial { term, powers }: &Monomial| {
            let power = |(digits, exponent): &(Arc<str>, i64)| {
                control.check()?;
                let base = long::from_decimal(digits.as_bytes()).ok_or_else(not_a_number)?;
                sparse::power(
                    vec![Term::new(Gaussian::real(base.into()), 0)],
                    *exponent,
                    control,
                )
            };
            sparse::product(
                powers.iter().map(power).chain([Ok(vec![term.clone()])]),
                control,
            )
        };
        let sum = sparse::balanced(self.0.iter().map(exact), |a, b| sparse::add(a, b, control))?;
        Ok(sum.unwrap_or_default())
    }
}

impl Monomial {
    /// Holds the coefficient. A number is its first digits m, plus less than 1, times a power of ten.
    fn ball(&self, bits: i64) -> Option<Ball> {
        // A power multiplies the relative error by its exponent, which is below 2³².
        let bits = bits + 32;
        let mut product = Ball::of_fraction(&self.term.value, bits);
        for (digits, exponent) in &self.powers {
            let (first, rest) = digits
                .as_bytes()
                .split_at(digits.len().min(bits as usize / 3 + 1));
            let mut base = Ball::whole(long::from_decimal(first)?);
            if !rest.is_empty() {
                let scale = Ball::whole(10).pow(rest.len(), bits);
                base = base.widened(Magnitude::ONE).mul(&scale, bits);
            }
            let power = base.pow(exponent.unsigned_abs().max(1) as usize, bits);
            product = match exponent.signum() {
                0 => product,
                1 => product.mul(&power, bits),
                _ => product.over(&power, bits)?,
            };
        }
        Some(product)
    }
}

fn not_a_number() -> Error {
    Error::input("not a number")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::int::Ratio;

    #[test]
    fn each_ball_holds_its_exact_coefficient_and_is_narrow() {
        let control = &Control::default();
        let numbers = [
            "9".repeat(400),
            format!("1{}", "0".repeat(300)),
            "123456789".repeat(30),
            "10".into(),
        ];
        for (j, k, exponent) in (0..16).flat_map(|n| [-7, -1, 0, 3].map(|e| (n / 4, n % 4, e))) {
            let powers = vec![
                (numbers[j].as_str().into(), 1),
                (numbers[k].as_str().into(), exponent),
            ];
            let term = Term::new(
                Gaussian::new(Ratio::from(-3) / Ratio::from(7), Ratio::from(j)),
                0,
            );
            let numerals = Numerals::new(vec![Monomial { term, powers }]).unwrap();
            let (ball, exact) = (
                &numerals.balls(100, control).unwrap()[0],
                &numerals.terms(control).unwrap()[0].value,
            );
            let [re, im] = ball.sides();
            assert!(re.contains(&exact.re) && im.contains(&exact.im));
            assert!(ball.radius < ball.above().scaled(-95));
        }
    }
}
