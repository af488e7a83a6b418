//! What a text denotes, from its unexpanded tree to its coefficients.
//!
//! The parser builds a [`Node`]. Cheap arithmetic is done as it goes, and the rest stays in the
//! tree, so that the size of the whole is known before any of it is expanded.

mod tree;

mod order;
mod sum;

mod fraction;
mod series;
mod size;

mod expand;

mod symbolic;

mod defer;

mod result;

mod general;

pub use general::{AnyMatrix, Cancelled, Solvable, formula, matrix, rational};
pub use result::{Quotient, bits, exponent, polynomial, quotient, simplified};
pub use sum::Sum;
pub use tree::{Node, Operation};
