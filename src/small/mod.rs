//! Solvers in `f64` for polynomials of small degree.
//!
//! Each takes the coefficients highest power first, and returns all complex roots.
//!
//! | Solver | Degree | Coefficients | Choose it for |
//! |---|---|---|---|
//! | [`fast()`], [`fast_slice`] | up to 4 | real | speed, with a bound that loses no root |
//! | [`rounded()`] | up to 4 | real | correctly rounded roots and true multiplicities |
//! | [`vieta()`] | 3 | real or complex | Vieta's substitution |
//! | [`nesmeev_tables`] | 3 and 4 | real | the tables of Nesmeev (2011) |
//! | [`nesmeev_bisection`], [`nesmeev_narrowed`] | 3 | real | the bisection of Nesmeev (2014) |
//! | [`schmidtmayer()`] | 3 to 5 | real | the method of Schmidtmayer (1958) |
//! | [`companion()`] | any | real or complex | an independent opinion, from eigenvalues |
//!
//! The papers' formulas are good to about 10⁻¹⁰ on ordinary input, and to its m-th root at a root of
//! multiplicity m. They lose roots that are much smaller than the largest. [`Solver`] chooses one
//! by name, and [`check`](crate::check) measures them all.

mod coefficients;
mod companion;
mod fast;
mod papers;
mod rounded;
mod solutions;
mod solver;

pub use companion::companion;
pub use fast::{fast, fast_slice};
pub use papers::nesmeev_2011::nesmeev_tables;
pub use papers::nesmeev_2014::{Bisection, nesmeev_bisection, nesmeev_narrowed};
pub use papers::schmidtmayer::schmidtmayer;
pub use papers::vieta::vieta;
pub use rounded::rounded;
pub use solutions::Roots;
pub use solver::{Approximation, Solver};
