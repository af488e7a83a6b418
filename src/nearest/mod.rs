//! The nearest floats to the roots: of one polynomial, or of millions at once.
//!
//! ```
//! use num_complex::Complex64;
//! use rootwise::{Options, nearest};
//!
//! let roots = nearest::roots(&[1.0, -3.0, 3.0, -1.0], &Options::default())?; // (x − 1)³
//! assert_eq!(roots, [Complex64::ONE; 3]);
//! # Ok::<(), rootwise::Error>(())
//! ```
//!
//! The coefficients count as their exact binary values, and each part of each root is the true one
//! rounded to nearest, ties to even. So an answer never depends on the other polynomials of a stack,
//! the threads or the processor. A part past the range of its type becomes infinite or zero, and a
//! part that is exactly zero is `+0.0`.
//!
//! A multiple root is repeated. The order is by real part and then by imaginary part. The real roots are
//! those with `im == 0.0`, unless an imaginary part is so small that it underflows.
//!
//! Up to degree 512 the work is done in vector lanes, where an error bound proves nearly every
//! rounding. The rest go to [`solve`](crate::solve()). Of the [`Options`], only the threads, the timeout,
//! cancellation and progress count.

mod exact;
mod number;
mod rows;
mod split;
#[cfg(test)]
mod tests;

use num_complex::{Complex, Complex64};

pub use number::{Float, Number};

pub(crate) use rows::simple_roots;

use crate::algebra::block::{DEGREE, ROWS};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::number::lanes::Width;
use crate::polynomial::significant;
use crate::{Options, general, limits};

/// About how many coefficients a thread takes at a time. Their work stays in its nearest caches.
const SHARE: usize = 4096;

/// The roots of a polynomial, given highest power first.
///
/// Leading zeros lower the degree, and a constant has no roots.
///
/// # Errors
///
/// [`Input`](crate::ErrorKind::Input) if a coefficient is NaN or infinite, or all are zero. Otherwise
/// those of [`solve`](crate::solve()).
pub fn roots<T: Number>(descending: &[T], options: &Options) -> Result<Vec<Complex<T::Float>>> {
    let mut row: Vec<_> = descending.iter().map(|c| c.widened()).collect();
    let (length, control) = (significant(&row)?.len(), options.start());
    row.drain(..row.len() - length);
    control.check()?;
    let mut roots = vec![Complex::default(); length - 1];
    solve_rows(row, length, &mut roots, Width::chosen(), &control)?;
    Ok(roots)
}

/// [`roots`] for each of many polynomials, a polynomial to a vector lane and on all threads.
///
/// `rows` has `length` coefficients for each, highest power first, and `roots` has `length - 1` places
/// for each. A row with leading zeros has fewer roots, and its other places become infinity. The work
/// takes little memory beside those two slices.
///
/// ```
/// use num_complex::Complex64;
///
/// let rows = [[1.0, 0.0, -4.0], [1.0, 0.0, 4.0], [0.0, 2.0, -1.0]];
/// let mut roots = [[Complex64::ZERO; 2]; 3];
/// rootwise::nearest::stack(rows.as_flattened(), 3, roots.as_flattened_mut(), &Default::default())?;
/// assert_eq!(roots[0].map(|z| z.re), [-2.0, 2.0]);
/// assert_eq!(roots[1].map(|z| z.im), [-2.0, 2.0]);
/// assert_eq!(roots[2].map(|z| z.re), [0.5, f64::INFINITY]);
/// # Ok::<(), rootwise::Error>(())
/// ```
///
/// # Errors
///
/// [`Input`](crate::ErrorKind::Input) if the lengths do not fit, and then nothing is written. Also if a
/// row is all zero, or has NaN or infinity: the message gives the index of the first such, the roots of
/// each become NaN, and all the others are solved. After a timeout or another error of
/// [`solve`](crate::solve()), some rows are not written.
pub fn stack<T: Number>(
    rows: &[T],
    length: usize,
    roots: &mut [Complex<T::Float>],
    options: &Options,
) -> Result<()> {
    stack_at(Width::chosen(), rows, length, roots, &options.start())
}

/// The roots of a polynomial with exact coefficients, which may be irrational.
///
/// ```
/// let p = "x^2 - pi".parse()?;
/// let roots = rootwise::nearest::of_polynomial::<f32>(&p, &Default::default())?;
/// assert_eq!(roots[1].re, 1.7724539);
/// # Ok::<(), rootwise::Error>(())
/// ```
///
/// With π or a function, a part that rounds to zero but could not be told from zero is `+0.0`.
///
/// # Errors
///
/// [`Input`](crate::ErrorKind::Input) if a coefficient is measured, and those of [`general::solve`].
/// With π or a function, also [`Limit`](crate::ErrorKind::Limit) if 12,000 digits do not decide a float.
pub fn of_polynomial<F: Float>(
    polynomial: &general::Polynomial,
    options: &Options,
) -> Result<Vec<Complex<F>>> {
    if polynomial.is_measured() {
        return Err(Error::input(
            "a float has no room for the uncertainty of a root; leave that out of the \
             coefficients, or solve for discs that hold the roots",
        ));
    }
    exact::roots(polynomial, &options.start())
}

fn stack_at<T: Number>(
    width: Width,
    rows: &[T],
    length: usize,
    roots: &mut [Complex<T::Float>],
    control: &Control,
) -> Result<()> {
    let count = rows.len().checked_div(length).unwrap_or(0);
    if length == 0 || count * length != rows.len() || count * (length - 1) != roots.len() {
        return Err(Error::input(format!(
            "{} coefficients and {} places for roots do not fit rows of length {length}, each with \
             one root fewer",
            rows.len(),
            roots.len()
        )));
    }
    let degree = length - 1;
    let each = match degree {
        ..=DEGREE => (SHARE / length).next_multiple_of(ROWS),
        _ => 1,
    };
    // A constant has no place to be written, and is only looked at.
    let places = roots.chunks_mut(each * degree.max(1));
    let places = places.chain(std::iter::repeat_with(Default::default));
    let shares: Vec<_> = rows.chunks(each * length).zip(places).collect();
    let nanos = (count as u64).saturating_mul(30 + 4 * (degree.min(limits::DEGREE) as u64).pow(2));
    let tally = control.tally("solving the polynomials", shares.len());
    let refused = control.map(shares, nanos, |(rows, roots)| {
        let widened = rows.iter().map(|c| c.widened()).collect();
        let refused = solve_rows(widened, length, roots, width, control)?;
        tally();
        Ok(refused)
    })?;
    let mut refused = refused.into_iter().enumerate();
    match refused.find_map(|(share, first)| Some((share, first?))) {
        None => Ok(()),
        Some((share, (row, error))) => Err(Error::input(format!(
            "the polynomial at index {}: {error}",
            share * each + row
        ))),
    }
}

/// Solves some rows, and gives the first that is refused, with the cause.
fn solve_rows<F: Float>(
    coefficients: Vec<Complex64>,
    length: usize,
    roots: &mut [Complex<F>],
    width: Width,
    control: &Control,
) -> Result<Option<(usize, Error)>> {
    let solved = rows::solve(coefficients, length, width, control)?;
    solved.narrow(roots, control)?;
    Ok(solved.refused)
}
