//! Sharing the roots out among circles on which the centre outweighs the error.
//!
//! Each root is first tried alone. One that has no such circle is joined with its nearest neighbours
//! until they have one together, as all the roots together do.

use num_complex::Complex64;

use super::cloud::{Cloud, Local, Offset};
use crate::control::Control;
use crate::error::Result;
use crate::number::ball::Ball;
use crate::number::extended::Extended;
use crate::number::interval::Interval;
use crate::number::lanes::Width;
use crate::number::magnitude::Magnitude;

/// About how many products may be spent on islands.
const SQUARE_PRODUCTS: usize = 8_000_000;
/// With more roots than this, fewer circles are tried, and islands are sought only where one has
/// swallowed a smaller one.
const FEW_ROOTS: usize = 64;

/// A ball with `count` roots of every polynomial of a cloud. Each root belongs to one cluster.
#[derive(Clone)]
pub struct Cluster {
    pub ball: Ball,
    pub count: usize,
    /// The numbers of the roots of the centre that are in it.
    pub members: Vec<usize>,
    /// The bound on the error that its radius answers to.
    pub error: Magnitude,
    /// Whether the ball is known to hold no other root.
    pub is_exclusive: bool,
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
    let reach = |ball: &Ball| ball.reach_from(&centre);
    let radius = balls.map(reach).max().unwrap_or(Magnitude::HUGE);
    Ball { centre, radius }
}

impl Cloud {
    /// Clusters that have each root of the centre once. With `patience`, circles are also tried arc by
    /// arc and split into islands, which pays where more precision would not help.
    pub fn clusters(&self, patience: bool, control: &Control) -> Result<Vec<Cluster>> {
        let alone = self.alone(patience, control)?;
        if alone.iter().all(Option::is_some) {
            return Ok(alone.into_iter().flatten().collect());
        }
        let joined = self.joined(alone.clone(), patience, control)?;
        if !patience {
            return Ok(joined);
        }
        let (mut clusters, mut budget) = (Vec::new(), SQUARE_PRODUCTS);
        for cluster in joined {
            let (apart, rest): (Vec<usize>, Vec<usize>) =
                cluster.members.iter().partition(|&&k| alone[k].is_some());
            if cluster.members.len() == 1 || apart.is_empty() && alone.len() > FEW_ROOTS {
                clusters.push(cluster);
            } else {
                clusters.extend(apart.into_iter().flat_map(|index| alone[index].clone()));
                clusters.extend(self.islands(&cluster.ball, rest, &mut budget, control)?);
            }
        }
        for index in 0..clusters.len() {
            let (own, others) = (&clusters[index], clusters.iter());
            let is_apart = || others.filter(|other| other.ball.meets(&own.ball)).count() == 1;
            clusters[index].is_exclusive = own.is_exclusive || is_apart();
        }
        Ok(clusters)
    }

    /// For each root of the centre, a circle of its own if one is easily found.
    fn alone(&self, patience: bool, control: &Control) -> Result<Vec<Option<Cluster>>> {
        let roots = self.roots();
        let one = |index: usize| {
            if self.plain().is_none() {
                return Ok(self.circle(&[index], patience, control)?.ok());
            }
            let by_terms = self.sparse.as_ref().and_then(|sparse| {
                let slope = sparse.at(&roots[index].0.centre)?;
                self.quickly(index, |radius| slope.least(radius))
            });
            let by_distances = || {
                let others = self.plane.as_ref()?.others(index, Width::chosen())?;
                self.quickly(index, |radius| {
                    Some(self.leading.mul_down(others.least(radius)?))
                })
            };
            match by_terms.or_else(by_distances) {
                None if patience => Ok(self.circle(&[index], patience, control)?.ok()),
                found => Ok(found),
            }
        };
        // The mirror image of a circle holds the conjugate of its root, and no other. That is the next
        // root if their balls are mirror images, since the circle holds the ball.
        let is_twin = |index: usize| {
            let (own, next) = (&roots[index].0, roots.get(index + 1).map(|next| &next.0));
            self.is_real
                && own.centre.imaginary_part().signum() < 0
                && next.is_some_and(|next| {
                    next.radius == own.radius && next.centre.is_conj_of(&own.centre)
                })
        };
        let nanos = (roots.len() * self.plain().map_or(100 * self.cost(), |_| roots.len())) as u64;
        let upper = |index| if is_twin(index) { Ok(None) } else { one(index) };
        let mut all = control.map((0..roots.len()).collect(), nanos, upper)?;
        for index in (0..roots.len()).filter(|&index| is_twin(index)) {
            let mirrored = |twin: &Cluster| self.cluster(twin.ball.conj(), vec![index], twin.error);
            all[index] = all[index + 1].as_ref().map(mirrored);
        }
        Ok(all)
    }

