//! What the name of one column says.

use crate::input::text::{is_imaginary, is_letter, superscript_digit};

/// The words of a name, in lower case. A letter with a number, as most names are, has none.
fn words(name: &str) -> Vec<String> {
    if name.bytes().skip(1).all(|byte| byte.is_ascii_digit()) {
        return Vec::new();
    }
    let words = name
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty());
    words.map(str::to_lowercase).collect()
}

/// Whether a column of this name tells rows apart, or says something about them.
pub fn is_label(name: &str) -> bool {
    const WHOLE: &str = "row trial time timestamp date datetime run case sample test nr step frame \
                         seed epoch iteration experiment group key year result results error \
                         comment comments note notes remark description answer solution serial line";
    const LAST: [&str; 8] = ["id", "no", "number", "index", "idx", "name", "label", "nr"];
    const FIRST: [&str; 4] = ["expected", "unnamed", "root", "roots"];
    let is_whole = |word: &String| WHOLE.split(' ').any(|known| known == word);
    match &words(name)[..] {
        [] => name == "#",
        [only] if is_whole(only) => !name.contains(|c| "^*+=/-".contains(c)),
        // As in `time (s)`.
        [first, unit]
            if is_whole(first)
                && (name.ends_with([')', ']', '#'])
                    || unit.len() <= 2 && !name.contains(' ') && unit.starts_with(is_letter)) =>
        {
            true
        }
        all @ ([first, .., last] | [first @ last]) => {
            let first = first.trim_end_matches(|c: char| c.is_ascii_digit());
            let is_plain = name
                .chars()
                .all(|c| c.is_alphanumeric() || " _-.:#".contains(c));
            is_plain && all.len() <= 3 && (FIRST.contains(&first) || LAST.contains(&&last[..]))
        }
    }
}

/// Whether a column of this name has the power that the others in its row belong to.
pub fn names_powers(name: &str) -> bool {
    const NAMES: [&str; 9] = [
        "power", "powers", "pow", "exponent", "exp", "degree", "deg", "order", "term",
    ];
    NAMES.iter().any(|known| name.eq_ignore_ascii_case(known))
}

/// The letter and the power in `x^2`, `z^-1`, `x` or `1`.
pub fn power_named(name: &str) -> Option<(Option<char>, i64)> {
    if name == "1" {
        return Some((None, 0));
    }
    let letter = name
        .chars()
        .next()
        .filter(|&c| is_letter(c) && !is_imaginary(c))?;
    let exponent = &name[letter.len_utf8()..];
    let append = |n: i64, c| n.checked_mul(10)?.checked_add(superscript_digit(c)?);
    let power = match exponent.strip_prefix('^').or(exponent.strip_prefix("**")) {
        Some(digits) => digits.trim_matches(['(', ')', '{', '}']).parse().ok()?,
        None if exponent.is_empty() => 1,
        None => match exponent.strip_prefix('⁻') {
            Some(digits) => -digits.chars().try_fold(0, append)?,
            None => exponent.chars().try_fold(0, append)?,
        },
    };
    Some((Some(letter), power))
}

/// The power that a word such as `linear` or `constant term` stands for.
pub fn power_in_words(name: &str) -> Option<i64> {
    let mut words = words(name);
    words.retain(|word| word != "term" && !word.starts_with("coef"));
    let [word] = &words[..] else { return None };
    Some(match &word[..] {
        "const" | "constant" | "intercept" => 0,
        "linear" | "lin" | "slope" => 1,
        "quadratic" | "quad" | "square" => 2,
        "cubic" | "cube" => 3,
        "quartic" => 4,
        "quintic" => 5,
        "sextic" => 6,
        _ => return None,
    })
}

/// The stem and the number of `a3`, `coef_3`, `a[3]` or `3`.
pub fn subscripted(name: &str) -> Option<(&str, i64)> {
    let digits = name.trim_start_matches(is_letter);
    let number = digits.trim_matches(['_', '[', ']']);
    let number = number
        .parse()
        .ok()
        .filter(|_| number.bytes().all(|b| b.is_ascii_digit()))?;
    Some((&name[..name.len() - digits.len()], number))
}

/// Whether the name is that of an imaginary part or of a real one, and of what: `im`, `a_re`, `Re(c)`.
pub fn part_of(name: &str) -> Option<(bool, String)> {
    let mut words = words(name);
    words.retain(|word| word != "part");
    let is_imaginary = |word: &String| match &word[..] {
        "re" | "real" => Some(false),
        "im" | "imag" | "imaginary" => Some(true),
        _ => None,
    };
    let part = words.iter().find_map(is_imaginary)?;
    words.retain(|word| is_imaginary(word).is_none());
    (words.len() <= 2).then(|| (part, words.join("_")))
}
