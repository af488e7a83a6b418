//! The linear and quadratic factors, worked out from the proven roots.
//!
//! # The bound
//!
//! For D digits, the roots are found to D + G. A part a then has a value a′ with
//! |a − a′| ≤ u·|a′|, where u = 5·10^−(D+G). The coefficients are −a, −2a and a² + b², and each
//! is first computed exactly from a′ and b′, as c′. The error of the first two is at most u·|c′|.
//! For the last, |a² − a′²| = |a − a′|·|a + a′| ≤ u(2 + u)·a′², likewise for b, and nothing cancels
//! in the sum. So always |c − c′| ≤ u(2 + u)·|c′| < 11·10^−(D+G)·|c′|.
//!
//! A unit in the last place of c′ rounded to D digits is more than 10^−D·|c′|. Hence the printed
//! coefficient is off by less than ½ + 11·10^−G units.

use std::fmt;

use num_complex::Complex;
use num_rational::BigRational;

use crate::control::Control;
use crate::error::{Error, Result};
use crate::number::decimal::{Accuracy, Decimal};
use crate::number::gaussian::Gaussian;
use crate::number::int::{Int, Ratio};
use crate::number::scientific::Scientific;
use crate::options::Options;
use crate::poly::{GaussPoly, Poly};
use crate::polynomial::Polynomial;
use crate::polynomial::display::{times, unit_beside};
use crate::root::Root;
use crate::solve::solve_to;

/// G in the bound.
const GUARD_DIGITS: usize = 4;

/// Splits a polynomial into its leading coefficient and monic factors.
///
/// A real polynomial gets real factors: a linear one for each real root, and a quadratic one for
/// each conjugate pair. Any other gets a linear factor for each root. They come in the order of the
/// roots. A non-zero constant has none.
///
/// Each part of each coefficient has the [digits](Options::digits) asked for, and is proven to be
/// within 0.502 of a unit in its last place. One that says it [is exact](Decimal::is_exact) is
/// proven so. Every coefficient that the digits can hold is found to be exact, except perhaps the
/// constant of a quadratic whose middle coefficient is rounded, or whose roots round like others.
///
/// ```
/// let factors = rootwise::factor(&"2x^3 - 2".parse()?, &Default::default())?;
/// assert_eq!(factors.to_string(), "2 (x^2 + x + 1) (x - 1)");
/// # Ok::<(), rootwise::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`solve`](crate::solve). [`Options::eps`] is refused, since it is significant digits
/// that carry over from roots to coefficients.
pub fn factor(polynomial: &Polynomial, options: &Options) -> Result<Factorization> {
    let Accuracy::Digits(digits) = options.accuracy(polynomial.degree())? else {
        return Err(Error::input("factors take significant digits, and not eps"));
    };
    let control = options.start();
    let accuracy = Accuracy::Digits(digits + GUARD_DIGITS);
    let roots = solve_to(polynomial, accuracy, options.method, &control)?;
    let builder = Builder {
        whole: polynomial.to_integer(&control)?,
        roots: &roots,
        digits,
        control: &control,
    };
    let real = polynomial.is_real();
    let wanted = (0..roots.len()).filter(|&index| !real || roots[index].im().signum() >= 0);
    let nanos = 100 * roots.len() as u64 * digits as u64;
    let factors = control.map(wanted.collect(), nanos, |index| {
        let root = &roots[index];
        let lower = match real && !root.is_real() {
            true => builder.quadratic(index)?,
            false => vec![builder.negated(root)],
        };
        let one = builder.real(&Scientific::new(1, 0), true);
        Ok(Factor {
            coefficients: std::iter::once(one).chain(lower).collect(),
            multiplicity: root.multiplicity(),
        })
    })?;
    Ok(Factorization {
        leading: polynomial.coefficient(polynomial.degree()),
        factors,
    })
}

struct Builder<'a> {
    /// The polynomial, in integers.
    whole: GaussPoly,
    roots: &'a [Root],
    digits: usize,
    control: &'a Control,
}

