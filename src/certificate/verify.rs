//! Hands a polynomial and a file to the checker.

use std::fmt;
use std::io::Read;

use rootwise_checker::{Accuracy, Certificate, MAX_BYTES, MAX_DEGREE, Refusal};

use crate::error::{Error, ErrorKind, Result};
use crate::options::Options;
use crate::polynomial::{Polynomial, to_public};

/// What a certificate was found to prove. It displays as `3 distinct roots, to 16 digits`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Proven {
    accuracy: Accuracy,
    distinct_roots: usize,
}

impl Proven {
    /// How many roots the file lists.
    pub fn distinct_roots(&self) -> usize {
        self.distinct_roots
    }

    /// The significant digits of each part, unless the parts are rounded to [`places`](Self::places).
    pub fn digits(&self) -> Option<usize> {
        match self.accuracy {
            Accuracy::Digits(digits) => Some(digits as usize),
            Accuracy::Places(_) => None,
        }
    }

    /// The decimal places of each part, unless the parts are rounded to [`digits`](Self::digits).
    pub fn places(&self) -> Option<usize> {
        match self.accuracy {
            Accuracy::Digits(_) => None,
            Accuracy::Places(places) => Some(places as usize),
        }
    }
}

impl fmt::Display for Proven {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (count, unit) = match self.accuracy {
            Accuracy::Digits(digits) => (digits as usize, "digit"),
            Accuracy::Places(places) => (places as usize, "decimal place"),
        };
        let (roots, s) = (self.distinct_roots, |n| if n == 1 { "" } else { "s" });
        write!(
            f,
            "{roots} distinct root{}, to {count} {unit}{}",
            s(roots),
            s(count)
        )
    }
}

/// Checks that the roots in a certificate are the answer for this polynomial, or for any multiple of it
/// by a constant. The certificate may be a file or a slice of bytes, and need not be trusted.
///
/// The time grows with the square of the degree. Of the options, only the timeout, the cancellation and
/// the progress report apply.
///
/// # Errors
///
/// - [`NotProven`](ErrorKind::NotProven) with the reason, if it is a certificate but does not prove its roots.
/// - [`Input`](ErrorKind::Input) if it cannot be read, is no certificate, or is past the limits of one.
/// - [`TimedOut`](ErrorKind::TimedOut) and [`Cancelled`](ErrorKind::Cancelled), as the options ask.
pub fn verify(
    polynomial: &Polynomial,
    certificate: impl Read,
    options: &Options,
) -> Result<Proven> {
    let mut bytes = Vec::new();
    let read = certificate
        .take(MAX_BYTES as u64 + 1)
        .read_to_end(&mut bytes);
    read.map_err(|error| Error::unreadable("the certificate", error))?;
    check(polynomial, &bytes, options)
}

fn check(polynomial: &Polynomial, bytes: &[u8], options: &Options) -> Result<Proven> {
    let control = options.start();
    control.report("checking the certificate", 0, 0);
    let error = |refusal| match refusal {
        Refusal::Malformed(reason) => Error::input(format!("this is no certificate: {reason}")),
        Refusal::NotProven(reason) => Error::new(ErrorKind::NotProven, reason),
        Refusal::Stopped => control
            .check()
            .err()
            .unwrap_or_else(|| Error::internal("a stop has no cause")),
    };
    let certificate = Certificate::read(bytes).map_err(error)?;
    let (accuracy, distinct_roots) = certificate.claim();
    if polynomial.degree() > MAX_DEGREE {
        return Err(Error::new(
            ErrorKind::NotProven,
            "no certificate covers a degree above 20,000",
        ));
    }
    let descending = polynomial.expanded(&control)?.coefficients().iter().rev();
    let f = Vec::from_iter(descending.map(to_public).map(|c| {
        let ((a, b), (c, d)) = (c.re.into_raw(), c.im.into_raw());
        [a * &d, c * &b, b * d]
    }));
    let poll = || control.check().or(Err(Refusal::Stopped));
    certificate.check(&f, &poll).map_err(error)?;
    Ok(Proven {
        accuracy,
        distinct_roots,
    })
}
