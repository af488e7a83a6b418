//! Leaps over the rounds that badly conditioned roots would take.
//!
//! Lost nodes lie on curves about their roots, and a round moves those in by only 45 bits of |f|. But a
//! *ray*, on which f keeps its angle while |f| falls, leads from far away to a root (Smale, 1981), and
//! can be followed in steps of hundreds of bits. The n rays of one angle end in the n roots, and
//! neighbours mostly end in neighbours. So a few are followed, and the nodes go between their ends.

use std::f64::consts::{LN_2, TAU};

use num_complex::Complex64;

use super::Move;
use crate::certify::evaluate::{Estimate, Evaluator, Request, groups};
use crate::certify::weierstrass::{Correction, Frame};
use crate::control::Control;
use crate::error::Result;
use crate::number::ball::Ball;
use crate::number::point::Point;
use crate::number::size::{Size, exp2};
use crate::number::wide::Wide;

/// Fewer lost nodes than this are quicker in rounds.
pub const FEWEST: usize = 100;
/// Rounds are the quicker unless they would have this many bits to go.
const DEPTH: i64 = 350;
/// The most steps on a ray.
const STEPS: usize = 80;
/// The error in log g that a step may leave. At 2π the ray may have changed places with its neighbour.
const TOLERANCE: f64 = 3.0;

/// New places for all the members of `frame`, or none if the rays do not show where their roots are.
/// `None` if the rays were not followed, as the roots are only a few rounds away.
/// `offsets` are all nodes less the frame's centre, and the other nodes count as roots.
pub fn leap(
    evaluator: &Evaluator,
    frame: &Frame,
    offsets: &[Wide],
    corrections: &[Option<Correction>],
    control: &Control,
) -> Result<Option<Vec<Move>>> {
    // A node that is far beyond the frame only has to stay far.
    let plain = |z: &Wide| z.in_units(frame.unit.max(z.exponent() - 100));
    let mut is_member = vec![false; offsets.len()];
    frame.members.iter().for_each(|&k| is_member[k] = true);
    let others = offsets.iter().zip(is_member).filter(|(_, is)| !is);
    let members: Vec<_> = frame.members.iter().map(|&k| plain(&offsets[k])).collect();
    let quotient = Quotient {
        evaluator,
        frame,
        others: others.map(|(z, _)| plain(z)).collect(),
        members: &members,
        control,
    };
    // A round also takes only 45 bits off a correction that is far too long.
    let is_astray =
        |&k: &usize| corrections[k].is_some_and(|c| c.w.near.above() > c.gap.scaled(DEPTH));
    let astray = frame.members.iter().filter(|k| is_astray(k)).count();
    if 4 * astray < members.len() && !quotient.is_deep()? {
        return Ok(None);
    }
    let ends = quotient.ends()?.unwrap_or_default();
    let send = |(&index, z): (&usize, Complex64)| Move {
        index,
        to: Some(quotient.point(z)),
        settled: false,
    };
    Ok(Some(frame.members.iter().zip(ends).map(send).collect()))
}

/// g, which is f without the roots that the other nodes stand for, in the coordinate of a frame.
struct Quotient<'a> {
    evaluator: &'a Evaluator<'a>,
    frame: &'a Frame,
    others: Vec<Complex64>,
    members: &'a [Complex64],
    control: &'a Control,
}

/// g at a point.
#[derive(Clone, Copy)]
struct Sample {
    z: Complex64,
    value: Wide,
    /// g/g′, which is how z changes with log g.
    newton: Complex64,
}

/// A point, and about the sizes of g and of g/g′ there.
type Probe = (Complex64, Size, f64);

struct Ray {
    /// Its place among all the rays, by their angles far away.
    number: usize,
    at: Sample,
    /// How g/g′ changes with z. Seen from afar, m roots give 1/m.
    bend: Complex64,
    /// How far the angle of g has strayed.
    drift: f64,
    /// How far log|g| is to fall in the next step.
    step: f64,
    /// The most that it may grow by after that.
    growth: f64,
}

