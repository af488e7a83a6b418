//! Exponents that stand on a line of their own.

use crate::error::{Error, Result};
use crate::input::grammar::first_variable;
use crate::input::text::{is_letter, span};

/// Whether the line has whole numbers and nothing else.
pub fn is_exponents(line: &str) -> bool {
    line.bytes().all(|b| b == b' ' || b.is_ascii_digit()) && !line.trim().is_empty()
}

/// Writes exponents that stand on a line of their own, as NumPy's `poly1d` and SymPy's `pprint`
/// have them, into the line below. `None` if there are none.
pub fn inline(text: &str) -> Result<Option<String>> {
    let is_base = |line: &str| {
        (line.contains(" + ")
            || line.contains(" - ")
            || line.contains(" = ")
            || !line.contains(','))
            && !line.contains('^')
            && !line.contains("---")
            && first_variable(line).is_some()
    };
    let (mut inline, mut copied) = (String::new(), 0);
    for (above, below) in text.split('\n').zip(text.split('\n').skip(1)) {
        if !(is_exponents(above) && is_base(below)) {
            continue;
        }
        if let Some(merged) = merge(above, below) {
            inline += &text[copied..span(text, above).start];
            inline += "\n";
            inline += &merged;
            copied = span(text, below).end;
        } else if below.contains(" + ") || below.contains(" - ") {
            return Err(Error::input(
                "these could be terms, or exponents that no longer stand above their places in \
                 the next line; write each power as in x^2",
            )
            .at(span(text, above.trim())));
        }
    }
    Ok((copied > 0).then(|| inline + &text[copied..]))
}

/// `None` unless each number above stands over a gap that follows a letter or a bracket.
pub fn merge(above: &str, below: &str) -> Option<String> {
    let (mut merged, mut below) = (String::new(), below.chars());
    let mut in_exponent = false;
    for top in above.trim_end().chars() {
        let bottom = below.next().unwrap_or(' ');
        if top != ' ' && !in_exponent {
            merged
                .ends_with(|c| is_letter(c) || c == ')')
                .then_some(())?;
            merged.push('^');
        }
        in_exponent = top != ' ';
        if in_exponent && bottom != ' ' {
            return None;
        }
        merged.push(if in_exponent { top } else { bottom });
    }
    merged.push(' ');
    merged.extend(below);
    Some(merged)
}
