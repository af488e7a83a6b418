//! Exact quotients and pseudo-remainders.

use super::{GaussPoly, Poly, Ring};
use crate::control::Control;
use crate::error::Result;
use crate::number::gaussian::Gaussian;
use crate::number::int::Int;

impl<T: Ring> Poly<T> {
    /// The quotient by a non-zero `divisor`, if there is one with coefficients in the same ring.
    pub fn exact_quotient(&self, divisor: &Self, control: &Control) -> Result<Option<Self>> {
        self.divided(divisor, |digit| digit, control)
    }

    /// As `exact_quotient`, with what `keep` makes of each coefficient.
    fn divided(&self, divisor: &Self, keep: fn(T) -> T, control: &Control) -> Result<Option<Self>> {
        let degree = divisor.degree();
        let lower: Vec<_> = divisor.terms().filter(|term| term.0 < degree).collect();
        let zero = T::default();
        // The quotient grows down from the top of `rest`, in the place of the terms that it clears.
        let mut rest = self.coefficients().to_vec();
        for top in (degree..rest.len()).rev() {
            if rest[top] == zero {
                continue;
            }
            if lower.len() > 16 || top % 64 == 63 {
                control.check()?;
            }
            let Some(digit) = rest[top].over(divisor.leading(), control)? else {
                return Ok(None);
            };
            for (power, c) in &lower {
                rest[top - degree + power].subtract(&digit.times(c, control)?);
            }
            rest[top] = keep(digit);
        }
        let exact = rest.drain(..degree.min(rest.len())).all(|c| c == zero);
        Ok(exact.then(|| Self::new(rest)))
    }

    /// The remainder of lᵈ⁺¹·self by a non-zero `divisor`, where l leads the divisor and the degree
    /// of `self` is d ≥ 0 above the divisor's. The factor makes every division exact.
    pub fn pseudo_remainder(&self, divisor: &Self, control: &Control) -> Result<Self> {
        let degree = divisor.degree();
        let mut rest = self.coefficients().to_vec();
        while rest.len() > degree {
            control.check()?;
            let top = rest.pop().unwrap_or_default();
            for c in &mut rest {
                *c = c.times(divisor.leading(), control)?;
            }
            let start = rest.len() - degree;
            for (c, d) in rest[start..].iter_mut().zip(divisor.coefficients()) {
                c.subtract(&top.times(d, control)?);
            }
        }
        Ok(Self::new(rest))
    }
}

impl GaussPoly {
    /// A constant times self / `divisor`, if the non-zero `divisor` divides this over ℚ(i).
    pub fn quotient(&self, divisor: &Self, control: &Control) -> Result<Option<Self>> {
        self.divided_over_fractions(divisor, |digit| digit, control)
    }

    /// Whether there is such a quotient. None is kept, since that of a sparse polynomial can take
    /// memory quadratic in the degree.
    pub fn is_multiple_of(&self, divisor: &Self, control: &Control) -> Result<bool> {
        let emptied = self.divided_over_fractions(divisor, |_| Gaussian::default(), control)?;
        Ok(emptied.is_some())
    }

    fn divided_over_fractions(
        &self,
        divisor: &Self,
        keep: fn(Gaussian<Int>) -> Gaussian<Int>,
        control: &Control,
    ) -> Result<Option<Self>> {
        if let Some(quotient) = self.divided(divisor, keep, control)? {
            return Ok(Some(quotient));
        }
        // By Gauss's lemma only the divisor's content is in the way, and that divides its lead.
        self.scaled(divisor.leading(), control)?
            .divided(divisor, keep, control)
    }
}
