//! A root whose two parts are real roots of integer polynomials.

use super::isolated::{Axis, Isolated};
use crate::control::Control;
use crate::error::Result;
use crate::number::int::Ratio;
use crate::number::interval::Interval;
use crate::real::RealRoot;

/// The root x + iy.
pub struct RealParts {
    parts: [RealRoot; 2],
    has_twin: bool,
}

impl RealParts {
    pub fn new(x: RealRoot, y: RealRoot, has_twin: bool) -> Self {
        let parts = [x, y];
        Self { parts, has_twin }
    }

    pub fn real(x: RealRoot) -> Self {
        Self::new(x, RealRoot::zero(), false)
    }
}

impl Isolated for RealParts {
    fn part(&self, axis: Axis) -> Interval {
        self.parts[axis as usize].interval()
    }

    fn narrow(&mut self, axis: Axis, unit: i64, control: &Control) -> Result<()> {
        self.parts[axis as usize].narrow(unit, control)
    }

    fn part_equals(&mut self, axis: Axis, value: &Ratio, control: &Control) -> Result<bool> {
        self.parts[axis as usize].equals(value, control)
    }

    fn has_twin(&self) -> bool {
        self.has_twin
    }
}
