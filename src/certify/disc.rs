//! A root in a disc that is far from all other roots: narrowing it, and exact tests on it.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use super::evaluate::{Evaluator, Terms};
use super::isolated::{Axis, Isolated};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::number::dyadic::Dyadic;
use crate::number::int::{self, Int, Ratio};
use crate::number::interval::Interval;
use crate::number::lanes::Width;
use crate::number::point::Point;
use crate::number::size::Size;
use crate::poly::{self, GaussPoly, IntPoly};

/// A polynomial whose roots are to be proven, with what the work on them shares.
/// It has degree at least 2 and a non-zero constant term.
pub struct Subject<'a> {
    evaluator: Evaluator<'a>,
    real: bool,
    lines: Mutex<HashMap<(Axis, Ratio), Arc<Terms>>>,
}

impl<'a> Subject<'a> {
    pub fn new(poly: &'a GaussPoly, width: Width) -> Self {
        Self {
            evaluator: Evaluator::new(poly, width),
            real: poly.is_real(),
            lines: Mutex::default(),
        }
    }

    pub fn evaluator(&self) -> &Evaluator<'a> {
        &self.evaluator
    }

    pub fn degree(&self) -> usize {
        self.evaluator.poly().degree()
    }

    /// The polynomial whose real roots are the other parts of the roots whose `axis` part is `value`.
    fn on_line(&self, axis: Axis, value: &Ratio, control: &Control) -> Result<Arc<Terms>> {
        let lines = || self.lines.lock().unwrap_or_else(PoisonError::into_inner);
        let key = (axis, value.clone());
        if let Some(known) = lines().get(&key) {
            return Ok(known.clone());
        }
        let line = poly::on_line(self.evaluator.poly(), axis == Axis::Re, value, control)?;
        let found = Arc::new(Terms::new(&GaussPoly::from_parts(line, IntPoly::default())));
        lines().insert(key, found.clone());
        Ok(found)
    }
}

/// A simple root ζ with |ζ − centre| ≤ radius, that has no other root within `clearance` of it.
/// Always 64n · radius ≤ clearance.
#[derive(Clone)]
pub struct Disc<'a> {
    subject: &'a Subject<'a>,
    centre: Point,
    radius: Size,
    clearance: Size,
    /// About |f′(ζ)|. It only guides the choice of precision.
    slope: Size,
    /// Whether f and ζ are both real. The centre then is too.
    real: bool,
}

impl<'a> Disc<'a> {
    /// From proven bounds, or `None` if the radius is too large for the clearance.
    pub(super) fn new(
        subject: &'a Subject<'a>,
        mut centre: Point,
        radius: Size,
        clearance: Size,
        slope: Size,
    ) -> Option<Self> {
        if radius * Size::from(64 * subject.degree()) > clearance {
            return None;
        }
        // If the disc is this near the axis, the root's conjugate, which is a root of a real f, is
        // within 10 radii of it, so they are one. Otherwise the disc is off the axis.
        let real = subject.real && centre.imaginary_part().top() <= radius.exponent() + 2;
        if real {
            centre.im = Int::ZERO;
        }
        Some(Self {
            subject,
            centre,
            radius,
            clearance,
            slope,
            real,
        })
    }

    pub fn centre(&self) -> &Point {
        &self.centre
    }

    pub fn radius(&self) -> Size {
        self.radius
    }

    pub fn clearance(&self) -> Size {
        self.clearance
    }

    /// Whether f is real and the root is below the axis, so that its twin above stands for it.
    pub fn is_lower_twin(&self) -> bool {
        self.subject.real && int::signum(&self.centre.im) < 0
    }

    /// Makes the radius at most `target`, by Newton steps that each about double the precision.
    pub fn shrink(&mut self, target: Size, control: &Control) -> Result<()> {
        // Within clearance/2 of ζ, the sum of 1/(z − ζⱼ) over the other roots is at most this.
        let pull = Size::from(2 * self.subject.degree()) / self.clearance;
        let mut guard = 0;
        while self.radius > target {
            // The least goal in the chain of squarings down to the target that one step can reach.
            // The chain rises towards 1/(16·pull), which is twice the radius or more, so this ends.
            let reach = (self.radius * self.radius * pull).scaled(3);
            let mut goal = target;
            while goal < reach {
                goal = (goal / pull).scaled(-4).sqrt();
            }
            if !self.step(goal, pull, guard, control)? {
                // Only a poor `slope` can make a step fail, and more precision makes up for that.
                guard = 2 * guard + 32;
                if guard > 1 << 30 {
                    return Err(Error::limit("a root needs more precision than the limit"));
                }
            }
        }
        Ok(())
    }

