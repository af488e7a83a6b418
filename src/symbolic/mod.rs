//! Polynomials whose coefficients are more than fractions: surds, π, functions and measurements.
//!
//! Each such constant is an *atom*, and a [`Form`] is a sum of products of atoms, each times a
//! polynomial with rational coefficients. Arithmetic on forms is exact, and uses only identities that
//! always hold, such as √2·√2 = 2. So what a form shows is true, but two forms that differ may have
//! one value. [`Values`] encloses forms in balls, and for radicals `norm` decides equality.

mod form;

mod atoms;

mod values;

mod norm;

mod decide;
mod divisor;

mod radicals;

mod functions;
mod matrix;

pub use atoms::Algebra;
pub use form::{Form, Sum};
pub use functions::Function;
pub use matrix::Square;
pub use norm::least_root;
pub use values::{Values, polynomial_product};

#[cfg(test)]
mod tests;
