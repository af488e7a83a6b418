//! Scaling, and first points on the circles of the Newton polygon (Bini, 1996), in lanes.

use std::f64::consts::TAU;

use num_complex::Complex64;

use crate::algebra::block::{Block, Parts};
use crate::number::int::gcd;
use crate::number::lanes::{ComplexLanes, Kernel, Lanes, Portable, Width};
use crate::number::magnitude::exp2;

/// In `f32` the largest coefficient is about 2^this, which leaves room for the square of a slope.
const ROUGH_TOP: f64 = 14.0;
/// A row fits into `f32` if its first and last coefficients are within 2^this of the largest.
const ROUGH_RANGE: f64 = 48.0;

pub struct Starts<const W: usize> {
    /// The coefficients, with the largest about 1.
    pub level: Parts<f64>,
    /// Those of f(stretch·z).
    pub rough: Parts<f32>,
    /// The geometric mean of the roots' sizes, or NaN for a row that does not fit into `f32`.
    stretch: [f64; W],
    /// A direction for each point.
    directions: Vec<Complex64>,
    /// log₂ of each coefficient's size, and of each point's.
    heights: Vec<f64>,
    sizes: Vec<f64>,
    /// 1/k.
    inverses: Vec<f64>,
}

impl<const W: usize> Default for Starts<W> {
    fn default() -> Self {
        Self {
            level: Parts::default(),
            rough: Parts::default(),
            stretch: [0.0; W],
            directions: Vec::new(),
            heights: Vec::new(),
            sizes: Vec::new(),
            inverses: Vec::new(),
        }
    }
}

impl<const W: usize> Starts<W> {
    /// Scales the block's coefficients, and gives it its first points.
    pub fn prepare(&mut self, block: &mut Block<W>, width: Width) {
        let n = block.shape.degree;
        if self.directions.len() != n {
            self.directions = directions(n);
            self.inverses = (0..=n).map(|k| 1.0 / k as f64).collect();
            self.level.resize((n + 1) * W);
            self.rough.resize((n + 1) * W);
            self.heights.resize((n + 1) * W, 0.0);
            self.sizes.resize(n * W, 0.0);
        }
        match W {
            1 => Prepare(self, block).run(Portable([0.0])),
            _ => width.run_deep(Prepare(self, block)),
        }
    }

    /// The block's points for the stretched variable. A row that does not fit gets NaNs, which stay.
    pub fn roughen(&self, block: &Block<W>, rough: &mut Parts<f32>) {
        rough.resize(block.shape.room());
        let shrink = self.stretch.map(f64::recip);
        for (from, to) in [
            (&block.points.re, &mut rough.re),
            (&block.points.im, &mut rough.im),
        ] {
            for (from, to) in from
                .as_chunks::<W>()
                .0
                .iter()
                .zip(to.as_chunks_mut::<W>().0)
            {
                *to = std::array::from_fn(|lane| (from[lane] * shrink[lane]) as f32);
            }
        }
        block.shape.pad(rough);
    }

    /// Takes the points back, each moved a little, since `f32` may have put two in one place or all on
    /// the real axis.
    pub fn take_back(&self, rough: &Parts<f32>, block: &mut Block<W>) {
        let from = rough.column::<W>(block.shape.degree, 0);
        let Parts { re, im } = &mut block.points;
        let to = (re.as_chunks_mut::<W>().0.iter_mut()).zip(im.as_chunks_mut::<W>().0);
        for (((x, y), (re, im)), direction) in
            from.re.iter().zip(from.im).zip(to).zip(&self.directions)
        {
            let nudge = 1.0 + direction * exp2(-26);
            for lane in 0..W {
                let z = Complex64::new(x[lane].into(), y[lane].into()) * self.stretch[lane] * nudge;
                let fits = z.l1_norm() < f64::INFINITY;
                re[lane] = if fits { z.re } else { re[lane] };
                im[lane] = if fits { z.im } else { im[lane] };
            }
        }
        block.shape.pad(&mut block.points);
    }
}

/// n directions that are evenly spaced and have no symmetry about an axis. Their order spreads any run
/// of neighbours round the circle, as a run shares a radius.
fn directions(n: usize) -> Vec<Complex64> {
    let golden = (0.382 * n as f64).round() as u64;
    // One of n numbers in a row is coprime to n.
    let stride = (golden.max(1)..)
        .find(|&m| gcd(m, n as u64) == 1)
        .unwrap_or(1);
    let turn = Complex64::cis(TAU * stride as f64 / n as f64);
    let first = Complex64::cis(TAU * 0.21 / n as f64);
    let turned = std::iter::successors(Some(first), |z| Some(z * turn));
    turned.take(n).collect()
}

