//! What cannot be an entry of a list, though it might pass as arithmetic.

use crate::error::{Error, Result};
use crate::input::text::{inside_brackets, is_minus, is_sign, quote, shorten, span, unquoted};
use crate::limits;

/// The number in `written`, a slice of `text`, unless it looks like something else than a number.
pub fn checked<'a>(text: &str, written: &'a str) -> Result<&'a str> {
    let written = unquoted(written);
    let place = span(text, written);
    if written.is_empty() {
        return Err(empty_entry().at(place));
    }
    let unsigned = written.strip_prefix(is_sign).unwrap_or(written);
    let before = &text.as_bytes()[..place.start];
    if let ([.., b'0'..=b'9', gap @ (b',' | b' ')], [b'0', b'0'..=b'9', ..]) =
        (before, written.as_bytes())
    {
        let part = if *gap == b',' {
            "a thousands separator or a decimal comma"
        } else {
            "a thousands separator"
        };
        return Err(Error::input(format!(
            "{} could be an entry, or the rest of a number after {part}; write numbers with a \
             decimal point and no separators, and entries without zeros in front",
            quote(written)
        ))
        .at(place));
    }
    if !unsigned.bytes().all(|b| b.is_ascii_digit() || b == b'.')
        && let Some(doubt) = doubt(unsigned, unsigned.len() == written.len())
    {
        return Err(Error::input(format!("{} {doubt}", quote(written))).at(place));
    }
    // A column is printed as rows of one entry.
    let only = written
        .strip_prefix('[')
        .and_then(|_| inside_brackets(written));
    Ok(only.filter(|only| !only.contains(' ')).unwrap_or(written))
}

/// The other reading of an entry that would pass as arithmetic.
fn doubt(entry: &str, is_unsigned: bool) -> Option<String> {
    let made_of = |text: &str, others: &dyn Fn(char) -> bool| {
        text.chars().all(|c| c.is_ascii_digit() || others(c))
    };
    if let Some(inside) = inside_brackets(entry) {
        if inside.contains(',')
            || entry.starts_with('[') && inside.contains(' ') && !inside.contains(['+', '-'])
        {
            return Some(
                "could be a complex number, a power with its coefficient, or a row; give one flat \
                 list, with complex numbers as in 1+2i, or use --matrix for the rows of a matrix"
                    .into(),
            );
        }
        let is_amount = !inside.is_empty() && made_of(inside, &|c| c == '.');
        return (is_unsigned && entry.starts_with('(') && is_amount).then(|| {
            let amount = shorten(inside);
            format!("could be {amount}, or -{amount} as accountants write it; write the one that you mean")
        });
    }
    let count = |is_mark: &dyn Fn(char) -> bool| entry.chars().filter(|&c| is_mark(c)).count();
    let ends_in_digit = entry.ends_with(|c: char| c.is_ascii_digit());
    let starts_with_digit = entry.starts_with(|c: char| c.is_ascii_digit());
    let is_date =
        made_of(entry, &|c| c == '/') && count(&|c| c == '/') == 2 && !entry.contains("//")
            || made_of(entry, &is_minus) && count(&is_minus) == 2;
    if !(starts_with_digit && ends_in_digit) {
        None
    } else if is_date {
        Some(
            "could be arithmetic, or a date that a spreadsheet made of a fraction; write its value"
                .into(),
        )
    } else if made_of(entry, &|c| is_sign(c) || ". ,".contains(c)) && count(&is_sign) > 0 {
        Some("could be one sum or separate entries; write its value, or add the separator".into())
    } else {
        None
    }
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
