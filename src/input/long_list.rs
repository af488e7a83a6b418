//! A long list of plain numbers, as a recorded signal or a filter is saved, read on all threads.
//!
//! Like a [short one](super::list::plain) it has only one reading. Its entries are decimals or
//! complex numbers such as `1.5-2e3i`, with the same separator throughout.

use std::sync::atomic::{AtomicBool, Ordering};

use super::grammar::Parser;
use super::list::is_rounded_zero;
use super::list::plain::decimal_length;
use super::value::Node;
use crate::algebra::Poly;
use crate::control::Control;
use crate::error::Result;
use crate::limits;
use crate::number::gaussian::Gaussian;
use crate::number::int::Ratio;
use crate::polynomial::Polynomial;

/// The bytes in a piece of work, and in the shortest text that is read here.
const PIECE: usize = 1 << 15;
/// With entries no longer than this, and exponents of three digits, no list is past the limit on size.
const LONGEST: usize = 64;

/// `None` for any other text, faulty ones among them.
pub fn read(text: &str, ascending: bool, control: &Control) -> Result<Option<Polynomial>> {
    let Some((pieces, separator)) = pieces(text) else {
        return Ok(None);
    };
    let is_other = AtomicBool::new(false);
    let tally = control.tally("reading", pieces.len());
    let work = |piece| {
        tally();
        // Once the text is seen to be another kind, the other pieces are passed over.
        let found = (!is_other.load(Ordering::Relaxed))
            .then(|| values(piece, separator))
            .flatten();
        is_other.fetch_or(found.is_none(), Ordering::Relaxed);
        Ok(found.map(|mut values| {
            if !ascending {
                values.reverse();
            }
            values
        }))
    };
    let found = control.map(pieces, 20 * text.len() as u64, work)?;
    let Some(mut found) = found.into_iter().collect::<Option<Vec<_>>>() else {
        return Ok(None);
    };
    if !ascending {
        found.reverse();
    }
    Ok(Some(Polynomial::new(Poly::new(control.flatten(found)))))
}

/// The list in runs of whole entries, and its separator.
fn pieces(text: &str) -> Option<(Vec<&str>, &'static str)> {
    (PIECE..=(LONGEST + 2) * limits::DEGREE)
        .contains(&text.len())
        .then_some(())?;
    let mut rest = text.trim_matches([' ', '\r', '\n']);
    if rest.starts_with('[') {
        rest = rest[1..].strip_suffix(']')?;
    }
    let after_first = &rest[parts(rest)?.0..];
    let separators = ["\n", "\r\n", ", ", ",", " ", "\t", "; ", ";"];
    let separator = separators
        .into_iter()
        .find(|s| after_first.starts_with(s))?;
    // A zero at an end may call for a note. One at the top of a column may be its heading.
    let ends = [
        rest.split(separator).next()?,
        rest.rsplit(separator).next()?,
    ];
    if ends.into_iter().any(is_rounded_zero) || ends[0] == "0" {
        return None;
    }
    (count(rest, separator) <= limits::DEGREE + 1).then_some(())?;
    let mut pieces = Vec::new();
    while let Some(at) = rest.get(PIECE..).and_then(|tail| tail.find(separator)) {
        pieces.push(&rest[..PIECE + at]);
        rest = &rest[PIECE + at + separator.len()..];
    }
    pieces.push(rest);
    Some((pieces, separator))
}

/// The entries in a list of this kind.
fn count(list: &str, separator: &str) -> usize {
    let mark = separator.as_bytes()[0];
    list.bytes().filter(|&byte| byte == mark).count() + 1
}

/// The length of the entry that `text` starts with, its real part, and any imaginary part.
fn parts(text: &str) -> Option<(usize, &str, Option<&str>)> {
    let (bytes, middle) = (text.as_bytes(), decimal_length(text.as_bytes())?);
    let start = match bytes[middle..] {
        [b'+', b'0'..=b'9', ..] => middle + 1,
        [b'-', ..] => middle,
        _ => return Some((middle, &text[..middle], None)),
    };
    let end = start + decimal_length(&bytes[start..])?;
    let is_imaginary = matches!(bytes.get(end), Some(b'i' | b'j'));
    is_imaginary.then(|| (end + 1, &text[..middle], Some(&text[start..end])))
}

fn values(piece: &str, separator: &str) -> Option<Vec<Gaussian<Ratio>>> {
    // A piece is too short to need a look at the clock.
    let quiet = Control::default();
    let (mut parser, mut rest) = (Parser::new(piece, &quiet), piece);
    let mut values = Vec::with_capacity(count(piece, separator));
    let mut value = |written| match parser.entry(written) {
        Ok(Node::Term(term)) => Some(term.value.re),
        _ => None,
    };
    // Each turn takes an entry off the rest.
    loop {
        let (length, re, im) = parts(rest).filter(|entry| entry.0 <= LONGEST)?;
        values.push(Gaussian::new(
            value(re)?,
            im.map_or(Some(Ratio::ZERO), &mut value)?,
        ));
        if length == rest.len() {
            return Some(values);
        }
        rest = rest[length..].strip_prefix(separator)?;
    }
}
