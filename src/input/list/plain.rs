//! The commonest list: one line of plain decimals with the same separator throughout, in square
//! brackets or not.
//!
//! Such a line has only one reading, so it needs none of the checks on other lists.

use num_complex::Complex64;

use crate::input::text::digit_run;

/// Calls `take` on each entry of `line`. `None` if the line is not a plain list, or `take` says so.
#[inline]
fn for_each<'a>(line: &'a str, mut take: impl FnMut(&'a str) -> Option<()>) -> Option<()> {
    /// Longer lines are left to the reader that answers to timeouts.
    const LONGEST: usize = 1 << 12;
    let mut rest = Some(line.trim_ascii()).filter(|line| line.len() <= LONGEST)?;
    if rest.starts_with('[') {
        rest = rest[1..].strip_suffix(']')?;
    }
    let after_first = &rest[decimal_length(rest.as_bytes())?..];
    let separator = [", ", ",", " ", "\t", "; ", ";"]
        .into_iter()
        .find(|s| after_first.starts_with(s))?;
    loop {
        let (entry, after) = rest.split_at(decimal_length(rest.as_bytes())?);
        take(entry)?;
        if after.is_empty() {
            return Some(());
        }
        rest = after.strip_prefix(separator)?;
    }
}

/// The length of the `-12.5e-3` that `bytes` start with. It has no needless zero in front.
#[inline]
pub fn decimal_length(bytes: &[u8]) -> Option<usize> {
    let digits = |from: usize| {
        let count = digit_run(&bytes[from..]);
        (count > 0).then_some(from + count)
    };
    let start = usize::from(bytes.first() == Some(&b'-'));
    let mut end = digits(start).filter(|&end| end == start + 1 || bytes[start] != b'0')?;
    if bytes.get(end) == Some(&b'.') {
        end = digits(end + 1)?;
    }
    if let Some(b'e' | b'E') = bytes.get(end) {
        let from = end + 1 + usize::from(matches!(bytes.get(end + 1), Some(b'+' | b'-')));
        end = digits(from).filter(|end| end - from <= 3)?;
    }
    Some(end)
}

pub fn entries(line: &str) -> Option<Vec<&str>> {
    let mut entries = Vec::new();
    let push = |entry| {
        entries.push(entry);
        Some(())
    };
    for_each(line, push).map(|()| entries)
}

/// The entries, each correctly rounded. `None` also if one overflows, or rounds to zero without
/// being zero.
pub fn rounded(line: &str) -> Option<Vec<Complex64>> {
    let mut values = Vec::with_capacity(6);
    for_each(line, |entry| {
        let value: f64 = entry.parse().ok()?;
        let is_zero = || entry.bytes().all(|b| b"-0.".contains(&b));
        // Adding zero turns −0 into 0.
        (value.is_finite() && (value != 0.0 || is_zero()))
            .then(|| values.push((value + 0.0).into()))
    })?;
    Some(values)
}
