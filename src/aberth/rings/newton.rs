//! Newton's method on a ring, from the seeds of one sector to proven roots.

use num_complex::Complex64;

use super::Seed;
use super::design::Design;
use crate::certify::rings::{Enclosure, Ring, Spot, Step};

/// The most steps. A root that has a close neighbour takes one for each bit of their distance.
const STEPS: usize = 40;
/// After a step this short, the next would be near the noise of plain floats.
const SHORT: f64 = 4e-7;
/// A point whose steps in plain floats have more noise than this goes on in all the limbs.
const NOISY: f64 = 1e-5;

/// Enclosures, and the tag of the seed that led to each.
#[derive(Default)]
pub struct Found {
    pub enclosures: Vec<Enclosure>,
    pub tags: Vec<u32>,
}

#[derive(Clone, Copy)]
struct Walker {
    /// The point t is this whole number, plus `offset`.
    node: i64,
    offset: Complex64,
    /// The κ of the power of z that makes f vary least here.
    frequency: f64,
    /// The length of the last step, and about how much of it was noise.
    stride: f64,
    noise: f64,
    /// How often it has stepped off the ring.
    escapes: u32,
    tag: u32,
}

impl Walker {
    /// Takes the node that is a little to the right, which leaves room for the last steps.
    fn moved(mut self, step: Complex64) -> Self {
        self.offset += step;
        // The cast rounds towards zero, and no step is so long.
        let nodes = (self.offset.re + 1_048_577.062_5) as i64 - 1_048_576;
        self.offset.re -= nodes as f64;
        self.node += nodes;
        self
    }

    fn spot(&self) -> Spot {
        let Self { node, offset, .. } = *self;
        Spot { node, offset }
    }

    fn minus(&self, other: &Self) -> Complex64 {
        self.offset - other.offset + (self.node - other.node) as f64
    }
}

/// `seeds` must not be empty. A root is taken no further than to the relative radius `enough`.
pub fn settle(ring: &dyn Ring, design: &Design, seeds: &[&Seed], enough: f64) -> Found {
    let (pitch, heights) = (design.plan.pitch(), design.plan.heights());
    let (low, high) = (*heights.start(), *heights.end());
    let start = |seed: &&Seed| {
        let (along, height) = (seed.angle / pitch, (design.log - seed.log) / pitch);
        let walker = Walker {
            node: along as i64,
            offset: Complex64::new(along - along as i64 as f64, height.clamp(low, high)),
            frequency: (f64::from(seed.power) - design.plan.centre() as f64) * pitch,
            stride: 0.0,
            noise: 0.0,
            escapes: 0,
            tag: seed.tag,
        };
        walker.moved(Complex64::ZERO)
    };
    let mut rough: Vec<_> = seeds.iter().map(start).collect();
    let blur = seeds.iter().map(|seed| seed.blur).fold(0.0, f32::max);
    let longest = (4.0 + 6.0 * f64::from(blur) / pitch).min(1e4);
    let nodes = || rough.iter().map(|walker| walker.node);
    let ends = [nodes().min(), nodes().max()].map(Option::unwrap_or_default);
    let nodes = ends[0] - 2 * longest as i64..ends[1] + 2 * longest as i64;
    let Some(sector) = ring.sector(nodes.clone()) else {
        return Found::default();
    };

    let (mut long, mut settled) = (Vec::new(), Vec::new());
    for round in 0..STEPS {
        let spots = |walkers: &[Walker]| walkers.iter().map(Walker::spot).collect::<Vec<_>>();
        let steps = [
            sector.rough_steps(&spots(&rough)),
            sector.steps(&spots(&long)),
        ];
        let walkers = [&mut rough, &mut long].map(std::mem::take);
        for (is_long, (walkers, steps)) in [false, true]
            .into_iter()
            .zip(walkers.into_iter().zip(steps))
        {
            for (walker, Step { step, noise }) in walkers.into_iter().zip(steps) {
                if noise > NOISY && !is_long {
                    long.push(walker);
                    continue;
                }
                // This is the step on G over that power.
                let step = step / (1.0 + Complex64::new(0.0, walker.frequency) * step);
                let stride = step.l1_norm();
                // It is false for NaN. After a few steps, only those that close in are worth more.
                let goes_on = stride < longest && (round < 6 || stride < 0.9 * walker.stride);
                if !goes_on {
                    continue;
                }
                let mut walker = Walker {
                    stride,
                    noise,
                    ..walker.moved(step)
                };
                let height = walker.offset.im.clamp(low - 0.5, high + 0.5);
                walker.escapes += u32::from(height != walker.offset.im);
                walker.offset.im = height;
                match stride < SHORT.max(noise) {
                    _ if walker.escapes > 1 || !nodes.contains(&walker.node) => {}
                    true => settled.push(walker),
                    false if is_long => long.push(walker),
                    false => rough.push(walker),
                }
            }
        }
        // Where most are still on their way, the roots are multiple, or as good as that.
        let left = rough.len() + long.len();
        if left == 0 || round == 7 && left > 32 + seeds.len() / 4 {
            break;
        }
        if round == 1 {
            // Two that are far closer than their last steps were long are on their way to one root.
            thin(&mut rough, |walker| 0.03 * walker.stride.min(0.1));
        }
    }
    settled.retain(|walker| heights.contains(&walker.offset.im));
    thin(&mut settled, |walker| {
        1e-11 + walker.noise + 0.01 * walker.stride
    });

    let spots: Vec<_> = settled.iter().map(Walker::spot).collect();
    let proven = sector.enclosures(&spots, enough).into_iter().zip(&settled);
    let (enclosures, tags) = proven
        .filter_map(|(found, walker)| Some((found?, walker.tag)))
        .unzip();
    Found { enclosures, tags }
}

/// Drops each walker that is within `reach` of one that is kept.
fn thin(walkers: &mut Vec<Walker>, reach: fn(&Walker) -> f64) {
    let place = |walker: &Walker| walker.node as f64 + walker.offset.re;
    walkers.sort_unstable_by(|a, b| place(a).total_cmp(&place(b)));
    let mut kept: Vec<Walker> = Vec::with_capacity(walkers.len());
    for walker in walkers.iter() {
        let before = kept.iter().rev().take(16);
        let mut near = before.take_while(|other| walker.minus(other).re < 0.01);
        if !near.any(|other| walker.minus(other).l1_norm() < reach(walker).max(reach(other))) {
            kept.push(*walker);
        }
    }
    *walkers = kept;
}
