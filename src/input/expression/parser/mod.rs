//! The grammar of expressions.
//!
//! ```text
//! equation = sum ["=" sum]
//! sum      = product {("+" | "-") product}
//! product  = signed {("*" | "/") signed | power}      from left to right, so 1/2x is x/2
//! signed   = {"+" | "-"} power
//! power    = atom ["^" signed | superscript]
//! atom     = number | letter | "(" sum ")" | name "(" sum ["," sum] ")" | "\frac" atom atom
//! ```

mod calls;
mod factors;

use std::ops::Range;

use super::advice;
use super::lexer::{Lexer, Token};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::input::numeral::Style;
use crate::input::text::is_space;
use crate::input::value::{self, Node, Sum};
use crate::limits;

/// Reads pieces of one text, which share their variable and their way of writing numbers.
pub struct Parser<'a> {
    text: &'a str,
    lexer: Lexer<'a>,
    control: &'a Control,
    variable: Option<char>,
    constants_only: bool,
    /// The first `i^n`, whose `i` may be meant as the variable.
    imaginary_power: Option<Range<usize>>,
    /// How many brackets are open.
    depth: usize,
    /// How many exponents are being read, each inside the last.
    tower: usize,
    /// Bytes of text read when the control was last checked.
    checked: usize,
    /// Bytes of memory in the unexpanded factors of products that are being read.
    held: u64,
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str, style: Style, control: &'a Control) -> Self {
        Self {
            text,
            lexer: Lexer::new(text, style),
            control,
            variable: None,
            constants_only: false,
            imaginary_power: None,
            depth: 0,
            tower: 0,
            checked: 0,
            held: 0,
        }
    }

    /// Reads `span` as an expression or an equation.
    pub fn equation(&mut self, span: Range<usize>) -> Result<Node> {
        self.start(span, false)?;
        let mut node = self.sum()?;
        if self.lexer.token == Token::Equals {
            self.lexer.advance()?;
            node = difference(node, self.sum()?)?;
        }
        if !is_ending(&self.lexer.text[self.lexer.start..]) {
            return Err(advice::unexpected(&self.lexer));
        }
        if let (None, Some(span)) = (self.variable, &self.imaginary_power) {
            let letter = &self.text[span.clone()];
            return Err(Error::input(format!(
                "`{letter}` could be the imaginary unit, which makes this a constant, or the \
                 variable; call the variable x"
            ))
            .at(span.clone()));
        }
        self.settle().map(|()| node)
    }

    /// Reads `span` as an expression without a variable. Call [`settle`](Self::settle) after the
    /// last one.
    pub fn constant(&mut self, span: Range<usize>) -> Result<Node> {
        self.start(span, true)?;
        let node = self.sum()?;
        match self.lexer.token {
            Token::End => Ok(node),
            _ => Err(advice::unexpected(&self.lexer)),
        }
    }

    /// Fails if a number that was read has two readings.
    pub fn settle(&self) -> Result<()> {
        self.lexer.marks.settle(self.text, self.variable)
    }

    /// Whether the reading stopped where a list would go on to its next entry.
    pub fn stopped_at_separator(&self) -> bool {
        let Lexer {
            token, previous, ..
        } = self.lexer;
        matches!(token, Token::Punctuation | Token::Quote)
            || token == Token::Number && (previous == Token::Number || self.lexer.on_new_line)
            || previous == Token::Number && self.lexer.on_new_line
    }

    fn start(&mut self, span: Range<usize>, constants_only: bool) -> Result<()> {
        self.constants_only = constants_only;
        self.lexer.text = &self.text[..span.end];
        (self.lexer.token, self.lexer.start, self.lexer.end) = (Token::End, span.start, span.start);
        self.lexer.advance()
    }

    fn sum(&mut self) -> Result<Node> {
        let mut term = self.product()?;
        if !matches!(self.lexer.token, Token::Plus | Token::Minus) {
            return Ok(term);
        }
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
            term = self.product()?;
        }
        sum.push(term)?;
        Ok(sum.finish())
    }

    fn product(&mut self) -> Result<Node> {
        let (start, held) = (self.lexer.start, self.held);
        let mut product = self.signed()?;
        loop {
            let factor = match self.lexer.token {
                Token::Times => self.after_times()?,
                Token::Divide => self.after_divide()?,
                Token::Variable(_)
                | Token::Imaginary
                | Token::Open(_)
                | Token::Call(_)
                | Token::Fraction
                    if !(self.lexer.on_new_line && self.depth == 0) =>
                {
                    self.refuse_equation_number()?;
                    self.power()?
                }
                _ => break,
            };
            if !matches!((&product, &factor), (Node::Term(_), Node::Term(_))) {
                self.held += factor.bytes();
                if self.held > limits::BYTES {
                    return Err(limits::past_bytes("the polynomial"));
                }
            }
            product
                .multiply(factor)
                .map_err(|e| e.at(self.since(start)))?;
        }
        self.held = held;
        Ok(product)
    }

    #[inline]
    fn signed(&mut self) -> Result<Node> {
        let mut negative = false;
        while matches!(self.lexer.token, Token::Plus | Token::Minus) {
            negative ^= self.lexer.token == Token::Minus;
            self.pace()?;
            self.lexer.advance()?;
        }
        let mut node = self.power()?;
        if negative {
            node.negate();
        }
        Ok(node)
    }

    fn power(&mut self) -> Result<Node> {
        let (first, span) = (self.lexer.token, self.lexer.span());
        let base = self.atom()?;
        let start = self.lexer.start;
        let exponent = match self.lexer.token {
            Token::Caret => self.exponent(),
            Token::Superscript => {
                let exponent = self.lexer.superscript;
                self.lexer.advance().map(|()| Some(exponent))
            }
            _ => return Ok(base),
        };
        if first == Token::Imaginary {
            self.imaginary_power.get_or_insert(span.clone());
        }
        let power = match exponent.map_err(|e| e.at(self.since(start)))? {
            Some(n) if n.abs() > limits::EXPONENT => Err(limits::past_exponent()),
            Some(..0) if base.has_variable() => Err(Error::input(
                "a polynomial has no negative power of the variable; multiply through by the \
                 opposite power",
            )),
            Some(n) => base.pow(n),
            None if base.has_variable() => Err(Error::input(
                "a polynomial has no fractional power of the variable; substitute a new variable \
                 for its root",
            )),
            None => Err(Error::input(
                "a fractional power is seldom a rational number; coefficients are exact, so give \
                 a decimal with as many digits as you need",
            )),
        };
        power.map_err(|e| e.at(self.since(span.start)))
    }

    /// What follows a caret, if it is a whole number.
    fn exponent(&mut self) -> Result<Option<i64>> {
        self.lexer.advance()?;
        if self.lexer.token == Token::Number
            && let Some(whole) = self.lexer.numeral.whole()
            && let [] | [b'+' | b'-' | b')', ..] | [b' ', b'+' | b'-', ..] =
                self.lexer.text.as_bytes()[self.lexer.end..]
        {
            self.lexer.advance()?;
            return Ok(Some(whole.try_into().unwrap_or(i64::MAX)));
        }
        if self.tower == limits::NESTING {
            return Err(limits::past_nesting().at(self.lexer.span()));
        }
        self.tower += 1;
        let exponent = self.signed()?;
        self.tower -= 1;
        if exponent.has_variable() {
            return Err(Error::input(
                "a polynomial has no variable in an exponent; each exponent is a whole number",
            ));
        }
        value::exponent(exponent, self.control)
    }

    fn atom(&mut self) -> Result<Node> {
        self.pace()?;
        let node = match self.lexer.token {
            Token::Number => self.lexer.numeral.value(self.text)?,
            Token::Variable(letter) => {
                if self.variable != Some(letter) {
                    self.introduce(letter)?;
                }
                Node::monomial(1)
            }
            Token::Imaginary => Node::imaginary_unit(),
            Token::Open(close) => self.bracketed(close, Self::sum)?,
            Token::Call(call) => self.call(call)?,
            Token::Fraction => return self.fraction(),
            _ => return Err(advice::missing_operand(&self.lexer)),
        };
        self.lexer.advance()?;
        Ok(node)
    }

    fn introduce(&mut self, letter: char) -> Result<()> {
        let error = match self.variable {
            _ if self.constants_only => advice::letter_in_number(letter),
            Some(first) => advice::second_variable(first, letter),
            None => {
                self.variable = Some(letter);
                return Ok(());
            }
        };
        Err(error.at(self.lexer.span()))
    }

    /// Reads from an opening bracket up to the one that closes it.
    fn bracketed(
        &mut self,
        close: char,
        read: impl FnOnce(&mut Self) -> Result<Node>,
    ) -> Result<Node> {
        let open = self.lexer.span();
        if self.depth == limits::NESTING {
            return Err(limits::past_nesting().at(open));
        }
        self.depth += 1;
        self.lexer.advance()?;
        let node = read(self)?;
        self.depth -= 1;
        match self.lexer.token {
            Token::Close(found) if found == close => Ok(node),
            Token::Close(_) => Err(advice::wrong_bracket(close).at(self.lexer.span())),
            Token::End => Err(advice::unclosed(close).at(open)),
            _ => Err(advice::unexpected(&self.lexer)),
        }
    }

    /// Checks for a stop once in every few thousand bytes.
    #[inline]
    fn pace(&mut self) -> Result<()> {
        if self.lexer.start.abs_diff(self.checked) > 4096 {
            self.checked = self.lexer.start;
            self.control.check()?;
            self.control
                .report("reading", self.checked, self.text.len());
        }
        Ok(())
    }

    /// From `start` to the end of the last token that was taken.
    fn since(&self, start: usize) -> Range<usize> {
        start..self.lexer.previous_span.end.max(start)
    }
}

/// Whether `rest` only ends a sentence or a statement.
fn is_ending(rest: &str) -> bool {
    rest.chars()
        .all(|c| is_space(c) || matches!(c, ',' | ';' | '.'))
}

fn difference(left: Node, mut right: Node) -> Result<Node> {
    right.negate();
    left.plus(right)
}
