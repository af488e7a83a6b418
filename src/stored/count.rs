//! The stored forms of regions and counts.

use num_complex::Complex;
use serde::{Deserialize, Serialize};

use super::{Fraction, require};
use crate::count::region::Shape;
use crate::error::{Error, Result};
use crate::limits;
use crate::number::int;
use crate::{Count, Region};

/// Some formats store a variant by its place, so a new one goes last.
#[derive(Serialize, Deserialize)]
#[serde(rename = "Region", rename_all = "kebab-case")]
enum RegionForm {
    LeftHalfPlane,
    Disc {
        centre: [Fraction; 2],
        radius: Fraction,
    },
    Annulus {
        centre: [Fraction; 2],
        inner: Fraction,
        outer: Fraction,
    },
    Box {
        re: [Fraction; 2],
        im: [Fraction; 2],
    },
}

stored_as!(Region, RegionForm);

impl RegionForm {
    fn of(region: &Region) -> Result<Self> {
        Ok(match &region.0 {
            _ if *region == Region::left_half_plane() => Self::LeftHalfPlane,
            Shape::Disc(circle) => {
                let [re, im, radius] = circle.numbers().map(Fraction);
                let centre = [re, im];
                Self::Disc { centre, radius }
            }
            Shape::Annulus([inner, outer]) => {
                let [re, im, inner] = inner.numbers().map(Fraction);
                let [.., outer] = outer.numbers().map(Fraction);
                let centre = [re, im];
                Self::Annulus {
                    centre,
                    inner,
                    outer,
                }
            }
            Shape::Sides(sides) => {
                let [left, right, bottom, top] = &sides[..] else {
                    return Err(Error::input("this region has no stored form"));
                };
                let [re, im] = [[left, right], [bottom, top]]
                    .map(|pair| pair.map(|side| Fraction(side.at.clone())));
                Self::Box { re, im }
            }
        })
    }

    fn checked(self) -> Result<Region> {
        let big = |fraction: Fraction| int::ratio_to_big(&fraction.0);
        let point = |[re, im]: [Fraction; 2]| Complex::new(big(re), big(im));
        let range = |[low, high]: [Fraction; 2]| big(low)..=big(high);
        match self {
            Self::LeftHalfPlane => Ok(Region::left_half_plane()),
            Self::Disc { centre, radius } => Region::disc(point(centre), big(radius)),
            Self::Annulus {
                centre,
                inner,
                outer,
            } => Region::annulus(point(centre), big(inner), big(outer)),
            Self::Box { re, im } => Region::rectangle(range(re), range(im)),
        }
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Count", expecting = "a count of roots")]
struct CountForm {
    inside: usize,
    on: usize,
    outside: usize,
    repeated_on: bool,
}

stored_as!(Count, CountForm);

impl CountForm {
    fn of(count: &Count) -> Result<Self> {
        Ok(Self {
            inside: count.inside,
            on: count.on,
            outside: count.outside,
            repeated_on: count.repeated_on,
        })
    }

    fn checked(self) -> Result<Count> {
        if (self.inside.saturating_add(self.on)).saturating_add(self.outside) > limits::DEGREE {
            return Err(limits::past_degree());
        }
        require(
            self.on >= 2 || !self.repeated_on,
            "a repeated root counts at least twice",
        )?;
        Ok(Count {
            inside: self.inside,
            on: self.on,
            outside: self.outside,
            repeated_on: self.repeated_on,
        })
    }
}
