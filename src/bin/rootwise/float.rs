//! An `f64` as the shortest text that reads back to it.

use std::fmt::{self, Display};

/// Displays as `2`, `0.1` or `1.5e-20`, and past the range as `inf`.
#[derive(Clone, Copy)]
pub struct Float(pub f64);

impl Display for Float {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.abs() {
            0.0 => f.pad("0"),
            1e-5..1e16 => Display::fmt(&self.0, f),
            _ => fmt::LowerExp::fmt(&self.0, f),
        }
    }
}
