//! A set of polynomials about an exact one, and how far their values can be from its value.

use std::ops::Mul;

use super::majorant::Majorant;
use crate::algebra::{GaussPoly, Poly};
use crate::control::Control;
use crate::error::Result;
use crate::limits;
use crate::number::ball::Ball;
use crate::number::gaussian::Gaussian;
use crate::number::magnitude::Magnitude;
use crate::number::point::Point;

/// About how many products may be spent on the values of the directions at all the roots.
const VALUE_PRODUCTS: usize = 40_000_000;
/// The range of the number of Taylor coefficients of a direction that are worth having.
const ORDERS: std::ops::RangeInclusive<usize> = 3..=24;

/// Each polynomial with its coefficients in these balls, plus each direction times any number of
/// modulus up to its spread.
///
/// A direction is a measurement that is in several coefficients. Its terms may cancel, as those of a
/// Chebyshev polynomial do, and balls alone would lose that.
pub struct Blurred {
    /// From the constant term up.
    pub coefficients: Vec<Ball>,
    directions: Vec<(Magnitude, Vec<Point>)>,
}

impl Blurred {
    pub fn new(coefficients: Vec<Ball>) -> Self {
        let directions = Vec::new();
        Self {
            coefficients,
            directions,
        }
    }

    /// Adds the polynomial with these terms, by rising power, times any number up to `spread`.
    pub fn add_direction(&mut self, terms: impl Iterator<Item = (usize, Ball)>, spread: Magnitude) {
        let terms: Vec<_> = terms.collect();
        let length = terms.last().map_or(0, |term| term.0 + 1);
        let n = self.coefficients.len();
        // Those that there will be no time to follow take no memory either.
        let is_kept = (self.directions.len() + 1) * length * n <= VALUE_PRODUCTS;
        let mut direction = vec![Point::default(); if is_kept { length } else { 0 }];
        for (power, ball) in terms {
            let lost = if is_kept { ball.radius } else { ball.above() };
            let sum = &mut self.coefficients[power].radius;
            *sum = *sum + lost * spread;
            if is_kept {
                direction[power] = ball.centre;
            }
        }
        self.directions
            .extend(is_kept.then_some((spread, direction)));
    }

    /// A ball for each coefficient, with the directions taken in.
    pub fn balls(&self) -> Vec<Ball> {
        let mut balls = self.coefficients.clone();
        for (spread, direction) in &self.directions {
            for (ball, c) in balls.iter_mut().zip(direction) {
                ball.radius = ball.radius + c.to_extended().above() * *spread;
            }
        }
        balls
    }

    pub fn is_real(&self) -> bool {
        let directions = self.directions.iter().flat_map(|direction| &direction.1);
        self.coefficients
            .iter()
            .map(|ball| &ball.centre)
            .chain(directions)
            .all(|c| c.im.is_zero())
    }

    fn centres(&self) -> impl Iterator<Item = &Point> {
        let all = self.coefficients.iter().map(|ball| &ball.centre);
        all.filter(|c| !c.is_zero())
    }

    /// The centre is a multiple of 2^unit.
    pub fn unit(&self) -> i64 {
        self.centres().map(|c| c.exponent).min().unwrap_or(0)
    }

    /// The centre over 2^[`unit`](Self::unit).
    pub fn centre(&self) -> Result<GaussPoly> {
        let unit = self.unit();
        if self.centres().map(|c| (c.top() - unit) as u64).sum::<u64>() > 8 * limits::BYTES {
            return Err(limits::past_bytes(
                "the polynomial, to the precision that it needs,",
            ));
        }
        let whole = |ball: &Ball| {
            let Point { re, im, .. } = ball.centre.clone().lowered(unit);
            Gaussian::new(re, im)
        };
        Ok(Poly::new(self.coefficients.iter().map(whole).collect()))
    }
}

/// E, for a set of polynomials.
pub struct Spread {
    all: Majorant,
    /// Without the directions.
    rest: Majorant,
    directions: Vec<(Magnitude, Vec<Point>)>,
    /// How many Taylor coefficients of each are taken.
    orders: usize,
}

