//! Characters and pieces of text, as every form of input sees them.

use std::borrow::Cow;
use std::ops::Range;

use crate::error::printable;

/// White space of any width, none included.
#[inline]
pub fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}')
}

/// A hyphen, a minus sign, or a dash that stands for one.
#[inline]
pub fn is_minus(c: char) -> bool {
    matches!(c, '-' | '−' | '\u{2010}'..='\u{2014}' | '﹣' | '－')
}

#[inline]
pub fn is_sign(c: char) -> bool {
    matches!(c, '+' | '＋') || is_minus(c)
}

pub fn is_quote(c: char) -> bool {
    matches!(c, '"' | '\'' | '“' | '”' | '‘' | '’' | '„')
}

pub fn superscript_digit(c: char) -> Option<i64> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹"
        .chars()
        .zip(0..)
        .find_map(|(s, digit)| (s == c).then_some(digit))
}

/// A letter of any alphabet. Unicode counts the modifier letters too, but they are pasted for `^`.
#[inline]
pub fn is_letter(c: char) -> bool {
    c.is_alphabetic() && !matches!(c, '\u{2b0}'..='\u{2ff}' | 'ⁿ' | 'ª' | 'º')
}

pub fn is_imaginary(c: char) -> bool {
    matches!(c, 'i' | 'j' | 'I' | 'ⅈ' | 'ⅉ' | '𝑖' | '𝑗')
}

/// `text` cut short and made safe to print.
pub fn shorten(text: &str) -> String {
    let mut chars = text.chars().map(printable);
    let mut short: String = chars.by_ref().take(40).collect();
    short.extend(chars.next().map(|_| '…'));
    short
}

/// `text` as a message shows it.
pub fn quote(text: &str) -> String {
    format!("`{}`", shorten(text))
}

#[inline]
pub fn trim(text: &str) -> &str {
    text.trim_matches(is_space)
}

/// Where `piece`, which is a slice of `text`, stands in it.
#[inline]
pub fn span(text: &str, piece: &str) -> Range<usize> {
    let start = piece.as_ptr().addr() - text.as_ptr().addr();
    start..start + piece.len()
}

/// The pieces between the separators that stand outside brackets and double quotes.
pub fn split(text: &str, is_separator: impl Fn(char) -> bool) -> impl Iterator<Item = &str> {
    let (mut depth, mut quoted, mut before) = (0usize, false, ' ');
    text.split(move |c| {
        match c {
            _ if std::mem::replace(&mut before, c) == '\\' && quoted && c == '"' => {}
            '"' => quoted = !quoted,
            '(' | '[' | '{' if !quoted => depth += 1,
            ')' | ']' | '}' if !quoted => depth = depth.saturating_sub(1),
            _ => return depth == 0 && !quoted && is_separator(c),
        }
        false
    })
}

/// What is inside the pair of brackets that encloses all of `text`, if one does.
pub fn inside_brackets(text: &str) -> Option<&str> {
    let inside = [('[', ']'), ('(', ')'), ('{', '}')]
        .iter()
        .find_map(|&(open, close)| text.strip_prefix(open)?.strip_suffix(close))?;
    let deeper = |depth: usize, byte| match byte {
        b'(' | b'[' | b'{' => Some(depth + 1),
        b')' | b']' | b'}' => depth.checked_sub(1),
        _ => Some(depth),
    };
    (inside.bytes().try_fold(0, deeper)? == 0).then(|| trim(inside))
}

/// The bracket that `text` starts with, up to the one that closes it, whatever its kind.
pub fn first_group(text: &str) -> Option<&str> {
    let mut depth = 0usize;
    let length = text.bytes().position(|byte| {
        depth += usize::from(matches!(byte, b'(' | b'[' | b'{'));
        depth = depth.saturating_sub(usize::from(matches!(byte, b')' | b']' | b'}')));
        depth == 0
    })?;
    (length > 0).then(|| &text[..=length])
}

/// What stands before the pair of brackets that `text` ends with, and that pair.
pub fn last_group(text: &str) -> Option<(&str, &str)> {
    let mut depth = 0usize;
    let start = text.bytes().rposition(|byte| {
        depth += usize::from(matches!(byte, b')' | b']' | b'}'));
        depth = depth.saturating_sub(usize::from(matches!(byte, b'(' | b'[' | b'{')));
        depth == 0
    })?;
    (start + 1 < text.len()).then(|| text.split_at(start))
}

/// `text` without the pair of quotes that encloses all of it, if one does.
pub fn unquoted(text: &str) -> &str {
    let inside = text
        .strip_prefix(is_quote)
        .and_then(|t| t.strip_suffix(is_quote));
    inside.filter(|t| !t.contains(is_quote)).map_or(text, trim)
}

/// The text with `\n` for every line end, and without a byte-order mark or an end-of-file mark.
pub fn normalized(text: &str) -> Cow<'_, str> {
    let text = text
        .trim_start_matches('\u{feff}')
        .trim_end_matches('\u{1a}');
    let other_ends = ['\r', '\u{85}', '\u{2028}', '\u{2029}'];
    match text.contains('\r') || !text.is_ascii() && text.contains(other_ends) {
        true => text.replace("\r\n", "\n").replace(other_ends, "\n").into(),
        false => text.into(),
    }
}

/// Whether a line holds nothing but the separators of a spreadsheet's empty row.
pub fn is_blank(line: &str) -> bool {
    line.chars()
        .all(|c| is_space(c) || matches!(c, ',' | ';' | '\u{1a}'))
}

/// How many ASCII digits `bytes` start with.
#[inline]
pub fn digit_run(bytes: &[u8]) -> usize {
    const BLOCK: usize = 32;
    let singly = |bytes: &[u8]| {
        bytes
            .iter()
            .take(BLOCK)
            .take_while(|b| b.is_ascii_digit())
            .count()
    };
    if let short @ ..BLOCK = singly(bytes) {
        return short;
    }
    // Without an early exit, the compiler tests a block as one vector.
    let is_full = |block: &&[u8; BLOCK]| block.iter().fold(true, |all, b| all & b.is_ascii_digit());
    let done = BLOCK * bytes.as_chunks().0.iter().take_while(is_full).count();
    done + singly(&bytes[done..])
}
