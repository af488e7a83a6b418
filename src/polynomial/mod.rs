//! The polynomial as the user gives it.

pub(crate) mod aside;
mod coefficient;
pub(crate) mod denominator;
pub(crate) mod display;
pub(crate) mod sparse;

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use num_complex::{Complex, Complex64};
use num_rational::BigRational;

pub use coefficient::Coefficient;

use crate::aberth::{Origin, Series};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::limits;
use crate::number::dyadic::Dyadic;
use crate::number::gaussian::Gaussian;
use crate::number::int::{self, BitTest, Ratio};
use crate::poly::{GaussPoly, Poly};

/// A polynomial in one variable with exact rational or complex rational coefficients.
///
/// Parse one from an expression, or build it from coefficients in a stated order. Leading zeros are
/// dropped. It displays as an expression in `x` that parses back to the same polynomial. The
/// default is the zero polynomial, which can be built and printed but not solved.
///
/// ```
/// use rootwise::Polynomial;
/// let p: Polynomial = "(z - 1)(z + 1) = 1".parse()?;
/// assert_eq!(p, Polynomial::from_descending([1, 0, -2]));
/// assert_eq!(p, Polynomial::try_from_ascending([-2.0, 0.0, 1.0])?);
/// assert_eq!(p.to_string(), "x^2 - 2");
/// # Ok::<(), rootwise::Error>(())
/// ```
///
/// [`input::Reader`](crate::input::Reader) reads coefficient lists and files.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Polynomial(pub(crate) Poly<Gaussian<Ratio>>, Hint);

/// The series that a polynomial was expanded from. It makes the search quicker and changes no
/// answer, so all hints are equal.
#[derive(Clone, Default)]
struct Hint(Option<Arc<Series>>);

impl PartialEq for Hint {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Hint {}

impl Hash for Hint {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

impl Polynomial {
    pub(crate) fn new(coefficients: Poly<Gaussian<Ratio>>) -> Self {
        Self(coefficients, Hint::default())
    }

    pub(crate) fn expanded_from(self, series: Series) -> Self {
        Self(self.0, Hint(Some(Arc::new(series))))
    }

    pub(crate) fn origin(&self) -> Origin<'_> {
        Origin::new(self.1.0.as_deref())
    }

    /// From exact coefficients, the highest power first. No coefficients give zero.
    ///
    /// # Panics
    ///
    /// On a fraction with the denominator zero, which only `BigRational::new_raw` can make.
    pub fn from_descending(coefficients: impl IntoIterator<Item = impl Coefficient>) -> Self {
        let mut values: Vec<_> = coefficients.into_iter().map(|c| c.exact().0).collect();
        values.reverse();
        Self::new(Poly::new(values))
    }

    /// From exact coefficients, the constant term first. No coefficients give zero.
    ///
    /// # Panics
    ///
    /// On a fraction with the denominator zero, which only `BigRational::new_raw` can make.
    pub fn from_ascending(coefficients: impl IntoIterator<Item = impl Coefficient>) -> Self {
        let values = coefficients.into_iter().map(|c| c.exact().0);
        Self::new(Poly::new(values.collect()))
    }

    /// From `f64` or `Complex64` coefficients, the highest power first.
    ///
    /// Each is taken at its binary value: `0.1_f64` is not one tenth. Parse `"0.1"` for that.
    ///
    /// # Errors
    ///
    /// [`Input`](crate::ErrorKind::Input) if a coefficient is NaN or infinite.
    pub fn try_from_descending(
        coefficients: impl IntoIterator<Item = impl Into<Complex64>>,
    ) -> Result<Self> {
        let mut values = binary_values(coefficients)?;
        values.reverse();
        Ok(Self::new(Poly::new(values)))
    }

    /// As [`try_from_descending`](Self::try_from_descending), the constant term first.
    ///
    /// # Errors
    ///
    /// [`Input`](crate::ErrorKind::Input) if a coefficient is NaN or infinite.
    pub fn try_from_ascending(
        coefficients: impl IntoIterator<Item = impl Into<Complex64>>,
    ) -> Result<Self> {
        Ok(Self::new(Poly::new(binary_values(coefficients)?)))
    }

    /// The highest power with a non-zero coefficient; 0 for a constant, zero included.
    pub fn degree(&self) -> usize {
        self.0.degree()
    }

