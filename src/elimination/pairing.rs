//! Step 4: which pairs of candidates are roots.
//!
//! The paper keeps the n pairs of smallest err, which can be wrong. Here a pair goes only when err
//! is proven positive on its whole box, so no root's pair ever goes. The boxes shrink, and err is
//! positive at every other pair, so in the end exactly the roots' pairs remain.

use super::candidates::FIRST_BITS;
use crate::algebra::GaussPoly;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::number::dyadic::Dyadic;
use crate::number::gaussian::Gaussian;
use crate::number::int::{self, Int};
use crate::number::interval::Interval;
use crate::real::{Growth, RealRoot};

/// One look at one pair.
pub struct Trial {
    /// The places of the two candidates in their lists.
    pub pair: (usize, usize),
    /// Holds err at every point of the box.
    pub err: Interval,
}

/// The pairs that are roots of `f`, given that there are exactly `count` of them among these
/// distinct candidates. `watch` sees every trial, and every pair has at least one.
pub fn roots(
    f: &GaussPoly,
    mut xs: Vec<RealRoot>,
    mut ys: Vec<RealRoot>,
    count: usize,
    mut watch: impl FnMut(Trial),
    control: &Control,
) -> Result<Vec<(RealRoot, RealRoot)>> {
    let columns = ys.len();
    let row = |j| (0..columns).map(move |k| (j, k));
    let mut pairs: Vec<(usize, usize)> = (0..xs.len()).flat_map(row).collect();
    let mut bits = FIRST_BITS;
    loop {
        let (mut kept, total) = (Vec::new(), pairs.len());
        for (done, (j, k)) in pairs.into_iter().enumerate() {
            control.check()?;
            control.report("pairing the candidates", done, total);
            xs[j].narrow_to_bits(bits, control)?;
            ys[k].narrow_to_bits(bits, control)?;
            let err = err(f, &xs[j].interval(), &ys[k].interval());
            if err.contains_zero() {
                kept.push((j, k));
            }
            watch(Trial { pair: (j, k), err });
        }
        if kept.len() < count {
            return Err(Error::internal("the pair of a root was discarded"));
        } else if kept.len() == count {
            return Ok(kept
                .into_iter()
                .map(|(j, k)| (xs[j].clone(), ys[k].clone()))
                .collect());
        }
        (pairs, bits) = (kept, 2 * bits);
    }
}

/// Bounds err = |φ₀| + |φ₁| on a box.
///
/// The box is within r of a centre c, where |z| ≤ ρ, so f moves by at most r·Σ k|aₖ|ρᵏ⁻¹ < 2^move.
/// Horner's rule floors twice a step in each part, and all that adds under 2^move/4 to f(c).
/// Last, err changes by at most √2 times the change in f, and √2·(1 + 1/4) < 2.
pub fn err(f: &GaussPoly, x: &Interval, y: &Interval) -> Interval {
    let widest = x.width().max(y.width());
    if widest.is_zero() {
        let centre = Gaussian::new(x.low.clone(), y.low.clone());
        return Interval::point(err_at(f, &centre, |_| i64::MIN));
    }
    // Each part is within 5/8 of r of the centre's, and 5√2/8 < 1.
    let r = widest.top();
    let centre = Gaussian::new(x.midpoint().floor(r - 3), y.midpoint().floor(r - 3));
    let square = Growth::of(
        &centre
            .map(|part| part.abs() + Dyadic::power_of_two(r))
            .norm(),
    );
    let power = |k: usize| (square.power(k) + 1) >> 1;

    let count = int::bits(&Int::from(f.degree() + 1));
    let size = |c: &Gaussian<Int>| int::bits(&c.re).max(int::bits(&c.im));
    let slopes = f
        .terms()
        .filter(|term| term.0 > 0)
        .map(|(k, c)| size(c) + power(k - 1));
    // Σ k·√2 < (n + 1)².
    let moved = r + slopes.max().unwrap_or(0) + 2 * count;
    let near = err_at(f, &centre, |k| moved - count - 4 - power(k));
    let Interval { low, high } = Interval::around(&near, &Dyadic::power_of_two(moved + 1));
    Interval::new(low.max(Dyadic::ZERO), high)
}

/// err at a point by Horner's rule, where the step for zᵏ floors at 2^unit(k).
fn err_at(f: &GaussPoly, z: &Gaussian<Dyadic>, unit: impl Fn(usize) -> i64) -> Dyadic {
    let mut sum = Gaussian::<Dyadic>::default();
    for (k, c) in f.coefficients().iter().enumerate().rev() {
        let (product, unit) = (&sum * z, unit(k));
        let step = |part: Dyadic, c: &Int| part.floor(unit) + Dyadic::from(c.clone()).floor(unit);
        sum = Gaussian::new(step(product.re, &c.re), step(product.im, &c.im));
    }
    sum.re.abs() + sum.im.abs()
}
