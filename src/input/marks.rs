//! Spellings of numbers that are judged once the whole text is read.

use std::ops::Range;

use super::text::quote;
use crate::error::{Error, Result};

/// The first place of each spelling whose meaning depends on the rest of the text.
#[derive(Clone, Default)]
pub struct Marks {
    pub point: Option<Range<usize>>,
    /// A comma that can only be a decimal comma.
    pub comma: Option<Range<usize>>,
    /// A comma that could also separate thousands.
    pub doubtful_comma: Option<Range<usize>>,
    /// An exponent after `e`, and one after `E`.
    pub exponents: [Option<Range<usize>>; 2],
    /// As in `1.0_8`.
    pub kind: Option<Range<usize>>,
    /// As in `1.0f32`.
    pub single: Option<Range<usize>>,
    /// As in `2d-3` or `1.5f`, within an expression.
    pub lettered: Option<Range<usize>>,
}

impl Marks {
    /// Fails if a number of the text could be read in two ways.
    pub fn settle(&self, text: &str, variable: Option<&str>) -> Result<()> {
        let written = |span: &Range<usize>| quote(&text[span.clone()]);
        if let (Some(span), None) = (&self.doubtful_comma, &self.comma) {
            let number = text[span.clone()].replace("{,}", ",");
            return Err(Error::input(format!(
                "{} could be {} (a thousands separator) or {} (a decimal comma); write the one \
                 that you mean",
                written(span),
                number.replace(',', ""),
                number.replace(',', "."),
            ))
            .at(span.clone()));
        }
        if let (Some(point), Some(comma)) = (&self.point, &self.comma) {
            return Err(Error::input(format!(
                "{} has a decimal comma but {} has a point, so one of them could be a separator; \
                 use decimal points throughout, and no thousands separators",
                written(comma),
                written(point),
            ))
            .at(comma.clone()));
        }
        if let Some(letter @ ("e" | "E")) = variable
            && let Some(span) = &self.exponents[usize::from(letter == "E")]
        {
            return Err(Error::input(format!(
                "{} could be a number with an exponent or a term in the variable {letter}; call \
                 the variable x",
                written(span)
            ))
            .at(span.clone()));
        }
        Ok(())
    }

    /// Tells which reading was taken of the numbers that have a less likely one.
    pub fn note(&self, text: &str, notes: &mut Vec<String>) {
        for (mark, reading) in [
            (
                &self.kind,
                "as a number with Fortran's kind, not as digits with a separator",
            ),
            (
                &self.single,
                "with the exponent 32, as Julia does, not with Rust's type",
            ),
            (
                &self.lettered,
                "as one number, not as a product with a letter",
            ),
        ] {
            if let Some(span) = mark {
                notes.push(format!("read {} {reading}", quote(&text[span.clone()])));
            }
        }
    }
}
