//! First points from the series that a polynomial was expanded from. Like all points, they are
//! never trusted.

use super::rings::Outcome;
use super::{monomial, recurrence};
use crate::algebra::Basis;
use crate::control::Control;
use crate::error::Result;
use crate::number::extended::Extended;
use crate::number::int::Ratio;
use crate::number::lanes::Width;
use crate::sorting;

/// Below this degree, the powers of x are well enough conditioned.
const LEAST_DEGREE: usize = 24;

/// Σ cₖ·Bₖ(offset + scale·x), roughly.
#[derive(Debug)]
pub struct Series {
    pub basis: Basis,
    /// The last is not zero, unless the basis is Bernstein's.
    pub coefficients: Vec<Extended>,
    pub offset: Extended,
    /// Not zero.
    pub scale: Extended,
    /// The degree in x, and the multiplicity of the root 0.
    pub degree: usize,
    pub zeros: usize,
}

/// What is known of where a factor of a polynomial comes from. The default is nothing.
#[derive(Clone, Copy, Default)]
pub struct Origin<'a> {
    series: Option<&'a Series>,
    divided_out: &'a [Ratio],
    /// The degree of a factor that the rings have been tried on, and what they came to.
    tried: Option<&'a (usize, Outcome)>,
}

impl<'a> Origin<'a> {
    pub fn new(series: Option<&'a Series>) -> Self {
        Self {
            series,
            ..Self::default()
        }
    }

    pub(super) fn has_series(self) -> bool {
        self.series
            .is_some_and(|series| !matches!(series.basis, Basis::Power))
    }

    pub(super) fn after(self, tried: Option<&'a (usize, Outcome)>) -> Self {
        Self { tried, ..self }
    }

    /// What the rings came to, if they have been tried on a factor of this degree.
    pub(super) fn outcome(self, degree: usize) -> Option<&'a Outcome> {
        let (_, outcome) = self.tried.filter(|tried| tried.0 == degree)?;
        Some(outcome)
    }

    /// For the factor that is left without these roots.
    pub fn without(self, divided_out: &'a [Ratio]) -> Self {
        Self {
            divided_out,
            ..self
        }
    }

    /// A point for each root of g, and whether it has settled, if the factor is g(xˢᵗʳⁱᵈᵉ) of this
    /// degree and has all the roots of the series that are not known.
    pub(super) fn points(
        self,
        degree: usize,
        stride: usize,
        width: Width,
        control: &Control,
    ) -> Result<Option<Vec<(Extended, bool)>>> {
        let is_whole = |series: &&Series| {
            degree >= LEAST_DEGREE
                && stride <= 2
                && degree + series.zeros + self.divided_out.len() == series.degree
        };
        let Some(series) = self.series.filter(is_whole) else {
            return Ok(None);
        };
        let mut points = series.points(width, control)?;
        let known = self.divided_out.iter().map(Extended::from);
        for root in known.chain(std::iter::repeat_n(Extended::ZERO, series.zeros)) {
            control.check()?;
            let nearest = (0..points.len()).min_by_key(|&k| (points[k].0 - root).above());
            nearest.map(|k| points.swap_remove(k));
        }
        if stride == 2 {
            // A slanted line parts each point from its negative, on either axis too.
            points.retain(|(z, _)| {
                let z = z.in_units(z.exponent());
                0.79 * z.re + 0.61 * z.im > 0.0
            });
            points.iter_mut().for_each(|(z, _)| *z = *z * *z);
        }
        Ok((points.len() * stride == degree).then_some(points))
    }
}

impl Series {
    fn points(&self, width: Width, control: &Control) -> Result<Vec<(Extended, bool)>> {
        let c = &self.coefficients;
        let mut points = match self.basis {
            Basis::Power => of_powers(c, width, control)?,
            Basis::Bernstein => of_bernstein(c, width, control)?,
            basis => recurrence::approximate(basis, c, width, control)?,
        };
        // Bernstein's form has roots at infinity where its degree falls.
        if points.len() > self.degree {
            sorting::by_key(&mut points, |(t, _)| t.above());
            points.truncate(self.degree);
        }
        let shifted = |(t, settled): (Extended, bool)| ((t - self.offset) / self.scale, settled);
        Ok(points.into_iter().map(shifted).collect())
    }
}

/// Zeros at the end of the coefficients give no points.
fn of_powers(
    ascending: &[Extended],
    width: Width,
    control: &Control,
) -> Result<Vec<(Extended, bool)>> {
    let low = ascending.iter().position(|c| !c.is_zero()).unwrap_or(0);
    let high = ascending.iter().rposition(|c| !c.is_zero()).unwrap_or(0);
    let mut points = vec![(Extended::ZERO, false); low];
    if high > low {
        points.extend(monomial::approximate(
            &ascending[low..=high],
            width,
            control,
        )?);
    }
    Ok(points)
}

/// With t = u/(1 + u), the series is a multiple of Σ cₖ·C(n, k)·uᵏ.
fn of_bernstein(
    series: &[Extended],
    width: Width,
    control: &Control,
) -> Result<Vec<(Extended, bool)>> {
    let (n, mut binomial) = (series.len() - 1, Extended::ONE);
    let weigh = |(k, &c): (usize, &Extended)| {
        let next = binomial * Extended::from((n - k) as f64 / (k + 1) as f64);
        c * std::mem::replace(&mut binomial, next)
    };
    let weighted: Vec<_> = series.iter().enumerate().map(weigh).collect();
    let back = |(u, settled): (Extended, bool)| match Extended::ONE + u {
        sum if sum.is_zero() => (u.scaled(60), false),
        sum => (u / sum, settled),
    };
    let mut points: Vec<_> = of_powers(&weighted, width, control)?
        .into_iter()
        .map(back)
        .collect();
    points.resize(n, (Extended::ONE, false));
    Ok(points)
}
