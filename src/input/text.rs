//! Characters and pieces of text, as every form of input sees them.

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
