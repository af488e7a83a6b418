//! What the formulas need of a number, so that they are written once for lanes and for `DoubleDouble`.

use std::ops::{Add, Div, Mul, Neg, Sub};

use crate::number::lanes::{Floats, Lanes, Mask};

/// Floating-point numbers, one or several at a time. Methods that [`Lanes`] has mean the same here.
pub trait Arithmetic:
    Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Neg<Output = Self>
{
    type Mask: Mask;
    /// How many steps of fourth order take an error of 9% to the working precision.
    const STEPS: usize;

    fn splat(self, value: f64) -> Self;
    fn mul_add(self, b: Self, c: Self) -> Self;
    fn neg_mul_add(self, b: Self, c: Self) -> Self;
    fn sqrt(self) -> Self;
    fn abs(self) -> Self;
    fn max(self, other: Self) -> Self;
    fn lt(self, other: Self) -> Self::Mask;
    fn when(self, mask: Self::Mask, otherwise: Self) -> Self;

    /// Negated if `other` is negative.
    fn times_sign(self, other: Self) -> Self;
    fn half(self) -> Self;
    fn third(self) -> Self;
    /// self^(2/3) to within 4%, for self ≥ 0.
    fn rough_two_thirds(self) -> Self;
    /// 0.965·√self to within 4%, for self ≥ 0.
    fn rough_sqrt(self) -> Self;
    /// Zero, if this is only rounding noise from terms of the size of `term`, and the precision is
    /// so far past that of `f64` that such a change cannot show in the bound.
    fn unless_noise(self, term: Self) -> Self;
}

macro_rules! as_in_lanes {
    ($($owner:ident::$method:ident($($argument:ident: $type:ty),*) -> $output:ty;)*) => {$(
        #[inline(always)]
        fn $method(self $(, $argument: $type)*) -> $output {
            $owner::$method(self $(, $argument)*)
        }
    )*};
}

impl<V: Lanes> Arithmetic for V {
    type Mask = V::Mask;
    const STEPS: usize = 2;

    as_in_lanes! {
        Floats::splat(value: f64) -> V;
        Floats::mul_add(b: V, c: V) -> V;
        Floats::neg_mul_add(b: V, c: V) -> V;
        Lanes::sqrt() -> V;
        Lanes::abs() -> V;
        Lanes::max(other: V) -> V;
        Floats::lt(other: V) -> V::Mask;
        Floats::when(mask: V::Mask, otherwise: V) -> V;
    }

    #[inline(always)]
    fn times_sign(self, other: V) -> V {
        self.xor_bits(other.and_bits(Floats::splat(self, -0.0)))
    }
    #[inline(always)]
    fn half(self) -> V {
        self * Floats::splat(self, 0.5)
    }
    #[inline(always)]
    fn third(self) -> V {
        self * Floats::splat(self, 1.0 / 3.0)
    }
    /// A number's bits are 2⁵²·(log₂ + 1023), less at most 2⁵²·0.086. The offset restores a third
    /// of the bias, and centres that error.
    #[inline(always)]
    fn rough_two_thirds(self) -> V {
        self.bits_affine(0xAAAA_AAAB, (340.985 * (1u64 << 52) as f64) as u64)
    }
    #[inline(always)]
    fn rough_sqrt(self) -> V {
        self.bits_affine(1 << 31, (511.41 * (1u64 << 52) as f64) as u64)
    }
    #[inline(always)]
    fn unless_noise(self, _: V) -> V {
        self
    }
}
