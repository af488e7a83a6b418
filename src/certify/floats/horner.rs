//! Values and derivatives by Horner's rule, with its rounding errors caught and summed in turn
//! (Graillat, Langlois and Louvet, 2005).
//!
//! Let f = Σ aₖzᵏ have degree n ≤ 512, and put N = n + 1 and u = 2⁻⁵³. For ρ ≥ |z|, let
//! S = Σ mₖρᵏ with mₖ = |Re aₖ| + |Im aₖ| + 2⁻⁸⁰⁰. A complex multiply-add errs by at most κ = 4.3u of
//! the sizes of its terms, and the sizes of the four errors that it is split into add up to no more.
//! An error in step k is multiplied by zᵏ, so Horner's rule errs by nκS. The bounds below leave out
//! factors (1 + 5u)ⁿ, for which their user has a margin.
//!
//! *Underflow* costs at most 2⁻¹⁰⁷¹ a product, fused or by Dekker's splitting, and a step has under
//! 32. That is below 2⁻¹⁰⁰·u³mₖ, by the floor under mₖ. *Overflow*, in the splitting too, leaves
//! infinity or NaN in the result.

use num_complex::Complex64;

use crate::algebra::block::{Cell, Column};
use crate::number::lanes::{ComplexLanes, Lanes};
use crate::number::magnitude::exp2;

/// The polynomial of each lane, from the highest power down. If `REAL`, its imaginary parts count as 0.
#[derive(Clone, Copy)]
pub struct Coefficients<'a, const W: usize, const REAL: bool> {
    pub high: Column<'a, f64, W>,
    /// Nothing, or what longer coefficients have beyond `high`, the same in every lane. Each part of
    /// it is at most 2u of that part of `high`, and what it leaves out at most 4u².
    pub low: &'a [Complex64],
}

/// F, D and C, which are near f(z), f′(z) and f″(z)/2, and S.
pub struct Expansion<V> {
    pub value: ComplexLanes<V>,
    pub slope: ComplexLanes<V>,
    pub curvature: ComplexLanes<V>,
    pub scale: V,
}

