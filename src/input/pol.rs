//! MPSolve's `.pol` files, in the three-letter format and the keyword format.
//!
//! Both give a header and then numbers separated by white space, from the constant term up or as
//! pairs of a power and its coefficient. `!` starts a comment.

use std::collections::HashSet;
use std::iter::Peekable;

use super::expression::Parser;
use super::numeral::{Style, append_digit};
use super::text::{is_space, quote, span, trim};
use super::value::{Node, Sum};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::limits;

const KEYWORDS: [&str; 12] = [
    "degree",
    "precision",
    "monomial",
    "secular",
    "chebyshev",
    "dense",
    "sparse",
    "real",
    "complex",
    "integer",
    "rational",
    "floatingpoint",
];

/// What a header says.
#[derive(Default)]
struct Header {
    degree: usize,
    /// The number of digits to which the coefficients are known; 0 if they are exact.
    precision: i64,
    complex: bool,
    sparse: bool,
    /// In the three-letter format: a fraction is two numbers.
    split_fractions: bool,
    /// In the three-letter format: the number of terms of a sparse polynomial.
    terms: Option<usize>,
}

fn lines(text: &str) -> impl Iterator<Item = &str> {
    let uncommented = text
        .split('\n')
        .map(|line| trim(line.split('!').next().unwrap_or(line)));
    uncommented.filter(|line| !line.is_empty())
}

fn words(text: &str) -> impl Iterator<Item = &str> {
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
    let is_keyword = |statement: &str| {
        let key = trim(statement.split('=').next().unwrap_or(statement));
        KEYWORDS
            .iter()
            .any(|keyword| key.eq_ignore_ascii_case(keyword))
    };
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
        })
}

pub fn read(text: &str, notes: &mut Vec<String>, control: &Control) -> Result<Node> {
    let (header, body) = match words(text).next() {
        Some(kind) if is_three_letters(kind) => three_letter_header(text, kind)?,
        _ => keyword_header(text)?,
    };
    let mut numbers = Numbers {
        text,
        words: words(body).peekable(),
        parser: Parser::new(text, Style::ENTRY_WITHOUT_COMMAS, control),
        header: &header,
        read: 0,
    };
    let node = if header.sparse {
        numbers.sparse()?
    } else {
        numbers.dense()?
    };
    if header.precision > 0 {
        notes.push(format!(
            "the file declares its coefficients inexact (precision {}); they are taken exactly as written",
            header.precision
        ));
    }
    match numbers.words.count() {
        0 => {}
        1 => notes.push("ignored 1 number past the count that the file declares".into()),
        extra => notes.push(format!(
            "ignored {extra} numbers past the count that the file declares"
        )),
    }
    Ok(node)
}

/// The header, and the text after it.
fn three_letter_header<'a>(text: &'a str, kind: &'a str) -> Result<(Header, &'a str)> {
    if kind.starts_with('u') {
        return Err(unsupported("a user-defined polynomial").at(span(text, kind)));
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
        degree,
        precision,
        complex: &kind[1..2] == "c",
        sparse,
        split_fractions: kind.ends_with('q'),
        terms: terms.map(|(n, _)| usize::try_from(n).unwrap_or(usize::MAX)),
    };
    Ok((header, &text[end..]))
}