    /// Whether every coefficient is real.
    pub fn is_real(&self) -> bool {
        self.0.coefficients().iter().all(|c| c.im.is_zero())
    }

    /// Whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    /// The coefficient of this power of the variable; zero past the degree.
    pub fn coefficient(&self, power: usize) -> Complex<BigRational> {
        let value = self.0.coefficients().get(power);
        value.map(to_public).unwrap_or_default()
    }

    /// The coefficients, the constant term first. The zero polynomial has none.
    pub fn ascending(
        &self,
    ) -> impl DoubleEndedIterator<Item = Complex<BigRational>> + ExactSizeIterator {
        self.0.coefficients().iter().map(to_public)
    }

    /// The coefficients, the highest power first. The zero polynomial has none.
    pub fn descending(
        &self,
    ) -> impl DoubleEndedIterator<Item = Complex<BigRational>> + ExactSizeIterator {
        self.ascending().rev()
    }

    /// The coefficients, the highest power first, with each part rounded to the nearest `f64`, ties
    /// to even. A part too small for `f64` becomes zero, even in the leading coefficient.
    ///
    /// # Errors
    ///
    /// [`Input`](crate::ErrorKind::Input) if a part is too large for `f64`.
    pub fn rounded_descending(&self) -> Result<Vec<Complex64>> {
        let nearest = |x: &Ratio| match x.is_int() {
            true => x.numerator().to_f64().value(),
            false => x.to_f64().value(),
        };
        let round = |(power, c): (usize, &Gaussian<Ratio>)| {
            let rounded = Complex64::new(nearest(&c.re), nearest(&c.im));
            rounded.is_finite().then_some(rounded).ok_or_else(|| {
                Error::input(format!(
                    "the coefficient of power {power} is past the range of f64; \
                     scale the polynomial, or solve it exactly"
                ))
            })
        };
        let powers = self.0.coefficients().iter().enumerate();
        powers.rev().map(round).collect()
    }

    /// The multiple by the least common denominator, held against the limits on degree and size.
    pub(crate) fn to_integer(&self, control: &Control) -> Result<GaussPoly> {
        if self.degree() > limits::DEGREE {
            return Err(limits::past_degree());
        }
        let clear = |values: &[_], control: &_| {
            denominator::clear(values.iter(), control).map(|(numerators, _)| Poly::new(numerators))
        };
        let values = self.0.coefficients();
        let is_long = |part: &Ratio| part.denominator().bit_len() > aside::BRIEF_BITS;
        if values.iter().any(|c| is_long(&c.re) || is_long(&c.im)) {
            let values = values.to_vec();
            return aside::aside("clearing denominators", control, move |control| {
                clear(&values, control)
            });
        }
        clear(values, control)
    }
}

/// The coefficients from the first that is not zero. Fails unless all are finite and one is not zero.
#[inline]
pub(crate) fn significant<T: Copy + Into<Complex64>>(descending: &[T]) -> Result<&[T]> {
    if let Some(place) = descending.iter().position(|&c| !c.into().is_finite()) {
        let power = descending.len() - 1 - place;
        let value = if descending[place].into().is_nan() {
            "NaN"
        } else {
            "infinite"
        };
        return Err(Error::input(format!(
            "the coefficient of x^{power} is {value}"
        )));
    }
    match descending.iter().position(|&c| c.into() != Complex64::ZERO) {
        Some(lead) => Ok(&descending[lead..]),
        None => Err(Error::input(
            "every number is a root of the zero polynomial",
        )),
    }
}

fn to_public(value: &Gaussian<Ratio>) -> Complex<BigRational> {
    Complex::new(int::ratio_to_big(&value.re), int::ratio_to_big(&value.im))
}

fn binary_values(
    coefficients: impl IntoIterator<Item = impl Into<Complex64>>,
) -> Result<Vec<Gaussian<Ratio>>> {
    let exact = |(index, c): (usize, Complex64)| match c.is_finite() {
        true => Ok(Gaussian::new(c.re, c.im).map(|&x| Dyadic::from_f64(x).to_ratio())),
        false => Err(Error::input(format!(
            "the coefficient at index {index} is NaN or infinite"
        ))),
    };
    let values = coefficients.into_iter().map(Into::into);
    values.enumerate().map(exact).collect()
}
