//! The library, through its public interface.

mod arithmetic;
mod certificate;
mod check;
mod conversions;
mod count;
mod factor;
mod general;
mod hard;
mod high_degree;
mod input;
mod nearest;
mod planted;
mod plot;
mod polar;
mod small;
mod solve;
mod sparse;
#[cfg(feature = "serde")]
mod stored;
mod stress;
mod written;