    /// One Newton step that aims at the radius `goal`. Says whether it took a quarter off the radius.
    ///
    /// f′/f = 1/(z − ζ) + S with |S| ≤ pull. So with N = f/f′, z − ζ = N/(1 − NS), which is within
    /// |N|²·pull/(1 − |N|·pull) of N.
    fn step(&mut self, goal: Size, pull: Size, guard: i64, control: &Control) -> Result<bool> {
        control.check()?;
        let evaluator = &self.subject.evaluator;
        // Within 1.4 radii of ζ, and no longer than the step can use.
        let useful = (goal / pull)
            .sqrt()
            .scaled(-3)
            .max(self.radius)
            .min(self.clearance.scaled(-4));
        let z = self.centre.clone().floor(useful.exponent() - 2);
        let tolerance = (self.slope * goal).scaled(-4 - guard);
        let value = evaluator.terms().evaluate(&z, tolerance, control)?;
        let slope = evaluator
            .derivative()
            .evaluate(&z, tolerance / useful, control)?;
        let bits = useful.exponent() - goal.exponent() + 16 + guard;
        let Some(newton) = value
            .round(bits)
            .div(&slope.round(bits), goal.exponent() - 5)
        else {
            return Ok(false);
        };
        let bend = newton.above() * pull;
        let Some(rest) = Size::ONE.sub_down(bend) else {
            return Ok(false);
        };
        let radius = newton.radius + newton.above() * bend / rest;
        let better = radius < self.radius * 0.75;
        if better {
            (self.centre, self.radius) = (z + -newton.centre, radius);
            if self.real {
                self.centre.im = Int::ZERO;
            }
        }
        Ok(better)
    }

    fn coordinate(&self, axis: Axis) -> Dyadic {
        match axis {
            Axis::Re => self.centre.real_part(),
            Axis::Im => self.centre.imaginary_part(),
        }
    }

    /// The radius, rounded up to a few bits.
    fn short_radius(&self) -> Dyadic {
        self.radius.to_dyadic().ceil(self.radius.exponent() - 3)
    }
}

impl Isolated for Disc<'_> {
    fn part(&self, axis: Axis) -> Interval {
        match axis {
            Axis::Im if self.real => Interval::default(),
            _ => Interval::around(&self.coordinate(axis), &self.short_radius()),
        }
    }

    fn narrow(&mut self, axis: Axis, unit: i64, control: &Control) -> Result<()> {
        match axis {
            Axis::Im if self.real => Ok(()),
            _ => self.shrink(Size::power_of_two(unit - 1), control),
        }
    }

    /// Every point used here is within a few radii of ζ, so if it is a root, it is ζ.
    fn part_equals(&mut self, axis: Axis, value: &Ratio, control: &Control) -> Result<bool> {
        if !self.part(axis).contains(value) {
            return Ok(false);
        }
        if self.real {
            return Ok(axis == Axis::Im || vanishes(self.subject.evaluator.poly(), value, control)?);
        }
        let line = self.subject.on_line(axis, value, control)?;
        match line.degree() {
            0 => Ok(false),
            // The mirror image in the line of every root is a root, so that of ζ is ζ.
            all if all == self.subject.degree() => Ok(true),
            // The roots of `line` are simple, and ζ is the only one that this segment can hold.
            _ => {
                let along = if axis == Axis::Re { Axis::Im } else { Axis::Re };
                let ends =
                    Interval::around(&self.coordinate(along), &self.short_radius().scaled(1));
                let guess = self.slope * self.radius;
                Ok(sign(&line, ends.low, guess, control)?
                    != sign(&line, ends.high, guess, control)?)
            }
        }
    }

    fn has_twin(&self) -> bool {
        self.subject.real && !self.real
    }
}

/// The sign of a real polynomial at `x`. This ends because `x` must not be a root.
fn sign(terms: &Terms, x: Dyadic, guess: Size, control: &Control) -> Result<i32> {
    let (x, mut guard) = (Point::new(x.mantissa, Int::ZERO, x.exponent), 16);
    loop {
        control.check()?;
        let value = terms.evaluate(&x, guess.scaled(-guard), control)?;
        if value.below().is_some() {
            return Ok(int::signum(&value.centre.re));
        }
        guard *= 2;
    }
}

/// Whether p/q is a root of the real `f`. By Gauss's lemma, qx − p then divides it over the integers.
fn vanishes(f: &GaussPoly, value: &Ratio, control: &Control) -> Result<bool> {
    use int::DivRem;
    let (p, q) = (value.numerator(), value.denominator().as_ibig());
    // Dividing from the end where the divisor is the larger keeps the numbers from growing.
    let downwards = int::bits(q) > int::bits(p) || q.is_one();
    let (factor, divisor) = if downwards { (p, q) } else { (q, p) };
    let (all, mut carried) = (f.coefficients(), Int::ZERO);
    for k in 0..all.len() {
        if k % 256 == 255 {
            control.check()?;
        }
        carried *= factor;
        carried += &all[if downwards { all.len() - 1 - k } else { k }].re;
        if !divisor.is_one() {
            let remainder;
            (carried, remainder) = carried.div_rem(divisor);
            if !remainder.is_zero() {
                return Ok(false);
            }
        }
    }
    Ok(carried.is_zero())
}
