//! Vectors of floats, and the choice of their width at run time.
//!
//! A [`Kernel`] is written once over [`Lanes`], and [`Width::run`] compiles it for each
//! instruction set. Everything that a kernel calls on vectors must be `#[inline(always)]`, and not
//! a closure, or it is compiled without that instruction set and is many times slower.

mod complex;
#[cfg(target_arch = "x86_64")]
mod doubled;
pub mod fixed;
mod portable;
#[cfg(target_arch = "x86_64")]
mod single;
#[cfg(target_arch = "x86_64")]
mod x86;

use std::ops::{Add, BitAnd, BitOr, Div, Mul, Neg, Not, Sub};
use std::sync::LazyLock;

pub use pulp::NullaryFnOnce;

pub use complex::ComplexLanes;
pub use portable::Portable;

/// The most lanes that any width has, and a multiple of every width.
pub const MAX_LANES: usize = 8;

/// A truth value for each lane.
pub trait Mask: Copy + BitAnd<Output = Self> + BitOr<Output = Self> + Not<Output = Self> {
    /// Bit k is lane k.
    fn bits(self) -> u32;
}

/// A vector of `f32` or of `f64`. The operators round to nearest as IEEE 754 has it.
///
/// Only a processor that has the instructions can hold one, so each is made from another.
pub trait Floats:
    Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Neg<Output = Self>
{
    type Scalar: Copy;
    const COUNT: usize;
    /// Whether `mul_add` and its like round once. Otherwise they round twice.
    const FUSED: bool;
    type Mask: Mask;

    /// `value` in every lane. The lanes of `self` are not read.
    fn splat(self, value: f64) -> Self;
    /// The first `COUNT` of `values`. The lanes of `self` are not read.
    fn load(self, values: &[Self::Scalar]) -> Self;
    /// Writes the first `COUNT` of `values`.
    fn store(self, values: &mut [Self::Scalar]);

    /// self · b + c.
    fn mul_add(self, b: Self, c: Self) -> Self;
    /// c − self · b.
    fn neg_mul_add(self, b: Self, c: Self) -> Self;
    /// self · b − c.
    fn mul_sub(self, b: Self, c: Self) -> Self;
    /// 1/self for a normal number, to at least 13 bits in `f64` and 11 in `f32`; infinity for zero.
    fn rough_recip(self) -> Self;

    /// False if either is NaN, as are `le` and `eq`.
    fn lt(self, other: Self) -> Self::Mask;
    fn le(self, other: Self) -> Self::Mask;
    fn eq(self, other: Self) -> Self::Mask;
    /// `self` where the mask holds, and `otherwise` elsewhere.
    fn when(self, mask: Self::Mask, otherwise: Self) -> Self;
}

/// A vector of `f64`, with all that the error bounds need.
pub trait Lanes: Floats<Scalar = f64> {
    /// Rounded to nearest.
    fn sqrt(self) -> Self;
    /// `other` if either is NaN.
    fn min(self, other: Self) -> Self;
    /// `other` if either is NaN.
    fn max(self, other: Self) -> Self;

    fn and_bits(self, other: Self) -> Self;
    fn xor_bits(self, other: Self) -> Self;
    /// Each lane's bits, shifted up by 52.
    fn bits_up(self) -> Self;
    /// Each lane's bits, shifted down by 52.
    fn bits_down(self) -> Self;
    /// The high 32 of each lane's bits, times `factor`, plus `offset`, as wrapping integers.
    fn bits_affine(self, factor: u32, offset: u64) -> Self;

    /// Compiles `work` with the instructions of these lanes, in a function that need not have them.
    fn enable<W: NullaryFnOnce>(self, work: W) -> W::Output;

    /// Compiles `work` once, as a function of its own, however many places it is inlined in. The
    /// closure must be marked `#[inline(always)]`, and be written in the call: one that is not known
    /// to be `FnOnce` is reached through a function that lacks the instructions.
    #[inline(never)]
    fn apart<R>(self, work: impl FnOnce() -> R) -> R {
        self.enable(work)
    }

    #[inline(always)]
    fn abs(self) -> Self {
        self.and_bits(self.splat(f64::from_bits(u64::MAX >> 1)))
    }

    /// ⌊log₂|self|⌋ for a normal number; −1023 for zero or a subnormal; 1024 if not finite.
    #[inline(always)]
    fn exponent(self) -> Self {
        self.abs().bits_down().xor_bits(self.splat(TWO_52)) - self.splat(TWO_52 + 1023.0)
    }

    /// 2^self, for a whole number from −1022 to 1023.
    #[inline(always)]
    fn exp2(self) -> Self {
        (self + self.splat(TWO_52 + 1023.0)).bits_up()
    }

    /// The whole number nearest to self · other, which must be below 2⁵¹ in size. Unless the lanes
    /// are fused, the product is first rounded to an `f64`.
    #[inline(always)]
    fn whole_product(self, other: Self) -> Self {
        // The sum lies from 2⁵² to 2⁵³, where the `f64`s are the whole numbers.
        let rounder = self.splat(1.5 * TWO_52);
        self.mul_add(other, rounder) - rounder
    }

