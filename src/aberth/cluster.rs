//! Jumps into tight clusters.
//!
//! A round on the secular form closes in on m nearly equal roots by only 50/m bits. But the
//! (m−1)-th derivative has a simple root among them, which Newton's method finds quadratically, and
//! the Taylor coefficients there up to the m-th place the roots.

use super::group::{self, Group};
use super::{Move, monomial};
use crate::certify::evaluate::{Evaluator, Terms};
use crate::certify::weierstrass::{Correction, Frame};
use crate::control::Control;
use crate::error::Result;
use crate::number::point::Point;
use crate::number::size::Size;
use crate::number::wide::Wide;

/// New places for the members of `frame` that surround much tighter clusters of roots, or that
/// outnumber them.
pub fn jumps(
    evaluator: &Evaluator,
    frame: &Frame,
    offsets: &[Wide],
    corrections: &[Option<Correction>],
    control: &Control,
) -> Result<Vec<Move>> {
    let mut moves = Vec::new();
    for group in group::find(frame, offsets, corrections, control)? {
        let evicted = group.evict(frame, offsets, corrections);
        if !evicted.is_empty() {
            moves.extend(evicted);
            continue;
        }
        let Some(cluster) = Cluster::suspected(&group, frame, offsets, corrections) else {
            continue;
        };
        if !cluster.is_tight(evaluator, control)? {
            continue;
        }
        if let Some(points) = cluster.resolve(evaluator, control)? {
            let jump = |(&index, point)| Move {
                index,
                to: Some(point),
                settled: false,
            };
            moves.extend(group.members.iter().zip(points).map(jump));
        }
    }
    Ok(moves)
}

/// About `count` roots within about `radius` of `centre`.
struct Cluster {
    count: usize,
    centre: Point,
    radius: Size,
    outside: Size,
    /// About the size of the m-th Taylor coefficient at the centre.
    leading: Size,
    /// About what |f| would be at the centre if the roots were at the nodes.
    around: Size,
}

impl Cluster {
    /// The roots within a group, if the secular form all but vanishes at their mean. The nodes less
    /// their corrections have the same sum as the roots.
    fn suspected(
        group: &Group,
        frame: &Frame,
        offsets: &[Wide],
        corrections: &[Option<Correction>],
    ) -> Option<Self> {
        let count = group.members.len();
        let terms = || {
            group
                .members
                .iter()
                .filter_map(|&index| Some((offsets[index], corrections[index]?.w.near)))
        };
        let mean =
            terms().fold(Wide::ZERO, |sum, (node, w)| sum + node - w) / Wide::from(count as f64);
        let (mut value, mut size, mut radius) = (Wide::ONE, Size::ONE, Size::ZERO);
        for (node, w) in terms() {
            let distance = Some(mean - node).filter(|distance| !distance.is_zero())?;
            (value, size) = (value + w / distance, size + (w / distance).above());
            radius = radius.max(distance.above());
        }
        // A node's slope is the leading coefficient times its distances to the rest of the group.
        let first = group.members[0];
        let within = terms().skip(1).fold(Wide::ONE, |product, (node, _)| {
            product * (offsets[first] - node)
        });
        let leading = corrections[first]?.slope.above()
            / Some(within.above()).filter(|size| !size.is_zero())?;
        let around = terms().fold(leading, |product, (node, _)| {
            product * (mean - node).above()
        });
        // The terms of the other nodes are left out, and may add their share.
        (value.above() < size.scaled(-8)).then(|| {
            let offset = Point::near(mean, radius.exponent() - 50);
            let centre = frame.centre.clone().unwrap_or_default() + offset;
            Self {
                count,
                centre,
                radius,
                outside: group.outside,
                leading,
                around,
            }
        })
    }

    /// Whether the roots are so much closer to the centre than the nodes that a jump saves rounds.
    fn is_tight(&self, evaluator: &Evaluator, control: &Control) -> Result<bool> {
        let bound = self.around.scaled(-(2 * self.count as i64).max(36));
        Ok(evaluator
            .terms()
            .evaluate(&self.centre, bound.scaled(-2), control)?
            .above()
            < bound)
    }

