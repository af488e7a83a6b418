//! Lanes in AVX2 and AVX-512 registers. Each vector carries pulp's token, the proof that the
//! processor has its instructions, so that all of this is safe code.

use std::arch::x86_64::{__m256d, __m512d, _CMP_EQ_OQ, _CMP_LE_OQ, _CMP_LT_OQ};
use std::ops::{Add, BitAnd, BitOr, Div, Mul, Neg, Not, Sub};

use pulp::cast;
use pulp::x86::{V3, V4};

use super::{Floats, Kernel, Lanes, Mask, NullaryFnOnce};

#[derive(Clone, Copy)]
pub struct Avx2(V3, __m256d);

#[derive(Clone, Copy)]
pub struct Avx512(V4, __m512d);

/// Carries a kernel into the function that is compiled for an instruction set.
struct Call<K, V>(K, V);

impl<K: Kernel, V: Lanes> NullaryFnOnce for Call<K, V> {
    type Output = K::Output;
    #[inline(always)]
    fn call(self) -> K::Output {
        self.0.run(self.1)
    }
}

/// Methods that are one instruction on vectors.
macro_rules! instructions {
    ($($method:ident($($argument:ident),*) = $set:ident.$instruction:ident;)*) => {$(
        #[inline(always)]
        fn $method(self $(, $argument: Self)*) -> Self {
            Self(self.0, self.0.$set.$instruction(self.1 $(, $argument.1)*))
        }
    )*};
}

macro_rules! operators {
    ($type:ident: $($name:ident $method:ident = $set:ident.$instruction:ident;)*) => {$(
        impl $name for $type {
            type Output = Self;
            instructions!($method(other) = $set.$instruction;);
        }
    )*};
}

macro_rules! vector {
    ($type:ident, $token:ident, $count:literal) => {
        impl $type {
            #[inline]
            pub fn run<K: Kernel>(token: $token, kernel: K) -> K::Output {
                token.vectorize(Call(kernel, Self(token, cast([0.0f64; $count]))))
            }
        }

        impl Neg for $type {
            type Output = Self;
            #[inline(always)]
            fn neg(self) -> Self {
                self.xor_bits(self.splat(-0.0))
            }
        }
    };
}

macro_rules! memory {
    ($count:literal of $scalar:ty) => {
        type Scalar = $scalar;
        const COUNT: usize = $count;
        const FUSED: bool = true;

        #[inline(always)]
        fn splat(self, value: f64) -> Self {
            Self(self.0, cast([value as $scalar; $count]))
        }
        #[inline(always)]
        fn load(self, values: &[$scalar]) -> Self {
            let mut lanes: [$scalar; $count] = [0.0; $count];
            lanes.copy_from_slice(&values[..$count]);
            Self(self.0, cast(lanes))
        }
        #[inline(always)]
        fn store(self, values: &mut [$scalar]) {
            values[..$count].copy_from_slice(&cast::<_, [$scalar; $count]>(self.1));
        }
    };
}

macro_rules! comparisons {
    (|$a:ident, $b:ident, $test:ident| $body:expr) => {
        comparisons!(lt _CMP_LT_OQ, le _CMP_LE_OQ, eq _CMP_EQ_OQ; $a, $b, $test, $body);
    };
    ($($method:ident $code:ident),*; $a:ident, $b:ident, $test:ident, $body:expr) => {$(
        #[inline(always)]
        fn $method(self, $b: Self) -> Self::Mask {
            const $test: i32 = $code;
            let $a = self;
            $body
        }
    )*};
}

pub(super) use {comparisons, instructions, memory, operators};

vector!(Avx2, V3, 4);
operators! { Avx2:
    Add add = avx._mm256_add_pd;
    Sub sub = avx._mm256_sub_pd;
    Mul mul = avx._mm256_mul_pd;
    Div div = avx._mm256_div_pd;
}

/// A lane is all ones or all zeros.
#[derive(Clone, Copy)]
pub struct Avx2Mask(V3, __m256d);

operators! { Avx2Mask:
    BitAnd bitand = avx._mm256_and_pd;
    BitOr bitor = avx._mm256_or_pd;
}

impl Not for Avx2Mask {
    type Output = Self;
    #[inline(always)]
    fn not(self) -> Self {
        Self(
            self.0,
            self.0.avx._mm256_xor_pd(self.1, cast([u64::MAX; 4])),
        )
    }
}

impl Mask for Avx2Mask {
    #[inline(always)]
    fn bits(self) -> u32 {
        self.0.avx._mm256_movemask_pd(self.1) as u32
    }
}

