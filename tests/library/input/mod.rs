//! Polynomials, and reading them from every form of input.

mod calls;
mod expansion;
mod expressions;
mod files;
mod limits;
mod lists;
mod matrices;
mod names;
mod numbers;
mod pol;
mod polynomial;
mod quotients;
mod series;
mod tables;

use proptest::test_runner::{Config, RngSeed};
use rootwise::input::Reader;
use rootwise::{Error, ErrorKind, Polynomial};

fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(6),
        failure_persistence: None,
        ..Config::default()
    }
}

fn read(text: &str) -> Result<Polynomial, Error> {
    Ok(Reader::default().read(text)?.into_polynomial())
}

fn parse(expression: &str) -> Polynomial {
    expression.parse().unwrap()
}

/// Each text reads as the polynomial that prints as `expected`.
#[track_caller]
fn all_read_as(expected: &str, texts: &[&str]) {
    let outcomes = texts
        .iter()
        .map(|text| (text, read(text).map(|p| p.to_string())));
    let wrong: Vec<_> = outcomes
        .filter(|(_, got)| got.as_deref() != Ok(expected))
        .collect();
    assert!(wrong.is_empty(), "not {expected}: {wrong:?}");
}

/// Each text reads as the polynomial beside it, with a note that has the words beside that.
#[track_caller]
fn all_noted(cases: &[(&str, &str, &str)]) {
    for (text, expected, words) in cases {
        let reading = Reader::default().read(text);
        let reading = reading.unwrap_or_else(|error| panic!("{text:?}: {error}"));
        assert_eq!(reading.polynomial(), &parse(expected), "{text:?}");
        let notes = reading.notes();
        assert!(
            notes.iter().any(|note| note.contains(words)),
            "{text:?}: {notes:?}"
        );
    }
}

/// Each text is refused with an error of this kind, whose message has the words beside it.
#[track_caller]
fn all_fail(kind: ErrorKind, cases: &[(&str, &str)]) {
    let is_right = |error: &Error, words| error.kind() == kind && error.message().contains(words);
    let wrong: Vec<_> = cases
        .iter()
        .map(|&(text, words)| (text, words, read(text)))
        .filter(|(_, words, got)| !got.as_ref().is_err_and(|error| is_right(error, *words)))
        .map(|(text, words, got)| format!("{text:.80?} should say {words:?}: {got:?}"))
        .collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[track_caller]
fn all_refused(cases: &[(&str, &str)]) {
    all_fail(ErrorKind::Input, cases);
}
