//! The linear and quadratic factors, worked out from the proven roots.
//!
//! # The bound
//!
//! For D digits, the roots are found to D + G. A part a then has a value a′ with
//! |a − a′| ≤ u·|a′|, where u = 5·10^−(D+G). The coefficients are −a, −2a and a² + b², and each
//! is first computed exactly from a′ and b′, as c′. The error of the first two is at most u·|c′|.
//! For the last, |a² − a′²| = |a − a′|·|a + a′| ≤ u(2 + u)·a′², likewise for b, and nothing cancels
//! in the sum. So always |c − c′| ≤ u(2 + u)·|c′| < 11·10^−(D+G)·|c′|.
//!
//! A unit in the last place of c′ rounded to D digits is more than 10^−D·|c′|. Hence the printed
//! coefficient is off by less than ½ + 11·10^−G units.

mod monic;

use std::fmt;

use num_complex::Complex;
use num_rational::BigRational;

pub use monic::{ComplexDecimal, Factor, write_product};

use crate::algebra::{self, GaussPoly, Poly};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::number::decimal::{Accuracy, Decimal};
use crate::number::gaussian::Gaussian;
use crate::number::int::{Int, Ratio};
use crate::number::scientific::Scientific;
use crate::options::Options;
use crate::polynomial::{Polynomial, to_public};
use crate::root::Root;
use crate::solve::solve_to;

/// G in the bound.
const GUARD_DIGITS: usize = 4;

/// Splits a polynomial into its leading coefficient and monic factors.
///
/// A real polynomial gets real factors: a linear one for each real root, and a quadratic one for
/// each conjugate pair. Any other gets a linear factor for each root. They come in the order of the
/// roots. A non-zero constant has none.
///
/// Each part of each coefficient has the [digits](Options::digits) asked for, and is proven to be
/// within 0.502 of a unit in its last place. One that says it [is exact](Decimal::is_exact) is
/// proven so. Every coefficient that the digits can hold is found to be exact, except perhaps the
/// constant of a quadratic whose middle coefficient is rounded, or whose roots round like others.
///
/// ```
/// let factors = rootwise::factor(&"2x^3 - 2".parse()?, &Default::default())?;
/// assert_eq!(factors.to_string(), "2 (x^2 + x + 1) (x - 1)");
/// # Ok::<(), rootwise::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`solve`](crate::solve). [`Options::eps`] is refused, since it is significant digits
/// that carry over from roots to coefficients.
pub fn factor(polynomial: &Polynomial, options: &Options) -> Result<Factorization> {
    let ((digits, accuracy), control) = (digits(options, polynomial.degree())?, options.start());
    let roots = solve_to(polynomial, accuracy, options.method, &control)?;
    let (wholes, is_real) = (
        polynomial.integer_factors(&control)?,
        polynomial.is_real_within(&control)?,
    );
    let factors = factors(&roots, is_real, wholes, digits, &control)?;
    check_degree(&factors, polynomial.degree())?;
    let leading = to_public(&polynomial.leading(&control)?);
    Ok(Factorization { leading, factors })
}

/// Fails unless the product of the factors has this degree.
pub(crate) fn check_degree(factors: &[Factor], degree: usize) -> Result<()> {
    let own = |factor: &Factor| (factor.descending().len() - 1) * factor.multiplicity();
    algebra::check_total(factors.iter().map(own).sum(), degree)
}

/// The digits that the options ask of a coefficient, and those that the roots then need.
pub(crate) fn digits(options: &Options, degree: usize) -> Result<(usize, Accuracy)> {
    match options.accuracy(degree)? {
        Accuracy::Digits(digits) => Ok((digits, Accuracy::Digits(digits + GUARD_DIGITS))),
        Accuracy::Places(_) => Err(Error::input("factors take significant digits, and not eps")),
    }
}

/// From the roots of a polynomial in their order. Every root of the `wholes` is one of them.
pub(crate) fn factors(
    roots: &[Root],
    real: bool,
    wholes: Vec<GaussPoly>,
    digits: usize,
    control: &Control,
) -> Result<Vec<Factor>> {
    let builder = Builder {
        wholes,
        roots,
        digits,
        control,
    };
    let wanted = (0..roots.len()).filter(|&index| !real || roots[index].im().signum() >= 0);
    let nanos = 100 * roots.len() as u64 * digits as u64;
    control.map(wanted.collect(), nanos, |index| {
        let root = &roots[index];
        let lower = match real && !root.is_real() {
            true => builder.quadratic(index)?,
            false => vec![builder.negated(root)],
        };
        Ok(Factor::monic(lower, root.multiplicity()))
    })
}

struct Builder<'a> {
    /// The polynomial in integers, or rational factors of it.
    wholes: Vec<GaussPoly>,
    roots: &'a [Root],
    digits: usize,
    control: &'a Control,
}

