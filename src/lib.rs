//! Every complex root of a polynomial, with every digit proven.
//!
//! ```
//! use rootwise::{Options, Polynomial};
//!
//! let p: Polynomial = "(z - 1)^2 (z^2 - 2i)".parse()?;
//! let roots = rootwise::solve(&p, &Options::default().digits(50))?;
//! let found: Vec<_> = roots.iter().map(|r| (r.to_string(), r.multiplicity())).collect();
//! assert_eq!(found, [("-1 - 1i".into(), 1), ("1".into(), 2), ("1 + 1i".into(), 1)]);
//! # Ok::<(), rootwise::Error>(())
//! ```
//!
//! # The promise
//!
//! - The input is exact: `0.1` is one tenth, and an `f64` is its binary value.
//! - Every distinct root comes once, with its proven multiplicity.
//! - Each part of each root is correctly rounded, half to even. Only an exact zero prints as `0`.
//! - Every method, thread count and processor gives the same roots in the same order.
//! - There is no answer without proof: a limit or a timeout is an [`Error`].
//! - It never prints or exits, and no text, file or float makes it panic. Two mistakes of a program do,
//!   where there is no [`Result`] to give: a fraction with the denominator zero as a [`Coefficient`],
//!   and a product by operator that is [past the limits](Polynomial::try_mul). Memory that runs out
//!   ends the process, as anywhere in Rust.
//!
//! # Where to look
//!
//! | For | Use |
//! |---|---|
//! | A polynomial from text or numbers | [`Polynomial`]; [`input`] for lists, files, quotients, series and matrices |
//! | Sums, products, values, derivatives, a polynomial from its roots | [Arithmetic](Polynomial#arithmetic) |
//! | All roots, or the real ones | [`solve()`], [`real_roots`], [`real_roots_in`], [`real_roots_within`] |
//! | Surds, π, functions and measurements as coefficients, and what is proven of those | [`general`] |
//! | Digits, method, threads, progress, cancellation | [`Options`] |
//! | How many roots are in a region; stability | [`count()`] |
//! | Real linear and quadratic factors | [`factor()`] |
//! | A picture, or the elimination step by step | [`Plot`], [`explain`] |
//! | The nearest floats to the roots, of one polynomial or of millions | [`nearest`] |
//! | Cubics and quartics in `f64`, without allocation | [`small`] |
//! | Evidence for an answer that a separate program checks | [`certificate`] |
//! | Testing another solver | [`check`] |
//!
//! The crates whose types appear in signatures are re-exported, so that their versions match.
//! The default feature `cli` only builds the command; turn it off in a library.
//! The feature `serde` stores polynomials and answers, in the forms that the module `stored` gives.

// docs/architecture.md has these in the order in which they depend on each other.
mod aberth;
mod algebra;
mod arithmetic;
pub mod certificate;
mod certify;
pub mod check;
mod control;
mod count;
mod elimination;
mod error;
pub mod explanation;
mod factor;
pub mod general;
pub mod input;
mod limits;
mod matrix;
pub mod nearest;
mod number;
mod options;
mod plot;
mod polynomial;
mod real;
mod root;
pub mod small;
mod solve;
mod sorting;
#[cfg(feature = "serde")]
pub mod stored;
mod symbolic;

pub use algebra::Basis;
pub use control::{Cancel, Progress};
pub use count::{Count, Region, Stability, count};
pub use error::{Error, ErrorKind, Result};
pub use explanation::work::explain;
pub use factor::{ComplexDecimal, Factor, Factorization, factor};
pub use number::decimal::Decimal;
pub use options::{Method, Options};
pub use plot::{Plot, Scale, plot};
pub use polynomial::{AnyCoefficient, Coefficient, Polynomial};
pub use root::{Enclosure, Root, Roots};
pub use solve::{real_roots, real_roots_in, real_roots_within, solve};

pub use {num_bigint, num_complex, num_rational};

/// Runs the README's Rust example as a test.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

/// The same for the page on the library.
#[cfg(doctest)]
#[doc = include_str!("../docs/rust.md")]
struct Guide;

/// A dependency that compares its own types with numbers, as `serde_json` does, would keep a user's
/// program from inferring this type.
///
/// ```
/// let real: Vec<f64> = rootwise::real_roots(&"x^2 + 1".parse()?, &Default::default())?
///     .iter()
///     .map(|root| root.to_complex64().re)
///     .collect();
/// assert_eq!(real, []);
/// # Ok::<(), rootwise::Error>(())
/// ```
#[cfg(doctest)]
struct Inference;
