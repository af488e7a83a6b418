//! The library, through its public interface.

mod count;
mod input;
mod planted;
mod solve;
mod stress;
