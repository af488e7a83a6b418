//! Irrational and measured coefficients.

mod functions;
mod measured;
mod radicals;
mod spellings;

use rootwise::general::{self, Polynomial, Root, Roots};
use rootwise::input::{GeneralReader, Reader};
use rootwise::{Error, ErrorKind, Options, Region};

fn reader() -> GeneralReader {
    Reader::default().general()
}

#[track_caller]
fn read(text: &str) -> Polynomial {
    let reading = reader().read(text);
    let reading = reading.unwrap_or_else(|error| panic!("{text:?}: {error}"));
    reading.into_polynomial()
}

#[track_caller]
fn solve(text: &str, digits: usize) -> Roots {
    general::solve(&read(text), &Options::default().digits(digits)).unwrap()
}

/// Each root, with its multiplicity after `×` and what is undecided after `?`.
fn shown(roots: &[Root]) -> String {
    let one = |root: &Root| {
        let times = (root.multiplicity() > 1).then(|| format!(" ×{}", root.multiplicity()));
        let doubts = root.undecided().iter().map(|doubt| format!(" ?{doubt}"));
        format!(
            "{root}{}",
            String::from_iter(times.into_iter().chain(doubts))
        )
    };
    Vec::from_iter(roots.iter().map(one)).join(", ")
}

/// Each text has the roots beside it.
#[track_caller]
fn all_solve(digits: usize, cases: &[(&str, &str)]) {
    let found = |&(text, _): &(&str, &str)| shown(&solve(text, digits));
    let wrong = cases.iter().filter(|case| found(case) != case.1);
    let wrong = Vec::from_iter(wrong.map(|case| format!("{case:?}: {}", found(case))));
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

/// Reading or solving each text fails with an error of this kind, which has the words beside it.
#[track_caller]
fn all_fail(kind: ErrorKind, cases: &[(&str, &str)]) {
    let outcome = |text: &str| -> Result<String, Error> {
        let roots = general::solve(reader().read(text)?.polynomial(), &Options::default())?;
        Ok(shown(&roots))
    };
    let is_right = |error: &Error, words| error.kind() == kind && error.message().contains(words);
    let outcomes = cases
        .iter()
        .map(|&(text, words)| (text, words, outcome(text)));
    let wrong =
        outcomes.filter(|(_, words, got)| !got.as_ref().is_err_and(|e| is_right(e, *words)));
    let wrong = Vec::from_iter(wrong.map(|case| format!("{case:?}")));
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

/// Inside, on the edge, outside and undecided, and the verdict.
#[track_caller]
fn counted(text: &str, region: &Region) -> ([usize; 4], String) {
    let reading = reader().read(text).unwrap();
    let (count, _) = reading.count_general(region, &Options::default()).unwrap();
    let all = [
        count.inside(),
        count.on(),
        count.outside(),
        count.undecided(),
    ];
    (all, count.stability().to_string())
}

/// Each text has the counts and the verdict beside it, for the region beside it.
#[track_caller]
fn all_count(cases: &[(&str, &Region, [usize; 4], &str)]) {
    for &(text, region, counts, verdict) in cases {
        assert_eq!(counted(text, region), (counts, verdict.into()), "{text}");
    }
}