impl<const W: usize, const REAL: bool> Coefficients<'_, W, REAL> {
    #[inline(always)]
    pub fn degree(&self) -> usize {
        self.high.len() - 1
    }

    /// A coefficient, and its m.
    #[inline(always)]
    pub fn at<V: Lanes>(&self, zero: V, cell: Cell<f64, W>) -> (ComplexLanes<V>, V) {
        let floor = zero.splat(exp2(-800));
        if REAL {
            let re = cell.re(zero);
            (ComplexLanes::new(re, zero), re.abs() + floor)
        } else {
            let a = cell.both(zero);
            (a, a.l1_norm() + floor)
        }
    }

    #[inline(always)]
    fn low<V: Lanes>(&self, zero: V, k: usize) -> Option<ComplexLanes<V>> {
        let low = self.low.get(k).filter(|_| W == 1)?;
        Some(ComplexLanes::new(zero.splat(low.re), zero.splat(low.im)))
    }

    /// w·z + a as it is rounded, and four terms that add up to its error.
    #[inline(always)]
    fn step<V: Lanes>(
        &self,
        w: ComplexLanes<V>,
        z: ComplexLanes<V>,
        a: ComplexLanes<V>,
    ) -> (ComplexLanes<V>, [ComplexLanes<V>; 4]) {
        let (product, [first, second, third]) = w.two_product(z);
        let (sum, last) = if REAL {
            // Adding −0 changes nothing, so the compiler leaves it out.
            let ((re, error), nothing) = (product.re.two_sum(a.re), a.re.splat(-0.0));
            (
                ComplexLanes::new(re, product.im),
                ComplexLanes::new(error, nothing),
            )
        } else {
            product.two_sum(a)
        };
        (sum, [first, second, third, last])
    }

    /// With the value in about twice the precision of `f64`, and C = 0:
    ///
    /// |F − f| ≤ u|F| + 18.5·N²u²S and |D − f′| ≤ 4.3·N²uS/ρ.
    ///
    /// The errors and the low parts weigh (4.3n + 2)·uS together. Each is summed in 3 roundings and
    /// then meets Horner's rule, which makes (4.3n + 3)(4.3n + 2)·u²S, and 4u²S is left out. In the
    /// slope, the term k·aₖzᵏ⁻¹ takes κ·k(k + 1)/2·mₖρᵏ⁻¹ from each of the two rules, and 2u·k·mₖρᵏ⁻¹
    /// from its low part.
    #[inline(always)]
    pub fn twofold<V: Lanes>(&self, z: ComplexLanes<V>, rho: V) -> Expansion<V> {
        let zero = rho.splat(0.0);
        let nothing = ComplexLanes::new(zero, zero);
        let (mut value, mut scale) = self.at(zero, self.high.cell(0));
        let (mut correction, mut slope) = (self.low(zero, 0).unwrap_or(nothing), nothing);
        for k in 1..self.high.len() {
            let (a, size) = self.at(zero, self.high.cell(k));
            slope = slope.mul_add(z, value);
            let (next, errors) = self.step(value, z, a);
            let mut error = (errors[0] + errors[1]) + (errors[2] + errors[3]);
            if let Some(low) = self.low(zero, k) {
                error = error + low;
            }
            (value, correction) = (next, correction.mul_add(z, error));
            scale = scale.mul_add(rho, size);
        }
        Expansion {
            value: value + correction,
            slope,
            curvature: nothing,
            scale,
        }
    }

    /// With the value in three times the precision and the slope in twice. It takes no low parts.
    ///
    /// |F − f| ≤ 2u|F| + 80·N³u³S, |D − f′| ≤ u|D| + 56·N³u²S/ρ and |C − f″/2| ≤ 6.5·N³uS/ρ².
    ///
    /// *Value.* The first errors weigh 4.3n·uS. Summing them and their own rule are split exactly,
    /// into second errors that weigh (4.3n + 2)·u times as much. Those meet 4 roundings, Horner's
    /// rule, and one more where the first two sums cancel: (4.3n + 5)·u times as much again.
    /// *Slope.* Its n inputs, each a partial value with its correction, miss the second errors, which
    /// makes 18.5·N³u²S/ρ. Its own errors and those corrections weigh 4.3n²·uS/ρ each, and meet 3
    /// roundings and Horner's rule: 37·N³u²S/ρ. *Curvature.* Each of three rules gives κN·n²S/(2ρ²).
    #[inline(always)]
    pub fn threefold<V: Lanes>(&self, z: ComplexLanes<V>, rho: V) -> Expansion<V> {
        assert!(self.low.is_empty());
        let zero = rho.splat(0.0);
        let (mut value, mut scale) = self.at(zero, self.high.cell(0));
        let [
            mut second,
            mut third,
            mut slope,
            mut slope_rest,
            mut curvature,
        ] = [ComplexLanes::new(zero, zero); 5];
        for k in 1..self.high.len() {
            let (a, size) = self.at(zero, self.high.cell(k));
            curvature = curvature.mul_add(z, slope);

            let (product, errors) = slope.two_product(z);
            let (next, last) = product.two_sum(value);
            let error = (errors[0] + errors[1]) + (errors[2] + last);
            (slope, slope_rest) = (next, slope_rest.mul_add(z, error + second));

            let (next, errors) = self.step(value, z, a);
            let (left, right) = (errors[0].two_sum(errors[1]), errors[2].two_sum(errors[3]));
            let error = left.0.two_sum(right.0);
            let (product, errors) = second.two_product(z);
            let sum = product.two_sum(error.0);
            let lost = (errors[0] + errors[1]) + (errors[2] + sum.1);
            third = third.mul_add(z, lost + ((left.1 + right.1) + error.1));
            (value, second) = (next, sum.0);
            scale = scale.mul_add(rho, size);
        }
        Expansion {
            value: (value + second) + third,
            slope: slope + slope_rest,
            curvature,
            scale,
        }
    }
}
