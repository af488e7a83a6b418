//! The answer: rounded roots in their fixed order.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::RangeInclusive;

use num_complex::{Complex, Complex64};
use num_rational::BigRational;

use crate::number::decimal::{Accuracy, Decimal};
use crate::number::int;
use crate::options::Method;

/// A distinct root, with each part correctly rounded.
///
/// It displays as `4 - 3i`, `-3.7` or `2i`: a part that is exactly zero is left out.
#[derive(Clone, Debug, PartialEq)]
pub struct Root {
    pub(crate) re: Decimal,
    pub(crate) im: Decimal,
    pub(crate) nearest: Complex64,
    pub(crate) multiplicity: usize,
    pub(crate) polar: Option<Box<Polar>>,
}

/// The modulus, and the angle unless the root may be on any side of zero.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Polar {
    pub abs: Decimal,
    pub arg: Option<Decimal>,
}

impl Root {
    /// The real part.
    pub fn re(&self) -> &Decimal {
        &self.re
    }

    /// The imaginary part.
    pub fn im(&self) -> &Decimal {
        &self.im
    }

    /// The proven multiplicity, at least 1.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }

    /// Whether the imaginary part is exactly zero. Either answer is proven.
    pub fn is_real(&self) -> bool {
        self.im.is_exactly_zero()
    }

    /// The modulus, within a unit of its last digit, if [`Options::polar`](crate::Options::polar)
    /// asked for it.
    pub fn abs(&self) -> Option<&Decimal> {
        Some(&self.polar.as_ref()?.abs)
    }

    /// The angle in radians, likewise. It is above −π and at most π, and 0 for the root 0.
    pub fn arg(&self) -> Option<&Decimal> {
        self.polar.as_ref()?.arg.as_ref()
    }

    /// Each part of the true root rounded to the nearest `f64`, ties to even, whatever the digits
    /// asked for. A part past the range of `f64` becomes infinite or zero, as in IEEE arithmetic.
    pub fn to_complex64(&self) -> Complex64 {
        self.nearest
    }

    /// A box that holds the true root: half a unit of the last digit either way, and no width in a
    /// part that is exact. Roots that round alike share their box.
    pub fn enclosure(&self) -> Enclosure {
        let range = |part: &Decimal| {
            let (low, high) = part.bounds();
            int::ratio_to_big(&low)..=int::ratio_to_big(&high)
        };
        Enclosure {
            re: range(&self.re),
            im: range(&self.im),
        }
    }

    /// For a root off the real axis.
    pub(crate) fn conjugate(&self) -> Self {
        let mirrored = |polar: &Polar| {
            let (abs, arg) = (polar.abs.clone(), polar.arg.as_ref().map(Decimal::negated));
            Box::new(Polar { abs, arg })
        };
        Self {
            polar: self.polar.as_deref().map(mirrored),
            im: self.im.negated(),
            nearest: self.nearest.conj(),
            re: self.re.clone(),
            ..*self
        }
    }

    /// For a root off the imaginary axis, without its polar form. An exact zero stays +0.
    pub(crate) fn negated(&self) -> Self {
        let im = if self.is_real() {
            0.0
        } else {
            -self.nearest.im
        };
        Self {
            re: self.re.negated(),
            im: self.im.negated(),
            nearest: Complex64::new(-self.nearest.re, im),
            polar: None,
            ..*self
        }
    }

    pub(crate) fn is_alike(&self, other: &Self) -> bool {
        self.re.cmp_value(&other.re).is_eq() && self.im.cmp_value(&other.im).is_eq()
    }

    /// The order of the nearest `f64`s.
    pub(crate) fn rough_order(&self, other: &Self) -> Ordering {
        let rough = |root: &Self| (root.nearest.re, root.nearest.im);
        rough(self)
            .partial_cmp(&rough(other))
            .unwrap_or(Ordering::Equal)
    }

    /// The fixed order. The last two keys order only roots that print alike.
    pub(crate) fn order(&self, other: &Self) -> Ordering {
        let rest = |r: &Self| (r.multiplicity, !r.re.is_exact(), !r.im.is_exact());
        (self.re.cmp_value(&other.re))
            .then_with(|| self.im.cmp_value(&other.im))
            .then_with(|| rest(self).cmp(&rest(other)))
            .then_with(|| self.nearest.re.total_cmp(&other.nearest.re))
            .then_with(|| self.nearest.im.total_cmp(&other.nearest.im))
    }
}

/// No part is ever NaN.
impl Eq for Root {}

impl Hash for Root {
    fn hash<H: Hasher>(&self, state: &mut H) {
        // Adding zero makes −0 into the +0 that it equals.
        let nearest = [self.nearest.re, self.nearest.im].map(|part| (part + 0.0).to_bits());
        (&self.re, &self.im, self.multiplicity, nearest).hash(state);
    }
}

