//! The one reader: it finds the form of a text, and hands it to the parser for that form.

use std::borrow::Cow;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use num_complex::Complex64;

use super::expression::{Parser, first_variable};
use super::lines::Line;
use super::list::{self, Header, List, plain};
use super::numeral::Style;
use super::printout::{self, Content};
use super::text::{is_blank, is_quote, normalized, span, trim, without_comments};
use super::value::{self, Node};
use super::{encoding, pol, title};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::limits;
use crate::options::Options;
use crate::polynomial::Polynomial;
use crate::polynomial::aside::aside;

/// Reads a polynomial in any form: an expression, a list of coefficients, or an MPSolve `.pol` file.
///
/// The form is found from the text. Lists start with the highest power unless
/// [`ascending`](Self::ascending) is set.
///
/// ```
/// use rootwise::{Polynomial, input::Reader};
/// let expected = Polynomial::from_descending([2, 0, -1]);
/// for text in ["2·x² − 1 = 0", "[2. 0. -1.]", "a;b;c\r\n2,0;0;-1", "dri 0 2  -1 0 2"] {
///     assert_eq!(Reader::default().read(text)?.polynomial(), &expected);
/// }
/// # Ok::<(), rootwise::Error>(())
/// ```
///
/// # Errors
///
/// Every way of reading fails with [`Input`](crate::ErrorKind::Input) if the text is malformed or
/// has two readings, with [`Limit`](crate::ErrorKind::Limit) if it is past a limit, and with
/// [`TimedOut`](crate::ErrorKind::TimedOut) or [`Cancelled`](crate::ErrorKind::Cancelled) as the
/// options say. The zero polynomial is no error here.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Reader {
    options: Options,
    ascending: bool,
    form: Form,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Form {
    #[default]
    Any,
    List,
    Expression,
}

/// A polynomial that was read, and what its reader should be told about it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reading {
    polynomial: Polynomial,
    notes: Vec<String>,
}

impl Reading {
    /// The polynomial.
    pub fn polynomial(&self) -> &Polynomial {
        &self.polynomial
    }

    /// The polynomial, without the notes.
    pub fn into_polynomial(self) -> Polynomial {
        self.polynomial
    }

    /// A line for each thing that was skipped or assumed, such as a title. The wording may change
    /// between releases.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }
}

impl Reader {
    /// A reader with the timeout, cancellation and progress callback of `options`. Each call has
    /// the whole time. Waiting on a stream is not interrupted.
    pub fn new(options: &Options) -> Self {
        Self {
            options: options.clone(),
            ..Self::default()
        }
    }

    /// Whether lists start with the constant term. This does not touch what states its own order:
    /// an expression, a `.pol` file, or a constructor such as `poly1d([…])`.
    pub fn ascending(mut self, ascending: bool) -> Self {
        self.ascending = ascending;
        self
    }

    /// Whether to take only lists of coefficients, so that a letter is an error and no variable.
    pub fn list_only(mut self, list_only: bool) -> Self {
        self.form = if list_only { Form::List } else { Form::Any };
        self
    }

    pub(super) fn expression_only() -> Self {
        Self {
            form: Form::Expression,
            ..Self::default()
        }
    }

    /// Reads a text.
    ///
    /// # Errors
    ///
    /// See [`Reader`].
    pub fn read(&self, text: &str) -> Result<Reading> {
        self.watched(text.into(), &self.options.start(), Self::read_text)
    }

    /// Reads a stream to its end, as UTF-8, UTF-16 or Windows-1252.
    ///
    /// # Errors
    ///
    /// See [`Reader`]. A stream that fails gives [`Input`](crate::ErrorKind::Input).
    pub fn read_from(&self, source: impl Read) -> Result<Reading> {
        let control = self.options.start();
        let text = encoding::read_all(source, || control.check())?;
        self.watched(text.into(), &control, Self::read_text)
    }

    /// Reads a file as [`read_from`](Self::read_from) does, but refuses one past 1 GiB unread.
    ///
    /// # Errors
    ///
    /// See [`Reader`]. A file that cannot be opened gives [`Input`](crate::ErrorKind::Input).
    pub fn read_file(&self, path: impl AsRef<Path>) -> Result<Reading> {
        let path = path.as_ref();
        let failed = |why: &dyn std::fmt::Display| {
            Error::input(format!("cannot read {}: {why}", path.display()))
        };
        let file = File::open(path).map_err(|error| failed(&error))?;
        match file.metadata() {
            Ok(about) if about.is_dir() => Err(failed(&"it is a folder")),
            Ok(about) if about.len() > limits::BYTES => {
                Err(limits::past_bytes(&path.display().to_string()))
            }
            _ => self.read_from(file),
        }
    }

    /// Reads one line of a batch, as an expression or a list.
    ///
    /// # Errors
    ///
    /// See [`Reader`]. The error has the number of the line in its stream.
    pub fn read_line(&self, line: &Line) -> Result<Polynomial> {
        let (number, header) = (line.number(), line.header.clone());
        let read = move |reader: &Self, text: &str, control: &Control| {
            let task = reader.task(text, header.as_deref(), control);
            let node = task.parse(text, &mut Vec::new());
            node.and_then(|node| value::polynomial(node, control))
                .map_err(|error| error.locate(text, number))
        };
        self.watched(line.text().into(), &self.options.start(), read)
    }

