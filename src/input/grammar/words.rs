//! How a name is spelled, and the words that mean something of themselves.

use std::borrow::Cow;

use crate::input::text::is_letter;
use crate::symbolic::Function;

/// A name in the one spelling that all of its spellings share.
pub type Name<'a> = Cow<'a, str>;

/// A word that stands for a value, or for the lack of one.
pub enum Word {
    Constant,
    Function,
    NotFinite,
    Missing,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Constant {
    Pi,
    Euler,
}

/// The constant that a name always stands for, unless it is bound. It may follow its module.
pub fn constant(path: &str) -> Option<Constant> {
    let (module, name) = path.rsplit_once(['.', ':']).unwrap_or(("", path));
    match name {
        _ if module.chars().count() == 1 => None,
        "pi" | "Pi" | "PI" | "π" | "𝜋" | "M_PI" => Some(Constant::Pi),
        "ℯ" | "ⅇ" | "M_E" => Some(Constant::Euler),
        "e" | "E" if !module.is_empty() => Some(Constant::Euler),
        _ => None,
    }
}

pub fn function(name: &str) -> Option<Function> {
    use Function::*;
    Some(match name.to_ascii_lowercase().as_str() {
        "sqrt" | "√" => Sqrt,
        "cbrt" | "cuberoot" | "∛" => Cbrt,
        "exp" => Exp,
        "log" | "ln" => Log,
        "log2" => Log2,
        "log10" => Log10,
        "sin" => Sin,
        "cos" => Cos,
        "tan" => Tan,
        "asin" | "arcsin" => Asin,
        "acos" | "arccos" => Acos,
        "atan" | "arctan" => Atan,
        "sinh" => Sinh,
        "cosh" => Cosh,
        "tanh" => Tanh,
        "abs" => Abs,
        _ => return None,
    })
}

pub fn classify(word: &str) -> Option<Word> {
    Some(match word.to_lowercase().as_str() {
        "pi" | "π" | "𝜋" | "ℯ" | "ⅇ" => Word::Constant,
        "nan" | "nanj" | "inf" | "infj" | "infinity" | "oo" | "zoo" | "∞" | "infty" => {
            Word::NotFinite
        }
        "na" | "n/a" | "null" | "none" | "nil" | "missing" | "unknown" | "undefined" | "error"
        | "tbd" | "true" | "false" => Word::Missing,
        _ => return function(word).map(|_| Word::Function),
    })
}

/// Whether the word stands for a value, so that a line that starts with it is data.
pub fn is_mathematical(word: &str) -> bool {
    classify(word).is_some()
}

/// The Greek letter with this name. π is left out, since it is a number.
pub fn greek(name: &str) -> Option<char> {
    const NAMES: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi \
                         omicron - rho varsigma sigma tau upsilon phi chi psi omega";
    let is_capital = name.starts_with(char::is_uppercase);
    let mut letters = NAMES
        .split(' ')
        .zip(if is_capital { 'Α'..='Ω' } else { 'α'..='ω' });
    letters.find_map(|(known, letter)| name.eq_ignore_ascii_case(known).then_some(letter))
}

fn subscript_digit(c: char) -> Option<char> {
    ('₀'..='₉')
        .zip('0'..='9')
        .find_map(|(low, digit)| (low == c).then_some(digit))
}

/// The name that `text` starts with, such as `x`, `rho`, `k1`, `a_{12}` or `\omega_n`; or nothing.
pub fn identifier(text: &str) -> &str {
    let is_part = |c: char| is_letter(c) || c.is_ascii_digit() || ('₀'..='₉').contains(&c);
    let mut rest = match text.strip_prefix('\\') {
        Some(command) => {
            let rest = command.trim_start_matches(|c: char| c.is_ascii_alphabetic());
            if greek(&command[..command.len() - rest.len()]).is_none() {
                return "";
            }
            rest
        }
        None if text
            .strip_prefix('_')
            .unwrap_or(text)
            .starts_with(is_letter) =>
        {
            text.trim_start_matches(is_part)
        }
        None => return "",
    };
    // Each round takes an underscore.
    while let Some(lower) = rest.strip_prefix('_') {
        let braced = lower.strip_prefix('{');
        let after = braced.and_then(|inside| inside.trim_start_matches(is_part).strip_prefix('}'));
        match after.unwrap_or(lower).trim_start_matches(is_part) {
            after if after.len() < lower.len() => rest = after,
            _ => break,
        }
    }
    &text[..text.len() - rest.len()]
}

pub fn is_identifier(text: &str) -> bool {
    !text.is_empty() && identifier(text).len() == text.len()
}

/// Each name in `text`, as a slice of it. The `e3` of `1e3` is none.
pub fn identifiers(text: &str) -> impl Iterator<Item = &str> {
    let mut at = 0;
    std::iter::from_fn(move || {
        loop {
            at += text[at..].find(|c| is_letter(c) || c == '\\')?;
            let is_exponent = matches!(
                text.as_bytes()[at.saturating_sub(1)..],
                [
                    b'0'..=b'9' | b'.',
                    b'e' | b'E',
                    b'0'..=b'9' | b'+' | b'-',
                    ..
                ]
            );
            match identifier(&text[at..]) {
                name if name.is_empty() || is_exponent => at += 1,
                name => {
                    at += name.len();
                    return Some(name);
                }
            }
        }
    })
}

/// `ω_1` for each of `\omega_1`, `ω_{1}` and `ω₁`.
pub fn canonical(written: &str) -> Name<'_> {
    if !written.contains(|c| matches!(c, '\\' | '{' | '₀'..='₉')) {
        return written.into();
    }
    let (stem, lower) = written.split_at(written.find('_').unwrap_or(written.len()));
    let letter = stem.strip_prefix('\\').and_then(greek);
    let mut name = String::from_iter(letter);
    let mut is_low = false;
    for c in if letter.is_some() { lower } else { written }.chars() {
        let digit = subscript_digit(c);
        name.extend((digit.is_some() && !is_low).then_some('_'));
        is_low = digit.is_some();
        name.extend(digit.or(Some(c).filter(|c| !"{}".contains(*c))));
    }
    name.into()
}
