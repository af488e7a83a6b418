//! A polynomial in x and y as text: whole for programs, or shortened for people.

use std::fmt;

use crate::certify::Axis;
use crate::elimination::split::Bivariate;
use crate::number::int::{self, Int, UnsignedAbs};

/// A shortened polynomial is whole up to so many terms.
pub const MOST_TERMS: usize = 17;
/// And a number up to so many digits.
const MOST_DIGITS: usize = 30;

/// The terms, by falling powers of the main variable and then of the other.
#[derive(Clone, Debug)]
pub struct Expression(Vec<Term>);

#[derive(Clone, Debug)]
struct Term {
    coefficient: Int,
    /// Of x and of y.
    powers: [usize; 2],
}

impl Expression {
    /// The coefficients of `phi` are in the variable of `axis`.
    pub fn new(phi: Bivariate, axis: Axis) -> Self {
        let mut terms = Vec::new();
        for (main, row) in phi.into_coefficients().into_iter().enumerate().rev() {
            let row = row.into_coefficients().into_iter().enumerate().rev();
            terms.extend(
                row.filter(|term| !term.1.is_zero())
                    .map(|(other, coefficient)| {
                        let powers = match axis {
                            Axis::Re => [other, main],
                            Axis::Im => [main, other],
                        };
                        Term {
                            coefficient,
                            powers,
                        }
                    }),
            );
        }
        Self(terms)
    }

    /// The highest power of the variable of `axis`.
    pub fn degree(&self, axis: Axis) -> usize {
        let powers = self.0.iter().map(|term| term.powers[axis as usize]);
        powers.max().unwrap_or(0)
    }

    pub fn is_monomial(&self) -> bool {
        self.0.len() == 1
    }

    /// As on paper, with the middle of a long sum or a long number left out.
    pub fn shortened(&self) -> impl fmt::Display {
        fmt::from_fn(|f| {
            let (head, tail) = match self.0.len() {
                count @ ..=MOST_TERMS => (count, count),
                count => (3, count - 1),
            };
            for (place, term) in self.0[..head].iter().enumerate() {
                term.write(f, place == 0, true)?;
            }
            for term in &self.0[tail..] {
                write!(f, " + … {} more terms …", tail - head)?;
                term.write(f, false, true)?;
            }
            Ok(())
        })
    }
}

impl fmt::Display for Expression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut terms = self.0.iter().enumerate();
        terms.try_for_each(|(place, term)| term.write(f, place == 0, false))
    }
}

impl Term {
    fn write(&self, f: &mut fmt::Formatter<'_>, first: bool, short: bool) -> fmt::Result {
        let sign = ["-", " - ", "", " + "]
            [usize::from(int::signum(&self.coefficient) > 0) * 2 + usize::from(!first)];
        let mut factors = Vec::new();
        let size = (&self.coefficient).unsigned_abs();
        if !size.is_one() || self.powers == [0, 0] {
            let digits = size.to_string();
            factors.push(if short {
                shortened_numbers(&digits)
            } else {
                digits
            });
        }
        for (name, power) in ["x", "y"].into_iter().zip(self.powers) {
            match power {
                0 => {}
                1 => factors.push(name.into()),
                _ => factors.push(format!("{name}^{power}")),
            }
        }
        write!(f, "{sign}{}", factors.join(if short { "" } else { "*" }))
    }
}

/// `text` with each long run of digits cut down to its first few and their number.
pub fn shortened_numbers(text: &str) -> String {
    let runs = text
        .split_inclusive(|c: char| !c.is_ascii_digit())
        .map(|run| {
            let (digits, after) = run.split_at(run.bytes().take_while(u8::is_ascii_digit).count());
            match digits.len() {
                ..=MOST_DIGITS => run.to_owned(),
                count => format!("{}…[{count} digits]{after}", &digits[..6]),
            }
        });
    runs.collect()
}