    /// [`read_line`](Self::read_line) and then [`Polynomial::rounded_descending`], but much quicker
    /// on a list of plain decimals.
    ///
    /// # Errors
    ///
    /// Those of the two steps.
    pub fn read_line_rounded(&self, line: &Line) -> Result<Vec<Complex64>> {
        let header = line.header.as_ref();
        let allowed =
            |values: &Vec<_>| header.is_none_or(|h| h.allows(values.len(), self.ascending));
        let Some(mut values) = plain::rounded(line.text()).filter(allowed) else {
            return self.read_line(line)?.rounded_descending();
        };
        if self.ascending {
            values.reverse();
        }
        values.drain(..values.iter().take_while(|value| value.re == 0.0).count());
        Ok(values)
    }

    fn task<'a>(
        &'a self,
        text: &'a str,
        header: Option<&'a Header>,
        control: &'a Control,
    ) -> Task<'a> {
        Task {
            reader: self,
            text,
            header,
            control,
        }
    }

    /// Calls `read` on the text, so that a stop acts promptly however long that is.
    fn watched<T: Send + 'static>(
        &self,
        text: Cow<str>,
        control: &Control,
        read: impl FnOnce(&Self, &str, &Control) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        /// The passes that find the form of a text this long take a small part of a second.
        const BRIEF_BYTES: usize = 1 << 23;
        control.check()?;
        if text.len() <= BRIEF_BYTES {
            return read(self, &text, control);
        }
        if text.len() as u64 > limits::BYTES {
            return Err(limits::past_bytes("the input"));
        }
        let (reader, text) = (self.clone(), text.into_owned());
        aside("reading", control, move |control| {
            read(&reader, &text, control)
        })
    }

    fn read_text(&self, text: &str, control: &Control) -> Result<Reading> {
        let text = normalized(text);
        let clean = without_comments(&text);
        let mut notes = Vec::new();
        let polynomial = if self.form == Form::Any && pol::is_pol(&clean) {
            let node = pol::read(&clean, &mut notes, control);
            node.map_err(|error| error.locate(&text, 1))
        } else {
            let inline = printout::with_exponents_inline(&clean).map_err(|e| e.locate(&text, 1))?;
            let shown = if inline == clean { &text } else { &inline };
            let (data, header) = match self.form {
                Form::Expression => (&*inline, None),
                _ => title::skip(&inline, &mut notes),
            };
            let header = header.map(Header::new);
            let node = self
                .task(&inline, header.as_ref(), control)
                .parse(data, &mut notes);
            node.map_err(|error| error.locate(shown, 1))
        };
        let polynomial = value::polynomial(polynomial?, control)?;
        Ok(Reading { polynomial, notes })
    }
}

/// One reading of one text. Every piece that it handles is a slice of `text`.
struct Task<'a> {
    reader: &'a Reader,
    text: &'a str,
    header: Option<&'a Header>,
    control: &'a Control,
}

impl Task<'_> {
    /// Reads `data` as an expression or a list.
    fn parse(&self, data: &str, notes: &mut Vec<String>) -> Result<Node> {
        let form = self.reader.form;
        if form != Form::Expression
            && let Some(entries) = plain::entries(data)
        {
            self.check_header(data)?;
            let list = List {
                entries,
                ..List::default()
            };
            return list::to_node(self.text, &list, self.reader.ascending, self.control);
        }
        if is_blank(data) {
            return Err(no_polynomial());
        }
        let content = printout::content(self.text, data)?;
        let split = || {
            self.check_header(data)?;
            list::entries(self.text, content.text, self.control)
        };
        if form == Form::List {
            return self.list(&split()?, &content, notes);
        }
        // Without a variable it is a list, unless it is one constant.
        let mut list_error = None;
        if form == Form::Any && first_variable(content.text).is_none() {
            match split() {
                Ok(list) if matches!(list.entries[..], [only] if !only.starts_with(is_quote)) => {}
                Ok(list) => return self.list(&list, &content, notes),
                Err(error) => list_error = Some(error),
            }
        }
        let mut parser = Parser::new(self.text, Style::EXPRESSION, self.control);
        let node = parser.equation(span(self.text, content.text));
        let is_formula = content.text.contains(['^', '*', '=', '²', '³']);
        // Of two failures, report the one for the form that was more likely meant.
        match (node, list_error) {
            (Err(error), Some(_)) if is_formula && !parser.stopped_at_separator() => Err(error),
            (_, Some(error)) => Err(error),
            (Err(error), None)
                if form == Form::Any && !is_formula && parser.stopped_at_separator() =>
            {
                let list = split().ok().filter(|list| list.entries.len() > 1);
                Err(list
                    .and_then(|list| self.list(&list, &content, notes).err())
                    .unwrap_or(error))
            }
            (node, None) => {
                let note = |name| format!("took `{name}` as the name of the polynomial after it");
                notes.extend(content.name.map(note));
                node
            }
        }
    }

    fn check_header(&self, data: &str) -> Result<()> {
        let check = |header: &Header| header.check(self.text, data, self.reader.ascending);
        self.header.map_or(Ok(()), check)
    }

    fn list(&self, list: &List, content: &Content, notes: &mut Vec<String>) -> Result<Node> {
        if list.entries.is_empty() {
            return Err(no_polynomial().at(span(self.text, trim(content.text))));
        }
        let mut ascending = self.reader.ascending;
        if let Some((name, stated)) = content.order.filter(|&(_, stated)| stated != ascending) {
            ascending = stated;
            let first = if stated {
                "constant term"
            } else {
                "highest power"
            };
            notes.push(format!(
                "read the list with the {first} first, as {name} has it"
            ));
        }
        notes.extend(list.note.map(String::from));
        list::to_node(self.text, list, ascending, self.control)
    }
}

fn no_polynomial() -> Error {
    Error::input("the input is empty; give a polynomial such as x^2 - 2, or its coefficients")
}
