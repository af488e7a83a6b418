//! Groups of nodes that lie apart from the rest, and those with more nodes than roots.

use num_complex::Complex64;

use super::{Move, starts};
use crate::certify::weierstrass::{Correction, Frame};
use crate::control::Control;
use crate::error::Result;
use crate::number::extended::Extended;
use crate::number::magnitude::{Magnitude, exp2};
use crate::number::point::Point;
use crate::sorting;

/// A group is apart if no other node is within this many times its reach.
const APART: f64 = 3.0;

pub struct Group {
    pub members: Vec<usize>,
    /// The distance to the nearest other node.
    pub outside: Magnitude,
}

/// Groups of members that lie apart from all other nodes, grown from the closest pairs.
pub fn find(
    frame: &Frame,
    offsets: &[Extended],
    corrections: &[Option<Correction>],
    control: &Control,
) -> Result<Vec<Group>> {
    // Around a cluster of m, |W| is about 1/m of the radius, and so not far below the gaps.
    let crowded = |&index: &usize| {
        Some((
            corrections[index]
                .filter(|c| c.w.near.above().scaled(6) > c.gap)?
                .gap,
            index,
        ))
    };
    let mut seeds: Vec<_> = frame.members.iter().filter_map(crowded).collect();
    sorting::by(&mut seeds, Ord::cmp);
    let plain = |z: &Extended| {
        z.scaled((frame.unit + 400 - z.exponent()).min(0))
            .in_units(frame.unit)
    };
    let points: Vec<Complex64> = offsets.iter().map(plain).collect();
    let mut free = vec![false; points.len()];
    frame
        .members
        .iter()
        .for_each(|&index| free[index] = corrections[index].is_some());
    let mut groups = Vec::new();
    for (gap, seed) in seeds {
        if !free[seed] {
            continue;
        }
        control.check()?;
        let squares: Vec<_> = points
            .iter()
            .map(|z| (z - points[seed]).norm_sqr())
            .collect();
        // The squared reach grows to take in one more node at least, so this ends.
        let mut reach = (1.1 * gap.in_units(frame.unit)).powi(2);
        loop {
            let farthest = squares
                .iter()
                .filter(|&&d| d <= APART * APART * reach)
                .fold(0.0, |a, &d| d.max(a));
            if farthest <= reach {
                break;
            }
            reach = farthest;
        }
        let members: Vec<_> = (0..points.len())
            .filter(|&index| squares[index] <= reach)
            .collect();
        let whole = members.iter().all(|&index| free[index]);
        members.iter().for_each(|&index| free[index] = false);
        if whole && members.len() > 1 {
            let outside = squares
                .iter()
                .filter(|&&d| d > reach)
                .fold(exp2(800), |a, &d| d.min(a));
            groups.push(Group {
                members,
                outside: Magnitude::new(outside.sqrt(), frame.unit),
            });
        }
    }
    Ok(groups)
}

impl Group {
    /// Sends away the nodes that the group has too many. They would follow the others into a cluster
    /// until its roots part, and be missed elsewhere all that time.
    ///
    /// Around the group, the secular form is K + Σₖ μₖ/(z − c)ᵏ with μₖ = Σ Wⱼ(bⱼ − c)ᵏ⁻¹. If the s-th
    /// term is the largest there, the form winds s times backwards: s poles more than zeros.
    pub fn evict(
        &self,
        frame: &Frame,
        offsets: &[Extended],
        corrections: &[Option<Correction>],
    ) -> Vec<Move> {
        let centre = offsets[self.members[0]];
        let term = |index: usize| Some((offsets[index] - centre, corrections[index]?.w.near));
        let mut terms: Vec<_> = self.members.iter().copied().filter_map(term).collect();
        let circle = terms
            .iter()
            .map(|(offset, _)| offset.above())
            .max()
            .unwrap_or(Magnitude::ZERO)
            .scaled(3);
        if circle.is_zero() || circle.scaled(4) > self.outside {
            return Vec::new();
        }
        let others = (0..offsets.len()).filter(|index| self.members.binary_search(index).is_err());
        let constant = others
            .filter_map(term)
            .fold(Extended::ONE, |sum, (offset, w)| sum - w / offset)
            .above();
        let (mut largest, mut surplus) = (constant.scaled(2), 0);
        let inverse = Extended::from_polar(-circle.log2(), 0.0);
        for order in 1..=terms.len().min(64) {
            let moment =
                (terms.iter().fold(Extended::ZERO, |sum, &(_, w)| sum + w) * inverse).above();
            // Among badly placed nodes, the sum is only the rounding error of its huge terms.
            let noise = terms.iter().map(|(_, w)| w.above()).sum::<Magnitude>() * inverse.above();
            if moment > largest.max(noise.scaled(-32)) {
                (largest, surplus) = (moment, order);
            }
            terms
                .iter_mut()
                .for_each(|(offset, w)| *w = *w * *offset * inverse);
        }
        // They go to where that term has fallen to K, or to the next nodes if those are nearer.
        let to_balance = circle.log2() + (largest.log2() - constant.log2()) / surplus.max(1) as f64;
        let circles = [starts::Circle {
            count: surplus,
            log: to_balance.min(self.outside.log2() - 0.5),
        }];
        let send = |(&index, step): (&usize, Extended)| {
            let offset = centre + step;
            let to = frame.centre.clone().unwrap_or_default()
                + Point::near(offset, offset.exponent() - 52);
            let unit = step.exponent() - 24;
            Move {
                index,
                to: Some(to.floor(unit)),
                settled: false,
            }
        };
        self.members
            .iter()
            .zip(starts::points(&circles))
            .map(send)
            .collect()
    }
}
