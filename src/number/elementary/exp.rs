//! The exponential, and the sine and cosine from it.

use super::series::{self, Run};
use super::{Attempt, Stop, pi};
use crate::control::Control;
use crate::limits;
use crate::number::ball::Ball;
use crate::number::int::Int;
use crate::number::magnitude::Magnitude;
use crate::number::point::Point;

/// Holds e to the power of every point of `z`, since |e^(c + d) − e^c| ≤ |e^c|·(e^|d| − 1).
pub fn exp(z: &Ball, bits: i64, control: &Control) -> Attempt<Ball> {
    check_size(z)?;
    let z = reduced(z, bits, control)?;
    let growth = growth(z.radius)?;
    let value = at(z.centre, bits, control)?;
    let moved = value.above() * growth;
    Ok(value.widened(moved))
}

/// Hold the sine and the cosine of every point of `z`. If that `is_real`, of its real points.
///
/// sin(c + d) − sin c = cos c·sin d + sin c·(cos d − 1), and the like for the cosine. With
/// r = |d| and g = eʳ − 1, |sin d| ≤ sinh r ≤ g and |cos d − 1| ≤ cosh r − 1 ≤ g·min(1, r).
/// Along the real line neither function moves by more than r.
pub fn sin_cos(z: &Ball, is_real: bool, bits: i64, control: &Control) -> Attempt<[Ball; 2]> {
    let z = if is_real {
        z.clone().real_part()
    } else {
        z.clone()
    };
    let size = z.above();
    if size.exponent() < -bits {
        // For |z| ≤ 1, the terms after the first add up to less than |z|³, and |z|².
        return Ok([
            z.widened(size * size * size),
            Ball::whole(1).widened(size * size),
        ]);
    }
    // Near zero the sine is a small difference.
    let work = bits + 4 + (-z.centre.top()).clamp(0, bits);
    let turned = z.turned();
    check_size(&turned)?;
    let Ball { centre, radius } = reduced(&turned, work, control)?;
    let growth = growth(radius)?;
    let up = at(centre, work, control)?;
    let [sin, cos] = match is_real {
        true => [up.clone().imaginary_part(), up.real_part()],
        false => {
            let down = Ball::whole(1).over(&up, work).ok_or(Stop::Vague)?;
            let sin = down.clone().add(-up.clone(), work).turned();
            [sin, up.add(down, work)].map(|twice| twice.scaled(-1))
        }
    };
    let moved = |own: &Ball, other: &Ball| {
        let moved = (other.above() + own.above() * radius.min(Magnitude::ONE)) * growth;
        if is_real { moved.min(radius) } else { moved }
    };
    let moves = [moved(&sin, &cos), moved(&cos, &sin)];
    Ok([sin.widened(moves[0]), cos.widened(moves[1])])
}

/// Refuses an exponent that is surely too large, and stops at one that may be far too large.
fn check_size(z: &Ball) -> Attempt<()> {
    let (re, im) = (z.clone().real_part(), z.clone().imaginary_part());
    let (growth, angle) = (
        Magnitude::from(limits::GROWTH),
        Magnitude::power_of_two(limits::ANGLE_BITS),
    );
    if re.below().is_some_and(|least| least > growth) {
        Err(limits::past_growth().into())
    } else if im.below().is_some_and(|least| least > angle) {
        Err(limits::past_angle().into())
    } else if re.above() > growth.scaled(1) || im.above() > angle.scaled(1) {
        Err(Stop::Vague)
    } else {
        Ok(())
    }
}

/// `z` less a multiple of 2πi that leaves its imaginary part small, with no more bits than can count.
fn reduced(z: &Ball, bits: i64, control: &Control) -> Attempt<Ball> {
    let height = z.centre.imaginary_part();
    if height.top() <= 6 {
        return Ok(z.clone().cut(-bits - 8));
    }
    let work = bits + height.top().max(z.centre.top()) + 16;
    let turn = pi(work, control)?.scaled(1);
    let turns = height.div_floor(&turn.centre.real_part(), 0).mantissa;
    let whole_turns = turn.mul(&Ball::whole(-turns), work).turned();
    Ok(z.clone().add(whole_turns, work).cut(-bits - 8))
}

/// At least eʳ − 1, which is at most r + r² up to r = 1, and below 2^(1.5r).
fn growth(r: Magnitude) -> Attempt<Magnitude> {
    match r.exponent() {
        ..0 => Ok(r + r * r),
        0..24 => Ok(Magnitude::power_of_two((1.5 * r.in_units(0)) as i64 + 1)),
        _ => Err(Stop::Vague),
    }
}

/// eᶻ is a repeated square of eʷ for a small w. That is a product over pieces of w, each with
/// twice the bits of the last, so that each series has either short terms or few (Brent, 1976).
fn at(mut z: Point, bits: i64, control: &Control) -> Attempt<Ball> {
    let halvings = (z.top() + 3).max(0);
    let work = bits + halvings + 12;
    z.exponent -= halvings;
    let (mut value, mut places) = (Ball::whole(1), 24);
    // The last piece is the one that reaches the exponent of z.
    while !z.is_zero() {
        let piece = z.clone().floor(-places);
        z = &z - &piece;
        if !piece.is_zero() {
            value = value.mul(&by_series(piece.shortened(), work, control)?, work);
        }
        places *= 2;
    }
    for _ in 0..halvings {
        control.check()?;
        value = value.square(work);
    }
    Ok(value)
}

/// For |w| ≤ ½, the terms from wᴺ/N! on add up to at most twice the first of them.
fn by_series(w: Point, bits: i64, control: &Control) -> Attempt<Ball> {
    let size = w.to_extended().above();
    let (mut count, mut first_left) = (2, size * size);
    while first_left.exponent() > -bits {
        count += 1;
        first_left = first_left * size / Magnitude::from(count);
    }
    let term = |k: u64| Run {
        above: w.clone(),
        below: Point::new(k.into(), Int::ZERO, 0),
        sum: w.clone(),
    };
    let Run { sum, below, .. } = series::run(1..count as u64, &term, control)?;
    let rest = Ball::from(sum).over(&below.into(), bits + size.exponent().max(8 - bits));
    let rest = rest.ok_or(Stop::Vague)?.widened(first_left.scaled(1));
    Ok(Ball::whole(1).add(rest, bits))
}
