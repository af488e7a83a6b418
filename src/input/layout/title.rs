//! Lines before the data that cannot be data themselves.
//!
//! Skipping a coefficient would change the degree, so every doubt counts against skipping: the line
//! is then read as data, and the reader says what is wrong with it.

use std::cell::OnceCell;
use std::collections::HashSet;

use crate::input::grammar::{
    self, Head, first_variable, greek, identifiers, is_mathematical, starts_with_call,
};
use crate::input::list::is_counter;
use crate::input::table::{fields, is_label, power_named};
use crate::input::text::{
    is_blank, is_imaginary, is_letter, is_quote, is_sign, is_space, quote, span, superscript_digit,
    trim, unquoted,
};

/// The most titles before the data.
pub const MOST: usize = 20;
/// No title is longer, in bytes, unless it names columns.
const LONGEST: usize = 1000;

pub fn note(number: usize, line: &str) -> String {
    format!("skipped line {number} as a title: {}", quote(trim(line)))
}

/// The long words of a text that are names in its formulas, and so no prose.
pub struct Vocabulary<'a> {
    /// The text, and the bindings that are given beside it.
    sources: [&'a str; 2],
    names: OnceCell<HashSet<&'a str>>,
}

impl<'a> Vocabulary<'a> {
    pub fn new(text: &'a str, given: &'a str) -> Self {
        Self {
            sources: [text, given],
            names: OnceCell::new(),
        }
    }

    /// Whether each long word of `line` is a Greek letter or one of those names.
    fn has_all_of(&self, line: &str) -> bool {
        let is_name = |word: &str| {
            let is_greek = !word.starts_with(char::is_uppercase)
                && greek(word.split('_').next().unwrap_or(word)).is_some();
            prose_words(word) == 0 || is_greek || self.has(word)
        };
        let is_called = |word: &&str| line[span(line, word).end..].starts_with(['(', '[', '.']);
        identifiers(line)
            .filter(|word| !is_called(word))
            .all(is_name)
    }

    /// Whether `word` is somewhere given a value or raised.
    pub fn has(&self, word: &str) -> bool {
        let marked = |text: &'a str| {
            identifiers(text).filter(move |word| {
                let after = &text[span(text, word).end..];
                after.starts_with(['^', '²', '³'])
                    || after.starts_with("**")
                    || ["=", ":=", "<-"]
                        .iter()
                        .any(|sign| after.trim_start_matches(' ').starts_with(sign))
            })
        };
        self.names
            .get_or_init(|| self.sources.into_iter().flat_map(marked).collect())
            .contains(word)
    }
}

/// The text from its first line of data on, and the last title before that.
pub fn skip<'a>(
    text: &'a str,
    vocabulary: &Vocabulary,
    notes: &mut Vec<String>,
) -> (&'a str, Option<&'a str>) {
    let mut lines = text
        .split('\n')
        .zip(1..)
        .filter(|(line, _)| !is_blank(line));
    let Some(mut current) = lines.next() else {
        return (trim(text), None);
    };
    let mut titles = Vec::<(&str, usize)>::new();
    for next in lines.take(MOST) {
        let (line, after) = (trim(current.0), trim(next.0));
        // The word after a column's name stands where its first entry should.
        let is_entry = titles.last().is_some_and(|&(last, _)| {
            is_one_word(last) && is_one_word(line) && !is_heading(line) || is_row_under(last, line)
        });
        let is_gap = line == "\"\"" && after.starts_with(is_letter);
        if is_entry || !is_gap && !is_title(line, Some(after)) {
            break;
        }
        titles.push(current);
        current = next;
    }
    // Statements with long names read like prose, but the lines after them need those names.
    let mut data = &text[span(text, current.0).start..];
    for index in (0..titles.len()).rev() {
        if is_statement(trim(titles[index].0), data, vocabulary) {
            data = &text[span(text, titles[index].0).start..];
            titles.truncate(index);
        }
    }
    notes.extend(titles.iter().map(|&(line, number)| note(number, line)));
    let header = titles.iter().rfind(|(line, _)| !is_rule(trim(line)));
    (data, header.map(|last| last.0))
}

