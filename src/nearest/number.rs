//! The types that go in and come out, and the order of the roots.

use num_complex::{Complex, Complex64};

/// `f64` or `f32`. Other crates cannot implement it.
pub trait Float: Rounding {}

impl Float for f64 {}
impl Float for f32 {}

/// A coefficient: `f64`, `f32`, or a `Complex` of one. Other crates cannot implement it.
pub trait Number: Widening {
    /// The type of its parts, which is that of the roots' parts too.
    type Float: Float;
}

pub trait Widening: Copy + Sync {
    #[doc(hidden)]
    fn widened(self) -> Complex64;
}

impl<F: Float> Number for F {
    type Float = F;
}

impl<F: Float> Widening for F {
    #[inline]
    fn widened(self) -> Complex64 {
        Complex64::new(self.into(), 0.0)
    }
}

impl<F: Float> Number for Complex<F> {
    type Float = F;
}

impl<F: Float> Widening for Complex<F> {
    #[inline]
    fn widened(self) -> Complex64 {
        Complex64::new(self.re.into(), self.im.into())
    }
}

pub trait Rounding: Copy + Default + Send + Sync + Into<f64> {
    #[doc(hidden)]
    fn cast(x: f64) -> Self;

    /// The rounding of every number whose nearest `f64` is `x`, if they agree.
    #[doc(hidden)]
    fn narrowed(x: f64) -> Option<Self>;
}

impl Rounding for f64 {
    fn cast(x: f64) -> Self {
        x
    }

    #[inline]
    fn narrowed(x: f64) -> Option<Self> {
        Some(x)
    }
}

impl Rounding for f32 {
    fn cast(x: f64) -> Self {
        x as f32
    }

    /// They agree unless `x` is a tie. A tie is an `f64` that ends in a zero bit, so its neighbours do
    /// not, and they round apart.
    #[inline]
    fn narrowed(x: f64) -> Option<Self> {
        let parts = (x.next_down() as f32) < x.next_up() as f32;
        (!parts || x.to_bits() & 1 == 1).then_some(x as f32)
    }
}

/// By real part and then by imaginary part, with −0.0 before +0.0 only where all else is equal.
pub fn sort<F: Copy + Into<f64>>(roots: &mut [Complex<F>]) {
    let key = |z: &Complex<F>| {
        [
            z.re.into() + 0.0,
            z.im.into() + 0.0,
            z.re.into(),
            z.im.into(),
        ]
    };
    roots.sort_unstable_by(|a, b| {
        let mut orders = key(a).into_iter().zip(key(b)).map(|(a, b)| a.total_cmp(&b));
        orders
            .find(|order| order.is_ne())
            .unwrap_or(std::cmp::Ordering::Equal)
    });
}
