//! A polynomial that was read, and what it stands for.

use std::borrow::Cow;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::text::shorten;
use super::value::{AnyMatrix, Cancelled, Solvable};
use crate::count::{self, Count, Region, Stability};
use crate::error::Result;
use crate::general::{self, Verdict};
use crate::options::Options;
use crate::polynomial::Polynomial;

/// A polynomial that was read, and what its reader should be told about it. From a
/// [`GeneralReader`](super::GeneralReader) it is a [`general::Polynomial`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reading<P = Polynomial> {
    polynomial: P,
    notes: Vec<String>,
    variable: Option<Cow<'static, str>>,
    /// Whether the polynomial is the denominator.
    is_poles: bool,
    /// Whether the text divides by the variable.
    is_transfer_function: bool,
    /// The other part of a quotient.
    other: Option<Box<P>>,
    matrix: Option<Arc<AnyMatrix>>,
}

impl<P: Hash> Hash for Reading<P> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.polynomial, &self.other).hash(state);
    }
}

/// What a text came to.
pub(super) struct Outcome {
    pub value: Solvable,
    pub variable: Option<Cow<'static, str>>,
    pub divides: bool,
    pub poles: bool,
    pub notes: Vec<String>,
}

impl Reading<general::Polynomial> {
    pub(super) fn new(outcome: Outcome) -> Self {
        let Outcome {
            value,
            variable,
            mut notes,
            poles,
            ..
        } = outcome;
        let Solvable {
            numerator,
            denominator,
            cancelled,
            may_share,
            matrix,
        } = value;
        if let Some(factor) = cancelled {
            let shown = match factor {
                Cancelled::Monic(factor) if factor.degree() <= 8 => {
                    let written = factor.display_in(variable.as_deref().unwrap_or("x"));
                    format!("`{}`", shorten(&written.to_string()))
                }
                Cancelled::Monic(factor) => format!("of degree {}", factor.degree()),
                Cancelled::OfDegree(degree) => format!("of degree {degree}"),
            };
            notes.push(format!(
                "cancelled the factor {shown} that the numerator and the denominator share"
            ));
        }
        if may_share && outcome.divides {
            notes.push(
                "with measured coefficients, a zero and a pole that coincide are not cancelled"
                    .into(),
            );
        }
        let (polynomial, other) = match poles {
            true => (
                denominator.unwrap_or_else(|| Polynomial::from_descending([1]).into()),
                Some(numerator),
            ),
            false => (numerator, denominator),
        };
        if polynomial.degree() == 0 && !polynomial.is_zero() {
            let has_other = other.as_ref().is_some_and(|other| other.degree() > 0);
            notes.push(String::from(match poles {
                true if matrix.is_some() => "a matrix has no denominator; leave out --poles",
                true => "the denominator is a constant, so there are no poles",
                false if has_other => {
                    "the numerator is a constant, which has no roots; --poles takes the denominator"
                }
                false if !polynomial.is_real() => {
                    "the input comes to a constant, which has no roots; i, j and I are the \
                     imaginary unit, so give a variable another name"
                }
                false => "the input comes to a constant, which has no roots",
            }));
        }
        Self {
            polynomial,
            notes,
            variable,
            is_poles: poles,
            is_transfer_function: outcome.divides,
            other: other.map(Box::new),
            matrix: matrix.filter(|_| !poles).map(Arc::new),
        }
    }

    pub(super) fn into_rational(self) -> Result<Reading> {
        let other = self.other.map(|other| other.into_rational().map(Box::new));
        Ok(Reading {
            polynomial: self.polynomial.into_rational()?,
            other: other.transpose()?,
            notes: self.notes,
            variable: self.variable,
            is_poles: self.is_poles,
            is_transfer_function: self.is_transfer_function,
            matrix: self.matrix,
        })
    }

    /// [Counts](general::count) the roots in a region, and gives the verdict on stability where a
    /// rational [`Reading`] gives one.
    ///
    /// # Errors
    ///
    /// Those of [`general::count`].
    pub fn count_general(
        &self,
        region: &Region,
        options: &Options,
    ) -> Result<(general::Count, Option<Verdict>)> {
        let count = match (self.matrix.as_deref(), self.polynomial.as_rational()) {
            (Some(AnyMatrix::Rational(matrix)), Some(polynomial)) => {
                count::count_eigenvalues(matrix, polynomial, region, options)?.into()
            }
            (Some(AnyMatrix::Other(matrix)), _) => {
                general::count_eigenvalues(matrix, &self.polynomial, region, options)?
            }
            _ => general::count(&self.polynomial, region, options)?,
        };
        Ok((count, self.are_poles().then(|| count.stability())))
    }
}

impl<P> Reading<P> {
    /// Whether the roots are those that the stability of a system depends on.
    fn are_poles(&self) -> bool {
        self.is_poles == self.is_transfer_function
    }

    /// The polynomial. For a quotient that is its numerator in lowest terms, or with
    /// [`Reader::poles`](super::Reader::poles) its denominator. For a matrix A it is det(x − A).
    pub fn polynomial(&self) -> &P {
        &self.polynomial
    }

    /// The polynomial, without the notes.
    pub fn into_polynomial(self) -> P {
        self.polynomial
    }

    /// A line for each thing that was skipped, assumed or cancelled, such as a title. The wording
    /// may change between releases.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The name of the variable, if the text has one. A list has none.
    pub fn variable(&self) -> Option<&str> {
        self.variable.as_deref()
    }

    /// The numerator and the denominator in lowest terms, if the text is a quotient or its poles
    /// were asked for. One of them is the [`polynomial`](Self::polynomial).
    pub fn quotient(&self) -> Option<(&P, &P)> {
        let (own, other) = (&self.polynomial, self.other.as_deref()?);
        Some(if self.is_poles {
            (other, own)
        } else {
            (own, other)
        })
    }

    /// Whether the polynomial is a denominator.
    pub fn is_poles(&self) -> bool {
        self.is_poles
    }

    /// Whether the roots are the eigenvalues of a matrix.
    pub fn is_matrix(&self) -> bool {
        self.matrix.is_some()
    }
}

impl Reading {
    /// [Counts](crate::count()) the roots in a region, and gives the verdict on stability if they
    /// are the poles of a system.
    ///
    /// A text that divides by its variable is a transfer function, and only its
    /// [poles](super::Reader::poles) get a verdict. Any other, such as `1 - 2.5z^-1 + z^-2`, is a
    /// characteristic polynomial, and only its zeros do. A repeated eigenvalue on the edge is
    /// marginally stable if it is a simple root of the matrix's minimal polynomial.
    ///
    /// ```
    /// use rootwise::{Options, Region, Stability, input::Reader};
    /// let (disc, options) = (Region::unit_disc(), Options::default());
    /// let filter = "(1 + z^-1)/(1 - 1.8z^-1 + 0.81z^-2)";
    /// let poles = Reader::default().poles(true).read(filter)?;
    /// assert_eq!(poles.count(&disc, &options)?.1, Some(Stability::Stable));
    /// let zeros = Reader::default().read(filter)?;
    /// assert_eq!(zeros.count(&disc, &options)?.1, None);
    /// # Ok::<(), rootwise::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`count`](crate::count()).
    pub fn count(&self, region: &Region, options: &Options) -> Result<(Count, Option<Stability>)> {
        let count = match self.matrix.as_deref() {
            Some(AnyMatrix::Rational(matrix)) => {
                count::count_eigenvalues(matrix, &self.polynomial, region, options)?
            }
            _ => count::count(&self.polynomial, region, options)?,
        };
        Ok((count, self.are_poles().then(|| count.stability())))
    }
}
