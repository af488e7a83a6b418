//! Sums of the sizes of the terms on a ring, from above.
//!
//! Sizes are handled as logarithms to base 2 in `f64`. Those that are added are below 2⁴⁰, so a dozen
//! roundings move a sum by less than 0.002. Each size is raised by 0.01 beforehand, which covers
//! that, and the roundings in adding up to 2²⁰ positive numbers.

use std::f64::consts::{LOG2_E, PI};

use super::{Plan, REACH};
use crate::control::Control;
use crate::error::Result;
use crate::number::size::exp2;
use crate::number::wide::Wide;
use crate::poly::GaussPoly;

/// A polynomial with a non-zero constant term, and the sizes of its terms.
pub struct Profile<'a> {
    poly: &'a GaussPoly,
    is_real: bool,
    /// Each power k that occurs, and a number above log₂|aₖ| by 0.01 or a little more.
    terms: Vec<(usize, f64)>,
    /// Each aₖ, rounded.
    values: Vec<Wide>,
}

/// Over the terms |aₖ|ρˣ / 2^top, where y is any height within [`REACH`] of the ring.
#[derive(Clone, Copy, Default)]
pub struct Majorants {
    /// The sum of those outside the band, times e^(−κy).
    pub dropped: f64,
    /// The sum of those in the band, times e^(−κy − Aπ(π − |κ|) + 2π|y|).
    pub aliased: f64,
    /// The sum of all, times κ²e^(−κy).
    pub curvature: f64,
    /// The sum and the greatest of those in the band, times e^(Aκ²/4).
    pub norm: f64,
    pub largest: f64,
}

/// From 2ˣ to 7% more, by a chord; but at least 2⁻⁹⁰⁰, and infinite past 2⁹⁰⁰.
#[inline]
pub fn power_above(x: f64) -> f64 {
    let raised = x.max(-900.0) + 1024.0;
    let whole = raised as i64;
    match x <= 900.0 {
        true => exp2(whole - 1024) * (1.000_001 + (raised - whole as f64)),
        false => f64::INFINITY,
    }
}

impl<'a> Profile<'a> {
    pub fn new(poly: &'a GaussPoly) -> Self {
        // From 1 to 2, log₂ m ≤ m − 1 + 0.0861.
        let both = |(power, c)| {
            let value = Wide::from(c);
            let size = value.above();
            (
                (
                    power,
                    size.exponent() as f64 + size.in_units(size.exponent()) - 0.9039,
                ),
                value,
            )
        };
        let (terms, values) = poly.terms().map(both).unzip();
        Self {
            poly,
            is_real: poly.is_real(),
            terms,
            values,
        }
    }

    pub fn poly(&self) -> &'a GaussPoly {
        self.poly
    }

    pub fn is_real(&self) -> bool {
        self.is_real
    }

    pub fn terms(&self) -> &[(usize, f64)] {
        &self.terms
    }

    pub fn values(&self) -> &[Wide] {
        &self.values
    }

    /// Where the terms with these powers are in [`terms`](Self::terms).
    pub fn places(&self, powers: &std::ops::Range<usize>) -> std::ops::Range<usize> {
        let place = |power: usize| self.terms.partition_point(|term| term.0 < power);
        place(powers.start)..place(powers.end)
    }

    /// For a plan that is [sound](Plan::is_sound). Without a window, A is taken for 0.
    pub(super) fn majorants(&self, plan: &Plan, control: &Control) -> Result<Majorants> {
        let (centre, pitch) = (plan.centre() as f64, plan.pitch());
        let slope = plan.radius.octaves as f64 + plan.radius.rest * LOG2_E;
        let (low, high) = (plan.heights().start() - REACH, plan.heights().end() + REACH);
        let breadth = plan.window.map_or(0.0, |window| window.breadth);
        let of_chunk = |terms: &[(usize, f64)]| {
            let mut sums = Majorants::default();
            for &(power, height) in terms {
                let x = power as f64 - centre;
                let (kappa, log) = (x * pitch, height + x * slope - plan.top as f64);
                let tilted = log + LOG2_E * (-kappa * low).max(-kappa * high);
                let size = power_above(tilted);
                sums.curvature += size * kappa * kappa;
                if plan.band.contains(&power) {
                    let alias = 2.0 * PI * high - breadth * PI * (PI - kappa.abs());
                    sums.aliased += power_above(tilted + LOG2_E * alias);
                    let input = power_above(log + LOG2_E / 4.0 * breadth * kappa * kappa);
                    sums.norm += input;
                    sums.largest = sums.largest.max(input);
                } else {
                    sums.dropped += size;
                }
            }
            Ok(sums)
        };
        let nanos = 4 * self.terms.len() as u64;
        let parts = control.map(self.terms.chunks(1 << 14).collect(), nanos, of_chunk)?;
        Ok(parts
            .into_iter()
            .fold(Majorants::default(), |a, b| Majorants {
                dropped: a.dropped + b.dropped,
                aliased: a.aliased + b.aliased,
                curvature: a.curvature + b.curvature,
                norm: a.norm + b.norm,
                largest: a.largest.max(b.largest),
            }))
    }
}
