//! Polynomials with coefficients of any kind: fractions, surds, π, functions and measurements.
//!
//! ```
//! use rootwise::{Options, general};
//!
//! let p: general::Polynomial = "x^2 - 2sqrt(2)x + 2".parse()?;
//! let roots = general::solve(&p, &Options::default())?;
//! assert_eq!((roots[0].to_string(), roots[0].multiplicity()), ("1.414213562373095".into(), 2));
//!
//! let measured = general::solve(&"x^2 - 2.00±0.01".parse()?, &Options::default())?;
//! assert_eq!(measured[1].to_string(), "1.41421 ± 0.0036");
//! # Ok::<(), rootwise::Error>(())
//! ```
//!
//! | Coefficients | What is proven |
//! |---|---|
//! | Fractions, and radicals in a field of degree up to 64 | All that [`rootwise::solve`](crate::solve()) proves |
//! | π, functions, larger fields | Every digit, and what the form shows: written factors and powers, real coefficients, only even powers |
//! | Measurements, such as `1.50±0.01` | Disjoint discs, each with a fixed number of roots of every polynomial within the bounds |
//!
//! With π or a function, equality cannot always be decided. After 1,000 digits more than were asked
//! for, a root says what is [left open](Root::undecided).
//!
//! [`Reader::general`](crate::input::Reader::general) reads lists, files, quotients, series and
//! matrices with such coefficients.

mod piece;

mod answer;
mod polynomial;

mod centre;
mod groups;

mod exact;

mod search;

mod digits;

mod cancel;
mod count;
mod discs;

mod solve;

mod factor;

pub use answer::{Root, Roots, Undecided};
pub use count::{Count, Verdict, count};
pub use factor::{Factorization, factor};
pub use polynomial::Polynomial;
pub use solve::{real_roots_within, solve};

pub(crate) use cancel::quotient;
pub(crate) use count::count_eigenvalues;
pub(crate) use piece::{Written, powers};
pub(crate) use polynomial::needs_rational;
pub(crate) use solve::{solve_by, solve_to};
