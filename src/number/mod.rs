//! Numbers: big integers, dyadics and intervals, decimals, and vector lanes.

pub mod ball;
pub mod conjugates;
pub mod decimal;
pub mod dyadic;
pub mod elementary;
pub mod gaussian;
pub mod int;
pub mod interval;
pub mod lanes;
pub mod long;
pub mod order;
pub mod point;
pub mod product_sum;
pub mod scientific;
pub mod size;
pub mod wide;

#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;
