//! Proven enclosures of roots, and their rounding. `docs/proof.md` has the whole argument.
//!
//! Nothing here trusts its caller's approximations. [`inclusion::certify`] turns them into
//! [`Disc`]s or rejects them, and [`round`] turns any [`Isolated`] root into digits.

mod disc;
pub mod evaluate;
mod exact;
pub mod floats;
pub mod inclusion;
mod isolated;
mod lone;
pub mod nearby;
pub mod newton_lanes;
pub mod perturbed;
pub mod radicals;
mod rational;
mod real_parts;
pub mod rings;
pub mod rolle;
pub mod round;
pub mod weierstrass;

pub use disc::{Disc, ProofContext};
pub use isolated::{Axis, Frozen, Isolated};
pub use lone::Lone;
pub use rational::RationalRoot;
pub use real_parts::RealParts;

#[cfg(test)]
pub mod tests;
