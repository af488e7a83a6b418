//! The tables of Nesmeev (2011): eight cases for the cubic, and four for the quartic.

use std::f64::consts::FRAC_PI_3;

use num_complex::Complex64;

use super::quadratic;
use crate::error::Result;
use crate::small::Roots;
use crate::small::coefficients::{Domain, monic};

pub const DOMAIN: Domain = Domain {
    solver: "nesmeev-tables",
    degrees: 3..=4,
    complex: false,
};

/// The roots of a real cubic or quartic, highest power first, from the tables of Nesmeev (2011).
///
/// The cubic's table has eight cases in circular and hyperbolic functions. The quartic's has four
/// pairs of quadratics, from a real root of its resolvent. The roots are exactly real or exact
/// conjugates.
///
/// ```
/// let roots = rootwise::small::nesmeev_tables(&[1.0, 0.0, -5.0, 0.0, 4.0])?;
/// assert!((roots[3].re - 2.0).abs() < 1e-14);
/// # Ok::<(), rootwise::Error>(())
/// ```
///
/// # Errors
///
/// [`Input`](crate::ErrorKind::Input) if a coefficient is NaN or infinite, or the degree is not 3 or
/// 4 once leading zeros are dropped. [`Limit`](crate::ErrorKind::Limit) if the formulas overflow.
pub fn nesmeev_tables(descending: &[f64]) -> Result<Roots> {
    let roots = match DOMAIN.admit(descending)? {
        given @ [_, _, _, _] => Roots::new(Cubic::new(monic(given)).roots()),
        given => Roots::new(Quartic::new(monic(given)).roots()),
    };
    roots.unless_overflowed()
}

/// Table 1, for x = y + shift with y³ + 3py + 2q = 0.
pub struct Cubic {
    shift: f64,
    p: f64,
    q: f64,
    r: f64,
    s: f64,
}

impl Cubic {
    pub fn new([b, c, d]: [f64; 3]) -> Self {
        let p = (3.0 * c - b * b) / 9.0;
        let q = (2.0 * b * b * b - 9.0 * b * c + 27.0 * d) / 54.0;
        let r = p.abs().sqrt().copysign(q);
        Self {
            shift: -b / 3.0,
            p,
            q,
            r,
            s: q / r / r / r,
        }
    }

    /// The row. For p < 0, q² + p³ ≤ 0 is s ≤ 1. A p so small that s overflows counts as zero.
    pub fn case(&self) -> u8 {
        let Self { p, q, s, .. } = *self;
        match () {
            () if p == 0.0 && q == 0.0 => 1,
            () if s.is_infinite() && q > 0.0 => 2,
            () if s.is_infinite() => 3,
            () if q == 0.0 && p > 0.0 => 4,
            () if q == 0.0 => 5,
            () if p < 0.0 && s <= 1.0 => 6,
            () if p < 0.0 => 7,
            () => 8,
        }
    }

    /// x₁, x₂ and x₃. The first is real, and simple unless all three are equal.
    fn roots(&self) -> [Complex64; 3] {
        let Self { shift, p, q, r, s } = *self;
        let root_three = 3f64.sqrt();
        let real = |y: [f64; 3]| y.map(Complex64::from);
        let pair = |re: f64, im: f64| {
            [
                (-2.0 * re).into(),
                Complex64::new(re, im),
                Complex64::new(re, -im),
            ]
        };
        let roots = match self.case() {
            1 => real([0.0; 3]),
            2 | 3 => pair(
                (2.0 * q).cbrt() / 2.0,
                root_three * (2.0 * q).abs().cbrt() / 2.0,
            ),
            4 => pair(0.0, (3.0 * p).sqrt()),
            5 => real([0.0, (-3.0 * p).sqrt(), -(-3.0 * p).sqrt()]),
            6 => {
                let third = s.acos() / 3.0;
                let cosines = [
                    -third.cos(),
                    (FRAC_PI_3 - third).cos(),
                    (FRAC_PI_3 + third).cos(),
                ];
                real(cosines.map(|cosine| 2.0 * r * cosine))
            }
            7 => pair(
                r * (s.acosh() / 3.0).cosh(),
                root_three * r * (s.acosh() / 3.0).sinh(),
            ),
            _ => pair(
                r * (s.asinh() / 3.0).sinh(),
                root_three * r * (s.asinh() / 3.0).cosh(),
            ),
        };
        roots.map(|y| y + shift)
    }
}

/// Table 2, for z⁴ + a₃z³ + a₂z² + a₁z + a₀.
pub struct Quartic {
    a3: f64,
    u1: f64,
    d1: f64,
    d2: f64,
    /// a₃u₁ − 2a₁.
    link: f64,
}

impl Quartic {
    /// With the root x₁ that table 1 gives for the resolvent, equation (4).
    pub fn new(a @ [a3, a2, a1, a0]: [f64; 4]) -> Self {
        let resolvent = [
            -a2,
            a1 * a3 - 4.0 * a0,
            -(a1 * a1 + a0 * a3 * a3 - 4.0 * a0 * a2),
        ];
        Self::with_root(a, Cubic::new(resolvent).roots()[0].re)
    }

    /// With any real root of the resolvent.
    pub fn with_root([a3, a2, a1, a0]: [f64; 4], u1: f64) -> Self {
        let (mut d1, mut d2) = (a3 * a3 / 4.0 + u1 - a2, u1 * u1 / 4.0 - a0);
        let link = a3 * u1 - 2.0 * a1;
        // The smaller one may be rounding noise, whose square root would cost half the digits. It
        // comes from d₁d₂ = link²/16 instead. A squared root's size makes the two comparable.
        let square = (a3 * a3 / 4.0).max(a2.abs()).max(u1.abs());
        if d2.abs() < d1.abs() * square {
            d2 = link * link / 16.0 / d1;
        } else if d2 != 0.0 {
            d1 = link * link / 16.0 / d2;
        }
        Self {
            a3,
            u1,
            d1,
            d2,
            link,
        }
    }

    /// The row. Where d₁ or d₂ is zero, two rows hold and give the same quadratics.
    pub fn case(&self) -> u8 {
        match (self.d1 < 0.0 || self.d2 < 0.0, self.link >= 0.0) {
            (false, true) => 1,
            (false, false) => 2,
            (true, false) => 3,
            (true, true) => 4,
        }
    }

    pub fn roots(&self) -> [Complex64; 4] {
        let case = self.case();
        let unit = if case <= 2 {
            Complex64::ONE
        } else {
            Complex64::I
        };
        let sign = if case % 2 == 1 { 1.0 } else { -1.0 };
        let (linear, constant) = (
            unit * self.d1.abs().sqrt(),
            unit * sign * self.d2.abs().sqrt(),
        );
        let [v1, v2] = quadratic(self.a3 / 2.0 + linear, self.u1 / 2.0 + constant);
        let [v3, v4] = match case {
            1 | 2 => quadratic(self.a3 / 2.0 - linear, self.u1 / 2.0 - constant),
            // The second quadratic is the conjugate of the first.
            _ => [v1.conj(), v2.conj()],
        };
        [v1, v2, v3, v4]
    }
}
