//! One unsigned number, as any language writes it, read exactly.

mod endings;
mod style;

use std::borrow::Cow;

pub use style::{Letter, Style};

use super::marks::Marks;
use super::text::{digit_run, quote};
use super::value::Node;
use crate::error::{Error, Result};
use crate::number::int::{Int, Nat, Ratio};
use crate::number::long;

/// This many decimal digits always fit a `u64`.
const WORD_DIGITS: usize = 19;
/// Longer numbers are converted with the rest of the costly work.
const CHEAP_DIGITS: usize = 10_000;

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
            // Past a word, only the number of digits matters.
            if self.count == WORD_DIGITS + 1 {
                let run = digit_run(&bytes[self.end..]);
                (self.count, self.end) = (self.count + run, self.end + run);
            }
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
        let digits = || match self.count == written.len() {
            true => Cow::from(written),
            false => written.split(|c: char| !c.is_ascii_digit()).collect(),
        };
        let convert = |digits: &str| {
            long::from_decimal(digits.as_bytes()).ok_or_else(|| Error::input("not a number"))
        };
        let mut value = match self.count {
            ..=WORD_DIGITS => Node::real(self.small),
            count if count > CHEAP_DIGITS => Node::Digits(digits().into()),
            _ => Node::real(convert(&digits())?),
        };
        if self.scale != 0 {
            value.multiply(Node::real(10).pow(self.scale)?)?;
        }
        Ok(value)
    }
}

/// 10·value + digit, held at a value past every limit.
pub fn append_digit(value: i64, digit: i64) -> i64 {
    value.saturating_mul(10).saturating_add(digit)
}
