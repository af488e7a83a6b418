//! How many roots lie inside a region, on its edge and outside it.

mod circle;
mod place;
pub(crate) mod region;

use std::cmp::Ordering;
use std::fmt;

pub use region::Region;

use crate::aberth::{self, Origin, Split};
use crate::algebra::{GaussPoly, check_total};
use crate::certify::round::compare;
use crate::certify::{Isolated, ProofContext, RationalRoot};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::matrix::Matrix;
use crate::number::lanes::Width;
use crate::options::{Method, Options};
use crate::polynomial::Polynomial;
use crate::solve;
use region::{Shape, Sides};

/// Counts the roots inside a region, on its edge and outside it, exactly and with multiplicity.
///
/// Of the options, the accuracy and the method play no part.
///
/// ```
/// use rootwise::{Options, Region, Stability};
///
/// let p = "(s^2 + 4)(s + 1)^2".parse()?;
/// let count = rootwise::count(&p, &Region::left_half_plane(), &Options::default())?;
/// assert_eq!((count.inside(), count.on(), count.outside()), (2, 2, 0));
/// assert_eq!(count.stability(), Stability::Marginal);
/// # Ok::<(), rootwise::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`solve`](crate::solve) that do not concern the accuracy or the method.
pub fn count(polynomial: &Polynomial, region: &Region, options: &Options) -> Result<Count> {
    let control = options.start();
    solve::check(polynomial, Method::Auto, &control)?;
    let powers = polynomial.integer_powers(&control)?;
    let count = count_powers(powers, polynomial.origin(), region, &control)?;
    check_total(count.inside + count.on + count.outside, polynomial.degree())?;
    Ok(count)
}

/// [`count`] for the eigenvalues of a matrix with this characteristic polynomial. For its stability,
/// an eigenvalue is repeated only if it is so in the minimal polynomial.
pub(crate) fn count_eigenvalues(
    matrix: &Matrix,
    characteristic: &Polynomial,
    region: &Region,
    options: &Options,
) -> Result<Count> {
    let (control, origin) = (options.start(), Origin::default());
    let f = characteristic.to_integer(&control)?;
    let mut count = count_powers(vec![(f.clone(), 1)], origin, region, &control)?;
    if count.repeated_on && count.outside == 0 {
        let minimal = matrix.minimal(&f, &control)?;
        count.repeated_on = count_powers(vec![(minimal, 1)], origin, region, &control)?.repeated_on;
    }
    Ok(count)
}

/// For a product of powers of coprime polynomials.
fn count_powers(
    powers: Vec<(GaussPoly, usize)>,
    origin: Origin,
    region: &Region,
    control: &Control,
) -> Result<Count> {
    let mut count = Count {
        inside: 0,
        on: 0,
        outside: 0,
        repeated_on: false,
    };
    for (f, exponent) in powers {
        let split = Split::new(f, origin, control)?;
        for (factor, multiplicity) in &split.factors {
            let multiplicity = multiplicity * exponent;
            let places = places(factor, split.origin(origin), region, control)?;
            check_total(places.len(), factor.degree())?;
            for place in places {
                *match place {
                    Ordering::Less => &mut count.inside,
                    Ordering::Equal => &mut count.on,
                    Ordering::Greater => &mut count.outside,
                } += multiplicity;
                count.repeated_on |= place.is_eq() && multiplicity > 1;
            }
        }
    }
    Ok(count)
}

/// Where each root of a square-free `f` is: `Less` is inside, and `Greater` outside.
fn places(
    f: &GaussPoly,
    origin: Origin,
    region: &Region,
    control: &Control,
) -> Result<Vec<Ordering>> {
    Ok(match &region.0 {
        Shape::Sides(sides) => against_sides(f, origin, sides, control)?,
        Shape::Disc(disc) => disc.places(f, origin, control)?,
        Shape::Annulus([inner, outer]) => {
            let hole = inner.places(f, origin, control)?;
            check_total(hole.len(), f.degree())?;
            without_hole(outer.places(f, origin, control)?, &hole)?
        }
    })
}

/// The places for an annulus, from those for its outer and its inner circle, each in any order. The
/// roots in or on the inner circle are among those inside the outer one.
fn without_hole(mut places: Vec<Ordering>, hole: &[Ordering]) -> Result<Vec<Ordering>> {
    let mut inside = places.iter_mut().filter(|place| place.is_lt());
    for within in hole.iter().filter(|place| place.is_le()) {
        let fault = || Error::internal("a hole has more roots than the disc about it");
        *inside.next().ok_or_else(fault)? = within.reverse();
    }
    Ok(places)
}

/// The place of one root.
fn place_between(root: &mut dyn Isolated, sides: &Sides, control: &Control) -> Result<Ordering> {
    let mut place = Ordering::Less;
    for side in sides {
        if place.is_le() {
            place = place.max(side.place(compare(root, side.axis, &side.at, control)?));
        }
    }
    Ok(place)
}

fn against_sides(
    f: &GaussPoly,
    origin: Origin,
    sides: &Sides,
    control: &Control,
) -> Result<Vec<Ordering>> {
    let place = |root: &mut dyn Isolated| place_between(root, sides, control);
    if let [constant, slope] = f.coefficients() {
        return Ok(vec![place(&mut RationalRoot::of_linear(constant, slope))?]);
    }
    let context = ProofContext::new(f, Width::chosen());
    let discs = aberth::isolate(&context, origin, control)?;
    control.map(discs, 500 * f.degree() as u64, |mut disc| place(&mut disc))
}

/// The answer of [`count`]. The three numbers add up to the degree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Count {
    pub(crate) inside: usize,
    pub(crate) on: usize,
    pub(crate) outside: usize,
    pub(crate) repeated_on: bool,
}

impl Count {
    /// The roots strictly inside.
    pub fn inside(&self) -> usize {
        self.inside
    }

    /// The roots exactly on the edge, corners included.
    pub fn on(&self) -> usize {
        self.on
    }

    /// The roots strictly outside.
    pub fn outside(&self) -> usize {
        self.outside
    }

    /// The stability of a linear system with these roots as its poles, if the region is where its
    /// poles must be: the left half-plane in continuous time, and the unit disc in discrete time.
    pub fn stability(&self) -> Stability {
        Stability::of(self.on, self.outside, self.repeated_on)
    }
}

/// What the places of its poles say of a linear system. These three cases are all that there are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Stability {
    /// Every root is inside.
    Stable,
    /// No root is outside, some are on the edge, and those are simple.
    Marginal,
    /// A root is outside, or a repeated one is on the edge.
    Unstable,
}

impl Stability {
    /// With so many roots on the edge and outside, and all others inside.
    pub(crate) fn of(on: usize, outside: usize, repeated_on: bool) -> Self {
        match on {
            _ if outside > 0 || repeated_on => Self::Unstable,
            0 => Self::Stable,
            _ => Self::Marginal,
        }
    }
}

impl fmt::Display for Stability {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Stable => "stable",
            Self::Marginal => "marginally stable",
            Self::Unstable => "unstable",
        })
    }
}

#[cfg(test)]
mod tests {
    use Ordering::{Equal, Greater, Less};

    use super::*;

    #[test]
    fn a_hole_takes_no_more_roots_than_its_disc_has() {
        let outer = || vec![Less, Greater, Less];
        let places = without_hole(outer(), &[Greater, Equal, Less]);
        assert_eq!(places, Ok(vec![Equal, Greater, Greater]));
        let error = without_hole(outer(), &[Less; 3]).unwrap_err();
        assert_eq!(error.kind(), crate::ErrorKind::Internal);
    }
}
