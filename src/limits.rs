//! The sizes past which work is refused, each checked before the memory is spent.

/// The highest degree.
pub const DEGREE: usize = 1_000_000;
/// The highest degree for elimination, whose eliminants have its square as their degree.
pub const ELIMINATION_DEGREE: usize = 64;
/// The most digits, or decimal places, in a part of a root.
pub const DIGITS: usize = 10_000_000;
/// The most that degree × digits may be.
pub const TOTAL_DIGITS: u64 = 1_000_000_000;
/// The most bytes in an input, and in an expanded polynomial.
pub const BYTES: u64 = 1 << 30;
