//! A row whose entries are separated by white space, and may hold some too.

use std::ops::Range;

use super::entry::{check_count, empty_entry};
use crate::error::{Error, Result};
use crate::input::text::{is_imaginary, is_minus, is_sign, is_space, quote, shorten, span, split};

/// The entries of `row`, a slice of `text`. If `paired`, every entry is known to have a real and an
/// imaginary part.
pub fn entries<'a>(text: &'a str, row: &'a str, paired: bool) -> Result<Vec<&'a str>> {
    let is_operator = |c| "*/^=·×±".contains(c);
    let has_tabs = row.trim().contains('\t');
    let mut spans: Vec<Range<usize>> = Vec::new();
    for word in split(row, is_space).filter(|word| !word.is_empty()) {
        let here = span(text, word);
        let Some(last) = spans.last_mut() else {
            spans.push(here);
            continue;
        };
        let (before, gap) = (&text[last.clone()], &text[last.end..here.start]);
        let continues = before.ends_with(|c| is_operator(c) || is_sign(c))
            || word.starts_with(is_operator)
            || word.starts_with("+/-")
            || before.ends_with(['√', '∛'])
            || word.chars().all(is_sign)
            // As in 1 + 2 I.
            || matches!(word, "i" | "j" | "I" | "im") && before.trim_end_matches(|c: char| c.is_ascii_digit() || "./".contains(c)).ends_with(' ')
            // PARI/GP sets an exponent off by a space.
            || gap == " " && word.starts_with('E');
        if continues || paired && is_split_complex(before, word) {
            last.end = here.end;
            continue;
        }
        let both = last.start..here.end;
        let is_complex = is_split_complex(before, word)
            && (spans.len() == 1 && text[here.end..span(text, row).end].trim().is_empty()
                || !word.starts_with(is_minus));
        let is_group = word.bytes().take_while(u8::is_ascii_digit).count() == 3
            && before.ends_with(|c: char| c.is_ascii_digit())
            && (gap == " " && has_tabs || gap.chars().count() == 1 && !gap.is_ascii());
        if is_complex || is_group {
            let one = format!("{before}{word}");
            return Err(two_readings(text, both, &one, before, word));
        }
        if gap.contains("\t\t") {
            return Err(empty_entry().at(here.start - gap.len()..here.start));
        }
        spans.push(here);
        check_count(spans.len())?;
    }
    Ok(spans.into_iter().map(|span| &text[span]).collect())
}

fn is_imaginary_number(word: &str) -> bool {
    word.ends_with(is_imaginary) || word.ends_with("im")
}

/// Whether the two words could be the parts of one complex number, as in `1. +2.j`.
fn is_split_complex(real: &str, imaginary: &str) -> bool {
    let Some(unsigned) = imaginary.strip_prefix(is_sign) else {
        return false;
    };
    let is_own_sum = unsigned
        .match_indices(is_sign)
        .any(|(at, _)| !unsigned[..at].ends_with(['e', 'E']));
    is_imaginary_number(imaginary) && !is_own_sum && !is_imaginary_number(real)
}

/// Whether `body` is a complex array as NumPy prints it. It pads between the parts of an entry, and
/// gives every entry both parts, each with a point.
pub fn is_numpy_complex(body: &str) -> bool {
    let mut words = body.split_ascii_whitespace();
    while let Some(word) = words.next() {
        let is_entry = match word.ends_with('j') {
            true => word.matches('.').count() == 2,
            false => words.next().is_some_and(|next| {
                word.contains('.')
                    && next.contains('.')
                    && next.ends_with('j')
                    && is_split_complex(word, next)
            }),
        };
        if !is_entry {
            return false;
        }
    }
    true
}

fn two_readings(text: &str, place: Range<usize>, one: &str, first: &str, second: &str) -> Error {
    Error::input(format!(
        "{} could be one number, {}, or two, {} and {}; close the gap, or separate the entries \
         with commas",
        quote(&text[place.clone()]),
        shorten(one),
        shorten(first),
        shorten(second),
    ))
    .at(place)
}
