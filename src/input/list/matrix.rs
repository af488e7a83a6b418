//! The rows of a matrix.

use super::row::{self, List, after_position, is_column_heading};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::input::text::{
    inside_brackets, is_blank, is_imaginary, is_letter, is_space, span, split, trim, unquoted,
};
use crate::limits;

/// Each row with the text that it has.
type Rows<'a> = Vec<(&'a str, Vec<&'a str>)>;

/// The order of the square matrix in `piece`, a slice of `text`, and its entries, row after row.
/// `title` is the line above it.
pub fn square<'a>(
    text: &'a str,
    piece: &'a str,
    title: Option<&str>,
    control: &Control,
) -> Result<(usize, List<'a>)> {
    let (scale, body) = row::scaled(trim(piece));
    let mut list = List::default();
    let mut rows = rows(text, body, control)?;
    if inside_brackets(body).is_none() {
        drop_labels(&mut rows, title, &mut list.notes);
    }
    let Some(width) = rows
        .first()
        .map(|(_, first)| first.len())
        .filter(|&width| width > 0)
    else {
        return Err(Error::input(
            "the matrix is empty; give its rows, as in [1 2; 3 4]",
        ));
    };
    if let Some(index) = rows.iter().position(|(_, row)| row.len() != width) {
        let (written, row) = &rows[index];
        return Err(Error::input(format!(
            "the matrix is ragged: row {} has length {} and the first has length {width}; write \
             every entry, zeros too",
            index + 1,
            row.len()
        ))
        .at(span(text, written)));
    } else if rows.len() != width {
        return Err(Error::input(format!(
            "the matrix is {} × {width}, and only a square one has eigenvalues; give as many rows \
             as columns, as in [1 2; 3 4]",
            rows.len()
        ))
        .at(span(text, rows[0].0)));
    } else if width > limits::ORDER {
        return Err(limits::past_order());
    }
    list.scale = scale;
    list.entries = rows.into_iter().flat_map(|(_, row)| row).collect();
    Ok((width, list))
}

/// Whether `piece` is a flat list, or one row or one column of several entries.
pub fn is_vector(text: &str, piece: &str, control: &Control) -> bool {
    let is_line = |line: &str| trim(line).ends_with(',') || !trim(line).contains(' ');
    let is_flat = |inside: &str| {
        !inside.contains(['[', '{', ';'])
            && !inside.starts_with('(')
            && inside.lines().rev().skip(1).all(is_line)
    };
    inside_brackets(trim(piece)).is_some_and(is_flat)
        || rows(text, trim(piece), control).is_ok_and(|rows| match &rows[..] {
            [(_, only)] => only.len() > 1,
            _ => rows.iter().all(|(_, row)| row.len() == 1),
        })
}

/// Whether the entries count up from 0 or from 1.
pub fn is_counter(entries: &[&str]) -> bool {
    let counts_from = |first: usize| {
        let is_next = |(entry, n): (&&str, usize)| unquoted(entry) == n.to_string();
        entries.iter().zip(first..).all(is_next)
    };
    counts_from(0) || counts_from(1)
}

/// The text of each row.
fn written_rows<'a>(piece: &'a str) -> Box<dyn Iterator<Item = &'a str> + 'a> {
    // Transposing leaves the eigenvalues alone, unless it also conjugates.
    let is_real = piece.contains('\'') && !piece.contains(is_imaginary);
    let is_ending = |c| is_space(c) || c == ';' || c == '\'' && is_real;
    let whole = piece.trim_end_matches(is_ending);
    let inside = inside_brackets(whole);
    let body = inside.unwrap_or(whole);
    let groups = move || {
        split(body, |c| is_space(c) || matches!(c, ',' | ';')).filter(|group| !group.is_empty())
    };
    let is_row = |group: &str| {
        inside_brackets(group).is_some_and(|row| !group.starts_with('(') || row.contains(','))
    };
    if groups().all(is_row) {
        // SymPy spaces its rows with empty ones.
        Box::new(
            groups()
                .filter(|group| !(group.starts_with("[ ") && is_blank(&group[1..group.len() - 1]))),
        )
    } else if inside.is_some() || !body.contains('\n') {
        Box::new(split(body, |c| c == ';' || c == '\n'))
    } else {
        Box::new(
            body.split('\n')
                .map(|line| trim(line).trim_matches(|c| ('⎡'..='⎦').contains(&c))),
        )
    }
}

