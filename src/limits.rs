//! The sizes past which work is refused, each checked before the memory is spent.

use crate::error::Error;

/// The highest degree.
pub const DEGREE: usize = 1_000_000;
/// The highest degree for elimination, whose eliminants have its square as their degree.
pub const ELIMINATION_DEGREE: usize = 64;
/// The highest order of a matrix.
pub const ORDER: usize = 1000;
/// The most digits, or decimal places, in a part of a root.
pub const DIGITS: usize = 10_000_000;
/// The most that degree × digits may be.
pub const TOTAL_DIGITS: u64 = 1_000_000_000;
/// The most bytes in an input, and in an expanded polynomial.
pub const BYTES: u64 = 1 << 30;
/// The largest exponent of a number or a power, in absolute value.
pub const EXPONENT: i64 = 1_000_000;
/// The deepest nesting of brackets, and of exponents.
pub const NESTING: usize = 200;

pub fn past_degree() -> Error {
    Error::limit("the degree is past the limit of 1,000,000")
}

pub fn past_order() -> Error {
    Error::limit("the order of the matrix is past the limit of 1,000")
}

pub fn past_exponent() -> Error {
    Error::limit("the exponent is past the limit of 1,000,000")
}

pub fn past_nesting() -> Error {
    Error::limit(
        "the nesting of brackets or exponents is past the limit of 200; a call counts as 3",
    )
}

/// `what` names the thing that is larger than [`BYTES`].
pub fn past_bytes(what: &str) -> Error {
    Error::limit(format!("{what} is past the size limit of 1 GiB"))
}
