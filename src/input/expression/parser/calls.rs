//! Constructors such as `Fraction(1, 3)`, and LaTeX's `\frac`.

use super::{Parser, difference};
use crate::error::{Error, Result};
use crate::input::expression::lexer::{Call, Token};
use crate::input::value::Node;

impl Parser<'_> {
    pub(super) fn call(&mut self, call: Call) -> Result<Node> {
        let style = self.lexer.style;
        self.lexer.style.decimal_comma = false;
        self.lexer.advance()?;
        let node = self.bracketed(')', |parser| {
            let first = parser.argument()?;
            if call == Call::Number || parser.lexer.written() != "," {
                return Ok(first);
            }
            parser.lexer.advance()?;
            let start = parser.lexer.start;
            let second = parser.argument()?;
            match call {
                Call::Fraction => parser.quotient(first, second, start),
                Call::Complex => first.plus_i_times(second),
                _ => difference(first, second),
            }
        });
        self.lexer.style = style;
        node
    }

    fn argument(&mut self) -> Result<Node> {
        self.skip_quote()?;
        let node = self.sum()?;
        self.skip_quote().map(|()| node)
    }

    fn skip_quote(&mut self) -> Result<()> {
        match self.lexer.token {
            Token::Quote => self.lexer.advance(),
            _ => Ok(()),
        }
    }

    pub(super) fn fraction(&mut self) -> Result<Node> {
        self.lexer.advance()?;
        let dividend = self.braced()?;
        let start = self.lexer.start;
        let divisor = self.braced()?;
        self.quotient(dividend, divisor, start)
    }

    fn quotient(&self, mut dividend: Node, divisor: Node, start: usize) -> Result<Node> {
        dividend.multiply(self.reciprocal(divisor, start)?)?;
        Ok(dividend)
    }

    fn braced(&mut self) -> Result<Node> {
        if self.lexer.token != Token::Open('}') {
            let error = Error::input("each part of a fraction goes in braces, as in \\frac{1}{2}");
            return Err(error.at(self.lexer.span()));
        }
        self.atom()
    }
}