impl Builder<'_> {
    /// Rounds c′, which is c itself if `exact`.
    fn rounded(&self, value: &Scientific, exact: bool) -> Decimal {
        let rounded = value.rounded_to(self.digits);
        rounded.to_decimal(exact && rounded == *value, Accuracy::Digits(self.digits))
    }

    fn real(&self, value: &Scientific, exact: bool) -> ComplexDecimal {
        ComplexDecimal {
            re: self.rounded(value, exact),
            im: self.rounded(&Scientific::default(), true),
        }
    }

    fn negated(&self, root: &Root) -> ComplexDecimal {
        let [re, im] = [root.re(), root.im()]
            .map(|part| self.rounded(&-&Scientific::from(part), part.is_exact()));
        ComplexDecimal { re, im }
    }

    /// −2a and a² + b², for the root a + bi at `index`.
    fn quadratic(&self, index: usize) -> Result<Vec<ComplexDecimal>> {
        let root = &self.roots[index];
        let (a, b) = (Scientific::from(root.re()), Scientific::from(root.im()));
        let middle = &a * &Scientific::new(-2, 0);
        let norm = &(&a * &a) + &(&b * &b);
        let short = norm.rounded_to(self.digits);
        let constant = match (root.re().is_exact(), root.im().is_exact()) {
            (true, false) if self.has_norm(index, &a, &short)? => self.real(&short, true),
            (re, im) => self.real(&norm, re && im),
        };
        Ok(vec![self.real(&middle, root.re().is_exact()), constant])
    }

    /// Proves that the root at `index`, whose real part is exactly `a`, has a² + b² = `norm`.
    ///
    /// If x² − 2ax + norm divides the polynomial, then a + i√(norm − a²) is a root, and lies in the
    /// enclosure of its own rounding. If it is in this root's enclosure, and no other root on the
    /// same vertical has an enclosure that meets it, then it is this root.
    fn has_norm(&self, index: usize, a: &Scientific, norm: &Scientific) -> Result<bool> {
        let root = &self.roots[index];
        let (low, high) = Scientific::bounds(root.im());
        if !(&low * &low..=&high * &high).contains(&(norm - &(a * a))) {
            return Ok(false);
        }
        // The order puts the roots of one vertical together, from the bottom up.
        let meets = |other: &Root| {
            let (other_low, other_high) = Scientific::bounds(other.im());
            other.re().cmp_value(root.re()).is_eq() && other_low <= high && low <= other_high
        };
        let mut neighbours = self.roots[..index]
            .last()
            .into_iter()
            .chain(self.roots.get(index + 1));
        if neighbours.any(meets) {
            return Ok(false);
        }
        let ascending = [norm.to_ratio(), a.to_ratio() * Int::from(-2), Ratio::ONE];
        let quadratic = Polynomial::new(Poly::new(ascending.map(Gaussian::real).into()));
        let divisor = quadratic.to_integer(self.control)?;
        self.whole.is_multiple_of(&divisor, self.control)
    }
}

/// A polynomial as its leading coefficient times monic factors. [`factor`] makes one.
///
/// It displays as an expression in x that reads back as a [`Polynomial`], such as
/// `45 (x + 0.2)^2 (x^2 + 1)`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Factorization {
    leading: Complex<BigRational>,
    factors: Vec<Factor>,
}

impl Factorization {
    /// The leading coefficient, exactly.
    pub fn leading(&self) -> &Complex<BigRational> {
        &self.leading
    }

    /// The distinct factors. Some may round alike.
    pub fn factors(&self) -> &[Factor] {
        &self.factors
    }
}

/// The alternate form, `{:#}`, has a factor on each line, and reads back too.
impl fmt::Display for Factorization {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.display_in("x").fmt(f)
    }
}

impl Factorization {
    /// Displays it with another name for the variable.
    pub fn display_in<'a>(&'a self, variable: &'a str) -> impl fmt::Display + 'a {
        fmt::from_fn(move |f| self.write(f, variable))
    }

    fn write(&self, f: &mut fmt::Formatter<'_>, variable: &str) -> fmt::Result {
        let between = if f.alternate() { " *\n" } else { " " };
        let leading = Polynomial::from_descending([self.leading.clone()]);
        let leading = leading.display_in(variable).to_string();
        let mut gap = between;
        match &*leading {
            _ if self.factors.is_empty() => return f.write_str(&leading),
            "1" => gap = "",
            "-1" => gap = "-",
            _ if leading.contains('/') && !leading.contains('(') => write!(f, "({leading})")?,
            _ => f.write_str(&leading)?,
        }
        for factor in &self.factors {
            f.write_str(gap)?;
            factor.write(f, variable)?;
            gap = between;
        }
        Ok(())
    }
}

/// A monic factor of degree 1 or 2. It displays with its multiplicity, as `(x^2 - 2x + 5)^3`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Factor {
    coefficients: Vec<ComplexDecimal>,
    multiplicity: usize,
}

impl Factor {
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
        let (power, terms) = match &self.coefficients[..] {
            [_, middle, constant] => ("^2", [(&middle.re, name), (&constant.re, "")]),
            [.., constant] => ("", [(&constant.re, ""), (&constant.im, unit_beside(name))]),
            [] => return Ok(()),
        };
        let mut text = format!("{name}{power}");
        for (part, unit) in terms.into_iter().filter(|(part, _)| part.signum() != 0) {
            text += if part.signum() < 0 { " - " } else { " + " };
            match part.to_string().trim_start_matches('-') {
                "1" if part.is_exact() && !unit.is_empty() => {}
                size => text.extend([size, times(unit)]),
            }
            text += unit;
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

/// A coefficient of a [`Factor`]. It displays as `-3.7`, `2i` or `4-3i`, without spaces.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ComplexDecimal {
    re: Decimal,
    im: Decimal,
}

impl ComplexDecimal {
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
        match (self.re.signum(), self.im.signum()) {
            (_, 0) => self.re.fmt(f),
            (0, _) => write!(f, "{}i", self.im),
            _ => write!(f, "{}{:+}i", self.re, self.im),
        }
    }
}
