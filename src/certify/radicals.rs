//! The roots of f(z) = g(zᵏ) from those of g, in linear time.
//!
//! Each root w of g has the k roots ζ·ωʲ, where ζᵏ = w and ω = e^(2πi/k). ζ and ω are enclosed
//! first, and the rest is ball arithmetic.
//!
//! **Clearance.** The other roots from the same w are at least 4|ζ|/k away. If |z − ζ| ≤ t|ζ|/k with
//! t ≤ 1, then |zᵏ − w| ≤ (eᵗ − 1)|w| < 2t|w|. So where g has no other root within C of w, f has no
//! other root within min(1, C/(2|w|))·|ζ|/k of ζ.

use std::f64::consts::TAU;

use super::disc::{Disc, ProofContext};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::number::ball::Ball;
use crate::number::extended::Extended;
use crate::number::gaussian::Gaussian;
use crate::number::int::Int;
use crate::number::magnitude::Magnitude;
use crate::number::point::Point;

/// The roots of a polynomial that is a polynomial in zᵏ, for a k of at least 2.
pub struct Radicals<'a> {
    context: &'a ProofContext<'a>,
    k: usize,
}

/// A root of g.
struct Inner {
    ball: Ball,
    /// t.
    room: Magnitude,
    slope: Magnitude,
}

impl<'a> Radicals<'a> {
    pub fn new(context: &'a ProofContext<'a>, k: usize) -> Self {
        Self { context, k }
    }

