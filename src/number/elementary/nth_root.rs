//! Roots of positive numbers, by Newton steps that each prove their own result.

use super::{Attempt, Stop};
use crate::control::Control;
use crate::number::ball::Ball;
use crate::number::extended::Extended;
use crate::number::int::Int;
use crate::number::magnitude::Magnitude;
use crate::number::point::Point;

/// Holds the positive `n`-th root of every real point of `x`, for an `n` from 2 to 2¹⁶.
///
/// The slope of the root at t is t^(1/n)/(nt), which falls. So within r of the centre c, the root
/// moves by at most c^(1/n)·r/(n(c − r)).
pub fn positive_root(x: &Ball, n: usize, bits: i64, control: &Control) -> Attempt<Ball> {
    let x = x.clone().real_part().round(bits + 8);
    let least = x.below().filter(|_| x.sign() == Some(1));
    let least = least.ok_or(Stop::Vague)?;
    let root = at(&x.centre, n, bits, control)?;
    let moved = root.above() * x.radius / least / Magnitude::from(n);
    Ok(root.widened(moved))
}

/// For any z > 0 and ε = x/zⁿ − 1, the root is z(1 + ε)^(1/n). If |ε| ≤ ½, the second derivative of
/// the last factor is at most 4/n, so it is within ε² of 1 + ε/n.
fn at(x: &Point, n: usize, bits: i64, control: &Control) -> Attempt<Ball> {
    control.check()?;
    let log = i64::from(n.ilog2());
    let z = Ball::from(match bits <= 64 {
        true => guess(x, n),
        false => at(x, n, bits / 2 + log + 4, control)?.centre,
    });
    let (work, half) = (bits + log + 8, bits / 2 + log + 16);
    let power = z.pow(n, work);
    let miss = Ball::from(x.clone()).add(-power.clone(), work);
    let miss = miss.over(&power, half).ok_or(Stop::Vague)?;
    if miss.above() > Magnitude::power_of_two(-1) || z.sign() != Some(1) {
        return Err(Stop::Vague);
    }
    let step = miss.over(&Ball::whole(n), half).ok_or(Stop::Vague)?;
    let step = z.mul(&step.widened(miss.above() * miss.above()), half);
    Ok(z.add(step, bits + 4))
}

/// The root to about 50 bits, whatever the size of `x`.
fn guess(x: &Point, n: usize) -> Point {
    let (top, n) = (x.top(), n as i64);
    let fraction = Extended::from_parts(&x.re, &Int::ZERO, -x.bits())
        .in_units(0)
        .re;
    let log = (fraction.log2() + top.rem_euclid(n) as f64) / n as f64;
    let root = Extended::from(log.exp2()).scaled(top.div_euclid(n));
    Point::near(root, root.exponent() - 52).shortened()
}
