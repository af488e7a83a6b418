//! One unsigned number, as any language writes it, read exactly.

use super::marks::Marks;
use super::text::quote;
use super::value::Node;
use crate::error::{Error, Result};
use crate::limits;
use crate::number::int::{Int, Nat, Ratio};

/// This many decimal digits always fit a `u64`.
const WORD_DIGITS: usize = 19;
/// Longer numbers are converted with the rest of the costly work.
const CHEAP_DIGITS: usize = 10_000;

/// The spellings that are allowed beyond `12.5e-3`.
#[derive(Clone, Copy)]
pub struct Style {
    /// `12,5`.
    pub decimal_comma: bool,
    place: Place,
}

/// Where a number stands. That decides between Fortran's `2d-3` and twice d less three.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    Expression,
    List,
    /// In a text that is not yet known to be either.
    Unknown,
}

impl Style {
    pub const EXPRESSION: Self = Self::new(true, Place::Expression);
    /// For an entry of a list, once the commas that separate entries are gone.
    pub const ENTRY: Self = Self::new(true, Place::List);
    pub const ENTRY_WITHOUT_COMMAS: Self = Self::new(false, Place::List);
    /// For a first look at a text, to see whether it has a variable.
    pub const GLANCE: Self = Self::new(false, Place::Unknown);

    const fn new(decimal_comma: bool, place: Place) -> Self {
        Self {
            decimal_comma,
            place,
        }
    }
}

/// What else the letter in `1d0` or `1.0f` is in its text.
#[derive(Clone, Copy, PartialEq)]
pub enum Letter {
    Bound,
    /// It also stands where no digit comes before it.
    Variable,
    /// The text has no other letter that could be its variable.
    Only,
    Spare,
}

/// The digits of a number and the power of ten that scales them.
#[derive(Clone, Copy, Default)]
pub struct Numeral {
    start: usize,
    /// Where the exponent, if any, starts.
    digits_end: usize,
    pub end: usize,
    count: usize,
    /// The digits as a whole number, if `count` is at most [`WORD_DIGITS`].
    small: u64,
    /// A power of two instead, if the digits are hexadecimal.
    scale: i64,
    is_hexadecimal: bool,
}

impl Numeral {
    /// Reads the number at `start`, where a digit stands, or a point and a digit.
    #[inline]
    pub fn scan(
        text: &str,
        start: usize,
        style: Style,
        marks: &mut Marks,
        letter: impl Fn(&str) -> Letter,
    ) -> Result<Self> {
        let bytes = text.as_bytes();
        let mut numeral = Self {
            start,
            digits_end: start,
            end: start,
            ..Self::default()
        };
        numeral.scan_digits(bytes);
        match bytes[numeral.end..] {
            [b'x' | b'X', ..] if &text[start..numeral.end] == "0" => {
                numeral.scan_hexadecimal(bytes, style)?;
            }
            [b'*', b'^', ..]
            | [
                b'.' | b',' | b'{' | b'_' | b'`' | b'D'..=b'F' | b'd'..=b'f' | b'L',
                ..,
            ] => {
                let has_point = numeral.scan_fraction(text, style, marks)?;
                if let [b'_' | b'`' | b'D'..=b'F' | b'd'..=b'f' | b'L', ..]
                | [b'*', b'^', ..]
                | [b' ', b'E', ..] = bytes[numeral.end..]
                {
                    numeral.scan_ending(text, has_point, style, marks, &letter)?;
                }
            }
            _ => {}
        }
        Ok(numeral)
    }

    #[inline]
    fn scan_digits(&mut self, bytes: &[u8]) {
        let from = self.end;
        loop {
            match bytes[self.end..] {
                [digit @ b'0'..=b'9', ..] => {
                    self.small = (self.small.wrapping_mul(10)).wrapping_add((digit - b'0').into());
                    self.count += 1;
                }
                [b'_', b'0'..=b'9', ..] if self.end > from => {}
                _ => break,
            }
            self.end += 1;
        }
        self.digits_end = self.end;
    }

