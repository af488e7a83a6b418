//! The modulus and the angle of a root, each within a unit of its last digit.
//!
//! Each is enclosed in a ball, and its centre is rounded at a place that is worth at least 2.2 times
//! the radius. That is the place that was asked for, unless the root itself is known to less.

use std::f64::consts::LOG10_2;

use crate::certify::round::Rounder;
use crate::certify::{Axis, Isolated};
use crate::control::Control;
use crate::error::Result;
use crate::limits;
use crate::number::ball::Ball;
use crate::number::decimal::{Accuracy, Decimal};
use crate::number::elementary::{self, Attempt, Stop, attempted};
use crate::number::int::Int;
use crate::number::magnitude::Magnitude;
use crate::number::scientific::Scientific;
use crate::root::{Polar, Root};

/// The parts are rounded to so many more digits than the modulus and the angle.
pub const GUARD_DIGITS: usize = 6;

/// From the parts, correctly rounded to more digits, so that every method gives the same.
pub fn of_isolated(
    rounded: &Root,
    root: &mut dyn Isolated,
    accuracy: Accuracy,
    control: &Control,
) -> Result<Box<Polar>> {
    let before_point = match accuracy {
        Accuracy::Digits(_) => 0,
        Accuracy::Places(_) => rounded.re.leading().0.max(rounded.im.leading().0).max(0),
    };
    let finer = Accuracy::Digits(accuracy.count() + before_point as usize + GUARD_DIGITS);
    let rounder = Rounder::new(finer);
    let mut part = |axis| -> Result<Ball> {
        Ok(Scientific::enclosure(
            &rounder.round(root, axis, control)?.0,
            finer.bits(),
        ))
    };
    of_enclosed(
        rounded,
        [part(Axis::Re)?, part(Axis::Im)?],
        accuracy,
        control,
    )
}

/// For a root whose parts are in these two real balls. One that may be zero is taken about zero.
pub fn of_enclosed(
    rounded: &Root,
    parts: [Ball; 2],
    accuracy: Accuracy,
    control: &Control,
) -> Result<Box<Polar>> {
    let about_zero = |part: Ball| match part.below() {
        Some(_) => part,
        None => Ball::ZERO.widened(part.above()),
    };
    let mut polar = of_parts(&parts.map(about_zero), accuracy, control)?;
    // On an axis the modulus is a part, which may be exact.
    for (part, other) in [(&rounded.re, &rounded.im), (&rounded.im, &rounded.re)] {
        if other.is_exactly_zero() {
            polar.abs = if part.signum() < 0 {
                part.negated()
            } else {
                part.clone()
            };
        }
    }
    Ok(polar)
}

/// For every point whose parts are in these two real balls.
pub fn of_parts(parts: &[Ball; 2], accuracy: Accuracy, control: &Control) -> Result<Box<Polar>> {
    let top = parts
        .iter()
        .map(|part| part.centre.top())
        .max()
        .unwrap_or(0);
    let bits = match accuracy {
        Accuracy::Digits(_) => accuracy.bits() + 24,
        Accuracy::Places(_) => accuracy.bits() + 24 + top.max(0),
    };
    let centres = parts
        .clone()
        .map(|part| Ball::from(part.centre).round(bits + 8));
    let [a, b] = parts;
    let modulus = attempted(modulus(&centres, bits, control))?;
    let modulus = modulus.ok_or_else(limits::past_precision)?;
    let modulus = modulus.widened((a.radius * a.radius + b.radius * b.radius).sqrt());
    let arg = match modulus.below() {
        _ if modulus.is_zero() => Some(Ball::ZERO),
        None => None,
        // The gradient of the angle is (−b, a)/|z|².
        Some(least) => attempted(angle(&centres, bits, control))?.map(|angle| {
            angle.widened((a.above() * b.radius + b.above() * a.radius) / least.mul_down(least))
        }),
    };
    Ok(Box::new(Polar {
        abs: near(&modulus, accuracy),
        arg: arg.map(|angle| near(&angle, accuracy)),
    }))
}

fn modulus([a, b]: &[Ball; 2], bits: i64, control: &Control) -> Attempt<Ball> {
    match a.square(bits).add(b.square(bits), bits) {
        square if square.is_zero() => Ok(square),
        square => elementary::positive_root(&square, 2, bits, control),
    }
}

/// From the arctangent of the smaller part over the larger, which keeps a small angle's digits.
fn angle([a, b]: &[Ball; 2], bits: i64, control: &Control) -> Attempt<Ball> {
    let upper = if b.sign() == Some(-1) { -1 } else { 1 };
    let (slope, quarter_turns) = match a.above() >= b.above() {
        true if a.sign() == Some(1) => (b.over(a, bits), 0),
        true => (b.over(a, bits), 2 * upper),
        false => (a.over(b, bits).map(|slope| -slope), upper),
    };
    let small = elementary::atan(&slope.ok_or(Stop::Vague)?, bits, control)?;
    if quarter_turns == 0 {
        return Ok(small);
    }
    let quarter_turn = elementary::pi(bits, control)?.scaled(-1);
    Ok(quarter_turn
        .mul(&Ball::whole(quarter_turns), bits)
        .add(small, bits))
}

/// A decimal that every real point of `ball` is within a unit of the last digit of.
pub fn near(ball: &Ball, accuracy: Accuracy) -> Decimal {
    if ball.is_zero() {
        return Decimal::new(&Int::ZERO, 0, true, accuracy);
    }
    let decades = |size: Magnitude| size.log2() * LOG10_2;
    let warranted = match ball.radius.is_zero() {
        true => i64::MIN,
        false => decades(ball.radius * 2.2).ceil() as i64,
    };
    let rough = match accuracy {
        Accuracy::Digits(digits) => decades(ball.above()).floor() as i64 + 1 - digits as i64,
        Accuracy::Places(places) => -(places as i64),
    };
    // This cuts off less than a thousandth of a unit of the place that is chosen.
    let value = Scientific::floor_of(&ball.centre.real_part(), rough.max(warranted) - 6);
    match accuracy {
        Accuracy::Digits(digits)
            if !value.is_zero() && value.lead() + 1 - digits as i64 >= warranted =>
        {
            value.rounded_to(digits).to_decimal(false, accuracy)
        }
        Accuracy::Places(_) if rough >= warranted => {
            let rounded = value.rounded_at(rough);
            match rounded.is_zero() {
                true => Decimal::new(&Int::ZERO, rough, false, accuracy),
                false => rounded.to_decimal(false, accuracy),
            }
        }
        _ => value.to_decimal_at(warranted),
    }
}
