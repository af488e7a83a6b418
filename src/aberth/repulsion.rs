//! Σ 1/(z − zⱼ) over the other points. It only enters a step at second order, so a few digits do,
//! and `f32` gives those at a third of the cost unless two points are close.

use num_complex::{Complex32, Complex64};

use crate::number::lanes::{Lanes, MAX_LANES};
use crate::number::magnitude::exp2;

/// How many points move together: two of the widest vectors.
pub const BLOCK: usize = 2 * MAX_LANES;

/// The real and the imaginary parts of a block's sums.
type Sums = ([f64; BLOCK], [f64; BLOCK]);

/// The points, and a copy of them in `f32` if they are enough to repay it.
pub struct Swarm<'a> {
    points: &'a mut [Complex64],
    rough: Vec<Complex32>,
}

impl<'a> Swarm<'a> {
    pub fn new(points: &'a mut [Complex64]) -> Self {
        let rough = match points.len() {
            ..32 => Vec::new(),
            _ => points.iter().copied().map(rough).collect(),
        };
        Self { points, rough }
    }

    pub fn len(&self) -> usize {
        self.points.len()
    }

    pub fn at(&self, index: usize) -> Complex64 {
        self.points[index]
    }

    /// About the distance from a point to the nearest other.
    pub fn gap(&self, index: usize) -> f64 {
        let others = self.points[..index].iter().chain(&self.points[index + 1..]);
        let distances = others.map(|z| (z - self.points[index]).l1_norm());
        distances.fold(f64::MAX, |least, d| if d < least { d } else { least })
    }

    pub fn place(&mut self, index: usize, z: Complex64) {
        self.points[index] = z;
        if let Some(copy) = self.rough.get_mut(index) {
            *copy = rough(z);
        }
    }

    /// The sums at the first `count` of a block of the swarm's own points.
    #[inline(always)]
    pub fn repulsion<V: Lanes>(
        &self,
        zero: V,
        re: &[f64; BLOCK],
        im: &[f64; BLOCK],
        count: usize,
    ) -> Sums {
        match self.in_f32::<V>(re, im) {
            Some(sums) => sums,
            None => self.in_f64(zero, re, im, count),
        }
    }

    /// `None` if a point is out of range, or within 2⁻¹⁸ of its size from another.
    /// The loops over a block are left to the compiler, which makes vectors of them.
    #[inline(always)]
    fn in_f32<V: Lanes>(&self, re: &[f64; BLOCK], im: &[f64; BLOCK]) -> Option<Sums> {
        #[inline(always)]
        fn mul_add<V: Lanes>(a: f32, b: f32, c: f32) -> f32 {
            if V::FUSED { a.mul_add(b, c) } else { a * b + c }
        }
        let [mut x, mut y, mut floor] = [[0.0f32; BLOCK]; 3];
        let mut fit = !self.rough.is_empty();
        for k in 0..BLOCK {
            let norm = re[k] * re[k] + im[k] * im[k];
            fit &= (exp2(-60) < norm) & (norm < exp2(60));
            (x[k], y[k], floor[k]) = (re[k] as f32, im[k] as f32, (norm * exp2(-46)) as f32);
        }
        if !fit {
            return None;
        }
        // With `floor` under the squared distance, a point's own term is 0, and adds 1/floor to `crowd`.
        let [mut sum_re, mut sum_im, mut crowd] = [[0.0f32; BLOCK]; 3];
        for other in &self.rough {
            for k in 0..BLOCK {
                let (dx, dy) = (x[k] - other.re, other.im - y[k]);
                let inverse = 1.0 / mul_add::<V>(dx, dx, mul_add::<V>(dy, dy, floor[k]));
                sum_re[k] = mul_add::<V>(dx, inverse, sum_re[k]);
                sum_im[k] = mul_add::<V>(dy, inverse, sum_im[k]);
                crowd[k] += inverse;
            }
        }
        let mut sums = ([0.0; BLOCK], [0.0; BLOCK]);
        for k in 0..BLOCK {
            fit &= crowd[k] * floor[k] < 1.001;
            (sums.0[k], sums.1[k]) = (sum_re[k].into(), sum_im[k].into());
        }
        fit.then_some(sums)
    }

