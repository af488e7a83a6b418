//! The model of G by a Gaussian window, as in the non-uniform Fourier transform (Dutt and Rokhlin, 1993).
//!
//! Take gⱼ = Σ bₖ·e^(Aκ²/4)·e^(iκj) over the band, which is one transform. By Poisson's formula,
//!
//! (πA)^(−½) Σⱼ gⱼ·e^(−(t − j)²/A) = Σₖ bₖ·e^(iκt) Σᵣ e^(2πirt − Aπr(πr + κ)).
//!
//! The terms with r = 0 are G. The model keeps the 2m + 1 nodes about a node j, and with
//! τ = t − j = x + iy and q = e^(2τ/A) that sum is Φ·P, where
//!
//! P = Σ gⱼ₊ᵢ·e^(−i²/A)·q^(i + m) over |i| ≤ m, and 1/|Φ| = √(πA)·e^((x² + 2mx − y²)/A).
//!
//! # The model's error
//!
//! Within `REACH` of the ring, −1.19 < x < 0.07 and |y| ≤ Y′ < A/2.
//!
//! - **Aliasing.** With ν = |κ + 2πr|, the term for r is at most |bₖ|·e^(νY′ − A(ν² − κ²)/4), which falls
//!   as ν grows past 1. As |κ| < π, the two least ν are 2π ∓ |κ|, and each later one is 2π above an
//!   earlier one, which takes off a factor e^(5Aπ). So all r ≠ 0 come to under 2.02 times the first,
//!   |bₖ|·e^((2π − |κ|)Y′ − Aπ(π − |κ|)).
//! - **The cut.** No |gⱼ| is above the 1-norm N of the transform's input. The nodes left out are at
//!   least d = m − ¼ ≥ A/2 from x, so on each side their weights fall by a factor e or more from one
//!   to the next. They come to under 3.2·N·e^((Y′² − d²)/A), as πA > 1.
//!
//! # Rounding
//!
//! The transform is in units that keep its input within 1, and P in units that keep each
//! |gⱼ|·(1 + √(πA)) within 1.9. The weights e^(−(x − i)²/A) add up to less than 1 + √(πA) for any x, and
//! |q| ≤ 1, so no sum passes 2.
//!
//! - An error e in each gⱼ moves P by at most e·(1 + √(πA))·e^((x² + 2mx)/A).
//! - Each of the 2m + 1 steps of Horner's rule adds 2ε, and ε/32 for its weight.
//! - The n terms of the series give q within (1.04n + 1)ε, and |q| > ½. That moves P by at most
//!   2m·2.1·(1.04n + 1)ε·S, where S is the sum of the sizes of its terms.
//! - G′ is modelled by Φ·(2/A)·(qP′ − (τ + m)P), with 2/A ≤ ½ and |τ| ≤ m. P′ is summed in `f64`, with
//!   under 8u a step on terms that come to at most 2mS. For m ≥ 10 that and the rest is within
//!   22m²u·S. The errors above come back times at most 2m, and by Cauchy's estimate the model's times 17.
//!
//! # The curvature
//!
//! The sizes of all the terms of G bound G″, but poorly where those cancel. The model gives a second
//! bound. Within `REACH` of t, each |τ − i| is below dA/2, for d = 2m/A + 1. So a term of the model's sum
//! grows by less than e^(d/16) there, and its second derivative is at most d² + ½ times as large. With e₀
//! the error of the value, those terms come to less than 1.01·S + e₀ at t. The model errs by at most
//! e^(1/16)·e₀ there, so within ¾·`REACH` of t, by Cauchy's estimate, its second derivative errs by under
//! 9000e₀.

use std::f64::consts::{LOG2_E, PI};

use super::constants::{self, Turns, exactly};
use super::majorants::{Majorants, Profile, power_above};
use super::step::{Model, Spot, Values};
use super::transform::{self, Spectrum};
use super::weights::{self, Weights};
use super::{Plan, REACH, Window, Workspace};
use crate::control::Control;
use crate::error::Result;
use crate::number::ball::Ball;
use crate::number::lanes::fixed::{self, Entry, Fixed};
use crate::number::lanes::{ComplexLanes, Lanes, MAX_LANES, Width};
use crate::number::magnitude::{Magnitude, U, exp2};

