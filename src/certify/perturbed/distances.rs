//! Products of the distances to the roots of the centre, in plain `f64`.
//!
//! # The bound
//!
//! Let each root ζⱼ be within β|zⱼ| of the `f64` point zⱼ, and let dⱼ = |zⱼ − zᵢ|. As
//! |zⱼ| ≤ |zᵢ| + dⱼ, a point within R of the i-th centre is at least dⱼ(1 − β) − 2β|zᵢ| − R from ζⱼ.
//! By Weierstrass's inequality the product of these is at least P(1 − nβ − (R + 2β|zᵢ|)S), where
//! P = ∏ dⱼ and S = Σ 1/dⱼ. Each dⱼ is computed within 3u, and each step of P and S adds u.
//!
//! The points are zero or within 2^±60 of the unit. The bound is void if S > 2⁶⁰/β, so otherwise each
//! dⱼ is between 2⁻¹¹² and 2⁶³, and products of eight stay in range.
//!
//! From a point z that is no root, each factor is dⱼ(1 − 3β) − L, where L ≥ R + β|z|. As β ≥ 4u, that
//! covers the errors of dⱼ too. If L ≥ 2⁻⁷⁰, a positive factor is above 2⁻¹²⁴.

use crate::number::ball::Ball;
use crate::number::extended::Extended;
use crate::number::lanes::{Kernel, Lanes, Width};
use crate::number::magnitude::{Magnitude, U};

/// The roots, each as often as its multiplicity, over 2^unit.
pub struct Plane {
    re: Vec<f64>,
    im: Vec<f64>,
    /// Where each distinct root is in those.
    places: Vec<usize>,
    unit: i64,
    /// β.
    blur: Magnitude,
}

/// What is known of the other roots, from one.
pub struct Others {
    /// P.
    product: Magnitude,
    /// S.
    sum: Magnitude,
    /// The part of the loss that does not depend on R.
    loss: Magnitude,
}

impl Plane {
    /// `None` if the roots differ too much in size, or are too rough.
    pub fn new(roots: &[(Ball, usize)], nears: &[Extended]) -> Option<Self> {
        let exponents = || nears.iter().filter(|z| !z.is_zero()).map(|z| z.exponent());
        let (least, most) = (exponents().min()?, exponents().max()?);
        (most - least <= 116).then_some(())?;
        let mut plane = Self {
            re: Vec::new(),
            im: Vec::new(),
            places: Vec::new(),
            unit: least.midpoint(most),
            blur: Magnitude::ZERO,
        };
        for ((ball, multiplicity), near) in roots.iter().zip(nears) {
            if !ball.radius.is_zero() {
                (!near.is_zero()).then_some(())?;
                plane.blur = plane.blur.max(ball.radius / near.below());
            }
            let z = near.in_units(plane.unit);
            plane.places.push(plane.re.len());
            plane.re.extend(std::iter::repeat_n(z.re, *multiplicity));
            plane.im.extend(std::iter::repeat_n(z.im, *multiplicity));
        }
        plane.blur = plane.blur + Magnitude::new(4.0 * U, 0);
        Some(plane)
    }

    /// For the simple root with this number. `None` if another is too near.
    pub fn others(&self, index: usize, width: Width) -> Option<Others> {
        let place = self.places[index];
        let (product, sum) = width.run(Sweep {
            plane: self,
            from: (self.re[place], self.im[place]),
            skip: place,
            loss: (1.0, 0.0),
        });
        (sum < 2f64.powi(110)).then_some(())?;
        let n = Magnitude::from(self.re.len());
        let sum = Magnitude::new(sum * 1.01, 0);
        let modulus = Magnitude::new((self.re[place].abs() + self.im[place].abs()) * 1.01, 0);
        Some(Others {
            product: product.scaled(self.unit * (self.re.len() as i64 - 1)),
            loss: n * (self.blur + Magnitude::new(8.0 * U, 0))
                + (self.blur * modulus * sum).scaled(1),
            sum: sum.scaled(-self.unit),
        })
    }

    /// At most the product of the distances to all roots from any point within `reach` of this one.
    /// `None` if that is out of range, or too fine a question.
    pub fn all(&self, point: Extended, reach: Magnitude, width: Width) -> Option<Magnitude> {
        let (noise, n) = (self.blur * point.above(), self.re.len());
        let loss = reach + noise;
        let is_in_range =
            (-70..60).contains(&(loss.exponent() - self.unit)) && point.exponent() - self.unit < 60;
        (is_in_range && noise.scaled(10) < reach && self.blur.exponent() < -30).then_some(())?;
        let z = point.in_units(self.unit);
        let (product, _) = width.run(Sweep {
            plane: self,
            from: (z.re, z.im),
            skip: usize::MAX,
            loss: (
                1.0 - 3.0 * (self.blur.in_units(0)),
                (loss * 1.0001).in_units(self.unit),
            ),
        });
        let kept = Magnitude::new(1.0 - 4.0 * n as f64 * U, self.unit * n as i64);
        Some(product.mul_down(kept))
    }
}

impl Others {
    /// At most the product of their distances from any point within `radius` of the centre. `None`
    /// if that may be less than half of P.
    pub fn least(&self, radius: Magnitude) -> Option<Magnitude> {
        let kept = Magnitude::ONE.sub_down(self.loss + radius * self.sum)?;
        (kept.exponent() >= -1).then(|| self.product.mul_down(kept))
    }
}

/// P and S, by plain loops that the compiler vectorises.
struct Sweep<'a> {
    plane: &'a Plane,
    from: (f64, f64),
    /// The place of the root that is left out.
    skip: usize,
    /// Each distance is multiplied by the first, and then loses the second.
    loss: (f64, f64),
}

impl Kernel for Sweep<'_> {
    type Output = (Magnitude, f64);

    #[inline(always)]
    fn run<V: Lanes>(self, _: V) -> (Magnitude, f64) {
        let (Plane { re, im, .. }, (x, y), place) = (self.plane, self.from, self.skip);
        let (mut product, mut sums) = (Magnitude::ONE, [0.0; 8]);
        for (block, (re, im)) in re.chunks(64).zip(im.chunks(64)).enumerate() {
            // A place that has no other root gives the factor 1, and adds nothing to S.
            let (mut distances, mut inverses) = ([1.0; 64], [0.0; 64]);
            let slots = distances.iter_mut().zip(&mut inverses);
            for ((d, inverse), (re, im)) in slots.zip(re.iter().zip(im)) {
                let distance = ((re - x) * (re - x) + (im - y) * (im - y)).sqrt();
                *d = (distance * self.loss.0 - self.loss.1).max(0.0);
                *inverse = 1.0 / *d;
            }
            if block == place / 64 {
                (distances[place % 64], inverses[place % 64]) = (1.0, 0.0);
            }
            let mut products = [1.0; 8];
            for row in 0..8 {
                for lane in 0..8 {
                    products[lane] *= distances[8 * row + lane];
                    sums[lane] += inverses[8 * row + lane];
                }
            }
            let [a, b, c, d, e, f, g, h] = products.map(|part| Magnitude::new(part, 0));
            let early = a.mul_down(b).mul_down(c.mul_down(d));
            product = product.mul_down(early.mul_down(e.mul_down(f).mul_down(g.mul_down(h))));
        }
        (product, sums.iter().sum())
    }
}
