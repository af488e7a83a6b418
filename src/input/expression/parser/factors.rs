//! The later factors of a product, and the ways of writing them that have two readings.

use super::{Parser, is_ending};
use crate::error::{Error, Result};
use crate::input::expression::advice;
use crate::input::expression::lexer::{Lexer, Token};
use crate::input::text::shorten;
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
        self.lexer.advance()?;
        let after = self.lexer.span();
        let doubtful = raised_dot
            && self.lexer.token == Token::Number
            && after.start == self.lexer.previous_span.end;
        let factor = self.signed()?;
        if doubtful && self.lexer.previous_span == after {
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
        Ok(factor)
    }

    /// The reciprocal of the divisor.
    pub(super) fn after_divide(&mut self) -> Result<Node> {
        self.lexer.advance()?;
        let start = self.lexer.start;
        let divisor = self.signed()?;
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
        self.reciprocal(divisor, start)
    }

    pub(super) fn reciprocal(&self, divisor: Node, start: usize) -> Result<Node> {
        if divisor.has_variable() {
            return Err(Error::input(
                "dividing by the variable makes a negative power, which a polynomial does not \
                 have; multiply through by the denominator",
            )
            .at(self.since(start)));
        }
        divisor.pow(-1).map_err(|e| e.at(self.since(start)))
    }
}
