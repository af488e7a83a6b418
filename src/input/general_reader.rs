//! The reader for coefficients of any kind.

use std::io::Read;
use std::path::Path;

use num_rational::BigRational;

use super::lines::Line;
use super::reader::Reader;
use super::reading::Reading;
use crate::error::Result;
use crate::general::Polynomial;

/// A [`Reader`] that also takes surds, π, functions of constants and measurements.
/// [`Reader::general`] makes one.
///
/// ```
/// use rootwise::input::Reader;
/// let reader = Reader::default().matrix(true).general();
/// let matrix = reader.read("[0, sqrt(2); sqrt(2), 0]")?;
/// let roots = rootwise::general::solve(matrix.polynomial(), &Default::default())?;
/// assert_eq!(roots[1].to_string(), "1.414213562373095");
/// # Ok::<(), rootwise::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`Reader`]. A function without a value, such as `log(0)`, is an
/// [`Input`](crate::ErrorKind::Input) error. It is a [`Limit`](crate::ErrorKind::Limit) if an
/// argument is too large, if a divisor or the leading coefficient may be zero, or if the two parts of
/// a quotient may share a root.
#[derive(Clone, Debug)]
#[must_use]
pub struct GeneralReader(Reader);

impl Reader {
    /// A reader with these settings that also takes irrational and measured coefficients.
    pub fn general(mut self) -> GeneralReader {
        self.settings.is_general = true;
        GeneralReader(self)
    }
}

impl GeneralReader {
    /// Gives this relative error to each coefficient of the expanded polynomial, or of a quotient's two
    /// parts. In a series it goes to the series' own coefficients, and in a matrix to its entries. It
    /// is real about a real number. Reading fails if it is negative.
    pub fn uncertainty(mut self, relative: BigRational) -> Self {
        self.0.settings.uncertainty = Some(relative);
        self
    }

    /// As [`Reader::read`].
    ///
    /// # Errors
    ///
    /// See [`GeneralReader`].
    pub fn read(&self, text: &str) -> Result<Reading<Polynomial>> {
        self.0.any_text(text)
    }

    /// As [`Reader::read_from`].
    ///
    /// # Errors
    ///
    /// See [`GeneralReader`].
    pub fn read_from(&self, source: impl Read) -> Result<Reading<Polynomial>> {
        self.0.any_stream(source)
    }

    /// As [`Reader::read_file`].
    ///
    /// # Errors
    ///
    /// See [`GeneralReader`].
    pub fn read_file(&self, path: impl AsRef<Path>) -> Result<Reading<Polynomial>> {
        self.0.any_file(path.as_ref())
    }

    /// As [`Reader::read_line_with_notes`].
    ///
    /// # Errors
    ///
    /// See [`GeneralReader`].
    pub fn read_line(&self, line: &Line) -> Result<Reading<Polynomial>> {
        self.0.any_line(line)
    }
}
