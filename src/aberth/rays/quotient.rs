//! The polynomial g whose rays are followed: f without the roots that other nodes stand for, in the
//! coordinate of a frame.

use std::f64::consts::LN_2;

use num_complex::Complex64;

use crate::certify::evaluate::{Estimate, Evaluator, Request, groups};
use crate::certify::weierstrass::Frame;
use crate::control::Control;
use crate::error::Result;
use crate::number::ball::Ball;
use crate::number::extended::Extended;
use crate::number::magnitude::{Magnitude, exp2};
use crate::number::point::Point;

pub struct Quotient<'a> {
    evaluator: &'a Evaluator<'a>,
    frame: &'a Frame,
    /// The nodes that stand for the roots of g, and the rest.
    members: Vec<Complex64>,
    others: Vec<Complex64>,
    pub control: &'a Control,
}

/// A point, and what is expected there. That sets the precision.
#[derive(Clone, Copy)]
pub struct Probe {
    pub z: Complex64,
    /// About log|g| and |g/g′|.
    pub level: f64,
    pub reach: f64,
}

/// g at a point.
#[derive(Clone, Copy)]
pub struct Sample {
    pub z: Complex64,
    /// A logarithm of g, which is taken to be monic.
    pub log: Complex64,
    /// g/g′, which is how z changes with log g.
    pub newton: Complex64,
}

/// A probe that is ready to be evaluated.
struct Place {
    probe: Probe,
    point: Point,
    /// f/g, and its logarithmic derivative.
    divisor: Extended,
    pull: Complex64,
}

impl<'a> Quotient<'a> {
    pub fn new(
        evaluator: &'a Evaluator,
        frame: &'a Frame,
        offsets: &[Extended],
        control: &'a Control,
    ) -> Self {
        // A node that is far beyond the frame only has to stay far.
        let plain = |z: &Extended| z.in_units(frame.unit.max(z.exponent() - 100));
        let mut is_member = vec![false; offsets.len()];
        frame.members.iter().for_each(|&k| is_member[k] = true);
        let others = offsets.iter().zip(is_member).filter(|(_, is)| !is);
        Self {
            evaluator,
            frame,
            members: frame.members.iter().map(|&k| plain(&offsets[k])).collect(),
            others: others.map(|(z, _)| plain(z)).collect(),
            control,
        }
    }

    pub fn degree(&self) -> usize {
        self.members.len()
    }

    pub fn is_real(&self) -> bool {
        self.frame.centre.is_none() && self.evaluator.poly().is_real()
    }

    /// About the greatest modulus of a root.
    pub fn radius(&self) -> f64 {
        self.members.iter().fold(0.0, |most, z| z.norm().max(most))
    }

    /// The point with this finite coordinate.
    pub fn point(&self, z: Complex64) -> Point {
        let offset = Extended::new(z, self.frame.unit);
        let offset = Point::near(offset, offset.exponent() - 52).shortened();
        match &self.frame.centre {
            Some(centre) => centre.clone() + offset,
            None => offset,
        }
    }

    /// Whether f is so many bits below its terms, somewhere among the members. Within a cluster, it is
    /// held against what it would be if they were the roots.
    pub fn falls_by(&self, bits: i64) -> Result<bool> {
        let count = self.degree();
        let mean = self.members.iter().sum::<Complex64>() / count as f64;
        let mut sorted = self.members.clone();
        sorted.sort_unstable_by(|a, b| a.norm_sqr().total_cmp(&b.norm_sqr()));
        let outer = [4, 6, 7]
            .into_iter()
            .map(|eighths| sorted[eighths * count / 8]);
        let within = outer.flat_map(|z| [0.5 * (z + mean), z.norm().into(), (-z.norm()).into()]);
        let sized = |z: Complex64| {
            let point = Some(self.point(z)).filter(|point| !point.is_zero())?;
            let size = match self.frame.centre {
                None => self.evaluator.terms().largest(&point),
                Some(_) => (self.divisor(z).0 * product(z, &self.members).0).above(),
            };
            (!size.is_zero()).then_some((point, size.scaled(-bits)))
        };
        let points: Vec<_> = within.chain([mean]).filter_map(sized).collect();
        let requests = points.iter().map(|&(ref point, tolerance)| Request {
            point,
            tolerance,
            mild: false,
        });
        let values = (self.evaluator).values(&mut Vec::from_iter(requests), self.control)?;
        let is_lost =
            |(value, (_, least)): (&Estimate, &(Point, Magnitude))| value.near.above() < *least;
        Ok(values.iter().zip(&points).any(is_lost))
    }

