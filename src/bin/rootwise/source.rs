//! Where the input comes from.

use std::fs::File;
use std::io::{self, Cursor, IsTerminal, Read};
use std::path::Path;

use rootwise::Options;
use rootwise::general::Polynomial;
use rootwise::input::{GeneralReader, Reader, Reading};

use crate::arguments::Common;
use crate::failure::{Failure, Status};

/// The input that the flags name.
pub enum Source<'a> {
    Text(&'a str),
    File(&'a Path),
    StandardInput,
}

impl<'a> Source<'a> {
    pub fn of(common: &'a Common) -> Option<Self> {
        let text = common.polynomial.as_ref().or(common.coeffs.as_ref());
        match (text, &common.file) {
            (Some(text), _) => Some(Self::Text(text)),
            (_, Some(path)) if path.as_os_str() != "-" => Some(Self::File(path)),
            (_, path) => (path.is_some() || common.batch).then_some(Self::StandardInput),
        }
    }

    /// Whether reading it waits for someone to type.
    pub fn is_typed(&self) -> bool {
        matches!(self, Self::StandardInput) && io::stdin().is_terminal()
    }

    /// All of it, as one polynomial.
    pub fn read(&self, reader: &GeneralReader) -> Result<Reading<Polynomial>, Failure> {
        match *self {
            Self::Text(text) => reader.read(text).map_err(|error| {
                if text != "-" && !Path::new(text).is_file() {
                    return error.into();
                }
                let message = format!("{error}\nto read a file, give it as --file {text}");
                Failure::Other(Status::from(&error), message)
            }),
            Self::File(path) => Ok(reader.read_file(path)?),
            Self::StandardInput => Ok(reader.read_from(io::stdin().lock())?),
        }
    }

    /// Its bytes, for a batch.
    pub fn open(&self) -> Result<Box<dyn Read + Send>, Failure> {
        Ok(match *self {
            Self::Text(text) => Box::new(Cursor::new(text.to_owned())),
            Self::File(path) => Box::new(File::open(path).map_err(|error| {
                Failure::usage(format!("cannot read {}: {error}", path.display()))
            })?),
            Self::StandardInput => Box::new(io::stdin()),
        })
    }
}

/// The readers that the flags ask for.
pub struct Readers {
    pub general: GeneralReader,
    /// For lines that are wanted as `f64`s, unless there is an uncertainty, which it does not know of.
    pub plain: Option<Reader>,
}

pub fn readers(common: &Common, options: &Options) -> Readers {
    let plain = reader(common, options);
    let general = plain.clone().general();
    match common.uncertainty.clone() {
        Some(share) => Readers {
            general: general.uncertainty(share),
            plain: None,
        },
        None => Readers {
            general,
            plain: Some(plain),
        },
    }
}

fn reader(common: &Common, options: &Options) -> Reader {
    let mut reader = Reader::new(options)
        .ascending(common.ascending)
        .list_only(common.coeffs.is_some())
        .poles(common.poles)
        .matrix(common.matrix);
    for (name, value) in &common.bindings {
        reader = reader.bind(name, value);
    }
    if let Some(basis) = common.basis {
        reader = reader.basis(basis);
    }
    match common.domain.clone() {
        Some([from, to]) => reader.domain(from, to),
        None => reader,
    }
}