impl Quotient<'_> {
    fn is_real(&self) -> bool {
        self.frame.centre.is_none() && self.evaluator.poly().is_real()
    }

    /// How many rays each one that is followed stands for.
    fn stride(&self) -> usize {
        self.members.len().isqrt().min(32)
    }

    fn point(&self, z: Complex64) -> Point {
        let offset = Wide::new(z, self.frame.unit);
        let offset = Point::near(offset, offset.exponent() - 52).shortened();
        match &self.frame.centre {
            Some(centre) => centre.clone() + offset,
            None => offset,
        }
    }

    /// About what |g| would be at `z` with these roots, but for any that is `z`.
    fn size_with_roots(&self, roots: &[Complex64], z: Complex64) -> Size {
        let f = self.evaluator.poly();
        let factors = roots.iter().filter(|&&root| root != z);
        let product = factors.fold(Wide::from(f.leading()), |all, root| {
            all * Wide::new(z - root, 0)
        });
        product.above().scaled(self.frame.unit * f.degree() as i64)
    }

    /// `None` where g or its slope vanishes, or is out of range.
    fn sample(&self, probes: &[Probe]) -> Result<Vec<Option<Sample>>> {
        // Short points are the quicker, and log g hardly changes over such a grid.
        let on_grid = |&(z, size, newton): &Probe| {
            let grid = exp2(newton.min(z.norm()).log2().max(-500.0) as i64 - 4);
            let nearest = Complex64::new((z.re / grid).round(), (z.im / grid).round());
            (nearest * grid, size, newton)
        };
        let probes: Vec<_> = probes.iter().map(on_grid).collect();
        let points: Vec<_> = probes.iter().map(|probe| self.point(probe.0)).collect();
        let degree = self.evaluator.poly().degree();
        let lanes = self.evaluator.width().lanes();
        let groups = groups(points.iter().enumerate(), degree, lanes);
        let work = |group: &Vec<usize>| {
            let divisors: Vec<_> = group.iter().map(|&k| self.divisor(probes[k].0)).collect();
            let mut tolerances = [Size::power_of_two(i64::MAX >> 8); 2];
            for (&k, (divisor, _)) in group.iter().zip(&divisors) {
                let (_, size, newton) = probes[k];
                let value = (size * divisor.above()).scaled(-20);
                let slope = value / Size::new(newton.max(exp2(-500)), self.frame.unit);
                tolerances = [tolerances[0].min(value), tolerances[1].min(slope)];
            }
            let points: Vec<_> = group.iter().map(|&k| &points[k]).collect();
            let alone = |z: &&Point| self.evaluator.value_and_slope(z, tolerances, self.control);
            let balls =
                match (self.evaluator).values_and_slopes(&points, tolerances, self.control)? {
                    Some(balls) => balls,
                    None => points.iter().map(alone).collect::<Result<_>>()?,
                };
            let sample =
                |((&k, (divisor, pull)), balls): ((&usize, (Wide, Complex64)), [Ball; 2])| {
                    let [value, slope] = balls.map(|ball| ball.centre.to_wide());
                    (!value.is_zero() && !divisor.is_zero()).then_some(())?;
                    let rate = (slope / value).scaled(self.frame.unit);
                    (rate.exponent() < 400).then_some(())?;
                    let newton = (rate.in_units(0) - pull).inv();
                    newton.is_finite().then(|| Sample {
                        z: probes[k].0,
                        value: value / divisor,
                        newton,
                    })
                };
            Ok(Vec::from_iter(
                group.iter().zip(divisors).zip(balls).map(sample),
            ))
        };
        let nanos = 200 * (groups.len() * degree) as u64;
        let found = self.control.map(groups.iter().collect(), nanos, work)?;
        let mut samples = vec![None; probes.len()];
        for (&k, sample) in groups.iter().flatten().zip(found.into_iter().flatten()) {
            samples[k] = sample;
        }
        Ok(samples)
    }

    /// ∏ (z − b) over the other nodes, and its logarithmic derivative.
    fn divisor(&self, z: Complex64) -> (Wide, Complex64) {
        let (mut product, mut pull) = (Wide::ONE, Complex64::ZERO);
        for run in self.others.chunks(4) {
            let (mut value, mut slope) = (Complex64::ONE, Complex64::ZERO);
            for other in run {
                (value, slope) = (value * (z - other), slope * (z - other) + value);
            }
            (product, pull) = (product * Wide::new(value, 0), pull + slope / value);
        }
        (product, pull)
    }

    /// Whether f is [`DEPTH`] bits below its terms, somewhere among the members. Within a cluster, it is
    /// held against what it would be if they were the roots.
    fn is_deep(&self) -> Result<bool> {
        let count = self.members.len();
        let mean = self.members.iter().sum::<Complex64>() / count as f64;
        let mut sorted = self.members.to_vec();
        sorted.sort_unstable_by(|a, b| a.norm_sqr().total_cmp(&b.norm_sqr()));
        let places = [4, 6, 7]
            .map(|eighths| sorted[eighths * count / 8])
            .into_iter();
        let places = places.flat_map(|z| [0.5 * (z + mean), z.norm().into(), (-z.norm()).into()]);
        let places: Vec<_> = places.chain([mean]).collect();
        let points: Vec<_> = places.iter().map(|&z| self.point(z)).collect();
        let request = |(point, &z)| {
            let size = match self.frame.centre {
                None => self.evaluator.terms().largest(point),
                Some(_) => self.size_with_roots(self.members, z) * self.divisor(z).0.above(),
            };
            Request {
                point,
                tolerance: size.scaled(-DEPTH),
                mild: false,
            }
        };
        let mut requests: Vec<_> = points.iter().zip(&places).map(request).collect();
        requests.retain(|request| !request.point.is_zero());
        let values = self.evaluator.values(&mut requests, self.control)?;
        let is_lost =
            |(value, request): (&Estimate, &Request)| value.near.above() < request.tolerance;
        Ok(values.iter().zip(&requests).any(is_lost))
    }

    /// A point for each member, near where its ray ends.
    fn ends(&self) -> Result<Option<Vec<Complex64>>> {
        let count = self.members.len();
        let last = if self.is_real() { count / 2 } else { count } - 1;
        let stride = self.stride();
        let mut numbers: Vec<_> = (0..last).step_by(stride).chain([last]).collect();
        let mut ends: Vec<(usize, Sample)> = Vec::new();
        // Each pass halves the gaps that it looks into, so there are few.
        while !numbers.is_empty() {
            let Some(rays) = self.follow(&numbers)? else {
                return Ok(None);
            };
            ends.extend(rays);
            ends.sort_unstable_by_key(|(number, _)| *number);
            // Between two groups of roots, more rays show how many each has.
            let halve = |[(j, a), (k, b)]: &[(usize, Sample); 2]| {
                let spacing = TAU * a.newton.norm().min(b.newton.norm());
                let is_gap = (a.z - b.z).norm() > 3.0 * spacing * (k - j) as f64;
                (is_gap && k - j > 4).then_some(j.midpoint(*k))
            };
            numbers = ends.array_windows().filter_map(halve).collect();
        }
        let mut points = Vec::with_capacity(count);
        for [(j, a), (k, b)] in ends.array_windows() {
            let between = |step: usize| a.z + (b.z - a.z) * (step as f64 / (k - j) as f64);
            points.extend((0..k - j).map(between));
        }
        points.extend(ends.last().map(|(_, end)| end.z));
        if self.is_real() {
            let middle = Complex64::from(points[last].re) * (1.0 + exp2(-12));
            points.extend_from_within(..);
            points[..=last].iter_mut().for_each(|z| *z = z.conj());
            points.resize(count, middle);
        }
        // Where roots fill an area, neighbouring rays end far apart, and the points miss g by much.
        let is_missed = |(_, end): &&(usize, Sample)| {
            let ratio = end.value.above() / self.size_with_roots(&points, end.z);
            ratio.exponent().abs() > count as i64 / 3
        };
        Ok((2 * ends.iter().filter(is_missed).count() < ends.len()).then_some(points))
    }

    /// The ends of the rays with these numbers.
    fn follow(&self, numbers: &[usize]) -> Result<Option<Vec<(usize, Sample)>>> {
        let count = self.members.len() as f64;
        // From here on, the angle of g is within ¼ of that of a power of z.
        let far = 4.0 * count * self.members.iter().fold(0.0, |r, z| z.norm().max(r));
        let start = |&k: &usize| Complex64::from_polar(far, TAU * (k as f64 + 0.5) / count);
        let (size, newton) = (self.size_with_roots(self.members, far.into()), far / count);
        let probes: Vec<_> = numbers.iter().map(|k| (start(k), size, newton)).collect();
        let begin = |(&number, at): (&usize, Option<Sample>)| {
            Some(Ray {
                number,
                at: at?,
                bend: (1.0 / count).into(),
                drift: 0.0,
                step: count * (0.25 * count).ln(),
                growth: 2.0,
            })
        };
        let rays: Option<Vec<_>> = numbers
            .iter()
            .zip(self.sample(&probes)?)
            .map(begin)
            .collect();
        let Some(mut rays) = rays else {
            return Ok(None);
        };
        let mut ends = Vec::with_capacity(rays.len());
        let least = 0.4 * self.stride() as f64;
        for done in 0..STEPS {
            self.control.report("closing in on the roots", done, STEPS);
            let probes: Vec<_> = rays.iter().map(Ray::probe).collect();
            let mut samples = self.sample(&probes)?.into_iter();
            ends.extend(rays.extract_if(.., |ray| !ray.advance(samples.next().flatten(), least)));
        }
        ends.extend(rays);
        Ok(Some(ends.iter().map(|ray| (ray.number, ray.at)).collect()))
    }
}

