//! The nearest floats by the exact solver.

use num_complex::{Complex, Complex64};

use super::number::{Float, sort};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::general::{self, Root};
use crate::limits;
use crate::number::decimal::{Accuracy, Decimal};
use crate::number::dyadic::Dyadic;
use crate::number::int::{self, Ratio};
use crate::polynomial::{Polynomial, significant};

/// The digits that are asked for in turn. With 800, every tie between two floats is exact. The rest
/// are for multiple roots that are not written as such, which lose digits by their multiplicity.
const DIGITS: [usize; 5] = [22, 120, 800, 3000, 12_000];

/// For finite coefficients.
pub fn of_row<F: Float>(descending: &[Complex64], control: &Control) -> Result<Vec<Complex<F>>> {
    if significant(descending)?.len() > limits::DEGREE + 1 {
        return Err(limits::past_degree());
    }
    let polynomial = Polynomial::try_from_descending(descending.iter().copied())?;
    roots(&polynomial.into(), control)
}

/// Each root as often as its multiplicity, in order. No coefficient may be measured.
///
/// With rational coefficients, the solver proves the nearest `f64`s at any digits. Those give the `f32`s
/// too, except at a tie. Every other part is taken from its digits.
pub fn roots<F: Float>(
    polynomial: &general::Polynomial,
    control: &Control,
) -> Result<Vec<Complex<F>>> {
    let is_rational = polynomial.as_rational().is_some();
    for digits in is_rational.then_some(1).into_iter().chain(DIGITS) {
        let repeated = |root: &Root| {
            let part = |decimal: &Decimal, nearest: f64| {
                let known = F::narrowed(nearest).filter(|_| is_rational);
                known.or_else(|| of_digits(decimal, root.radius(), digits))
            };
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
    }
    Err(Error::limit(
        "12,000 digits do not decide which float is nearest to a root; solving for digits gives \
         what is known of it",
    ))
}

/// The float to which every number rounds that is within `radius` of one that has these digits.
fn of_digits<F: Float>(part: &Decimal, radius: Option<&Decimal>, digits: usize) -> Option<F> {
    let (low, high) = part.bounds();
    let reach = radius.map_or(Ratio::ZERO, |radius| radius.bounds().1);
    // Cutting an end outwards leaves a tie as it is.
    let below = |x: Ratio| {
        let top = int::bits(x.numerator()) - int::bits(x.denominator().as_ibig());
        Dyadic::floor_of(&x, top - 4 * digits as i64 - 64)
    };
    let [low, high] = [below(low - &reach), -below(-high - reach)].map(|end| nearest::<F>(&end));
    (low.into() == high.into()).then_some(high)
}

fn nearest<F: Float>(x: &Dyadic) -> F {
    let double = x.to_f64();
    F::narrowed(double).unwrap_or_else(|| {
        let sides = [double.next_down(), double, double.next_up()];
        F::cast(sides[(x.cmp(&Dyadic::from_f64(double)) as i8 + 1) as usize])
    })
}
