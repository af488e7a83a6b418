//! Step 1: the real and imaginary parts of f(x + iy).

use crate::algebra::{GaussPoly, IntPoly, Poly};
use crate::certify::Axis;
use crate::number::gaussian::Gaussian;
use crate::number::int::Int;

/// A polynomial in a main variable, whose coefficients are polynomials in the other variable.
pub type Bivariate = Poly<IntPoly>;

/// φ₀ = Re f and φ₁ = Im f with y as the main variable. The coefficient of yᵏ is iᵏ·f⁽ᵏ⁾(x)/k!.
pub fn parts(f: &GaussPoly) -> [Bivariate; 2] {
    let (mut re, mut im) = (Vec::new(), Vec::new());
    let mut coefficient = f.clone();
    for k in 1..=f.degree() + 1 {
        re.push(coefficient.re());
        im.push(coefficient.im());
        let terms = coefficient.coefficients().iter().enumerate().skip(1);
        let next = terms.map(|(j, c)| Gaussian::<Int>::new(-&c.im * j / k, &c.re * j / k));
        coefficient = Poly::new(next.collect());
    }
    [Poly::new(re), Poly::new(im)]
}

/// φ₀ and φ₁ with the main variable that must go to leave the one of `axis`.
pub fn parts_for(f: &GaussPoly, axis: Axis) -> [Bivariate; 2] {
    match axis {
        Axis::Re => parts(f),
        Axis::Im => parts(f).each_ref().map(transposed),
    }
}

/// The same polynomial with the other variable as the main one.
pub fn transposed(phi: &Bivariate) -> Bivariate {
    let rows = phi.coefficients();
    let length = rows.iter().map(|row| row.coefficients().len()).max();
    let column = |j: usize| phi.map(|row| row.coefficients().get(j).cloned().unwrap_or_default());
    Poly::new((0..length.unwrap_or(0)).map(column).collect())
}
