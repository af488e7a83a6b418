//! Jumps into tight clusters.
//!
//! A round on the secular form closes in on m nearly equal roots by only 50/m bits. So where
//! a group of nodes seems to surround such roots, a [descent](super::descent) places them.

use super::Move;
use super::descent::Cluster;
use super::group::{self, Group};
use crate::certify::evaluate::Evaluator;
use crate::certify::weierstrass::{Correction, Frame};
use crate::control::Control;
use crate::error::Result;
use crate::number::extended::Extended;
use crate::number::magnitude::Magnitude;
use crate::number::point::Point;

/// New places for the members of `frame` that surround much tighter clusters of roots, or that
/// outnumber them.
pub fn jumps(
    evaluator: &Evaluator,
    frame: &Frame,
    offsets: &[Extended],
    corrections: &[Option<Correction>],
    control: &Control,
) -> Result<Vec<Move>> {
    let mut moves = Vec::new();
    // The roots of a real polynomial's clusters serve for their mirror images too.
    let mut resolved: Vec<Vec<Point>> = Vec::new();
    for group in group::find(frame, offsets, corrections, control)? {
        let evicted = group.evict(frame, offsets, corrections);
        if !evicted.is_empty() {
            moves.extend(evicted);
            continue;
        }
        let Some((cluster, around)) = suspected(&group, frame, offsets, corrections) else {
            continue;
        };
        let is_mirror = |points: &Vec<Point>| {
            let distance = (&points[0].conj() - &cluster.centre).to_extended().above();
            points.len() == cluster.count && distance < cluster.radius
        };
        let points = match resolved.iter().position(is_mirror) {
            Some(place) => resolved
                .swap_remove(place)
                .iter()
                .map(Point::conj)
                .collect(),
            None => {
                let points = resolve(cluster, around, evaluator, control)?;
                if evaluator.poly().is_real() && !points.is_empty() {
                    resolved.push(points.clone());
                }
                points
            }
        };
        let jump = |(&index, point)| Move {
            index,
            to: Some(point),
            settled: false,
        };
        moves.extend(group.members.iter().zip(points).map(jump));
    }
    Ok(moves)
}

/// Points near the roots of a cluster, if those are so much closer to its centre than the nodes are
/// that a jump saves rounds. Otherwise none.
fn resolve(
    cluster: Cluster,
    around: Magnitude,
    evaluator: &Evaluator,
    control: &Control,
) -> Result<Vec<Point>> {
    let bound = around.scaled(-(2 * cluster.count as i64).max(36));
    let value = (evaluator.terms()).evaluate(&cluster.centre, bound.scaled(-2), control)?;
    match value.above() < bound {
        true => cluster.resolve(evaluator, value.above().max(bound.scaled(-40)), control),
        false => Ok(Vec::new()),
    }
}

/// The roots within a group, if the secular form all but vanishes at their mean. The nodes less
/// their corrections have the same sum as the roots. With it comes about what |f| would be at that
/// mean if the roots were at the nodes.
fn suspected(
    group: &Group,
    frame: &Frame,
    offsets: &[Extended],
    corrections: &[Option<Correction>],
) -> Option<(Cluster, Magnitude)> {
    let count = group.members.len();
    let terms = || {
        group
            .members
            .iter()
            .filter_map(|&index| Some((offsets[index], corrections[index]?.w.near)))
    };
    let mean = terms().fold(Extended::ZERO, |sum, (node, w)| sum + node - w)
        / Extended::from(count as f64);
    let (mut value, mut size, mut radius) = (Extended::ONE, Magnitude::ONE, Magnitude::ZERO);
    for (node, w) in terms() {
        let distance = Some(mean - node).filter(|distance| !distance.is_zero())?;
        (value, size) = (value + w / distance, size + (w / distance).above());
        radius = radius.max(distance.above());
    }
    // A node's slope is the leading coefficient times its distances to the rest of the group.
    let first = group.members[0];
    let within = terms().skip(1).fold(Extended::ONE, |product, (node, _)| {
        product * (offsets[first] - node)
    });
    let leading =
        corrections[first]?.slope.above() / Some(within.above()).filter(|size| !size.is_zero())?;
    let around = terms().fold(leading, |product, (node, _)| {
        product * (mean - node).above()
    });
    // The terms of the other nodes are left out, and may add their share.
    (value.above() < size.scaled(-8)).then(|| {
        let offset = Point::near(mean, radius.exponent() - 50);
        let centre = frame.centre.clone().unwrap_or_default() + offset;
        let cluster = Cluster {
            count,
            centre,
            radius,
            leading,
        };
        (cluster, around)
    })
}
