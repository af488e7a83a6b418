//! Where comments are, and which `#` starts none.

use std::borrow::Cow;
use std::iter;

use super::text::{is_blank, is_sign, is_space, trim};

/// Stands first in a line that was all comment, which tells it from one that was left empty.
pub const REMOVED: char = '\u{c}';

/// Whether `text` could go on a formula in Mathematica's slots, `#` and `#1`.
fn is_arithmetic(text: &str) -> bool {
    let is_part = |c: char| c.is_numeric() || is_space(c) || is_sign(c) || "#^*/()=.`I".contains(c);
    text.chars().all(is_part)
}

/// Whether `text` has a function in slots: arithmetic from a `#` to an `&` that ends it.
pub fn has_slots(text: &str) -> bool {
    let mut pieces = text.split('&');
    let mut before = pieces.next().unwrap_or_default();
    pieces.any(|after| {
        let slot = std::mem::replace(&mut before, after).rsplit_once('#');
        let next = after.trim_start_matches(' ').chars().next();
        slot.is_some_and(|(_, rest)| is_arithmetic(rest))
            && next.is_none_or(|c| ",;])\n\"'".contains(c))
    })
}

/// Where the comment of a line starts. `slots` says whether its text [has them](has_slots).
pub fn comment_start(line: &str, slots: bool) -> Option<usize> {
    let is_digit = |c: char| c.is_ascii_digit();
    let start = line.trim_start_matches(is_space);
    // PARI/GP labels its results %1, %2 and so on.
    if start
        .strip_prefix('%')
        .is_some_and(|rest| !rest.starts_with(is_digit))
        || ["//", "\\\\", "```"]
            .iter()
            .any(|mark| start.starts_with(mark))
    {
        return Some(0);
    }
    let (before, after) = line.split_once('#')?;
    let is_slot = slots && is_arithmetic(after.split('&').next().unwrap_or(after))
        || after.starts_with("1^") && !is_blank(before);
    let is_in_string =
        before.matches('"').count() % 2 == 1 && after.contains('"') && before.contains([':', ',']);
    let names_column = before.is_empty() && after.starts_with([',', ';']);
    if is_slot || is_in_string || names_column {
        return None;
    }
    // With no space around it, the mark is more likely in a cell or a number than after them.
    let is_in_cell =
        before.ends_with([',', ';', '\t']) && !is_blank(before) && !after.starts_with(' ');
    let is_in_number = before.ends_with(|c| is_digit(c) || c == '.')
        && after.starts_with(|c: char| c.is_ascii_digit() || c.is_ascii_uppercase());
    let start = if trim(before) == "\"" {
        0
    } else {
        before.len()
    };
    (!is_in_cell && !is_in_number && spreadsheet_error(&line[before.len()..]).is_none())
        .then_some(start)
}

/// The `#N/A`, `#DIV/0!` or the like that `text` starts with, in any language.
pub fn spreadsheet_error(text: &str) -> Option<&str> {
    let cell = text
        .split([',', ';', '\t', '\n', '"', ']'])
        .next()?
        .trim_end();
    let name = cell.strip_prefix('#')?;
    let is_code = name
        .chars()
        .all(|c| c.is_uppercase() || "/0_¡¿!?".contains(c))
        && name.contains(char::is_uppercase)
        && (name.ends_with(['!', '?']) || name.contains('/'));
    (is_code || ["NV", "NB"].contains(&name)).then_some(cell)
}

/// The text with spaces in place of its comments, so that every other byte keeps its place.
pub fn without_comments(text: &str) -> Cow<'_, str> {
    if !(text.contains('#')
        || text.contains('%')
        || text.contains("//")
        || text.contains('\\')
        || text.contains('`'))
    {
        return text.into();
    }
    let (mut clean, slots) = (String::with_capacity(text.len()), has_slots(text));
    for (index, line) in text.split('\n').enumerate() {
        let kept = comment_start(line, slots).unwrap_or(line.len());
        clean.extend((index > 0).then_some('\n'));
        clean.push_str(&line[..kept]);
        let first = is_blank(&line[..kept]).then_some(REMOVED);
        let blanks = first.into_iter().chain(iter::repeat(' '));
        clean.extend(blanks.take(line.len() - kept));
    }
    clean.into()
}
