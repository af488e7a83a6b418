//! The iteration itself, for any form of the equation: zᵢ ← zᵢ − 1/(f′/f(zᵢ) − Σⱼ≠ᵢ 1/(zᵢ − zⱼ)).

use num_complex::Complex64;

use super::pairs;
use super::repulsion::{BLOCK, Swarm};
use crate::control::Control;
use crate::error::Result;
use crate::number::conjugates;
use crate::number::lanes::{Kernel, Lanes, Width};
use crate::number::magnitude::{U, exp2};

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
    /// Whether the conjugate of a root is a root.
    fn is_real(&self) -> bool;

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
///
/// For a real equation, points that are exact conjugates first move as pairs, at the cost of one.
/// A pair can never reach real roots, so one that would cross the axis waits, as do the single
/// points. Then all that still have to move do so freely, and those that get lost are paired anew.
pub fn run(
    equation: &impl Equation,
    points: &mut [Complex64],
    moving: usize,
    sweeps: usize,
    width: Width,
    control: &Control,
) -> Result<Vec<bool>> {
    let twins = match equation.is_real() {
        true => conjugates::pairs(points[..moving].iter().copied()),
        false => Vec::new(),
    };
    let mut run = Run {
        equation,
        swarm: Swarm::new(points),
        states: vec![State::Moving; moving],
        width,
        control,
    };
    let movers = twins.iter().map(|&(upper, lower)| (upper, Some(lower)));
    // So few pairs fill only one block when they are free.
    run.sweep(movers.collect(), sweeps, BLOCK / 4)?;
    for (upper, lower) in twins {
        if run.states[upper] == State::Moving {
            pairs::part(&mut run.swarm, upper, lower);
        }
    }
    let free = (0..moving).filter(|&index| run.states[index] == State::Moving);
    let free: Vec<_> = free.collect();
    run.sweep(free.iter().map(|&index| (index, None)).collect(), sweeps, 0)?;
    if equation.is_real() {
        let lost = free
            .into_iter()
            .filter(|&index| run.states[index] == State::Lost);
        pairs::join(&mut run.swarm, lost);
    }
    Ok(run.states.iter().map(|&s| s == State::Settled).collect())
}

/// A point, and the twin that mirrors it.
type Mover = (usize, Option<usize>);

struct Run<'a, E> {
    equation: &'a E,
    swarm: Swarm<'a>,
    states: Vec<State>,
    width: Width,
    control: &'a Control,
}

impl<E: Equation> Run<'_, E> {
    /// Up to `sweeps` sweeps, while more than `few` of the movers go on.
    fn sweep(&mut self, movers: Vec<Mover>, sweeps: usize, few: usize) -> Result<()> {
        // Neighbours go to different blocks and batches, so that each sees the other's newest place.
        let stride = movers.len().div_ceil(BLOCK);
        let firsts = (0..BATCHES).flat_map(|batch| (batch..stride).step_by(BATCHES));
        let spread = firsts.flat_map(|first| movers[first..].iter().step_by(stride));
        let mut active: Vec<_> = spread.copied().collect();
        let mut remaining = Vec::with_capacity(active.len());
        for _ in 0..sweeps {
            if active.len() <= few {
                break;
            }
            if self.swarm.len() < LARGE {
                for block in active.chunks(BLOCK) {
                    self.apply(block, self.steps(block), &mut remaining);
                }
            } else {
                let length = active.len().div_ceil(BATCHES).max(32 * BLOCK);
                for batch in active.chunks(length.next_multiple_of(BLOCK)) {
                    let nanos = (batch.len() * self.swarm.len() / 2) as u64;
                    let blocks = batch.chunks(BLOCK).collect();
                    let found = self.control.map(blocks, nanos, |b| Ok(self.steps(b)))?;
                    for (block, steps) in batch.chunks(BLOCK).zip(found) {
                        self.apply(block, steps, &mut remaining);
                    }
                    let done = movers.len() - active.len();
                    (self.control).report("moving towards the roots", done, movers.len());
                }
            }
            std::mem::swap(&mut active, &mut remaining);
            remaining.clear();
            if self.swarm.len() > 64 {
                self.control.check()?;
            }
        }
        Ok(())
    }

    fn steps(&self, movers: &[Mover]) -> [(Complex64, State); BLOCK] {
        self.width.run(Steps {
            equation: self.equation,
            swarm: &self.swarm,
            movers,
        })
    }

    fn apply(
        &mut self,
        movers: &[Mover],
        steps: [(Complex64, State); BLOCK],
        remaining: &mut Vec<Mover>,
    ) {
        for (&(index, twin), (z, state)) in movers.iter().zip(steps) {
            if let Some(twin) = twin {
                if z.im <= exp2(-20) * z.re.abs() {
                    continue;
                }
                self.swarm.place(twin, z.conj());
                self.states[twin] = state;
            }
            self.swarm.place(index, z);
            self.states[index] = state;
            if state == State::Moving {
                remaining.push((index, twin));
            }
        }
    }
}

/// The next places of one block.
struct Steps<'a, E> {
    equation: &'a E,
    swarm: &'a Swarm<'a>,
    movers: &'a [Mover],
}

impl<E: Equation> Kernel for Steps<'_, E> {
    type Output = [(Complex64, State); BLOCK];

    #[inline(always)]
    fn run<V: Lanes>(self, zero: V) -> Self::Output {
        let count = self.movers.len();
        let indices: [usize; BLOCK] =
            std::array::from_fn(|lane| self.movers[lane.min(count - 1)].0);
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
