//! Every complex root of a polynomial with exact coefficients, with every digit proven.
#![allow(dead_code, unused_imports)]

mod control;
mod error;
mod limits;

mod number;

mod poly;

mod real;

mod certify;

mod aberth;
mod elimination;

mod count;
mod options;
mod polynomial;
mod root;
mod solve;

pub mod explanation;
mod factor;
mod plot;

pub mod input;
pub mod small;

pub mod check;

pub use control::{Cancel, Progress};
pub use count::{Count, Region, Stability, count};
pub use error::{Error, ErrorKind};
pub use explanation::work::explain;
pub use factor::{ComplexDecimal, Factor, Factorization, factor};
pub use number::decimal::Decimal;
pub use options::{Method, Options};
pub use plot::plot;
pub use polynomial::{Coefficient, Polynomial};
pub use root::{Enclosure, Root, Roots};
pub use solve::{real_roots, real_roots_in, solve};
