//! Double-double evaluation at `f64` points, a point to a lane: Horner's rule, with its rounding
//! errors caught exactly and run through Horner's rule in turn (Graillat, Langlois and Louvet, 2005).
//!
//! # The bound
//!
//! Let u = 2⁻⁵³ and r ≥ |z|. A coefficient is a + a′ + a″ with |a′| ≤ 2u|a| and |a″| ≤ 4u²|a| in
//! each part. The state is the sum s, its correction c, and the majorant m ← m·r + |a|, which is at
//! least |s·z| + |a| but for a factor (1 + 8u)ⁿ.
//!
//! In each part, s·z + a is exactly the new s plus two product errors, together at most u·m, and two
//! sum errors, each at most u·m. With a′ those terms come to 5u·m. The new c is c·z plus those
//! terms, and no summand is rounded more than 7 times, fused or not. So with a″ a step adds at most
//! √2·(7u|c|r + 35u²m + 4u²m) ≤ 10u·(|c|r + 5.6u·m) to the error, which later steps multiply by z.
//! The kernel sums b ← (b + |c|)·r + 6u·m and returns 11u·b; the tenth more covers the roundings in
//! m and b, which are below 10⁻⁸ of them up to the highest degree.
//!
//! # Range
//!
//! Coefficients are scaled to at most 1 in each part, and 2⁻⁶⁰ ≤ |z| < 2⁶². Every 8 steps, a lane
//! with m > 2¹⁰⁰ has its state and its later coefficients divided by a power of two, so nothing passes
//! 2⁶⁰⁰. Such a lane has r > 1, so m ≥ 1 from then on, and coefficients scaled below 2⁻²⁰⁰ are
//! dropped. In any other lane m ≥ 2⁻⁸⁰⁰, as that is added to each |a|. So what a step loses to
//! underflow (under 2⁻⁹⁶⁰) or to dropping is less than the 10u·0.4u·m that the bound has to spare.

use num_complex::Complex64;

use super::Estimate;
use crate::algebra::GaussPoly;
use crate::error::{Error, Result};
use crate::number::extended::Extended;
use crate::number::int::{self, Int};
use crate::number::lanes::{Kernel, Lanes, MAX_LANES, Width};
use crate::number::magnitude::{Magnitude, U, exp2};
use crate::number::point::Point;

struct Coefficient {
    high: Complex64,
    low: Complex64,
    size: f64,
}

/// The coefficients of f(2^stretch · z) / 2^unit, from the highest power down.
pub struct Coefficients {
    descending: Vec<Coefficient>,
    stretch: i64,
    unit: i64,
    real: bool,
}

impl Coefficients {
    pub fn new(poly: &GaussPoly) -> Self {
        let all = poly.coefficients();
        let bits = |k: usize| int::bits(&all[k].re).max(int::bits(&all[k].im));
        let degree = poly.degree();
        let unit_at = |stretch: i64| {
            let present = (0..=degree).filter(|&k| bits(k) > 0);
            present
                .map(|k| bits(k) + stretch * k as i64)
                .max()
                .unwrap_or(0)
        };
        // Any stretch is sound. The best keeps the middle powers largest, and is mostly the mean
        // of the roots' logarithms, unless a few far roots have drawn that away.
        let mean = ((bits(0) - bits(degree)) as f64 / degree as f64).round() as i64;
        let choices = [mean, 0].map(|stretch| (stretch, unit_at(stretch)));
        let excess = |(stretch, unit): (i64, i64)| 2 * unit - stretch * degree as i64;
        let (stretch, unit) = choices[usize::from(excess(choices[1]) < excess(choices[0]))];
        let convert = |k: usize| {
            let shift = stretch * k as i64 - unit;
            let (re, im) = (split(&all[k].re, shift), split(&all[k].im, shift));
            Coefficient {
                high: Complex64::new(re.0, im.0),
                low: Complex64::new(re.1, im.1),
                size: re.0.abs() + im.0.abs() + exp2(-800),
            }
        };
        let descending = (0..=degree).rev().map(convert).collect();
        Self {
            descending,
            stretch,
            unit,
            real: poly.is_real(),
        }
    }

    /// The point as the kernel takes it, if it is exactly such a number and in range.
    pub fn admit(&self, point: &Point) -> Option<Complex64> {
        let z = point.to_extended();
        (point.bits() <= 53 && (z.exponent() - self.stretch).abs() <= 60)
            .then(|| z.in_units(self.stretch))
    }

