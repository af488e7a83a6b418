//! The Newton polygon, which says what terms matter at a radius. Logarithms here are natural.

use std::f64::consts::LN_2;
use std::ops::Range;

use crate::aberth::starts::{self, Circle};
use crate::certify::rings::Profile;
use crate::control::Control;
use crate::error::Result;

pub struct Polygon {
    /// Each corner's power, and the logarithm of its coefficient.
    corners: Vec<(f64, f64)>,
    /// For each edge, the logarithm of the radius at which its two ends are equal. These rise.
    edges: Vec<f64>,
}

impl Polygon {
    pub fn new(profile: &Profile, control: &Control) -> Result<Self> {
        let (pieces, nanos) = (
            profile.terms().chunks(1 << 14),
            40 * profile.terms().len() as u64,
        );
        let hulls = control.map(pieces.collect(), nanos, |piece| {
            Ok(starts::hull(piece.iter().copied()))
        })?;
        let hull = starts::hull(hulls.into_iter().flatten());
        let corners: Vec<_> = hull.iter().map(|&(k, h)| (k as f64, h * LN_2)).collect();
        let edge = |[(i, a), (j, b)]: &[(f64, f64); 2]| (a - b) / (j - i);
        Ok(Self {
            edges: corners.array_windows().map(edge).collect(),
            corners,
        })
    }

    pub fn edges(&self) -> &[f64] {
        &self.edges
    }

    pub fn circles(&self) -> impl Iterator<Item = Circle> {
        let circle = |([low, high], log): (&[(f64, f64); 2], &f64)| Circle {
            count: (high.0 - low.0) as usize,
            log: log / LN_2,
        };
        self.corners.array_windows().zip(&self.edges).map(circle)
    }

    fn corner(&self, log: f64) -> usize {
        self.edges.partition_point(|&edge| edge < log)
    }

    /// The logarithm of the largest term at the radius e^log, over z^centre.
    pub fn peak(&self, log: f64, centre: f64) -> f64 {
        let (power, height) = self.corners[self.corner(log)];
        height + (power - centre) * log
    }

    /// The height of the polygon over this power.
    pub fn height(&self, power: f64) -> f64 {
        let after = self.corners.partition_point(|corner| corner.0 < power);
        let edge = after.clamp(1, self.edges.len()) - 1;
        self.corners[edge].1 - (power - self.corners[edge].0) * self.edges[edge]
    }

    /// The powers between which the polygon is within `depth` of the largest term.
    pub fn reach(&self, log: f64, depth: f64) -> [f64; 2] {
        let top = self.corner(log);
        let (centre, peak) = self.corners[top];
        let spare = |&(power, height): &(f64, f64)| height + (power - centre) * log - peak + depth;
        let first = self.corners[..top].partition_point(|corner| spare(corner) < 0.0);
        let last = top + self.corners[top + 1..].partition_point(|corner| spare(corner) >= 0.0);
        let towards = |inside: usize, outside: usize| {
            let near = &self.corners[inside];
            self.corners.get(outside).map_or(near.0, |far| {
                near.0 + (far.0 - near.0) * spare(near) / (spare(near) - spare(far))
            })
        };
        [
            towards(first, first.wrapping_sub(1)),
            towards(last, last + 1),
        ]
    }

    /// The whole powers that are within `depth` at either radius, or between.
    pub fn band(&self, [inner, outer]: [f64; 2], depth: f64) -> Range<usize> {
        self.reach(inner, depth)[0].ceil() as usize..self.reach(outer, depth)[1] as usize + 1
    }
}
