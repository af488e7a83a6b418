//! Correctly rounded roots: one Newton step from those of `fast`, with a proof of its rounding.
//!
//! # The proof
//!
//! Let f have degree n ≤ 4, let z be any start, and write ‖w‖ = |Re w| + |Im w|, for which
//! |w| ≤ ‖w‖ and ‖vw‖ ≤ ‖v‖‖w‖. Put u = 2⁻⁵³, ρ = 1.001‖z‖ and S = Σ|aₖ|ρᵏ. In a complex
//! multiply-add a term is rounded at most 3 times, and fewer if fused, so the counts serve for both.
//!
//! 1. *Value.* Each step of Horner's rule is made exact by error terms εₖ, with Σ‖εₖ‖ρᵏ ≤ 3n·uS.
//!    Each is summed in 3 roundings and meets at most 9 more in its own Horner's rule. So the
//!    compensated value F has |F − f(z)| ≤ u|F| + 144u²S.
//! 2. *Slope.* A term of f′ is rounded at most 12 times, and Σk|aₖ|ρᵏ⁻¹ ≤ 4S/ρ. So the computed D has
//!    |D − f′(z)| ≤ 48uS/ρ.
//! 3. *Step.* δ = −F·(D̄/|D|²) has 5 roundings in each of two terms a part, so |F + Dδ| ≤ 10u|F|.
//! 4. *Curvature.* If |h| ≤ 0.001‖z‖, then |f(z + h) − f(z) − f′(z)h| ≤ 6S|h|²/ρ².
//!
//! Put H = 2‖δ‖ + uρ and η = H/ρ ≥ u. Then |F| ≈ |D||δ| ≤ 2Sη. For |h| ≤ H ≤ 2⁻¹¹ρ, the four give
//!
//! |f(z + h) − D(h − δ)| ≤ (144 + 22 + 48 + 6)·Sη² = 220·Sη².
//!
//! Let r = 256·Sη²/|D|, and require r ≤ H/2, so that the disc |h − δ| ≤ r lies within |h| ≤ H. By
//! Rouché's theorem f has, like D(h − δ), exactly one root in that disc. The margin from 220 to 256
//! covers the terms of higher order in u, the rounding of S, H and r themselves, and underflow.
//!
//! *Underflow* costs at most 2⁻¹⁰⁷¹ a product, fused or by Dekker's splitting, and later steps
//! multiply that by at most max(1, ρ)³. Requiring S ≥ 2⁻⁹⁰⁰·max(1, ρ)³ keeps the total below
//! 2⁻⁵⁰u²S. With ρ and |D| between 2⁻⁵⁰⁰ and 2⁵⁰⁰, the numbers |D|², H and r are normal, and an
//! underflow in δ is far below uH. *Overflow*, in the splitting too, leaves infinity or NaN in F, D or
//! S, and so fails the range of |D|, or the limit on H, or that on r.
//!
//! *Rounding* is monotonic, so a part of the root rounds as both ends of its interval do, if they
//! agree. The ends are computed as z + (δ ± 2r): the inner rounding is at most 2uH, and r ≥ 63uH.
//! A disc that is centred on an axis about which the roots are symmetric has its one root on that
//! axis: the real axis always, and the imaginary axis if f is even. Last, n roots that round
//! differently are distinct, so they are all the roots and each is simple.

#[cfg(test)]
mod tests;

use num_complex::Complex64;

use super::Roots;
use super::coefficients::{Domain, without_zero_roots};
use super::fast::fast_at;
use super::roots::order;
use crate::error::Result;
use crate::number::lanes::{Kernel, Lanes, MAX_LANES, Mask, Width};
use crate::number::size::exp2;
use crate::{Options, Polynomial};

pub(super) const DOMAIN: Domain = Domain {
    solver: "rounded",
    degrees: 0..=4,
    complex: false,
};

