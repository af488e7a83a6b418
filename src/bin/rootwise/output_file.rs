//! A file that `solve` writes beside its answer.

use std::fmt::Display;
use std::fs::{self, OpenOptions};
use std::io;
use std::path::Path;

use crate::failure::Failure;

pub struct OutputFile<'a> {
    /// What it holds, for messages.
    pub what: &'static str,
    pub path: &'a Path,
}

impl OutputFile<'_> {
    /// Refuses, before the work, a path that should not or cannot be written to. `input` is the file that
    /// is read.
    pub fn check(&self, input: Option<&Path>) -> Result<(), Failure> {
        if self.path.as_os_str() == "-" {
            return Err(self.refusal("standard output has the answer; give it the name of a file"));
        }
        if input.is_some_and(|file| is_same(file, self.path)) {
            return Err(self.refusal("it would replace the input; give it another name"));
        }
        probe(self.path).map_err(|error| self.refusal(error))
    }

    pub fn write(&self, text: &str) -> Result<(), Failure> {
        fs::write(self.path, text).map_err(|error| self.refusal(error))
    }

    pub fn refusal(&self, cause: impl Display) -> Failure {
        let (what, path) = (self.what, self.path.display());
        Failure::usage(format!("cannot write the {what} to {path}: {cause}"))
    }
}

/// Learns whether the file can be written, and changes nothing.
fn probe(path: &Path) -> io::Result<()> {
    match fs::symlink_metadata(path) {
        Err(_) => fs::File::create_new(path).and_then(|_| fs::remove_file(path)),
        Ok(found) if found.is_file() || found.is_dir() => {
            OpenOptions::new().append(true).open(path).map(drop)
        }
        // To open and close a pipe would end its reader.
        Ok(_) => Ok(()),
    }
}

/// Whether two paths name one file, which need not exist yet.
pub fn is_same(a: &Path, b: &Path) -> bool {
    let full = |path: &Path| path.canonicalize().or_else(|_| std::path::absolute(path));
    matches!((full(a), full(b)), (Ok(a), Ok(b)) if a == b)
}
