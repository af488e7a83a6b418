//! The sweeps: zᵢ ← zᵢ − 1/(f′/f(zᵢ) − Σⱼ≠ᵢ 1/(zᵢ − zⱼ)), in `f32` or in `f64`.

use crate::algebra::block::{Column, DEGREE, Parts, Shape};
use crate::number::lanes::{ComplexLanes, Floats, Kernel, Lanes, Mask, SingleKernel};
use crate::number::magnitude::{U, exp2};

pub struct Sweeps<'a, T, const W: usize> {
    pub shape: Shape<W>,
    pub is_real: bool,
    /// Scaled so that the sum of their sizes is far from overflow.
    pub coefficients: &'a Parts<T>,
    pub points: &'a mut Parts<T>,
}

/// When to stop.
struct Goal {
    /// A point has settled once its step is below this share of the distance to the others. What the
    /// step leaves is about the cube of that.
    share: f64,
    /// Or once its value is within this many times the size of its terms, if that is worked out.
    noise: Option<f64>,
    sweeps: usize,
    /// How many bits zⁿ may have.
    growth: usize,
}

/// A squared modulus up to which zⁿ is at most 2^growth, and at least 1.
fn reach(growth: usize, degree: usize) -> f64 {
    let (whole, rest) = (2 * growth / degree, 2 * growth % degree);
    exp2(whole as i64) * (1.0 + 0.69 * rest as f64 / degree as f64)
}

impl<const W: usize> SingleKernel for Sweeps<'_, f32, W> {
    #[inline(always)]
    fn run<F: Floats<Scalar = f32>>(self, zero: F) {
        let goal = Goal {
            share: exp2(-4),
            noise: None,
            growth: 40,
            sweeps: 5 + 2 * self.shape.degree.ilog2() as usize,
        };
        self.until(zero, goal);
    }
}

impl<const W: usize> Kernel for Sweeps<'_, f64, W> {
    type Output = ();

    #[inline(always)]
    fn run<V: Lanes>(self, zero: V) {
        let goal = Goal {
            share: exp2(-12),
            noise: Some(U * (self.shape.degree + 2) as f64),
            growth: 200,
            sweeps: 40 + self.shape.degree / 2,
        };
        self.until(zero, goal);
    }
}

impl<T: Copy + Default + Into<f64>, const W: usize> Sweeps<'_, T, W> {
    #[inline(always)]
    fn until<F: Floats<Scalar = T>>(self, zero: F, goal: Goal) {
        let (shape, points) = (self.shape, self.points);
        let reach = zero.splat(reach(goal.growth, shape.degree));
        for lane in shape.lanes(F::COUNT) {
            let f = Equation::<T, W> {
                coefficients: self.coefficients.column(shape.degree + 1, lane),
                is_real: self.is_real,
                has_squares: goal.noise.is_some(),
            };
            let mut settled = [0u64; DEGREE / 64];
            for _ in 0..goal.sweeps {
                let mut any = 0;
                for (vector, place) in shape.places(lane, F::COUNT).enumerate() {
                    if settled[vector / 64] >> (vector % 64) & 1 == 1 {
                        continue;
                    }
                    let z = points.load(zero, place);
                    let norm = z.norm_sqr();
                    let at = f.at(z, reach.lt(norm));
                    let others = points.column::<W>(shape.degree, lane);
                    let (push, crowd) = repulsion(z, &others, place / W);
                    let step = at.value * (-at.value).mul_add(push, at.slope).inverse();
                    let length = step.norm_sqr();
                    let is_finite = length.lt(zero.splat(f64::INFINITY));
                    points.store(place, (z - step).when(is_finite, z));

                    let share = length * crowd.mul_add(norm, zero.splat(1.0));
                    let mut moving = (norm * zero.splat(goal.share * goal.share)).lt(share);
                    if let Some(noise) = goal.noise {
                        let noise = at.squares * zero.splat(noise * noise);
                        moving = moving & noise.lt(at.value.norm_sqr());
                    }
                    settled[vector / 64] |= u64::from(moving.bits() == 0) << (vector % 64);
                    any |= moving.bits();
                }
                if any == 0 {
                    break;
                }
            }
        }
    }
}

/// f, f′ and the sum of the squared sizes of f's terms, all for one multiple of f.
struct Local<F> {
    value: ComplexLanes<F>,
    slope: ComplexLanes<F>,
    squares: F,
}

