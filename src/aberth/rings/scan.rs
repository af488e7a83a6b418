//! Seeds from the values of f at the nodes of one circle: each node whose Newton step is short.
//!
//! The values are divided by the mean power of z, so they vary slowly and differences give their slope.

use std::f64::consts::{LN_2, TAU};

use num_complex::Complex64;

use super::samples::{Samples, Terms};
use super::{Problem, Seed};
use crate::certify::rings::transform::SHORTEST;
use crate::certify::rings::{MOST_NODES, Workspace};
use crate::error::Result;
use crate::number::lanes::{Kernel, Lanes};

/// A step may go this much of the way to the next node or circle.
const CELL: f64 = 0.8;
/// The nodes over which a frequency is measured, and those in one piece of work.
const BLOCK: usize = 256;
const PIECE: usize = 16 * BLOCK;

#[derive(Clone, Copy, Debug)]
pub struct Circle {
    /// The logarithm of its radius.
    pub log: f64,
    /// About how far apart its nodes are, and its neighbours are from it, relative to the radius.
    pub spacing: f64,
}

impl Circle {
    pub fn nodes(&self) -> usize {
        let least = (TAU / (1.3 * self.spacing)).min(f64::from(1 << MOST_NODES));
        (least as usize).next_power_of_two().max(1 << SHORTEST)
    }

    pub fn pitch(&self) -> f64 {
        TAU / self.nodes() as f64
    }

    pub fn can_be_finer(&self) -> bool {
        self.nodes() < 1 << MOST_NODES
    }
}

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

/// `None` if much of the circle is lost in rounding, even in two limbs.
pub fn scan(problem: &Problem, circle: Circle, workspace: &mut Workspace) -> Result<Option<Scan>> {
    let terms = Terms::new(problem, circle.log)?;
    if terms.is_led_by_one() {
        return Ok(Some(Scan {
            batches: Vec::new(),
            wanted: f64::INFINITY,
        }));
    }
    let plain = terms.samples(problem, circle, workspace)?;
    let mut found = plain
        .map(|samples| pieces(problem, circle, &samples))
        .transpose()?;
    if found.iter().flatten().any(|piece| piece.lost > 0) {
        let long = terms.long_samples(problem, circle, workspace)?;
        found = long
            .map(|samples| pieces(problem, circle, &samples))
            .transpose()?;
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
        true => (-2, circle.nodes() / 2 + 5),
        false => (-(circle.nodes() as i64) / 2, circle.nodes()),
    };
    let length = count.div_ceil((count / PIECE).max(1));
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
    count: usize,
}

impl Kernel for Piece<'_> {
    type Output = Findings;

    /// The loops are left to the compiler, which makes vectors of them.
    #[inline(always)]
    fn run<V: Lanes>(self, _: V) -> Findings {
        let Self {
            circle,
            samples,
            first,
            count,
        } = self;
        let [re, im] = samples.read(first - 2, count + 4);
        let slopes = |part: &[f64]| -> Vec<f64> {
            let slope = |v: &[f64; 5]| (8.0 * (v[3] - v[1]) - (v[4] - v[0])) * (1.0 / 12.0);
            part.array_windows().map(slope).collect()
        };
        let (slope_re, slope_im) = (slopes(&re), slopes(&im));
        let (pitch, noise) = (circle.pitch(), samples.noise * samples.noise);
        let across = CELL * circle.spacing / pitch;
        let mut found = Findings::default();
        let length = count.div_ceil((count / BLOCK).max(1));
        for start in (0..count).step_by(length) {
            let (known, end) = (found.seeds.len(), count.min(start + length));
            let (mut energy, mut change, mut lost) = (0.0, 0.0, 0);
            // The last seed's place, and the square of its step.
            let mut last = (Complex64::new(-9.0, 0.0), 0.0);
            for k in start..end {
                let value = Complex64::new(re[k + 2], im[k + 2]);
                let slope = Complex64::new(slope_re[k], slope_im[k]);
                energy += value.norm_sqr();
                change += (Complex64::new(re[k + 3], im[k + 3]) - value).norm_sqr();
                lost += usize::from(value.norm_sqr() < noise);
                let (above, below) = (value * slope.conj(), slope.norm_sqr());
                if !((above.re.abs() < CELL * below) & (above.im.abs() < across * below)) {
                    continue;
                }
                let step = -above / below;
                let place = step + k as f64;
                if (place - last.0).norm_sqr() < 0.04 {
                    if last.1 < step.norm_sqr() {
                        continue;
                    }
                    found.seeds.pop();
                }
                last = (place, step.norm_sqr());
                found.seeds.push(Seed {
                    log: circle.log - place.im * pitch,
                    angle: (first as f64 + place.re) * pitch,
                    blur: (0.3 * circle.spacing) as f32,
                    power: samples.centre as f32,
                    loss: -(0.5 * LN_2 * rough_log2(below / (pitch * pitch)) + samples.log) as f32,
                    tag: 0,
                });
            }
            if 2 * lost > end - start || lost > 40 {
                found.lost += end - start;
                found.seeds.truncate(known);
            } else {
                // A wave of frequency κ changes by 2·sin(κ/2) from node to node.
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
