//! Sharing the roots out among circles on which the centre outweighs the error.
//!
//! Each root is first tried alone. One that has no such circle is joined with its nearest neighbours
//! until they have one together, as all the roots together do.

use num_complex::Complex64;

use super::blurred::Local;
use super::cloud::{Cloud, Offset};
use super::distances::Plane;
use crate::control::Control;
use crate::error::Result;
use crate::number::ball::Ball;
use crate::number::interval::Interval;
use crate::number::lanes::Width;
use crate::number::size::Size;
use crate::number::wide::Wide;

/// A ball that holds exactly `count` roots of every polynomial of a cloud.
#[derive(Clone)]
pub struct Cluster {
    pub ball: Ball,
    pub count: usize,
    /// The numbers of the roots of the centre that are in it.
    pub members: Vec<usize>,
    /// The bound on the error that its radius answers to.
    pub error: Size,
}

/// A ball that holds all of these, of which there is at least one.
pub fn hull<'a>(balls: impl Iterator<Item = &'a Ball> + Clone) -> Ball {
    if let (Some(only), None) = (balls.clone().next(), balls.clone().nth(1)) {
        return only.clone();
    }
    let span = |a: Interval, b: Interval| Interval::new(a.low.min(b.low), a.high.max(b.high));
    let sides = balls.clone().map(Ball::sides);
    let sides = sides.reduce(|[a, b], [c, d]| [span(a, c), span(b, d)]);
    let [re, im] = sides.unwrap_or_default();
    let outer = Ball::of_box(&re, &im);
    // A centre with more bits than the radius warrants would only slow the work on it.
    let centre = outer.centre.floor(outer.radius.exponent() - 24);
    let reach = |ball: &Ball| (&ball.centre - &centre).to_wide().above() + ball.radius;
    let radius = balls.map(reach).max().unwrap_or(Size::ZERO);
    Ball { centre, radius }
}

impl Cloud {
    /// Clusters that have each root of the centre once. With `patience`, a circle that fails is tried
    /// again arc by arc, which pays where more precision would not help.
    pub fn clusters(&self, patience: bool, control: &Control) -> Result<Vec<Cluster>> {
        let n = self.roots().len();
        let plane = Plane::new(self).filter(|_| self.spread.cost() == 0);
        let alone = |index: usize| match plane.as_ref().and_then(|p| self.quickly(p, index)) {
            Some(cluster) => Ok(Some(cluster)),
            None if self.spread.cost() > 0 => Ok(self.circle(&[index], patience, control)?.ok()),
            None => Ok(None),
        };
        let nanos = n as u64 * (n + 100 * self.spread.cost()) as u64;
        let mut clusters = control.map((0..n).collect(), nanos, alone)?;
        // The cluster that has each root, by the number of its first member.
        let mut homes: Vec<_> = (0..n).collect();
        for first in 0..n {
            if clusters[homes[first]].is_some() {
                continue;
            }
            let mut members = vec![first];
            // Each round but the last adds a member, and all together have a circle.
            let cluster = loop {
                control.check()?;
                match self.circle(&members, patience, control)? {
                    Ok(cluster) => break cluster,
                    Err(neighbours) => {
                        for index in neighbours {
                            let known = clusters[homes[index]].take();
                            for member in known.map_or(vec![index], |cluster| cluster.members) {
                                members.extend((homes[member] != first).then_some(member));
                                homes[member] = first;
                            }
                        }
                    }
                }
            };
            clusters[first] = Some(cluster);
        }
        Ok(clusters.into_iter().flatten().collect())
    }

    /// A simple root that is well apart. On a circle of radius R about the centre of its ball, whose
    /// own radius is ρ, |g| is at least |aₙ|(R − ρ) times the product over the others.
    fn quickly(&self, plane: &Plane, index: usize) -> Option<Cluster> {
        let (own, 1) = &self.roots()[index] else {
            return None;
        };
        let others = plane.others(index, Width::chosen())?;
        let local = self.local(&own.centre, &Control::default()).ok()?;
        let mut radius = own.radius;
        for _ in 0..6 {
            let slope = self.leading.mul_down(others.least(radius)?);
            let error = self.error(&local, radius);
            if radius
                .sub_down(own.radius)
                .is_some_and(|room| room.mul_down(slope) > error)
            {
                let (centre, members) = (own.centre.clone(), vec![index]);
                return Some(self.cluster(Ball { centre, radius }, members, error));
            }
            radius = (own.radius + error / slope) * (1.0 + 1.0 / 128.0);
        }
        None
    }

    fn cluster(&self, ball: Ball, members: Vec<usize>, error: Size) -> Cluster {
        Cluster {
            count: members.iter().map(|&index| self.roots()[index].1).sum(),
            ball,
            members,
            error,
        }
    }

