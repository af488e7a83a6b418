//! The answer: rounded roots that say what is left open, or discs.

use std::fmt;
use std::hash::{Hash, Hasher};

use num_complex::Complex64;

use crate::control::Control;
use crate::number::decimal::{Accuracy, Decimal};
use crate::options::Method;
use crate::sorting;

/// A question about a [`Root`] that 1,000 more digits did not decide. It displays in lower case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Undecided {
    /// The real part is within the radius of zero, or of a tie between two roundings.
    Re,
    /// The same for the imaginary part.
    Im,
    /// The roots that the entry stands for may or may not be one root.
    Multiplicity,
    /// They may or may not be in the interval that was asked for.
    Interval,
}

impl fmt::Display for Undecided {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Re => "re",
            Self::Im => "im",
            Self::Multiplicity => "multiplicity",
            Self::Interval => "interval",
        })
    }
}

/// A root, some roots that could not be told apart, or a disc of them.
///
/// Without a [`radius`](Self::radius) it is all that a [`rootwise::Root`](crate::Root) is. It displays
/// as one does, and a disc as `1.500 ± 0.011` or `(1.000 + 2.000i) ± 0.011`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Root {
    pub(crate) rounded: crate::Root,
    pub(super) radius: Option<Box<Decimal>>,
    pub(super) undecided: Box<[Undecided]>,
    pub(super) is_disc: bool,
    /// Whether its roots are proven to be one.
    pub(super) is_single: bool,
}

impl From<crate::Root> for Root {
    fn from(rounded: crate::Root) -> Self {
        Self {
            rounded,
            radius: None,
            undecided: Box::default(),
            is_disc: false,
            is_single: true,
        }
    }
}

impl Root {
    /// The real part, correctly rounded, or that of the centre of a disc.
    ///
    /// If it is [undecided](Undecided::Re), it is a zero with an exponent, such as `0e-500`, or the
    /// tie itself, which has a digit more. With π or a function, a part that happens to be a short
    /// decimal keeps its trailing zeros.
    pub fn re(&self) -> &Decimal {
        self.rounded.re()
    }

    /// The imaginary part, likewise.
    pub fn im(&self) -> &Decimal {
        self.rounded.im()
    }

    /// Exactly how many roots it stands for, counted with their multiplicities.
    pub fn multiplicity(&self) -> usize {
        self.rounded.multiplicity()
    }

    /// Whether they are proven to be real.
    pub fn is_real(&self) -> bool {
        self.rounded.is_real()
    }

    /// For a disc, its radius: for every polynomial within the bounds, the disc about `re` + `im`·i
    /// holds exactly [`multiplicity`](Self::multiplicity) roots.
    ///
    /// For any other entry with something undecided, a distance within which its roots are of each
    /// other, and each undecided part of zero or the tie.
    pub fn radius(&self) -> Option<&Decimal> {
        self.radius.as_deref()
    }

    /// Whether it is a disc, as every entry for a measured polynomial is.
    pub fn is_disc(&self) -> bool {
        self.is_disc
    }

    /// What is left open, in the order of the type.
    pub fn undecided(&self) -> &[Undecided] {
        &self.undecided
    }

    /// The modulus, if [`Options::polar`](crate::Options::polar) asked for it. It is within a unit of
    /// its last digit for each root that the entry stands for, so a disc's has few digits.
    pub fn abs(&self) -> Option<&Decimal> {
        self.rounded.abs()
    }

    /// The angle in radians, likewise, unless the entry may hold zero. One that may be on either side
    /// of the negative axis is near π, and stands for the same direction.
    pub fn arg(&self) -> Option<&Decimal> {
        self.rounded.arg()
    }

    /// Each part rounded to the nearest `f64`. Where that is undecided, or for a disc, the centre's.
    pub fn to_complex64(&self) -> Complex64 {
        self.rounded.to_complex64()
    }

    /// Its radius, if it is a disc.
    pub(crate) fn disc(&self) -> Option<&Decimal> {
        self.radius().filter(|_| self.is_disc)
    }
}

impl fmt::Display for Root {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let centre = &self.rounded;
        match self.disc() {
            None => centre.fmt(f),
            Some(radius) if self.is_real() || self.re().is_exactly_zero() => {
                f.pad(&format!("{centre} ± {radius}"))
            }
            Some(radius) => f.pad(&format!("({centre}) ± {radius}")),
        }
    }
}

/// Roots in the fixed order of [`rootwise::Roots`](crate::Roots). It dereferences to a slice of
/// [`Root`]. Two lists are equal if their roots are, whatever the method.
#[derive(Clone, Debug)]
pub struct Roots {
    roots: Vec<Root>,
    method: Method,
    places: Option<usize>,
}

impl From<crate::Roots> for Roots {
    fn from(roots: crate::Roots) -> Self {
        Self::of_rational(roots, &Control::default())
    }
}

impl Roots {
    pub(super) fn of_rational(rational: crate::Roots, control: &Control) -> Self {
        let (method, places) = (rational.method(), rational.places());
        let mut roots = control.room(rational.len());
        roots.extend(rational.into_iter().map(Root::from));
        Self {
            roots,
            method,
            places,
        }
    }

    pub(super) fn new(mut roots: Vec<Root>, method: Method, accuracy: Accuracy) -> Self {
        sorting::by(&mut roots, |a, b| {
            a.rounded
                .order(&b.rounded)
                .then(a.undecided.cmp(&b.undecided))
        });
        Self {
            roots,
            method: if method == Method::Auto {
                Method::Aberth
            } else {
                method
            },
            places: matches!(accuracy, Accuracy::Places(_)).then(|| accuracy.count()),
        }
    }

    /// The method that found them, which is never [`Method::Auto`].
    pub fn method(&self) -> Method {
        self.method
    }

    /// Whether two entries have the same rounded value, so that it takes more digits to tell them
    /// apart.
    pub fn round_alike(&self) -> bool {
        self.roots
            .array_windows()
            .any(|[a, b]| a.rounded.is_alike(&b.rounded))
    }

    /// The decimal places that [`Options::eps`](crate::Options::eps) came to, or `None` if
    /// significant digits were asked for.
    pub fn places(&self) -> Option<usize> {
        self.places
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

impl std::ops::Deref for Roots {
    type Target = [Root];
    fn deref(&self) -> &[Root] {
        &self.roots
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
