//! Which side of a circle each root is on.
//!
//! Narrowing decides that for any root off the circle. A root on it is its own mirror image, so it
//! is a root of h = gcd(f, f mirrored in the circle). The mirror image of any root of h is a root of
//! h, so one that has no other root as near as its image is on the circle.

use std::cmp::Ordering;

use crate::aberth::{self, Origin};
use crate::certify::round::compare;
use crate::certify::{Axis, Disc, Subject};
use crate::control::Control;
use crate::error::Result;
use crate::number::ball::Ball;
use crate::number::dyadic::Dyadic;
use crate::number::gaussian::Gaussian;
use crate::number::int::{self, Int, Ratio};
use crate::number::lanes::Width;
use crate::number::point::Point;
use crate::poly::{self, GaussPoly, Poly};

/// |scale · z − centre| = radius, where the scale is positive. With the radius 0 it is a point.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Circle {
    scale: Int,
    centre: Gaussian<Int>,
    radius: Int,
}

/// What is known of the roots' mirror images.
#[derive(Clone, Copy, PartialEq)]
enum Images {
    Unknown,
    NoneAreRoots,
    AllAreRoots,
}

impl Circle {
    pub fn unit() -> Self {
        Self::new(&Gaussian::default(), &Ratio::ONE)
    }

    pub fn new(centre: &Gaussian<Ratio>, radius: &Ratio) -> Self {
        let scale =
            Int::from(centre.re.denominator() * centre.im.denominator() * radius.denominator());
        let whole = |r: &Ratio| r.numerator() * (&scale / r.denominator());
        Self {
            centre: centre.map(whole),
            radius: whole(radius),
            scale,
        }
    }

    /// Where each root of a square-free `f` is: `Less` is inside, and `Greater` outside.
    pub fn places(
        &self,
        f: &GaussPoly,
        origin: Origin,
        control: &Control,
    ) -> Result<Vec<Ordering>> {
        if self.radius.is_zero() {
            let at_centre =
                f.value_at(&self.centre, &Gaussian::real(self.scale.clone()), control)?;
            let mut places = vec![Ordering::Greater; f.degree()];
            places[..usize::from(at_centre.is_zero())].fill(Ordering::Equal);
            return Ok(places);
        }
        self.places_given(f, origin, Images::Unknown, control)
    }

    fn places_given(
        &self,
        f: &GaussPoly,
        origin: Origin,
        mut images: Images,
        control: &Control,
    ) -> Result<Vec<Ordering>> {
        match f.coefficients() {
            [] | [_] => return Ok(Vec::new()),
            [constant, slope] => {
                let offset = &constant.map(|part| part * &self.scale) + &(slope * &self.centre);
                return Ok(vec![offset.norm().cmp(&(slope.norm() * self.radius.sqr()))]);
            }
            [constant, ..] if constant.is_zero() => {
                let z = Poly::new(vec![Gaussian::default(), Gaussian::real(Int::ONE)]);
                let rest =
                    self.places_given(&f.clone().without_zero_roots().1, origin, images, control)?;
                return Ok([self.places_given(&z, origin, images, control)?, rest].concat());
            }
            _ => {}
        }
        let subject = Subject::new(f, Width::chosen());
        let mut discs = aberth::isolate(&subject, origin, control)?;
        let mut places = Vec::with_capacity(discs.len());
        for disc in &mut discs {
            control.check()?;
            if let Some(place) = self.place(disc, images) {
                places.push(place);
                continue;
            }
            if images == Images::Unknown {
                let g = self.normalised(f, control)?;
                let h = poly::gcd(&g, &inverted(&g), control)?;
                images = if h.degree() == 0 {
                    Images::NoneAreRoots
                } else {
                    Images::AllAreRoots
                };
                if h.degree() % g.degree() != 0 {
                    // g is square-free, so no root of the quotient is one of h.
                    let (unit, rest) = (Self::unit(), g.quotient(&h, control)?.unwrap_or_default());
                    let paired =
                        unit.places_given(&h, Origin::default(), Images::AllAreRoots, control)?;
                    return Ok([
                        paired,
                        unit.places_given(&rest, Origin::default(), Images::NoneAreRoots, control)?,
                    ]
                    .concat());
                }
            }
            places.push(self.place_by_narrowing(disc, images, control)?);
        }
        Ok(places)
    }

