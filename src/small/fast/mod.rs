//! The quick solver that loses no root.
//!
//! One set of [`formulas`] runs in two arithmetics. An [`attempt`] in plain `f64` is tested
//! afterwards. What it rejects runs again in [`extended`] numbers, where the formulas' error is some
//! 2⁻³⁰ of the bound, so that only the last rounding to `f64` counts.

mod arithmetic;
mod attempt;
mod double_double;
mod formulas;
mod slice;
#[cfg(test)]
mod tests;

use num_complex::Complex64;

use super::Roots;
use super::coefficients::{Domain, without_zero_roots};
use crate::error::Result;
use crate::number::lanes::{Kernel, Lanes, Portable, Width};
use attempt::Attempt;
use double_double::DoubleDouble;

pub use slice::fast_slice;

pub(super) const DOMAIN: Domain = Domain {
    solver: "fast",
    degrees: 0..=4,
    complex: false,
};

/// All complex roots of a real polynomial of degree up to 4, given highest power first.
///
/// ```
/// // A tiny leading coefficient, which makes the textbook formula lose the roots 1 and 2.
/// let roots = rootwise::small::fast(&[1e-20, 1.0, -3.0, 2.0])?;
/// for (root, expected) in roots.real().zip([-1e20, 1.0, 2.0]) {
///     assert!((root / expected - 1.0).abs() < 1e-14);
/// }
/// # Ok::<(), rootwise::Error>(())
/// ```
///
/// # The bound
///
/// Multiplying the roots back out gives each coefficient to within 64 × 2⁻⁵² of the same product
/// taken over the roots' absolute values. That holds whenever each root is zero or has the size of
/// a normal `f64`. A root past that range overflows or underflows, and the others stay accurate.
///
/// A root is exactly real or has its exact conjugate beside it. Roots too close for `f64` to tell
/// whether they are real are found again with twice the digits, which takes some thirty times as
/// long, and so are roots near the ends of the range. Only [`rounded`](super::rounded()) proves
/// which roots are real. The last bits depend on whether the processor has fused multiply-add.
///
/// Leading zeros lower the degree, and a constant has no roots. Only an error allocates.
///
/// # Errors
///
/// [`ErrorKind::Input`](crate::ErrorKind::Input) if a coefficient is NaN or infinite, if all are
/// zero, or if the degree is above 4.
pub fn fast(descending: &[f64]) -> Result<Roots> {
    fast_at(Width::chosen(), descending)
}

#[inline(never)]
pub(super) fn fast_at(width: Width, descending: &[f64]) -> Result<Roots> {
    match descending.len() {
        3 => width.run_narrow(Single::<2>(width, descending)),
        4 => width.run_narrow(Single::<3>(width, descending)),
        5 => width.run_narrow(Single::<4>(width, descending)),
        _ => after_rejection(width, descending),
    }
}

/// One polynomial of degree `N`. It fills a vector, which selects without a branch where scalar
/// code would mispredict.
struct Single<'a, const N: usize>(Width, &'a [f64]);

impl<const N: usize> Single<'_, N> {
    #[inline(always)]
    fn solve<V: Lanes>(self, zero: V) -> Result<Roots> {
        let Self(width, descending) = self;
        let mut lower = [zero; N];
        for (lanes, &coefficient) in lower.iter_mut().zip(&descending[1..=N]) {
            *lanes = zero.splat(coefficient);
        }
        let mut roots = [Roots::default()];
        match Attempt::new(zero.splat(descending[0]), lower)
            .judge()
            .write(&mut roots)
        {
            0 => Ok(roots[0]),
            _ => after_rejection(width, descending),
        }
    }

    /// Apart, so that it does not weigh on the choice of the width.
    #[inline(never)]
    fn scalar(self) -> Result<Roots> {
        self.solve(Portable([0.0]))
    }
}

impl<const N: usize> Kernel for Single<'_, N> {
    type Output = Result<Roots>;
    #[inline(always)]
    fn run<V: Lanes>(self, zero: V) -> Result<Roots> {
        if const { V::COUNT > 1 } {
            self.solve(zero)
        } else {
            self.scalar()
        }
    }
}

/// Everything but the usual case: errors, zeros at either end, and the roots that `f64` cannot do.
#[cold]
#[inline(never)]
fn after_rejection(width: Width, descending: &[f64]) -> Result<Roots> {
    let (core, zeros) = without_zero_roots(DOMAIN.admit(descending)?);
    let roots = match *core {
        [_] => Roots::default(),
        [a, b] => Roots::new([(-b / a).into()]),
        [a, b, c] if descending.len() == 3 => in_extended(a, [b, c]),
        [a, b, c, d] if descending.len() == 4 => in_extended(a, [b, c, d]),
        [a, b, c, d, e] if descending.len() == 5 => in_extended(a, [b, c, d, e]),
        // Without its zeros it gets a new attempt, and has none to lose next time.
        _ => fast_at(width, core)?,
    };
    Ok(match zeros {
        0 => roots,
        _ => Roots::new(
            roots
                .into_iter()
                .chain(std::iter::repeat_n(Complex64::ZERO, zeros)),
        ),
    })
}

fn in_extended<const N: usize>(lead: f64, lower: [f64; N]) -> Roots {
    let pairs =
        formulas::solve(lower.map(|c| DoubleDouble::from_f64(c) / DoubleDouble::from_f64(lead)));
    Roots::new((0..N).map(|k| {
        let (pair, sign) = (pairs[k / 2], [-1.0, 1.0][k % 2]);
        Complex64::new(pair.re[k % 2].to_f64(), sign * pair.im.to_f64())
    }))
}
