//! The way down into a cluster, and into the clusters within it.
//!
//! From outside, m close roots look like one of multiplicity m, whose place and multiplicity follow
//! from f, f′ and f″. A step there leaves the outer roots behind and finds the next cluster in view,
//! so a nest costs a few values for each of its scales. At the bottom, the Taylor coefficients up to
//! the m-th place the roots of all scales at once.

use super::monomial;
use crate::certify::evaluate::{Evaluator, Terms};
use crate::control::Control;
use crate::error::Result;
use crate::number::ball::Ball;
use crate::number::extended::Extended;
use crate::number::int::Int;
use crate::number::magnitude::Magnitude;
use crate::number::point::Point;

/// The bits that a step may gain, until it has shown that more are worth their cost.
const FIRST_GAIN: i64 = 48;
/// After a step that gained so many, short values first show whether another is worth its cost.
const LONG_GAIN: i64 = 1000;
/// A point that is so many bits nearer to a short number than chance would have it may be on its way there.
const COINCIDENCE: i64 = 12;
/// The bits of a value that are kept beyond those that a step may gain.
const SPARE: i64 = 24;

/// About `count` roots within about `radius` of `centre`.
pub struct Cluster {
    pub count: usize,
    pub centre: Point,
    pub radius: Magnitude,
    /// About the size of the m-th Taylor coefficient at the centre.
    pub leading: Magnitude,
}

/// A point on the way down.
struct Stage {
    centre: Point,
    /// f, f′ and f″.
    values: [Ball; 3],
    /// The bits of each that can be used.
    bits: i64,
}

/// What is expected of a stage: so many roots at this distance, and this size of f.
#[derive(Clone, Copy)]
struct Forecast {
    count: usize,
    distance: Magnitude,
    size: Magnitude,
}

impl Forecast {
    fn nearer(self, bits: i64) -> Self {
        Self {
            distance: self.distance.scaled(-bits),
            size: self.size.scaled(-bits * self.count as i64),
            ..self
        }
    }
}

impl Cluster {
    /// Points near the roots, or none if they are no closer together than was thought. `size` is
    /// about |f| at the centre.
    pub fn resolve(
        mut self,
        evaluator: &Evaluator,
        size: Magnitude,
        control: &Control,
    ) -> Result<Vec<Point>> {
        // Such a cluster is its own mirror image, and real points are the cheaper.
        if evaluator.poly().is_real() && self.centre.imaginary_part().top() < self.radius.exponent()
        {
            self.centre.im = Int::ZERO;
        }
        let distance = Magnitude::from_log2((size / self.leading).log2() / self.count as f64);
        let forecast = Forecast {
            count: self.count,
            distance,
            size,
        };
        let mut stage = Stage::at(
            self.centre.clone(),
            evaluator,
            forecast,
            FIRST_GAIN,
            control,
        )?;
        let mut tried_short = false;
        // Each scale takes a step or two, and each doubling of the bits between two scales one more.
        for _ in 0..64 + 4 * self.count {
            let Some((centre, next, gain)) = stage.step(self.count) else {
                break;
            };
            let bits = if gain < LONG_GAIN {
                (2 * gain).max(FIRST_GAIN)
            } else {
                FIRST_GAIN
            };
            let lower = Stage::at(centre, evaluator, next, bits, control)?;
            if lower.values[0].above() >= stage.values[0].above().scaled(-2) {
                break;
            }
            // Nests are often about a short number, which the first steps show. That spares all the rest.
            let reach = (&stage.centre - &lower.centre).top();
            let short = nearest(lower.centre.clone(), reach + COINCIDENCE);
            stage = lower;
            let off = &short - &stage.centre;
            if !tried_short && !off.is_zero() && off.top() <= reach {
                tried_short = true;
                let there = Stage::at(short, evaluator, next, FIRST_GAIN, control)?;
                if there.values[0].above() < stage.values[0].above() {
                    stage = there;
                    continue;
                }
            }
            if gain >= LONG_GAIN
                && stage
                    .step(self.count)
                    .is_some_and(|step| step.2 == FIRST_GAIN)
            {
                stage = Stage::at(stage.centre, evaluator, next, 2 * gain, control)?;
            }
        }
        let (centre, taylor) = self.taylor(stage, evaluator, control)?;
        // Other nodes may be so far from their roots that this is nothing like what was expected.
        if taylor[self.count].above() < self.leading.scaled(-40) {
            return Ok(Vec::new());
        }
        let local = monomial::approximate(&taylor, evaluator.width(), control)?;
        let is_within = |(z, _): &(Extended, bool)| z.above() < self.radius;
        let place = |&(z, _): &(Extended, bool)| {
            let unit = z.exponent() - 52;
            (centre.clone().floor(unit - 2) + Point::near(z, unit)).floor(unit)
        };
        let inside = local.iter().filter(|point| is_within(point)).count();
        Ok(match 2 * inside > self.count {
            true => local.iter().map(place).collect(),
            false => Vec::new(),
        })
    }

