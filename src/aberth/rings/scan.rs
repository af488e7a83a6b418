//! Seeds from the values of f at the nodes of one circle: each node whose Newton step is short.
//!
//! The values are divided by the mean power of z, so they vary slowly and differences give their slope.

use std::f64::consts::LN_2;

use num_complex::Complex64;

use super::samples::{Circle, Samples, Terms};
use super::{Problem, Seed};
use crate::certify::rings::Workspace;
use crate::error::Result;
use crate::number::lanes::{ComplexLanes, Kernel, Lanes, MAX_LANES, Mask};

/// A step may go this much of the way to the next node or circle.
const CELL: f64 = 0.8;
/// The nodes over which a frequency is measured, and those in one piece of work.
const BLOCK: usize = 256;
const PIECE: usize = 16 * BLOCK;

pub struct Scan {
    pub batches: Vec<Vec<Seed>>,
    /// The spacing that the values call for.
    pub wanted: f64,
}

/// What a piece of the circle shows.
#[derive(Default)]
struct Findings {
    seeds: Vec<Seed>,
    /// The highest mean frequency of a block, in radians a node.
    frequency: f64,
    /// The nodes in blocks that are partly lost in rounding.
    lost: usize,
}

/// `None` if much of the circle is lost in rounding, even in four limbs.
pub fn scan(problem: &Problem, circle: Circle, workspace: &mut Workspace) -> Result<Option<Scan>> {
    let terms = Terms::new(problem, circle.log)?;
    if terms.is_led_by_one() {
        return Ok(Some(Scan {
            batches: Vec::new(),
            wanted: f64::INFINITY,
        }));
    }
    let mut found = None;
    // Four limbs are dear, and are not spent on a few lost blocks.
    for (limbs, allowed) in [(1, 0), (2, circle.nodes() / 16), (4, 0)] {
        let samples = terms.samples(limbs, problem, circle, workspace)?;
        found = (samples.map(|samples| pieces(problem, circle, &samples))).transpose()?;
        if found
            .iter()
            .flatten()
            .map(|piece| piece.lost)
            .sum::<usize>()
            <= allowed
        {
            break;
        }
    }
    Ok(found.and_then(|found| {
        let lost: usize = found.iter().map(|piece| piece.lost).sum();
        let frequency = found
            .iter()
            .map(|piece| piece.frequency)
            .fold(0.0, f64::max);
        (lost <= circle.nodes() / 16).then(|| Scan {
            batches: found.into_iter().map(|piece| piece.seeds).collect(),
            wanted: 0.9 * circle.pitch() / frequency,
        })
    }))
}

fn pieces(problem: &Problem, circle: Circle, samples: &Samples) -> Result<Vec<Findings>> {
    // For real f the upper half will do, with a few nodes past either end.
    let (first, count) = match problem.profile.is_real() {
        true => (-4, circle.nodes() / 2 + MAX_LANES),
        false => (-(circle.nodes() as i64) / 2, circle.nodes()),
    };
    let length = count
        .div_ceil((count / PIECE).max(1))
        .next_multiple_of(MAX_LANES);
    let work = |skipped: usize| {
        Ok(problem.width.run(Piece {
            circle,
            samples,
            first: first + skipped as i64,
            count: length.min(count - skipped),
        }))
    };
    (problem.control).map((0..count).step_by(length).collect(), 6 * count as u64, work)
}

struct Piece<'a> {
    circle: Circle,
    samples: &'a Samples<'a>,
    first: i64,
    /// A multiple of the lanes.
    count: usize,
}

impl Kernel for Piece<'_> {
    type Output = Findings;

    #[inline(always)]
    fn run<V: Lanes>(self, zero: V) -> Findings {
        let Self {
            circle,
            samples,
            first,
            count,
        } = self;
        let [re, im] = samples.read(first - 2, count + 4);
        let (pitch, noise) = (circle.pitch(), zero.splat(samples.noise * samples.noise));
        let (along, across) = (zero.splat(CELL), zero.splat(CELL * circle.spacing / pitch));
        let mut found = Findings::default();
        let length = count
            .div_ceil((count / BLOCK).max(1))
            .next_multiple_of(MAX_LANES);
        for start in (0..count).step_by(length) {
            let (known, end) = (found.seeds.len(), count.min(start + length));
            let (mut energy, mut change, mut lost) = (zero, zero, 0);
            // The last seed's place, and the square of its step.
            let mut last = (Complex64::new(-9.0, 0.0), 0.0);
            for k in (start..end).step_by(V::COUNT) {
                let mut near = [ComplexLanes::new(zero, zero); 5];
                for (i, value) in near.iter_mut().enumerate() {
                    *value = ComplexLanes::new(zero.load(&re[k + i..]), zero.load(&im[k + i..]));
                }
                let slope = (near[3] - near[1]).scaled(zero.splat(2.0 / 3.0))
                    - (near[4] - near[0]).scaled(zero.splat(1.0 / 12.0));
                energy = energy + near[2].norm_sqr();
                change = change + (near[3] - near[2]).norm_sqr();
                lost += near[2].norm_sqr().lt(noise).bits().count_ones() as usize;
                let (above, below) = (near[2] * slope.conj(), slope.norm_sqr());
                let short = above.re.abs().lt(along * below) & above.im.abs().lt(across * below);
                let mut lanes = short.bits();
                if lanes == 0 {
                    continue;
                }
                let steps = above.scaled(zero.splat(-1.0) / below);
                let (xs, ys, below) = (steps.re.to_array(), steps.im.to_array(), below.to_array());
                while lanes != 0 {
                    let lane = lanes.trailing_zeros() as usize;
                    lanes &= lanes - 1;
                    let step = Complex64::new(xs[lane], ys[lane]);
                    let place = step + (k + lane) as f64;
                    if (place - last.0).norm_sqr() < 0.04 {
                        if last.1 < step.norm_sqr() {
                            continue;
                        }
                        found.seeds.pop();
                    }
                    last = (place, step.norm_sqr());
                    let log_slope = 0.5 * LN_2 * rough_log2(below[lane] / (pitch * pitch));
                    found.seeds.push(Seed {
                        log: circle.log - place.im * pitch,
                        angle: (first as f64 + place.re) * pitch,
                        blur: (0.3 * circle.spacing) as f32,
                        power: samples.centre as f32,
                        loss: -(log_slope + samples.log) as f32,
                        tag: 0,
                    });
                }
            }
            if 2 * lost > end - start || lost > 40 {
                found.lost += end - start;
                found.seeds.truncate(known);
            } else if end - start >= length / 2 {
                // A wave of frequency κ changes by 2·sin(κ/2) from node to node.
                let [change, energy] =
                    [change.to_array(), energy.to_array()].map(|v| v.iter().sum::<f64>());
                let frequency = 2.0 * (0.25 * change / energy).sqrt().min(1.0).asin();
                found.frequency = found.frequency.max(frequency);
            }
        }
        found
    }
}

/// Within 0.09, for a normal number.
#[inline(always)]
fn rough_log2(x: f64) -> f64 {
    (x.to_bits() >> 32) as f64 / f64::from(1 << 20) - 1023.0
}
