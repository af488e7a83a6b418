//! The polynomial as the user gives it.

use std::fmt;
use std::sync::Arc;

use num_complex::Complex64;

use super::piece::Piece;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::limits;
use crate::number::ball::Ball;
use crate::number::elementary::{Attempt, Stop, attempted};
use crate::number::interval::Interval;
use crate::number::magnitude::Magnitude;
use crate::options::Options;
use crate::symbolic::{Algebra, Form, Values, polynomial_product};

/// A polynomial in one variable whose coefficients may be irrational or measured.
///
/// Parse one from an expression, read one with [`Reader::general`](crate::input::Reader::general),
/// or convert a rational [`Polynomial`](crate::Polynomial). It keeps the factors and powers that it
/// was written with.
///
/// ```
/// use rootwise::general::Polynomial;
/// let p: Polynomial = "(x - pi)^3 (x + 1)".parse()?;
/// assert_eq!((p.degree(), p.as_rational()), (4, None));
/// let q: Polynomial = "x^2 - sqrt(2)*sqrt(8)".parse()?;
/// assert_eq!(q.as_rational().unwrap().to_string(), "x^2 - 4");
/// # Ok::<(), rootwise::Error>(())
/// ```
#[derive(Clone)]
pub struct Polynomial(pub(super) Kind);

#[derive(Clone)]
pub(super) enum Kind {
    Rational(crate::Polynomial),
    Product(Arc<Product>),
}

/// A polynomial that is not zero, as a constant times powers of monic pieces.
pub(crate) struct Product {
    pub algebra: Arc<Algebra>,
    /// Those with negative exponents only cancel roots of the others.
    pub pieces: Vec<Piece>,
    /// The factors of the constant, each with its relative error and its exponent.
    pub leading: Vec<(Form, Magnitude, usize)>,
    pub degree: usize,
}

impl From<crate::Polynomial> for Polynomial {
    fn from(rational: crate::Polynomial) -> Self {
        Self(Kind::Rational(rational))
    }
}

impl From<Product> for Polynomial {
    fn from(product: Product) -> Self {
        Self(Kind::Product(Arc::new(product)))
    }
}

impl Polynomial {
    /// The highest power with a non-zero coefficient; 0 for a constant, zero included.
    pub fn degree(&self) -> usize {
        match &self.0 {
            Kind::Rational(rational) => rational.degree(),
            Kind::Product(product) => product.degree,
        }
    }

    /// The polynomial itself, if its form shows that every coefficient is rational.
    pub fn as_rational(&self) -> Option<&crate::Polynomial> {
        match &self.0 {
            Kind::Rational(rational) => Some(rational),
            Kind::Product(_) => None,
        }
    }

    /// Whether its roots depend on a measurement, so that they come as discs.
    pub fn is_measured(&self) -> bool {
        matches!(&self.0, Kind::Product(product) if product.is_measured())
    }

    /// The coefficients, the highest power first, with each part rounded to the nearest `f64`. One
    /// that 1,000 digits do not tell from zero is zero, and one as near to a tie may go either way.
    ///
    /// # Errors
    ///
    /// [`Input`](crate::ErrorKind::Input) if a part is too large for `f64`, if a coefficient is
    /// measured, or if this is what is left of a quotient whose common factor was not written as one;
    /// and those that come from the options' timeout and cancellation.
    pub fn rounded_descending(&self, options: &Options) -> Result<Vec<Complex64>> {
        let product = match &self.0 {
            Kind::Rational(rational) => {
                rational.expanded(&options.start())?;
                return rational.rounded_descending();
            }
            Kind::Product(product) => product,
        };
        product.require_exact("an f64")?;
        let (control, last) = (options.start(), 4096 + product.algebra.sharpness());
        let mut bits = 96;
        loop {
            let balls = attempted(product.coefficients(bits, &control))?;
            let part = |side: &Interval| match [&side.low, &side.high].map(|end| end.to_f64()) {
                [low, high] if low == high => Some(high + 0.0),
                _ if bits < last => None,
                _ if side.contains_zero() => (side.width().top() < -3000).then_some(0.0),
                [low, high] => (low.next_up() == high).then_some(high),
            };
            let round = |[re, im]: [Interval; 2]| match product.is_real() {
                true => Some(Complex64::new(part(&re)?, 0.0)),
                false => Some(Complex64::new(part(&re)?, part(&im)?)),
            };
            let rounded: Option<Vec<_>> =
                balls.and_then(|all| all.iter().rev().map(|b| round(b.sides())).collect());
            match rounded {
                Some(all) if all.iter().all(|c| c.is_finite()) => return Ok(all),
                Some(_) => {
                    return Err(Error::input(
                        "a coefficient is past the range of f64; scale the polynomial, or solve it exactly",
                    ));
                }
                None if bits > 16 * last => return Err(limits::past_precision()),
                None => bits *= 2,
            }
        }
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.as_rational().is_some_and(crate::Polynomial::is_zero)
    }

