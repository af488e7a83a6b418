//! From the data of a text, once its titles are gone, to what is to be solved.

use super::grammar::{Parser, Value, Want, bare, is_identifier, label, no_polynomial};
use super::list::List;
use super::settings::{Form, Settings};
use super::table::json::{self, Content};
use super::table::{Header, Selection};
use super::text::{is_blank, quote, span, trim};
use super::value::Node;
use crate::algebra::Basis;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::number::int;

/// What is to be solved, still unexpanded.
pub enum Unexpanded {
    Formula(Node),
    /// The order, and Σ aₖxᵏ over the entries.
    Matrix(usize, Node),
}

/// Every piece that a task handles is a slice of `text`.
pub struct Task<'a> {
    settings: &'a Settings,
    text: &'a str,
    given: &'a str,
    /// The line above the data.
    pub title: Option<&'a str>,
    pub parser: Parser<'a>,
    /// The settings that the text itself can change.
    matrix: bool,
    basis: Option<Basis>,
    domain: Option<[Node; 2]>,
    /// The degree that the text says it has.
    degree: Option<usize>,
}

impl<'a> Task<'a> {
    /// The first `length` bytes of `text` are the user's text.
    pub fn new(settings: &'a Settings, text: &'a str, length: usize, control: &'a Control) -> Self {
        let mut parser = Parser::new(text, control);
        (parser.constants_only, parser.ascending) =
            (settings.form == Form::List, settings.ascending);
        Self {
            settings,
            text,
            given: &text[length..],
            title: None,
            parser,
            matrix: settings.matrix,
            basis: settings.basis,
            domain: None,
            degree: None,
        }
    }

    /// `is_alone` says that no other text shares the header, and its note.
    pub fn unexpanded(
        &mut self,
        data: &'a str,
        header: Option<&Header>,
        is_alone: bool,
    ) -> Result<Unexpanded> {
        if let Some([from, to]) = &self.settings.domain {
            self.domain =
                Some([int::ratio_from_big(from)?, int::ratio_from_big(to)?].map(Node::real));
        }
        let rises = self.parser.ascending || self.basis.is_some();
        if is_blank(data) {
            return Err(no_polynomial());
        }
        let named = label(trim(bare(data))).map_or(bare(data), |(_, value)| value);
        let selection =
            header.map(|header| header.select(self.text, data, rises, &mut self.parser.notes));
        let unexpanded = match selection.transpose()?.flatten() {
            _ if json::is_json(named) => self.json(named)?,
            Some(selection) => {
                self.parser
                    .notes
                    .extend(header.filter(|_| is_alone).and_then(Header::note));
                self.selected(selection, data)?
            }
            None => self.program(data)?,
        };
        self.parser.settle().map(|()| unexpanded)
    }

    fn selected(&mut self, selection: Selection<'a>, data: &'a str) -> Result<Unexpanded> {
        match selection {
            Selection::Cell(cell) => self.program(cell),
            Selection::List(list) => {
                self.parser.bind(&[data], self.given)?;
                self.list(&list)
            }
        }
    }

    fn json(&mut self, data: &'a str) -> Result<Unexpanded> {
        let (content, keys) = json::read(
            self.text,
            data,
            self.parser.ascending || self.basis.is_some(),
        )?;
        if !keys.ignored.is_empty() {
            let names: Vec<_> = keys.ignored.iter().take(8).map(|key| quote(key)).collect();
            self.parser
                .note(format!("took nothing from the keys {}", names.join(", ")));
        }
        if keys.basis.is_some() && self.basis.is_some_and(|basis| Some(basis) != keys.basis) {
            return Err(Error::input(
                "the JSON names another basis; leave out --basis",
            ));
        }
        self.parser.ascending = keys.ascending.unwrap_or(self.parser.ascending);
        (self.basis, self.matrix) = (keys.basis.or(self.basis), keys.is_matrix || self.matrix);
        if self.basis.is_some() && keys.ascending == Some(false) {
            return Err(Error::input(
                "a series starts with c₀; give its coefficients in rising order",
            ));
        }
        match keys.domain {
            Some(ends) if self.basis.is_some() => self.domain = Some(self.parser.ends(ends)?),
            Some(_) => self
                .parser
                .note("the key `domain` maps the variable only beside a `basis`"),
            None => {}
        }
        if let Some(name) = keys.variable.filter(|name| is_identifier(name)) {
            self.parser.declare(name)?;
        }
        self.degree = keys.degree;
        match content {
            Content::One(selection) => self.selected(selection, data),
            Content::Quotient(parts) => {
                let [above, below] = parts.map(|part| self.program(part));
                let (Unexpanded::Formula(above), Unexpanded::Formula(below)) = (above?, below?)
                else {
                    return Err(Error::input(
                        "a quotient is of polynomials, not of matrices",
                    ));
                };
                self.parser.divides = true;
                above.times(below.pow(-1)?).map(Unexpanded::Formula)
            }
        }
    }

    fn program(&mut self, data: &'a str) -> Result<Unexpanded> {
        let want = match self.settings.form {
            Form::Expression => Want::Equation,
            Form::Any if !self.matrix && self.basis.is_none() => Want::Any,
            _ => Want::List,
        };
        let fault = match self.parser.program(data, self.given, want)? {
            Value::List(..) if want == Want::Equation => {
                "a list does not say in what order its powers come; write an expression"
            }
            Value::List(piece, _) if self.matrix => return self.matrix(piece),
            Value::List(piece, found) => {
                let list = self.parser.entries(piece, found)?;
                return self.list(&list);
            }
            _ if self.basis.is_some() => {
                "--basis takes a plain list of coefficients, and this says what its own are; leave one of them out"
            }
            Value::Matrix(piece) => return self.matrix(piece),
            Value::Formula(node) | Value::Roots(node) if !self.matrix => {
                return Ok(Unexpanded::Formula(node));
            }
            _ => "this is not a matrix; give its rows, as in [1 2; 3 4], or leave out --matrix",
        };
        Err(Error::input(fault).at(span(self.text, trim(data))))
    }

    fn matrix(&mut self, piece: &'a str) -> Result<Unexpanded> {
        let (order, entries) = self.parser.matrix(piece, self.title)?;
        Ok(Unexpanded::Matrix(order, entries))
    }

    fn list(&mut self, list: &List<'a>) -> Result<Unexpanded> {
        let count = list.entries.len();
        if let Some(degree) = self
            .degree
            .filter(|&degree| list.powers.is_empty() && count.checked_sub(1) != Some(degree))
        {
            self.parser.note(format!(
                "the degree is given as {degree}, but there are {count} coefficients; took those"
            ));
        }
        let Some(basis) = self.basis else {
            return self
                .parser
                .coefficients(list, self.parser.ascending)
                .map(Unexpanded::Formula);
        };
        let argument = match self.domain.take() {
            Some(domain) => self
                .parser
                .mapping(domain, basis.window().map(Node::real))?,
            None => Node::monomial(1),
        };
        self.parser
            .series(list, basis, argument)
            .map(Unexpanded::Formula)
    }
}