impl Builder<'_> {
    /// Rounds c′, which is c itself if `exact`.
    fn rounded(&self, value: &Scientific, exact: bool) -> Decimal {
        let rounded = value.rounded_to(self.digits);
        rounded.to_decimal(exact && rounded == *value, Accuracy::Digits(self.digits))
    }

    /// A part times −1 or −2. One that may be zero keeps the place to which that is known.
    fn multiple(&self, part: &Decimal, by: i8) -> Decimal {
        match part.signum() == 0 && !part.is_exact() {
            true => Decimal::rough_zero(part.leading().0 + 1),
            false => self.rounded(
                &(&Scientific::from(part) * &Scientific::new(by, 0)),
                part.is_exact(),
            ),
        }
    }

    fn negated(&self, root: &Root) -> ComplexDecimal {
        ComplexDecimal::new(self.multiple(root.re(), -1), self.multiple(root.im(), -1))
    }

    /// −2a and a² + b², for the root a + bi at `index`.
    fn quadratic(&self, index: usize) -> Result<Vec<ComplexDecimal>> {
        let root = &self.roots[index];
        let (a, b) = (Scientific::from(root.re()), Scientific::from(root.im()));
        let norm = &(&a * &a) + &(&b * &b);
        let short = norm.rounded_to(self.digits);
        let constant = match (root.re().is_exact(), root.im().is_exact()) {
            (true, false) if self.has_norm(index, &a, &short)? => self.rounded(&short, true),
            (re, im) => self.rounded(&norm, re && im),
        };
        Ok([self.multiple(root.re(), -2), constant]
            .map(ComplexDecimal::real)
            .into())
    }

    /// Proves that the root at `index`, whose real part is exactly `a`, has a² + b² = `norm`.
    ///
    /// If x² − 2ax + norm shares a root with the polynomial, which is real, then a + i√(norm − a²) is
    /// a root, and lies in the enclosure of its own rounding. If it is in this root's enclosure, and
    /// no other root on the same vertical has an enclosure that meets it, then it is this root.
    fn has_norm(&self, index: usize, a: &Scientific, norm: &Scientific) -> Result<bool> {
        let root = &self.roots[index];
        let (low, high) = Scientific::bounds(root.im());
        if !(&low * &low..=&high * &high).contains(&(norm - &(a * a))) {
            return Ok(false);
        }
        // The order puts the roots of one vertical together, from the bottom up.
        let meets = |other: &Root| {
            let (other_low, other_high) = Scientific::bounds(other.im());
            other.re().cmp_value(root.re()).is_eq() && other_low <= high && low <= other_high
        };
        let mut neighbours = self.roots[..index]
            .last()
            .into_iter()
            .chain(self.roots.get(index + 1));
        if neighbours.any(meets) {
            return Ok(false);
        }
        let ascending = [norm.to_ratio(), a.to_ratio() * Int::from(-2), Ratio::ONE];
        let quadratic = Polynomial::new(Poly::new(ascending.map(Gaussian::real).into()));
        let divisor = quadratic.to_integer(self.control)?;
        for whole in &self.wholes {
            // A complex factor may have one root of the pair, and another factor the other.
            let shares_a_root = match whole.is_real() {
                true => whole.is_multiple_of(&divisor, self.control)?,
                false => algebra::gcd(whole, &divisor, self.control)?.degree() > 0,
            };
            if shares_a_root {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// A polynomial as its leading coefficient times monic factors. [`factor`] makes one.
///
/// It displays as an expression in x that reads back as a [`Polynomial`], such as
/// `45 (x + 0.2)^2 (x^2 + 1)`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Factorization {
    leading: Complex<BigRational>,
    factors: Vec<Factor>,
}

impl Factorization {
    /// The leading coefficient, exactly.
    pub fn leading(&self) -> &Complex<BigRational> {
        &self.leading
    }

    /// The distinct factors. Some may round alike.
    pub fn factors(&self) -> &[Factor] {
        &self.factors
    }
}

/// The alternate form, `{:#}`, has a factor on each line, and reads back too.
impl fmt::Display for Factorization {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.display_in("x").fmt(f)
    }
}

impl Factorization {
    /// Displays it with another name for the variable.
    pub fn display_in<'a>(&'a self, variable: &'a str) -> impl fmt::Display + 'a {
        fmt::from_fn(move |f| self.write(f, variable))
    }

    fn write(&self, f: &mut fmt::Formatter<'_>, variable: &str) -> fmt::Result {
        let leading = Polynomial::from_descending([self.leading.clone()]);
        write_product(
            f,
            &leading.display_in(variable).to_string(),
            &self.factors,
            variable,
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn factors_add_up_to_the_degree() {
        let found = factor(
            &"(x^2 + 1)^4 (x - 1)^2".parse().unwrap(),
            &Options::default(),
        )
        .unwrap();
        let fits = [9, 10, 11].map(|degree| check_degree(found.factors(), degree).is_ok());
        assert_eq!(fits, [false, true, false]);
    }
}
