//! Values of a polynomial with proven error bounds, by the cheapest of three evaluators.

mod balls;
mod compensated;
mod limbs;

use std::sync::OnceLock;

pub use balls::Terms;
pub use compensated::split;
pub use limbs::groups;

use crate::algebra::GaussPoly;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::number::ball::Ball;
use crate::number::conjugates;
use crate::number::extended::Extended;
use crate::number::lanes::Width;
use crate::number::magnitude::{Magnitude, U};
use crate::number::point::Point;

/// A number known to lie within `error` of `near`.
#[derive(Clone, Copy, Debug)]
pub struct Estimate {
    pub near: Extended,
    pub error: Magnitude,
}

impl Estimate {
    /// For a `near` that is within 2u of a number that is within `error` of the truth.
    fn rounded(near: Extended, error: Magnitude) -> Self {
        Self {
            near,
            error: error + near.above() * (2.0 * U),
        }
    }

    /// Whether more precision would be wasted: the error is within `tolerance`, or is not much
    /// more than that of rounding to an `f64`.
    pub fn is_within(&self, tolerance: Magnitude) -> bool {
        self.error <= tolerance || self.error <= self.near.above() * (32.0 * U)
    }
}

/// A point, and the error wanted of the value there. The tolerance is a wish: only the error that
/// comes back with a value is proven.
pub struct Request<'a> {
    pub point: &'a Point,
    pub tolerance: Magnitude,
    /// Whether to try double-double arithmetic first. It is cleared if that falls short.
    pub mild: bool,
}

/// A polynomial of degree at least 1 with a non-zero constant term, in the forms that the
/// evaluators need, each made on first use.
pub struct Evaluator<'a> {
    poly: &'a GaussPoly,
    width: Width,
    doubles: OnceLock<compensated::Coefficients>,
    limbs: OnceLock<limbs::Coefficients>,
    derivative_limbs: OnceLock<limbs::Coefficients>,
    terms: OnceLock<Terms>,
    derivatives: [OnceLock<Terms>; 2],
}

impl<'a> Evaluator<'a> {
    pub fn new(poly: &'a GaussPoly, width: Width) -> Self {
        Self {
            poly,
            width,
            doubles: OnceLock::new(),
            limbs: OnceLock::new(),
            derivative_limbs: OnceLock::new(),
            terms: OnceLock::new(),
            derivatives: Default::default(),
        }
    }

