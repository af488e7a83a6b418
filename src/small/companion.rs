//! The eigenvalues of the balanced companion matrix: an opinion that shares no step with the others.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use nalgebra::{ComplexField, DMatrix, DVector, Schur};
use num_complex::Complex64;

use super::coefficients::{Domain, real_parts, without_zero_roots};
use super::papers::quadratic;
use super::solutions::{overflow, without_negative_zero};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::limits;
use crate::number::magnitude::exp2;
use crate::number::order::order;
use crate::polynomial::significant;

pub const DOMAIN: Domain = Domain {
    solver: "companion",
    degrees: 0..=usize::MAX,
    complex: true,
};

/// Up to this degree the iteration takes well under a second.
const BRIEF: usize = 100;
const ATTEMPTS: usize = 6;

/// The roots of any polynomial as the eigenvalues of its balanced companion matrix, by nalgebra's
/// Schur iteration. The coefficients are `f64` or `Complex64`, highest power first.
///
/// The roots are ordered by real part and then by imaginary part, and a multiple root is repeated.
/// For real coefficients they are exactly real or exact conjugates. Unlike the other solvers it
/// allocates, and its time grows with the cube of the degree.
///
/// ```
/// let roots = rootwise::small::companion(&[1.0, 0.0, 0.0, 0.0, 1.0])?;
/// assert!(roots.iter().all(|z| (z.powi(4) + 1.0).norm() < 1e-14));
/// # Ok::<(), rootwise::Error>(())
/// ```
///
/// # Errors
///
/// [`Input`](crate::ErrorKind::Input) if a coefficient is NaN or infinite, or all are zero.
/// [`Limit`](crate::ErrorKind::Limit) if the matrices would pass 1 GiB, which is at a degree of about
/// 4,700, if an entry overflows, or if the iteration does not converge.
pub fn companion<T: Copy + Into<Complex64>>(descending: &[T]) -> Result<Vec<Complex64>> {
    let (given, zeros) = without_zero_roots(significant(descending)?);
    let degree = given.len() as u64 - 1;
    // The matrix, the copy that is iterated on, and the Schur vectors.
    if degree.saturating_pow(2).saturating_mul(3 * 16) > limits::BYTES {
        return Err(limits::past_bytes("the companion matrix"));
    }
    let (row, shift) = top_row(&Vec::from_iter(given.iter().map(|&c| c.into())));
    if !row.iter().map(|c| c.l1_norm()).sum::<f64>().is_finite() {
        return Err(overflow());
    }
    let mut roots = match real_parts(&row) {
        _ if row.is_empty() => Vec::new(),
        Some(real) => eigenvalues(balanced(real.collect()))?,
        None => eigenvalues(balanced(row.clone()))?,
    };
    roots
        .iter_mut()
        .for_each(|z| *z = without_negative_zero(times_two_to(*z, shift)));
    roots.resize(roots.len() + zeros, Complex64::ZERO);
    roots.sort_unstable_by(order);
    Ok(roots)
}

/// [`companion`] under a timeout or a cancellation. The iteration cannot be interrupted, so a long
/// one runs on a thread of its own, which is left to finish if the caller stops waiting.
pub fn watched(descending: &[Complex64], control: &Control) -> Result<Vec<Complex64>> {
    if descending.len() <= BRIEF {
        return companion(descending);
    }
    let ((sender, receiver), owned) = (mpsc::channel(), descending.to_vec());
    // If the thread cannot start, the sender is dropped with it and the work is done below.
    let _ = std::thread::Builder::new().spawn(move || sender.send(companion(&owned)));
    loop {
        control.check()?;
        control.report("finding eigenvalues", 0, 0);
        match receiver.recv_timeout(Duration::from_millis(20)) {
            Ok(roots) => return roots,
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => return companion(descending),
        }
    }
}

/// The top row of the companion matrix in x / 2^shift, and the shift. That is 0 unless an entry would
/// underflow, as for 10²⁰⁰x² + 10⁻²⁰⁰. Then it brings the largest root up to about 1.
fn top_row(given: &[Complex64]) -> (Vec<Complex64>, i64) {
    let row: Vec<_> = given[1..].iter().map(|c| -c.fdiv(given[0])).collect();
    let is_kept = |(c, entry): (&Complex64, &Complex64)| match *c == Complex64::ZERO {
        true => *entry == Complex64::ZERO,
        false => entry.l1_norm().is_normal(),
    };
    if given[1..].iter().zip(&row).all(is_kept) {
        return (row, 0);
    }
    // Each coefficient as a number near 1 and a power of two.
    let split = |&c: &Complex64| {
        let exponent = c.re.abs().max(c.im.abs()).log2().max(-1100.0) as i64;
        (times_two_to(c, -exponent), exponent)
    };
    let (lead, lead_exponent) = split(&given[0]);
    let lower = || (1..).zip(given[1..].iter().map(split));
    let reach = lower()
        .filter(|(_, (c, _))| *c != Complex64::ZERO)
        .map(|(k, (_, exponent))| (exponent - lead_exponent) / k);
    let shift = reach.fold(i64::MIN, i64::max).min(0);
    let entry = |(k, (c, exponent)): (i64, (Complex64, i64))| {
        times_two_to(-c / lead, exponent - lead_exponent - k * shift)
    };
    (lower().map(entry).collect(), shift)
}

