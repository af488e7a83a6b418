//! Sums, products, powers and brackets.
//!
//! These call each other once for each bracket. What need not be on the stack meanwhile is in
//! functions of its own, so that the deepest nesting fits a thread's stack even when not optimised.

use std::ops::Range;

use super::{Parser, faults};
use crate::error::{Error, Result};
use crate::input::grammar::advice;
use crate::input::grammar::lexer::{PLUS_MINUS, Token};
use crate::input::value::{self, Node, Operation, Sum};
use crate::limits;

pub(super) enum Exponent {
    Whole(i64),
    Other(Box<Node>),
}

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
            if self.text[self.lexer.start..].starts_with("+-") && !term.has_variable() {
                self.note_plus_minus();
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
                | Token::Pi
                | Token::Euler
                | Token::Function(_)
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

    #[inline]
    fn power(&mut self) -> Result<Node> {
        let start = self.lexer.start;
        match (self.plain_power(), self.lexer.token) {
            (Ok(centre), Token::PlusMinus) => self.measured(centre, start),
            (Ok(size), Token::Imaginary) if self.is_imaginary_centre() => {
                self.advance()?;
                self.measured(size.times(Node::imaginary_unit())?, start)
            }
            (power, _) => power,
        }
    }

    /// Whether the lexer is at the `i` of `2i±0.1`, which is part of the number.
    fn is_imaginary_centre(&self) -> bool {
        let after = self.lexer.text[self.lexer.end..].trim_start_matches(' ');
        self.lexer.previous == Token::Number
            && self.lexer.previous_span.end == self.lexer.start
            && PLUS_MINUS.iter().any(|sign| after.starts_with(sign))
    }

    pub(super) fn plain_power(&mut self) -> Result<Node> {
        let (first, span) = (self.lexer.token, self.lexer.span());
        let base = self.atom();
        match self.lexer.token {
            Token::Caret | Token::Superscript | Token::Scale if base.is_ok() => {}
            _ => return base,
        }
        let (start, is_scale) = (self.lexer.start, self.lexer.token == Token::Scale);
        let exponent = self.exponent();
        if first == Token::Imaginary {
            self.imaginary_power.get_or_insert(span.clone());
        }
        let exponent = exponent.map_err(|e| e.at(self.since(start)))?;
        let place = self.since(span.start);
        match self.lexer.token {
            _ if is_scale => base?.times(self.raised(Node::real(10), exponent, place)?),
            Token::PlusMinus => Err(advice::plus_minus().at(self.lexer.span())),
            _ => self.raised(base?, exponent, place),
        }
    }

    #[inline]
    pub(super) fn raised(
        &mut self,
        base: Node,
        exponent: Exponent,
        place: Range<usize>,
    ) -> Result<Node> {
        let power = match exponent {
            Exponent::Whole(n) if n.abs() > limits::EXPONENT => Err(limits::past_exponent()),
            Exponent::Whole(n) => {
                // A power of the variable alone is how a filter is written, and no division.
                self.divides |= n < 0 && !matches!(base, Node::Term(_)) && base.has_variable();
                base.pow(n)
            }
            Exponent::Other(_) if base.has_variable() => Err(Error::input(
                "a polynomial has no fractional power of the variable; write u for its root, solve \
                 for u, and keep only those u that the root can equal",
            )),
            Exponent::Other(exponent) => {
                self.operation(Operation::Power, vec![base, *exponent], place.clone())
            }
        };
        power.map_err(|e| e.at(place))
    }

    /// A superscript, or what follows a caret.
    fn exponent(&mut self) -> Result<Exponent> {
        let superscript = (self.lexer.token != Token::Caret).then_some(self.lexer.superscript);
        self.advance()?;
        if let Some(superscript) = superscript {
            return Ok(Exponent::Whole(superscript));
        }
        if self.lexer.token == Token::Number
            && let Some(whole) = self.lexer.numeral.whole()
            && let [] | [b'+' | b'-' | b')', ..] | [b' ', b'+' | b'-', ..] =
                self.lexer.text.as_bytes()[self.lexer.end..]
        {
            self.advance()?;
            return Ok(Exponent::Whole(whole.try_into().unwrap_or(i64::MAX)));
        }
        if self.tower == limits::NESTING {
            return Err(limits::past_nesting().at(self.lexer.span()));
        }
        self.tower += 1;
        let outer = self.exponent_depth.replace(self.depth);
        let exponent = self.signed();
        (self.tower, self.exponent_depth) = (self.tower - 1, outer);
        self.as_exponent(exponent)
    }

    pub(super) fn as_exponent(&self, exponent: Result<Node>) -> Result<Exponent> {
        let exponent = exponent?.shared();
        if exponent.has_variable() {
            return Err(Error::input(
                "a polynomial has no variable in an exponent; each exponent is a constant",
            ));
        }
        let whole = value::exponent(exponent.clone(), limits::past_exponent, self.control)?;
        Ok(whole.map_or_else(|| Exponent::Other(Box::new(exponent)), Exponent::Whole))
    }

    pub(super) fn atom(&mut self) -> Result<Node> {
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
            Token::Pi | Token::Euler => Ok(self.named_constant()),
            Token::Function(function) => return self.prefixed(function),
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
