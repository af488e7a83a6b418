//! Lower bounds on a centre with few terms near one of its roots, without looking at the others.
//!
//! Let |g″| ≤ M within R of c, where a root ζ is. Then g(z) is z − ζ times a mean of g′, which is at
//! least |g′(c)| − MR in size. If that is positive, ζ is the only root there.

use super::majorant::Majorant;
use crate::number::ball::Ball;
use crate::number::magnitude::Magnitude;
use crate::number::point::Point;

/// A power costs about as much as the distances to these many roots.
const TERM_COST: usize = 2000;
/// The bits that g′ is worked out to. Where it cancels by more, the other bounds are used.
const BITS: i64 = 62;

pub struct Sparse {
    /// The terms of g′.
    slope: Vec<(usize, Ball)>,
    /// Of g″.
    bend: Majorant,
}

/// What is known of g′ about one point.
pub struct Slope<'a> {
    least: Magnitude,
    modulus: Magnitude,
    bend: &'a Majorant,
}

impl Sparse {
    /// For the centres of these coefficients, if few enough are not zero.
    pub fn new(coefficients: &[Ball]) -> Option<Self> {
        let all = || coefficients.iter().map(|ball| &ball.centre).enumerate();
        let terms = || all().skip(1).filter(|(_, c)| !c.is_zero());
        (terms().count() * TERM_COST < coefficients.len()).then_some(())?;
        let lower =
            |(k, c): (usize, &Point)| (k - 1, Ball::from(c.clone()).mul(&Ball::whole(k), BITS));
        let bend = |(k, c): (usize, &Point)| c.to_extended().above() * Magnitude::from(k * (k - 1));
        Some(Self {
            slope: terms().map(lower).collect(),
            bend: Majorant::new(all().skip(2).map(bend)),
        })
    }

    /// `None` if g′ may be zero there.
    pub fn at(&self, point: &Point) -> Option<Slope<'_>> {
        let z = Ball::from(point.clone()).round(BITS);
        let term = |(power, c): &(usize, Ball)| match power {
            0 => c.clone(),
            _ => z.pow(*power, BITS).mul(c, BITS),
        };
        let sum = self
            .slope
            .iter()
            .map(term)
            .reduce(|sum, term| sum.add(term, BITS))?;
        Some(Slope {
            least: sum.below()?,
            modulus: z.above(),
            bend: &self.bend,
        })
    }
}

impl Slope<'_> {
    /// At most |g(z)/(z − ζ)| within `radius` of the point. `None` if that may be less than half |g′|.
    pub fn least(&self, radius: Magnitude) -> Option<Magnitude> {
        let loss = self.bend.at(self.modulus + radius) * radius;
        self.least.sub_down(loss).filter(|least| *least >= loss)
    }
}
