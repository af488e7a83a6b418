//! A root in a disc that is far from all other roots: narrowing it, and exact tests on it.

use super::evaluate::Evaluator;
use super::exact::{self, Lines, Segment, Simple};
use super::isolated::{Axis, Isolated};
use crate::algebra::GaussPoly;
use crate::control::Control;
use crate::error::Result;
use crate::limits;
use crate::number::ball::Ball;
use crate::number::dyadic::Dyadic;
use crate::number::int::{self, Int, Ratio};
use crate::number::interval::Interval;
use crate::number::lanes::Width;
use crate::number::magnitude::Magnitude;
use crate::number::point::Point;

/// A polynomial whose roots are to be proven, with what the work on them shares.
/// It has degree at least 2 and a non-zero constant term.
pub struct ProofContext<'a> {
    evaluator: Evaluator<'a>,
    real: bool,
    is_for_real_roots: bool,
    lines: Lines,
}

impl<'a> ProofContext<'a> {
    pub fn new(poly: &'a GaussPoly, width: Width) -> Self {
        Self {
            evaluator: Evaluator::new(poly, width),
            real: poly.is_real(),
            is_for_real_roots: false,
            lines: Lines::default(),
        }
    }

    /// Says whether only the real roots will be rounded. That changes nothing but the time.
    pub fn for_real_roots(self, is_for_real_roots: bool) -> Self {
        Self {
            is_for_real_roots,
            ..self
        }
    }

    /// Whether digits may be wanted of a root near `z`, so that its disc should be narrow from the start.
    pub fn wants_digits(&self, z: &Point) -> bool {
        !self.is_for_real_roots || z.imaginary_part().top() < z.top() - 30
    }

    pub fn evaluator(&self) -> &Evaluator<'a> {
        &self.evaluator
    }

    pub fn degree(&self) -> usize {
        self.evaluator.poly().degree()
    }

    /// Whether a gcd with this polynomial may take many primes.
    fn has_long_ends(&self) -> bool {
        let all = self.evaluator.poly().coefficients();
        let ends = [&all[0], &all[all.len() - 1]];
        ends.iter()
            .any(|c| int::bits(&c.re).max(int::bits(&c.im)) > 1000)
    }
}

/// A simple root ζ with |ζ − centre| ≤ radius, that has no other root within `clearance` of it.
/// Always 64n · radius ≤ clearance.
#[derive(Clone)]
pub struct Disc<'a> {
    context: &'a ProofContext<'a>,
    centre: Point,
    radius: Magnitude,
    clearance: Magnitude,
    /// About |f′(ζ)|. It only guides the choice of precision.
    slope: Magnitude,
    /// Whether f and ζ are both real. The centre then is too.
    real: bool,
    /// Its two parts, once they are proven to be these fractions.
    exact: Option<Box<[Ratio; 2]>>,
}

/// A Newton step that waits for the values of f and f′ at its point.
pub(super) struct Step {
    point: Point,
    /// The radius that it aims at.
    goal: Magnitude,
    /// The bits of the values that it can use.
    bits: i64,
    tolerances: [Magnitude; 2],
}

impl Step {
    pub fn point(&self) -> &Point {
        &self.point
    }

    /// The errors in f and f′ with which it should reach its goal.
    pub fn tolerances(&self) -> [Magnitude; 2] {
        self.tolerances
    }
}

impl<'a> Disc<'a> {
    /// From proven bounds, or `None` if the radius is too large for the clearance.
    pub(super) fn new(
        context: &'a ProofContext<'a>,
        mut centre: Point,
        radius: Magnitude,
        clearance: Magnitude,
        slope: Magnitude,
    ) -> Option<Self> {
        if !Self::fits(context.degree(), radius, clearance) {
            return None;
        }
        // If the disc is this near the axis, the root's conjugate, which is a root of a real f, is
        // within 10 radii of it, so they are one. Otherwise the disc is off the axis.
        let real = context.real && centre.imaginary_part().top() <= radius.exponent() + 2;
        if real {
            centre.im = Int::ZERO;
        }
        Some(Self {
            context,
            centre,
            radius,
            clearance,
            slope,
            real,
            exact: None,
        })
    }

