//! The place of one root, or of one ball of them: `Less` is inside, and `Greater` outside.

use std::cmp::Ordering;

use super::circle::Circle;
use super::region::{Region, Shape, Side};
use super::{place_between, places};
use crate::aberth::Origin;
use crate::algebra::GaussPoly;
use crate::certify::Disc;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::number::ball::Ball;
use crate::number::interval::Interval;

impl Region {
    /// For the roots in `ball` whose parts are in these intervals, if they have one place. If the ball
    /// meets the unit circle, `is_on_unit_circle` is asked whether they are known to be on it.
    pub(crate) fn place_of_ball(
        &self,
        ball: &Ball,
        parts: &[Interval; 2],
        is_on_unit_circle: impl Fn() -> bool,
    ) -> Option<Ordering> {
        let by_circle = |circle: &Circle| {
            let is_on = || *circle == Circle::unit() && is_on_unit_circle();
            circle
                .place_of_ball(ball)
                .or_else(|| is_on().then_some(Ordering::Equal))
        };
        let by_side = |side: &Side| {
            let part = &parts[side.axis as usize];
            let [low, high] = [&part.low, &part.high].map(|end| end.cmp_ratio(&side.at));
            (low == high).then(|| side.place(low))
        };
        let each: Vec<_> = match &self.0 {
            Shape::Sides(sides) => sides.iter().map(by_side).collect(),
            Shape::Disc(circle) => vec![by_circle(circle)],
            Shape::Annulus([inner, outer]) => {
                vec![by_circle(inner).map(Ordering::reverse), by_circle(outer)]
            }
        };
        match each.contains(&Some(Ordering::Greater)) {
            true => Some(Ordering::Greater),
            false => each
                .into_iter()
                .try_fold(Ordering::Less, |worst, place| Some(worst.max(place?))),
        }
    }

    pub(crate) fn place_of_linear(&self, f: &GaussPoly, control: &Control) -> Result<Ordering> {
        let place = places(f, Origin::default(), self, control)?.pop();
        place.ok_or_else(|| Error::limit("a constant has no root to place"))
    }

    /// The disc's polynomial must have the roots of the [`mirrors`](Self::mirrors) of one with this root.
    pub(crate) fn place_of_disc(&self, mut disc: Disc, control: &Control) -> Result<Ordering> {
        match &self.0 {
            Shape::Sides(sides) => place_between(&mut disc, sides, control),
            Shape::Disc(circle) => circle.place_of_disc(&mut disc, control),
            Shape::Annulus([inner, outer]) => {
                let within = inner.place_of_disc(&mut disc, control)?.reverse();
                Ok(within.max(outer.place_of_disc(&mut disc, control)?))
            }
        }
    }

    /// `f` mirrored in each circle of the edge.
    pub(crate) fn mirrors(&self, f: &GaussPoly, control: &Control) -> Result<Vec<GaussPoly>> {
        let circles = match &self.0 {
            Shape::Sides(_) => &[],
            Shape::Disc(circle) => std::slice::from_ref(circle),
            Shape::Annulus(circles) => &circles[..],
        };
        circles
            .iter()
            .filter_map(|circle| circle.mirror(f, control).transpose())
            .collect()
    }
}