impl Ray {
    /// The change in log g that the next step aims at.
    fn aim(&self) -> Complex64 {
        -Complex64::new(self.step, self.drift)
    }

    /// Where that is if g/g′ is linear in z, as it is for a multiple root.
    fn probe(&self) -> Probe {
        let turn = self.bend * self.aim();
        let growth = match turn.norm() < 1e-6 {
            true => Complex64::ONE,
            false => (turn.exp() - 1.0) / turn,
        };
        (
            self.at.z + self.at.newton * self.aim() * growth,
            self.at.value.above() * Size::from_log2(-self.step / LN_2),
            self.at.newton.norm() * turn.re.exp(),
        )
    }

    /// Takes the step if g is there as expected, and chooses the next. False at the ray's end.
    fn advance(&mut self, next: Option<Sample>, least: f64) -> bool {
        let judged = next.and_then(|next| {
            let (run, ratio) = (next.z - self.at.z, next.newton / self.at.newton);
            let mean = match (ratio - 1.0).norm() < 1e-6 {
                true => Complex64::ONE,
                false => ratio.ln() / (ratio - 1.0),
            };
            // The change in log g by that model, and as far as the values show it.
            let (change, seen) = (run / self.at.newton * mean, log(next.value / self.at.value));
            let turn = seen.im + TAU * ((change.im - seen.im) / TAU).round();
            let miss = (change - self.aim()).norm();
            let error = (change.re - seen.re)
                .abs()
                .max(miss * miss / self.step)
                .max(miss * 0.1);
            (error < TOLERANCE && miss < 0.5 * self.step).then_some((next, turn, error))
        });
        match judged {
            Some((next, turn, error)) => {
                self.bend = (next.newton - self.at.newton) / (next.z - self.at.z);
                (self.at, self.drift) = (next, self.drift + turn);
                self.step *= (0.5 * TOLERANCE / error).cbrt().min(self.growth);
                self.step = self.step.min(1.0 / self.bend.norm());
                self.growth = (2.0 * self.growth).min(2.0);
            }
            None => (self.step, self.growth) = (self.step * 0.4, 0.7),
        }
        self.step > least && self.at.newton.norm() > exp2(-32) * self.at.z.norm()
    }
}

/// The natural logarithm, of a number that is not zero.
fn log(z: Wide) -> Complex64 {
    z.in_units(z.exponent()).ln() + z.exponent() as f64 * LN_2
}
