//! The calls that give roots.

pub(crate) mod pipeline;
pub(crate) mod polar;
mod rough;
mod rounding;
mod signs;
mod sparse;
mod wanted;

use std::ops::{Bound, RangeBounds, RangeInclusive};

use num_rational::BigRational;

use crate::algebra::{self, GaussPoly, IntPoly};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::limits;
use crate::number::decimal::Accuracy;
use crate::number::int::{self, Ratio};
use crate::options::{Method, Options};
use crate::polynomial::Polynomial;
use crate::polynomial::deferred::Written;
use crate::root::{Root, Roots};
use pipeline::Pipeline;
pub(crate) use wanted::Wanted;

/// Every distinct root of a polynomial, with its multiplicity and each part correctly rounded.
///
/// The multiplicities add up to the degree, so a non-zero constant has no roots. The answer does not
/// depend on the method, the threads or the processor.
///
/// ```
/// use rootwise::{Options, Polynomial};
///
/// let p: Polynomial = "(z - 1)^2 (z^2 + 2)".parse()?;
/// let roots = rootwise::solve(&p, &Options::default().digits(5))?;
/// let lines: Vec<_> = roots.iter().map(|r| format!("{r} × {}", r.multiplicity())).collect();
/// assert_eq!(lines, ["-1.4142i × 1", "1.4142i × 1", "1 × 2"]);
/// # Ok::<(), rootwise::Error>(())
/// ```
///
/// # Errors
///
/// - [`Input`](crate::ErrorKind::Input) for the zero polynomial, zero digits, or an eps that is not positive.
/// - [`Limit`](crate::ErrorKind::Limit) for a degree above 1,000,000 (64 for [`Method::Elimination`]), more than
///   10,000,000 digits, degree × digits above 10⁹, or coefficients that take more than 1 GiB over
///   their common denominator.
/// - [`TimedOut`](crate::ErrorKind::TimedOut) and [`Cancelled`](crate::ErrorKind::Cancelled),
///   as the options ask.
pub fn solve(polynomial: &Polynomial, options: &Options) -> Result<Roots> {
    by_options(polynomial, Wanted::All, options)
}

/// The roots that are exactly real, as [`solve`] would give them. The coefficients may be complex.
///
/// ```
/// let p = "(x^2 - 2)(x - 1 - i/10^300)".parse()?;
/// assert_eq!(rootwise::real_roots(&p, &Default::default())?.len(), 2);
/// # Ok::<(), rootwise::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`solve`].
pub fn real_roots(polynomial: &Polynomial, options: &Options) -> Result<Roots> {
    by_options(polynomial, Wanted::Real(None), options)
}

/// The real roots in a closed interval. It is the true root that must be inside, not its rounding,
/// and one exactly on an end is inside.
///
/// # Errors
///
/// Those of [`solve`], and [`Input`](crate::ErrorKind::Input) if the interval's start is above its end.
pub fn real_roots_in(
    polynomial: &Polynomial,
    interval: RangeInclusive<BigRational>,
    options: &Options,
) -> Result<Roots> {
    real_roots_within(polynomial, interval, options)
}

/// The real roots in a range of any kind: each end may be included, excluded or missing.
///
/// ```
/// use num_rational::BigRational;
/// let (p, zero) = ("x (x^2 - 2)".parse()?, BigRational::default());
/// let negative = rootwise::real_roots_within(&p, ..zero, &Default::default())?;
/// assert_eq!((negative.len(), negative[0].to_string()), (1, "-1.414213562373095".into()));
/// # Ok::<(), rootwise::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`real_roots_in`].
pub fn real_roots_within(
    polynomial: &Polynomial,
    range: impl RangeBounds<BigRational>,
    options: &Options,
) -> Result<Roots> {
    let ends = ends(range)?;
    let has_end = ends.iter().any(|end| *end != Bound::Unbounded);
    by_options(polynomial, Wanted::Real(has_end.then_some(&ends)), options)
}

/// The ends of a range that is not reversed.
pub(crate) fn ends(range: impl RangeBounds<BigRational>) -> Result<[Bound<Ratio>; 2]> {
    let exact = |end: Bound<&BigRational>| -> Result<Bound<Ratio>> {
        Ok(match end {
            Bound::Included(at) => Bound::Included(int::ratio_from_big(at)?),
            Bound::Excluded(at) => Bound::Excluded(int::ratio_from_big(at)?),
            Bound::Unbounded => Bound::Unbounded,
        })
    };
    let ends = [exact(range.start_bound())?, exact(range.end_bound())?];
    if let [Some(low), Some(high)] = ends.each_ref().map(wanted::value)
        && low > high
    {
        return Err(Error::input(
            "the interval is reversed: give its lower end first",
        ));
    }
    Ok(ends)
}

/// [`solve`], once the options are checked and the clock runs.
pub(crate) fn solve_to(
    polynomial: &Polynomial,
    accuracy: Accuracy,
    method: Method,
    control: &Control,
) -> Result<Roots> {
    let pipeline = Pipeline::new(accuracy, Wanted::All, polynomial.origin(), control);
    by_method(polynomial, &pipeline, method)
}

fn by_options(polynomial: &Polynomial, wanted: Wanted, options: &Options) -> Result<Roots> {
    let (accuracy, control) = (options.accuracy(polynomial.degree())?, options.start());
    let pipeline =
        Pipeline::new(accuracy, wanted, polynomial.origin(), &control).polar(options.polar);
    by_method(polynomial, &pipeline, options.method)
}

fn by_method(polynomial: &Polynomial, pipeline: &Pipeline, method: Method) -> Result<Roots> {
    check(polynomial, method, pipeline.control)?;
    let roots = find(polynomial, pipeline, method)?;
    let multiplicities = roots.iter().map(Root::multiplicity);
    pipeline.wanted.check(multiplicities, polynomial.degree())?;
    Ok(roots)
}

/// Takes the first way that gives an answer: from the first digits, from a few terms, or in full.
fn find(polynomial: &Polynomial, pipeline: &Pipeline, method: Method) -> Result<Roots> {
    let (control, real_only) = (pipeline.control, matches!(pipeline.wanted, Wanted::Real(_)));
    if method == Method::Auto {
        if let Some(roots) = rough::roots(polynomial, pipeline)? {
            return Ok(roots);
        }
        let has_factors = matches!(polynomial.written(), Some(Written::Product(_)));
        if real_only
            && !has_factors
            && let Some(roots) = sparse::real_roots(polynomial, pipeline)?
        {
            return Ok(roots);
        }
    }
    let mut powers = polynomial.integer_powers(control)?;
    for (f, _) in powers.iter_mut().filter(|(f, _)| real_only && !f.is_real()) {
        // At a real point, f vanishes to the same order as the gcd of its two parts.
        let common = algebra::on_line(f, false, &Ratio::ZERO, control)?;
        *f = GaussPoly::from_parts(common, IntPoly::default());
    }
    pipeline.run(powers, method)
}

/// Fails unless the method takes this polynomial.
pub(crate) fn check(polynomial: &Polynomial, method: Method, control: &Control) -> Result<()> {
    control.check()?;
    if polynomial.is_zero() {
        return Err(Error::input(
            "the polynomial is zero, so every number is a root",
        ));
    }
    check_method(polynomial.degree(), method)
}

pub(crate) fn check_method(degree: usize, method: Method) -> Result<()> {
    if method == Method::Elimination && degree > limits::ELIMINATION_DEGREE {
        return Err(Error::limit(format!(
            "degree {degree} is past the limit of {} for elimination; the aberth method takes it",
            limits::ELIMINATION_DEGREE
        )));
    }
    Ok(())
}