/// The polynomials in a vector.
struct Equation<'a, T, const W: usize> {
    coefficients: Column<'a, T, W>,
    is_real: bool,
    has_squares: bool,
}

impl<T: Copy + Into<f64>, const W: usize> Equation<'_, T, W> {
    /// In the lanes that are `far`, it takes the reversed polynomial p at w = 1/z, so that no power
    /// overflows. There f′/f = w·(n − w·p′/p).
    #[inline(always)]
    fn at<F: Floats<Scalar = T>>(&self, z: ComplexLanes<F>, far: F::Mask) -> Local<F> {
        if far.bits() == 0 {
            return self.sums(z, None);
        }
        let (w, n) = (z.inverse().when(far, z), self.coefficients.len() - 1);
        let at = self.sums(w, Some(far));
        let reversed = w * (-w).mul_add(at.slope, at.value.scaled(z.re.splat(n as f64)));
        Local {
            slope: reversed.when(far, at.slope),
            ..at
        }
    }

    #[inline(always)]
    fn sums<F: Floats<Scalar = T>>(
        &self,
        w: ComplexLanes<F>,
        reversed: Option<F::Mask>,
    ) -> Local<F> {
        let (zero, norm) = (w.re.splat(0.0), w.norm_sqr());
        let cells = self
            .coefficients
            .cells()
            .zip(self.coefficients.cells().rev());
        let mut squares = zero;
        if !self.is_real {
            let [mut value, mut slope] = [ComplexLanes::new(zero, zero); 2];
            for (cell, opposite) in cells {
                let a = match reversed {
                    Some(mask) => opposite.both(zero).when(mask, cell.both(zero)),
                    None => cell.both(zero),
                };
                (slope, value) = (slope.mul_add(w, value), value.mul_add(w, a));
                if self.has_squares {
                    squares = squares.mul_add(norm, a.norm_sqr());
                }
            }
            return Local {
                value,
                slope,
                squares,
            };
        }
        // Dividing twice by (t − w)(t − w̄) takes half the products of Horner's rule.
        let (sum, height) = (w.re + w.re, w.im + w.im);
        let [mut b, mut b_before, mut c, mut c_before] = [zero; 4];
        for (cell, opposite) in cells {
            let a = match reversed {
                Some(mask) => opposite.re(zero).when(mask, cell.re(zero)),
                None => cell.re(zero),
            };
            (c_before, c) = (c, c.mul_add(sum, c_before.neg_mul_add(norm, b_before)));
            (b_before, b) = (b, b.mul_add(sum, b_before.neg_mul_add(norm, a)));
            if self.has_squares {
                squares = squares.mul_add(norm, a * a);
            }
        }
        let quotient = ComplexLanes::new(w.re.neg_mul_add(c_before, c), w.im * c_before);
        Local {
            value: ComplexLanes::new(w.re.neg_mul_add(b_before, b), w.im * b_before),
            slope: ComplexLanes::new(
                height.neg_mul_add(quotient.im, b_before),
                height * quotient.re,
            ),
            squares,
        }
    }
}

/// Σ 1/(z − zⱼ) and Σ 1/|z − zⱼ|² over the other points. In a wide block z is point `own`.
#[inline(always)]
pub fn repulsion<F: Floats<Scalar: Into<f64>>, const W: usize>(
    z: ComplexLanes<F>,
    points: &Column<F::Scalar, W>,
    own: usize,
) -> (ComplexLanes<F>, F) {
    let (n, zero) = (points.len(), z.re.splat(0.0));
    let (mut push, mut crowd) = (ComplexLanes::new(zero, zero), zero);
    // The point that moved last comes last, so that the processor need not wait for it.
    let mut other = own;
    for _ in usize::from(W > 1)..n {
        other = if other + 1 < n { other + 1 } else { 0 };
        let difference = z - points.cell(other).both(zero);
        let norm = difference.norm_sqr();
        let mut inverse = norm.rough_recip();
        if W == 1 {
            inverse = inverse.when(zero.lt(norm), zero);
        }
        push.re = difference.re.mul_add(inverse, push.re);
        push.im = difference.im.neg_mul_add(inverse, push.im);
        crowd = crowd + inverse;
    }
    (push, crowd)
}
