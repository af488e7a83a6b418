//! The answer of a small-degree solver.

use std::fmt;

use num_complex::Complex64;

use crate::error::{Error, Result};
use crate::number::order::order_multiple;

/// The highest degree that a solver with this answer takes.
const CAPACITY: usize = 5;

/// All complex roots of a polynomial of small degree, held without allocation.
///
/// It dereferences to a slice with as many roots as the degree, so a multiple root is repeated.
/// They are ordered by real part, then by imaginary part, and no part is `-0.0`.
#[derive(Clone, Copy, Default)]
pub struct Roots {
    values: [Complex64; CAPACITY],
    len: u8,
    /// Bit k: the root at k is known to be the same root as the one before it.
    repeats: u8,
}

impl Roots {
    /// The roots whose imaginary part is zero, in ascending order. A multiple root is repeated.
    #[inline]
    pub fn real(&self) -> impl DoubleEndedIterator<Item = f64> + Clone + use<> {
        self.into_iter().filter(|z| z.im == 0.0).map(|z| z.re)
    }

    /// Each root once, with its multiplicity.
    ///
    /// [`rounded`](super::rounded()) proves the multiplicities, and lists distinct roots apart even
    /// if they round alike. [`schmidtmayer`](super::schmidtmayer()) estimates them. The other
    /// solvers cannot tell, and give 1 for every root.
    pub fn with_multiplicities(&self) -> impl Iterator<Item = (Complex64, usize)> + use<> {
        let repeats = self.repeats;
        (self.into_iter().enumerate())
            .filter(move |(k, _)| repeats >> k & 1 == 0)
            .map(move |(k, z)| (z, 1 + (repeats >> (k + 1)).trailing_ones() as usize))
    }

    /// Becomes these roots, which are in order already, and free of `-0.0`.
    #[inline(always)]
    pub(super) fn set_sorted<const N: usize>(&mut self, roots: [Complex64; N]) {
        self.values[..N].copy_from_slice(&roots);
        (self.len, self.repeats) = (N as u8, 0);
    }

    /// From roots in any order, about whose multiplicities nothing is known.
    pub(super) fn new(roots: impl IntoIterator<Item = Complex64>) -> Self {
        Self::from_multiple(roots.into_iter().map(|z| (z, 1)))
    }

    /// These roots, unless a paper's formula has overflowed on its way to them.
    pub(super) fn unless_overflowed(self) -> Result<Self> {
        self.iter()
            .all(|z| z.is_finite())
            .then_some(self)
            .ok_or_else(overflow)
    }

    /// From roots in any order, with multiplicities that add up to at most five.
    pub(super) fn from_multiple(roots: impl IntoIterator<Item = (Complex64, usize)>) -> Self {
        let mut listed = [(Complex64::ZERO, 0); CAPACITY];
        let mut count = 0;
        for (z, multiplicity) in roots.into_iter().filter(|root| root.1 > 0) {
            listed[count] = (without_negative_zero(z), multiplicity);
            count += 1;
        }
        listed[..count].sort_unstable_by(order_multiple);
        let mut all = Self::default();
        for &(z, multiplicity) in &listed[..count] {
            for copy in 0..multiplicity {
                all.values[usize::from(all.len)] = z;
                all.repeats |= u8::from(copy > 0) << all.len;
                all.len += 1;
            }
        }
        all
    }
}

pub(super) fn overflow() -> Error {
    Error::limit(
        "this solver's formulas pass the range of f64 here; scale the polynomial, or use fast, rounded or solve",
    )
}

pub(super) fn without_negative_zero(z: Complex64) -> Complex64 {
    z + Complex64::ZERO
}

impl std::ops::Deref for Roots {
    type Target = [Complex64];
    #[inline]
    fn deref(&self) -> &[Complex64] {
        &self.values[..usize::from(self.len)]
    }
}

impl AsRef<[Complex64]> for Roots {
    fn as_ref(&self) -> &[Complex64] {
        self
    }
}

impl PartialEq for Roots {
    fn eq(&self, other: &Self) -> bool {
        **self == **other && self.repeats == other.repeats
    }
}

impl fmt::Debug for Roots {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (**self).fmt(f)
    }
}

impl IntoIterator for Roots {
    type Item = Complex64;
    type IntoIter = std::iter::Take<std::array::IntoIter<Complex64, CAPACITY>>;
    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        self.values.into_iter().take(self.len.into())
    }
}

impl IntoIterator for &Roots {
    type Item = Complex64;
    type IntoIter = <Roots as IntoIterator>::IntoIter;
    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        (*self).into_iter()
    }
}
