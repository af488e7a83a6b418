//! The linear and quadratic factors, worked out from the roots or from their discs.

use std::fmt;

use super::answer::Root;
use super::discs::disc;
use super::piece::Body;
use super::polynomial::{Kind, Polynomial, Product};
use super::solve::by_method;
use crate::aberth::Origin;
use crate::certify::RationalRoot;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::factor::{self as rational, ComplexDecimal, Factor};
use crate::limits;
use crate::number::ball::Ball;
use crate::number::decimal::{Accuracy, Decimal};
use crate::number::elementary::attempted;
use crate::number::gaussian::Gaussian;
use crate::number::int::Ratio;
use crate::number::interval::Interval;
use crate::number::scientific::Scientific;
use crate::options::Options;
use crate::polynomial::display::unit_beside;
use crate::solve::Wanted;
use crate::solve::pipeline::Pipeline;
use crate::solve::polar::near;
use crate::symbolic::{Algebra, Form, Values};

/// Splits a polynomial into its leading coefficient and monic factors, as
/// [`rootwise::factor`](crate::factor()) does and to the same accuracy. The factors are real if the
/// form shows that the coefficients are.
///
/// A coefficient that depends on a measurement has a [radius](ComplexDecimal::radius). Every
/// polynomial within the bounds is then such a product, for some values within the radii.
///
/// ```
/// let p = "x^3 + pi x".parse()?;
/// let factors = rootwise::general::factor(&p, &rootwise::Options::default().digits(5))?;
/// assert_eq!(factors.to_string(), "x (x^2 + 3.1416)");
/// # Ok::<(), rootwise::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`rootwise::factor`](crate::factor()), and [`Limit`](crate::ErrorKind::Limit) if some
/// roots cannot be told apart, so that it is open what the factors are.
pub fn factor(polynomial: &Polynomial, options: &Options) -> Result<Factorization> {
    let ((digits, finer), control) = (
        rational::digits(options, polynomial.degree())?,
        options.start(),
    );
    let product = match &polynomial.0 {
        Kind::Product(product) => product,
        Kind::Rational(polynomial) => {
            let factors = crate::factor(polynomial, options)?.factors().to_vec();
            let leading = rounded(polynomial.leading(&control)?, digits, &control)?;
            return Ok(Factorization { leading, factors });
        }
    };
    let found = by_method(product, finer, Wanted::All, false, options.method, &control)?;
    let is_real = product.pieces.iter().all(|piece| piece.is_real);
    if let Some(root) = found.iter().find(|root| !is_one_factor(root, is_real)) {
        return Err(Error::limit(format!(
            "the roots at {root} cannot be told apart, so it is open what the factors are; solving \
             gives what is known of them"
        )));
    }
    let factors: Vec<_> = match product.is_measured() {
        true => found
            .iter()
            .filter_map(|root| of_disc(root, is_real))
            .collect(),
        false => {
            // Where roots cancel, those of a rational piece may not be among them.
            let cancels = product.pieces.iter().any(|piece| piece.exponent < 0);
            let wholes = product.pieces.iter().filter_map(|piece| match &piece.body {
                Body::Whole(factor) if !cancels => Some(factor.clone()),
                _ => None,
            });
            let found: Vec<_> = found.into_iter().map(|root| root.rounded).collect();
            rational::factors(&found, is_real, wholes.collect(), digits, &control)?
        }
    };
    rational::check_degree(&factors, product.degree)?;
    let leading = leading(product, digits, &control)?;
    Ok(Factorization { leading, factors })
}

/// Whether it is one root, which for a real polynomial is known to be on the real axis or off it.
fn is_one_factor(root: &Root, is_real: bool) -> bool {
    let is_placed = match root.disc() {
        Some(radius) => {
            root.is_real() || Scientific::from(root.im()).abs() > Scientific::from(radius)
        }
        None => root.is_real() || root.im().signum() != 0,
    };
    root.is_single && (is_placed || !is_real)
}

