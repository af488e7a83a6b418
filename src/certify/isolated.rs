//! What a method must prove about a root, so that it can be rounded and located.

use crate::control::Control;
use crate::error::Result;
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