    /// g near each probe. `None` where it or its slope vanishes, or is out of range.
    pub fn samples(&self, probes: &[Probe]) -> Result<Vec<Option<Sample>>> {
        let places = probes.iter().map(|&probe| self.place(probe)).enumerate();
        let places: Vec<_> = places.filter_map(|(k, place)| Some((k, place?))).collect();
        let (degree, lanes) = (
            self.evaluator.poly().degree(),
            self.evaluator.width().lanes(),
        );
        let groups = groups(
            places.iter().map(|(_, place)| &place.point).enumerate(),
            degree,
            lanes,
        );
        let work =
            |group: &Vec<usize>| self.in_lanes(group.iter().map(|&k| &places[k].1).collect());
        let nanos = 200 * (groups.len() * degree) as u64;
        let found = self.control.map(groups.iter().collect(), nanos, work)?;
        let mut samples = vec![None; probes.len()];
        for (&k, sample) in groups.iter().flatten().zip(found.into_iter().flatten()) {
            samples[places[k].0] = sample;
        }
        Ok(samples)
    }

    fn place(&self, probe: Probe) -> Option<Place> {
        let is_in_range = |size: f64| exp2(-200) < size && size < exp2(200);
        (is_in_range(probe.z.norm()) && is_in_range(probe.reach) && probe.level.is_finite())
            .then_some(())?;
        // Over this grid, log g hardly changes.
        let z = on_grid(probe.z, probe.reach.min(probe.z.norm()) / 16.0);
        let (divisor, pull) = self.divisor(z);
        (!divisor.is_zero()).then(|| Place {
            probe: Probe { z, ..probe },
            point: self.point(z),
            divisor,
            pull,
        })
    }

    fn in_lanes(&self, places: Vec<&Place>) -> Result<Vec<Option<Sample>>> {
        let (evaluator, unit) = (self.evaluator, self.frame.unit);
        let of_value =
            |at: &&Place| at.divisor.above() * Magnitude::from_log2(at.probe.level / LN_2 - 20.0);
        let of_slope = |at: &&Place| of_value(at) / Magnitude::new(at.probe.reach, unit);
        let tolerances = [
            places.iter().map(of_value).min(),
            places.iter().map(of_slope).min(),
        ];
        let tolerances = tolerances.map(|least| least.unwrap_or(Magnitude::ONE));
        let points: Vec<_> = places.iter().map(|at| &at.point).collect();
        let alone = |z: &&Point| evaluator.value_and_slope(z, tolerances, self.control);
        let balls = match evaluator.values_and_slopes(&points, tolerances, self.control)? {
            Some(balls) => balls,
            None => points.iter().map(alone).collect::<Result<_>>()?,
        };
        let sample = |(at, balls): (&&Place, [Ball; 2])| {
            let [value, slope] = balls.map(|ball| ball.centre.to_extended());
            let rate = (!value.is_zero()).then(|| (slope / value).scaled(unit))?;
            let newton = (rate.exponent() < 400).then(|| (rate.in_units(0) - at.pull).inv())?;
            newton.is_finite().then(|| Sample {
                z: at.probe.z,
                log: log(value / at.divisor),
                newton,
            })
        };
        Ok(places.iter().zip(balls).map(sample).collect())
    }

    /// f/g, and its logarithmic derivative.
    fn divisor(&self, z: Complex64) -> (Extended, Complex64) {
        let (f, (product, pull)) = (self.evaluator.poly(), product(z, &self.others));
        let leading = Extended::from(f.leading()).scaled(self.frame.unit * f.degree() as i64);
        (leading * product, pull)
    }
}

/// ∏ (z − b) over the nodes, and its logarithmic derivative.
fn product(z: Complex64, nodes: &[Complex64]) -> (Extended, Complex64) {
    let (mut product, mut pull) = (Extended::ONE, Complex64::ZERO);
    for run in nodes.chunks(4) {
        let (mut value, mut slope) = (Complex64::ONE, Complex64::ZERO);
        for node in run {
            (value, slope) = (value * (z - node), slope * (z - node) + value);
        }
        (product, pull) = (product * Extended::new(value, 0), pull + slope / value);
    }
    (product, pull)
}

/// A point within about `distance` of `z` that has few bits, as those are the quicker to evaluate at.
pub fn on_grid(z: Complex64, distance: f64) -> Complex64 {
    let grid = exp2(distance.log2().max(-500.0) as i64);
    Complex64::new((z.re / grid).round(), (z.im / grid).round()) * grid
}

/// The natural logarithm, of a number that is not zero.
fn log(z: Extended) -> Complex64 {
    z.in_units(z.exponent()).ln() + z.exponent() as f64 * LN_2
}
