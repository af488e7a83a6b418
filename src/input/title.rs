//! Lines before the data that cannot be data themselves.
//!
//! Skipping a coefficient would change the degree, so every doubt counts against skipping: the line
//! is then read as data, and the reader says what is wrong with it.

use super::expression::{first_variable, is_imaginary, is_mathematical};
use super::printout;
use super::text::{
    is_blank, is_letter, is_quote, is_sign, is_space, quote, span, split, superscript_digit, trim,
    unquoted,
};

/// The most titles before the data.
pub const MOST: usize = 20;
/// No title is longer, in bytes, unless it names columns.
const LONGEST: usize = 1000;

pub fn note(number: usize, line: &str) -> String {
    format!("skipped line {number} as a title: {}", quote(trim(line)))
}

/// The text from its first line of data on, and the last title before that.
pub fn skip<'a>(text: &'a str, notes: &mut Vec<String>) -> (&'a str, Option<&'a str>) {
    let mut lines = text
        .split('\n')
        .zip(1..)
        .filter(|(line, _)| !is_blank(line));
    let Some(mut current) = lines.next() else {
        return (trim(text), None);
    };
    let mut header = None;
    for next in lines.take(MOST) {
        let (line, after) = (trim(current.0), trim(next.0));
        // The word after a column's name stands where its first entry should.
        let is_entry = header.is_some_and(is_one_word) && is_one_word(line) && !is_heading(line);
        let is_gap = line == "\"\"" && after.starts_with(is_letter);
        if is_entry || !is_gap && !is_title(line, Some(after)) {
            break;
        }
        notes.push(note(current.1, current.0));
        header = Some(current.0);
        current = next;
    }
    (&text[span(text, current.0).start..], header)
}

/// Whether `line` is a title or a header. `next` is the line after it, if the two could be parts of
/// one polynomial.
pub fn is_title(line: &str, next: Option<&str>) -> bool {
    let is_rule = line.len() >= 4 && line.chars().all(|c| "-=*_ ".contains(c));
    let is_julia_array = line.ends_with(':') && line.contains("-element ");
    let is_excel_hint = unquoted(line)
        .strip_prefix("sep=")
        .is_some_and(|s| s.len() <= 1);
    is_rule
        || is_julia_array
        || is_excel_hint
        || names_columns(line) && next.is_none_or(|next| !is_formula(next))
        || line.len() <= LONGEST && is_prose(line, next)
}

fn is_formula(line: &str) -> bool {
    line.starts_with(is_sign) && first_variable(line).is_some()
}

/// The names in a header, or the entries in a row.
pub fn fields(line: &str) -> impl Iterator<Item = &str> {
    let separator = [';', '\t', ','].into_iter().find(|&c| line.contains(c));
    let is_separator = move |c| separator.map_or(is_space(c), |s| c == s);
    let fields = split(line, is_separator).map(|field| unquoted(trim(field)));
    fields.filter(move |field| separator.is_some() || !field.is_empty())
}

/// The power that a column's name stands for, as in `x^2`, `x` and `1`.
pub fn power_named(name: &str) -> Option<usize> {
    if name == "1" {
        return Some(0);
    }
    let exponent = name.strip_prefix(|c| is_letter(c) && !is_imaginary(c))?;
    if let Some(digits) = exponent.strip_prefix('^').or(exponent.strip_prefix("**")) {
        return digits.parse().ok();
    }
    let append = |n: usize, c| {
        n.checked_mul(10)?
            .checked_add(superscript_digit(c)? as usize)
    };
    match exponent {
        "" => Some(1),
        _ => exponent.chars().try_fold(0, append),
    }
}

/// As in `a,b,c`, `a2 a1 a0`, `x^2;x;1` and `a_k`.
fn names_columns(line: &str) -> bool {
    let is_name = |field: &str| {
        let word = &field[..field.find(|c| !is_letter(c)).unwrap_or(field.len())];
        let in_name = |c: char| c.is_alphanumeric() || "_[]".contains(c);
        !word.is_empty() && !could_be_number(word) && field.chars().all(in_name)
    };
    let names = || fields(line).filter(|field| !field.is_empty());
    let raised = |name: &str| power_named(name).is_some_and(|power| power > 1);
    let several = names().nth(1).is_some();
    let are_powers = names().all(|n| power_named(n).is_some() || is_name(n)) && names().any(raised);
    // A lone `i` or `l` may be a number, but among other names it is one of them.
    let are_names = names().all(|name| {
        is_name(name) || several && power_named(name) == Some(1) || name.chars().all(is_imaginary)
    }) && names().any(is_name);
    several && are_powers || are_names && (several || line.contains(['_', '[']))
}

