//! Which side of a circle each root is on.
//!
//! Narrowing decides that for any root off the circle. A root on it is its own mirror image, so it
//! is a root of h = gcd(f, f mirrored in the circle). The mirror image of any root of h is a root of
//! h, so one that has no other root as near as its image is on the circle.

use std::cmp::Ordering;

use crate::aberth::{self, Origin};
use crate::algebra::modular::{Image, lift};
use crate::algebra::{self, GaussPoly, Poly, Ring};
use crate::certify::round::compare;
use crate::certify::{Axis, Disc, ProofContext};
use crate::control::Control;
use crate::error::Result;
use crate::number::ball::Ball;
use crate::number::dyadic::Dyadic;
use crate::number::gaussian::Gaussian;
use crate::number::int::{self, Int, Ratio};
use crate::number::lanes::Width;
use crate::number::point::Point;

/// From this degree, narrowing a few discs costs less than the gcd that it may spare.
const HIGH: usize = 400;
/// More discs than this are seldom in doubt by chance.
const FEW: usize = 16;
/// About the time to hold a disc against the circle.
const PLACE_NANOS: u64 = 400;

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

/// The places that are known, in no order, and the discs of the other roots.
struct Tally<'d, 'a> {
    places: Vec<Ordering>,
    /// With each, whether its root is on the circle if its image is a root.
    doubtful: Vec<(&'d mut Disc<'a>, bool)>,
}

impl Tally<'_, '_> {
    /// Tries `place`, which takes about `nanos`, on each disc in doubt. It answers as if all images
    /// were roots, which only its `Equal` rests on.
    fn sift(
        &mut self,
        nanos: u64,
        place: impl Fn(&mut Disc) -> Result<Option<Ordering>> + Sync,
        control: &Control,
    ) -> Result<()> {
        let discs = std::mem::take(&mut self.doubtful);
        let nanos = nanos * discs.len() as u64;
        for (place, disc) in control.map(discs, nanos, |(disc, _)| Ok((place(disc)?, disc)))? {
            match place {
                Some(place) if place.is_ne() => self.places.push(place),
                _ => self.doubtful.push((disc, place.is_some())),
            }
        }
        Ok(())
    }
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

    /// What it was made from: the real and the imaginary part of the centre, and the radius.
    #[cfg(feature = "serde")]
    pub fn numbers(&self) -> [Ratio; 3] {
        [&self.centre.re, &self.centre.im, &self.radius]
            .map(|n| Ratio::from_parts_signed(n.clone(), self.scale.clone()))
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
        let context = ProofContext::new(f, Width::chosen());
        let mut discs = aberth::isolate(&context, origin, control)?;
        let mut tally = Tally {
            places: Vec::with_capacity(discs.len()),
            doubtful: discs.iter_mut().map(|disc| (disc, false)).collect(),
        };
        let narrowing = 100 * f.degree() as u64;
        let place = |disc: &mut Disc| Ok(self.place(disc, Images::AllAreRoots));
        tally.sift(PLACE_NANOS, place, control)?;
        if images == Images::Unknown && f.degree() >= HIGH && tally.doubtful.len() <= FEW {
            let closer = |disc: &mut Disc| {
                disc.shrink(disc.radius().scaled(-48), control)?;
                place(disc)
            };
            tally.sift(narrowing, closer, control)?;
        }
        if images == Images::Unknown && !tally.doubtful.is_empty() {
            let h = self.symmetric_factor(f, control)?;
            if h.degree() % f.degree() != 0 {
                return self.places_by_factor(tally, f, &h, control);
            }
            images = match h.degree() {
                0 => Images::NoneAreRoots,
                _ => Images::AllAreRoots,
            };
        }
        let (mut places, mut doubtful) = (tally.places, tally.doubtful);
        if images == Images::AllAreRoots {
            let on = doubtful.extract_if(.., |(_, is_own_image)| *is_own_image);
            places.extend(on.map(|_| Ordering::Equal));
        }
        let nanos = narrowing * doubtful.len() as u64;
        places.extend(control.map(doubtful, nanos, |(disc, _)| {
            self.place_by_narrowing(disc, images, control)
        })?);
        Ok(places)
    }

