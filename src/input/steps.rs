//! The steps from a text to its reading.

use std::borrow::Cow;
use std::mem;

use super::comments::without_comments;
use super::grammar::{Parser, is_plain_formula};
use super::layout::title::{self, Vocabulary};
use super::list::{List, plain};
use super::reading::{Outcome, Reading};
use super::settings::{Form, Settings};
use super::table::{self, Header};
use super::task::{Subject, Task};
use super::text::{is_blank, normalized, quote, span, trim};
use super::value::{self, Quotient};
use super::{layout, pol};
use crate::control::Control;
use crate::error::{Error, ErrorKind, Result};
use crate::matrix::Matrix;
use crate::number::gaussian::Gaussian;

impl Settings {
    /// Reads a whole text.
    pub fn read_text(&self, text: &str, control: &Control) -> Result<Reading> {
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
            return self.finish(Subject::Formula(node), &mut parser, control);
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
        let mut task = Task::new(self, &whole, flat.len(), control);
        (task.parser.notes, task.title) = (notes, title);
        let subject = task.subject(data, header.as_ref(), true);
        let subject = subject.map_err(|error| error.beside(&whole, flat.len()).locate(shown, 1))?;
        self.finish(subject, &mut task.parser, control)
    }

    /// Reads one line of a batch.
    pub fn read_line(
        &self,
        text: &str,
        header: Option<&Header>,
        control: &Control,
    ) -> Result<Reading> {
        if let Some(reading) = self.read_plain(text, header, control) {
            return reading;
        }
        self.check()?;
        let whole = with_given(text, &self.given.join(";\n"));
        let (mut task, data) = (
            Task::new(self, &whole, text.len(), control),
            &whole[..text.len()],
        );
        if header.is_some_and(Header::has_terms) {
            let cause =
                "the header says that each row is one term of one polynomial; leave out --batch";
            return Err(Error::input(cause).at(span(data, trim(data))));
        }
        task.parser.notes_unused = false;
        let subject = task.subject(data, header.filter(|_| !self.matrix), false);
        self.finish(
            subject.map_err(|error| error.beside(&whole, text.len()))?,
            &mut task.parser,
            control,
        )
    }

    /// The commonest texts, one line of decimals or of arithmetic in one letter, have nothing around
    /// them to look for. `None` for any other, and for a faulty one, whose form may be another.
    #[inline]
    fn read_plain(
        &self,
        text: &str,
        header: Option<&Header>,
        control: &Control,
    ) -> Option<Result<Reading>> {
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
            Ok(node) => Some(self.finish(Subject::Formula(node), &mut parser, control)),
            Err(error) if matches!(error.kind(), ErrorKind::Input | ErrorKind::Limit) => None,
            Err(stop) => Some(Err(stop)),
        }
    }

    #[inline]
    fn finish(&self, subject: Subject, parser: &mut Parser, control: &Control) -> Result<Reading> {
        let (quotient, matrix) = match subject {
            Subject::Formula(node) => (value::quotient(node, control)?, None),
            Subject::Matrix(order, entries) => {
                // A coefficient has about the bits of an entry from each row.
                Matrix::check_size(order, value::bits(&entries, control)? / order as f64)?;
                let mut entries = value::polynomial(entries, control)?.0.into_coefficients();
                entries.resize_with(order * order, Gaussian::default);
                let matrix = Matrix::new(&entries, order, control)?;
                (
                    Quotient::whole(matrix.characteristic(control)?),
                    Some(matrix),
                )
            }
        };
        Ok(Reading::new(Outcome {
            quotient,
            matrix,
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
