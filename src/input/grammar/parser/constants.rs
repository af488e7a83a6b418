//! π and e, functions of constants, and measurements.

use std::ops::Range;

use super::arguments::Site;
use super::{CALL_DEPTH, Parser};
use crate::error::{Error, Result};
use crate::input::grammar::advice;
use crate::input::grammar::calls::Call;
use crate::input::grammar::lexer::Token;
use crate::input::text::quote;
use crate::input::value::{Node, Operation};
use crate::limits;
use crate::symbolic::Function;

impl<'a> Parser<'a> {
    fn constant_at(
        &mut self,
        operation: Operation,
        arguments: Vec<Node>,
        place: Range<usize>,
    ) -> Node {
        self.first_constant.get_or_insert(place.clone());
        Node::constant(operation, arguments, place)
    }

    /// π or e, which the lexer is at.
    pub(super) fn named_constant(&mut self) -> Node {
        let (written, place) = (self.lexer.written(), self.lexer.span());
        if self.lexer.token == Token::Pi {
            return self.constant_at(Operation::Pi, Vec::new(), place);
        } else if matches!(written, "e" | "E") {
            self.has_euler = true;
            self.note(format!("took `{written}` as Euler's number"));
        }
        self.constant_at(
            Operation::Function(Function::Exp),
            vec![Node::real(1)],
            place,
        )
    }

    /// The operation, unless an argument has the variable.
    pub(super) fn operation(
        &mut self,
        operation: Operation,
        arguments: Vec<Node>,
        place: Range<usize>,
    ) -> Result<Node> {
        match arguments.iter().any(Node::has_variable) {
            true => Err(advice::function_of_variable(&self.text[place.clone()]).at(place)),
            false => Ok(self.constant_at(operation, arguments, place)),
        }
    }

    /// `sqrt(2)`, `pow(2, 1/3)` or `nthroot(-8, 3)`.
    pub(super) fn function_call(&mut self, site: &Site<'a>) -> Result<Node> {
        let place = self.place(site.name).start..self.place(site.brackets).end;
        // What a method is called on stands before its name.
        let place = place.start.min(self.place(site.arguments[0]).start)..place.end;
        match (site.call, &site.arguments[..]) {
            (Call::Function(function), [argument]) => {
                let argument = self.formula(argument)?;
                self.operation(Operation::Function(function), vec![argument], place)
            }
            (Call::Function(Function::Log), [_, _]) => Err(site.fault(
                "has its base first in some programs, and last in others; write log(x)/log(b)",
            )),
            (Call::Power, [base, exponent]) => {
                let (base, exponent) = (self.formula(base)?, self.formula(exponent));
                let exponent = self.as_exponent(exponent)?;
                self.raised(base, exponent, place)
            }
            (Call::RealRoot, [base, index]) => {
                let arguments = vec![self.formula(base)?, self.formula(index)?.pow(-1)?];
                self.operation(Operation::RealPower, arguments, place)
            }
            (Call::Function(_), _) => Err(site.fault("takes one number, with a decimal point")),
            _ => Err(site.fault("takes two numbers")),
        }
    }

    /// A function whose argument has no round brackets of its own: `√2`, `\sqrt[3]{2}`, `sin^2 1`.
    pub(super) fn prefixed(&mut self, function: Function) -> Result<Node> {
        let name = self.lexer.span();
        let is_root = matches!(function, Function::Sqrt | Function::Cbrt);
        self.descend(CALL_DEPTH, name.clone())?;
        self.advance()?;
        let (mut index, mut power) = (None, 1);
        if &self.text[name.clone()] == "\\sqrt" && self.lexer.token == Token::Open(']') {
            index = Some(self.bracketed_index()?);
        } else if !is_root {
            power = self.power_of_function()?;
        }
        let is_negative = is_root && self.lexer.token == Token::Minus;
        if is_negative {
            self.advance()?;
        }
        let is_closed = matches!(self.lexer.token, Token::Open(_) | Token::Fraction);
        if matches!(
            self.lexer.token,
            Token::End | Token::Plus | Token::Minus | Token::Times
        ) {
            return Err(advice::unknown(&self.text[name.clone()]).at(name));
        }
        let mut argument = self.atom()?;
        if is_negative {
            argument.negate();
        }
        self.depth -= CALL_DEPTH;
        let place = self.since(name.start);
        if !is_closed {
            self.after_bare_argument(is_root, place.clone())?;
        }
        let value = match index {
            Some(index) => {
                self.operation(Operation::RealPower, vec![argument, index.pow(-1)?], place)
            }
            None => self.operation(Operation::Function(function), vec![argument], place),
        };
        value?.pow(power)
    }

