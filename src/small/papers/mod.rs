//! The papers' methods, a module each, in the papers' own symbols. Each is completed where its
//! paper stops short.

pub mod nesmeev_2011;
pub mod nesmeev_2014;
pub mod schmidtmayer;
#[cfg(test)]
mod tests;
pub mod vieta;

use num_complex::Complex64;

use super::solutions::overflow;
use crate::error::Result;
use crate::real::Bracket;

/// The roots of x² + bx + c, the larger first. For real b and c they are real or exact conjugates.
pub fn quadratic(b: impl Into<Complex64>, c: impl Into<Complex64>) -> [Complex64; 2] {
    let (middle, c) = (b.into() * -0.5, c.into());
    let reach = (middle * middle - c).sqrt();
    let aligned = (middle * reach.conj()).re >= 0.0;
    let larger = if aligned {
        middle + reach
    } else {
        middle - reach
    };
    if larger == Complex64::ZERO || (middle.im == 0.0 && c.im == 0.0 && reach.im != 0.0) {
        return [larger, larger.conj()];
    }
    [larger, c.fdiv(larger)]
}

/// Halves an interval over which `f` rises through zero, until `f64` has no number inside it.
fn bisect(low: f64, high: f64, f: impl Fn(f64) -> f64) -> Result<Bracket<f64>> {
    if !(low.is_finite() && high.is_finite()) {
        return Err(overflow());
    }
    let mut bracket = Bracket::new(low, high, true);
    while bracket.halve(|&x| f(x).partial_cmp(&0.0).ok_or_else(overflow))? {}
    Ok(bracket)
}
