//! The header of a `.pol` file.

use crate::error::{Error, Result};
use crate::input::numeral::append_digit;
use crate::input::text::{is_space, quote, span, trim};
use crate::limits;

const KEYWORDS: [&str; 12] = [
    "Degree",
    "Precision",
    "Monomial",
    "Secular",
    "Chebyshev",
    "Dense",
    "Sparse",
    "Real",
    "Complex",
    "Integer",
    "Rational",
    "FloatingPoint",
];

/// What the numbers of a file are.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Form {
    #[default]
    Monomial,
    Chebyshev,
    Secular,
}

/// What a header says.
#[derive(Default)]
pub struct Header {
    pub form: Form,
    pub degree: usize,
    /// The number of digits to which the coefficients are known; 0 if they are exact.
    pub precision: i64,
    pub complex: bool,
    pub sparse: bool,
    /// In the three-letter format: a fraction is two numbers.
    pub split_fractions: bool,
    /// In the three-letter format: the number of terms of a sparse polynomial.
    pub terms: Option<usize>,
}

fn lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    let uncommented = text
        .split('\n')
        .map(|line| trim(line.split('!').next().unwrap_or(line)));
    uncommented.filter(|line| !line.is_empty())
}

pub fn words(text: &str) -> impl Iterator<Item = &str> + Clone {
    lines(text)
        .flat_map(|line| line.split(is_space))
        .filter(|word| !word.is_empty())
}

fn is_three_letters(word: &str) -> bool {
    matches!(
        word.as_bytes(),
        [b'd' | b's' | b'u', b'r' | b'c', b'i' | b'q' | b'f']
    )
}

/// Whether `text` starts as a `.pol` file does.
pub fn is_pol(text: &str) -> bool {
    let start = text.trim_start_matches(is_space);
    if !start.starts_with(|c: char| c == '!' || c.is_ascii_alphabetic()) {
        return false;
    }
    let head = &start[..start.floor_char_boundary(1 << 16)];
    // A spreadsheet's header may start with `Real;`, but it sets no degree.
    let sets_degree = |line: &str| {
        line.to_ascii_lowercase()
            .replace(' ', "")
            .contains("degree=")
    };
    let first = lines(head).next().unwrap_or_default();
    start.starts_with('!')
        || words(first).next().is_some_and(is_three_letters)
        || first.split_once(';').is_some_and(|(statement, rest)| {
            is_keyword(statement) && (rest.is_empty() || lines(head).any(sets_degree))
        }) && !is_program(head)
}

fn is_keyword(statement: &str) -> bool {
    let key = trim(statement.split('=').next().unwrap_or(statement));
    KEYWORDS
        .iter()
        .any(|keyword| key.eq_ignore_ascii_case(keyword))
}

/// Whether the text only binds a name that is also a keyword, as in `degree = 5; x^degree - 1`.
fn is_program(text: &str) -> bool {
    let (first, rest) = text.split_once(';').unwrap_or((text, ""));
    let is_pol_line = |line: &str| {
        line.starts_with(|c: char| c.is_ascii_digit() || c == '-')
            && !line.contains(char::is_alphabetic)
    };
    first
        .split_once('=')
        .is_some_and(|(key, _)| rest.contains(trim(key)))
        && !rest.split(';').any(is_keyword)
        && !lines(rest).last().is_some_and(is_pol_line)
}

/// The header, and the text after it.
pub fn read<'a>(text: &'a str, notes: &mut Vec<String>) -> Result<(Header, &'a str)> {
    match words(text).next() {
        Some(kind) if is_three_letters(kind) => three_letter_header(text, kind),
        _ => keyword_header(text, notes),
    }
}

fn three_letter_header<'a>(text: &'a str, kind: &'a str) -> Result<(Header, &'a str)> {
    if kind.starts_with('u') {
        let cause = "this .pol file is a user-defined polynomial, whose coefficients only \
                     MPSolve has; give the coefficients";
        return Err(Error::input(cause).at(span(text, kind)));
    }
    let mut end = span(text, kind).end;
    let mut fields = words(&text[end..]);
    let mut field = |name: &str| {
        let word = fields
            .next()
            .ok_or_else(|| truncated(text, &format!("before its {name}")))?;
        end = span(text, word).end;
        Ok::<_, Error>((whole(text, word, name)?, span(text, word)))
    };
    let precision = field("precision")?.0;
    let degree =
        field("degree").and_then(|(n, place)| within_degree(n).map_err(|e| e.at(place)))?;
    let sparse = kind.starts_with('s');
    let terms = sparse.then(|| field("number of terms")).transpose()?;
    let header = Header {
        form: Form::Monomial,
        degree,
        precision,
        complex: &kind[1..2] == "c",
        sparse,
        split_fractions: kind.ends_with('q'),
        terms: terms.map(|(n, _)| usize::try_from(n).unwrap_or(usize::MAX)),
    };
    Ok((header, &text[end..]))
}

