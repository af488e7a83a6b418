//! The few roots that the circles missed, by the Aberth iteration with all the others held still.
//! A step takes linear time.

use std::f64::consts::LN_2;

use num_complex::Complex64;

use super::{Problem, Seed};
use crate::aberth::starts::{self, Circle};
use crate::error::Result;
use crate::number::wide::Wide;

const SWEEPS: usize = 60;
/// Roots up to 2^±NEAR in size are held as plain floats.
const NEAR: i64 = 200;

/// A point for each root that is not `known`, on the circles of the polygon that have too few.
pub fn starts(problem: &Problem, known: &[Wide]) -> Vec<Wide> {
    let mut circles: Vec<Circle> = problem.polygon.circles().collect();
    let borders: Vec<_> = circles
        .array_windows()
        .map(|[a, b]| (a.log + b.log) / 2.0)
        .collect();
    let mut found = vec![0; circles.len()];
    for z in known {
        let log = z.above().log2();
        found[borders.partition_point(|&border| border < log)] += 1;
    }
    // A circle's roots may be found nearer to its neighbour's, so counts are summed from the inside.
    let missing = problem.degree().saturating_sub(known.len());
    let (mut short, mut placed) = (0, 0);
    for (circle, found) in circles.iter_mut().zip(found) {
        short += circle.count as i64 - found;
        circle.count = (short.max(0) as usize).clamp(placed, missing) - placed;
        placed += circle.count;
    }
    circles.retain(|circle| circle.count > 0);
    starts::points(&circles).collect()
}

/// Moves the points towards the roots that are not `known`, and gives a seed for each that arrives.
pub fn chase(problem: &Problem, known: &[Wide], points: &mut [Wide]) -> Result<Vec<Seed>> {
    let is_near = |z: &Wide| z.exponent().abs() < NEAR;
    let near: Vec<_> = known
        .iter()
        .filter(|z| is_near(z))
        .map(|z| z.in_units(0))
        .collect();
    let far: Vec<_> = known.iter().copied().filter(|z| !is_near(z)).collect();
    let (mut moving, mut seeds): (Vec<_>, _) = ((0..points.len()).collect(), Vec::new());
    for _ in 0..SWEEPS {
        (problem.control).report("finding the last roots", seeds.len(), points.len());
        let step = |index: usize| {
            let z = points[index];
            // Each sum is of z/(z − ζ).
            let others = points[..index]
                .iter()
                .chain(&points[index + 1..])
                .chain(&far);
            let pull = |other: &Wide| {
                Some(z - *other)
                    .filter(|d| !d.is_zero())
                    .map(|d| (z / d).in_units(0))
            };
            let mut sum: Complex64 = others.filter_map(pull).sum();
            let unit = z.exponent() - z.exponent().clamp(-2 * NEAR, 2 * NEAR);
            let plain = z.in_units(unit);
            sum += plain
                * near
                    .iter()
                    .map(|other| (plain - other).inv())
                    .sum::<Complex64>();
            let (ratio, loss, width) = examine(problem, z);
            let step = ratio.map_or(Complex64::ZERO, |ratio| (ratio - sum).inv());
            Ok((index, step, loss, width))
        };
        let nanos = 5 * (moving.len() * problem.degree()) as u64;
        for (index, step, loss, width) in
            problem
                .control
                .map(std::mem::take(&mut moving), nanos, step)?
        {
            let factor = 1.0 - step;
            let is_usable = factor.is_finite() && factor != Complex64::ZERO;
            let factor = if is_usable {
                factor
            } else {
                Complex64::new(1.0, 0.01) / 1.01
            };
            points[index] = points[index] * Wide::new(factor, 0);
            match step.l1_norm() * width < 1e-5 {
                true => seeds.push(Seed {
                    loss,
                    ..Seed::at(problem, points[index])
                }),
                false => moving.push(index),
            }
        }
        if moving.is_empty() {
            break;
        }
    }
    Ok(seeds)
}

/// z·f′/f unless f is zero, the `loss` of a seed at z, and the width of the band that matters there.
fn examine(problem: &Problem, z: Wide) -> (Option<Complex64>, f32, f64) {
    let log = z.above().log2() * LN_2;
    let band = problem.polygon.band([log; 2], 45.0);
    let places = problem.profile.places(&band);
    let terms = problem.profile.terms()[places.clone()]
        .iter()
        .zip(&problem.profile.values()[places]);
    let peak = problem.polygon.peak(log, band.start as f64);
    let (mut scale, mut last) = (Wide::from_polar(-peak / LN_2, 0.0), band.start);
    let (mut value, mut slope) = (Complex64::ZERO, Complex64::ZERO);
    for (&(power, _), &coefficient) in terms {
        scale = scale
            * if power == last + 1 {
                z
            } else {
                z.pow(power - last)
            };
        last = power;
        let term = (coefficient * scale).in_units(0);
        value += term;
        slope += term * (power - band.start) as f64;
    }
    let ratio = (value.l1_norm() > 1e-100).then(|| slope / value + band.start as f64);
    (
        ratio,
        -slope.norm().max(1e-100).ln() as f32,
        band.len() as f64,
    )
}
