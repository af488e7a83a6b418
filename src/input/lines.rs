//! A stream with a polynomial on each line.

use std::collections::VecDeque;
use std::hash::{Hash, Hasher};
use std::io::Read;
use std::sync::Arc;
use std::{fmt, mem};

use super::comments::{comment_start, has_slots};
use super::encoding::{self, Chunks};
use super::layout::title::{self, Vocabulary};
use super::table::{self, Header};
use super::text::{is_blank, trim};
use crate::error::{Error, Result};

/// A line of a batch that should hold a polynomial. Give it to
/// [`Reader::read_line`](super::Reader::read_line).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Line {
    number: usize,
    text: String,
    pub(super) header: Option<Arc<Header>>,
}

impl Hash for Line {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.number, &self.text).hash(state);
    }
}

impl Line {
    /// Its number in the stream, from 1. Lines that were skipped count too.
    pub fn number(&self) -> usize {
        self.number
    }

    /// Its text, without its comment and its line end.
    pub fn text(&self) -> &str {
        &self.text
    }
}

/// The lines of a stream that should each hold a polynomial, in memory that only the longest line
/// bounds.
///
/// It takes every encoding and line end that [`Reader`](super::Reader) does, and buffers the stream
/// itself. Blank lines and comments are skipped, and so are titles and headers before the first
/// line of data. An error is the last item: the stream failed, is not text, or has a line longer
/// than 1 GiB.
///
/// ```
/// use rootwise::input::{Lines, Reader};
/// let stream = "a,b,c\n1,0,-2\n\nx^3 = 1\n".as_bytes();
/// let mut degrees = Vec::new();
/// for line in Lines::new(stream) {
///     let line = line?;
///     degrees.push((line.number(), Reader::default().read_line(&line)?.degree()));
/// }
/// assert_eq!(degrees, [(2, 2), (4, 3)]);
/// # Ok::<(), rootwise::Error>(())
/// ```
pub struct Lines<R> {
    chunks: Chunks<R>,
    /// The start of a line whose end has not come yet.
    partial: Vec<u8>,
    after_carriage_return: bool,
    count: usize,
    ready: VecDeque<Line>,
    ended: bool,
    has_data: bool,
    last_title: Option<Line>,
    /// A first line that numbers the columns or is data, as the next will show.
    numbering: Option<Line>,
    header: Option<Arc<Header>>,
    notes: Vec<String>,
}

impl<R: Read> Lines<R> {
    /// Reads nothing until the first line is asked for.
    pub fn new(source: R) -> Self {
        Self {
            chunks: Chunks::new(source),
            partial: Vec::new(),
            after_carriage_return: false,
            count: 0,
            ready: VecDeque::new(),
            ended: false,
            has_data: false,
            last_title: None,
            numbering: None,
            header: None,
            notes: Vec::new(),
        }
    }

    /// What was skipped as a title, a header or a column of labels. Complete once the first line is out.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// Whether the next item comes without waiting on the stream. A program that answers line by
    /// line should flush its output when this is false.
    pub fn is_ready(&self) -> bool {
        self.ended || !self.ready.is_empty()
    }

    fn refill(&mut self) -> Result<()> {
        let mut bytes = mem::take(&mut self.partial);
        let (mut start, mut at) = (0, bytes.len());
        self.ended = !self.chunks.append_to(&mut bytes)?;
        while let Some(gap) = bytes[at..].iter().position(|b| matches!(b, b'\n' | b'\r')) {
            at += gap;
            if !(self.after_carriage_return && at == start && bytes[at] == b'\n') {
                self.accept(bytes[start..at].to_vec());
            }
            self.after_carriage_return = bytes[at] == b'\r';
            at += 1;
            start = at;
        }
        bytes.drain(..start);
        if self.ended {
            self.accept(bytes);
            if let Some(line) = self.numbering.take() {
                self.push(line);
            }
            // With nothing but titles, the last is more likely a faulty polynomial.
            if !self.has_data {
                self.notes.pop();
                self.ready.extend(self.last_title.take());
            }
        } else {
            self.partial = bytes;
        }
        Ok(())
    }

    fn accept(&mut self, bytes: Vec<u8>) {
        self.count += 1;
        let mut text = encoding::decode(bytes);
        if text.starts_with('\u{feff}') {
            text.remove(0);
        }
        let slots = text.contains('&') && has_slots(&text);
        text.truncate(comment_start(&text, slots).unwrap_or(text.len()));
        if is_blank(&text) {
            return;
        }
        let line = Line {
            number: self.count,
            text,
            header: None,
        };
        if let Some(first) = self.numbering.take() {
            match table::numbers_columns(&first.text, &line.text) {
                true => self.skip(first),
                false => self.push(first),
            }
        } else if !self.has_data && self.notes.len() < title::MOST {
            let text = trim(&line.text);
            let is_row = |header: &Line| title::is_row_under(&header.text, &line.text);
            if title::is_title(text, None)
                && !self.last_title.as_ref().is_some_and(is_row)
                && !title::is_statement(text, "", &Vocabulary::new(text, ""))
            {
                return self.skip(line);
            } else if table::may_number_columns(&line.text)
                && !self
                    .last_title
                    .as_ref()
                    .is_some_and(|title| title::names_columns(&title.text))
            {
                self.numbering = Some(line);
                return;
            }
        }
        self.push(line);
    }

    fn skip(&mut self, title: Line) {
        self.notes.push(title::note(title.number, &title.text));
        if self.last_title.is_none() || !title::is_rule(trim(&title.text)) {
            self.last_title = Some(title);
        }
    }

    fn push(&mut self, mut line: Line) {
        if !mem::replace(&mut self.has_data, true) {
            let title = self.last_title.take();
            let header = title.and_then(|title| Header::new(&title.text, &line.text));
            match &header {
                Some(header) => self.notes.extend(header.note()),
                None if table::is_numbering(&line.text) => self.notes.push(format!(
                    "took line {} as coefficients; if it numbers the columns, put `#` before it",
                    line.number
                )),
                None => {}
            }
            self.header = header.map(Arc::new);
        }
        line.header.clone_from(&self.header);
        self.ready.push_back(line);
    }
}

impl<R: Read> Iterator for Lines<R> {
    type Item = std::result::Result<Line, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        while !self.is_ready() {
            if let Err(error) = self.refill() {
                self.ended = true;
                return Some(Err(error));
            }
        }
        self.ready.pop_front().map(Ok)
    }
}

impl<R> fmt::Debug for Lines<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Lines");
        fields.field("read", &self.count).finish_non_exhaustive()
    }
}
