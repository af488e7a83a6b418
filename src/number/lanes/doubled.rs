//! Two vectors as one. Their instructions alternate, so a long chain of dependent operations keeps
//! twice as much of the processor busy.

use std::ops::{Add, BitAnd, BitOr, Div, Mul, Neg, Not, Sub};

use super::{Floats, Kernel, Lanes, Mask, NullaryFnOnce};

#[derive(Clone, Copy)]
pub struct Doubled<V>(pub V, pub V);

#[derive(Clone, Copy)]
pub struct DoubledMask<V: Floats>(V::Mask, V::Mask);

/// A kernel that runs on doubled vectors. They must be no longer than [`MAX_LANES`](super::MAX_LANES).
pub struct InPairs<K>(pub K);

impl<K: Kernel> Kernel for InPairs<K> {
    type Output = K::Output;
    #[inline(always)]
    fn run<V: Lanes>(self, zero: V) -> K::Output {
        self.0.run(Doubled(zero, zero))
    }
}

macro_rules! on_halves {
    ($result:ident: $($method:ident($($argument:ident),*)),*) => {$(
        #[inline(always)]
        fn $method(self $(, $argument: Self)*) -> $result<V> {
            $result(self.0.$method($($argument.0),*), self.1.$method($($argument.1),*))
        }
    )*};
}

macro_rules! operators {
    ($type:ident: $($name:ident $method:ident($($argument:ident)?)),*) => {$(
        impl<V: Floats> $name for $type<V> {
            type Output = Self;
            on_halves!($type: $method($($argument)?));
        }
    )*};
}

operators!(Doubled: Add add(b), Sub sub(b), Mul mul(b), Div div(b), Neg neg());
operators!(DoubledMask: BitAnd bitand(b), BitOr bitor(b), Not not());

impl<V: Floats> Mask for DoubledMask<V> {
    #[inline(always)]
    fn bits(self) -> u32 {
        self.0.bits() | self.1.bits() << V::COUNT
    }
}

impl<V: Floats> Floats for Doubled<V> {
    type Scalar = V::Scalar;
    const COUNT: usize = 2 * V::COUNT;
    const FUSED: bool = V::FUSED;
    type Mask = DoubledMask<V>;

    on_halves!(Doubled: mul_add(b, c), neg_mul_add(b, c), mul_sub(b, c), rough_recip());
    on_halves!(DoubledMask: lt(b), le(b), eq(b));

    #[inline(always)]
    fn splat(self, value: f64) -> Self {
        Self(self.0.splat(value), self.0.splat(value))
    }
    #[inline(always)]
    fn load(self, values: &[V::Scalar]) -> Self {
        Self(self.0.load(values), self.0.load(&values[V::COUNT..]))
    }
    #[inline(always)]
    fn store(self, values: &mut [V::Scalar]) {
        self.0.store(values);
        self.1.store(&mut values[V::COUNT..]);
    }
    #[inline(always)]
    fn when(self, mask: Self::Mask, otherwise: Self) -> Self {
        Self(
            self.0.when(mask.0, otherwise.0),
            self.1.when(mask.1, otherwise.1),
        )
    }
}

impl<V: Lanes> Lanes for Doubled<V> {
    on_halves!(Doubled: sqrt(), min(b), max(b));
    on_halves!(Doubled: and_bits(b), xor_bits(b), bits_up(), bits_down());

    #[inline(always)]
    fn enable<W: NullaryFnOnce>(self, work: W) -> W::Output {
        self.0.enable(work)
    }

    #[inline(always)]
    fn bits_affine(self, factor: u32, offset: u64) -> Self {
        Self(
            self.0.bits_affine(factor, offset),
            self.1.bits_affine(factor, offset),
        )
    }
}