    /// The Taylor coefficients at the last stage up to the m-th, none of them zero.
    ///
    /// Each is needed to 50 bits below the Newton polygon, which is above the line from any earlier
    /// coefficient to the last. One that is lost in its error is replaced by that.
    fn taylor(
        &self,
        stage: Stage,
        evaluator: &Evaluator,
        control: &Control,
    ) -> Result<(Point, Vec<Extended>)> {
        let (m, top) = (self.count, self.leading.log2());
        let [value, slope, bend] = &stage.values;
        let constant = match value.is_zero() {
            // The centre is a root. Any point much nearer to it than the other roots are will do.
            true => {
                let mean = Magnitude::from_log2((slope.above().log2() - top) / (m - 1) as f64);
                let nearest = slope.above() / bend.above().max(slope.above() / mean);
                or_error(value, (slope.above() * nearest).scaled(-60))
            }
            false => or_error(value, value.radius),
        };
        let mut coefficients = vec![constant];
        let mut fall = (top - coefficients[0].above().log2()) / m as f64;
        let (mut derivative, mut factorial) = (None::<Terms>, Extended::ONE);
        for order in 1..=m {
            control.check()?;
            let next = derivative
                .as_ref()
                .unwrap_or(evaluator.terms())
                .derivative();
            factorial = factorial * Extended::from(order as f64);
            let error =
                Magnitude::from_log2(top - fall * (m - order) as f64 - 54.0) * factorial.above();
            let value = derivative
                .insert(next)
                .evaluate(&stage.centre, error, control)?;
            let coefficient = or_error(&value, error) / factorial;
            if order < m {
                fall = fall.min((top - coefficient.above().log2()) / (m - order) as f64);
            }
            coefficients.push(coefficient);
        }
        Ok((stage.centre, coefficients))
    }
}

/// The nearest multiple of 2^unit, with the shortest mantissas.
fn nearest(z: Point, unit: i64) -> Point {
    (z + Point::new(Int::ONE, Int::ONE, unit - 1))
        .floor(unit)
        .shortened()
}

/// The centre of `ball`, or `error` if that is the larger.
fn or_error(ball: &Ball, error: Magnitude) -> Extended {
    match ball.centre.to_extended() {
        value if value.above() > error => value,
        _ => Extended::ONE.scaled(error.exponent()),
    }
}

impl Stage {
    /// With values from which a step can gain `gain` bits.
    fn at(
        centre: Point,
        evaluator: &Evaluator,
        mut forecast: Forecast,
        gain: i64,
        control: &Control,
    ) -> Result<Self> {
        let bits = gain + SPARE;
        let tolerance = |forecast: Forecast, order: usize| {
            (0..order).fold(forecast.size.scaled(-bits), |size, _| {
                size / forecast.distance
            })
        };
        let value_by = |forecast| {
            evaluator
                .terms()
                .evaluate(&centre, tolerance(forecast, 0), control)
        };
        let mut value = value_by(forecast)?;
        // The point may be far nearer to the roots than it was meant to be, if it is a short number.
        for extra in (0..24).map(|doubling| 8 << doubling) {
            if value.radius.scaled(gain) <= value.above() {
                break;
            }
            forecast = forecast.nearer(extra);
            value = value_by(forecast)?;
        }
        let (slope, bend) = (evaluator.slope(), evaluator.bend());
        let values = [
            value,
            slope.evaluate(&centre, tolerance(forecast, 1), control)?,
            bend.evaluate(&centre, tolerance(forecast, 2), control)?,
        ];
        Ok(Self {
            centre,
            values,
            bits,
        })
    }

    /// The centre of the cluster that is in view, what to expect there, and the bits gained on it.
    /// `None` unless that cluster has from 2 to about `most` roots.
    ///
    /// With m roots at the distance δ, f′/f = m/δ + S, where S comes from the farther ones. So δ is
    /// about m·f/f′ (Newton) and about f·f′/(f′² − f·f″) (Schröder, 1870). The two err by ±Sδ²/m, which
    /// shows how good they are, and their mean is better than either.
    fn step(&self, most: usize) -> Option<(Point, Forecast, i64)> {
        let bits = self.bits;
        let [value, slope, bend] = self.values.clone().map(|ball| ball.round(bits));
        value.below()?;
        let newton = value.over(&slope, bits)?;
        let share = Ball::whole(1).add(-newton.mul(&bend.over(&slope, bits)?, bits), bits);
        let schroeder = newton.over(&share, bits)?;
        let seen = (Extended::ONE / share.centre.to_extended()).in_units(0);
        if !(seen.re > 1.5 && seen.re < 2.0 * most as f64 && seen.im.abs() < seen.re) {
            return None;
        }
        let count = (seen.re.round() as usize).min(most);
        let newton = newton.mul(&Ball::whole(count), bits);
        let distance = schroeder.above();
        let doubt = (newton.reach_from(&schroeder.centre) / distance).exponent();
        let gain = (-2 * doubt + 8).clamp(12, bits - SPARE);
        let step = match (seen - count as f64).norm() < 0.25 {
            true => newton.add(schroeder, bits).scaled(-1),
            false => schroeder,
        };
        let forecast = Forecast {
            count,
            distance,
            size: value.above(),
        };
        let centre = nearest(&self.centre - &step.centre, distance.exponent() - gain);
        Some((centre, forecast.nearer(gain + 2), gain))
    }
}