    /// The rounded sum and its error, which is exact if it is finite (Knuth).
    #[inline(always)]
    fn two_sum(self, other: Self) -> (Self, Self) {
        let sum = self + other;
        let moved = sum - self;
        (sum, (self - (sum - moved)) + (other - moved))
    }

    /// The rounded product and its error. The error is exact for factors below 2⁹⁹⁵ whose product
    /// is from 2⁻⁹⁶⁹ to 2¹⁰²³, and off by at most 2⁻¹⁰⁷¹ below that (Dekker; Boldo, 2006). Above, it
    /// is exact or not finite.
    #[inline(always)]
    fn two_product(self, other: Self) -> (Self, Self) {
        let product = self * other;
        if Self::FUSED {
            return (product, self.mul_sub(other, product));
        }
        let ((a, a_low), (b, b_low)) = (halves(self), halves(other));
        (
            product,
            (((a * b - product) + a * b_low) + a_low * b) + a_low * b_low,
        )
    }

    /// The lanes, followed by zeros.
    #[inline(always)]
    fn to_array(self) -> [f64; MAX_LANES] {
        let mut values = [0.0; MAX_LANES];
        self.store(&mut values);
        values
    }
}

const TWO_52: f64 = (1u64 << 52) as f64;

/// Veltkamp's split into two numbers of 26 bits.
#[inline(always)]
fn halves<V: Lanes>(x: V) -> (V, V) {
    let spread = x * x.splat(134_217_729.0);
    let high = spread - (spread - x);
    (high, x - high)
}

/// Work that is written once for all widths.
pub trait Kernel {
    type Output;
    /// `zero` is the vector from which to make others. Mark this `#[inline(always)]`.
    fn run<V: Lanes>(self, zero: V) -> Self::Output;
}

/// Work in `f32`, which has twice the lanes.
pub trait SingleKernel {
    /// Mark this `#[inline(always)]`.
    fn run<F: Floats<Scalar = f32>>(self, zero: F);
}

/// An instruction set that this processor has.
#[derive(Clone, Copy, Debug)]
pub enum Width {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2(pulp::x86::V3),
    #[cfg(target_arch = "x86_64")]
    Avx512(pulp::x86::V4),
}

impl Width {
    /// Every width that this processor has, narrowest first.
    pub fn available() -> impl Iterator<Item = Self> {
        #[cfg(target_arch = "x86_64")]
        let wider = [
            pulp::x86::V3::try_new().map(Self::Avx2),
            pulp::x86::V4::try_new().map(Self::Avx512),
        ];
        #[cfg(not(target_arch = "x86_64"))]
        let wider: [Option<Self>; 0] = [];
        std::iter::once(Self::Portable).chain(wider.into_iter().flatten())
    }

    /// The widest, unless the variable `ROOTWISE_LANES` names another that the processor has.
    #[inline]
    pub fn chosen() -> Self {
        static CHOSEN: LazyLock<Width> = LazyLock::new(|| {
            let named = std::env::var("ROOTWISE_LANES").unwrap_or_default();
            let found = Width::available().find(|width| width.name() == named);
            found
                .or(Width::available().last())
                .unwrap_or(Width::Portable)
        });
        *CHOSEN
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Portable => "portable",
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(_) => "avx2",
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(_) => "avx512",
        }
    }

    /// How many lanes a vector has.
    pub fn lanes(self) -> usize {
        match self {
            Self::Portable => 2,
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(_) => 4,
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(_) => 8,
        }
    }

    /// How many lanes [`run_deep`](Self::run_deep) has.
    pub fn deep_lanes(self) -> usize {
        match self {
            Self::Portable => 2,
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(_) | Self::Avx512(_) => 8,
        }
    }

    /// As `run`, but in four lanes or in one: for work on so few numbers that more only cost time.
    #[inline]
    pub fn run_narrow<K: Kernel>(self, kernel: K) -> K::Output {
        match self {
            Self::Portable => kernel.run(Portable([0.0; 1])),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(token) => x86::Avx2::run(token, kernel),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(token) => x86::Avx512::run_narrow(token, kernel),
        }
    }

    /// As `run`, but in AVX2 on two vectors at a time: for a long chain of dependent operations.
    #[inline]
    pub fn run_deep<K: Kernel>(self, kernel: K) -> K::Output {
        match self {
            Self::Portable => kernel.run(Portable([0.0; 2])),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(token) => x86::Avx2::run(token, doubled::InPairs(kernel)),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(token) => x86::Avx512::run(token, kernel),
        }
    }

    /// In at most 2·[`MAX_LANES`] lanes of `f32`.
    #[inline]
    pub fn run_single<K: SingleKernel>(self, kernel: K) {
        match self {
            Self::Portable => kernel.run(Portable([0.0f32; 8])),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(token) => single::run(token, kernel),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(token) => single::run(*token, kernel),
        }
    }

    #[inline]
    pub fn run<K: Kernel>(self, kernel: K) -> K::Output {
        match self {
            Self::Portable => kernel.run(Portable([0.0; 2])),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(token) => x86::Avx2::run(token, kernel),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(token) => x86::Avx512::run(token, kernel),
        }
    }
}
