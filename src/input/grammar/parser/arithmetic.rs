//! Sums, products, powers and brackets.
//!
//! These call each other once for each bracket. What need not be on the stack meanwhile is in
//! functions of its own, so that the deepest nesting fits a thread's stack even when not optimised.

use std::ops::Range;

use super::{Parser, faults};
use crate::error::{Error, Result};
use crate::input::grammar::advice;
use crate::input::grammar::lexer::Token;
use crate::input::value::{self, Node, Sum};
use crate::limits;

impl Parser<'_> {
    pub(super) fn sum(&mut self) -> Result<Node> {
        let first = self.product();
        match (first, self.lexer.token) {
            (Ok(first), Token::Plus | Token::Minus) => self.later_terms(first),
            (only, _) => only,
        }
    }

    fn later_terms(&mut self, mut term: Node) -> Result<Node> {
        let mut sum = Sum::default();
        while matches!(self.lexer.token, Token::Plus | Token::Minus) {
            // After a constant, a minus sign in the first column may start something new.
            if self.lexer.on_new_line
                && self.lexer.token == Token::Minus
                && self.depth == 0
                && self.text[..self.lexer.start].ends_with('\n')
                && !term.has_variable()
            {
                return Err(advice::two_polynomials().at(self.lexer.span()));
            }
            sum.push(term)?;
            term = self.plain_term().unwrap_or_else(|| self.product())?;
        }
        sum.push(term).map(|()| sum.finish())
    }

    fn product(&mut self) -> Result<Node> {
        let (start, held) = (self.lexer.start, self.held);
        let mut product = self.signed()?;
        loop {
            let factor = match self.lexer.token {
                Token::Times => self.after_times(),
                Token::Divide => self.after_divide(),
                Token::Name
                | Token::Slot
                | Token::Imaginary
                | Token::Open(_)
                | Token::Call
                | Token::Fraction
                    if !(self.lexer.on_new_line && self.depth == 0) =>
                {
                    self.refuse_equation_number()?;
                    self.power()
                }
                _ => break,
            };
            self.multiply(&mut product, factor, start)?;
        }
        self.held = held;
        Ok(product)
    }

    #[inline]
    fn multiply(&mut self, product: &mut Node, factor: Result<Node>, start: usize) -> Result<()> {
        let factor = factor?;
        if !matches!((&*product, &factor), (Node::Term(_), Node::Term(_))) {
            self.held += factor.bytes();
            if self.held > limits::BYTES {
                return Err(limits::past_bytes("the polynomial"));
            }
        }
        product
            .multiply(factor)
            .map_err(|e| e.at(self.since(start)))
    }

    #[inline]
    pub(super) fn signed(&mut self) -> Result<Node> {
        let mut negative = false;
        while matches!(self.lexer.token, Token::Plus | Token::Minus) {
            negative ^= self.lexer.token == Token::Minus;
            self.pace()?;
            self.advance()?;
        }
        let mut node = self.power();
        if let (true, Ok(node)) = (negative, &mut node) {
            node.negate();
        }
        node
    }

    fn power(&mut self) -> Result<Node> {
        let (first, span) = (self.lexer.token, self.lexer.span());
        let base = self.atom();
        let start = self.lexer.start;
        let exponent = match self.lexer.token {
            Token::Caret | Token::Superscript if base.is_ok() => self.exponent(),
            _ => return base,
        };
        if first == Token::Imaginary {
            self.imaginary_power.get_or_insert(span.clone());
        }
        let exponent = exponent.map_err(|e| e.at(self.since(start)))?;
        self.raised(base, exponent, span.start)
    }

    #[inline]
    fn raised(&mut self, base: Result<Node>, exponent: Option<i64>, start: usize) -> Result<Node> {
        let base = base?;
        let power = match exponent {
            Some(n) if n.abs() > limits::EXPONENT => Err(limits::past_exponent()),
            Some(n) => {
                // A power of the variable alone is how a filter is written, and no division.
                self.divides |= n < 0 && !matches!(base, Node::Term(_)) && base.has_variable();
                base.pow(n)
            }
            None if base.has_variable() => Err(Error::input(
                "a polynomial has no fractional power of the variable; write u for its root, solve \
                 for u, and keep only those u that the root can equal",
            )),
            None => Err(Error::input(
                "a fractional power is seldom a rational number; coefficients are exact, so give \
                 a decimal with as many digits as you need",
            )),
        };
        power.map_err(|e| e.at(self.since(start)))
    }

    /// A superscript, or what follows a caret, if it is a whole number.
    fn exponent(&mut self) -> Result<Option<i64>> {
        let superscript =
            (self.lexer.token == Token::Superscript).then_some(self.lexer.superscript);
        self.advance()?;
        if superscript.is_some() {
            return Ok(superscript);
        }
        if self.lexer.token == Token::Number
            && let Some(whole) = self.lexer.numeral.whole()
            && let [] | [b'+' | b'-' | b')', ..] | [b' ', b'+' | b'-', ..] =
                self.lexer.text.as_bytes()[self.lexer.end..]
        {
            self.advance()?;
            return Ok(Some(whole.try_into().unwrap_or(i64::MAX)));
        }
        if self.tower == limits::NESTING {
            return Err(limits::past_nesting().at(self.lexer.span()));
        }
        self.tower += 1;
        let exponent = self.signed();
        self.tower -= 1;
        self.whole(exponent)
    }

    fn whole(&self, exponent: Result<Node>) -> Result<Option<i64>> {
        let exponent = exponent?;
        if exponent.has_variable() {
            return Err(Error::input(
                "a polynomial has no variable in an exponent; each exponent is a whole number",
            ));
        }
        value::exponent(exponent, limits::past_exponent, self.control)
    }

    fn atom(&mut self) -> Result<Node> {
        self.pace()?;
        let node = match self.lexer.token {
            Token::Number => self.lexer.numeral.value(self.text),
            Token::Name
                if self.names.are_unknown()
                    && !self.constants_only
                    && self.names.variable.as_deref() == Some(self.lexer.written()) =>
            {
                Ok(Node::monomial(1))
            }
            Token::Name | Token::Slot => self.name(),
            Token::Imaginary => Ok(Node::imaginary_unit()),
            Token::Open(close) => self.bracketed(close),
            Token::Call => self.call_in_sum(),
            Token::Fraction => return self.fraction(),
            _ => return Err(faults::missing_operand(&self.lexer)),
        };
        if node.is_ok() {
            self.advance()?;
        }
        node
    }

    /// Reads from an opening bracket up to the one that closes it.
    fn bracketed(&mut self, close: char) -> Result<Node> {
        let open = self.lexer.span();
        if close == ']' {
            self.refuse_list()?;
        }
        self.descend(1, open.clone())?;
        self.advance()?;
        let node = self.sum();
        self.closed(node, open, close)
    }

    #[inline]
    fn closed(&mut self, node: Result<Node>, open: Range<usize>, close: char) -> Result<Node> {
        /// Nothing recurses into a shared node, so this bounds the depth of later work on the tree.
        const LEVELS: usize = 16;
        let node = node?;
        self.depth -= 1;
        match self.lexer.token {
            Token::Close(found) if found == close && self.depth % LEVELS == LEVELS - 1 => {
                Ok(node.shared())
            }
            Token::Close(found) if found == close => Ok(node),
            Token::Close(_) => Err(advice::wrong_bracket(close).at(self.lexer.span())),
            Token::End => Err(advice::unclosed(close).at(open)),
            _ => Err(faults::unexpected(&self.lexer)),
        }
    }

    fn fraction(&mut self) -> Result<Node> {
        self.advance()?;
        let dividend = self.braced()?;
        let start = self.lexer.start;
        let divisor = self.braced()?;
        dividend.times(self.reciprocal(divisor, self.since(start))?)
    }

    fn braced(&mut self) -> Result<Node> {
        if self.lexer.token != Token::Open('}') {
            let error = Error::input("each part of a fraction goes in braces, as in \\frac{1}{2}");
            return Err(error.at(self.lexer.span()));
        }
        self.atom()
    }
}
