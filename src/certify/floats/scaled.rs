//! A step on a polynomial that is scaled to its point, so that a far root or huge or tiny coefficients
//! stay in the range of `f64`.
//!
//! With powers of two σ ≈ max(1, |z|) and λ ≈ 1/max|aₖ|, take g(w) = λ·f(σw)/σⁿ. Its coefficients
//! (λaₖ)·σᵏ⁻ⁿ are exact, but for underflow in either factor or in the product. As |λaₖ| < 2²⁵, that costs
//! under 2⁻¹⁰⁴⁰, or 2⁻⁸¹·u³mₖ in the terms of [`horner`](super::horner), which the step's margin covers.
//! g has the symmetries of f.
//!
//! A part that a step has rounded is zero, or above the step's radius, which is at least 8u²ρ > 2⁻⁶⁰².
//! It is below 2⁵⁰⁰, and 1 ≤ σ ≤ 2⁵⁰⁰. So σ times it is exact, and is the rounded part of a root of f.

use super::{Coefficients, Precision, Step, Symmetry};
use crate::algebra::block::{Column, Parts, ROWS};
use crate::number::lanes::{ComplexLanes, Lanes};

/// A threefold step from `z`: the rounded root, the lanes in which that is proven, and the Newton step.
/// `room` is for the coefficients of g.
#[inline(always)]
pub fn step<V: Lanes, const W: usize>(
    f: &Column<f64, W>,
    z: ComplexLanes<V>,
    symmetry: Symmetry<V>,
    room: &mut Parts<f64>,
) -> (ComplexLanes<V>, V::Mask, ComplexLanes<V>) {
    let zero = z.re.splat(0.0);
    let mut largest = zero;
    for cell in f.cells() {
        largest = largest.max(cell.both(zero).l1_norm());
    }
    let level = (-largest
        .exponent()
        .max(zero.splat(-1000.0))
        .min(zero.splat(1000.0)))
    .exp2();
    // The exponent of √2·|z|, which puts a far point's |w| between 0.7 and 1.5.
    let bits = (z.norm_sqr().sqrt() * zero.splat(std::f64::consts::SQRT_2)).exponent();
    let bits = bits.max(zero).min(zero.splat(500.0));
    let (sigma, shrink) = (bits.exp2(), (-bits).exp2());

    room.resize(f.len() * ROWS);
    let mut power = zero.splat(1.0);
    for (k, cell) in f.cells().enumerate() {
        room.store(k * ROWS, cell.both(zero).scaled(level).scaled(power));
        power = power * shrink;
    }
    let g = Coefficients::<ROWS, false> {
        high: room.column(f.len(), 0),
        low: &[],
    };
    let step = Step::new(&g, z.scaled(shrink), Precision::Threefold);
    let (root, is_proven) = step.rounded(symmetry);
    (root.scaled(sigma), is_proven, step.newton.scaled(sigma))
}
