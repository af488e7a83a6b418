//! The exact value of a polynomial at a point.

use num_complex::Complex;
use num_rational::BigRational;

use crate::algebra::{Poly, Ring};
use crate::control::Control;
use crate::error::Result;
use crate::limits;
use crate::number::gaussian::Gaussian;
use crate::number::int::{self, Gcd, Int};
use crate::polynomial::{AnyCoefficient, Polynomial, coefficient, denominator};

impl Polynomial {
    /// The exact value at `x`, in lowest terms. A float stands for its binary value.
    ///
    /// ```
    /// use rootwise::{Polynomial, num_complex::Complex, num_rational::Rational64};
    /// let p: Polynomial = "x^2 + 1".parse()?;
    /// assert_eq!(p.evaluate(Rational64::new(1, 3))?.re.to_string(), "10/9");
    /// assert_eq!(p.evaluate(Complex::new(1, 1))?.to_string(), "1+2i");
    /// # Ok::<(), rootwise::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Input`](crate::ErrorKind::Input) if `x` is NaN or infinite, or has the denominator zero.
    /// [`Limit`](crate::ErrorKind::Limit) if its highest power, or the polynomial over a common
    /// denominator, would take more than 1 GiB.
    pub fn evaluate(&self, x: impl AnyCoefficient) -> Result<Complex<BigRational>> {
        let (x, control) = (coefficient::value(x, || "x".into())?, &Control::default());
        let (above, below) = denominator::clear([&x].into_iter(), control)?;
        let (above, below, degree) = (&above[0], Int::from(below), self.degree());
        let bits = int::bits(&above.re).max(int::bits(&above.im)) + int::bits(&below);
        let parts = if above.is_real() { 1.0 } else { 2.0 };
        if parts * bits as f64 * degree as f64 > 8.0 * limits::BYTES as f64 {
            return Err(limits::past_bytes("the value"));
        }
        let (whole, common) = denominator::clear(self.dense().coefficients().iter(), control)?;
        let value = Poly::new(whole).value_at(above, &Gaussian::real(below.clone()), control)?;
        let common = Int::from(common);
        let over = |power: usize| common.times(&below.power(power, control)?, control);
        let denominator = over(degree)?;
        let reduced = |part: &Int| {
            if part.is_zero() {
                return Ok(BigRational::default());
            }
            let shared = shared_factor(part, degree, over)?;
            let [above, below] = [part, &denominator].map(|n| int::to_big(&(n / &shared)));
            Ok(BigRational::new_raw(above, below))
        };
        Ok(Complex::new(reduced(&value.re)?, reduced(&value.im)?))
    }
}

/// The gcd of `n` and `over(degree)`, where `over(k)` is d·qᵏ.
///
/// One gcd of the two would take time quadratic in their length, and the answer is mostly short. So k
/// is doubled until the gcd stops growing: then n has no more of any prime in q.
fn shared_factor(n: &Int, degree: usize, over: impl Fn(usize) -> Result<Int>) -> Result<Int> {
    let at = |power| over(power).map(|modulus| Int::from((n % &modulus).gcd(&modulus)));
    let (mut power, mut shared) = (0, at(0)?);
    while power < degree {
        power = (2 * power).clamp(1, degree);
        if std::mem::replace(&mut shared, at(power)?) == shared {
            break;
        }
    }
    Ok(shared)
}
