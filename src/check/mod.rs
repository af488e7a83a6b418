//! Grades roots from anywhere against the exact solver, and holds the solvers against each other.
//!
//! To test a solver of your own, give [`all_roots`] or [`real_roots`] the coefficients and its
//! answer. The error says which roots it missed or invented, and `?` makes that a proptest failure.
//! [`Family`] draws the inputs that solvers find hard.
//!
//! ```
//! use rootwise::check::{self, Family};
//!
//! /// The textbook formula, which loses a root that is much smaller than the other.
//! fn my_solver([a, b, c]: [f64; 3]) -> Vec<f64> {
//!     let reach = (b * b - 4.0 * a * c).sqrt();
//!     let roots = [(-b - reach) / (2.0 * a), (-b + reach) / (2.0 * a)];
//!     roots.into_iter().filter(|x| !x.is_nan()).collect()
//! }
//!
//! let passes = |c: [f64; 3]| check::real_roots(&c, my_solver(c)).is_ok();
//! assert!(Family::Uniform.sample(1).take(100).all(passes));
//! assert!(!Family::Spread.sample(1).take(100).all(passes));
//! ```
//!
//! [`Truth`] has the rules of the grading, and takes any exact polynomial and another tolerance.
//! [`cross_validate`] and [`survey()`] are what `rootwise check` runs.

mod backward;
mod family;
mod grade;
mod matching;
mod one_line;
mod report;
mod survey;
mod truth;

pub use backward::backward_error;
pub use family::Family;
pub use grade::Grade;
pub use one_line::{Failure, all_roots, real_roots};
pub use report::{Report, Trial, cross_validate};
pub use survey::{Survey, Tally, survey};
pub use truth::Truth;