    #[inline(always)]
    fn in_f64<V: Lanes>(
        &self,
        zero: V,
        re: &[f64; BLOCK],
        im: &[f64; BLOCK],
        count: usize,
    ) -> Sums {
        let mut sums = ([0.0; BLOCK], [0.0; BLOCK]);
        // With this under the squared distance, a point's own term is 0 · 2¹⁰⁰⁰.
        let floor = zero.splat(exp2(-1000));
        for first in (0..count).step_by(2 * V::COUNT) {
            let lanes = [first, first + V::COUNT];
            let x = [zero.load(&re[lanes[0]..]), zero.load(&re[lanes[1]..])];
            let y = [zero.load(&im[lanes[0]..]), zero.load(&im[lanes[1]..])];
            let (mut sum_re, mut sum_im) = ([zero; 2], [zero; 2]);
            for other in &*self.points {
                for k in 0..2 {
                    let (dx, dy) = (x[k] - zero.splat(other.re), y[k] - zero.splat(other.im));
                    let inverse = dx.mul_add(dx, dy.mul_add(dy, floor)).rough_recip();
                    sum_re[k] = dx.mul_add(inverse, sum_re[k]);
                    sum_im[k] = dy.neg_mul_add(inverse, sum_im[k]);
                }
            }
            for k in 0..2 {
                sum_re[k].store(&mut sums.0[lanes[k]..]);
                sum_im[k].store(&mut sums.1[lanes[k]..]);
            }
        }
        sums
    }
}

/// Beyond 2⁶² a point hardly repels those that are in range, and its square would overflow.
fn rough(z: Complex64) -> Complex32 {
    let part = |x: f64| x.clamp(-exp2(62), exp2(62)) as f32;
    Complex32::new(part(z.re), part(z.im))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::lanes::{Kernel, Width};

    /// The sums at the first block, and whether `f32` gave them.
    struct First(Vec<Complex64>);

    impl Kernel for First {
        type Output = (Sums, bool);
        #[inline(always)]
        fn run<V: Lanes>(mut self, zero: V) -> Self::Output {
            let re = std::array::from_fn(|k| self.0[k].re);
            let im = std::array::from_fn(|k| self.0[k].im);
            let swarm = Swarm::new(&mut self.0);
            let rough = swarm.in_f32::<V>(&re, &im).is_some();
            (swarm.repulsion(zero, &re, &im, BLOCK), rough)
        }
    }

    #[test]
    fn the_sums_have_three_digits_and_only_fit_points_are_rounded() {
        let spiral = |k: u32| Complex64::from_polar(1.0 + f64::from(k) / 50.0, f64::from(k));
        let changes = [
            (40, spiral(40), true),
            (40, spiral(40) * 1e60, true),
            (40, spiral(40) * 1e-60, true),
            (40, spiral(3) * (1.0 + 1e-6), false),
            (40, spiral(3) * (1.0 + 1e-12), false),
            (3, spiral(3) * 1e25, false),
            (3, spiral(3) * 1e-25, false),
        ];
        for (place, z, fit) in changes {
            let mut points: Vec<_> = (0..100).map(spiral).collect();
            points[place] = z;
            for width in Width::available() {
                let ((re, im), rough) = width.run(First(points.clone()));
                assert_eq!(rough, fit, "{z}");
                for k in 0..BLOCK {
                    let others = points.iter().filter(|&&other| other != points[k]);
                    let terms = others.map(|other| (points[k] - other).inv());
                    let error = Complex64::new(re[k], im[k]) - terms.clone().sum::<Complex64>();
                    assert!(error.norm() < 1e-3 * terms.map(|t| t.norm()).sum::<f64>());
                }
            }
        }
    }
}