    /// Points near the roots, or `None` if Newton's method does not close in on them.
    fn resolve(mut self, evaluator: &Evaluator, control: &Control) -> Result<Option<Vec<Point>>> {
        let m = self.count;
        // The k-th of these is f⁽ᵏ⁾/k!. They are made again when needed, as all would take much memory.
        let mut before = evaluator.terms().derivative(1);
        for order in 2..m {
            control.check()?;
            before = before.derivative(order);
        }
        let last = before.derivative(m);
        let mut best = None;
        // The bits gained double in each pass.
        for pass in 0..40 {
            let scale = self
                .outside
                .min(self.centre.to_wide().above().max(self.radius));
            let gain = (scale / self.radius).exponent().max(24);
            let floor = self.radius.scaled(-gain);
            let slope = last.evaluate(&self.centre, self.leading.scaled(-gain - 24), control)?;
            let value =
                before.evaluate(&self.centre, (self.leading * floor).scaled(-24), control)?;
            let slope = slope.mul(&Point::new(m.into(), 0.into(), 0).into(), gain + 32);
            let Some(step) = value.div(&slope, floor.exponent() - 16) else {
                break;
            };
            self.centre = (&self.centre - &step.centre).floor(floor.exponent() - 16);

            // Seen from a distance the cluster is a multiple root, whose drift exceeds its spread.
            // The two end coefficients mostly show when that is over, and the rest cost m times more.
            let coefficient =
                |terms: &Terms, order: usize| self.coefficient(terms, order, floor, control);
            let spread = |c: Wide, order: usize| {
                let log = (c.above() / self.leading).log2() / (m - order) as f64;
                Size::power_of_two(log.ceil() as i64)
            };
            let drift = spread(coefficient(&before, m - 1)?, m - 1);
            let mut inner = spread(coefficient(evaluator.terms(), 0)?, 0).max(floor);
            if (drift < inner && inner > floor) || pass % 3 == 2 || drift >= self.radius {
                let taylor = self.taylor(evaluator, floor, control)?;
                inner = (0..m - 1)
                    .map(|order| spread(taylor[order], order))
                    .fold(floor, Size::max);
                if inner.max(drift) >= self.radius {
                    break;
                }
                best = Some((self.centre.clone(), taylor));
                if drift < inner && inner > floor {
                    break;
                }
            }
            self.radius = inner.max(drift);
        }
        let Some((centre, taylor)) = best else {
            return Ok(None);
        };
        let local = monomial::approximate(&taylor, evaluator.width(), control)?;
        let place = |(z, _): (Wide, bool)| centre.clone() + Point::near(z, z.exponent() - 52);
        Ok(Some(local.into_iter().map(place).collect()))
    }

    /// The Taylor coefficients at the centre up to the m-th.
    fn taylor(&self, evaluator: &Evaluator, floor: Size, control: &Control) -> Result<Vec<Wide>> {
        let mut coefficients = vec![self.coefficient(evaluator.terms(), 0, floor, control)?];
        let mut derivative: Option<Terms> = None;
        for order in 1..=self.count {
            control.check()?;
            let next = derivative
                .as_ref()
                .unwrap_or(evaluator.terms())
                .derivative(order);
            coefficients.push(self.coefficient(derivative.insert(next), order, floor, control)?);
        }
        Ok(coefficients)
    }

    /// One Taylor coefficient, good enough for roots as near as `floor`. If it is lost in its error,
    /// that error stands for it, so it is never zero.
    fn coefficient(
        &self,
        terms: &Terms,
        order: usize,
        floor: Size,
        control: &Control,
    ) -> Result<Wide> {
        let unit = self.leading.exponent() + floor.exponent() * (self.count - order) as i64 - 50;
        let value = terms
            .evaluate(&self.centre, Size::power_of_two(unit), control)?
            .centre
            .to_wide();
        Ok(if value.exponent() < unit {
            Wide::ONE.scaled(unit)
        } else {
            value
        })
    }
}
