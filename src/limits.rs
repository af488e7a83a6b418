//! The sizes past which work is refused, each checked before the memory is spent.

use crate::error::Error;

/// The highest degree. Error bounds count on its being below 2²⁰, and so below every prime in use.
pub const DEGREE: usize = 1_000_000;
const _: () = assert!(DEGREE < 1 << 20);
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
/// The most that the real part of the argument of exp may be in size: ln 10 times [`EXPONENT`].
pub const GROWTH: usize = 2_302_586;
/// The most bits before the point in an angle: those of 10¹⁰⁰⁰.
pub const ANGLE_BITS: i64 = 3322;
/// The most bits before or after the point that a constant may start at: those of 10¹⁰⁰⁰⁰⁰⁰⁰.
pub const CONSTANT_BITS: u64 = 33_219_281;
/// The most bits to which a constant is worked out.
pub const PRECISION: i64 = 1 << 27;
/// The highest degree of a field of radicals in which equality is decided.
pub const FIELD_DEGREE: usize = 64;
/// The same where each nested radical counts as new, though it may be related to the others.
pub const NESTED_FIELD_DEGREE: usize = 512;
/// How many digits past those that were asked for are spent before a question is left undecided.
pub const SPARE_DIGITS: usize = 1000;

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

pub fn past_growth() -> Error {
    Error::limit(
        "the argument of a function is too large: its value would be past the limit of 1e1000000, \
         or below 1e-1000000",
    )
}

pub fn past_angle() -> Error {
    Error::limit("the argument of a function is too large: an angle is past the limit of 1e1000")
}

pub fn past_constant() -> Error {
    Error::limit("a constant is past the limit of 1e10000000 in size, or below 1e-10000000")
}

pub fn past_precision() -> Error {
    Error::limit("a root needs more precision than the limit")
}
