//! Which character separates the entries of a list, and so what its commas mean.

use crate::error::{Error, Result};
use crate::input::text::{is_blank, is_sign, is_space, quote, shorten, span, split, trim};

/// The separator within the lines of `body`; `None` for white space.
pub fn choose(text: &str, body: &str, bracketed: bool) -> Result<Option<char>> {
    let rows = || body.split('\n').filter(|row| !is_blank(row)).map(trim);
    let has = |separator: char| {
        body.contains(separator)
            && rows().any(|row| split(row, |c| c == separator).nth(1).is_some())
    };
    if has(';') {
        if bracketed && split(body, |c| c == ';').all(|row| row.contains(',')) {
            return Err(Error::input(
                "this could be a matrix, or one list with decimal commas; give one row, with \
                 decimal points",
            )
            .at(span(text, body)));
        }
        return Ok(Some(';'));
    }
    if !has(',') {
        return Ok(None);
    }
    let only_decimal_commas = |piece| !str::contains(piece, ',') || has_decimal_comma(trim(piece));
    if has('\t') && body.split(['\t', '\n']).all(only_decimal_commas) {
        return Ok(Some('\t'));
    }
    // A column in which a row without a comma comes first is no wrapped list and no table.
    let starts_as_column = rows().next().is_some_and(|row| !row.contains(','));
    if starts_as_column && !body.contains('.') && rows().all(only_decimal_commas) {
        return Ok(None);
    }
    refuse_doubtful_commas(text, body).map(|()| Some(','))
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|b| b.is_ascii_digit())
}

/// Whether `word` could be one number with a decimal comma.
fn has_decimal_comma(word: &str) -> bool {
    let Some((whole, rest)) = word.trim_start_matches(is_sign).split_once(',') else {
        return false;
    };
    is_digits(whole)
        && rest.starts_with(|c: char| c.is_ascii_digit())
        && !rest.contains([',', '.', ' '])
}

/// Whether `word` could be one number with commas between its thousands.
fn has_thousands(word: &str) -> bool {
    let whole = word
        .trim_start_matches(is_sign)
        .split('.')
        .next()
        .unwrap_or_default();
    let Some((first, rest)) = whole.split_once(',') else {
        return false;
    };
    let is_group = |group: &str| group.len() == 3 && is_digits(group);
    is_digits(first) && first.len() <= 3 && rest.split(',').all(is_group)
}

/// Where white space separates some entries, a comma with none beside it may be inside a number.
fn refuse_doubtful_commas(text: &str, body: &str) -> Result<()> {
    let words = || split(body, is_space).filter(|word| !is_blank(word));
    if words().nth(1).is_none() {
        return Ok(());
    }
    // Lines that end in commas are one row, so their ends tell nothing.
    let is_wrapped = words().all(|word| {
        let rest = &body[span(body, word).end..];
        rest.is_empty() || word.ends_with(',') && rest.starts_with('\n')
    });
    let mut numbers = words().map(|word| word.trim_matches(','));
    let doubtful = numbers.find(|word| has_decimal_comma(word) || has_thousands(word));
    let Some(word) = doubtful.filter(|_| !is_wrapped) else {
        return Ok(());
    };
    let one = match (has_decimal_comma(word), has_thousands(word)) {
        (true, true) => format!("{} or {}", word.replace(',', "."), word.replace(',', "")),
        (true, false) => word.replace(',', "."),
        _ => word.replace(',', ""),
    };
    Err(Error::input(format!(
        "{} could be one number, {}, or separate entries, {}; write decimal points and no \
         thousands separators, and separate all the entries of one row in the same way",
        quote(word),
        shorten(&one),
        shorten(&word.replace(',', " and ")),
    ))
    .at(span(text, word)))
}
