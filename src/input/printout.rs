//! What other programs print around a polynomial: prompts, names and constructors.

use std::borrow::Cow;

use super::expression::{first_variable, is_imaginary, is_mathematical};
use super::text::{
    inside_brackets, is_letter, is_space, quote, span, split, superscript_digit, trim, unquoted,
};
use crate::error::{Error, Result};

/// The polynomial inside a printout.
pub struct Content<'a> {
    pub text: &'a str,
    /// A constructor that fixes the order of a list, and whether that is ascending.
    pub order: Option<(&'a str, bool)>,
    /// A letter before `=` that was taken as the polynomial's name.
    pub name: Option<&'a str>,
}

/// Takes off everything around the polynomial in `piece`, a slice of `text`.
pub fn content<'a>(text: &str, piece: &'a str) -> Result<Content<'a>> {
    /// More layers than any printout has. The bound keeps the work linear.
    const MOST_LAYERS: usize = 6;
    let mut content = Content {
        text: piece,
        order: None,
        name: None,
    };
    for _ in 0..MOST_LAYERS {
        let outer = trim(content.text);
        let Some(inner) = delimited(outer)
            .map(Ok)
            .or_else(|| named(text, outer, &mut content))
            .or_else(|| constructed(text, outer, &mut content))
        else {
            break;
        };
        content.text = inner?;
    }
    Ok(content)
}

/// The inside of quotes, of LaTeX's delimiters or of a JSON object, or what follows a prompt.
fn delimited(text: &str) -> Option<&str> {
    const PAIRS: [(&str, &str); 4] = [("$", "$"), ("\\[", "\\]"), ("\\(", "\\)"), ("`", "`")];
    const PROMPTS: [&str; 5] = [">>> ", ">> ", "julia> ", "gp > ", "? "];
    let cell = text.trim_matches(|c| is_space(c) || matches!(c, ',' | ';'));
    let paired = |(open, close): &(&str, &str)| cell.strip_prefix(open)?.strip_suffix(close);
    let in_json = || {
        let (key, value) = text.strip_prefix('{')?.strip_suffix('}')?.split_once(':')?;
        let is_list = inside_brackets(trim(value)).is_some();
        (is_list && trim(key).to_lowercase().starts_with("\"coef")).then_some(value)
    };
    let quoted = unquoted(cell);
    (quoted.len() < cell.len() && !is_decimal_in_quotes(quoted))
        .then_some(quoted)
        .or_else(|| PAIRS.iter().find_map(paired))
        .or_else(|| PROMPTS.iter().find_map(|prompt| text.strip_prefix(prompt)))
        .or_else(in_json)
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
    let (name, rest) = text.split_at(text.find(|c| !in_name(c))?);
    let rest = rest.trim_start_matches([' ', '\t', '\u{a0}']);
    let rest = [":=", "=", ":", "<-"]
        .iter()
        .find_map(|sign| rest.strip_prefix(sign))?;
    let is_name = name.starts_with(|c| is_letter(c) || c == '%') && !rest.starts_with('=');
    is_name.then_some((name, rest.trim_start_matches(|c| c != '\n' && is_space(c))))
}

/// What follows a name, unless the name could be a side of an equation.
fn named<'a>(text: &str, piece: &'a str, content: &mut Content<'a>) -> Option<Result<&'a str>> {
    let (name, rest) = label(piece)?;
    let stem = &name[..name.find(|c| !is_letter(c)).unwrap_or(name.len())];
    let short = stem.chars().count() <= 2;
    if is_mathematical(stem) || short && stem.starts_with(is_imaginary) {
        return None;
    }
    let value = trim(rest).trim_end_matches([';', '\'', '~']);
    let is_array = value.starts_with('[') && inside_brackets(value).is_some();
    let variable = first_variable(value);
    if variable.is_none() && is_array || starts_with_call(value) {
        return Some(Ok(rest));
    }
    if let Some((_, argument)) = name.split_once('(') {
        let mut letters = argument.strip_suffix(')')?.chars();
        let letter = letters
            .next()
            .filter(|&c| is_letter(c) && !is_imaginary(c))?;
        let is_function = letters.next().is_none() && !(short && stem.contains(letter));
        return (is_function && variable.is_none_or(|v| v == letter)).then_some(Ok(rest));
    }
    // These letters are unknowns or constants by custom, so `x = y` has two variables.
    let is_unknown = short && stem.contains(['x', 'z']) || ["s", "t", "e"].contains(&stem);
    match variable {
        _ if is_unknown => None,
        Some(letter) if short && stem.contains(letter) => None,
        Some(_) => {
            content.name = (name.chars().count() == 1).then_some(name);
            Some(Ok(rest))
        }
        None if rest.starts_with('\n') => Some(Ok(rest)),
        None => match value.split_once('\n') {
            Some((first, _)) if !trim(first).ends_with(',') => Some(Err(Error::input(format!(
                "{} could be a remark or the start of the list; put `#` before the line, or \
                 remove {}",
                quote(trim(first)),
                quote(name)
            ))
            .at(span(text, trim(first))))),
            _ => (!short || name.starts_with('%') || is_row(value)).then_some(Ok(rest)),
        },
    }
}

