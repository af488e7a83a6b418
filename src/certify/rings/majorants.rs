//! Sums of the sizes of the terms on a ring, from above.
//!
//! Sizes are handled as logarithms to base 2 in `f64`. Those that are added are below 2⁴⁰, so a dozen
//! roundings move a sum by less than 0.002. Each size is raised by 0.01 beforehand, which covers
//! that, and the roundings in adding up to 2²⁰ positive numbers.

use std::f64::consts::{LOG2_E, PI};

use super::enclosure::Owner;
use super::{Plan, REACH};
use crate::algebra::GaussPoly;
use crate::control::Control;
use crate::error::Result;
use crate::number::extended::Extended;
use crate::number::gaussian::Gaussian;
use crate::number::int::Int;

/// The terms in a piece of work, and in a run that may be bounded as one.
const PIECE: usize = 1 << 14;
const RUN: usize = 64;

/// A polynomial with a non-zero constant term, and the sizes of its terms.
pub struct Profile<'a> {
    poly: &'a GaussPoly,
    is_real: bool,
    /// Each power k that occurs, and a number above log₂|aₖ| by 0.01 or a little more.
    terms: Vec<(usize, f64)>,
    /// Each aₖ, rounded.
    values: Vec<Extended>,
    /// The greatest of those numbers in each run of terms.
    tallest: Vec<f64>,
}

/// Over the terms |aₖ|ρˣ / 2^top, where y is any height within [`REACH`] of the ring.
#[derive(Clone, Copy, Default)]
pub struct Majorants {
    /// The sum of those outside the band, times e^(−κy).
    pub dropped: f64,
    /// The sum of those in the band, times e^((2π − |κ|)·|y| − Aπ(π − |κ|)).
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
    // The bits of a float are such a chord, and these are cut at a millionth of an octave.
    let raised = if x > -900.0 { x } else { -900.0 } + 1023.0;
    match x <= 900.0 {
        true => f64::from_bits(u64::from((raised * 1_048_576.0) as u32 + 2) << 32),
        false => f64::INFINITY,
    }
}

impl<'a> Profile<'a> {
    pub fn new(poly: &'a GaussPoly, control: &Control) -> Result<Self> {
        let of_piece = |(index, piece): (usize, &[Gaussian<Int>])| {
            let present = (index * PIECE..).zip(piece).filter(|(_, c)| !c.is_zero());
            let both = present.map(|(power, c)| {
                let value = Extended::from(c);
                let (size, unit) = (value.above(), value.above().exponent());
                // From 1 to 2, log₂ m ≤ m − 1 + 0.0861.
                ((power, unit as f64 + size.in_units(unit) - 0.9039), value)
            });
            Ok(both.unzip::<_, _, Vec<_>, Vec<_>>())
        };
        let pieces = poly.coefficients().chunks(PIECE).enumerate().collect();
        let found = control.map(pieces, 30 * poly.degree() as u64, of_piece)?;
        let (terms, values) = found.into_iter().unzip();
        let terms: Vec<(usize, f64)> = control.flatten(terms);
        let tallest = |run: &[(usize, f64)]| run.iter().map(|term| term.1).fold(0.0, f64::max);
        Ok(Self {
            poly,
            is_real: poly.is_real(),
            tallest: terms.chunks(RUN).map(tallest).collect(),
            terms,
            values: control.flatten(values),
        })
    }

    pub fn poly(&self) -> &'a GaussPoly {
        self.poly
    }

    /// What the enclosures from its rings are marked with.
    pub(super) fn owner(&self) -> Owner {
        Owner::of(self.poly)
    }

    pub fn is_real(&self) -> bool {
        self.is_real
    }

    pub fn terms(&self) -> &[(usize, f64)] {
        &self.terms
    }

    pub fn values(&self) -> &[Extended] {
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
        let (farthest, negligible) = (plan.height + REACH, -48.0 * plan.limbs as f64 - 40.0);
        // κ, and the logarithms of a term on the circle and at the worst height.
        let logs = |power: usize, height: f64| {
            let x = power as f64 - centre;
            let (kappa, log) = (x * pitch, height + x * slope - plan.top as f64);
            (
                kappa,
                log,
                log - LOG2_E * kappa * if kappa < 0.0 { high } else { low },
            )
        };
        let of_piece = |(terms, tallest): (&[(usize, f64)], &[f64])| {
            let mut sums = Majorants::default();
            for (run, &tallest) in terms.chunks(RUN).zip(tallest) {
                // The last logarithm is convex in the power, so its ends bound a whole run.
                let (first, last) = (run[0].0, run[run.len() - 1].0);
                let ((low, _, a), (high, _, b)) = (logs(first, tallest), logs(last, tallest));
                if (last < plan.band.start || first >= plan.band.end) && a.max(b) < negligible {
                    let size = power_above(a.max(b)) * run.len() as f64;
                    sums.dropped += size;
                    sums.curvature += size * (low * low).max(high * high);
                    continue;
                }
                for &(power, height) in run {
                    let (kappa, log, tilted) = logs(power, height);
                    let size = power_above(tilted);
                    sums.curvature += size * kappa * kappa;
                    if plan.band.contains(&power) {
                        let alias =
                            (2.0 * PI - kappa.abs()) * farthest - breadth * PI * (PI - kappa.abs());
                        sums.aliased += power_above(log + LOG2_E * alias);
                        let input = power_above(log + LOG2_E / 4.0 * breadth * kappa * kappa);
                        sums.norm += input;
                        sums.largest = sums.largest.max(input);
                    } else {
                        sums.dropped += size;
                    }
                }
            }
            Ok(sums)
        };
        let pieces = self
            .terms
            .chunks(PIECE)
            .zip(self.tallest.chunks(PIECE / RUN));
        let parts = control.map(
            pieces.collect(),
            10 * plan.band.len().min(self.terms.len()) as u64,
            of_piece,
        )?;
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