    fn bracketed_index(&mut self) -> Result<Node> {
        let open = self.lexer.span();
        self.advance()?;
        let index = self.sum()?;
        if self.lexer.token != Token::Close(']') {
            return Err(advice::unclosed(']').at(open));
        }
        self.advance().map(|()| index)
    }

    /// The 2 of `sin²` or `sin^2`, and otherwise 1.
    fn power_of_function(&mut self) -> Result<i64> {
        let start = self.lexer.start;
        let power = match self.lexer.token {
            Token::Superscript => Some(self.lexer.superscript),
            Token::Caret => {
                self.advance()?;
                let is_braced = self.lexer.token == Token::Open('}');
                is_braced.then(|| self.advance()).transpose()?;
                let whole = self
                    .lexer
                    .numeral
                    .whole()
                    .filter(|_| self.lexer.token == Token::Number);
                is_braced.then(|| self.advance()).transpose()?;
                let is_closed = !is_braced || self.lexer.token == Token::Close('}');
                whole.and_then(|n| n.try_into().ok()).filter(|_| is_closed)
            }
            _ => return Ok(1),
        };
        match power.filter(|power| (1..=limits::EXPONENT).contains(power)) {
            Some(power) => self.advance().map(|()| power),
            None => Err(Error::input(
                "this could be a power of the function or its inverse; write sin(1)^-1 or asin(1)",
            )
            .at(start..self.lexer.end)),
        }
    }

    /// What follows may be meant as more of the argument. A root sign is by custom on one number.
    fn after_bare_argument(&mut self, is_root: bool, place: Range<usize>) -> Result<()> {
        let written = quote(&self.text[place.clone()]);
        match self.lexer.token {
            Token::Pi | Token::Euler | Token::Imaginary if is_root => {
                self.note(format!(
                    "read {written} as the root of one number; put brackets around more"
                ));
            }
            Token::End
            | Token::Plus
            | Token::Minus
            | Token::Equals
            | Token::Close(_)
            | Token::Punctuation => {}
            _ if is_root => {}
            _ => {
                let cause = format!("the argument in {written} may go on; put it in brackets");
                return Err(Error::input(cause).at(place));
            }
        }
        Ok(())
    }

    /// The lexer is at `+-`, after a constant. Before a lone number that may be meant as ±.
    pub(super) fn note_plus_minus(&mut self) {
        let number = self.text[self.lexer.start + 2..].trim_start_matches(' ');
        let after = number.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
        let is_alone = after.starts_with("e-")
            || (after.trim_start().chars().next()).is_none_or(|c| ")],;".contains(c));
        if self.lexer.previous == Token::Number && after.len() < number.len() && is_alone {
            self.note("read `+-` as a subtraction; an uncertainty is written ± or +/-");
        }
    }

    /// `centre`, which starts at `start`, give or take what follows the sign that the lexer is at.
    pub(super) fn measured(&mut self, centre: Node, start: usize) -> Result<Node> {
        let sign = self.lexer.span();
        if centre.has_variable() || self.exponent_depth == Some(self.depth) {
            return Err(advice::plus_minus().at(sign));
        }
        let before = self.text[..start].trim_end();
        let is_factor = before.ends_with(['/', '÷'])
            || before.ends_with(|c: char| c.is_ascii_digit() || c == ')') && before.len() == start;
        let centre_place = self.since(start);
        self.advance()?;
        let (centre, mut radius) = (centre.shared(), self.plain_power()?);
        if radius.has_variable() {
            return Err(advice::plus_minus().at(sign));
        } else if self.lexer.token == Token::Percent {
            self.advance()?;
            let size = self.constant_at(
                Operation::Function(Function::Abs),
                vec![centre.clone()],
                centre_place,
            );
            radius = radius.times(size)?.times(Node::real(100).pow(-1)?)?;
        }
        let place = self.since(start);
        if is_factor || self.lexer.token == Token::Imaginary {
            self.note(format!(
                "read {} as one measured number; put brackets around any other centre or uncertainty",
                quote(&self.text[place.clone()])
            ));
        }
        self.measurements += 1;
        Ok(self.constant_at(
            Operation::Measured(self.measurements),
            vec![centre, radius],
            place,
        ))
    }
}