/// Whether the text has separators that no constant has.
fn is_row(text: &str) -> bool {
    let is_gap = |three: &[u8]| matches!(three, [b'0'..=b'9', b' ', b'0'..=b'9']);
    text.contains(", ") || text.matches(',').count() > 1 || text.as_bytes().windows(3).any(is_gap)
}

/// The constructor that `text` starts with, whether its list is ascending if it fixes that, and the
/// text from its bracket on.
fn constructor(text: &str) -> Option<(&str, Option<bool>, &str)> {
    const ELEMENT_TYPES: [&str; 7] = ["Float", "Int", "Big", "Complex", "Rational", "Real", "Any"];
    let in_name = |c: char| c.is_ascii_alphanumeric() || ".{}".contains(c);
    let (name, rest) = text.split_at(text.find(|c| !in_name(c))?);
    let bare = name.rsplit('.').next()?;
    let ascending = match (bare.split('{').next()?, rest.chars().next()?) {
        ("array" | "asarray" | "Matrix" | "Vec", '(') => None,
        ("poly1d" | "Pol" | "Poly" | "roots" | "polroots", '(') => Some(false),
        ("Polynomial" | "Polrev", '(') => Some(true),
        (bare, '[') if ELEMENT_TYPES.iter().any(|t| bare.starts_with(t)) => None,
        _ => return None,
    };
    Some((bare, ascending, rest))
}

pub fn starts_with_call(text: &str) -> bool {
    constructor(text).is_some()
}

/// The first argument of a constructor, if the others leave its meaning alone.
fn constructed<'a>(
    text: &str,
    piece: &'a str,
    content: &mut Content<'a>,
) -> Option<Result<&'a str>> {
    let (name, ascending, rest) = constructor(piece.trim_end_matches(';'))?;
    let inside = inside_brackets(rest)?;
    if rest.starts_with('[') {
        return Some(Ok(rest));
    }
    let mut arguments = split(inside, |c| c == ',').map(trim);
    let first = arguments.next()?;
    let (mut domain, mut window) = ("[-1,1]".to_owned(), "[-1,1]".to_owned());
    let tidy = |range: &str| {
        range
            .replace(is_space, "")
            .replace(".,", ",")
            .replace(".]", "]")
    };
    for argument in arguments {
        let symbol = unquoted(argument).trim_start_matches([':', '\'']);
        match argument
            .split_once('=')
            .map(|(key, value)| (trim(key), trim(value)))
        {
            Some(("domain", value)) if name == "Polynomial" => domain = tidy(value),
            Some(("window", value)) => window = tidy(value),
            Some(("domain", value)) if !value.contains("GF") && !value.contains("FF") => {}
            Some(("dtype" | "symbol" | "variable" | "shape", _)) => {}
            None if symbol.chars().all(is_letter) && symbol.chars().count() <= 1 => {}
            _ => {
                return Some(Err(Error::input(format!(
                    "{} changes what the coefficients mean; give those of the powers of the \
                     variable alone",
                    quote(argument)
                ))
                .at(span(text, argument))));
            }
        }
    }
    if domain != window {
        return Some(Err(Error::input(
            "the domain differs from the window, so these are the coefficients of a shifted \
             variable; print p.convert() instead",
        )
        .at(span(text, name))));
    }
    content.order = ascending
        .map(|ascending| (name, ascending))
        .or(content.order);
    Some(Ok(first))
}

/// Writes exponents that stand on a line of their own, as NumPy's `poly1d` and SymPy's `pprint`
/// have them, into the line below. Lines keep their numbers.
pub fn with_exponents_inline(text: &str) -> Result<Cow<'_, str>> {
    let is_exponents = |line: &str| {
        line.bytes().all(|b| b == b' ' || b.is_ascii_digit()) && !line.trim().is_empty()
    };
    let is_base = |line: &str| {
        (line.contains(" + ")
            || line.contains(" - ")
            || line.contains(" = ")
            || !line.contains(','))
            && !line.contains('^')
            && first_variable(line).is_some()
    };
    if !text.contains('\n') {
        return Ok(text.into());
    }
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
    Ok(if copied == 0 {
        text.into()
    } else {
        (inline + &text[copied..]).into()
    })
}

/// `None` unless each number above stands over a gap that follows a letter or a bracket.
fn merge(above: &str, below: &str) -> Option<String> {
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
