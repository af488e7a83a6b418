//! The polynomial as the user gives it.

use crate::number::gaussian::Gaussian;
use crate::number::int::Ratio;
use crate::poly::Poly;

/// A polynomial in one variable with exact rational or complex rational coefficients.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Polynomial(pub(crate) Poly<Gaussian<Ratio>>);

impl Polynomial {
    /// The highest power with a non-zero coefficient; 0 for a constant, zero included.
    pub fn degree(&self) -> usize {
        self.0.degree()
    }

    /// Whether every coefficient is real.
    pub fn is_real(&self) -> bool {
        self.0.coefficients().iter().all(|c| c.im.is_zero())
    }
}