/// `None` for the lower one of a conjugate pair.
fn of_disc(root: &Root, is_real: bool) -> Option<Factor> {
    let radius = root.disc()?;
    let bits = 64 + 4 * (root.re().leading().1.len() + root.im().leading().1.len()) as i64;
    let [re, im, reach] =
        [root.re(), root.im(), radius].map(|part| Scientific::from(part).to_ball(bits));
    let lower = if !is_real || root.is_real() {
        let radius = (!radius.is_exactly_zero()).then(|| radius.clone());
        vec![ComplexDecimal::new(root.re().negated(), root.im().negated()).within(radius)]
    } else if root.im().signum() < 0 {
        return None;
    } else if radius.is_exactly_zero() {
        let [a, b] = [root.re(), root.im()].map(Scientific::from);
        let exact = |c: Scientific| ComplexDecimal::real(c.to_decimal(true, Accuracy::Digits(1)));
        vec![
            exact(&a * &Scientific::new(-2, 0)),
            exact(&(&a * &a) + &(&b * &b)),
        ]
    } else {
        let z = re.add(im.turned(), bits).widened(reach.above());
        let middle = match root.re().is_exactly_zero() {
            true => ComplexDecimal::real(root.re().clone()),
            false => measured(&(-z.clone()).scaled(1).real_part(), true),
        };
        vec![middle, measured(&z.mul(&z.conj(), bits).real_part(), true)]
    };
    Some(Factor::monic(lower, root.multiplicity()))
}

fn measured(ball: &Ball, is_real: bool) -> ComplexDecimal {
    let [re, im] = ball.sides();
    let disc = disc(
        ball,
        &[re, if is_real { Interval::default() } else { im }],
        1,
    );
    ComplexDecimal::new(disc.re().clone(), disc.im().clone()).within(disc.radius().cloned())
}

fn rounded(value: Gaussian<Ratio>, digits: usize, control: &Control) -> Result<ComplexDecimal> {
    let pipeline = Pipeline::new(
        Accuracy::Digits(digits),
        Wanted::All,
        Origin::default(),
        control,
    );
    let root = pipeline.rounded(&mut RationalRoot::new(value))?;
    Ok(ComplexDecimal::new(root.re, root.im))
}

fn leading(product: &Product, digits: usize, control: &Control) -> Result<ComplexDecimal> {
    let (accuracy, algebra) = (Accuracy::Digits(digits), &product.algebra);
    let is_measured = product.has_measured_leading();
    if !is_measured
        && product
            .leading
            .iter()
            .all(|factor| factor.0.as_rational().is_some())
    {
        let (mut exact, mut algebra) = (Form::real(1), Algebra::default());
        for (form, _, exponent) in &product.leading {
            let power = algebra.raised(form, *exponent, control)?;
            exact = algebra.product(&exact, &power, control)?;
        }
        let value = exact.terms().next().map(|term| term.value.clone());
        let value = value.ok_or_else(|| Error::internal("the leading coefficient is zero"))?;
        return rounded(value, digits, control);
    }
    let mut bits = accuracy.bits() + 64 + algebra.sharpness();
    let last = bits + Accuracy::Digits(limits::SPARE_DIGITS).bits();
    while bits <= limits::PRECISION {
        if let Some(ball) =
            attempted(product.leading(&mut Values::new(algebra, bits, control), bits))?
        {
            let is_real = product.has_real_leading();
            let parts = [
                ball.clone().real_part(),
                if is_real {
                    Ball::ZERO
                } else {
                    ball.clone().imaginary_part()
                },
            ];
            let is_sharp = |part: &Ball| {
                part.is_zero() || part.radius.exponent() < part.centre.top() - accuracy.bits() - 12
            };
            if is_measured {
                return Ok(measured(&ball, is_real));
            } else if parts.iter().all(is_sharp) || bits >= last && parts.iter().any(is_sharp) {
                let [re, im]: [Decimal; 2] = parts.map(|part| near(&part, accuracy));
                return Ok(ComplexDecimal::new(re, im));
            }
        }
        bits *= 2;
    }
    Err(limits::past_precision())
}

/// A polynomial as its leading coefficient times monic factors. [`factor`] makes one.
///
/// It displays as an expression in x that reads back as a [`Polynomial`]. The alternate form, `{:#}`,
/// has a factor on each line.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Factorization {
    leading: ComplexDecimal,
    factors: Vec<Factor>,
}

impl Factorization {
    /// The leading coefficient, to the accuracy of the others.
    pub fn leading(&self) -> &ComplexDecimal {
        &self.leading
    }

    /// The distinct factors. Some may round alike.
    pub fn factors(&self) -> &[Factor] {
        &self.factors
    }

    /// Displays it with another name for the variable.
    pub fn display_in<'a>(&'a self, variable: &'a str) -> impl fmt::Display + 'a {
        let mut leading = self.leading.to_string().replace('i', unit_beside(variable));
        if self.leading.radius().is_some() || !self.leading.im().is_exactly_zero() {
            leading = format!("({leading})");
        }
        fmt::from_fn(move |f| rational::write_product(f, &leading, &self.factors, variable))
    }
}

impl fmt::Display for Factorization {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.display_in("x").fmt(f)
    }
}
