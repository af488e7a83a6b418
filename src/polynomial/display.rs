//! A polynomial as an expression that reads back to it.

use std::fmt::{self, Write};

use super::denominator::twos_and_fives;
use super::{Polynomial, unstoppable};
use crate::control::Control;
use crate::limits;
use crate::number::int::{self, Ratio, UnsignedAbs};
use crate::number::powers::power_of_five;

/// Writes the terms from the highest power down, as in `x^3 - 18.1x^2 + (1/7)x + (1 - 2i)`.
/// A width and an alignment are honoured. A precision is ignored: it would change the polynomial.
impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(width) = f.width() else {
            return self.write(f, "x");
        };
        let mut text = String::new();
        self.write(&mut text, "x")?;
        match f.align() {
            Some(fmt::Alignment::Right) => write!(f, "{text:>width$}"),
            Some(fmt::Alignment::Center) => write!(f, "{text:^width$}"),
            _ => write!(f, "{text:width$}"),
        }
    }
}

impl fmt::Debug for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Polynomial({self})")
    }
}

impl Polynomial {
    /// Displays it with another name for the variable.
    ///
    /// ```
    /// let p = rootwise::Polynomial::from_descending([2, 0, -1]);
    /// assert_eq!(p.display_in("s").to_string(), "2s^2 - 1");
    /// assert_eq!(p.display_in("rho").to_string(), "2*rho^2 - 1");
    /// ```
    pub fn display_in<'a>(&'a self, variable: &'a str) -> impl fmt::Display + 'a {
        fmt::from_fn(move |f| self.write(f, variable))
    }

    fn write(&self, out: &mut impl Write, name: &str) -> fmt::Result {
        let imaginary = format!("{}*{name}", unit_beside(name));
        if self.is_zero() {
            return out.write_char('0');
        }
        // A writer that takes only the start of a large product spares its expansion.
        let highest = unstoppable(self.highest(32, &Control::default()));
        let later = || self.dense().coefficients().iter().rev().skip(highest.len());
        let all = highest.iter().chain(std::iter::once_with(later).flatten());
        let terms = (0..=self.degree()).rev().zip(all);
        for (power, c) in terms.filter(|(_, c)| !c.is_zero()) {
            let first = power == self.degree();
            let variable = if power > 0 { name } else { "" };
            if c.im.is_zero() {
                write_part(out, first, &c.re, variable)?;
            } else if c.re.is_zero() {
                write_part(
                    out,
                    first,
                    &c.im,
                    if power > 0 {
                        &imaginary
                    } else {
                        unit_beside(name)
                    },
                )?;
            } else {
                out.write_str(if first { "(" } else { " + (" })?;
                write_part(out, true, &c.re, "")?;
                write_part(out, false, &c.im, unit_beside(name))?;
                write!(out, "){variable}")?;
            }
            if power > 1 {
                write!(out, "^{power}")?;
            }
        }
        Ok(())
    }
}

/// A non-zero `value` times `symbol`, with its sign.
fn write_part(out: &mut impl Write, first: bool, value: &Ratio, symbol: &str) -> fmt::Result {
    out.write_str(match (first, int::signum(value.numerator()) < 0) {
        (true, true) => "-",
        (true, false) => "",
        (false, true) => " - ",
        (false, false) => " + ",
    })?;
    let (numerator, denominator) = (value.numerator().unsigned_abs(), value.denominator());
    match twos_and_fives(denominator) {
        Some((0, 0)) if numerator.is_one() && !symbol.is_empty() => {}
        Some((0, 0)) => write!(out, "{numerator}")?,
        // A high power of two alone is shorter as a fraction.
        Some((twos, fives)) if twos <= 2 * fives + 10 => {
            let places = twos.max(fives);
            let scaled = (numerator * power_of_five(places - fives)) << (places - twos);
            write_decimal(out, &scaled.to_string(), places)?;
        }
        _ if symbol.is_empty() => write!(out, "{numerator}/{denominator}")?,
        _ => write!(out, "({numerator}/{denominator})")?,
    }
    let has_number = !(denominator.is_one() && value.numerator().unsigned_abs().is_one());
    write!(
        out,
        "{}{symbol}",
        if has_number { times(symbol) } else { "" }
    )
}

/// What stands between a number and `symbol`, so that they cannot be taken for one word or number.
pub(crate) fn times(symbol: &str) -> &'static str {
    let name = symbol.split('*').next().unwrap_or(symbol);
    let is_mistakable = name.chars().nth(1).is_some() || ["e", "E"].contains(&name);
    if is_mistakable { "*" } else { "" }
}

/// The imaginary unit, in a text whose variable has this name.
pub(crate) fn unit_beside(variable: &str) -> &'static str {
    if variable == "i" { "j" } else { "i" }
}

/// `digits` divided by 10 to the power `places`.
fn write_decimal(out: &mut impl Write, digits: &str, places: usize) -> fmt::Result {
    let Some(zeros) = places.checked_sub(digits.len()) else {
        let (whole, fraction) = digits.split_at(digits.len() - places);
        return write!(out, "{whole}.{fraction}");
    };
    if !(5..limits::EXPONENT as usize).contains(&zeros) {
        return write!(out, "0.{}{digits}", "0".repeat(zeros));
    }
    let (first, rest) = digits.split_at(1);
    let point = if rest.is_empty() { "" } else { "." };
    write!(out, "{first}{point}{rest}e-{}", zeros + 1)
}
