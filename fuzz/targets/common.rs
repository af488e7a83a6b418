//! What the fuzz targets share.

use std::time::Duration;

use rootwise::input::{Reader, Reading};
use rootwise::{Error, Options, Polynomial};

/// A few bytes can rightly ask for minutes of expansion, so reading has a timeout. An input that
/// runs much longer has found a loop that does not answer to it.
pub fn options() -> Options {
    Options::default().timeout(Duration::from_millis(100))
}

pub fn reader() -> Reader {
    Reader::new(&options())
}

/// Holds that an error or a note can be shown, and that a polynomial reads back from how it prints.
pub fn examine(result: Result<Reading, Error>) {
    for note in result.iter().flat_map(Reading::notes) {
        assert!(!note.contains(char::is_control), "{note:?}");
    }
    match result.map(Reading::into_polynomial) {
        Ok(p) if p.degree() < 100 && p.rounded_descending().is_ok() => {
            assert_eq!(p.to_string().parse::<Polynomial>(), Ok(p));
        }
        Ok(_) => {}
        Err(error) => {
            assert!(!error.message().contains(char::is_control), "{error:?}");
            assert_eq!(
                error.to_string().lines().count(),
                if error.line().is_some() { 3 } else { 1 }
            );
        }
    }
}
