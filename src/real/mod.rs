//! Real roots of real polynomials: bounds, isolation, bisection and refinement.

mod bisection;

pub use bisection::{Bisect, Bracket};
