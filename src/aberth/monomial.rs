//! The first pass: the iteration on the coefficients, rounded to `f64`.

use num_complex::Complex64;

use super::dense::Dense;
use super::{starts, sweep};
use crate::control::Control;
use crate::error::Result;
use crate::number::extended::Extended;
use crate::number::lanes::Width;

/// From this degree, the roots of a real polynomial are sought in conjugate pairs.
pub const PAIRED: usize = 40;

/// A point for each root, and whether it has settled. The first and the last coefficient must not
/// be zero. If no scaling brings the polynomial into the range of `f64`, these are the starts.
pub fn approximate(
    ascending: &[Extended],
    width: Width,
    control: &Control,
) -> Result<Vec<(Extended, bool)>> {
    let circles = starts::circles(ascending);
    let degree = ascending.len() - 1;
    let starts = match degree >= PAIRED && ascending.iter().all(|&c| c == c.conj()) {
        true => starts::paired_points(&circles),
        false => starts::points(&circles).collect(),
    };
    let middle = circles
        .iter()
        .map(|circle| circle.log * circle.count as f64)
        .sum::<f64>()
        / degree as f64;
    // A power of two scales without rounding, but at high degree it can be too coarse.
    let fit = |log: f64| Some((Extended::from_polar(log, 0.0), scaled(ascending, log)?));
    let near = circles
        .iter()
        .all(|circle| (circle.log - middle).abs() < 200.0);
    let Some((stretch, coefficients)) = near
        .then(|| fit(middle.round()).or_else(|| fit(middle)))
        .flatten()
    else {
        return Ok(starts.into_iter().map(|z| (z, false)).collect());
    };
    let mut points: Vec<_> = starts
        .into_iter()
        .map(|z| (z / stretch).in_units(0))
        .collect();
    // Points close in on a cluster or a segment by about 1/degree of their distance in a sweep.
    let sweeps = 100 + degree;
    let equation = Dense::new(&coefficients);
    let settled = sweep::run(&equation, &mut points, degree, sweeps, width, control)?;
    Ok(points
        .into_iter()
        .map(|z| Extended::new(z, 0) * stretch)
        .zip(settled)
        .collect())
}

/// The coefficients of f(2^log · z) with the largest about 1, unless one at an end is then too small.
fn scaled(ascending: &[Extended], log: f64) -> Option<Vec<Complex64>> {
    let (stretch, mut power) = (Extended::from_polar(log, 0.0), Extended::ONE);
    let stretched: Vec<_> = (ascending.iter())
        .map(|&c| {
            let next = power * stretch;
            c * std::mem::replace(&mut power, next)
        })
        .collect();
    let unit = stretched.iter().map(|c| c.exponent()).max()?;
    let ends = stretched
        .first()?
        .exponent()
        .min(stretched.last()?.exponent());
    // Terms that cannot matter are dropped, as subnormal numbers are slow.
    let plain = |c: &Extended| {
        if c.exponent() < ends - 80 {
            Complex64::ZERO
        } else {
            c.in_units(unit)
        }
    };
    (ends > unit - 800).then(|| stretched.iter().map(plain).collect())
}
