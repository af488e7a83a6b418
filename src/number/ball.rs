//! Complex balls of any precision. The result of an operation holds every result of that operation
//! on points of its operands.

use super::dyadic::Dyadic;
use super::gaussian::Gaussian;
use super::int::{self, Int, Ratio};
use super::interval::Interval;
use super::magnitude::Magnitude;
use super::point::Point;

/// The points within `radius` of `centre`.
#[derive(Clone, Debug)]
pub struct Ball {
    pub centre: Point,
    pub radius: Magnitude,
}

impl From<Point> for Ball {
    fn from(centre: Point) -> Self {
        Self {
            centre,
            radius: Magnitude::ZERO,
        }
    }
}

impl std::ops::Neg for Ball {
    type Output = Self;
    fn neg(self) -> Self {
        Self {
            centre: -self.centre,
            ..self
        }
    }
}

impl Ball {
    pub const ZERO: Self = Self {
        centre: Point::new(Int::ZERO, Int::ZERO, 0),
        radius: Magnitude::ZERO,
    };

    /// Exactly `n`.
    pub fn whole(n: impl Into<Int>) -> Self {
        Point::new(n.into(), Int::ZERO, 0).into()
    }

    /// Holds `value`, to `bits` of its larger part. A short whole number is held exactly.
    pub fn of_fraction(value: &Gaussian<Ratio>, bits: i64) -> Self {
        let part = |r: &Ratio| {
            let above = Self::whole(r.numerator().clone()).round(bits + 4);
            if r.is_int() {
                return above;
            }
            let below = Dyadic::from(r.denominator().as_ibig().clone());
            let unit = above.centre.top() - below.top() - bits - 2;
            let floor = Dyadic::floor_of(r, unit);
            let radius = match floor.cmp_ratio(r).is_eq() {
                true => Magnitude::ZERO,
                false => Magnitude::power_of_two(unit),
            };
            let centre = Point::new(floor.mantissa, Int::ZERO, unit).shortened();
            Self { centre, radius }
        };
        match value.im.is_zero() {
            true => part(&value.re),
            false => part(&value.re).add(part(&value.im).turned(), bits + 4),
        }
    }

    /// Holds the box with these sides.
    pub fn of_box(re: &Interval, im: &Interval) -> Self {
        let half_diagonal = Point::of_parts(re.width(), im.width())
            .to_extended()
            .above();
        Self {
            centre: Point::of_parts(re.midpoint(), im.midpoint()),
            radius: half_diagonal.scaled(-1),
        }
    }

    /// Whether it is the one point zero.
    pub fn is_zero(&self) -> bool {
        self.centre.is_zero() && self.radius.is_zero()
    }

    pub fn widened(self, by: Magnitude) -> Self {
        Self {
            radius: self.radius + by,
            ..self
        }
    }

    /// Exactly self · 2^shift.
    pub fn scaled(mut self, shift: i64) -> Self {
        self.centre.exponent += shift;
        self.radius = self.radius.scaled(shift);
        self
    }

    /// Exactly i · self.
    pub fn turned(self) -> Self {
        let Point { re, im, exponent } = self.centre;
        Self {
            centre: Point::new(-im, re, exponent),
            ..self
        }
    }

    pub fn conj(&self) -> Self {
        Self {
            centre: self.centre.conj(),
            ..*self
        }
    }

    /// Holds the real part of every point.
    pub fn real_part(mut self) -> Self {
        self.centre.im = Int::ZERO;
        self
    }

    /// Holds the imaginary part of every point, as a real number.
    pub fn imaginary_part(self) -> Self {
        (-self.turned()).real_part()
    }

    /// Intervals that hold the real and the imaginary part of every point.
    pub fn sides(&self) -> [Interval; 2] {
        let radius = self.radius.to_dyadic().ceil(self.radius.exponent() - 12);
        [self.centre.real_part(), self.centre.imaginary_part()]
            .map(|part| Interval::around(&part, &radius))
    }

    /// At least the distance from `point` to every point of it.
    pub fn reach_from(&self, point: &Point) -> Magnitude {
        (&self.centre - point).to_extended().above() + self.radius
    }

    /// False only if the two have no point in common.
    pub fn meets(&self, other: &Self) -> bool {
        let (a, b) = (self.centre.to_extended(), other.centre.to_extended());
        let reach = self.radius + other.radius;
        // Each centre is converted within 2u, and the difference adds 2u of their moduli.
        let noise = (a.above() + b.above()).scaled(-50);
        (a - b).below() <= reach + noise
            && (&self.centre - &other.centre).to_extended().below() <= reach
    }

    /// The sign that the real part of every point has, if it is one and not zero.
    pub fn sign(&self) -> Option<i32> {
        let real = self.clone().real_part();
        real.below().map(|_| int::signum(&real.centre.re))
    }

    /// At least the modulus of every point.
    pub fn above(&self) -> Magnitude {
        self.centre.to_extended().above() + self.radius
    }

    /// At most the modulus of every point, or `None` if the ball may hold zero.
    pub fn below(&self) -> Option<Magnitude> {
        self.centre.to_extended().below().sub_down(self.radius)
    }

    /// Drops the centre's bits below 2^unit.
    pub fn cut(self, unit: i64) -> Self {
        if self.centre.exponent >= unit || self.centre.is_zero() {
            return self;
        }
        let radius = self.radius + Magnitude::new(1.5, unit);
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
        let radius = self.radius * other.above() + self.centre.to_extended().above() * other.radius;
        Self::about_product(&self.centre, &other.centre, radius, bits)
    }

    /// The square, to `bits`. |(a + α)² − a²| ≤ 2|α|(|a| + |α|).
    pub fn square(&self, bits: i64) -> Self {
        let radius = (self.radius * self.above()).scaled(1);
        Self::about_product(&self.centre, &self.centre, radius, bits)
    }

    /// Holds all within `radius` of a·b, and has a centre of `bits` bits or up to three more.
    fn about_product(a: &Point, b: &Point, radius: Magnitude, bits: i64) -> Self {
        let drop = a.bits() + b.bits() - 2 - bits;
        if drop <= 0 || a.is_zero() || b.is_zero() {
            let centre = a * b;
            return Self { centre, radius };
        }
        let centre = a.short_product(b, drop as usize);
        Self {
            radius: radius + Magnitude::new(3.0, centre.exponent),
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

    /// The quotient to `bits`, or `None` if the divisor may be zero.
    pub fn over(&self, divisor: &Self, bits: i64) -> Option<Self> {
        let least = divisor.below()?;
        if self.centre.is_zero() {
            return Some(Self::ZERO.widened(self.radius / least));
        }
        let [a, b] = [self, divisor].map(|ball| ball.clone().round(bits + 4));
        a.div(&b, a.centre.top() - b.centre.top() - bits - 2)
    }

    /// The quotient with a centre in multiples of 2^unit, or `None` if the divisor may be zero.
    ///
    /// (a + α)/(b + β) − a/b = (α − βa/b)/(b + β).
    pub fn div(&self, divisor: &Self, unit: i64) -> Option<Self> {
        let least = divisor.below()?;
        let (a, b) = (&self.centre, &divisor.centre);
        let ratio = a.to_extended().above() / least;
        let radius = (self.radius + divisor.radius * ratio) / least + Magnitude::new(1.5, unit);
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
