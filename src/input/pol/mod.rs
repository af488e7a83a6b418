//! MPSolve's `.pol` files, in the three-letter format and the keyword format.
//!
//! Both give a header and then numbers separated by white space, from the constant term up or as
//! pairs of a power and its coefficient. `!` starts a comment.

mod header;

use std::collections::HashSet;
use std::iter::Peekable;

pub use header::is_pol;

use super::grammar::Parser;
use super::numeral::Style;
use super::text::{quote, span};
use super::value::{Node, Sum};
use crate::algebra::Basis;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::polynomial::sparse::balanced;
use header::{Form, Header, is_number, truncated, whole, words};

pub fn read(text: &str, notes: &mut Vec<String>, control: &Control) -> Result<Node> {
    let (header, body) = header::read(text, notes)?;
    let mut numbers = Numbers {
        text,
        words: words(body).peekable(),
        parser: Parser::new(text, control),
        header: &header,
        read: 0,
    };
    let mut node = match header.form {
        Form::Secular => numbers.secular()?,
        _ if header.sparse => numbers.sparse(notes)?,
        _ => numbers.dense()?,
    };
    if header.form == Form::Chebyshev {
        node = Node::series(Basis::Chebyshev, header.degree, node, Node::monomial(1));
    }
    if header.precision > 0 {
        notes.push(format!(
            "the file declares its coefficients inexact (precision {}); they are taken exactly as written",
            header.precision
        ));
    }
    match numbers.words.count() {
        0 => {}
        1 => notes.push("ignored 1 number past the count that the file declares".into()),
        extra => notes.push(format!(
            "ignored {extra} numbers past the count that the file declares"
        )),
    }
    Ok(node)
}

struct Numbers<'a, W: Iterator> {
    text: &'a str,
    words: Peekable<W>,
    parser: Parser<'a>,
    header: &'a Header,
    /// How many whole terms have been read.
    read: usize,
}

impl<'a, W: Iterator<Item = &'a str> + Clone> Numbers<'a, W> {
    fn dense(&mut self) -> Result<Node> {
        let mut sum = Sum::default();
        for power in 0..=self.header.degree {
            sum.push_coefficient(self.coefficient()?, power)?;
        }
        Ok(sum.finish())
    }

    /// ∏(x − bⱼ) − Σ aᵢ ∏ⱼ≠ᵢ (x − bⱼ), which keeps the roots that a quotient would cancel.
    fn secular(&mut self) -> Result<Node> {
        let fractions = (0..self.header.degree).map(|_| {
            let (a, b) = (self.coefficient()?, self.coefficient()?);
            Ok((a, Node::monomial(1).minus(b)?.shared()))
        });
        let sum = balanced(fractions, |(a, b), (c, d)| {
            let above = a.times(d.clone())?.plus(c.times(b.clone())?)?;
            Ok((above, b.times(d)?.shared()))
        })?;
        sum.map_or(Ok(Node::real(1)), |(above, below)| below.minus(above))
    }

    /// As MPSolve does, it reads on past the declared number of terms.
    fn sparse(&mut self, notes: &mut Vec<String>) -> Result<Node> {
        let (mut sum, mut seen) = (Sum::default(), HashSet::new());
        let (degree, count) = (
            self.header.degree,
            self.header.terms.map(|n| n.max(self.terms_present())),
        );
        // Each round takes a new power up to the degree, or fails.
        while count.map_or(self.words.peek().is_some(), |count| self.read < count) {
            let word = self.word()?;
            let power = usize::try_from(whole(self.text, word, "power")?).unwrap_or(usize::MAX);
            if power > degree || !seen.insert(power) {
                let cause = match power > degree {
                    true => format!(
                        "this power is above the declared degree, {degree}; correct one of them"
                    ),
                    false => "this power is given twice; keep one of its terms".into(),
                };
                return Err(Error::input(cause).at(span(self.text, word)));
            }
            sum.push_coefficient(self.coefficient()?, power)?;
        }
        if let Some(declared) = self.header.terms.filter(|&terms| terms < self.read) {
            let read = self.read;
            notes.push(format!(
                "the file declares {declared} terms and has {read}; took them all, as MPSolve does"
            ));
        }
        if !seen.contains(&degree) {
            let place = format!("with no term of the declared degree, {degree}");
            return Err(truncated(self.text, &place));
        }
        Ok(sum.finish())
    }

    /// How many sparse terms there are, up to the last that is whole and not zero.
    fn terms_present(&self) -> usize {
        let step = 1 + usize::from(self.header.split_fractions);
        let width = 1 + step * (1 + usize::from(self.header.complex));
        let (mut count, mut has_value) = (0, false);
        for (index, word) in self
            .words
            .clone()
            .take_while(|word| is_number(word))
            .enumerate()
        {
            let is_numerator = (index % width + step - 1) % step == 0;
            has_value |= is_numerator && word.contains(|c| ('1'..='9').contains(&c));
            has_value &= index % width > 0;
            if has_value && index % width + 1 == width {
                count = index / width + 1;
            }
        }
        count
    }

    fn coefficient(&mut self) -> Result<Node> {
        let mut value = self.part()?;
        if self.header.complex {
            value = value.plus_i_times(self.part()?)?;
        }
        self.read += 1;
        Ok(value)
    }

    fn part(&mut self) -> Result<Node> {
        let mut value = self.number()?.0;
        if self.header.split_fractions {
            let (denominator, word) = self.number()?;
            value.multiply(
                denominator
                    .pow(-1)
                    .map_err(|e| e.at(span(self.text, word)))?,
            )?;
        }
        Ok(value)
    }

    fn number(&mut self) -> Result<(Node, &'a str)> {
        let word = self.word()?;
        let place = span(self.text, word);
        if !is_number(word) {
            let cause = format!(
                "{} is not a number; write one such as -2, 1.5e-3 or 1/7",
                quote(word)
            );
            return Err(Error::input(cause).at(place));
        }
        Ok((
            self.parser.constant(word, Style::ENTRY_WITHOUT_COMMAS)?,
            word,
        ))
    }

    fn word(&mut self) -> Result<&'a str> {
        self.words.next().ok_or_else(|| {
            let Header {
                form,
                degree,
                complex,
                sparse,
                terms,
                ..
            } = *self.header;
            let kind = if complex { "complex " } else { "" };
            let count = match form {
                Form::Secular => Some(2 * degree),
                _ => terms.or((!sparse).then_some(degree + 1)),
            };
            let place = match count.filter(|&all| all > self.read) {
                Some(all) => format!("after {} of its {all} {kind}coefficients", self.read),
                None => format!("in the middle of a {kind}term"),
            };
            truncated(self.text, &place)
        })
    }
}
