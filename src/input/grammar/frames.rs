//! What stands around a formula: prompts, quotes, and the name before it.

use super::calls::{self, Call};
use super::words::{Name, canonical, identifier, is_identifier};
use crate::input::text::{
    digit_run, first_group, is_letter, is_space, superscript_digit, trim, unquoted,
};

/// More layers than any printout has. The bound keeps the work linear.
pub const MOST_LAYERS: usize = 6;

/// What follows the prompt of an interactive program.
pub fn after_prompt(text: &str) -> Option<&str> {
    const PROMPTS: [&str; 7] = [">>> ", ">> ", "> ", "julia> ", "gp > ", "? ", "sage: "];
    let numbered = || {
        let number = text
            .strip_prefix("In")?
            .trim_start_matches(' ')
            .strip_prefix('[')?;
        let rest = number.trim_start_matches(|c: char| c.is_ascii_digit());
        rest.strip_prefix("]:=").or(rest.strip_prefix("]:"))
    };
    let plain = PROMPTS.iter().find_map(|prompt| text.strip_prefix(prompt));
    plain.or_else(numbered)
}

/// `text` without the quotes, LaTeX delimiters and prompts around it.
#[inline]
pub fn bare(mut text: &str) -> &str {
    for _ in 0..MOST_LAYERS {
        match delimited(trim(text)) {
            Some(inside) => text = inside,
            None => break,
        }
    }
    text
}

fn delimited(text: &str) -> Option<&str> {
    const PAIRS: [(&str, &str); 4] = [("$", "$"), ("\\[", "\\]"), ("\\(", "\\)"), ("`", "`")];
    let cell = text.trim_matches(|c| is_space(c) || matches!(c, ',' | ';'));
    let paired = |(open, close): &(&str, &str)| cell.strip_prefix(open)?.strip_suffix(close);
    let quoted = unquoted(cell);
    (quoted.len() < cell.len() && !is_decimal_in_quotes(quoted))
        .then_some(quoted)
        .or_else(|| PAIRS.iter().find_map(paired))
        .or_else(|| after_prompt(text))
        .or_else(|| {
            cell.strip_suffix("// N")
                .filter(|call| call.ends_with("] "))
        })
}

/// A spreadsheet quotes `1,5` to say that it is one number.
fn is_decimal_in_quotes(text: &str) -> bool {
    let digits = |part: &str| {
        part.trim_start_matches('-')
            .bytes()
            .all(|b| b.is_ascii_digit())
    };
    text.split_once(',')
        .is_some_and(|(whole, rest)| digits(whole) && digits(rest))
}

/// The name in `name = …`, `name(x) := …` or `name: …`, and what follows.
pub fn label(text: &str) -> Option<(&str, &str)> {
    let in_name = |c: char| {
        c.is_alphanumeric() && superscript_digit(c).is_none() && c != 'ˆ' || "_%()[]{}".contains(c)
    };
    let stem = identifier(text).len();
    let parameters = text[stem..].strip_prefix('(').and_then(|inside| {
        let rest = inside.trim_start_matches(|c: char| c.is_alphanumeric() || "_, ".contains(c));
        (stem > 0 && rest.starts_with(')') && inside[..inside.len() - rest.len()].contains(','))
            .then(|| text.len() - rest.len())
    });
    let from = parameters.unwrap_or(stem);
    let (name, rest) = text.split_at(from + text[from..].find(|c| !in_name(c))?);
    let rest = rest.trim_start_matches([' ', '\t', '\u{a0}']);
    let rest = [":=", "=", ":", "<-"]
        .iter()
        .find_map(|sign| rest.strip_prefix(sign))?;
    let is_closed = name.matches(['(', '[']).count() == name.matches([')', ']']).count();
    let is_name = (stem > 0 || name.starts_with('%')) && is_closed && !rest.starts_with(['=', ':']);
    is_name.then_some((name, rest.trim_start_matches(|c| c != '\n' && is_space(c))))
}