    /// A circle around these roots and no others, or else the roots that are in its way.
    fn circle(
        &self,
        members: &[usize],
        patience: bool,
        control: &Control,
    ) -> Result<std::result::Result<Cluster, Vec<usize>>> {
        let own = hull(members.iter().map(|&index| &self.roots()[index].0));
        let mut is_inside = vec![false; self.roots().len()];
        members.iter().for_each(|&index| is_inside[index] = true);
        let mut found = self.cluster(own, members.to_vec(), Size::ZERO);
        if self.spread.is_zero() && found.ball.radius.is_zero() {
            return Ok(Ok(found));
        }
        let circles = Circles {
            cloud: self,
            offsets: self.offsets(&found.ball.centre),
            local: self.local(&found.ball.centre, control)?,
            is_inside,
        };
        let nearest = circles.outside().map(|(_, offset)| offset.below()).min();
        let limit = nearest.unwrap_or(self.bound);
        let (mut radius, mut step) = (circles.first_radius(&found, limit), 1.0 / 64.0);
        // The steps grow without bound, so the radius soon passes the limit.
        while !radius.is_zero() && radius < limit {
            control.check()?;
            found.error = self.error(&circles.local, radius);
            if circles.least(radius) > found.error
                || patience && circles.holds_on_arcs(radius, found.error)
            {
                found.ball.radius = radius;
                return Ok(Ok(found));
            }
            radius = radius * (1.0 + step);
            step *= if patience { 1.15 } else { 4.0 };
        }
        let Some(nearest) = nearest else {
            found.ball = Ball::ZERO.widened(self.bound);
            found.error = self.error(&self.local(&found.ball.centre, control)?, self.bound);
            return Ok(Ok(found));
        };
        // A large group grows by a share of its size, so that it takes few rounds.
        let reach = nearest.max(found.ball.radius) * if members.len() < 16 { 1.01 } else { 1.5 };
        let in_the_way = circles
            .outside()
            .filter(|(_, offset)| offset.below() <= reach);
        Ok(Err(in_the_way.map(|(index, _)| index).collect()))
    }
}

/// The circles about one point that have some of the roots inside.
struct Circles<'a> {
    cloud: &'a Cloud,
    offsets: Vec<Offset>,
    is_inside: Vec<bool>,
    local: Local,
}

impl Circles<'_> {
    fn outside(&self) -> impl Iterator<Item = (usize, Offset)> {
        let all = self.offsets.iter().copied().enumerate();
        all.filter(|(index, _)| !self.is_inside[*index])
    }

    /// A little more than holds the roots, and about what would do if they were all at the centre.
    fn first_radius(&self, own: &Cluster, limit: Size) -> Size {
        let distances = self.offsets.iter().zip(&self.is_inside);
        let outer = distances
            .map(|(offset, &inside)| Some(if inside { Size::ONE } else { offset.below() }));
        let slope = self.cloud.product(outer);
        let error = match self.cloud.error(&self.local, own.ball.radius) {
            error if error.is_zero() => self.cloud.error(&self.local, limit.scaled(-10)),
            error => error,
        };
        let needed = match error.is_zero() || slope.is_zero() {
            true => Size::ZERO,
            false => Size::from_log2((error / slope).log2() / own.count as f64),
        };
        match own.count {
            1 => (own.ball.radius + needed) * 1.01,
            _ => own.ball.radius.max(needed) * 1.01,
        }
    }

    /// At most |g| on the circle. It is zero unless each root is on the side that it should be.
    fn least(&self, radius: Size) -> Size {
        let distance = |(offset, &inside): (&Offset, &bool)| match inside {
            true => radius.sub_down(offset.above()),
            false => offset.below().sub_down(radius),
        };
        self.cloud
            .product(self.offsets.iter().zip(&self.is_inside).map(distance))
    }

    /// Whether |g| is above `error` on the circle. No point of it is nearest to all roots at once, so
    /// short arcs lose less than the whole does.
    ///
    /// The angles of ±(1 − t², 2t)/(1 + t²), for t from −1 to 1 in sixteenths, are at most 1/8 apart.
    /// So each point of the circle is within R/16 of R times one of them.
    fn holds_on_arcs(&self, radius: Size, error: Size) -> bool {
        let reach = radius * (1.0 / 16.0 + 1e-9);
        let holds = |(side, step): (f64, i32)| {
            let t = f64::from(step) / 16.0;
            let turn = Complex64::new(1.0 - t * t, 2.0 * t) * (side / (1.0 + t * t));
            let point = Wide::new(turn * radius.in_units(radius.exponent()), radius.exponent());
            let distance = |offset: &Offset| {
                let noise = offset.error + offset.near.above().scaled(-50);
                (offset.near - point).below().sub_down(reach + noise)
            };
            self.cloud.product(self.offsets.iter().map(distance)) > error
        };
        let steps = |side: f64| (-16..=16).map(move |step| (side, step));
        !self.least(radius).is_zero() && [1.0, -1.0].into_iter().flat_map(steps).all(holds)
    }
}
