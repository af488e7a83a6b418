//! Discs that hold the roots of every polynomial near a given one.
//!
//! Let f = g + h, where the *centre* g is exact and has known roots ζⱼ, and |h| ≤ E. Wherever
//! |g| = |aₙ| ∏ |z − ζⱼ| is above E, no g + th with 0 ≤ t ≤ 1 has a root. So no root crosses a circle
//! on which that holds, and f has as many inside it as g has (Rouché's theorem). The roots of g are
//! shared out among such circles. Those of f then are too, even where two circles overlap.
//!
//! The same serves π, whose error shrinks with the precision, and a measurement, whose error does not.
//! For a measured matrix, `weights` gives another path than g + th on which no root is where |g| > E.
//! That is all that the rest relies on.

mod blurred;
mod cloud;
mod clusters;
mod distances;
mod islands;
mod majorant;
mod sparse;
mod weights;

pub use blurred::Blurred;
pub use cloud::Cloud;
pub use clusters::{Cluster, hull};
pub use majorant::Majorant;
pub use weights::Weights;

#[cfg(test)]
mod tests;