/// The roots of a real polynomial of degree up to 4, given highest power first, with each part
/// correctly rounded to `f64`, ties to even, and with their true multiplicities.
///
/// The coefficients count as their exact binary values, so the answer is the same on every
/// processor. A part past the range of `f64` becomes infinite or zero.
///
/// ```
/// let roots = rootwise::small::rounded(&[1.0, -3.0, 0.0, 4.0])?; // (x + 1)(x − 2)²
/// let found: Vec<_> = roots.with_multiplicities().map(|(z, m)| (z.re, m)).collect();
/// assert_eq!(found, [(-1.0, 1), (2.0, 2)]);
/// # Ok::<(), rootwise::Error>(())
/// ```
///
/// An error bound decides nearly every rounding, without allocation. The rest go to
/// [`solve`](crate::solve()), which allocates and takes hundreds of times as long: multiple roots,
/// a part that is tiny beside the other, and sizes near the ends of the range.
///
/// Leading zeros lower the degree, and a constant has no roots.
///
/// # Errors
///
/// [`ErrorKind::Input`](crate::ErrorKind::Input) if a coefficient is NaN or infinite, if all are
/// zero, or if the degree is above 4.
pub fn rounded(descending: &[f64]) -> Result<Roots> {
    rounded_at(Width::chosen(), descending)
}

fn rounded_at(width: Width, descending: &[f64]) -> Result<Roots> {
    let (core, zeros) = without_zero_roots(DOMAIN.admit(descending)?);
    let starts = fast_at(width, core)?;
    // IEEE division rounds the root of a linear polynomial correctly.
    let decided = if core.len() <= 2 {
        Some(starts)
    } else {
        decide(width, core, &starts)
    };
    match (decided, zeros) {
        (Some(roots), 0) => Ok(roots),
        (Some(roots), _) => {
            let zero = (Complex64::ZERO, zeros);
            Ok(Roots::from_multiple(
                roots.with_multiplicities().chain([zero]),
            ))
        }
        (None, _) => exactly(descending),
    }
}

#[cold]
fn exactly(descending: &[f64]) -> Result<Roots> {
    let polynomial = Polynomial::try_from_descending(descending.iter().copied())?;
    let roots = crate::solve(&polynomial, &Options::default().digits(1).threads(1))?;
    Ok(Roots::from_multiple(
        roots
            .iter()
            .map(|root| (root.to_complex64(), root.multiplicity())),
    ))
}

/// The correctly rounded roots, if one step from each of `starts` proves them. The starts may be
/// anything, and there are as many as the degree, which is at least 2.
#[inline(never)]
fn decide(width: Width, descending: &[f64], starts: &[Complex64]) -> Option<Roots> {
    width.run_narrow(Decide { descending, starts })
}

struct Decide<'a> {
    descending: &'a [f64],
    starts: &'a [Complex64],
}

impl Kernel for Decide<'_> {
    type Output = Option<Roots>;

    #[inline(always)]
    fn run<V: Lanes>(self, zero: V) -> Option<Roots> {
        let Self { descending, starts } = self;
        let even = descending
            .iter()
            .rev()
            .skip(1)
            .step_by(2)
            .all(|&c| c == 0.0);
        let (mut re, mut im) = ([0.0; MAX_LANES], [0.0; MAX_LANES]);
        for k in 0..4 {
            let z = starts[k.min(starts.len() - 1)];
            let on_axis = even && z.re.abs() < exp2(-40) * z.im.abs();
            (re[k], im[k]) = (if on_axis { 0.0 } else { z.re }, z.im);
        }
        for k in (0..starts.len()).step_by(V::COUNT) {
            let z = (zero.load(&re[k..]), zero.load(&im[k..]));
            let disc = Disc::near(descending, z);
            let (x, x_decided) = disc.round(z.0, disc.step.0, even);
            let (y, y_decided) = disc.round(z.1, disc.step.1, true);
            if (!(disc.valid & x_decided & y_decided)).bits() != 0 {
                return None;
            }
            x.store(&mut re[k..]);
            y.store(&mut im[k..]);
        }
        let root = |k: usize| Complex64::new(re[k], im[k]);
        let ascending = |roots: &Roots| roots.is_sorted_by(|a, b| order(a, b).is_lt());
        let mut roots = Roots::default();
        match starts.len() {
            2 => roots.set_sorted([0, 1].map(root)),
            3 => roots.set_sorted([0, 1, 2].map(root)),
            _ => roots.set_sorted([0, 1, 2, 3].map(root)),
        };
        // The step seldom changes the order.
        Some(roots)
            .filter(ascending)
            .or_else(|| Some(Roots::new(roots)).filter(ascending))
    }
}

