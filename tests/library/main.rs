//! The library, through its public interface.

mod check;
mod count;
mod factor;
mod input;
mod planted;
mod plot;
mod small;
mod solve;
mod stress;
