//! The method of Malashonok and Betin (2006): complex roots from real ones, in exact arithmetic.
//!
//! 1. [`split`]: with z = x + iy, f = φ₀(x, y) + i·φ₁(x, y).
//! 2. [`sequence`]: pseudo-remainders of φ₀ and φ₁ in y end in a polynomial in x alone, and those
//!    in x end in one in y alone. [`eliminant`] gets these two from the [`modular`] form.
//! 3. [`candidates`]: their real roots include the real and the imaginary part of every root.
//! 4. [`pairing`]: a pair of candidates is a root just when err = |φ₀| + |φ₁| is zero there.
//!
//! Nothing here uses the Aberth iteration or its inclusion test.

pub mod candidates;
pub mod eliminant;
mod modular;
pub mod pairing;
pub mod sequence;
pub mod split;
#[cfg(test)]
mod tests;

use crate::algebra::{GaussPoly, IntPoly, SquareFree};
use crate::certify::{Axis, RealParts};
use crate::control::Control;
use crate::error::Result;
use crate::real;

/// Every root of `f`. For a real `f`, one above the real axis stands for its conjugate too.
pub fn isolate(f: &SquareFree, control: &Control) -> Result<Vec<RealParts>> {
    match f.is_real() {
        true => of_real(f, &f.re(), control),
        false => of_complex(f, control),
    }
}

fn of_complex(f: &GaussPoly, control: &Control) -> Result<Vec<RealParts>> {
    let [xs, ys] = both_axes(f, control, |axis| {
        candidates::all(eliminant::whole(f, axis, control)?, control)
    })?;
    let pairs = pairing::roots(f, xs, ys, f.degree(), |_| {}, control)?;
    Ok(pairs
        .into_iter()
        .map(|(x, y)| RealParts::new(x, y, false))
        .collect())
}

/// The eliminants are f(x)·S(x)² and yⁿ·T(y²). The roots of f pair with y = 0, where err = |f(x)|.
/// The real part of any other root is the midpoint of it and its conjugate, and so a root of S.
fn of_real(f: &GaussPoly, real: &IntPoly, control: &Control) -> Result<Vec<RealParts>> {
    let on_axis = real::isolate(real, control)?;
    let above = (f.degree() - on_axis.len()) / 2;
    let mut roots: Vec<RealParts> = on_axis.into_iter().map(RealParts::real).collect();
    if above > 0 {
        let [xs, ys] = both_axes(f, control, |axis| match axis {
            Axis::Re => candidates::all(eliminant::midpoints(real, control)?, control),
            Axis::Im => candidates::positive(eliminant::half_gaps(real, control)?, control),
        })?;
        let pairs = pairing::roots(f, xs, ys, above, |_| {}, control)?;
        roots.extend(pairs.into_iter().map(|(x, y)| RealParts::new(x, y, true)));
    }
    Ok(roots)
}

/// The work for x and for y, side by side if there are threads.
pub fn both_axes<T: Send>(
    f: &GaussPoly,
    control: &Control,
    work: impl Fn(Axis) -> Result<T> + Sync,
) -> Result<[T; 2]> {
    let nanos = 10 * (f.degree() as u64).pow(4);
    let mut both = control.map(vec![Axis::Re, Axis::Im], nanos, work)?;
    Ok([both.remove(0), both.remove(0)])
}
