//! The principal logarithm, and the arctangent from it.

use std::f64::consts::LN_2;

use num_complex::Complex64;

use super::{Attempt, Stop, exp};
use crate::control::Control;
use crate::number::ball::Ball;
use crate::number::dyadic::Dyadic;
use crate::number::extended::Extended;
use crate::number::magnitude::Magnitude;
use crate::number::point::Point;

/// Holds the principal logarithm of every point of `z`, which must be clear of the cut along the
/// negative axis. If it `is_real`, only its real points count, and they may be on the cut.
///
/// Along a segment that does not cross the cut, the slope is at most 1/min |z|.
pub fn log(z: &Ball, is_real: bool, bits: i64, control: &Control) -> Attempt<Ball> {
    let z = if is_real {
        z.clone().real_part()
    } else {
        z.clone()
    };
    let least = z.below().ok_or(Stop::Vague)?;
    if !(is_real || z.sign() == Some(1) || z.clone().imaginary_part().sign().is_some()) {
        return Err(Stop::Vague);
    }
    let moved = z.radius / least;
    let centre = Ball::from(z.centre);
    let from_one = centre
        .clone()
        .add(Ball::whole(-1), centre.centre.bits() + 2 * bits);
    let nearness = from_one.above();
    if nearness.exponent() < -bits.max(2) {
        return Ok(from_one.widened(nearness * nearness + moved));
    }
    // Near 1 the logarithm is small, and needs more places for the same digits.
    let found = at(&centre, bits + 4 + (-nearness.exponent()).max(0), control)?;
    // Every other logarithm is 2π or more above or below, and so out of this range.
    let (low, high) = match centre.centre.imaginary_part().signum() {
        -1 => (-4.0, 1.0),
        _ => (-1.0, 4.0),
    };
    let [_, angle] = found.sides();
    match Dyadic::from_f64(low) < angle.low && angle.high < Dyadic::from_f64(high) {
        true => Ok(found.widened(moved)),
        false => Err(Stop::Vague),
    }
}

/// Holds some logarithm of `z`, to `places` bits after the point.
///
/// For any y and ε = z·e⁻ʸ − 1, one is y + log(1 + ε). If |ε| ≤ ½, that is within |ε|² of y + ε.
fn at(z: &Ball, places: i64, control: &Control) -> Attempt<Ball> {
    let y = Ball::from(match places <= 40 {
        true => guess(&z.centre),
        false => at(z, places / 2 + 4, control)?.centre,
    });
    // Powers of two are taken out, since the exponent that they need may be past the limit.
    let halvings = (y.centre.top() - 20).max(0);
    let work = places + halvings + 8;
    let inverse = exp(&(-y.clone()).scaled(-halvings), work, control)?;
    let inverse = (0..halvings).fold(inverse, |power, _| power.square(work));
    let near_one = z.clone().round(work).mul(&inverse, work);
    let miss = near_one.add(Ball::whole(-1), work);
    if miss.above() > Magnitude::power_of_two(-1) {
        return Err(Stop::Vague);
    }
    let step = miss.above() * miss.above();
    let bits = places + 4 + y.centre.top().max(0);
    Ok(y.add(miss.widened(step), bits).cut(-places - 4))
}

fn guess(z: &Point) -> Point {
    let near = z.to_extended();
    let fraction = near.in_units(near.exponent());
    // A part that is too small for `f64` still says on which side of the cut z is.
    let side = if z.imaginary_part().signum() < 0 {
        -1.0
    } else {
        1.0
    };
    let angle = side * fraction.im.abs().atan2(fraction.re);
    let size = fraction.norm().ln() + near.exponent() as f64 * LN_2;
    Point::near(Extended::new(Complex64::new(size, angle), 0), -48)
}

/// Holds the arctangent of every real point of `x`. It is the angle of 1 + ix, and its slope is
/// 1/(1 + x²).
pub fn atan(x: &Ball, bits: i64, control: &Control) -> Attempt<Ball> {
    let x = x.clone().real_part();
    let size = x.above();
    if size.exponent() < -bits {
        return Ok(x.widened(size * size * size));
    }
    let work = bits + 4 + (-x.centre.top()).clamp(0, bits);
    let slanted = Ball::whole(1).add(Ball::from(x.centre.clone()).turned(), work + 4);
    let steepness = x.below().map_or(Magnitude::ONE, |least| {
        least.mul_down(least).max(Magnitude::ONE)
    });
    let angle = log(&slanted, false, work, control)?.imaginary_part();
    Ok(angle.widened(x.radius / steepness))
}