/// [`Root::to_complex64`].
impl From<&Root> for Complex64 {
    fn from(root: &Root) -> Self {
        root.nearest
    }
}

/// [`Root::to_complex64`].
impl From<Root> for Complex64 {
    fn from(root: Root) -> Self {
        root.nearest
    }
}

/// The value of the digits of each part.
impl From<&Root> for Complex<BigRational> {
    fn from(root: &Root) -> Self {
        Self::new(root.re.to_rational(), root.im.to_rational())
    }
}

/// The value of the digits of each part.
impl From<Root> for Complex<BigRational> {
    fn from(root: Root) -> Self {
        Self::from(&root)
    }
}

impl fmt::Display for Root {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (re, im) = (&self.re, &self.im);
        let text = match im.signum() {
            _ if self.is_real() => return re.fmt(f),
            _ if re.is_exactly_zero() => format!("{im}i"),
            -1 => format!("{re} - {}i", im.negated()),
            _ => format!("{re} + {im}i"),
        };
        let size = text.strip_prefix('-');
        f.pad_integral(size.is_none(), "", size.unwrap_or(&text))
    }
}

/// A closed box with rational corners that holds a root.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Enclosure {
    re: RangeInclusive<BigRational>,
    im: RangeInclusive<BigRational>,
}

impl Enclosure {
    /// The range that holds the real part.
    pub fn re(&self) -> &RangeInclusive<BigRational> {
        &self.re
    }

    /// The range that holds the imaginary part.
    pub fn im(&self) -> &RangeInclusive<BigRational> {
        &self.im
    }
}

/// Distinct roots in their fixed order. It dereferences to a slice of [`Root`].
///
/// The order is by the rounded real part, then the rounded imaginary part, then multiplicity, then
/// exact parts before rounded ones. Two lists are equal if their roots are, whatever the method.
#[derive(Clone, Debug)]
pub struct Roots {
    roots: Vec<Root>,
    method: Method,
    accuracy: Accuracy,
}

impl Roots {
    pub(crate) fn new(mut roots: Vec<Root>, method: Method, accuracy: Accuracy) -> Self {
        // Sorting by the nearest `f64`s is quick, and leaves the exact sort little to do.
        roots.sort_unstable_by(Root::rough_order);
        roots.sort_by(Root::order);
        Self {
            roots,
            method,
            accuracy,
        }
    }

    /// The method that found them, which is never [`Method::Auto`]. What `Auto` chooses may change
    /// between releases.
    pub fn method(&self) -> Method {
        self.method
    }

    /// Whether two distinct roots have the same rounded value, so that it takes more digits to tell
    /// them apart.
    pub fn round_alike(&self) -> bool {
        self.roots.array_windows().any(|[a, b]| a.is_alike(b))
    }

    /// The decimal places that [`Options::eps`](crate::Options::eps) came to, or `None` if
    /// significant digits were asked for.
    pub fn places(&self) -> Option<usize> {
        match self.accuracy {
            Accuracy::Places(places) => Some(places),
            Accuracy::Digits(_) => None,
        }
    }
}

impl PartialEq for Roots {
    fn eq(&self, other: &Self) -> bool {
        self.roots == other.roots
    }
}

impl Eq for Roots {}

impl Hash for Roots {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.roots.hash(state);
    }
}

impl From<Roots> for Vec<Root> {
    fn from(roots: Roots) -> Self {
        roots.roots
    }
}

/// [`Root::to_complex64`] of each root, as many times as its multiplicity.
impl From<&Roots> for Vec<Complex64> {
    fn from(roots: &Roots) -> Self {
        let repeated = |root: &Root| std::iter::repeat_n(root.nearest, root.multiplicity);
        roots.iter().flat_map(repeated).collect()
    }
}

/// [`Root::to_complex64`] of each root, as many times as its multiplicity.
impl From<Roots> for Vec<Complex64> {
    fn from(roots: Roots) -> Self {
        Self::from(&roots)
    }
}

impl std::ops::Deref for Roots {
    type Target = [Root];
    fn deref(&self) -> &[Root] {
        &self.roots
    }
}

impl AsRef<[Root]> for Roots {
    fn as_ref(&self) -> &[Root] {
        self
    }
}

impl IntoIterator for Roots {
    type Item = Root;
    type IntoIter = std::vec::IntoIter<Root>;
    fn into_iter(self) -> Self::IntoIter {
        self.roots.into_iter()
    }
}

impl<'a> IntoIterator for &'a Roots {
    type Item = &'a Root;
    type IntoIter = std::slice::Iter<'a, Root>;
    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}