    /// Whether its form shows that every coefficient is real.
    pub(crate) fn is_real(&self) -> bool {
        match &self.0 {
            Kind::Rational(rational) => rational.is_real(),
            Kind::Product(product) => product.is_real(),
        }
    }

    pub(crate) fn into_rational(self) -> Result<crate::Polynomial> {
        match self.0 {
            Kind::Rational(rational) => Ok(rational),
            Kind::Product(_) => Err(needs_rational()),
        }
    }
}

pub(crate) fn needs_rational() -> Error {
    Error::input(
        "this needs rational coefficients, and one is irrational or measured; give a decimal, or \
         read a general::Polynomial",
    )
}

impl fmt::Debug for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.as_rational() {
            Some(rational) => rational.fmt(f),
            None => (f.debug_struct("Polynomial").field("degree", &self.degree()))
                .finish_non_exhaustive(),
        }
    }
}

impl Product {
    pub fn is_measured(&self) -> bool {
        self.pieces.iter().any(|piece| piece.is_measured)
    }

    pub fn has_real_leading(&self) -> bool {
        self.leading
            .iter()
            .all(|(form, ..)| self.algebra.is_real(form))
    }

    pub fn has_measured_leading(&self) -> bool {
        (self.leading.iter())
            .any(|(form, error, _)| !error.is_zero() || self.algebra.is_measured(form))
    }

    pub fn is_real(&self) -> bool {
        self.has_real_leading() && self.pieces.iter().all(|piece| piece.is_real)
    }

    /// Fails unless its coefficients are numbers that can be worked out for `purpose`.
    pub fn require_exact(&self, purpose: &str) -> Result<()> {
        if self.is_measured() || self.has_measured_leading() {
            Err(Error::input(format!(
                "{purpose} has no room for the uncertainty of a coefficient; leave that out, or \
                 solve for discs that hold the roots"
            )))
        } else if self.pieces.iter().any(|piece| piece.exponent < 0) {
            Err(Error::input(format!(
                "{purpose} needs the coefficients, and with irrational ones a quotient's common \
                 factor is divided out only where it is written as a factor; write it so"
            )))
        } else {
            Ok(())
        }
    }

    /// Holds the leading coefficient.
    pub fn leading(&self, values: &mut Values, bits: i64) -> Attempt<Ball> {
        let mut product = Ball::whole(1);
        for (form, relative, exponent) in &self.leading {
            let ball = values.constant(form)?;
            let error = ball.above() * *relative;
            product = product.mul(&ball.widened(error).pow(*exponent, bits), bits);
        }
        Ok(product)
    }

    /// Hold the coefficients, from the constant term up, if no exponent is negative.
    pub fn coefficients(&self, bits: i64, control: &Control) -> Attempt<Vec<Ball>> {
        let mut values = Values::new(&self.algebra, bits, control);
        let mut product = vec![self.leading(&mut values, bits)?];
        for piece in &self.pieces {
            let balls = piece.blurred(&mut values, true)?.balls();
            let over = |ball: &Ball| ball.over(&balls[piece.degree], bits).ok_or(Stop::Vague);
            let monic = balls[..piece.degree]
                .iter()
                .map(over)
                .chain([Ok(Ball::whole(1))]);
            let monic = monic.collect::<Attempt<Vec<_>>>()?;
            for _ in 0..piece.exponent {
                product = polynomial_product(&product, &monic, bits, control)?;
            }
        }
        Ok(product)
    }
}
