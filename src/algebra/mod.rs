//! Exact polynomials with integer or Gaussian integer coefficients, and blocks of them in `f64`.

mod arithmetic;
mod basis;
pub mod block;
mod content;
mod coprime;
mod degree;
mod dense;
mod division;
mod gcd;
mod line;
pub mod modular;
mod product;
mod rational;
mod ring;
mod screen;
mod square_free;
#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;

pub use basis::Basis;
pub use coprime::{are_coprime, coprime_powers};
pub use degree::check_total;
pub use dense::{GaussPoly, IntPoly, Poly};
pub use gcd::gcd;
pub use line::on_line;
pub use product::are_proportional;
pub use ring::Ring;
pub use square_free::{SquareFree, square_free_factors, square_free_factors_unless};
