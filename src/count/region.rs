//! The regions in which roots are counted.

use std::cmp::Ordering;
use std::ops::RangeInclusive;

use num_complex::Complex;
use num_rational::BigRational;

use super::circle::Circle;
use crate::certify::Axis;
use crate::error::{Error, Result};
use crate::number::gaussian::Gaussian;
use crate::number::int::{self, Ratio};

/// A part of the complex plane with an exact edge, for [`count`](crate::count).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Region(pub(crate) Shape);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Shape {
    Sides(Sides),
    Disc(Circle),
    /// The inner circle and the outer.
    Annulus([Circle; 2]),
}

/// What is within all of these.
pub type Sides = Vec<Side>;

/// A bound on one part.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Side {
    pub axis: Axis,
    pub at: Ratio,
    pub is_upper: bool,
}

impl Side {
    /// The place of a root whose part compares so with the bound: `Less` is inside.
    pub fn place(&self, order: Ordering) -> Ordering {
        if self.is_upper {
            order
        } else {
            order.reverse()
        }
    }
}

impl Region {
    /// Re z < 0, with the imaginary axis as its edge.
    pub fn left_half_plane() -> Self {
        Self(Shape::Sides(vec![Side {
            axis: Axis::Re,
            at: Ratio::ZERO,
            is_upper: true,
        }]))
    }

    /// |z| < 1, with the unit circle as its edge.
    pub fn unit_disc() -> Self {
        Self(Shape::Disc(Circle::unit()))
    }

    /// |z − centre| < radius.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Input`](crate::ErrorKind::Input) unless the radius is positive.
    pub fn disc(centre: Complex<BigRational>, radius: BigRational) -> Result<Self> {
        let (centre, radius) = (exact(&centre)?, int::ratio_from_big(&radius)?);
        if radius <= Ratio::ZERO {
            return Err(Error::input(
                "the disc is empty: its radius must be greater than zero",
            ));
        }
        Ok(Self(Shape::Disc(Circle::new(&centre, &radius))))
    }

    /// inner < |z − centre| < outer, with both circles as its edge. If the inner radius is zero, the
    /// centre is on the edge.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Input`](crate::ErrorKind::Input) unless 0 ≤ inner < outer.
    pub fn annulus(
        centre: Complex<BigRational>,
        inner: BigRational,
        outer: BigRational,
    ) -> Result<Self> {
        let centre = exact(&centre)?;
        let radii = [int::ratio_from_big(&inner)?, int::ratio_from_big(&outer)?];
        if radii[0] < Ratio::ZERO {
            return Err(Error::input("a radius of the annulus is negative"));
        } else if radii[0] >= radii[1] {
            let fault = if radii[0] == radii[1] {
                "empty"
            } else {
                "reversed"
            };
            return Err(Error::input(format!(
                "the annulus is {fault}: the first radius must be below the second"
            )));
        }
        Ok(Self(Shape::Annulus(
            radii.map(|radius| Circle::new(&centre, &radius)),
        )))
    }

    /// The box with its real part in `re` and its imaginary part in `im`. The ends make its edge.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Input`](crate::ErrorKind::Input) unless each range starts below its end.
    pub fn rectangle(
        re: RangeInclusive<BigRational>,
        im: RangeInclusive<BigRational>,
    ) -> Result<Self> {
        let mut sides = Vec::new();
        for (axis, name, range) in [(Axis::Re, "real", re), (Axis::Im, "imaginary", im)] {
            let (low, high) = (
                int::ratio_from_big(range.start())?,
                int::ratio_from_big(range.end())?,
            );
            if low >= high {
                let fault = if low == high { "empty" } else { "reversed" };
                return Err(Error::input(format!(
                    "the box is {fault}: the first bound on the {name} part must be below the second"
                )));
            }
            sides.push(Side {
                axis,
                at: low,
                is_upper: false,
            });
            sides.push(Side {
                axis,
                at: high,
                is_upper: true,
            });
        }
        Ok(Self(Shape::Sides(sides)))
    }
}

fn exact(z: &Complex<BigRational>) -> Result<Gaussian<Ratio>> {
    Ok(Gaussian::new(
        int::ratio_from_big(&z.re)?,
        int::ratio_from_big(&z.im)?,
    ))
}