/// Whether `text` is one line of ASCII arithmetic in single letters, with no label. It has a letter
/// that can be no part of a number, and none that could be in one place and not in another.
pub fn is_plain_formula(text: &str) -> bool {
    let (mut has_variable, mut has_equals, mut after_letter) = (false, false, false);
    let mut rest = text.trim_ascii().as_bytes();
    while let Some((&byte, after)) = rest.split_first() {
        rest = &after[if byte.is_ascii_digit() {
            digit_run(after)
        } else {
            0
        }..];
        match byte {
            b'0'..=b'9' | b' ' | b'(' | b')' | b'*' | b'+' | b'-' | b'.' | b'^' => {
                after_letter = false;
                continue;
            }
            b'/' => {}
            b'=' => has_equals = true,
            b'd' | b'D' | b'f' => return false,
            b'a'..=b'z' | b'A'..=b'Z' if !after_letter => has_variable |= !b"eEijI".contains(&byte),
            _ => return false,
        }
        after_letter = byte.is_ascii_alphabetic();
    }
    has_variable && !(has_equals && label(trim(text)).is_some())
}

/// The parameter and the body of `lambda x: …`, `@(x) …`, `function(x) …` or `x -> …`.
pub fn anonymous(text: &str) -> Option<(&str, &str)> {
    const FORMS: [(&str, &str); 4] = [
        ("lambda ", ":"),
        ("@(", ")"),
        ("function(", ")"),
        ("", "->"),
    ];
    FORMS.iter().find_map(|(before, after)| {
        let rest = text.strip_prefix(before)?;
        let parameter = Some(identifier(rest)).filter(|name| !name.is_empty())?;
        Some((
            parameter,
            rest[parameter.len()..]
                .trim_start_matches(' ')
                .strip_prefix(after)?,
        ))
    })
}

/// Whether `text` starts with a call that gives more than a number.
pub fn starts_with_call(text: &str) -> bool {
    let path = calls::path(text);
    let call = text[path.len()..]
        .chars()
        .next()
        .and_then(|open| calls::find(path, open));
    let is_function = matches!(call, Some(Call::Function(_) | Call::Power | Call::RealRoot));
    let is_array = !is_function && text[path.len()..].starts_with('[');
    path.len() > 1 && call.is_some_and(|call| is_array || !call.is_arithmetic())
}

/// The left side of a statement that could bind a name, and its right side.
#[derive(Clone)]
pub struct Head<'a> {
    pub written: &'a str,
    pub name: Name<'a>,
    /// Empty, unless it is a function.
    pub parameters: Vec<Name<'a>>,
    pub body: &'a str,
}

impl<'a> Head<'a> {
    pub fn of(statement: &'a str) -> Option<Self> {
        let (written, body) = label(statement)?;
        let stem = identifier(written);
        let inside = first_group(&written[stem.len()..])
            .filter(|group| stem.len() + group.len() == written.len())
            .map(|group| &group[1..group.len() - 1]);
        // Mathematica marks a parameter with an underscore.
        let names = inside.into_iter().flat_map(|list| list.split(','));
        let names: Vec<_> = names.map(|name| trim(name).trim_end_matches('_')).collect();
        let (name, names, body) = match anonymous(body) {
            _ if !names.is_empty() && names.iter().all(|name| is_identifier(name)) => {
                (stem, names, body)
            }
            Some((parameter, body)) => (written, vec![parameter], body),
            None => (written, Vec::new(), body),
        };
        Some(Self {
            written,
            name: canonical(name),
            parameters: names.into_iter().map(canonical).collect(),
            body,
        })
    }

    /// The letters that the name starts with.
    pub fn stem(&self) -> &'a str {
        let end = self.written.find(|c| !is_letter(c));
        &self.written[..end.unwrap_or(self.written.len())]
    }
}