    /// The values at points from [`admit`](Self::admit).
    pub fn evaluate(&self, points: &[Complex64], width: Width) -> Result<Vec<Estimate>> {
        let values = match self.real {
            true => width.run_deep(Horner::<true>(self, points)),
            false => width.run_deep(Horner::<false>(self, points)),
        };
        values.ok_or_else(|| Error::internal("a value or its error bound is not finite"))
    }
}

/// The leading 53 bits of n · 2^shift, and the next 53. What would underflow is below 2⁻⁹⁶⁰, which
/// the floor of 2⁻⁸⁰⁰ under the majorant has room for.
pub fn split(n: &Int, shift: i64) -> (f64, f64) {
    if n.is_zero() {
        return (0.0, 0.0);
    }
    let piece = |from: i64| {
        let digits = int::window(n, from) & ((1 << 53) - 1);
        f64::from(int::signum(n)) * digits as f64 * exp2(from + shift)
    };
    (piece(int::bits(n) - 53), piece(int::bits(n) - 106))
}

struct Horner<'a, const REAL: bool>(&'a Coefficients, &'a [Complex64]);

impl<const REAL: bool> Kernel for Horner<'_, REAL> {
    type Output = Option<Vec<Estimate>>;

    #[inline(always)]
    fn run<V: Lanes>(self, zero: V) -> Self::Output {
        let Self(coefficients, points) = self;
        let one = zero.splat(1.0);
        let mut values = Vec::with_capacity(points.len());
        for chunk in points.chunks(V::COUNT) {
            let (mut xs, mut ys) = ([1.0; MAX_LANES], [0.0; MAX_LANES]);
            for (lane, z) in chunk.iter().enumerate() {
                (xs[lane], ys[lane]) = (z.re, z.im);
            }
            let (x, y) = (zero.load(&xs), zero.load(&ys));
            let r = (x * x + y * y).sqrt() * zero.splat(1.0 + 4.0 * U);
            let [
                mut s_re,
                mut s_im,
                mut c_re,
                mut c_im,
                mut m,
                mut b,
                mut shifts,
            ] = [zero; 7];
            let mut scale = one;
            for run in coefficients.descending.chunks(8) {
                for a in run {
                    let ((rx, rx_error), (iy, iy_error)) =
                        (s_re.two_product(x), s_im.two_product(y));
                    let ((ry, ry_error), (ix, ix_error)) =
                        (s_re.two_product(y), s_im.two_product(x));
                    let (re, re_error) = rx.two_sum(-iy);
                    let (mut im, im_error) = ry.two_sum(ix);
                    let (re, last) = re.two_sum(zero.splat(a.high.re) * scale);
                    let lost_re = (rx_error - iy_error)
                        + (re_error + zero.splat(a.low.re).mul_add(scale, last));
                    let mut lost_im = (ry_error + ix_error) + im_error;
                    if !REAL {
                        let (sum, last) = im.two_sum(zero.splat(a.high.im) * scale);
                        im = sum;
                        lost_im = lost_im + zero.splat(a.low.im).mul_add(scale, last);
                    }
                    m = m.mul_add(r, zero.splat(a.size) * scale);
                    b = (b + c_re.abs() + c_im.abs()).mul_add(r, m * zero.splat(6.0 * U));
                    (c_re, c_im) = (
                        c_re.mul_add(x, c_im.neg_mul_add(y, lost_re)),
                        c_re.mul_add(y, c_im.mul_add(x, lost_im)),
                    );
                    (s_re, s_im) = (re, im);
                }
                let shift = m.exponent().when(zero.splat(exp2(100)).lt(m), zero);
                let down = (-shift).exp2();
                (s_re, s_im, c_re, c_im) = (s_re * down, s_im * down, c_re * down, c_im * down);
                (m, b, scale, shifts) = (m * down, b * down, scale * down, shifts + shift);
                scale = scale.when(zero.splat(exp2(-200)).le(scale), zero);
            }
            let (re, im) = ((s_re + c_re).to_array(), (s_im + c_im).to_array());
            let (b, shifts) = (b.to_array(), shifts.to_array());
            for lane in 0..chunk.len() {
                if !(re[lane] + im[lane] + b[lane] + shifts[lane]).is_finite() {
                    return None;
                }
                let unit = coefficients.unit + shifts[lane] as i64;
                let near = Extended::new(Complex64::new(re[lane], im[lane]), unit);
                values.push(Estimate::rounded(
                    near,
                    Magnitude::new(b[lane], unit) * (11.0 * U),
                ));
            }
        }
        Some(values)
    }
}
