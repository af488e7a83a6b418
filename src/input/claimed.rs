//! Lists of claimed roots.

use std::io::Read;
use std::iter;

use num_complex::Complex;
use num_rational::BigRational;

use super::comments::without_comments;
use super::grammar::Parser;
use super::layout::title::{self, Vocabulary};
use super::table::fields;
use super::text::{inside_brackets, is_blank, normalized, quote, span, trim, unquoted};
use super::{encoding, list, value};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::limits;
use crate::options::Options;

/// Reads a list of complex numbers, such as the roots that another program found, exactly.
///
/// It takes the encodings, comments and titles that [`Reader`](super::Reader) does, and:
///
/// - a number a line, as `4 - 3i`, `(4-3j)`, `4 -3`, `4, -3` or `(4, -3)`, which
///   `multiplicity 2` may follow;
/// - CSV with the columns `re`, `im` and, if wanted, `multiplicity`; JSON objects with those keys;
/// - one array in brackets, as Python, NumPy, MATLAB, Julia or PARI/GP print it.
///
/// Each number is repeated as often as its multiplicity. An empty text gives no numbers.
///
/// ```
/// let text = "-3.7  multiplicity 3\n4 - 3i\n";
/// let roots = rootwise::input::roots(text.as_bytes(), &Default::default())?;
/// assert_eq!(roots.len(), 4);
/// assert_eq!(roots[3], rootwise::input::complex("4-3i")?);
/// # Ok::<(), rootwise::Error>(())
/// ```
///
/// # Errors
///
/// [`Input`](crate::ErrorKind::Input) if the stream fails or a line is none of the above;
/// [`Limit`](crate::ErrorKind::Limit) past 1,000,000 numbers or 1 GiB;
/// [`TimedOut`](crate::ErrorKind::TimedOut) or [`Cancelled`](crate::ErrorKind::Cancelled) as the
/// options say.
pub fn roots(
    source: impl Read,
    options: &Options,
) -> std::result::Result<Vec<Complex<BigRational>>, Error> {
    let control = options.start();
    let decoded = encoding::read_all(source, || control.check())?;
    let text = normalized(&decoded);
    read(&without_comments(&text), &control).map_err(|error| error.locate(&text, 1))
}

/// The written parts of one root. Without `im`, `re` may be complex.
struct Claim<'a> {
    re: &'a str,
    im: Option<&'a str>,
    multiplicity: Option<&'a str>,
}

impl<'a> Claim<'a> {
    fn new(re: &'a str) -> Self {
        Self {
            re,
            im: None,
            multiplicity: None,
        }
    }
}

fn read(text: &str, control: &Control) -> Result<Vec<Complex<BigRational>>> {
    let mut parser = Parser::new(text, control);
    let mut written = Vec::new();
    let (mut total, mut bits) = (0, 0.0);
    for Claim {
        re,
        im,
        multiplicity,
    } in claims(text, control)?
    {
        control.check()?;
        let mut node = parser.entry(re)?;
        if let Some(im) = im {
            node = node.plus_i_times(parser.entry(im)?)?;
        }
        let count = multiplicity.map_or(Ok(1), |count| repeats(text, count))?;
        total += count;
        bits += count as f64 * value::bits(&node, control)?;
        if total > limits::DEGREE {
            return Err(Error::limit(
                "there are more roots than the limit of 1,000,000",
            ));
        } else if bits > 8.0 * limits::BYTES as f64 {
            return Err(limits::past_bytes("the list of roots"));
        }
        written.push((node, count));
    }
    parser.settle()?;
    let mut roots = Vec::new();
    for (node, count) in written {
        control.check()?;
        roots.extend(iter::repeat_n(
            value::polynomial(node, control)?.coefficient(0),
            count,
        ));
    }
    Ok(roots)
}

fn repeats(text: &str, written: &str) -> Result<usize> {
    let count = unquoted(written)
        .parse()
        .ok()
        .filter(|count| (1..=limits::DEGREE).contains(count));
    count.ok_or_else(|| {
        let cause = format!(
            "the multiplicity {} is not a whole number from 1 to 1,000,000",
            quote(written)
        );
        Error::input(cause).at(span(text, written))
    })
}

