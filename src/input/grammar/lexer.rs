//! Tokens of an expression, in ASCII, Unicode and LaTeX spellings.

use std::ops::Range;

use super::advice;
use super::calls::{self, Call};
use super::names::Names;
use super::words::{Constant, function, identifier, is_mathematical};
use crate::error::{Error, Result};
use crate::input::comments::spreadsheet_error;
use crate::input::marks::Marks;
use crate::input::numeral::{Numeral, Style, append_digit};
use crate::input::text::{
    is_imaginary, is_letter, is_minus, is_quote, is_space, superscript_digit,
};
use crate::symbolic::Function;

/// The spellings of [`Token::PlusMinus`].
pub const PLUS_MINUS: [&str; 3] = ["±", "+/-", "\\pm"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token {
    /// Its digits are in [`Lexer::numeral`].
    Number,
    Name,
    /// Mathematica's `#` or `#1`.
    Slot,
    Imaginary,
    Pi,
    Euler,
    /// One that no round bracket follows.
    Function(Function),
    PlusMinus,
    /// After an uncertainty.
    Percent,
    /// The `e-03` of `(1.50+/-0.01)e-03`. Its value is in [`Lexer::superscript`].
    Scale,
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
    /// The name before a bracket. Its meaning is in [`Lexer::call`].
    Call,
    /// LaTeX's `\frac`.
    Fraction,
    Quote,
    /// A comma, a semicolon, a full stop, or the `&` that ends a function in slots.
    Punctuation,
    End,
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
    pub call: Call,
    /// Where the later factors of a word such as `abx` end, the last one first.
    cuts: Vec<usize>,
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
            call: Call::Same,
            cuts: Vec::new(),
        }
    }

    /// Goes on after `token`, which stands at `span` of `text`.
    #[inline]
    pub fn resume(&mut self, text: &'a str, token: Token, span: Range<usize>) {
        (self.text, self.token, self.start, self.end) = (text, token, span.start, span.end);
        self.cuts.clear();
    }

    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.start..self.end
    }

    pub fn written(&self) -> &'a str {
        &self.text[self.span()]
    }

    pub fn advance(&mut self, names: &Names) -> Result<()> {
        (self.previous, self.previous_span) = (self.token, self.span());
        self.on_new_line = false;
        let bytes = self.text.as_bytes();
        loop {
            self.start = self.end;
            let (token, width) = match bytes[self.start..] {
                [] => (Token::End, 0),
                [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => {
                    let letter = |letter: &str| names.letter(letter);
                    self.numeral =
                        Numeral::scan(self.text, self.start, self.style, &mut self.marks, letter)?;
                    (Token::Number, self.numeral.end - self.start)
                }
                [space @ (b' ' | b'\t' | b'\n'), ..] => {
                    self.on_new_line |= space == b'\n';
                    self.end += 1;
                    continue;
                }
                [b'+', b'/', b'-', ..] => (Token::PlusMinus, 3),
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
                [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] if self.follows_measurement() => {
                    self.scale()
                }
                [letter @ (b'a'..=b'z' | b'A'..=b'Z')]
                | [
                    letter @ (b'a'..=b'z' | b'A'..=b'Z'),
                    b' ' | b')'..=b'-' | b'^',
                    ..,
                ] => match is_imaginary(letter.into()) || names.is_euler {
                    true => (named(&self.text[self.start..=self.start], names), 1),
                    false => (Token::Name, 1),
                },
                _ => match self.uncommon(names)? {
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
    fn uncommon(&mut self, names: &Names) -> Result<(Option<Token>, usize)> {
        let rest = &self.text[self.start..];
        let c = rest.chars().next().unwrap_or_default();
        let token = match c {
            _ if is_space(c) => return Ok((None, c.len_utf8())),
            _ if is_minus(c) => Token::Minus,
            _ if is_quote(c) => Token::Quote,
            '＋' => Token::Plus,
            '±' => Token::PlusMinus,
            '√' => Token::Function(Function::Sqrt),
            '∛' => Token::Function(Function::Cbrt),
            '%' if self.follows_uncertainty() => Token::Percent,
            // Maxima and Scilab mark their constants so.
            '%' if identifier(&rest[1..]) == "pi" => return Ok((Some(Token::Pi), 3)),
            '%' if identifier(&rest[1..]) == "e" => return Ok((Some(Token::Euler), 2)),
            'e' | 'E'
                if rest[1..].starts_with(|c: char| c.is_ascii_digit())
                    && self.follows_measurement() =>
            {
                let (token, width) = self.scale();
                return Ok((Some(token), width));
            }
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
            '&' if names.has_slots() => Token::Punctuation,
            '#' if names.has_slots() || rest.starts_with("#1^") => {
                return Ok((Some(Token::Slot), 1 + usize::from(rest.starts_with("#1"))));
            }
            '#' => return Err(self.unknown(spreadsheet_error(rest).map_or(1, str::len))),
            _ if !identifier(rest).is_empty() => {
                return self
                    .word(rest, names)
                    .map(|(token, width)| (Some(token), width));
            }
            '\\' => return self.command(&rest[1..]),
            _ if matches!(c, '⁻' | '⁺') || superscript_digit(c).is_some() => {
                return self.superscript(rest);
            }
            _ => return Err(self.unknown(c.len_utf8())),
        };
        Ok((Some(token), c.len_utf8()))
    }

    /// Whether a measurement in round brackets ends right here.
    fn follows_measurement(&self) -> bool {
        let Some(before) = self.text[..self.start].strip_suffix(')') else {
            return false;
        };
        let is_part = |c: char| c.is_ascii_digit() || is_minus(c) || "., ±+/".contains(c);
        let rest = before.trim_end_matches(is_part);
        let inside = &before[rest.len()..];
        rest.ends_with('(') && (inside.contains('±') || inside.contains("+/-"))
    }

    fn follows_uncertainty(&self) -> bool {
        let before = self.text[..self.start]
            .trim_end_matches(|c: char| c.is_ascii_digit() || "., ".contains(c));
        self.previous == Token::Number && PLUS_MINUS.iter().any(|sign| before.ends_with(sign))
    }

    fn scale(&mut self) -> (Token, usize) {
        let signed = &self.text[self.start + 1..];
        let digits = signed.strip_prefix(['+', '-']).unwrap_or(signed);
        let after = digits.trim_start_matches(|c: char| c.is_ascii_digit());
        let digits = digits[..digits.len() - after.len()]
            .bytes()
            .map(|b| i64::from(b - b'0'));
        self.superscript =
            digits.fold(0, append_digit) * if signed.starts_with('-') { -1 } else { 1 };
        (Token::Scale, 1 + signed.len() - after.len())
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

    fn word(&mut self, rest: &str, names: &Names) -> Result<(Token, usize)> {
        self.cuts.retain(|&end| end > self.start);
        if let Some(end) = self.cuts.pop() {
            return Ok((named(&self.text[self.start..end], names), end - self.start));
        }
        let (word, path) = (identifier(rest), calls::path(rest));
        let brackets = rest[path.len()..].trim_start_matches(' ');
        if let Some(call) = names.call(path, brackets) {
            self.call = call;
            return Ok((Token::Call, path.len()));
        } else if names.is_known(word) {
            return Ok((Token::Name, word.len()));
        }
        let whole = if path.len() > word.len() { path } else { word };
        if names.constant(whole).is_some() {
            // Spreadsheets write PI().
            let brackets = if rest[whole.len()..].starts_with("()") {
                2
            } else {
                0
            };
            return Ok((named(whole, names), whole.len() + brackets));
        } else if matches!(path, "sp.I" | "sym.I" | "sympy.I" | "mp.j" | "mpmath.j") {
            return Ok((Token::Imaginary, path.len()));
        }
        let letters = &word[..word.find(|c| !is_letter(c)).unwrap_or(word.len())];
        let last = path.rsplit('.').next().unwrap_or(path);
        let here = |width| self.start..self.start + width;
        let is_bare = !word.contains('_') && !rest[word.len()..].starts_with(['(', '[']);
        if let Some(function) = function(letters).filter(|_| is_bare && whole == word) {
            return Ok((Token::Function(function), letters.len()));
        } else if let Some(at) = letters
            .find('π')
            .filter(|_| names.product(letters).is_none())
        {
            return Err(advice::unknown("π").at(self.start + at..self.start + at + 'π'.len_utf8()));
        } else if (rest.get(..3)).is_some_and(|start| start.eq_ignore_ascii_case("n/a"))
            && !names.is_known("a")
        {
            return Err(self.unknown(3));
        }
        // As in sinx and np.nan.
        let stem = letters.strip_suffix('x').unwrap_or(letters);
        let is_call = rest[path.len()..].starts_with(['(', '[']);
        if is_call && word.len() > letters.len() && function(letters).is_some() {
            return Err(advice::unknown_call(path).at(here(path.len())));
        }
        for (part, width) in [
            (letters, letters.len()),
            (stem, stem.len()),
            (last, path.len()),
        ] {
            if is_mathematical(part) && names.constant(part).is_none() {
                return Err(advice::unknown(part).at(here(width)));
            }
        }
        let after = &rest[word.len()..];
        let widths = names.factors(word, after);
        let is_one_name = widths.len() == 1 && widths[0] == word.len();
        let is_long = word.chars().nth(1).is_some() && word != "im" && !word.starts_with('\\');
        if is_call && (path.len() > word.len() || is_one_name && is_long && !names.occurs(word)) {
            return Err(advice::unknown_call(path).at(here(path.len())));
        }
        let ends = widths.iter().scan(self.start, |end, width| {
            *end += width;
            Some(*end)
        });
        self.cuts.extend(ends.skip(1));
        self.cuts.reverse();
        Ok((named(&word[..widths[0]], names), widths[0]))
    }

    /// What follows a backslash.
    fn command(&self, rest: &str) -> Result<(Option<Token>, usize)> {
        let name = &rest[..rest.bytes().take_while(u8::is_ascii_alphabetic).count()];
        let token = match name {
            "" if rest.starts_with([',', ';', ':', '!', ' ', '\n']) => return Ok((None, 2)),
            "left" | "right" | "quad" | "mathrm" => None,
            "cdot" | "times" => Some(Token::Times),
            "frac" | "dfrac" | "tfrac" => Some(Token::Fraction),
            "pi" => Some(Token::Pi),
            "pm" => Some(Token::PlusMinus),
            _ if let Some(function) = function(name) => Some(Token::Function(function)),
            _ if is_mathematical(name) => {
                return Err(advice::unknown(name).at(self.start..self.start + 1 + name.len()));
            }
            _ => return Err(self.unknown(1 + name.len())),
        };
        Ok((token, 1 + name.len()))
    }
}

#[inline]
fn named(word: &str, names: &Names) -> Token {
    match names.is_unit(word) {
        true => Token::Imaginary,
        false => match names.constant(word) {
            Some(Constant::Pi) => Token::Pi,
            Some(Constant::Euler) => Token::Euler,
            None => Token::Name,
        },
    }
}