    /// The factor of the square-free `f` with the roots whose images are roots: the gcd of f and its
    /// mirror image. It is mostly a constant or short, so only that factor is mirrored in big integers.
    ///
    /// The gcd divides both modulo a prime, so no image has too low a degree. And a factor of f that is
    /// its own mirror image divides that of f too.
    fn symmetric_factor(&self, f: &GaussPoly, control: &Control) -> Result<GaussPoly> {
        if *self == Self::unit() {
            return algebra::gcd(f, &inverted(f), control);
        }
        // As inputs, these two have the roots centre/scale and (radius/scale)², and keep their degrees.
        let linear =
            |root: Gaussian<Int>, below: Int| Poly::new(vec![-root, Gaussian::real(below)]);
        let [centre, opposite] =
            [self.centre.clone(), self.centre.conj()].map(|c| linear(c, self.scale.clone()));
        let square = linear(
            Gaussian::real(self.radius.sqr().into()),
            self.scale.sqr().into(),
        );
        lift(
            [f, &f.map(Gaussian::conj), &centre, &opposite, &square],
            f.is_real() && self.centre.is_real(),
            |field, [f, conjugate, centre, opposite, square]| {
                let [centre, opposite, square] =
                    [centre, opposite, square].map(|p| -field.monic(p)[0]);
                // The image is (z − c)ⁿ·f̄(c̄ + r²/(z − c)).
                let (mut image, mut power) = (field.shifted(conjugate, opposite, control)?, 1.0);
                for c in &mut image {
                    (*c, power) = (field.reduce(*c * power), field.reduce(power * square));
                }
                image.reverse();
                let image = Poly::new(image).into_coefficients();
                Ok(Image::of_gcd(field.gcd(
                    f,
                    field.shifted(image, -centre, control)?,
                    control,
                )?))
            },
            |mut factors| {
                let Some((h, _)) = factors.pop() else {
                    return Ok(Some(GaussPoly::from_int(Int::ONE)));
                };
                if h.degree() < f.degree() && !f.is_multiple_of(&h, control)? {
                    return Ok(None);
                }
                // A factor as long as f comes from `lift` as f itself, but for a constant.
                let g = self.normalised(&h, control)?;
                let image = inverted(&g);
                let is_symmetric =
                    image.degree() == g.degree() && algebra::are_proportional(&g, &image, control)?;
                Ok(is_symmetric.then_some(h))
            },
            control,
        )
    }

    /// Ends the tally of the roots of `f`, where those whose images are roots are those of its proper
    /// factor `h`.
    fn places_by_factor(
        &self,
        mut tally: Tally,
        f: &GaussPoly,
        h: &GaussPoly,
        control: &Control,
    ) -> Result<Vec<Ordering>> {
        let places = |f, images| self.places_given(f, Origin::default(), images, control);
        let paired = places(h, Images::AllAreRoots)?;
        // Every root on the circle is one of h, and is in doubt. So if they are as many, they are all.
        let on = paired.iter().filter(|place| place.is_eq());
        if on.clone().count() == tally.doubtful.len() {
            tally.places.extend(on);
            return Ok(tally.places);
        }
        // f is square-free, so no root of the quotient is one of h.
        let rest = f.cofactor(h, control)?;
        Ok([paired, places(&rest, Images::NoneAreRoots)?].concat())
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
            radius: disc.radius() * scale.to_extended().above(),
        };
        let excess = Ball {
            centre: &(&w.centre * &w.centre.conj()) - &real(&self.radius).square(),
            radius: (w.radius * w.above()).scaled(1),
        };
        if excess.below().is_some() {
            return Some(int::signum(&excess.centre.re).cmp(&0));
        }
        // The image of w is radius²/w̄, at the distance |excess|/|w| from it.
        let to_image = excess.above() / w.below()?.mul_down(scale.to_extended().below());
        (images == Images::AllAreRoots && to_image < disc.clearance()).then_some(Ordering::Equal)
    }
}

/// `g` mirrored in the unit circle.
fn inverted(g: &GaussPoly) -> GaussPoly {
    Poly::new(g.coefficients().iter().rev().map(Gaussian::conj).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::testing::{noise, product_of, real};

    /// How many roots of the product are inside the unit circle, on it and outside it.
    fn counted<const N: usize>(factors: [GaussPoly; N]) -> [usize; 3] {
        let control = &Control::new(None, None, None, 2);
        let places = Circle::unit().places(&product_of(factors), Origin::default(), control);
        let places = places.unwrap();
        [-1, 0, 1].map(|side| places.iter().filter(|&&place| place as i8 == side).count())
    }

    #[test]
    fn planted_factors_add_their_roots_at_high_degree() {
        let f = || noise(HIGH + 20, 9, 1);
        let [inside, on, outside] = counted([f()]);
        assert_eq!((on, inside + outside), (0, f().degree()));
        let unity = |n| GaussPoly::from(real(&[-1, 1]).inflated(n));
        for n in [3, 2 * FEW] {
            assert_eq!(counted([f(), unity(n)]), [inside, n, outside]);
        }
        let mirrored = real(&[2, -5, 2]).into();
        assert_eq!(
            counted([f(), unity(3), mirrored]),
            [inside + 1, 3, outside + 1]
        );
        // Narrowing places the first of these pairs, and not the second.
        for bits in [90, 400usize] {
            let big = Int::ONE << bits;
            let near = GaussPoly::from(Poly::new(vec![&big - 1, Int::ZERO, big]));
            assert_eq!(counted([f(), near.clone()]), [inside + 2, 0, outside]);
            assert_eq!(counted([f(), near, unity(3)]), [inside + 2, 3, outside]);
        }
    }

    #[test]
    fn a_palindrome_has_as_many_roots_inside_as_outside() {
        let half = noise(HIGH + 20, 9, 1);
        let f = inverted(&half).plus(&half);
        let [inside, on, outside] = counted([f.clone()]);
        assert!(inside == outside && on > f.degree() / 3);
        assert_eq!(
            counted([f, real(&[1, 3]).into()]),
            [inside + 1, on, outside]
        );
    }
}
