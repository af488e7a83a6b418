//! Why the command stops, and the status that it exits with.

use std::io::{self, Write};
use std::time::Duration;

use rootwise::{Error, ErrorKind};

/// The exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Done = 0,
    /// A check failed, or a line of a batch did.
    Failed = 1,
    /// Bad input or usage, or a file that cannot be read or written.
    Usage = 2,
    /// Past a limit, timed out, or stopped by a failed internal check.
    Limit = 3,
}

impl From<&Error> for Status {
    fn from(error: &Error) -> Self {
        match error.kind() {
            ErrorKind::Input => Self::Usage,
            _ => Self::Limit,
        }
    }
}

/// The reason that there is no answer.
#[derive(Debug)]
pub enum Failure {
    Library(Error),
    Other(Status, String),
}

impl Failure {
    pub fn usage(message: impl Into<String>) -> Self {
        Self::Other(Status::Usage, message.into())
    }

    pub fn timed_out(timeout: Duration) -> Self {
        let seconds = timeout.as_secs_f64();
        Self::Other(Status::Limit, format!("timed out after {seconds} s"))
    }

    pub fn status(&self) -> Status {
        match self {
            Self::Library(error) => error.into(),
            Self::Other(status, _) => *status,
        }
    }

    /// The cause in one line, for a batch.
    pub fn summary(&self) -> String {
        match self {
            Self::Library(error) => match error.column() {
                Some(column) => format!("column {column}: {}", error.message()),
                None => error.message().to_owned(),
            },
            Self::Other(_, message) => message.clone(),
        }
    }

    /// Prints the cause in full on standard error.
    pub fn report(&self) {
        remark(&match self {
            Self::Library(error) => format!("error: {error}\n"),
            Self::Other(_, message) => format!("error: {message}\n"),
        });
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Library(error)
    }
}

/// Prints on standard error. If that fails, there is nowhere left to say so.
pub fn remark(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}

/// What came of writing to standard output. A reader that has had enough is no failure.
pub fn written(result: io::Result<()>) -> Result<(), Failure> {
    match result {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::usage(format!("cannot write the output: {error}")))
        }
        _ => Ok(()),
    }
}
