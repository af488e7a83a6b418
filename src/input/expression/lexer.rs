//! Tokens of an expression, in ASCII, Unicode and LaTeX spellings.

use std::ops::Range;

use super::advice;
use crate::error::{Error, Result};
use crate::input::numeral::{Marks, Numeral, Style, append_digit};
use crate::input::text::{
    is_letter, is_minus, is_quote, is_space, spreadsheet_error, superscript_digit,
};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token {
    /// Its digits are in [`Lexer::numeral`].
    Number,
    Variable(char),
    Imaginary,
    Plus,
    Minus,
    Times,
    Divide,
    Caret,
    /// Its value is in [`Lexer::superscript`].
    Superscript,
    /// With the bracket that closes it.
    Open(char),
    Close(char),
    Equals,
    Call(Call),
    /// LaTeX's `\frac`.
    Fraction,
    Quote,
    /// A comma, a semicolon or a full stop.
    Punctuation,
    End,
}

/// A constructor that a language prints around its numbers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Call {
    /// `np.float64(1.5)`.
    Number,
    /// `Fraction(1, 3)`.
    Fraction,
    /// `complex(1, 2)`.
    Complex,
    /// `Eq(x**2, 2)`.
    Equation,
}

fn call(name: &str) -> Option<Call> {
    let bare = ["np.", "numpy.", "sympy.", "sp."]
        .iter()
        .find_map(|p| name.strip_prefix(p));
    let name = bare.unwrap_or(name);
    Some(match name.trim_end_matches(|c: char| c.is_ascii_digit()) {
        "float" | "Float" | "int" | "Integer" | "Decimal" | "mpf" | "mpz" | "big" => Call::Number,
        "Fraction" | "Rational" | "mpq" => Call::Fraction,
        "complex" | "Complex" => Call::Complex,
        "Eq" => Call::Equation,
        _ => return None,
    })
}

pub fn is_imaginary(c: char) -> bool {
    matches!(c, 'i' | 'j' | 'I' | 'ⅈ' | 'ⅉ' | '𝑖' | '𝑗')
}

/// The variable of `text`, if one comes before anything that cannot be in an expression.
pub fn first_variable(text: &str) -> Option<char> {
    let is_candidate = |(at, c): (usize, char)| match c {
        'e' | 'E' => !matches!(
            text.as_bytes()[at.saturating_sub(1)..],
            [b'0'..=b'9' | b'.', _, b'0'..=b'9' | b'+' | b'-', ..]
        ),
        _ => is_letter(c) && !is_imaginary(c),
    };
    if !text.char_indices().any(is_candidate) {
        return None;
    }
    let mut lexer = Lexer::new(text, Style::ENTRY_WITHOUT_COMMAS);
    loop {
        lexer.advance().ok()?;
        match lexer.token {
            Token::Variable(letter) => return Some(letter),
            Token::End => return None,
            _ => {}
        }
    }
}

