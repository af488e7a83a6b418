//! Numbers: big integers, dyadics and intervals, decimals, and vector lanes.

pub mod ball;
pub mod conjugates;
pub mod decimal;
pub mod dyadic;
pub mod elementary;
pub mod extended;
pub mod gaussian;
pub mod int;
pub mod interval;
pub mod lanes;
pub mod long;
pub mod magnitude;
pub mod order;
pub mod point;
pub mod powers;
pub mod product_sum;
pub mod scientific;

#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;
