//! π, by the series of D. and G. Chudnovsky (1988).
//!
//! With C = 640320, π = 426880·√10005 / Σ tₖ, where tₖ = (A + Bk)·r₁⋯rₖ and
//! rₖ = −(6k − 5)(2k − 1)(6k − 1) / (k³·C³/24). Each |rₖ| is below 1728/C³ < 2⁻⁴⁷. The terms
//! alternate and fall, so those from N on add up to at most |t_N| < 2³⁰(N + 1)·2⁻⁴⁷ᴺ.

use super::series::{self, Run};
use super::{Attempt, Stop, positive_root};
use crate::control::Control;
use crate::number::ball::Ball;
use crate::number::int::Int;
use crate::number::magnitude::Magnitude;
use crate::number::point::Point;

const A: u64 = 13_591_409;
const B: u64 = 545_140_134;
const C: u64 = 640_320;

/// A ball that holds π, to `bits`.
pub fn pi(bits: i64, control: &Control) -> Attempt<Ball> {
    let (work, whole) = (bits + 8, |n: Int| Point::new(n, Int::ZERO, 0));
    let count = (work as u64 + 40) / 47 + 1;
    let term = |k: u64| {
        let (above, below) = match k {
            0 => (Int::ONE, Int::ONE),
            _ => (
                -Int::from(6 * k - 5) * (2 * k - 1) * (6 * k - 1),
                Int::from(k).cubic() * (C * C * C / 24),
            ),
        };
        Run {
            sum: whole(&above * (A + B * k)),
            above: whole(above),
            below: whole(below).shortened(),
        }
    };
    let Run { sum, below, .. } = series::run(0..count, &term, control)?;
    let tail = Magnitude::from(count as usize + 1).scaled(30 - 47 * count as i64);
    let (sum, below) = (Ball::from(sum).round(work), Ball::from(below).round(work));
    let sum = sum.widened(tail * below.above());
    let root = positive_root(
        &Ball::whole(10_005u64 * 426_880 * 426_880),
        2,
        work,
        control,
    )?;
    root.mul(&below, work).over(&sum, work).ok_or(Stop::Vague)
}