/// log₂ x within 0.01, and about −1023 for zero.
#[inline(always)]
fn rough_log2<V: Lanes>(x: V) -> V {
    let one = x.splat(1.0);
    let t = (x.and_bits(x.splat(f64::from_bits((1 << 52) - 1)))).xor_bits(one) - one;
    t.mul_add(t.mul_add(x.splat(-0.3466), x.splat(1.3466)), x.exponent())
}

/// 2^x within 0.3%, for x cut to ±1000.
#[inline(always)]
fn rough_exp2<V: Lanes>(x: V) -> V {
    let x = x.max(x.splat(-1000.0)).min(x.splat(1000.0));
    let whole = x.whole_product(x.splat(1.0));
    let t = x - whole;
    whole.exp2() * t.mul_add(t.mul_add(x.splat(0.2426), x.splat(0.7036)), x.splat(1.0))
}

struct Prepare<'a, const W: usize>(&'a mut Starts<W>, &'a mut Block<W>);

impl<const W: usize> Kernel for Prepare<'_, W> {
    type Output = ();

    #[inline(always)]
    fn run<V: Lanes>(self, zero: V) {
        let Self(starts, block) = self;
        let (n, far) = (block.shape.degree, zero.splat(1e4));
        for lane in (0..W).step_by(V::COUNT) {
            let at = |k: usize| k * W + lane;
            let mut top = -far;
            for k in 0..=n {
                let height = rough_log2(block.coefficients.load(zero, at(k)).l1_norm());
                height.store(&mut starts.heights[at(k)..]);
                top = top.max(height);
            }
            let heights = &starts.heights;

            // Edge k of the upper hull has the least, over i ≤ k, of the steepest slope from i past k.
            for i in 0..n {
                let (base, mut steepest) = (zero.load(&heights[at(i)..]), -far);
                for k in (i..n).rev() {
                    let rise = zero.load(&heights[at(k + 1)..]) - base;
                    steepest = steepest.max(rise * zero.splat(starts.inverses[k + 1 - i]));
                    let least = match i {
                        0 => steepest,
                        _ => steepest.min(zero.load(&starts.sizes[at(k)..])),
                    };
                    least.store(&mut starts.sizes[at(k)..]);
                }
            }
            for (k, direction) in starts.directions.iter().enumerate() {
                let size = rough_exp2(zero.load(&starts.sizes[at(k)..]));
                let z = ComplexLanes::new(zero.splat(direction.re), zero.splat(direction.im));
                block.points.store(at(k), z.scaled(size));
            }

            let first = zero.load(&heights[at(0)..]);
            let mean = (zero.load(&heights[at(n)..]) - first) * zero.splat(starts.inverses[n]);
            let mut stretched_top = first;
            for k in 1..n {
                let height = zero.load(&heights[at(k)..]);
                stretched_top = stretched_top.max(mean.neg_mul_add(zero.splat(k as f64), height));
            }
            let shrink = rough_exp2(-mean);
            let level = (-top.min(zero.splat(1000.0)).whole_product(zero.splat(1.0)))
                .min(zero.splat(1000.0))
                .exp2();
            let mut factor = rough_exp2(zero.splat(ROUGH_TOP) - stretched_top);
            for k in 0..=n {
                let a = block.coefficients.load(zero, at(k));
                starts.level.store(at(k), a.scaled(level));
                let (re, im) = ((a.re * factor).to_array(), (a.im * factor).to_array());
                let places = at(k)..at(k) + V::COUNT;
                for (to, from) in [(&mut starts.rough.re, re), (&mut starts.rough.im, im)] {
                    (to[places.clone()].iter_mut().zip(from)).for_each(|(to, x)| *to = x as f32);
                }
                factor = factor * shrink;
            }
            let fits = (stretched_top - first).lt(zero.splat(ROUGH_RANGE));
            let stretch = (zero.splat(1.0) / shrink).when(fits, zero.splat(f64::NAN));
            stretch.store(&mut starts.stretch[lane..]);
        }
    }
}
