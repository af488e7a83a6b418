//! One reading of one text: from its form to its polynomial.

use std::borrow::Cow;

use num_rational::BigRational;

use super::comments::without_comments;
use super::grammar::{Head, Parser, Value, Want, bare, is_identifier, label, no_polynomial};
use super::layout::title::{self, Vocabulary};
use super::list::{List, plain};
use super::reading::{Outcome, Reading};
use super::table::json::{self, Content};
use super::table::{self, Header, Selection};
use super::text::{is_blank, normalized, quote, span, trim};
use super::value::{self, Node, Quotient};
use super::{layout, pol};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::matrix::Matrix;
use crate::number::gaussian::Gaussian;
use crate::number::int;
use crate::poly::Basis;

/// How a text is to be read.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub form: Form,
    pub ascending: bool,
    pub poles: bool,
    pub matrix: bool,
    pub basis: Option<Basis>,
    pub domain: Option<[BigRational; 2]>,
    /// Statements that bind names.
    pub given: Vec<String>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Form {
    #[default]
    Any,
    List,
    Expression,
}

/// What is to be solved, still unexpanded.
enum Subject {
    Formula(Node),
    /// The order, and Σ aₖxᵏ over the entries.
    Matrix(usize, Node),
}

impl Settings {
    /// Whether a list is simply the coefficients of the polynomial to be solved.
    pub fn are_plain(&self) -> bool {
        !self.poles && !self.need_list() && self.given.is_empty()
    }

    fn need_list(&self) -> bool {
        self.matrix || self.basis.is_some() || self.domain.is_some()
    }

    fn check(&self) -> Result<()> {
        let is_binding =
            |text: &&String| Head::of(text).is_some_and(|head| is_identifier(&head.name));
        if let Some(faulty) = self.given.iter().find(|text| !is_binding(text)) {
            let cause = format!(
                "{} gives no name a value; write one as in k=7/2",
                quote(faulty)
            );
            Err(Error::input(cause))
        } else if self.matrix && (self.basis.is_some() || self.domain.is_some()) {
            Err(Error::input("a matrix has no basis or domain"))
        } else if self.domain.is_some() && self.basis.is_none() {
            Err(Error::input(
                "a domain belongs to a series; give its basis too",
            ))
        } else {
            Ok(())
        }
    }

    /// Reads a whole text.
    pub fn read_text(&self, text: &str, control: &Control) -> Result<Reading> {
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
            return self.finish(Subject::Formula(node), parser, control);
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
            if let Some((own, rows)) = table::own_header(data).filter(|_| !self.matrix) {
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
        self.finish(subject, task.parser, control)
    }

    /// Reads one line of a batch.
    pub fn read_line(
        &self,
        text: &str,
        header: Option<&Header>,
        control: &Control,
    ) -> Result<Reading> {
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
            task.parser,
            control,
        )
    }

    fn finish(&self, subject: Subject, parser: Parser, control: &Control) -> Result<Reading> {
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
            notes: parser.notes,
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

/// Every piece that a task handles is a slice of `text`.
struct Task<'a> {
    settings: &'a Settings,
    text: &'a str,
    given: &'a str,
    title: Option<&'a str>,
    parser: Parser<'a>,
    /// The settings that the text itself can change.
    matrix: bool,
    basis: Option<Basis>,
    domain: Option<[Node; 2]>,
    /// The degree that the text says it has.
    degree: Option<usize>,
}

impl<'a> Task<'a> {
    /// The first `length` bytes of `text` are the user's text.
    fn new(settings: &'a Settings, text: &'a str, length: usize, control: &'a Control) -> Self {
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
    fn subject(
        &mut self,
        data: &'a str,
        header: Option<&Header>,
        is_alone: bool,
    ) -> Result<Subject> {
        if let Some([from, to]) = &self.settings.domain {
            self.domain =
                Some([int::ratio_from_big(from)?, int::ratio_from_big(to)?].map(Node::real));
        }
        let rises = self.parser.ascending || self.basis.is_some();
        let is_allowed =
            |entries: &Vec<_>| header.is_none_or(|header| header.allows(entries.len(), rises));
        let may_be_list =
            self.settings.form != Form::Expression && !self.matrix && self.given.is_empty();
        if let Some(entries) = may_be_list
            .then(|| plain::entries(data))
            .flatten()
            .filter(is_allowed)
        {
            return self.list(&List::new(entries));
        } else if is_blank(data) {
            return Err(no_polynomial());
        }
        let named = label(trim(bare(data))).map_or(bare(data), |(_, value)| value);
        let selection =
            header.map(|header| header.select(self.text, data, rises, &mut self.parser.notes));
        let subject = match selection.transpose()?.flatten() {
            _ if json::is_json(named) => self.json(named)?,
            Some(selection) => {
                self.parser
                    .notes
                    .extend(header.filter(|_| is_alone).and_then(Header::note));
                self.selected(selection, data)?
            }
            None => self.program(data)?,
        };
        self.parser.settle().map(|()| subject)
    }

    fn selected(&mut self, selection: Selection<'a>, data: &'a str) -> Result<Subject> {
        match selection {
            Selection::Cell(cell) => self.program(cell),
            Selection::List(list) => {
                self.parser.bind(&[data], self.given)?;
                self.list(&list)
            }
        }
    }

    fn json(&mut self, data: &'a str) -> Result<Subject> {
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
                let (Subject::Formula(above), Subject::Formula(below)) = (above?, below?) else {
                    return Err(Error::input(
                        "a quotient is of polynomials, not of matrices",
                    ));
                };
                self.parser.divides = true;
                above.times(below.pow(-1)?).map(Subject::Formula)
            }
        }
    }

    fn program(&mut self, data: &'a str) -> Result<Subject> {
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
                return Ok(Subject::Formula(node));
            }
            _ => "this is not a matrix; give its rows, as in [1 2; 3 4], or leave out --matrix",
        };
        Err(Error::input(fault).at(span(self.text, trim(data))))
    }

    fn matrix(&mut self, piece: &'a str) -> Result<Subject> {
        let (order, entries) = self.parser.matrix(piece, self.title)?;
        Ok(Subject::Matrix(order, entries))
    }

    fn list(&mut self, list: &List<'a>) -> Result<Subject> {
        let count = list.entries.len();
        if let Some(degree) = self
            .degree
            .filter(|&degree| list.powers.is_empty() && degree != count - 1)
        {
            self.parser.note(format!(
                "the degree is given as {degree}, but there are {count} coefficients; took those"
            ));
        }
        let Some(basis) = self.basis else {
            return self
                .parser
                .coefficients(list, self.parser.ascending)
                .map(Subject::Formula);
        };
        let argument = match self.domain.take() {
            Some(domain) => self
                .parser
                .mapping(domain, basis.window().map(Node::real))?,
            None => Node::monomial(1),
        };
        self.parser
            .series(list, basis, argument)
            .map(Subject::Formula)
    }
}