    /// For g(w) = slope·w + constant.
    pub fn of_linear(
        &self,
        constant: &Gaussian<Int>,
        slope: &Gaussian<Int>,
        control: &Control,
    ) -> Result<Vec<Disc<'a>>> {
        let (above, below) = (
            Ball::from(-Point::from(constant)),
            Ball::from(Point::from(slope)),
        );
        let unit = above.centre.top() - below.centre.top() - 128;
        let ball = above
            .round(160)
            .div(&below.round(160), unit)
            .ok_or_else(unproven)?;
        self.of(
            vec![Inner {
                ball,
                room: Magnitude::ONE,
                slope: Extended::from(slope).above(),
            }],
            control,
        )
    }

    /// For a disc about each root of g.
    pub fn of_discs(&self, discs: Vec<Disc>, control: &Control) -> Result<Vec<Disc<'a>>> {
        let nanos = 100 * discs.len() as u64;
        let inner = control.map(discs, nanos, |mut disc| {
            // The root is not zero, so the wanted radius stops falling once the disc is clear of zero.
            loop {
                let ball = disc.ball();
                let room = disc
                    .clearance()
                    .div_down(ball.above())
                    .scaled(-1)
                    .min(Magnitude::ONE);
                let share = (room / Magnitude::from(self.context.degree()))
                    .scaled(-12)
                    .min(Magnitude::power_of_two(-68));
                let wanted = ball.above() * share / Magnitude::from(self.k);
                if ball.radius <= wanted {
                    return Ok(Inner {
                        ball,
                        room,
                        slope: disc.slope(),
                    });
                }
                disc.shrink(wanted.scaled(-12), control)?;
            }
        })?;
        self.of(inner, control)
    }

    fn of(&self, inner: Vec<Inner>, control: &Control) -> Result<Vec<Disc<'a>>> {
        let k = Magnitude::from(self.k);
        // The products by ω lose up to 2·log₂ k bits.
        let margin = 2 * i64::from(self.k.ilog2()) + 8;
        let bits = |root: &Inner| {
            (root.ball.centre.top() - root.ball.radius.exponent()).min(100 - root.room.exponent())
                + margin
        };
        let turn = self
            .turn(inner.iter().map(bits).max().unwrap_or(0))
            .ok_or_else(unproven)?;
        let mut discs = Vec::with_capacity(self.context.degree());
        for root in &inner {
            let (w, bits) = (root.ball.centre.to_extended(), bits(root));
            let guess = Extended::from_polar(
                w.above().log2() / self.k as f64,
                w.in_units(w.exponent()).arg() / self.k as f64,
            );
            let mut z = self.radical(&root.ball, guess, bits).ok_or_else(unproven)?;
            let size = z.below().ok_or_else(unproven)?;
            let (clearance, turn) = (
                root.room.mul_down(size).div_down(k),
                turn.clone().round(bits),
            );
            let slope = root.slope * k * w.above() / size;
            for j in 0..self.k {
                if j % 1024 == 0 {
                    control.check()?;
                }
                let next = if j + 1 < self.k {
                    z.mul(&turn, bits)
                } else {
                    Point::default().into()
                };
                let Ball { centre, radius } = std::mem::replace(&mut z, next);
                discs.push(
                    Disc::new(self.context, centre, radius, clearance, slope)
                        .ok_or_else(unproven)?,
                );
            }
        }
        Ok(discs)
    }

    /// ω.
    fn turn(&self, bits: i64) -> Option<Ball> {
        let one = Point::new(Int::ONE, Int::ZERO, 0);
        if self.k == 2 {
            return Some((-one).into());
        }
        let guess = Extended::from_polar(0.0, TAU / self.k as f64);
        let turn = self.radical(&one.into(), guess, bits)?;
        is_first_turn(&turn, self.k).then_some(turn)
    }

    /// A ball near `guess` that holds a k-th root of any point of `w`.
    ///
    /// For p = zᵏ − w, some root is within k·|p/p′| = |z|·|zᵏ − w|/|zᵏ| of any z.
    fn radical(&self, w: &Ball, guess: Extended, bits: i64) -> Option<Ball> {
        let mut z = Ball::from(Point::near(guess, guess.exponent() - 52));
        let (k, log) = (
            Point::new(self.k.into(), Int::ZERO, 0),
            i64::from(self.k.ilog2()),
        );
        let minus_w = Ball::from(-w.centre.clone());
        // Newton's method doubles the bits of zᵏ that are right, which start at 20 or more.
        for _ in 0..64 {
            let power = z.pow(self.k, bits + log + 8);
            let miss = power.clone().add(minus_w.clone(), bits + log + 8);
            let (relative, size) = (miss.above() / power.below()?, z.above());
            if relative.exponent() < log + 4 - bits {
                return Some(Ball {
                    radius: (miss.above() + w.radius) / power.below()? * size,
                    ..z
                });
            }
            let unit = size.exponent() - bits - 2;
            let step = match bits + relative.exponent() {
                ..48 => Point::near(
                    guess * miss.centre.to_extended()
                        / (power.centre.to_extended() * k.to_extended()),
                    unit,
                ),
                _ => {
                    z.mul(&miss, bits)
                        .div(&power.mul(&k.clone().into(), bits), unit)?
                        .centre
                }
            };
            z.centre = (&z.centre - &step).floor(unit);
        }
        None
    }
}

/// Whether a k-th root of 1 in this ball must be ω, for k ≥ 3. Only ω is above the axis and within
/// 7/k of 1: |ω − 1| ≤ 2π/k, and |ω² − 1| ≥ 8/k from k = 4.
fn is_first_turn(ball: &Ball, k: usize) -> bool {
    let from_one = Ball {
        centre: &ball.centre - &Point::new(Int::ONE, Int::ZERO, 0),
        radius: ball.radius,
    };
    ball.centre.imaginary_part() > ball.radius.to_dyadic()
        && from_one.above() * Magnitude::from(k) < Magnitude::from(7)
}

/// The precisions above are chosen so that this does not happen.
fn unproven() -> Error {
    Error::limit("a root could not be proven within the limit on precision")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_first_root_of_one_passes_for_the_turn() {
        for (k, j) in (3..60).flat_map(|k| (0..k).map(move |j| (k, j))) {
            let near = Extended::from_polar(0.0, TAU * j as f64 / k as f64);
            let ball = |radius| Ball {
                centre: Point::near(near, -52),
                radius: Magnitude::power_of_two(radius),
            };
            assert_eq!(is_first_turn(&ball(-40), k), j == 1, "{j} of {k}");
            assert!(!is_first_turn(&ball(0), k));
        }
    }
}
