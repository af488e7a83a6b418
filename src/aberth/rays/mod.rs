//! Leaps over the rounds that badly conditioned roots would take.
//!
//! Lost nodes lie on curves about their roots, and a round moves those in by only 45 bits of |f|. But a
//! *ray*, on which f keeps its angle while |f| falls, leads from far away to a root (Smale, 1981), and
//! can be followed in steps of hundreds of bits. The n rays of one angle end in the n roots, and
//! neighbours mostly end in neighbours. So a few are followed, and the nodes go between their ends.

mod curve;
mod quotient;
mod ray;
#[cfg(test)]
mod tests;

use std::f64::consts::TAU;

use super::Move;
use crate::certify::evaluate::Evaluator;
use crate::certify::weierstrass::{Correction, Frame};
use crate::control::Control;
use crate::error::Result;
use crate::number::extended::Extended;
use crate::sorting;
use quotient::Quotient;
use ray::End;

/// Fewer lost nodes than this are quicker in rounds.
pub const FEWEST: usize = 100;
/// Rounds are the quicker unless they would have this many bits to go.
const DEPTH: i64 = 350;
/// The most rays that one stands for, and the fewest.
const STRIDES: [usize; 2] = [32, 4];

/// New places for all the members of `frame`, or none if the rays do not show where their roots are.
/// `None` if the rays were not followed, as the roots are only a few rounds away.
///
/// `offsets` are all nodes less the frame's centre, and the other nodes count as roots. There must be
/// [`FEWEST`] members or more.
pub(super) fn leap(
    evaluator: &Evaluator,
    frame: &Frame,
    offsets: &[Extended],
    corrections: &[Option<Correction>],
    control: &Control,
) -> Result<Option<Vec<Move>>> {
    let quotient = Quotient::new(evaluator, frame, offsets, control);
    // A round also takes only 45 bits off a correction that is far too long.
    let is_astray = |c: &Correction| c.w.near.above() > c.gap.scaled(DEPTH);
    let known = frame.members.iter().filter_map(|&k| corrections[k]);
    if 4 * known.filter(is_astray).count() < frame.members.len() && !quotient.falls_by(DEPTH)? {
        return Ok(None);
    }
    let points = ends(&quotient)?.and_then(|ends| curve::points(&quotient, &ends));
    let send = |(&index, z)| Move {
        index,
        to: Some(quotient.point(z)),
        settled: false,
    };
    let moves = frame.members.iter().zip(points.unwrap_or_default());
    Ok(Some(moves.map(send).collect()))
}

/// The ends of some rays, by rising number from the first to the last. If g is real, those are the rays
/// above the axis.
fn ends(quotient: &Quotient) -> Result<Option<Vec<End>>> {
    let count = quotient.degree();
    let last = if quotient.is_real() { count / 2 } else { count } - 1;
    let stride = count.isqrt().min(STRIDES[0]);
    let mut numbers: Vec<_> = (0..last).step_by(stride).chain([last]).collect();
    let mut ends = Vec::new();
    // Each pass halves the gaps that it looks into, so there are few.
    while !numbers.is_empty() {
        let Some(found) = ray::follow(quotient, &numbers, stride)? else {
            return Ok(None);
        };
        ends.extend(found);
        sorting::by_key(&mut ends, |end| end.number);
        // Between two groups of roots, more rays show how many each has.
        let halve = |[a, b]: &[End; 2]| {
            let spacing = TAU * a.at.newton.norm().min(b.at.newton.norm());
            let between = b.number - a.number;
            let is_gap = (a.at.z - b.at.z).norm() > 3.0 * spacing * between as f64;
            (is_gap && between > STRIDES[1]).then_some(a.number + between / 2)
        };
        numbers = ends.array_windows().filter_map(halve).collect();
    }
    Ok(Some(ends))
}
