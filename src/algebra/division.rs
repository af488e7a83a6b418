//! Exact quotients and pseudo-remainders.

use super::modular::{Field, Image, lift};
use super::{GaussPoly, IntPoly, Poly, Ring, are_proportional};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::number::gaussian::Gaussian;
use crate::number::int::{self, Int};

/// From this degree a division is first tried modulo a prime. One that fails over the integers may
/// do so only at its end, after numbers that grow with every term.
const HIGH: usize = 256;
/// By primes, a coefficient costs about as much as so many products, and one more for each bit.
const PRODUCTS: usize = 48;

/// How a division is best done.
enum Plan {
    /// It is proven to leave a remainder.
    Fails,
    ByTerms,
    ByPrimes,
}

impl<T: Ring> Poly<T> {
    /// What `keep` makes of each coefficient of the quotient by a non-zero `divisor`, if there is one
    /// with coefficients in the same ring.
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

impl IntPoly {
    /// The quotient by a non-zero `divisor`, if there is one over the integers.
    pub fn exact_quotient(&self, divisor: &Self, control: &Control) -> Result<Option<Self>> {
        self.divided(divisor, |digit| digit, control)
    }
}

impl GaussPoly {
    /// The quotient by a non-zero `divisor`, if there is one over the Gaussian integers.
    pub fn exact_quotient(&self, divisor: &Self, control: &Control) -> Result<Option<Self>> {
        match self.plan(divisor, control)? {
            Plan::Fails => Ok(None),
            Plan::ByTerms => self.divided(divisor, |digit| digit, control),
            Plan::ByPrimes => {
                let Some(multiple) = self.lifted_quotient(divisor, control)? else {
                    return Ok(None);
                };
                let lead = Self::new(vec![multiple.leading().times(divisor.leading(), control)?]);
                (multiple.scaled(self.leading(), control)?).divided(&lead, |digit| digit, control)
            }
        }
    }

    /// A constant times self / `divisor`, if the non-zero `divisor` divides this over ℚ(i).
    pub fn quotient(&self, divisor: &Self, control: &Control) -> Result<Option<Self>> {
        self.divided_over_fractions(divisor, |digit| digit, control)
    }

    /// The same, where `factor` is known to divide this.
    pub fn cofactor(&self, factor: &Self, control: &Control) -> Result<Self> {
        self.quotient(factor, control)?.ok_or_else(not_a_factor)
    }

    /// The quotient by the monic multiple of a known `factor`. It is whole, because the factor's
    /// content divides its leading coefficient.
    pub fn over_monic(&self, factor: &Self, control: &Control) -> Result<Self> {
        let scaled = self.scaled(factor.leading(), control)?;
        scaled
            .exact_quotient(factor, control)?
            .ok_or_else(not_a_factor)
    }

    /// The image modulo a prime.
    pub(super) fn image(&self, field: Field) -> Vec<f64> {
        self.map(|c| field.image(c)).into_coefficients()
    }

    /// Whether the image has the same degree.
    pub(super) fn keeps_degree(&self, field: Field) -> bool {
        field.image(self.leading()) != 0.0
    }

    /// Whether the non-zero `divisor` divides this over ℚ(i). Term by term no quotient is kept, since
    /// that of a sparse polynomial can take memory quadratic in the degree.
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
        match self.plan(divisor, control)? {
            Plan::Fails => return Ok(None),
            Plan::ByPrimes => return self.lifted_quotient(divisor, control),
            Plan::ByTerms => {}
        }
        if let Some(quotient) = self.divided(divisor, keep, control)? {
            return Ok(Some(quotient));
        }
        // By Gauss's lemma only the divisor's content is in the way, and that divides its lead.
        self.scaled(divisor.leading(), control)?
            .divided(divisor, keep, control)
    }

    /// Modulo a prime that keeps the divisor's degree, a quotient over ℚ(i) has an image, which
    /// leaves no remainder there.
    fn plan(&self, divisor: &Self, control: &Control) -> Result<Plan> {
        if self.degree() < HIGH.max(divisor.degree() + PRODUCTS) {
            return Ok(Plan::ByTerms);
        }
        let Some(field) = Field::all()
            .take(8)
            .find(|&field| divisor.keeps_degree(field))
        else {
            return Ok(Plan::ByTerms);
        };
        let (quotient, rest) = field.divided(self.image(field), &divisor.image(field), control)?;
        if !rest.is_empty() {
            return Ok(Plan::Fails);
        }
        let terms = quotient.iter().filter(|c| **c != 0.0).count();
        let products = terms as u64 * divisor.terms().count() as u64 / self.degree() as u64;
        let excess = products.saturating_sub(PRODUCTS as u64);
        let parts = self.coefficients().iter().flat_map(|c| [&c.re, &c.im]);
        let height = || parts.map(int::bits).fold(0, i64::max) as u64;
        Ok(match excess > 0 && excess > height() {
            true => Plan::ByPrimes,
            false => Plan::ByTerms,
        })
    }

    /// As `quotient`, for a non-zero `self`. It is guessed modulo primes, and accepted once it
    /// multiplies back. An image without a factor is one that leaves a remainder.
    pub(super) fn lifted_quotient(
        &self,
        divisor: &Self,
        control: &Control,
    ) -> Result<Option<Self>> {
        lift(
            [self, divisor],
            self.is_real() && divisor.is_real(),
            |field, [f, g]| {
                let (quotient, rest) = field.divided(f, &g, control)?;
                let factors = Vec::from_iter(rest.is_empty().then(|| (field.monic(quotient), 1)));
                let excess = factors.len();
                Ok(Image { excess, factors })
            },
            |mut factors| {
                let Some((quotient, _)) = factors.pop() else {
                    return Ok(Some(None));
                };
                let product = quotient.product(divisor, control)?;
                let agree = are_proportional(&product, self, control)?;
                Ok(agree.then_some(Some(quotient)))
            },
            control,
        )
    }
}

fn not_a_factor() -> Error {
    Error::internal("a factor could not be divided out")
}