/// z · 2^exponent, for any exponent.
fn times_two_to(z: Complex64, exponent: i64) -> Complex64 {
    let exponent = exponent.clamp(-3000, 3000);
    let third = exponent / 3;
    z * exp2(third) * exp2(third) * exp2(exponent - 2 * third)
}

/// The matrix with this top row and ones below the diagonal, under the diagonal similarity by powers
/// of two that evens out each row with its column (Parlett and Reinsch, 1969).
fn balanced<T: ComplexField<RealField = f64> + Copy>(mut top: Vec<T>) -> DMatrix<T> {
    let n = top.len();
    // below[k] is in row k + 1 and column k.
    let mut below = vec![1.0; n];
    below[n - 1] = 0.0;
    // Each change lowers the norm. Balance only helps, so stopping early does no harm.
    for _ in 0..10 * n + 1000 {
        let mut changed = false;
        for k in 0..n {
            let (row, column) = match k {
                0 => (top[1..].iter().map(|c| c.norm1()).sum(), below[0]),
                _ => (below[k - 1], top[k].norm1() + below[k]),
            };
            let factor = exp2(
                ((row.log2() - column.log2()) / 2.0)
                    .clamp(-500.0, 500.0)
                    .round() as i64,
            );
            if row > 0.0 && column > 0.0 && column * factor + row / factor < 0.95 * (row + column) {
                changed = true;
                below[k] *= factor;
                match k {
                    0 => top[1..].iter_mut().for_each(|c| *c = c.unscale(factor)),
                    _ => (below[k - 1], top[k]) = (row / factor, top[k].scale(factor)),
                }
            }
        }
        if !changed {
            break;
        }
    }
    DMatrix::from_fn(n, n, |row, column| match row {
        0 => top[column],
        _ => T::from_real(if row == column + 1 {
            below[column]
        } else {
            0.0
        }),
    })
}

/// The iteration has no exceptional shifts, and cycles on symmetric roots such as those of x⁴ + 1. So
/// it is capped, and tried again after a reflection, which keeps the eigenvalues and breaks the cycle.
fn eigenvalues<T>(mut matrix: DMatrix<T>) -> Result<Vec<Complex64>>
where
    T: ComplexField<RealField = f64> + Copy + Into<Complex64>,
{
    let n = matrix.nrows();
    // nalgebra scales every matrix but one of order 2, where its squares then overflow or underflow.
    if n == 2 {
        let roots = Some(diagonal(&matrix)).filter(|roots| roots.iter().all(|z| z.is_finite()));
        return roots.ok_or_else(overflow);
    }
    for attempt in 1..=ATTEMPTS {
        // A multiple eigenvalue can keep the subdiagonal just above the strictest tolerance.
        let tolerance = f64::EPSILON * exp2(attempt as i64 - 1);
        let schur = Schur::try_new(matrix.clone(), tolerance, 10 * n + 100);
        let found = schur.map(|schur| diagonal(&schur.unpack().1));
        if let Some(roots) = found.filter(|roots| roots.iter().all(|z| z.is_finite())) {
            return Ok(roots);
        }
        let entry = |k: usize, _| T::from_real((((k + 1) * (k + attempt)) as f64).sin());
        let (axis, minus_two) = (DVector::from_fn(n, entry).normalize(), T::from_real(-2.0));
        matrix.ger(minus_two, &axis, &matrix.tr_mul(&axis), T::one());
        matrix.ger(minus_two, &(&matrix * &axis), &axis, T::one());
    }
    Err(Error::limit(
        "the eigenvalue iteration did not converge; use solve instead",
    ))
}

/// The eigenvalues of a triangular matrix that may have 2 × 2 blocks on its diagonal.
fn diagonal<T: ComplexField + Copy + Into<Complex64>>(matrix: &DMatrix<T>) -> Vec<Complex64> {
    let at = |row, column| -> Complex64 { matrix[(row, column)].into() };
    let mut roots = Vec::with_capacity(matrix.nrows());
    while roots.len() < matrix.nrows() {
        let (k, next) = (roots.len(), roots.len() + 1);
        if next == matrix.nrows() || at(next, k) == Complex64::ZERO {
            roots.push(at(k, k));
            continue;
        }
        // The block less its last diagonal entry, and scaled so that nothing overflows.
        let block = [at(k, k) - at(next, next), at(k, next), at(next, k)];
        let size = block.iter().fold(0.0, |most, z| z.l1_norm().max(most));
        let [a, b, c] = block.map(|z| z / size);
        let [larger, smaller] = quadratic(-a, -b * c);
        // Beside an `a` near 1 the product bc may underflow, though the smaller root does not.
        let smaller = match (b * c).l1_norm() < 1e-280 && larger.l1_norm() > 0.5 {
            true => -block[1] * c / larger,
            false => smaller * size,
        };
        roots.extend([larger * size, smaller].map(|z| z + at(next, next)));
    }
    roots
}
