//! The polynomial as the user gives it.

pub(crate) mod background;
pub(crate) mod coefficient;
pub(crate) mod deferred;
pub(crate) mod denominator;
pub(crate) mod display;
pub(crate) mod numerals;
pub(crate) mod sparse;

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use num_complex::{Complex, Complex64};
use num_rational::BigRational;

pub use coefficient::{AnyCoefficient, Coefficient};

use crate::aberth::{Origin, Series};
use crate::algebra::{self, GaussPoly, Poly};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::limits;
use crate::number::gaussian::Gaussian;
use crate::number::int::{self, BitTest, Ratio};
use deferred::{Deferred, Written};

pub(crate) type Coefficients = Poly<Gaussian<Ratio>>;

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
///
/// A large product, such as `(x + 1)^20000`, keeps its factors, and is solved by them. It is multiplied
/// out when its coefficients are first looked at, compared or printed.
///
/// # Arithmetic
///
/// `+`, `-` and `*` are exact. They take polynomials or references, and a [`Coefficient`] on the right.
/// `*`, `*=` and `product` panic if the result is past the limits on degree or size, as integers do on
/// overflow; [`try_mul`](Self::try_mul) gives an error instead.
///
/// ```
/// use rootwise::Polynomial;
/// let x = Polynomial::from_descending([1, 0]);
/// let p = (&x - 1).pow(2)? * (&x + 2);
/// assert_eq!(p, Polynomial::from_roots([1, 1, -2])?);
/// assert_eq!(p.derivative().to_string(), "3x^2 - 3");
/// assert_eq!(p.evaluate(0.5)?.re.to_string(), "5/8");
/// # Ok::<(), rootwise::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Polynomial {
    body: Body,
    /// The series that it was expanded from. That makes the search quicker, and changes no answer.
    series: Option<Arc<Series>>,
}

#[derive(Clone)]
enum Body {
    Dense(Coefficients),
    Deferred(Arc<Deferred>),
}

impl Default for Body {
    fn default() -> Self {
        Self::Dense(Poly::default())
    }
}

impl PartialEq for Polynomial {
    fn eq(&self, other: &Self) -> bool {
        self.degree() == other.degree() && self.dense() == other.dense()
    }
}

impl Eq for Polynomial {}

impl Hash for Polynomial {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.dense().hash(state);
    }
}

/// What work on a deferred polynomial gives under the default control. That never stops it and starts
/// no thread, so only a wrong bound on its size could make it fail.
fn unstoppable<T>(result: Result<T>) -> T {
    result.expect("its size was held against the limits when it was read")
}

impl Polynomial {
    pub(crate) fn new(coefficients: Coefficients) -> Self {
        Self {
            body: Body::Dense(coefficients),
            series: None,
        }
    }

    /// Its expansion must be within the limits.
    pub(crate) fn deferred(written: Written) -> Self {
        Self {
            body: Body::Deferred(Arc::new(Deferred::new(written))),
            series: None,
        }
    }

    pub(crate) fn expanded_from(self, series: Series) -> Self {
        Self {
            series: Some(Arc::new(series)),
            ..self
        }
    }

