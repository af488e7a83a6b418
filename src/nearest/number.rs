//! The types that go in and come out, and the second rounding that `f32` needs.

use num_complex::{Complex, Complex64};

use super::exact;
use super::rows::{Solved, sort};
use crate::control::Control;
use crate::error::Result;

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

pub trait Rounding: Copy + Default + Send + Sync + Into<f64> + std::str::FromStr {
    /// The rounding of every number whose nearest `f64` is `x`, if they agree.
    #[doc(hidden)]
    fn narrowed(x: f64) -> Option<Self>;
}

impl Rounding for f64 {
    #[inline]
    fn narrowed(x: f64) -> Option<Self> {
        Some(x)
    }
}

impl Rounding for f32 {
    /// Those numbers lie between the neighbours of `x`, and rounding is monotonic.
    #[inline]
    fn narrowed(x: f64) -> Option<Self> {
        (x.is_nan() || x.next_down() as f32 == x.next_up() as f32).then_some(x as f32)
    }
}

/// Writes the roots of the rows in their own precision.
pub fn narrow<F: Float>(
    solved: &Solved,
    roots: &mut [Complex<F>],
    control: &Control,
) -> Result<()> {
    let (degree, is_double) = (solved.length - 1, size_of::<F>() == size_of::<f64>());
    let narrowed = |z: &Complex64| Some(Complex::new(F::narrowed(z.re)?, F::narrowed(z.im)?));
    let mut doubts = Vec::new();
    for (place, (to, from)) in roots.iter_mut().zip(&solved.roots).enumerate() {
        match narrowed(from) {
            Some(z) => *to = z,
            None => doubts.push(place / degree),
        }
    }
    if is_double {
        return Ok(());
    }
    doubts.dedup();
    for row in doubts {
        let found = exact::of_row(solved.row(row), control)?;
        roots[row * degree..][..found.len()].copy_from_slice(&found);
    }
    // Real parts that were apart may now be equal.
    for (row, roots) in roots.chunks_mut(degree.max(1)).enumerate() {
        let lost = solved
            .row(row)
            .iter()
            .take_while(|&&c| c == Complex64::ZERO);
        sort(&mut roots[..degree.saturating_sub(lost.count())]);
    }
    Ok(())
}
