//! The choices that make a ring. They come from the search, and are only checked here.

use std::f64::consts::{LN_2, PI, TAU};
use std::ops::{Range, RangeInclusive};

use super::constants::MOST_NODES;
use super::transform::SHORTEST;

/// The bounds on a ring hold this far beyond it, in units of t.
pub const REACH: f64 = 1.0 / 16.0;
/// A point is at most this far to the left of its node, and not to its right.
pub const LEFT: f64 = 1.125;

/// ρ = 2^octaves · e^rest.
#[derive(Clone, Copy, Debug)]
pub struct Radius {
    pub octaves: i64,
    pub rest: f64,
}

impl Radius {
    /// About e^log.
    pub fn new(log: f64) -> Self {
        let octaves = (log / LN_2).round();
        Self {
            octaves: octaves as i64,
            rest: log - octaves * LN_2,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Plan {
    pub radius: Radius,
    /// K.
    pub limbs: usize,
    /// log₂ L.
    pub log: u32,
    /// Y. The ring is where |y| ≤ Y, or without a window where 0 ≤ y ≤ Y.
    pub height: f64,
    /// The powers that are kept.
    pub band: Range<usize>,
    /// About log₂ of the largest |aₖ|ρᵏ⁻ᶜ.
    pub top: i64,
    /// `None` sums the terms themselves.
    pub window: Option<Window>,
}

#[derive(Clone, Copy, Debug)]
pub struct Window {
    /// c.
    pub centre: usize,
    /// A.
    pub breadth: f64,
    /// m: the nodes that are taken on each side.
    pub taps: usize,
}

impl Plan {
    /// c.
    pub fn centre(&self) -> usize {
        self.window.map_or(self.band.start, |window| window.centre)
    }

    /// D, within 2u.
    pub fn pitch(&self) -> f64 {
        TAU / f64::from(1 << self.log)
    }

    /// Offsets from a node are held in this unit, so that they are at most 1.
    pub fn span(&self) -> f64 {
        self.window.map_or(8.0, |window| window.breadth / 2.0)
    }

    pub fn heights(&self) -> RangeInclusive<f64> {
        self.window.map_or(0.0, |_| -self.height)..=self.height
    }

    /// Whether it has all that the bounds assume, for a polynomial of this degree.
    pub(super) fn is_sound(&self, degree: usize) -> bool {
        if !(SHORTEST..=MOST_NODES).contains(&self.log) || self.band.is_empty() {
            return false;
        }
        let Radius { octaves, rest } = self.radius;
        let (centre, last) = (self.centre(), self.band.end - 1);
        let fastest = centre.abs_diff(self.band.start).max(centre.abs_diff(last));
        let corner = (LEFT + REACH).powi(2) + (self.height + REACH).powi(2);
        let fits = match self.window {
            // The last condition keeps the rows of the band from meeting round the circle.
            Some(Window { breadth, taps, .. }) => {
                (4.0..=200.0).contains(&breadth)
                    && (10.0f64.max(breadth / 2.0 + 1.0)..=1000.0).contains(&(taps as f64))
                    && fastest as f64 * self.pitch() < PI - 0.01
                    && self.band.len() + 16 <= 1 << self.log
            }
            None => fastest as f64 * self.pitch() <= 1.0,
        };
        fits && degree <= 1 << 20
            && last.max(centre) <= degree
            && rest.abs() <= 0.5
            && (octaves.unsigned_abs() as f64 + 1.0) * (degree as f64) < 5e11
            && self.top.unsigned_abs() < 1 << 39
            && self.height >= 0.0
            && corner < 0.999 * self.span().powi(2)
            && self.pitch() * self.span() < 0.499
    }
}
