//! The steps from a text to its reading.

use std::borrow::Cow;
use std::mem;

use super::comments::without_comments;
use super::grammar::{Parser, identifiers, is_plain_formula};
use super::layout::title::{self, Vocabulary};
use super::list::{List, plain};
use super::reading::{Outcome, Reading};
use super::settings::{Form, Settings};
use super::table::{self, Header};
use super::task::{Task, Unexpanded};
use super::text::{is_blank, normalized, quote, span, trim};
use super::{layout, long_list, pol, value};
use crate::control::Control;
use crate::error::{Error, ErrorKind, Result};
use crate::general::{Polynomial, needs_rational};

impl Settings {
    /// Reads a whole text if it is a long list of plain numbers. A stop acts promptly.
    pub fn read_long(&self, text: &str, control: &Control) -> Result<Option<Reading<Polynomial>>> {
        if !self.are_plain() || self.form == Form::Expression || self.uncertainty.is_some() {
            return Ok(None);
        }
        let Some(polynomial) = long_list::read(text, self.ascending, control)? else {
            return Ok(None);
        };
        self.check()?;
        Ok(Some(Reading::new(Outcome {
            value: value::Quotient::whole(polynomial).into(),
            variable: None,
            divides: false,
            poles: false,
            notes: Vec::new(),
        })))
    }

    /// Reads a whole text.
    pub fn read_text(&self, text: &str, control: &Control) -> Result<Reading<Polynomial>> {
        if let Some(reading) = self.read_plain(text, None, control) {
            return reading;
        }
        self.check()?;
        let text = normalized(text);
        if self.matrix && text.starts_with("%%MatrixMarket") {
            return Err(Error::input(
                "Matrix Market files are not read; save the rows of the matrix as CSV",
            ));
        }
        let clean = without_comments(&text);
        let mut notes = Vec::new();
        if self.form == Form::Any && pol::is_pol(&clean) {
            if self.need_list() {
                return Err(Error::input(
                    "a .pol file says what its numbers are; leave out --basis and --matrix",
                ));
            }
            let node =
                pol::read(&clean, &mut notes, control).map_err(|error| error.locate(&text, 1))?;
            let mut parser = Parser::new("", control);
            parser.notes = notes;
            return self.finish(Unexpanded::Formula(node), &mut parser, control);
        }
        let given = self.given.join(";\n");
        let vocabulary = Vocabulary::new(&clean, &given);
        let flat = layout::flattened(&clean, &vocabulary, &mut notes)?;
        let shown = if let Cow::Borrowed(_) = flat {
            &text
        } else {
            &flat
        };
        let whole = with_given(&flat, &given);
        let (mut data, mut title) = (&whole[..flat.len()], None);
        if self.form != Form::Expression {
            (data, title) = title::skip(data, &vocabulary, &mut notes);
            let may_have_own = !self.matrix && !title.is_some_and(title::names_columns);
            if let Some((own, rows)) = table::own_header(data).filter(|_| may_have_own) {
                notes.extend(
                    own.contains('0').then(|| {
                        format!("took {} as the numbers of the columns", quote(trim(own)))
                    }),
                );
                (data, title) = (rows, Some(own));
            }
        }
        let first = data.split('\n').find(|row| !is_blank(row));
        let header = title
            .zip(first)
            .filter(|_| !self.matrix)
            .and_then(|(title, row)| Header::new(title, row));
        let reading = self.attempt(&whole, flat.len(), control, |task| {
            (task.parser.notes, task.title) = (notes.clone(), title);
            task.unexpanded(data, header.as_ref(), true)
        });
        reading.map_err(|error| error.locate(shown, 1))
    }

    /// Reads one line of a batch.
    pub fn read_line(
        &self,
        text: &str,
        header: Option<&Header>,
        control: &Control,
    ) -> Result<Reading<Polynomial>> {
        if let Some(reading) = self.read_plain(text, header, control) {
            return reading;
        }
        self.check()?;
        let whole = with_given(text, &self.given.join(";\n"));
        let data = &whole[..text.len()];
        if header.is_some_and(Header::has_terms) {
            let cause =
                "the header says that each row is one term of one polynomial; leave out --batch";
            return Err(Error::input(cause).at(span(data, trim(data))));
        }
        self.attempt(&whole, text.len(), control, |task| {
            task.parser.notes_unused = false;
            task.unexpanded(data, header.filter(|_| !self.matrix), false)
        })
    }

