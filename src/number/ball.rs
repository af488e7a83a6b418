//! Complex balls of any precision. The result of an operation holds every result of that operation
//! on points of its operands.

use super::dyadic::Dyadic;
use super::gaussian::Gaussian;
use super::point::Point;
use super::size::Size;

/// The points within `radius` of `centre`.
#[derive(Clone, Debug)]
pub struct Ball {
    pub centre: Point,
    pub radius: Size,
}

impl From<Point> for Ball {
    fn from(centre: Point) -> Self {
        Self {
            centre,
            radius: Size::ZERO,
        }
    }
}

impl Ball {
    /// At least the modulus of every point.
    pub fn above(&self) -> Size {
        self.centre.to_wide().above() + self.radius
    }

    /// At most the modulus of every point, or `None` if the ball may hold zero.
    pub fn below(&self) -> Option<Size> {
        self.centre.to_wide().below().sub_down(self.radius)
    }

    /// Drops the centre's bits below 2^unit.
    pub fn cut(self, unit: i64) -> Self {
        if self.centre.exponent >= unit || self.centre.is_zero() {
            return self;
        }
        let radius = self.radius + Size::new(1.5, unit);
        Self {
            centre: self.centre.floor(unit),
            radius,
        }
    }

    /// Keeps the centre's leading `bits`.
    pub fn round(self, bits: i64) -> Self {
        let unit = self.centre.top() - bits;
        self.cut(unit)
    }

    /// The sum, to `bits` of the larger operand.
    pub fn add(self, other: Self, bits: i64) -> Self {
        let unit = self.centre.top().max(other.centre.top()) - bits;
        let (a, b) = (self.cut(unit), other.cut(unit));
        Self {
            centre: a.centre + b.centre,
            radius: a.radius + b.radius,
        }
    }

    /// The product, to `bits`. (a + α)(b + β) − ab = α(b + β) + aβ.
    pub fn mul(&self, other: &Self, bits: i64) -> Self {
        let radius = self.radius * other.above() + self.centre.to_wide().above() * other.radius;
        Self::about_product(&self.centre, &other.centre, radius, bits)
    }

    /// The square, to `bits`. |(a + α)² − a²| ≤ 2|α|(|a| + |α|).
    pub fn square(&self, bits: i64) -> Self {
        let radius = (self.radius * self.above()).scaled(1);
        Self::about_product(&self.centre, &self.centre, radius, bits)
    }

    /// Holds all within `radius` of a·b, and has a centre of `bits` bits or up to three more.
    fn about_product(a: &Point, b: &Point, radius: Size, bits: i64) -> Self {
        let drop = a.bits() + b.bits() - 2 - bits;
        if drop <= 0 || a.is_zero() || b.is_zero() {
            let centre = a * b;
            return Self { centre, radius };
        }
        let centre = a.short_product(b, drop as usize);
        Self {
            radius: radius + Size::new(3.0, centre.exponent),
            centre,
        }
    }

    /// The power, for an exponent of at least 1, with each product to `bits`.
    pub fn pow(&self, exponent: usize, bits: i64) -> Self {
        (0..exponent.ilog2())
            .rev()
            .fold(self.clone(), |power, bit| match exponent >> bit & 1 {
                0 => power.square(bits),
                _ => power.square(bits).mul(self, bits),
            })
    }

    /// The quotient with a centre in multiples of 2^unit, or `None` if the divisor may be zero.
    ///
    /// (a + α)/(b + β) − a/b = (α − βa/b)/(b + β).
    pub fn div(&self, divisor: &Self, unit: i64) -> Option<Self> {
        let least = divisor.below()?;
        let (a, b) = (&self.centre, &divisor.centre);
        let ratio = a.to_wide().above() / least;
        let radius = (self.radius + divisor.radius * ratio) / least + Size::new(1.5, unit);
        let (above, norm) = match b.im.is_zero() {
            true => (a.clone(), b.real_part()),
            false => (
                a * &b.conj(),
                Gaussian::new(b.real_part(), b.imaginary_part()).norm(),
            ),
        };
        let part = |part: Dyadic| part.div_floor(&norm, unit).mantissa;
        let centre = Point::new(part(above.real_part()), part(above.imaginary_part()), unit);
        Some(Self { centre, radius })
    }
}
