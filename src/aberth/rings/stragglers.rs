//! The few roots that the circles missed, one by one: Laguerre's method on f over the factors that
//! are known. A step takes linear time.

use std::f64::consts::LN_2;

use num_complex::Complex64;

use super::{Problem, Seed};
use crate::aberth::starts::{self, Circle};
use crate::error::Result;
use crate::number::extended::Extended;

/// The most steps for one root.
const STEPS: usize = 35;
/// The roots in a piece of work.
const PIECE: usize = 1 << 14;
/// Roots up to 2^±NEAR in size are held as plain floats.
const NEAR: i64 = 200;

/// A point for each root that is not `known`, on the circles of the polygon that have too few.
pub fn starts(problem: &Problem, known: &[Extended]) -> Vec<Extended> {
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

/// A seed for each root that is not `known`, until one cannot be found in plain floats.
pub fn chase(problem: &Problem, known: &[Extended]) -> Result<Vec<Seed>> {
    let missing = problem.degree().saturating_sub(known.len());
    let Some(&(mut z)) = starts(problem, known).first() else {
        return Ok(Vec::new());
    };
    let is_near = |z: &&Extended| z.exponent().abs() < NEAR;
    let near: Vec<_> = known
        .iter()
        .filter(is_near)
        .map(|z| z.in_units(0))
        .collect();
    let mut others: Vec<_> = known.iter().filter(|z| !is_near(z)).copied().collect();
    let (mut seeds, mut left, mut steps) = (Vec::new(), missing, 0);
    while left > 0 && steps < STEPS {
        problem
            .control
            .report("finding the last roots", missing - left, missing);
        let local = examine(problem, z)?;
        let pulls = pulls(problem, z, &near, &others)?;
        let ([first, second], count) = ([0, 1].map(|k| local.sums[k] - pulls[k]), left as f64);
        let root = ((count - 1.0) * (count * second - first * first)).sqrt();
        let step = count
            / if (first * root.conj()).re < 0.0 {
                first - root
            } else {
                first + root
            };
        steps += 1;
        // A shorter step now and then breaks a cycle.
        let factor = 1.0 - step * if steps % 10 == 0 { 0.6 } else { 1.0 };
        let is_usable = factor.is_finite() && factor != Complex64::ZERO;
        z = z * Extended::new(
            if is_usable {
                factor
            } else {
                Complex64::new(0.5, 0.1)
            },
            0,
        );
        if step.l1_norm() * local.width < 1e-6 {
            let seed = Seed {
                loss: local.loss,
                ..Seed::at(problem, z)
            };
            let has_twin = problem.profile.is_real() && seed.angle.sin().abs() * local.width > 1e-6;
            others.extend([z].into_iter().chain(has_twin.then(|| z.conj())));
            seeds.push(seed);
            (left, steps) = (left.saturating_sub(1 + usize::from(has_twin)), 0);
            // Those that are missed are mostly neighbours.
            z = z * Extended::new(1.0 + Complex64::new(0.3, 0.5) / local.width, 0);
        }
    }
    Ok(seeds)
}

/// The sums of z/(z − ζ) and of its square over the roots ζ in the two lists.
fn pulls(
    problem: &Problem,
    z: Extended,
    near: &[Complex64],
    others: &[Extended],
) -> Result<[Complex64; 2]> {
    let add = |[a, b]: [Complex64; 2], pull: Complex64| [a + pull, b + pull * pull];
    let plain = z.in_units(z.exponent() - z.exponent().clamp(-2 * NEAR, 2 * NEAR));
    let of_piece = |piece: &[Complex64]| {
        Ok((piece.iter().map(|other| plain / (plain - other))).fold([Complex64::ZERO; 2], add))
    };
    let pieces = problem.control.map(
        near.chunks(PIECE).collect(),
        3 * near.len() as u64,
        of_piece,
    )?;
    let gaps = others
        .iter()
        .map(|other| z - *other)
        .filter(|gap| !gap.is_zero());
    let sums = gaps
        .map(|gap| (z / gap).in_units(0))
        .fold([Complex64::ZERO; 2], add);
    Ok(pieces
        .into_iter()
        .fold(sums, |[a, b], [c, d]| [a + c, b + d]))
}

/// What f shows at a point z.
struct Local {
    /// Those of [`pulls`] over all the roots.
    sums: [Complex64; 2],
    /// That of a seed there.
    loss: f32,
    /// The powers in the band that matters there.
    width: f64,
}

fn examine(problem: &Problem, z: Extended) -> Result<Local> {
    let log = z.above().log2() * LN_2;
    let band = problem.polygon.band([log; 2], 45.0);
    let places = problem.profile.places(&band);
    let terms = &problem.profile.terms()[places.clone()];
    let peak = problem.polygon.peak(log, band.start as f64);
    let (mut scale, mut last) = (Extended::from_polar(-peak / LN_2, 0.0), band.start);
    // The sums of the terms, and of those times their powers and the squares of those.
    let mut moments = [Complex64::ZERO; 3];
    problem.control.check()?;
    for (&(power, _), &coefficient) in terms.iter().zip(&problem.profile.values()[places]) {
        scale = scale
            * if power == last + 1 {
                z
            } else {
                z.pow(power - last)
            };
        last = power;
        let (term, x) = (
            (coefficient * scale).in_units(0),
            (power - band.start) as f64,
        );
        moments = [
            moments[0] + term,
            moments[1] + term * x,
            moments[2] + term * (x * x),
        ];
    }
    let value = if moments[0].l1_norm() > 1e-50 {
        moments[0]
    } else {
        1e-50.into()
    };
    let (first, lowest) = (moments[1] / value, band.start as f64);
    Ok(Local {
        sums: [
            first + lowest,
            first * first + first - moments[2] / value + lowest,
        ],
        loss: -moments[1].norm().max(1e-100).ln() as f32,
        width: band.len() as f64,
    })
}