    /// Finds circles for the roots that have none.
    fn joined(
        &self,
        mut clusters: Vec<Option<Cluster>>,
        patience: bool,
        control: &Control,
    ) -> Result<Vec<Cluster>> {
        let n = clusters.len();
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
    /// own radius is ρ, |g| is at least R − ρ times what `least` gives for R.
    fn quickly(
        &self,
        index: usize,
        least: impl Fn(Magnitude) -> Option<Magnitude>,
    ) -> Option<Cluster> {
        let (own, 1) = &self.roots()[index] else {
            return None;
        };
        let (modulus, mut radius) = (own.centre.to_extended().above(), own.radius);
        for _ in 0..6 {
            let slope = least(radius)?;
            let error = self.plain()?.up_to(modulus + radius);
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

    pub(super) fn cluster(&self, ball: Ball, members: Vec<usize>, error: Magnitude) -> Cluster {
        Cluster {
            count: members.iter().map(|&index| self.roots()[index].1).sum(),
            ball,
            members,
            error,
            is_exclusive: true,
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
        let mut found = self.cluster(own, members.to_vec(), Magnitude::ZERO);
        if self.plain().is_some_and(|spread| spread.is_zero()) && found.ball.radius.is_zero() {
            return Ok(Ok(found));
        }
        let circles = Circles {
            cloud: self,
            offsets: self.offsets(&found.ball.centre),
            local: self.local(&found.ball.centre, control)?,
            centre: found.ball.centre.to_extended(),
            is_inside,
        };
        let nearest = circles.outside().map(|(_, offset)| offset.below()).min();
        let limit = nearest.unwrap_or(self.bound);
        let (mut radius, mut step) = (circles.first_radius(&found, limit), 1.0 / 64.0);
        if self.roots().len() > FEW_ROOTS {
            step = 1.0 / 8.0;
        }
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
    centre: Extended,
    local: Local,
}

impl Circles<'_> {
    fn outside(&self) -> impl Iterator<Item = (usize, Offset)> {
        let all = self.offsets.iter().copied().enumerate();
        all.filter(|(index, _)| !self.is_inside[*index])
    }

    /// A little more than holds the roots, and about what would do if they were all at the centre.
    fn first_radius(&self, own: &Cluster, limit: Magnitude) -> Magnitude {
        let distances = self.offsets.iter().zip(&self.is_inside);
        let outer = distances.map(|(offset, &inside)| {
            Some(if inside {
                Magnitude::ONE
            } else {
                offset.below()
            })
        });
        let slope = self.cloud.product(outer);
        let error = match self.cloud.error(&self.local, own.ball.radius) {
            error if error.is_zero() => self.cloud.error(&self.local, limit.scaled(-10)),
            error => error,
        };
        let needed = match error.is_zero() || slope.is_zero() {
            true => Magnitude::ZERO,
            false => Magnitude::from_log2((error / slope).log2() / own.count as f64),
        };
        match own.count {
            1 => (own.ball.radius + needed) * 1.01,
            _ => own.ball.radius.max(needed) * 1.01,
        }
    }

    /// At most |g| on the circle. It is zero unless each root is on the side that it should be.
    fn least(&self, radius: Magnitude) -> Magnitude {
        let distance = |(offset, &inside): (&Offset, &bool)| match inside {
            true => radius.sub_down(offset.above()),
            false => offset.below().sub_down(radius),
        };
        self.cloud
            .product(self.offsets.iter().zip(&self.is_inside).map(distance))
    }

    /// Whether |g| is above E on the circle, where E is at most `error`. No point of it is nearest to all
    /// roots at once, and farthest from zero too, so short arcs lose less than the whole does.
    ///
    /// The angle of ±(1 − t², 2t)/(1 + t²) changes at most twice as fast as t, which goes from −1 to 1.
    fn holds_on_arcs(&self, radius: Magnitude, error: Magnitude) -> bool {
        // The side, the middle of a range of t, and half its width.
        let mut arcs = vec![(1.0, 0.0, 1.0), (-1.0, 0.0, 1.0)];
        let finest = if self.offsets.len() > FEW_ROOTS {
            0.02
        } else {
            0.002
        };
        while let Some((side, t, half)) = arcs.pop() {
            let turn = Complex64::new(1.0 - t * t, 2.0 * t) * (side / (1.0 + t * t));
            let point = Extended::new(turn * radius.in_units(radius.exponent()), radius.exponent());
            let holds = |reach: Magnitude| {
                let distance = |offset: &Offset| {
                    let noise = offset.error + offset.near.above().scaled(-50);
                    (offset.near - point).below().sub_down(reach + noise)
                };
                let (place, noise) = (self.centre + point, self.centre.above().scaled(-50));
                let least = self
                    .cloud
                    .roughly(place, reach + noise + radius.scaled(-48));
                let least =
                    least.unwrap_or_else(|| self.cloud.product(self.offsets.iter().map(distance)));
                let plain = self.cloud.plain();
                least
                    > plain.map_or(error, |spread| {
                        error.min(spread.up_to(place.above() + noise + reach))
                    })
            };
            if half < 0.2 && holds(radius * (2.0 * half + 1e-9)) {
                continue;
            } else if half < finest || half < 0.2 && !holds(radius.scaled(-12)) {
                return false;
            }
            arcs.extend([-0.5, 0.5].map(|step| (side, t + step * half, half / 2.0)));
        }
        !self.least(radius).is_zero()
    }
}