    pub fn poly(&self) -> &'a GaussPoly {
        self.poly
    }

    pub fn width(&self) -> Width {
        self.width
    }

    pub fn terms(&self) -> &Terms {
        self.terms.get_or_init(|| Terms::new(self.poly))
    }

    /// Those of f′.
    pub fn slope(&self) -> &Terms {
        self.derivatives[0].get_or_init(|| self.terms().derivative())
    }

    /// Those of f″.
    pub fn bend(&self) -> &Terms {
        self.derivatives[1].get_or_init(|| self.slope().derivative())
    }

    /// Balls that hold f and f′ at `z`, with radii of about the two tolerances.
    pub fn value_and_slope(
        &self,
        z: &Point,
        tolerances: [Magnitude; 2],
        control: &Control,
    ) -> Result<[Ball; 2]> {
        self.terms()
            .evaluate_with(self.slope(), z, tolerances, control)
    }

    /// The same in lanes, at up to a vector's worth of points. `None` if one is zero, or they are too
    /// long or too unlike in size.
    pub fn values_and_slopes(
        &self,
        points: &[&Point],
        tolerances: [Magnitude; 2],
        control: &Control,
    ) -> Result<Option<Vec<[Ball; 2]>>> {
        if points.iter().any(|z| z.is_zero()) {
            return Ok(None);
        }
        let by = |limbs: &limbs::Coefficients, tolerance| {
            limbs.evaluate(points, tolerance, self.width, control)
        };
        let Some(values) = by(self.limbs(), tolerances[0])? else {
            return Ok(None);
        };
        let derivative = self
            .derivative_limbs
            .get_or_init(|| limbs::Coefficients::of_derivative(self.poly));
        let slopes = by(derivative, tolerances[1])?;
        Ok(slopes.map(|slopes| values.balls().zip(slopes.balls()).map(Into::into).collect()))
    }

    /// The value at each point, none of which may be zero.
    pub fn values(&self, requests: &mut [Request], control: &Control) -> Result<Vec<Estimate>> {
        let twins = self.twins(requests);
        let mut mirrored = vec![false; requests.len()];
        twins.iter().for_each(|&(_, lower)| mirrored[lower] = true);
        let mut rest: Vec<_> = (0..requests.len()).filter(|&k| !mirrored[k]).collect();
        let mut values = vec![None; requests.len()];
        self.try_doubles(requests, &rest, &mut values, control)?;
        rest.retain(|&index| {
            let request = &mut requests[index];
            request.mild = values[index].is_some_and(|value| value.is_within(request.tolerance));
            !request.mild
        });
        if !rest.is_empty() {
            let groups = self.groups(rest.into_iter().map(|k| (k, requests[k].point)).collect());
            let nanos = 50 * groups.len() as u64 * self.poly.degree() as u64;
            let work = |group: &Vec<usize>| self.many_limbs(requests, group, control);
            let found = control.map(groups.iter().collect(), nanos, work)?;
            for (group, found) in groups.iter().zip(found) {
                store(found, group, &mut values)?;
            }
        }
        for (upper, lower) in twins {
            requests[lower].mild = requests[upper].mild;
            values[lower] = values[upper].map(|Estimate { near, error }| Estimate {
                near: near.conj(),
                error,
            });
        }
        let all: Option<_> = values.into_iter().collect();
        all.ok_or_else(|| Error::internal("a point has no value"))
    }

    /// Short real points of a real polynomial take a third of the work, so they go apart if they are
    /// enough to fill their vectors.
    fn groups(&self, mut points: Vec<(usize, &Point)>) -> Vec<Vec<usize>> {
        let is_real = |z: &Point| z.im.is_zero() && z.bits() <= 64;
        let count = points.iter().filter(|(_, z)| is_real(z)).count();
        let (degree, deep) = (self.poly.degree(), self.width.deep_lanes());
        let are_apart = count >= 2 * deep && self.poly.is_real();
        let real = points.extract_if(.., |(_, z)| are_apart && is_real(z));
        let mut all = groups(real, degree, deep);
        all.extend(groups(points.into_iter(), degree, self.width.lanes()));
        all
    }

    /// Pairs of requests at exactly conjugate points, where a real polynomial has conjugate values.
    fn twins(&self, requests: &[Request]) -> Vec<(usize, usize)> {
        if requests.len() <= self.width.lanes() || !self.poly.is_real() {
            return Vec::new();
        }
        let leading = requests.iter().map(|request| {
            let z = request.point.to_extended();
            z.in_units(z.exponent())
        });
        let mut pairs = conjugates::pairs(leading);
        pairs.retain(|&(upper, lower)| requests[upper].point.is_conj_of(requests[lower].point));
        pairs
    }

    fn limbs(&self) -> &limbs::Coefficients {
        self.limbs
            .get_or_init(|| limbs::Coefficients::new(self.poly))
    }

    fn try_doubles(
        &self,
        requests: &[Request],
        indices: &[usize],
        values: &mut [Option<Estimate>],
        control: &Control,
    ) -> Result<()> {
        if !requests.iter().any(|request| request.mild) {
            return Ok(());
        }
        let doubles = self
            .doubles
            .get_or_init(|| compensated::Coefficients::new(self.poly));
        let (indices, points): (Vec<_>, Vec<_>) = (indices.iter())
            .filter(|&&index| requests[index].mild)
            .filter_map(|&index| Some((index, doubles.admit(requests[index].point)?)))
            .unzip();
        let nanos = points.len() as u64 * self.poly.degree() as u64 / 2;
        let work = |chunk| doubles.evaluate(chunk, self.width);
        let found = control.map(points.chunks(64).collect(), nanos, work)?;
        for (chunk, found) in indices.chunks(64).zip(found) {
            store(found, chunk, values)?;
        }
        Ok(())
    }

    /// One group of points in limb lanes, or one by one in balls where that is quicker or the
    /// points are too long for lanes.
    fn many_limbs(
        &self,
        requests: &[Request],
        group: &[usize],
        control: &Control,
    ) -> Result<Vec<Estimate>> {
        let members = || group.iter().map(|&index| &requests[index]);
        let count = self
            .poly
            .coefficients()
            .iter()
            .filter(|c| !c.is_zero())
            .take(64)
            .count();
        let sparse = count < 64 && 24 * count * group.len() < self.poly.degree();
        if !sparse {
            let limbs = self.limbs();
            let points: Vec<_> = members().map(|request| request.point).collect();
            let tolerance = members()
                .map(|request| request.tolerance)
                .min()
                .unwrap_or(Magnitude::ONE);
            if let Some(values) = limbs.evaluate(&points, tolerance, self.width, control)? {
                return Ok(values.estimates());
            }
        }
        let one = |request: &Request| {
            let value = self
                .terms()
                .evaluate(request.point, request.tolerance, control)?;
            Ok(Estimate::rounded(value.centre.to_extended(), value.radius))
        };
        members().map(one).collect()
    }
}

/// Puts the values that were found at their indices.
fn store(found: Vec<Estimate>, indices: &[usize], values: &mut [Option<Estimate>]) -> Result<()> {
    if found.len() != indices.len() {
        return Err(Error::internal("values and points differ in number"));
    }
    for (&index, value) in indices.iter().zip(found) {
        values[index] = Some(value);
    }
    Ok(())
}

#[cfg(test)]
mod tests;
