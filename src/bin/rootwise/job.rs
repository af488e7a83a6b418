//! What a subcommand is, and what it is given.

use std::fmt::{self, Write as _};
use std::io::{self, IsTerminal, Write as _};
use std::time::Instant;

use num_complex::Complex64;
use rootwise::input::{Line, Reading};
use rootwise::{ErrorKind, Options, Polynomial, general};

use crate::answer::{Answer, Columns};
use crate::arguments::{Common, Format};
use crate::failure::Failure;
use crate::source::{Readers, Source};
use crate::watch::Watch;

/// A subcommand.
pub trait Task: Send + Sync {
    fn common(&self) -> &Common;

    fn columns(&self) -> Columns;

    /// Refuses flags that no polynomial could satisfy, before any input is read.
    fn validate(&self) -> Result<(), Failure> {
        Ok(())
    }

    /// Answers for one polynomial.
    fn answer(&self, job: &Job, out: &mut Answer) -> Result<(), Failure>;
}

/// Where a job's polynomial is.
#[derive(Clone, Copy)]
pub enum Input<'a> {
    /// All of the input.
    Whole(&'a Watch),
    /// A line of a batch.
    Line(&'a Line),
}

/// One polynomial, still unread, and the time that it may take.
pub struct Job<'a> {
    common: &'a Common,
    options: &'a Options,
    readers: &'a Readers,
    input: Input<'a>,
    deadline: Option<Instant>,
}

impl<'a> Job<'a> {
    /// Starts the clock.
    pub fn new(
        common: &'a Common,
        options: &'a Options,
        readers: &'a Readers,
        input: Input<'a>,
    ) -> Self {
        Self {
            common,
            options,
            readers,
            input,
            deadline: common.timeout.and_then(|t| Instant::now().checked_add(t)),
        }
    }

    /// Has `task` answer.
    pub fn run(&self, task: &dyn Task, out: &mut Answer) -> Result<(), Failure> {
        match (task.answer(self, out), self.common.timeout) {
            // The library knows only of the time that was left.
            (Err(Failure::Library(error)), Some(timeout))
                if error.kind() == ErrorKind::TimedOut =>
            {
                Err(Failure::timed_out(timeout))
            }
            (result, _) => result,
        }
    }

    /// The threads, the progress display and the time that is left. Ask anew for each call.
    pub fn options(&self) -> Options {
        let options = self.options.clone();
        match self.deadline {
            Some(end) => options.timeout(end.saturating_duration_since(Instant::now())),
            None => options,
        }
    }

    /// Reads the input for the subcommand of this `name`, which takes only rational coefficients.
    pub fn rational(&self, name: &str, out: &mut Answer) -> Result<Polynomial, Failure> {
        let rational = self.reading(out)?.polynomial().as_rational().cloned();
        rational.ok_or_else(|| {
            Failure::usage(format!(
                "{name} needs rational coefficients, and these are irrational or measured; give \
                 decimals, or use solve, count or factor"
            ))
        })
    }

    /// Reads the input. A job does this once.
    pub fn reading(&self, out: &mut Answer) -> Result<Reading<general::Polynomial>, Failure> {
        let reading = match self.input {
            Input::Line(line) => self.readers.general.read_line(line)?,
            Input::Whole(watch) => self.whole(watch, out.format())?,
        };
        reading.notes().iter().for_each(|note| out.note(note));
        if reading.polynomial().as_rational().is_some() {
            out.drop_doubts();
        }
        Ok(reading)
    }

    fn whole(
        &self,
        watch: &Watch,
        format: Format,
    ) -> Result<Reading<general::Polynomial>, Failure> {
        let source = Source::of(self.common).ok_or_else(|| {
            Failure::usage(
                "no polynomial is given; give one such as \"x^2 - 2\", or --coeffs \"1, 0, -2\", \
                 or --file PATH (- is standard input)",
            )
        })?;
        if !source.is_typed() {
            watch.report("reading", 0, 0);
        }
        let reading = source.read(&self.readers.general)?;
        if format == Format::Text && io::stdout().is_terminal() {
            let shown = as_read(&reading);
            watch.rest();
            // If this cannot be written, then neither can the answer, which reports it.
            let _ = writeln!(io::stdout(), "{shown}");
        }
        watch.report("solving", 0, 0);
        Ok(reading)
    }

    /// Reads the coefficients instead, each rounded to `f64`, highest power first.
    pub fn floats(&self, out: &mut Answer) -> Result<Vec<Complex64>, Failure> {
        match (self.input, &self.readers.plain) {
            (Input::Line(line), Some(reader)) => {
                let (floats, notes) = reader.read_line_rounded_with_notes(line)?;
                notes.iter().for_each(|note| out.note(note));
                Ok(floats)
            }
            _ => Ok(self
                .reading(out)?
                .polynomial()
                .rounded_descending(&self.options())?),
        }
    }
}

/// The polynomial as a comment of one line, which shows up coefficients in the wrong order.
fn as_read(reading: &Reading<general::Polynomial>) -> String {
    let Some(polynomial) = reading.polynomial().as_rational() else {
        let kind = if reading.polynomial().is_measured() {
            "measured"
        } else {
            "irrational"
        };
        return format!(
            "# degree {}, with {kind} coefficients",
            reading.polynomial().degree()
        );
    };
    match shortened(polynomial, reading.variable().unwrap_or("x"), 150) {
        Ok(whole) => format!("# {whole}"),
        Err(start) => format!("# {start}… (degree {})", polynomial.degree()),
    }
}

/// The polynomial if it takes at most so many bytes, and otherwise its first terms.
pub fn shortened(polynomial: &Polynomial, variable: &str, most: usize) -> Result<String, String> {
    /// Fails once it is full, so that the rest is never worked out.
    struct Short(String, usize);
    impl fmt::Write for Short {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            let room = self.1.saturating_sub(self.0.len());
            self.0.extend(text.chars().take(room));
            if text.len() <= room {
                Ok(())
            } else {
                Err(fmt::Error)
            }
        }
    }
    let mut short = Short(String::new(), most);
    if write!(short, "{}", polynomial.display_in(variable)).is_ok() {
        return Ok(short.0);
    }
    // Half a term would read as another term.
    let terms = short.0.rfind(' ').map_or(short.0.len(), |end| end + 1);
    Err(short.0[..terms].into())
}
