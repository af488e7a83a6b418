//! Discs for the exact solver, from steps in lanes on the leading 106 bits of the coefficients.

use num_complex::Complex64;

use super::{Coefficients, Precision, Step};
use crate::algebra::block::{self, Block};
use crate::certify::evaluate::split;
use crate::certify::{Disc, ProofContext};
use crate::number::dyadic::Dyadic;
use crate::number::extended::Extended;
use crate::number::int;
use crate::number::lanes::{Kernel, Lanes, Mask};
use crate::number::magnitude::{Magnitude, U, exp2};
use crate::number::point::Point;

/// A polynomial's coefficients over 2^unit, each as two `f64`s, and a point for each root.
pub struct Shortened<'a> {
    context: &'a ProofContext<'a>,
    block: Block<1>,
    low: Vec<Complex64>,
    unit: i64,
    /// Which points are as near to a root as `f64` can say. That is only advice.
    settled: Vec<bool>,
}

/// A valid [`Step`] in one lane.
struct Found {
    start: Complex64,
    step: Complex64,
    radius: f64,
    steepness: f64,
}

impl<'a> Shortened<'a> {
    /// `None` if the degree is too high, or the coefficients too unlike in size. So nothing underflows
    /// here, and only a zero becomes zero.
    pub fn new(context: &'a ProofContext<'a>) -> Option<Self> {
        let all = context.evaluator().poly().coefficients();
        let lengths = || all.iter().flat_map(|c| [&c.re, &c.im]).map(int::bits);
        let unit = lengths().max()?;
        if context.degree() > block::DEGREE || lengths().any(|b| b > 0 && b < unit - 400) {
            return None;
        }
        let halves = all.iter().rev().map(|c| {
            let (re, im) = (split(&c.re, -unit), split(&c.im, -unit));
            (Complex64::new(re.0, im.0), Complex64::new(re.1, im.1))
        });
        let (high, low): (Vec<_>, _) = halves.unzip();
        let mut block = Block::default();
        block.fill(context.degree(), [&high[..]].into_iter());
        Some(Self {
            context,
            block,
            low,
            unit,
            settled: vec![false; context.degree()],
        })
    }

    /// The high parts, for a search to place the points. It must leave the rest as it is.
    pub fn block(&mut self) -> &mut Block<1> {
        &mut self.block
    }

    /// Where there are no discs: each point, and whether it has settled, unless one is lost.
    pub fn points(&self) -> Option<Vec<(Extended, bool)>> {
        let point = |(place, &is_settled): (usize, &bool)| {
            let z = self.block.points.at(place);
            z.l1_norm()
                .is_normal()
                .then(|| (Extended::new(z, 0), is_settled))
        };
        self.settled.iter().enumerate().map(point).collect()
    }

    /// A disc for each root, if the points lead to narrow ones.
    ///
    /// Each root is within e = |Re δ| + |Im δ| + r of its point. So if the greatest e is at most a
    /// quarter of the distance g from a point to the nearest other, for each point, then the n roots
    /// are distinct and each has no other within g/2. The larger part of a difference stands for g.
    pub fn discs(&mut self) -> Option<Vec<Disc<'a>>> {
        let found = self.narrow_steps()?;
        let off = found.iter().map(|root| root.step.l1_norm() + root.radius);
        let off = off.fold(0.0, f64::max);
        let mut discs = Vec::with_capacity(found.len());
        for (k, root) in found.iter().enumerate() {
            let others = found[..k].iter().chain(&found[k + 1..]);
            let distances = others.map(|other| other.start - root.start);
            let gap = distances.fold(f64::MAX, |gap, d| gap.min(d.re.abs().max(d.im.abs())));
            // The fifth is a margin for the roundings of both sides.
            if gap < 5.0 * off {
                return None;
            }
            discs.push(self.disc(root, gap)?);
        }
        Some(discs)
    }

    /// A wider disc would cost more to round than the other search does. A long step leaves a wide one,
    /// so it is taken once more from its end.
    fn narrow_steps(&mut self) -> Option<Vec<Found>> {
        let width = self.context.evaluator().width();
        let is_narrow = |root: &Found| root.radius <= exp2(-68) * root.start.l1_norm();
        for _ in 0..2 {
            let steps = width.run(Steps(self));
            if steps
                .iter()
                .all(|step| step.as_ref().is_some_and(is_narrow))
            {
                return steps.into_iter().collect();
            }
            for (place, root) in steps.iter().enumerate() {
                let Some(root) = root else { continue };
                self.block.points.set(place, root.start + root.step);
                self.settled[place] = root.radius <= exp2(-50) * root.start.l1_norm();
            }
            if steps.iter().any(Option::is_none) {
                break;
            }
        }
        None
    }

    /// Each of four numbers is cut by less than an eighth of the radius.
    fn disc(&self, root: &Found, gap: f64) -> Option<Disc<'a>> {
        let radius = Magnitude::new(root.radius, 0);
        let unit = radius.exponent() - 3;
        let part = |start: f64, step: f64| {
            Dyadic::from_f64(start).floor_in(unit) + Dyadic::from_f64(step).floor_in(unit)
        };
        let (re, im) = (
            part(root.start.re, root.step.re),
            part(root.start.im, root.step.im),
        );
        Disc::new(
            self.context,
            Point::new(re, im, unit),
            radius * 1.5,
            Magnitude::new(gap * (1.0 - 4.0 * U), -1),
            Magnitude::new(root.steepness, self.unit - 1),
        )
    }
}

/// The step from each point, where it is valid.
struct Steps<'a, 'b>(&'a Shortened<'b>);

impl Kernel for Steps<'_, '_> {
    type Output = Vec<Option<Found>>;

    #[inline(always)]
    fn run<V: Lanes>(self, zero: V) -> Self::Output {
        let Shortened { block, low, .. } = self.0;
        let degree = block.shape.degree;
        let f = Coefficients::<1, false> {
            high: block.coefficients.column(degree + 1, 0),
            low,
        };
        let mut found = Vec::with_capacity(degree);
        for place in block.shape.places(0, V::COUNT) {
            let step = Step::new(&f, block.points.load(zero, place), Precision::Twofold);
            let (re, im) = (step.step.re.to_array(), step.step.im.to_array());
            let (radii, steepness) = (step.radius.to_array(), step.steepness.to_array());
            for lane in 0..V::COUNT.min(degree - place) {
                let is_valid = step.valid.bits() >> lane & 1 == 1;
                found.push(is_valid.then(|| Found {
                    start: block.points.at(place + lane),
                    step: Complex64::new(re[lane], im[lane]),
                    radius: radii[lane],
                    steepness: steepness[lane],
                }));
            }
        }
        found
    }
}
