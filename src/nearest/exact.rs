//! The nearest floats by the exact solver.

use num_complex::{Complex, Complex64};

use super::number::Float;
use super::rows::sort;
use crate::control::Control;
use crate::error::Result;
use crate::general::{self, Root};
use crate::number::decimal::{Accuracy, Decimal};
use crate::number::dyadic::Dyadic;
use crate::{Polynomial, limits};

/// No tie between two `f32`s has this many digits.
const TIE_DIGITS: usize = 120;

/// For finite coefficients.
pub fn of_row<F: Float>(descending: &[Complex64], control: &Control) -> Result<Vec<Complex<F>>> {
    let polynomial = Polynomial::try_from_descending(descending.iter().copied())?;
    roots(&polynomial.into(), control)
}

/// Each root as often as its multiplicity, in order.
///
/// Every answer of the solver has the nearest `f64`s, so few digits do. Only an `f32` beside a tie needs
/// more. That part is the tie, and then exact, or enough digits tell it from the tie.
pub fn roots<F: Float>(
    polynomial: &general::Polynomial,
    control: &Control,
) -> Result<Vec<Complex<F>>> {
    let is_rational = polynomial.as_rational().is_some();
    // At one digit a part is often a tie, and only with fractions is that quick to decide.
    let mut digits = if is_rational { 1 } else { 16 };
    while digits <= limits::DIGITS {
        let is_last = !is_rational && digits > limits::SPARE_DIGITS;
        let part = |decimal: &Decimal, nearest: f64| {
            F::narrowed(nearest).or_else(|| {
                let is_clear = || decimal.to_ratio() != Dyadic::from_f64(nearest).to_ratio();
                let tells = digits >= TIE_DIGITS && (decimal.is_exact() || is_last || is_clear());
                decimal.to_string().parse().ok().filter(|_| tells)
            })
        };
        let repeated = |root: &Root| {
            let z = root.to_complex64();
            let z = Complex::new(part(root.re(), z.re)?, part(root.im(), z.im)?);
            Some(std::iter::repeat_n(z, root.multiplicity()))
        };
        let found = general::solve_to(polynomial, Accuracy::Digits(digits), control)?;
        if let Some(all) = found.iter().map(repeated).collect::<Option<Vec<_>>>() {
            let mut roots: Vec<_> = all.into_iter().flatten().collect();
            sort(&mut roots);
            return Ok(roots);
        }
        digits = TIE_DIGITS.max(3 * digits);
    }
    Err(limits::past_precision())
}
