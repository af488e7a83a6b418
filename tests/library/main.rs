//! The library, through its public interface.

mod count;
mod factor;
mod input;
mod planted;
mod plot;
mod solve;
mod stress;
