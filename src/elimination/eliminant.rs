//! Step 2: the polynomials in one variable that end the two sequences.
//!
//! Their roots are known in terms of the roots zⱼ of f, and so are their degrees, their leading
//! coefficients and a bound on their size. Each is found for g(z) = 2ⁿf(z/2), where it has no
//! powers of two to carry, and then scaled back.
//!
//! Each bound is the largest value on the unit circle, which no coefficient exceeds. It uses
//! 1 + |zⱼ| + |zₖ| ≤ 3mⱼmₖ and 1 + (|zⱼ| + |zₖ|)² ≤ 5(mⱼmₖ)², with mⱼ = max(1, |zⱼ|), and Landau's
//! inequality |a|·∏ mⱼ ≤ ‖f‖₂, where a leads f.

use super::modular::{self, Expected};
use super::split::{self, Bivariate};
use crate::algebra::{GaussPoly, IntPoly, Poly, Ring};
use crate::certify::Axis;
use crate::control::Control;
use crate::error::Result;
use crate::number::gaussian::Gaussian;
use crate::number::int::Int;
use crate::real::Growth;

/// A constant times the eliminant whose real roots include this part of every root.
///
/// It has degree n², and the roots (zⱼ + z̄ₖ)/2 in x or (zⱼ − z̄ₖ)/2i in y.
pub fn whole(f: &GaussPoly, axis: Axis, control: &Control) -> Result<IntPoly> {
    multiplied(&factors(f, axis, control)?, control)
}

/// The product of the powers that [`factors`] gives.
pub fn multiplied(factors: &[(IntPoly, usize)], control: &Control) -> Result<IntPoly> {
    let mut product = IntPoly::from_int(Int::ONE);
    for (factor, power) in factors {
        product = product.product(&factor.power(*power, control)?, control)?;
    }
    Ok(product)
}

/// [`whole`] as the factors that are known beforehand, each with its power.
pub fn factors(f: &GaussPoly, axis: Axis, control: &Control) -> Result<Vec<(IntPoly, usize)>> {
    let y = Poly::new(vec![Int::ZERO, Int::ONE]);
    Ok(match axis {
        _ if !f.is_real() => vec![(general(f, axis, control)?, 1)],
        Axis::Re => vec![(f.re(), 1), (midpoints(&f.re(), control)?, 2)],
        Axis::Im => vec![(y, f.degree()), (half_gaps(&f.re(), control)?, 1)],
    })
}

/// |a|²ⁿ·∏ (2x − zⱼ − z̄ₖ) over all j and k, or its like in y.
fn general(f: &GaussPoly, axis: Axis, control: &Control) -> Result<IntPoly> {
    let n = f.degree();
    let parts = split::parts_for(&doubled(f, control)?, axis);
    let expected = expected(f, n * n, f.leading().norm().power(n, control)?, 3, 2 * n);
    modular::last_remainder(parts, &expected, control)?.stretched(&2.into(), control)
}

/// S(x) = aⁿ⁻¹·∏ (2x − zⱼ − zₖ) over j < k, for a real f (Orlando, 1911).
///
/// φ₀ and φ₁/y are polynomials in y², and their sequence in y² is half as long.
pub fn midpoints(f: &IntPoly, control: &Control) -> Result<IntPoly> {
    let (n, whole) = (f.degree(), f.clone().into());
    let in_squares = split::parts(&doubled(&whole, control)?).map(in_squares);
    let leading = f.leading().power(n - 1, control)?;
    let expected = expected(&whole, n * (n - 1) / 2, leading, 3, n - 1);
    modular::last_remainder(in_squares, &expected, control)?.stretched(&2.into(), control)
}

/// T(y²) = a²ⁿ⁻²·∏ (4y² + (zⱼ − zₖ)²) over j < k, for a real f.
///
/// The sequence in x of φ₀ and φ₁/y has its coefficients in y², which needs half the samples.
pub fn half_gaps(f: &IntPoly, control: &Control) -> Result<IntPoly> {
    let (n, whole) = (f.degree(), f.clone().into());
    let in_x =
        split::parts(&doubled(&whole, control)?).map(|phi| split::transposed(&in_squares(phi)));
    let leading = f.leading().power(2 * n - 2, control)?;
    let expected = expected(&whole, n * (n - 1) / 2, leading, 5, 2 * n - 2);
    let in_square = modular::last_remainder(in_x, &expected, control)?;
    Ok(in_square.stretched(&4.into(), control)?.inflated(2))
}

fn doubled(f: &GaussPoly, control: &Control) -> Result<GaussPoly> {
    f.clone()
        .with_roots_times(&Gaussian::real(2.into()), control)
}

/// An even φ as a polynomial in y², or an odd one over y as such.
fn in_squares(phi: Bivariate) -> Bivariate {
    let odd = phi.degree() % 2;
    Poly::new(
        phi.into_coefficients()
            .into_iter()
            .skip(odd)
            .step_by(2)
            .collect(),
    )
}

/// An eliminant whose coefficients are at most base^degree · ‖f‖₂^power.
fn expected(f: &GaussPoly, degree: usize, leading: Int, base: u32, power: usize) -> Expected {
    let square: Int = f.coefficients().iter().map(|c| c.norm()).sum();
    let log = |n: Int, k| Growth::of(&n.into()).power(k);
    // In a high power of the base, the slack of the logarithm counts for less.
    let bits = log(Int::from(base).pow(16), degree) / 16 + log(square, power) / 2 + 2;
    Expected {
        degree,
        leading,
        bits,
    }
}