/// A word that is a value, or a mistyped or spelled-out one.
fn could_be_number(word: &str) -> bool {
    const SPELLED: [&str; 13] = [
        "zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten",
        "half", "minus",
    ];
    is_mathematical(word)
        || word.chars().all(|c| "lOo".contains(c) || is_imaginary(c))
        || SPELLED
            .iter()
            .any(|number| word.eq_ignore_ascii_case(number))
}

/// How many words of the text can only be prose: they are long, and neither values nor functions.
fn prose_words(text: &str) -> usize {
    let is_prose = |piece: &&str| {
        let word = piece.trim_end_matches(|c| !is_letter(c));
        let after = &text[span(text, word).end..];
        let after = after.trim_start_matches(|c: char| c.is_ascii_digit());
        let long = word.chars().count() >= 3 || word.chars().count() == 2 && word.len() >= 6;
        long && !could_be_number(word) && !after.starts_with(['(', '[', '{'])
    };
    text.split_inclusive(|c| !is_letter(c))
        .filter(is_prose)
        .count()
}

fn is_number(text: &str) -> bool {
    let digits = text
        .trim_start_matches(is_sign)
        .trim_end_matches(is_imaginary)
        .replace(',', ".");
    digits.starts_with(|c: char| c.is_ascii_digit() || c == '.')
        && digits
            .splitn(2, '/')
            .all(|part| part.parse::<f64>().is_ok())
}

fn is_one_word(line: &str) -> bool {
    unquoted(trim(line)).chars().all(is_letter)
}

/// Whether the line starts as the headings that have a number in them do, such as `Table 1`.
fn is_heading(line: &str) -> bool {
    const STARTS: [&str; 20] = [
        "case", "coef", "data", "date", "degree", "equation", "example", "exercise", "export",
        "fig", "koef", "order", "poly", "problem", "report", "run", "sheet", "table", "test",
        "value",
    ];
    let line = line.trim_start_matches(is_quote).to_lowercase();
    STARTS.iter().any(|start| line.starts_with(start))
}

fn is_prose(line: &str, next: Option<&str>) -> bool {
    let line = line.trim_matches(|c| is_space(c) || matches!(c, ',' | ';'));
    let start = line.trim_start_matches(is_quote);
    start.starts_with(is_letter)
        && prose_words(line) > 0
        && !printout::starts_with_call(start)
        && !is_named_data(line)
        && !could_be_entries(line, next)
        && !could_be_formula(start, next)
}

/// As in `coefficients = [1, 0, -2]`, but not `Degree: 2` or `Source: our lab`.
fn is_named_data(line: &str) -> bool {
    let Some((name, content)) = printout::label(line) else {
        return false;
    };
    let is_count = ["degree", "order"]
        .iter()
        .any(|count| name.eq_ignore_ascii_case(count));
    let starts_with_number = fields(content).next().is_some_and(is_number);
    let is_data = content.starts_with(['[', '(', '{'])
        || printout::starts_with_call(content)
        || prose_words(content) == 0 && (starts_with_number || content.contains(is_letter))
        || line.ends_with('=');
    is_data && !(is_count && is_number(content))
}

/// As in `first,2,3`, or `about 1.5` at the top of a column.
fn could_be_entries(line: &str, next: Option<&str>) -> bool {
    let numbers = |line: &str| fields(line).filter(|field| is_number(field)).count();
    let is_column = |next: &str| {
        let next = next.trim_matches([',', ';', '"']);
        let is_row =
            numbers(next) > 1 && !next.contains(is_imaginary) && next.matches(',').count() != 1;
        next.starts_with(|c: char| c.is_ascii_digit() || is_sign(c) || "(.".contains(c))
            && !is_row
            && first_variable(next).is_none()
    };
    let words = prose_words(line);
    let has_amount = words <= 2 && line.contains(|c: char| c.is_ascii_digit()) && !is_heading(line);
    numbers(line)
        > if line.contains([',', ';', '\t']) {
            0
        } else {
            words
        }
        || has_amount && next.is_some_and(is_column)
}

/// As in `alpha*x^2`, the start of a formula that has a misspelt name in it.
fn could_be_formula(line: &str, next: Option<&str>) -> bool {
    let is_operator = |c| "^*+=".contains(c) || superscript_digit(c).is_some();
    let dangles = line.ends_with(|c| "^*+=/(".contains(c) || is_sign(c));
    let first_word = line.split(is_space).next().unwrap_or_default();
    let is_sentence = prose_words(first_word) > 0 && !first_word.contains(is_operator);
    let is_long = prose_words(line) > 1;
    let could_go_on = next.map_or(!is_long, |next| {
        is_formula(next)
            || next.starts_with(['+', '*', '='])
            || !is_long && next.starts_with(is_sign)
    });
    dangles || line.contains(is_operator) && (!is_sentence || could_go_on)
}
