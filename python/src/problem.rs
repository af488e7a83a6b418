//! A text or a file, and how to read it.

use std::path::PathBuf;

use pyo3::prelude::*;
use rootwise::general::Polynomial;
use rootwise::input::{self, Reader, Reading};
use rootwise::{Error, Options};

use crate::work::Failure;

/// Text up to this long is mostly solved at once.
const BRIEF_BYTES: usize = 1000;

/// `rootwise._problem.Problem`, which documents the fields.
#[derive(FromPyObject)]
pub struct Problem {
    text: String,
    path: Option<PathBuf>,
    is_users: bool,
    ascending: bool,
    poles: bool,
    matrix: bool,
    bindings: Vec<(String, String)>,
    basis: Option<String>,
    domain: Option<(String, String)>,
    uncertainty: Option<String>,
}

impl Problem {
    /// A file is never read twice, since it may be a pipe.
    pub fn is_brief(&self) -> bool {
        self.path.is_none() && self.text.len() <= BRIEF_BYTES
    }

    pub fn read(&self, options: &Options) -> Result<Reading<Polynomial>, Failure> {
        self.reading(options).map_err(|error| match self.is_users {
            true => error.into(),
            false => Failure::unplaced(error),
        })
    }

    fn reading(&self, options: &Options) -> Result<Reading<Polynomial>, Error> {
        let mut reader = Reader::new(options)
            .ascending(self.ascending)
            .poles(self.poles)
            .matrix(self.matrix);
        for (name, value) in &self.bindings {
            reader = reader.bind(name, value);
        }
        if let Some(basis) = &self.basis {
            reader = reader.basis(basis.parse()?);
        }
        if let Some((from, to)) = &self.domain {
            reader = reader.domain(input::real(from)?, input::real(to)?);
        }
        let mut reader = reader.general();
        if let Some(share) = &self.uncertainty {
            reader = reader.uncertainty(input::real(share)?);
        }
        match &self.path {
            Some(path) => reader.read_file(path),
            None => reader.read(&self.text),
        }
    }
}
