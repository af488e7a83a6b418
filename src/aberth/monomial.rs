//! The first pass: the iteration on the coefficients, rounded to `f64`.

use num_complex::Complex64;

use super::starts;
use super::sweep::{self, BLOCK, Block, Equation, Local};
use crate::control::Control;
use crate::error::Result;
use crate::number::lanes::{Lanes, Width};
use crate::number::size::U;
use crate::number::wide::Wide;

/// A point for each root, and whether it has settled. The first and the last coefficient must not
/// be zero. If no scaling brings the polynomial into the range of `f64`, these are the starts.
pub fn approximate(
    ascending: &[Wide],
    width: Width,
    control: &Control,
) -> Result<Vec<(Wide, bool)>> {
    let circles = starts::circles(ascending);
    let degree = ascending.len() - 1;
    let middle = circles
        .iter()
        .map(|circle| circle.log * circle.count as f64)
        .sum::<f64>()
        / degree as f64;
    // A power of two scales without rounding, but at high degree it can be too coarse.
    let fit = |log: f64| Some((Wide::from_polar(log, 0.0), scaled(ascending, log)?));
    let near = circles
        .iter()
        .all(|circle| (circle.log - middle).abs() < 200.0);
    let Some((stretch, coefficients)) = near
        .then(|| fit(middle.round()).or_else(|| fit(middle)))
        .flatten()
    else {
        return Ok(starts::points(&circles).map(|z| (z, false)).collect());
    };
    let mut points: Vec<_> = starts::points(&circles)
        .map(|z| (z / stretch).in_units(0))
        .collect();
    // Points close in on a cluster or a segment by about 1/degree of their distance in a sweep.
    let sweeps = 100 + degree;
    let settled = match coefficients.iter().all(|c| c.im == 0.0) {
        true => sweep::run(
            &Monomial::<true>(&coefficients),
            &mut points,
            degree,
            sweeps,
            width,
            control,
        ),
        false => sweep::run(
            &Monomial::<false>(&coefficients),
            &mut points,
            degree,
            sweeps,
            width,
            control,
        ),
    };
    Ok(points
        .into_iter()
        .map(|z| Wide::new(z, 0) * stretch)
        .zip(settled?)
        .collect())
}

/// The coefficients of f(2^log · z) with the largest about 1, unless one at an end is then too small.
fn scaled(ascending: &[Wide], log: f64) -> Option<Vec<Complex64>> {
    let (stretch, mut power) = (Wide::from_polar(log, 0.0), Wide::ONE);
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
    let plain = |c: &Wide| {
        if c.exponent() < ends - 80 {
            Complex64::ZERO
        } else {
            c.in_units(unit)
        }
    };
    (ends > unit - 800).then(|| stretched.iter().map(plain).collect())
}

/// Coefficients from the lowest power up.
struct Monomial<'a, const REAL: bool>(&'a [Complex64]);

impl<const REAL: bool> Equation for Monomial<'_, REAL> {
    /// Horner's rule; outside the unit circle on the reversed polynomial at 1/z, so nothing overflows.
    #[inline(always)]
    fn examine<V: Lanes>(&self, zero: V, block: &Block, locals: &mut [Local; BLOCK]) {
        let (one, degree) = (zero.splat(1.0), zero.splat((self.0.len() - 1) as f64));
        for first in (0..block.count).step_by(2 * V::COUNT) {
            let mut pair = [
                Horner::new(zero, block, first),
                Horner::new(zero, block, first + V::COUNT),
            ];
            for (up, down) in self.0.iter().zip(self.0.iter().rev()) {
                for horner in &mut pair {
                    horner.step::<REAL>(up, down);
                }
            }
            for (k, h) in pair.into_iter().enumerate() {
                // With q the reversed polynomial and w = 1/z, f′/f = w(nq − wq′)/q.
                let re = degree * h.value.0 - (h.x * h.slope.0 - h.y * h.slope.1);
                let im = degree * h.value.1 - (h.x * h.slope.1 + h.y * h.slope.0);
                let slope_re = (h.x * re - h.y * im).when(h.outside, h.slope.0).to_array();
                let slope_im = (h.x * im + h.y * re).when(h.outside, h.slope.1).to_array();
                let scale = (one / h.modulus).when(h.outside, h.modulus).to_array();
                let (re, im, majorant) = (
                    h.value.0.to_array(),
                    h.value.1.to_array(),
                    h.majorant.to_array(),
                );
                for lane in 0..V::COUNT {
                    locals[first + k * V::COUNT + lane] = Local {
                        value: Complex64::new(re[lane], im[lane]),
                        slope: Complex64::new(slope_re[lane], slope_im[lane]),
                        noise: 2.0 * U * majorant[lane],
                        // The slope is only lost where the value's noise already unsettles the point.
                        steady: true,
                        scale: scale[lane],
                    };
                }
            }
        }
    }
}

struct Horner<V: Lanes> {
    outside: V::Mask,
    x: V,
    y: V,
    modulus: V,
    value: (V, V),
    slope: (V, V),
    majorant: V,
}

impl<V: Lanes> Horner<V> {
    #[inline(always)]
    fn new(zero: V, block: &Block, first: usize) -> Self {
        let (x, y) = (zero.load(&block.re[first..]), zero.load(&block.im[first..]));
        let norm = x.mul_add(x, y * y);
        let outside = zero.splat(1.0).lt(norm);
        let (x, y) = ((x / norm).when(outside, x), (-y / norm).when(outside, y));
        let modulus = x.mul_add(x, y * y).sqrt();
        Self {
            outside,
            x,
            y,
            modulus,
            value: (zero, zero),
            slope: (zero, zero),
            majorant: zero,
        }
    }

    #[inline(always)]
    fn step<const REAL: bool>(&mut self, up: &Complex64, down: &Complex64) {
        let Self {
            outside,
            x,
            y,
            value: (re, im),
            slope,
            ..
        } = *self;
        let a = x.splat(up.re).when(outside, x.splat(down.re));
        self.slope = (
            slope.0.mul_add(x, slope.1.neg_mul_add(y, re)),
            slope.0.mul_add(y, slope.1.mul_add(x, im)),
        );
        let (turned, size) = if REAL {
            (im * x, a.abs())
        } else {
            let b = x.splat(up.im).when(outside, x.splat(down.im));
            (im.mul_add(x, b), a.abs().max(b.abs()))
        };
        self.value = (re.mul_add(x, im.neg_mul_add(y, a)), re.mul_add(y, turned));
        self.majorant = self.majorant.mul_add(self.modulus, size);
    }
}
