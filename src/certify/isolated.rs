//! What a method must prove about a root, so that it can be rounded and located.

use crate::control::Control;
use crate::error::Result;
use crate::limits;
use crate::number::int::Ratio;
use crate::number::interval::Interval;

/// A part of a complex number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Axis {
    Re,
    Im,
}

/// One root of a square-free polynomial, told apart from all its other roots.
pub trait Isolated: Send {
    /// An interval that holds this part of the root. A single point means that it is that point.
    fn part(&self, axis: Axis) -> Interval;

    /// Makes the interval of this part at most 2^unit wide. The other part's never grows.
    fn narrow(&mut self, axis: Axis, unit: i64, control: &Control) -> Result<()>;

    /// Whether this part of the root is exactly `value`.
    fn part_equals(&mut self, axis: Axis, value: &Ratio, control: &Control) -> Result<bool>;

    /// Whether this also stands for its conjugate, which is then another root and is not listed.
    fn has_twin(&self) -> bool;
}

/// A root as it is known now. Asking more of it fails with [`Limit`](crate::ErrorKind::Limit).
pub struct Frozen([Interval; 2], bool);

impl Frozen {
    pub fn new(root: &impl Isolated) -> Self {
        Self([root.part(Axis::Re), root.part(Axis::Im)], root.has_twin())
    }

    /// From proven intervals for its two parts.
    pub(super) fn within(parts: [Interval; 2], has_twin: bool) -> Self {
        Self(parts, has_twin)
    }
}

impl Isolated for Frozen {
    fn part(&self, axis: Axis) -> Interval {
        self.0[axis as usize].clone()
    }

    fn narrow(&mut self, _: Axis, _: i64, _: &Control) -> Result<()> {
        Err(limits::past_precision())
    }

    fn part_equals(&mut self, _: Axis, _: &Ratio, _: &Control) -> Result<bool> {
        Err(limits::past_precision())
    }

    fn has_twin(&self) -> bool {
        self.1
    }
}