/// G / 2^unit on a whole ring.
pub struct Gaussian<'a, const K: usize> {
    spectrum: Spectrum<'a, K>,
    /// e^(−i²/A), from i = −m up.
    weights: Vec<Entry<K>>,
    bounds: Bounds,
    unit: i64,
}

#[derive(Clone, Copy)]
struct Bounds {
    breadth: f64,
    /// At least √(πA).
    root: f64,
    /// The model's error, with the dropped terms.
    model: f64,
    /// The error of each gⱼ.
    nodes: f64,
    curvature: f64,
}

/// The same about some consecutive nodes, in a unit that is as small as they allow.
pub struct Stretch<const K: usize> {
    first: i64,
    nodes: Vec<Entry<K>>,
    weights: Vec<Entry<K>>,
    series: &'static [Entry<K>],
    bounds: Bounds,
    unit: i64,
}

impl<'a, const K: usize> Gaussian<'a, K> {
    pub(super) fn new(
        profile: &Profile,
        (
            plan,
            Window {
                centre,
                breadth,
                taps,
            },
        ): (&Plan, Window),
        sums: Majorants,
        workspace: &'a mut Workspace,
        width: Width,
        control: &Control,
    ) -> Result<Option<Self>> {
        let (bits, log) = (constants::bits(K), i64::from(plan.log));
        let root = (PI * breadth).sqrt() * 1.001;
        let largest = sums
            .largest
            .max(sums.norm * exp2(-log) * (1.0 + root) / 1.3);
        let shift = Magnitude::new(largest, 0).exponent() + 1;
        let constants = || {
            let pi = constants::pi(bits)?;
            let decay = Ball::whole(-1).over(&exactly(breadth), bits)?;
            let weights = constants::progression([&Ball::ZERO, &decay], -(taps as i64), bits)?;
            let weights = weights.take(2 * taps + 1).map(|w| constants::entry(&w));
            let bend = pi
                .square(bits)
                .mul(&exactly(breadth), bits)
                .scaled(-2 * log);
            Some((weights.collect::<Option<_>>()?, bend, Turns::new(plan.log)?))
        };
        let Some((window, bend, turns)) = constants() else {
            return Ok(None);
        };
        let weights = Weights {
            coefficients: profile.poly().coefficients(),
            is_real: profile.is_real(),
            band: plan.band.clone(),
            centre,
            radius: plan.radius,
            bend,
            unit: plan.top + shift,
        };
        let Some(band) = weights.band(&mut workspace.input, width, control)? else {
            return Ok(None);
        };
        let (height, nearest) = (plan.height + REACH, taps as f64 - 0.25);
        let cut = power_above(LOG2_E * (height * height - nearest * nearest) / breadth);
        // The transform divides by L.
        let scale = exp2(-shift - log);
        Ok(Some(Self {
            spectrum: transform::transform(band, turns, &mut workspace.passes, width, control)?,
            weights: window,
            bounds: Bounds {
                breadth,
                root,
                model: (sums.dropped + 2.02 * sums.aliased + 3.2 * sums.norm * cut) * scale,
                nodes: (weights::ERROR + transform::error(plan.log)) * fixed::error(K),
                curvature: sums.curvature * scale,
            },
            unit: weights.unit + log,
        }))
    }

    /// For points at these nodes.
    pub fn stretch(&self, nodes: std::ops::Range<i64>) -> Option<Stretch<K>> {
        let taps = self.weights.len() as i64 / 2;
        let around = nodes.start - taps..nodes.end + taps;
        let mut values = Vec::with_capacity((around.end - around.start) as usize);
        let mut largest: f64 = 0.0;
        self.spectrum.for_each(around, |value| {
            largest = largest.max(value[0][0].abs() + value[0][1].abs());
            values.push(value);
        });
        // The later limbs add less than the margin.
        let room = 1.9 / ((largest + 1e-14) * (1.0 + self.bounds.root));
        let gain = Magnitude::new(room, 0).exponent().min(fixed::MOST_GAIN);
        if gain < 0 {
            return None;
        }
        values
            .iter_mut()
            .for_each(|value| fixed::amplify(value, gain));
        let bounds = self.bounds;
        Some(Stretch {
            first: nodes.start,
            nodes: values,
            weights: self.weights.clone(),
            series: constants::exponential(1.0)?,
            bounds: Bounds {
                model: bounds.model * exp2(gain),
                nodes: bounds.nodes * exp2(gain),
                curvature: bounds.curvature * exp2(gain),
                ..bounds
            },
            unit: self.unit - gain,
        })
    }
}

