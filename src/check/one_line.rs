//! The tests of another solver that take one line.

use std::borrow::Borrow;

use num_complex::Complex64;

use super::{Grade, Truth};
use crate::{Error, Options, Polynomial};

/// Why [`all_roots`] or [`real_roots`] did not pass.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Failure {
    /// A root is missed or invented.
    #[error("{0}")]
    Wrong(Grade),
    /// There is no truth to grade against: a coefficient is NaN or infinite, all are zero, or the
    /// degree is past the limit.
    #[error(transparent)]
    Unsolvable(#[from] Error),
}

/// Tests a solver's claim to all complex roots, by the rules of [`Truth`].
///
/// The coefficients are `f64` or `Complex64`, highest power first, and count as their exact binary
/// values. The [`Grade`] of a pass still has its error in ulps.
///
/// ```
/// let cubic = [1.0, 0.0, 0.0, -8.0];
/// let grade = rootwise::check::all_roots(&cubic, rootwise::small::vieta(&cubic)?)?;
/// assert!(grade.ulps() <= 4.0);
/// # Ok::<(), rootwise::check::Failure>(())
/// ```
///
/// # Errors
///
/// A [`Failure`] that names the roots that are missed or invented, or why there is no truth.
pub fn all_roots<T: Copy + Into<Complex64>>(
    descending: &[T],
    claimed: impl IntoIterator<Item: Borrow<Complex64>>,
) -> Result<Grade, Failure> {
    verdict(truth(descending)?.grade(claimed))
}

/// As [`all_roots`], for a solver that returns only the real roots.
///
/// ```
/// let failure = rootwise::check::real_roots(&[1.0, -6.0, 11.0, -6.0], [1.0, 3.0]).unwrap_err();
/// assert!(failure.to_string().starts_with("missed 2.0"));
/// ```
///
/// # Errors
///
/// Those of [`all_roots`].
pub fn real_roots<T: Copy + Into<Complex64>>(
    descending: &[T],
    claimed: impl IntoIterator<Item: Borrow<f64>>,
) -> Result<Grade, Failure> {
    verdict(truth(descending)?.grade_real(claimed))
}

fn truth<T: Copy + Into<Complex64>>(descending: &[T]) -> Result<Truth, Error> {
    Truth::new(
        &Polynomial::try_from_descending(descending.iter().copied())?,
        &Options::default(),
    )
}

fn verdict(grade: Grade) -> Result<Grade, Failure> {
    match grade.passed() {
        true => Ok(grade),
        false => Err(Failure::Wrong(grade)),
    }
}
