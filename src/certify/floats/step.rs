//! One Newton step from an `f64` point, a disc about its end that holds one root, and the rounding.
//!
//! # The disc
//!
//! [`horner`](super::horner) defines N, u, S, F, D and C, and bounds their errors. The point z may be
//! anything. Put ρ = (1 + 2⁻¹⁵)|z|, δ₀ = −F/D, H = 3(|Re δ₀| + |Im δ₀|) + uρ, η = H/ρ and
//! τ = N(η + 5u). Require η ≤ 2⁻¹⁶, so that |z + h| ≤ ρ for |h| ≤ H. As computed, |F + Dδ₀| ≤ 7u|F|,
//! and |F| ≈ |D||δ₀| ≤ nSη/3.
//!
//! **Twofold.** The step is δ = δ₀. For |h| ≤ H, Taylor's remainder is at most N²Sη²/2. With the
//! errors of F, D and δ,
//!
//! |f(z + h) − D(h − δ)| ≤ N²S·(18.5u² + 5.3uη + η²/2) ≤ 0.75·Sτ².   Put r = Sτ²/|D|.
//!
//! **Threefold.** The step is δ = δ₀ + b with b = −(C/D)·δ₀². Require β = |C/D|·H ≤ 1/16; then
//! |b| ≤ βH/9. The errors of F, D and C and Taylor's remainder come to at most
//! N³S·(80u³ + 56u²η + 6.5uη² + η³/6) ≤ 0.75·Sτ³, and the roundings of F, D, δ₀, b and δ to 5uH|D|.
//! What is left is C(h² − δ₀²), which at |h − δ| = t is at most (4/3)·β|D|(|b| + t). So
//!
//! |f(z + h) − D(h − δ)| ≤ 0.75·Sτ³ + |D|·(5uH + β²H/6 + t/12).   Put r = Sτ³/|D| + (8u + β²)·H.
//!
//! Require r ≤ H/8. In both cases |δ| ≤ H/2, and the bound is below |D|·t on every circle
//! |h − δ| = t with r ≤ t ≤ H/2. By Rouché's theorem f has, like D(h − δ), exactly one root within H/2
//! of z + δ, and that is within r. The margin from 0.75 to 11/12 covers the terms of higher order in u
//! and the rounding of S, H and r themselves.
//!
//! With ρ and |D| between 2⁻⁴⁹⁹ and 2⁴⁹⁹, the numbers |z|², |D|², H and r are normal, as S/|D| ≥ ρ/N,
//! and an underflow in δ₀ or b is far below u²H. An overflow leaves infinity or NaN in D, H or r, and
//! fails a requirement.
//!
//! # The rounding
//!
//! Rounding is monotonic, so a part of the root rounds as both ends of its interval do, if they agree.
//! The ends are computed as z + (δ ± 2r), where the inner rounding is at most uH ≤ r.
//!
//! Let the roots be symmetric about an axis, and z + δ within H/8 of it. Then the root's mirror image
//! is a root within 3H/8 of z + δ, so they are one, and the root is on the axis.

use super::horner::Coefficients;
use crate::number::lanes::{ComplexLanes, Lanes};
use crate::number::magnitude::{U, exp2};

/// How precisely a value is worked out, in multiples of the precision of `f64`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Precision {
    Twofold,
    /// About five times the work. It serves close roots, and a part that is tiny beside the other.
    Threefold,
}

/// Where `valid`, exactly one root is within `reach`/2 of `start + step`. It is simple, and within
/// `radius`.
pub struct Step<V: Lanes> {
    start: ComplexLanes<V>,
    /// δ₀, which is the better guide where the step is not valid.
    pub newton: ComplexLanes<V>,
    pub step: ComplexLanes<V>,
    pub radius: V,
    reach: V,
    /// About |f′|.
    pub steepness: V,
    pub valid: V::Mask,
}

/// The lanes in which the roots are symmetric about the real axis, and about the imaginary axis.
#[derive(Clone, Copy)]
pub struct Symmetry<V: Lanes> {
    real: V::Mask,
    imaginary: V::Mask,
}

impl<V: Lanes> Symmetry<V> {
    /// It has the first if f or i·f is real, and the second if that holds for f(iz).
    #[inline(always)]
    pub fn of<const W: usize, const REAL: bool>(zero: V, f: &Coefficients<W, REAL>) -> Self {
        // The sums of the parts' sizes, over every other coefficient. Only zeros add up to zero.
        let [mut these, mut those] = [ComplexLanes::new(zero, zero); 2];
        for cell in f.high.cells() {
            let (a, _) = f.at(zero, cell);
            (these, those) = (those + ComplexLanes::new(a.re.abs(), a.im.abs()), these);
        }
        Self {
            real: (these.im + those.im).eq(zero) | (these.re + those.re).eq(zero),
            imaginary: (these.re + those.im).eq(zero) | (these.im + those.re).eq(zero),
        }
    }
}

impl<V: Lanes> Step<V> {
    #[inline(always)]
    pub fn new<const W: usize, const REAL: bool>(
        f: &Coefficients<W, REAL>,
        start: ComplexLanes<V>,
        precision: Precision,
    ) -> Self {
        let zero = start.re.splat(0.0);
        let rho = start.norm_sqr().sqrt() * zero.splat(1.0 + exp2(-15));
        let at = match precision {
            Precision::Twofold => f.twofold(start, rho),
            Precision::Threefold => f.threefold(start, rho),
        };
        let inverse = -at.slope.inverse();
        let newton = at.value * inverse;
        let reach = (newton.l1_norm()).mul_add(zero.splat(3.0), rho * zero.splat(U));
        let eta = reach / rho;
        let tau = (eta + zero.splat(5.0 * U)) * zero.splat((f.degree() + 1) as f64);
        let (mut step, mut radius) = (newton, at.scale * inverse.l1_norm() * tau * tau);

        let steepness = at.slope.l1_norm();
        let (small, large) = (zero.splat(exp2(-498)), zero.splat(exp2(498)));
        let mut valid = eta.le(zero.splat(exp2(-16)))
            & (small.lt(rho) & rho.lt(large))
            & (small.lt(steepness) & steepness.lt(large));
        if precision == Precision::Threefold {
            let bend = at.curvature * inverse;
            let beta = bend.l1_norm() * reach;
            step = newton + bend * newton * newton;
            radius = radius.mul_add(tau, beta.mul_add(beta, zero.splat(8.0 * U)) * reach);
            valid = valid & beta.le(zero.splat(1.0 / 16.0));
        }
        Self {
            start,
            newton,
            step,
            radius,
            reach,
            steepness,
            valid: valid & (radius * zero.splat(8.0)).le(reach),
        }
    }

    /// The root with each part rounded to nearest, and the lanes in which that is proven.
    #[inline(always)]
    pub fn rounded(&self, symmetry: Symmetry<V>) -> (ComplexLanes<V>, V::Mask) {
        let re = self.part(self.start.re, self.step.re, symmetry.imaginary);
        let im = self.part(self.start.im, self.step.im, symmetry.real);
        (ComplexLanes::new(re.0, im.0), self.valid & re.1 & im.1)
    }

    /// `symmetric` says that negating this part of a root gives a root.
    #[inline(always)]
    fn part(&self, start: V, step: V, symmetric: V::Mask) -> (V, V::Mask) {
        let (centre, margin) = (start + step, self.radius + self.radius);
        let is_zero = symmetric & (centre.abs() * start.splat(8.0)).le(self.reach);
        let is_clear = (start + (step - margin)).eq(start + (step + margin));
        (start.splat(0.0).when(is_zero, centre), is_zero | is_clear)
    }
}
