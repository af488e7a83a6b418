//! The verdict on some claimed roots, and the one-line tests that give it.

use std::borrow::Borrow;
use std::fmt;

use num_complex::Complex64;

use super::Truth;
use crate::{Error, Options, Polynomial};

/// How some claimed roots compare with the true ones, by the rules of [`Truth`].
///
/// It displays as one line, such as `missed 2.0; invented 2.1; off by 2.3e14 ulps`.
#[derive(Clone, Debug, PartialEq)]
pub struct Grade {
    pub(super) missed: Vec<Complex64>,
    pub(super) invented: Vec<Complex64>,
    pub(super) ulps: f64,
}

impl Grade {
    /// Whether no root is missed and none is invented.
    pub fn passed(&self) -> bool {
        self.missed.is_empty() && self.invented.is_empty()
    }

    /// The true roots that no claim stands for.
    pub fn missed(&self) -> &[Complex64] {
        &self.missed
    }

    /// The claims that stand for no true root.
    pub fn invented(&self) -> &[Complex64] {
        &self.invented
    }

    /// How many of the missed roots are real.
    pub fn missed_real(&self) -> usize {
        self.missed.iter().filter(|z| z.im == 0.0).count()
    }

    /// How many of the invented roots are real.
    pub fn invented_real(&self) -> usize {
        self.invented.iter().filter(|z| z.im == 0.0).count()
    }

    /// The worst error of a part, against the correctly rounded root, in units of the last place of
    /// that root's larger part. A missed root is measured to the nearest claim, and is infinitely
    /// far if there is none.
    pub fn ulps(&self) -> f64 {
        self.ulps
    }

    fn into_result(self) -> Result<Self, Failure> {
        if self.passed() {
            Ok(self)
        } else {
            Err(Failure::Wrong(self))
        }
    }
}

impl fmt::Display for Grade {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 5;
        for (verb, roots) in [("missed", &self.missed), ("invented", &self.invented)] {
            for (k, z) in roots.iter().take(SHOWN).enumerate() {
                write!(f, "{} {:?}", if k == 0 { verb } else { "," }, z.re)?;
                if z.im != 0.0 {
                    write!(
                        f,
                        " {} {:?}i",
                        if z.im < 0.0 { '-' } else { '+' },
                        z.im.abs()
                    )?;
                }
            }
            match roots.len() {
                0 => {}
                1..=SHOWN => f.write_str("; ")?,
                count => write!(f, " and {} more; ", count - SHOWN)?,
            }
        }
        match self.ulps {
            ..1e4 => write!(f, "off by {:.0} ulps", self.ulps.ceil()),
            _ => write!(f, "off by {:.1e} ulps", self.ulps),
        }
    }
}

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
    truth(descending)?.grade(claimed).into_result()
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
    truth(descending)?.grade_real(claimed).into_result()
}

fn truth<T: Copy + Into<Complex64>>(descending: &[T]) -> Result<Truth, Error> {
    Truth::new(
        &Polynomial::try_from_descending(descending.iter().copied())?,
        &Options::default(),
    )
}
