//! The explanation as text to read beside the paper.

use std::fmt::{self, Formatter};

use super::expression::{MOST_TERMS, shortened_numbers};
use super::{Explanation, Pair, Sequence, Steps};
use crate::algebra::Poly;
use crate::certify::Axis;
use crate::polynomial::Polynomial;
use crate::sorting;

/// A list is whole up to so many lines.
const MOST_LINES: usize = 12;
/// A table of pairs is whole up to so many rows.
const MOST_ROWS: usize = 40;

impl fmt::Display for Explanation {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match &self.0[..] {
            [] => return f.write_str("A constant has no roots."),
            [only] if only.multiplicity == 1 => f.write_str("No root is repeated.")?,
            _ => f.write_str("The polynomial splits into factors without repeated roots.")?,
        }
        for (index, steps) in self.0.iter().enumerate() {
            if self.0.len() > 1 || steps.multiplicity > 1 {
                let (count, times) = (self.0.len(), steps.multiplicity);
                write!(
                    f,
                    "\n\nFactor {} of {count}, with multiplicity {times}:",
                    index + 1
                )?;
            }
            steps.write(f)?;
        }
        Ok(())
    }
}

impl Steps {
    fn write(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let factor = shortened_factor(&self.factor).replace('x', "z");
        write!(f, "\n\nf(z) = {}", shortened_numbers(&factor))?;
        write!(
            f,
            "\n\n1. Put z = x + iy. Then f = 0 where both parts are zero."
        )?;
        write!(f, "\n   φ0 = Re f = {}", self.parts[0].shortened())?;
        write!(f, "\n   φ1 = Im f = {}", self.parts[1].shortened())?;
        write!(
            f,
            "\n\n2. Eliminate y. Each φ is the pseudo-remainder in y of the two before it (of higher\
             \n   degree by lower), over a factor known to divide it, so it is zero at every root."
        )?;
        self.for_x().write(f, Axis::Re)?;
        write!(f, "\n\n3. Eliminate x in the same way.")?;
        self.for_y().write(f, Axis::Im)?;
        self.write_pairs(f)
    }

    fn write_pairs(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let degree = self.factor.degree();
        write!(
            f,
            "\n\n4. Bound err = |φ0| + |φ1| on a small box about each pair. Discard a pair whose err\
             \n   cannot be 0, and shrink the other boxes until as many remain as the degree, {degree}."
        )?;
        let mut shown: Vec<&Pair> = self.pairs.iter().collect();
        if shown.len() > MOST_ROWS.max(degree + MOST_LINES) {
            sorting::by_key(&mut shown, |pair| &pair.err.low);
            shown.truncate(degree + MOST_LINES);
            sorting::by_key(&mut shown, |pair| pair.indices);
        }
        let header = ["pair", "x", "y", "err", "fate"].map(String::from);
        let rows: Vec<_> = [header]
            .into_iter()
            .chain(shown.iter().map(|pair| self.row(pair)))
            .collect();
        let width = |k: usize| {
            rows.iter()
                .map(|row| row[k].chars().count())
                .max()
                .unwrap_or(0)
        };
        let [a, b, c, d] = [0, 1, 2, 3].map(width);
        for [pair, x, y, err, fate] in &rows {
            write!(f, "\n   {pair:a$}  {x:>b$}  {y:>c$}  {err:d$}  {fate}")?;
        }
        match self.pairs.len() - shown.len() {
            0 => Ok(()),
            hidden => write!(
                f,
                "\n   … and {hidden} more pairs, discarded for a larger err"
            ),
        }
    }

    fn row(&self, pair: &Pair) -> [String; 5] {
        let ((j, k), (low, high)) = (pair.indices, pair.err());
        let err = match pair.is_root() {
            _ if low == high => format!("= {low}"),
            true => format!("≤ {high}"),
            false => format!("≥ {low}"),
        };
        [
            format!("x{}, y{}", j + 1, k + 1),
            self.for_x().candidates[j].to_string(),
            self.for_y().candidates[k].to_string(),
            err,
            String::from(if pair.is_root() { "root" } else { "discarded" }),
        ]
    }
}

impl Sequence {
    fn write(&self, f: &mut Formatter<'_>, axis: Axis) -> fmt::Result {
        let (kept, gone, part) = match axis {
            Axis::Re => ("x", "y", "real"),
            Axis::Im => ("y", "x", "imaginary"),
        };
        write_list(f, self.remainders.len(), "remainders", |f, k| {
            write!(f, "φ{} = {}", k + 2, self.remainders[k].shortened())
        })?;
        if !self.complete {
            write!(
                f,
                "\n   … the rest are too long to list, and were worked out modulo primes"
            )?;
        } else if self.remainders.is_empty() {
            write!(f, "\n   One of φ0 and φ1 has no {gone} already.")?;
        }
        let degree = self.eliminant.degree(axis);
        write!(
            f,
            "\n   Up to a constant, the last is the eliminant, of degree {degree} in {kept} alone:"
        )?;
        write!(f, "\n     {}", self.eliminant.shortened())?;
        if self.structure.len() > 1 {
            write!(f, "\n     =")?;
            for (factor, power) in &self.structure {
                match factor.is_monomial() {
                    true => write!(f, " {}", factor.shortened())?,
                    false => write!(f, " ({})", factor.shortened())?,
                }
                if *power > 1 {
                    write!(f, "^{power}")?;
                }
            }
        }
        write!(
            f,
            "\n   Its real roots are the candidates for the {part} part of a root:"
        )?;
        write_list(f, self.candidates.len(), "candidates", |f, k| {
            write!(f, "  {kept}{} = {}", k + 1, self.candidates[k])
        })
    }
}

/// A long polynomial as its first three terms and its last.
fn shortened_factor(f: &Polynomial) -> String {
    let powers: Vec<usize> = f.dense().terms().map(|term| term.0).rev().collect();
    if powers.len() <= MOST_TERMS {
        return f.to_string();
    }
    let mut ends = f.dense().coefficients().to_vec();
    ends[1..powers[2]].fill_with(Default::default);
    let constant = Polynomial::new(Poly::new(vec![std::mem::take(&mut ends[0])])).to_string();
    let constant = match constant.strip_prefix('-') {
        Some(size) => format!("- {size}"),
        None => format!("+ {constant}"),
    };
    let (head, hidden) = (Polynomial::new(Poly::new(ends)), powers.len() - 4);
    format!("{head} + … {hidden} more terms … {constant}")
}

/// A line for each item, with the middle of a long list left out.
fn write_list(
    f: &mut Formatter<'_>,
    count: usize,
    name: &str,
    item: impl Fn(&mut Formatter<'_>, usize) -> fmt::Result,
) -> fmt::Result {
    let hidden = if count > MOST_LINES {
        6..count - 3
    } else {
        count..count
    };
    for k in (0..hidden.start).chain(hidden.end..count) {
        if k == hidden.end {
            write!(f, "\n   … {} more {name} …", hidden.len())?;
        }
        f.write_str("\n   ")?;
        item(f, k)?;
    }
    Ok(())
}