pub struct Lexer<'a> {
    /// The text up to the end of the piece being read.
    pub text: &'a str,
    pub style: Style,
    pub marks: Marks,
    pub token: Token,
    pub start: usize,
    pub end: usize,
    /// The token before, and where it stands.
    pub previous: Token,
    pub previous_span: Range<usize>,
    /// Whether a line ends between the two.
    pub on_new_line: bool,
    pub numeral: Numeral,
    pub superscript: i64,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, style: Style) -> Self {
        Self {
            text,
            style,
            marks: Marks::default(),
            token: Token::End,
            start: 0,
            end: 0,
            previous: Token::End,
            previous_span: 0..0,
            on_new_line: false,
            numeral: Numeral::default(),
            superscript: 0,
        }
    }

    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.start..self.end
    }

    pub fn written(&self) -> &'a str {
        &self.text[self.span()]
    }

    pub fn advance(&mut self) -> Result<()> {
        (self.previous, self.previous_span) = (self.token, self.span());
        self.on_new_line = false;
        let bytes = self.text.as_bytes();
        loop {
            self.start = self.end;
            let (token, width) = match bytes[self.start..] {
                [] => (Token::End, 0),
                [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => {
                    self.numeral =
                        Numeral::scan(self.text, self.start, self.style, &mut self.marks)?;
                    (Token::Number, self.numeral.end - self.start)
                }
                [space @ (b' ' | b'\t' | b'\n'), ..] => {
                    self.on_new_line |= space == b'\n';
                    self.end += 1;
                    continue;
                }
                [b'+', ..] => (Token::Plus, 1),
                [b'-', ..] => (Token::Minus, 1),
                [b'*', b'*', ..] | [b'.', b'^', ..] => (Token::Caret, 2),
                [b'*', ..] => (Token::Times, 1),
                [b'^', ..] => (Token::Caret, 1),
                [b'(', ..] => (Token::Open(')'), 1),
                [b')', ..] => (Token::Close(')'), 1),
                [b'/', b'/', ..] | [b'.' | b'\\', b'/', ..] => (Token::Divide, 2),
                [b'/', ..] => (Token::Divide, 1),
                [b'.', b'*', ..] => (Token::Times, 2),
                [b'=', b'=', ..] => (Token::Equals, 2),
                [letter @ (b'a'..=b'z' | b'A'..=b'Z')]
                | [letter @ (b'a'..=b'z' | b'A'..=b'Z'), ..=b'.' | b'^', ..] => {
                    (single_letter(letter.into()), 1)
                }
                _ => match self.uncommon()? {
                    (Some(token), width) => (token, width),
                    (None, width) => {
                        self.end += width;
                        continue;
                    }
                },
            };
            (self.token, self.end) = (token, self.start + width);
            return Ok(());
        }
    }

    /// The next token and its width in bytes; no token for what only spaces the text.
    fn uncommon(&mut self) -> Result<(Option<Token>, usize)> {
        let rest = &self.text[self.start..];
        let c = rest.chars().next().unwrap_or_default();
        let token = match c {
            _ if is_space(c) => return Ok((None, c.len_utf8())),
            _ if is_minus(c) => Token::Minus,
            _ if is_quote(c) => Token::Quote,
            '＋' => Token::Plus,
            '·' | '⋅' | '∙' | '•' | '×' | '∗' | '⨯' | '＊' | '\u{2062}' => {
                Token::Times
            }
            '÷' | '⁄' | '∕' => Token::Divide,
            'ˆ' | '＾' => Token::Caret,
            '=' | '＝' => Token::Equals,
            '[' => Token::Open(']'),
            '{' => Token::Open('}'),
            '（' => Token::Open(')'),
            '）' => Token::Close(')'),
            ']' | '}' => Token::Close(c),
            '.' if rest.starts_with("...") => {
                // At the end of a line, this is MATLAB's continuation.
                return match rest[3..].trim_start_matches(' ').starts_with('\n') {
                    true => Ok((None, 3)),
                    false => Err(self.unknown(3)),
                };
            }
            ',' | ';' | '.' => Token::Punctuation,
            '#' => return Err(self.unknown(spreadsheet_error(rest).map_or(1, str::len))),
            '\\' => return self.command(&rest[1..]),
            _ if matches!(c, '⁻' | '⁺') || superscript_digit(c).is_some() => {
                return self.superscript(rest);
            }
            _ if is_letter(c) => return self.word(rest).map(|(token, width)| (Some(token), width)),
            _ => return Err(self.unknown(c.len_utf8())),
        };
        Ok((Some(token), c.len_utf8()))
    }

    fn unknown(&self, width: usize) -> Error {
        let span = self.start..self.start + width;
        advice::unknown(&self.text[span.clone()]).at(span)
    }

    fn superscript(&mut self, rest: &str) -> Result<(Option<Token>, usize)> {
        let digits = rest.strip_prefix(['⁻', '⁺']).unwrap_or(rest);
        let after = digits.trim_start_matches(|c| superscript_digit(c).is_some());
        let width = rest.len() - after.len();
        let size = digits
            .chars()
            .map_while(superscript_digit)
            .reduce(append_digit);
        let size = size.ok_or_else(|| self.unknown(width))?;
        self.superscript = if rest.starts_with('⁻') { -size } else { size };
        Ok((Some(Token::Superscript), width))
    }

    fn word(&self, rest: &str) -> Result<(Token, usize)> {
        let word = &rest[..rest.find(|c| !is_letter(c)).unwrap_or(rest.len())];
        if let Some(at) = word.find('π') {
            return Err(advice::unknown("π").at(self.start + at..self.start + at + 'π'.len_utf8()));
        }
        if rest
            .get(..3)
            .is_some_and(|start| start.eq_ignore_ascii_case("n/a"))
        {
            return Err(self.unknown(3));
        }
        let mut letters = word.chars();
        match (letters.next(), letters.next(), letters.next()) {
            _ if advice::is_mathematical(word) => {}
            _ if word == "im" => return Ok((Token::Imaginary, 2)),
            (Some(c), None, _) => return Ok((single_letter(c), c.len_utf8())),
            // As in 2ix. The other order is left out, since xi is also a name.
            (Some(c), Some(d), None) if is_imaginary(c) && !is_imaginary(d) => {
                return Ok((Token::Imaginary, c.len_utf8()));
            }
            _ => {}
        }
        let in_name = |c: char| c.is_ascii_alphanumeric() || c == '.';
        let (name, after) = rest.split_at(rest.find(|c| !in_name(c)).unwrap_or(rest.len()));
        match (call(name), name.rsplit_once('.')) {
            (Some(call), _) if after.starts_with('(') => Ok((Token::Call(call), name.len())),
            (_, Some((_, last))) if advice::is_mathematical(last) => {
                Err(advice::unknown(last).at(self.start..self.start + name.len()))
            }
            _ => Err(self.unknown(word.len())),
        }
    }

    /// What follows a backslash.
    fn command(&self, rest: &str) -> Result<(Option<Token>, usize)> {
        let name = &rest[..rest.bytes().take_while(u8::is_ascii_alphabetic).count()];
        let token = match name {
            "" if rest.starts_with([',', ';', ':', '!', ' ', '\n']) => return Ok((None, 2)),
            "left" | "right" | "quad" | "mathrm" => None,
            "cdot" | "times" => Some(Token::Times),
            "frac" | "dfrac" | "tfrac" => Some(Token::Fraction),
            "lambda" => Some(Token::Variable('λ')),
            "omega" => Some(Token::Variable('ω')),
            _ if advice::is_mathematical(name) => {
                return Err(advice::unknown(name).at(self.start..self.start + 1 + name.len()));
            }
            _ => return Err(self.unknown(1 + name.len())),
        };
        Ok((token, 1 + name.len()))
    }
}

#[inline]
fn single_letter(c: char) -> Token {
    match is_imaginary(c) {
        true => Token::Imaginary,
        false => Token::Variable(c),
    }
}
