//! From the rows of a list to its entries.

use super::entry::{check_count, empty_entry};
use super::{plain, separator, words};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::input::comments::REMOVED;
use crate::input::text::{inside_brackets, is_blank, is_space, quote, span, split, trim, unquoted};

/// The entries of a list, each a slice of the text.
#[derive(Clone, Default)]
pub struct List<'a> {
    pub entries: Vec<&'a str>,
    /// The imaginary part of each entry, if a table has those apart.
    pub imaginary: Vec<Option<&'a str>>,
    /// The power of each entry, if a table gives those.
    pub powers: Vec<i64>,
    /// The common factor that MATLAB prints above an array.
    pub scale: Option<&'a str>,
    /// What was assumed.
    pub notes: Vec<&'static str>,
    is_numbered: bool,
}

impl<'a> List<'a> {
    pub fn new(entries: Vec<&'a str>) -> Self {
        Self {
            entries,
            ..Self::default()
        }
    }

    /// Whether this is all one entry, with nothing around it that only a list has.
    pub fn is_bare_constant(&self) -> bool {
        self.entries.len() == 1 && !self.is_numbered
    }

    /// A note, if the entry of the highest power may be a small number that a display rounded.
    pub fn rounded_away(&self, ascending: bool) -> Option<String> {
        let ends = [self.entries.first()?, self.entries.last()?];
        let is_zero = |entry: &&&str| is_rounded_zero(unquoted(entry));
        let entry = ends
            .into_iter()
            .take(1 + usize::from(ascending))
            .find(is_zero)?;
        (self.powers.is_empty() && self.entries.len() > 1).then(|| {
            format!(
                "took {} as exactly zero; if a display rounded a small number to that, roots are \
                 lost or wrong, so print more digits",
                quote(entry)
            )
        })
    }
}

/// Whether `entry` is zero, written with the many places that a display gives every number.
#[inline]
pub fn is_rounded_zero(entry: &str) -> bool {
    entry.bytes().all(|b| b"0.,+- ij".contains(&b))
        && (entry.contains(".00") || entry.contains(",00"))
}

/// Splits `piece`, a slice of `text`, which must be one row, one column or one wrapped row.
pub fn entries<'a>(text: &'a str, piece: &'a str, control: &Control) -> Result<List<'a>> {
    if let Some(entries) = plain::entries(piece) {
        return Ok(List::new(entries));
    }
    let (body, bracketed) = unbracketed(piece);
    let (scale, body) = scaled(body);
    let mut list = List {
        scale,
        is_numbered: !bracketed && after_position(body).is_some(),
        ..List::default()
    };
    let separator = separator::choose(text, body, bracketed)?;
    let is_numpy = separator.is_none() && bracketed && words::is_numpy_complex(body);
    let mut is_wrapped = bracketed || list.is_numbered;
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
        let row = list
            .is_numbered
            .then(|| after_position(row))
            .flatten()
            .unwrap_or(row);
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
             a table; give one row or one column, put one long list in [brackets], name the columns \
             as in `power,coefficient`, or use --batch for a polynomial a row or --matrix for a matrix"
        ))
        .at(span(text, row)));
    }
    let has_bare_comma = |entry: &&str| entry.contains(',') && !entry.contains(['"', '(']);
    if separator.is_none() && list.entries.iter().any(has_bare_comma) {
        list.notes.push("read the commas as decimal commas");
    } else if count == 1 && last_is_open && !bracketed {
        list.notes
            .push("took the empty entry at the end of the row as nothing, not as a zero");
    }
    let has_blank_row = || count <= trim(body).bytes().filter(|&byte| byte == b'\n').count();
    if count > 1 && wide_row.is_none() && !is_wrapped && has_blank_row() && has_gap(body) {
        list.notes.push(GAP);
    }
    Ok(list)
}

pub const GAP: &str =
    "took the gap in the column as nothing, not as a zero; write 0 for a missing term";

/// Whether an empty line stands between two rows.
pub fn has_gap(body: &str) -> bool {
    let inner = body.trim_matches(|c| is_space(c) || matches!(c, ',' | ';'));
    inner
        .split('\n')
        .any(|row| is_blank(row) && !row.contains(REMOVED))
}

/// The common factor that MATLAB prints above an array, and the rest.
pub fn scaled(body: &str) -> (Option<&str>, &str) {
    let split = body
        .strip_prefix("1.0e")
        .and_then(|_| body.split_once('\n'));
    match split.and_then(|(first, rest)| Some((trim(first).strip_suffix('*')?, rest))) {
        Some((scale, rest)) => (Some(trim(scale)), rest),
        None => (None, body),
    }
}

/// What follows the `[1] ` or `[1,] ` with which R numbers a line.
pub fn after_position(row: &str) -> Option<&str> {
    let number = row.trim_ascii_start().strip_prefix('[')?;
    let rest = number.trim_start_matches(|c: char| c.is_ascii_digit());
    let rest = rest.strip_prefix("] ").or(rest.strip_prefix(",] "))?;
    let first = trim(rest).trim_start_matches(['-', '"']);
    first
        .starts_with(|c: char| c.is_ascii_digit())
        .then_some(rest)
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
pub fn is_column_heading(row: &str) -> bool {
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
