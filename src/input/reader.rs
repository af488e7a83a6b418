//! The one reader: its settings, and the sources that it takes.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use num_complex::Complex64;
use num_rational::BigRational;

use super::encoding;
use super::lines::Line;
use super::list::{is_rounded_zero, plain};
use super::reading::Reading;
use super::settings::{Form, Settings};
use crate::algebra::Basis;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::options::Options;
use crate::polynomial::Polynomial;
use crate::polynomial::background::in_background;
use crate::{general, limits};

/// Reads a polynomial in any form: an equation with its named constants, a quotient, a call from
/// another program, a list, a table, a series, a matrix, or an MPSolve `.pol` file.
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
/// has two readings or a coefficient that is not rational, with [`Limit`](crate::ErrorKind::Limit) if it is past a limit, and with
/// [`TimedOut`](crate::ErrorKind::TimedOut) or [`Cancelled`](crate::ErrorKind::Cancelled) as the
/// options say. The zero polynomial is no error here.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Reader {
    options: Options,
    pub(super) settings: Settings,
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
        self.settings.ascending = ascending;
        self
    }

    /// Whether to take only lists of coefficients, so that a letter is an error and no variable.
    pub fn list_only(mut self, list_only: bool) -> Self {
        self.settings.form = if list_only { Form::List } else { Form::Any };
        self
    }

    /// Whether to take the denominator of a quotient, in place of its numerator.
    pub fn poles(mut self, poles: bool) -> Self {
        self.settings.poles = poles;
        self
    }

    /// Gives a name a value, in every text. The value may use other names.
    ///
    /// ```
    /// let reader = rootwise::input::Reader::default().bind("k", "7/2");
    /// assert_eq!(reader.read("s^2 + k s + 1")?.polynomial().to_string(), "x^2 + 3.5x + 1");
    /// # Ok::<(), rootwise::Error>(())
    /// ```
    pub fn bind(mut self, name: &str, value: &str) -> Self {
        self.settings
            .given
            .push(format!("{} = {}", name.trim(), value.trim()));
        self
    }

    /// Takes a list as the coefficients c₀, c₁, … of a series in this basis, c₀ always first.
    ///
    /// ```
    /// use rootwise::{Basis, input::Reader};
    /// let series = Reader::default().basis(Basis::Chebyshev).read("1, 2, 2")?;
    /// assert_eq!(series.polynomial().to_string(), "4x^2 + 2x - 1");
    /// # Ok::<(), rootwise::Error>(())
    /// ```
    pub fn basis(mut self, basis: Basis) -> Self {
        self.settings.basis = Some(basis);
        self
    }

    /// Maps the variable of a series, so that `from` and `to` go to −1 and 1, or in Laguerre's and
    /// Bernstein's bases to 0 and 1. Reading fails without a [`basis`](Self::basis).
    pub fn domain(mut self, from: BigRational, to: BigRational) -> Self {
        self.settings.domain = Some([from, to]);
        self
    }

    /// Whether to take rows of numbers as a square matrix, for its characteristic polynomial.
    ///
    /// ```
    /// let matrix = rootwise::input::Reader::default().matrix(true).read("[1 2; 3 4]")?;
    /// assert_eq!(matrix.polynomial().to_string(), "x^2 - 5x - 2");
    /// # Ok::<(), rootwise::Error>(())
    /// ```
    pub fn matrix(mut self, matrix: bool) -> Self {
        self.settings.matrix = matrix;
        self
    }

    pub(super) fn expression_only() -> Self {
        let mut reader = Self::default();
        reader.settings.form = Form::Expression;
        reader
    }

    /// Reads a text.
    ///
    /// # Errors
    ///
    /// See [`Reader`].
    pub fn read(&self, text: &str) -> Result<Reading> {
        self.any_text(text)?.into_rational()
    }

    pub(super) fn any_text(&self, text: &str) -> Result<Reading<general::Polynomial>> {
        self.whole(text.into(), &self.options.start())
    }

    /// Reads a stream to its end, as UTF-8, UTF-16 or Windows-1252.
    ///
    /// # Errors
    ///
    /// See [`Reader`]. A stream that fails gives [`Input`](crate::ErrorKind::Input).
    pub fn read_from(&self, source: impl Read) -> Result<Reading> {
        self.any_stream(source)?.into_rational()
    }

    pub(super) fn any_stream(&self, source: impl Read) -> Result<Reading<general::Polynomial>> {
        let control = self.options.start();
        let text = encoding::read_all(source, || control.check())?;
        self.whole(text.into(), &control)
    }

    /// Reads a file as [`read_from`](Self::read_from) does, but refuses one past 1 GiB unread.
    ///
    /// # Errors
    ///
    /// See [`Reader`]. A file that cannot be opened gives [`Input`](crate::ErrorKind::Input).
    pub fn read_file(&self, path: impl AsRef<Path>) -> Result<Reading> {
        self.any_file(path.as_ref())?.into_rational()
    }

    pub(super) fn any_file(&self, path: &Path) -> Result<Reading<general::Polynomial>> {
        let failed = |source| Error::unreadable(path.display(), source);
        let file = File::open(path).map_err(failed)?;
        match file.metadata() {
            Ok(about) if about.is_dir() => Err(failed(io::Error::new(
                io::ErrorKind::IsADirectory,
                "it is a folder",
            ))),
            Ok(about) if about.len() > limits::BYTES => {
                Err(limits::past_bytes(&path.display().to_string()))
            }
            _ => self.any_stream(file),
        }
    }

    /// Reads one line of a batch, as an expression or a list.
    ///
    /// # Errors
    ///
    /// See [`Reader`]. The error has the number of the line in its stream.
    pub fn read_line(&self, line: &Line) -> Result<Polynomial> {
        self.read_line_with_notes(line)
            .map(Reading::into_polynomial)
    }

    /// [`read_line`](Self::read_line), with all that a [`Reading`] tells.
    ///
    /// # Errors
    ///
    /// Those of `read_line`.
    pub fn read_line_with_notes(&self, line: &Line) -> Result<Reading> {
        self.any_line(line)?.into_rational()
    }

    pub(super) fn any_line(&self, line: &Line) -> Result<Reading<general::Polynomial>> {
        let (number, header) = (line.number(), line.header.clone());
        let read = move |settings: &Settings, text: &str, control: &Control| {
            let reading = settings.read_line(text, header.as_deref(), control);
            reading.map_err(|error| error.locate(text, number))
        };
        self.watched(line.text().into(), &self.options.start(), read)
    }

    /// [`read_line`](Self::read_line) and then [`Polynomial::rounded_descending`], but much quicker
    /// on a list of plain decimals. It rounds irrational coefficients too.
    ///
    /// # Errors
    ///
    /// Those of the two steps.
    pub fn read_line_rounded(&self, line: &Line) -> Result<Vec<Complex64>> {
        self.read_line_rounded_with_notes(line)
            .map(|(values, _)| values)
    }

    /// [`read_line_rounded`](Self::read_line_rounded), and the [notes](Reading::notes).
    ///
    /// # Errors
    ///
    /// Those of `read_line_rounded`.
    pub fn read_line_rounded_with_notes(
        &self,
        line: &Line,
    ) -> Result<(Vec<Complex64>, Vec<String>)> {
        let (header, ascending) = (line.header.as_ref(), self.settings.ascending);
        let is_allowed = |values: &Vec<_>| header.is_none_or(|h| h.allows(values.len(), ascending));
        let values = self
            .settings
            .are_plain()
            .then(|| plain::rounded(line.text()))
            .flatten();
        if let Some(mut values) = values.filter(is_allowed) {
            if ascending {
                values.reverse();
            }
            let zeros = values.iter().take_while(|value| value.re == 0.0).count();
            let may_need_note = || {
                zeros + 1 == values.len()
                    || line
                        .text()
                        .split([',', ';', ' ', '\t', '[', ']'])
                        .any(is_rounded_zero)
            };
            if zeros == 0 || !may_need_note() {
                values.drain(..zeros);
                return Ok((values, Vec::new()));
            }
        }
        let reading = self.clone().general().read_line(line)?;
        Ok((
            reading.polynomial().rounded_descending(&self.options)?,
            reading.notes().to_vec(),
        ))
    }

    fn whole(&self, text: Cow<str>, control: &Control) -> Result<Reading<general::Polynomial>> {
        match self.settings.read_long(&text, control)? {
            Some(reading) => Ok(reading),
            None => self.watched(text, control, Settings::read_text),
        }
    }

    /// Calls `read` on the text, so that a stop acts promptly however long that is.
    fn watched<T: Send + 'static>(
        &self,
        text: Cow<str>,
        control: &Control,
        read: impl FnOnce(&Settings, &str, &Control) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        /// The passes that find the form of a text this long take a small part of a second.
        const BRIEF_BYTES: usize = 1 << 23;
        control.check()?;
        if text.len() <= BRIEF_BYTES {
            return read(&self.settings, &text, control);
        }
        if text.len() as u64 > limits::BYTES {
            return Err(limits::past_bytes("the input"));
        }
        let (settings, text) = (self.settings.clone(), text.into_owned());
        in_background("reading", control, move |control| {
            read(&settings, &text, control)
        })
    }
}
