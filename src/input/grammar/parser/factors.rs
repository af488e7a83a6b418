//! The later factors of a product, and the ways of writing them that have two readings.

use std::ops::Range;

use super::{Parser, is_ending};
use crate::error::{Error, Result};
use crate::input::grammar::advice;
use crate::input::grammar::lexer::{Lexer, Token};
use crate::input::text::{is_sign, quote, shorten};
use crate::input::value::Node;

impl Parser<'_> {
    /// A paper numbers its equations at the right margin, and the number is easily pasted too.
    pub(super) fn refuse_equation_number(&self) -> Result<()> {
        let Lexer { text, start, .. } = self.lexer;
        if self.lexer.previous_span.end == start {
            return Ok(());
        }
        let Some(inside) = text[start..].strip_prefix('(') else {
            return Ok(());
        };
        match inside
            .trim_start_matches(|c: char| c.is_ascii_digit() || c == '.')
            .strip_prefix(')')
        {
            Some(rest) if is_ending(rest) => {
                Err(advice::equation_number().at(start..text.len() - rest.len()))
            }
            _ => Ok(()),
        }
    }

    pub(super) fn after_times(&mut self) -> Result<Node> {
        let before = self.lexer.previous_span.clone();
        let raised_dot = self.lexer.previous == Token::Number
            && before.end == self.lexer.start
            && self.lexer.written() == "·"
            && !self.text[..before.start].ends_with('^');
        self.advance()?;
        let after = self.lexer.span();
        let doubtful = raised_dot
            && self.lexer.token == Token::Number
            && after.start == self.lexer.previous_span.end;
        let factor = self.signed();
        if doubtful && factor.is_ok() && self.lexer.previous_span == after {
            let (a, b) = (
                shorten(&self.text[before.clone()]),
                shorten(&self.text[after.clone()]),
            );
            return Err(Error::input(format!(
                "`{a}·{b}` could be the decimal {a}.{b} or the product {a}*{b}; write the one \
                 that you mean"
            ))
            .at(before.start..after.end));
        }
        factor
    }

    /// The reciprocal of the divisor.
    pub(super) fn after_divide(&mut self) -> Result<Node> {
        self.advance()?;
        let start = self.lexer.start;
        let divisor = self.signed();
        self.divided_by(divisor, start)
    }

    fn divided_by(&mut self, divisor: Result<Node>, start: usize) -> Result<Node> {
        let divisor = divisor?;
        if self.lexer.token == Token::Imaginary
            && self.lexer.previous == Token::Number
            && self.lexer.previous_span.end == self.lexer.start
            && matches!(self.lexer.written(), "j" | "im")
        {
            let (n, unit) = (shorten(&self.text[self.since(start)]), self.lexer.written());
            return Err(Error::input(format!(
                "`/{n}{unit}` could be /({n}{unit}), as in Python and Julia, or /{n}*{unit}; \
                 write the one that you mean"
            ))
            .at(start..self.lexer.end));
        }
        let place = self.since(start);
        let is_followed = matches!(self.lexer.token, Token::Name | Token::Open(_));
        let is_constant = matches!(
            self.lexer.token,
            Token::Pi | Token::Euler | Token::Function(_) | Token::Call
        );
        if is_constant
            || is_followed && (divisor.has_variable() || self.lexer.previous == Token::Name)
        {
            self.note(format!(
                "divided by {} alone, and multiplied by what follows it; put brackets around all \
                 of a denominator",
                quote(&self.text[place.clone()])
            ));
        }
        self.reciprocal(divisor, place)
    }

    pub(super) fn reciprocal(&mut self, divisor: Node, place: Range<usize>) -> Result<Node> {
        self.divides |= divisor.has_variable();
        divisor.pow(-1).map_err(|e| e.at(place))
    }

    /// Square brackets around bare numbers are a list or an index in most languages. Where they
    /// could only group a coefficient, as in `[2]x`, that is decided at the end.
    pub(super) fn refuse_list(&mut self) -> Result<()> {
        let Lexer { text, start, .. } = self.lexer;
        let rest = text[start + 1..]
            .trim_start_matches(|c: char| c.is_ascii_digit() || ".,+- ".contains(c));
        let inside = &text[start + 1..text.len() - rest.len()];
        let is_number = |word: &str| {
            let digits = word.strip_prefix(is_sign).unwrap_or(word);
            !digits.is_empty() && !digits.contains(is_sign)
        };
        let mut words = inside.split([' ', ',']).filter(|word| !word.is_empty());
        if !rest.starts_with(']') || !words.all(is_number) {
            return Ok(());
        }
        let place = start..start + inside.len() + 2;
        let is_index = self.lexer.previous == Token::Name && self.lexer.previous_span.end == start;
        if is_index || inside.trim().contains([',', ' ']) {
            return Err(advice::list_in_arithmetic().at(place));
        }
        self.bracketed_number.get_or_insert(place);
        Ok(())
    }
}
