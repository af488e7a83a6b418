//! The one error type.

use std::hash::{Hash, Hasher};
use std::ops::Range;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;
use std::{fmt, io};

/// Why there is no answer.
///
/// It displays as a message that names the cause and, where there is one, the fix. For a fault at
/// a place in a text it also gives the line and the column, and marks the place in an excerpt:
///
/// ```
/// let error = "x^2 + y".parse::<rootwise::Polynomial>().unwrap_err();
/// assert_eq!((error.line(), error.column()), (Some(1), Some(7)));
/// assert!(error.to_string().ends_with("  x^2 + y\n        ^"));
/// ```
///
/// If a file or a stream failed, its [`io::Error`] is the [`source`](std::error::Error::source). The
/// message repeats it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Details {
    kind: ErrorKind,
    message: Box<str>,
    place: Place,
    source: Option<Source>,
}

/// It is only ever read, so no panic leaves it half changed. It is compared by its kind, and by its
/// words as a part of the message.
#[derive(Debug)]
struct Source(AssertUnwindSafe<Arc<io::Error>>);

impl Clone for Source {
    fn clone(&self) -> Self {
        Self(AssertUnwindSafe(Arc::clone(&self.0)))
    }
}

impl PartialEq for Source {
    fn eq(&self, other: &Self) -> bool {
        self.0.kind() == other.0.kind()
    }
}

impl Eq for Source {}

impl Hash for Source {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.kind().hash(state);
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Place {
    Nowhere,
    /// Bytes of the text being read, until its reader calls [`Error::locate`].
    Span(Range<usize>),
    Located {
        line: usize,
        column: usize,
        excerpt: String,
    },
}

/// The broad cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input or an option is malformed, ambiguous, or not what the operation takes.
    Input,
    /// The work is past a limit on size or effort.
    Limit,
    /// The time given to [`Options::timeout`](crate::Options::timeout) ran out.
    TimedOut,
    /// [`Cancel::cancel`](crate::Cancel::cancel) was called.
    Cancelled,
    /// One of the library's checks on its own work failed, so it gives no answer. This is a bug.
    Internal,
    /// A certificate does not prove its roots for the polynomial that it was checked against.
    NotProven,
}

/// The standard `Result`, with [`Error`] unless another error is named.
pub type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    /// The broad cause.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The cause and the fix on one line, without the place. The wording may change between
    /// releases.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The line of the text that is at fault, counted from 1, if the fault has a place.
    pub fn line(&self) -> Option<usize> {
        match self.0.place {
            Place::Located { line, .. } => Some(line),
            _ => None,
        }
    }

    /// The column of the text that is at fault, counted in characters from 1, if the fault has a
    /// place.
    pub fn column(&self) -> Option<usize> {
        match self.0.place {
            Place::Located { column, .. } => Some(column),
            _ => None,
        }
    }

    #[cold]
    pub(crate) fn new(kind: ErrorKind, message: impl Into<Box<str>>) -> Self {
        Self(Box::new(Details {
            kind,
            message: message.into(),
            place: Place::Nowhere,
            source: None,
        }))
    }

    pub(crate) fn input(message: impl Into<Box<str>>) -> Self {
        Self::new(ErrorKind::Input, message)
    }

    /// `what` names the file or the stream.
    pub(crate) fn unreadable(what: impl fmt::Display, source: io::Error) -> Self {
        let mut error = Self::input(format!("cannot read {what}: {source}"));
        error.0.source = Some(Source(AssertUnwindSafe(Arc::new(source))));
        error
    }

    pub(crate) fn limit(message: impl Into<Box<str>>) -> Self {
        Self::new(ErrorKind::Limit, message)
    }

    /// For an invariant that is found broken. `fault` says what was seen.
    #[cold]
    pub(crate) fn internal(fault: &str) -> Self {
        let message = format!(
            "an internal check failed ({fault}); this is a bug in rootwise, and no answer is given"
        );
        Self::new(ErrorKind::Internal, message)
    }

    /// Blames these bytes of the text, unless the error has a place or is no fault of the text.
    pub(crate) fn at(mut self, span: Range<usize>) -> Self {
        let of_text = matches!(self.0.kind, ErrorKind::Input | ErrorKind::Limit);
        if of_text && self.0.place == Place::Nowhere {
            self.0.place = Place::Span(span);
        }
        self
    }

    /// If the fault is past the first `length` bytes of `text`, which are all that the user sees as
    /// the text, this names the line that has it in place of giving its number.
    pub(crate) fn beside(mut self, text: &str, length: usize) -> Self {
        if let Place::Span(span) = &self.0.place
            && span.start > length
        {
            let start = text[..text.floor_char_boundary(span.start)]
                .rfind('\n')
                .map_or(0, |end| end + 1);
            let line = text[start..].split([';', '\n']).next().unwrap_or_default();
            let shown: String = line.chars().take(40).map(printable).collect();
            self.0.message = format!("in `{shown}`: {}", self.0.message).into();
            self.0.place = Place::Nowhere;
        }
        self
    }

    /// Turns the blamed bytes of `text`, whose lines end in `\n`, into a line, column and excerpt.
    pub(crate) fn locate(mut self, text: &str, first_line: usize) -> Self {
        /// Characters shown on each side of the start of the place.
        const CONTEXT: usize = 36;
        let Place::Span(span) = &self.0.place else {
            return self;
        };
        let (before, after) = text.split_at(text.floor_char_boundary(span.start));
        let line = first_line + before.bytes().filter(|&b| b == b'\n').count();
        let before = before.rsplit('\n').next().unwrap_or_default();
        let after = after.split('\n').next().unwrap_or_default();
        let column = before.chars().count();
        let mut shown = String::from(if column > CONTEXT { "…" } else { "" });
        shown.extend(before.chars().skip(column.saturating_sub(CONTEXT)));
        let indent = " ".repeat(shown.chars().count());
        let mut rest = after.char_indices();
        let mut width = 0;
        for (offset, c) in rest.by_ref().take(CONTEXT) {
            shown.push(c);
            width += usize::from(offset < span.len());
        }
        shown.extend(rest.next().map(|_| '…'));
        let shown: String = shown.chars().map(printable).collect();
        self.0.place = Place::Located {
            line,
            column: column + 1,
            excerpt: format!("  {shown}\n  {indent}{}", "^".repeat(width.max(1))),
        };
        self
    }
}

/// The one of `all` that displays as `name`. The error lists them, under this noun and its plural.
pub(crate) fn named<T: Copy + fmt::Display>(
    name: &str,
    all: &[T],
    [noun, plural]: [&str; 2],
) -> Result<T> {
    let names: Vec<_> = all.iter().map(T::to_string).collect();
    match names.iter().position(|known| known == name) {
        Some(index) => Ok(all[index]),
        None => Err(Error::input(format!(
            "no {noun} is named {name:?}; the {plural} are {}",
            names.join(", ")
        ))),
    }
}

/// Keeps what a file holds from steering the terminal that shows it.
pub(crate) fn printable(c: char) -> char {
    match c {
        _ if c.is_whitespace() => ' ',
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => char::REPLACEMENT_CHARACTER,
        _ if c.is_control() => char::REPLACEMENT_CHARACTER,
        _ => c,
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        let source: &io::Error = &self.0.source.as_ref()?.0;
        Some(source)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let message = &self.0.message;
        match &self.0.place {
            Place::Located {
                line,
                column,
                excerpt,
            } => write!(f, "line {line}, column {column}: {message}\n{excerpt}"),
            _ => f.write_str(message),
        }
    }
}
