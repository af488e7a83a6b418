//! What a text denotes, from its unexpanded tree to its coefficients.
//!
//! A parser builds a [`Node`]. Cheap arithmetic is done as it goes, and the rest stays in the tree,
//! so that the size of the whole is known before any of it is expanded.

mod expand;
mod product;
mod size;
mod tree;

pub use expand::{exponent, polynomial};
pub use size::bits;
pub use tree::{Node, Sum};