    /// The images must be known. Then a narrow enough disc is always placed.
    fn place_by_narrowing(
        &self,
        disc: &mut Disc,
        images: Images,
        control: &Control,
    ) -> Result<Ordering> {
        let mut attempt = 0;
        loop {
            control.check()?;
            if let Some(place) = self.place(disc, images) {
                return Ok(place);
            }
            disc.shrink(disc.radius().scaled(-(32 << attempt.min(24))), control)?;
            attempt += 1;
        }
    }

    /// A polynomial whose roots are the mirror images of those of `f`, but for the centre's. `None` if
    /// this is a point.
    pub fn mirror(&self, f: &GaussPoly, control: &Control) -> Result<Option<GaussPoly>> {
        if self.radius.is_zero() {
            return Ok(None);
        }
        let mirrored = inverted(&self.normalised(f, control)?)
            .with_roots_times(&Gaussian::real(self.radius.clone()), control)?
            .shifted(&-self.centre.clone(), control)?;
        mirrored
            .stretched(&Gaussian::real(self.scale.clone()), control)
            .map(Some)
    }

    /// The place of a root whose mirror image is a root of the same polynomial.
    pub fn place_of_disc(&self, disc: &mut Disc, control: &Control) -> Result<Ordering> {
        if self.radius.is_zero() {
            for (axis, part) in [(Axis::Re, &self.centre.re), (Axis::Im, &self.centre.im)] {
                let at = Ratio::from_parts_signed(part.clone(), self.scale.clone());
                if compare(disc, axis, &at, control)?.is_ne() {
                    return Ok(Ordering::Greater);
                }
            }
            return Ok(Ordering::Equal);
        }
        self.place_by_narrowing(disc, Images::AllAreRoots, control)
    }

    /// The place of every point of `ball`, if they have one, by exact arithmetic.
    pub fn place_of_ball(&self, ball: &Ball) -> Option<Ordering> {
        let scale = Point::new(self.scale.clone(), Int::ZERO, 0);
        let w = &(&ball.centre * &scale) - &Point::from(&self.centre);
        let square = (&w * &w.conj()).real_part();
        let (radius, blur) = (
            Dyadic::from(self.radius.clone()),
            &ball.radius.to_dyadic() * &scale.real_part(),
        );
        let (inner, outer) = (&radius - &blur, &radius + &blur);
        match square.cmp(&(&outer * &outer)) {
            place if place.is_gt() || blur.is_zero() => Some(place),
            _ => (inner.signum() > 0 && square < &inner * &inner).then_some(Ordering::Less),
        }
    }

    /// A multiple of f((centre + radius·w)/scale), for which the circle is |w| = 1.
    fn normalised(&self, f: &GaussPoly, control: &Control) -> Result<GaussPoly> {
        f.clone()
            .with_roots_times(&Gaussian::real(self.scale.clone()), control)?
            .shifted(&self.centre, control)?
            .stretched(&Gaussian::real(self.radius.clone()), control)
    }

    /// The root's place, if its disc is narrow enough to prove it.
    fn place(&self, disc: &Disc, images: Images) -> Option<Ordering> {
        let real = |n: &Int| Point::new(n.clone(), Int::ZERO, 0);
        let scale = real(&self.scale);
        // w = scale · ζ − centre, and the excess |w|² − radius².
        let w = Ball {
            centre: &(disc.centre() * &scale) - &Point::from(&self.centre),
            radius: disc.radius() * scale.to_wide().above(),
        };
        let excess = Ball {
            centre: &(&w.centre * &w.centre.conj()) - &real(&self.radius).square(),
            radius: (w.radius * w.above()).scaled(1),
        };
        if excess.below().is_some() {
            return Some(int::signum(&excess.centre.re).cmp(&0));
        }
        // The image of w is radius²/w̄, at the distance |excess|/|w| from it.
        let to_image = excess.above() / w.below()?.mul_down(scale.to_wide().below());
        (images == Images::AllAreRoots && to_image < disc.clearance()).then_some(Ordering::Equal)
    }
}

/// `g` mirrored in the unit circle.
fn inverted(g: &GaussPoly) -> GaussPoly {
    Poly::new(g.coefficients().iter().rev().map(Gaussian::conj).collect())
}
