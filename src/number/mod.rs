//! Numbers: big integers, dyadics and intervals, decimals, and vector lanes.

pub mod decimal;
pub mod dyadic;
pub mod gaussian;
pub mod int;
pub mod interval;
pub mod lanes;
