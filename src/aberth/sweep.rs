//! The iteration itself, for any form of the equation: zᵢ ← zᵢ − 1/(f′/f(zᵢ) − Σⱼ≠ᵢ 1/(zᵢ − zⱼ)).

use num_complex::Complex64;

use super::repulsion::{BLOCK, Swarm};
use crate::control::Control;
use crate::error::Result;
use crate::number::lanes::{Kernel, Lanes, Width};
use crate::number::size::{U, exp2};

/// A point has settled if rounding leaves it uncertain by less than this much of its scale.
const SETTLED: f64 = 1.0 / (1u64 << 44) as f64;

/// From this many points, blocks move in batches that threads can share.
const LARGE: usize = 2048;
/// The batches in such a sweep. Few and long ones keep threads from waiting on each other.
const BATCHES: usize = 4;

/// A block of points, filled up with copies of the last.
pub struct Block {
    pub count: usize,
    pub indices: [usize; BLOCK],
    pub re: [f64; BLOCK],
    pub im: [f64; BLOCK],
}

/// What an equation knows at a point.
#[derive(Clone, Copy, Default)]
pub struct Local {
    /// f and f′, both times any one factor.
    pub value: Complex64,
    pub slope: Complex64,
    /// About how much of `value` is rounding error.
    pub noise: f64,
    /// Whether `slope` stands well clear of its own rounding error.
    pub steady: bool,
    /// The size against which the point's accuracy is judged.
    pub scale: f64,
}

/// A form of the equation.
pub trait Equation: Sync {
    /// Fills `locals` for the points of `block`. Mark this `#[inline(always)]`.
    fn examine<V: Lanes>(&self, zero: V, block: &Block, locals: &mut [Local; BLOCK]);
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Moving,
    /// As near a root as `f64` can say.
    Settled,
    /// Where the equation's value is lost in rounding.
    Lost,
}

/// Moves the first `moving` of `points` until each has settled or is lost, for at most `sweeps`
/// sweeps, and says which have settled. The other points only repel.
pub fn run(
    equation: &impl Equation,
    points: &mut [Complex64],
    moving: usize,
    sweeps: usize,
    width: Width,
    control: &Control,
) -> Result<Vec<bool>> {
    let mut settled = vec![false; moving];
    // Neighbours go to different blocks and batches, so that each sees the other's newest place.
    let stride = moving.div_ceil(BLOCK);
    let firsts = (0..BATCHES).flat_map(|batch| (batch..stride).step_by(BATCHES));
    let mut active: Vec<_> = firsts
        .flat_map(|first| (first..moving).step_by(stride))
        .collect();
    let mut remaining = Vec::with_capacity(moving);
    let mut swarm = Swarm::new(points);
    for _ in 0..sweeps {
        let batch = match swarm.len() {
            ..LARGE => BLOCK,
            _ => active
                .len()
                .div_ceil(BATCHES)
                .max(32 * BLOCK)
                .next_multiple_of(BLOCK),
        };
        for indices in active.chunks(batch) {
            let mut apply =
                |swarm: &mut Swarm, indices: &[usize], steps: [(Complex64, State); BLOCK]| {
                    for (&index, (z, state)) in indices.iter().zip(steps) {
                        swarm.place(index, z);
                        match state {
                            State::Moving => remaining.push(index),
                            _ => settled[index] = state == State::Settled,
                        }
                    }
                };
            let steps = |indices| {
                width.run(Steps {
                    equation,
                    swarm: &swarm,
                    indices,
                })
            };
            if indices.len() <= BLOCK {
                let steps = steps(indices);
                apply(&mut swarm, indices, steps);
                continue;
            }
            let nanos = (indices.len() * swarm.len() / 6) as u64;
            let found = control.map(indices.chunks(BLOCK).collect(), nanos, |block| {
                Ok(steps(block))
            })?;
            for (block, steps) in indices.chunks(BLOCK).zip(found) {
                apply(&mut swarm, block, steps);
            }
            control.report("moving towards the roots", moving - active.len(), moving);
        }
        if remaining.is_empty() {
            break;
        }
        std::mem::swap(&mut active, &mut remaining);
        remaining.clear();
        if swarm.len() > 64 {
            control.check()?;
        }
    }
    Ok(settled)
}

/// The next places of one block.
struct Steps<'a, E> {
    equation: &'a E,
    swarm: &'a Swarm<'a>,
    indices: &'a [usize],
}

impl<E: Equation> Kernel for Steps<'_, E> {
    type Output = [(Complex64, State); BLOCK];

    #[inline(always)]
    fn run<V: Lanes>(self, zero: V) -> Self::Output {
        let count = self.indices.len();
        let indices: [usize; BLOCK] = std::array::from_fn(|lane| self.indices[lane.min(count - 1)]);
        let (re, im) = (
            indices.map(|k| self.swarm.at(k).re),
            indices.map(|k| self.swarm.at(k).im),
        );
        let block = Block {
            count,
            indices,
            re,
            im,
        };
        let mut locals = [Local::default(); BLOCK];
        self.equation.examine(zero, &block, &mut locals);
        let (push_re, push_im) = self.swarm.repulsion(zero, &re, &im, count);
        let mut steps = [(Complex64::ZERO, State::Lost); BLOCK];
        for lane in 0..count {
            let push = Complex64::new(push_re[lane], push_im[lane]);
            steps[lane] = step(
                Complex64::new(re[lane], im[lane]),
                &locals[lane],
                push,
                self.swarm.len(),
            );
        }
        steps
    }
}

#[inline(always)]
fn step(z: Complex64, local: &Local, push: Complex64, count: usize) -> (Complex64, State) {
    let below = local.slope - local.value * push;
    // Dividing by the size first keeps the squared modulus in range.
    let inverse = 1.0 / below.l1_norm();
    let unit = below * inverse;
    let step = local.value * inverse * unit.conj() * (1.0 / unit.norm_sqr());
    let (length, doubt) = (step.l1_norm(), local.noise * inverse);
    let next = z - step;
    if !next.is_finite() || z.l1_norm() > exp2(300) {
        return (z, State::Lost);
    }
    let farthest = exp2(100) * local.scale.max(1.0);
    if length > farthest {
        return (z - step * (farthest / length), State::Lost);
    }
    let precise = local.steady && doubt <= SETTLED * local.scale;
    // What a step leaves is about its square times the nearness of other points.
    let nearness = push.l1_norm() + count as f64 / local.scale;
    if length * length * nearness <= 4.0 * U * local.scale && precise {
        (next, State::Settled)
    } else if length > doubt {
        (next, State::Moving)
    } else if local.steady && doubt * nearness < 0.125 {
        (next, State::Lost)
    } else {
        (z, State::Lost)
    }
}
