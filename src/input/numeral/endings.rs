//! Exponents, precisions and types, as each language writes them after the digits.

use super::style::{Letter, Place, Style};
use super::{Numeral, append_digit};
use crate::error::Result;
use crate::input::marks::Marks;
use crate::limits;

impl Numeral {
    /// Whatever follows the digits: a precision, an exponent and a type.
    pub(super) fn scan_ending(
        &mut self,
        text: &str,
        has_point: bool,
        style: Style,
        marks: &mut Marks,
        letter: &dyn Fn(&str) -> Letter,
    ) -> Result<()> {
        let bytes = text.as_bytes();
        if bytes[self.end] == b'`' {
            self.end += length(&bytes[self.end..], |b| b"`.0123456789".contains(&b));
        }
        let is_ours = |at: usize, exponent: Option<&Exponent>| {
            let is_unsigned = exponent.is_some_and(|e| !e.is_signed);
            match (style.place, &text[at..=at]) {
                (Place::Unknown, _) => exponent.is_some() && (has_point || is_unsigned),
                (Place::List, name) => has_point || is_unsigned || letter(name) != Letter::Bound,
                (Place::Expression, name) => match letter(name) {
                    Letter::Spare => has_point || exponent.is_some(),
                    Letter::Only => is_unsigned,
                    Letter::Bound | Letter::Variable => false,
                },
            }
        };
        let (at, mut has_exponent) = (self.end, false);
        let width = match bytes[at..] {
            [b'e' | b'E' | b'd' | b'D' | b'f', ..] => 1,
            // PARI/GP sets the exponent off by a space.
            [b' ', b'E', ..] if has_point => 2,
            [b'*', b'^', ..] => 2,
            _ => 0,
        };
        let exponent = Exponent::scan(bytes, at + width).filter(|_| width > 0);
        if let Some(exponent) = exponent {
            let mark = bytes[at + width - 1];
            let is_letter = matches!(mark, b'd' | b'D' | b'f');
            let has_fraction = matches!(bytes[exponent.end..], [b'.', b'0'..=b'9', ..]);
            if is_letter && (has_fraction || !is_ours(at, Some(&exponent))) {
                return Ok(());
            }
            (self.end, has_exponent) = (exponent.end, true);
            let span = self.start..self.end;
            match &text[at..self.end] {
                // Rust's type, and as Julia's exponent past the range of its numbers.
                "f64" => return Ok(()),
                "f32" => drop(marks.single.get_or_insert(span)),
                _ if is_letter && exponent.is_signed && style.place == Place::Expression => {
                    marks.lettered.get_or_insert(span);
                }
                _ if is_letter || mark == b'^' => {}
                _ => drop(marks.exponents[usize::from(mark == b'E')].get_or_insert(span)),
            }
            self.scale += exponent.value().map_err(|e| e.at(self.start..self.end))?;
        }
        let in_word = |b: u8| b.is_ascii_alphanumeric() || b == b'_' || b == b'^' || !b.is_ascii();
        match bytes[self.end..] {
            [b'_', b'0'..=b'9' | b'a'..=b'z' | b'A'..=b'Z', ..] => {
                self.end += length(&bytes[self.end..], |b| {
                    b.is_ascii_alphanumeric() || b == b'_'
                });
            }
            [b'f' | b'F' | b'L', ref rest @ ..] if !rest.first().copied().is_some_and(in_word) => {
                let is_literal = match style.place {
                    Place::Expression if has_exponent => {
                        letter(&text[self.end..=self.end]) == Letter::Spare
                    }
                    _ => is_ours(self.end, None),
                };
                self.end += usize::from(is_literal);
                if is_literal && style.place == Place::Expression {
                    marks.lettered.get_or_insert(self.start..self.end);
                }
            }
            _ => {}
        }
        Ok(())
    }

    /// C's `0x1.8p+1`. Only in a list may the exponent be left out, since `0x2` could be 0·x².
    pub(super) fn scan_hexadecimal(&mut self, bytes: &[u8], style: Style) -> Result<()> {
        let digits = |from: usize| length(&bytes[from..], |b| b.is_ascii_hexdigit());
        let whole = digits(self.end + 1);
        let (mut end, mut places) = (self.end + 1 + whole, 0);
        if bytes.get(end) == Some(&b'.') {
            places = digits(end + 1);
            end += 1 + places;
        }
        let exponent = match bytes.get(end) {
            Some(b'p' | b'P') => Exponent::scan(bytes, end + 1),
            _ => None,
        };
        if whole + places == 0 || exponent.is_none() && style.place == Place::Expression {
            return Ok(());
        }
        (self.is_hexadecimal, self.count) = (true, usize::MAX);
        (self.digits_end, self.end, self.scale) = (end, end, -4 * places as i64);
        if let Some(exponent) = exponent {
            self.end = exponent.end + usize::from(bytes.get(exponent.end) == Some(&b'f'));
            self.scale += exponent.value().map_err(|e| e.at(self.start..self.end))?;
        }
        Ok(())
    }
}

/// How many of the first bytes pass the test.
fn length(bytes: &[u8], test: impl Fn(u8) -> bool) -> usize {
    bytes.iter().take_while(|&&b| test(b)).count()
}

/// The sign and digits after the letter of an exponent.
struct Exponent {
    signed: i64,
    is_signed: bool,
    end: usize,
}

impl Exponent {
    fn scan(bytes: &[u8], start: usize) -> Option<Self> {
        let (sign, width) = match bytes[start..] {
            [b'-', ..] => (-1, 1),
            [b'+', ..] => (1, 1),
            [0xe2, 0x88, 0x92, ..] | [0xe2, 0x80, 0x93, ..] => (-1, '−'.len_utf8()),
            _ => (1, 0),
        };
        let from = start + width;
        let end = from + length(&bytes[from..], |b| b.is_ascii_digit());
        let digits = bytes[from..end].iter().map(|b| i64::from(b - b'0'));
        Some(Self {
            signed: sign * digits.reduce(append_digit)?,
            is_signed: width > 0,
            end,
        })
    }

    fn value(&self) -> Result<i64> {
        match self.signed.abs() > limits::EXPONENT {
            true => Err(limits::past_exponent()),
            false => Ok(self.signed),
        }
    }
}