impl Floats for Avx2 {
    type Mask = Avx2Mask;
    memory!(4 of f64);
    instructions! {
        mul_add(b, c) = fma._mm256_fmadd_pd;
        neg_mul_add(b, c) = fma._mm256_fnmadd_pd;
        mul_sub(b, c) = fma._mm256_fmsub_pd;
    }
    comparisons!(|a, b, TEST| Avx2Mask(a.0, a.0.avx._mm256_cmp_pd::<TEST>(a.1, b.1)));

    #[inline(always)]
    fn rough_recip(self) -> Self {
        self.splat(1.0) / self
    }
    #[inline(always)]
    fn when(self, mask: Avx2Mask, otherwise: Self) -> Self {
        Self(
            self.0,
            self.0.avx._mm256_blendv_pd(otherwise.1, self.1, mask.1),
        )
    }
}

impl Lanes for Avx2 {
    #[inline(always)]
    fn enable<W: NullaryFnOnce>(self, work: W) -> W::Output {
        self.0.vectorize(work)
    }

    instructions! {
        sqrt() = avx._mm256_sqrt_pd;
        min(other) = avx._mm256_min_pd;
        max(other) = avx._mm256_max_pd;
        and_bits(other) = avx._mm256_and_pd;
        xor_bits(other) = avx._mm256_xor_pd;
    }

    #[inline(always)]
    fn bits_up(self) -> Self {
        Self(
            self.0,
            cast(self.0.avx2._mm256_slli_epi64::<52>(cast(self.1))),
        )
    }
    #[inline(always)]
    fn bits_down(self) -> Self {
        Self(
            self.0,
            cast(self.0.avx2._mm256_srli_epi64::<52>(cast(self.1))),
        )
    }
    #[inline(always)]
    fn bits_affine(self, factor: u32, offset: u64) -> Self {
        let set = self.0.avx2;
        let high = set._mm256_srli_epi64::<32>(cast(self.1));
        let product = set._mm256_mul_epu32(high, cast([u64::from(factor); 4]));
        Self(
            self.0,
            cast(set._mm256_add_epi64(product, cast([offset; 4]))),
        )
    }
}

vector!(Avx512, V4, 8);
operators! { Avx512:
    Add add = avx512f._mm512_add_pd;
    Sub sub = avx512f._mm512_sub_pd;
    Mul mul = avx512f._mm512_mul_pd;
    Div div = avx512f._mm512_div_pd;
}

impl Avx512 {
    /// Vectors of half the width, with the masks and the 32 registers of this instruction set.
    #[inline]
    pub fn run_narrow<K: Kernel>(token: V4, kernel: K) -> K::Output {
        token.vectorize(Call(kernel, Avx2(*token, cast([0.0f64; 4]))))
    }
}

impl Mask for u8 {
    #[inline(always)]
    fn bits(self) -> u32 {
        self.into()
    }
}

impl Floats for Avx512 {
    type Mask = u8;
    memory!(8 of f64);
    instructions! {
        mul_add(b, c) = avx512f._mm512_fmadd_pd;
        neg_mul_add(b, c) = avx512f._mm512_fnmadd_pd;
        mul_sub(b, c) = avx512f._mm512_fmsub_pd;
        rough_recip() = avx512f._mm512_rcp14_pd;
    }
    comparisons!(|a, b, TEST| a.0.avx512f._mm512_cmp_pd_mask::<TEST>(a.1, b.1));

    #[inline(always)]
    fn when(self, mask: u8, otherwise: Self) -> Self {
        Self(
            self.0,
            self.0
                .avx512f
                ._mm512_mask_blend_pd(mask, otherwise.1, self.1),
        )
    }
}

impl Lanes for Avx512 {
    #[inline(always)]
    fn enable<W: NullaryFnOnce>(self, work: W) -> W::Output {
        self.0.vectorize(work)
    }

    instructions! {
        sqrt() = avx512f._mm512_sqrt_pd;
        min(other) = avx512f._mm512_min_pd;
        max(other) = avx512f._mm512_max_pd;
        and_bits(other) = avx512dq._mm512_and_pd;
        xor_bits(other) = avx512dq._mm512_xor_pd;
    }

    #[inline(always)]
    fn bits_up(self) -> Self {
        Self(
            self.0,
            cast(self.0.avx512f._mm512_slli_epi64::<52>(cast(self.1))),
        )
    }
    #[inline(always)]
    fn bits_down(self) -> Self {
        Self(
            self.0,
            cast(self.0.avx512f._mm512_srli_epi64::<52>(cast(self.1))),
        )
    }
    #[inline(always)]
    fn bits_affine(self, factor: u32, offset: u64) -> Self {
        let set = self.0.avx512f;
        let high = set._mm512_srli_epi64::<32>(cast(self.1));
        let product = set._mm512_mul_epu32(high, cast([u64::from(factor); 8]));
        Self(
            self.0,
            cast(set._mm512_add_epi64(product, cast([offset; 8]))),
        )
    }
}
