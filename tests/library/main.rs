//! The library, through its public interface.

mod check;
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
mod stress;
mod written;