    pub(crate) fn origin(&self) -> Origin<'_> {
        Origin::new(self.series.as_deref())
    }

    /// How it was written, if its coefficients were left to be worked out.
    pub(crate) fn written(&self) -> Option<&Written> {
        match &self.body {
            Body::Dense(_) => None,
            Body::Deferred(deferred) => Some(&deferred.written),
        }
    }

    /// The coefficients, which may have to be worked out first.
    pub(crate) fn expanded(&self, control: &Control) -> Result<&Coefficients> {
        match &self.body {
            Body::Dense(coefficients) => Ok(coefficients),
            Body::Deferred(deferred) => deferred.expanded(control),
        }
    }

    /// The same where no clock runs.
    pub(crate) fn dense(&self) -> &Coefficients {
        match &self.body {
            Body::Dense(coefficients) => coefficients,
            Body::Deferred(deferred) => unstoppable(deferred.expanded(&Control::default())),
        }
    }

    pub(crate) fn into_dense(self) -> Coefficients {
        match self.body {
            Body::Dense(coefficients) => coefficients,
            Body::Deferred(_) => self.dense().clone(),
        }
    }

    /// [`Deferred::highest`]. It is empty if those are no quicker to find than all.
    fn highest(&self, count: usize, control: &Control) -> Result<Vec<Gaussian<Ratio>>> {
        match &self.body {
            Body::Dense(_) => Ok(Vec::new()),
            Body::Deferred(deferred) => deferred.highest(count, control),
        }
    }

    /// The coefficient of the highest power; zero for the zero polynomial.
    pub(crate) fn leading(&self, control: &Control) -> Result<Gaussian<Ratio>> {
        Ok(match self.highest(1, control)?.pop() {
            Some(leading) => leading,
            None if self.is_zero() => Gaussian::default(),
            None => self.expanded(control)?.leading().clone(),
        })
    }

    /// Whether no imaginary number is written in it. If one is, it may still be real.
    pub(crate) fn looks_real(&self) -> bool {
        match &self.body {
            Body::Dense(coefficients) => coefficients.coefficients().iter().all(Gaussian::is_real),
            Body::Deferred(deferred) => deferred.looks_real(),
        }
    }

    /// [`is_real`](Self::is_real), which may take the coefficients.
    pub(crate) fn is_real_within(&self, control: &Control) -> Result<bool> {
        Ok(self.looks_real()
            || self
                .expanded(control)?
                .coefficients()
                .iter()
                .all(Gaussian::is_real))
    }

    /// From exact coefficients, the highest power first. No coefficients give zero.
    ///
    /// # Panics
    ///
    /// On a fraction with the denominator zero, which only `Ratio::new_raw` can make.
    pub fn from_descending(coefficients: impl IntoIterator<Item = impl Coefficient>) -> Self {
        let mut values: Vec<_> = coefficients
            .into_iter()
            .map(coefficient::exact_value)
            .collect();
        values.reverse();
        Self::new(Poly::new(values))
    }

    /// From exact coefficients, the constant term first. No coefficients give zero.
    ///
    /// # Panics
    ///
    /// On a fraction with the denominator zero, which only `Ratio::new_raw` can make.
    pub fn from_ascending(coefficients: impl IntoIterator<Item = impl Coefficient>) -> Self {
        let values = coefficients.into_iter().map(coefficient::exact_value);
        Self::new(Poly::new(values.collect()))
    }

    /// From `f64` or `Complex64` coefficients, the highest power first.
    ///
    /// Each is taken at its binary value: `0.1_f64` is not one tenth. Parse `"0.1"` for that.
    /// [`from_any_descending`](Self::from_any_descending) also takes `f32` and `&Complex64`.
    ///
    /// # Errors
    ///
    /// [`Input`](crate::ErrorKind::Input) if a coefficient is NaN or infinite.
    pub fn try_from_descending(
        coefficients: impl IntoIterator<Item = impl Into<Complex64>>,
    ) -> Result<Self> {
        Self::from_any_descending(coefficients.into_iter().map(Into::<Complex64>::into))
    }

    /// As [`try_from_descending`](Self::try_from_descending), the constant term first.
    ///
    /// # Errors
    ///
    /// [`Input`](crate::ErrorKind::Input) if a coefficient is NaN or infinite.
    pub fn try_from_ascending(
        coefficients: impl IntoIterator<Item = impl Into<Complex64>>,
    ) -> Result<Self> {
        Self::from_any_ascending(coefficients.into_iter().map(Into::<Complex64>::into))
    }

    /// From coefficients of [any type](AnyCoefficient), exact or float, the highest power first.
    ///
    /// ```
    /// use rootwise::{Polynomial, num_complex::Complex64};
    /// let p = Polynomial::from_any_descending([2.0_f32, -0.5])?;
    /// let borrowed = &vec![Complex64::new(2.0, 0.0), Complex64::new(-0.5, 0.0)];
    /// assert_eq!(p, Polynomial::from_any_descending(borrowed)?);
    /// # Ok::<(), rootwise::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Input`](crate::ErrorKind::Input) if a coefficient is NaN or infinite, or has the denominator
    /// zero.
    pub fn from_any_descending(
        coefficients: impl IntoIterator<Item = impl AnyCoefficient>,
    ) -> Result<Self> {
        let mut values = values(coefficients, "coefficient")?;
        values.reverse();
        Ok(Self::new(Poly::new(values)))
    }

    /// As [`from_any_descending`](Self::from_any_descending), the constant term first.
    ///
    /// # Errors
    ///
    /// The same.
    pub fn from_any_ascending(
        coefficients: impl IntoIterator<Item = impl AnyCoefficient>,
    ) -> Result<Self> {
        Ok(Self::new(Poly::new(values(coefficients, "coefficient")?)))
    }

    /// The highest power with a non-zero coefficient; 0 for a constant, zero included.
    pub fn degree(&self) -> usize {
        match &self.body {
            Body::Dense(coefficients) => coefficients.degree(),
            Body::Deferred(deferred) => deferred.degree,
        }
    }

    /// Whether every coefficient is real.
    pub fn is_real(&self) -> bool {
        unstoppable(self.is_real_within(&Control::default()))
    }

    /// Whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        matches!(&self.body, Body::Dense(coefficients) if coefficients.is_zero())
    }

    /// The coefficient of this power of the variable; zero past the degree.
    pub fn coefficient(&self, power: usize) -> Complex<BigRational> {
        let value = self.dense().coefficients().get(power);
        value.map(to_public).unwrap_or_default()
    }

    /// The coefficients, the constant term first. The zero polynomial has none.
    pub fn ascending(
        &self,
    ) -> impl DoubleEndedIterator<Item = Complex<BigRational>> + ExactSizeIterator {
        self.dense().coefficients().iter().map(to_public)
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
        let powers = self.dense().coefficients().iter().enumerate();
        powers.rev().map(round).collect()
    }

    /// The multiple by the least common denominator, held against the limits on degree and size.
    pub(crate) fn to_integer(&self, control: &Control) -> Result<GaussPoly> {
        if self.degree() > limits::DEGREE {
            return Err(limits::past_degree());
        }
        whole(self.expanded(control)?, control)
    }

    /// Powers of coprime polynomials with whole coefficients, whose product is a multiple of this one.
    /// They are its written factors if those were kept. It must not be zero.
    pub(crate) fn integer_powers(&self, control: &Control) -> Result<Vec<(GaussPoly, usize)>> {
        let Some(Written::Product(factors)) = self.written() else {
            return Ok(vec![(self.to_integer(control)?, 1)]);
        };
        let powers = factors.iter().map(|(f, k)| Ok((whole(f, control)?, *k)));
        algebra::coprime_powers(powers.collect::<Result<_>>()?, control)
    }

    /// Polynomials with whole coefficients that have its roots between them. It must not be zero.
    pub(crate) fn integer_factors(&self, control: &Control) -> Result<Vec<GaussPoly>> {
        match self.written() {
            Some(Written::Product(factors)) => {
                factors.iter().map(|(f, _)| whole(f, control)).collect()
            }
            _ => Ok(vec![self.to_integer(control)?]),
        }
    }
}

