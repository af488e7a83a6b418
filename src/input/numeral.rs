//! One unsigned decimal number, read exactly.

use std::ops::Range;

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
    /// Fortran's `1.5D-03` and Julia's `1.5f-3`, where `d` and `f` cannot be the variable.
    other_exponents: bool,
}

impl Style {
    pub const EXPRESSION: Self = Self {
        decimal_comma: true,
        other_exponents: false,
    };
    /// For an entry of a list, once the commas that separate entries are gone.
    pub const ENTRY: Self = Self {
        decimal_comma: true,
        other_exponents: true,
    };
    pub const ENTRY_WITHOUT_COMMAS: Self = Self {
        decimal_comma: false,
        other_exponents: true,
    };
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
    scale: i64,
}

impl Numeral {
    /// Reads the number at `start`, where a digit stands, or a point and a digit.
    #[inline]
    pub fn scan(text: &str, start: usize, style: Style, marks: &mut Marks) -> Result<Self> {
        let bytes = text.as_bytes();
        let mut numeral = Self {
            start,
            digits_end: start,
            end: start,
            count: 0,
            small: 0,
            scale: 0,
        };
        numeral.scan_digits(bytes);
        if let Some(b'.' | b',' | b'{' | b'e' | b'E' | b'd' | b'D' | b'f') = bytes.get(numeral.end)
        {
            let has_point = numeral.scan_fraction(text, style, marks)?;
            numeral.scan_exponent(bytes, has_point, style, marks)?;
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
        let whole = self.count;
        self.scan_digits(bytes);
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

    fn scan_exponent(
        &mut self,
        bytes: &[u8],
        has_point: bool,
        style: Style,
        marks: &mut Marks,
    ) -> Result<()> {
        let (letter, mut at) = match bytes[self.end..] {
            [letter @ (b'e' | b'E'), ..] => (letter, self.end + 1),
            // PARI/GP sets the exponent off by a space.
            [b' ', b'E', ..] if has_point => (b'E', self.end + 2),
            [letter @ (b'd' | b'D' | b'f'), ..] if has_point && style.other_exponents => {
                (letter, self.end + 1)
            }
            _ => return Ok(()),
        };
        let (sign, width) = match bytes[at..] {
            [b'-', ..] => (-1, 1),
            [b'+', ..] => (1, 1),
            [0xe2, 0x88, 0x92, ..] | [0xe2, 0x80, 0x93, ..] => (-1, '−'.len_utf8()),
            _ => (1, 0),
        };
        at += width;
        let digits = bytes[at..].iter().take_while(|b| b.is_ascii_digit());
        let Some(size) = digits
            .clone()
            .map(|b| i64::from(b - b'0'))
            .reduce(append_digit)
        else {
            return Ok(());
        };
        self.end = at + digits.count();
        if size > limits::EXPONENT {
            return Err(limits::past_exponent().at(self.start..self.end));
        }
        self.scale += sign * size;
        marks.exponents[usize::from(letter == b'E')].get_or_insert(self.start..self.end);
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

/// 10·value + digit, held at a value past every limit.
pub fn append_digit(value: i64, digit: i64) -> i64 {
    value.saturating_mul(10).saturating_add(digit)
}

/// The first place of each spelling whose meaning depends on the rest of the text.
#[derive(Default)]
pub struct Marks {
    point: Option<Range<usize>>,
    /// A comma that can only be a decimal comma.
    comma: Option<Range<usize>>,
    /// A comma that could also separate thousands.
    doubtful_comma: Option<Range<usize>>,
    /// An exponent after `e`, and one after `E`.
    exponents: [Option<Range<usize>>; 2],
}

impl Marks {
    /// Fails if a number of the text could be read in two ways.
    pub fn settle(&self, text: &str, variable: Option<char>) -> Result<()> {
        let written = |span: &Range<usize>| quote(&text[span.clone()]);
        if let (Some(span), None) = (&self.doubtful_comma, &self.comma) {
            let number = text[span.clone()].replace("{,}", ",");
            return Err(Error::input(format!(
                "{} could be {} (a thousands separator) or {} (a decimal comma); write the one \
                 that you mean",
                written(span),
                number.replace(',', ""),
                number.replace(',', "."),
            ))
            .at(span.clone()));
        }
        if let (Some(point), Some(comma)) = (&self.point, &self.comma) {
            return Err(Error::input(format!(
                "{} has a decimal comma but {} has a point, so one of them could be a separator; \
                 use decimal points throughout, and no thousands separators",
                written(comma),
                written(point),
            ))
            .at(comma.clone()));
        }
        if let Some(letter @ ('e' | 'E')) = variable
            && let Some(span) = &self.exponents[usize::from(letter == 'E')]
        {
            return Err(Error::input(format!(
                "{} could be a number with an exponent or a term in the variable {letter}; call \
                 the variable x",
                written(span)
            ))
            .at(span.clone()));
        }
        Ok(())
    }
}