/// The header, and the text after it. As in MPSolve, coefficients are complex unless it says `Real;`.
fn keyword_header(text: &str) -> Result<(Header, &str)> {
    let mut header = Header {
        complex: true,
        ..Header::default()
    };
    let (mut degree, mut end) = (None, 0);
    let statements = lines(text).flat_map(|line| line.split_inclusive(';'));
    for statement in statements.map_while(|s| s.strip_suffix(';')) {
        end = span(text, statement).end + 1;
        let (key, value) = statement
            .split_once('=')
            .unwrap_or(statement.split_at(statement.len()));
        let (key, value, place) = (trim(key), trim(value), span(text, trim(statement)));
        match key.to_ascii_lowercase().as_str() {
            "degree" => {
                degree =
                    Some(within_degree(whole(text, value, "degree")?).map_err(|e| e.at(place))?);
            }
            "precision" => header.precision = whole(text, value, "precision")?,
            word @ ("real" | "complex") => header.complex = word == "complex",
            word @ ("dense" | "sparse") => header.sparse = word == "sparse",
            "" | "monomial" | "integer" | "rational" | "floatingpoint" => {}
            "secular" => return Err(unsupported("a secular equation").at(place)),
            "chebyshev" => return Err(unsupported("in the Chebyshev basis").at(place)),
            _ => {
                let known = "Degree, Precision, Monomial, Dense, Sparse, Real, Complex, Integer, \
                             Rational and FloatingPoint";
                let cause = format!(
                    "{} is not a keyword of a .pol file; those are {known}",
                    quote(key)
                );
                return Err(Error::input(cause).at(place));
            }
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

fn whole(text: &str, word: &str, name: &str) -> Result<i64> {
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

fn unsupported(what: &str) -> Error {
    Error::input(format!(
        "this .pol file is {what}, which is not supported; give the coefficients of the powers of x"
    ))
}

fn truncated(text: &str, place: &str) -> Error {
    let end = text.trim_end().len();
    Error::input(format!("the .pol file is truncated: it ends {place}")).at(end..end)
}

struct Numbers<'a, W: Iterator> {
    text: &'a str,
    words: Peekable<W>,
    parser: Parser<'a>,
    header: &'a Header,
    /// How many whole terms have been read.
    read: usize,
}

impl<'a, W: Iterator<Item = &'a str>> Numbers<'a, W> {
    fn dense(&mut self) -> Result<Node> {
        let mut sum = Sum::default();
        for power in 0..=self.header.degree {
            sum.push_coefficient(self.coefficient()?, power)?;
        }
        Ok(sum.finish())
    }

    fn sparse(&mut self) -> Result<Node> {
        let (mut sum, mut seen) = (Sum::default(), HashSet::new());
        let degree = self.header.degree;
        // Each round takes a new power up to the degree, or fails.
        while self
            .header
            .terms
            .map_or(self.words.peek().is_some(), |terms| self.read < terms)
        {
            let word = self.word()?;
            let power = usize::try_from(whole(self.text, word, "power")?).unwrap_or(usize::MAX);
            if power > degree || !seen.insert(power) {
                let cause = match power > degree {
                    true => format!(
                        "this power is above the declared degree, {degree}; correct one of them"
                    ),
                    false => "this power is given twice; keep one of its terms".into(),
                };
                return Err(Error::input(cause).at(span(self.text, word)));
            }
            sum.push_coefficient(self.coefficient()?, power)?;
        }
        if !seen.contains(&degree) {
            let place = format!("with no term of the declared degree, {degree}");
            return Err(truncated(self.text, &place));
        }
        Ok(sum.finish())
    }

    fn coefficient(&mut self) -> Result<Node> {
        let mut value = self.part()?;
        if self.header.complex {
            value = value.plus_i_times(self.part()?)?;
        }
        self.read += 1;
        Ok(value)
    }

    fn part(&mut self) -> Result<Node> {
        let mut value = self.number()?.0;
        if self.header.split_fractions {
            let (denominator, word) = self.number()?;
            value.multiply(
                denominator
                    .pow(-1)
                    .map_err(|e| e.at(span(self.text, word)))?,
            )?;
        }
        Ok(value)
    }

    fn number(&mut self) -> Result<(Node, &'a str)> {
        let word = self.word()?;
        let place = span(self.text, word);
        let sign_inside = word
            .as_bytes()
            .windows(2)
            .any(|w| matches!(w, [b'0'..=b'9', b'+' | b'-']));
        if sign_inside || !word.bytes().all(|b| b"0123456789+-./eEdD".contains(&b)) {
            let cause = format!(
                "{} is not a number; write one such as -2, 1.5e-3 or 1/7",
                quote(word)
            );
            return Err(Error::input(cause).at(place));
        }
        Ok((self.parser.constant(place)?, word))
    }

    fn word(&mut self) -> Result<&'a str> {
        self.words.next().ok_or_else(|| {
            let Header {
                degree,
                complex,
                sparse,
                terms,
                ..
            } = *self.header;
            let kind = if complex { "complex " } else { "" };
            let place = match terms.or((!sparse).then_some(degree + 1)) {
                Some(all) => format!("after {} of its {all} {kind}coefficients", self.read),
                None => format!("in the middle of a {kind}term"),
            };
            truncated(self.text, &place)
        })
    }
}
