//! From the rows of a list to its entries.

use super::{separator, words};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::input::text::{inside_brackets, is_blank, is_space, span, split, trim};
use crate::limits;

/// The entries of a list, each a slice of the text.
#[derive(Default)]
pub struct List<'a> {
    pub entries: Vec<&'a str>,
    /// The common factor that MATLAB prints above an array.
    pub scale: Option<&'a str>,
    /// What was assumed.
    pub note: Option<&'static str>,
}

/// Splits `piece`, a slice of `text`, which must be one row, one column or one wrapped row.
pub fn entries<'a>(text: &'a str, piece: &'a str, control: &Control) -> Result<List<'a>> {
    let (mut body, bracketed) = unbracketed(piece);
    let mut list = List::default();
    if let Some((first, rest)) = body.split_once('\n')
        && let Some(scale) = trim(first).strip_suffix('*')
        && scale.starts_with("1.0e")
    {
        (list.scale, body) = (Some(trim(scale)), rest);
    }
    let separator = separator::choose(text, body, bracketed)?;
    let is_numpy = separator.is_none() && bracketed && words::is_numpy_complex(body);
    let mut is_wrapped = bracketed;
    let rows = || body.split('\n').filter(|row| !is_blank(row));
    let is_column = !bracketed && rows().nth(1).is_some();
    let (mut count, mut wide_row, mut open_rows, mut last_is_open) = (0, None, 0, false);
    for row in rows() {
        if count % 1024 == 1023 {
            control.check()?;
        }
        if is_column_heading(row) {
            is_wrapped = true;
            continue;
        }
        let before = list.entries.len();
        match separator {
            Some(separator) => push_fields(text, row, separator, &mut list.entries)?,
            None => list.entries.extend(words::entries(
                text,
                row,
                is_numpy || is_column && !is_wrapped,
            )?),
        }
        check_count(list.entries.len())?;
        count += 1;
        if list.entries.len() > before + 1 {
            wide_row.get_or_insert(trim(row));
        }
        last_is_open = trim(row).ends_with([',', ';']);
        open_rows += usize::from(last_is_open);
    }
    is_wrapped |= open_rows + 1 == count && !last_is_open;
    if let Some(row) = wide_row.filter(|_| count > 1 && !is_wrapped) {
        return Err(Error::input(format!(
            "there are {count} rows and this one has several entries, so they could be one list or \
             a table; give one row or one column, put one long list in [brackets], or use --batch \
             for a polynomial a row"
        ))
        .at(span(text, row)));
    }
    let has_bare_comma = |entry: &&str| entry.contains(',') && !entry.contains(['"', '(']);
    if separator.is_none() && list.entries.iter().any(has_bare_comma) {
        list.note = Some("read the commas as decimal commas");
    } else if count == 1 && last_is_open && !bracketed {
        list.note = Some("took the empty entry at the end of the row as nothing, not as a zero");
    }
    Ok(list)
}

/// The list without the brackets around it and what ends or transposes it, and whether it had any.
fn unbracketed(piece: &str) -> (&str, bool) {
    let mut body = piece.trim_matches(|c| c != '\t' && is_space(c));
    let bare =
        trim(body).trim_end_matches(|c| is_space(c) || matches!(c, ';' | ',' | '\'' | '.' | '~'));
    if let Some(inside) = inside_brackets(bare) {
        let is_row_matrix = inside.starts_with('[');
        return (
            inside_brackets(inside)
                .filter(|_| is_row_matrix)
                .unwrap_or(inside),
            true,
        );
    }
    if let Some(statement) = body.strip_suffix(';').filter(|rest| !rest.contains(';')) {
        body = statement;
    }
    (body, false)
}

/// MATLAB's `Columns 1 through 7` and `Column 8`, and Octave's `Columns 8 and 9:`.
fn is_column_heading(row: &str) -> bool {
    let Some(rest) = row.trim_ascii_start().strip_prefix("Column") else {
        return false;
    };
    let is_part =
        |word: &str| ["s", "through", "and"].contains(&word) || word.parse::<u32>().is_ok();
    rest.trim_end()
        .trim_end_matches(':')
        .split_whitespace()
        .all(is_part)
}

/// Empty fields at the ends of a row are a spreadsheet's margins, and are dropped.
fn push_fields<'a>(
    text: &str,
    row: &'a str,
    separator: char,
    entries: &mut Vec<&'a str>,
) -> Result<()> {
    let (first, mut gap) = (entries.len(), None);
    let mut fields = split(row, |c| c == separator).map(trim).peekable();
    while let Some(field) = fields.next() {
        if field.is_empty() || field == "\"\"" && (entries.len() > first || fields.peek().is_some())
        {
            gap = gap.or((entries.len() > first).then_some(field));
        } else if let Some(gap) = gap {
            return Err(empty_entry().at(span(text, gap)));
        } else {
            entries.push(field);
            check_count(entries.len())?;
        }
    }
    Ok(())
}

pub fn empty_entry() -> Error {
    Error::input("an empty entry could be a zero or nothing; write 0, or remove it")
}

/// Leaves room for as many leading zeros again as the highest degree.
pub fn check_count(entries: usize) -> Result<()> {
    match entries > 2 * limits::DEGREE {
        true => Err(limits::past_degree()),
        false => Ok(()),
    }
}