/// Whether `line` is a row of the table that `header` heads. Its labels may look like a title.
pub fn is_row_under(header: &str, line: &str) -> bool {
    let has_words = |name| name == "term" || is_label(name);
    names_columns(trim(header))
        && (fields(header).any(has_words) || header.starts_with(',') && !line.starts_with(','))
        && fields(header).count() == fields(line).count()
        && fields(line).any(|field| is_number(field) || field.contains(['^', '*']))
}

pub fn is_rule(line: &str) -> bool {
    line.len() >= 4 && line.chars().all(|c| "-=*_ ".contains(c))
}

/// Whether `line`, which could be a title, is a statement that belongs with `rest`.
pub fn is_statement(line: &str, rest: &str, vocabulary: &Vocabulary) -> bool {
    let has_operator =
        line.contains(|c| is_sign(c) || "*/^=".contains(c)) && line.contains(is_letter);
    let binds = |head: &Head| {
        line[head.written.len()..]
            .trim_start()
            .starts_with(['=', '<'])
    };
    has_operator
        && !names_columns(line)
        && match Head::of(line).filter(binds) {
            Some(head) => {
                let has_bound = !rest.is_empty()
                    && prose_words(head.body) > 0
                    && vocabulary.has_all_of(head.body);
                has_bound || identifiers(rest).any(|word| word == head.name)
            }
            None => vocabulary.has_all_of(line) && !line.contains(':'),
        }
}

/// Whether `line` is a title or a header. `next` is the line after it, if the two could be parts of
/// one polynomial.
pub fn is_title(line: &str, next: Option<&str>) -> bool {
    let is_julia_array =
        line.ends_with(':') && (line.contains("-element ") || line.contains(" Matrix{"));
    let is_excel_hint = unquoted(line)
        .strip_prefix("sep=")
        .is_some_and(|s| s.len() <= 1);
    is_rule(line)
        || is_julia_array
        || is_excel_hint
        || names_columns(line) && next.is_none_or(|next| !is_formula(next))
        || line.len() <= LONGEST && is_prose(line, next)
}

fn is_formula(line: &str) -> bool {
    line.starts_with(is_sign) && first_variable(line).is_some()
}

/// As in `a,b,c`, `a2 a1 a0`, `x^2;x;1` and `a_k`.
pub fn names_columns(line: &str) -> bool {
    let is_name = |field: &str| {
        let word = &field[..field.find(|c| !is_letter(c)).unwrap_or(field.len())];
        let in_name = |c: char| c.is_alphanumeric() || "_[]".contains(c);
        let without_unit = field
            .strip_suffix(')')
            .and_then(|f| f.split_once(" ("))
            .map_or(field, |f| f.0);
        !word.is_empty() && !could_be_number(word) && without_unit.chars().all(in_name)
            || is_label(field)
    };
    let names = || fields(line).filter(|field| !field.is_empty());
    let raised = |name: &str| power_named(name).is_some_and(|(_, power)| !(0..=1).contains(&power));
    let several = names().nth(1).is_some();
    let are_powers =
        || names().all(|n| power_named(n).is_some() || is_name(n)) && names().any(raised);
    // A lone `i` or `l` may be a number, but among other names it is one of them.
    let are_names = names().all(|name| {
        is_name(name)
            || several && matches!(power_named(name), Some((_, 1)))
            || name.chars().all(is_imaginary)
    }) && names().any(is_name);
    let are_numbered = || {
        let numbers: Vec<_> = names().filter(|name| !is_name(name)).collect();
        numbers.first() == Some(&"0")
            && is_counter(&numbers)
            && numbers.len() + usize::from(names().any(is_label)) > 2
    };
    several && line.contains(is_letter) && (are_powers() || names().any(is_name) && are_numbered())
        || are_names && (several || line.contains(['_', '[', '"']))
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
        && !starts_with_call(start)
        && !is_named_data(line)
        && !could_be_entries(line, next)
        && !could_be_formula(start, next)
}

/// As in `coefficients = [1, 0, -2]`, but not `Degree: 2` or `Source: our lab`.
fn is_named_data(line: &str) -> bool {
    let Some((name, content)) = grammar::label(line) else {
        return false;
    };
    let is_count = ["degree", "order"]
        .iter()
        .any(|count| name.eq_ignore_ascii_case(count));
    let starts_with_number = fields(content).next().is_some_and(is_number);
    let is_data = content.starts_with(['[', '(', '{'])
        || starts_with_call(content)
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