    /// Reads `whole`, of which the first `length` bytes are the user's text. `e` is a name like any
    /// other if the text can be read so. If not, it is Euler's number, if another name is the variable.
    fn attempt<'a>(
        &'a self,
        whole: &'a str,
        length: usize,
        control: &'a Control,
        read: impl Fn(&mut Task<'a>) -> Result<Unexpanded>,
    ) -> Result<Reading<Polynomial>> {
        let mut task = Task::new(self, whole, length, control);
        let mut unexpanded = read(&mut task);
        let has_e = || identifiers(whole).any(|word| word.contains(['e', 'E']));
        if unexpanded
            .as_ref()
            .is_err_and(|error| error.kind() == ErrorKind::Input)
            && has_e()
        {
            let mut second = Task::new(self, whole, length, control);
            second.parser.allow_euler();
            let again = read(&mut second);
            let is_stopped =
                |error: &Error| !matches!(error.kind(), ErrorKind::Input | ErrorKind::Limit);
            if second.parser.has_euler_beside_variable() || again.as_ref().is_err_and(is_stopped) {
                (task, unexpanded) = (second, again);
            }
        }
        let reading =
            unexpanded.and_then(|unexpanded| self.finish(unexpanded, &mut task.parser, control));
        reading.map_err(|error| error.beside(whole, length))
    }

    /// The commonest texts, one line of decimals or of arithmetic in one letter, have nothing around
    /// them to look for. `None` for any other, and for a faulty one, whose form may be another.
    #[inline]
    fn read_plain(
        &self,
        text: &str,
        header: Option<&Header>,
        control: &Control,
    ) -> Option<Result<Reading<Polynomial>>> {
        self.are_plain().then_some(())?;
        let mut parser = Parser::new(text, control);
        let is_allowed = |count| {
            self.form != Form::Expression
                && header.is_none_or(|header| header.allows(count, self.ascending))
        };
        let node = match plain::entries(text) {
            Some(entries) if is_allowed(entries.len()) => {
                parser.coefficients(&List::new(entries), self.ascending)
            }
            None if self.form != Form::List && header.is_none() && is_plain_formula(text) => {
                let node = parser.equation(text);
                parser.variable()?;
                node
            }
            _ => return None,
        };
        match node.and_then(|node| parser.settle().map(|()| node)) {
            Ok(node) if node.is_irrational() => None,
            Ok(node) => Some(self.finish(Unexpanded::Formula(node), &mut parser, control)),
            Err(error) if matches!(error.kind(), ErrorKind::Input | ErrorKind::Limit) => None,
            Err(stop) => Some(Err(stop)),
        }
    }

    #[inline]
    fn finish(
        &self,
        unexpanded: Unexpanded,
        parser: &mut Parser,
        control: &Control,
    ) -> Result<Reading<Polynomial>> {
        let value = match unexpanded {
            Unexpanded::Formula(node) => value::formula(node, self.relative()?, control)?,
            Unexpanded::Matrix(order, entries) => {
                value::matrix(order, entries, self.relative()?, control)?
            }
        };
        if let Some(place) = parser.first_constant.clone()
            && !(self.is_general || value.numerator.as_rational().is_some())
        {
            return Err(needs_rational().at(place));
        }
        Ok(Reading::new(Outcome {
            value,
            variable: parser.variable().map(|name| {
                if name == "x" {
                    "x".into()
                } else {
                    name.to_string().into()
                }
            }),
            divides: parser.divides,
            poles: self.poles || parser.asks_poles,
            notes: mem::take(&mut parser.notes),
        }))
    }
}

/// The bindings that are given beside a text are read as its last lines.
fn with_given<'a>(text: &'a str, given: &str) -> Cow<'a, str> {
    match given {
        "" => text.into(),
        _ => format!("{text}\n{given}").into(),
    }
}
