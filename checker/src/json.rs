//! Just enough JSON. No string of a certificate has a bracket, a comma or an escape, and each is read in
//! full as a name or a number. So no other reader of JSON finds other values in a file that is accepted.

use crate::{Refusal::Malformed, Result};

fn between(text: &str, open: char, close: char) -> Result<&str> {
    let rest = text.trim_ascii().strip_prefix(open);
    let inner = rest.and_then(|rest| rest.strip_suffix(close));
    inner.ok_or_else(|| Malformed(format!("it has other text in place of {open}…{close}")))
}

/// The entries of a list or an object.
pub fn entries(text: &str, open: char, close: char) -> Result<Vec<&str>> {
    let (inner, mut depth) = (between(text, open, close)?.trim_ascii(), 0);
    let all = inner.split(|c| {
        depth += i32::from(c == '[' || c == '{') - i32::from(c == ']' || c == '}');
        c == ',' && depth == 0
    });
    Ok(all.filter(|_| !inner.is_empty()).collect())
}

pub fn list<T>(text: &str, read: impl Fn(&str) -> Result<T>) -> Result<Vec<T>> {
    entries(text, '[', ']')?.into_iter().map(read).collect()
}

pub fn tuple<const N: usize>(text: &str) -> Result<[&str; N]> {
    let all = entries(text, '[', ']')?.try_into();
    all.or(Err(Malformed(format!("a list must have {N} entries"))))
}

/// The value of a field among the entries of an object.
pub fn field<'a>(entries: &[&'a str], name: &str) -> Option<&'a str> {
    let mut pairs = entries.iter().filter_map(|entry| entry.split_once(':'));
    Some(pairs.find(|(key, _)| string(key) == Ok(name))?.1)
}

/// The values of an object that has each of these fields once, and no other.
pub fn object<'a, const N: usize>(text: &'a str, names: [&str; N]) -> Result<[&'a str; N]> {
    let all = entries(text, '{', '}')?;
    let values = Vec::from_iter(names.iter().filter_map(|name| field(&all, name)));
    let values = values.try_into().ok().filter(|_| all.len() == N);
    values.ok_or_else(|| Malformed(format!("an object must have just the fields {names:?}")))
}

pub fn string(text: &str) -> Result<&str> {
    between(text, '"', '"')
}

/// A whole number within the range of its type, or `true` or `false`.
pub fn plain<T: std::str::FromStr + ToString>(text: &str, name: &str) -> Result<T> {
    let value = text.trim_ascii().parse().ok();
    let value = value.filter(|value: &T| value.to_string() == text.trim_ascii());
    value.ok_or_else(|| Malformed(format!("it has a bad value for {name}")))
}
