//! Exact polynomials with integer or Gaussian integer coefficients.

mod dense;
mod square_free;

pub use dense::{GaussPoly, IntPoly, Poly};
pub use square_free::{SquareFree, square_free_factors};
