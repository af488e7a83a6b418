//! All that a printed digit rests on, apart from exact arithmetic.

mod isolated;

pub use isolated::{Axis, Isolated};
