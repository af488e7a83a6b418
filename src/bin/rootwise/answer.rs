//! The answer for one polynomial, written straight into the text that will be printed.

use std::fmt::{self, Display, Write};

use crate::arguments::Format;
use crate::failure::{Failure, Status};
use crate::parts;

/// The CSV header.
#[derive(Clone, Copy)]
pub struct Columns {
    pub names: &'static [&'static str],
    /// How many come before `error` in a batch. Scripts count on the places of columns, so any
    /// that a subcommand gains come after it.
    pub before_error: usize,
    /// The last ones, which are there only for irrational or measured coefficients.
    pub doubts: &'static [&'static str],
}

impl Columns {
    pub fn new(names: &'static [&'static str]) -> Self {
        let before_error = names.len();
        Self {
            names,
            before_error,
            doubts: &[],
        }
    }

    /// As for rational coefficients.
    pub fn without_doubts(self) -> Self {
        Self {
            doubts: &[],
            ..self
        }
    }
}

/// The text of an answer in one of the formats, and its notes for standard error.
///
/// A task uses the methods of the [`format`](Self::format) that was asked for. What frames them,
/// such as the outer braces, the CSV header and a batch's line numbers, is added here.
pub struct Answer {
    format: Format,
    columns: Columns,
    /// The line of the batch that this answers.
    number: Option<u64>,
    text: String,
    /// The threads that may write a long list, if they are not one for each processor.
    threads: Option<usize>,
    notes: Vec<String>,
    status: Status,
}

impl Answer {
    pub fn new(format: Format, columns: Columns, number: Option<u64>) -> Self {
        let mut answer = Self {
            format,
            columns,
            number,
            text: String::with_capacity(384),
            threads: Some(1),
            notes: Vec::new(),
            status: Status::Done,
        };
        answer.begin();
        answer
    }

    pub fn with_threads(self, threads: Option<usize>) -> Self {
        Self { threads, ..self }
    }

    pub fn threads(&self) -> Option<usize> {
        self.threads
    }

    /// Has `add` add each item in turn. It may only write.
    pub fn each<'a, T: Sync>(&mut self, items: &'a [T], add: impl Fn(&mut Self, &'a T) + Sync) {
        if self.threads == Some(1) || items.len() < parts::LONG {
            return items.iter().for_each(|item| add(self, item));
        }
        // What comes before the first item decides whether it follows a comma.
        add(self, &items[0]);
        let texts = parts::map(&items[1..], self.threads, |items| {
            let mut part = Self {
                text: String::new(),
                notes: Vec::new(),
                ..*self
            };
            items.iter().for_each(|item| add(&mut part, item));
            part.text
        });
        self.text.reserve(texts.iter().map(String::len).sum());
        self.text.extend(texts);
    }

    fn begin(&mut self) {
        self.text.clear();
        match (self.format, self.number) {
            (Format::Json, number) => {
                self.text.push('{');
                if let Some(number) = number {
                    self.number("line", number);
                }
            }
            (Format::Csv, None) => {
                self.text = [self.columns.names, self.columns.doubts].concat().join(",") + "\n"
            }
            _ => {}
        }
    }

    /// What a batch prints before its first answer.
    pub fn batch_header(format: Format, columns: Columns) -> String {
        let (early, late) = columns.names.split_at(columns.before_error);
        match format {
            Format::Csv => {
                [&["line"], early, &["error"], late, columns.doubts]
                    .concat()
                    .join(",")
                    + "\n"
            }
            Format::Text | Format::Json => String::new(),
        }
    }

    /// Says that the coefficients are rational, before anything is written.
    pub fn drop_doubts(&mut self) {
        if self.format == Format::Csv && !self.is_batch() {
            self.columns = self.columns.without_doubts();
            self.begin();
        }
    }

    /// Fails if the answer would lose what it leaves open. The header of a batch is already out.
    pub fn require_doubts(&self) -> Result<(), Failure> {
        match self.format == Format::Csv && self.columns.doubts.is_empty() {
            true => Err(Failure::usage(
                "this answer is uncertain, and the first lines gave this CSV no column for that; \
                 add --uncertainty 0 to have the columns, or use --format json",
            )),
            false => Ok(()),
        }
    }

    /// Closes the answer, after which only its [`text`](Self::text) and notes are read.
    pub fn finish(mut self) -> Self {
        match self.format {
            Format::Json => self.text.push_str("}\n"),
            Format::Csv if self.text.is_empty() => self.empty_row(""),
            Format::Csv | Format::Text => {}
        }
        self
    }

    /// Replaces the answer to a line of a batch with the reason that there is none.
    pub fn refuse(&mut self, message: &str) {
        self.begin();
        self.fail();
        match self.format {
            Format::Text => self.line(format_args!("error: {message}")),
            Format::Json => self.string("error", message),
            // A spreadsheet would run a cell that starts like a formula.
            Format::Csv if message.starts_with(['=', '+', '-', '@', '\t', '\r']) => {
                self.empty_row(&format!("'{message}"));
            }
            Format::Csv => self.empty_row(message),
        }
    }

    pub fn format(&self) -> Format {
        self.format
    }

    /// Whether this answers a line of a batch, so that text should keep to one line if it can.
    pub fn is_batch(&self) -> bool {
        self.number.is_some()
    }

    /// Adds a remark for standard error.
    pub fn note(&mut self, note: impl Display) {
        self.notes.push(match self.number {
            Some(number) => format!("note: line {number}: {note}\n"),
            None => format!("note: {note}\n"),
        });
    }