    /// Whether a disc of this radius is small enough for its clearance.
    pub(super) fn fits(degree: usize, radius: Magnitude, clearance: Magnitude) -> bool {
        radius * Magnitude::from(64 * degree) <= clearance
    }

    /// Becomes the disc that is given, which must hold a root of the polynomial, if that is narrower and
    /// too near for the root to be another.
    pub(super) fn meet(&mut self, centre: &Point, radius: Magnitude) {
        if radius < self.radius && self.ball().reach_from(centre) + radius < self.clearance {
            (self.centre, self.radius) = (centre.clone(), radius);
            if self.real {
                self.centre.im = Int::ZERO;
            }
        }
    }

    pub fn context(&self) -> &'a ProofContext<'a> {
        self.context
    }

    pub fn centre(&self) -> &Point {
        &self.centre
    }

    pub fn radius(&self) -> Magnitude {
        self.radius
    }

    pub fn ball(&self) -> Ball {
        Ball::from(self.centre.clone()).widened(self.radius)
    }

    pub fn clearance(&self) -> Magnitude {
        self.clearance
    }

    pub fn slope(&self) -> Magnitude {
        self.slope
    }

    /// Whether f and the root are both real.
    pub fn is_real(&self) -> bool {
        self.real
    }

    /// Whether f is real and the root is below the axis, so that its twin above stands for it.
    pub fn is_lower_twin(&self) -> bool {
        self.context.real && int::signum(&self.centre.im) < 0
    }

    /// Tells how many digits it has of those that `target` asks for, if one root takes long.
    fn report(&self, target: Magnitude, control: &Control) {
        let digits = |radius: Magnitude| (self.centre.top() - radius.exponent()) * 30_103 / 100_000;
        if !self.centre.is_zero() && digits(target) >= 500_000 {
            let (done, total) = (digits(self.radius).max(0), digits(target));
            control.report("digits of one root", done as usize, total as usize);
        }
    }

    /// Makes the radius at most `target`, by Newton steps that each about double the precision.
    pub fn shrink(&mut self, target: Magnitude, control: &Control) -> Result<()> {
        let (evaluator, mut guard) = (&self.context.evaluator, 0);
        while self.radius > target {
            self.report(target, control);
            control.check()?;
            let step = self.plan(target, guard);
            let balls = evaluator.value_and_slope(&step.point, step.tolerances, control)?;
            if !self.take(step, balls) {
                // Only a poor `slope` can make a step fail, and more precision makes up for that.
                guard = 2 * guard + 32;
                if guard > 1 << 30 {
                    return Err(limits::past_precision());
                }
            }
        }
        Ok(())
    }

    /// Within clearance/2 of ζ, the sum of 1/(z − ζⱼ) over the other roots is at most this.
    fn pull(&self) -> Magnitude {
        Magnitude::from(2 * self.context.degree()) / self.clearance
    }

    /// The next step towards a non-zero `target`, with `guard` more bits than should be needed.
    pub(super) fn plan(&self, target: Magnitude, guard: i64) -> Step {
        // The least goal in the chain of squarings down to the target that one step can reach.
        // The chain rises towards 1/(16·pull), which is twice the radius or more, so this ends.
        let pull = self.pull();
        let reach = (self.radius * self.radius * pull).scaled(3);
        let mut goal = target;
        while goal < reach {
            goal = (goal / pull).scaled(-4).sqrt();
        }
        // The centre is cut to the bits that the step can use. That moves it by under clearance/32,
        // so `pull` holds there.
        let useful = (goal / pull)
            .sqrt()
            .scaled(-3)
            .max(self.radius)
            .min(self.clearance.scaled(-4));
        let tolerance = (self.slope * goal).scaled(-4 - guard);
        Step {
            point: self.centre.clone().floor(useful.exponent() - 2),
            goal,
            bits: useful.exponent() - goal.exponent() + 16 + guard,
            tolerances: [tolerance, tolerance / useful],
        }
    }

