//! Evidence for an answer, which a short and separate program can check.
//!
//! ```
//! use rootwise::{ErrorKind, Options, Polynomial, certificate};
//!
//! let (p, options): (Polynomial, _) = ("x^3 - 2".parse()?, Options::default());
//! let (roots, json) = certificate::solve(&p, &options)?;
//! assert_eq!(roots, rootwise::solve(&p, &options)?);
//!
//! let proven = certificate::verify(&p, json.as_bytes(), &options)?;
//! assert_eq!(proven.to_string(), "3 distinct roots, to 16 digits");
//!
//! let forged = json.replace("1.259921049894873", "1.259921049894874");
//! let error = certificate::verify(&p, forged.as_bytes(), &options).unwrap_err();
//! assert_eq!(error.kind(), ErrorKind::NotProven);
//! # Ok::<(), rootwise::Error>(())
//! ```
//!
//! The checker is the crate `rootwise-checker`, and `docs/certificates.md` describes the file. A file
//! that one release accepts is accepted by every later one.

// Only `verify.rs` has to be right here: a fault in the others gives a file that it refuses.
mod boxes;
mod factors;
mod json;
mod verify;

use rootwise_checker::{Certificate, MAX_DEGREE, Refusal};
pub use verify::{Proven, verify};

use crate::aberth::Origin;
use crate::certify::ProofContext;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::number::decimal::Accuracy;
use crate::number::lanes::Width;
use crate::options::Options;
use crate::polynomial::Polynomial;
use crate::root::{Root, Roots};
use crate::solve::Wanted;
use crate::solve::pipeline::Pipeline;

const MAX_DIGITS: usize = 1_000_000;
const MAX_TOTAL_DIGITS: usize = 20_000_000;

/// What [`rootwise::solve`](crate::solve()) gives, and the certificate for it as JSON.
///
/// The certificate covers the parts and the multiplicities of the roots, and not their
/// [polar form](Options::polar).
///
/// # Errors
///
/// Those of [`rootwise::solve`](crate::solve()). Also [`Limit`](crate::ErrorKind::Limit) for a degree above
/// 20,000, more than 1,000,000 digits, degree × digits above 20,000,000, or evidence that is too large for
/// the checker.
pub fn solve(polynomial: &Polynomial, options: &Options) -> Result<(Roots, String)> {
    let degree = polynomial.degree();
    let (accuracy, control) = (options.accuracy(degree)?, options.start());
    let digits = accuracy.count();
    if degree > MAX_DEGREE || digits > MAX_DIGITS || degree * digits > MAX_TOTAL_DIGITS {
        return Err(Error::limit(
            "this is past the limits of a certificate: degree 20,000, 1,000,000 digits, and \
             20,000,000 for degree × digits",
        ));
    }
    let roots = crate::solve(polynomial, options)?;
    let json = evidence(polynomial, &roots, accuracy, &control)?;
    match Certificate::read(json.as_bytes()) {
        Ok(_) => Ok((roots, json)),
        Err(Refusal::Malformed(reason)) => Err(Error::limit(format!(
            "the certificate would be past a limit of the checker: {reason}"
        ))),
        Err(_) => Err(Error::internal("the certificate cannot be read")),
    }
}

/// The certificate for `roots`. The roots are isolated afresh, so it does not matter how they were found.
fn evidence(
    polynomial: &Polynomial,
    roots: &[Root],
    accuracy: Accuracy,
    control: &Control,
) -> Result<String> {
    let pipeline = Pipeline::new(accuracy, Wanted::All, Origin::default(), control);
    let mut factors = factors::square_free(polynomial, control)?;
    // Each round but the last splits a factor, so there are no more rounds than roots.
    loop {
        let contexts = factors
            .iter()
            .map(|(g, _)| ProofContext::new(g, Width::chosen()));
        let contexts: Vec<_> = contexts.collect();
        let (mut boxes, mut finer) = (Vec::new(), Vec::new());
        for (index, (g, multiplicity)) in factors.iter().enumerate() {
            let own = boxes::of_factor(&contexts[index], index, *multiplicity, &pipeline)?;
            let pieces = factors::split(g, &own, control)?;
            finer.extend(pieces.into_iter().map(|piece| (piece, *multiplicity)));
            boxes.extend(own);
        }
        if finer.len() == factors.len() {
            let boxes = boxes::narrowed(boxes, control)?;
            let is_same = |(a, b): (&Root, &boxes::Boxed)| {
                let b = &b.rounded;
                (&a.re, &a.im, a.multiplicity) == (&b.re, &b.im, b.multiplicity)
            };
            if roots.len() != boxes.len() || !roots.iter().zip(&boxes).all(is_same) {
                return Err(Error::internal("the evidence is for other roots"));
            }
            return json::write(accuracy, roots, &factors, &boxes, control);
        }
        drop(boxes);
        drop(contexts);
        factors = finer;
    }
}
