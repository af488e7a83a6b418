//! Lanes as plain arrays, for every processor. The compiler vectorises them where it can.

use std::array::from_fn;
use std::ops::{Add, BitAnd, BitOr, Div, Mul, Neg, Not, Sub};

use num_traits::{AsPrimitive, Float};

use super::{Floats, Lanes, Mask, NullaryFnOnce};

/// `N` lanes. One lane makes a kernel into scalar code.
#[derive(Clone, Copy, Debug)]
pub struct Portable<const N: usize, T = f64>(pub [T; N]);

#[derive(Clone, Copy, Debug)]
pub struct Flags<const N: usize>([bool; N]);

macro_rules! lanewise {
    ($($name:ident $method:ident for $type:ty $(where $scalar:ident)?;)*) => {$(
        impl<const N: usize $(, $scalar: Float)?> $name for $type {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(from_fn(|k| self.0[k].$method(other.0[k])))
            }
        }
    )*};
}

lanewise! {
    Add add for Portable<N, T> where T;
    Sub sub for Portable<N, T> where T;
    Mul mul for Portable<N, T> where T;
    Div div for Portable<N, T> where T;
    BitAnd bitand for Flags<N>;
    BitOr bitor for Flags<N>;
}

impl<const N: usize, T: Float> Neg for Portable<N, T> {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        Self(self.0.map(T::neg))
    }
}

impl<const N: usize> Not for Flags<N> {
    type Output = Self;
    #[inline(always)]
    fn not(self) -> Self {
        Self(self.0.map(bool::not))
    }
}

impl<const N: usize> Mask for Flags<N> {
    #[inline(always)]
    fn bits(self) -> u32 {
        (0..N).map(|k| u32::from(self.0[k]) << k).sum()
    }
}

impl<const N: usize> Portable<N> {
    #[inline(always)]
    fn on_bits(self, other: Self, f: impl Fn(u64, u64) -> u64) -> Self {
        Self(from_fn(|k| {
            f64::from_bits(f(self.0[k].to_bits(), other.0[k].to_bits()))
        }))
    }
}

impl<const N: usize, T: Float + 'static> Floats for Portable<N, T>
where
    f64: AsPrimitive<T>,
{
    type Scalar = T;
    const COUNT: usize = N;
    // Elsewhere the fused operation may be a slow library call.
    const FUSED: bool = cfg!(any(target_arch = "aarch64", target_feature = "fma"));
    type Mask = Flags<N>;

    #[inline(always)]
    fn splat(self, value: f64) -> Self {
        Self([value.as_(); N])
    }
    #[inline(always)]
    fn load(self, values: &[T]) -> Self {
        let values = &values[..N];
        Self(from_fn(|k| values[k]))
    }
    #[inline(always)]
    fn store(self, values: &mut [T]) {
        values[..N].copy_from_slice(&self.0);
    }
    #[inline(always)]
    fn mul_add(self, b: Self, c: Self) -> Self {
        if Self::FUSED {
            return Self(from_fn(|k| self.0[k].mul_add(b.0[k], c.0[k])));
        }
        self * b + c
    }
    #[inline(always)]
    fn neg_mul_add(self, b: Self, c: Self) -> Self {
        (-self).mul_add(b, c)
    }
    #[inline(always)]
    fn mul_sub(self, b: Self, c: Self) -> Self {
        self.mul_add(b, -c)
    }
    #[inline(always)]
    fn rough_recip(self) -> Self {
        self.splat(1.0) / self
    }
    #[inline(always)]
    fn lt(self, other: Self) -> Flags<N> {
        Flags(from_fn(|k| self.0[k] < other.0[k]))
    }
    #[inline(always)]
    fn le(self, other: Self) -> Flags<N> {
        Flags(from_fn(|k| self.0[k] <= other.0[k]))
    }
    #[inline(always)]
    fn eq(self, other: Self) -> Flags<N> {
        Flags(from_fn(|k| self.0[k] == other.0[k]))
    }
    #[inline(always)]
    fn when(self, mask: Flags<N>, otherwise: Self) -> Self {
        Self(from_fn(
            |k| if mask.0[k] { self.0[k] } else { otherwise.0[k] },
        ))
    }
}

impl<const N: usize> Lanes for Portable<N> {
    #[inline(always)]
    fn enable<W: NullaryFnOnce>(self, work: W) -> W::Output {
        work.call()
    }

    #[inline(always)]
    fn sqrt(self) -> Self {
        Self(self.0.map(f64::sqrt))
    }
    #[inline(always)]
    fn min(self, other: Self) -> Self {
        self.when(self.lt(other), other)
    }
    #[inline(always)]
    fn max(self, other: Self) -> Self {
        self.when(other.lt(self), other)
    }
    #[inline(always)]
    fn and_bits(self, other: Self) -> Self {
        self.on_bits(other, |a, b| a & b)
    }
    #[inline(always)]
    fn xor_bits(self, other: Self) -> Self {
        self.on_bits(other, |a, b| a ^ b)
    }
    #[inline(always)]
    fn bits_up(self) -> Self {
        self.on_bits(self, |a, _| a << 52)
    }
    #[inline(always)]
    fn bits_down(self) -> Self {
        self.on_bits(self, |a, _| a >> 52)
    }
    #[inline(always)]
    fn bits_affine(self, factor: u32, offset: u64) -> Self {
        self.on_bits(self, |a, _| {
            ((a >> 32) * u64::from(factor)).wrapping_add(offset)
        })
    }
}