fn claims<'a>(text: &'a str, control: &'a Control) -> Result<Vec<Claim<'a>>> {
    if trim(text).starts_with(['{', '['])
        && (text.contains("\"re\"") || text.contains("\"roots\""))
        && !text.contains("\"error\"")
    {
        return json(text);
    }
    let (data, header) = title::skip(text, &Vocabulary::new("", ""), &mut Vec::new());
    let data = Parser::new(text, control).listed(data)?;
    let rows = data.split('\n').filter(|row| !is_blank(row));
    if let Some(header) = header.filter(|header| column(header, &["re", "real"]).is_some()) {
        return rows.map(|row| record(text, header, row)).collect();
    }
    if column(data, &["re"]) == Some(0) && !trim(data).contains('\n') {
        return Ok(Vec::new());
    }
    let array = trim(data).trim_end_matches(['~', ';']);
    let is_array = array.starts_with('[') && inside_brackets(array).is_some();
    let is_scaled = data.trim_start().starts_with("1.0e") && data.contains("*\n");
    if is_scaled {
        let cause =
            "these numbers are printed with a common factor; print them with `format longE`";
        return Err(Error::input(cause).at(span(text, trim(data))));
    }
    match is_array {
        true => Ok(list::entries(text, data, control)?
            .entries
            .into_iter()
            .map(Claim::new)
            .collect()),
        false => rows.map(|row| line(text, trim(row), control)).collect(),
    }
}

fn column(header: &str, names: &[&str]) -> Option<usize> {
    fields(header).position(|field| names.iter().any(|name| field.eq_ignore_ascii_case(name)))
}

fn record<'a>(text: &str, header: &str, row: &'a str) -> Result<Claim<'a>> {
    let field = |names: &[&str]| {
        let missing = || Error::input(format!("this row has no `{}` column; add it", names[0]));
        let field = column(header, names).map(|index| fields(row).nth(index));
        field
            .map(|field| field.ok_or_else(|| missing().at(span(text, row))))
            .transpose()
    };
    Ok(Claim {
        re: field(&["re", "real"])?.unwrap_or(row),
        im: field(&["im", "imag", "imaginary"])?,
        multiplicity: field(&["multiplicity"])?,
    })
}

fn line<'a>(text: &'a str, row: &'a str, control: &Control) -> Result<Claim<'a>> {
    let (number, multiplicity) = match row.split_once("multiplicity") {
        Some((number, count)) => (trim(number), Some(trim(count))),
        None => (row, None),
    };
    let is_decimal = number.contains(',')
        && number
            .trim_start_matches('-')
            .bytes()
            .all(|b| b.is_ascii_digit() || b == b',');
    let ends_imaginary = |part: &str| part.trim_end_matches(')').ends_with(['i', 'j', 'I', 'm']);
    let whole = ends_imaginary(number) && !number.contains([',', ';']);
    let parts = if whole {
        vec![number]
    } else {
        list::entries(text, number, control)?.entries
    };
    let cause = match parts[..] {
        [_, _] if is_decimal => {
            "could be a real and an imaginary part, or one number with a decimal comma; write a space after the comma, or a decimal point"
        }
        [re] => {
            return Ok(Claim {
                re,
                im: None,
                multiplicity,
            });
        }
        [re, im] if !ends_imaginary(re) && !ends_imaginary(im) => {
            return Ok(Claim {
                re,
                im: Some(im),
                multiplicity,
            });
        }
        _ => "is not one number; give a root a line, or all of them in [brackets]",
    };
    Err(Error::input(format!("{} {cause}", quote(row))).at(span(text, row)))
}

/// Every innermost object that has the key `re`.
fn json(text: &str) -> Result<Vec<Claim<'_>>> {
    let value = |object, key: &str| {
        let after = trim(str::split_once(object, key)?.1).strip_prefix(':')?;
        after.split([',', '}']).next().map(trim)
    };
    if !trim(text).ends_with(['}', ']']) {
        let end = text.trim_end().len();
        return Err(
            Error::input("the JSON is not closed; it may have been cut short").at(end..end),
        );
    }
    let claim = |object| {
        Some(Claim {
            re: value(object, "\"re\"")?,
            im: value(object, "\"im\""),
            multiplicity: value(object, "\"multiplicity\""),
        })
    };
    let claims: Vec<_> = text.split('{').filter_map(claim).collect();
    if claims.is_empty()
        && !text
            .replace(char::is_whitespace, "")
            .contains("\"roots\":[]")
    {
        return Err(Error::input(
            "each root in JSON is an object with the keys \"re\" and \"im\"",
        ));
    }
    Ok(claims)
}
