//! Points for all the roots, on the curve through the ends of some rays.
//!
//! At first each piece of the curve gets as many as there are rays between its ends. But some rays pass
//! between the roots there, and end elsewhere. So the shares are then changed until the points give
//! about the |g| that was found at the ends.

use num_complex::Complex64;

use super::quotient::{Quotient, on_grid};
use super::ray::End;
use crate::number::magnitude::exp2;

/// The steps of the fit. The first ones find the slow changes along the curve, which matter most.
const STEPS: usize = 30;
/// What doubling the share of a piece must gain, in squared misses of log|g|.
const STIFFNESS: f64 = 1000.0;
/// With more ends than this, the table for the fit would take too much memory.
const MOST_FITTED: usize = 3000;

/// A point for each root of g. `None` if they miss it by much, as where the roots fill an area.
pub fn points(quotient: &Quotient, ends: &[End]) -> Option<Vec<Complex64>> {
    let (degree, is_real) = (quotient.degree(), quotient.is_real());
    let (last, count) = ends.last().map(|end| (end.at.z, end.number + 1))?;
    let pieces: Vec<_> = ends
        .array_windows()
        .map(|[a, b]| [a.at.z, b.at.z])
        .collect();
    let between =
        |[a, b]: &[End; 2]| (b.number - a.number) as f64 * count as f64 / (count - 1) as f64;
    let mut shares: Vec<f64> = ends.array_windows().map(between).collect();
    // A real polynomial of odd degree has a ray along the axis.
    let odd = (is_real && degree % 2 == 1).then(|| Complex64::from(last.re * (1.0 + exp2(-12))));

    if ends.len() <= MOST_FITTED {
        let potential = |z: Complex64, piece| match is_real {
            true => mean_log(z, piece) + mean_log(z.conj(), piece),
            false => mean_log(z, piece),
        };
        let row =
            |end: &End| Vec::from_iter(pieces.iter().map(|&piece| potential(end.at.z, piece)));
        let table: Vec<_> = ends.iter().map(row).collect();
        let level = |end: &End| end.at.log.re - odd.map_or(0.0, |x| (end.at.z - x).norm().ln());
        let misses = |shares: &[f64]| {
            let each = ends.iter().zip(&table);
            Vec::from_iter(each.map(|(end, row)| level(end) - dot(row, shares)))
        };
        let first = misses(&shares);
        let close = first.iter().filter(|miss| miss.abs() < degree as f64 / 4.0);
        (2 * close.count() > ends.len()).then_some(())?;
        let changes = fit(&table, &shares, first.clone());
        // No share may be negative, which can spoil the fit.
        let changed = |part: f64| {
            let each = shares.iter().zip(&changes);
            let raw = Vec::from_iter(each.map(|(share, change)| (share + part * change).max(0.0)));
            let scale = count as f64 / raw.iter().sum::<f64>();
            let new = Vec::from_iter(raw.iter().map(|share| share * scale));
            let misses = misses(&new);
            (dot(&misses, &misses), new)
        };
        let best = [0.0, 0.5, 1.0]
            .map(changed)
            .into_iter()
            .min_by(|a, b| a.0.total_cmp(&b.0));
        shares = best?.1;
    }

    let mut points = spread(&pieces, &shares, count)?;
    if is_real {
        points.extend_from_within(..);
        points[..count].iter_mut().for_each(|z| *z = z.conj());
    }
    points.extend(odd);
    Some(points)
}

/// The mean of log|z − ζ| over the points ζ of a piece.
fn mean_log(z: Complex64, piece: [Complex64; 2]) -> f64 {
    let [mut near, mut far] = piece.map(|end| z - end);
    if near.norm_sqr() > far.norm_sqr() {
        (near, far) = (far, near);
    }
    let ratio = near / far;
    let rest = match ratio {
        Complex64::ZERO => -1.0,
        _ if (ratio - 1.0).norm() < 1e-6 => 0.0,
        _ => (ratio * ratio.ln() / (ratio - 1.0)).re - 1.0,
    };
    far.norm().ln() + rest
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// Changes to the shares that add up to 0 and explain the misses. With x the relative changes, the squares
/// of the misses that are left plus [`STIFFNESS`]·|x|² are made least by conjugate gradients (Hestenes
/// and Stiefel, 1952).
fn fit(table: &[Vec<f64>], shares: &[f64], mut misses: Vec<f64>) -> Vec<f64> {
    let add = |sum: &mut [f64], factor: f64, more: &[f64]| {
        (sum.iter_mut().zip(more)).for_each(|(sum, more)| *sum += factor * more);
    };
    let of_shares = |x: &[f64]| Vec::from_iter(x.iter().zip(shares).map(|(x, share)| x * share));
    let zeros = || vec![0.0; shares.len()];
    let (mut x, mut direction, mut last) = (zeros(), zeros(), 1.0);
    for _ in 0..STEPS {
        let mut pulls = zeros();
        (table.iter().zip(&misses)).for_each(|(row, &miss)| add(&mut pulls, miss, row));
        let mut descent = of_shares(&pulls);
        add(&mut descent, -STIFFNESS, &x);
        let surplus = dot(&descent, shares) / dot(shares, shares);
        add(&mut descent, -surplus, shares);
        let steepness = dot(&descent, &descent);
        add(&mut descent, steepness / last, &direction);
        (direction, last) = (descent, steepness);
        let moved = of_shares(&direction);
        let change: Vec<_> = table.iter().map(|row| dot(row, &moved)).collect();
        let step = steepness / (dot(&change, &change) + STIFFNESS * dot(&direction, &direction));
        if !step.is_finite() {
            break;
        }
        add(&mut x, step, &direction);
        add(&mut misses, -step, &change);
    }
    of_shares(&x)
}

/// So many points on the pieces, in proportion to their shares.
fn spread(pieces: &[[Complex64; 2]], shares: &[f64], count: usize) -> Option<Vec<Complex64>> {
    let scale = count as f64 / shares.iter().sum::<f64>();
    let (mut points, mut before) = (Vec::with_capacity(count), 0.0);
    for (&[a, b], share) in pieces.iter().zip(shares.iter().map(|share| share * scale)) {
        let (step, upto) = (
            (b - a) / share,
            ((before + share).round() as usize).min(count),
        );
        let place = |k: usize| on_grid(a + step * (k as f64 + 0.5 - before), step.norm() / 64.0);
        points.extend((points.len()..upto).map(place));
        before += share;
    }
    (points.len() == count && points.iter().all(|z| z.is_finite())).then_some(points)
}