/// As in MPSolve, coefficients are complex unless the header says `Real;`.
fn keyword_header<'a>(text: &'a str, notes: &mut Vec<String>) -> Result<(Header, &'a str)> {
    let mut header = Header {
        complex: true,
        ..Header::default()
    };
    let (mut degree, mut end) = (None, 0);
    let mut statements = lines(text).take_while(|line| line.contains(';')).peekable();
    while let Some(line) = statements.next() {
        end = span(text, line).end;
        let mut remark = None;
        for (index, piece) in line.split_inclusive(';').enumerate() {
            match piece.strip_suffix(';').map(trim) {
                Some("") => {}
                Some(statement) if index == 0 || is_keyword(statement) => {
                    header.take(text, statement, &mut degree)?;
                }
                // The numbers may start on the last line of the header.
                None if statements.peek().is_none()
                    && words(piece).all(is_number)
                    && !header.has_all(&text[end..], degree) =>
                {
                    end = span(text, piece).start;
                }
                _ => remark = remark.or(Some(trim(piece))),
            }
        }
        if let Some(remark) = remark.filter(|_| notes.len() < KEYWORDS.len()) {
            notes.push(format!(
                "skipped the remark {} after a keyword",
                quote(remark)
            ));
        }
    }
    header.degree = degree.ok_or_else(|| {
        let place = words(&text[end..])
            .next()
            .map_or(end..end, |word| span(text, word));
        Error::input(
            "this looks like a .pol file, but gives no degree; add a line such as `Degree=3;`, or \
             start comments in other files with `#`",
        )
        .at(place)
    })?;
    Ok((header, &text[end..]))
}

impl Header {
    /// Does what one statement says.
    fn take(&mut self, text: &str, statement: &str, degree: &mut Option<usize>) -> Result<()> {
        let (key, value) = statement
            .split_once('=')
            .unwrap_or(statement.split_at(statement.len()));
        let (key, value, place) = (trim(key), trim(value), span(text, statement));
        let word = key.to_ascii_lowercase();
        match &word[..] {
            "degree" => {
                *degree =
                    Some(within_degree(whole(text, value, "degree")?).map_err(|e| e.at(place))?)
            }
            "precision" => self.precision = whole(text, value, "precision")?,
            _ if !is_keyword(key) => {
                let cause = format!(
                    "{} is not a keyword of a .pol file; those are {}",
                    quote(key),
                    KEYWORDS.join(", ")
                );
                return Err(Error::input(cause).at(place));
            }
            _ if !["", "true", "yes", "1"]
                .iter()
                .any(|yes| value.eq_ignore_ascii_case(yes)) =>
            {
                return Err(Error::input(format!(
                    "{} takes no value, and MPSolve would not heed this one; write the keyword that \
                     holds, alone, such as `Real;` or `Complex;`",
                    quote(key)
                ))
                .at(place));
            }
            "real" | "complex" => self.complex = word == "complex",
            "dense" | "sparse" => self.sparse = word == "sparse",
            "monomial" => self.form = Form::Monomial,
            "chebyshev" => self.form = Form::Chebyshev,
            "secular" => self.form = Form::Secular,
            _ => {}
        }
        Ok(())
    }

    /// Whether `body` has all the numbers that a dense file of this degree needs.
    fn has_all(&self, body: &str, degree: Option<usize>) -> bool {
        let count = |n: usize| {
            if self.form == Form::Secular {
                2 * n
            } else {
                n + 1
            }
        };
        let needed = degree.map_or(0, count) * (1 + usize::from(self.complex));
        !self.sparse && words(body).count() == needed
    }
}

/// Whether `word` has the looks of one number.
pub fn is_number(word: &str) -> bool {
    let has_sign_inside = word
        .as_bytes()
        .windows(2)
        .any(|w| matches!(w, [b'0'..=b'9', b'+' | b'-']));
    !has_sign_inside
        && word.bytes().all(|b| {
            matches!(
                b,
                b'0'..=b'9' | b'+' | b'-' | b'.' | b'/' | b'd' | b'e' | b'D' | b'E'
            )
        })
        && word.contains(|c: char| c.is_ascii_digit())
}

pub fn whole(text: &str, word: &str, name: &str) -> Result<i64> {
    let digit = |n, c: char| Some(append_digit(n, c.to_digit(10)?.into()));
    let value = word.chars().try_fold(0, digit).filter(|_| !word.is_empty());
    value.ok_or_else(|| {
        let cause = format!(
            "the {name} should stand here as a whole number, not {}",
            quote(word)
        );
        Error::input(cause).at(span(text, word))
    })
}

fn within_degree(degree: i64) -> Result<usize> {
    let degree = usize::try_from(degree)
        .ok()
        .filter(|&n| n <= limits::DEGREE);
    degree.ok_or_else(limits::past_degree)
}

pub fn truncated(text: &str, place: &str) -> Error {
    let end = text.trim_end().len();
    Error::input(format!("the .pol file is truncated: it ends {place}")).at(end..end)
}
