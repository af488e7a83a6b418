//! Proven enclosures of roots, and their rounding. `docs/proof.md` has the whole argument.
//!
//! Nothing here trusts its caller's approximations. [`certificate::certify`] turns them into
//! [`Disc`]s or rejects them, and [`round`] turns any [`Isolated`] root into digits.

pub mod certificate;
mod disc;
pub mod evaluate;
mod exact;
pub mod floats;
mod isolated;
mod lone;
pub mod nearby;
pub mod perturbed;
pub mod radicals;
mod rational;
mod real_parts;
pub mod rings;
pub mod rolle;
pub mod round;
pub mod together;
pub mod weierstrass;

pub use disc::{Disc, Subject};
pub use isolated::{Axis, Frozen, Isolated};
pub use lone::Lone;
pub use rational::RationalRoot;
pub use real_parts::RealParts;

#[cfg(test)]
pub mod tests;
