//! Lanes of `f32` in AVX2 registers. No proof uses them.

use std::arch::x86_64::{__m256, _CMP_EQ_OQ, _CMP_LE_OQ, _CMP_LT_OQ};
use std::ops::{Add, BitAnd, BitOr, Div, Mul, Neg, Not, Sub};

use pulp::cast;
use pulp::x86::V3;

use super::doubled::Doubled;
use super::x86::{comparisons, instructions, memory, operators};
use super::{Floats, Mask, SingleKernel};

/// Runs a kernel on two vectors at a time.
#[inline]
pub fn run<K: SingleKernel>(token: V3, kernel: K) {
    struct Call<K>(K, Single);

    impl<K: SingleKernel> pulp::NullaryFnOnce for Call<K> {
        type Output = ();
        #[inline(always)]
        fn call(self) {
            self.0.run(Doubled(self.1, self.1));
        }
    }

    token.vectorize(Call(kernel, Single(token, cast([0.0f32; 8]))));
}

#[derive(Clone, Copy)]
struct Single(V3, __m256);

/// A lane is all ones or all zeros.
#[derive(Clone, Copy)]
struct SingleMask(V3, __m256);

operators! { Single:
    Add add = avx._mm256_add_ps;
    Sub sub = avx._mm256_sub_ps;
    Mul mul = avx._mm256_mul_ps;
    Div div = avx._mm256_div_ps;
}

operators! { SingleMask:
    BitAnd bitand = avx._mm256_and_ps;
    BitOr bitor = avx._mm256_or_ps;
}

impl Neg for Single {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        Self(self.0, self.0.avx._mm256_xor_ps(self.1, self.splat(-0.0).1))
    }
}

impl Not for SingleMask {
    type Output = Self;
    #[inline(always)]
    fn not(self) -> Self {
        let ones = cast([u32::MAX; 8]);
        Self(self.0, self.0.avx._mm256_xor_ps(self.1, ones))
    }
}

impl Mask for SingleMask {
    #[inline(always)]
    fn bits(self) -> u32 {
        self.0.avx._mm256_movemask_ps(self.1) as u32
    }
}

impl Floats for Single {
    type Mask = SingleMask;
    memory!(8 of f32);
    instructions! {
        mul_add(b, c) = fma._mm256_fmadd_ps;
        neg_mul_add(b, c) = fma._mm256_fnmadd_ps;
        mul_sub(b, c) = fma._mm256_fmsub_ps;
        rough_recip() = avx._mm256_rcp_ps;
    }
    comparisons!(|a, b, TEST| SingleMask(a.0, a.0.avx._mm256_cmp_ps::<TEST>(a.1, b.1)));

    #[inline(always)]
    fn when(self, mask: SingleMask, otherwise: Self) -> Self {
        let chosen = self.0.avx._mm256_blendv_ps(otherwise.1, self.1, mask.1);
        Self(self.0, chosen)
    }
}