    /// Makes the command exit with status 1 once the answer is printed.
    pub fn fail(&mut self) {
        self.status = Status::Failed;
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    pub fn status(&self) -> Status {
        self.status
    }

    fn push(&mut self, value: impl Display) {
        // A `String` takes whatever it is given.
        let _: fmt::Result = write!(self.text, "{value}");
    }

    /// Pushes `value`, and takes it back if it holds a `special` byte.
    fn push_plain(&mut self, value: impl Display, special: impl Fn(u8) -> bool) -> Option<String> {
        let start = self.text.len();
        self.push(value);
        let bytes = self.text[start..].bytes();
        let found = bytes.fold(false, |found, byte| found | special(byte));
        found.then(|| self.text.split_off(start))
    }
}

/// Text.
impl Answer {
    /// Adds a line. In a batch it starts with the number of the line that it answers.
    pub fn line(&mut self, line: impl Display) {
        if let Some(number) = self.number {
            self.push(number);
            self.text.push_str(": ");
        }
        self.push(line);
        self.text.push('\n');
    }

    /// Adds a remark behind a `#`, which readers skip. In a batch it ends the last line.
    pub fn comment(&mut self, remark: impl Display) {
        if self.is_batch() && self.text.pop().is_some() {
            self.push(format_args!("  # {remark}\n"));
        } else {
            self.line(format_args!("# {remark}"));
        }
    }
}

/// JSON. Each method with a `key` adds a field to the object that is open.
impl Answer {
    /// A string. Every computed number is one, so that no reader rounds it.
    pub fn string(&mut self, key: &str, value: impl Display) {
        self.key(key);
        self.quoted(value);
    }

    /// A count or a truth value.
    pub fn number(&mut self, key: &str, value: impl Display) {
        self.key(key);
        self.push(value);
    }

    /// An array of strings.
    pub fn strings(&mut self, key: &str, values: impl IntoIterator<Item: Display>) {
        self.key(key);
        self.array(values, Self::quoted);
    }

    /// An array with an object for each item, whose fields `fill` adds.
    pub fn list<T>(
        &mut self,
        key: &str,
        items: impl IntoIterator<Item = T>,
        mut fill: impl FnMut(&mut Self, T),
    ) {
        self.key(key);
        self.array(items, |out, item| out.object(|out| fill(out, item)));
    }

    /// The same for a list that may be long.
    pub fn long_list<'a, T: Sync>(
        &mut self,
        key: &str,
        items: &'a [T],
        fill: impl Fn(&mut Self, &'a T) + Sync,
    ) {
        self.key(key);
        self.text.push('[');
        self.each(items, |out, item| {
            out.separate();
            out.object(|out| fill(out, item));
        });
        self.text.push(']');
    }

    fn object(&mut self, fill: impl FnOnce(&mut Self)) {
        self.text
            .push_str(if self.is_batch() { "{" } else { "\n {" });
        fill(self);
        self.text.push('}');
    }

    fn array<T>(&mut self, items: impl IntoIterator<Item = T>, mut add: impl FnMut(&mut Self, T)) {
        self.text.push('[');
        for item in items {
            self.separate();
            add(self, item);
        }
        self.text.push(']');
    }

    fn separate(&mut self) {
        if !matches!(self.text.as_bytes().last(), Some(b'{' | b'[')) {
            self.text.push(',');
        }
    }

    #[inline]
    fn key(&mut self, key: &str) {
        self.separate();
        self.text.push('"');
        self.text.push_str(key);
        self.text.push_str("\":");
    }

    fn quoted(&mut self, value: impl Display) {
        self.text.push('"');
        match self.push_plain(value, |byte| matches!(byte, ..b' ' | b'"' | b'\\')) {
            None => self.text.push('"'),
            Some(raw) => {
                self.text.pop();
                self.push(serde_json::Value::String(raw));
            }
        }
    }
}

/// CSV.
impl Answer {
    /// Adds a row, with a cell for each of the task's columns.
    pub fn row(&mut self, cells: &[&dyn Display]) {
        debug_assert_eq!(cells.len(), self.columns.names.len());
        self.framed_row(cells, &[], "");
    }

    /// Adds a row with as many of the cells, and of the `doubts`, as there are columns for.
    pub fn row_with(&mut self, cells: &[&dyn Display], doubts: &[&dyn Display]) {
        self.framed_row(&cells[..self.columns.names.len()], doubts, "");
    }

    fn empty_row(&mut self, error: &str) {
        self.framed_row(
            &vec![&"" as &dyn Display; self.columns.names.len()],
            &[],
            error,
        );
    }

    fn framed_row(&mut self, cells: &[&dyn Display], doubts: &[&dyn Display], error: &str) {
        if let Some(number) = self.number {
            self.cell(number);
        }
        let (early, late) = cells.split_at(self.columns.before_error);
        early.iter().for_each(|cell| self.cell(cell));
        if self.is_batch() {
            self.cell(error);
        }
        late.iter().for_each(|cell| self.cell(cell));
        for index in 0..self.columns.doubts.len() {
            self.cell(doubts.get(index).unwrap_or(&(&"" as &dyn Display)));
        }
        self.text.pop();
        self.text.push('\n');
    }

    /// A cell and the comma after it, quoted as RFC 4180 asks.
    fn cell(&mut self, value: impl Display) {
        let special = |byte| matches!(byte, b',' | b'"' | b'\n' | b'\r');
        if let Some(raw) = self.push_plain(value, special) {
            self.push(format_args!("\"{}\"", raw.replace('"', "\"\"")));
        }
        self.text.push(',');
    }
}
