//! A list of roots in each format.

use std::fmt::{self, Display};

use rootwise::{Decimal, Root};

use crate::answer::Answer;
use crate::arguments::Format;

/// The CSV header of a list of roots.
pub const COLUMNS: &[&str] = &["re", "im", "multiplicity", "real"];

/// Text puts multiplicities in one column, unless that would be further out than this.
const WIDEST_ALIGNED: usize = 100;

/// A root to print. A part that is exactly zero must display as `0`.
pub struct Row<T> {
    pub re: T,
    pub im: T,
    pub multiplicity: usize,
    pub real: bool,
}

impl<'a> From<&'a Root> for Row<&'a Decimal> {
    fn from(root: &'a Root) -> Self {
        Self {
            re: root.re(),
            im: root.im(),
            multiplicity: root.multiplicity(),
            real: root.is_real(),
        }
    }
}

/// As `4 - 3i`, `-3.7` or `2i`.
impl<T: Display> Display for Row<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.real {
            return self.re.fmt(f);
        }
        let (re, im) = (self.re.to_string(), self.im.to_string());
        match im.strip_prefix('-') {
            _ if re == "0" => write!(f, "{im}i"),
            Some(size) => write!(f, "{re} - {size}i"),
            None => write!(f, "{re} + {im}i"),
        }
    }
}

/// Writes the roots: in JSON, as the field `roots`.
pub fn write<T: Display>(out: &mut Answer, rows: impl IntoIterator<Item = Row<T>>) {
    let mut rows = rows.into_iter().peekable();
    match out.format() {
        Format::Json => out.list("roots", rows, |out, row| {
            out.string("re", row.re);
            out.string("im", row.im);
            out.number("multiplicity", row.multiplicity);
            out.number("real", row.real);
        }),
        Format::Csv => {
            for row in rows {
                out.row(&[&row.re, &row.im, &row.multiplicity, &row.real]);
            }
        }
        Format::Text if rows.peek().is_none() => out.comment("no roots"),
        Format::Text if out.is_batch() => in_a_line(out, &Vec::from_iter(rows)),
        Format::Text => in_a_column(out, rows),
    }
}

fn in_a_line<T: Display>(out: &mut Answer, rows: &[Row<T>]) {
    out.line(fmt::from_fn(|f| {
        rows.iter().enumerate().try_for_each(|(index, row)| {
            f.write_str(if index == 0 { "" } else { ", " })?;
            row.fmt(f)?;
            match row.multiplicity {
                1 => Ok(()),
                many => write!(f, " (multiplicity {many})"),
            }
        })
    }));
}

fn in_a_column<T: Display>(out: &mut Answer, rows: impl IntoIterator<Item = Row<T>>) {
    let text_of = |row: Row<T>| (row.to_string(), row.multiplicity);
    let rows: Vec<_> = rows.into_iter().map(text_of).collect();
    let signed = rows.iter().any(|(text, _)| text.starts_with('-'));
    let indent = |text: &str| &" "[..usize::from(signed && !text.starts_with('-'))];
    let width = |text: &str| indent(text).len() + text.len();
    let widths = rows.iter().map(|(text, _)| width(text));
    let column = widths.filter(|&w| w <= WIDEST_ALIGNED).max().unwrap_or(0);
    for (text, multiplicity) in rows {
        let (indent, gap) = (indent(&text), column.saturating_sub(width(&text)) + 5);
        match multiplicity {
            1 => out.line(format_args!("{indent}{text}")),
            many => out.line(format_args!("{indent}{text}{:gap$}multiplicity {many}", "")),
        }
    }
}
