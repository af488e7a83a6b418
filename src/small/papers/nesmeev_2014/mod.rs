//! The cubic by bisection, after Nesmeev (2014).
//!
//! x³ + k₁x² + k₂x + k₃ is (x² + tx + t(t − k₁) + k₂)(x + k₁ − t) for any root t of
//! q(t) = t³ − 2k₁t² + (k₁² + k₂)t − k₁k₂ + k₃. Such a t is found by halving an interval.

mod digits;
mod irrational;

use std::ops::{Add, Div, Mul, Neg, Sub};

pub use digits::to_digits;
pub(crate) use irrational::general_to_digits;

use super::{bisect, quadratic};
use crate::error::Result;
use crate::small::Roots;
use crate::small::coefficients::{Domain, monic};

pub const BASE: Domain = Domain {
    solver: "nesmeev-bisection",
    degrees: 3..=3,
    complex: false,
};
pub const NARROWED: Domain = Domain {
    solver: "nesmeev-narrowed",
    ..BASE
};

/// The roots that a bisection found, and how it went.
#[derive(Clone, Debug, PartialEq)]
pub struct Bisection<R> {
    roots: R,
    steps: usize,
    case: Option<usize>,
}

impl<R> Bisection<R> {
    pub(crate) fn map<S>(self, change: impl FnOnce(R) -> S) -> Bisection<S> {
        let Self { roots, steps, case } = self;
        let roots = change(roots);
        Bisection { roots, steps, case }
    }

    /// The roots.
    pub fn roots(&self) -> &R {
        &self.roots
    }

    /// How many times the interval was halved.
    pub fn steps(&self) -> usize {
        self.steps
    }

    /// The row of the paper's table 1, from 1 to 6, that gave the narrowed interval. `None` for the
    /// base algorithm, and where the root was known without an interval.
    pub fn case(&self) -> Option<usize> {
        self.case
    }
}

/// The roots of a real cubic, highest power first, by the base algorithm of Nesmeev (2014).
///
/// It halves one side of the ring that holds the roots of an auxiliary cubic, until `f64` has no
/// number inside. The roots are exactly real or exact conjugates.
/// [`Solver::to_digits`](crate::small::Solver::to_digits) does the same to any number of digits.
///
/// ```
/// let found = rootwise::small::nesmeev_bisection(&[1.0, 0.0, -18.1, -34.8])?;
/// assert!((found.roots()[2].re - 5.005265097281269).abs() < 1e-14);
/// assert!(found.steps() < 60);
/// # Ok::<(), rootwise::Error>(())
/// ```
///
/// # Errors
///
/// [`Input`](crate::ErrorKind::Input) if a coefficient is NaN or infinite, or the degree is not 3
/// once leading zeros are dropped. [`Limit`](crate::ErrorKind::Limit) if the formulas overflow.
pub fn nesmeev_bisection(descending: &[f64]) -> Result<Bisection<Roots>> {
    in_f64(BASE.admit(descending)?, false)
}

/// As [`nesmeev_bisection`], from the interval that the six cases of the paper's table 1 give.
///
/// # Errors
///
/// Those of [`nesmeev_bisection`].
pub fn nesmeev_narrowed(descending: &[f64]) -> Result<Bisection<Roots>> {
    in_f64(NARROWED.admit(descending)?, true)
}

fn in_f64(given: &[f64], narrowed: bool) -> Result<Bisection<Roots>> {
    let k @ [k1, k2, _] = monic(given);
    let (q, Start { low, high, case }) = (auxiliary(&k), Start::new(&k, narrowed));
    let bracket = bisect(low, high, |t| value(&q, &t))?;
    let t = bracket.low;
    let [x2, x3] = quadratic(t, t * (t - k1) + k2);
    let roots = Roots::new([(t - k1).into(), x2, x3]).unless_overflowed()?;
    Ok(Bisection {
        roots,
        steps: bracket.steps,
        case,
    })
}

/// `f64`, or exact fractions.
pub trait Field:
    Clone
    + PartialOrd
    + From<i8>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Neg<Output = Self>
{
}

impl Field for f64 {}
impl Field for crate::number::int::Ratio {}

/// The lower coefficients of q, formula (7).
pub fn auxiliary<T: Field>(k: &[T; 3]) -> [T; 3] {
    let [k1, k2, k3] = k.clone();
    [
        T::from(-2) * k1.clone(),
        k1.clone() * k1.clone() + k2.clone(),
        k3 - k1 * k2,
    ]
}

/// The value of the monic cubic with these lower coefficients.
pub fn value<T: Field>(lower: &[T; 3], at: &T) -> T {
    lower
        .iter()
        .fold(T::from(1), |sum, c| sum * at.clone() + c.clone())
}

/// The interval to halve, over which q rises through zero, or a point at which q is zero.
pub struct Start<T> {
    pub low: T,
    pub high: T,
    pub case: Option<usize>,
}

impl<T: Field> Start<T> {
    /// Every root of q has n_b < |t| < n_c, unless n_b = 0 is one. So q(±n_b) has the sign of q(0),
    /// and q(±n_c) that of ±1. Also q(k₁) = k₃. That settles the paper's products of signs, where
    /// evaluating them in `f64` could go wrong.
    pub fn new(k: &[T; 3], narrowed: bool) -> Self {
        let (zero, one) = (T::from(0), T::from(1));
        let size = |x: T| if x < zero { -x } else { x };
        let larger = |a: T, b: T| if a < b { b } else { a };
        let ([k1, _, k3], [q2, q1, q0]) = (k.clone(), auxiliary(k));

        // Formulas (9) to (11).
        let (upper, last) = (larger(size(q2), size(q1)), size(q0.clone()));
        let b3 = larger(one.clone(), upper.clone());
        let c0 = larger(upper, last.clone());
        let (n_b, n_c) = (last.clone() / (b3 + last), one + c0);

        let (low, high, case) = match narrowed {
            // The paper assumes that k₃ is not zero.
            _ if k3 == zero => (k1.clone(), k1, None),
            _ if q0 == zero => (q0, zero, None),
            false if q0 < zero => (n_b, n_c, None),
            false => (-n_c, -n_b, None),
            true if k3 < zero && k1 >= zero => (k1, n_c, Some(1)),
            true if k3 < zero && q0 > zero => (k1, -n_b, Some(2)),
            true if k3 < zero => (n_b, n_c, Some(3)),
            true if k1 <= zero => (-n_c, k1, Some(4)),
            true if q0 > zero => (-n_c, -n_b, Some(5)),
            true => (n_b, k1, Some(6)),
        };
        Self { low, high, case }
    }
}
