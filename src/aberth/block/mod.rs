//! The iteration on a [`Block`] of polynomials of low degree, all of it in lanes: first in `f32`, which
//! has twice as many, and then in `f64`. Like all points, these are never trusted.

mod starts;
mod sweep;

use crate::algebra::block::{Block, Parts, ROWS};
use crate::number::lanes::{ComplexLanes, Kernel, Lanes, Mask, Width};
use crate::number::magnitude::exp2;
use starts::Starts;
use sweep::Sweeps;

/// Room for the search, which can serve one block after another.
#[derive(Default)]
pub struct Search<const W: usize> {
    starts: Starts<W>,
    rough_points: Parts<f32>,
}

impl<const W: usize> Search<W> {
    /// Moves each point of the block as near to a root of its own as a bounded effort gets it.
    pub fn run(&mut self, block: &mut Block<W>, width: Width) {
        let (shape, is_real) = (block.shape, block.is_real);
        self.starts.prepare(block, width);
        self.starts.roughen(block, &mut self.rough_points);
        width.run_single(Sweeps {
            shape,
            is_real,
            coefficients: &self.starts.rough,
            points: &mut self.rough_points,
        });
        self.starts.take_back(&self.rough_points, block);
        width.run_deep(Sweeps {
            shape,
            is_real,
            coefficients: &self.starts.level,
            points: &mut block.points,
        });
    }
}

/// Moves the points that have a bit in `open`, given their Newton steps. Says whether one of them
/// moved by more than rounding would.
pub fn correct<const W: usize>(
    block: &mut Block<W>,
    (newton, open): (&Parts<f64>, &[u16]),
    width: Width,
) -> bool {
    width.run(Correct {
        block,
        newton,
        open,
    })
}

struct Correct<'a, const W: usize> {
    block: &'a mut Block<W>,
    newton: &'a Parts<f64>,
    open: &'a [u16],
}

impl<const W: usize> Kernel for Correct<'_, W> {
    type Output = bool;

    #[inline(always)]
    fn run<V: Lanes>(self, zero: V) -> bool {
        let Block { shape, points, .. } = self.block;
        let (one, mut moved) = (ComplexLanes::new(zero.splat(1.0), zero), 0);
        for lane in shape.lanes(V::COUNT) {
            for place in shape.places(lane, V::COUNT) {
                let open = u32::from(self.open[place / ROWS]) >> (place % ROWS);
                // The others in the vector have Newton steps too, which can only improve them.
                if open & ((1 << V::COUNT) - 1) == 0 {
                    continue;
                }
                let (z, newton) = (points.load(zero, place), self.newton.load(zero, place));
                let others = points.column::<W>(shape.degree, lane);
                let (push, _) = sweep::repulsion(z, &others, place / W);
                let step = newton * newton.mul_add(push, one).inverse();
                let is_finite = step.l1_norm().lt(zero.splat(f64::INFINITY));
                points.store(place, (z + step).when(is_finite, z));
                let is_long = (z.l1_norm() * zero.splat(exp2(-51))).lt(step.l1_norm());
                moved |= (is_finite & is_long).bits() & open;
            }
        }
        moved != 0
    }
}