/// What bounds E around one point.
pub struct Local {
    modulus: Magnitude,
    /// Σ spread·|p⁽ʲ⁾|/j! over the directions p, for the first j.
    taylor: Vec<Magnitude>,
}

impl Spread {
    /// `balls` are those of `blurred`. About so many `products` may be spent on the Taylor coefficients
    /// at all the roots.
    pub fn new(blurred: Blurred, balls: &[Ball], products: usize) -> Self {
        let radii = |balls: &[Ball]| Majorant::new(balls.iter().map(|ball| ball.radius));
        let mut spread = Self {
            all: radii(balls),
            rest: radii(&blurred.coefficients),
            directions: blurred.directions,
            orders: 0,
        };
        let orders = products / (spread.length() * balls.len()).max(1);
        if !spread.directions.is_empty() && orders >= *ORDERS.start() {
            spread.orders = orders.min(*ORDERS.end());
        }
        spread
    }

    /// How many coefficients the directions have.
    pub fn length(&self) -> usize {
        self.directions
            .iter()
            .map(|direction| direction.1.len())
            .sum()
    }

    /// About how many products [`about`](Self::about) takes.
    pub fn cost(&self) -> usize {
        self.length() * self.orders
    }

    pub fn is_zero(&self) -> bool {
        self.all.is_zero()
    }

    /// At least E at the point.
    pub fn at(&self, point: &Point, control: &Control) -> Result<Magnitude> {
        let Local { modulus, taylor } = self.expanded(point, 1, control)?;
        Ok(taylor[0] + self.rest.at(modulus))
    }

    pub fn about(&self, point: &Point, control: &Control) -> Result<Local> {
        self.expanded(point, self.orders, control)
    }

    fn expanded(&self, point: &Point, orders: usize, control: &Control) -> Result<Local> {
        let (z, mut taylor) = (Ball::from(point.clone()), vec![Magnitude::ZERO; orders]);
        for (spread, direction) in self.directions.iter().filter(|_| orders > 0) {
            control.check()?;
            let longest = direction.iter().map(Point::bits).max().unwrap_or(0);
            let bits = longest.max(96 + 2 * direction.len() as i64);
            let z = z.clone().round(bits);
            let mut all: Vec<_> = direction.iter().cloned().map(Ball::from).collect();
            // Each synthetic division by x − z leaves the next Taylor coefficient.
            for (order, sum) in taylor.iter_mut().enumerate().take(all.len()) {
                for power in (order..all.len() - 1).rev() {
                    let own = std::mem::replace(&mut all[power], Ball::ZERO);
                    all[power] = own.add(all[power + 1].mul(&z, bits), bits);
                }
                *sum = *sum + all[order].above() * *spread;
            }
        }
        let modulus = z.above();
        Ok(Local { modulus, taylor })
    }

    /// At least E wherever the modulus is at most this.
    pub fn up_to(&self, modulus: Magnitude) -> Magnitude {
        self.all.at(modulus)
    }

    /// At least E within `reach` of the point.
    ///
    /// For any ρ ≥ reach, the Taylor terms from the J-th on are at most (reach/ρ)ᴶ times the sum of all
    /// terms at the distance ρ, and that is at most the majorant at |point| + ρ.
    pub fn within(&self, local: &Local, reach: Magnitude) -> Magnitude {
        let plain = self.up_to(local.modulus + reach);
        if local.taylor.is_empty() {
            return plain;
        }
        let tail = |shift: i64| {
            let shrunk = Magnitude::power_of_two(-shift).pow(local.taylor.len(), Magnitude::mul);
            shrunk * self.all.at(local.modulus + reach.scaled(shift))
        };
        let far = (local.modulus.exponent() - reach.exponent()).clamp(4, 1 << 30);
        let tails = [2, 4, 8, far - 4, far - 2, far].map(tail);
        let first = local
            .taylor
            .iter()
            .rev()
            .fold(Magnitude::ZERO, |sum, t| sum * reach + *t);
        let tail = tails.into_iter().min().unwrap_or(plain);
        plain.min(first + tail + self.rest.at(local.modulus + reach))
    }
}
