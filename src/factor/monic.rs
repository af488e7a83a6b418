//! One factor and its coefficients, and how they are written.

use std::fmt;

use crate::number::decimal::{Accuracy, Decimal};
use crate::number::int::Int;
use crate::polynomial::display::{times, unit_beside};

/// Writes `leading` and the factors as an expression, in the alternate form with one on each line.
pub fn write_product(
    f: &mut fmt::Formatter<'_>,
    leading: &str,
    factors: &[Factor],
    variable: &str,
) -> fmt::Result {
    let between = if f.alternate() { " *\n" } else { " " };
    let mut gap = between;
    match leading {
        _ if factors.is_empty() => return f.write_str(leading),
        "1" => gap = "",
        "-1" => gap = "-",
        _ if leading.contains('/') && !leading.contains('(') => write!(f, "({leading})")?,
        _ => f.write_str(leading)?,
    }
    for factor in factors {
        f.write_str(gap)?;
        factor.write(f, variable)?;
        gap = between;
    }
    Ok(())
}

/// A monic factor of degree 1 or 2. It displays with its multiplicity, as `(x^2 - 2x + 5)^3`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Factor {
    coefficients: Vec<ComplexDecimal>,
    multiplicity: usize,
}

impl Factor {
    /// From the coefficients after the first.
    pub(crate) fn monic(lower: Vec<ComplexDecimal>, multiplicity: usize) -> Self {
        let one = ComplexDecimal::real(Decimal::new(&Int::ONE, 0, true, Accuracy::Digits(1)));
        Self {
            coefficients: std::iter::once(one).chain(lower).collect(),
            multiplicity,
        }
    }

    /// The two or three coefficients, highest power first. The first is exactly 1.
    pub fn descending(&self) -> &[ComplexDecimal] {
        &self.coefficients
    }

    /// The proven multiplicity, at least 1.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }
}

impl fmt::Display for Factor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(f, "x")
    }
}

impl Factor {
    fn write(&self, f: &mut fmt::Formatter<'_>, name: &str) -> fmt::Result {
        let mut text = format!(
            "{name}{}",
            if self.coefficients.len() == 3 {
                "^2"
            } else {
                ""
            }
        );
        let symbols = [name, ""].into_iter().skip(3 - self.coefficients.len());
        for (c, symbol) in self.coefficients[1..].iter().zip(symbols) {
            if c.radius.is_some() {
                text += &format!(" + ({c}){symbol}");
                continue;
            }
            let terms = [(&c.re, symbol), (&c.im, unit_beside(name))];
            for (part, unit) in terms
                .into_iter()
                .filter(|(part, _)| !part.is_exactly_zero())
            {
                text += if part.signum() < 0 { " - " } else { " + " };
                match part.to_string().trim_start_matches('-') {
                    "1" if part.is_exact() && !unit.is_empty() => {}
                    size => text.extend([size, times(unit)]),
                }
                text += unit;
            }
        }
        match text == name {
            true => f.write_str(&text)?,
            false => write!(f, "({text})")?,
        }
        match self.multiplicity {
            1 => Ok(()),
            power => write!(f, "^{power}"),
        }
    }
}

/// A coefficient of a [`Factor`]. It displays as `-3.7`, `2i`, `4-3i` or `1.500±0.011`, without
/// spaces.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ComplexDecimal {
    re: Decimal,
    im: Decimal,
    radius: Option<Decimal>,
}

impl ComplexDecimal {
    pub(crate) fn new(re: Decimal, im: Decimal) -> Self {
        let radius = None;
        Self { re, im, radius }
    }

    pub(crate) fn real(re: Decimal) -> Self {
        Self::new(re, Decimal::new(&Int::ZERO, 0, true, Accuracy::Digits(1)))
    }

    pub(crate) fn within(self, radius: Option<Decimal>) -> Self {
        Self { radius, ..self }
    }

    /// How far the true coefficient may be from it, if it depends on a measurement.
    pub fn radius(&self) -> Option<&Decimal> {
        self.radius.as_ref()
    }

    /// The real part.
    pub fn re(&self) -> &Decimal {
        &self.re
    }

    /// The imaginary part, which is exactly zero in the factors of a real polynomial.
    pub fn im(&self) -> &Decimal {
        &self.im
    }
}

impl fmt::Display for ComplexDecimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { re, im, radius } = self;
        match (re.is_exactly_zero(), im.is_exactly_zero(), radius) {
            (_, true, None) => re.fmt(f),
            (true, _, None) => write!(f, "{im}i"),
            (_, _, None) => write!(f, "{re}{im:+}i"),
            (_, true, Some(radius)) => write!(f, "{re}±{radius}"),
            (_, _, Some(radius)) => write!(f, "({re}{im:+}i)±{radius}"),
        }
    }
}