/// The multiple by the least common denominator, held against the limit on size.
fn whole(coefficients: &Coefficients, control: &Control) -> Result<GaussPoly> {
    let clear = |values: &[_], control: &_| {
        denominator::clear(values.iter(), control).map(|(numerators, _)| Poly::new(numerators))
    };
    let values = coefficients.coefficients();
    let is_long = |part: &Ratio| part.denominator().bit_len() > background::BRIEF_BITS;
    if values.iter().any(|c| is_long(&c.re) || is_long(&c.im)) {
        let values = values.to_vec();
        return background::in_background("clearing denominators", control, move |control| {
            clear(&values, control)
        });
    }
    clear(values, control)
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

pub(crate) fn to_public(value: &Gaussian<Ratio>) -> Complex<BigRational> {
    Complex::new(int::ratio_to_big(&value.re), int::ratio_to_big(&value.im))
}

/// The exact values of some numbers. An error calls each by the `noun` and its index.
pub(crate) fn values(
    numbers: impl IntoIterator<Item = impl AnyCoefficient>,
    noun: &str,
) -> Result<Vec<Gaussian<Ratio>>> {
    let value = |(index, c)| coefficient::value(c, || format!("the {noun} at index {index}"));
    numbers.into_iter().enumerate().map(value).collect()
}