impl<const K: usize> Stretch<K> {
    /// The same in plain floats, where it proves nothing.
    pub fn rough(&self) -> Option<Stretch<1>> {
        Some(Stretch {
            first: self.first,
            nodes: self.nodes.iter().map(fixed::rough).collect(),
            weights: self.weights.iter().map(fixed::rough).collect(),
            series: constants::exponential(1.0)?,
            bounds: self.bounds,
            unit: self.unit,
        })
    }
}

/// From eˣ to twice that, for x from −700 to 700.
#[inline(always)]
fn exp_above<V: Lanes>(x: V) -> V {
    x.mul_add(x.splat(LOG2_E), x.splat(0.501))
        .whole_product(x.splat(1.0))
        .exp2()
}

impl<const K: usize> Model<K> for Stretch<K> {
    fn unit(&self) -> i64 {
        self.unit
    }

    /// In units of Φ. Each node must be one of the stretch.
    #[inline(always)]
    fn values<V: Lanes>(
        &self,
        zero: V,
        spots: &[Spot; MAX_LANES],
        offset: &Fixed<V, K>,
    ) -> Values<V> {
        let count = self.weights.len();
        let mut taps = [&self.nodes[..count]; MAX_LANES];
        for lane in 0..V::COUNT {
            taps[lane] = &self.nodes[(spots[lane].node - self.first) as usize..][..count];
        }
        let q = offset.series(self.series);
        let near = q.rounded();
        let modulus = near.norm_sqr().sqrt();
        let (mut sum, mut size) = (Fixed::zero(zero), zero);
        let mut derivative = ComplexLanes::new(zero, zero);
        for i in (0..count).rev() {
            let node = Fixed::gather(zero, |lane, limb, part| taps[lane][i][limb][part]);
            let term = node.scaled(&Fixed::splat(zero, &self.weights[i]));
            size = size.mul_add(modulus, term.rounded().l1_norm());
            derivative = derivative.mul_add(near, sum.rounded());
            sum = sum.mul_add(&q, term);
        }

        let Bounds {
            breadth,
            root,
            model,
            nodes,
            curvature,
        } = self.bounds;
        let (m, epsilon) = ((count / 2) as f64, fixed::error(K));
        let (value, tau) = (
            sum.rounded(),
            offset.rounded().scaled(zero.splat(breadth / 2.0)),
        );
        let shifted = ComplexLanes::new(tau.re + zero.splat(m), tau.im);
        let along = tau.re * (tau.re + zero.splat(2.0 * m)) / zero.splat(breadth);
        let scale = zero.splat(root) * exp_above(along - tau.im * tau.im / zero.splat(breadth));
        let per_size = 4.2 * m * (1.04 * self.series.len() as f64 + 1.0) * epsilon;
        let error = zero.splat(model) * scale
            + zero.splat(nodes * (1.0 + root)) * exp_above(along)
            + size.mul_add(
                zero.splat(per_size),
                zero.splat(2.1 * count as f64 * epsilon),
            );
        let d = 2.0 * m / breadth + 1.0;
        let bend = 1.02 * (d * d + 0.5) * power_above(LOG2_E * d / 16.0);
        let local = (size + error) * zero.splat(bend) + error * zero.splat(9000.0);
        Values {
            value,
            slope: (derivative * near - shifted * value).scaled(zero.splat(2.0 / breadth)),
            error,
            slope_error: size * zero.splat(22.0 * m * m * U) + error * zero.splat(2.0 * m + 17.0),
            curvature: local.min(zero.splat(curvature) * scale),
            size,
            scale,
        }
    }
}