/// The rows of a LaTeX environment such as `bmatrix`, if `piece` is one.
fn typeset_rows(piece: &str) -> Option<Rows<'_>> {
    let (before, rest) = piece.split_once("\\begin{")?;
    let (name, rest) = rest.split_once('}')?;
    let (body, after) = rest.split_once("\\end{")?;
    let is_delimiter = |text: &str| {
        text.replace("\\left", "")
            .replace("\\right", "")
            .chars()
            .all(|c| is_space(c) || "[]()".contains(c))
    };
    let is_alone = is_delimiter(before) && is_delimiter(after.split_once('}')?.1);
    let lines = body.split("\\\\").map(trim).filter(|line| !line.is_empty());
    let rows = lines.take(limits::ORDER + 1).map(|line| {
        (
            line,
            line.split('&').map(trim).take(limits::ORDER + 1).collect(),
        )
    });
    (is_alone && ["matrix", "bmatrix", "pmatrix"].contains(&name)).then(|| rows.collect())
}

fn rows<'a>(text: &'a str, piece: &'a str, control: &Control) -> Result<Rows<'a>> {
    if let Some(rows) = typeset_rows(piece) {
        return Ok(rows);
    }
    let (mut rows, mut next, mut count) = (Rows::new(), 0, 0);
    for line in written_rows(piece).map(trim).filter(|line| !is_blank(line)) {
        control.check()?;
        // A wide matrix is printed in blocks of columns.
        if is_column_heading(line) || line.starts_with("[,") {
            next = 0;
            continue;
        }
        let entries = row::entries(text, after_position(line).unwrap_or(line), control)?.entries;
        count += entries.len();
        if count > (limits::ORDER + 1).pow(2) {
            return Err(limits::past_order());
        }
        match rows.get_mut(next) {
            Some((_, row)) => row.extend(entries),
            None => rows.push((line, entries)),
        }
        next += 1;
    }
    Ok(rows)
}

/// Takes off the numbers or names that a data frame has above its columns and before its rows.
fn drop_labels(rows: &mut Rows, title: Option<&str>, notes: &mut Vec<&'static str>) {
    let [(_, first), (_, second), ..] = &rows[..] else {
        return;
    };
    let width = second.len();
    let is_numbering =
        first.first().is_some_and(|&entry| unquoted(entry) == "0") && is_counter(first);
    let is_short = first.len() + 1 == width;
    let is_header =
        is_numbering && (is_short || first.len() == width && rows.len() == width + 1 && width > 2);
    let below = &rows[usize::from(is_header)..];
    let column: Vec<_> = below
        .iter()
        .filter_map(|(_, row)| row.first().copied())
        .collect();
    let are_labels = is_counter(&column)
        || column
            .iter()
            .all(|entry| unquoted(entry).starts_with(is_letter));
    let has_index = match title {
        _ if is_header && is_short && !are_labels => return,
        _ if is_header => is_short,
        Some(title) => {
            let is_unnamed = title.starts_with([',', ';', '\t']) || title.starts_with("\"\"");
            let lacks_name =
                title.starts_with(' ') && title.split_whitespace().count() + 1 == width;
            are_labels && (is_unnamed || lacks_name || width == rows.len() + 1)
        }
        None => false,
    };
    if is_header {
        rows.remove(0);
        notes.push("took the first row as the numbers of the columns");
    }
    if has_index {
        rows.iter_mut()
            .for_each(|(_, row)| drop(row.drain(..row.len().min(1))));
        notes.push("took the first column as the names of the rows");
    }
}
