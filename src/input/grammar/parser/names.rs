//! What a name stands for: an argument, a binding, or the variable.

use std::mem;
use std::ops::Range;

use super::{CALL_DEPTH, Parser, Value, Want};
use crate::error::{Error, Result};
use crate::input::grammar::advice;
use crate::input::grammar::lexer::Token;
use crate::input::grammar::words::{Name, canonical, greek, identifier, is_identifier};
use crate::input::text::{first_group, quote, split, trim};
use crate::input::value::Node;

impl<'a> Parser<'a> {
    /// The value of the name that the lexer is at.
    pub(super) fn name(&mut self) -> Result<Node> {
        let (written, place) = (self.lexer.written(), self.lexer.span());
        let word = identifier(&self.lexer.text[place.start..]);
        if word.len() > written.len() && greek(word).is_some() {
            self.note(format!(
                "read {} as a product of shorter names",
                quote(word)
            ));
        }
        let name = match self.lexer.token {
            Token::Slot => "#".into(),
            _ => canonical(written),
        };
        let brackets = || first_group(&self.lexer.text[place.end..]);
        match self.bound(&name) {
            Some(Value::Function(parameters, body)) => match brackets() {
                Some(brackets) => self.around(brackets, |parser| {
                    let pieces = split(&brackets[1..brackets.len() - 1], |c| c == ',');
                    parser.descend(CALL_DEPTH, place)?;
                    let read = |piece| parser.formula(piece).map(Node::shared);
                    let arguments = pieces.map(read).collect::<Result<_>>()?;
                    parser.depth -= CALL_DEPTH;
                    parser.apply(written, parameters, arguments, body)
                }),
                // Alone, it is a formula in its own parameters.
                None => self.around(written, |parser| {
                    let own = |name: &Name<'a>| parser.named(name.clone(), written);
                    let arguments = parameters.iter().map(own).collect::<Result<_>>()?;
                    parser.apply(written, parameters, arguments, body)
                }),
            },
            Some(Value::Formula(node))
                if node.has_variable() && brackets().is_some_and(is_point) =>
            {
                let (name, place) = (quote(written), place);
                Err(Error::input(format!(
                    "this could be {name} at a point, or a product; define it as a function, as in \
                     p(x) = x^2 - 2, or write `*`"
                ))
                .at(place))
            }
            Some(value) => self.term(value, written),
            None => self.introduce(name, place),
        }
    }

    fn bound(&self, name: &Name) -> Option<Value<'a>> {
        let position = self.names.parameters.iter().position(|known| known == name);
        match position {
            Some(position) => Some(Value::Formula(self.arguments[position].clone())),
            None => self
                .bindings
                .get(self.names.bound.get(&**name)?.index)?
                .clone(),
        }
    }

    /// The value of a name that `written` implies.
    pub(super) fn named(&mut self, name: Name<'a>, written: &'a str) -> Result<Node> {
        match self.bound(&name) {
            Some(value) => self.term(value, written),
            None => self.introduce(name, self.place(written)),
        }
    }

    /// Takes `name` for the variable.
    fn introduce(&mut self, name: Name<'a>, place: Range<usize>) -> Result<Node> {
        match &self.names.variable {
            _ if self.constants_only => return Err(advice::name_in_number(&name).at(place)),
            Some(first) if *first != name => {
                return Err(advice::second_variable(first, &name).at(place));
            }
            Some(_) => {}
            None => {
                if name.chars().nth(1).is_some() && !self.names.is_known(&name) {
                    self.note(format!("took {} as the name of one variable", quote(&name)));
                }
                self.names.variable = Some(name);
            }
        }
        Ok(Node::monomial(1))
    }

    /// Takes the text's word for it that `written` is the variable.
    pub fn declare(&mut self, written: &'a str) -> Result<()> {
        let name = canonical(written);
        let error = match &self.names.variable {
            _ if self.names.bound.contains_key(&*name) => Error::input(format!(
                "{} has a value, so it cannot be the variable",
                quote(written)
            )),
            Some(first) if *first != name => advice::second_variable(first, &name),
            _ => {
                self.names.declared.insert(name.clone());
                self.names.variable = Some(name);
                return Ok(());
            }
        };
        Err(error.at(self.place(written)))
    }

    /// Reads `piece` as a term of arithmetic.
    pub(super) fn formula(&mut self, piece: &'a str) -> Result<Node> {
        let value = self.value(piece, Want::Equation)?;
        self.term(value, trim(piece))
    }

    /// Does `read`, which reads other pieces, and comes back to stand at `last`.
    pub(super) fn around(
        &mut self,
        last: &'a str,
        read: impl FnOnce(&mut Self) -> Result<Node>,
    ) -> Result<Node> {
        let text = self.lexer.text;
        let node = read(self)?;
        self.lexer.resume(text, Token::Close(')'), self.place(last));
        Ok(node)
    }

    fn apply(
        &mut self,
        name: &'a str,
        mut parameters: Vec<Name<'a>>,
        mut arguments: Vec<Node>,
        body: &'a str,
    ) -> Result<Node> {
        let place = self.place(name);
        if arguments.len() != parameters.len() {
            let (wanted, given) = (parameters.len(), arguments.len());
            let cause = format!(
                "{} takes {wanted} in its brackets, and has {given}",
                quote(name)
            );
            return Err(Error::input(cause).at(place));
        }
        self.allowance = self.allowance.checked_sub(body.len() + 16).ok_or_else(|| {
            Error::limit("functions are applied too often; bind their values to names")
                .at(place.clone())
        })?;
        self.descend(CALL_DEPTH, place)?;
        mem::swap(&mut self.names.parameters, &mut parameters);
        mem::swap(&mut self.arguments, &mut arguments);
        let node = self.formula(body);
        (self.names.parameters, self.arguments) = (parameters, arguments);
        self.depth -= CALL_DEPTH;
        node.map(Node::shared)
    }
}

/// Whether the brackets hold one name or number.
fn is_point(brackets: &str) -> bool {
    let inside = trim(&brackets[1..brackets.len() - 1]);
    is_identifier(inside) || inside.parse::<f64>().is_ok()
}
