//! Following rays from far away until they are among the roots.

use std::f64::consts::TAU;

use num_complex::Complex64;

use super::quotient::{Probe, Quotient, Sample};
use crate::error::Result;
use crate::number::magnitude::exp2;

/// The most steps on a ray.
const STEPS: usize = 80;
/// The error in log g that a step may leave. At 2π the ray may have changed places with its neighbour.
const TOLERANCE: f64 = 3.0;

/// How far a ray has come.
pub struct End {
    /// Its place among all the rays, by their angles far away.
    pub number: usize,
    pub at: Sample,
}

struct Ray {
    end: End,
    /// How g/g′ changes with z. Seen from afar, m roots give 1/m.
    bend: Complex64,
    /// How far the angle of g has strayed.
    drift: f64,
    /// How far log|g| is to fall in the next step.
    step: f64,
    /// The most that the step may grow by after that.
    growth: f64,
}

/// The ends of the rays with these numbers, in no order, unless one cannot be begun. Each is followed
/// until it is about as near to the roots as `stride` of them are to each other.
pub fn follow(quotient: &Quotient, numbers: &[usize], stride: usize) -> Result<Option<Vec<End>>> {
    let count = quotient.degree() as f64;
    // From here on, the angle of g is within ¼ of that of a power of z.
    let far = 4.0 * count * quotient.radius();
    let start = |&number: &usize| Probe {
        z: Complex64::from_polar(far, TAU * (number as f64 + 0.5) / count),
        level: count * far.ln(),
        reach: far / count,
    };
    let begin = |(&number, at): (&usize, Option<Sample>)| {
        Some(Ray {
            end: End { number, at: at? },
            bend: (1.0 / count).into(),
            drift: 0.0,
            step: count * (0.25 * count).ln(),
            growth: 2.0,
        })
    };
    let first = quotient.samples(&Vec::from_iter(numbers.iter().map(start)))?;
    let Some(mut rays) = numbers
        .iter()
        .zip(first)
        .map(begin)
        .collect::<Option<Vec<_>>>()
    else {
        return Ok(None);
    };
    let mut ended = Vec::with_capacity(rays.len());
    for _ in 0..STEPS {
        (quotient.control).report("closing in on the roots", ended.len(), numbers.len());
        let probes: Vec<_> = rays.iter().map(Ray::probe).collect();
        let mut samples = quotient.samples(&probes)?.into_iter();
        let has_ended = |ray: &mut Ray| {
            ray.advance(samples.next().flatten());
            let Sample { z, newton, .. } = ray.end.at;
            // A tight cluster is left to its own frame.
            ray.step <= 0.4 * stride as f64 || newton.norm() <= exp2(-32) * z.norm()
        };
        ended.extend(rays.extract_if(.., has_ended));
    }
    Ok(Some(
        ended.into_iter().chain(rays).map(|ray| ray.end).collect(),
    ))
}

impl Ray {
    /// The change in log g that the next step aims at.
    fn aim(&self) -> Complex64 {
        -Complex64::new(self.step, self.drift)
    }

    /// Where that is if g/g′ is linear in z, as it is for a multiple root.
    fn probe(&self) -> Probe {
        let (at, turn) = (self.end.at, self.bend * self.aim());
        let mean = match turn.norm() < 1e-6 {
            true => Complex64::ONE,
            false => (turn.exp() - 1.0) / turn,
        };
        Probe {
            z: at.z + at.newton * self.aim() * mean,
            level: at.log.re - self.step,
            reach: at.newton.norm() * turn.re.exp(),
        }
    }

    /// Takes the step if g is there as expected, and chooses the next.
    fn advance(&mut self, next: Option<Sample>) {
        let at = self.end.at;
        let judged = next.and_then(|next| {
            let (run, ratio) = (next.z - at.z, next.newton / at.newton);
            let mean = match (ratio - 1.0).norm() < 1e-6 {
                true => Complex64::ONE,
                false => ratio.ln() / (ratio - 1.0),
            };
            // The change in log g if g/g′ is linear between the two, and as far as the values show it.
            let (change, seen) = (run / at.newton * mean, next.log - at.log);
            let turn = seen.im + TAU * ((change.im - seen.im) / TAU).round();
            // The values cannot show an error in the angle, but a step that misses its aim has one.
            let miss = (change - self.aim()).norm();
            let error = (change.re - seen.re)
                .abs()
                .max(miss * (miss / self.step).max(0.1));
            (error < TOLERANCE && miss < 0.5 * self.step).then_some((next, turn, error))
        });
        let Some((next, turn, error)) = judged else {
            // A ray does not see a curve of roots until it has stepped over it. So it slows down.
            (self.step, self.growth) = (self.step * 0.4, 0.7);
            return;
        };
        self.bend = (next.newton - at.newton) / (next.z - at.z);
        (self.end.at, self.drift) = (next, self.drift + turn);
        self.step *= (0.5 * TOLERANCE / error).cbrt().min(self.growth);
        self.step = self.step.min(1.0 / self.bend.norm());
        self.growth = (2.0 * self.growth).min(2.0);
    }
}
