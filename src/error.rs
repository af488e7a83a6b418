//! The one error type.

/// Why there is no answer. It displays as a message that names the cause.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: Box<str>,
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
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl Error {
    /// The broad cause.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    pub(crate) fn new(kind: ErrorKind, message: impl Into<Box<str>>) -> Self {
        let message = message.into();
        Self { kind, message }
    }

    pub(crate) fn input(message: impl Into<Box<str>>) -> Self {
        Self::new(ErrorKind::Input, message)
    }

    pub(crate) fn limit(message: impl Into<Box<str>>) -> Self {
        Self::new(ErrorKind::Limit, message)
    }
}
