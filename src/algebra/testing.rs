//! Small ways to write and draw polynomials in tests.

use proptest::prelude::*;

use super::{GaussPoly, IntPoly, Poly, Ring};
use crate::control::Control;
use crate::error::Result;
use crate::number::gaussian::Gaussian;
use crate::number::testing::integers;

pub fn real(ascending: &[i64]) -> IntPoly {
    Poly::new(ascending.iter().map(|&c| c.into()).collect())
}

pub fn complex(ascending: &[(i64, i64)]) -> GaussPoly {
    Poly::new(ascending.to_vec()).map(|&(re, im)| Gaussian::new(re.into(), im.into()))
}

pub fn product_of(factors: impl IntoIterator<Item = GaussPoly>) -> GaussPoly {
    let times = |f: GaussPoly, g| f.product(&g, &Control::default()).unwrap();
    factors.into_iter().fold(complex(&[(1, 0)]), times)
}

impl<T: Ring> Poly<T> {
    pub fn derivative(&self, control: &Control) -> Result<Self> {
        let terms = self.coefficients().iter().enumerate().skip(1);
        let terms = terms.map(|(power, c)| c.times(&T::from_int(power.into()), control));
        Ok(Self::new(terms.collect::<Result<_>>()?))
    }
}

/// Real polynomials of degree 1 to `degree`.
pub fn real_polys(degree: usize, bits: usize) -> impl Strategy<Value = IntPoly> + Clone {
    let drawn = prop::collection::vec(integers(bits), 2..=degree + 1).prop_map(Poly::new);
    drawn.prop_filter("a constant", |f| f.degree() > 0)
}

/// Polynomials of degree 1 to `degree`, half of them real.
pub fn polys(degree: usize, bits: usize) -> impl Strategy<Value = GaussPoly> + Clone {
    let part = real_polys(degree, bits);
    (part.clone(), prop::option::of(part))
        .prop_map(|(re, im)| GaussPoly::from_parts(re, im.unwrap_or_default()))
}

/// A dense real polynomial with odd coefficients of up to `bits` ≤ 62 bits, fixed by its seed.
pub fn noise(degree: usize, bits: u32, seed: i64) -> GaussPoly {
    let next = |x: &i64| Some(x.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1));
    let states = std::iter::successors(Some(seed), next).skip(2);
    let odd = states.take(degree + 1).map(|x| x >> (63 - bits) | 1);
    real(&Vec::from_iter(odd)).into()
}
