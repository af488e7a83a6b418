//! What every solver asks of its coefficients.

use std::ops::RangeInclusive;

use num_complex::Complex64;

use crate::error::{Error, Result};
use crate::polynomial::significant;

/// Splits off the factor xᵏ from significant coefficients, and gives k.
pub fn without_zero_roots<T: Copy + Into<Complex64>>(descending: &[T]) -> (&[T], usize) {
    let zeros = (descending.iter().rev())
        .take_while(|&&c| c.into() == Complex64::ZERO)
        .count();
    (&descending[..descending.len() - zeros], zeros)
}

/// The coefficients after the first, divided by it.
pub fn monic<const N: usize>(descending: &[f64]) -> [f64; N] {
    std::array::from_fn(|k| descending[k + 1] / descending[0])
}

/// The real parts, if there is nothing else.
pub fn real_parts(descending: &[Complex64]) -> Option<impl Iterator<Item = f64>> {
    let real = descending.iter().all(|c| c.im == 0.0);
    real.then(|| descending.iter().map(|c| c.re))
}

/// The polynomials that a solver takes.
pub struct Domain {
    pub solver: &'static str,
    pub degrees: RangeInclusive<usize>,
    pub complex: bool,
}

impl Domain {
    /// The significant coefficients, if the solver takes their degree.
    pub fn admit<'a, T: Copy + Into<Complex64>>(&self, descending: &'a [T]) -> Result<&'a [T]> {
        let kept = significant(descending)?;
        self.require(kept.len() - 1, true).map(|()| kept)
    }

    pub fn holds(&self, degree: usize, real: bool) -> bool {
        self.degrees.contains(&degree) && (real || self.complex)
    }

    /// Fails with what the solver takes, unless it takes such a polynomial.
    pub fn require(&self, degree: usize, real: bool) -> Result<()> {
        if self.holds(degree, real) {
            return Ok(());
        }
        let degrees = match (*self.degrees.start(), *self.degrees.end()) {
            (0, most) => format!("up to {most}"),
            (least, most) if least == most => format!("{most}"),
            (least, most) => format!("{least} to {most}"),
        };
        let field = if self.complex {
            "real or complex"
        } else {
            "real"
        };
        let found = match self.degrees.contains(&degree) {
            true => "complex coefficients".into(),
            false => format!("degree {degree}"),
        };
        Err(Error::input(format!(
            "the solver {} takes degree {degrees} with {field} coefficients, but this polynomial has {found}",
            self.solver
        )))
    }
}