    /// Takes a step of this disc's, given balls that hold f and f′ at its point z. Says whether that
    /// took a quarter off the radius; if not, nothing has changed.
    ///
    /// f′/f = 1/(z − ζ) + S with |S| ≤ pull. So with N = f/f′, z − ζ = N/(1 − NS), which is within
    /// |N|²·pull/(1 − |N|·pull) of N.
    pub(super) fn take(&mut self, step: Step, balls: [Ball; 2]) -> bool {
        let [value, slope] = balls.map(|ball| ball.round(step.bits));
        let Some(newton) = value.div(&slope, step.goal.exponent() - 5) else {
            return false;
        };
        let bend = newton.above() * self.pull();
        let Some(rest) = Magnitude::ONE.sub_down(bend) else {
            return false;
        };
        let radius = newton.radius + newton.above() * bend / rest;
        let better = radius < self.radius * 0.75;
        if better {
            (self.centre, self.radius) = (step.point + -newton.centre, radius);
            if self.real {
                self.centre.im = Int::ZERO;
            }
        }
        better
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

impl Disc<'_> {
    /// The points near the disc whose `axis` part is `value`.
    fn segment<'v>(&self, axis: Axis, value: &'v Ratio) -> Segment<'v> {
        let other = if axis == Axis::Re { Axis::Im } else { Axis::Re };
        let along = Interval::around(&self.coordinate(other), &self.short_radius().scaled(1));
        Segment { axis, value, along }
    }

    /// Whether a part is `value`, if that is seen without the gcd that finds all roots on that line:
    /// by a short root on the segment, or by narrowing.
    fn equals_without_line(
        &mut self,
        axis: Axis,
        value: &Ratio,
        control: &Control,
    ) -> Result<Option<bool>> {
        let (f, lines) = (self.context.evaluator.poly(), &self.context.lines);
        let takes_detour = lines.allows_detour(f, axis, value);
        // The axes are cheap unless the coefficients are long, and have many roots on them if they have any.
        let is_dear = !value.is_zero() || self.context.has_long_ends();
        if (takes_detour || is_dear && !lines.knows(axis, value))
            && let Some(found) = exact::simple_root(f, &self.segment(axis, value), control)?
        {
            if let Simple::Fraction(t) = found {
                self.exact = Some(Box::new(match axis {
                    Axis::Re => [value.clone(), t],
                    Axis::Im => [t, value.clone()],
                }));
            }
            return Ok(Some(true));
        }
        if !takes_detour {
            return Ok(None);
        }
        // A value that is in the interval by chance all but surely leaves it.
        self.shrink(self.radius.scaled(-48), control)?;
        Ok((!self.part(axis).contains(value)).then_some(false))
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
            _ => self.shrink(Magnitude::power_of_two(unit - 1), control),
        }
    }

    /// Every point used here is within 10 radii of ζ, so if it is a root, it is ζ.
    fn part_equals(&mut self, axis: Axis, value: &Ratio, control: &Control) -> Result<bool> {
        if !self.part(axis).contains(value) {
            return Ok(false);
        }
        if let Some(parts) = &self.exact {
            return Ok(parts[axis as usize] == *value);
        }
        let f = self.context.evaluator.poly();
        if self.real {
            return Ok(axis == Axis::Im || exact::vanishes(f, value, control)?);
        }
        // With the radius zero the segment would be the root itself, where no sign can be found.
        if !self.radius.is_zero()
            && let Some(equals) = self.equals_without_line(axis, value, control)?
        {
            return Ok(equals);
        }
        let (segment, size) = (self.segment(axis, value), self.slope * self.radius);
        Ok(self.radius.is_zero() || self.context.lines.has_root(f, segment, size, control)?)
    }

    fn has_twin(&self) -> bool {
        self.context.real && !self.real
    }
}