    /// Whether there is a decimal point or comma.
    fn scan_fraction(&mut self, text: &str, style: Style, marks: &mut Marks) -> Result<bool> {
        let bytes = text.as_bytes();
        let is_point = bytes[self.end] == b'.';
        self.end += match bytes[self.end..] {
            [b'.', b'.', ..] => return Ok(false),
            [b'.', ..] => 1,
            [b',', b'0'..=b'9', ..] if style.decimal_comma => 1,
            [b'{', b',', b'}', b'0'..=b'9', ..] if style.decimal_comma => 3,
            _ => return Ok(false),
        };
        let (whole, from) = (self.count, self.end);
        self.scan_digits(bytes);
        if self.end - from != self.count - whole
            && let Some((digits, "4" | "8" | "16")) = text[from..self.end].split_once('_')
        {
            marks.kind.get_or_insert(self.start..self.end);
            (self.end, self.count, self.small) = (self.start, 0, 0);
            self.scan_digits(bytes);
            self.end = from;
            self.scan_digits(&bytes[..from + digits.len()]);
        }
        let places = self.count - whole;
        self.scale = -(places as i64);
        let span = self.start..self.end;
        if let [mark @ (b'.' | b','), b'0'..=b'9', ..] = bytes[self.end..]
            && (mark == b'.' || style.decimal_comma)
        {
            let more = bytes[self.end..]
                .iter()
                .take_while(|b| b"0123456789.,".contains(b));
            let span = self.start..self.end + more.count();
            return Err(Error::input(format!(
                "{} has more than one point or comma; write a number with one decimal point and \
                 no thousands separators",
                quote(&text[span.clone()])
            ))
            .at(span));
        }
        let like_thousands = places == 3 && whole <= 3 && bytes[self.start] != b'0';
        match is_point {
            true if places > 0 => marks.point.get_or_insert(span),
            true => return Ok(true),
            false if like_thousands => marks.doubtful_comma.get_or_insert(span),
            false => marks.comma.get_or_insert(span),
        };
        Ok(true)
    }

    /// Whatever follows the digits: a precision, an exponent and a type.
    fn scan_ending(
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
    fn scan_hexadecimal(&mut self, bytes: &[u8], style: Style) -> Result<()> {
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

    /// The value, if it is written as a whole number that fits a word.
    #[inline]
    pub fn whole(&self) -> Option<u64> {
        (self.count <= WORD_DIGITS && self.end - self.start == self.count).then_some(self.small)
    }

    #[inline]
    pub fn value(&self, text: &str) -> Result<Node> {
        match (self.count, self.scale) {
            (..=WORD_DIGITS, 0) => Ok(Node::real(self.small)),
            (..=WORD_DIGITS, -38..0) => {
                let denominator = Nat::from(10u128.pow(-self.scale as u32));
                Ok(Node::real(Ratio::from_parts(
                    self.small.into(),
                    denominator,
                )))
            }
            _ => self.long_value(text),
        }
    }

    fn long_value(&self, text: &str) -> Result<Node> {
        let written = &text[self.start..self.digits_end];
        if self.is_hexadecimal {
            let digits = Int::from_str_radix(&written[2..].replace('.', ""), 16);
            let digits = digits.map_err(|_| Error::input("not a number"))?;
            return Node::real(digits).times(Node::real(2).pow(self.scale)?);
        }
        let digits = || {
            written
                .split(|c: char| !c.is_ascii_digit())
                .collect::<String>()
        };
        let convert = |digits: &str| {
            digits
                .parse::<Int>()
                .map_err(|_| Error::input("not a number"))
        };
        let mut value = match self.count {
            ..=WORD_DIGITS => Node::real(self.small),
            count if count > CHEAP_DIGITS => Node::Digits(digits()),
            count if count == written.len() => Node::real(convert(written)?),
            _ => Node::real(convert(&digits())?),
        };
        if self.scale != 0 {
            value.multiply(Node::real(10).pow(self.scale)?)?;
        }
        Ok(value)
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

/// 10·value + digit, held at a value past every limit.
pub fn append_digit(value: i64, digit: i64) -> i64 {
    value.saturating_mul(10).saturating_add(digit)
}
