//! Correctly rounded roots: one Newton step from those of `fast`, which
//! [`certify::floats`](crate::certify::floats) proves. Roots that round differently are distinct, so as
//! many as the degree are all the roots, and each is simple.

#[cfg(test)]
mod tests;

use num_complex::Complex64;

use super::Roots;
use super::coefficients::{Domain, without_zero_roots};
use super::fast::fast_at;
use super::solutions::without_negative_zero;
use crate::algebra::block::Column;
use crate::certify::floats::{Coefficients, Precision, Step, Symmetry};
use crate::control::Control;
use crate::error::Result;
use crate::number::decimal::Accuracy;
use crate::number::lanes::{ComplexLanes, Kernel, Lanes, MAX_LANES, Mask, Width};
use crate::number::order::{order, order_multiple};
use crate::{Method, Polynomial, limits, nearest};

/// What [`rounded`] takes.
const SMALL: Domain = Domain {
    solver: "rounded",
    degrees: 0..=4,
    complex: false,
};

/// What [`any`] takes.
pub(super) const DOMAIN: Domain = Domain {
    degrees: 0..=limits::DEGREE,
    complex: true,
    ..SMALL
};

/// The roots of a real polynomial of degree up to 4, given highest power first, with each part
/// correctly rounded to `f64`, ties to even, and with their true multiplicities.
///
/// The coefficients count as their exact binary values, so the answer is the same on every
/// processor. A part past the range of `f64` becomes infinite or zero.
///
/// ```
/// let roots = rootwise::small::rounded(&[1.0, -3.0, 0.0, 4.0])?; // (x + 1)(x − 2)²
/// let found: Vec<_> = roots.with_multiplicities().map(|(z, m)| (z.re, m)).collect();
/// assert_eq!(found, [(-1.0, 1), (2.0, 2)]);
/// # Ok::<(), rootwise::Error>(())
/// ```
///
/// An error bound decides nearly every rounding, without allocation. The rest allocate, and take from
/// ten to hundreds of times as long: close or multiple roots, a part that is tiny beside the other, and
/// sizes near the ends of the range. [`nearest`] takes any degree, and complex coefficients.
///
/// Leading zeros lower the degree, and a constant has no roots.
///
/// # Errors
///
/// [`ErrorKind::Input`](crate::ErrorKind::Input) if a coefficient is NaN or infinite, if all are
/// zero, or if the degree is above 4.
pub fn rounded(descending: &[f64]) -> Result<Roots> {
    rounded_at(Width::chosen(), descending)
}

fn rounded_at(width: Width, descending: &[f64]) -> Result<Roots> {
    let descending = SMALL.admit(descending)?;
    let (core, zeros) = without_zero_roots(descending);
    let starts = fast_at(width, core)?;
    // IEEE division rounds the root of a linear polynomial correctly.
    let decided = if core.len() <= 2 {
        Some(starts)
    } else {
        decide(width, core, &starts)
    };
    match (decided, zeros) {
        (Some(roots), 0) => Ok(roots),
        (Some(roots), _) => {
            let zero = (Complex64::ZERO, zeros);
            Ok(Roots::from_multiple(
                roots.with_multiplicities().chain([zero]),
            ))
        }
        (None, _) => undecided(descending),
    }
}

/// For significant coefficients.
#[cold]
fn undecided(descending: &[f64]) -> Result<Roots> {
    let complex: Vec<_> = descending.iter().map(Complex64::from).collect();
    any(&complex, &Control::default()).map(Roots::from_multiple)
}

/// The roots and their multiplicities, in order, for significant coefficients of any kind.
pub(super) fn any(descending: &[Complex64], control: &Control) -> Result<Vec<(Complex64, usize)>> {
    let (core, zeros) = without_zero_roots(descending);
    let mut roots: Vec<_> = match nearest::simple_roots(core, control)? {
        Some(simple) => (simple.into_iter().map(|z| (z, 1)))
            .chain((zeros > 0).then_some((Complex64::ZERO, zeros)))
            .collect(),
        None => {
            let polynomial = Polynomial::try_from_descending(descending.iter().copied())?;
            crate::solve::solve_to(&polynomial, Accuracy::Digits(1), Method::Auto, control)?
                .iter()
                .map(|root| {
                    (
                        without_negative_zero(root.to_complex64()),
                        root.multiplicity(),
                    )
                })
                .collect()
        }
    };
    roots.sort_unstable_by(order_multiple);
    Ok(roots)
}

/// The correctly rounded roots, if one step from each of `starts` proves them. The starts may be
/// anything, and there are as many as the degree, which is at least 2.
#[inline(never)]
fn decide(width: Width, descending: &[f64], starts: &[Complex64]) -> Option<Roots> {
    width.run_narrow(Decide { descending, starts })
}

struct Decide<'a> {
    descending: &'a [f64],
    starts: &'a [Complex64],
}

impl Kernel for Decide<'_> {
    type Output = Option<Roots>;

    #[inline(always)]
    fn run<V: Lanes>(self, zero: V) -> Option<Roots> {
        let Self { descending, starts } = self;
        let high = Column::<_, 1> {
            re: descending.as_chunks().0,
            im: &[[0.0]; 5][..descending.len()],
            lane: 0,
        };
        let f = Coefficients::<1, true> { high, low: &[] };
        let symmetry = Symmetry::of(zero, &f);
        let (mut re, mut im) = ([0.0; MAX_LANES], [0.0; MAX_LANES]);
        for k in 0..4 {
            let z = starts[k.min(starts.len() - 1)];
            (re[k], im[k]) = (z.re, z.im);
        }
        for k in (0..starts.len()).step_by(V::COUNT) {
            let z = ComplexLanes::new(zero.load(&re[k..]), zero.load(&im[k..]));
            let (root, is_proven) = Step::new(&f, z, Precision::Twofold).rounded(symmetry);
            if (!is_proven).bits() != 0 {
                return None;
            }
            root.re.store(&mut re[k..]);
            root.im.store(&mut im[k..]);
        }
        let root = |k: usize| Complex64::new(re[k], im[k]);
        let ascending = |roots: &Roots| roots.is_sorted_by(|a, b| order(a, b).is_lt());
        let mut roots = Roots::default();
        match starts.len() {
            2 => roots.set_sorted([0, 1].map(root)),
            3 => roots.set_sorted([0, 1, 2].map(root)),
            _ => roots.set_sorted([0, 1, 2, 3].map(root)),
        };
        // The step seldom changes the order.
        Some(roots)
            .filter(ascending)
            .or_else(|| Some(Roots::new(roots)).filter(ascending))
    }
}