/// Where `valid`, exactly one root lies within `radius` of the start plus `step`.
struct Disc<V: Lanes> {
    step: (V, V),
    radius: V,
    valid: V::Mask,
}

impl<V: Lanes> Disc<V> {
    /// The disc of the proof above.
    #[inline(always)]
    fn near(descending: &[f64], z: (V, V)) -> Self {
        let (zero, one) = (z.0.splat(0.0), z.0.splat(1.0));
        let rho = (z.0.abs() + z.1.abs()) * zero.splat(1.001);
        let mut value = (zero.splat(descending[0]), zero);
        let (mut correction, mut slope, mut scale) = ((zero, zero), (zero, zero), value.0.abs());
        for &coefficient in &descending[1..] {
            let coefficient = zero.splat(coefficient);
            slope = multiply_add(slope, z, value);
            let error;
            (value, error) = exact_multiply_add(value, z, coefficient);
            correction = multiply_add(correction, z, error);
            scale = scale.mul_add(rho, coefficient.abs());
        }
        let value = (value.0 + correction.0, value.1 + correction.1);
        let norm = slope.0.mul_add(slope.0, slope.1 * slope.1);
        let step = multiply_add(value, (-slope.0 / norm, slope.1 / norm), (zero, zero));

        let length = step.0.abs() + step.1.abs();
        let reach = rho.mul_add(zero.splat(f64::EPSILON / 2.0), length + length);
        let share = reach / rho;
        let steepness = slope.0.abs().max(slope.1.abs());
        let radius = zero.splat(256.0) * (scale / (rho * steepness)) * share * reach;

        let (small, large) = (zero.splat(exp2(-499)), zero.splat(exp2(499)));
        let growth = rho.max(one);
        let valid = (radius + radius).le(reach)
            & share.le(zero.splat(exp2(-11)))
            & (growth * growth * growth * zero.splat(exp2(-900))).le(scale)
            & (small.lt(rho) & rho.lt(large))
            & (small.lt(steepness) & steepness.lt(large));
        Self {
            step,
            radius,
            valid,
        }
    }

    /// A part of the root rounded, and whether that is proven. `symmetric` says that negating this
    /// part of a root gives a root.
    #[inline(always)]
    fn round(&self, start: V, step: V, symmetric: bool) -> (V, V::Mask) {
        let (zero, margin) = (start.splat(0.0), self.radius + self.radius);
        let mut decided = (start + (step - margin)).eq(start + (step + margin));
        if symmetric {
            decided = decided | (start.eq(zero) & step.eq(zero));
        }
        (zero + start + step, decided)
    }
}

/// w·z + c.
#[inline(always)]
fn multiply_add<V: Lanes>(w: (V, V), z: (V, V), c: (V, V)) -> (V, V) {
    (
        w.1.neg_mul_add(z.1, w.0.mul_add(z.0, c.0)),
        w.1.mul_add(z.0, w.0.mul_add(z.1, c.1)),
    )
}

/// w·z + c as it is rounded, and the sum of the rounding errors.
#[inline(always)]
fn exact_multiply_add<V: Lanes>(w: (V, V), z: (V, V), c: V) -> ((V, V), (V, V)) {
    let (both_real, both_imaginary) = (w.0.two_product(z.0), w.1.two_product(z.1));
    let (left, right) = (w.0.two_product(z.1), w.1.two_product(z.0));
    let difference = both_real.0.two_sum(-both_imaginary.0);
    let (re, im) = (difference.0.two_sum(c), left.0.two_sum(right.0));
    let re_error = (both_real.1 - both_imaginary.1) + (difference.1 + re.1);
    ((re.0, im.0), (re_error, (left.1 + right.1) + im.1))
}
