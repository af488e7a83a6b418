//! Short cuts for the commonest term and the commonest entry, which have only one reading. They
//! take them from their bytes at once, to the value that the grammar gives them.

use super::Parser;
use crate::error::Result;
use crate::input::grammar::lexer::Token;
use crate::input::list::plain::decimal_length;
use crate::input::numeral::{Letter, Numeral, Style};
use crate::input::value::Node;
use crate::limits;

/// The parts of a term such as `- 3.1x^2` or `+(-5)*x**7`.
struct Written {
    /// Where its decimal is, with the sign of its own.
    start: usize,
    end: usize,
    power: usize,
    /// Where the term ends.
    after: usize,
}

impl Parser<'_> {
    /// The value of the text from `start` to `end`, which is a plain decimal.
    #[inline]
    pub(super) fn decimal(&mut self, start: usize, end: usize, mut negative: bool) -> Result<Node> {
        let (text, has_sign) = (&self.text[..end], self.text.as_bytes()[start] == b'-');
        self.lexer.start = start + usize::from(has_sign);
        self.pace()?;
        let marks = &mut self.lexer.marks;
        let numeral = Numeral::scan(text, self.lexer.start, Style::ENTRY, marks, |_| {
            Letter::Spare
        })?;
        let mut value = numeral.value(text);
        negative ^= has_sign;
        if let (true, Ok(value)) = (negative, &mut value) {
            value.negate();
        }
        value
    }

    /// The term whose sign the lexer is at, if it is a plain decimal times a power of the variable.
    #[inline]
    pub(super) fn plain_term(&mut self) -> Option<Result<Node>> {
        let &[letter] = self.names.variable.as_deref()?.as_bytes() else {
            return None;
        };
        // These letters could be part of a number.
        let is_plain = !matches!(letter, b'#' | b'D'..=b'F' | b'd'..=b'f' | b'L');
        (is_plain && self.names.are_unknown() && !self.constants_only).then_some(())?;
        let term = written(self.lexer.text.as_bytes(), self.lexer.end, letter)?;
        let mut read = || {
            let mut value = self.decimal(term.start, term.end, self.lexer.token == Token::Minus)?;
            value.raise(term.power)?;
            self.lexer
                .resume(self.lexer.text, Token::Number, term.start..term.after);
            self.advance().map(|()| value)
        };
        Some(read())
    }
}

/// The term that starts at `at`, after its sign, if another sign or the end follows it.
#[inline]
fn written(bytes: &[u8], mut at: usize, letter: u8) -> Option<Written> {
    let skip = |at: &mut usize, byte: u8| {
        let is_there = bytes.get(*at) == Some(&byte);
        *at += usize::from(is_there);
        is_there
    };
    let _ = skip(&mut at, b' ') || skip(&mut at, b'\n');
    let is_bracketed = skip(&mut at, b'(');
    let (start, end) = (at, at + decimal_length(&bytes[at..])?);
    at = end;
    (!is_bracketed || skip(&mut at, b')')).then_some(())?;
    let has_times = skip(&mut at, b'*');
    let mut power = usize::from(skip(&mut at, letter));
    (power == 1 || !has_times).then_some(())?;
    if let (1, [b'^', digits @ ..] | [b'*', b'*', digits @ ..]) = (power, &bytes[at..]) {
        let count = digits
            .iter()
            .take(7)
            .take_while(|byte| byte.is_ascii_digit())
            .count();
        power = digits[..count]
            .iter()
            .fold(0, |n, digit| 10 * n + usize::from(digit - b'0'));
        (count > 0 && power <= limits::DEGREE).then_some(())?;
        at = bytes.len() - digits.len() + count;
    }
    let is_whole = match bytes[at..] {
        [b'+', b'/', ..] | [_, b'+', b'/', ..] => false,
        [] | [b'+' | b'-', ..] | [b' ' | b'\n', b'+' | b'-' | b'=', ..] => true,
        _ => false,
    };
    is_whole.then_some(Written {
        start,
        end,
        power,
        after: at,
    })
}
